"""What members say about sets: their sizes, and whether they are equal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, islice, permutations

from codelemma._core.checkers.kernel.sorts import INT, Refused
from codelemma._core.checkers.kernel.terms import (
    TRUE,
    Apply,
    Binder,
    Function,
    Term,
    Variable,
    conjuncts,
    substitute,
)
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.tactics import sum_laws
from codelemma._core.checkers.tactics.closer.parts import (
    Attempt,
    alphabet_of,
    body_of,
    condition_of,
    ground_parts,
    is_equation,
    is_ground,
    is_opened,
    made,
    member_of,
    parts,
    wherever,
)
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import binder_of, is_aggregate, name_of

_MOST_SETS, _MOST_PAIRS = 4, 6


def extensionality(context: Context, left: Term, right: Term) -> Law:
    match left.sort.name:
        case "Matrix":
            return sum_laws.lemma(context, "matrices_equal_by_entries", G=left, H=right)
        case "Polynomial":
            return sum_laws.lemma(context, "polynomial_extensionality", f=left, g=right)
        case "Word" | "Set" | "Code" | "List":
            return sum_laws.extensionality(context, left, right, "x")
    raise Refused("These have no parts to compare.")


def equalities(context: Context, goal: Term, facts: Sequence[Term]) -> Iterator[Attempt]:
    """For the equations to be shown or known to fail, and for like arguments of like terms."""
    denied = [each for each in facts if each.head in ("not", "implies", "or", "iff")]
    pairs = [t.args for t in ground_parts([goal, *denied]) if t.head == "=" and is_equation(t)]
    calls = [
        t for t in ground_parts([goal]) if name_of(t) in ("weight", "distance", "size", "dual")
    ]
    for first, second in combinations(calls, 2):
        if first.head == second.head:
            pairs += [p for p in zip(first.args, second.args, strict=True) if _may_be_equal(*p)]
    fitting = (p for p in dict.fromkeys(pairs) if p[0].sort == p[1].sort and p[0] != p[1])
    for left, right in islice(
        (p for p in fitting if p[0].sort.identity or p[0].sort.args), _MOST_PAIRS
    ):
        yield partial(extensionality, context, left, right)


def _may_be_equal(first: Term, second: Term) -> bool:
    return bool(first.args or second.args) and first.free == second.free


def shapes_of_sums(context: Context, formulas: Sequence[Term]) -> Iterator[Attempt]:
    theory = context.prover.theory
    lemmas = {
        "Element": "alphabet_of_a_sum_of_elements",
        "Word": "shape_of_a_sum_of_words",
        "Polynomial": "field_of_a_sum_of_polynomials",
    }

    def shape(total: Term, alphabet: Term) -> Law:
        terms = binder_of(total)
        given: dict[str, Term | Function] = {"S": terms.domain, "F": alphabet, "f": body_of(terms)}
        if total.sort.name == "Word":
            given["n"] = _length_of_terms(theory, terms)
        return wherever(total, sum_laws.lemma(context, lemmas[total.sort.name], **given))

    for total in parts(formulas):
        is_sum = name_of(total) == "sum_of" and is_aggregate(total) and total.sort.name in lemmas
        if is_sum and (alphabet := alphabet_of(theory, total)):
            yield partial(shape, total, alphabet)


def _length_of_terms(theory: Theory, terms: Binder) -> Term:
    """A guess, from the first term, or else from the first word or code in sight."""
    if terms.domain.head == "..":
        return made(theory, "length(w)", w=terms.body_at(terms.domain.args[0]))
    for part in ground_parts([terms.body_at(member_of(terms)), terms.domain]):
        if name_of(part) == "words":
            return part.args[0]
        if part.sort.name in ("Word", "Code"):
            return made(theory, "length(w)", w=part)
    raise Refused("These words have no plain length.")


def sizes(
    context: Context, goal: Term, facts: Sequence[Term], meanings: Sequence[Law]
) -> Iterator[Attempt]:
    theory, lemma = context.prover.theory, partial(sum_laws.lemma, context)

    def counted(formulas: Sequence[Term]) -> list[Term]:
        found = (t.args[0] for t in ground_parts(formulas) if t.head == "size")
        return [each for each in found if each.sort.name == "Set"][:_MOST_SETS]

    codes = [t.args[0] for t in ground_parts([goal]) if name_of(t) == "dim"]
    own = [*counted([goal]), *(made(theory, "set(C)", C=each) for each in codes if codes[1:])]
    others = [each for each in counted(facts) if each not in own]
    maps = list(islice(_maps([goal, *facts]), _MOST_SETS))
    members = [*(each.sort.args[0].name for each in own), *(f.body.sort.name for _, f in maps)]
    spaces = [*_spaces(theory, [goal, *facts], members)]
    sets = list(dict.fromkeys([*own, *others, *spaces]))
    pairs = (p for p in permutations(sets, 2) if p[0].sort == p[1].sort and {*p} & {*own})
    for first, second in islice((p for p in pairs if p[0] not in spaces), _MOST_PAIRS):
        yield partial(lemma, "subset_is_no_larger", S=first, R=second)
    if goal.head == "=" and goal.args[0].sort.name in ("Set", "Code") and is_equation(goal):
        sides = [made(theory, "set(C)", C=each) for each in goal.args]
        for first, second in (sides, sides[::-1]):
            yield partial(lemma, "subset_of_the_same_size", S=first, R=second)
    forms = written_out([*facts, *(law.conclusion for law in meanings)])
    for each in counted([goal, *facts]):
        is_code = name_of(each) == "set" and name_of(each.args[0]) == "code"
        yield from _of_its_form(context, each.args[0].args[0] if is_code else forms.get(each, each))
    for source, image in maps:
        for target in sets:
            if target.sort.args[0] == image.body.sort:
                yield partial(lemma, "size_by_a_one_to_one_map", S=source, R=target, f=image)


def _spaces(theory: Theory, formulas: Sequence[Term], members: Sequence[str]) -> Iterator[Term]:
    """For such members: the alphabet, and the words whose length is named or is an exponent."""
    alphabet = next(filter(None, (alphabet_of(theory, each) for each in formulas)), None)
    if alphabet and "Element" in members:
        yield made(theory, "set(F)", F=alphabet)
    if alphabet and "Word" in members:
        terms = ground_parts(formulas)
        exponents = [t.args[1] for t in terms if t.head == "^" and t.args[1].sort == INT][:1]
        yield from [t for t in terms if name_of(t) == "words"][:1]
        yield from (made(theory, "words(n, F)", n=each, F=alphabet) for each in exponents)


def _of_its_form(context: Context, members: Term) -> Iterator[Attempt]:
    lemma = partial(sum_laws.lemma, context)
    if name_of(members) in ("union", "intersection", "difference") and isinstance(members, Apply):
        first, second = members.args
        yield partial(lemma, "sizes_of_union_and_intersection", S=first, R=second)
        yield partial(lemma, "size_of_a_difference", S=first, R=second)
        yield partial(lemma, "size_of_a_disjoint_union", S=first, R=second)
    elif isinstance(members, Binder) and (given := of_pairs(members)):
        yield partial(lemma, "size_of_an_image_of_pairs", **given)
    elif isinstance(members, Binder) and members.head == "set":
        functions = {"p": condition_of(members), "f": body_of(members)}
        if members.args[1] == TRUE:
            yield partial(lemma, "size_of_an_injective_image", S=members.domain, **functions)
            yield partial(lemma, "size_of_an_image", S=members.domain, **functions)
        else:
            yield partial(lemma, "size_of_a_mapped_subset", S=members.domain, **functions)
            yield partial(lemma, "size_of_a_subset", S=members.domain, **functions)


def of_pairs(members: Binder) -> dict[str, Term | Function] | None:
    """The ranges and the map of `{f(x, y) for x in S for y in R}`."""
    inner = members.body_at(x := member_of(members))
    if members.head != "union" or not isinstance(inner, Binder) or x in inner.domain.free:
        return None
    both = Function((x, member_of(inner)), inner.body_at(member_of(inner)))
    return {"S": members.domain, "R": inner.domain, "f": both}


def written_out(facts: Sequence[Term]) -> dict[Term, Binder]:
    """The sets that are known to equal a comprehension."""
    sides = (each.args for each in conjuncts(*facts) if each.head == "=")
    return {a: b for a, b in sides if isinstance(b, Binder) and not isinstance(a, Binder)}


def _maps(formulas: Sequence[Term]) -> Iterator[tuple[Term, Function]]:
    """Each map that a formula speaks of, as `f(x) in R` or `f(x) = f(y)`, after its source."""
    found: dict[Term, Term] = {}
    for binder in parts(formulas):
        if (
            isinstance(binder, Binder)
            and binder.head in ("all", "any")
            and is_ground(binder.domain)
        ):
            x = member_of(binder)
            for atom in parts([binder.body_at(x)]):
                opened = [[*filter(is_opened, side.free)] for side in atom.args]
                is_into = name_of(atom) == "in" and opened == [[x], []]
                is_twice = atom.head == "=" and opened[0] == [x] and _is_copy(atom, x, opened[1])
                if (is_into or is_twice) and atom.args[0] != x and atom.args[0] not in found:
                    found[atom.args[0]] = binder.domain
                    yield binder.domain, Function((x,), atom.args[0])


def _is_copy(equation: Term, x: Variable, others: Sequence[Variable]) -> bool:
    is_one = len(others) == 1 and others[0].sort == x.sort
    return is_one and substitute(equation.args[0], {x: others[0]}) == equation.args[1]
