"""The sections of a dossier that describe the code. Unless it is `full`, long parts are cut."""

from __future__ import annotations

import math

from codelemma._core.objects.algebra.fields import Field, polynomial_text
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.cosets import SyndromeTable
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import code_maths
from codelemma._core.reports.kinds.code_facts import CodeFacts
from codelemma._core.reports.kinds.code_maths import LINE
from codelemma._core.reports.maths import layout
from codelemma._core.reports.notation import literals

_LONGEST_PRINTED = 64  # past this length, the matrices of a code fill pages
_TALLEST_MATRIX, _MOST_WORDS, _ROWS_OF_WORDS = 16, 64, 8


def _paragraph(text: str) -> doc.Paragraph:
    return doc.Paragraph(doc.marked_up(text))


def _field_note(code: Code) -> list[doc.Block]:
    field = code.alphabet
    if not isinstance(field, Field) or field.degree == 1:
        return []
    modulus = literals.powers(polynomial_text([*map(str, field.modulus)], "a"))
    return [_paragraph(rf"Symbols are written in terms of $\mathrm{{a}}$, where ${modulus} = 0$.")]


def _cyclic_note(facts: CodeFacts) -> list[doc.Block]:
    info, form = facts.info, facts.cyclic_form
    if info.cyclic is not False:
        return []
    if not info.linear:
        return [_paragraph("Only a linear code counts as cyclic or self-dual here.")]
    opening = "The code is not cyclic as it stands"
    if form is None:
        return [_paragraph(f"{opening}. An equivalent code may be: the search is too large.")]
    if form.generator is None or form.isometry is None:
        changes = "reordering" if info.q == 2 else "reordering and scaling"
        return [_paragraph(f"{opening}, and no {changes} of its positions makes it so.")]
    order = ", ".join(map(str, form.isometry.positions.images))
    factors, scaled = form.isometry.multipliers, ""
    if set(factors.symbols) != {1}:
        symbols = ", ".join(literals.symbol(factors.alphabet, each) for each in factors.symbols)
        scaled = f", and then multiplying them by ${symbols}$,"
    generator = code_maths.polynomial_tex(form.generator, 2 * LINE)
    return [
        _paragraph(
            f"{opening}, but it is equivalent to a cyclic code. Taking its positions in the order "
            f"{order}{scaled} gives the one with generator polynomial ${generator}$."
        )
    ]


def _words(code: Code, full: bool) -> list[doc.Block]:
    if full:
        return [doc.Display(doc.Math(f"C = {literals.code(code).tex}"))]
    words = [code_maths.word_math(code.at(i)) for i in range(min(code.size, _MOST_WORDS))]
    across = int(LINE / (max(layout.width(each.tex) for each in words) + 1))
    if not across:
        return [_paragraph("Its words are too long to print.")]
    shown = words[: _ROWS_OF_WORDS * across]
    opening = "Its words are:" if len(shown) == code.size else f"Its first {len(shown)} words are:"
    rows = [shown[start : start + across] for start in range(0, len(shown), across)]
    padded = [[*row, *[""] * (len(rows[0]) - len(row))] for row in rows]
    return [doc.Paragraph(opening), doc.Table([], padded)]


def _matrix_tex(matrix: Matrix, full: bool) -> str | None:
    if full or not matrix.height:
        return literals.matrix(matrix).tex
    if matrix.height > _TALLEST_MATRIX:
        return None
    cells = [[literals.symbol(matrix.alphabet, entry) for entry in row] for row in matrix.rows]
    grid = literals.grid(cells)
    return grid.tex if grid else None


def _matrices(code: LinearCode, full: bool) -> list[doc.Block]:
    matrices = {}
    if code.length <= _LONGEST_PRINTED:
        matrices = {"G": code.generator_matrix, "H": code.check_matrix}
    nouns = {"G": "generator matrix", "H": "parity-check matrix"}
    shown = {name: tex for name, each in matrices.items() if (tex := _matrix_tex(each, full))}
    left_out = [noun for name, noun in nouns.items() if name not in shown]
    advice: doc.Text = ""
    if left_out:
        what = "Its matrices are" if left_out[1:] else f"A {left_out[0]} is"
        them = "them" if left_out[1:] else "it"
        advice = doc.with_code(f"{what} too large to print; `codelemma export` writes {them}. ")
    if not shown:
        return [doc.Paragraph(advice)]
    formulas = [f"{name} = {tex}" for name, tex in shown.items()]
    if sum(map(layout.width, formulas)) < LINE - 2:
        formulas = [r",\qquad ".join(formulas)]
    displays = (each + ("." if each is formulas[-1] else ",") for each in formulas)
    named = doc.listed([f"a {nouns[name]} ", doc.Math(name)] for name in shown)
    opening = doc.Paragraph([advice, "The code has ", named, ":"])
    return [opening, *(doc.Display(doc.Math(each)) for each in displays)]


def _weights(facts: CodeFacts, full: bool) -> list[doc.Block]:
    counts = {"C": facts.info.weights, r"C^{\perp}": facts.dual_weights}
    if not any(counts.values()):
        return [_paragraph("The code is too large for its weights to be counted.")]
    dual = r" The dual code is $C^{\perp}$." if facts.dual_weights else ""
    blocks: list[doc.Block] = [
        _paragraph(
            "In the weight enumerator $W_C(x, y)$, the coefficient of $x^i y^{n - i}$ counts the "
            f"codewords with $i$ non-zero symbols.{dual}"
        ),
    ]
    room = math.inf if full else 3 * LINE
    blocks += [doc.Display(code_maths.enumerator(n, w, room)) for n, w in counts.items() if w]
    return [*blocks, *facts.weight_figures]


def description(facts: CodeFacts, full: bool) -> list[doc.Block]:
    info, code = facts.info, facts.info.code
    rows = code_maths.parameter_table(info).rows
    return [
        doc.Table([], code_maths.side_by_side(rows, 2)),
        *map(doc.Paragraph, info.remarks),
        *_field_note(code),
        *_cyclic_note(facts),
        *(_matrices(code, full) if isinstance(code, LinearCode) else _words(code, full)),
        *_weights(facts, full),
    ]


def decoding(facts: CodeFacts) -> list[doc.Block]:
    """Nothing, for a code with neither a table nor a picture."""
    if facts.array is None:
        return [*facts.decoding_figures]
    method = "find the word in the array, and take the codeword at the top of its column"
    if isinstance(facts.array, SyndromeTable):
        method = "subtract the coset leader that has the same syndrome, $H y^{T}$"
    opening = _paragraph(f"To decode a received word $y$, {method}.")
    return [opening, code_maths.array_table(facts.array), *facts.decoding_figures]
