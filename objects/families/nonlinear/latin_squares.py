"""Codes from orthogonal Latin squares, and from products of alphabets. Neither needs a field."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import permutations, product

from codelemma._core.objects.algebra.fields import Symbols, alphabet
from codelemma._core.objects.algebra.integers import brief, factorization
from codelemma._core.objects.algebra.matrices import require_shape
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.families.hamming import simplex
from codelemma._core.objects.families.trivial import parity

# The searches below end at once up to these sizes.
_GREATEST_SINGLY_EVEN = 26
_SEARCHED_LENGTHS = {12: 5}


def alphabet_product(first: Code, second: Code) -> Code:
    """Lay each word of the first code on each of the second, and read (x, y) as x + q y.

    >>> from codelemma._core.objects.families.trivial import repetition
    >>> print(alphabet_product(repetition(2, 2), repetition(2, 3)))
    {00, 11, 22, 33, 44, 55}
    """
    if first.length != second.length:
        raise Undefined(f"The codes differ in length: {first.length} and {second.length}.")
    require("listing", first.size * second.size, "Listing the words of this code")
    require_shape(first.size * second.size, first.length)
    q = first.alphabet.order
    pairs = product(first.rows, second.rows)
    rows = (tuple([x + q * y for x, y in zip(*pair, strict=True)]) for pair in pairs)
    return Code.of_rows(alphabet(q * second.alphabet.order), rows)


def longest_latin_square_code(q: int) -> int:
    """The greatest length that `latin_square_code` reaches over q symbols."""
    by_fields: int = min(p**m for p, m in factorization(alphabet(q).order)) + 1
    is_singly_even = q % 4 == 2 and 6 < q <= _GREATEST_SINGLY_EVEN
    return max(by_fields, 4 * is_singly_even, _SEARCHED_LENGTHS.get(q, 0))


def latin_square_code(n: int, q: int) -> Code:
    """A word for each cell of n - 2 orthogonal Latin squares: its row, its column and its entries.

    >>> code = latin_square_code(4, 10)
    >>> code.size, code.min_distance
    (100, 3)
    """
    longest = longest_latin_square_code(q)
    if not 3 <= n <= longest:
        raise Undefined(
            f"Over {q} symbols the constructions here reach the lengths 3 to {longest}; "
            f"{brief(n)} came."
        )
    require("listing", q * q, "Listing the words of this code")
    require_shape(q * q, n)
    if n == 3:
        return parity(3, q)
    orders = [p**m for p, m in factorization(q)]
    if n <= min(orders) + 1:  # MacNeish's construction
        lines = (Code.of_rows(alphabet(r), (w[:n] for w in simplex(2, r).rows)) for r in orders)
        return reduce(alphabet_product, lines)
    words = _with_fixed_points(q - 3) if q % 4 == 2 else _from_orthomorphisms(q)
    return Code.of_rows(alphabet(q), (word[:n] for word in words))


def _with_fixed_points(v: int) -> Iterator[Symbols]:
    """The method of differences, on the integers modulo an odd v and three symbols that stay fixed.

    The starters are moved by translations, and by the four-group on the places.
    """
    for starter in [(0, 0, 0, 0), *_starters(v)]:
        for swap, shift in product(range(4), range(v)):
            yield tuple(x if (x := starter[i ^ swap]) >= v else (x + shift) % v for i in range(4))
    yield from (tuple(v + x for x in word) for word in simplex(2, 3).rows)


def _starters(v: int) -> list[Symbols]:
    """Words in which each way to pair off the four places shows each difference ±x once.

    Three of them end in a fixed symbol, which has no differences.
    """

    def differences(word: Symbols) -> list[tuple[int, int]]:
        pairs = [(i, j) for j in range(len(word)) for i in range(j)]
        return [(i ^ j, min((word[i] - word[j]) % v, (word[j] - word[i]) % v)) for i, j in pairs]

    def completed(missing: frozenset[tuple[int, int]]) -> list[Symbols] | None:
        if not missing:
            return []
        first, left = min(missing)[1], len(missing) // 3
        for rest in permutations(range(1, v), 2 if left > 3 else 1):
            found = differences(word := (0, first, *rest))
            if missing.issuperset(found) and len(set(found)) == len(found):
                others = completed(missing.difference(found))
                if others is not None:
                    return [word if left > 3 else (*word, v + left - 1), *others]
        return None

    starters = completed(frozenset(product((1, 2, 3), range(1, v // 2 + 1))))
    assert starters is not None, "they exist for every order that is offered"
    return starters


def _from_orthomorphisms(q: int) -> Iterator[Symbols]:
    """Three squares, from maps of the group Z_2 x Z_(q/2) whose differences are all one to one."""

    def minus(x: int, y: int) -> int:
        return (x - y) % 2 + 2 * ((x // 2 - y // 2) % (q // 2))

    def maps(earlier: list[Symbols], start: Symbols = (0,)) -> Iterator[Symbols]:
        if (at := len(start)) == q:
            yield start
            return
        taken = [{minus(x, y) for x, y in zip(start, row, strict=False)} for row in earlier]
        for value in range(q):
            if all(minus(value, row[at]) not in t for row, t in zip(earlier, taken, strict=True)):
                yield from maps(earlier, (*start, value))

    plain = [(0,) * q, tuple(range(q))]
    rows = next([*plain, f, g] for f in maps(plain) for g in maps([*plain, f]))
    return ((x, *(minus(row[x], y) for row in rows)) for x, y in product(range(q), repeat=2))
