"""Binary codes from Paley's Hadamard and conference matrices. Most are not linear."""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import field, is_prime_power
from codelemma._core.objects.algebra.matrices import require_shape
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code

Signs = list[list[int]]


def has_hadamard_matrix(order: int) -> bool:
    """Whether Paley's two constructions and doubling reach this order: all to 88 that can be."""
    if order < 4 or order % 4:
        return order in (1, 2)
    return is_prime_power(order - 1) or _is_second_kind(order) or has_hadamard_matrix(order // 2)


def hadamard_matrix_code(order: int) -> Code:
    """The rows of a Hadamard matrix and their negatives, with 0 for +1 and 1 for -1.

    >>> code = hadamard_matrix_code(12)
    >>> code.size, code.min_distance
    (24, 6)
    """
    require_shape(2 * max(order, 0), max(order, 0))
    if not has_hadamard_matrix(order):
        raise Undefined(f"Paley's constructions give no Hadamard matrix of order {order}.")
    rows = (tuple(int(x == sign) for x in row) for row in _hadamard(order) for sign in (1, -1))
    return Code.of_rows(field(2), rows)


def conference_code(n: int) -> Code:
    """The code of Sloane and Seidel, for a prime power n that is 1 modulo 4.

    >>> code = conference_code(9)
    >>> code.size, code.min_distance
    (20, 4)
    """
    require_shape(2 * max(n, 0), max(n, 0))
    if n % 4 != 1 or not is_prime_power(n):
        raise Undefined(f"A conference code needs a prime power that is 1 modulo 4; {n} came.")
    rows = [tuple(int(x != sign) for x in row) for row in jacobsthal(n) for sign in (1, -1)]
    return Code.of_rows(field(2), [(0,) * n, (1,) * n, *rows])


def _is_second_kind(order: int) -> bool:
    return order % 8 == 4 and is_prime_power(order // 2 - 1)


def jacobsthal(q: int) -> Signs:
    """The quadratic character of x - y over GF(q)."""
    numbers = field(q)
    character = [0] + [-1] * (q - 1)
    for x in range(1, q):
        character[numbers.mul(x, x)] = 1
    return [[character[numbers.sub(x, y)] for y in range(q)] for x in range(q)]


def _hadamard(order: int) -> Signs:
    if order == 1:
        return [[1]]
    if order % 2 == 0 and has_hadamard_matrix(order // 2):
        half = _hadamard(order // 2)
        return [row + [sign * x for x in row] for row in half for sign in (1, -1)]
    if is_prime_power(order - 1):
        return [[1] * order] + [[1] + [x or -1 for x in row] for row in jacobsthal(order - 1)]
    q = order // 2 - 1
    conference = [[0] + [1] * q] + [[1, *row] for row in jacobsthal(q)]
    tiles = {0: ((1, -1), (-1, -1)), 1: ((1, 1), (1, -1)), -1: ((-1, -1), (-1, 1))}
    return [[x for entry in row for x in tiles[entry][i]] for row in conference for i in (0, 1)]
