"""Looks for a question that z3 can answer, among parts of what is known."""

from __future__ import annotations

import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from enum import IntEnum
from functools import cache, partial
from typing import NamedTuple

from codelemma._core.checkers.kernel import obligations
from codelemma._core.checkers.kernel.obligations import Answer, Strategy
from codelemma._core.checkers.kernel.smt import NONLINEAR, Smt, pieces
from codelemma._core.checkers.kernel.sorts import Refused, require
from codelemma._core.checkers.kernel.terms import Term, Variable, substitute, walk
from codelemma._core.checkers.kernel.translation import Translation
from codelemma._core.checkers.tactics.automatic import Automatic, Offer
from codelemma._core.checkers.tactics.derivations import Arguments, Derivation, Law
from codelemma._core.checkers.tactics.unsat_cores import Question, Questioner

# What all the questions of one step may cost: one for each character, and more if unanswered.
_ALLOWANCE, _UNANSWERED = 10_000_000, 200_000
_GENERAL = 4  # most of a question with general laws goes unused, and costs this much less
_MATCH = Strategy(linear=True, normalised=False)
Source = Term | Offer | None  # a fact, a law, or the goal itself


class Depth(IntEnum):
    """How hard to try. `FIRST` gives up early, and the last two suit many general laws."""

    QUICK, FIRST, PLAIN, FULL, MATCHING, MODELS = range(6)


class Said(NamedTuple):
    """Where an assertion comes from. A costly one is left out of the first attempts."""

    source: Source
    is_costly: bool


Assertions = dict[Smt, Said]


class Unproved(Refused):
    """`definedness` says that the doubt is whether the formula has a value at all."""

    def __init__(self, formula: Term, answer: Answer, definedness: bool) -> None:
        super().__init__("The solver did not prove this.")
        self.formula, self.answer, self.definedness = formula, answer, definedness


