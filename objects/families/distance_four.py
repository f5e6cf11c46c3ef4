"""Two binary codes of distance 4 that are larger than any linear one, and as large as can be."""

from __future__ import annotations

from itertools import product

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.nonlinear.nordstrom_robinson import gray_image


def best_code() -> Code:
    """Best's code, as the binary image of five symbols modulo 4.

    >>> code = best_code()
    >>> code.length, code.size, code.min_distance
    (10, 40, 4)
    """
    words = [(c - d, b, c, d, b + c) for b, c, d in product((1, -1), repeat=3)]
    shifts = (word[i:] + word[:i] for word in words for i in range(5))
    return gray_image(tuple(x % 4 for x in word) for word in shifts)


def julin_code() -> Code:
    """Julin's code: the blocks of the Steiner system S(5, 6, 12), six pairs and their complements.

    >>> code = julin_code()
    >>> code.length, code.size, code.min_distance
    (12, 144, 4)
    """
    blocks = [tuple(int(x != 0) for x in row) for row in golay(12).rows if row.count(0) == 6]
    pairs = [tuple(int(i // 2 == j) ^ bit for i in range(12)) for j in range(6) for bit in (0, 1)]
    return Code.of_rows(field(2), blocks + pairs)
