"""Terms that are sums: sizes, weights, dot products, values of polynomials."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import (
    TRUE,
    Binder,
    Bound,
    Term,
)
from codelemma._core.checkers.tactics import guesses, sum_laws
from codelemma._core.checkers.tactics.closer.parts import (
    body_of,
    condition_of,
)
from codelemma._core.checkers.tactics.closer.sizes import of_pairs, written_out
from codelemma._core.checkers.tactics.closer.triggers import Triggers, right_side
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import binder_of, is_total, name_of

_OF_SETS = ("union", "intersection", "difference")
MEASURES = ("weight", "distance")


class View(NamedTuple):
    """A term as a sum, by these laws."""

    total: Term
    laws: tuple[Law, ...] = ()

    @property
    def terms(self) -> Binder:
        return binder_of(self.total)


def is_sum(term: Term) -> bool:
    """Of numbers, or of anything else."""
    return guesses.is_aggregate(term) and name_of(term) in ("sum", "sum_of")


class Views:
    """Unless it `measures`, it leaves weights and distances as they are.

    Among the `facts` it looks for the members of a set, such as those of a punctured code.
    """

    def __init__(
        self, context: Context, triggers: Triggers, measures: bool, facts: Sequence[Term]
    ) -> None:
        self.context, self.triggers, self.measures = context, triggers, measures
        self.written_out = written_out(facts)

    def of(self, term: Term) -> View | None:
        return next(self.all_of(term), None)

    def all_of(self, term: Term) -> Iterator[View]:
        is_plain = is_sum(term)
        with suppress(Refused):
            for law, value in self._steps(term):
                for view in self.all_of(value):
                    is_plain = False
                    yield View(view.total, (law, *view.laws))
        if is_plain:
            yield View(term)

    def _steps(self, term: Term) -> Iterator[tuple[Law, Term]]:
        lemma = partial(sum_laws.lemma, self.context)
        members = term.args[0] if term.head == "size" else None
        if members and members.head == "set" and isinstance(members, Binder):
            if members.args[2] == Bound(0, members.members):
                law = sum_laws.counting(self.context, members)
                yield law, law.conclusion.args[1]
            else:
                given = {"p": condition_of(members), "f": body_of(members)}
                law = lemma("size_of_a_mapped_subset", S=members.domain, **given)
                yield law, law.conclusion.args[0].args[1]
        elif members and name_of(members) in _OF_SETS and (whole := self._whole(members)):
            yield (law := lemma("size_of_a_part", S=members, R=whole)), law.conclusion.args[1]
        elif members and members.sort.name == "Set":
            yield (law := lemma("size_as_a_sum", S=members)), law.conclusion.args[1]
        elif is_total(term) and is_sum(term):
            yield from self._over_an_image(binder_of(term))
        elif is_sum(term):
            terms = binder_of(term)
            if terms.args[1] != TRUE and term.sort.name == "Element":
                given = {"p": condition_of(terms), "f": body_of(terms)}
                law = lemma("sum_of_elements_under_a_condition", S=terms.domain, **given)
                yield law, law.conclusion.args[1]
        elif name_of(term) == "*" and [a.sort.name for a in term.args] == ["Int", "Element"]:
            yield from self._multiples(*term.args)
        elif self.measures or name_of(term) not in MEASURES:
            for law in self.triggers.instances("sums", term):
                if value := right_side(law, term):
                    yield law, value

    def _whole(self, members: Term) -> Term | None:
        """The set from which those of a union, an intersection or a difference are taken."""
        if name_of(members) in _OF_SETS:
            return self._whole(members.args[0])
        subset = members if isinstance(members, Binder) else self.written_out.get(members)
        is_subset = subset and subset.head == "set" and subset.args[2] == Bound(0, subset.members)
        return subset.domain if subset and is_subset else None

    def _over_an_image(self, terms: Binder) -> Iterator[tuple[Law, Term]]:
        image = terms.domain if isinstance(terms.domain, Binder) else None
        pairs = image or self.written_out.get(terms.domain)
        lemma = partial(sum_laws.lemma, self.context, g=body_of(terms))
        if image and image.head == "set":
            law = lemma(
                "sum_over_an_image", S=image.domain, p=condition_of(image), f=body_of(image)
            )
            yield law, law.conclusion.args[1]
        elif pairs and (given := of_pairs(pairs)):
            yield (law := lemma("sum_over_an_image_of_pairs", **given)), law.conclusion.args[1]

    def _multiples(self, count: Term, element: Term) -> Iterator[tuple[Law, Term]]:
        if count.head != "size" and (view := self.of(count)):
            given = {"S": view.terms.domain, "f": body_of(view.terms), "a": element}
            law = sum_laws.lemma(self.context, "count_as_a_sum_of_elements", **given)  # type: ignore[arg-type]
            yield law, law.conclusion.args[1]
