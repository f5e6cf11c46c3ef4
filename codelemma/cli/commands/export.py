"""`codelemma export`."""

from __future__ import annotations

import sys
from typing import Annotated

from typer import Argument, Option

from codelemma.cli import options


def command(
    code: Annotated[str, Argument(metavar="CODE", help="An expression, or a file of rows.")],
    notation: Annotated[
        str, Option("--to", metavar="gap|sage|magma|latex|text", help="The notation to write.")
    ],
    check: Annotated[bool, Option("--check", help="Write a parity-check matrix.")] = False,
    q: options.Q = None,
    rows: options.As = None,
    modulus: options.Modulus = None,
) -> None:
    """Write a code's generator matrix for another program.

    \b
    Examples:
      codelemma export "golay(23)" --to gap
      codelemma export rows.txt --q 4 --to latex --check
    """
    from codelemma import inputs
    from codelemma.api.exports import export

    given = inputs.code(code, q, rows=rows, modulus=modulus)
    print(export(given, notation, check=check))
    if given.rows_taken:
        print(given.rows_taken, file=sys.stderr)  # standard output is for the other program
