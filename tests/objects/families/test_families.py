import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.base.errors import InputError, LimitExceeded, Undefined
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.hamming import hamming, simplex
from codelemma._core.objects.families.hexacode import hexacode
from codelemma._core.objects.families.nonlinear.nordstrom_robinson import nordstrom_robinson
from codelemma._core.objects.families.polynomial.bch import bch
from codelemma._core.objects.families.polynomial.cyclic import (
    check_polynomial,
    cyclic_code,
    cyclic_codes,
    generator_polynomial,
    is_cyclic,
)
from codelemma._core.objects.families.polynomial.quadratic_residue import quadratic_residue
from codelemma._core.objects.families.reed_muller import reed_muller
from codelemma._core.objects.families.trivial import parity, repetition, whole_space, zero_code


@pytest.mark.parametrize(
    ("family", "arguments", "n", "size", "d"),
    [
        (repetition, (4, 6), 4, 6, 4),
        (parity, (3, 6), 3, 36, 2),
        (parity, (4, 4), 4, 64, 2),
        (whole_space, (2, 6), 2, 36, 1),
        (hamming, (3, 2), 7, 16, 3),
        (hamming, (2, 5), 6, 625, 3),
        (simplex, (3, 4), 21, 64, 16),
        (golay, (11,), 11, 3**6, 5),
        (golay, (12,), 12, 3**6, 6),
        (golay, (23,), 23, 2**12, 7),
        (golay, (24,), 24, 2**12, 8),
        (reed_muller, (2, 4), 16, 2**11, 4),
        (reed_muller, (5, 2), 4, 16, 1),
        (hexacode, (), 6, 64, 4),
        (nordstrom_robinson, (), 16, 256, 6),
        (bch, (15, 5, 2), 15, 2**7, 5),
        (bch, (23, 5, 2), 23, 2**12, 7),
        (bch, (15, 6, 2, 0), 15, 2**6, 6),
        (bch, (5, 3, 4, 2), 5, 4**3, 3),
        (bch, (7, 4, 8), 7, 8**4, 4),
        (quadratic_residue, (23, 2), 23, 2**12, 7),
        (quadratic_residue, (13, 3), 13, 3**7, 5),
        (quadratic_residue, (5, 4), 5, 4**3, 3),
        (quadratic_residue, (7, 9), 7, 9**4, 4),
    ],
)
def test_published_parameters(family, arguments, n, size, d):
    code = family(*arguments)
    assert (code.length, code.size, code.min_distance) == (n, size, d)


def test_published_weights():
    assert golay(24).weights[8::4] == (759, 2576, 759, 0, 1)
    assert nordstrom_robinson().weights[6:11:2] == (112, 30, 112)


def test_a_long_hamming_code_needs_only_its_checks():
    assert hamming(14, 2).dimension == 2**14 - 15
    with pytest.raises(LimitExceeded):
        hamming(60, 2)


def test_cyclic_codes_and_their_polynomials():
    generator = Polynomial(field(3), (2, 0, 2, 1))
    code = cyclic_code(8, 2 * generator)
    assert (code.dimension, code.min_distance) == (5, 3)
    assert generator_polynomial(code) == generator
    assert str(generator * check_polynomial(code)) == "x^8 + 2"
    assert [c.dimension for c in cyclic_codes(7, field(2))] == [7, 6, 4, 4, 3, 3, 1, 0]
    assert not is_cyclic(hamming(3, 2))
    with pytest.raises(Undefined, match="does not divide"):
        cyclic_code(7, generator)


ODD_NUMBERS = [-(10**40), -1, 0, 1, 2, 3, 6, 10**7, 10**5000]


@pytest.mark.parametrize(
    ("family", "arity"),
    [(f, 2) for f in (repetition, parity, zero_code, whole_space, hamming, simplex, reed_muller)]
    + [(golay, 1), (bch, 3), (quadratic_residue, 2)],
)
def test_any_arguments_give_a_code_or_a_clear_refusal(family, arity):
    for arguments in product(ODD_NUMBERS, repeat=arity):
        try:
            assert family(*arguments).size >= 1
        except InputError as refusal:
            assert len(str(refusal)) < 300


def test_the_golay_code_is_built_without_loading_a_large_library():
    program = (
        "import sys; from codelemma._core.objects.families.golay import golay;"
        "golay(24).dual.generator_matrix;"
        "print(*{'numpy', 'flint'} & sys.modules.keys(), end='')"
    )
    root = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", program], cwd=root) == b""
