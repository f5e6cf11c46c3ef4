"""Fills the vocabulary's LaTeX patterns, giving each argument the brackets that its place needs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from codelemma._core.reports.maths import layout, tree
from codelemma._core.reports.notation.operators import power_base
from codelemma._core.reports.notation.phrases import Level, Phrase

_SLOT = re.compile(r"#(\d)")
_WIDEST_RIGID = 24  # ems of an argument in a place where lines cannot break
_NARROW_ACCENTS = (r"\check", r"\hat", r"\bar", r"\tilde", r"\widehat", r"\widetilde")
_PREFIXED = re.compile(r"^(\\(?:[a-z]+|operatorname\{[\w-]+\})(?:_\{#\d\})?) (#\d)$")


@dataclass(frozen=True)
class Placeholder:
    index: int
    least: Level
    rigid: bool


@dataclass(frozen=True)
class Pattern:
    tex: str
    level: Level
    slots: tuple[Placeholder, ...]

    def fill(self, args: Sequence[Phrase]) -> Phrase | None:
        """None if an argument is too long for its place."""
        if any(s.rigid and layout.width(args[s.index].tex) > _WIDEST_RIGID for s in self.slots):
            return None
        if self.tex == "#1":
            return args[0]
        least = {i: max(s.least for s in self.slots if s.index == i) for i in self.shown}

        def placed(slot: re.Match[str]) -> str:
            i = int(slot[1] or slot[2]) - 1
            return power_base(args[i]) if slot[1] else f" {args[i].at(least[i])} "

        tex = re.sub(r"(?<!_)\{#(\d)\}(?=\^)|#(\d)", placed, self.tex).strip()
        return Phrase(re.sub(r"(?<=\} {2}1 {2}\\text\{ error)s", "", tex), self.level)

    @property
    def shown(self) -> set[int]:
        return {slot.index for slot in self.slots}


@cache
def pattern(tex: str) -> Pattern:
    """Raises Unreadable if the pattern uses a command that reports.maths does not know."""
    tex = _PREFIXED.sub(r"\1(\2)", tex)  # "dim C x" could be read in two ways
    row = tree.read(_SLOT.sub(r"\\mathtt{slot\1}", tex))
    if len(row) == 1 and isinstance(row[0], tree.Fence) and tex[0] + tex[-1] == "()":
        roles = {tree.role(node) for node in row[0].inside}
        if "binary" in roles and not roles & {"relation", "punctuation"}:
            return pattern(tex[1:-1])  # its neighbours bracket it where they need to
    slots: list[Placeholder] = []
    _find(row, False, slots)
    return Pattern(tex, _level(row), tuple(slots))


def _level(row: tree.Row) -> Level:
    roles = {tree.role(node) for node in row}
    if any(isinstance(node, tree.Words) for node in row):
        return Level.PREDICATE
    if roles & {"relation", "binary"}:
        return Level.RELATION if "relation" in roles else Level.OPERATION
    if any(isinstance(node, tree.Symbol) and node.tex == "/" for node in row):
        return Level.OPERATION
    last = row[-1]
    if isinstance(last, tree.Scripts) or (isinstance(last, tree.Symbol) and last.tex == "!"):
        return Level.SCRIPTED
    if isinstance(last, tree.Command) and last.name.endswith("frac"):
        return Level.FRACTION
    return Level.ATOM if len(row) == 1 or isinstance(last, tree.Fence) else Level.OPERATION


def _need(neighbour: tree.Node | None) -> Level:
    if neighbour is None or tree.role(neighbour) == "punctuation":
        return Level.IFF
    if isinstance(neighbour, tree.Words):
        return Level.ATOM
    needs = {"space": Level.OPERATION, "relation": Level.SUM, "binary": Level.FRACTION}
    return needs.get(tree.role(neighbour), Level.ATOM)


def _find(row: tree.Row, rigid: bool, slots: list[Placeholder], least: Level = Level.IFF) -> None:
    for i, node in enumerate(row):
        match node:
            case tree.Letters(r"\mathtt", letters) if letters.startswith("slot"):
                neighbours = (row[i - 1] if i else None, row[i + 1] if row[i + 1 :] else None)
                needed = max(least, *map(_need, neighbours))
                slots.append(Placeholder(int(letters[4:]) - 1, needed, rigid))
            case tree.Scripts(base, below, above):
                _find((base,), rigid, slots, Level.ATOM)
                _find(below, True, slots)
                _find(above, True, slots)
            case tree.Fence(_, inside):
                _find(inside, rigid, slots)
            case tree.Command(name, args):
                narrow = name in _NARROW_ACCENTS
                for arg in args:
                    _find(arg, True, slots, Level.ATOM if narrow else Level.IFF if name else least)
            case tree.Grid(_, rows):
                for cell in (cell for cells in rows for cell in cells):
                    _find(cell, True, slots)
