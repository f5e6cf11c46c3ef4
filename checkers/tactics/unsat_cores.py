"""Puts questions to z3, and cuts each that it answers down to the assertions that it needs.

That says which lemmas a proof rests on, and makes its replay quick and steady.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import z3

from codelemma._core.checkers.kernel.obligations import (
    Answer,
    Strategy,
    ask,
    can_share_context,
    is_quantified,
    is_unsatisfiable,
)
from codelemma._core.checkers.kernel.smt import Smt, Symbols

_MARGIN = 4  # a replay may spend this many times what the search did
_MOST_CUTS, _QUICK = 24, 0.3


class Question(NamedTuple):
    facts: tuple[Smt, ...]
    doubt: Smt
    strategy: Strategy

    def scaled(self, factor: float) -> Question:
        return self._replace(strategy=self.strategy._replace(scale=self.strategy.scale * factor))


class Questioner:
    """Serves one proof. Its questions share a context of z3, which is quicker than one each."""

    def __init__(self, symbols: Symbols, effort: float) -> None:
        self.symbols, self.effort, self._context = symbols, effort, z3.Context()

    def ask(self, question: Question) -> tuple[Answer, Question]:
        """With the core, if z3 kept one. It keeps none while it simplifies."""
        facts, doubt, strategy = question
        named = (
            facts if strategy.normalised else [f"(! {f} :named a{i})" for i, f in enumerate(facts)]
        )
        script = self.symbols.script([*named, doubt], strategy.linear)
        context = self._context if can_share_context(script) else z3.Context()
        option = "(set-option :produce-unsat-cores true)\n" * (not strategy.normalised)
        answer, solver = ask(option + script, strategy, self.effort, context)
        if answer == "unknown" and strategy.linear and "incomplete" in solver.reason_unknown():
            return "sat", question  # It has run out of instances, and not of work.
        if answer != "unsat" or strategy.normalised:
            return answer, question
        used = sorted(int(each.decl().name()[1:]) for each in solver.unsat_core())
        return answer, question._replace(facts=tuple(facts[i] for i in used))

    def for_replay(self, whole: Question, core: Question) -> Question | None:
        """A small question that the kernel will get answered."""
        core = self._core(whole) or whole if whole.strategy.normalised else core
        if core.strategy.linear and not any(map(is_quantified, (*core.facts, core.doubt))):
            return core.scaled(_MARGIN)  # z3 decides such a question, in any context
        return next(filter(self._replays, self._candidates(whole, core)), None)

    def _core(self, question: Question) -> Question | None:
        answer, core = self.ask(
            question._replace(strategy=question.strategy._replace(normalised=False))
        )
        return core._replace(strategy=question.strategy) if answer == "unsat" else None

    def _replays(self, question: Question) -> bool:
        script = self.symbols.script([*question.facts, question.doubt], question.strategy.linear)
        return is_unsatisfiable(script, question.strategy, self.effort)

    def _candidates(self, whole: Question, core: Question) -> Iterator[Question]:
        """An assertion that is not in a core may have supplied a term, which z3 must then guess."""
        if whole.strategy.restraint:
            yield core.scaled(_MARGIN)
            kept = (each for each in whole.facts if each in core.facts or not is_quantified(each))
            yield whole._replace(facts=tuple(kept)).scaled(_MARGIN)
            yield self._cut_down(whole, frozenset(core.facts)).scaled(_MARGIN)
        elif core != whole or not whole.strategy.normalised:
            yield from _ways(core)
        yield from _ways(self._cut_down(whole))
        yield from _ways(whole)

    def _cut_down(self, question: Question, core: frozenset[Smt] = frozenset()) -> Question:
        """By leaving out ever smaller runs of the assertions that are not in the core."""
        others: Sequence[Smt] = [each for each in question.facts if each not in core]
        run, cuts, most = (len(others) + 1) // 2, 0, _MOST_CUTS // (1 + bool(core))
        while run and cuts < most:
            start = 0
            while start < len(others) and cuts < most:
                rest, cuts = (*others[:start], *others[start + run :]), cuts + 1
                kept = core.union(rest)
                smaller = question._replace(facts=tuple(f for f in question.facts if f in kept))
                if self.ask(smaller.scaled(1 if core else _QUICK))[0] == "unsat":
                    question, others = smaller, rest
                else:
                    start += run
            run //= 2
        return question


def _ways(question: Question) -> Iterator[Question]:
    own = question.scaled(_MARGIN).strategy
    for strategy in dict.fromkeys(
        (own, own._replace(models=True), own._replace(normalised=not own.normalised))
    ):
        yield question._replace(strategy=strategy)
