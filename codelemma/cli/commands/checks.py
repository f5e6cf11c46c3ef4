"""The commands that give verdicts: `check`, `claim`, `errata`, `report` and `typeset`."""

from __future__ import annotations

import shlex
import sys
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from codelemma._core.objects.base.errors import InputError
from codelemma.cli import options
from codelemma.cli.output import print_json, progress_bar

if TYPE_CHECKING:
    from codelemma._core.checkers.verdicts.results import Results

_MOST_LINES = 20
_Tacit = Annotated[
    bool, Option("--tacit", help="Add to errata the unsaid conditions and doubtful readings.")
]


def check_command(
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
    fresh: options.Fresh = False,
    only: Annotated[
        list[str] | None, Option("--only", metavar="NAME", help="Check only this block of a file.")
    ] = None,
    no_search: Annotated[
        bool, Option("--no-search", help="Check proofs alone, and search no statement.")
    ] = False,
    lines: options.Lines = False,
    workers: options.Workers = None,
    detail: options.Detail = False,
    json: options.Json = False,
) -> None:
    """Check theorems: search for counterexamples, and check their proofs.

    \b
    Examples:
      codelemma check singleton
      codelemma check my_theorems.thm
      codelemma check notes.tex
      codelemma check my_proofs.thm --only more --no-search --lines
      codelemma check --source fayers
      codelemma check plotkin --on "simplex(3, 2)" --steps
      codelemma check singleton --on rows.txt --q 3 --as check
      codelemma check hamming_bound --at "q=2,d=3"
      codelemma check singleton --fresh

    What you name is really checked. What it cites from the library, and the whole library when you
    name nothing, may come from the library's store. In notes, an unchanged block keeps its search.
    """
    from codelemma.api.checks import check_targets
    from codelemma.api.request import Request

    request = Request(
        on, q, rows, modulus, at, steps, sharpness, seed, effort, smtlib, source, workers, fresh
    )
    in_full = (detail or lines) and not (targets or json)
    with progress_bar("Checking") as progress:
        results = check_targets(
            targets or (), request, progress, in_full, only or (), not no_search, rechecks=True
        )
    _finish(results, json, detail or steps or sharpness or lines, lines)


def _finish(results: Results, json: bool, detail: bool, lines: bool, again: str = "") -> None:
    """Print the results, and end with their exit status."""
    from codelemma.cli.result_text import print_results

    if json:
        print_json(results.to_json())
    else:
        print_results(results, detail, again, lines)
    raise Exit(0 if results.as_expected else 1)


def claim_command(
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
    lines: options.Lines = False,
    json: options.Json = False,
) -> None:
    """Check a conjecture of your own.

    \b
    Examples:
      codelemma claim "for C: [n,k,d]_q code; assume is_mds(C); claim n <= q + 1"
      codelemma claim "for C: [n,k,d]_2 code; claim d <= n - k" --on "golay(23)"
    """
    from codelemma._core.checkers.verdicts.results import Results
    from codelemma.api.checks import check_text
    from codelemma.api.request import Request

    request = Request(on, q, rows, modulus, at, steps, sharpness, seed, effort, smtlib)
    with progress_bar("Searching"):
        result = check_text(text, request)
    _finish(Results((result,), seed, effort), json, True, lines, f"claim {shlex.quote(text)}")


def errata_command(
    source: options.Source = None,
    tacit: _Tacit = False,
    workers: options.Workers = None,
    json: options.Json = False,
) -> None:
    """List the errors of the texts, the gravest first, each with what to change.

    \b
    Examples:
      codelemma errata
      codelemma errata --source fayers --tacit
    """
    from codelemma.api.checks import errata
    from codelemma.cli.errata_text import errata_json, print_errata

    with progress_bar("Checking") as progress:
        results = errata(source, tacit=tacit, workers=workers, progress=progress)
    if json:
        print_json(results.to_json() | {"errata": errata_json(source, tacit)})
    else:
        print_errata(results, source, tacit)
    raise Exit(0 if results.as_expected else 1)


