"""`codelemma assign`."""

from __future__ import annotations

from typing import Annotated

from typer import Option

from codelemma.cli.output import progress_bar
from codelemma.cli.teaching import class_options as options


def command(
    sheet: options.Sheet,
    output: options.Folder,
    roster: options.Roster = None,
    seed: options.Seed = None,
    no_pdf: Annotated[bool, Option("--no-pdf", help="Write only the LaTeX and the HTML.")] = False,
) -> None:
    """Write a sheet, its answer template and its worked solutions.

    \b
    Examples:
      codelemma assign sheet.toml -o week2
      codelemma assign decoding --roster roster.csv --seed "a secret" -o week5
    """
    from codelemma.api.assignments import assign

    with progress_bar("Setting") as progress:
        done = assign(sheet, output, roster=roster, seed=seed, pdf=not no_pdf, progress=progress)
    whose = f", one folder for each of {len(done.variants):,}" if done.variants else ""
    print(f"For students{whose}: {done.folder / 'students'}")
    print(f"For staff alone, with the solutions: {done.folder / 'staff'}")
    for notice in done.notices:
        print(notice)
