"""Decoding processes: whole tables that say what every received word decodes to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from codelemma._core.objects.algebra.fields import Alphabet, alphabet
from codelemma._core.objects.algebra.integers import from_digits
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, require
from codelemma._core.objects.channels.channel import Channel
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.decoders.nearest import most_likely_codewords, nearest_codewords


@dataclass(frozen=True, slots=True)
class DecodingProcess:
    """A function from received words to codewords.

    `images` lists its values on the words in lexicographic order. None stands for a request to
    send the word again, which only an incomplete process makes.
    """

    code: Code
    outputs: Alphabet  # what the received words are written in
    images: tuple[Word | None, ...]

    @classmethod
    def of_images(cls, code: Code, images: Sequence[Word]) -> DecodingProcess:
        count = bounded_power(code.alphabet.order, code.length)
        if len(images) != count:
            raise Undefined(
                f"A decoding process needs a codeword for each of the {count} words; "
                f"it was given {len(images)}."
            )
        for image in images:
            if image not in code:
                raise Undefined(f"A decoding process must give codewords; {image} is not one.")
        return cls(code, code.alphabet, tuple(images))

    def table(self) -> Iterator[tuple[tuple[int, ...], Word | None]]:
        """The symbols of each received word, with its image."""
        words = product(range(self.outputs.order), repeat=self.code.length)
        return zip(words, self.images, strict=True)

    def __call__(self, received: Word) -> Word:
        if received.alphabet != self.outputs or len(received) != self.code.length:
            raise Undefined(
                f"This process decodes words of length {self.code.length} over {self.outputs}; "
                f"it was given {received}."
            )
        image = self.images[from_digits(reversed(received.symbols), self.outputs.order)]
        if image is None:
            raise Undefined(f"This incomplete process gives no codeword for {received}.")
        return image

    def __str__(self) -> str:
        pairs = (
            f"{Word(self.outputs, word)} -> {'?' if image is None else image}"
            for word, image in self.table()
        )
        return ", ".join(pairs)


def _received_words(code: Code, outputs: Alphabet) -> Iterator[Word]:
    count = bounded_power(outputs.order, code.length)
    require("listing", count * code.size, "Comparing every word with every codeword")
    return (Word(outputs, symbols) for symbols in product(range(outputs.order), repeat=code.length))


def _images(choices: Iterable[Sequence[Word]], complete: bool) -> tuple[Word | None, ...]:
    return tuple(best[0] if complete or len(best) == 1 else None for best in choices)


def nearest_process(code: Code, *, complete: bool = True) -> DecodingProcess:
    """The table of nearest-neighbour decoding."""
    choices = (nearest_codewords(code, word) for word in _received_words(code, code.alphabet))
    return DecodingProcess(code, code.alphabet, _images(choices, complete))


def most_likely_process(code: Code, channel: Channel, *, complete: bool = True) -> DecodingProcess:
    """The table of maximum-likelihood decoding."""
    same = channel.outputs == code.alphabet.order
    outputs = code.alphabet if same else alphabet(channel.outputs)
    choices = (most_likely_codewords(code, channel, w) for w in _received_words(code, outputs))
    return DecodingProcess(code, outputs, _images(choices, complete))


def _every_choice(code: Code, choices: Sequence[Sequence[Word]]) -> list[DecodingProcess]:
    count = 1
    for options in choices:
        count *= len(options)
        require("listing", count * len(choices), "Listing these decoding processes")
    return [DecodingProcess(code, code.alphabet, images) for images in product(*choices)]


def nearest_processes(code: Code) -> list[DecodingProcess]:
    """Every complete nearest-neighbour process: one for each way of breaking the ties."""
    words = _received_words(code, code.alphabet)
    return _every_choice(code, [nearest_codewords(code, word) for word in words])


def decoding_processes(code: Code) -> list[DecodingProcess]:
    """Every function from words to codewords."""
    words = _received_words(code, code.alphabet)
    codewords = tuple(code)
    return _every_choice(code, [codewords for _ in words])
