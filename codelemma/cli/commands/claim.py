"""`codelemma claim`."""

from __future__ import annotations

import shlex
from typing import Annotated

from typer import Argument

from codelemma.cli import options
from codelemma.cli.commands.check import finish
from codelemma.cli.output import progress_bar


def command(
    text: Annotated[str, Argument(metavar="STATEMENT", help="Clauses, joined by semicolons.")],
    on: options.On = None,
    q: options.Q = None,
    rows: options.As = None,
    modulus: options.Modulus = None,
    at: options.At = None,
    steps: options.Steps = False,
    sharpness: options.Sharpness = False,
    smtlib: options.Smtlib = None,
    seed: options.Seed = 0,
    effort: options.Effort = 1,
    json: options.Json = False,
) -> None:
    """Check a conjecture of your own.

    \b
    Examples:
      codelemma claim "for C: [n,k,d]_q code; assume is_mds(C); claim n <= q + 1"
      codelemma claim "for C: [n,k,d]_2 code; claim d <= n - k" --on "golay(23)"
    """
    from codelemma._core.checkers.verdicts.results import Results
    from codelemma.api.checks import claim

    with progress_bar("Searching"):
        result = claim(
            text,
            on=on,
            q=q,
            rows=rows,
            modulus=modulus,
            at=at,
            seed=seed,
            effort=effort,
            steps=steps,
            sharpness=sharpness,
            smtlib=smtlib,
        )
    finish(Results((result,), seed, effort), json, True, f"claim {shlex.quote(text)}")
