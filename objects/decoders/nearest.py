"""Decoding to the best of all the codewords: by distance, or by likelihood."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.channels.channel import Channel
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.decoders.proximity import nearest
from codelemma._core.objects.decoders.result import Decoding, require_receivable

MOST_LISTED = 16  # longer lists of codewords are cut short in the steps


def nearest_codewords(code: Code, received: Word) -> tuple[Word, ...]:
    """All the codewords at least distance from the word."""
    require_receivable(code, received)
    return nearest(code, received).codewords


def most_likely_codewords(code: Code, channel: Channel, received: Word) -> tuple[Word, ...]:
    """All the codewords c that make P(received | c) greatest."""
    channel.require_input(code.alphabet.order, code.length)
    channel.require_output(received, code.length)
    require("listing", code.size, "Comparing a word with every codeword")
    scored = [(channel.scaled_likelihood(c.symbols, received.symbols), c) for c in code]
    top = max(value for value, _ in scored)
    return tuple(codeword for value, codeword in scored if value == top)


def listed(words: Sequence[Word]) -> str:
    more = f" and {len(words) - MOST_LISTED} more" if len(words) > MOST_LISTED else ""
    return ", ".join(map(str, words[:MOST_LISTED])) + more


def choose(received: Word, best: Sequence[Word], steps: list[str], complete: bool) -> Decoding:
    """A complete decoder breaks a tie by taking the first; an incomplete one reports it."""
    if len(best) > 1:
        if not complete:
            return Decoding.failure(received, f"{len(best)} codewords are tied", steps)
        steps = [*steps, f"Break the tie by taking the first, {best[0]}."]
    return Decoding.success(received, best[0], steps)


def _comparison(code: Code, name: str, value: Callable[[Word], object]) -> str:
    if code.size > MOST_LISTED:
        return f"Find the {name} for each of the {code.size} codewords."
    values = ", ".join(f"{value(codeword)} for {codeword}" for codeword in code)
    return f"The {name} is {values}."


def decode_nearest(code: Code, received: Word, *, complete: bool = True) -> Decoding:
    """Nearest-neighbour decoding, for any code."""
    require_receivable(code, received)
    found = nearest(code, received)
    best = found.codewords
    steps = [
        found.method or _comparison(code, f"distance from {received}", received.distance),
        f"The least distance is {received.distance(best[0])}, at {listed(best)}.",
    ]
    return choose(received, best, steps, complete)


def decode_most_likely(
    code: Code, channel: Channel, received: Word, *, complete: bool = True
) -> Decoding:
    """Maximum-likelihood decoding, for any code and channel."""
    best = most_likely_codewords(code, channel, received)
    likelihood = partial(channel.likelihood, received=received)
    steps = [
        _comparison(code, f"probability of receiving {received}", likelihood),
        f"The greatest probability is {likelihood(best[0])}, at {listed(best)}.",
    ]
    return choose(received, best, steps, complete)
