"""The rules for finite sums, products, collections and definitions. Each gives a law."""

from __future__ import annotations

from collections.abc import Container, Mapping

from codelemma._core.checkers.elaboration.construction import (
    call,
    connect,
    fresh,
    implication,
    map_parts,
    negation,
    over,
)
from codelemma._core.checkers.elaboration.schemas import definition_of, fill
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    TRUE,
    ZERO,
    Aggregate,
    Call,
    Conditional,
    Fold,
    Logic,
    Term,
    Use,
    Variable,
    member_of,
)
from codelemma._core.checkers.elaboration.traversal import (
    is_call,
    is_connective,
    is_simple,
    reading_builds,
)
from codelemma._core.checkers.kernel.axioms import CLOSED_FORMS, REMINDERS
from codelemma._core.checkers.kernel.laws import (
    UNITS,
    Law,
    body_at,
    canonical,
    defined,
    put,
    require,
    require_order,
)
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.sorts import Sorts

_JOINS = {Fold.SUM: "+", Fold.PROD: "*"}


def suits(value: Term, wanted: Sort) -> tuple[Term, ...]:
    """What must hold for the value to stand for a variable of that sort."""
    sort = value.sort
    if wanted == sorts.INT and sort in (sorts.RAT, sorts.REAL):
        return (call("is_integer", value),)
    require(sorts.fits(sort, wanted), f"A value of sort {wanted} is needed, not {sort}.")
    require(_keeps_sums(sort, wanted), f"An empty collection cannot stand for a {wanted} here.")
    return (defined(value),)


def _keeps_sums(sort: Sort, wanted: Sort) -> bool:
    """A sum over `{}` is the number 0, but a sum of no words, say, is undefined."""
    if sort == sorts.NOTHING:
        return wanted in (sort, *sorts.NUMBERS)
    return all(map(_keeps_sums, sort.args, wanted.args))


def require_extensional(members: Sort, *formulas: Term) -> None:
    """A code that equals a member of a collection need not have been built as the member was."""
    name = reading_builds(formulas) if "Code" in str(members) else None
    require(not name, f"Proofs cannot use `{name}` here: it depends on how a code was built.")


def _require_in_view(bound: Sorts, *terms: Term) -> None:
    """A name that is fresh for `bound` then captures nothing in them."""
    require(all(term.free <= bound.items() for term in terms), "A name has no meaning here.")


def _require_alike(first: Sort, second: Sort) -> None:
    """An element may equal two integers, so `=` between sorts is no true equality."""
    require(sorts.join(first, second), f"A value of sort {first} is needed, not {second}.")


def _parts(
    bound: Sorts, total: Aggregate, distinct: bool = False
) -> tuple[Variable, Term, Term, Sort]:
    """A fresh name for the variable of a sum or product, its range, its term, and its sort."""
    _require_in_view(bound, total)
    numeric = is_simple(total, *UNITS) and total.sort in sorts.NUMBERS
    require(numeric, "This needs a sum or a product of numbers.")
    generator = total.generators[0]
    sort, name = generator.domain.sort, member_of(fresh(generator.name, bound), generator.domain)
    require(not distinct or sorts.has_distinct_members(sort), "A list may repeat its members.")
    require_extensional(sort, total.body)
    return name, generator.domain, body_at(total, name), name.sort


def _equation(total: Term, other: Term, *premises: Term) -> Law:
    return Law((defined(total), *premises), call("=", total, other))


def instance(quantified: Aggregate, member: Term) -> Law:
    """`all` gives its body at a member; the body at a member gives `any`."""
    require(is_simple(quantified, Fold.ALL, Fold.ANY), "This needs an `all` or an `any`.")
    generator = quantified.generators[0]
    sort = generator.variable.sort
    require_extensional(sort, quantified.body)
    premises = (*suits(member, sort), call("in", member, generator.domain))
    if quantified.kind is Fold.ALL:
        return Law((quantified, *premises), body_at(quantified, member))
    return Law((defined(quantified), *premises, body_at(quantified, member)), quantified)


