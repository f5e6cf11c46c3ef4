"""Numbers and objects, written out. They are binary unless a subscript names an alphabet."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from codelemma._core.checkers.syntax.printer import digits
from codelemma._core.objects.algebra.fields import Alphabet, Element, Field, polynomial_text
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.reports.maths import layout
from codelemma._core.reports.maths.tree import text
from codelemma._core.reports.notation.phrases import Level, Phrase, commas

_UNBROKEN_DIGITS, _MOST_DIGITS = 24, 2000
_MOST_MEMBERS, _MOST_SYMBOLS = 300, 8000
_TALLEST, _WIDEST = 32, 46  # rows, and ems
Literal = int | Fraction | str | Alphabet | Element | Word | Matrix | Polynomial | Code


def numeral(written: str) -> str:
    """Digits, in groups that lines may break between if there are many."""
    if len(written) <= _UNBROKEN_DIGITS:
        return written
    if len(written) > _MOST_DIGITS:
        count = text(f"{len(written):,} digits")
        return rf"{written[:20]} \dots {written[-20:]}\ [{count}]"
    whole, point, decimals = written.partition(".")
    groups = [group[::-1] for group in re.findall(".{1,3}", whole[::-1])]
    return r"\,".join(reversed(groups)) + point + _grouped(decimals, 3, "%s")


def _grouped(written: str, size: int, form: str) -> str:
    return r"\,".join(form % written[i : i + size] for i in range(0, len(written), size))


def rational(value: int | Fraction) -> Phrase:
    if value < 0:
        return Phrase("-" + rational(-value).tex, Level.SUM)
    top, bottom = numeral(digits(value.numerator)), numeral(digits(value.denominator))
    if value.denominator == 1:
        return Phrase(top, Level.ATOM if top.isdigit() else Level.FRACTION)
    if (top + bottom).isdigit():
        return Phrase(rf"\frac{{{top}}}{{{bottom}}}", Level.FRACTION)
    return Phrase(rf"{top}\,/\,{bottom}", Level.OPERATION)


def powers(written: str, indeterminate: str = "x") -> str:
    """A polynomial in x and a, from its plain text."""
    tex = re.sub(r"\^(\d+)", r"^{\1}", written).replace("*", " ")
    return tex.replace("a", r"\mathrm{a}").replace("x", indeterminate)


def alphabet(symbols: Alphabet) -> Phrase:
    if not isinstance(symbols, Field):
        return Phrase(rf"\mathbb{{A}}_{{{symbols.order}}}", Level.SCRIPTED)
    if symbols.is_conway:
        return Phrase(rf"\mathbb{{F}}_{{{symbols.order}}}", Level.SCRIPTED)
    p, modulus = symbols.characteristic, polynomial_text([str(c) for c in symbols.modulus], "a")
    return Phrase(rf"\mathbb{{F}}_{{{p}}}[\mathrm{{a}}]/({powers(modulus)})", Level.OPERATION)


def symbol(symbols: Alphabet, value: int) -> str:
    return powers(symbols.name_of(value))


def over(phrase: Phrase, symbols: Alphabet) -> Phrase:
    if symbols.order == 2:
        return phrase
    return Phrase(f"{phrase.at(Level.ATOM)}_{{{alphabet(symbols).tex}}}", Level.SCRIPTED)


def _are_digits(symbols: Alphabet) -> bool:
    return symbols.order <= 10 and not (isinstance(symbols, Field) and symbols.degree > 1)


def row(symbols: Alphabet, values: Sequence[int]) -> Phrase:
    """A word without its alphabet."""
    if _are_digits(symbols) and 0 < len(values) <= _MOST_SYMBOLS:
        size = len(values) if len(values) <= 32 else 8
        tex = _grouped("".join(map(str, values)), size, r"\mathtt{%s}")
        return Phrase(tex, Level.ATOM if size == len(values) else Level.FRACTION)
    return Phrase(f"({members((Phrase(symbol(symbols, v)) for v in values), len(values))})")


def members(phrases: Iterable[Phrase], count: int, most: int = _MOST_MEMBERS) -> str:
    if count <= most:
        return commas(phrases)
    total = rational(count).tex + text(" in all")
    return rf"{commas(itertools.islice(phrases, min(most, 16)))}, \dots\ [{total}]"


def grid(cells: Sequence[Sequence[str]], may_pack: bool = True) -> Phrase | None:
    """A matrix of these entries, if one fits on a page."""
    if not cells or not cells[0] or len(cells) > _TALLEST:
        return None
    width = len(cells[0])
    are_digits = all(len(cell) == 1 and cell.isdigit() for each in cells for cell in each)
    if may_pack and width > 16 and are_digits:
        cells = [[(r"\," if width <= 48 else "").join(each)] for each in cells]
    elif width > 32:
        return None
    tex = r"\begin{pmatrix}" + r" \\ ".join(" & ".join(each) for each in cells) + r"\end{pmatrix}"
    return Phrase(tex) if layout.width(tex) <= _WIDEST else None


def matrix(value: Matrix) -> Phrase:
    """A matrix without its alphabet. One too large for a page is given row by row."""
    if not (value.height and value.width):
        return Phrase(rf"0_{{{value.height} \times {value.width}}}", Level.SCRIPTED)
    if value.height <= _TALLEST and value.width <= 2 * _WIDEST:
        drawn = grid([[symbol(value.alphabet, entry) for entry in each] for each in value.rows])
        if drawn:
            return drawn
    rows = (row(value.alphabet, each) for each in value.rows)
    most = max(1, _MOST_SYMBOLS // value.width)
    return Phrase(rf"\operatorname{{matrix}}({members(rows, value.height, most)})")


def polynomial(value: Polynomial, indeterminate: str = "x") -> Phrase:
    tex = powers(str(value), indeterminate)
    level = Level.SUM if "+" in tex else Level.ATOM if tex == indeterminate else Level.PRODUCT
    if value.field.order == 2 and value:
        return Phrase(tex, level if not tex.isdigit() else Level.ATOM)
    return over(Phrase(tex, Level.SUM if value.field.order > 2 else Level.ATOM), value.field)


def code(value: Code) -> Phrase:
    if not isinstance(value, LinearCode):
        words = (row(value.alphabet, each) for each in value.rows)
        most = min(_MOST_MEMBERS, max(1, _MOST_SYMBOLS // max(value.length, 1)))
        return over(Phrase(rf"\{{{members(words, value.size, most)}\}}"), value.alphabet)
    generator = value.generator_matrix
    if not value.dimension:
        tex = rf"\{{{row(value.alphabet, (0,) * value.length).tex}\}}"
    elif value.dimension * value.length <= 16 or value.dimension == 1:
        tex = rf"\langle {commas(row(value.alphabet, each) for each in generator.rows)} \rangle"
    else:
        tex = rf"\langle {matrix(generator).tex.replace('pmatrix', 'matrix')} \rangle"
    return over(Phrase(tex), value.alphabet)


def literal(value: Literal) -> Phrase:
    match value:
        case bool():
            return Phrase(text("true" if value else "false"))
        case int() | Fraction():
            return rational(value)
        case str():
            return Phrase(text(f"“{value}”"))
        case Element():
            plain = Level.ATOM if value.alphabet.name_of(value.value).isalnum() else Level.SUM
            return over(Phrase(symbol(value.alphabet, value.value), plain), value.alphabet)
        case Word():
            return over(row(value.alphabet, value.symbols), value.alphabet)
        case Matrix():
            return over(matrix(value), value.alphabet)
        case Code():
            return code(value)
        case Polynomial():
            return polynomial(value)
    return alphabet(value)


def exact(value: object) -> Phrase | None:
    """An object with its alphabet, if that can be read back as just this object."""
    phrase: Phrase | None = None
    match value:
        case Element() if len(value.alphabet.name_of(value.value)) == 1 or _has_letters(value):
            name = symbol(value.alphabet, value.value)
            phrase = Phrase(name, Level.ATOM if name[1:] in ("", r"mathrm{a}") else Level.SUM)
        case Word() if 1 < len(value.symbols) <= _TALLEST:
            phrase = row(value.alphabet, value.symbols)
        case Matrix() if 1 < value.width <= _TALLEST:
            phrase = grid([[symbol(value.alphabet, v) for v in each] for each in value.rows], False)
        case Code() if _are_digits(value.alphabet) and 1 < value.length <= _TALLEST >= value.size:
            phrase = Phrase(rf"\{{{commas(row(value.alphabet, each) for each in value.rows)}\}}")
        case Polynomial() if "x" in str(value):
            phrase = Phrase(powers(str(value), r"\mathrm{x}"), Level.SUM)
    if phrase is None or not isinstance(value, Element | Word | Matrix | Code | Polynomial):
        return None
    below = alphabet(value.field if isinstance(value, Polynomial) else value.alphabet)
    if below.level != Level.SCRIPTED:  # a field with a modulus of its own
        return None
    return Phrase(f"{phrase.at(Level.ATOM)}_{{{below.tex}}}", Level.SCRIPTED)


def _has_letters(value: Element) -> bool:
    return "a" in value.alphabet.name_of(value.value)
