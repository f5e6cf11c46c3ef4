"""A picture as TikZ, or as SVG."""

from __future__ import annotations

from codelemma._core.reports.backends.escaping import html_text, latex_text
from codelemma._core.reports.pictures.shapes import Circle, Label, Path, Picture, Rectangle, Shape

_TALLEST = 580
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_SCREEN_SCALE = 1.6  # pixels to the point, at which labels match the text around them


def _n(value: float) -> str:
    return f"{round(value, 2) + 0:g}"


def _baseline(label: Label) -> tuple[float, float]:
    drop = 0.33 * label.size
    return (label.x + drop, label.y) if label.upwards else (label.x, label.y - drop)


def _colours(shape: Shape) -> list[str | None]:
    return [shape.colour] if isinstance(shape, Path | Label) else [shape.fill, shape.outline]


def _tikz_shape(shape: Shape) -> str:
    if isinstance(shape, Path):
        points = " -- ".join(f"({_n(x)},{_n(y)})" for x, y in shape.points)
        dashes = ",dash pattern=on 3pt off 2pt" if shape.dashed else ""
        return rf"\draw[CL{shape.colour},line width={_n(shape.width)}pt{dashes}] {points};"
    if isinstance(shape, Label):
        text = latex_text(shape.text, breaks=False)
        text = rf"\textit{{{text}}}" if shape.italic else text
        text = rf"\texttt{{{text}}}" if shape.typed else text
        text += rf"\textsuperscript{{{latex_text(shape.power, False)}}}" if shape.power else ""
        x, y = _baseline(shape)
        options = f"anchor={_ANCHORS[shape.anchor]},text=CL{shape.colour}"
        font = rf"\fontsize{{{_n(shape.size)}}}{{{_n(shape.size)}}}\selectfont"
        options += ",rotate=90" * shape.upwards
        return rf"\node[{options}] at ({_n(x)},{_n(y)}) {{{font} {text}}};"
    paints = (("fill", shape.fill), ("draw", shape.outline))
    options = ",".join(f"{kind}=CL{colour}" for kind, colour in paints if colour)
    if isinstance(shape, Circle):
        form = f"circle[radius={_n(shape.radius)}pt]"
    else:
        form = f"rectangle +({_n(shape.width)},{_n(shape.height)})"
    return rf"\path[{options}] ({_n(shape.x)},{_n(shape.y)}) {form};"


def tikz(picture: Picture) -> str:
    colours = sorted({colour for shape in picture.shapes for colour in _colours(shape) if colour})
    scale = min(1, _TALLEST / max(picture.height, 1))
    options = f"x=1pt,y=1pt,scale={scale:.3f},transform shape,inner sep=0pt,line join=round"
    palette = [rf"\definecolor{{CL{colour}}}{{HTML}}{{{colour.upper()}}}%" for colour in colours]
    box = rf"\useasboundingbox (0,0) rectangle ({_n(picture.width)},{_n(picture.height)});"
    body = [box, *map(_tikz_shape, picture.shapes)]
    return "\n".join([*palette, rf"\begin{{tikzpicture}}[{options}]", *body, r"\end{tikzpicture}"])


def _svg_shape(shape: Shape, top: float) -> str:
    if isinstance(shape, Path):
        points = " ".join(f"{_n(x)},{_n(top - y)}" for x, y in shape.points)
        stroke = f'stroke="#{shape.colour}" stroke-width="{_n(shape.width)}"'
        dashes = ' stroke-dasharray="3 2"' if shape.dashed else ""
        return f'<polyline points="{points}" fill="none" {stroke}{dashes}/>'
    if isinstance(shape, Label):
        x, y = _baseline(shape)
        style = f'text-anchor="{shape.anchor}" font-size="{_n(shape.size)}" fill="#{shape.colour}"'
        style += ' font-style="italic"' * shape.italic
        style += ' font-family="Latin Modern Mono, Consolas, monospace"' * shape.typed
        style += f' transform="rotate(-90 {_n(x)} {_n(top - y)})"' * shape.upwards
        power = f'<tspan dy="-.5em" font-size="72%">{html_text(shape.power)}</tspan>'
        text = html_text(shape.text) + (power if shape.power else "")
        return f'<text x="{_n(x)}" y="{_n(top - y)}" {style}>{text}</text>'
    paint = f'fill="{"#" + shape.fill if shape.fill else "none"}"'
    paint += f' stroke="#{shape.outline}" stroke-width=".4"' if shape.outline else ""
    if isinstance(shape, Rectangle):
        size = f'width="{_n(shape.width)}" height="{_n(shape.height)}"'
        return f'<rect x="{_n(shape.x)}" y="{_n(top - shape.y - shape.height)}" {size} {paint}/>'
    return f'<circle cx="{_n(shape.x)}" cy="{_n(top - shape.y)}" r="{_n(shape.radius)}" {paint}/>'


def svg(picture: Picture) -> str:
    size = f'viewBox="-1 -1 {_n(picture.width + 2)} {_n(picture.height + 2)}"'
    size += f' width="{_n(picture.width * _SCREEN_SCALE)}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
        f'role="img" aria-label="{html_text(picture.description)}" stroke-linejoin="round" '
        'font-family="Latin Modern Roman, Times New Roman, serif">'
        + "".join(_svg_shape(shape, picture.height) for shape in picture.shapes)
        + "</svg>"
    )
