"""`codelemma preview`."""

from __future__ import annotations

from typing import Annotated

from typer import Argument, Exit

from codelemma.cli.output import coloured


def command(
    answers: Annotated[str, Argument(metavar="ANSWERS.txt", help="The file to be handed in.")],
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
