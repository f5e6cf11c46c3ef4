"""The rules for finite sums, products, collections and definitions. Each gives a law."""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import replace

from codelemma._core.checkers.elaboration import sort_rules
from codelemma._core.checkers.elaboration.elaborator import builtin
from codelemma._core.checkers.elaboration.sort_rules import Sorts, sort_of
from codelemma._core.checkers.elaboration.traversal import (
    ONE,
    TRUE,
    ZERO,
    call,
    free_names,
    fresh,
    map_children,
)
from codelemma._core.checkers.kernel.axioms import CLOSED_FORMS, REMINDERS
from codelemma._core.checkers.kernel.laws import (
    UNITS,
    Law,
    body_at,
    canonical,
    defined,
    fill,
    is_simple,
    over,
    put,
    require,
    require_order,
)
from codelemma._core.checkers.syntax.tree import Apply, Expr, Generator, Name, Over, Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import reading_builds

_JOINS = {"sum": "+", "prod": "*"}


def suits(bound: Sorts, value: Expr, wanted: Sort) -> tuple[Expr, ...]:
    """What must hold for the value to stand for a variable of that sort."""
    sort = sort_of(value, bound)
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


def require_extensional(members: Sort, *formulas: Expr) -> None:
    """A code that equals a member of a collection need not have been built as the member was."""
    name = reading_builds(formulas) if "Code" in str(members) else None
    require(not name, f"Proofs cannot use `{name}` here: it depends on how a code was built.")


def _require_alike(first: Sort, second: Sort) -> None:
    """An element may equal two integers, so `=` between sorts is no true equality."""
    require(sorts.join(first, second), f"A value of sort {first} is needed, not {second}.")


def _parts(bound: Sorts, total: Over, distinct: bool = False) -> tuple[Name, Expr, Expr, Sort]:
    """A fresh name for the variable of a sum or product, its range, its term, and its sort."""
    numeric = is_simple(total, *UNITS) and sort_of(total, bound) in sorts.NUMBERS
    require(numeric, "This needs a sum or a product of numbers.")
    generator = total.generators[0]
    sort, name = sort_of(generator.domain, bound), Name(fresh(generator.name, bound))
    require(not distinct or sorts.has_distinct_members(sort), "A list may repeat its members.")
    require_extensional(sort, total.body)
    return name, generator.domain, body_at(total, name), sort_rules.generated_sort(generator, sort)


def _equation(total: Expr, other: Expr, *premises: Expr) -> Law:
    return Law((defined(total), *premises), call("=", total, other))


def instance(bound: Sorts, quantified: Over, member: Expr) -> Law:
    """`all` gives its body at a member; the body at a member gives `any`."""
    require(is_simple(quantified, "all", "any"), "This needs an `all` or an `any`.")
    generator = quantified.generators[0]
    sort = sort_rules.generated_sort(generator, sort_of(generator.domain, bound))
    require_extensional(sort, quantified.body)
    premises = (*suits(bound, member, sort), call("in", member, generator.domain))
    if quantified.kind == "all":
        return Law((quantified, *premises), body_at(quantified, member))
    return Law((defined(quantified), *premises, body_at(quantified, member)), quantified)


def compare(bound: Sorts, left: Over, relation: str, right: Over, same_range: bool) -> Law:
    """Term by term. A term outside the other range is compared with 0, or in a product with 1."""
    x, first, term, sort = _parts(bound, left, not same_range)
    _, second, _, other_sort = _parts(bound, right, not same_range)
    require(left.kind == right.kind and sort == other_sort, "These differ in kind.")
    require(relation in (("=", "<=", "<") if left.kind == "sum" else ("=", "<=")), "No such rule.")
    weak, other, unit = "=" if relation == "=" else "<=", body_at(right, x), UNITS[left.kind]
    if same_range:
        premises: list[Expr] = [call("=", first, second)]
    else:
        other = call("if", call("in", x, second), other, unit)
        rest = call(
            "implies", call("not", call("in", x, first)), call(weak, unit, body_at(right, x))
        )
        premises = [over("all", x.name, second, rest)]
    premises.append(over("all", x.name, first, call(weak, term, other)))
    if relation == "<":
        premises.append(over("any", x.name, first, call("<", term, other)))
    if left.kind == "prod" and relation != "=":
        premises.append(over("all", x.name, first, call(">=", term, ZERO)))
    return Law((defined(left), defined(right), *premises), call(relation, left, right))


