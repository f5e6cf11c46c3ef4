"""The binary BCH code with the zeros alpha and alpha^3, and its decoder for two errors."""

from __future__ import annotations

from codelemma._core.objects.algebra.cyclotomy import is_primitive, logarithm
from codelemma._core.objects.algebra.fields import Element, as_field, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.constructions.operations import subfield_subcode
from codelemma._core.objects.decoders.result import Decoding


def _length(alpha: Element) -> int:
    large = as_field(alpha.alphabet, "A BCH code")
    if large.characteristic != 2 or not is_primitive(alpha):
        raise Undefined(f"This BCH code needs a primitive element of GF(2^m); {alpha!r} is not.")
    return large.order - 1


def two_error_check_matrix(alpha: Element) -> Matrix:
    """The rows (alpha^i) and (alpha^(3i)) over the field of alpha."""
    n = _length(alpha)
    return Matrix.of(alpha.alphabet, ([alpha ** (j * i) for i in range(n)] for j in (1, 3)))


def two_error_bch(alpha: Element) -> Code:
    """The binary words that `two_error_check_matrix` sends to zero."""
    return subfield_subcode(LinearCode.checked_by(two_error_check_matrix(alpha)), 2)


def decode_two_errors(received: Word, alpha: Element) -> Decoding:
    """Correct up to two errors, as the roots of a quadratic that the syndrome gives.

    >>> received = Word(field(2), (0, 1, 0, 0, 1) + (0,) * 10)
    >>> decode_two_errors(received, field(16).root).error.support
    (2, 5)
    """
    n, large = _length(alpha), as_field(alpha.alphabet, "A BCH code")
    if received.alphabet is not field(2) or len(received) != n:
        raise Undefined(
            f"The received word must be binary, of length {n}; "
            f"it is over {received.alphabet}, of length {len(received)}."
        )
    s1, s3 = two_error_check_matrix(alpha) * Word(large, received.symbols)
    steps = [f"The syndrome is S1 = {s1}, S3 = {s3}."]
    too_far = "no codeword lies within distance 2"
    if not s1 and not s3:
        return Decoding.success(received, received, [*steps, "It is zero, so there is no error."])
    if not s1:
        return Decoding.failure(received, too_far, [*steps, "One or two errors never give S1 = 0."])
    if s3 == s1**3:
        locators: tuple[Element, ...] = (s1,)
        steps.append("S3 = S1^3, so there is one error, and S1 locates it.")
    else:
        quadratic = Polynomial.of(large, (s3 / s1 + s1**2, s1, 1))
        locators = quadratic.roots
        steps.append(f"S3 != S1^3, so solve x^2 + S1*x + S3/S1 + S1^2 = {quadratic} = 0.")
        if not locators:
            return Decoding.failure(received, too_far, [*steps, f"It has no root in {large}."])
    symbols = list(received.symbols)
    for index in sorted(logarithm(locator, alpha) for locator in locators):
        symbols[index] ^= 1
        steps.append(f"The locator {alpha**index} puts an error at position {index + 1}.")
    return Decoding.success(received, Word(field(2), tuple(symbols)), steps)
