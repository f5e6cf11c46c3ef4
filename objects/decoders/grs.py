"""Errors-and-erasures decoding of GRS codes, of their subfield subcodes and of their expansions.

The algorithm is Gao's: interpolate the received word, run Euclid's algorithm against the
polynomial that vanishes on the locators, and stop half way.

>>> from codelemma._core.objects.families.polynomial.grs import grs
>>> from codelemma._core.objects.algebra.fields import field
>>> def word(*entries): return Word.of(field(11), entries)
>>> code = grs(word(2, 8, 5, 10, 7), word(1, 1, 1, 1, 1), 3)
>>> print(decode_grs(code, word(5, 4, 5, 5, 2)).codeword)
(5, 4, 5, 4, 2)
"""

from __future__ import annotations

from collections.abc import Iterable

from codelemma._core.objects.algebra.expansion import Basis, collapse_word
from codelemma._core.objects.algebra.fields import as_field
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.subfields import embed_word, restriction
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.bursts import burst_length
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.codes.constructions.operations import expand_word
from codelemma._core.objects.decoders.result import Decoding, require_receivable
from codelemma._core.objects.families.polynomial.alternant import GRSSubcode, parent_of
from codelemma._core.objects.families.polynomial.grs import GRSCode


def decode_grs(code: Code, received: Word, erasures: Iterable[int] = ()) -> Decoding:
    """Correct e errors and the erased positions (from 1) whenever 2e + erasures < d.

    For an alternant or Goppa code, d is the design distance.
    """
    parent = parent_of(code, "The GRS decoder")
    require_receivable(code, received)
    erased = set(erasures)
    for position in erased:
        if not 1 <= position <= code.length:
            raise Undefined(f"A word of length {code.length} has no position {brief(position)}.")
    s, t, distance, steps = 0, 0, code.length - parent.dimension + 1, []
    if isinstance(code, GRSSubcode) and code.dimension:
        (s, t), distance = code.vanishing_ends, code.design_distance
        steps.append(
            f"Work over {parent.alphabet}, in the parent code. Every message has its lowest {s} "
            f"and highest {t} coefficients zero, so the design distance is {distance}."
        )
    if len(erased) >= distance:
        reason = f"{len(erased)} positions are erased, and at most {distance - 1} can be restored"
        return Decoding.failure(received, reason, steps)
    radius = (distance - 1 - len(erased)) // 2
    steps.append(f"Distance {distance} with {len(erased)} erased leaves radius {radius}.")
    too_far = f"no codeword lies within distance {radius}"
    if erased:
        too_far += " on the positions that are not erased"

    word = embed_word(received, parent.alphabet)
    message = _message(parent, word, erased, range(s, parent.dimension - t), steps)
    if message is None:
        return Decoding.failure(received, too_far, steps)
    pairs = zip(parent.locators, parent.multipliers, strict=True)
    found = Word.of(parent.alphabet, (b * message(a) for a, b in pairs))
    errors = [i for i in (found - word).support if i not in erased]
    positions = ", ".join(map(str, errors)) or "none"
    steps.append(f"Encode f to get {found}. Positions in error: {positions}.")
    if len(errors) > radius:
        return Decoding.failure(received, too_far, steps)
    inside = restriction(parent.alphabet, as_field(code.alphabet, "The GRS decoder"))
    if all(symbol in inside for symbol in found.symbols):
        codeword = Word(code.alphabet, tuple(inside[symbol] for symbol in found.symbols))
        if codeword in code:
            return Decoding.success(received, codeword, steps)
    steps.append("That word lies in the parent code, but not in the subcode.")
    return Decoding.failure(received, too_far, steps)


def _message(
    parent: GRSCode, word: Word, erased: set[int], degrees: range, steps: list[str]
) -> Polynomial | None:
    """The message with terms of these degrees whose codeword is near the word, if there is one."""
    field, shift = parent.alphabet, degrees.start
    x = Polynomial.x(field)
    # Dividing by x^shift leaves a message of degree below len(degrees). A locator 0 then says
    # nothing, and is left out with the erasures.
    used = [a for i, a in enumerate(parent.locators, 1) if i not in erased and (a or not shift)]
    scaled = (
        c / a**shift if a or not shift else 0 for a, c in zip(parent.locators, word, strict=True)
    )
    before = Polynomial.with_roots(field, used)
    remainder = Polynomial(field, (Word.of(field, scaled) * parent.interpolation).symbols) % before
    steps.append(f"Interpolate {len(used)} positions: r = {remainder}.")
    steps.append(f"The product of x - a over their locators is P = {before}.")
    bound = (len(used) + len(degrees) + 1) // 2
    earlier, locator = x * 0, x**0
    while len(remainder.coefficients) > bound:
        quotient, rest = divmod(before, remainder)
        before, remainder = remainder, rest
        earlier, locator = locator, earlier - quotient * locator
    steps.append(
        f"Euclid's algorithm on P and r, stopped below degree {bound}, gives L r = N modulo P "
        f"with error locator L = {locator} and N = {remainder}."
    )
    message, rest = divmod(remainder, locator)
    if rest or len(message.coefficients) > len(degrees):
        steps.append(f"N / L is not a polynomial of degree below {len(degrees)}.")
        return None
    message *= x**shift
    steps.append(f"The message is f = {f'x^{shift} ' if shift else ''}N / L = {message}.")
    return message


def decode_expanded(code: Code, received: Word, basis: Basis = None) -> Decoding:
    """Decode a word of the expansion of a GRS code by reading it as symbols of that code."""
    parent_of(code, "The decoder for an expanded code")
    chosen = None if basis is None else tuple(basis)
    collapsed = collapse_word(received, code.alphabet, chosen)
    inner = decode_grs(code, collapsed)
    steps = [f"Read the word as {collapsed} over {code.alphabet}.", *inner.steps]
    if inner.codeword is None:
        return Decoding.failure(received, f"over {code.alphabet}, {inner.reason}", steps)
    expanded = expand_word(inner.codeword, received.alphabet.order, chosen)
    codeword = embed_word(expanded, as_field(received.alphabet, "An expansion"))
    steps.append(
        f"Expand again. The error is a burst of length {burst_length(received - codeword)}."
    )
    return Decoding.success(received, codeword, steps)
