from itertools import product
from random import Random

import pytest

from codelemma._core.objects.algebra.fields import alphabet
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.plain_measures import span


@pytest.mark.parametrize(
    ("q", "height"), [(2, 0), (2, 5), (3, 3), (4, 3), (6, 2), (9, 2), (256, 1), (257, 1)]
)
@pytest.mark.parametrize("width", [0, 1, 5, 40])
def test_a_span_lists_the_messages_in_order(q, height, width):
    ring, random = alphabet(q), Random(q)
    rows = [[random.randrange(q) for _ in range(width)] for _ in range(height)]
    basis = Matrix.of(ring, rows, width)
    messages = product(range(q), repeat=height)
    assert span(basis) == [(Word(ring, message) * basis).symbols for message in messages]
