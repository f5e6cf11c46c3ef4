"""The blocks that a question or a solution is made of, as plain text for a terminal."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator
from itertools import pairwise

from codelemma._core.reports import document
from codelemma._core.reports.backends.escaping import clean
from codelemma._core.reports.document import Block, Math, Styled, Text, inlines
from codelemma._core.reports.maths import tree
from codelemma._core.reports.maths.symbols import in_font

_WIDTH = 96
# The escape codes that start and end each style.
_STYLES = {"strong": (1, 22), "emph": (3, 23), "code": (36, 39)}
_ESCAPE = re.compile(r"\x1b\[\d+m")


def as_text(blocks: Iterable[Block], styled: bool = False) -> str:
    r"""With `styled`, bold, italic and code are shown by a terminal's escape codes.

    >>> print(as_text([document.Paragraph(["Find ", Math(r"\frac{2^{n}}{n + 1} \le M")])]))
    Find (2^n)/(n + 1) ≤ M
    """
    text = "\n".join(line for block in blocks for line in _lines(block, styled))
    return text if styled else _ESCAPE.sub("", text)


def one_line(text: Text) -> str:
    return " ".join(_ESCAPE.sub("", _text(text)).split())


def _lines(block: Block, styled: bool) -> Iterator[str]:
    match block:
        case document.Heading() | document.Paragraph():
            text = _text(block.text) if styled else _ESCAPE.sub("", _text(block.text))
            yield from textwrap.wrap(text, _WIDTH, break_long_words=False)
        case document.Display():
            yield textwrap.indent(re.sub(r"\n[.,]$", "", _text(block.formula)).strip("\n"), "    ")
        case document.Calculation():
            left = _text(block.left or "")
            yield from (f"    {left}{_text(line.formula)}" for line in block.lines)
        case document.Listing():
            yield textwrap.indent(block.text, "    ")
        case document.Items():
            yield from (f"  {item.label} {as_text(item.blocks).lstrip()}" for item in block.items)


def _text(text: Text) -> str:
    parts = []
    for part in inlines(text):
        if isinstance(part, Math):
            parts.append(_row(tree.read(part.tex)))
        elif isinstance(part, Styled):
            codes = [f"\x1b[{code}m" for code in _STYLES.get(part.style, ())] or ["", ""]
            parts.append(_text(part.text).join(codes))
        else:
            parts.append(clean(document.plain(part)))  # a user's escape codes are not obeyed
    return "".join(parts)


def _row(row: tree.Row) -> str:
    parts = [_node(node) for node in row]
    if parts[:1] == [" − "]:
        parts[0] = "−"  # a sign, and no subtraction
    # On one line, nothing else shows where a fraction, a script or a name ends.
    signs = [(i, node) for i, node in enumerate(row) if tree.role(node) != "space"]
    for pair in pairwise(signs):
        for (index, node), (_, other) in (pair, pair[::-1]):
            is_fraction = isinstance(node, tree.Command) and "frac" in node.name
            if is_fraction and _binds_tightly(other) and parts[index] == _node(node):
                parts[index] = f"({parts[index]})"
    for index, (node, after) in enumerate(pairwise(row)):
        is_name = any(map(_is_name, (node, after))) and parts[index][-1:].isalpha()
        if re.match(r"\w", parts[index + 1]) and (is_name or isinstance(node, tree.Scripts)):
            parts[index] += " "
        elif parts[index + 1].startswith("("):
            parts[index] = re.sub(r"\^([^\W\d]+)$", r"^(\1)", parts[index])
    return re.sub(r"(?<=\S) {2,}", " ", "".join(parts)).strip(" ")


def _binds_tightly(node: tree.Node) -> bool:
    """Whether it would take a part of a fraction beside it for its own."""
    if isinstance(node, tree.Symbol) and node.role == "binary":
        return node.tex not in "+-"
    is_loose = tree.role(tree.bare(node)) in ("relation", "punctuation", "large", "limit")
    return not (is_loose or isinstance(node, tree.Words))


def _is_name(node: tree.Node) -> bool:
    base = tree.bare(node)
    is_word = isinstance(base, tree.Letters | tree.Words | tree.Command)
    return is_word or tree.role(base) in ("function", "limit")


def _grouped(row: tree.Row) -> str:
    text = _row(row)
    is_one = text.isalnum() and len(row) == 1  # 1/2x is not 1/(2x)
    return text if is_one or len(text) == 1 else f"({text})"


def _node(node: tree.Node) -> str:
    match node:
        case tree.Symbol(_, char, "relation" | "binary"):
            return f" {char} "
        case tree.Symbol(_, char, role):
            return " " if role == "space" else f"{char} " if char in ",;" and char else char
        case tree.Words(text, style):
            return text.replace("-", "_") if style in (r"\textit", r"\textup") else text
        case tree.Letters(r"\mathbb" | r"\mathcal" as font, letters):
            return "".join(in_font(font, letter) for letter in letters)
        case tree.Letters():
            return node.letters.replace("-", "_")  # which is no minus sign
        case tree.Bracket():
            return node.symbol.char
        case tree.Fence(_, (tree.Grid() as grid,), _):
            return _node(grid)
        case tree.Fence():
            return node.left.char + _row(node.inside) + node.right.char
        case tree.Grid("substack", rows):
            return ", ".join(_row(cell) for cells in rows for cell in cells)
        case tree.Grid("cases", rows):
            return "{" + ";\n ".join(" ".join(map(_row, cells)) for cells in rows) + "}"
        case tree.Scripts(tree.Grid(_, rows), below) if below:
            lines = (f"[{', '.join(map(_row, cells))}]" for cells in rows)
            return "\n  [" + ",\n   ".join(lines) + f"]_{_grouped(below)}"
        case tree.Scripts():
            scripts = (("_", node.below), ("^", node.above))
            return _node(node.base) + "".join(mark + _grouped(row) for mark, row in scripts if row)
        case tree.Command(name, (top, bottom)) if "frac" in name:
            return f"{_grouped(top)}/{_grouped(bottom)}"
        case tree.Command(name, args):
            inside = ", ".join(map(_row, args))
            return f"{name[1:]}({inside})" if name else inside
    return "".join(f"\n  {' '.join(map(_row, row))}" for row in node.rows) + "\n"