def compare(
    bound: Sorts, left: Aggregate, relation: str, right: Aggregate, same_range: bool
) -> Law:
    """Term by term. A term outside the other range is compared with 0, or in a product with 1."""
    x, first, term, sort = _parts(bound, left, not same_range)
    _, second, _, other_sort = _parts(bound, right, not same_range)
    require(left.kind == right.kind and sort == other_sort, "These differ in kind.")
    require(
        relation in (("=", "<=", "<") if left.kind is Fold.SUM else ("=", "<=")), "No such rule."
    )
    weak, other, unit = "=" if relation == "=" else "<=", body_at(right, x), UNITS[left.kind]
    if same_range:
        premises: list[Term] = [call("=", first, second)]
    else:
        other = Conditional(call("in", x, second), other, unit)
        rest = implication(negation(call("in", x, first)), call(weak, unit, body_at(right, x)))
        premises = [over(Fold.ALL, x.name, second, rest)]
    premises.append(over(Fold.ALL, x.name, first, call(weak, term, other)))
    if relation == "<":
        premises.append(over(Fold.ANY, x.name, first, call("<", term, other)))
    if left.kind is Fold.PROD and relation != "=":
        premises.append(over(Fold.ALL, x.name, first, call(">=", term, ZERO)))
    return Law((defined(left), defined(right), *premises), call(relation, left, right))


def congruence(bound: Sorts, left: Aggregate, right: Aggregate) -> Law:
    """Any two aggregates of one kind agree if they run alike and their terms agree."""
    require(
        left.kind == right.kind and len(left.generators) == 1 == len(right.generators),
        "These differ in kind.",
    )
    _require_in_view(bound, left, right)
    (first,), (second,) = left.generators, right.generators
    sort = first.domain.sort
    require(sort == second.domain.sort, "These run over different sorts.")
    _require_alike(left.sort, right.sort)
    require_extensional(sort, left, right)
    require_order(left)
    require_order(right)
    x = member_of(fresh(first.name, bound), first.domain)
    kept, also = (put(each.condition or TRUE, {each.name: x}) for each in (first, second))
    equal = call("=", body_at(left, x), body_at(right, x))
    agree = connect(Logic.AND, connect(Logic.IFF, kept, also), implication(kept, equal))
    return _equation(
        left,
        right,
        defined(right),
        call("=", first.domain, second.domain),
        over(Fold.ALL, x.name, first.domain, agree),
    )


def extensionality(bound: Sorts, left: Term, right: Term, name: str) -> Law:
    """Sets and codes are equal if their members are; words and lists, if their entries are."""
    _require_in_view(bound, left, right)
    sort, name = left.sort, fresh(name, bound)
    premises: list[Term] = []
    if sort.name in ("Set", "Code"):
        premises += [
            over(Fold.ALL, name, a, call("in", member_of(name, a), b))
            for a, b in ((left, right), (right, left))
        ]
    else:
        require(sort.name in ("Word", "List"), "This needs sets, codes, words or lists.")
        premises += [fill("alphabet(u) = alphabet(v)", u=left, v=right)] * (sort == sorts.WORD)
        x = Variable(name, sorts.INT)
        entries = call("=", call("at", left, x), call("at", right, x))
        premises.append(fill("length(u) = length(v)", u=left, v=right))
        premises.append(over(Fold.ALL, x.name, fill("1..length(u)", u=left), entries))
    return Law(tuple(premises), call("=", left, right))


def _limits(domain: Term) -> tuple[Term, ...]:
    require(is_call(domain, ".."), "This needs a range a..b.")
    return domain.args


def split(bound: Sorts, total: Aggregate, middle: Term) -> Law:
    x, domain, term, _ = _parts(bound, total)
    first, last = _limits(domain)
    ranges = (call("..", first, middle), fill("m + 1..b", m=middle, b=last))
    halves = call(_JOINS[total.kind], *(over(total.kind, x.name, each, term) for each in ranges))
    inside = fill("is_integer(m) and a - 1 <= m <= b", a=first, m=middle, b=last)
    return _equation(total, halves, inside)


def empty(bound: Sorts, total: Aggregate) -> Law:
    return _equation(total, UNITS[total.kind], fill("size(S) = 0", S=_parts(bound, total)[1]))


def single(bound: Sorts, total: Aggregate, member: Term) -> Law:
    _, domain, _, sort = _parts(bound, total, distinct=True)
    premises = *suits(member, sort), fill("x in S and size(S) = 1", x=member, S=domain)
    return _equation(total, body_at(total, member), *premises)


