"""What every decoder returns: a codeword or a reported failure, and the steps that led there."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code


@dataclass(frozen=True, slots=True)
class Decoding:
    """The outcome of decoding one word. Build it with `success` or `failure`.

    Equality ignores the steps and the reason, as a proof does.
    """

    received: Word
    codeword: Word | None  # None when the decoder reports failure
    steps: tuple[str, ...] = field(default=(), compare=False)  # plain sentences, in order
    reason: str = field(default="", compare=False)  # why it failed, as a clause

    @classmethod
    def success(cls, received: Word, codeword: Word, steps: Iterable[str] = ()) -> Decoding:
        return cls(received, codeword, tuple(steps))

    @classmethod
    def failure(cls, received: Word, reason: str, steps: Iterable[str] = ()) -> Decoding:
        return cls(received, None, tuple(steps), reason)

    @property
    def succeeded(self) -> bool:
        return self.codeword is not None

    @property
    def decoded(self) -> Word:
        """The codeword, which is undefined after a failure."""
        if self.codeword is None:
            raise Undefined(f"Decoding {self.received} gives no codeword: {self.reason}.")
        return self.codeword

    @property
    def error(self) -> Word:
        """What the decoder takes the channel to have added."""
        return self.received - self.decoded

    def __str__(self) -> str:
        lines = [f"{number}. {step}" for number, step in enumerate(self.steps, 1)]
        if self.codeword is None:
            return "\n".join([*lines, f"Decoding {self.received} fails: {self.reason}."])
        return "\n".join([*lines, f"{self.received} decodes to {self.codeword}."])


def require_receivable(code: Code, received: Word) -> None:
    """Refuse a word that does not lie in the same space as the code."""
    if len(received) != code.length:
        raise Undefined(
            f"The received word has length {len(received)}; the code has length {code.length}."
        )
    if received.alphabet != code.alphabet:
        raise Undefined(
            f"The received word is over {received.alphabet}; the code is over {code.alphabet}."
        )
