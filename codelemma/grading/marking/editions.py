"""Telling a question that has been mended from another question under the same label."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher

from codelemma._core.objects.base.text import plain, read_text
from codelemma.grading.cells import points_text
from codelemma.grading.sheets.sheet import Sheet
from codelemma.grading.sheets.toml_tables import TomlTable

_TOKEN = re.compile(r"\d+(?:\.\d+)*|[^\W\d_]+|[-+*/^=<>]")
_SMALL_WORDS = {"a", "an", "the", "of", "is", "to", "that", "please"}


def digest(text: str, length: int = 8) -> str:
    """It depends on the text alone, and not on how that is spaced or cut into lines."""
    return hashlib.sha256(" ".join(text.split()).encode(errors="replace")).hexdigest()[:length]


@dataclass(frozen=True)
class Edition:
    """A question as one run had it. `token` stays the same for as long as it is only mended."""

    token: str
    title: str
    label: str
    ask: str | None = None  # None where an old folder records no more than title and label
    accept: str = ""  # a digest, as are the next two
    seed: str = ""
    given: dict[str, str] = field(default_factory=dict)
    points: str = ""


def editions_of(sheet: Sheet) -> Iterator[Edition]:
    """They are made from the text of the file, which means the same in every release."""
    top = TomlTable.of(read_text(sheet.path), str(sheet.path))
    title = top.text("title")  # and not the name of the file, which a mended copy does not keep
    for question, entries in zip(sheet.questions, top.tables("question"), strict=True):
        ask, accept = entries.text("ask"), "".join(entries.text("accept").split())
        mentioned = set(
            re.findall(r"\w+", f"{ask} {entries.text('accept')} {entries.text('given')}")
        )
        given = {name: text for name, text in _givens(top).items() if name in mentioned}
        given |= _givens(entries)
        seed = digest(sheet.seed, 4) if question.is_varied else ""
        token = digest(" ".join([title, question.id, ask, accept, seed, *given.values()]))
        accept = accept and digest(accept)
        points = points_text(question.points)
        yield Edition(token, title, question.id, ask, accept, seed, given, points)


def _givens(table: TomlTable) -> dict[str, str]:
    """For each name, the clause that gives it a value."""
    clauses = re.finditer(r"\b(?:let|for)\s+(\w+)[^;\n#]*", table.text("given"))
    return {clause[1]: digest("".join(clause[0].split())) for clause in clauses}


def with_earlier_tokens(
    sheet: Sequence[Edition], last: Sequence[Edition], known: Sequence[Edition]
) -> list[Edition]:
    """Give each question the token that it had in the `last` run, or in an earlier one."""
    renamed = {each.label: each.token for each in last} if _is_renamed(last, sheet) else {}
    by_label: dict[str, list[Edition]] = {}
    for each in (*last, *reversed(known)):
        by_label.setdefault(each.label, []).append(each)
    found = []
    for new in sheet:
        tokens = (old.token for old in by_label.get(new.label, ()) if _is_mended(old, new))
        found.append(replace(new, token=next(tokens, renamed.get(new.label, new.token))))
    return found


def _is_renamed(last: Sequence[Edition], sheet: Sequence[Edition]) -> bool:
    """`Sheet 1` may become `Homework 1`, but `Sheet 2` is another even with the same questions."""

    def without_name(each: Edition) -> Edition:
        numbers = " ".join(
            word for word in _tokens(each.title) if word[0].isdigit() or not word[1:]
        )
        return replace(each, token="", title=numbers or each.title, points="")

    return [*map(without_name, last)] == [*map(without_name, sheet)]


def _is_mended(old: Edition, new: Edition) -> bool:
    if old.ask is None or new.ask is None:
        return differ_by_typos(old.title, new.title)
    if old.title and new.title and not differ_by_typos(old.title, new.title):
        return False
    if old.seed != new.seed or any(new.given.get(n, text) != text for n, text in old.given.items()):
        return False
    if differ_by_typos(old.ask, new.ask):
        return True
    is_extended = old.ask.rstrip().endswith((".", "?")) and old.ask.strip() in new.ask
    # Other words are the same question only if the same answers are right.
    likeness = SequenceMatcher(None, _tokens(old.ask), _tokens(new.ask), autojunk=False).ratio()
    return old.accept == new.accept and (is_extended or (bool(old.accept) and likeness >= 0.5))


def differ_by_typos(old: str, new: str) -> bool:
    """Only in spelling, punctuation and small words: never in a number, a symbol or a name.

    >>> differ_by_typos("Why is teh code prefect", "Why is the code perfect?")
    True
    >>> differ_by_typos("Sheet 1.1", "Sheet 11"), differ_by_typos("Encode w.", "Decode w.")
    (False, False)
    """
    before, after = _tokens(old), _tokens(new)
    for _, i, j, k, m in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        gone, come = before[i:j], after[k:m]
        is_inner = j < len(before) or m < len(after)
        repeated = {*before[i - 1 : i], *before[j : j + 1]} if not (gone and come) else set()
        if is_inner and {*gone, *come} <= _SMALL_WORDS | {w for w in repeated if w.isalpha()}:
            continue
        if len(gone) != len(come):
            gone, come = ["".join(gone)], ["".join(come)]
        if not all(map(_is_misspelt, gone, come)):
            return False
    return True


def _tokens(text: str) -> list[str]:
    """A hyphen within a word is punctuation, and a single letter is a name whose case matters."""
    words = _TOKEN.findall(re.sub(r"(?<=[^\W\d]{2})-(?=[^\W\d]{2})|\*\*", " ", plain(text)))
    return [word.casefold() if len(word) > 1 else word for word in words]


def _is_misspelt(one: str, other: str) -> bool:
    """Whether two words differ by one letter, or by the order of two."""
    both = one + other
    if one == other or not both.isalpha() or len(both) < 4 or not both.strip("ivx"):
        return one == other
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    while one and other and one[-1] == other[-1]:
        one, other = one[:-1], other[:-1]
    return max(len(one), len(other)) <= 1 or (len(one) == 2 and one == other[::-1])
