"""The keys of stored entries, worked out from the text of blocks with no parsing.

A block is taken to depend on every block whose name is among its words. That is sometimes too
many, which costs only a needless refresh.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from codelemma._core.checkers.syntax.blocks import without_proof
from codelemma._core.checkers.syntax.tokens import WORD

_WORD = re.compile(WORD)
# These give a name its meaning, so even a statement with no proof depends on them.
_DEFINING = ("define", "definition", "sort")


def digest(*texts: str) -> str:
    joined = "\0".join(texts).encode("utf-8", "surrogatepass")
    return hashlib.sha256(joined).hexdigest()[:32]


class Text(NamedTuple):
    kind: str
    name: str
    text: str


class Digests:
    """The keys of some blocks. A name may belong to several, and then means them all."""

    def __init__(self, blocks: Iterable[Text]) -> None:
        self._texts: dict[str, list[str]] = {}
        self._defining: set[str] = set()
        self._of_vocabulary: list[str] = []
        for kind, name, text in blocks:
            self._texts.setdefault(name, []).append(text)
            if kind in _DEFINING:
                self._defining.add(name)
                self._of_vocabulary += [name] * (kind != "define")
        self._stated: dict[str, tuple[str, set[str]]] = {}
        self._meanings: dict[str, str] = {}

    @cached_property
    def _vocabulary(self) -> str:
        """Of every `definition` and `sort`: the words of a proof do not show which it needs."""
        return self.of_names(self._of_vocabulary)

    def _statement(self, name: str) -> tuple[str, set[str]]:
        """The digest of a block without its proof, and the definitions that it names."""
        if name not in self._stated:
            text = "\n".join(map(without_proof, self._texts.get(name, ())))
            self._stated[name] = (
                digest(name, text),
                self._defining.intersection(_WORD.findall(text)),
            )
        return self._stated[name]

    def of_statement(self, name: str) -> str:
        """Of what a block says: its text without the proof, and its definitions at any depth."""
        if name not in self._meanings:
            reached, waiting = {name}, [name]
            for each in waiting:
                new = self._statement(each)[1] - reached
                reached |= new
                waiting += new
            parts = sorted(self._statement(each)[0] for each in reached)
            self._meanings[name] = digest(name, *parts)
        return self._meanings[name]

    def of_proof(self, name: str, leans_on: Iterable[str]) -> str:
        """Of a whole block, and of what is said by all that it names or `leans_on`.

        How those are proved is left out. It cannot spoil this proof, and standing is not stored.
        """
        text = "\n".join(self._texts.get(name, ()))
        return digest(text, self._vocabulary, self.of_names({name, *leans_on, *self._named(text)}))

    def of_names(self, names: Iterable[str]) -> str:
        return digest(*map(self.of_statement, sorted(names)))

    def of_mentions(self, text: str) -> str:
        """Of what is said by the blocks that some other text names."""
        return digest(self._vocabulary, self.of_names(self._named(text)))

    def _named(self, text: str) -> set[str]:
        return self._texts.keys() & _WORD.findall(text)
