"""Items that have lost their automatic numbers, as pandoc's do when they hold only a display."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Literal

from codelemma.grading.documents.doubts import Doubt, doubted

Kind = Literal["item", "display", "other"]


def with_gaps_marked(blocks: Sequence[tuple[Kind, str]]) -> str:
    """The text of the blocks, with a marker at each display or empty line that may be an item."""
    runs = [[*run] for _, run in groupby(blocks, _may_be_lost)]
    texts = ["".join(text for _, text in run) for run in runs]
    is_tight = any(a[0] == b[0] == "item" for a, b in pairwise(blocks))
    for at, run in enumerate(runs):
        if not _may_be_lost(run[0]):
            continue
        kind, before = runs[at - 1][-1] if at else ("other", "")
        beside = [kind, *(each[0][0] for each in runs[at + 1 : at + 2])].count("item")
        displays = sum(kind == "display" for kind, _ in run)
        is_announced = len(before.split()) == 1 or before.rstrip().endswith((":", "=", " is"))
        if (beside and displays > is_announced) or (beside == 2 and is_tight and not displays):
            texts[at] = texts[at].removesuffix("\n") + f"{Doubt.SLID}\n"
    return "".join(texts)


def _may_be_lost(block: tuple[Kind, str]) -> bool:
    return block[0] == "display" or not block[1].strip()


def with_gaps_judged(text: str, is_complete: bool) -> str:
    """A list with every label has lost none. In any other, all that follows a gap may have slid."""
    if is_complete:
        return text.replace(Doubt.SLID, "")
    before, gap, after = text.partition(Doubt.SLID)
    return before + gap + doubted(after, Doubt.SLID)
