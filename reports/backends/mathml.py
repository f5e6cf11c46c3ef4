"""A formula's tree as MathML Core, the part of MathML that every current browser draws."""

from __future__ import annotations

import re

from codelemma._core.reports.backends.escaping import html_text
from codelemma._core.reports.maths import layout, tree
from codelemma._core.reports.maths.symbols import ACCENTS, FONTS, GRIDS, SPACES, in_font

_PHONE = 13  # ems that fit across a phone, beside the indent of a proof
_TALL = "2.2em"
_STRETCHY = 'stretchy="true" symmetric="true"'
_RIGID = 'stretchy="false"'
_GAPS = re.compile(r'form="infix"|lspace=".28em" rspace=".28em"(?!>mod)')
_NO_GAPS = 'lspace="0" rspace="0"'
_PUNCTUATED = re.compile(r"(\(?<math\b(?:(?!</math>).)*</math>)((?:</span>)*)([.,;:)”]*)")
_THIN = '<mspace width=".17em"/>'


def _tag(name: str, content: str, attributes: str = "") -> str:
    return f"<{name}{' ' if attributes else ''}{attributes}>{content}</{name}>"


def _is_function(node: tree.Node) -> bool:
    base = tree.bare(node)
    return tree.is_named_operator(base) or tree.role(base) in ("function", "limit")


def _is_operand(node: tree.Node) -> bool:
    return tree.role(node) not in ("binary", "relation", "punctuation", "space", "open")


def _row(row: tree.Row, before: tree.Node | None = None) -> str:
    """`before` is the node that precedes the row, where the row continues a formula."""
    parts = []
    for node in row:
        has_opened = isinstance(before, tree.Bracket) and before.opens
        if has_opened or (before and not _is_operand(before)):
            before = None  # the node starts an operand, as at the start of a formula
        if isinstance(node, tree.Symbol) and node.role == "binary" and node.tex != r"\bmod":
            parts.append(_tag("mo", node.char, f'form="{"infix" if before else "prefix"}"'))
        else:
            is_bracketed = isinstance(tree.bare(node), tree.Fence | tree.Bracket)
            is_argument = _is_operand(node) and not is_bracketed
            if before and (_is_function(node) or (is_argument and _is_function(before))):
                parts.append(_THIN)
            parts.append(_node(node))
        before = node
    return "".join(parts)


def _group(row: tree.Row) -> str:
    return _node(row[0]) if len(row) == 1 else _tag("mrow", _row(row))


def _symbol(symbol: tree.Symbol) -> str:
    char = html_text(symbol.char)
    match symbol.role:
        case "space":
            return f'<mspace width="{SPACES[symbol.tex]}em"/>'
        case "number":
            return _tag("mn", char)
        case "letter" if symbol.tex[1:2].isupper():
            return _tag("mi", char, 'mathvariant="normal"')
        case "letter" | "function" | "limit":
            return _tag("mi", char)
        case "plain" | "open" | "close":
            return _tag("mo", char, 'stretchy="false" lspace="0" rspace="0"')
        case "large":
            return _tag("mo", char)
        case "punctuation":
            return _tag("mo", char, 'lspace="0" rspace=".17em"')
    gap = ".5em" if symbol.tex in (r"\implies", r"\iff") else ".28em"
    return _tag("mo", char, f'stretchy="false" lspace="{gap}" rspace="{gap}"')


def _bracket(char: str, opens: bool, sizing: str) -> str:
    form = f'form="{"prefix" if opens else "postfix"}" lspace="0" rspace="0" {sizing}'
    return _tag("mo", char, form) if char else ""


def _fenced(left: str, inside: str, right: str, stretch: bool) -> str:
    sizing = _STRETCHY if stretch else _RIGID
    return _tag("mrow", _bracket(left, True, sizing) + inside + _bracket(right, False, sizing))