def isolate(bound: Sorts, total: Aggregate, member: Term, alone: bool) -> Law:
    """One term and the others; or with `alone`, one term where the others change nothing."""
    x, domain, term, sort = _parts(bound, total, distinct=True)
    _require_in_view(bound, member)
    premises = (*suits(member, sort), call("in", member, domain))
    differs, unit, chosen = call("!=", x, member), UNITS[total.kind], body_at(total, member)
    if alone:
        vanish = over(Fold.ALL, x.name, domain, implication(differs, call("=", term, unit)))
        return _equation(total, chosen, *premises, vanish)
    others = over(total.kind, x.name, domain, Conditional(differs, term, unit))
    return _equation(total, call(_JOINS[total.kind], chosen, others), *premises)


def _filtered(term: Term, kind: Fold) -> tuple[Term, Term]:
    """The condition under which a term counts, and the term then."""
    if isinstance(term, Conditional) and term.args[2] == UNITS[kind]:
        return term.args[0], term.args[1]
    return TRUE, term


def exchange(bound: Sorts, total: Aggregate) -> Law:
    x, domain, term, sort = _parts(bound, total)
    kept, inner = _filtered(term, total.kind)
    require(isinstance(inner, Aggregate) and inner.kind == total.kind, "This needs a double sum.")
    assert isinstance(inner, Aggregate)
    y, other, term, _ = _parts({**bound, x.name: sort}, inner)
    require(x.name not in other.free_names, "The inner range depends on the outer variable.")
    term = term if kept == TRUE else Conditional(kept, term, UNITS[total.kind])
    swapped = over(total.kind, y.name, other, over(total.kind, x.name, domain, term))
    return _equation(total, swapped, defined(swapped))


def reindex(
    bound: Sorts,
    source: Aggregate,
    relation: str,
    target: Aggregate,
    image: Term,
    back: Term | None,
) -> Law:
    """`image`, in the source's variable, takes the terms of one sum to those of the other.

    `back`, in the target's variable, undoes it. For `=` it is onto; for `<=` only one to one.
    """
    x, first, term, sort = _parts(bound, source, distinct=True)
    y, second, other, other_sort = _parts(bound, target, distinct=True)
    require(
        source.kind == target.kind and relation in ("=", "<=")[: 1 + (source.kind is Fold.SUM)],
        "No such rule.",
    )
    _require_in_view({**bound, x.name: sort}, image)
    (kept, term), (also, other) = _filtered(term, source.kind), _filtered(other, source.kind)

    def every(variable: Variable, domain: Term, condition: Term, *claims: Term) -> list[Term]:
        return [
            over(
                Fold.ALL,
                variable.name,
                domain,
                c if condition == TRUE else implication(condition, c),
            )
            for c in claims
        ]

    def lands(value: Term, variable: Variable, domain: Term, condition: Term) -> Term:
        return connect(Logic.AND, call("in", value, domain), put(condition, {variable.name: value}))

    premises = every(x, first, kept, *suits(image, other_sort))
    premises += every(
        x,
        first,
        kept,
        lands(image, y, second, also),
        call(relation, term, put(other, {y.name: image})),
    )
    z = Variable(fresh(x.name, {*bound, x.name, y.name}), sort)
    image_z, kept_z = put(image, {x.name: z}), put(kept, {x.name: z})
    if back is None:
        injective = implication(call("=", image, image_z), call("=", x, z))
        premises += every(x, first, kept, *every(z, first, kept_z, injective))
        hit = call("=", image_z, y)
        onto: list[Term] = [
            over(Fold.ANY, z.name, first, hit if kept == TRUE else connect(Logic.AND, kept_z, hit))
        ]
    else:
        _require_in_view({**bound, y.name: other_sort}, back)
        _require_alike(sort, back.sort)
        if relation == "=":
            premises += every(y, second, also, *suits(back, sort))
        premises += every(x, first, kept, call("=", put(back, {y.name: image}), x))
        onto = [lands(back, x, first, kept), call("=", put(image, {x.name: back}), y)]
    premises += every(y, second, also, *(onto if relation == "=" else [call(">=", other, ZERO)]))
    return Law((defined(source), defined(target), *premises), call(relation, source, target))


