"""The dossier on one code."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from codelemma._core.checkers.verdicts.results import Result
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.cosets import SlepianArray, SyndromeTable
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.compilations import topic_sections
from codelemma._core.reports.kinds.paper import Paper, Section
from codelemma._core.reports.kinds.report_data import ReportData
from codelemma._core.reports.notation import literals, values
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.typesetter import Notation

_LONGEST_PRINTED = 64  # past this length, the matrices of a code fill pages
_UNSETTLED = {
    "inapplicable": ("Statements that do not apply", "The assumption that is not met"),
    "undecided": ("Statements left undecided", "Why"),
}
_PROPERTIES = {"perfect": "Perfect", "mds": "MDS", "self_dual": "Self-dual", "cyclic": "Cyclic"}


@dataclass(frozen=True)
class CodeFacts:
    """What is known of the code. A part is None, or empty, where it was too large to compute."""

    info: CodeInfo
    dual_weights: Sequence[int] | None
    array: SlepianArray | SyndromeTable | None
    weight_figures: Sequence[doc.Figure]
    bound_figures: Sequence[doc.Figure]
    decoding_figures: Sequence[doc.Figure]


def parameters_math(code: Code, distance: int | None = None) -> doc.Math:
    form, size = ("[%s]", code.dimension) if isinstance(code, LinearCode) else ("(%s)", code.size)
    numbers = (literals.rational(n).tex for n in (code.length, size, distance) if n is not None)
    return doc.Math(form % ", ".join(numbers) + f"_{{{code.alphabet.order}}}")


def parameter_table(info: CodeInfo) -> doc.Table:
    measures = {
        "n": ("Length ", doc.Math("n")),
        "k": ("Dimension ", doc.Math("k")),
        "size": ("Words ", doc.Math("M")),
        "d": ("Minimum distance ", doc.Math("d")),
        "covering_radius": ("Covering radius ", doc.Math(r"\rho")),
        "linear": "Linear",
        **_PROPERTIES,
    }
    rows: list[list[doc.Text]] = [["Alphabet", values.value_math(info.code.alphabet)]]
    for name, title in measures.items():
        value = getattr(info, name)
        if isinstance(value, bool):
            rows.append([title, "yes" if value else "no"])
        elif value is not None:
            rows.append([title, values.value_math(value)])
        elif name in dict(info.too_large):
            rows.append([title, "too large to compute"])
    return doc.Table([], rows)


def enumerator(name: str, weights: Sequence[int]) -> doc.Math:
    """The sum of x^weight y^(length - weight), as the term `weight_enumerator` has it."""

    def term(weight: int, count: int) -> str:
        powers = (("x", weight), ("y", len(weights) - 1 - weight))
        monomial = " ".join(v if e == 1 else f"{v}^{{{e}}}" for v, e in powers if e)
        return monomial if count == 1 and monomial else f"{literals.rational(count).tex} {monomial}"

    terms = (term(weight, count) for weight, count in enumerate(weights) if count)
    return doc.Math(f"W_{{{name}}}(x, y) = {' + '.join(terms)}")


def _word(word: Word) -> doc.Math:
    return doc.Math(literals.row(word.alphabet, word.symbols).tex)


def array_table(array: SlepianArray | SyndromeTable) -> doc.Table:
    if isinstance(array, SlepianArray):
        top, *rows = ([*map(_word, row)] for row in array.rows)
        caption: doc.Text = "A Slepian array: codewords along the top, coset leaders down the side."
        return doc.Table(top, rows, "c" * len(top), caption)
    pairs = [[_word(syndrome), _word(leader)] for syndrome, leader in array.by_syndrome.items()]
    across = 2 if len(pairs) > 8 and array.check_matrix.width <= 16 else 1
    height = -(-len(pairs) // across)
    rows = [[cell for pair in pairs[i::height] for cell in pair] for i in range(height)]
    rows = [row + [doc.Math("")] * (2 * across - len(row)) for row in rows]
    caption = ["The syndrome table for ", doc.Math("H"), "."]
    return doc.Table(["Syndrome", "Coset leader"] * across, rows, "cc" * across, caption)


def _matrices(code: Code) -> list[doc.Block]:
    if not isinstance(code, LinearCode):
        return [doc.Heading("Words", 2), doc.Display(doc.Math(f"C = {literals.code(code).tex}"))]
    if code.length > _LONGEST_PRINTED:
        advice = "They are too large to print. `codelemma export` writes either."
        return [doc.Heading("Matrices", 2), doc.Paragraph(doc.with_code(advice))]
    return [
        doc.Heading("Matrices", 2),
        doc.Paragraph("A generator matrix in reduced echelon form, and a parity-check matrix:"),
        doc.Display(doc.Math(f"G = {literals.matrix(code.generator_matrix).tex},")),
        doc.Display(doc.Math(f"H = {literals.matrix(code.check_matrix).tex}.")),
    ]


def _code_section(facts: CodeFacts) -> Section:
    info = facts.info
    blocks: list[doc.Block] = [parameter_table(info), *map(doc.Paragraph, info.remarks)]
    blocks += [*_matrices(info.code), doc.Heading("Weights", 2)]
    counts = (("C", "the code", info.weights), (r"C^{\perp}", "its dual", facts.dual_weights))
    for name, noun, weights in counts[: 2 if info.linear else 1]:
        if weights is None:
            blocks.append(doc.Paragraph(f"The weights of {noun} are too large a job to count."))
        else:
            blocks.append(doc.Paragraph(f"The weight enumerator of {noun} is"))
            blocks.append(doc.Display(doc.Math(enumerator(name, weights).tex + ".")))
    blocks += facts.weight_figures
    if facts.bound_figures:
        blocks += [doc.Heading("Among the bounds", 2), *facts.bound_figures]
    tables = [array_table(facts.array)] if facts.array else []
    if tables or facts.decoding_figures:
        blocks += [doc.Heading("Decoding", 2), *tables, *facts.decoding_figures]
    return Section("1", "The code", [*blocks])


def _unsettled_row(result: Result) -> list[doc.Text]:
    name = doc.Styled("code", result.name)
    if result.unmet is None:
        return [name, doc.with_code(" ".join(result.remarks))]
    return [name, doc.Math(statement_blocks(result.statement, Notation())[1].tex(result.unmet))]


def dossier(data: ReportData, facts: CodeFacts, name: str) -> doc.Document:
    """`name` is the expression or the file that gave the code, if there is one."""
    paper = Paper(data, hidden=[facts.info.code], brief=True)
    settled = [each for each in data.chosen if each.result.verdict in ("holds", "fails")]
    sections = [_code_section(facts), *topic_sections(paper, settled, 2)]
    for verdict, (heading, cause) in _UNSETTLED.items():
        if results := [each.result for each in data.chosen if each.result.verdict == verdict]:
            table = doc.Table(["Statement", cause], [*map(_unsettled_row, results)])
            sections.append(Section(str(len(sections) + 1), heading, [table]))
    parameters = parameters_math(facts.info.code, facts.info.d)
    given = doc.Styled("code", name) if name else ""
    count = counted(len(data.chosen), "statement")
    introduction: doc.Text = [
        ["This dossier describes the ", parameters, " code", [" ", given] if name else ""],
        f", and runs {count} on it. It stands for the first code that a statement names.",
        f" {facts.info.rows_taken}" if facts.info.rows_taken else "",
    ]
    title: doc.Text = ["A dossier on the ", parameters, " code"]
    return doc.Document(title, paper.blocks(introduction, sections), given)
