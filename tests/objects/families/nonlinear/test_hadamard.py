import pytest

from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.families.nonlinear.hadamard import first_order_reed_muller, hadamard


@pytest.mark.parametrize("k", range(1, 6))
def test_a_hadamard_code_lists_the_linear_forms(k):
    forms = {tuple((u & v).bit_count() % 2 for v in range(1, 2**k)) for u in range(2**k)}
    assert set(hadamard(k).rows) == forms


@pytest.mark.parametrize(("m", "q"), [(1, 2), (3, 2), (2, 3), (2, 4), (1, 9)])
def test_a_non_constant_function_vanishes_on_a_hyperplane(m, q):
    counts = {w: count for w, count in enumerate(first_order_reed_muller(m, q).weights) if count}
    assert counts == {0: 1, q**m - q ** (m - 1): q ** (m + 1) - q, q**m: q - 1}


def test_edges():
    assert first_order_reed_muller(0, 5).size == 5
    for m, q in [(-1, 2), (2, 6)]:
        with pytest.raises(Undefined):
            first_order_reed_muller(m, q)
    with pytest.raises(Undefined):
        hadamard(0)
    with pytest.raises(LimitExceeded):
        hadamard(10**12)
