"""Cutting a text into blocks and clauses without parsing it, so that no error spoils the next."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from codelemma._core.checkers.syntax.diagnostics import MOST_LISTED, Diagnostic, InvalidSyntax
from codelemma._core.checkers.syntax.spans import SourceText, Span
from codelemma._core.checkers.syntax.tokens import (
    BLOCKS,
    LIBRARY_BLOCKS,
    NAME_FOLLOWS,
    PATTERN,
    WORD,
    WORD_END,
    Token,
    keyword_kind,
    scan,
    source_of,
    unquoted,
)
from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.objects.base.errors import LimitExceeded

# On a line that goes on with a clause these may be variables, but then no name follows them.
_BEFORE_A_NAME = "|".join(("define", *LIBRARY_BLOCKS))
# A line of a sentence may start with `lemma 4.3`, `theorem, so` or `definition of weight`.
_IN_A_SENTENCE = rf"[^\S\n]*(?:[\d,.)]|of[^\S\n]+[^\W\d]|{WORD}[^\S\n]*:?=)"
_HEADING = re.compile(
    rf"({'|'.join(BLOCKS)}|(?:{_BEFORE_A_NAME}){NAME_FOLLOWS.pattern}){WORD_END}(?!{_IN_A_SENTENCE})"
    rf"[^\S\n]*({WORD})?"
)
_AT_LINE_START = re.compile(rf"\n[^\S\n]*+{_HEADING.pattern}")
_AFTER_SEMICOLON = re.compile(rf"[;；][^\S\n]*+(?:{'|'.join(BLOCKS)}|{_BEFORE_A_NAME})")
_FILLER = re.compile(r"\n(?:#.*|\s*)")
_PROOF = re.compile(r"\n[^\S\n]*proof[^\S\n]*(?:#.*)?\n")
_OPENING = re.compile(rf"(?:^|[\n;])[^\S\n]*((?:proof|Proof|PROOF){WORD_END}(?! by)[^\S\n]*[.:;]?)")
_TEXT_OR_COMMENT = re.compile(r'"(?:[^"\\\n]|\\.)*"|#.*')


def without_proof(text: str) -> str:
    """A block up to its proof. If `proof` has no line of its own, that is the whole block."""
    return _PROOF.split(text, maxsplit=1)[0]


def cut_at_proof(span: Span) -> tuple[Span, Span] | None:
    """What stands before the first `proof`, and what stands after it."""
    source = span.source
    start, end = source.index(span.start), source.index(span.end)
    text = _TEXT_OR_COMMENT.sub(lambda found: " " * len(found[0]), source.tidied[start:end])
    if not (opening := _OPENING.search(text)):
        return None
    return source.span(start, start + opening.start(1)), source.span(start + opening.end(), end)


class BlockText(NamedTuple):
    """A block that is not yet parsed. What stands before the first has no `kind` and no `name`."""

    kind: str
    name: str
    span: Span

    def title(self) -> str | None:
        for token in scan(self.span):
            if token.kind in ("STRING", "EQUALS", "END"):
                return unquoted(token) if token.kind == "STRING" else None
        return None

    def sources(self) -> Iterator[Source]:
        # Sources come early, so most of a block need not be read.
        last = self.span.start + self.span.text.rfind("source")
        for token in scan(self.span) if last > self.span.start else ():
            if token.kind == "SOURCE":
                yield source_of(token)
            if token.span.end > last:
                return


class ClauseText(NamedTuple):
    """The tokens of a clause, or those before the `error` that stopped the reading of them."""

    tokens: list[Token]
    error: Diagnostic | None = None


def cut_blocks(source: SourceText) -> Iterator[BlockText]:
    """What stands before the first block, and then each block."""
    text = source.tidied
    starts = [0, *(found.start(1) - 1 for found in _AT_LINE_START.finditer(f"\n{text}"))]
    has_semicolons = ";" in text or "；" in text  # far quicker than the search
    starts += [
        start
        for outer, end in pairwise([*starts, len(text)])
        if has_semicolons and _AFTER_SEMICOLON.search(text, outer, end)
        for start in _inner_headings(source.span(outer, end))
    ]
    for start, end in pairwise([*sorted(starts), len(text)]):
        heading = _HEADING.match(text, start, end)
        kind, name = heading.groups("") if heading else ("", "")
        # The blank lines and the comments at the margin that follow belong to the next block.
        while (last := text.rfind("\n", start, end)) >= 0 and _FILLER.fullmatch(text, last, end):
            end = last
        _, first, after = source.span(start, end)
        yield BlockText(kind, name, Span(source.lines_around(start, end), first, after))


def _inner_headings(span: Span) -> Iterator[int]:
    """Only the tokens tell whether a semicolon ends a clause, or stands in a text or a comment."""
    errors = 0
    with suppress(LimitExceeded):  # which parsing will meet again
        for tokens, error in cut_clauses(span):
            for first in tokens[:1]:
                if first.kind in ("BLOCK", "DEFINE") and first.span.start > span.start:
                    yield span.source.index(first.span.start)
            errors += error is not None
            if errors > MOST_LISTED:
                return


def cut_clauses(span: Span) -> Iterator[ClauseText]:
    """The clauses of a block. After a stray sign or a wrong bracket, the next keyword resumes."""
    while True:
        clause: list[Token] = []
        try:
            for token in scan(span):
                clause.append(token)
                if token.kind == "END":
                    yield ClauseText(clause)
                    clause = []
            return
        except InvalidSyntax as error:
            found = error.diagnostics[0]
        start = (clause[0] if clause else found).span.start
        resume = _next_clause(span._replace(start=start))
        try:
            # An open bracket may have carried the reading past the clause that it spoils.
            list(scan(Span(span.source, start, resume)))
        except InvalidSyntax as error:
            found = error.diagnostics[0]
        yield ClauseText(clause, found)
        span = span._replace(start=resume)


def _next_clause(span: Span) -> int:
    """The offset of the second clause of `span`, whatever the brackets of the first."""
    source = span.source
    margin, opener = span.place.column, ""
    for found in PATTERN.finditer(source.tidied, source.index(span.start), source.index(span.end)):
        if found.lastgroup == "skip":
            continue
        is_keyword = found[0] == "for" or keyword_kind(found[0], source.tidied, found.end())
        if opener in ("\n", ";") and is_keyword:
            here = source.span(*found.span())
            # A `for` that is indented further goes on with a sum or a set.
            if found[0] != "for" or opener == ";" or here.place.column <= margin:
                return here.start
        opener = found[0]
    return span.end
