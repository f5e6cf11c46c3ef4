"""`codelemma check`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from typer import Exit

from codelemma.cli import options
from codelemma.cli.output import print_json, progress_bar

if TYPE_CHECKING:
    from codelemma._core.checkers.verdicts.results import Results


def command(
    targets: options.Targets = None,
    source: options.Source = None,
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
    workers: options.Workers = None,
    detail: options.Detail = False,
    json: options.Json = False,
) -> None:
    """Check theorems: search for counterexamples, and check their proofs.

    \b
    Examples:
      codelemma check singleton
      codelemma check my_theorems.thm
      codelemma check --source fayers
      codelemma check plotkin --on "simplex(3, 2)" --steps
      codelemma check singleton --on rows.txt --q 3 --as check
      codelemma check hamming_bound --at "q=2,d=3"
    """
    from codelemma.api.checks import check

    with progress_bar("Checking") as progress:
        results = check(
            *targets or (),
            source=source,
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
            workers=workers,
            progress=progress,
        )
    finish(results, json, detail or steps or sharpness)


def finish(results: Results, json: bool, detail: bool, again: str = "") -> None:
    """Print the results, and end with their exit status."""
    from codelemma.cli.result_text import print_results

    if json:
        print_json(results.to_json())
    else:
        print_results(results, detail, again)
    raise Exit(0 if results.as_expected else 1)
