"""`codelemma perfect`."""

from __future__ import annotations

from typing import Annotated

from typer import Option

from codelemma._core.objects.base.errors import InputError
from codelemma.cli import options
from codelemma.cli.output import print_json, progress_bar


def command(
    q: Annotated[
        int | None, Option("--q", metavar="Q", help="The alphabet size.  [default: 2]")
    ] = None,
    n: Annotated[int | None, Option("--n", metavar="N", help="The length.")] = None,
    e: Annotated[
        int | None, Option("--e", metavar="E", help="The number of errors corrected.")
    ] = None,
    max_q: Annotated[
        int | None, Option("--max-q", metavar="Q", help="The sweep's largest q.  [default: 100]")
    ] = None,
    max_n: Annotated[
        int | None, Option("--max-n", metavar="N", help="The sweep's largest n.  [default: 1000]")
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
