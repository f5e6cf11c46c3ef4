"""The distance of a linear code: a plain search, helped by its structure where that is slow."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from codelemma._core.objects.algebra.word_sets import Subspace
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.limits import LIMITS, exceeded, limit
from codelemma._core.objects.base.remarks import remark
from codelemma._core.objects.base.shortcuts import Shortcut, withheld
from codelemma._core.objects.codes import conversion
from codelemma._core.objects.codes.distance.intervals import DistanceBounds, DistanceInterrupted
from codelemma._core.objects.fast import enumeration
from codelemma._core.objects.fast.distance import brouwer_zimmermann, light_words
from codelemma._core.objects.fast.systematic import Systematic

# These count operations on 64-bit words.
_BEFORE_STRUCTURE = 2**25
_LONGEST_HUNT = 2**30


def searched(code: Subspace, is_brief: bool = False) -> DistanceBounds:
    """What is known within the limit on enumeration, or if `is_brief` after a moment's work."""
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
