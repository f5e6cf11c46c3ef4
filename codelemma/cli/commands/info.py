"""`codelemma info`."""

from __future__ import annotations

from typing import Annotated

from typer import Argument, Option

from codelemma.cli import options


def command(
    code: Annotated[str, Argument(metavar="CODE", help="An expression, or a file of rows.")],
    only: Annotated[
        str | None,
        Option(
            "--only",
            metavar="d,weights",
            help="Only some of d, weights, covering_radius, perfect, mds, self_dual, cyclic.",
        ),
    ] = None,
    q: options.Q = None,
    rows: options.As = None,
    modulus: options.Modulus = None,
    json: options.Json = False,
) -> None:
    """Give the parameters of a code.

    \b
    Examples:
      codelemma info "golay(23)"
      codelemma info rows.txt --q 3 --as check --only d,weights
    """
    from codelemma.cli.info_text import print_info

    print_info(code, only, q, rows, modulus, json)
