"""The rules for sums of elements, words and polynomials. Each is an instance of a lemma."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from codelemma._core.checkers.elaboration.statements import Rule
from codelemma._core.checkers.kernel.sorts import NUMBERS, Refused, require
from codelemma._core.checkers.kernel.terms import Function, Term
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.checkers.tactics import guesses, sum_laws
from codelemma._core.checkers.tactics.closer import sizes
from codelemma._core.checkers.tactics.closer.parts import (
    Steps,
    body_of,
    ground_parts,
    those_that_fit,
)
from codelemma._core.checkers.tactics.closer.views import Views, is_sum
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import binder_of


def _sums(goal: Term) -> list[Term]:
    return [each for each in ground_parts([goal]) if is_sum(each) and each.sort not in NUMBERS]


def with_shapes(steps: Steps, context: Context, goal: Term) -> Context:
    """Such a sum has a value only if its terms agree in shape, which is best shown term by term."""
    for law in those_that_fit(sizes.shapes_of_sums(context, _sums(goal)[::-1])):
        if not law.variables and not context.knows(law.conclusion):
            with suppress(Refused):
                context = steps.by_law(context, law)
    return context


def comparison(context: Context, left: Term, right: Term, is_same_range: bool) -> Law:
    """Two sums are equal term by term."""
    first, second = binder_of(left), binder_of(right)
    if left.sort in NUMBERS:
        return sum_laws.compare(context, left, "=", right, is_same_range)
    if is_same_range or left.sort.name != "Element":
        return sum_laws.congruence(context, left, right)
    given = {"f": body_of(first), "g": body_of(second)}
    name = "sums_of_elements_across_ranges"
    return sum_laws.lemma(
        context, name, {"x": first.name}, S=first.domain, R=second.domain, **given
    )


def reindexing(context: Context, left: Term, right: Term, image: Function) -> Law:
    if left.sort in NUMBERS:
        return sum_laws.reindex(context, left, "=", right, image, None)
    first, second = binder_of(left), binder_of(right)
    given = {"f": body_of(first), "g": body_of(second), "h": image}
    name = "sums_of_elements_by_a_map"
    return sum_laws.lemma(
        context, name, {"x": first.name}, S=first.domain, R=second.domain, **given
    )


def cut(context: Context, total: Term, middle: Term) -> list[Law]:
    """A sum over a range in two parts, and then each part as one term, in case it has just one."""
    ends, term = guesses.limits(total), body_of(binder_of(total))
    require(ends, "This needs a range a..b.")
    assert ends
    if total.sort in NUMBERS:
        law = sum_laws.split(context, total, middle)
        pieces = law.conclusion.args[1].args
        return [law, *(sum_laws.single(context, *each) for each in zip(pieces, ends, strict=True))]
    noun = total.sort.name.lower()
    law = sum_laws.lemma(
        context, f"sum_of_{noun}s_in_two_parts", a=ends[0], b=ends[1], m=middle, f=term
    )
    return [
        law,
        *(sum_laws.lemma(context, f"{noun}_sum_of_one_term", a=end, f=term) for end in ends),
    ]


def applies(reason: Reason, goal: Term) -> bool:
    return reason.name in (Rule.REINDEX, Rule.SPLIT, Rule.ISOLATE) and bool(_sums(goal))


def by_rule(
    steps: Steps, views: Views, goal: Term, reason: Reason, reasons: Sequence[Reason]
) -> Context:
    context = with_shapes(steps, views.context, goal)
    if reason.name != Rule.SPLIT and goal.head == "=" and goal.args[0].sort.name != "Element":
        law = sizes.extensionality(context, *goal.args)
        return steps.apply(context, law, lambda inner, each: steps.prove(inner, each, reasons))
    found = [view for t in ground_parts([goal]) if t.sort not in NUMBERS and (view := views.of(t))]
    for law in (law for view in found for law in view.laws):
        context = context.use(law)
    totals = list(dict.fromkeys(view.total for view in found))
    if reason.name == Rule.REINDEX:
        elements = [each for each in totals if each.sort.name == "Element"]
        return _reindexed(steps, context, elements, reason, [r for r in reasons if r is not reason])
    given = steps.reasons.arguments(reason, context)
    for total in totals:
        terms, ends = binder_of(total), guesses.limits(total)
        for member in given or ([guesses.before(ends[1]), ends[0]] if ends else []):
            with suppress(Refused):
                if reason.name == Rule.SPLIT:
                    law, *singles = cut(context, total, member)
                else:
                    name, singles = "sum_of_elements_with_one_apart", []
                    law = sum_laws.lemma(context, name, S=terms.domain, f=body_of(terms), a=member)
                context = steps.by_law(context, law)
                for each in singles:
                    context = context.use(each)
    return context


def _reindexed(
    steps: Steps, context: Context, totals: Sequence[Term], reason: Reason, others: Sequence[Reason]
) -> Context:
    def attempt(source: Term, target: Term) -> Context:
        image, _ = steps.reasons.maps(reason, context, source, target)
        law = reindexing(context, source, target, image)
        return steps.apply(context, law, lambda inner, each: steps.prove(inner, each, others))

    require(totals[1:], "`reindex` needs a sum on each side.")
    with suppress(Refused):
        return attempt(totals[1], totals[0])
    return attempt(totals[0], totals[1])
