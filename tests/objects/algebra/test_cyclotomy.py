import pytest

from codelemma._core.objects.algebra import cyclotomy
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.base.errors import LimitExceeded, Undefined

FIELDS = [field(2), field(13), field(16), field(9, (1, 0, 1))]


@pytest.mark.parametrize("symbols", FIELDS, ids=str)
def test_orders_and_logarithms_are_the_least_exponents(symbols):
    for base in symbols.elements[1:]:
        powers = [base**i for i in range(symbols.order)]
        assert cyclotomy.multiplicative_order(base) == powers.index(symbols.one, 1)
        for element in symbols:
            if element in powers:
                assert cyclotomy.logarithm(element, base) == powers.index(element)
            else:
                with pytest.raises(Undefined):
                    cyclotomy.logarithm(element, base)


@pytest.mark.parametrize(("large", "q0"), [(field(16), 2), (field(16), 4), (FIELDS[-1], 3)])
def test_the_minimal_polynomial_is_the_first_with_the_root(large, q0):
    monic = [f for degree in range(5) for f in cyclotomy.monic_polynomials(field(q0), degree)]
    for element in large:
        assert cyclotomy.minimal_polynomial(element, q0) == next(f for f in monic if not f(element))


def test_the_zech_logarithms_of_gf_25():
    a = field(25).root
    assert [cyclotomy.zech_logarithm(a, i) for i in range(6)] == [6, 22, 17, 10, 23, 14]
    with pytest.raises(Undefined):
        cyclotomy.zech_logarithm(a, 12)


def test_divisors_are_those_that_trial_division_finds():
    target = cyclotomy.x_n_minus_one(field(2), 6)
    monic = [f for degree in range(7) for f in cyclotomy.monic_polynomials(field(2), degree)]
    assert list(cyclotomy.monic_divisors(target)) == [f for f in monic if not target % f]


def test_roots_of_unity():
    root = cyclotomy.root_of_unity(23, 2)
    assert (root.alphabet.order, cyclotomy.multiplicative_order(root)) == (2048, 23)
    with pytest.raises(Undefined, match="coprime"):
        cyclotomy.root_of_unity(6, 2)
    with pytest.raises(LimitExceeded):
        cyclotomy.root_of_unity(47, 2)
