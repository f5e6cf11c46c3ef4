"""How large a formula is, roughly, and where its lines may break. Lengths are in ems."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from codelemma._core.reports.maths import tree
from codelemma._core.reports.maths.symbols import SPACES
from codelemma._core.reports.maths.tree import Command, Fence, Node, Row, Scripts, Symbol, role

_WIDTHS = {"binary": 1.2, "relation": 1.35, "punctuation": 0.45, "large": 1.6, "letter": 0.6}
_SCRIPT = 0.72
_UNBROKEN = 11  # brackets around less than this stay on one line
_LEVEL = 10  # more than any rank, so that a break inside brackets is the later choice
CONNECTIVE = 3  # the greatest rank of a break between clauses
_LINKING = re.compile(r"(?:for|if|then|else|with|such)\b")
_RANKS = {r"\iff": 0, r"\implies": 1, r"\mid": 1, ":": 1, "or": 2, "and": 3, r"\cdot": 8}


def width(row: Row | str) -> float:
    return sum(map(_width, tree.read(row) if isinstance(row, str) else row))


def _width(node: Node) -> float:
    match node:
        case Symbol(tex, _, "space"):
            return SPACES[tex]
        case Symbol(r"\implies" | r"\iff" | r"\bmod"):
            return 2.7
        case Symbol(_, "…" | "⋯"):
            return 1.3
        case Symbol(_, char, kind):
            return _WIDTHS.get(kind, 0.5 * len(char)) + 0.22 * char.isupper()
        case tree.Words(letters) | tree.Letters(_, letters):
            return 0.53 * len(letters)
        case Command(name, args):
            return max(map(width, args)) + {"": 0, r"\binom": 1.5, r"\sqrt": 1}.get(name, 0.25)
        case Scripts(base, below, above):
            scripts = _SCRIPT * max(width(below), width(above))
            stacked = role(base) in ("large", "limit")
            return max(_width(base), scripts) if stacked else _width(base) + scripts
        case Fence(_, inside):
            return width(inside) + (1.6 if height(inside) > 1 else 0.8)
        case tree.Bracket(_, size):
            return 0.4 + 0.1 * size
    columns = range(max(map(len, node.rows)))
    widest = sum(max(width(row[j]) for row in node.rows if j < len(row)) + 1 for j in columns)
    return widest + (-1 if node.kind == "substack" else 1)


def height(row: Row) -> int:
    """0 for one plain line, 1 where brackets stand in brackets, 2 for a fraction or more."""
    return max(map(_height, row), default=0)


def _height(node: Node) -> int:
    match node:
        case tree.Grid() | Symbol(_, _, "large") | Command(r"\frac" | r"\dfrac" | r"\binom"):
            return 2
        case Command(_, args):
            return height(args[0])
        case Scripts(base):
            return _height(base)
        case Fence(_, inside):
            return max(1, height(inside))
    return 0


@dataclass
class Piece:
    """A run with no break in it. The lower the `rank`, the better a break just before it."""

    rank: int
    nodes: list[Node] = field(default_factory=list)


def pieces(row: Row) -> list[Piece]:
    found = [Piece(0)]
    _cut(row, 0, found)
    return [piece for piece in found if piece.nodes] or found


def _rank(row: Row, index: int) -> int | None:
    """How good a break before this node is, if there may be one."""
    node, before, after = row[index], row[index - 1], row[index + 1 : index + 2]
    if role(before) in ("binary", "relation", "large", "limit", "function"):
        return None
    if role(before) == "punctuation":
        return 4
    if isinstance(node, Symbol) and node.role in ("relation", "binary"):
        if index > 1 and role(before) == "space" and isinstance(row[index - 2], tree.Words):
            return None  # the sign follows a word
        return _RANKS.get(node.tex, 6 if node.role == "relation" else 7)
    if role(node) == "space" and after:
        if isinstance(after[0], tree.Words) and not after[0].continued:
            # Any other word is a verb or a noun, and belongs with what stands before it.
            return _RANKS.get(after[0].text, 1 if _LINKING.match(after[0].text) else 9)
        return 9
    if isinstance(node, tree.Words) and node.continued and role(before) != "space":
        return 9
    factors = isinstance(before, Fence | Scripts | Command) and _width(before) > 4
    return 9 if factors and role(node) in ("", "large") and _width(node) > 4 else None


def _cut(row: Row, depth: int, found: list[Piece]) -> None:
    for index, node in enumerate(row):
        if index and (rank := _rank(row, index)) is not None:
            found.append(Piece(depth + rank))
        base = tree.bare(node)
        if isinstance(base, Fence) and _width(base) > _UNBROKEN:
            size = (0, 1, 3)[height(base.inside)]
            found[-1].nodes.append(tree.Bracket(base.left, size, True))
            if index and _width(row[index - 1]) > 4 and isinstance(row[index - 1], tree.Letters):
                found.append(Piece(depth + 3 * _LEVEL))
            _cut(base.inside, depth + _LEVEL, found)
            last: Node = tree.Bracket(base.right, size, False)
        elif isinstance(base, Command) and not base.name and _width(base) > _UNBROKEN:
            _cut(base.args[0], depth + _LEVEL, found)
            last = found[-1].nodes.pop()
            last = Command("", ((last,),)) if isinstance(last, Scripts) else last
        else:
            last = base
        scripted = Scripts(last, node.below, node.above) if isinstance(node, Scripts) else last
        found[-1].nodes.append(scripted)


def joined(run: list[Piece]) -> Row:
    return tuple(node for piece in run for node in piece.nodes)


def split(run: list[Piece]) -> list[list[Piece]]:
    """Two pieces or more, cut at all their best breaks."""
    best = min(piece.rank for piece in run[1:])
    parts = [[run[0]]]
    for piece in run[1:]:
        if piece.rank == best:
            parts.append([])
        parts[-1].append(piece)
    return parts


def lines(run: list[Piece], room: float) -> list[list[Piece]]:
    """Lines of about `room` at most, for a renderer that cannot break them itself."""
    if len(run) == 1 or width(joined(run)) <= room:
        return [run]
    found: list[list[Piece]] = []
    for part in split(run):
        if found and width(joined(found[-1] + part)) <= room:
            found[-1] = found[-1] + part
        else:
            found += lines(part, room)
    return found
