"""Results that students share, kept so that memory does not grow with the class."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from codelemma.grading.sheets.sheet import Sheet

Result = TypeVar("Result")


class Recent(Generic[Result]):
    """The least recently used is dropped. All that one student's sheet needs always fits."""

    def __init__(self, sheet: Sheet) -> None:
        self._most = max(3_000, 2 * len(sheet.questions))
        self._known: OrderedDict[Hashable, Result] = OrderedDict()

    def __contains__(self, key: Hashable) -> bool:
        return key in self._known

    def get(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        result = self._known.pop(key) if key in self._known else compute()
        self._known[key] = result
        if len(self._known) > self._most:
            self._known.popitem(last=False)
        return result
