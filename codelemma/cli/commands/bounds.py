"""`codelemma bounds`."""

from __future__ import annotations

from typing import Annotated

from typer import Option

from codelemma._core.objects.base.errors import InputError
from codelemma.cli import certificate_text, options
from codelemma.cli.output import progress_bar


def command(
    q: Annotated[int, Option("--q", metavar="Q", help="The alphabet size.")] = 2,
    n: Annotated[int | None, Option("--n", metavar="N", help="The length.")] = None,
    k: Annotated[
        int | None, Option("--k", metavar="K", help="The dimension, for linear codes.")
    ] = None,
    d: Annotated[
        int | None, Option("--d", metavar="D", help="The least distance that is wanted.")
    ] = None,
    size: Annotated[
        int | None,
        Option("--size", "--M", metavar="M", help="The number of words, for any code."),
    ] = None,
    table: Annotated[
        int | None, Option("--table", metavar="N", help="Every 1 <= k <= n <= N.")
    ] = None,
    json: options.Json = False,
    latex: certificate_text.Latex = False,
    output: certificate_text.Output = None,
    fragment: certificate_text.Fragment = False,
    templates: certificate_text.Templates = None,
) -> None:
    """Answer "is there such a code?", with a certificate.

    \b
    Examples:
      codelemma bounds --q 2 --n 24 --k 12        the best distance of a linear code
      codelemma bounds --n 13 --k 6 --d 5         yes, no or open
      codelemma bounds --n 16 --d 6               A(q, n, d), nonlinear codes included
      codelemma bounds --table 32 -o table.pdf
      codelemma bounds --n 24 --k 12 -o golay.json
    """
    from codelemma.api.existence import bounds, bounds_table, certificate_latex, write_certificate

    certificate_text.require_outputs(json, latex, output, fragment)
    if table is not None:
        if (n, k, d, size) != (None,) * 4:
            raise InputError("--table covers every n and k: give it with --q alone.")
        with progress_bar("Cells") as progress:
            certificate = bounds_table(q, table, progress=progress)
    elif n is None:
        raise InputError("Give --n with --k or --d, or give --table.")
    else:
        certificate = bounds(q, n, k, d, size).certificate
    if output is not None:
        write_certificate(certificate, output, fragment=fragment, templates=templates)
    if json:
        print(certificate.to_json())
    elif latex:
        print(certificate_latex(certificate))
    else:
        certificate_text.print_certificate(certificate)
