"""A certificate as text for a terminal."""

from __future__ import annotations

import textwrap

from codelemma._core.checkers.existence.certificate import Cell, Certificate
from codelemma._core.checkers.existence.certificate_prose import claim, plain, sections
from codelemma.cli.output import coloured

_WIDTH = 100


def print_certificate(certificate: Certificate) -> None:
    if certificate.is_table:
        _print_table(certificate)
    else:
        for cell in certificate.cells:
            _print_cell(cell)


def _print_cell(cell: Cell) -> None:
    print(coloured(plain(claim(cell)), "bold"))
    for section in sections(cell):
        print(f"\n{section.heading}")
        for number, line in enumerate(section.lines, 1):
            grounds = [line.theorem] if line.theorem else []
            grounds += [f"step {used}" for used in line.uses]
            text = plain(line.text) + (f" [{', '.join(grounds)}]" if grounds else "")
            wrapper = textwrap.TextWrapper(_WIDTH, f"{number:3}. ", " " * 5, break_long_words=False)
            print(wrapper.fill(text))


def _print_table(table: Certificate) -> None:
    longest = max(cell.n for cell in table.cells)
    widths = {k: len(str(k)) for k in range(1, longest + 1)}
    for cell in table.cells:
        widths[cell.k or 0] = max(widths[cell.k or 0], len(cell.interval))
    rows = {n: f"{n:3}" for n in range(1, longest + 1)}
    for cell in table.cells:
        entry = cell.interval.rjust(widths[cell.k or 0] + 1)
        rows[cell.n] += entry if cell.is_settled else coloured(entry, "yellow")
    print(f"The best minimum distance of a linear [n, k] code over GF({table.cells[0].q})\n")
    print(coloured("n\\k" + "".join(str(k).rjust(w + 1) for k, w in widths.items()), "bold"))
    print("\n".join(rows.values()))
    print(f"\n{table.settled} of {len(table.cells)} cells are settled.")
