"""The commands that ask which codes exist: `bounds`, `verify` and `perfect`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from codelemma._core.objects.base.errors import InputError
from codelemma.cli import options
from codelemma.cli.output import coloured, print_json, progress_bar

Output = Annotated[
    str | None,
    Option("-o", "--output", metavar="FILE", help="Also write .json, .tex, .pdf, .html or .md."),
]
Latex = Annotated[bool, Option("--latex", help="Print the proof, or the grid, as LaTeX.")]
Fragment = Annotated[bool, Option("--fragment", help="With -o, write a piece to \\input.")]
Templates = Annotated[
    str | None, Option("--templates", metavar="DIR", help="With -o, templates that override ours.")
]


def bounds_command(
    q: Annotated[int, Option(metavar="Q", help="The alphabet size.")] = 2,
    n: Annotated[int | None, Option(metavar="N", help="The length.")] = None,
    k: Annotated[int | None, Option(metavar="K", help="The dimension, for linear codes.")] = None,
    d: Annotated[int | None, Option(metavar="D", help="The least distance that is wanted.")] = None,
    size: Annotated[
        int | None, Option("--size", "--M", metavar="M", help="The number of words, for any code.")
    ] = None,
    table: Annotated[int | None, Option(metavar="N", help="Every 1 <= k <= n <= N.")] = None,
    json: options.Json = False,
    latex: Latex = False,
    output: Output = None,
    fragment: Fragment = False,
    templates: Templates = None,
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
    from codelemma.cli.certificate_text import print_certificate

    _require_outputs(json, latex, output, fragment)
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
        print_certificate(certificate)


def verify_command(
    file: Annotated[
        str, Argument(metavar="CERTIFICATE.json", help="What `bounds --json` printed.")
    ],
    json: options.Json = False,
    latex: Latex = False,
    output: Output = None,
    fragment: Fragment = False,
    templates: Templates = None,
) -> None:
    """Check a saved answer of `bounds` again, in exact arithmetic and with no search.

    The exit status is 1 if a step does not follow, and the step is named.

    \b
    Example:
      codelemma verify certificate.json
    """
    from codelemma._core.checkers.existence.certificate_prose import claim, plain
    from codelemma.api.existence import certificate_latex, verify, write_certificate

    _require_outputs(json, latex, output, fragment)
    outcome = verify(Path(file))
    certificate = outcome.certificate
    if certificate is not None and output is not None:
        write_certificate(certificate, output, fragment=fragment, templates=templates)
    if json:
        print_json(outcome.as_dict())
    elif certificate is None:
        for fault in outcome.faults:
            print(f"{coloured('rejected', 'red')}: {fault}.")
    elif latex:
        print(certificate_latex(certificate))
    elif outcome.cells == 1:
        print(f"{coloured('valid', 'green')}: {plain(claim(certificate.cells[0]))}")
    else:
        counts = f"{outcome.cells} cells, {certificate.settled} settled"
        print(f"{coloured('valid', 'green')}: {counts}.")
    if certificate is None:
        raise Exit(1)


def perfect_command(
    q: Annotated[int | None, Option(metavar="Q", help="The alphabet size.  [default: 2]")] = None,
    n: Annotated[int | None, Option(metavar="N", help="The length.")] = None,
    e: Annotated[int | None, Option(metavar="E", help="The number of errors corrected.")] = None,
    max_q: Annotated[
        int | None, Option(metavar="Q", help="The sweep's largest q.  [default: 100]")
    ] = None,
    max_n: Annotated[
        int | None, Option(metavar="N", help="The sweep's largest n.  [default: 1000]")
    ] = None,
    json: options.Json = False,
) -> None:
    """Sweep the parameters of perfect codes, or explain one triple (q, n, e).

    \b
    Examples:
      codelemma perfect                           prime powers q <= 100, 1 < e < n <= 1000
      codelemma perfect --max-q 256 --max-n 2000
      codelemma perfect --q 2 --n 90 --e 2        why there is no such code
    """
    from codelemma._core.theorems.perfect_parameters import PerfectSweep, PerfectTriple
    from codelemma.api.perfect_codes import perfect, perfect_sweep

    answer: PerfectSweep | PerfectTriple
    if (q, n, e) == (None, None, None):
        limits = {"max_q": max_q, "max_n": max_n}
        given = {name: value for name, value in limits.items() if value is not None}
        with progress_bar("Alphabets") as progress:
            answer = perfect_sweep(**given, progress=progress)
    elif (max_q, max_n) != (None, None):
        raise InputError("Give either one triple (--q, --n, --e) or a sweep (--max-q, --max-n).")
    elif n is None or e is None:
        raise InputError(
            "One triple needs --n and --e. To widen the sweep, give --max-q or --max-n."
        )
    else:
        answer = perfect(2 if q is None else q, n, e)
    if json:
        print_json(answer.to_json())
    else:
        print(answer)


def _require_outputs(json: bool, latex: bool, output: str | None, fragment: bool) -> None:
    from codelemma.api.existence import require_certificate_name

    if json and latex:
        raise InputError("Give --json or --latex, not both. With -o FILE, one goes to a file.")
    if output is not None:
        require_certificate_name(output, fragment)
