"""Matrices written for GAP, Sage, Magma and LaTeX. Each form reads back as the same matrix."""

from __future__ import annotations

from collections.abc import Callable

from codelemma._core.objects.algebra.fields import Alphabet, Field, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.subfields import embed
from codelemma._core.objects.base.errors import InputError


def write_matrix(matrix: Matrix, notation: str) -> str:
    """The matrix as `gap`, `sage`, `magma`, `latex` or `text`.

    >>> print(write_matrix(Matrix(field(4), ((1, 0, 3),), 3), "sage"))
    F.<a> = GF(4, modulus=[1, 1, 1])
    G = matrix(F, 1, 3, [
      [1, 0, a + 1]
    ])
    """
    if notation.lower() not in NOTATIONS:
        raise InputError(f"There is no notation {notation!r}; choose from {', '.join(NOTATIONS)}.")
    return NOTATIONS[notation.lower()](matrix)


def _in_powers(symbol: int, alphabet: Alphabet, root: str, times: str, power: str) -> str:
    """A symbol as a polynomial in the root of the modulus."""
    if not isinstance(alphabet, Field) or symbol < alphabet.characteristic:
        return str(symbol)
    terms = []
    for exponent in range(alphabet.degree):
        symbol, digit = divmod(symbol, alphabet.characteristic)
        monomial = root + (power.format(exponent) if exponent > 1 else "")
        if digit:
            factor = f"{digit}{times}" if digit > 1 else ""
            terms.append(factor + monomial if exponent else str(digit))
    return " + ".join(reversed(terms))


def _lines(matrix: Matrix, entry: Callable[[int], str], row_form: str = "  [{}]") -> str:
    return ",\n".join(row_form.format(", ".join(map(entry, row))) for row in matrix.rows)


def _program_entry(alphabet: Alphabet) -> Callable[[int], str]:
    return lambda symbol: _in_powers(symbol, alphabet, "a", "*", "^{}")


def _gap(matrix: Matrix) -> str:
    alphabet, q = matrix.alphabet, matrix.alphabet.order
    if not isinstance(alphabet, Field):
        return f"G := [\n{_lines(matrix, str)}\n] * One(ZmodnZ({q}));"
    root = embed(field(q).primitive_element, alphabet).value
    names, power = {0: f"0*Z({q})"}, 1
    for exponent in range(q - 1):
        names[power] = f"Z({q})^{exponent}"
        power = alphabet.mul(power, root)
    return f"G := [\n{_lines(matrix, names.__getitem__)}\n];"


def _sage(matrix: Matrix) -> str:
    alphabet, q = matrix.alphabet, matrix.alphabet.order
    declaration, ring = "", _ring(alphabet)
    if isinstance(alphabet, Field) and alphabet.degree > 1:
        declaration, ring = f"F.<a> = GF({q}, modulus={list(alphabet.modulus)})\n", "F"
    rows = _lines(matrix, _program_entry(alphabet))
    return f"{declaration}G = matrix({ring}, {matrix.height}, {matrix.width}, [\n{rows}\n])"


def _magma(matrix: Matrix) -> str:
    alphabet = matrix.alphabet
    declaration, ring = "", _ring(alphabet)
    if isinstance(alphabet, Field) and alphabet.degree > 1:
        prime, modulus = f"GF({alphabet.characteristic})", list(alphabet.modulus)
        declaration, ring = f"F<a> := ext<{prime} | Polynomial({prime}, {modulus})>;\n", "F"
    rows = _lines(matrix, _program_entry(alphabet), "  {}") if matrix.width else ""
    return f"{declaration}G := Matrix({ring}, {matrix.height}, {matrix.width}, [\n{rows}\n]);"


def _ring(alphabet: Alphabet) -> str:
    return f"{'GF' if isinstance(alphabet, Field) else 'Integers'}({alphabet.order})"


def _latex(matrix: Matrix) -> str:
    rows = " \\\\\n".join(
        "  " + " & ".join(_in_powers(s, matrix.alphabet, r"\alpha", "", "^{{{}}}") for s in row)
        for row in matrix.rows
    )
    # pmatrix stops at ten columns; array has no such limit.
    columns = "c" * max(matrix.width, 1)
    return f"\\left(\\begin{{array}}{{{columns}}}\n{rows}\n\\end{{array}}\\right)"


def _text(matrix: Matrix) -> str:
    form = "[{}]" if matrix.width == 1 else "{}"
    return "\n".join(form.format(" ".join(map(str, row))) for row in matrix.rows)


NOTATIONS = {"gap": _gap, "sage": _sage, "magma": _magma, "latex": _latex, "text": _text}
