"""A place in a list of tokens, which the parts of the formula parser share."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeVar

from codelemma._core.checkers.syntax.diagnostics import InvalidSyntax, invalid
from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.checkers.syntax.tokens import Token
from codelemma._core.checkers.syntax.tree import Apply, Expr, Name, Number
from codelemma._core.objects.base.limits import exceeded, limit

Read = TypeVar("Read")
ENDS = {"END": "the end of the clause", "SEMICOLON": "the end of the clause", "$END": "the end"}
_SPACE = re.compile(r"(?<![a-z%])\s|\\[,;]|\\q?quad")


class Parsed(NamedTuple):
    """A whole formula, as one token of the grammar of clauses."""

    type: str
    expr: Expr


class Cursor(ABC):
    """The tokens end with `$END`. `stops` names what ends a value early, until a bracket opens."""

    def __init__(self, tokens: Sequence[Token], position: int = 0) -> None:
        self.tokens, self.position = tokens, position
        self.token = tokens[position]
        self.stops: tuple[str, ...] = ()
        self.code_in_view: str | None = None  # what `every codeword` is of, in a sentence

    @abstractmethod
    def formula(self) -> Expr:
        """Any expression."""

    @abstractmethod
    def connected(self, least: int = 1) -> Expr:
        """One with no `if` and no trailing quantifier. `least` is a level of the printer."""

    @abstractmethod
    def value(self) -> Expr:
        """One side of a comparison."""

    @abstractmethod
    def name(self) -> Token:
        """A name, which may be written with a subscript or a prime."""

    def peek(self, ahead: int = 1) -> Token:
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)]

    @property
    def previous(self) -> Token:
        return self.tokens[self.position - 1]

    def go_to(self, position: int) -> None:
        self.position = min(position, len(self.tokens) - 1)
        self.token = self.tokens[self.position]

    def take(self) -> Token:
        taken = self.token
        self.go_to(self.position + 1)
        return taken

    def sees(self, *phrases: str) -> int:
        """How many tokens the first of the phrases takes that stands here."""
        for phrase in phrases:
            if phrase.startswith(self.token.text):
                words = phrase.split()
                if all(self.peek(i).text == word for i, word in enumerate(words)):
                    return len(words)
        return 0

    def accept(self, *phrases: str) -> bool:
        count = self.sees(*phrases)
        self.go_to(self.position + count)
        return bool(count)

    def expect(self, text: str) -> Token:
        if self.token.text != text:
            raise self.unexpected(f"`{text}`")
        return self.take()

    def touches(self, ahead: int = 0) -> bool:
        """Whether a token follows the one before it with no space."""
        return self.peek(ahead - 1).span.end == self.peek(ahead).span.start

    def ends_a_range(self) -> bool:
        """Whether a space parts a range from its formula here, as in `∀ c ∈ C (...)`."""
        if "space" not in self.stops:
            return False
        before = self.previous.span
        gap = before._replace(start=before.end, end=self.token.span.start).text
        is_command = before.text.startswith("\\") and before.text[-1].isalpha()
        return bool(_SPACE.search(gap.lstrip(" " * is_command)))

    def until(self, stop: str, read: Callable[[], Read]) -> Read:
        outer, self.stops = self.stops, (*self.stops, stop)
        found = read()
        self.stops = outer
        return found

    def unused(self, letters: str) -> str:
        """A name for what the text gives none."""
        names = [token.text for token in self.tokens if token.kind == "NAME"]
        written = {
            *names,
            *"".join(name for name in names if len(name) <= 3 and not name.islower()),
        }
        name = next((letter for letter in letters if letter not in written), letters[0])
        while name in written:
            name += "'"
        return name

    def since(self, first: Token | Expr) -> Span:
        return first.span.to(self.previous.span)

    def made(self, name: str, args: Sequence[Expr], sign: Token, first: Token | Expr) -> Apply:
        """A node from `first` up to here, whose messages point at `sign`."""
        return Apply(name, tuple(args), span=self.since(first), caret=sign.span.start)

    def unexpected(self, wanted: str) -> InvalidSyntax:
        return invalid(f"Expected {wanted} here, but found {shown(self.token)}.", self.token.span)


def shown(token: Token) -> str:
    return ENDS.get(token.kind, f"`{token.text[:40]}`")


def variable(token: Token) -> Name:
    return Name(token.text, span=token.span, caret=token.span.start)


def number(token: Token) -> Number:
    if len(token.text) * 3 > limit("integer_bits"):
        raise exceeded("integer_bits", "This number", token.span.place)
    value = Fraction(Decimal(token.text))
    exact = int(value) if value.denominator == 1 else value
    return Number(exact, span=token.span, caret=token.span.start)


def joined(name: str, *args: Expr) -> Apply:
    """A node that has no sign of its own in the text."""
    start, end = min(arg.span.start for arg in args), max(arg.span.end for arg in args)
    return Apply(name, args, span=Span(args[0].span.source, start, end), caret=args[0].caret)


def bracketed(expr: Expr, span: Span | None = None) -> Expr:
    return replace(expr, span=span or expr.span, is_bracketed=True)


def two_meanings(written: str, *meanings: str) -> str:
    listed = " or ".join(f"`{meaning[:200]}`" for meaning in meanings)
    return f"`{' '.join(written[:200].split())}` could mean {listed}. Write the one that you mean."
