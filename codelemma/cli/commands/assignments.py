"""The commands that set, grade and practise assignments."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from codelemma.cli.options import Json
from codelemma.cli.output import coloured, has_colour, print_json, progress_bar

if TYPE_CHECKING:
    from codelemma.grading.practice import Practice


Sheet = Annotated[
    str, Argument(metavar="SHEET.toml", help="The assignment, or the name of a bundled one.")
]
Folder = Annotated[str, Option("-o", "--output", metavar="DIR", help="The folder to write to.")]
Roster = Annotated[
    str | None,
    Option("--roster", metavar="FILE", help="One id to a line, or a table such as a gradebook."),
]
Seed = Annotated[
    str | None,
    Option("--seed", metavar="TEXT", help="The secret behind the variants, if not in the sheet."),
]


def assign_command(
    sheet: Sheet,
    output: Folder,
    roster: Roster = None,
    seed: Seed = None,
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


def grade_command(
    sheet: Sheet,
    submissions: Annotated[
        str,
        Argument(
            metavar="SUBMISSIONS",
            help="A folder of students' files, a Canvas or Moodle zip, or a form's CSV or xlsx.",
        ),
    ],
    output: Folder,
    roster: Roster = None,
    seed: Seed = None,
    gradebook: Annotated[
        str | None, Option(metavar="FILE", help="A Canvas or Moodle export to fill in.")
    ] = None,
    column: Annotated[
        str | None, Option(metavar="HEADING", help="Its column.  [default: the sheet's title]")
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


def preview_command(
    answers: Annotated[str, Argument(metavar="ANSWERS", help="The file to be handed in.")],
    questions: Annotated[
        str | None,
        Argument(
            metavar="[questions.json]",
            help="It comes with the sheet.  [default: beside the answers]",
        ),
    ] = None,
) -> None:
    """Show how each answer in a file will be read. Nothing is marked.

    \b
    Example:
      codelemma preview s001.txt
    """
    from codelemma.api.assignments import preview

    found = preview(answers, questions)
    for each in found:
        indent = "\n" + " " * (len(each.question) + 2)
        problem = coloured(f"Please check. {each.problem}", "red") if each.problem else ""
        lines = "\n".join(filter(None, [each.text, problem])) or coloured("(no answer)", "yellow")
        print(f"{each.question}: {indent.join(lines.splitlines())}")
    if any(each.problem for each in found):
        raise Exit(1)


def practise_command(
    sheet: Sheet,
    seed: Annotated[
        str | None, Option(metavar="TEXT", help="Have an earlier variant again.")
    ] = None,
    question: Annotated[list[str] | None, Option(metavar="ID", help="Only this question.")] = None,
) -> None:
    """Answer a fresh variant of a sheet, with feedback on each answer.

    \b
    Example:
      codelemma practise decoding
    """
    from codelemma.api.assignments import practise

    session = practise(sheet, seed=seed)
    session.styled = has_colour()
    posed = {label: session.question(label) for label in question or session.points}
    print(session.title + f" (--seed {session.seed})" * session.sheet.has_draws)
    print("End each answer with an empty line. An empty answer shows the solution.")
    if instructions := session.instructions():
        print(f"\n{instructions}")
    for label, text in posed.items():
        print(f"\n{text}")
        if not _until_right(session, label):
            return


def _until_right(session: Practice, label: str) -> bool:
    """False once there is no more input."""
    from codelemma.grading.output.records import mark_line

    while (answer := _typed()) is not None:
        mark = session.mark(label, answer) if answer else None
        if mark:
            colour = "green" if mark.status == "right" else "yellow"
            print(coloured(mark_line(mark, session.points[label]), colour), mark.feedback, sep=". ")
        if mark is None or session.is_prose(label):
            print(session.solution(label))
        if mark is None or mark.status == "right" or session.is_prose(label):
            return True
    return False


def _typed() -> str | None:
    lines: list[str] = []
    while True:
        try:
            line = input(("... " if lines else "> ") * sys.stdin.isatty())
        except EOFError:
            return "\n".join(lines) or None
        if not line.strip():
            return "\n".join(lines)
        lines.append(line)


def autograder_command(
    sheet: Sheet,
    output: Annotated[str, Option("-o", "--output", metavar="FILE.zip", help="The zip to write.")],
    roster: Roster = None,
    seed: Seed = None,
    visibility: Annotated[
        str,
        Option(
            metavar="WHEN",
            help="When students see marks: after_published, after_due_date, visible or hidden.",
        ),
    ] = "after_published",
) -> None:
    """Build a Gradescope autograder for a sheet.

    \b
    Example:
      codelemma autograder sheet.toml --roster roster.csv -o autograder.zip
    """
    from codelemma.api.assignments import autograder

    path = autograder(sheet, output, roster=roster, seed=seed, visibility=visibility)
    print(f"Upload {path} to Gradescope. It holds the answers, so keep it from students.")


def sheets_command(
    name: Annotated[str | None, Argument(metavar="[NAME]", help="The sheet to print.")] = None,
) -> None:
    """List the bundled assignments, or print one to adapt.

    \b
    Examples:
      codelemma sheets
      codelemma sheets decoding > week5.toml
    """
    from codelemma._core.objects.base.text import read_text
    from codelemma.api.assignments import bundled_sheets
    from codelemma.grading.sheets.sheet_reader import sheet_path

    if name:
        print(read_text(sheet_path(name)), end="")
        return
    titles = bundled_sheets()
    for each, title in titles.items():
        print(f"{each:{max(map(len, titles))}}  {title}")
