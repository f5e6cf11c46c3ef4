"""`codelemma sheets`."""

from __future__ import annotations

from typing import Annotated

from typer import Argument


def command(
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
