import itertools
import random

import pytest

from codelemma._core.objects.algebra.fields import alphabet, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.constructions.operations import direct_sum, extend
from codelemma._core.objects.codes.symmetry.equivalence import (
    Equivalence,
    equivalence_map,
    find_equivalence,
)
from codelemma._core.objects.codes.symmetry.isometries import (
    Isometry,
    permute,
    relabel,
    relabelling,
    scale,
)
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.hamming import hamming
from codelemma._core.objects.families.polynomial.quadratic_residue import quadratic_residue
from codelemma._core.objects.families.reed_muller import reed_muller


def listed(q, text):
    return Code.of_words([Word(alphabet(q), tuple(map(int, word))) for word in text.split()])


def symbol_maps(symbols, kind):
    q = symbols.order
    if kind is Equivalence.PERMUTATION:
        return [tuple(range(q))]
    if kind is Equivalence.MONOMIAL:
        return [tuple(symbols.mul(a, s) for s in range(q)) for a in range(1, q)]
    return list(itertools.permutations(range(q)))


def orbit(code, kind):
    words = [word.symbols for word in code]
    return {
        frozenset(tuple(f[word[i]] for f, i in zip(maps, order, strict=True)) for word in words)
        for order in itertools.permutations(range(code.length))
        for maps in itertools.product(symbol_maps(code.alphabet, kind), repeat=code.length)
    }


def scrambled(code, kind, rng):
    n = code.length
    maps = symbol_maps(code.alphabet, kind)
    positions = Permutation(tuple(rng.sample(range(1, n + 1), n)))
    return Isometry(code.alphabet, positions, tuple(rng.choices(maps, k=n)))(code)


def random_code(rng, q, n, size, linear):
    rows = rng.sample(list(itertools.product(range(q), repeat=n)), size)
    if linear:
        return LinearCode.generated_by(Matrix(field(q), tuple(rows), n))
    return Code.of_words([Word(field(q), row) for row in rows])


def assert_witness(found, source, target, kind):
    assert {found(word) for word in source} == set(target)
    assert set(found.relabellings) <= set(symbol_maps(source.alphabet, kind))


@pytest.mark.parametrize("kind", Equivalence)
@pytest.mark.parametrize(
    ("q", "n", "size", "linear"),
    [(2, 4, 4, False), (3, 3, 3, False), (4, 2, 3, False), (2, 4, 2, True), (3, 3, 1, True)],
)
def test_agrees_with_trying_every_map(q, n, size, linear, kind):
    rng = random.Random(1)
    outcomes = set()
    for _ in range(4):
        source = random_code(rng, q, n, size, linear)
        images = orbit(source, kind)
        others = [random_code(rng, q, n, size, linear) for _ in range(10)]
        for target in [*others, *(scrambled(source, k, rng) for k in Equivalence)]:
            found = find_equivalence(source, target, kind)
            assert (found is not None) == (frozenset(w.symbols for w in target) in images)
            if found is not None:
                assert_witness(found, source, target, kind)
            outcomes.add(found is None)
    assert outcomes == {True, False}


@pytest.mark.parametrize("kind", [Equivalence.PERMUTATION, Equivalence.MONOMIAL])
@pytest.mark.parametrize(
    "build",
    [lambda: golay(24), lambda: golay(23), lambda: golay(12), lambda: golay(11)]
    + [lambda q=q: hamming(2, q) for q in (4, 5, 8, 9)]
    + [lambda: hamming(6, 2)],
)
def test_recovers_a_map_between_scrambled_large_codes(build, kind):
    code = build()
    target = scrambled(code, kind, random.Random(2))
    found = equivalence_map(code, target, kind)
    assert found(code) == target != code
    assert set(found.relabellings) <= set(symbol_maps(code.alphabet, kind))


def test_golay_code_with_its_symbols_relabelled():
    target = scrambled(golay(11), Equivalence.GENERAL, random.Random(3))
    assert not target.is_linear
    assert equivalence_map(golay(11), target, Equivalence.GENERAL)(golay(11)) == target


def test_equal_weights_do_not_make_codes_equivalent():
    # The two doubly even self-dual codes of length 16.
    doubled = direct_sum(reed_muller(1, 3), reed_muller(1, 3))
    rows = [(0,) * (2 * i) + (1,) * 4 + (0,) * (12 - 2 * i) for i in range(7)] + [(0, 1) * 8]
    glued = LinearCode.generated_by(Matrix(field(2), tuple(rows), 16))
    assert doubled.weights == glued.weights
    assert find_equivalence(doubled, glued, Equivalence.GENERAL) is None


def test_extended_residue_code_of_length_eight_is_reed_muller():
    residue = extend(quadratic_residue(7, 2))
    found = equivalence_map(residue, reed_muller(1, 3), Equivalence.PERMUTATION)
    assert set(found.relabellings) == {(0, 1)}


def test_conjugate_codes_can_be_equivalent_but_not_monomially():
    rng = random.Random(4)
    square = tuple(field(4).mul(s, s) for s in range(4))
    # Points 0, infinity, 1 and a of the line, told apart by their multiplicities.
    columns = [(1, 0)] * 1 + [(0, 1)] * 2 + [(1, 1)] * 3 + [(1, 2)] * 4
    code = LinearCode.generated_by(Matrix(field(4), tuple(columns), 2).transpose)
    conjugate = Isometry(field(4), Permutation.identity(10), (square,) * 10)
    target = scrambled(conjugate(code), Equivalence.MONOMIAL, rng)
    assert find_equivalence(code, target, Equivalence.MONOMIAL) is None
    assert equivalence_map(code, target, Equivalence.GENERAL)(code) == target


def test_operations_on_listed_codes():
    assert permute(listed(3, "10 21 02"), Permutation((2, 1))) == listed(3, "01 12 20")
    assert relabel(listed(3, "01 12 20"), relabelling([2, 0, 1]), 2) == listed(3, "00 11 22")
    assert scale(listed(3, "000 011 022"), field(3)[2], 3) == listed(3, "000 012 021")
    assert relabel(listed(2, "0"), relabelling([1, 0]), 1) == listed(2, "1")


def test_the_map_reads_as_steps():
    found = Isometry(field(3), Permutation((2, 1)), ((0, 2, 1), (1, 0, 2)))
    assert str(found) == (
        "permute the positions by permutation([2, 1]); multiply position 1 by 2; "
        "in position 2 send 0 -> 1, 1 -> 0"
    )


def test_codes_in_different_spaces_are_not_equivalent():
    assert find_equivalence(listed(2, "01"), listed(3, "01"), Equivalence.GENERAL) is None
    assert find_equivalence(listed(2, "01"), listed(2, "011"), Equivalence.GENERAL) is None


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: permute(listed(2, "00"), Permutation((1,))), "cannot act on 2"),
        (lambda: scale(listed(3, "01"), field(3)[0], 1), "non-zero"),
        (lambda: scale(listed(3, "01"), field(3)[1], 3), "3 is outside"),
        (lambda: scale(listed(6, "01"), alphabet(6)[5], 1), "needs a field"),
        (lambda: relabel(listed(3, "01"), Permutation((2, 1)), 1), "permutation of 3 symbols"),
        (lambda: relabelling([1, 2]), "0 is missing"),
        (lambda: equivalence_map(listed(2, "0"), listed(2, "1"), Equivalence.MONOMIAL), "No mono"),
    ],
)
def test_meaningless_requests(attempt, message):
    with pytest.raises(Undefined, match=message):
        attempt()
