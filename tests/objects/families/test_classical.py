"""The classical codes have the parameters in the literature, by comparing their words."""

from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest

from codelemma import codes
from codelemma._core.objects.base.errors import LimitExceeded, Undefined


def distances(code):
    """How many pairs of words are each distance apart."""
    table = np.array(code.rows, dtype=np.uint8)
    apart = np.concatenate([(table[:i] != table[i]).sum(axis=1) for i in range(1, len(table))])
    return {d: count for d, count in enumerate(np.bincount(apart)) if count}


@pytest.mark.parametrize(
    ("family", "arguments", "n", "size", "d"),
    [
        (codes.best_code, (), 10, 40, 4),
        (codes.julin_code, (), 12, 144, 4),
        (codes.kerdock, (4,), 16, 256, 6),
        (codes.hyperoval, (4,), 6, 64, 4),
        (codes.hyperoval, (8,), 10, 512, 8),
        (codes.hyperoval, (5,), 7, 125, 4),  # an arc in a plane of odd order has q + 1 points
        (codes.symmetry_code, (5, 3), 12, 729, 6),
        *((codes.hadamard_matrix_code, (n,), n, 2 * n, n // 2) for n in (4, 12, 20, 28, 36, 40)),
        *((codes.conference_code, (n,), n, 2 * n + 2, n // 2) for n in (5, 9, 13, 17, 25)),
        *((codes.latin_square_code, (4, q), 4, q * q, 3) for q in (3, 10, 14, 15, 18, 22, 26)),
        (codes.latin_square_code, (3, 6), 3, 36, 2),
        (codes.latin_square_code, (5, 12), 5, 144, 4),
        (codes.latin_square_code, (5, 20), 5, 400, 4),
    ],
)
def test_parameters(family, arguments, n, size, d):
    code = family(*arguments)
    assert (code.length, len(code.rows), min(distances(code))) == (n, size, d)


def test_the_kerdock_code_of_length_64_has_its_known_distances_from_a_word():
    table = np.array(codes.kerdock(6).rows)
    for word in table[::500]:
        apart = Counter((table != word).sum(axis=1).tolist())
        assert apart == {0: 1, 28: 1984, 32: 126, 36: 1984, 64: 1}


@pytest.mark.parametrize(("r", "q"), [(3, 2), (4, 2), (3, 3)])
def test_the_balls_of_a_switched_hamming_code_tile_the_space(r, q):
    table = np.array(codes.switched_hamming(r, q).rows)
    powers = q ** np.arange(n := (q**r - 1) // (q - 1))
    centres = table @ powers
    moved = [
        centres + ((table[:, i] + step) % q - table[:, i]) * powers[i]
        for i, step in product(range(n), range(1, q))
    ]
    assert (np.bincount(np.concatenate([centres, *moved]), minlength=q**n) == 1).all()


@pytest.mark.parametrize(("p", "q"), [(7, 2), (11, 3), (17, 3), (9, 5), (3, 7)])
def test_a_symmetry_code_is_self_dual(p, q):
    rows = np.array(codes.symmetry_code(p, q).generator_matrix.rows)
    assert rows.shape == (p + 1, 2 * p + 2) and not (rows @ rows.T % q).any()


def test_julins_code_holds_a_steiner_system():
    blocks = [[i for i in range(12) if w[i]] for w in codes.julin_code().rows if sum(w) == 6]
    fives = sorted(five for block in blocks for five in combinations(block, 5))
    assert fives == list(combinations(range(12), 5))


def test_a_product_of_alphabets_splits_into_its_factors():
    first, second = codes.parity(3, 2), codes.repetition(3, 3)
    words = codes.alphabet_product(first, second).rows
    split = {(tuple(x % 2 for x in word), tuple(x // 2 for x in word)) for word in words}
    assert split == set(product(first.rows, second.rows))


def test_codes_side_by_side_add_their_distances():
    code = codes.juxtapose(codes.simplex(3, 2), codes.simplex(2, 2))
    assert (code.length, distances(code)) == (10, {6: 6})


@pytest.mark.parametrize(
    ("family", "arguments"),
    [
        (codes.hyperoval, (6,)),
        (codes.kerdock, (5,)),
        (codes.kerdock, (2,)),
        (codes.symmetry_code, (7, 3)),
        (codes.symmetry_code, (-3, 2)),
        (codes.hadamard_matrix_code, (6,)),
        (codes.conference_code, (7,)),
        (codes.switched_hamming, (2, 2)),
        (codes.latin_square_code, (4, 6)),  # Tarry: there are no two such squares
        (codes.alphabet_product, (codes.parity(3, 2), codes.parity(4, 3))),
        (codes.juxtapose, (codes.parity(3, 2), codes.parity(3, 3))),
    ],
)
def test_what_does_not_exist_is_undefined(family, arguments):
    with pytest.raises(Undefined):
        family(*arguments)


@pytest.mark.parametrize(
    ("family", "arguments"),
    [
        (codes.kerdock, (40,)),
        (codes.switched_hamming, (6, 2)),
        (codes.hadamard_matrix_code, (2**40,)),
        (codes.symmetry_code, (10**9 + 7, 2)),
    ],
)
def test_what_is_too_large_is_refused(family, arguments):
    with pytest.raises(LimitExceeded):
        family(*arguments)
