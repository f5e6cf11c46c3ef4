"""The arithmetic of perfect codes: ball sizes that divide the space, and Lloyd polynomials."""

from __future__ import annotations

from collections.abc import Iterator
from math import comb

from codelemma._core.objects.algebra.fields import is_prime_power
from codelemma._core.objects.algebra.integers import ball
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, require

# Residues below this stay inside 64 bits when multiplied by an alphabet size.
_RESIDUE_BOUND = 2**44


def _check(q: int, n: int, e: int) -> None:
    if q < 2:
        raise Undefined(f"An alphabet has at least 2 symbols; q is {q}.")
    if n < 0 or e < 0:
        raise Undefined(f"A length and a radius are at least 0; n is {n} and e is {e}.")
    require("length", n, "This length")
    bounded_power(q, n, "The size of the space")


def ball_size(q: int, n: int, e: int) -> int:
    """The number of words within distance e of a word of length n over q symbols.

    >>> ball_size(2, 90, 2)
    4096
    """
    _check(q, n, e)
    return ball(q, n, e)


def lloyd_values(q: int, n: int, e: int) -> Iterator[int]:
    """L(1), ..., L(n) for the Lloyd polynomial of degree e < n.

    L(x) is the sum over j = 0..e of (-1)^j (q-1)^(e-j) binom(x-1, j) binom(n-x, e-j). That is
    a Krawtchouk polynomial in x - 1, so its three-term recurrence gives each value in one step.
    """
    _check(q, n, e)
    if e >= n:
        raise Undefined(f"The Lloyd polynomial needs e < n; e is {e} and n is {n}.")
    before, value = 0, comb(n - 1, e) * (q - 1) ** e
    for y in range(n - 1):
        yield value
        lead = (q - 1) * (n - 1 - y)
        before, value = value, ((lead + y - q * e) * value - y * before) // lead
    yield value


def lloyd_roots(q: int, n: int, e: int) -> tuple[int, ...]:
    """The roots of the Lloyd polynomial among 1..n.

    >>> lloyd_roots(2, 23, 3)
    (8, 12, 16)
    """
    return tuple(x for x, value in enumerate(lloyd_values(q, n, e), 1) if value == 0)


def dividing_balls(q: int, max_length: int) -> list[tuple[int, int]]:
    """Every (n, e) with 1 < e < n <= max_length whose ball size divides q^n.

    For q a power of the prime p the size must be a power of p, so modulo a large power of p
    it is 0 or a divisor of the modulus. That sieve loses nothing and runs in machine words;
    what passes it is then divided exactly.

    >>> dividing_balls(3, 100)
    [(11, 2)]
    """
    import numpy as np

    require("field_size", q, "This alphabet")
    if not is_prime_power(q):
        raise Undefined(f"The sweep needs a prime power; q is {q}.")
    _check(q, max_length, 0)
    require("enumeration", max_length**2 // 2, "This sweep")
    modulus = q
    while modulus * q < _RESIDUE_BOUND and modulus * q * q < 2**62:
        modulus *= q
    found = []
    sizes = np.ones(max_length + 1, dtype=np.int64)  # by radius, at length 0
    for n in range(1, max_length + 1):
        sizes[1:] = (sizes[1:] + (q - 1) * sizes[:-1]) % modulus
        residues = sizes[2:n]
        for e in (np.flatnonzero(modulus % np.maximum(residues, 1) == 0) + 2).tolist():
            if q**n % ball_size(q, n, e) == 0:
                found.append((n, e))
    return found
