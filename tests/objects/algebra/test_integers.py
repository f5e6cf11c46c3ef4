import pytest
import sympy

from codelemma._core.objects.algebra.integers import factorization, order_modulo, prime_power
from codelemma._core.objects.base.errors import LimitExceeded, Undefined


@pytest.mark.parametrize(
    "numbers", [range(1, 300), [2**32, 2**61 - 1, 3**50, 6**20, (2**31 - 1) ** 6, 2**64 + 1]]
)
def test_factors_agree_with_sympy(numbers):
    for number in numbers:
        factors = sorted(sympy.factorint(number).items())
        assert prime_power(number) == (factors[0] if len(factors) == 1 else None)
        if number < 2**100:
            assert list(factorization(number)) == factors


def test_order_is_the_least_exponent_that_gives_one():
    for n in range(2, 60):
        for base in range(n):
            powers = [t for t in range(1, n) if pow(base, t, n) == 1]
            if powers:
                assert order_modulo(base, n) == powers[0]
            else:
                with pytest.raises(Undefined):
                    order_modulo(base, n)


def test_huge_numbers_are_refused():
    with pytest.raises(LimitExceeded, match="bits"):
        prime_power(10**9000 + 1)
    with pytest.raises(LimitExceeded):
        factorization(10**200 + 1)
