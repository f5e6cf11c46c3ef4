"""`codelemma report`."""

from __future__ import annotations

import sys
from typing import Annotated

from typer import Exit, Option

from codelemma.cli import options
from codelemma.cli.output import print_json, progress_bar

_MOST_LINES = 20


def command(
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
        bool, Option("--errata", help="Only misprints and tacit assumptions, for an author.")
    ] = False,
    title: Annotated[str | None, Option("--title", metavar="TEXT", help="The title.")] = None,
    author: Annotated[str | None, Option("--author", metavar="TEXT", help="The author.")] = None,
    fragment: Annotated[
        bool, Option("--fragment", help="Write a piece to \\input into your own notes.")
    ] = False,
    templates: Annotated[
        str | None,
        Option("--templates", metavar="DIR", help="Templates that replace ours of the same name."),
    ] = None,
    engine: Annotated[
        str | None,
        Option("--engine", metavar="NAME", help="pdflatex or lualatex.  [default: what is found]"),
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
    from codelemma._core.objects.base.errors import InputError
    from codelemma.api.reporting.report import report

    if strict and not output.lower().endswith(".pdf"):
        raise InputError("--strict reads TeX's log, so it needs a name that ends in .pdf.")
    with progress_bar("Checking") as progress:
        made = report(
            *targets or (),
            output=output,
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
            errata=errata,
            title=title,
            author=author,
            fragment=fragment,
            templates=templates,
            engine=engine,
            workers=workers,
            progress=progress,
        )
    for fault in made.faults[:_MOST_LINES]:
        print(f"warning: TeX says: {fault}", file=sys.stderr)
    if json:
        print_json({**made.results.to_json(), "output": str(made.path), "faults": made.faults})
    else:
        counts = ", ".join(f"{count} {verdict}" for verdict, count in made.results.counts.items())
        print(f"Wrote {made.path}: {counts or 'no statements'}.")
        odd = [each for each in made.results if not each.as_expected]
        for each in odd[:_MOST_LINES]:
            invalid = ", invalid proof" if each.proof and not each.proof.valid else ""
            print(f"  {each.name}: {each.verdict}{invalid}")
        if odd[_MOST_LINES:]:
            print(f"  and {len(odd) - _MOST_LINES} more")
        if made.results.rows_taken:
            print(made.results.rows_taken)
    raise Exit(0 if made.results.as_expected and not (strict and made.faults) else 1)