def congruence(bound: Sorts, left: Over, right: Over) -> Law:
    """Any two aggregates of one kind agree if they run alike and their terms agree."""
    require(
        left.kind == right.kind and len(left.generators) == 1 == len(right.generators),
        "These differ in kind.",
    )
    (first,), (second,) = left.generators, right.generators
    sort = sort_of(first.domain, bound)
    require(sort == sort_of(second.domain, bound), "These run over different sorts.")
    _require_alike(sort_of(left, bound), sort_of(right, bound))
    require_extensional(sort, left, right)
    require_order(left, bound)
    require_order(right, bound)
    x = Name(fresh(first.name, bound))
    kept, also = (put(each.condition or TRUE, {each.name: x}) for each in (first, second))
    equal = call("=", body_at(left, x), body_at(right, x))
    agree = call("and", call("iff", kept, also), call("implies", kept, equal))
    return _equation(
        left,
        right,
        defined(right),
        call("=", first.domain, second.domain),
        over("all", x.name, first.domain, agree),
    )


def extensionality(bound: Sorts, left: Expr, right: Expr, name: str) -> Law:
    """Sets and codes are equal if their members are; words and lists, if their entries are."""
    sort, x = sort_of(left, bound), Name(fresh(name, bound))
    premises: list[Expr] = []
    if sort.name in ("Set", "Code"):
        premises += [
            over("all", x.name, a, call("in", x, b)) for a, b in ((left, right), (right, left))
        ]
    else:
        require(sort.name in ("Word", "List"), "This needs sets, codes, words or lists.")
        premises += [fill("alphabet(u) = alphabet(v)", u=left, v=right)] * (sort == sorts.WORD)
        entries = call("=", call("at", left, x), call("at", right, x))
        premises.append(fill("length(u) = length(v)", u=left, v=right))
        premises.append(over("all", x.name, fill("1..length(u)", u=left), entries))
    return Law(tuple(premises), call("=", left, right))


def _limits(domain: Expr) -> tuple[Expr, ...]:
    require(isinstance(domain, Apply) and domain.name == "..", "This needs a range a..b.")
    assert isinstance(domain, Apply)
    return domain.args


def split(bound: Sorts, total: Over, middle: Expr) -> Law:
    x, domain, term, _ = _parts(bound, total)
    first, last = _limits(domain)
    ranges = (call("..", first, middle), fill("m + 1..b", m=middle, b=last))
    halves = call(_JOINS[total.kind], *(over(total.kind, x.name, each, term) for each in ranges))
    inside = fill("is_integer(m) and a - 1 <= m <= b", a=first, m=middle, b=last)
    return _equation(total, halves, inside)


def empty(bound: Sorts, total: Over) -> Law:
    return _equation(total, UNITS[total.kind], fill("size(S) = 0", S=_parts(bound, total)[1]))


def single(bound: Sorts, total: Over, member: Expr) -> Law:
    _, domain, _, sort = _parts(bound, total, distinct=True)
    only = fill("x in S and size(S) = 1", x=member, S=domain)
    return _equation(total, body_at(total, member), *suits(bound, member, sort), only)


def isolate(bound: Sorts, total: Over, member: Expr, alone: bool) -> Law:
    """One term and the others; or with `alone`, one term where the others change nothing."""
    x, domain, term, sort = _parts(bound, total, distinct=True)
    premises = (*suits(bound, member, sort), call("in", member, domain))
    differs, unit, chosen = call("!=", x, member), UNITS[total.kind], body_at(total, member)
    if alone:
        vanish = over("all", x.name, domain, call("implies", differs, call("=", term, unit)))
        return _equation(total, chosen, *premises, vanish)
    others = over(total.kind, x.name, domain, call("if", differs, term, unit))
    return _equation(total, call(_JOINS[total.kind], chosen, others), *premises)


def _filtered(term: Expr, kind: str) -> tuple[Expr, Expr]:
    """The condition under which a term counts, and the term then."""
    if isinstance(term, Apply) and term.name == "if" and term.args[2] == UNITS[kind]:
        return term.args[0], term.args[1]
    return TRUE, term


