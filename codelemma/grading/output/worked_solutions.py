"""The steps of a worked solution, read off the terms that lead to the model answer."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from codelemma._core.checkers.elaboration.construction import number, substitute
from codelemma._core.checkers.elaboration.terms import Aggregate, Call, Term, Use, Variable
from codelemma._core.checkers.elaboration.traversal import is_call
from codelemma._core.checkers.evaluation.frames import Frame, chosen
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.cyclotomy import cyclotomic_cosets, x_n_minus_one
from codelemma._core.objects.algebra.fields import as_field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.numbers import Rational
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.cosets import syndrome_table
from codelemma._core.objects.codes.symmetry import standard_form
from codelemma._core.objects.codes.symmetry.standard_form import AddRow, ScaleRow, SwapRows
from codelemma._core.objects.decoders.coset import decode_syndrome
from codelemma._core.objects.decoders.nearest import decode_nearest
from codelemma._core.objects.decoders.result import Decoding
from codelemma._core.reports.document import Block, Display, Items, Math, Paragraph, Text, listed
from codelemma._core.reports.notation.titles import typeset
from codelemma._core.reports.notation.typesetter import Notation
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.marking.witnesses import closest
from codelemma.grading.output.wording import bare_tex
from codelemma.grading.sheets.model_answers import recipes
from codelemma.grading.sheets.sheet import Question

_MOST_ENTRIES, _MOST_SYNDROMES = 200, 4096
_NEED_REDUCING = {"dim", "size", "generator_matrix", "check_matrix", "dual", "standard_form"}
_PLAIN = {"word", "matrix", "code", "polynomial", "element", "number", "neg", "at", "mod"}
_PLAIN |= {"in", "decoded", "length"}


class Working:
    def __init__(self, question: Question, frame: Frame) -> None:
        self.question, self.frame = question, frame
        self.notation = Notation({**question.givens.sorts, **question.answer_sorts})
        self.seen: set[object] = set()

    def blocks(self) -> tuple[list[Block], list[Block]]:
        """The steps that lead to the answer, and those that check one which was searched for."""
        question, conditions = self.question, self.question.conditions
        leads = list(question.model_terms.values())
        for name in () if leads else question.answer_sorts:
            leads += [expr for expr, _ in recipes(question, name, conditions)][:1]
        leads += [condition.args[1] for condition in conditions if is_call(condition, "in")]
        steps = [block for expr in leads for block in self._steps(expr, is_last=True)]
        for blank in question.slot.blanks:
            if blank.kind.name == KindName.FACTORISATION:
                steps += _factoring(chosen(self.frame, blank.name))
        return steps, [] if steps else [block for expr in conditions for block in self._steps(expr)]

    def _value(self, expr: Term) -> Value:
        return self.question.givens.value(expr, self.frame)

    def _is_new(self, key: object) -> bool:
        is_new = key not in self.seen
        self.seen.add(key)
        return is_new

    def _steps(self, expr: Term, is_last: bool = False) -> Iterator[Block]:
        expr = self.question.givens.unfolded(expr)
        if not self._is_new(expr):
            return
        for arg in expr.args:
            yield from self._steps(arg)
        if isinstance(expr, Call | Use | Aggregate):
            with suppress(InputError):  # a step that is too large is left out
                own = list(self._term(expr)) if isinstance(expr, Call) else []
                yield from own or self._evaluated(expr, is_last)

    def _evaluated(self, expr: Call | Use | Aggregate, is_last: bool) -> Iterator[Block]:
        name = expr.kind if isinstance(expr, Aggregate) else expr.name
        if name in _PLAIN or not (name.isidentifier() or (is_last and expr.free_names)):
            return
        value = self._value(expr)
        if isinstance(value, Word | Polynomial | Rational) and not isinstance(value, bool):
            known = {n: self._value(Variable(n, sort)) for n, sort in expr.free}
            filled = substitute(expr, {n: number(v) for n, v in known.items() if type(v) is int})
            sides = dict.fromkeys([*map(self.notation.tex, (expr, filled)), bare_tex(value)])
            yield Display(Math(" = ".join(sides)))

    def _term(self, expr: Call) -> Iterator[Block]:
        args = [self._value(arg) for arg in expr.args] if expr.name not in _PLAIN else []
        match expr.name, args:
            case "rref" | "rank" | "standard_form", [Matrix() as matrix]:
                yield from self._reduction(matrix)
            case name, [LinearCode() as code] if name in _NEED_REDUCING:
                yield from self._matrices(name, code, self.question.givens.unfolded(expr.args[0]))
            case "min_distance", [Code() as code]:
                yield from _distance(code)
            case "syndrome" | "*", [Matrix() as matrix, Word() as word]:
                times = rf"\cdot {bare_tex(word)}"
                dots = [Math(f"{bare_tex(r)} {times} = {bare_tex(r.dot(word))}") for r in matrix]
                yield Paragraph(["The syndrome has one symbol for each row: ", listed(dots), "."])
            case "nearest_codewords", [Code() as code, Word() as word] if self._is_new("decoding"):
                yield from _nearest(code, word)
            case "factors" | "is_irreducible", [Polynomial() as polynomial]:
                yield from _factoring(polynomial)
            case "divides", [Polynomial() as divisor, Polynomial() as whole] if divisor:
                quotient, rest = (Math(bare_tex(each)) for each in divmod(whole, divisor))
                task: Text = ["Dividing ", Math(bare_tex(whole)), " by ", Math(bare_tex(divisor))]
                yield Paragraph([task, " gives ", quotient, " and leaves ", rest, "."])
            case name, _ if name.startswith("decode_") and self._is_new("decoding"):
                if isinstance(decoding := self._value(expr), Decoding):
                    yield from _decoding(decoding)

    def _reduction(self, matrix: Matrix) -> Iterator[Block]:
        if matrix.height * matrix.width > _MOST_ENTRIES or not self._is_new(matrix):
            return
        stages = list(_stages(matrix))
        if stages:
            yield Paragraph("Reduce the rows, one column at a time.")
        for operations, reached in stages:
            said = "; ".join(map(str, operations))
            yield Paragraph(f"{said[0].upper()}{said[1:]}:")
            yield Display(Math(bare_tex(reached)))
        columns = listed(str(pivot + 1) for pivot in matrix.pivots)
        start = "The rank is" if stages else "The rows are in reduced echelon form. The rank is"
        yield Paragraph([f"{start} {matrix.rank}, with pivots in columns ", columns, "."])

    def _matrices(self, term: str, code: LinearCode, written: Term) -> Iterator[Block]:
        given, generates = code.generator_matrix, True
        if is_call(written, "span", "kernel"):
            rows = self._value(written.args[0])
            if isinstance(rows, Matrix):
                given, generates = rows, written.name == "span"
        elif term in ("dim", "size"):
            return
        elif given.height * given.width <= _MOST_ENTRIES and self._is_new((given, "shown")):
            yield Paragraph("The code has the generator matrix")
            yield Display(Math(bare_tex(given)))
        yield from self._reduction(given)
        crosses = term in (("check_matrix", "dual") if generates else ("generator_matrix",))
        is_printable = crosses and code.length <= 32 and given.kernel.height
        if is_printable and self._is_new((given, "kernel")):
            yield Paragraph(
                "Each column without a pivot gives a word that is orthogonal to these rows: put 1 "
                "in that position, and the negatives of the column's entries at the pivots."
            )
            yield Display(Math(bare_tex(given.kernel)))


def _stages(matrix: Matrix) -> Iterator[tuple[list[standard_form.Operation], Matrix]]:
    """Gauss-Jordan elimination: the operations for each pivot, and the matrix after them."""
    field = as_field(matrix.alphabet, "Row reduction")
    for top, column in enumerate(matrix.pivots):
        found = next(i for i in range(top, matrix.height) if matrix.rows[i][column])
        done: list[standard_form.Operation] = [] if found == top else [SwapRows(top + 1, found + 1)]
        entries = [row[column] for row in standard_form.apply_operations(done, matrix).rows]
        if entries[top] != 1:
            done.append(ScaleRow(field[field.inv(entries[top])], top + 1))
        for other, entry in enumerate(entries):
            if other != top and entry:
                done.append(AddRow(field[field.neg(entry)], top + 1, other + 1))
        matrix = standard_form.apply_operations(done, matrix)
        if done:
            yield done, matrix


def _distance(code: Code) -> Iterator[Block]:
    if isinstance(code, LinearCode) and code.length <= 32:
        counts = [Math(f"A_{{{i}}} = {count}") for i, count in enumerate(code.weights) if count]
        opening = "The code is linear, so weights suffice. Counting gives "
        yield Paragraph([opening, listed(counts), "."])
    distance = code.min_distance
    yield Paragraph(f"The minimum distance is {distance}: {closest(code)}, and no two are closer.")


def _nearest(code: Code, word: Word) -> Iterator[Block]:
    if isinstance(code, LinearCode) and code.size > 8 and code.dual.size <= _MOST_SYNDROMES:
        yield Paragraph("Decode by syndromes, with the parity-check matrix")
        yield Display(Math(bare_tex(code.check_matrix)))
        yield from _decoding(decode_syndrome(syndrome_table(code.check_matrix), word))
    else:
        yield from _decoding(decode_nearest(code, word))


def _decoding(decoding: Decoding) -> Iterator[Block]:
    outcome = str(decoding).rpartition("\n")[2]
    yield Items.numbered(map(typeset, [*decoding.steps, outcome]))


def _factoring(polynomial: Polynomial) -> Iterator[Block]:
    if len(polynomial.coefficients) < 2:
        return
    field, degree = polynomial.field, polynomial.degree
    if degree % field.characteristic and polynomial == x_n_minus_one(field, degree):
        cosets = cyclotomic_cosets(field.order, degree)
        sets = listed(Math(rf"\{{{', '.join(map(str, coset))}\}}") for coset in cosets)
        opening = f"The cyclotomic cosets of {field.order} modulo {degree} are "
        ending = ". Each gives one irreducible factor, whose degree is its size."
        yield Paragraph([opening, sets, ending])
    rest = polynomial
    *smaller, last = [factor for factor, power in polynomial.factors for _ in range(power)]
    for factor in smaller:
        yield Display(Math(f"{bare_tex(rest)} = ({bare_tex(factor)})({bare_tex(rest // factor)})"))
        rest //= factor
    reason = f"no polynomial of degree 1 to {last.degree // 2} divides it"
    if last.degree < 4:
        reason = "it has no root" if last.degree > 1 else "it is linear"
    yield Paragraph([Math(bare_tex(rest)), f" is irreducible: {reason}."])
