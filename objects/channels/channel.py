"""Discrete memoryless channels, with exact rational probabilities."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm, prod

from codelemma._core.objects.algebra.numbers import shown
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require


@dataclass(frozen=True)
class Channel:
    """A channel that turns the symbol `a` into `b` with probability `rows[a][b]`.

    Each symbol of a word is treated independently. The output alphabet may differ from the
    input alphabet, as it does for erasures.

    >>> print(Channel.of_rows([[1, 0], [Fraction(1, 4), Fraction(3, 4)]]))
    channel([[1, 0], [1/4, 3/4]])
    """

    rows: tuple[tuple[Fraction, ...], ...]

    def __post_init__(self) -> None:
        if len(self.rows) < 2 or len(self.rows[0]) < 2:
            raise Undefined("A channel needs at least two input symbols and two output symbols.")
        for number, row in enumerate(self.rows, 1):
            if len(row) != self.outputs:
                raise Undefined(
                    f"Row {number} of the channel has {len(row)} probabilities; "
                    f"the rows above have {self.outputs}."
                )
            if min(row) < 0:
                raise Undefined(
                    f"Row {number} of the channel has the negative entry {shown(min(row))}."
                )
            if sum(row) != 1:
                raise Undefined(
                    f"Row {number} of the channel must sum to 1; it has {shown(sum(row))}."
                )

    @classmethod
    def of_rows(cls, rows: Iterable[Iterable[Fraction | int]]) -> Channel:
        return cls(tuple(tuple(Fraction(entry) for entry in row) for row in rows))

    @property
    def inputs(self) -> int:
        return len(self.rows)

    @property
    def outputs(self) -> int:
        return len(self.rows[0])

    def transition(self, sent: int, received: int) -> Fraction:
        if not (0 <= sent < self.inputs and 0 <= received < self.outputs):
            raise Undefined(
                f"The channel takes the symbols 0..{self.inputs - 1} to 0..{self.outputs - 1}."
            )
        return self.rows[sent][received]

    @cached_property
    def denominator(self) -> int:
        return lcm(*(entry.denominator for row in self.rows for entry in row))

    @cached_property
    def numerators(self) -> tuple[tuple[int, ...], ...]:
        """The rows over their common denominator: integers multiply faster than fractions."""
        return tuple(tuple(int(entry * self.denominator) for entry in row) for row in self.rows)

    def scaled_likelihood(self, sent: Sequence[int], received: Sequence[int]) -> int:
        """P(received | sent), times `denominator` to the power of the length."""
        rows = self.numerators
        return prod(rows[a][b] for a, b in zip(sent, received, strict=True))

    def require_input(self, order: int, length: int) -> None:
        """Refuse words of this alphabet size and length if they cannot be sent."""
        if order != self.inputs:
            raise Undefined(f"The channel takes {self.inputs} symbols; the alphabet has {order}.")
        require("integer_bits", length * self.denominator.bit_length(), "This probability")

    def require_output(self, received: Word, length: int) -> None:
        """Refuse a word that cannot come out when a word of this length goes in."""
        if received.alphabet.order != self.outputs:
            raise Undefined(
                f"The channel puts out {self.outputs} symbols; "
                f"the received word's alphabet has {received.alphabet.order}."
            )
        if len(received) != length:
            raise Undefined(
                f"The received word has length {len(received)}; the sent word has length {length}."
            )

    def likelihood(self, sent: Word, received: Word) -> Fraction:
        """The probability that `received` comes out when `sent` goes in."""
        self.require_input(sent.alphabet.order, len(sent))
        self.require_output(received, len(sent))
        scaled = self.scaled_likelihood(sent.symbols, received.symbols)
        return Fraction(scaled, self.denominator ** len(sent))

    def __str__(self) -> str:
        rows = ", ".join(f"[{', '.join(map(str, row))}]" for row in self.rows)
        return f"channel([{rows}])"


def require_probability(p: Fraction | int) -> None:
    if not 0 <= p <= 1:
        raise Undefined(f"A probability lies between 0 and 1; this one is {shown(p)}.")


def _require_symbols(q: int) -> None:
    if q < 2:
        raise Undefined(f"A channel needs at least two symbols; this one has {shown(q)}.")
    require("listing", q * q, "The table of this channel")


def symmetric_channel(q: int, p: Fraction | int) -> Channel:
    """Each symbol is changed with probability `p`, to any of the other q - 1 alike.

    >>> print(symmetric_channel(2, Fraction(1, 10)))
    channel([[9/10, 1/10], [1/10, 9/10]])
    """
    _require_symbols(q)
    require_probability(p)
    right, wrong = 1 - Fraction(p), Fraction(p, q - 1)
    return Channel(tuple(tuple(right if a == b else wrong for b in range(q)) for a in range(q)))


def erasure_channel(q: int, p: Fraction | int) -> Channel:
    """Each symbol is replaced with probability `p` by the extra symbol q, an erasure.

    >>> print(erasure_channel(2, Fraction(1, 3)))
    channel([[2/3, 0, 1/3], [0, 2/3, 1/3]])
    """
    _require_symbols(q)
    require_probability(p)
    return Channel.of_rows([*(1 - p if a == b else 0 for b in range(q)), p] for a in range(q))
