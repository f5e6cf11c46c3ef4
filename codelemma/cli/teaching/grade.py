"""`codelemma grade`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from codelemma.cli.options import Json
from codelemma.cli.output import print_json, progress_bar
from codelemma.cli.teaching import class_options as options


def command(
    sheet: options.Sheet,
    submissions: Annotated[
        str,
        Argument(
            metavar="SUBMISSIONS",
            help="A folder of STUDENT.txt, a Canvas or Moodle zip, or a form's CSV or xlsx.",
        ),
    ],
    output: options.Folder,
    roster: options.Roster = None,
    seed: options.Seed = None,
    gradebook: Annotated[
        str | None,
        Option("--gradebook", metavar="FILE", help="A Canvas or Moodle export to fill in."),
    ] = None,
    column: Annotated[
        str | None,
        Option("--column", metavar="HEADING", help="Its column.  [default: the sheet's title]"),
    ] = None,
    json: Json = False,
) -> None:
    """Mark a class, and write the marks, the feedback, a review queue and a summary.

    \b
    Examples:
      codelemma grade sheet.toml submissions -o marks
      codelemma grade sheet.toml submissions.zip --gradebook export.csv -o marks
    """
    from codelemma.api.assignments import grade
    from codelemma.grading.output.records import GRADES, as_json
    from codelemma.grading.output.summary import attention, headline

    with progress_bar("Marking") as progress:
        grades = grade(
            sheet,
            submissions,
            output,
            roster=roster,
            seed=seed,
            gradebook=gradebook,
            column=column,
            progress=progress,
        )
    if json:
        print_json(as_json(grades))
        return
    for line in (headline(grades), *attention(grades, most=10)):
        print("".join(c if c.isprintable() else "?" for c in line))
    print(f"The marks are in {Path(output) / GRADES}, beside feedback/ and summary.html.")
