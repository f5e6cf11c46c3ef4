import pytest

from codelemma._core.objects.algebra.fields import embedding, field
from codelemma._core.objects.algebra.formal import root_of_unity
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.base.caches import remembered
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import limited
from codelemma._core.objects.base.shortcuts import Shortcut, withholding
from codelemma._core.objects.families.polynomial.quotients import ideals


def test_a_value_is_reused_only_in_the_same_circumstances():
    calls = []
    square = remembered(8)(lambda n: calls.append(n) or n * n)
    assert [square(3), square(3)] == [9, 9]
    with limited(steps=5):
        square(3)
    with withholding([Shortcut.BCH]):
        square(3)
    assert (square(3), calls) == (9, [3, 3, 3])


@pytest.mark.parametrize(
    ("job", "limits"),
    [
        (lambda: root_of_unity(7), {"degree": 100}),
        (lambda: ideals(Polynomial.x(field(2)) ** 3 - 1), {"matrix_entries": 10}),
    ],
)
def test_a_refusal_does_not_depend_on_what_ran_before(job, limits):
    job()
    with limited(**limits), pytest.raises(LimitExceeded):
        job()


def test_fields_that_exist_are_embedded_under_any_limit():
    small, large = field(4), field(16, (1, 1, 1, 1, 1))
    embedding.cache_clear()
    with limited(field_size=2):
        a = large[embedding(small, large)[2]]
    assert not a * a + a + 1