class SolverSearch:
    """Serves one proof, so that its answers do not depend on what else has been checked."""

    def __init__(self, automatic: Automatic, effort: float = 1) -> None:
        self.automatic, self.effort = automatic, effort
        self.spent = 0.0  # Set it to 0 to begin a step.
        self.is_probing = False  # Set it to ask without wanting a derivation.
        self.translation = Translation(automatic.rewrites.values())
        self._answers: dict[Question, Question | Answer] = {}
        self._questioner = Questioner(self.translation.symbols, effort)
        self._reached = cache(lambda fact: frozenset(obligations.reached(fact)))
        self._said: dict[Term | Law, Assertions] = {}
        self._offered: dict[Offer, list[Smt]] = {}

    def spend(self, cost: int) -> None:
        self.spent += cost
        require(self.spent <= _ALLOWANCE * self.effort, "This step takes too much work. Divide it.")

    def establish(
        self,
        goal: Term,
        facts: Mapping[Term, Derivation],
        laws: Sequence[Law],
        hints: Sequence[Term],
        depth: Depth,
    ) -> Derivation:
        """Raises Unproved unless the goal holds wherever the facts do. Hints are tried first."""
        self.spend(0)
        defined = frozenset[Term]().union(*map(self._reached, facts))
        truths, sure, false = obligations.denials(self.translation, goal, defined)
        own = _merged(self.automatic_assertions(goal), self._from(None, truths))
        known = _merged(own, *map(self.assertions, facts), *map(self.assertions, laws))
        cited = () if depth >= Depth.MATCHING else laws
        near = _merged(own, *map(self.assertions, hints), *map(self.assertions, cited))
        questions: list[Question | None] = []
        for index, doubt in enumerate(obligations.doubts(sure, false, known)):
            found = None if doubt == "false" else self._refuted(doubt, known, near, depth)
            if isinstance(found, str):
                raise Unproved(goal, found, definedness=index == 0)
            questions.append(found)
        return Derivation(
            "solve", (), goal, settle=partial(self._settled, goal, facts, known, sure, questions)
        )

    def assertions(self, known: Term | Law) -> Assertions:
        if known not in self._said:
            source, formulas = (known, [known]) if isinstance(known, Term) else _offer_of(known)
            is_written = isinstance(known, Term) or known.pattern is None
            self._said[known] = _merged(
                *(self.automatic_assertions(each, is_written) for each in formulas),
                self._from(source, self._translated(source)),
            )
        return self._said[known]

    def _translated(self, source: Term | Offer) -> list[Smt]:
        try:
            return obligations.assertions(
                self.translation, source.law if isinstance(source, Offer) else source
            )
        except Refused:
            return []  # Forgetting a fact is always safe.

    def _from(self, source: Source, assertions: Sequence[Smt], is_late: bool = False) -> Assertions:
        return {
            each: Said(source, is_late or each in self.translation.costly) for each in assertions
        }

    def automatic_assertions(self, formula: Term, is_written: bool = True) -> Assertions:
        groups = []
        for offer, is_late in self.automatic.offers(formula, 0, is_written).items():
            if offer not in self._offered:
                self._offered[offer] = self._translated(offer)
            groups.append(self._from(offer, self._offered[offer], is_late))
        return _merged(*groups)

    def _refuted(
        self, doubt: Smt, known: Assertions, near: Assertions, depth: Depth
    ) -> Question | Answer:
        verdict: Answer = "unknown"
        ground = set(filter(is_ground, known))
        satisfiable: set[Smt] = set()
        exhausted: dict[Strategy, set[Smt]] = {}  # a part of these would run out of instances too
        for facts, strategy in _attempts(known, near, doubt, depth):
            if strategy in exhausted and exhausted[strategy].issuperset(facts):
                continue
            if satisfiable and satisfiable.issuperset(facts):
                continue
            answer = self._answer(Question(tuple(facts), doubt, strategy))
            if isinstance(answer, Question):
                return answer
            if answer == "unknown":
                self.spent += _UNANSWERED * strategy.scale
            if depth == Depth.MATCHING:
                verdict = answer
                exhausted |= {strategy: set(facts)} if answer == "sat" else {}
            if answer == "sat" and not strategy.linear:
                satisfiable = set(facts)
                verdict = "sat" if satisfiable >= ground else verdict
        return verdict

    def _answer(self, question: Question) -> Question | Answer:
        """If z3 refutes the doubt, this gives the question for the kernel."""
        size = sum(map(len, question.facts)) + len(question.doubt)
        self.spend(size // _GENERAL if question.strategy.restraint else size)
        if question not in self._answers:
            start = time.monotonic()
            answer, core = self._questioner.ask(question)
            if time.monotonic() - start >= obligations.LAST_RESORT_SECONDS * max(1, self.effort):
                self.spent += _ALLOWANCE * self.effort / 2
            if answer == "unsat" and self.is_probing:
                return question
            kept = self._questioner.for_replay(question, core) if answer == "unsat" else None
            self._answers[question] = kept or ("unknown" if answer == "unsat" else answer)
        return self._answers[question]

    def _settled(
        self,
        goal: Term,
        facts: Mapping[Term, Derivation],
        known: Assertions,
        sure: Smt,
        questions: Sequence[Question | None],
    ) -> tuple[Arguments, tuple[Derivation, ...]]:
        """The arguments of the kernel's rule, with only what the answers needed."""
        needed = [
            *(a for each in questions if each for a in each.facts),
            *(p for p in pieces(sure) if p in known),
        ]
        sources = dict.fromkeys(known[each].source for each in needed)
        for part in dict.fromkeys(walk(goal)):
            showing = [fact for fact in facts if part in self._reached(fact)] if part.args else []
            with suppress(Refused):
                if (
                    showing
                    and sources.keys().isdisjoint(showing)
                    and self.translation.encoding(part).sure != "true"
                ):
                    sources[showing[0]] = None
        used = [each for each in sources if isinstance(each, Term)]
        offers = [each for each in sources if isinstance(each, Offer)]
        assertions, _ = obligations.problem(
            self.translation, used, [each.law for each in offers], goal
        )
        number = {assertion: index for index, assertion in enumerate(assertions)}
        asked = [
            each and [[number[a] for a in each.facts if a in number], *each.strategy]
            for each in questions
        ]
        laws = [
            [o.derivation, [*zip(o.law.variables, o.law.values, strict=True)], o.law.pattern]
            for o in offers
        ]
        return (goal, used, laws, asked), tuple(facts[each] for each in used)


def _offer_of(law: Law) -> tuple[Offer, list[Term]]:
    """The law as the solver is given it, and its formulas."""
    values: dict[Variable, Term] = {
        x: Variable(f"#{i}", x.sort) for i, x in enumerate(law.variables)
    }
    pattern = law.pattern and substitute(law.pattern, values)
    given = obligations.Law(law.sequent, law.variables, tuple(values.values()), pattern)
    offer = Offer(given, law.derivation)
    return offer, [substitute(each, values) for each in (*law.premises, law.conclusion)]


def _merged(*groups: Assertions) -> Assertions:
    """An assertion is put down to an automatic lemma only if nothing else gives it."""
    merged: Assertions = {}
    for group in groups:
        for assertion, said in group.items():
            old = merged.setdefault(assertion, said)
            if old is not said:
                is_automatic = isinstance(old.source, Offer) and old.source.name
                merged[assertion] = Said(
                    said.source if is_automatic else old.source, old.is_costly and said.is_costly
                )
    return merged


def is_ground(assertion: Smt) -> bool:
    return "(forall " not in assertion


def _is_tame(assertion: Smt) -> bool:
    """Whether z3 can use it only where a pattern that we gave occurs."""
    return is_ground(assertion) or assertion.rfind(":pattern") > assertion.rfind(":weight")


def _is_linear(assertion: Smt) -> bool:
    return not any(f"({name} " in assertion for name in NONLINEAR)


def _attempts(
    known: Assertions, near: Assertions, doubt: Smt, depth: Depth
) -> Iterator[tuple[Sequence[Smt], Strategy]]:
    """Parts of what is known, the likeliest first."""
    if depth >= Depth.MATCHING:
        yield from (
            _matchings(known, near, doubt) if depth == Depth.MATCHING else _last(known, doubt)
        )
        return
    cheap = [each for each, said in known.items() if not said.is_costly]
    first = _MATCH._replace(scale=0.3)
    yield cheap, first._replace(restraint=4) if depth == Depth.FIRST else first
    ground = list(filter(is_ground, cheap))
    close = [each for each in ground if each in near or _is_linear(each)]
    choices = [close, ground, list(filter(is_ground, known))] if depth else [ground]
    for i, chosen in enumerate(choices):
        if chosen not in choices[:i] and (i == 2 or not all(map(_is_linear, [*chosen, doubt]))):
            yield chosen, Strategy(1 if depth else 0.3)
    if depth == Depth.FULL:
        yield choices[2], Strategy()
        yield [*known], Strategy(0.5, linear=True, normalised=False, models=True)
        yield [*known], Strategy(models=True)
        if not all(map(_is_linear, [*ground, doubt])):
            yield close, Strategy(seed=1)
            yield close, Strategy(normalised=False)
            yield ground, Strategy(2, seed=2)
        # z3 is erratic where products meet quantifiers, so another start may succeed.
        if not all(map(_is_linear, [*known, doubt])):
            yield cheap, Strategy(normalised=False)
            yield [*known], Strategy(2, normalised=False, seed=1)
            yield [*known], Strategy(2, models=True, seed=2)


def _matchings(
    known: Assertions, near: Assertions, doubt: Smt
) -> Iterator[tuple[Sequence[Smt], Strategy]]:
    """A fact such as `all(u + v in C ...)` can feed itself, so it comes late, and restrained."""
    useful = [each for each, said in known.items() if not said.is_costly or each in near]
    tame, ground = ([*filter(test, useful)] for test in (_is_tame, is_ground))
    named = [
        a for a in useful if a in near or is_ground(a) or not isinstance(known[a].source, Term)
    ]
    yield tame, _MATCH._replace(restraint=4)
    for strategy in (_MATCH._replace(restraint=2, merged=True), _MATCH._replace(restraint=3)):
        yield from ((chosen, strategy) for chosen in (useful, named) if chosen != tame)
    if not all(map(_is_linear, [*ground, doubt])):
        yield ground, Strategy(0.5)
        yield useful, _MATCH._replace(linear=False, restraint=4)


def _last(known: Assertions, doubt: Smt) -> Iterator[tuple[Sequence[Smt], Strategy]]:
    if not all(map(_is_linear, [*known, doubt])):
        yield [*known], _MATCH._replace(linear=False, restraint=2, merged=True)
    yield [*known], _MATCH._replace(restraint=2)
    yield [*known], _MATCH._replace(restraint=1, models=True)
