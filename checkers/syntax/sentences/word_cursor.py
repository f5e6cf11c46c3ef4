"""The words and signs of a proof in sentences, and a place among them."""

from __future__ import annotations

import re
from bisect import bisect_left
from functools import cache
from itertools import accumulate
from typing import NamedTuple, TypedDict

from codelemma._core.checkers.syntax.diagnostics import InvalidSyntax, invalid
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.spans import Span

_PIECE = re.compile(
    r"""(?P<skip>\s+|\#[^\n]*|\$|\\[()\[\],;\\]|&|\\(?:begin|end)\{\w+\*?\}|\\q?quad)
      | (?i:i\.e\.|s\.t\.|w\.l\.o\.g\.?|q\.e\.d\.?)
      | (?i:(?:thm|lem|prop|cor|defn?|eq|ex)\.(?=\ ?(?:\d|of|\()))
      | "[^"\n]*" | “[^”\n]*”
      | [0-9]+(?:\.[0-9]+)*
      | [^\W\d_]\w*(?:(?<=[^\W\d_]{2})[-–](?=[^\W\d_]{2})\w+)*(?:['’](?:s|re|ve|ll)\b|['’′]*)
      | \.\.\.? | <=> | ==> | <== | [=-]> | [<>!:=]= | \\[a-zA-Z]+ | \\[{}] | .""",
    re.VERBOSE,
)
_FURTHEST_SEEN = 80  # words, so that a long text takes time in proportion
_OPENERS = frozenset([*"([{⌊⌈⟨", "\\{", "\\lfloor", "\\lceil"])
_CLOSERS = frozenset([*")]}⌋⌉⟩", "\\}", "\\rfloor", "\\rceil"])
_GOES_ON = re.compile(
    r"(?:^| )(?:[,:.]|and|then|we|so|now|the|by|our|use|this"
    r"|the (?:first|second|other|base)|(?:,|is|get|reach|for) a)$"
)
_ASIDE = re.compile(r"since|as|because|which|where|this|recall|note|otherwise|swapping|i\.e\.")
_BRACKETED_CITATION = re.compile(
    rf"(?:[a-z'-]{{2,}} )*(?:[a-z'-]{{4,}}|ih|{wording.KIND_OF_RESULT} [\d.]+)"
)


class Word(NamedTuple):
    """`key` is what patterns see. `partner` is the position of a bracket's other half."""

    text: str
    key: str
    start: int
    end: int
    starts_line: bool
    partner: int | None = None


class Where(TypedDict):
    span: Span
    caret: int


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(f"(?:{pattern}) ")


class WordCursor:
    """A full stop that takes no room stands before each keyword step, and at the very end."""

    def __init__(self, span: Span) -> None:
        self.source, self.words = span.source, _with_asides(_words(span))
        self.at, self.last = 0, len(self.words) - 1
        self._keys = "".join(f"{word.key} " for word in self.words)
        self.labels = {*re.findall(r"(?:have|assume|obtain) (\S+) :", self._keys)}
        self._offsets = [0, *accumulate(len(word.key) + 1 for word in self.words)]

    @property
    def word(self) -> Word:
        return self.words[self.at]

    @property
    def is_finished(self) -> bool:
        return self.at == self.last

    def sees(self, pattern: str, at: int | None = None) -> int:
        """How many words the pattern covers."""
        at = self.at if at is None else min(at, self.last)
        horizon = self._offsets[min(at + _FURTHEST_SEEN, self.last + 1)]
        found = _compiled(pattern).match(self._keys, self._offsets[at], horizon)
        return bisect_left(self._offsets, found.end()) - at if found else 0

    def take(self, pattern: str) -> bool:
        count = self.sees(pattern)
        self.at = min(self.at + count, self.last)
        return count > 0

    def take_phrase(self, pattern: str) -> bool:
        """As `take`, unless an operator follows: `first` may be a variable."""
        count = self.sees(pattern)
        is_operand = count == 1 and self.sees(wording.OPERATOR, self.at + 1)
        is_sign = self.word.key in ("and", "so", "then") or self.sees("-|−", self.at + 1)
        return (not is_operand or bool(is_sign)) and self.take(pattern)

    def is_called(self, at: int) -> bool:
        following = self.words[min(at + 1, self.last)]
        return following.key == "(" and following.start == self.words[at].end

    def after(self, at: int) -> int:
        """The position after a word, or after all that a bracket holds."""
        return max(at, self.words[at].partner or at) + 1

    def breaks_at(self, at: int) -> bool:
        """Whether a line end before this word closes a formula."""
        word = self.words[at]
        if not word.starts_line:
            return False
        if self.sees(wording.KEYWORD, at):
            return True
        return not (self.sees(wording.JOINING, at - 1) or self.sees(wording.JOINING, at))

    @property
    def starts_sentence(self) -> bool:
        """Whether a line starts one, though no full stop came before."""
        word = self.word
        if not word.starts_line:
            return False
        is_capital = word.text[:1].isupper() and word.text[1:2].islower()
        return (is_capital or not self.sees(rf"{wording.RELATION}|[a-z]{{2,}}|[,.]")) and not (
            self.sees(r"[,:]|[a-z]{2,}", self.at - 1) and not is_capital
        )

    def span(self, start: int, end: int | None = None) -> Span:
        """Of the words from `start` up to `end`, or up to here."""
        last = max(start, (self.at if end is None else end) - 1)
        return self.source.span(self.words[start].start, self.words[last].end)

    def where(self, start: int) -> Where:
        span = self.span(start)
        return {"span": span, "caret": span.start}

    def text(self, start: int, end: int) -> str:
        return " ".join(
            self.source.tidied[self.words[start].start : self.words[end - 1].end].split()
        )

    def expected(self, wanted: str) -> InvalidSyntax:
        is_over = self.is_finished or self.word.key == "."
        found = "the end of the sentence" if is_over else f"`{self.word.text[:40]}`"
        return invalid(f"Expected {wanted}, but found {found}.", self.span(self.at, self.at + 1))