def _command(command: tree.Command) -> str:
    args = "".join(map(_group, command.args))
    if command.name in ACCENTS:
        stretchy = "true" if command.name == r"\overline" else "false"
        accent = _tag("mo", ACCENTS[command.name], f'stretchy="{stretchy}"')
        return _tag("mover", args + accent, 'accent="true"')
    if command.name == r"\binom":
        return _fenced("(", _tag("mfrac", args, 'linethickness="0"'), ")", True)
    return _tag({"": "mrow", r"\sqrt": "msqrt"}.get(command.name, "mfrac"), args)


def _scripts(node: tree.Scripts) -> str:
    stacked = tree.role(node.base) in ("large", "limit")
    tags = ("munder", "mover", "munderover") if stacked else ("msub", "msup", "msubsup")
    # As in TeX, the signs in a script have no space around them.
    scripts = [_GAPS.sub(_NO_GAPS, _group(row)) for row in (node.below, node.above) if row]
    if not scripts:
        return _node(node.base)
    name = tags[2] if len(scripts) == 2 else tags[0] if node.below else tags[1]
    return _tag(name, _node(node.base) + "".join(scripts))


def _grid(grid: tree.Grid) -> str:
    rows = (_tag("mtr", "".join(_tag("mtd", _row(cell)) for cell in row)) for row in grid.rows)
    table = _tag("mtable", "".join(rows), f'class="{grid.kind}"')
    left, right = GRIDS[grid.kind]
    return _fenced(left, table, right, True) if left else table


def _node(node: tree.Node) -> str:
    match node:
        case tree.Symbol():
            return _symbol(node)
        case tree.Words(text, style):
            kind = {r"\textit": 'class="it"', r"\texttt": 'class="tt"'}.get(style, "")
            return _tag("mtext", html_text(text), kind)
        case tree.Letters(r"\mathit" | r"\mathtt" as font, letters):
            return _tag("mtext", letters, f'class="{font[-2:]}"')
        case tree.Letters(font, letters):
            shown = "".join(in_font(font, char) for char in letters) if FONTS[font] else letters
            return _tag("mi", shown, 'mathvariant="normal"' if len(shown) == 1 else "")
        case tree.Command():
            return _command(node)
        case tree.Scripts():
            return _scripts(node)
        case tree.Fence(left, inside, right):
            content = _tag("mrow", _row(inside))
            return _fenced(left.char, content, right.char, layout.height(inside) > 1)
        case tree.Bracket(symbol, size, opens):
            sized = f'{_STRETCHY} minsize="{_TALL}" maxsize="{_TALL}"'
            return _tag("mrow", _bracket(symbol.char, opens, sized if size > 1 else _RIGID))
    return _grid(node)


def mathml(source: str, display: bool = False) -> str:
    """The formula as HTML. No browser breaks a `math` element, so a long formula is several."""
    attributes = 'displaystyle="true"' if display else ""

    def wrapped(run: list[layout.Piece], before: tree.Node | None) -> str:
        row = layout.joined(run)
        if layout.width(row) <= _PHONE:
            return _tag("math", _row(row, before), attributes)
        if len(run) == 1:
            return _tag("span", _tag("math", _row(row, before), attributes), 'class="rigid"')
        parts = []
        for part in layout.split(run):
            if layout.width(layout.joined(part)):  # a continued formula starts with an empty group
                parts.append(wrapped(part, before))
            before = part[-1].nodes[-1]
        return _tag("span", "<wbr>".join(parts), 'class="run"')

    return wrapped(layout.pieces(tree.read(source)), None)


def tie_punctuation(page: str) -> str:
    """A browser may end a line at any formula, and so start the next one with a comma."""

    def tied(found: re.Match[str]) -> str:
        formula, ends, marks = found.groups()
        if not marks and formula[0] != "(":
            return found[0]
        return _tag("span", formula + marks, 'class="tied"') + ends

    return _PUNCTUATED.sub(tied, page)
