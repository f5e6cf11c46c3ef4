import random
from itertools import pairwise

import pytest

from codelemma._core.objects.algebra.expansion import restrict_matrix
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.subfields import coordinates
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.constructions.operations import subfield_subcode
from codelemma._core.objects.families.polynomial.alternant import alternant, design_distance
from codelemma._core.objects.families.polynomial.grs import cyclic_grs, grs
from codelemma._core.objects.families.polynomial.message_constraints import (
    auxiliary_code,
    constrained_subcode,
    expanded_constraint,
    message_constraint,
    multiplication_matrix,
    nested_subcodes,
    trimmed_subcodes,
)

# (dimension, design distance) of the binary subcode of cyclic_grs(64, 63, 51, delta), by even delta
LENGTH_63 = [
    *[(30, 13), (29, 14), (26, 14), (26, 14), (26, 14), (29, 14), (29, 14), (24, 15)],
    *[(18, 21), (18, 21), (18, 21), (16, 23), (10, 27), (10, 27), (19, 13), (19, 14)],
    *[(10, 14), (12, 13), (6, 15), (3, 21), (6, 15), (12, 13), (10, 14), (19, 14)],
    *[(19, 13), (10, 27), (10, 27), (16, 23), (18, 21), (18, 21), (18, 21), (24, 15)],
]
TOWERS = [(field(8), 2), (field(9, (1, 0, 1)), 3), (field(16), 4), (field(16, (1,) * 5), 4)]


def zero_ends(gamma):
    used = [j for j in range(gamma.width) if gamma.column(j).weight]
    return used[0], gamma.width - 1 - used[-1]


def random_codes(large, count):
    chance = random.Random(large.order)
    for _ in range(count):
        n = chance.randint(3, min(large.order, 8))
        locators = Word(large, tuple(chance.sample(range(large.order), n)))
        top = chance.choice([2, large.order])
        multipliers = Word(large, tuple(chance.randrange(1, top) for _ in range(n)))
        yield grs(locators, multipliers, chance.randint(n // 2, n))


@pytest.mark.parametrize("half", range(32))
def test_length_63_by_both_routes(half):
    code = cyclic_grs(64, 63, 51, 2 * half)
    gamma = message_constraint(code, 2)
    assert (gamma.height, 13 + sum(zero_ends(gamma))) == LENGTH_63[half]
    assert (subfield_subcode(code, 2).dimension, design_distance(code, 2)) == LENGTH_63[half]


@pytest.mark.parametrize(("large", "q0"), TOWERS)
def test_blocks_multiply(large, q0):
    for v in large:
        block = multiplication_matrix(v, q0)
        assert all(coordinates(u, q0) * block == coordinates(u * v, q0) for u in large)


@pytest.mark.parametrize(("large", "q0"), [*TOWERS, (field(5), 5), (field(4), 4)])
def test_gamma_generates_the_subfield_subcode_of_any_grs_code(large, q0):
    nonzero = 0
    for code in random_codes(large, 25):
        gamma, subcode = message_constraint(code, q0), alternant(code, q0)
        generator = restrict_matrix(gamma * code.canonical_generator, field(q0))
        assert LinearCode.generated_by(generator) == subcode
        assert gamma.height == subcode.dimension
        if subcode.dimension:
            nonzero += 1
            assert subcode.vanishing_ends == zero_ends(gamma)
            assert subcode.design_distance <= subcode.min_distance
    assert nonzero > 10


@pytest.mark.parametrize(("large", "q0"), TOWERS)
def test_nested_and_trimmed_subcodes(large, q0):
    for code in random_codes(large, 8):
        chain, k = nested_subcodes(code, q0), code.dimension
        for outer, inner in pairwise(chain):
            assert all(row in outer for row in inner.generator_matrix)
            assert outer.design_distance < inner.design_distance <= inner.min_distance
        rows = code.canonical_generator.rows
        windows = (Matrix(large, rows[i:j], code.length) for i in range(k) for j in range(i, k + 1))
        expected = {subfield_subcode(LinearCode.generated_by(w), q0) for w in windows}
        trimmed = trimmed_subcodes(code, q0)
        assert set(trimmed) == {subcode for subcode in expected if subcode.dimension}
        assert len(trimmed) == len(set(trimmed))
        assert set(chain) <= set(trimmed)
        assert all(c.vanishing_ends == alternant(c, q0).vanishing_ends for c in trimmed)


def test_rows_of_the_length_seven_constraint():
    code = cyclic_grs(8, 7, 7, 0)
    rows = expanded_constraint(code, 2).rows

    def parameters(first, last):
        subcode = constrained_subcode(code, Matrix(field(2), rows[first - 1 : last], 21))
        return subcode.dimension, subcode.design_distance

    assert [parameters(1, 4), parameters(2, 4), parameters(5, 7)] == [(4, 3), (3, 4), (3, 4)]


def test_length_255_gives_the_bch_code_of_the_tables():
    code = cyclic_grs(256, 255, 223, 0)
    assert (subfield_subcode(code, 2).dimension, design_distance(code, 2)) == (131, 37)


def test_refusals():
    code = cyclic_grs(8, 7, 2, 0)
    with pytest.raises(Undefined, match=r"s \+ t <= 2"):
        auxiliary_code(code, 2, 1)
    with pytest.raises(Undefined, match="does not lie in GF"):
        constrained_subcode(code, Matrix.of(field(2), [[0, 1, 0, 0, 0, 0]]))
    with pytest.raises(Undefined, match="not a multiple of 3"):
        constrained_subcode(code, Matrix.of(field(2), [[1, 0]]))
