"""Matrices written for GAP, Sage, Magma and LaTeX. Each form reads back as the same matrix."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from codelemma._core.objects.algebra.fields import Alphabet, Field, field, polynomial_text
from codelemma._core.objects.algebra.integers import digits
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


def _in_powers(alphabet: Alphabet, symbol: int) -> str:
    """A symbol as a polynomial in `a`, the root of the modulus."""
    if not isinstance(alphabet, Field):
        return str(symbol)
    coefficients = digits(symbol, alphabet.characteristic, alphabet.degree)
    return polynomial_text([*map(str, coefficients)], "a")


def _lines(matrix: Matrix, entry: Callable[[int], str], row_form: str = "  [{}]") -> str:
    return ",\n".join(row_form.format(", ".join(map(entry, row))) for row in matrix.rows)


def _gap(matrix: Matrix) -> str:
    alphabet, q = matrix.alphabet, matrix.alphabet.order
    if not isinstance(alphabet, Field):
        return f"G := [\n{_lines(matrix, str)}\n] * One(ZmodnZ({q}));"
    root = embed(field(q).primitive_element, alphabet).value
    names = {0: f"0*Z({q})"} | {alphabet.pow(root, e): f"Z({q})^{e}" for e in range(q - 1)}
    return f"G := [\n{_lines(matrix, names.__getitem__)}\n];"


def _sage(matrix: Matrix) -> str:
    alphabet, q = matrix.alphabet, matrix.alphabet.order
    declaration, ring = "", _ring(alphabet)
    if isinstance(alphabet, Field) and alphabet.degree > 1:
        declaration, ring = f"F.<a> = GF({q}, modulus={list(alphabet.modulus)})\n", "F"
    rows = _lines(matrix, partial(_in_powers, alphabet))
    return f"{declaration}G = matrix({ring}, {matrix.height}, {matrix.width}, [\n{rows}\n])"


def _magma(matrix: Matrix) -> str:
    alphabet = matrix.alphabet
    declaration, ring = "", _ring(alphabet)
    if isinstance(alphabet, Field) and alphabet.degree > 1:
        prime, modulus = f"GF({alphabet.characteristic})", list(alphabet.modulus)
        declaration, ring = f"F<a> := ext<{prime} | Polynomial({prime}, {modulus})>;\n", "F"
    rows = _lines(matrix, partial(_in_powers, alphabet), "  {}") if matrix.width else ""
    return f"{declaration}G := Matrix({ring}, {matrix.height}, {matrix.width}, [\n{rows}\n]);"


def _ring(alphabet: Alphabet) -> str:
    return f"{'GF' if isinstance(alphabet, Field) else 'Integers'}({alphabet.order})"


def _latex(matrix: Matrix) -> str:
    lines = ("  " + " & ".join(_in_powers(matrix.alphabet, s) for s in row) for row in matrix.rows)
    rows = re.sub(r"\*?a", r"\\alpha", re.sub(r"\^(\d+)", r"^{\1}", " \\\\\n".join(lines)))
    # pmatrix stops at ten columns; array has no such limit.
    columns = "c" * max(matrix.width, 1)
    return f"\\left(\\begin{{array}}{{{columns}}}\n{rows}\n\\end{{array}}\\right)"


def _text(matrix: Matrix) -> str:
    form = "[{}]" if matrix.width == 1 else "{}"
    return "\n".join(form.format(" ".join(map(str, row))) for row in matrix.rows)


NOTATIONS = {"gap": _gap, "sage": _sage, "magma": _magma, "latex": _latex, "text": _text}
