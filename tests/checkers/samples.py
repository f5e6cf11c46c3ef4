"""Seeded values of every sort."""

import random
from contextlib import suppress
from functools import cache

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.terms import Call, Variable
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import read_sort
from codelemma._core.objects.algebra.sets import FiniteSet, member_at, size_of
from codelemma._core.objects.base.errors import LimitExceeded, Undefined

# Values of one length and alphabet go together, so that many cases fall within a domain.
SHAPES = [
    (3, "GF(2)"),
    (2, "GF(3)"),
    (3, "GF(4)"),
    (1, "GF(2)"),
    (0, "GF(2)"),
    (2, "alphabet(6)"),
    (1, 'GF(9, "x^2+1")'),
    (1, "GF(9)"),
]
COLLECTIONS = {
    "Int": ["-3..7", "0..3", "1..2", "[size(F), n]"],
    "Rat": ["[-2, -1, -1/2, 0, 1/3, 1/2, 1, 3/2, 2, 3]"],
    "Real": ["[-2, -1, -1/2, 0, 1/2, 1, 3/2, 2, 3, sqrt(2), -sqrt(3)]"],
    "Complex": ['[-1, 0, 1, 2/3, root_of_unity(3), indeterminate("x")]'],
    "Alphabet": ["[F]"],
    "Element": ["F"],
    "Word": ["words(n, F)", "[word([i mod size(F) for i in 1..n], F), word([1 for i in 1..n], F)]"],
    "Polynomial": ["polynomials(4, F)", "polynomials(2, F)", "monic_divisors(variable(F)^3 - 1)"],
    "Matrix": ["matrices(2, n, F)", "matrices(n, n, F)", "matrices(0, n, F)", "matrices(1, n, F)"],
    "Code": [
        "codes(n, 1, F)",
        "codes(n, 3, F)",
        "linear_codes(n, 1, F)",
        "linear_codes(n, 2, F)",
        "[zero_code(n, F), code(words(n, F))]",
        "cyclic_codes(n, F)",
    ],
    "Permutation": ["permutations(n)", "permutations(size(F))"],
    "Channel": ["[symmetric_channel(size(F), 1/4), erasure_channel(size(F), 1/3)]"],
    "Structure": ["[structure(F), integers_mod(4), structure([[0, 1], [1, 1]], [[0, 0], [0, 1]])]"],
    "Set(Int)": ["subsets(0..3)", "[2..1, 1..3]"],
    "List(Int)": ["lists(-1..2, n)", "lists(0..1, 2)"],
    "List(List(Rat))": [
        "[[[1, 0], [1/4, 3/4]], [[1/2, 1/2, 0], [0, 1/3, 2/3]]]",
        "lists(lists([-1, 0, 1/2, 1, 2], 2), n)",
    ],
    "List(Element)": ["lists(F, n)", "bases(F, characteristic(F))"],
    "List(Word)": ["lists(words(n, F), 2)", "[list(words(n, F)), [zero_word(n, F)]]"],
    "Set(Element)": ["subsets(F)"],
    "Set(Word)": ["subsets(words(n, F), 2)"],
    "Set(Polynomial)": ["subsets(polynomials(1, F))", "ideals(variable(F)^2)"],
    "Decoding": ["[decode_nearest_incomplete(repetition(2, 2), w) for w in words(2, 2)]"],
    "ErrorPolynomial": ["[word_error_polynomial(repetition(3, 2))]"],
    "SlepianArray": ["[slepian_array(repetition(3, 2))]"],
    "SyndromeTable": ["[syndrome_table(repetition(3, 2))]"],
    "TannerGraph": ["[tanner_graph(identity(2, 2))]"],
    "DecodingProcess": ["decoding_processes(repetition(2, 2))"],
    "MatrixOperation": ["row_operations(identity(2, F))", "column_operations(identity(2, F))"],
    "Argument": ["[argument_against(2, 8, 5, 3), size_argument(2, 5, 3)]"],
    "Bool": ["[true, false]"],
    "Isometry": ["[equivalence_map(repetition(2, 2), repetition(2, 2))]"],
}
SORTS = [*map(read_sort, COLLECTIONS)]


@cache
def pools(sort, shape):
    values = {"n": shape[0], "F": evaluate(schema(shape[1]))}
    found = []
    for text in COLLECTIONS[str(sort)]:
        with suppress(Undefined, LimitExceeded):
            found.append(evaluate(schema(text, {"n": sorts.INT, "F": sorts.ALPHABET}), values))
    return [pool for pool in found if size_of(pool)]


def drawn(sort, shape, dice):
    if str(sort) in COLLECTIONS:
        pool = dice.choice(pools(sort, shape) or pools(sort, SHAPES[0]))
        return member_at(pool, dice.randrange(size_of(pool)))
    parts = sort.args if sort.name == "Tuple" else sort.args * dice.randrange(4)
    members = tuple(drawn(part, any_shape(shape, dice), dice) for part in parts)
    return FiniteSet.of(members) if sort.name == "Set" else members


def any_shape(usual, dice):
    return dice.choice(SHAPES) if dice.random() < 0.15 else usual


def cases(bound, count):
    dice = random.Random(0)
    for _ in range(count):
        usual = dice.choice(SHAPES)
        yield {name: drawn(sort, any_shape(usual, dice), dice) for name, sort in bound.items()}


def applied(name, bound):
    """A term of the vocabulary, on variables of these sorts."""
    return Call(name, tuple(Variable(*each) for each in bound.items()))


def concrete(sort):
    """The sort of the values that are tried for a parameter."""
    if sort.name in sorts.VARIABLES:
        return sorts.INT
    name = sorts.base(sort).name.replace("Collection", "List")
    return Sort(name, tuple(map(concrete, sort.args)))
