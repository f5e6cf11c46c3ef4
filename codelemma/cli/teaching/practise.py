"""`codelemma practise`."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Annotated

from typer import Option

from codelemma.cli.output import coloured
from codelemma.cli.teaching import class_options as options

if TYPE_CHECKING:
    from codelemma.grading.practice import Practice


def command(
    sheet: options.Sheet,
    seed: Annotated[
        str | None, Option("--seed", metavar="TEXT", help="Have an earlier variant again.")
    ] = None,
    question: Annotated[
        list[str] | None, Option("--question", metavar="ID", help="Only this question.")
    ] = None,
) -> None:
    """Answer a fresh variant of a sheet, with feedback on each answer.

    \b
    Example:
      codelemma practise decoding
    """
    from codelemma.api.assignments import practise

    session = practise(sheet, seed=seed)
    posed = {label: session.question(label) for label in question or session.points}
    print(session.sheet.title + f" (--seed {session.seed})" * session.sheet.has_draws)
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
