import random

import pytest

from codelemma._core.objects.algebra import elimination
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.fast.arithmetic import arithmetic_of, to_array, to_rows
from codelemma._core.objects.fast.reduction import echelon


@pytest.mark.parametrize("q", [2, 3, 4, 9, 127, 128, 131, 243, 256, 2187, 65521, 65536])
def test_reduction_matches_the_plain_one(q):
    generator, symbols = random.Random(q), field(q)
    shapes = [(0, 3), (3, 0), (1, 1), (12, 5), (5, 63), (6, 64), (7, 65), (9, 129), (4, 700)]
    for height, width in shapes + [(70, 66), (66, 140)] * (q < 5):
        for density in (0.003, 0.1, 1):
            rows = tuple(
                tuple(generator.randrange(q) * (generator.random() < density) for _ in range(width))
                for _ in range(height)
            )
            rows = rows[:2] + rows
            expected = elimination._reduce_plainly(symbols, rows, width)
            assert to_rows(echelon(arithmetic_of(symbols), to_array(rows, width, q))[0]) == expected