def exchange(bound: Sorts, total: Over) -> Law:
    x, domain, term, sort = _parts(bound, total)
    kept, inner = _filtered(term, total.kind)
    require(isinstance(inner, Over) and inner.kind == total.kind, "This needs a double sum.")
    assert isinstance(inner, Over)
    y, other, term, _ = _parts({**bound, x.name: sort}, inner)
    require(x.name not in free_names(other), "The inner range depends on the outer variable.")
    term = term if kept == TRUE else call("if", kept, term, UNITS[total.kind])
    swapped = over(total.kind, y.name, other, over(total.kind, x.name, domain, term))
    return _equation(total, swapped, defined(swapped))


def reindex(
    bound: Sorts, source: Over, relation: str, target: Over, image: Expr, back: Expr | None
) -> Law:
    """`image`, in the source's variable, takes the terms of one sum to those of the other.

    `back`, in the target's variable, undoes it. For `=` it is onto; for `<=` only one to one.
    """
    x, first, term, sort = _parts(bound, source, distinct=True)
    y, second, other, other_sort = _parts(bound, target, distinct=True)
    require(
        source.kind == target.kind and relation in ("=", "<=")[: 1 + (source.kind == "sum")],
        "No such rule.",
    )
    (kept, term), (also, other) = _filtered(term, source.kind), _filtered(other, source.kind)

    def every(variable: Name, domain: Expr, condition: Expr, *claims: Expr) -> list[Expr]:
        return [
            over(
                "all",
                variable.name,
                domain,
                c if condition == TRUE else call("implies", condition, c),
            )
            for c in claims
        ]

    def lands(value: Expr, variable: Name, domain: Expr, condition: Expr) -> Expr:
        return call("and", call("in", value, domain), put(condition, {variable.name: value}))

    premises = every(x, first, kept, *suits({**bound, x.name: sort}, image, other_sort))
    premises += every(
        x,
        first,
        kept,
        lands(image, y, second, also),
        call(relation, term, put(other, {y.name: image})),
    )
    z = Name(fresh(x.name, {*bound, x.name, y.name}))
    image_z, kept_z = put(image, {x.name: z}), put(kept, {x.name: z})
    if back is None:
        injective = call("implies", call("=", image, image_z), call("=", x, z))
        premises += every(x, first, kept, *every(z, first, kept_z, injective))
        hit = call("=", image_z, y)
        onto: list[Expr] = [
            over("any", z.name, first, hit if kept == TRUE else call("and", kept_z, hit))
        ]
    else:
        inside = {**bound, y.name: other_sort}
        _require_alike(sort, sort_of(back, inside))
        if relation == "=":
            premises += every(y, second, also, *suits(inside, back, sort))
        premises += every(x, first, kept, call("=", put(back, {y.name: image}), x))
        onto = [lands(back, x, first, kept), call("=", put(image, {x.name: back}), y)]
    premises += every(y, second, also, *(onto if relation == "=" else [call(">=", other, ZERO)]))
    return Law((defined(source), defined(target), *premises), call(relation, source, target))


def distribute(bound: Sorts, total: Over) -> Law:
    """A product of a constant, of products, of powers of one base, or of two constants."""
    i, domain, term, _ = _parts(bound, total)
    require(total.kind == "prod", "This needs a product.")

    def ranged(kind: str, body: Expr) -> Expr:
        return over(kind, i.name, domain, body)

    def constant(*parts: Expr) -> bool:
        return not any(i.name in free_names(part) for part in parts)

    if constant(term):
        return _equation(total, call("^", term, call("size", domain)), defined(term))
    if isinstance(term, Apply) and term.name == "*":
        other: Expr = call("*", *(ranged("prod", arg) for arg in term.args))
    elif isinstance(term, Apply) and term.name == "^" and constant(term.args[0]):
        natural = ranged("all", fill("is_integer(e) and e >= 0", e=term.args[1]))
        other = call("^", term.args[0], ranged("sum", term.args[1]))
        return _equation(total, other, defined(other), natural)
    else:
        require(
            isinstance(term, Apply) and term.name == "if" and constant(*term.args[1:]),
            "This product does not come apart.",
        )
        assert isinstance(term, Apply)
        count = ranged("sum", call("if", term.args[0], ONE, ZERO))
        other = fill("a^k*b^(size(S) - k)", a=term.args[1], b=term.args[2], k=count, S=domain)
    return _equation(total, other, defined(other))


