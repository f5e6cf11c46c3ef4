import pickle
import random

import galois
import pytest

from codelemma._core.objects.algebra.fields import alphabet, field, is_prime_power
from codelemma._core.objects.base.errors import LimitExceeded, Undefined


def schoolbook_product(symbols, a, b):
    p, m = symbols.characteristic, symbols.degree
    total = [0] * (2 * m)
    for i in range(m):
        for j in range(m):
            total[i + j] += (a // p**i % p) * (b // p**j % p)
    for top in reversed(range(m, 2 * m)):
        factor = total[top]
        for i, coefficient in enumerate(symbols.modulus):
            total[top - m + i] -= factor * coefficient
    return sum(total[i] % p * p**i for i in range(m))


@pytest.mark.parametrize(
    ("q", "modulus"),
    [(q, None) for q in (2, 3, 4, 7, 8, 9, 25, 27, 256, 3**7, 251**2, 65521, 2**16)]
    + [(9, (1, 0, 1)), (16, (1, 1, 1, 1, 1)), (256, (1, 1, 0, 1, 1, 0, 0, 0, 1))],
)
def test_arithmetic_is_that_of_polynomials_modulo_the_modulus(q, modulus):
    symbols, rng = field(q, modulus), random.Random(q)
    p = symbols.characteristic
    assert sorted(symbols.powers) == list(range(1, q))
    for _ in range(100):
        a, b = rng.randrange(q), rng.randrange(q)
        digitwise = sum((a // p**i + b // p**i) % p * p**i for i in range(symbols.degree))
        assert symbols.add(a, b) == digitwise
        assert symbols.sub(digitwise, b) == a
        assert symbols.mul(a, b) == schoolbook_product(symbols, a, b)
        assert symbols.pow(a, 3) == schoolbook_product(symbols, a, symbols.mul(a, a))
        assert symbols.add(a, symbols.neg(a)) == 0
        assert a == 0 or symbols.mul(a, symbols.inv(a)) == 1 == symbols.mul(a, symbols.pow(a, -1))


def test_the_default_modulus_is_conways():
    powers = [(p, m) for p in galois.primes(13) for m in range(1, 11) if p**m <= 1024]
    for p, m in powers:
        degrees, coefficients = galois._databases.ConwayPolyDatabase().fetch(p, m)
        terms = dict(zip(degrees, coefficients, strict=True))
        assert field(p**m).modulus == tuple(terms.get(i, 0) for i in range(m + 1))


def test_equal_fields_are_identical():
    assert field(9, (1, 1, 2)) is field(9) is alphabet(9)
    assert field(5, (1, 1)) is field(5)
    assert field(9, (1, 0, 1)) != field(9)
    for symbols in (field(9, (1, 0, 1)), field(2), alphabet(6)):
        assert pickle.loads(pickle.dumps(symbols)) is symbols
        assert pickle.loads(pickle.dumps(symbols.one)) == symbols.one


def test_an_int_names_a_symbol_in_a_sum_and_repeats_in_a_product():
    a = field(4).root
    assert (a + 3, 2 * a, 3 * a, 1 / a, 1 - a) == (a**0, a - a, a, a * a, a * a)
    assert field(9).element(-3) + 3 == field(9).zero
    assert field(7).element(9) == field(7)[2] != 2


def test_elements_print_in_terms_of_the_root():
    assert [str(e) for e in field(4)] == ["0", "1", "a", "a^2"]
    assert str(field(9, (1, 0, 1))[7]) == "2*a + 1"


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        (lambda: field(6), "not a prime power"),
        (lambda: field(-4), "not a prime power"),
        (lambda: alphabet(1), "at least 2"),
        (lambda: field(16, (1, 0, 1, 0, 1)), r"x\^2 \+ x \+ 1 divides"),
        (lambda: field(16, (1, 1, 1)), "degree 4"),
        (lambda: field(4, (2, 2)), "no terms"),
        (lambda: field(4).one / 2, "no inverse"),
        (lambda: field(5).zero ** -1, "no inverse"),
        (lambda: alphabet(6).one / 2, "no inverse"),
        (lambda: field(4).one + 4, "0 to 3"),
        (lambda: field(4).one + field(2).one, "differ"),
    ],
)
def test_meaningless_requests_name_their_cause(request_, cause):
    with pytest.raises(Undefined, match=cause):
        request_()


def test_a_field_past_the_limit_is_refused_but_still_a_prime_power():
    assert is_prime_power(2**17)
    with pytest.raises(LimitExceeded):
        field(2**17)
