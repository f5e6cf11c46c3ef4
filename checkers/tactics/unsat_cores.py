"""Cuts an answered question down to the assertions that it needs.

That says which lemmas a proof rests on, and makes its replay quick and steady.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import filterfalse
from typing import NamedTuple

import z3

from codelemma._core.checkers.kernel.obligations import Strategy, answer, prepared
from codelemma._core.checkers.kernel.smt import Smt, Symbols

_MARGIN = 4  # a replay may spend this many times what the search did
_MOST_CUTS, _QUICK = 24, 0.3


class Question(NamedTuple):
    facts: tuple[Smt, ...]
    doubt: Smt
    strategy: Strategy

    def script(self, symbols: Symbols) -> str:
        return symbols.script([*self.facts, self.doubt], self.strategy.linear)


def smaller(
    question: Question, symbols: Symbols, effort: float, is_assumed: Callable[[Smt], bool]
) -> Question:
    """One that z3 has answered too. It does without what is only assumed, if it can."""

    def is_answered(other: Question) -> bool:
        return answer(other.script(symbols), other.strategy, effort) == "unsat"

    def answered(whole: Question) -> Question | None:
        return next(filter(is_answered, _ways(_core(whole, symbols, effort))), None)

    found = answered(question)
    if not found or any(map(is_assumed, found.facts)):
        proved = question._replace(facts=tuple(filterfalse(is_assumed, question.facts)))
        if proved != question and is_answered(proved):
            question, found = proved, answered(proved)
    return found or _with_margin(_cut_down(question, is_answered))


def _with_margin(question: Question) -> Question:
    return question._replace(
        strategy=question.strategy._replace(scale=question.strategy.scale * _MARGIN)
    )


def _ways(question: Question | None) -> Iterator[Question]:
    """An assertion that is not in a core may have supplied a term, which z3 must then guess."""
    if question:
        own = _with_margin(question).strategy
        for strategy in dict.fromkeys(
            (own, own._replace(models=True), own._replace(normalised=not own.normalised))
        ):
            yield question._replace(strategy=strategy)


def _core(question: Question, symbols: Symbols, effort: float) -> Question | None:
    """By z3's own record of what it used. It keeps none while it simplifies."""
    if not question.facts:
        return question
    named = [f"(! {fact} :named a{i})" for i, fact in enumerate(question.facts)]
    script = symbols.script([*named, question.doubt], question.strategy.linear)
    search = prepared(
        f"(set-option :produce-unsat-cores true)\n{script}",
        question.strategy._replace(normalised=False),
        effort,
    )
    if search.check() != z3.unsat:
        return None
    used = sorted(int(each.decl().name()[1:]) for each in search.unsat_core())
    return question._replace(facts=tuple(question.facts[i] for i in used))


def _cut_down(question: Question, is_answered: Callable[[Question], bool]) -> Question:
    """By leaving out ever smaller runs of assertions."""
    facts: Sequence[Smt] = question.facts
    quick = question.strategy._replace(scale=question.strategy.scale * _QUICK)
    run, cuts = (len(facts) + 1) // 2, 0
    while run and cuts < _MOST_CUTS:
        start = 0
        while start < len(facts) and cuts < _MOST_CUTS:
            rest, cuts = (*facts[:start], *facts[start + run :]), cuts + 1
            if is_answered(Question(rest, question.doubt, quick)):
                facts = rest
            else:
                start += run
        run //= 2
    return question._replace(facts=tuple(facts))
