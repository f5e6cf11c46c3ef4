"""The fast Walsh–Hadamard transform, and the two decoders that it gives.

Points of F_2^k are numbered by the integers that they spell, so <u, v> is the parity of `u & v`.
"""

from __future__ import annotations

from collections.abc import Sequence

from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.decoders.result import Decoding

MOST_SHOWN = 32  # longer vectors are left out of the steps


def walsh_stages(values: Sequence[int]) -> list[tuple[int, ...]]:
    """The input, then the vector after each of the k stages of 2^k additions.

    >>> walsh_stages([1, 1, -1, 1])
    [(1, 1, -1, 1), (2, 0, 0, -2), (2, -2, 2, 2)]
    """
    size = len(values)
    if size.bit_count() != 1:
        raise Undefined(f"The Walsh–Hadamard transform needs 2^k numbers; it was given {size}.")
    stages = [tuple(values)]
    for bit in (1 << stage for stage in range(size.bit_length() - 1)):
        old = stages[-1]
        stages.append(
            tuple(old[v ^ bit] - old[v] if v & bit else old[v] + old[v ^ bit] for v in range(size))
        )
    return stages


def walsh_transform(values: Sequence[int]) -> tuple[int, ...]:
    """Entry u is the sum over v of (-1)^<u, v> values[v]."""
    return walsh_stages(values)[-1]


def _decode(received: Word, bits: tuple[int, ...], steps: list[str], affine: bool) -> Decoding:
    """The nearest linear (or affine) function to `bits`, cut to the received word's length."""
    size, skipped = len(bits), len(bits) - len(received)
    stages = walsh_stages([1 - 2 * bit for bit in bits])
    if size <= MOST_SHOWN:
        steps.append(f"Write 1 for each 0 and -1 for each 1: {list(stages[0])}.")
        steps += [
            f"Add and subtract the entries that lie {1 << number} apart: {list(stage)}."
            for number, stage in enumerate(stages[1:])
        ]
    else:
        steps.append(
            f"Write 1 for each 0 and -1 for each 1; transform in {len(stages) - 1} stages."
        )
    scores = [abs(entry) if affine else entry for entry in stages[-1]]
    top = max(scores)
    measure = "in absolute value " if affine else ""
    steps.append(
        f"The largest entry {measure}is {top}, so the least distance to a codeword is "
        f"({size} - {top})/2 = {(size - top) // 2}."
    )
    if scores.count(top) > 1:
        return Decoding.failure(received, f"{scores.count(top)} codewords are tied", steps)
    u = scores.index(top)
    constant = int(stages[-1][u] < 0)
    form = "1 + <u, v>, as the entry is negative" if constant else "<u, v>"
    digits = format(u, f"0{len(stages) - 1}b")
    steps.append(f"It stands at u = {digits}. The codeword lists the values of {form}.")
    symbols = tuple(((u & v).bit_count() + constant) % 2 for v in range(skipped, size))
    return Decoding.success(received, Word(received.alphabet, symbols), steps)


def _require_binary(received: Word, padding: int, name: str, length: str) -> None:
    if received.alphabet.order != 2:
        raise Undefined(f"This decoder is for binary words; the word is over {received.alphabet}.")
    if len(received) + padding < 2 or (len(received) + padding).bit_count() != 1:
        raise Undefined(f"A {name} code has length {length}; the word has length {len(received)}.")


def decode_hadamard(received: Word) -> Decoding:
    """The nearest word of the Hadamard code of this length, or failure on a tie."""
    _require_binary(received, 1, "Hadamard", "2^k - 1 with k >= 1")
    steps = ["Put a 0 in front, for the point 0, where every linear form vanishes."]
    return _decode(received, (0, *received.symbols), steps, affine=False)


def decode_first_order(received: Word) -> Decoding:
    """The nearest word of the binary first-order Reed–Muller code, or failure on a tie."""
    _require_binary(received, 0, "Reed–Muller", "2^m with m >= 1")
    return _decode(received, received.symbols, [], affine=True)
