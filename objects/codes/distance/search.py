"""The distance of a large code: a plain search, helped by its structure where that is slow."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from codelemma._core.objects.algebra.sets import Subspace, WordSet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.limits import LIMITS, exceeded, limit, require
from codelemma._core.objects.base.remarks import remark
from codelemma._core.objects.base.shortcuts import Shortcut, withheld
from codelemma._core.objects.codes import conversion
from codelemma._core.objects.fast import enumeration, word_lists
from codelemma._core.objects.fast.distance import brouwer_zimmermann, light_words
from codelemma._core.objects.fast.systematic import Systematic

# These count operations on 64-bit words.
_BEFORE_STRUCTURE = 2**25
_LONGEST_HUNT = 2**30


@dataclass(frozen=True, slots=True)
class DistanceBounds:
    """What a search has established: lower <= d <= upper.

    `word` has weight `upper`. It is a codeword of a linear code, and otherwise the difference of
    two codewords.
    """

    lower: int
    upper: int
    word: Word

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper

    def __str__(self) -> str:
        return str(self.upper) if self.is_exact else f"from {self.lower} to {self.upper}"


class DistanceInterrupted(KeyboardInterrupt):
    """Ctrl-C during a search for the minimum distance, with what was known by then."""

    def __init__(self, bounds: DistanceBounds) -> None:
        super().__init__(bounds)
        self.bounds = bounds


def searched(code: WordSet, is_brief: bool) -> DistanceBounds:
    """What is known within the limit on enumeration, or if `is_brief` after a moment's work."""
    if not isinstance(code, Subspace):
        return _closest_pair(code)
    form, budget = conversion.systematic(code), limit("enumeration")
    search, size = brouwer_zimmermann.Search(form), enumeration.word_size(form.field, code.length)
    with _interruptible(code, search):
        search.run(budget, ceiling=_BEFORE_STRUCTURE // size)
        if search.lower < search.upper and withheld() != frozenset(Shortcut):
            effort = 0 if is_brief else min(_LONGEST_HUNT, budget, search.work_left() * size // 4)
            _use_structure(code, form, search, effort)
        if not is_brief:
            search.run(budget)
    return _established(code, search)


def _closest_pair(code: WordSet) -> DistanceBounds:
    require("enumeration", code.size**2 // 2, "The minimum distance of this code")
    word = code.at(0) - code.at(1)
    try:
        for i, j in word_lists.closer_pairs(conversion.word_array(code), code.alphabet.order):
            word = code.at(i) - code.at(j)
            if word.weight == 1:
                break
    except KeyboardInterrupt:
        raise DistanceInterrupted(DistanceBounds(1, word.weight, word)) from None
    return DistanceBounds(word.weight, word.weight, word)


def _use_structure(
    code: Subspace, form: Systematic, search: brouwer_zimmermann.Search, effort: int
) -> None:
    from codelemma._core.objects.codes.distance.designs import design_of

    design = design_of(code)
    if design is None or design.distance <= search.lower:
        return
    search.adopt(design.distance)
    if search.lower < search.upper:
        partitions = design.partitions(code.alphabet.order, code.length)
        search.offer(light_words.lighter_words(form, partitions, search.upper, effort))
    name = f"The [{code.length}, {code.dimension}] code over {code.alphabet}"
    sentence = f"{name} has distance at least {design.distance}, as {design.argument}."
    if search.lower > design.distance:
        sentence += f" Its weights have a common divisor, which makes that {search.lower}."
    if search.lower == search.upper:
        remark(("distance", name), f"{sentence} A word of weight {search.upper} was found.")
    else:
        remark(("least distance", name), sentence)


def first_lightest_word(code: Subspace) -> Word:
    """The word that the plain search ends on, whatever the limits and however it was built."""
    search, budget = brouwer_zimmermann.Search(conversion.systematic(code)), limit("enumeration")
    with _interruptible(code, search):
        search.run(LIMITS["enumeration"].default, ceiling=budget)
        if budget > LIMITS["enumeration"].default:
            search.run(budget)
    if search.lower < search.upper:
        raise exceeded("enumeration", "Choosing a word of least weight")
    return _established(code, search).word


def _established(code: Subspace, search: brouwer_zimmermann.Search) -> DistanceBounds:
    word = Word(code.alphabet, tuple(search.word.tolist()))
    return DistanceBounds(search.lower, search.upper, word)


@contextmanager
def _interruptible(code: Subspace, search: brouwer_zimmermann.Search) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        raise DistanceInterrupted(_established(code, search)) from None
