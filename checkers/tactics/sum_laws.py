"""The rules for sums, products and collections. Each is an instance of a lemma of the base."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from codelemma._core.checkers.elaboration.construction import fresh as unused
from codelemma._core.checkers.kernel.sorts import INT, RAT, REAL, Refused, require
from codelemma._core.checkers.kernel.terms import (
    ONE,
    TRUE,
    Apply,
    Binder,
    Bound,
    Function,
    Symbol,
    Term,
    bind,
    conjuncts,
    defined,
    fresh,
    substitute,
)
from codelemma._core.checkers.lowering.kernel_terms import UNITS
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law, sorts_for, trivial
from codelemma._core.checkers.tactics.guesses import binder_of, is_total, limits
from codelemma._core.checkers.tactics.solver_search import Depth

_NOUNS = {"sum": "sum", "prod": "product"}
_RELATIONS = {"=": "equal", "<=": "at_most", "<": "below"}


def lemma(
    context: Context, name: str, names: Mapping[str, str] | None = None, /, **given: Term | Function
) -> Law:
    law = context.prover.base_lemma(name, names)
    return law.at({variable: given[variable.name] for variable in law.free})


def _function(binder: Binder, part: int = 2) -> Function:
    member = fresh(binder.members)
    return Function((member,), binder.body_at(member) if part == 2 else binder.condition_at(member))


def _parts(total: Term, distinct: bool = False) -> tuple[str, Binder]:
    """The noun for a sum or product, and its terms."""
    require(is_total(total), "This needs a sum or a product of numbers.")
    terms = binder_of(total)
    require(not distinct or terms.domain.sort.name == "Set", "A list may repeat its members.")
    return _NOUNS[str(total.head)], terms


def _named(context: Context, **binders: Binder) -> dict[str, str]:
    """A citation may mention the variable of a sum, so the premises of a rule keep its name."""
    return {own: unused(binder.name, context.variables) for own, binder in binders.items()}


def compare(context: Context, left: Term, relation: str, right: Term, same_range: bool) -> Law:
    """Term by term. A term outside the other range is compared with 0, or in a product with 1."""
    (noun, first), (other, second) = _parts(left, not same_range), _parts(right, not same_range)
    require(noun == other and first.members == second.members, "These differ in kind.")
    require(relation != "<" or noun == "sum", "No such rule.")
    name = f"{noun}_{_RELATIONS[relation]}_termwise{'' if same_range else '_across_ranges'}"
    return lemma(
        context,
        name,
        _named(context, x=first),
        S=first.domain,
        R=second.domain,
        f=_function(first),
        g=_function(second),
    )


def congruence(context: Context, left: Term, right: Term) -> Law:
    """Any two aggregates of one kind agree if they run alike and their terms agree."""
    first, second = binder_of(left), binder_of(right)
    require(
        first.head == second.head and first.head not in ("concat", "union"), "These differ in kind."
    )
    require(first.domain.sort == second.domain.sort, "These run over different sorts.")
    functions = {
        "f": _function(first),
        "g": _function(second),
        "p": _function(first, 1),
        "r": _function(second, 1),
    }
    return lemma(
        context,
        f"{first.head}_congruence",
        _named(context, x=first),
        S=first.domain,
        R=second.domain,
        **functions,
    )


def extensionality(context: Context, left: Term, right: Term, name: str) -> Law:
    """Sets and codes are equal if their members are; words and lists, if their entries are."""
    names = dict.fromkeys("xi", unused(name, context.variables))
    return lemma(context, f"{left.sort.name.lower()}_extensionality", names, u=left, v=right)


def split(context: Context, total: Term, middle: Term) -> Law:
    noun, terms = _parts(total)
    ends = limits(total)
    if not ends:
        raise Refused("This needs a range a..b.")
    return lemma(
        context,
        f"{noun}_in_two_parts",
        _named(context, x=terms),
        a=ends[0],
        b=ends[1],
        m=middle,
        f=_function(terms),
    )


def empty(context: Context, total: Term) -> Law:
    noun, terms = _parts(total)
    return lemma(context, f"empty_{noun}", S=terms.domain, f=_function(terms))


def _at_member(context: Context, name: str, total: Term, member: Term) -> Law:
    noun, terms = _parts(total, distinct=True)
    # The sort is settled first, since the member may be a fraction that stands for a whole number.
    any_member, names = fresh(terms.members), _named(context, x=terms)
    law = lemma(context, name.format(noun), names, S=terms.domain, f=_function(terms), a=any_member)
    return law.at({any_member: member})


def single(context: Context, total: Term, member: Term) -> Law:
    return _at_member(context, "{}_of_one_term", total, member)


def isolate(context: Context, total: Term, member: Term, alone: bool) -> Law:
    """One term and the others; or with `alone`, one term where the others change nothing."""
    return _at_member(
        context,
        "{}_with_one_term_that_counts" if alone else "{}_with_one_term_apart",
        total,
        member,
    )


def _filtered(term: Term, total: Term) -> tuple[Term, Term]:
    """The condition under which a term counts, and the term then."""
    if term.head == "if" and term.args[2] == UNITS[str(total.head)]:
        return term.args[0], term.args[1]
    return TRUE, term


def exchange(context: Context, total: Term) -> Law:
    noun, outer = _parts(total)
    x = fresh(outer.members)
    kept, body = _filtered(outer.body_at(x), total)
    require(body.head == total.head, "This needs a double sum.")
    inner = _parts(body)[1]
    require(x not in inner.domain.free, "The inner range depends on the outer variable.")
    y = fresh(inner.members)
    name = f"{noun}s_commute{'' if kept == TRUE else '_under_a_condition'}"
    functions = {"f": Function((x, y), inner.body_at(y)), "p": Function((x,), kept)}
    return lemma(
        context,
        name,
        _named(context, x=outer, y=inner),
        S=outer.domain,
        R=inner.domain,
        **functions,
    )


class _Side(NamedTuple):
    """A sum, as its range, the condition under which a term counts, and the term then."""

    domain: Term
    counts: Function
    term: Function

    @staticmethod
    def of(total: Term) -> _Side:
        terms = _parts(total, distinct=True)[1]
        member = fresh(terms.members)
        parts = (Function((member,), part) for part in _filtered(terms.body_at(member), total))
        return _Side(terms.domain, *parts)

    def is_whole(self, value: Function, name: str) -> Term:
        """The map has a whole value at each member that counts."""
        member = fresh(self.domain.sort.args[0], name)
        counts, image = (
            substitute(f.body, {f.parameters[0]: member}) for f in (self.counts, value)
        )
        return bind(
            "all", member, self.domain, Apply("implies", counts, Apply("is_integer", image))
        )

    def rounded(self, value: Function) -> Function:
        """A map into this range, such as i/2, may have whole values only where they count."""
        is_wider = self.domain.sort.args[0] == INT and value.body.sort in (RAT, REAL)
        return Function(value.parameters, Apply("floor", value.body)) if is_wider else value


def reindex(
    context: Context,
    source: Term,
    relation: str,
    target: Term,
    image: Function,
    back: Function | None,
) -> Law:
    """`image` takes the terms of one sum to those of the other, and `back` undoes it.

    For `=` it is onto; for `<=` only one to one.
    """
    left, right, noun = _Side.of(source), _Side.of(target), _NOUNS[str(source.head)]
    require(source.head == target.head and (relation == "=" or noun == "sum"), "No such rule.")
    names = _named(context, x=binder_of(source), y=binder_of(target))
    names["z"] = unused(names["x"], {*context.variables, *names.values()})
    name = f"{noun}_{_RELATIONS[relation]}_by_{'inverse_maps' if back else 'a_map'}"
    general = context.prover.base_lemma(name, names)
    given: dict[str, Term | Function] = {"h": image, "k": back or image}
    given |= {"S": left.domain, "p": left.counts, "f": left.term}
    given |= {"R": right.domain, "r": right.counts, "g": right.term}
    rounded = given | {"h": right.rounded(image), "k": left.rounded(back or image)}
    as_given, as_rounded = ({x: each[x.name] for x in general.free} for each in (given, rounded))
    laws = [general.at(as_rounded)]
    for side in (left, right):
        if side.counts.body == TRUE:
            laws.append(lemma(context, f"{noun}_with_no_condition", S=side.domain, f=side.term))
    if as_given == as_rounded and not laws[1:]:
        return laws[0]
    premises = [defined(source), defined(target)]
    if rounded["h"] != image:
        premises.append(left.is_whole(image, names["x"]))
    if back and rounded["k"] != back and relation == "=":
        premises.append(right.is_whole(back, names["y"]))
    premises += (substitute(each, as_given, sorts_for(as_rounded)) for each in general.premises[2:])
    return _restated(context, laws, premises, Apply(relation, source, target))


def _restated(context: Context, laws: list[Law], premises: list[Term], conclusion: Term) -> Law:
    """A law in the form that a proof would state it, from others that say the same."""
    facts = {each: trivial(each).derivation for each in conjuncts(*premises)}
    return Law(
        context.search.establish(conclusion, facts, laws, [], Depth.FULL), tuple(facts), conclusion
    )


def distribute(context: Context, total: Term) -> Law:
    """A product of a constant, of products, of powers of one base, or of two constants."""
    noun, terms = _parts(total)
    require(noun == "product", "This needs a product.")
    x = fresh(terms.members)
    term, names = terms.body_at(x), _named(context, x=terms)

    def constant(*parts: Term) -> bool:
        return not any(x in part.free for part in parts)

    if constant(term):
        return lemma(context, "product_of_a_constant", names, S=terms.domain, a=term)
    parts = [Function((x,), part) for part in term.args]
    if term.head == "*":
        return lemma(context, "product_of_products", names, S=terms.domain, f=parts[0], g=parts[1])
    if term.head == "^" and constant(term.args[0]):
        return lemma(
            context, "product_of_powers", names, S=terms.domain, a=term.args[0], f=parts[1]
        )
    require(term.head == "if" and constant(*term.args[1:]), "This product does not come apart.")
    return lemma(
        context,
        "product_of_two_constants",
        names,
        S=terms.domain,
        p=parts[0],
        a=term.args[1],
        b=term.args[2],
    )


def multiply_out(context: Context, total: Term) -> Law:
    """A product over 1..n of sums over an alphabet is a sum over the words of length n."""
    noun, factors = _parts(total)
    wanted = "This needs a product over 1..n of sums over an alphabet."
    i, ends = fresh(factors.members), limits(total)
    require(
        noun == "product" and ends and ends[0] == ONE and factors.body_at(i).head == "sum", wanted
    )
    terms = _parts(factors.body_at(i))[1]
    symbols, a = terms.domain, fresh(terms.members)
    is_alphabet = isinstance(symbols.head, Symbol) and symbols.head.name == "set(Alphabet)"
    require(is_alphabet and i not in symbols.free, wanted)
    assert ends
    names = {
        **_named(context, i=factors, a=terms),
        "w": unused("w", {*context.variables, factors.name, terms.name}),
    }
    return lemma(
        context,
        "product_of_sums",
        names,
        n=ends[1],
        F=symbols.args[0],
        f=Function((i, a), terms.body_at(a)),
    )


def counting(context: Context, members: Binder) -> Law:
    """The size of `{x for x in S if F}`, as a sum."""
    is_subset = members.head == "set" and members.args[2] == Bound(0, members.members)
    require(is_subset and members.domain.sort.name == "Set", "This is no subset.")
    name = "size_of_a_copy" if members.args[1] == TRUE else "size_of_a_subset"
    return lemma(
        context, name, _named(context, x=members), S=members.domain, p=_function(members, 1)
    )
