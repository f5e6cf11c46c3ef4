"""What a dossier says of its code, apart from the theorems."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TypeVar

from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import limit, limited
from codelemma._core.objects.codes import cosets
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.measures import quickest_weights
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.reports.document import Figure, Math
from codelemma._core.reports.kinds.dossier import CodeFacts
from codelemma.api.reporting import figures

Value = TypeVar("Value")
_MOST_WORK = 2**28  # words visited for an extra that nobody asked for by name
_MOST_COSETS_FOR_A_CURVE = 2**20
_LONGEST_CHART, _LARGEST_GRAPH = 1024, 32
_MOST_ROWS, _MOST_CELLS, _WIDEST_ROW = 64, 256, 72


def _if_feasible(compute: Callable[[], Value]) -> Value | None:
    try:
        with limited(enumeration=min(_MOST_WORK, limit("enumeration"))):
            return compute()
    except LimitExceeded:
        return None


def _array(code: LinearCode) -> cosets.SlepianArray | cosets.SyndromeTable | None:
    q, n = code.alphabet.order, code.length
    count = q ** (n - code.dimension)
    if not 1 < count <= _MOST_ROWS or n > _WIDEST_ROW:
        return None
    symbol_width = 1 if q in (2, 3, 5, 7) else 3
    if q**n <= _MOST_CELLS and code.size * (n * symbol_width + 2) <= _WIDEST_ROW + 8:
        return cosets.slepian_array(code)
    return cosets.syndrome_table(code.check_matrix)


def code_facts(info: CodeInfo) -> CodeFacts:
    code, q, n, weights = info.code, info.q, info.n, info.weights
    dual_weights, array = None, None
    decoding: list[Figure | None] = []
    if isinstance(code, LinearCode):
        dual_weights = _if_feasible(lambda: quickest_weights(code.dual))
        array = _if_feasible(lambda: _array(code))
        redundancy = n - code.dimension
        if weights and code.dimension and n <= 128 and q**redundancy <= _MOST_COSETS_FOR_A_CURVE:
            decoding.append(_if_feasible(lambda: figures.error_figure(code, weights, "the code")))
        if redundancy and n <= _LARGEST_GRAPH:
            decoding.append(figures.tanner_figure(code.check_matrix, Math("H")))
    charts, bounds = [], []
    if weights and n <= _LONGEST_CHART:
        charts.append(figures.weight_figure(weights, dual_weights, "the code"))
    if info.d and 1 < n <= _LONGEST_CHART:
        bounds.append(figures.bounds_figure(q, n, info.d, info.size, "the code"))
        bounds.append(figures.rate_figure(q, (info.d / n, math.log(info.size, q) / n)))
    return CodeFacts(info, dual_weights, array, charts, bounds, [*filter(None, decoding)])
