"""The solver may put equals for equals, so nothing in the evaluator may tell them apart."""

import pickle
import random
import re
from contextlib import suppress
from itertools import combinations

import pytest

import codelemma
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import read_sort
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.objects.algebra.sets import FiniteSet, listed, order_key
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import limited
from tests.checkers.samples import SORTS, applied, cases

# Other ways to arrive at x.
DETOURS = {
    "Int": ["floor(x + 1/2)"],
    "Rat": ["x/3 + 2*x/3"],
    "Real": ["x*(sqrt(2) + 1)*(sqrt(2) - 1)", "x + sqrt(3 + 2*sqrt(2)) - sqrt(2) - 1"],
    "Complex": ['x + indeterminate("t") - indeterminate("t")', "x*root_of_unity(3)^3"],
    "Element": ["x + x - x"],
    "Word": ["word([a for a in x], alphabet(x))"],
    "Polynomial": ["x + x^2 - x^2"],
    "Matrix": ["transpose(transpose(x))"],
    "Permutation": ["inverse(inverse(x))"],
    "Code": [
        "code({c for c in x})",
        "dual(dual(x))",
        "puncture(extend(x), length(x) + 1)",
        "min_distance(x) > 0 and false",  # leaves it with remembered measures
    ],
}
NESTED = [
    "Tuple(Real, Int)",
    "List(Real)",
    "List(Tuple(Complex, Word))",
    "Set(Code)",
    "Set(Matrix)",
    "Set(Alphabet)",
    "Set(Permutation)",
    "Set(Channel)",
    "Set(Structure)",
    "Set(Decoding)",
    "Set(Set(Element))",
    "Set(Tuple(Rat, Code))",
    "List(Set(Code))",
    "Set(List(Set(Polynomial)))",
]
EVERY_SORT = [*SORTS, *map(read_sort, NESTED)]
SMALL = {"steps": 3000, "listing": 5000, "matrix_entries": 5000}
UNDEFINED = object()


def twin(value, sort, dice):
    """An equal value that came about in another way."""
    if sort.name == "Tuple":
        return tuple(twin(*pair, dice) for pair in zip(value, sort.args, strict=True))
    if sort.name == "List":
        return tuple(twin(member, sort.args[0], dice) for member in value)
    if sort.name == "Set":
        members = [twin(member, sort.args[0], dice) for member in listed(value)]
        dice.shuffle(members)
        if dice.random() < 0.5:
            return FiniteSet.of(members + members[:1])
        return FiniteSet(len(members), members.__getitem__, members.__contains__)
    if sort not in sorts.NUMBERS:
        value = pickle.loads(pickle.dumps(value))
    if sort.name in DETOURS:
        with suppress(Undefined):
            found = evaluate(schema(dice.choice(DETOURS[sort.name]), {"x": sort}), {"x": value})
            return value if found is False else found
    return value


def are_equal(x, y, sort):
    return evaluate(schema("x = y", {"x": sort, "y": sort}), {"x": x, "y": y})


def outcome(expr, values):
    try:
        return evaluate(expr, values)
    except Undefined:
        return UNDEFINED


def agreements(expr, bound, count):
    """On how many drawn values the expression gave the same as on their twins. It never differs."""
    dice, result, agreed = random.Random(1), expr.sort, 0
    for values in cases(bound, count):
        with suppress(LimitExceeded), limited(**SMALL):
            twins = {name: twin(value, bound[name], dice) for name, value in values.items()}
            first, second = (outcome(expr, each) for each in (values, twins))
            assert (first is UNDEFINED) == (second is UNDEFINED), (values, twins)
            assert first is UNDEFINED or are_equal(first, second, result), (values, twins)
            agreed += 1
    return agreed


def signatures():
    for term in (each for meanings in vocabulary().values() for each in meanings):
        written = ", ".join(str(sorts.base(sort)) for _, sort in term.parameters)
        if not term.extensional or not written or "Text" in written:
            continue
        for member in EVERY_SORT if re.search(r"\bT\b", written) else [sorts.INT]:
            for collection in ("List", "Set") if "Collection" in written else ("List",):
                text = re.sub(r"\bT\b", str(member), written).replace("Collection", collection)
                if not re.search(r"Set\(.*(Real|Complex)", text):  # a set holds only rationals
                    yield term.name, read_sort(f"Tuple({text})").args


