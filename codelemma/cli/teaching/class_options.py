"""Options that the commands for assignments share."""

from __future__ import annotations

from typing import Annotated

from typer import Argument, Option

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
