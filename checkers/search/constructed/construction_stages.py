"""The stages that make up codes for a statement: by construction, in pairs, and by local search."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import partial

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.elaborator import elaborate
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.terms import Number
from codelemma._core.checkers.elaboration.traversal import names_applied, walk_definitions
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.search import budgets
from codelemma._core.checkers.search.constructed import circulants, tabu
from codelemma._core.checkers.search.constructed.candidates import Candidate
from codelemma._core.checkers.search.constructed.local_search import Climb
from codelemma._core.checkers.search.constructed.probes import Agenda, Prober
from codelemma._core.checkers.search.constructed.repertoire import Screened, by_outlook
from codelemma._core.checkers.search.constructed.screens import Outlook, Screen
from codelemma._core.checkers.search.constructed.twins import Twins
from codelemma._core.checkers.search.domains.walk import Found, Values
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.codes.code import Code

_GREATEST_LISTED = 110  # in bulk: a generator matrix of about a hundred symbols


class Constructions:
    """`codes` are the statement's code variables. The first is the one that is constructed."""

    def __init__(self, prober: Prober, codes: list[Binder], effort: float) -> None:
        self.prober, self.codes, self.effort = prober, codes, effort
        self.names = [code.name for code in codes]
        self.screen = Screen(prober, codes[0])
        self.found = self._screened(self.screen)
        self.tried: set[Code] = set()

    def _screened(self, screen: Screen) -> Screened:
        given = (n for n in self.prober.given.values() if type(n) is int and n > 1)
        with self.prober.meter.allowing(budgets.ONE_INSTANCE):
            landmarks = [*self.prober.plan.landmarks, *given]
            return by_outlook(screen, landmarks, budgets.SCREENING * self.effort)

    def try_suspects(self) -> None:
        """Those whose designed parameters break a claim."""
        self._try(Outlook.DAMNING, budgets.DAMNING, budgets.ROOMS)
        self._try(Outlook.SUSPECT, budgets.CONSTRUCTED, budgets.ROOMS)

    def try_the_rest(self) -> None:
        self._try(Outlook.OPEN, budgets.CONSTRUCTED / len(self.names), budgets.ROOMS[:-1])
        self._try(Outlook.HARMLESS, budgets.CONSTRUCTED / 8, budgets.ROOMS[:1])

    def try_pairs(self) -> None:
        if len(self.names) > 1:
            twins, seconds = Twins(self.prober, *self.names[:2]), self.found
            if not twins.is_symmetric:
                seconds = self._screened(Screen(self.prober, self.codes[1]))
            budget = budgets.PAIRS * self.effort
            twins.search(self.screen, _promising(self.found), _promising(seconds), budget)

    def try_circulants(self) -> None:
        if not self.prober.plan.assumed.isdisjoint(("is_self_dual", "dual")):
            codes = circulants.self_dual_codes(self.screen, self.prober.random)
            self._try_drawn(codes, budgets.CIRCULANTS)

    def search_locally(self) -> None:
        if not self.screen.is_linear:
            parts = list(walk_definitions(self.prober.statement.terms))
            terms = names_applied(parts)
            numbers = sorted({int(part.value) for part in parts if isinstance(part, Number)})
            self._try_drawn(tabu.codes(self.screen, terms, numbers), budgets.TABU)
        climb = Climb(self.prober, self.names[0], self.screen.is_linear)
        climb.search(budgets.CLIMBING * self.effort)

    def _try(self, outlook: Outlook, budget: float, rooms: tuple[int, ...]) -> None:
        agenda = Agenda(self.prober, rooms)
        for members in self.found[outlook].values():
            agenda.add([partial(self._attempt, candidate) for candidate in members])
        agenda.run(budget * self.effort)

    def _try_drawn(self, codes: Iterable[Code | None], budget: float) -> None:
        deadline = self.prober.meter.work + budget * self.effort
        for code in codes:
            if code is not None and code not in self.tried:
                self.tried.add(code)
                if not self.prober.fits({self.names[0]: code}, budgets.ROOM_FOR_DRAWN):
                    self.prober.tally.too_large += 1
            if self.prober.meter.work > deadline:
                break

    def _attempt(self, candidate: Candidate, room: int) -> bool:
        if candidate.price > room * budgets.ONE_INSTANCE:
            return False
        code = self.prober.code(candidate)
        if code is None or code in self.tried:
            return True
        try:
            is_done = self.prober.fits({self.names[0]: code}, room)
        except Found:
            for part in candidate.parts:  # if a part fails too, it is the shorter answer
                self._attempt(part, 4 * room)
            raise
        if is_done:
            self.tried.add(code)
        return is_done

    def is_long(self, value: Value) -> bool:
        """Whether it reads far better as its construction than any smaller code would as a list."""
        is_made = isinstance(value, Code) and value in self.prober.origins
        return is_made and costs.bulk(value) > _GREATEST_LISTED

    def labels(self, values: Values, scope: Scope | None) -> dict[str, str]:
        """The constructions that are shorter than a listing, and that paste into the scope."""
        labels = {}
        for name in self.names:
            code = values[name]
            if isinstance(code, Code) and (candidate := self.prober.origins.get(code)):
                is_shorter = self.is_long(code) or len(candidate.text) < len(value_text(code))
                if is_shorter and _pasted(candidate.text, scope) == code:
                    labels[name] = candidate.text
        return labels


def _promising(found: Screened) -> list[Candidate]:
    kinds = (kinds for outlook, kinds in found.items() if outlook != Outlook.HARMLESS)
    return [code for each in kinds for members in each.values() for code in members]


def _pasted(text: str, scope: Scope | None) -> Value | None:
    """A user's own definition may have given one of the names another meaning."""
    with suppress(InputError):
        return evaluate(elaborate(parse_expression(text), scope))
    return None