def multiply_out(bound: Sorts, total: Over) -> Law:
    """A product over 1..n of sums over an alphabet is a sum over the words of length n."""
    i, domain, term, sort = _parts(bound, total)
    wanted = "This needs a product over 1..n of sums over an alphabet."
    require(total.kind == "prod" and is_simple(term, "sum") and _limits(domain)[0] == ONE, wanted)
    assert isinstance(term, Over)
    a, symbols, factor, _ = _parts({**bound, i.name: sort}, term)
    require(i.name not in free_names(symbols) and sort_of(symbols, bound) == sorts.ALPHABET, wanted)
    w = Name(fresh("w", {*bound, i.name, a.name}))
    chosen = over("prod", i.name, domain, put(factor, {a.name: call("at", w, i)}))
    other = over("sum", w.name, call("words", _limits(domain)[1], symbols), chosen)
    return _equation(total, other, defined(other))


def counting(bound: Sorts, members: Over) -> Law:
    """The size of `{x for x in S if F}`, as a sum."""
    generator = members.generators[0]
    is_subset = (
        members.kind == "set"
        and not members.generators[1:]
        and members.body == Name(generator.name)
    )
    require(
        is_subset and sorts.has_distinct_members(sort_of(generator.domain, bound)),
        "This is no subset.",
    )
    return _equation(call("size", members), canonical(Over("sum", ONE, members.generators), bound))


def closed_form(bound: Sorts, name: str, values: Mapping[str, Expr]) -> Law:
    wanted = {"a": sorts.INT, "b": sorts.INT, "x": sorts.COMPLEX, "y": sorts.COMPLEX}
    premises = [each for key, sort in wanted.items() for each in suits(bound, values[key], sort)]
    condition, equation = (fill(text, **values) for text in CLOSED_FORMS[name])
    return Law((*premises, condition), equation)


def reminder(bound: Sorts, name: str, values: Mapping[str, Expr]) -> Law:
    premises = [each for value in values.values() for each in suits(bound, value, sorts.REAL)]
    condition, conclusion = (fill(text, **values) for text in REMINDERS[name])
    require(free_names(builtin(REMINDERS[name][1])) == set(values), "Give a value for each name.")
    return Law((*premises, condition), conclusion)


def unfolded(bound: Sorts, expr: Expr, names: Container[str]) -> Expr:
    """The formula with the definitions of these terms written out, one level deep."""
    if isinstance(expr, Over):
        generators = []
        for each in expr.generators:
            domain = unfolded(bound, each.domain, names)
            bound = {**bound, each.name: sort_rules.generated_sort(each, sort_of(domain, bound))}
            generators.append(
                Generator(
                    each.name, domain, each.condition and unfolded(bound, each.condition, names)
                )
            )
        return replace(expr, body=unfolded(bound, expr.body, names), generators=tuple(generators))
    expr = map_children(expr, lambda child: unfolded(bound, child, names))
    if not (isinstance(expr, Apply) and expr.name in names):
        return expr
    actual = [sort_of(arg, bound) for arg in expr.args]
    if expr.definition:
        parameters, body = expr.definition.parameters, expr.definition.body
    elif (
        not sort_rules.is_special(expr, actual)
        and (term := sort_rules.meaning(expr, actual).term).definition
    ):
        parameters, body = term.parameters, builtin(term.definition)
    else:
        return expr
    values = {}
    for (name, wanted), arg, sort in zip(parameters, expr.args, actual, strict=True):
        converter = sorts.conversion(sort, wanted)
        values[name] = call(converter, arg) if converter else arg
    return put(body, values)


def unfolding(bound: Sorts, formula: Expr, names: Container[str], backwards: bool) -> Law:
    opened = canonical(unfolded(bound, formula, names), bound)
    return Law((defined(formula), opened), formula) if backwards else Law((formula,), opened)


def detachment(implication: Apply) -> Law:
    require(implication.name == "implies", "This needs an implication.")
    return Law((implication, implication.args[0]), implication.args[1])


def trivial(formula: Expr) -> Law:
    return Law((formula,), formula)
