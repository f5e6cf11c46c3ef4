"""The results that a number, such as `Lemma 4.3`, or a title names."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Sequence
from typing import Protocol

from codelemma._core.checkers.elaboration.elaborator import Definitions
from codelemma._core.checkers.syntax.sentences.wording import KIND_OF_RESULT
from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.objects.base.errors import InputError

_NUMBERED = re.compile(rf"(.*?)\b({KIND_OF_RESULT}) ?(\d+(?:\.\d+)*)(?: ?\((?:[ivx]+|\w)\))?(.*)")
_NOUNS = ("bound", "theorem", "lemma", "inequality", "identity", "identities", "formula", "law")
_IDLE_WORDS = frozenset({"the", "a", "an", "our", "of", "in", "from", "and", "notes"})


class Heading(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def title(self) -> str | None: ...
    @property
    def sources(self) -> tuple[Source, ...]: ...


class Citable(Definitions, Protocol):
    def statement_names(self) -> list[str]: ...
    def has_statement(self, name: str) -> bool: ...
    def headings(self, word: str, user: str) -> list[list[Heading]]: ...
    def variables_of(self, name: str) -> list[str] | None: ...


def plain_words(text: str) -> list[str]:
    """Without case, accents, articles and signs.

    >>> plain_words("The Bézout's sphere-packing bound")
    ['bezout', 'sphere', 'packing', 'bound']
    """
    bare = "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+", re.sub(r"['’]s\b", "", bare.lower()))
    return [word for word in words if word not in _IDLE_WORDS]


def named_by(
    phrase: str, user: Heading, scope: Citable, allowed: Container[str] | None
) -> list[str]:
    """A text's result may be several blocks. Of those, `user` and any not `allowed` are left out.

    If that would leave none they stay, for the checker to refuse.
    """
    numbered = _NUMBERED.fullmatch(phrase.lower())
    found = _by_number(numbered, user, scope) if numbered else _by_title(phrase, user, scope)
    names = list(dict.fromkeys(each.name for each in found))
    names = [name for name in names if name != user.name] or names
    return [name for name in names if allowed is None or name in allowed] or names


def _is_true(block: Heading) -> bool:
    return getattr(block, "kind", "") != "misprint"


def _by_number(phrase: re.Match[str], user: Heading, scope: Citable) -> list[Heading]:
    before, kind, number, after = phrase.groups()
    text = "".join(plain_words(f"{before} {after}"))
    kind = "theorem" if kind.startswith("thm") else kind[:3].rstrip(".")
    found = [
        (source, block)
        for blocks in scope.headings(number, user.name)
        for block in filter(_is_true, blocks)
        for source in block.sources
        if source.ref == number and "".join(plain_words(source.key)).startswith(text)
    ]
    own = {source.key for source in user.sources}
    found = [pair for pair in found if pair[0].key in own] or found
    # A chapter numbers all kinds in one sequence, so there the number is enough.
    of_kind = [pair for pair in found if pair[0].kind.startswith(kind)]
    found = of_kind if of_kind or "." not in number else found
    if not found:
        raise InputError(f"No result has the number `{phrase[0][:60]}`.")
    if len({source.key for source, _ in found}) > 1:
        raise InputError(f"`{phrase[0]}` may be {_candidates(found)}. Name the text too.")
    return [block for _, block in found]


def _candidates(found: Sequence[tuple[Source, Heading]]) -> str:
    names: dict[str, list[str]] = {}
    for source, block in found:
        cited = f"{source.key.title()} {source.kind.title()} {source.ref}"
        names.setdefault(cited, []).append(block.name)
    return " or ".join(f"{cited} ({', '.join(blocks)})" for cited, blocks in names.items())


def _by_title(phrase: str, user: Heading, scope: Citable) -> list[Heading]:
    words = plain_words(phrase)
    stem = _stem(words)
    for blocks in scope.headings(max(stem, key=len), user.name) if stem else ():
        citable = list(filter(_is_true, blocks))
        found = [each for each in citable if words in _titles(each)]
        found = found or [each for each in citable if stem in map(_stem, _titles(each))]
        found = found or [each for each in citable if _stem(plain_words(each.name)) == stem]
        if found:
            return found
    return []


def _stem(words: list[str]) -> list[str]:
    """`Singleton` for `Singleton bound`."""
    return words[:-1] if words[1:] and words[-1] in _NOUNS else words


def _titles(block: Heading) -> list[list[str]]:
    """The title, and `Singleton bound` for `Singleton bound for linear codes`."""
    title = block.title or ""
    head = plain_words(re.split(r"[:,]| for | on ", title, maxsplit=1)[0])
    return [plain_words(title), *([head] if head != _stem(head) else [])]
