"""Bar charts and curves."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from codelemma._core.reports.pictures import shapes

_LEFT, _BOTTOM, _WIDTH, _HEIGHT = 46, 30, 280, 130
_LEGEND_ROW = 12


@dataclass(frozen=True)
class Series:
    """A curve, or with `marks` separate points. On a logarithmic axis, y is a power of ten."""

    name: str
    points: Sequence[shapes.Point]
    dashed: bool = False
    marks: bool = False


def _ticks(low: float, high: float, whole: bool) -> list[float]:
    """Round numbers from at most `low` to at least `high`."""
    high = high if high > low else low + 1
    rough = (high - low) / 7
    unit = 10.0 ** math.floor(math.log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    step = max(step, 1) if whole else step
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [i * step for i in range(first, last + 1)]


def _scale(low: float, high: float, start: float, length: float) -> Callable[[float], float]:
    return lambda value: start + (value - low) / (high - low) * length


def _numeral(value: float) -> str:
    return f"{value:.10g}".replace("-", "−")


def _frame(
    ticks: Sequence[float], x_label: str, y_label: str, base: int | None
) -> tuple[list[shapes.Shape], Callable[[float], float]]:
    """The axes, with the levels of the upright one ruled across."""
    y = _scale(ticks[0], ticks[-1], _BOTTOM, _HEIGHT)
    drawn: list[shapes.Shape] = []
    for tick in ticks:
        drawn.append(shapes.Path([(_LEFT, y(tick)), (_LEFT + _WIDTH, y(tick))], shapes.FAINT, 0.4))
        text, power = (str(base), _numeral(tick)) if base else (_numeral(tick), "")
        drawn.append(shapes.Label(_LEFT - 4, y(tick), text, "end", power=power))
    corner = [(_LEFT, _BOTTOM + _HEIGHT), (_LEFT, _BOTTOM), (_LEFT + _WIDTH, _BOTTOM)]
    across = shapes.Label(_LEFT + _WIDTH / 2, 5, x_label, size=9)
    upright = shapes.Label(6, _BOTTOM + _HEIGHT / 2, y_label, size=9, upwards=True)
    return [*drawn, shapes.Path(corner, shapes.GREY), across, upright], y


def _legend(names: Sequence[str]) -> list[tuple[shapes.Point, shapes.Label]]:
    """Where each key starts, and its name. The keys run in rows above the chart."""
    places, x, row = [], 0.0, 0
    for name in names:
        needed = 29 + 4 * len(name) + 3 * name.count("m")
        if x and x + needed > _WIDTH + 20:
            x, row = 0, row + 1
        places.append((_LEFT + x, row, name))
        x += needed
    keys = [(x, _BOTTOM + _HEIGHT + _LEGEND_ROW * (row + 1 - r), name) for x, r, name in places]
    return [((x, y), shapes.Label(x + 18, y, name, "start")) for x, y, name in keys]


def _picture(drawn: list[shapes.Shape], description: str) -> shapes.Picture:
    top = max(shape.y for shape in drawn if isinstance(shape, shapes.Label))
    return shapes.Picture(_LEFT + _WIDTH + 20, top + 7, drawn, description)


def bar_chart(
    labels: Sequence[str],
    series: Sequence[tuple[str, Sequence[float]]],
    x_label: str = "",
    y_label: str = "",
    logarithmic: bool = False,
) -> shapes.Picture:
    """One group of bars for each label. The values are from 0; a series may be unnamed."""
    heights = [
        [(math.log10(v) if logarithmic else v) if v > 0 else None for v in values]
        for _, values in series
    ]
    top = max((h for row in heights for h in row if h is not None), default=1)
    whole = logarithmic or all(h is None or h == int(h) for row in heights for h in row)
    ticks = _ticks(0, top, whole)
    if logarithmic:  # room below 10^0, so that a count of one has a bar
        ticks.insert(0, -ticks[-1] / 14)
    drawn, y = _frame(ticks, x_label, y_label, 10 if logarithmic else None)
    drawn = drawn[2:] if logarithmic else drawn
    slot = _WIDTH / max(len(labels), 1)
    bar = min(slot * 0.76 / max(len(series), 1), 26)
    room = math.ceil((4.3 * max(map(len, labels), default=0) + 4) / slot)
    every = next((step for step in (1, 2, 4, 5, 10, 20, 50, 100) if step >= room), room)
    for i, label in enumerate(labels):
        middle = _LEFT + slot * (i + 0.5)
        drawn += [shapes.Label(middle, _BOTTOM - 8, label)] if i % every == 0 else []
        for j, row in enumerate(heights):
            if (value := row[i]) is not None:
                x = middle + bar * (j - len(series) / 2)
                drawn.append(shapes.Rectangle(x, _BOTTOM, bar, y(value) - _BOTTOM, _colour(j)))
    named = [(j, name) for j, (name, _) in enumerate(series) if name]
    for (j, _), ((x, level), text) in zip(named, _legend([name for _, name in named]), strict=True):
        drawn += [shapes.Rectangle(x + 4, level - 3.5, 9, 7, _colour(j)), text]
    return _picture(drawn, f"Bar chart of {y_label} against {x_label}")


def counted_bars(panels: Sequence[tuple[str, Sequence[int]]], x_label: str) -> shapes.Picture:
    """Small charts side by side, to one scale. Each bar bears its count, so none needs an axis."""
    slot, gap, floor, tallest = 17, 40, 24, 56
    unit = tallest / max(count for _, counts in panels for count in counts)
    drawn: list[shapes.Shape] = []
    left = 0
    for index, (name, counts) in enumerate(panels):
        right = left + slot * len(counts)
        for i, count in enumerate(counts):
            x = left + slot * (i + 0.5)
            drawn.append(shapes.Label(x, floor - 7, str(i), size=8.5))
            if count:
                drawn.append(shapes.Rectangle(x - 5.5, floor, 11, count * unit, _colour(index)))
                top = floor + count * unit + 6
                drawn.append(shapes.Label(x, top, str(count), size=9, colour=_colour(index)))
        drawn.append(shapes.Path([(left, floor), (right, floor)], shapes.GREY))
        for y, text in ((5, x_label), (floor + tallest + 20, name)):
            drawn.append(shapes.Label((left + right) / 2, y, text, size=8.5, colour=shapes.GREY))
        left = right + gap
    return shapes.Picture(left - gap, floor + tallest + 26, drawn, f"Bar charts by {x_label}")


def _colour(index: int) -> str:
    return shapes.PALETTE[index % len(shapes.PALETTE)]


def line_chart(
    series: Sequence[Series],
    x_label: str,
    y_label: str,
    base: int | None = None,
    top: float | None = None,
) -> shapes.Picture:
    """Curves on shared axes, of which the upright one reaches `top`, if that is given.

    With a `base`, each y is an exponent of it.
    """
    xs, ys = ([point[i] for each in series for point in each.points] or [0] for i in (0, 1))
    ys += [] if top is None else [top]
    across = _ticks(min(xs), max(xs), all(value == int(value) for value in xs))
    drawn, y = _frame(_ticks(min(ys), max(ys), bool(base)), x_label, y_label, base)
    x = _scale(across[0], across[-1], _LEFT, _WIDTH)
    for tick in across:
        drawn.append(shapes.Path([(x(tick), _BOTTOM), (x(tick), _BOTTOM - 2.5)], shapes.GREY))
        drawn.append(shapes.Label(x(tick), _BOTTOM - 9, _numeral(tick)))
    keys = _legend([each.name for each in series])
    for index, each in enumerate(series):
        points = [(x(a), y(b)) for a, b in each.points]
        (left, level), name = keys[index]
        if each.marks:
            for point in (*points, (left + 7, level)):
                drawn.append(shapes.Circle(*point, 3.8, shapes.WHITE))
                drawn.append(shapes.Circle(*point, 2.6, shapes.INK))
        else:
            for path in filter(None, (points, [(left, level), (left + 14, level)])):
                drawn.append(shapes.Path(path, _colour(index), 1, each.dashed))
        drawn.append(name)
    return _picture(drawn, f"Graph of {y_label} against {x_label}")