def _words(span: Span) -> list[Word]:
    text, start = span.source.tidied, span.source.index(span.start)
    words: list[Word] = []
    opened: list[int] = []
    starts_line = True
    for found in _PIECE.finditer(text, start, span.source.index(span.end)):
        if found.lastgroup == "skip":
            starts_line |= "\n" in found[0]
            continue
        key, partner = "_".join(found[0].lower().replace("’", "'").split()), None
        if starts_line and words and not opened and _opens_step(found[0], words[-2:]):
            words.append(Word("", ".", words[-1].end, words[-1].end, False))
        if key in _OPENERS:
            opened.append(len(words))
        elif key in _CLOSERS and opened:
            partner = opened.pop()
            words[partner] = words[partner]._replace(partner=len(words))
        elif key == ".":
            opened.clear()  # so that a missing bracket spoils only its own sentence
        words.append(Word(found[0], key, *found.span(), starts_line, partner))
        starts_line = False
    end = words[-1].end if words else start
    return [*words, Word("", ".", end, end, False)]


def _opens_step(word: str, before: list[Word]) -> bool:
    """A keyword that starts a line ends the sentence before it, unless that plainly goes on."""
    is_keyword = re.fullmatch(wording.KEYWORD, word)
    return bool(is_keyword) and not _GOES_ON.search(" ".join(each.key for each in before))


def _with_asides(words: list[Word]) -> list[Word]:
    """`(by Lemma 4.3)` and `(Lemma 4.3)` read as `by Lemma 4.3,`."""
    for at, word in enumerate(words):
        following = " ".join(each.key for each in words[at + 1 : at + 3])
        if word.key in "-–—" and re.match("(?:a )?contradict|absurd|impossible|which ", following):
            words[at] = word._replace(key=",")
        if word.key not in "([" or word.partner is None or not at:
            continue
        inside = " ".join(each.key for each in words[at + 1 : min(word.partner, at + 9)])
        before = words[at - 1]
        is_apart = before.end < word.start and not word.starts_line
        if (
            not _ASIDE.fullmatch(words[at + 1].key)
            and at > 1
            and before.key[0].isdigit()
            and re.fullmatch(wording.KIND_OF_RESULT, words[at - 2].key)
        ):
            continue  # Theorem 2.7 (Fayers)
        is_operand = re.fullmatch(rf"{wording.JOINING}|by|case|{wording.KEYWORD}", before.key)
        if words[at + 1].key in ("by", "using", "from", "see"):
            key, words[at + 1] = "by", words[at + 1]._replace(key="applying")
        elif _ASIDE.fullmatch(words[at + 1].key):
            key = ","
        elif is_apart and not is_operand and _BRACKETED_CITATION.fullmatch(inside):
            key = "by"
        else:
            continue
        words[at] = word._replace(key=key, partner=None)
        words[word.partner] = words[word.partner]._replace(key=",", partner=None)
    return words
