"""Whole numbers: their digits and factors, and the size of a ball."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from math import gcd, isqrt

from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require

_SMALL = 2**32


def brief(number: int) -> str:
    """A number as a message can show it, however long it is."""
    return str(number) if abs(number) < 10**30 else f"a number of {number.bit_length()} bits"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def digits(number: int, base: int, count: int) -> tuple[int, ...]:
    """The lowest `count` digits of a number, the units first."""
    found = []
    for _ in range(count):
        number, digit = divmod(number, base)
        found.append(digit)
    return tuple(found)


def digit_count(number: int, base: int) -> int:
    """How many digits a number has: the least r for which it is below base^r."""
    count = 0
    while number > 0:
        count, number = count + 1, number // base
    return count


def from_digits(units_first: Iterable[int], base: int) -> int:
    number = 0
    for digit in reversed(list(units_first)):
        number = number * base + digit
    return number


@lru_cache(maxsize=4096)
def _trial_division(number: int) -> tuple[tuple[int, int], ...]:
    found = []
    prime = 2
    while prime * prime <= number:
        exponent = 0
        while number % prime == 0:
            number //= prime
            exponent += 1
        if exponent:
            found.append((prime, exponent))
        prime += 1
    return (*found, (number, 1)) if number > 1 else tuple(found)


def factorization(number: int) -> tuple[tuple[int, int], ...]:
    """The pairs (prime, exponent) of a positive integer, by increasing prime."""
    if number < 1:
        raise Undefined(f"Only a positive integer has prime factors; {brief(number)} came.")
    if number < _SMALL:
        return _trial_division(number)
    require("enumeration", isqrt(isqrt(number)), f"Factoring {brief(number)}")
    import flint

    return tuple(sorted((int(p), int(e)) for p, e in flint.fmpz(number).factor()))


def prime_power(number: int) -> tuple[int, int] | None:
    """The pair (p, m) with p prime and p^m = number, if there is one."""
    if number < 2:
        return None
    if number < _SMALL:
        factors = _trial_division(number)
        return factors[0] if len(factors) == 1 else None
    require("steps", number.bit_length() ** 2, f"Testing {brief(number)} for a prime power")
    import flint

    base, exponent, index = flint.fmpz(number), 1, 2
    while base.is_perfect_power():
        root = base.root(index)
        if root**index == base:
            base, exponent = root, exponent * index
        else:
            index += 1
    if not base.is_probable_prime():
        return None
    require("steps", base.bit_length() ** 3 // 64, f"Proving {brief(int(base))} prime")
    return (int(base), exponent) if base.is_prime() else None


def is_prime(number: int) -> bool:
    return prime_power(number) == (number, 1)


def euler_phi(number: int) -> int:
    """How many of 1 to `number` are coprime to it."""
    count = number
    for prime, _ in factorization(number):
        count -= count // prime
    return count


def order_modulo(base: int, modulus: int) -> int:
    """The least m >= 1 with base^m = 1 modulo `modulus`.

    >>> order_modulo(2, 23)
    11
    """
    if modulus < 1 or gcd(base, modulus) != 1:
        raise Undefined(f"{brief(base)} has no multiplicative order modulo {brief(modulus)}.")
    order = euler_phi(modulus)
    for prime, _ in factorization(order):
        while order % prime == 0 and pow(base, order // prime, modulus) == 1:
            order //= prime
    return order


def ball(q: int, n: int, radius: int) -> int:
    """The number of words of length n over q symbols that lie within a radius of one of them."""
    total = shell = 1
    for i in range(min(radius, n)):
        shell = shell * (n - i) * (q - 1) // (i + 1)
        total += shell
    return total if radius >= 0 else 0
