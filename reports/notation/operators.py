"""The operators of the language, given their printed operands."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from codelemma._core.checkers.syntax.predicates import LINKING_WORDS
from codelemma._core.checkers.syntax.tokens import RESERVED
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.reports.maths import layout, tree
from codelemma._core.reports.maths.tree import Letters, Scripts, Symbol, bare, read, role
from codelemma._core.reports.notation.phrases import Level, Phrase, commas

SIGNS = {"=": "=", "!=": r"\ne", "<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "in": r"\in"}
# Readers rank words against arrows differently, so mixed connectives are always bracketed.
_CONNECTIVES = {
    "iff": (r"\iff", Level.IFF),
    "implies": (r"\implies", Level.IMPLIES),
    "or": (r"\ \text{ or }\ ", Level.OR),
    "and": (r"\ \text{ and }\ ", Level.AND),
}
_NEGATED = {r"\in": r"\notin", r"\mid": r"\nmid", r"\subseteq": r"\nsubseteq", r"\sim": r"\nsim"}
_WIDEST_FRACTION, _WIDEST_SCRIPT = 24, 26
# Terms of the vocabulary that are one letter: d(n - 1) would be a distance, not a product.
_TERM_LETTERS = ("d", "A", "H", "I", "R", r"\rho", r"\gamma", r"\chi", r"\Gamma")
_WORDS = {*RESERVED, *LINKING_WORDS, "at", "wt", "GF", "RM"}


def operation(name: str, args: Sequence[Phrase], small: bool) -> Phrase | None:
    """None if `name` is no operator. `small` is true inside a script."""
    match name, args:
        case "[]", _:
            return Phrase(f"[{commas(args)}]" if args else r"[\,]")
        case "()", _:
            return Phrase(f"({commas(args)})")
        case "{}", _:
            return Phrase(rf"\{{{commas(args)}\}}" if args else r"\varnothing")
        case "if", (condition, first, second):
            chained = second.level == Level.SENTENCE and second.tex.startswith(r"\text{if }")
            last = second.tex if chained else second.at(Level.IFF)
            tex = rf"\text{{if }} {condition.at(Level.IFF)} \text{{ then }} {first.at(Level.IFF)}"
            return Phrase(rf"{tex} \text{{ else }} {last}", Level.SENTENCE)
        case _, (left, right) if name in SIGNS:
            tex = f"{left.at(Level.OPERATION)} {SIGNS[name]} {right.at(Level.OPERATION)}"
            return Phrase(tex, Level.RELATION)
        case _, (_, _) if name in _CONNECTIVES:
            return connected(name, args)
        case "not", (operand,):
            return _negation(operand)
        case "neg", (operand,):
            return Phrase(f"-{operand.at(Level.SLASH)}", Level.SUM)
        case "+" | "-", (left, right):
            # After a large operator, "+ 1" could be taken for a part of its summand.
            ends_large = left.level in (Level.LARGE, Level.SUM) and _ends_large(read(left.tex))
            is_ambiguous = ends_large and right.level != Level.LARGE
            start = f"({left.tex})" if is_ambiguous else left.at(Level.SUM)
            return Phrase(f"{start} {name} {right.at(Level.SLASH)}", Level.SUM)
        case "*", (left, right):
            return _product(left, right)
        case "/", (left, right):
            return _quotient(left, right, small)
        case "mod", (left, right):
            tex = rf"{left.at(Level.FRACTION)} \bmod {right.at(Level.FRACTION)}"
            return Phrase(tex, Level.OPERATION)
        case "^", (left, right) if layout.width(right.tex) <= _WIDEST_SCRIPT:
            return Phrase(f"{power_base(left)}^{{{right.at(Level.IFF)}}}", Level.SCRIPTED)
        case "^", _:
            return Phrase(rf"\operatorname{{power}}({commas(args)})")
        case "at", (left, *positions) if positions:
            if layout.width(commas(positions)) > _WIDEST_SCRIPT:
                return Phrase(f"{left.at(Level.ATOM)}[{commas(positions)}]", Level.SCRIPTED)
            return Phrase(f"{left.at(Level.ATOM)}_{{{commas(positions)}}}", Level.SCRIPTED)
        case "of", (left, right) if left.sort == sorts.POLYNOMIAL:
            return Phrase(f"{left.at(Level.ATOM)}|_{{{right.at(Level.IFF)}}}", Level.OPERATION)
        case "of", _:
            return Phrase(rf"\operatorname{{value}}({commas(args)})")
    return None


def connected(name: str, args: Sequence[Phrase]) -> Phrase:
    (sign, level), least = _CONNECTIVES[name], Level.PREDICATE
    left, right = args
    runs_on = name in ("and", "or") and left.level == level
    return Phrase(f"{left.tex if runs_on else left.at(least)} {sign} {right.at(least)}", level)


def _ends_large(row: tree.Row) -> bool:
    signs = [i for i, node in enumerate(row) if isinstance(node, Symbol) and node.tex in "+-"]
    last = row[signs[-1] :] if signs else row
    return any(role(bare(node)) in ("large", "limit") and node != bare(node) for node in last)


def power_base(phrase: Phrase) -> str:
    """The base of a power. A letter with a subscript takes one directly."""
    row = read(phrase.tex)
    if len(row) == 1 and isinstance(row[0], Scripts) and not row[0].above:
        base = row[0].base
        if role(base) == "letter" or (isinstance(base, Letters) and base.font == r"\mathbb"):
            return phrase.tex
    return phrase.at(Level.ATOM)


def _negation(operand: Phrase) -> Phrase:
    row = read(operand.tex)
    signs = [node.tex for node in row if isinstance(node, Symbol) and node.role == "relation"]
    if operand.level == Level.RELATION and len(signs) == 1 and signs[0] in _NEGATED:
        sign = re.compile(re.escape(signs[0]) + "(?![A-Za-z])")
        if len(sign.findall(operand.tex)) == 1:
            return Phrase(sign.sub(lambda _: _NEGATED[signs[0]], operand.tex), Level.RELATION)
    verbs = re.findall(r"\\text\{ (is|has|[a-z]+[^s\W]s)(?=[ }])", operand.tex)
    words = [node.text.split()[0] for node in row if isinstance(node, tree.Words)]
    if operand.level == Level.PREDICATE and not signs and verbs and words[:1] == verbs[:1]:
        verb, start = verbs[0], rf"\text{{ {verbs[0]}"
        denial = {"is": "is not", "has": "does not have"}.get(verb, f"does not {verb[:-1]}")
        if operand.tex.count(start) == 1 and not re.search(r"\b(not|no|neg)\b", operand.tex):
            return Phrase(operand.tex.replace(start, rf"\text{{ {denial}"), Level.PREDICATE)
    return Phrase(rf"\neg {operand.at(Level.ATOM)}", Level.PREDICATE)


def _is_word(node: tree.Node) -> bool:
    match bare(node):
        case tree.Words() | Letters(r"\mathit" | r"\mathtt" | r"\mathbf"):
            return True
    return False


def _product(left: Phrase, right: Phrase) -> Phrase:
    """Factors stand side by side, unless they would read as one number, name or application."""
    if left.level == Level.SUM and re.fullmatch(r"-[\w.]+", left.tex):
        unsigned = replace(left, tex=left.tex[1:], level=Level.ATOM)
        return Phrase("-" + _product(unsigned, right).tex, Level.SUM)
    level = Level.LARGE if right.level == Level.LARGE else Level.PRODUCT
    first = left.at(Level.PRODUCT)
    second = right.tex if level == Level.LARGE else right.at(Level.FRACTION)
    end, start = read(first)[-1], read(second)[0]
    last, opening = bare(end), bare(start)
    named = isinstance(last, Letters) or role(last) == "letter"
    plain_letter = isinstance(last, Symbol) and last.tex not in _TERM_LETTERS
    subscripted = isinstance(end, Scripts) and bool(end.below)
    are_numbers = left.sort in sorts.NUMBERS and right.sort in sorts.NUMBERS
    scalar = plain_letter and are_numbers and not subscripted
    applied = isinstance(opening, tree.Fence) and (
        (named and not scalar) or opening.left.tex == "["
    )
    applied |= (left.sort, right.sort) == (sorts.POLYNOMIAL, sorts.ELEMENT)
    letters = re.match(r"[A-Za-z]*", (first + second).replace(" ", ""))
    spells_a_word = bool(letters and letters[0] in _WORDS)
    mixed_number = role(end) == "number" and second.startswith(r"\frac")
    runs_together = role(opening) == "number" or _is_word(end) or _is_word(start)
    operator = isinstance(opening, Letters) or role(opening) in ("function", "limit")
    call = not operator and any(
        len(read(each.tex)) > 1 and each.level == Level.ATOM for each in (left, right)
    )
    sign = (
        r" \cdot "
        if applied or mixed_number or runs_together
        else r"\, "
        if call or spells_a_word
        else " "
    )
    return Phrase(first + sign + second, level)


def _quotient(top: Phrase, bottom: Phrase, small: bool) -> Phrase:
    if small or max(layout.width(top.tex), layout.width(bottom.tex)) > _WIDEST_FRACTION:
        sign = "/" if small else r"\,/\,"
        return Phrase(f"{top.at(Level.PRODUCT)}{sign}{bottom.at(Level.SCRIPTED)}", Level.SLASH)
    return Phrase(rf"\frac{{{top.at(Level.IFF)}}}{{{bottom.at(Level.IFF)}}}", Level.FRACTION)
