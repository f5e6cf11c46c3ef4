"""Which blocks an errata sheet needs checked, and the sheet that their results make."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from codelemma._core.checkers.verdicts.results import Result, Results
from codelemma._core.reports.document import Document
from codelemma._core.reports.kinds.errata import errata
from codelemma._core.reports.kinds.errata_items import Item, library_item, own_items
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.theorems.errata import errata_for
from codelemma.api.selection import Target, select
from codelemma.api.tried_counterexamples import with_tried_counterexamples


def names_for_errata(targets: Sequence[Target], source: str | None, tacit: bool) -> list[str]:
    """Those of the library's blocks, among the targets, that stand behind an item."""
    wanted = {name for each in errata_for(source, tacit) for name in each.blocks}
    return [name for _, name in select(targets, source) if name in wanted]


def items_of(run: Results, source: str | None, is_whole: bool, tacit: bool) -> list[Item]:
    """An erratum that no block can state is listed only for a whole text."""
    checked = [*map(Checked.of, run)]
    known = (library_item(each, checked) for each in errata_for(source, tacit))
    own = [each for each in checked if not each.in_library and _is_erratum(each.result, tacit)]
    return [
        *(item for item in known if is_whole or item.checked),
        *own_items(own, [*checked, *map(Checked.of, run.supporting)], source),
    ]


def _is_erratum(result: Result, tacit: bool) -> bool:
    is_tacit = any(each.tacit for each in result.statement.assumptions)
    return result.kind == "misprint" or (tacit and is_tacit)


def errata_sheet(
    run: Results, source: str | None, is_whole: bool, tacit: bool, full: bool
) -> tuple[Document, Results]:
    """The sheet, and the results that it reports."""
    run = with_tried_counterexamples(run)
    items = items_of(run, source, is_whole, tacit)
    shown = {id(each.result) for item in items for each in item.checked}
    results = tuple(each for each in run if id(each) in shown)
    return errata(items, source, full), replace(run, results=results)
