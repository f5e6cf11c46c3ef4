"""Entropy, capacity and the Bhattacharyya parameter. Logarithms are to base 2.

Values are exact numbers, as in `codelemma._core.objects.algebra.numbers`.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction

from codelemma._core.objects.algebra.numbers import Real, from_sympy, shown
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import exceeded, limit, require
from codelemma._core.objects.channels.channel import Channel

MOST_PLACES = 12  # the iteration runs in floating point
TRIAL_DIVISORS = 2**12


def _sum_of_logarithms(terms: Iterable[tuple[Fraction, Fraction]]) -> Real:
    """The sum of weight * log2(number), written over primes so that equal values look alike."""
    import sympy

    weights: defaultdict[int, Fraction] = defaultdict(Fraction)
    for weight, number in terms:
        if weight:
            for part, sign in ((number.numerator, 1), (number.denominator, -1)):
                factors = sympy.factorint(part, TRIAL_DIVISORS, use_rho=False, use_pm1=False)
                for prime, power in factors.items():
                    weights[int(prime)] += sign * int(power) * weight
    logs = (sympy.Rational(w) * sympy.log(prime) / sympy.log(2) for prime, w in weights.items())
    return from_sympy(sympy.Add(*logs))


def _distribution(probabilities: Sequence[Fraction | int]) -> list[Fraction]:
    if sum(probabilities) != 1 or min(probabilities) < 0:
        given = ", ".join(map(shown, probabilities))
        raise Undefined(f"Probabilities must be at least 0 and sum to 1; [{given}] came.")
    return [Fraction(p) for p in probabilities]


def entropy(probabilities: Sequence[Fraction | int]) -> Real:
    """The sum of -p log2 p, in which 0 log2 0 counts as 0.

    >>> print(entropy([Fraction(1, 2), Fraction(1, 4), Fraction(1, 4)]))
    3/2
    """
    return _sum_of_logarithms((-p, p) for p in _distribution(probabilities))


def _output_distribution(channel: Channel, inputs: Sequence[Fraction]) -> list[Fraction]:
    return [
        sum((p * w for p, w in zip(inputs, column, strict=True)), Fraction(0))
        for column in zip(*channel.rows, strict=True)
    ]


def mutual_information(channel: Channel, probabilities: Sequence[Fraction | int]) -> Real:
    """The bits that one output tells of the input, when inputs have these probabilities."""
    if len(probabilities) != channel.inputs:
        raise Undefined(
            f"The channel takes {channel.inputs} symbols; {len(probabilities)} probabilities came."
        )
    inputs = _distribution(probabilities)
    outputs = _output_distribution(channel, inputs)
    weights: defaultdict[Fraction, Fraction] = defaultdict(Fraction)
    for p, row in zip(inputs, channel.rows, strict=True):
        for w, output in zip(row, outputs, strict=True):
            if p and w:
                weights[w / output] += p * w
    return _sum_of_logarithms((weight, ratio) for ratio, weight in weights.items())


def capacity(channel: Channel) -> Real:
    """The greatest mutual information, in bits for each symbol sent.

    An input distribution is best when every row diverges equally from the output distribution.
    That has a closed form for symmetric and erasure channels, for every 2 x 2 channel, and for an
    invertible one whose best distribution uses every input. Others need `approximate_capacity`.

    >>> from codelemma._core.objects.channels.channel import erasure_channel
    >>> print(capacity(erasure_channel(2, Fraction(1, 3))))
    2/3
    """
    channel = _reduced(channel)
    uniform = [Fraction(1, channel.inputs)] * channel.inputs
    outputs = _output_distribution(channel, uniform)
    if len({tuple(sorted(zip(row, outputs, strict=True))) for row in channel.rows}) == 1:
        return mutual_information(channel, uniform)
    value = _invertible_capacity(channel)
    if value is None:
        raise LimitExceeded(
            "No closed form is known here for the capacity of this channel. "
            "Use approximate_capacity, which gives it to a chosen number of decimal places."
        )
    return value


def _reduced(channel: Channel) -> Channel:
    """Drop repeated rows and outputs that never come; neither changes the capacity."""
    rows = dict.fromkeys(channel.rows)
    columns = [column for column in zip(*rows, strict=True) if any(column)]
    return Channel(tuple(zip(*columns, strict=True))) if len(rows) > 1 else channel


def _invertible_capacity(channel: Channel) -> Real | None:
    """Muroga's formula, or None where it does not apply."""
    import sympy

    if channel.inputs != channel.outputs:
        return None
    require("steps", 1000 * channel.inputs**3, "The capacity of this channel")
    matrix = sympy.Matrix([[sympy.Rational(entry) for entry in row] for row in channel.rows])
    if matrix.det() == 0:
        return None
    inverse = matrix.inv()
    entropies = sympy.Matrix([sympy.S.One * entropy(row) for row in channel.rows])
    # Left unevaluated: sympy would otherwise try to extract roots of huge rational powers.
    shares = [sympy.Pow(2, -exponent, evaluate=False) for exponent in inverse * entropies]
    inputs = sympy.Matrix([[share.evalf(80) for share in shares]]) * inverse
    if min(inputs) < sympy.Rational(1, 10**30) * sum(inputs):
        return None
    logarithm = sympy.log(sympy.Add(*shares, evaluate=False), evaluate=False)
    return from_sympy(logarithm / sympy.log(2))


def approximate_capacity(channel: Channel, places: int) -> Fraction:
    """A decimal within 10^-places of the capacity, by the Blahut–Arimoto iteration.

    For any input distribution, the capacity lies between the mean and the greatest divergence of
    a row from the output distribution. The iteration closes that gap.
    """
    if not 0 <= places <= MOST_PLACES:
        raise Undefined(f"The number of decimal places must lie in 0..{MOST_PLACES}.")
    rows = [[float(entry) for entry in row] for row in channel.rows]
    columns = list(zip(*rows, strict=True))
    inputs = [1 / channel.inputs] * channel.inputs
    for _ in range(limit("steps") // (4 * channel.inputs * channel.outputs)):
        outputs = [math.fsum(p * w for p, w in zip(inputs, c, strict=True)) for c in columns]
        divergences = [
            math.fsum(w * math.log2(w / y) for w, y in zip(row, outputs, strict=True) if w and y)
            for row in rows
        ]
        lower = math.fsum(p * d for p, d in zip(inputs, divergences, strict=True))
        upper = max(divergences)
        if upper - lower < 10**-places / 4:  # leaves room for rounding
            return round(Fraction((lower + upper) / 2), places)
        inputs = [p * 2 ** (d - upper) for p, d in zip(inputs, divergences, strict=True)]
        total = math.fsum(inputs)
        inputs = [p / total for p in inputs]
    raise exceeded("steps", "The capacity to this many places")


def bhattacharyya(channel: Channel) -> Real:
    """The sum over outputs y of sqrt(P(y | 0) P(y | 1)).

    >>> from codelemma._core.objects.channels.channel import symmetric_channel
    >>> print(bhattacharyya(symmetric_channel(2, Fraction(1, 10))))
    3/5
    """
    import sympy

    if channel.inputs != 2:
        raise Undefined(
            f"The Bhattacharyya parameter needs a channel with 2 inputs; {channel.inputs} came."
        )
    roots = (sympy.sqrt(sympy.Rational(a * b)) for a, b in zip(*channel.rows, strict=True))
    return from_sympy(sympy.Add(*roots))
