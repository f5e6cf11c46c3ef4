"""The named codes that a search tries, the cheapest first."""

from __future__ import annotations

from collections.abc import Container, Iterator
from contextlib import suppress

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.caches import remembered
from codelemma._core.objects.base.errors import LimitExceeded

_LINEAR = (
    *("hamming(3, 2)", "simplex(3, 2)", "reed_muller(1, 3)", "hamming(2, 3)", "hexacode()"),
    *("golay(23)", "golay(11)", "golay(24)", "golay(12)", "repetition(5, 2)", "repetition(7, 2)"),
    *("repetition(8, 2)", "repetition(5, 3)", "parity(7, 2)", "parity(5, 3)", "hamming(2, 4)"),
    *("simplex(2, 4)", "simplex(2, 5)", "hamming(2, 5)", "cyclic_grs(5, 4, 2, 0)"),
    *("cyclic_grs(8, 7, 3, 1)", "cyclic_grs(8, 7, 5, 0)", "cyclic_grs(9, 8, 4, 1)"),
    *("cyclic_grs(16, 5, 3, 1)", "simplex(3, 3)", "simplex(4, 2)", "reed_muller(1, 4)"),
    *("bch(15, 5, 2)", "bch(15, 7, 2)", "hamming(4, 2)", "reed_muller(2, 4)", "zero_code(7, 2)"),
    *("whole_space(7, 2)", "quadratic_residue(17, 2)", "dual(golay(11))", "dual(golay(23))"),
    *("shorten(golay(23), 1)", "puncture(golay(23), 1)", "hamming(3, 3)", "reed_muller(1, 5)"),
    *("repetition(9, 2)", "repetition(24, 2)", "simplex(5, 2)", "cyclic_grs(16, 15, 11, 1)"),
)
_NONLINEAR = (
    *("nordstrom_robinson()", "repetition(3, 6)", "parity(3, 6)", "whole_space(2, 6)"),
    'code("00000 01101 10110 11111", 2)',
    'coset(word("1000000", 2), hamming(3, 2))',
    "puncture(nordstrom_robinson(), 1)",
)
_MATRICES = 16


@remembered(128)
def _value(text: str) -> Value:
    return evaluate(schema(text))


def candidates(statement: Statement, taken: Container[str]) -> Iterator[tuple[str, str, Value]]:
    """Values for the first code, or else the first matrix, that is free: (name, text, value)."""
    free = [binder for binder in statement.binders if binder.name not in taken]
    codes = [binder for binder in free if binder.is_code]
    matrices = [binder for binder in free if binder.kind is Kind.MATRIX]
    if codes:
        nonlinear = _NONLINEAR if codes[0].kind in (Kind.NM_CODE, Kind.CODE, Kind.SORTED) else ()
        texts = [*_LINEAR[:9], *nonlinear, *_LINEAR[9:]]
    else:
        terms = ("check_matrix", "generator_matrix")
        texts = [f"{term}({code})" for code in _LINEAR[:_MATRICES] for term in terms]
    for text in texts if codes or matrices else ():
        with suppress(LimitExceeded):
            yield (codes or matrices)[0].name, text, _value(text)
