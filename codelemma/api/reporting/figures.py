"""The numbers behind a report's pictures."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Sequence
from fractions import Fraction

from codelemma._core.checkers.existence.upper import classical_bounds
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.codes.tanner import TannerGraph
from codelemma._core.objects.decoders.error_rates import average_error_polynomial
from codelemma._core.reports.document import Figure, Math, Text, marked_up
from codelemma._core.reports.pictures.charts import Series, bar_chart, line_chart
from codelemma._core.reports.pictures.graphs import tanner_picture
from codelemma._core.reports.pictures.shapes import Point
from codelemma.api.evaluation import evaluate
from codelemma.api.reporting import illustrations

_SAMPLES = 60


def weight_figure(weights: Sequence[int], dual: Sequence[int] | None, name: Text) -> Figure:
    series = [("the code", weights), ("its dual", dual)] if dual else [("", weights)]
    spread = max(count for _, counts in series for count in counts) > 60
    chart = bar_chart([*map(str, range(len(weights)))], series, "weight", "number of words", spread)
    ending = " and of its dual." if dual else "."
    return Figure(chart, ["The weight distribution of ", name, ending])


def plotkin_bound(q: int, n: int, d: int) -> int | None:
    """For a binary code, an odd distance is first made even by a parity bit."""
    binary = classical_bounds.plotkin(q, n + d % 2, d + d % 2)
    return binary or classical_bounds.plotkin_q_ary(q, n, d)


def size_bounds(q: int, n: int) -> dict[str, list[tuple[int, int]]]:
    """Each bound on the number of words, as pairs of d and the bound."""

    def gilbert(q: int, n: int, d: int) -> int:
        return int(-(-(q**n) // classical_bounds.ball(q, n, d - 1)))

    bounds: dict[str, Callable[[int, int, int], int | None]] = {
        "Singleton": classical_bounds.singleton,
        "Hamming": classical_bounds.hamming,
        "Plotkin": plotkin_bound,
        "Gilbert–Varshamov": gilbert,
    }
    distances = sorted({*range(1, n + 1, 1 + n // 128), n})
    return {
        name: [(d, size) for d in distances if (size := bound(q, n, d))]
        for name, bound in bounds.items()
    }


def bounds_figure(q: int, n: int, d: int, size: int, name: Text) -> Figure:
    series = [
        Series(bound, [(x, math.log(y, q)) for x, y in points], dashed=bound.startswith("Gilbert"))
        for bound, points in size_bounds(q, n).items()
        if points[1:]  # one point draws no line
    ]
    series.append(Series("the code", [(d, math.log(size, q))], marks=True))
    chart = line_chart(series, "minimum distance d", "number of words", q)
    caption = (
        f"The largest code of length {n} and minimum distance $d$ over {q} symbols lies on or "
        "above the dashed line, and on or below the others. The dot is "
    )
    return Figure(chart, [marked_up(caption), name, "."])


def _entropy(q: int, x: float) -> float:
    parts = (p * math.log(p, q) for p in (x, 1 - x) if p > 0)
    return x * math.log(q - 1, q) - sum(parts)


def rate_bounds(q: int) -> dict[str, list[Point]]:
    """Each asymptotic bound on the rate, as pairs of the relative distance and the bound."""
    top = 1 - 1 / q

    def curve(end: float, rate: Callable[[float], float]) -> list[Point]:
        return [(x, max(0, rate(x))) for x in (end * (i / _SAMPLES) for i in range(_SAMPLES + 1))]

    return {
        "Singleton": [(0, 1), (1, 0)],
        "Hamming": curve(1, lambda x: 1 - _entropy(q, x / 2)),
        "Plotkin": [(0, 1), (top, 0)],
        "Gilbert–Varshamov": curve(top, lambda x: 1 - _entropy(q, x)),
        "Elias": curve(top, lambda x: 1 - _entropy(q, top - math.sqrt(top * (top - x)))),
    }


def rate_figure(q: int, code: Point | None = None) -> Figure:
    series = [
        Series(name, points, name.startswith("Gilbert")) for name, points in rate_bounds(q).items()
    ]
    series += [Series("the code", [code], marks=True)] if code else []
    caption: Text = [
        "The best rate of long codes over ",
        Math(str(q)),
        " symbols lies above the dashed curve and below the others.",
        " A short code may lie beyond them." if code else "",
    ]
    return Figure(line_chart(series, "relative distance d/n", "rate"), caption)


def error_curves(code: Code, weights: Sequence[int]) -> dict[str, list[Point]]:
    """Chances of a word error on the symmetric channel, as pairs of p and the chance."""
    q, exact = code.alphabet.order, average_error_polynomial(code)
    chances = [Fraction(i, 400) for i in range(2, 81, 2)]

    def union_bound(p: float) -> float:
        gamma = 2 * math.sqrt(p * (1 - p) / (q - 1)) + p * (q - 2) / (q - 1)
        return sum(count * gamma**weight for weight, count in enumerate(weights) if weight)

    return {
        "nearest neighbour": [(float(p), float(exact(p))) for p in chances],
        "Bhattacharyya bound": [(float(p), union_bound(float(p))) for p in chances],
    }


def error_figure(code: Code, weights: Sequence[int], name: Text) -> Figure:
    """For a linear code, whose weights are its distances."""
    series = [
        # A bound above 1 says nothing of a probability.
        Series(curve, [(p, math.log10(min(y, 1))) for p, y in points if y > 0], "bound" in curve)
        for curve, points in error_curves(code, weights).items()
    ]
    labels = "probability p of a symbol error", "probability of a word error"
    q, gamma = code.alphabet.order, r"2\sqrt{p(1 - p)}"
    if q > 2:
        gamma = rf"2\sqrt{{p(1 - p)/{q - 1}}} + {q - 2 if q > 3 else ''}p/{q - 1}"
    ending = (
        r" on the symmetric channel. The dashed bound is $W_C(\gamma, 1) - 1$, cut off at 1, "
        rf"where $\gamma = {gamma}$."
    )
    chart = line_chart(series, *labels, base=10, top=0)
    return Figure(chart, ["Word errors of ", name, marked_up(ending)])


def tanner_figure(check: Matrix, name: Text) -> Figure:
    caption = ["The Tanner graph of ", name, ": a square for each row, a circle for each column."]
    return Figure(tanner_picture(TannerGraph.of_matrix(check)), caption)


def library_figures(names: Container[str]) -> dict[str, Figure]:
    """The picture that illustrates each of these statements of the library, where there is one."""
    hamming = marked_up("the $[7, 4]$ Hamming code")

    def errors() -> Figure:
        code = evaluate("hamming(3, 2)")
        return error_figure(code, code.weights, hamming)

    def tanner() -> Figure:
        check = evaluate("hamming_check_matrix(3, 2)")
        return tanner_figure(check, ["a parity-check matrix of ", hamming])

    makers: dict[str, Callable[[], Figure]] = {
        "singleton": illustrations.singleton,
        "hamming_bound": illustrations.hamming_bound,
        "plotkin": illustrations.plotkin,
        "gilbert_varshamov": illustrations.gilbert_varshamov,
        "macwilliams": illustrations.macwilliams,
        "bhattacharyya_bound": errors,
        "graph_describes_the_code": tanner,
    }
    return {name: make() for name, make in makers.items() if name in names}