def report_command(
    output: Annotated[
        str, Option("-o", "--output", metavar="FILE", help="Ends in .tex, .pdf, .html or .md.")
    ],
    targets: options.Targets = None,
    source: options.Source = None,
    on: options.On = None,
    q: options.Q = None,
    rows: options.As = None,
    modulus: options.Modulus = None,
    at: options.At = None,
    steps: options.Steps = False,
    sharpness: options.Sharpness = False,
    errata: Annotated[
        bool, Option("--errata", help="Only the errors, as a sheet for the author.")
    ] = False,
    tacit: _Tacit = False,
    full: Annotated[
        bool, Option("--full", help="Also print every step, and every result that is cited.")
    ] = False,
    title: Annotated[str | None, Option(metavar="TEXT", help="The title.")] = None,
    author: Annotated[str | None, Option(metavar="TEXT", help="The author.")] = None,
    fragment: Annotated[
        bool, Option("--fragment", help="Write a piece to \\input into your own notes.")
    ] = False,
    templates: Annotated[
        str | None, Option(metavar="DIR", help="Templates that replace ours of the same name.")
    ] = None,
    engine: Annotated[
        str | None, Option(metavar="NAME", help="pdflatex or lualatex.  [default: what is found]")
    ] = None,
    strict: Annotated[
        bool,
        Option("--strict", help="Exit 1 if a PDF has an overfull line or an undefined reference."),
    ] = False,
    seed: options.Seed = 0,
    effort: options.Effort = 1,
    workers: options.Workers = None,
    json: options.Json = False,
) -> None:
    """Check theorems, and write the results as LaTeX, PDF, HTML or Markdown.

    \b
    Examples:
      codelemma report singleton plotkin -o bounds.pdf
      codelemma report -o library.html
      codelemma report --source fayers -o companion.pdf
      codelemma report --errata --source fayers -o errata.pdf
      codelemma report --on "golay(23)" -o golay.pdf
      codelemma report my_theorems.thm --fragment -o checked.tex

    The report is written whatever the verdicts; the exit status is that of `check`.
    """
    from codelemma._core.reports.backends.output import Destination
    from codelemma.api.reporting.report import Presentation, write_report
    from codelemma.api.request import Request

    if strict and not output.lower().endswith(".pdf"):
        raise InputError("--strict reads TeX's log, so it needs a name that ends in .pdf.")
    request = Request(
        on, q, rows, modulus, at, steps, sharpness, seed, effort, None, source, workers
    )
    destination = Destination(output, fragment, templates, engine)
    style = Presentation(destination, errata, title, author, full, tacit)
    with progress_bar("Checking") as progress:
        made = write_report(targets or (), request, style, progress)
    for fault in made.faults[:_MOST_LINES]:
        print(f"warning: TeX says: {fault}", file=sys.stderr)
    if json:
        print_json({**made.results.to_json(), "output": str(made.path), "faults": made.faults})
    else:
        counts = ", ".join(f"{count} {verdict}" for verdict, count in made.results.counts.items())
        # The verdicts behind a sheet are on misprints and steps, and are not those of its theorems.
        print(f"Wrote {made.path}: {'the errata' if errata else counts or 'no statements'}.")
        odd = [each for each in made.results if not each.as_expected]
        for each in odd[:_MOST_LINES]:
            invalid = ", invalid proof" if each.proof and not each.proof.valid else ""
            print(f"  {each.name}: {each.verdict}{invalid}")
        if odd[_MOST_LINES:]:
            print(f"  and {len(odd) - _MOST_LINES} more")
        if made.results.rows_taken:
            print(made.results.rows_taken)
    raise Exit(0 if made.results.as_expected and not (strict and made.faults) else 1)


def typeset_command(
    notes: Annotated[str, Argument(metavar="FILE.tex", help="The main file of your notes.")],
    seed: options.Seed = 0,
    effort: options.Effort = 1,
    fresh: options.Fresh = False,
    workers: options.Workers = None,
    json: options.Json = False,
) -> None:
    """Check notes in LaTeX, and write codelemma.sty and their typeset blocks beside them.

    \b
    Examples:
      codelemma typeset notes.tex

    With \\usepackage{codelemma}, LaTeX then prints each block as a theorem, with its verdict in the
    margin. The files are written whatever the verdicts; the exit status is that of `check`.
    """
    from codelemma.api.typesetting import typeset
    from codelemma.cli.result_text import print_results

    with progress_bar("Checking") as progress:
        made = typeset(
            notes, seed=seed, effort=effort, fresh=fresh, workers=workers, progress=progress
        )
    if json:
        print_json({**made.results.to_json(), "style": str(made.style), "blocks": str(made.blocks)})
    else:
        print_results(made.results)
        print(f"Wrote {made.style} and {made.blocks}.")
    raise Exit(0 if made.results.as_expected else 1)
