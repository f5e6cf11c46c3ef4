"""`codelemma autograder`."""

from __future__ import annotations

from typing import Annotated

from typer import Option

from codelemma.cli.teaching import class_options as options


def command(
    sheet: options.Sheet,
    output: Annotated[str, Option("-o", "--output", metavar="FILE.zip", help="The zip to write.")],
    roster: options.Roster = None,
    seed: options.Seed = None,
    visibility: Annotated[
        str,
        Option(
            "--visibility",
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
