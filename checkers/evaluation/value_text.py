"""Values as text that evaluates back to them."""

from __future__ import annotations

from fractions import Fraction

from codelemma._core.checkers.syntax.printer import digits, quoted
from codelemma._core.checkers.vocabulary.values import Record
from codelemma._core.objects.algebra.fields import Alphabet, Element, Field, polynomial_text
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, listed
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode

_BRIEF = 160


def value_text(value: object, brief: bool = False) -> str:
    """An expression for the value. With `brief`, a long one is cut short, for a message."""
    if brief and isinstance(value, FiniteSet) and value.size > _BRIEF:
        return f"a set of {value_text(value.size, brief)} members"
    if brief and isinstance(value, Code) and value.length > _BRIEF:
        return str(value)
    text = _text(value)
    return f"{text[:_BRIEF]}..." if brief and len(text) > _BRIEF else text


def _alphabet(symbols: Alphabet) -> str:
    if not isinstance(symbols, Field) or symbols.is_conway:
        return str(symbols.order)
    modulus = polynomial_text([str(c) for c in symbols.modulus], "x")
    return f'GF({symbols.order}, "{modulus}")'


def _rows(rows: tuple[tuple[int, ...], ...], symbols: Alphabet) -> str:
    """Rows as digit strings where that is unambiguous, and as lists elsewhere."""
    if symbols.order <= 10 and len(rows[0]) > 1:
        return quoted(" ".join("".join(map(str, row)) for row in rows))
    return str([list(row) for row in rows])


def _matrix(matrix: Matrix) -> str:
    over = _alphabet(matrix.alphabet)
    if not (matrix.height and matrix.width):
        return f"zero_matrix({matrix.height}, {matrix.width}, {over})"
    return f"matrix({_rows(matrix.rows, matrix.alphabet)}, {over})"


def _code(code: Code) -> str:
    over = _alphabet(code.alphabet)
    if isinstance(code, LinearCode):
        if not code.dimension:
            return f"zero_code({code.length}, {over})"
        return f"span({_matrix(code.generator_matrix)})"
    if not code.length:
        return f"code([zero_word(0, {over})])"
    return f"code({_rows(code.rows, code.alphabet)}, {over})"


def _text(value: object) -> str:
    match value:
        case bool():
            return "true" if value else "false"
        case int():
            return digits(value)
        case Fraction():
            return f"{digits(value.numerator)}/{digits(value.denominator)}"
        case str():
            return quoted(value)
        case Element():
            return f"element({value.value}, {_alphabet(value.alphabet)})"
        case Word():
            row = _rows((value.symbols,), value.alphabet)
            return f"word({row[1:-1] if row[0] == '[' else row}, {_alphabet(value.alphabet)})"
        case Matrix():
            return _matrix(value)
        case Code():
            return _code(value)
        case Polynomial():
            return f"polynomial({quoted(str(value))}, {_alphabet(value.field)})"
        case Alphabet():
            name = "GF" if isinstance(value, Field) else "alphabet"
            return f"{name}({value.order})" if _alphabet(value).isdigit() else _alphabet(value)
        case FiniteSet():
            return "{" + ", ".join(map(_text, listed(value))) + "}"
        case Record():
            return f"({', '.join(map(_text, value))})"
        case tuple():
            return f"[{', '.join(map(_text, value))}]"
    return str(value).replace("**", "^")
