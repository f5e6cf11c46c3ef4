"""Puts values into a user's formula, each with the braces and brackets that keep it one thing."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from codelemma._core.reports.maths import tree
from codelemma._core.reports.notation.phrases import Level, Phrase

HOLE = "\0"
_TEXT = re.compile(r"(\\text(?:it|tt|up|rm)?\s*)(?:\{([^{}]*\0[^{}]*)\}|\0)")
_PRODUCTS = {r"\cdot", r"\times", "*", r"\ast", r"\circ", r"\star", r"\otimes", r"\bmod"}
_QUOTIENTS, _SIGNS = {"/", r"\div"}, {"-", r"\pm", r"\mp"}
_GAPS = {r"\,", r"\:", r"\;", "\\ "}


def filled(formula: str, values: Sequence[Phrase]) -> str:
    r"""The formula with a value at each HOLE.

    >>> print(filled("x^\0 - \0^2", [Phrase("15"), Phrase("-3", Level.SUM)]))
    x^{15} -  (-3) ^2
    """
    formula = _TEXT.sub(_outside_text, formula)
    texts = [f"{{{value.tex}}}" for value in values]  # for a place such as `\mathbf{...}`
    if "HOLE" in formula:
        return _with(formula, texts)
    with suppress(tree.Unreadable):
        row = tree.read(_with(formula, [rf"{{\mathtt{{HOLE{i}}}}}" for i in range(len(values))]))
        for index, text in _placed(row, values, is_argument=False):
            texts[index] = text
    return _with(formula, texts)


def _outside_text(found: re.Match[str]) -> str:
    words = (found[2] or HOLE).split(HOLE)
    return "{" + HOLE.join(f"{found[1]}{{{each}}}" if each else "" for each in words) + "}"


def _with(formula: str, texts: Sequence[str]) -> str:
    first, *others = formula.split(HOLE)
    return first + "".join(text + rest for text, rest in zip(texts, others, strict=True))


def _hole(node: tree.Node | None) -> int | None:
    is_hole = isinstance(node, tree.Letters) and re.fullmatch(r"HOLE\d+", node.letters)
    return int(node.letters[4:]) if is_hole and isinstance(node, tree.Letters) else None


def _rows_within(node: tree.Node) -> Iterator[tree.Row]:
    match node:
        case tree.Scripts():
            yield from (*_rows_within(node.base), node.below, node.above)
        case tree.Command():
            yield from node.args
        case tree.Fence():
            yield node.inside
        case tree.Grid():
            yield from (cell for row in node.rows for cell in row)


def _ungrouped(node: tree.Node) -> tree.Node:
    """A reader does not see the braces round a value, so they do not set it apart."""
    if isinstance(node, tree.Scripts):
        return tree.Scripts(_ungrouped(node.base), node.below, node.above)
    is_group = isinstance(node, tree.Command) and not node.name and len(node.args[0]) == 1
    return _ungrouped(node.args[0][0]) if is_group and isinstance(node, tree.Command) else node


def _placed(
    row: tree.Row, values: Sequence[Phrase], is_argument: bool
) -> Iterator[tuple[int, str]]:
    nodes = [_ungrouped(n) for n in row if not (isinstance(n, tree.Symbol) and n.tex in _GAPS)]
    for before, node, after in zip([None, *nodes], nodes, [*nodes[1:], None], strict=False):
        for inner in _rows_within(node):
            yield from _placed(inner, values, not isinstance(node, tree.Fence | tree.Grid))
        if (index := _hole(tree.bare(node))) is None:
            continue
        value = values[index]
        least = Level.ATOM if isinstance(node, tree.Scripts) else _least(value, before, after)
        tex = value.at(least)
        # Digits that stood side by side would read as one number.
        if re.match(r"\d|\\frac", tex) and _is_factor(before) and not _is_function(before):
            tex = rf"\cdot {tex}"
        if after and tree.role(tree.bare(after)) == "number" and re.search(r"\d$", tex):
            tex = tex if isinstance(node, tree.Scripts) else rf"{tex} \cdot"
        yield index, f"{{{tex}}}" if is_argument and nodes == [node] else f" {tex} "


def _least(value: Phrase, before: tree.Node | None, after: tree.Node | None) -> Level:
    left, right = (node.tex if isinstance(node, tree.Symbol) else "" for node in (before, after))
    is_negative = value.tex.startswith("-")
    if right == "!" or _is_function(before):
        return Level.ATOM if right == "!" else Level.SCRIPTED
    if left in _QUOTIENTS or (right in _QUOTIENTS and value.level == Level.FRACTION):
        return Level.SCRIPTED
    if _is_factor(before) or left in _PRODUCTS | _SIGNS or (is_negative and left == "+"):
        return Level.PRODUCT
    multiplies = _is_factor(after) or _is_function(after) or right in _PRODUCTS | _QUOTIENTS
    return Level.PRODUCT if multiplies and not is_negative else Level.SENTENCE


def _is_function(node: tree.Node | None) -> bool:
    roles = ("function", "large", "limit")
    return bool(
        node and (tree.role(base := tree.bare(node)) in roles or tree.is_named_operator(base))
    )


def _is_factor(node: tree.Node | None) -> bool:
    match node and tree.bare(node):
        case tree.Symbol(_, _, role):
            return role in ("letter", "number")
        case tree.Command("", [[tree.Symbol(role="space"), *_]]):
            return False  # \pmod
        case tree.Letters() | tree.Command() | tree.Fence() | tree.Grid():
            return True
    return False
