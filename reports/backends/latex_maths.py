"""A formula's tree as LaTeX: with breaks for our own documents, or for any renderer."""

from __future__ import annotations

import itertools
import re
from dataclasses import dataclass, replace

from codelemma._core.reports.backends.escaping import latex_text
from codelemma._core.reports.maths import layout, tree

_SIZES = ("", r"\big", r"\Big", r"\bigg")
_RIGID = 14  # a piece wider than this, in ems, may have to shrink to fit its line
_PORTABLE_LINE, _SEVERAL_LINES, _LONG_CLAUSE = 42, 62, 18
# Markdown takes these for its own syntax before the mathematics is read.
_PORTABLE = {
    **{r"\{": r"\lbrace", r"\}": r"\rbrace", "<": r"\lt", ">": r"\gt", "|": r"\vert", "*": r"\ast"},
    **{r"\,": r"\thinspace", r"\;": r"\ ", r"\:": r"\ ", r"\|": r"\Vert"},
}
# MathJax and KaTeX disagree on escapes inside \text, so these become their look-alikes.
_LOOKALIKES = str.maketrans("\\{}$#%&_^~<>|`*[]", "＼｛｝＄＃％＆＿＾～＜＞｜｀＊［］")


@dataclass(frozen=True)
class _LatexWriter:
    portable: bool = False
    small: bool = False  # inside a script, where the fixed sizes of bracket are too large

    def row(self, row: tree.Row) -> str:
        parts = [self.node(node) for node in row]
        for i, node in enumerate(row[1:] if self.portable else (), 1):
            if tree.is_named_operator(node) and tree.role(row[i - 1]) in ("", "letter", "number"):
                parts[i] = r"\thinspace" + parts[i]
        # Without its space, `n! = 1` would read as n ≠ 1.
        spaced = (part + " " if re.search(r"(\\[A-Za-z]+|!)$", part) else part for part in parts)
        return "".join(spaced).replace("](", "] (")  # which Markdown would take for a link

    def symbol(self, symbol: tree.Symbol) -> str:
        return _PORTABLE.get(symbol.tex, symbol.tex) if self.portable else symbol.tex

    def bracket(self, symbol: tree.Symbol, size: int, opens: bool) -> str:
        if not symbol.char:
            return ""
        side = "l" if opens else "r"
        tex = rf"\{side}vert" if symbol.char == "|" else self.symbol(symbol)
        return (_SIZES[size] + side if size else "") + tex + " " * tex[-1].isalpha()

    def fence(self, fence: tree.Fence) -> str:
        inside, size = self.row(fence.inside), layout.height(fence.inside)
        sums = any(tree.role(tree.bare(node)) == "large" for node in fence.inside)
        if size == 2 and not (sums and not self.small):
            left, right = self.symbol(fence.left), self.symbol(fence.right)
            sized = rf"\left{left} {inside}\right{right} "
            return sized if self.portable else rf"\mathopen{{}}\mathclose{{{sized}}}"
        size = 0 if self.small or layout.width(fence.inside) < 6 else (0, 1, 3)[size]
        size = 3 if sums and not self.small else size
        left, right = self.bracket(fence.left, size, True), self.bracket(fence.right, size, False)
        return left + inside + right

    def node(self, node: tree.Node) -> str:
        match node:
            case tree.Symbol():
                return self.symbol(node)
            case tree.Words(text, style):
                if not self.portable:
                    return f"{style}{{{latex_text(text, breaks=False)}}}"
                style = style if style in (r"\textit", r"\texttt") else r"\text"
                return f"{style}{{{' '.join(text.translate(_LOOKALIKES).split())}}}"
            case tree.Letters(r"\operatorname", letters) if self.portable:
                return rf"\text{{{letters}}}"
            case tree.Letters(font, letters):
                return f"{font}{{{letters}}}"
            case tree.Command(name, args):
                return name + "".join(f"{{{self.row(arg)}}}" for arg in args)
            case tree.Scripts(base, below, above):
                inner = replace(self, small=True)
                scripts = ((mark, row) for mark, row in (("_", below), ("^", above)) if row)
                tex = "{}" if tree.role(base) == "space" else self.node(base)
                return tex + "".join(f"{mark}{{{inner.row(row)}}}" for mark, row in scripts)
            case tree.Fence():
                return self.fence(node)
            case tree.Bracket(symbol, size, opens):
                return self.bracket(symbol, size, opens)
        # The braces stop \\ from reading a bracket that starts the next row as its option.
        rows = (" & ".join(map(self.row, row)) for row in node.rows)
        body = r" \\ ".join(re.sub(r"^[\[*]", r"{}\g<0>", row) for row in rows)
        if node.kind == "substack":
            return rf"\substack{{{body}}}"
        return rf"\begin{{{node.kind}}}{body}\end{{{node.kind}}}"


def _clause_starts(pieces: list[layout.Piece]) -> set[int]:
    """In a formula of several lines, each long clause of an `and` or the like starts a line."""
    if not pieces[1:] or layout.width(layout.joined(pieces)) <= _SEVERAL_LINES:
        return set()
    clauses = layout.split(pieces)
    if clauses[1][0].rank > layout.CONNECTIVE:
        return set()
    long = [layout.width(layout.joined(clause)) > _LONG_CLAUSE for clause in clauses]
    starts = enumerate(itertools.accumulate(map(len, clauses[:-1])))
    return {start for i, start in starts if long[i] or long[i + 1]}


def breakable(source: str, inline: bool = False) -> str:
    """The formula with its breaks marked, for the macros of templates/latex/macros.tex.

    A display breaks before a sign; a formula in a sentence breaks after it, and less readily.
    """
    parts = []
    pieces = layout.pieces(tree.read(source))
    forced = set() if inline else _clause_starts(pieces)
    for index, piece in enumerate(pieces):
        nodes = tuple(piece.nodes)
        signs = int(bool(index) and tree.role(nodes[0]) in ("binary", "relation"))
        sign, tex = _LatexWriter().row(nodes[:signs]), _LatexWriter().row(nodes[signs:])
        if layout.width(nodes) > _RIGID:
            end = "{}" if tree.role(nodes[-1]) == "punctuation" else ""
            tex = rf"\CLfit{{{tex}{end}}}"
        penalty = min(9000, (500 if inline else 40) + 30 * piece.rank)
        penalty = -10000 if index in forced else penalty
        mark = rf"\CLbreak{{{penalty}}}" if index else ""
        parts += ["%\n" * (index % 8 == 7), sign + mark if inline else mark + sign, tex]
    return "".join(parts)


def portable(source: str, lines: bool = False) -> str:
    """The formula for any renderer that knows amsmath. With `lines`, a long one is broken.

    >>> print(portable(r"\\left(x + 1\\right)^2 < |C|"))
    (x+1)^{2}\\lt \\vert C\\vert
    """
    writer, row = _LatexWriter(portable=True), tree.read(source)
    broken = layout.lines(layout.pieces(row), _PORTABLE_LINE) if lines else []
    if len(broken) < 2:
        return re.sub(r"(?<!\\) +$", "", writer.row(row)).removesuffix("\\ ")
    body = r" \\ &\qquad ".join(writer.row(layout.joined(line)) for line in broken)
    return rf"\begin{{aligned}}&{body}\end{{aligned}}"
