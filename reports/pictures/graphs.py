"""Tanner graphs, and the tree of results under a proof."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from codelemma._core.objects.codes.tanner import TannerGraph
from codelemma._core.reports.pictures import shapes
from codelemma._core.reports.pictures.shapes import GREY, PALETTE, Label, Path, tint

_ROW, _INDENT, _LONGEST_LABEL = 13, 16, 84


def tanner_picture(graph: TannerGraph) -> shapes.Picture:
    """Check nodes as squares, above the variable nodes as circles."""
    width = min(400, 34 * max(graph.variables, len(graph.checks), 1))
    radius = min(7, 0.42 * width / max(graph.variables, len(graph.checks), 1))
    low, high = radius, radius + min(110, 50 + 3 * graph.variables)
    variables = [width * (j + 0.5) / graph.variables for j in range(graph.variables)]
    checks = [width * (i + 0.5) / len(graph.checks) for i in range(len(graph.checks))]
    drawn: list[shapes.Shape] = [
        Path([(x, high - radius), (variables[j - 1], low + radius)], GREY, 0.4)
        for x, neighbours in zip(checks, graph.checks, strict=True)
        for j in sorted(neighbours)
    ]
    for j, x in enumerate(variables, 1):
        drawn.append(shapes.Circle(x, low, radius, tint(PALETTE[0], 0.12), PALETTE[0]))
        drawn.append(Label(x, low, str(j), size=1.15 * radius))
    for i, x in enumerate(checks, 1):
        corner, side = (x - radius, high - radius), 2 * radius
        drawn.append(shapes.Rectangle(*corner, side, side, tint(PALETTE[1], 0.12), PALETTE[1]))
        drawn.append(Label(x, high, str(i), size=1.15 * radius))
    return shapes.Picture(width, high + radius, drawn, "Tanner graph")


@dataclass(frozen=True)
class Branch:
    """One row of a tree, in reading order. A result with no proof is drawn hollow."""

    depth: int
    label: str
    verdict: str
    has_proof: bool


def tree_picture(branches: Sequence[Branch]) -> shapes.Picture:
    height = _ROW * len(branches)
    width = min(430, 60 + max(_INDENT * each.depth + 4.4 * len(each.label) for each in branches))
    edges: list[shapes.Shape] = []
    nodes: list[shapes.Shape] = []
    levels: dict[int, float] = {}
    for index, branch in enumerate(branches):
        x, y = 4 + _INDENT * branch.depth, height - _ROW * (index + 0.5)
        levels[branch.depth] = y
        if branch.depth:
            parent = x - _INDENT
            edges.append(Path([(parent, levels[branch.depth - 1]), (parent, y), (x, y)], GREY, 0.4))
        colour = shapes.VERDICT_COLOURS.get(branch.verdict, GREY)
        room = _LONGEST_LABEL - 4 * branch.depth
        label = branch.label if len(branch.label) <= room else branch.label[: room - 1] + "…"
        nodes.append(shapes.Circle(x, y, 2.8, colour if branch.has_proof else shapes.WHITE, colour))
        nodes.append(Label(x + 7, y, label, "start", 8.5))
        nodes.append(Label(width - 2, y, branch.verdict, "end", 8.5, colour))
    return shapes.Picture(width, height, edges + nodes, "The results that the proof rests on")
