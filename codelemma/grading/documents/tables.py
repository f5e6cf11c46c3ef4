"""How a table whose cells are known is written as plain text."""

from __future__ import annotations

import re
from collections.abc import Sequence

from codelemma.grading.documents.answer_tables import labelled
from codelemma.grading.documents.doubts import Doubt, doubted
from codelemma.grading.documents.headings import as_typed
from codelemma.grading.documents.layout import starts_with_label


def table(rows: Sequence[Sequence[str]]) -> str:
    """One row to a line, with tabs between the cells, unless it is a table of answers."""
    if answers := labelled([[as_typed(cell).strip() for cell in row] for row in rows]):
        return f"\n{answers}\n"
    lines = []
    for row in rows:
        cells = [re.sub(r"\s*\n\s*", "\n", cell.strip()) for cell in row]
        line = "\t".join(cells).strip()
        is_tall = any("\n" in cell for cell in cells)
        beside_label = len(cells) == 2 and "\n" not in cells[0]
        is_plain = not is_tall or beside_label or sum(map(bool, cells)) == 1
        side_by_side = sum(map(starts_with_label, cells)) > 1
        if side_by_side and not any(re.fullmatch(r"\D*\d+\w?\W*", cell) for cell in cells):
            lines += cells  # each cell is a whole answer, with its label
        elif side_by_side:
            lines.append(line + Doubt.FLOATING)
        else:
            lines.append(line if is_plain else doubted(line, Doubt.STACKED))
    return "\n" + "\n".join(lines) + "\n"
