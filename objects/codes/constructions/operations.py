"""New codes from old. Each works on any code, and on matrices alone where the code is linear.

Coordinates count from 1.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import chain

from codelemma._core.objects.algebra.fields import Alphabet, Element, Symbols, as_field, mismatch
from codelemma._core.objects.algebra.integers import brief, from_digits
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.subfields import (
    coordinate_table,
    power_basis,
    restriction,
    subfield,
)
from codelemma._core.objects.algebra.words import Word, checked_length
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode, require_words


def _spanning_rows(code: Code) -> tuple[Symbols, ...]:
    return code.generator_matrix.rows if isinstance(code, LinearCode) else code.rows


def _span(alphabet: Alphabet, rows: Iterable[Symbols], length: int) -> LinearCode:
    return LinearCode.generated_by(Matrix(alphabet, tuple(rows), length))


def _pair_image(
    first: Code, second: Code, linear_map: Callable[[Symbols, Symbols], Symbols], length: int
) -> Code:
    if isinstance(first, LinearCode) and isinstance(second, LinearCode):
        require_shape(first.dimension + second.dimension, length)
        left = [linear_map(u, (0,) * second.length) for u in first.generator_matrix.rows]
        right = [linear_map((0,) * first.length, v) for v in second.generator_matrix.rows]
        return _span(first.alphabet, left + right, length)
    require_words(first.size * second.size, checked_length(length))
    seconds = second.rows
    return Code.of_rows(first.alphabet, (linear_map(u, v) for u in first.rows for v in seconds))


def _require_coordinate(code: Code, i: int) -> None:
    if not 1 <= i <= code.length:
        raise Undefined(f"A code of length {code.length} has no coordinate {brief(i)}.")


def require_one_alphabet(first: Code, second: Code) -> None:
    if first.alphabet is not second.alphabet:
        raise mismatch(first.alphabet, second.alphabet)


def _require_one_space(first: Code, second: Code) -> None:
    require_one_alphabet(first, second)
    if first.length != second.length:
        raise Undefined(f"The codes differ in length: {first.length} and {second.length}.")


def puncture(code: Code, i: int) -> Code:
    """Delete coordinate i from every word."""
    _require_coordinate(code, i)
    return code.image(lambda row: row[: i - 1] + row[i:], code.length - 1)


def shorten(code: Code, i: int) -> Code:
    """Keep the words with 0 at coordinate i, and delete that coordinate."""
    _require_coordinate(code, i)
    if isinstance(code, LinearCode):
        # With coordinate i in front, at most the first reduced row is not zero there.
        moved = tuple((row[i - 1], *row[: i - 1], *row[i:]) for row in _spanning_rows(code))
        reduced = Matrix(code.alphabet, moved, code.length).rref.rows
        return _span(code.alphabet, (row[1:] for row in reduced if not row[0]), code.length - 1)
    kept = [row[: i - 1] + row[i:] for row in code.rows if not row[i - 1]]
    if not kept:
        raise Undefined(f"No word has 0 at coordinate {i}, so shortening leaves no code.")
    return Code.of_rows(code.alphabet, kept)


def extend(code: Code) -> Code:
    """Add a last coordinate that makes the coordinates sum to zero."""
    ring = code.alphabet
    minus_ones = (ring.neg(1),) * code.length
    return code.image(
        lambda row: (*row, ring.dot(row, minus_ones)), checked_length(code.length + 1)
    )


def direct_sum(first: Code, second: Code) -> Code:
    """The words (u | v), with u in the first code and v in the second."""
    require_one_alphabet(first, second)
    return _pair_image(first, second, lambda u, v: u + v, first.length + second.length)


def u_u_plus_v(first: Code, second: Code) -> Code:
    """The words (u | u + v), with u in the first code and v in the second."""
    _require_one_space(first, second)
    add_multiple = first.alphabet.add_multiple
    return _pair_image(first, second, lambda u, v: u + add_multiple(u, 1, v), 2 * first.length)


def code_sum(first: Code, second: Code) -> Code:
    """The words u + v, with u in the first code and v in the second."""
    _require_one_space(first, second)
    add_multiple = first.alphabet.add_multiple
    return _pair_image(first, second, lambda u, v: add_multiple(u, 1, v), first.length)


def intersection(first: Code, second: Code) -> Code:
    """The words of both codes."""
    _require_one_space(first, second)
    if isinstance(first, LinearCode) and isinstance(second, LinearCode):
        # Zassenhaus: among the words (u + v | u), those that begin with zeros end in both codes.
        ring, n = first.alphabet, first.length
        pairs = _pair_image(first, second, lambda u, v: ring.add_multiple(u, 1, v) + u, 2 * n)
        return _span(ring, (row[n:] for row in _spanning_rows(pairs) if not any(row[:n])), n)
    listed, other = (second, first) if first.is_linear else (first, second)
    common = [word for word in listed if word in other]
    if not common:
        raise Undefined("The codes have no word in common, so their intersection is no code.")
    return Code.of_words(common)


def subfield_subcode(code: Code, q0: int) -> Code:
    """The words with every symbol in GF(q0), as a code over `field(q0)`."""
    large = as_field(code.alphabet, "A subfield subcode")
    small = subfield(large, q0)
    if isinstance(code, LinearCode):
        # Over a basis, each check on a word of the subfield splits into m checks.
        table, checks = coordinate_table(large, q0), code.check_matrix
        require_shape(checks.height * len(table[0]), code.length)
        split = (zip(*(table[symbol] for symbol in row), strict=True) for row in checks.rows)
        return LinearCode.checked_by(Matrix(small, tuple(chain.from_iterable(split)), code.length))
    inside = restriction(large, small)
    kept = [tuple(inside[s] for s in row) for row in code.rows if all(s in inside for s in row)]
    if not kept:
        raise Undefined(f"No word has every symbol in {small}, so there is no subfield subcode.")
    return Code.of_rows(small, kept)


def expand(code: Code, q0: int, basis: Iterable[Element] | None = None) -> Code:
    """Replace each symbol by its coordinates over GF(q0); the default basis is 1, a, a^2, ..."""
    return _substitute(
        code, subfield(code.alphabet, q0), coordinate_table(code.alphabet, q0, basis)
    )


def expand_word(word: Word, q0: int, basis: Iterable[Element] | None = None) -> Word:
    table = coordinate_table(word.alphabet, q0, basis)
    checked_length(len(word) * len(table[0]))
    return Word(subfield(word.alphabet, q0), _substituted(word.symbols, table))


def concatenate(outer: Code, inner: Code) -> Code:
    """Replace each symbol of the outer code by a word of the inner code, one word to a symbol.

    A linear inner code over a subfield encodes the symbol's coordinates over 1, a, a^2, ...
    with its generator matrix, so that two linear codes give a linear code. Otherwise symbol i
    becomes word i.
    """
    q, q0 = outer.alphabet.order, inner.alphabet.order
    if inner.size != q:
        raise Undefined(
            f"The inner code needs {q} words, one for each symbol of {outer.alphabet}; "
            f"it has {brief(inner.size)}."
        )
    words = inner.rows
    if inner.is_linear and inner.alphabet is subfield(outer.alphabet, q0):
        messages = coordinate_table(outer.alphabet, q0)
        table = tuple(words[from_digits(message[::-1], q0)] for message in messages)
        return _substitute(outer, inner.alphabet, table)
    require_words(outer.size, checked_length(outer.length * inner.length))
    return Code.of_rows(inner.alphabet, (_substituted(row, words) for row in outer.rows))


def _substituted(row: Symbols, table: tuple[Symbols, ...]) -> Symbols:
    return tuple(chain.from_iterable(table[symbol] for symbol in row))


def _substitute(code: Code, small: Alphabet, table: tuple[Symbols, ...]) -> Code:
    """Replace each symbol by its row of a table that is linear over the subfield."""
    length = code.length * len(table[0])
    if not code.is_linear:
        require_words(code.size, checked_length(length))
        return Code.of_rows(small, (_substituted(row, table) for row in code.rows))
    basis, generator = power_basis(code.alphabet, small.order), _spanning_rows(code)
    require_shape(len(basis) * len(generator), length)
    scaled = (code.alphabet.scale(e.value, row) for row in generator for e in basis)
    return _span(small, (_substituted(row, table) for row in scaled), length)
