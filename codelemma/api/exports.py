"""Matrices written for other programs."""

from __future__ import annotations

from codelemma._core.objects.codes.code import Code, as_linear
from codelemma._core.objects.formats.arrays import as_matrix
from codelemma._core.objects.formats.export import write_matrix


def export(value: object, notation: str, *, check: bool = False) -> str:
    """A matrix, or a linear code's generator matrix, as `gap`, `sage`, `magma`, `latex` or `text`.

    With `check`, a code is written as a parity-check matrix.

    >>> print(export([[1, 1, 0], [0, 1, 1]], "text"))
    1 1 0
    0 1 1
    """
    if isinstance(value, Code):
        code = as_linear(value, "A matrix")
        value = code.check_matrix if check else code.generator_matrix
    return write_matrix(as_matrix(value), notation)
