"""The blocks that a question or a solution is made of, as plain text for a terminal."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator

from codelemma._core.reports import document
from codelemma._core.reports.document import Block, Math, Styled, Text, inlines
from codelemma._core.reports.maths import tree

_WIDTH = 96


def as_text(blocks: Iterable[Block]) -> str:
    r"""
    >>> print(as_text([document.Paragraph(["Find ", Math(r"\frac{2^{n}}{n + 1} \le M")])]))
    Find (2^n)/(n + 1) ≤ M
    """
    return "\n".join(line for block in blocks for line in _lines(block))


def _lines(block: Block) -> Iterator[str]:
    match block:
        case document.Heading() | document.Paragraph():
            yield from textwrap.wrap(_text(block.text), _WIDTH, break_long_words=False)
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
        else:
            parts.append(_text(part.text) if isinstance(part, Styled) else document.plain(part))
    return "".join(parts)


def _row(row: tree.Row) -> str:
    return re.sub(r"(?<=\S) {2,}", " ", "".join(map(_node, row))).strip(" ")


def _grouped(row: tree.Row) -> str:
    text = _row(row)
    return text if text.isalnum() or len(text) == 1 else f"({text})"


def _node(node: tree.Node) -> str:
    match node:
        case tree.Symbol(_, char, "relation" | "binary"):
            return f" {char} "
        case tree.Symbol(_, char, role):
            return " " if role == "space" else f"{char} " if char in ",;" and char else char
        case tree.Words():
            return node.text
        case tree.Letters():
            return node.letters
        case tree.Bracket():
            return node.symbol.char
        case tree.Fence(_, (tree.Grid() as grid,), _):
            return _node(grid)
        case tree.Fence():
            return node.left.char + _row(node.inside) + node.right.char
        case tree.Scripts():
            scripts = (("_", node.below), ("^", node.above))
            return _node(node.base) + "".join(mark + _grouped(row) for mark, row in scripts if row)
        case tree.Command(name, (top, bottom)) if "frac" in name:
            return f"{_grouped(top)}/{_grouped(bottom)}"
        case tree.Command(name, args):
            inside = ", ".join(map(_row, args))
            return f"{name[1:]}({inside})" if name else inside
    return "".join(f"\n  {' '.join(map(_row, row))}" for row in node.rows) + "\n"
