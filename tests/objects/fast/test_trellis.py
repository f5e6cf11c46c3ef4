from collections import Counter

import pytest

from codelemma._core.objects.codes import conversion
from codelemma._core.objects.fast import arithmetic, trellis


@pytest.mark.parametrize("density", [1, 0.4])
@pytest.mark.parametrize(
    ("q", "n", "k"), [(2, 12, 9), (2, 9, 3), (2, 5, 4), (3, 8, 5), (4, 7, 4), (5, 6, 4), (9, 5, 3)]
)
def test_the_trellis_counts_as_a_list_of_the_words_does(random_code, q, n, k, density):
    for _ in range(4):
        code = random_code(q, n, k, density)
        listed = Counter(word.weight for word in code)
        checks = conversion.matrix_array(code.check_matrix)
        counted = trellis.weight_distribution(arithmetic.arithmetic_of(code.alphabet), checks)
        assert counted == tuple(listed[weight] for weight in range(n + 1))