def distribute(bound: Sorts, total: Aggregate) -> Law:
    """A product of a constant, of products, of powers of one base, or of two constants."""
    i, domain, term, _ = _parts(bound, total)
    require(total.kind is Fold.PROD, "This needs a product.")

    def ranged(kind: Fold, body: Term) -> Term:
        return over(kind, i.name, domain, body)

    def constant(*parts: Term) -> bool:
        return not any(i.name in part.free_names for part in parts)

    if constant(term):
        return _equation(total, call("^", term, call("size", domain)), defined(term))
    if is_call(term, "*"):
        other: Term = call("*", *(ranged(Fold.PROD, arg) for arg in term.args))
    elif is_call(term, "^") and constant(term.args[0]):
        natural = ranged(Fold.ALL, fill("is_integer(e) and e >= 0", e=term.args[1]))
        other = call("^", term.args[0], ranged(Fold.SUM, term.args[1]))
        return _equation(total, other, defined(other), natural)
    else:
        require(
            isinstance(term, Conditional) and constant(*term.args[1:]),
            "This product does not come apart.",
        )
        count = ranged(Fold.SUM, Conditional(term.args[0], ONE, ZERO))
        other = fill("a^k*b^(size(S) - k)", a=term.args[1], b=term.args[2], k=count, S=domain)
    return _equation(total, other, defined(other))


def multiply_out(bound: Sorts, total: Aggregate) -> Law:
    """A product over 1..n of sums over an alphabet is a sum over the words of length n."""
    i, domain, term, sort = _parts(bound, total)
    wanted = "This needs a product over 1..n of sums over an alphabet."
    require(
        total.kind is Fold.PROD and is_simple(term, Fold.SUM) and _limits(domain)[0] == ONE, wanted
    )
    assert isinstance(term, Aggregate)
    a, symbols, factor, _ = _parts({**bound, i.name: sort}, term)
    require(i.name not in symbols.free_names and symbols.sort == sorts.ALPHABET, wanted)
    w = Variable(fresh("w", {*bound, i.name, a.name}), sorts.WORD)
    chosen = over(Fold.PROD, i.name, domain, put(factor, {a.name: call("at", w, i)}))
    other = over(Fold.SUM, w.name, call("words", _limits(domain)[1], symbols), chosen)
    return _equation(total, other, defined(other))


def counting(members: Aggregate) -> Law:
    """The size of `{x for x in S if F}`, as a sum."""
    generator = members.generators[0]
    is_subset = (
        members.kind is Fold.SET
        and not members.generators[1:]
        and members.body == generator.variable
    )
    require(
        is_subset and sorts.has_distinct_members(generator.domain.sort),
        "This is no subset.",
    )
    return _equation(call("size", members), canonical(Aggregate(Fold.SUM, ONE, members.generators)))


def closed_form(name: str, values: Mapping[str, Term]) -> Law:
    wanted = {"a": sorts.INT, "b": sorts.INT, "x": sorts.COMPLEX, "y": sorts.COMPLEX}
    premises = [each for key, sort in wanted.items() for each in suits(values[key], sort)]
    condition, equation = (fill(text, **values) for text in CLOSED_FORMS[name])
    return Law((*premises, condition), equation)


def reminder(name: str, values: Mapping[str, Term]) -> Law:
    premises = [each for value in values.values() for each in suits(value, sorts.REAL)]
    condition, conclusion = (fill(text, **values) for text in REMINDERS[name])
    return Law((*premises, condition), conclusion)


def unfolded(term: Term, names: Container[str]) -> Term:
    """The formula with the definitions of these terms written out, one level deep."""
    term = map_parts(term, lambda part: unfolded(part, names))
    is_named = isinstance(term, Call | Use) and term.name in names
    return (definition_of(term) if is_named else None) or term


def unfolding(formula: Term, names: Container[str], backwards: bool) -> Law:
    opened = canonical(unfolded(formula, names))
    return Law((defined(formula), opened), formula) if backwards else Law((formula,), opened)


def detachment(formula: Term) -> Law:
    require(is_connective(formula, Logic.IMPLIES), "This needs an implication.")
    return Law((formula, formula.args[0]), formula.args[1])


def trivial(formula: Term) -> Law:
    return Law((formula,), formula)
