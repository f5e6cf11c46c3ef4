"""Reads a formula into a tree. Only known commands pass, so no formula can run anything."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from codelemma._core.reports.maths import symbols

MOST_COLUMNS = 64
_LONG_TEXT = 24
_TOKEN = re.compile(r"\\(?:[A-Za-z]+|.)|[0-9]+(?:\.[0-9]+)?|\S", re.DOTALL)
_TEXT = re.compile(r"\s*\{((?:[^\\{}]|\\.)*)\}", re.DOTALL)
_ALIASES = {"~": "\\ ", r"\lt": "<", r"\gt": ">", r"\lbrace": r"\{", r"\rbrace": r"\}"}
_IGNORED = (r"\!", r"\displaystyle", r"\textstyle", r"\limits", r"\nolimits")
_SIZES = re.compile(r"\\[bB]igg?[lrm]?")
_TEXT_STYLES = (r"\text", r"\textit", r"\texttt", r"\textup", r"\textrm")


class Unreadable(ValueError):
    """The formula is malformed, or uses a command outside the known ones."""


@dataclass(frozen=True)
class Symbol:
    """`role` is one of symbols.ROLES, `number` or `space`."""

    tex: str
    char: str
    role: str


@dataclass(frozen=True)
class Words:
    """Text in a formula. `continued` marks a later part of a long text."""

    text: str
    style: str = r"\text"
    continued: bool = False


@dataclass(frozen=True)
class Letters:
    font: str
    letters: str


@dataclass(frozen=True)
class Command:
    """A fraction, root or accent; or, with no name, a group in braces."""

    name: str
    args: tuple[Row, ...]


@dataclass(frozen=True)
class Scripts:
    base: Node
    below: Row = ()
    above: Row = ()


@dataclass(frozen=True)
class Fence:
    left: Symbol
    inside: Row
    right: Symbol


@dataclass(frozen=True)
class Bracket:
    """One side of a fence that lines may break inside. Size 0 is the ordinary size."""

    symbol: Symbol
    size: int
    opens: bool


@dataclass(frozen=True)
class Grid:
    kind: str
    rows: tuple[tuple[Row, ...], ...]


Node = Symbol | Words | Letters | Command | Scripts | Fence | Bracket | Grid
Row = tuple[Node, ...]
SPACE = Symbol("\\ ", " ", "space")
NO_BRACKET = Symbol(".", "", "plain")


def role(node: Node) -> str:
    return node.role if isinstance(node, Symbol) else ""


def bare(node: Node) -> Node:
    """The node without its scripts."""
    return node.base if isinstance(node, Scripts) else node


def is_named_operator(node: Node) -> bool:
    return isinstance(node, Letters) and node.font == r"\operatorname"


def text(words: str, style: str = r"\text") -> str:
    """Any text, as part of a formula."""
    return style + "{" + re.sub(r"[\\{}]", r"\\\g<0>", words) + "}"


@lru_cache(maxsize=8192)
def read(source: str) -> Row:
    """The tree of a formula. Matching brackets become a fence, with or without `\\left`."""
    try:
        return _FormulaReader(source).row(("",))[0]
    except RecursionError:
        raise Unreadable("The formula is nested too deeply.") from None


def _symbol(token: str) -> Symbol:
    if token in symbols.SPACES:
        return Symbol(token, " ", "space")
    if token[:1].isdigit() and token.isascii():
        return Symbol(token, token, "number")
    if token not in symbols.SYMBOLS:
        raise Unreadable(f"`{token}` is not known here." if token else "The formula ends early.")
    return Symbol(token, *symbols.SYMBOLS[token])


def _words(content: str, style: str) -> list[Node]:
    """Text, with the spaces where a line may break set apart."""
    content = re.sub(r"\\(.)", r"\1", content, flags=re.DOTALL)
    inner = content.strip()
    parts = inner.split() if len(inner) > _LONG_TEXT else [inner] if inner else []
    nodes: list[Node] = [SPACE] if content[:1].isspace() else []
    for index, part in enumerate(parts):
        nodes += [SPACE] if index else []
        for start in range(0, len(part), _LONG_TEXT):
            nodes.append(Words(part[start : start + _LONG_TEXT], style, bool(index or start)))
    return [*nodes, SPACE] if inner and content[-1].isspace() else nodes


class _FormulaReader:
    def __init__(self, source: str) -> None:
        self.source, self.position = source, 0

    def token(self) -> str:
        while found := _TOKEN.search(self.source, self.position):
            self.position, token = found.end(), found.group()
            if token not in _IGNORED and not _SIZES.fullmatch(token):
                return _ALIASES.get(token) or symbols.SPELLINGS.get(token, token)
        return ""

    def braced(self) -> str:
        found = _TEXT.match(self.source, self.position)
        if not found:
            raise Unreadable("Plain text in braces is needed.")
        self.position = found.end()
        return found.group(1)

    def row(self, ends: tuple[str, ...]) -> tuple[Row, str]:
        nodes: list[Node] = []
        opened: list[int] = []
        while (token := self.token()) not in ends:
            if token in ("^", "_", "'"):
                nodes.append(self.scripted(nodes.pop() if nodes else Command("", ((),)), token))
            elif token in _TEXT_STYLES:
                nodes += _words(self.braced(), token)
            else:
                node = self.atom(token)
                if role(node) == "open":
                    opened.append(len(nodes))
                elif isinstance(node, Symbol) and node.role == "close" and opened:
                    start = opened.pop()
                    if isinstance(left := nodes[start], Symbol):
                        node = Fence(left, tuple(nodes[start + 1 :]), node)
                        del nodes[start:]
                nodes.append(node)
        return tuple(nodes), token

    def scripted(self, base: Node, token: str) -> Scripts:
        scripts = base if isinstance(base, Scripts) else Scripts(base)
        script = (_symbol(r"\prime"),) if token == "'" else self.argument()
        taken = scripts.below if token == "_" else scripts.above
        if any(node != _symbol(r"\prime") for node in taken):
            raise Unreadable("A double script needs braces.")
        if token == "_":
            return Scripts(scripts.base, script, scripts.above)
        return Scripts(scripts.base, scripts.below, scripts.above + script)

    def argument(self) -> Row:
        token = self.token()
        if token == "{":
            return self.row(("}",))[0]
        if token in _TEXT_STYLES:
            return tuple(_words(self.braced(), token))
        if token[:1].isdigit():
            self.position -= len(token) - 1
            token = token[0]
        return (self.atom(token),)

    def bracket(self) -> Symbol:
        token = self.token()
        symbol = NO_BRACKET if token == "." else _symbol(token)
        if symbol.role not in ("open", "close") and symbol.char not in ("", "|", "‖"):
            raise Unreadable(f"`{token}` is not a bracket.")
        return symbol

    def grid(self, kind: str, end: str) -> Grid:
        rows: list[list[Row]] = [[]]
        ending = ""
        while ending != end:
            cell, ending = self.row(("&", "\\\\", end))
            rows[-1].append(cell)
            rows += [[]] if ending == "\\\\" else []
        if len(rows) > 1 and rows[-1] == [()]:
            rows.pop()
        if max(map(len, rows)) > {"cases": 2, "substack": 1}.get(kind, MOST_COLUMNS):
            raise Unreadable("There are too many columns.")
        return Grid(kind, tuple(map(tuple, rows)))

    def atom(self, token: str) -> Node:
        if token == "{":
            inside = self.row(("}",))[0]
            lone = len(inside) == 1 and role(inside[0]) in ("", "letter", "number")
            if lone and not isinstance(inside[0], Scripts):
                return inside[0]
            return Command("", (inside,))
        if token == r"\left":
            return Fence(self.bracket(), self.row((r"\right",))[0], self.bracket())
        if token in symbols.FRACTIONS:
            return Command(token, (self.argument(), self.argument()))
        if token in symbols.ACCENTS or token == r"\sqrt":
            if self.source.startswith("[", self.position):
                raise Unreadable("Only square roots are known here.")
            return Command(token, (self.argument(),))
        if token in symbols.FONTS:
            return self.styled(token)
        if token == r"\pmod":
            inside = (Letters(r"\mathrm", "mod"), SPACE, *self.argument())
            return Command("", ((SPACE, Fence(_symbol("("), inside, _symbol(")"))),))
        if token == r"\substack" and self.token() == "{":
            return self.grid("substack", "}")
        if token == r"\begin" and (kind := self.braced()) in symbols.GRIDS.keys() - {"substack"}:
            grid = self.grid(kind, r"\end")
            if self.braced() == kind:
                return grid
        return _symbol(token)

    def styled(self, font: str) -> Letters:
        parts = self.argument()
        letters = "".join(part.tex if isinstance(part, Symbol) else "?" for part in parts)
        allowed = r"[A-Za-z0-9-]+" if font == r"\operatorname" else r"[A-Za-z0-9]+"
        if not re.fullmatch(allowed, letters):
            raise Unreadable(f"{font} takes letters and digits.")
        return Letters(font, letters)
