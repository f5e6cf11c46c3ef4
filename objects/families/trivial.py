"""The zero code, the whole space, and the repetition and parity codes."""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import Alphabet, Field, alphabet
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import checked_length
from codelemma._core.objects.base.limits import bounded_power
from codelemma._core.objects.codes.code import Code, LinearCode, require_words
from codelemma._core.objects.codes.plain_measures import span


def _require_words(ring: Alphabet, rank: int, n: int) -> None:
    job = f"Listing the words of this code over {ring}"
    require_words(bounded_power(ring.order, rank, job), n, job)


def _generated(ring: Alphabet, rows: tuple[tuple[int, ...], ...], n: int) -> Code:
    if isinstance(ring, Field):
        return LinearCode.generated_by(Matrix(ring, rows, n))
    _require_words(ring, len(rows), n)
    return Code.of_rows(ring, span(Matrix(ring, rows, n)))


def zero_code(n: int, q: int) -> Code:
    """The code whose one word is 00...0."""
    return _generated(alphabet(q), (), checked_length(n))


def repetition(n: int, q: int) -> Code:
    """The words whose symbols are all the same.

    >>> print(*repetition(3, 3))
    000 111 222
    """
    return _generated(alphabet(q), ((1,) * checked_length(n),), n)


def whole_space(n: int, q: int) -> Code:
    """Every word of length n."""
    ring = alphabet(q)
    if isinstance(ring, Field):
        return LinearCode.checked_by(Matrix.zero(ring, 0, n))
    _require_words(ring, checked_length(n), n)
    return _generated(ring, Matrix.identity(ring, n).rows, n)


def parity(n: int, q: int) -> Code:
    """The words whose symbols sum to zero.

    >>> print(*parity(3, 2))
    000 011 101 110
    """
    ring = alphabet(q)
    if isinstance(ring, Field):
        return LinearCode.checked_by(Matrix(ring, ((1,) * checked_length(n),), n))
    rank = max(checked_length(n) - 1, 0)
    _require_words(ring, rank, n)
    return _generated(ring, tuple((*row, q - 1) for row in Matrix.identity(ring, rank).rows), n)
