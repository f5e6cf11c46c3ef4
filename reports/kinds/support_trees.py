"""The picture of what a proof rests on."""

from __future__ import annotations

from collections.abc import Iterator

from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.pictures.graphs import Branch, tree_picture

_MOST_BRANCHES, _DEEPEST = 36, 8


def support_figure(top: Checked, index: Index) -> Iterator[doc.Figure]:
    """Each result is drawn once, as near the top as it is cited. A flat list needs no picture."""
    depths, children = {top: 0}, {top: list[Checked]()}
    waiting = [top]
    for each in waiting:
        for cited in index.cited(each):
            if cited not in depths:
                depths[cited], children[cited] = depths[each] + 1, []
                children[each].append(cited)
                waiting.append(cited)
    first_left_out = min((depths[each] for each in waiting[_MOST_BRANCHES:]), default=_DEEPEST + 1)
    deepest = min(first_left_out - 1, _DEEPEST)

    def branches(checked: Checked) -> Iterator[Branch]:
        result = checked.result
        label = f"{index.labels.get(checked, '')}: {result.name.replace('_', ' ')}"
        yield Branch(depths[checked], label, result.verdict, result.proof is not None)
        for child in children[checked] if depths[checked] < deepest else ():
            yield from branches(child)

    if min(deepest, depths[waiting[-1]]) > 1:
        cut = f", to a depth of {deepest}" if depths[waiting[-1]] > deepest else ""
        caption = f"What the proof rests on{cut}, each result once. A hollow dot has no proof."
        yield doc.Figure(tree_picture([*branches(top)]), caption)
