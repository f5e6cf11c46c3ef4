"""The errata of the texts, for a terminal and as JSON."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from itertools import groupby

from codelemma._core.checkers.verdicts.results import Results
from codelemma._core.objects.base.display import Json
from codelemma._core.reports.backends.terminal import one_line
from codelemma._core.reports.document import Block, Inline, Math, Paragraph, Table, inlines, plain
from codelemma._core.reports.kinds.errata import parts_of, summary
from codelemma._core.theorems.errata import errata_for
from codelemma.api.reporting.errata_sheets import items_of
from codelemma.cli.output import coloured

_WIDTH, _INDENT, _HARD_SPACE = 96, "    ", "\u00a0"


def print_errata(results: Results, source: str | None, tacit: bool) -> None:
    items = items_of(results, source, is_whole=True, tacit=tacit)
    for text, parts in groupby(parts_of(items), lambda part: part.text):
        print(coloured(text, "bold"), end="\n\n")
        for part in parts:
            print(coloured(part.heading, "cyan"), end="\n\n")
            for number, item in part.items:
                print(coloured(f"{number}. ".ljust(len(_INDENT)) + item.place, "bold"))
                print("".join(f"{_INDENT}{line}\n" for each in item.body for line in _lines(each)))
    print(textwrap.fill(summary(items), _WIDTH))
    if not tacit:
        print("--tacit adds the conditions left unsaid and the doubtful readings.")


def _unbroken(part: Inline) -> str:
    """A formula stays on one line."""
    if isinstance(part, Math):
        return one_line(part).replace("^′", "′").replace(" ", _HARD_SPACE)
    return plain(part)


def _lines(block: Block) -> Iterator[str]:
    if isinstance(block, Paragraph):
        words = "".join(map(_unbroken, inlines(block.text)))
        lines = textwrap.wrap(words, _WIDTH - len(_INDENT), break_on_hyphens=False)
        yield from (line.replace(_HARD_SPACE, " ") for line in lines)
    elif isinstance(block, Table):
        rows = [[*map(one_line, row)] for row in (block.header, *block.rows)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        yield from ("  ".join(["", *map(str.ljust, row, widths)]).rstrip() for row in rows)


def errata_json(source: str | None, tacit: bool) -> list[Json]:
    return [
        {
            "source": each.source,
            "grade": each.grade,
            "place": each.place,
            "changes": [{"for": old, "read": new} for old, new in each.changes],
            "reason": each.reason,
            "example": each.example or None,
            "table": [list(row) for row in each.table],
            "blocks": list(each.blocks),
        }
        for each in errata_for(source, tacit)
    ]
