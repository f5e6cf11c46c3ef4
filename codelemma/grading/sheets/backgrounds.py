"""Reading `background`: the results that a proof may use without citing them."""

from __future__ import annotations

import re

from codelemma._core.checkers.elaboration.elaborator import unknown
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.theorems.catalogue import TEXTS, library
from codelemma.grading.sheets.toml_tables import TomlTable

_KEYS = ("only", "up_to", "with", "without")
_NUMBERED_RESULTS = ("lemma", "theorem", "proposition", "corollary")
_NUMBER = re.compile(r"\d{1,4}(?:\.\d{1,4})*")


def usual_background(scope: Scope) -> frozenset[str]:
    """A result of the sheet's own does not join it by taking the name of a member."""
    return frozenset(library().background()) - scope.statements.keys()


def read_background(entries: TomlTable, inherited: frozenset[str], scope: Scope) -> frozenset[str]:
    """What a sheet or a question makes of the background that it would otherwise have."""
    written = entries.table.get("background", {})
    if not isinstance(written, dict):
        example = '{ with = ["singleton"], without = ["triangle_inequality"] }'
        raise entries.refusal("background", f"`background` is a table, such as {example}.")
    line = entries.place("background").line
    table = TomlTable(written, entries.file, entries.lines, range(line - 1, line))
    table.require_keys(_KEYS)
    only, added, cut = (_results(table, key, scope) for key in ("only", "with", "without"))
    names = only if "only" in written else inherited
    if "up_to" in written:
        earlier, later = _around(table)
        names = (names - later) | (earlier - scope.statements.keys())
    return (names | added) - cut


def _results(table: TomlTable, key: str, scope: Scope) -> frozenset[str]:
    names = table.names(key) or ()
    for name in names:
        if not scope.owner(name):
            raise unknown("statement", name, scope.statement_names(), table.place(key))
        if key != "without" and scope.stated(name).kind == "misprint":
            raise table.refusal(key, f"`{name}` is a misprint, so it is false.")
    return frozenset(names)


def _around(table: TomlTable) -> tuple[frozenset[str], frozenset[str]]:
    """The results that a text has stated by `up_to`, and those that it states only later."""
    words = table.text("up_to").lower().split()
    if len(words) != 3 or not _NUMBER.fullmatch(words[2]):
        raise table.refusal("up_to", '`up_to` is KEY KIND NUMBER, as in "fayers lemma 4.3".')
    last = Source(*words)
    if last.key not in TEXTS:
        raise unknown("text", last.key, TEXTS, table.place("up_to"))
    places = [
        (entry, source)
        for entry in library().entries
        for source in entry.sources
        if source.key == last.key and source.kind in _NUMBERED_RESULTS and _position(source)
    ]
    if not any((each.kind, _position(each)) == (last.kind, _position(last)) for _, each in places):
        raise table.refusal("up_to", f"The library has no {last.kind} {last.ref} of {last.key}.")
    true = [(entry.name, _position(each)) for entry, each in places if entry.kind != "misprint"]
    earlier = frozenset(name for name, position in true if position <= _position(last))
    return earlier, frozenset(name for name, _ in true) - earlier


def _position(source: Source) -> tuple[int, ...]:
    number = _NUMBER.match(source.ref)
    return tuple(map(int, number[0].split("."))) if number else ()
