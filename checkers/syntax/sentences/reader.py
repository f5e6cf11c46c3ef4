"""A proof in sentences, clause by clause. A keyword step is one more form of clause."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from difflib import get_close_matches

from codelemma._core.checkers.syntax.diagnostics import (
    MOST_LISTED,
    Diagnostic,
    InvalidSyntax,
    invalid,
)
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.introductions import Introductions
from codelemma._core.checkers.syntax.sentences.moves import (
    Move,
    Prose,
)
from codelemma._core.checkers.syntax.sentences.suppositions import Suppositions
from codelemma._core.checkers.syntax.sentences.word_cursor import WordCursor
from codelemma._core.checkers.syntax.spans import Span

_MOST_WORDS, _MOST_CLAUSES = 6_000, 60


def read_prose(span: Span) -> Prose:
    """The text after `proof`. The one `InvalidSyntax` that it may raise lists every error."""
    cursor = WordCursor(span)
    if cursor.last > _MOST_WORDS:
        raise invalid(f"A proof in sentences has at most {_MOST_WORDS:,} words and signs.", span)
    sentences: list[list[Move]] = []
    errors: list[Diagnostic] = []
    while not cursor.is_finished and len(errors) <= MOST_LISTED:
        start = cursor.at
        try:
            if moves := _Sentence(cursor, sentences[-1] if sentences else []).read():
                sentences.append(moves)
        except InvalidSyntax as error:
            errors.append(_with_nearest_form(error.diagnostics[0], cursor, start))
            cursor.at = min(max(cursor.at, start + 1), cursor.last)
            while not (cursor.take(r"\.") or cursor.starts_sentence):
                cursor.at += 1
    if errors:
        raise InvalidSyntax.of(*errors)
    if not sentences:
        raise cursor.expected("a step or the closing `qed`")
    whole, closing = cursor.span(0), sentences[-1][-1].caret
    return Prose((), (), tuple(map(tuple, sentences)), prose=whole.text, span=whole, caret=closing)


def has_full_stop(span: Span) -> bool:
    return any(word.text == "." for word in WordCursor(span).words)


def _with_nearest_form(error: Diagnostic, cursor: WordCursor, start: int) -> Diagnostic:
    keys = [word.key for word in cursor.words[start : cursor.at + 1]]
    exact = [key for key in keys if key in wording.FORMS]
    near = exact[-1:] or get_close_matches(keys[0], wording.FORMS, 1, 0.7) or ["hence"]
    return replace(error, message=f"{error.message} The nearest form is `{wording.FORMS[near[0]]}`")


class _Sentence(Introductions, Suppositions):
    def read(self) -> list[Move]:
        cursor, first = self.cursor, self.cursor.at
        self._number()
        is_separated = True
        while not (cursor.take(r"\.") or (cursor.at > first and cursor.starts_sentence)):
            if cursor.take(r"[,;:–—]"):
                is_separated = True
                self.is_open |= cursor.words[cursor.at - 1].key == ";"
                continue
            if len(self.moves) > _MOST_CLAUSES:
                raise cursor.expected(f"a full stop within {_MOST_CLAUSES} clauses")
            self.start, count, was_open = cursor.at, len(self.moves), self.is_open
            if not any(form(self) for form in _FORMS):
                if not (is_separated or was_open or cursor.word.starts_line):
                    raise cursor.expected("a full stop, or a word such as `so` or `by`")
                self._assertion()
            is_separated = len(self.moves) == count and self.is_open
        return self._finished()

    def _finished(self) -> list[Move]:
        if self.pending and not self._cites(self.pending):
            raise invalid("Nothing follows from this citation.", self.pending[0].span)
        if self.label:
            self._name_last(self.label)
        return self.moves


_FORMS: tuple[Callable[[_Sentence], bool], ...] = (
    _Sentence._trailing_number,
    _Sentence._direction,
    _Sentence._induction,
    _Sentence._ending,
    _Sentence._looks_back,
    _Sentence._suppose,
    _Sentence._case,
    _Sentence._announcement,
    _Sentence._link_word,
    _Sentence._since,
    _Sentence._by,
    _Sentence._have,
    _Sentence._let,
    _Sentence._witnesses,
    _Sentence._further_link,
    _Sentence._further_equivalence,
    _Sentence._result_gives,
)
