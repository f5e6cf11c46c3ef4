"""What a dossier says of its code, apart from the verdicts of the theorems."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from codelemma._core.objects.algebra.cyclotomy import monic_divisors, x_n_minus_one
from codelemma._core.objects.algebra.integers import ball, digit_count
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import limit, limited, require
from codelemma._core.objects.codes import cosets
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.measures import coset_weights, quickest_weights
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.objects.codes.symmetry.equivalence import Equivalence, find_equivalence
from codelemma._core.objects.families.polynomial.cyclic import cyclic_code, generator_polynomial
from codelemma._core.reports.document import Figure, Math
from codelemma._core.reports.kinds.code_facts import Bounds, CodeFacts, CyclicForm
from codelemma.api.code_info import info as measured
from codelemma.api.reporting import figures

Value = TypeVar("Value")
_MOST_WORK = 2**28  # words visited for an extra that nobody asked for by name
_WORK_ON_PARAMETERS = 2**31  # at an effort of 1
_MOST_COSETS_COUNTED = 2**20
_LONGEST_CHART, _LARGEST_GRAPH, _LONGEST_CURVE = 1024, 16, 128
_MOST_ROWS, _MOST_CELLS, _WIDEST_ROW = 64, 256, 72
# Of a search for an equivalent cyclic code.
_LONGEST_SEARCHED, _MOST_WORDS_MATCHED, _MOST_DIVISORS = 64, 2**12, 2**13


def _if_feasible(compute: Callable[[], Value]) -> Value | None:
    try:
        with limited(enumeration=min(_MOST_WORK, limit("enumeration"))):
            return compute()
    except LimitExceeded:
        return None


def _bounds(q: int, n: int, k: int, d: int) -> Bounds:
    require("steps", d * n * q.bit_length() // 2000, "Counting the words in this ball")
    varshamov = ball(q, n - 1, d - 2)
    plotkin = figures.plotkin_bound(q, n, d)
    griesmer = [d]
    while len(griesmer) < k:
        griesmer.append(-(-griesmer[-1] // q))
    promised = n - digit_count(varshamov, q)
    return Bounds(ball(q, n, (d - 1) // 2), plotkin, griesmer, varshamov, promised)


def _cyclic_form(code: LinearCode, is_cyclic: bool) -> CyclicForm | None:
    """Tries each cyclic code of the same length, dimension and weights."""
    if not code.length:
        return CyclicForm()
    if is_cyclic:
        require("steps", code.dimension**2 * code.length // 100, "This generator polynomial")
        return CyclicForm(generator_polynomial(code))
    q, n, checks = code.alphabet.order, code.length, code.length - code.dimension
    if n > _LONGEST_SEARCHED or q ** min(code.dimension, checks) > _MOST_WORDS_MATCHED:
        return None
    with limited(listing=min(_MOST_DIVISORS, limit("listing"))):
        divisors = monic_divisors(x_n_minus_one(code.alphabet, n))
    weights = quickest_weights(code)
    for generator in (each for each in divisors if each.degree == checks):
        cyclic = cyclic_code(n, generator)
        if quickest_weights(cyclic) == weights:
            for kind in (Equivalence.PERMUTATION, Equivalence.MONOMIAL):
                if isometry := find_equivalence(code, cyclic, kind):
                    return CyclicForm(generator, isometry)
    return CyclicForm()


def _array(code: LinearCode) -> cosets.SlepianArray | cosets.SyndromeTable | None:
    field, n = code.alphabet, code.length
    count = field.order ** (n - code.dimension)
    symbol_width = 1 if field.order in (2, 3, 5, 7) else 3
    if not (code.dimension and 1 < count <= _MOST_ROWS) or n * symbol_width > _WIDEST_ROW:
        return None
    is_small = field.order**n <= _MOST_CELLS and count <= _MOST_ROWS // 2
    if is_small and code.size * (n * symbol_width + 2) <= _WIDEST_ROW + 8:
        return cosets.slepian_array(code)
    return cosets.syndrome_table(code.check_matrix)


def _linear_facts(info: CodeInfo, code: LinearCode, full: bool) -> CodeFacts:
    n, weights, checks = info.n, info.weights, info.n - code.dimension
    leader_weights = None
    decoding: list[Figure | None] = []
    if code.dimension and checks and checks * math.log(info.q, _MOST_COSETS_COUNTED) < 1.001:
        leader_weights = _if_feasible(lambda: coset_weights(code))
        if weights and n <= _LONGEST_CURVE:
            decoding.append(_if_feasible(lambda: figures.error_figure(code, weights, "the code")))
    if code.dimension and checks and n <= _LARGEST_GRAPH * (2 if full else 1):
        decoding.append(figures.tanner_figure(code.check_matrix, Math("H")))
    return CodeFacts(
        info,
        dual_weights=_if_feasible(lambda: quickest_weights(code.dual)),
        leader_weights=leader_weights,
        cyclic_form=_if_feasible(lambda: _cyclic_form(code, bool(info.cyclic))),
        array=_if_feasible(lambda: _array(code)),
        decoding_figures=[*filter(None, decoding)],
    )


def code_facts(code: Code, effort: float, full: bool) -> CodeFacts:
    """Unless they are wanted in `full`, the parameters get only a few seconds' work."""
    work = limit("enumeration") if full else int(_WORK_ON_PARAMETERS * effort)
    with limited(enumeration=min(work, limit("enumeration"))):
        info = measured(code)
    q, n, d = info.q, info.n, info.d
    facts = _linear_facts(info, code, full) if isinstance(code, LinearCode) else CodeFacts(info)
    charts, bound_figures = [], []
    if info.weights and info.size > 1 and n <= _LONGEST_CHART:
        dual = facts.dual_weights if n <= _LONGEST_CURVE else None  # its bars would be too thin
        charts.append(figures.weight_figure(info.weights, dual, "the code"))
    if d and 1 < n <= _LONGEST_CHART:
        bound_figures.append(figures.bounds_figure(q, n, d, info.size, "the code"))
        if full:
            bound_figures.append(figures.rate_figure(q, (d / n, math.log(info.size, q) / n)))
    bounds = _if_feasible(lambda: _bounds(q, n, info.k or 0, d)) if d else None
    return replace(facts, bounds=bounds, weight_figures=charts, bound_figures=bound_figures)
