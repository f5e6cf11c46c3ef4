"""Whether a question gives marks for an answer that takes no work."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import islice, product

from codelemma._core.checkers.elaboration.terms import Number, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, operands, walk
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, member_at, size_of
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.reports.backends.terminal import as_text, one_line
from codelemma._core.reports.document import Math
from codelemma.grading.answers.answer_kinds import ALONE, Blank, KindName
from codelemma.grading.cells import points_text
from codelemma.grading.marking.answer_key import AnswerKey
from codelemma.grading.marking.condition_words import is_told
from codelemma.grading.marking.counterexamples import ClaimTask
from codelemma.grading.marking.proofs import ProofTask
from codelemma.grading.output.handouts import opening_blocks
from codelemma.grading.output.question_text import printed_values, question_blocks
from codelemma.grading.output.wording import bare_tex
from codelemma.grading.sheets.allowance import Allowance, Spent
from codelemma.grading.sheets.candidate_answers import lengths_among
from codelemma.grading.sheets.idle_values import NUMBERS, arbitrary_value, plain_values
from codelemma.grading.sheets.model_answers import recipes
from codelemma.grading.sheets.stream import Stream
from codelemma.grading.sheets.variants import Posed, Variant

Values = Mapping[str, Value]

_WORK = 400_000
_ARBITRARY = 24  # random answers that must all pass
_LITERALS = ("word", "matrix", "code", "polynomial", "element")
_SIZED = (sorts.WORD, sorts.MATRIX, sorts.CODE, sorts.INT)
# For these, 0 or 1 or a given may simply be the answer. It is trivial only if others pass too.
_SMALL = (*NUMBERS, KindName.ELEMENT, KindName.BOOL)


def trivial_pass(key: AnswerKey, variant: Variant, posed: Posed) -> str:
    """What earns marks, as in "the zero word earns full marks". Nothing, if none is found."""
    question = posed.question
    if question.kind == KindName.PROOF and isinstance(task := key.task(posed), ProofTask):
        return _trivial_proof(task)
    if question.slot.variables and isinstance(claim := key.task(posed), ClaimTask):
        return _trivial_counterexample(claim)
    earlier = key.earlier_models(variant, question)
    if question.kind in ALONE or earlier is None:
        return ""
    trial = _Trial(key, variant, posed, earlier)
    with suppress(Spent):
        if trial.passes_anything():
            return "any answer of the right form earns full marks"
        if what := trial.passing(question.conditions):
            return f"{what} earns full marks"
        for criterion in (each for each in question.rubric if each.points):
            if what := trial.passing_in_part(operands(criterion.formula)):
                points = f"{points_text(criterion.points)} of its {points_text(question.points)}"
                return f"{what} earns {points} points by the rubric"
    return ""


def _trivial_proof(task: ProofTask) -> str:
    if task.question.format == 1 and task.empty_proof:
        return f"the empty proof `{task.empty_proof}` earns full marks, as it would not in format 2"
    if not task.closed_alone:
        return ""
    used = ", ".join(dict.fromkeys(each.name for each in task.closed_alone.citations))
    return (
        f"the checker proves this with no steps{f', by {used}' * bool(used)}. An empty proof earns "
        "nothing, but one that is unlike the model and the rubric may go to a person"
    )


def _trivial_counterexample(task: ClaimTask) -> str:
    blanks, over = task.slot.variables, task.slot.alphabet
    for n in range(1, 9):
        plain = {b.name: next(plain_values(b.kind, over, [(n, n)]), ("", None))[1] for b in blanks}
        values = {name: value for name, value in plain.items() if value is not None}
        with suppress(InputError):
            outcome = task.runnable.judge(values) if len(values) == len(blanks) else None
            if outcome and outcome.status == "fails" and not outcome.error:
                return f"zero for {', '.join(values)} is a counterexample, and earns full marks"
    return ""


class _Trial:
    def __init__(self, key: AnswerKey, variant: Variant, posed: Posed, earlier: Values) -> None:
        self.sheet, self.variant, self.posed = key.sheet, variant, posed
        self.question, self.over = posed.question, posed.question.slot.alphabet
        self.model = key.model(variant, self.question.id).values
        self.frame = posed.frame(earlier)
        self.allowance = Allowance(self.question.givens, _WORK)

    def _holds(self, conditions: Sequence[Term], values: Values) -> bool:
        frame = {**self.frame, **values}
        with suppress(InputError):
            return all(self.allowance.value(each, frame) for each in conditions)
        return False

    def passes_anything(self) -> bool:
        stream, kinds = Stream("arbitrary"), {b.name: b.kind for b in self.question.slot.blanks}
        for _ in range(_ARBITRARY):
            values = {}
            for name, kind in kinds.items():
                if (
                    value := arbitrary_value(kind, self.over, self._shapes(name)[0], stream)
                ) is None:
                    return False
                values[name] = value
            if not self._holds(self.question.conditions, values):
                return False
        return True

    def passing(self, conditions: Sequence[Term]) -> str:
        """A trivial answer that meets the conditions, in all its parts or else in one."""
        names = {name for each in conditions for name in each.free_names}
        blanks = [blank for blank in self.question.slot.blanks if blank.name in names]
        groups = [blanks, *([blank] for blank in blanks if blanks[1:] and self.model)]
        for group in filter(None, groups):
            for chosen in islice(product(*map(self._candidates, group)), 64):
                values = {b.name: value for b, (_, value) in zip(group, chosen, strict=True)}
                if (
                    self._holds(conditions, {**self.model, **values})
                    and all(what or self._is_printed(value) for what, value in chosen)
                    and not self._is_the_only_one(conditions, group, values)
                ):
                    whats = [what or "a given value, copied back," for what, _ in chosen]
                    if not self.question.slot.blanks[1:]:
                        return whats[0]
                    pairs = zip(whats, values, strict=True)
                    return " with ".join(f"{what} as {name}" for what, name in pairs)
        return ""

    def passing_in_part(self, conditions: Sequence[Term]) -> str:
        """The same for a line of the rubric."""
        if not any(each.free_names & self.question.answer_sorts.keys() for each in conditions):
            return "any answer" * self._holds(conditions, {})
        numbers = (blank for blank in self.question.slot.blanks if blank.kind.name in NUMBERS)
        # A line such as `t = floor((d - 1)/2)` rewards a step, from whatever number it starts.
        is_a_step = any(self._is_determined(conditions, blank) for blank in numbers)
        return "" if is_a_step and not conditions[1:] else self.passing(conditions)

    def _is_the_only_one(
        self, conditions: Sequence[Term], group: list[Blank], found: Values
    ) -> bool:
        """Whether it is a number, or a constant, that has to be worked out like any other."""
        if all(blank.kind.name == KindName.POLYNOMIAL for blank in group):
            is_constant = all(len(getattr(v, "coefficients", ())) <= 1 for v in found.values())
            return is_constant and all(self._is_determined(conditions, b) for b in group)
        if any(blank.kind.name not in _SMALL for blank in group):
            return False
        if all(self._is_determined(conditions, blank) for blank in group):
            return True
        many = 256 if len(group) == 1 else 16
        ranges = [
            [
                *self._given(blank),
                *(islice(self.over, many) if blank.kind.has_field else range(many)),
            ]
            for blank in group
        ]
        others = (dict(zip(found, each, strict=True)) for each in islice(product(*ranges), 400))
        return not any(
            other != found and self._holds(conditions, {**self.model, **other})
            for other in (*others, {name: self.model.get(name, found[name]) for name in found})
        )

    def _is_determined(self, conditions: Sequence[Term], blank: Blank) -> bool:
        return any(is_only for _, is_only in recipes(self.question, blank.name, conditions))

    def _candidates(self, blank: Blank) -> list[tuple[str, Value]]:
        """Each with its name, which is empty for a value that may be given."""
        if blank.kind.name == KindName.BOOL:
            return []
        plain = plain_values(blank.kind, self.over, self._shapes(blank.name))
        return [*plain, *(("", value) for value in self._given(blank))]

    def _shapes(self, name: str) -> list[tuple[int, int]]:
        """The heights and lengths that the answer may have."""
        match self.model.get(name):
            case Word() as word:
                return [(1, len(word))]
            case Matrix() as matrix:
                return [(matrix.height, matrix.width), (1, matrix.width)]
            case Code() as code:
                return [(2, code.length)]
            case Permutation() as permutation:
                return [(1, permutation.degree)]
            case FiniteSet() | tuple() as items if size_of(items):
                first = member_at(items, 0)
                return [(1, len(first))] if isinstance(first, Word) else [(4, 4)]
            case _ if name not in self.model or self.question.answer_sorts[name].args:
                known = [value for sort in _SIZED for value in self._values_of(sort)]
                return [(n, n) for n in lengths_among(known)] or [(4, 4)]
        return [(4, 4)]

    def _given(self, blank: Blank) -> list[Value]:
        values = self._values_of(blank.kind.sort)
        if blank.kind.name == KindName.FACTORISATION:
            return [f for f in values if isinstance(f, Polynomial) and f.is_irreducible]
        if blank.kind.name == KindName.WORD:
            runs = (tuple(map(int, run)) for run in re.findall("[0-9]{3,}", self.question.slot.ask))
            values += [Word(self.over, run) for run in runs if max(run) < self.over.order]
        return values

    def _values_of(self, sort: Sort) -> list[Value]:
        values = []
        for term in (term for term in self._data if term.sort == sort):
            with suppress(InputError):
                values.append(self.question.givens.value(term, self.frame))
        return list(dict.fromkeys(values))

    @cached_property
    def _data(self) -> list[Term]:
        """The givens, and what is written out in them, in the question and in its conditions."""
        question, givens = self.question, self.question.givens
        printed = printed_values(self.sheet, question)
        roots = [*question.conditions, *printed]
        names = givens.beneath({n for term in roots for n in term.free_names}, givens.definitions)
        roots += [term for name, term in givens.definitions.items() if name in names]
        parts = (part for term in roots for part in walk(term))
        data = (
            part
            for part in parts
            if (isinstance(part, Variable) and givens.sorts.get(part.name) == part.sort)
            or isinstance(part, Number)
            or (is_call(part, *_LITERALS) and not part.free)
        )
        return [*dict.fromkeys([*printed, *data])]

    def _is_printed(self, value: Value) -> bool:
        if isinstance(value, LinearCode):
            written = (m for m in self._values_of(sorts.MATRIX) if isinstance(m, Matrix))
            forms = [m for m in written if _describes(m, value)]
            forms += [value.generator_matrix, value.check_matrix]
            if any(map(self._is_printed, forms)):
                return True
        if isinstance(value, Matrix) and value.height > 1 and all(map(self._is_printed, value)):
            return True
        for term in (term for term in self._data if is_call(term, "polynomial", "element")):
            if (
                is_told(term, self.question)
                and self.question.givens.value(term, self.frame) == value
            ):
                return True  # it may be spelt otherwise there, as `x^7 - 1` is
        typed = re.escape(_tight(one_line(Math(bare_tex(value)))))
        return bool(re.search(rf"(?<![\w^+]){typed}(?![\w^+])", self._page))

    @cached_property
    def _page(self) -> str:
        blocks = opening_blocks(self.sheet, self.variant) + question_blocks(self.sheet, self.posed)
        return _tight(as_text(blocks))


def _describes(matrix: Matrix, code: LinearCode) -> bool:
    forms = (LinearCode.generated_by, LinearCode.checked_by)
    return matrix.alphabet is code.alphabet and any(form(matrix) == code for form in forms)


def _tight(text: str) -> str:
    return re.sub(r" ?([+^]) ?", r"\1", " ".join(text.split()))
