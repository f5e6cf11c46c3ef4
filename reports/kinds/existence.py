"""Certificates of existence: a cell as a short proof, and a table as a coloured grid."""

from __future__ import annotations

from collections import Counter

from codelemma._core.checkers.existence import certificate_prose
from codelemma._core.checkers.existence.certificate import Cell, Certificate
from codelemma._core.reports import document as doc
from codelemma._core.reports.pictures import shapes
from codelemma._core.reports.pictures.shapes import GREY, WHITE, Label, Rectangle

_SIDE = 14.0
# By the gap between the bounds: darker as it widens, so the grid also reads without colour.
_SHADES = {
    "settled": shapes.tint(shapes.PALETTE[2], 0.18),
    "bounds 1 apart": shapes.tint(shapes.PALETTE[4], 0.45),
    "further apart": shapes.tint(shapes.PALETTE[1], 0.6),
}


def certificate_document(certificate: Certificate) -> doc.Document:
    if certificate.is_table:
        field = doc.Math(rf"\mathbb{{F}}_{{{certificate.cells[0].q}}}")
        return doc.Document(["The best linear codes over ", field], table_blocks(certificate))
    proofs = [block for cell in certificate.cells for block in proof_blocks(cell)]
    return doc.Document("Is there such a code?", proofs)


def _text(sentence: str) -> doc.Text:
    return [doc.Math(part) if i % 2 else part for i, part in enumerate(sentence.split("$"))]


def proof_blocks(cell: Cell) -> list[doc.Block]:
    claim = _text(certificate_prose.claim(cell))
    blocks: list[doc.Block] = [doc.Paragraph([doc.Styled("strong", "Claim. "), claim])]
    for section in certificate_prose.sections(cell):
        blocks += [doc.Heading(section.heading, 3), doc.Items.numbered(map(_line, section.lines))]
    return blocks


def _line(line: certificate_prose.Line) -> doc.Text:
    if not line.theorem:
        return _text(line.text)
    grounds: list[doc.Text] = ["(", doc.Styled("code", line.theorem)]
    if line.uses:
        steps = "steps" if line.uses[1:] else "step"
        grounds += [f", from {steps} ", doc.listed(map(str, line.uses))]
    return [_text(line.text), " ", doc.Styled("quiet", [grounds, ")"])]


def table_blocks(table: Certificate) -> list[doc.Block]:
    summary = (
        "Each cell gives the greatest minimum distance of a linear $[n, k]$ code. "
        f"Of the {len(table.cells)} cells, {table.settled} are settled: a code reaches the "
        "distance shown, and an argument rules out more. Any other cell has its upper bound "
        "above its lower bound."
    )
    cited = (certificate_prose.theorems(cell.argument) for cell in table.cells)
    uses = Counter(theorem for theorems in cited for theorem in sorted(theorems))
    rows = [(doc.Styled("code", theorem), str(count)) for theorem, count in uses.most_common()]
    return [
        doc.Paragraph(_text(summary)),
        doc.Figure(grid(table)),
        doc.Heading("What the upper bounds rest on", 3),
        doc.Table(["Theorem", "Cells that use it"], rows, "lr"),
    ]


def grid(table: Certificate) -> shapes.Picture:
    """Length runs down and dimension across. The key lies in the empty corner."""
    longest = max(cell.n for cell in table.cells)
    left, bottom = 2 * _SIDE, 2 * _SIDE
    top, shades = bottom + longest * _SIDE, list(_SHADES.values())
    drawn: list[shapes.Shape] = [
        Label(4, (top + bottom) / 2, "n", italic=True, size=10),
        Label(left + longest * _SIDE / 2, 5, "k", italic=True, size=10),
    ]
    for i in range(1, longest + 1):
        drawn.append(Label(left - 3, top - (i - 0.5) * _SIDE, str(i), "end", 7, GREY))
        drawn.append(Label(left + (i - 0.5) * _SIDE, bottom - 7, str(i), size=7, colour=GREY))
    for cell in table.cells:
        x, y = left + ((cell.k or 1) - 1) * _SIDE, top - cell.n * _SIDE
        drawn.append(Rectangle(x, y, _SIDE, _SIDE, shades[min(cell.upper - cell.lower, 2)], WHITE))
        entries = {0.5: cell.lower} if cell.is_settled else {0.27: cell.lower, 0.73: cell.upper}
        for height, value in entries.items():
            size = 7.5 if cell.is_settled else 6
            drawn.append(Label(x + _SIDE / 2, y + height * _SIDE, str(value), size=size))
    key = left + max(longest - 7, 4) * _SIDE
    for row, (meaning, shade) in enumerate(_SHADES.items(), 1):
        drawn.append(Rectangle(key, top - row * _SIDE + 2, _SIDE - 4, _SIDE - 4, shade))
        drawn.append(Label(key + _SIDE, top - (row - 0.5) * _SIDE, meaning, "start"))
    description = f"Bounds on the minimum distance for each length to {longest} and each dimension"
    return shapes.Picture(key + 7 * _SIDE, max(top, bottom + 3 * _SIDE), drawn, description)