@pytest.mark.parametrize("name", sorted({name for name, _ in signatures()}))
def test_a_term_gives_equal_results_on_equal_values(name):
    chosen = [arguments for each, arguments in signatures() if each == name]
    agreed = 0
    for arguments in chosen:
        bound = {f"x{i}": sort for i, sort in enumerate(arguments)}
        agreed += agreements(applied(name, bound), bound, 3 + 16 // len(chosen))
    assert agreed >= 2 * len(chosen)


@pytest.mark.parametrize("sort", EVERY_SORT, ids=str)
def test_equal_values_are_one_member_with_one_hash_and_one_place_in_the_order(sort):
    dice = random.Random(2)
    values = [each["x"] for each in cases({"x": sort}, 8)]
    twins = [twin(value, sort, dice) for value in values]
    bound = {"x": sort, "y": sort}
    for x, y in zip(values, twins, strict=True):
        assert evaluate(schema("x = y and y = x and y in [x]", bound), {"x": x, "y": y})
    for x, y in combinations(values + twins, 2):
        is_equal = are_equal(x, y, sort)
        with suppress(LimitExceeded):  # which is how a set refuses an irrational member
            assert evaluate(schema("y in {x}", bound), {"x": x, "y": y}) == is_equal
            assert (order_key(x) == order_key(y)) == is_equal
            assert hash(x) == hash(y) or not is_equal
            assert evaluate(schema("list({x, y}) = list({y, x})", bound), {"x": x, "y": y})


@pytest.mark.parametrize(
    "text",
    [
        "[x for x in S]",
        "all(x != list(S)[1] and 1/0 = 1 for x in S)",
        "any(x = list(S)[1] or 1/0 = 1 for x in S)",
    ],
)
@pytest.mark.parametrize("sort", [s for s in EVERY_SORT if s.name == "Set"], ids=str)
def test_a_loop_goes_through_equal_sets_alike(sort, text):
    assert agreements(schema(text, {"S": sort}), {"S": sort}, 6)


@pytest.mark.parametrize(
    "text",
    [
        "codes(2, 2, 3)",
        "linear_codes(4, 2, 2)",
        "linear_codes(3, 2, 4)",
        "cyclic_codes(9, 2)",
        "cosets(repetition(3, 3))",
        "words(2, 4)",
        "matrices(2, 2, 2)",
        "polynomials(3, 3)",
        "monic_polynomials(2, 4)",
        "irreducible_polynomials(3, 3)",
        "monic_divisors(variable(2)^9 - 1)",
        "permutations(4)",
        "subsets(1..4)",
        "subsets(GF(4), 2)",
        "lists(linear_codes(2, 1, 2), 2)",
        "locator_words(2, 4)",
        "multiplier_words(2, 4)",
        "bases(GF(8), 2)",
        "unitary_matrices(2, 4)",
        "nonzero(GF(9))",
        "set(hamming(2, 4))",
        "residues(variable(3)^2)",
    ],
)
def test_a_described_set_is_in_the_order_of_the_same_set_written_out(text):
    described = evaluate(schema(text))
    assert list(described) == list(FiniteSet.of(described.by_number()))
    assert len(list(described)) == described.size > 1


def test_the_steps_of_a_decoding_count_neither_for_equality_nor_for_the_order():
    text = """all(decode_nearest(C, w) = decode_slepian(C, w) and list({decode_nearest(C, w),
        decode_slepian(C, v)}) = list({decode_slepian(C, w), decode_nearest(C, v)})
        for C in [repetition(3, 2)] for v, w in words(3, 2))"""
    assert evaluate(schema(text))


@pytest.mark.parametrize(
    "text",
    [
        """define narrow(S: Collection(Int)) = S
        define through(S: Collection(Rat)) = narrow(S)
        define same(S: Collection(Rat)) = S
        example tried; claim through({1}) = same({1}) and through([1]) = same([1])""",
        """define power(z: Complex, k: Rat) = z^k
        example tried; claim power(4, 1/2) = 2""",
        """define fine(C: Code) = 1/(min_distance(C) - 1 + (if size(C) = 2 then 1 else 0)) > 0
        define has_one(S: Collection(Code)) = any(fine(C) for C in S)
        example tried
          claim has_one(codes(4, 4, 2)) iff any(fine(C) for C in codes(4, 4, 2))""",
    ],
)
def test_a_value_is_the_same_under_a_wider_sort(text):
    assert codelemma.claim(text).verdict == "proved"
