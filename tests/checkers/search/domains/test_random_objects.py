from random import Random

import pytest

from codelemma._core.checkers.search.domains import random_objects
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.objects.algebra.fields import alphabet


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_a_draw_has_the_shape_that_was_asked_for(q):
    random, symbols = Random(q), alphabet(q)
    dice = Dice(random.randrange, 10)
    for _ in range(150):
        n = random.randint(1, 7)
        k, height, size = (
            random.randint(0, n),
            random.randint(0, 8),
            random.randint(1, min(q**n, 9)),
        )
        earlier = [n, random_objects.linear_code(symbols, n, random.randint(0, n), dice, [])]
        earlier += [
            random_objects.matrix(symbols, height, n, dice, earlier[: random.randint(0, 2)])
        ]
        linear = random_objects.linear_code(symbols, n, k, dice, earlier)
        code = random_objects.code(symbols, n, size, dice, earlier)
        word = random_objects.word(symbols, n, dice, earlier)
        assert (linear.length, linear.dimension, code.length, code.size) == (n, k, n, size)
        assert [len(row) for row in earlier[2].rows] == [n] * height
        assert len(word) == n and all(0 <= symbol < q for symbol in word.symbols)
