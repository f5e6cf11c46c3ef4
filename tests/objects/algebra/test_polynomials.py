import random
from math import prod

import pytest

from codelemma._core.objects.algebra import polynomials
from codelemma._core.objects.algebra.cyclotomy import monic_polynomials
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.base.errors import LimitExceeded, Undefined

FIELDS = [field(2), field(5), field(8), field(9, (1, 0, 1))]


def random_polynomial(rng, symbols):
    return Polynomial(symbols, [rng.randrange(symbols.order) for _ in range(rng.randrange(8))])


@pytest.mark.parametrize("symbols", FIELDS, ids=str)
def test_plain_arithmetic_agrees_with_flint(symbols, monkeypatch):
    rng = random.Random(1)
    pairs = [(random_polynomial(rng, symbols), random_polynomial(rng, symbols)) for _ in range(80)]

    def results():
        return [(f * g, f**3, f.gcd(g), f.roots, g and divmod(f, g)) for f, g in pairs]

    plain = results()
    monkeypatch.setattr(polynomials, "_PLAIN_WORK", 0)
    assert results() == plain


@pytest.mark.parametrize("symbols", FIELDS, ids=str)
def test_identities(symbols):
    rng = random.Random(2)
    for _ in range(60):
        f, g = random_polynomial(rng, symbols), random_polynomial(rng, symbols)
        point, (s, t) = rng.choice(symbols), f.bezout(g)
        assert (f - g)(point) == f(point) - g(point)
        assert f(g)(point) == f(g(point))
        assert (f * g).derivative == f.derivative * g + f * g.derivative
        assert s * f + t * g == f.gcd(g)
        if f and g:
            assert f.leading_coefficient * prod(p**e for p, e in f.factors) - f == f * 0
            assert f.lcm(g) * f.gcd(g) == (f * g).monic
            assert pow(f, 5, g) == f**5 % g


@pytest.mark.parametrize(
    ("q", "counts"), [(2, [0, 2, 1, 2, 3, 6, 9]), (3, [0, 3, 3, 8, 18]), (4, [0, 4, 6, 20])]
)
def test_irreducible_polynomials_are_as_many_as_gauss_counted(q, counts):
    for degree, count in enumerate(counts):
        assert sum(f.is_irreducible for f in monic_polynomials(field(q), degree)) == count


def test_evaluation_in_an_extension_embeds_the_coefficients():
    f = Polynomial.x(field(4)) - field(4).root
    assert [point for point in field(16) if not f(point)] == [field(16).root ** 5]


def test_text():
    assert str(Polynomial(field(3), (2, 0, 1, 2))) == "2*x^3 + x^2 + 2"
    assert str(Polynomial(field(9, (1, 0, 1)), (3, 4))) == "(a + 1)*x + a"


def test_meaningless_and_huge_requests_are_refused():
    x = Polynomial.x(field(2))
    zero = x - x
    for request in (
        lambda: zero.degree,
        lambda: zero.factors,
        lambda: x % zero,
        lambda: x**-1,
        lambda: x / (x + 1),
        lambda: x + Polynomial.x(field(4)),
        lambda: x(field(3).one),
    ):
        with pytest.raises(Undefined):
            request()
    with pytest.raises(LimitExceeded):
        x**10**9
