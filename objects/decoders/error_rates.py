"""How often decoding goes wrong: exact probabilities, and polynomials in the symbol error rate."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import comb
from operator import ne

from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, require
from codelemma._core.objects.channels.channel import Channel, require_probability
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.measures import coset_weights
from codelemma._core.objects.decoders.processes import DecodingProcess
from codelemma._core.objects.decoders.result import require_receivable


@dataclass(frozen=True, slots=True)
class ErrorPolynomial:
    """A probability as a polynomial in the error probability p of a symmetric channel."""

    coefficients: tuple[Fraction, ...]  # constant first, with no zeros at the end

    def __call__(self, p: Fraction | int) -> Fraction:
        require_probability(p)
        bits = len(self.coefficients) * p.denominator.bit_length()
        require("integer_bits", bits, "This probability")
        value = Fraction(0)
        for coefficient in reversed(self.coefficients):
            value = value * p + coefficient
        return value

    def __str__(self) -> str:
        terms = []
        for power, coefficient in reversed(list(enumerate(self.coefficients))):
            factors = [str(abs(coefficient))] if abs(coefficient) != 1 or not power else []
            factors += [f"p^{power}" if power > 1 else "p"] if power else []
            if coefficient:
                terms.append(f"{'-' if coefficient < 0 else '+'} {'*'.join(factors)}")
        text = " ".join(terms) or "+ 0"
        return text[2:] if text[0] == "+" else f"-{text[2:]}"


def _unless(corrected: Mapping[int, Fraction | int], q: int, n: int) -> ErrorPolynomial:
    """The chance of any error pattern but the corrected ones, which are counted by weight."""
    require("steps", len(corrected) * n * (1 + n // 64), "This word-error polynomial")
    coefficients = [Fraction(1)] + [Fraction(0)] * n
    for weight, count in corrected.items():
        share = Fraction(count, (q - 1) ** weight)
        for j in range(n - weight + 1):  # expand p^weight (1 - p)^(n - weight)
            coefficients[weight + j] -= share * comb(n - weight, j) * (-1) ** j
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    return ErrorPolynomial(tuple(coefficients))


def _require_codeword(code: Code, word: Word) -> None:
    require_receivable(code, word)
    if word not in code:
        raise Undefined(f"Only codewords are sent or decoded to; {word} is not one.")


def word_error_polynomial(process: DecodingProcess, sent: Word) -> ErrorPolynomial:
    """The chance that `sent` does not come back, on the symmetric channel."""
    code = process.code
    _require_codeword(code, sent)
    if process.outputs != code.alphabet:
        raise Undefined("This process is for a channel that is not a symmetric one.")
    corrected = Counter(
        sum(map(ne, word, sent.symbols)) for word, image in process.table() if image == sent
    )
    return _unless(corrected, code.alphabet.order, code.length)


def distances_to_code(code: Code) -> list[int]:
    """Entry i counts the words whose nearest codeword is at distance i."""
    q, n = code.alphabet.order, code.length
    if isinstance(code, LinearCode):  # every word of a coset is as far away as its leader
        return [count * code.size for count in coset_weights(code)]
    require("listing", bounded_power(q, n), "Measuring the distance from every word to the code")
    layer = set(code.rows)
    seen: set[tuple[int, ...]] = set()
    counts = []
    while layer:
        counts.append(len(layer))
        seen |= layer
        layer = {(*w[:i], a, *w[i + 1 :]) for w in layer for i in range(n) for a in range(q)} - seen
    return counts


def average_error_polynomial(code: Code) -> ErrorPolynomial:
    """The word error of complete nearest-neighbour decoding, averaged over the codewords.

    Each word is decoded rightly for just one sent codeword, at its distance from the code, so the
    way that ties are broken does not matter.
    """
    corrected = {i: Fraction(count, code.size) for i, count in enumerate(distances_to_code(code))}
    return _unless(corrected, code.alphabet.order, code.length)


def decoding_probability(
    process: DecodingProcess, channel: Channel, sent: Word, decoded: Word
) -> Fraction:
    """The chance that the process gives `decoded` when `sent` goes through the channel."""
    code = process.code
    _require_codeword(code, sent)
    _require_codeword(code, decoded)
    channel.require_input(code.alphabet.order, code.length)
    if channel.outputs != process.outputs.order:
        raise Undefined(
            f"The channel puts out {channel.outputs} symbols; "
            f"the process reads {process.outputs.order}."
        )
    total = sum(
        channel.scaled_likelihood(sent.symbols, word)
        for word, image in process.table()
        if image == decoded
    )
    return Fraction(total, channel.denominator**code.length)


def word_error_probability(process: DecodingProcess, channel: Channel, sent: Word) -> Fraction:
    """The chance that `sent` does not come back. A request to send again counts as an error."""
    return 1 - decoding_probability(process, channel, sent, sent)


def pairwise_error_probability(channel: Channel, sent: Word, other: Word) -> Fraction:
    """The chance that `other` is at least as likely as `sent`, given what is received."""
    sent.distance(other)  # undefined unless they lie in one space
    n = len(sent)
    channel.require_input(sent.alphabet.order, n)
    require("listing", bounded_power(channel.outputs, n), "Listing every received word")
    total = 0
    for word in product(range(channel.outputs), repeat=n):
        likelihood = channel.scaled_likelihood(sent.symbols, word)
        if channel.scaled_likelihood(other.symbols, word) >= likelihood:
            total += likelihood
    return Fraction(total, channel.denominator**n)
