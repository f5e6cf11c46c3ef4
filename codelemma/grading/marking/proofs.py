"""Marking a proof. The claim is the author's: a student supplies only the steps."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import takewhile

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_module, parse_proof, parse_statement
from codelemma._core.checkers.syntax.sentences.moves import Prose
from codelemma._core.checkers.tactics.proof_report import ProofOptions, ProofReport, StepReport
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import InputError
from codelemma.grading import marks
from codelemma.grading.marking.counterexamples import counterexample_to
from codelemma.grading.marking.written_proofs.exercise import Exercise
from codelemma.grading.marking.written_proofs.lines import Line, calculations, labels_in, lines_of
from codelemma.grading.marking.written_proofs.milestones import Reach, outline, reached
from codelemma.grading.marking.written_proofs.substance import carries_the_goal, is_empty
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.posed_statements import cited, is_circular
from codelemma.grading.sheets.sheet import Question

_BLOCK = re.compile(r"^\s*(?:theorem|lemma|example|misprint|define|axiom)\s+\w+", re.MULTILINE)
_FAULTS_SHOWN = 8
_EFFORT = 0.04  # enough for the small cases, where an author's slip shows
_EMPTY_PROOFS = ("qed", "qed by arithmetic", "qed by algebra", "qed by computation")
_SAID = {Reach.MET: "Met", Reach.IN_DOUBT: "In doubt", Reach.MISSED: "Not met"}


def read_proof(text: str) -> tree.Proof:
    """Keyword steps may have a word processor's capitals and full stops. Sentences need theirs."""
    text = "\n".join("" if line.strip().startswith("```") else line for line in text.split("\n"))
    bare = re.sub(r"(?im)^([ \t]*)(proof|qed)\b[.:]?", lambda m: m[1] + m[2].lower(), text)
    bare = re.sub(r"(?m)^[ \t]*(Have|Let|Case|Suppose|Fix|Obtain)\b", lambda m: m[0].lower(), bare)
    bare = re.sub(r"(?m)(?<=[a-z)])\.[ \t]*$", "", bare.replace("$", ""))
    with suppress(InputError):
        if not isinstance(steps := _steps(bare), Prose):
            return steps
    return _steps(text)


def _steps(text: str) -> tree.Proof:
    """A statement that is copied above the steps is passed over, altered or not."""
    try:
        return parse_proof(text)
    except InputError:
        blocks: list[object] = []
        with suppress(InputError):
            blocks += parse_module(text).blocks if _BLOCK.search(text) else [parse_statement(text)]
        proofs = [block.proof for block in blocks if isinstance(block, tree.Statement)]
        if proofs[1:] and None in proofs:
            raise InputError("A proof cannot add lemmas of its own.") from None
        if len(blocks) == 1 and proofs and proofs[0]:
            return proofs[0]
        raise


class ProofTask:
    def __init__(self, statement: Statement, question: Question, scope: Scope) -> None:
        self.statement, self.question, self.scope = statement, question, scope
        self.model, self.exercise = question.model, Exercise(statement, scope)
        self._circular: dict[str, bool] = {}

    @cached_property
    def fault(self) -> str:
        """Nobody should be asked to prove what is false, or be allowed to cite it."""
        question, allow = self.question, sorted(self.question.allow or ())
        names = (n for n in (*allow, *sorted(question.background)) if n in self.scope.statements)
        own = {f"`{name}`": self.scope.statement(name) for name in names}
        own["The statement"] = self.statement
        for number, each in enumerate(question.rubric, 1):
            own[f"Milestone {number}"] = self.exercise.claiming(each.formula)
        for what, statement in own.items():
            if found := counterexample_to(statement, self.scope, _EFFORT)[1]:
                return f"{what} is false{f' for {found.paste}' if found.variables else ''}."
        stating = filter(self.exercise.is_stated_by, allow if question.format > 1 else ())
        return next(
            (f"`{name}` is the claim itself, so it cannot be allowed." for name in stating), ""
        )

    @cached_property
    def empty_proof(self) -> str:
        """A proof of no steps that checks even without the closer, if there is one."""
        return next((t for t in _EMPTY_PROOFS if self._unaided(parse_proof(t)).valid), "")

    @cached_property
    def closed_alone(self) -> ProofReport | None:
        """The check of an empty proof, if it is valid."""
        options = ProofOptions(holds_back=False)  # as it does not after any idle line
        texts = "qed", "qed by algebra, computation"
        reports = (self._aided(parse_proof(text), options) for text in texts)
        return next((report for report in reports if report.valid), None)

    def _in_keywords(self, written: tree.Proof) -> tree.Proof:
        allow = self.question.allow
        allowed = None if allow is None else allow | self.question.background
        return self.exercise.in_keywords(written, allowed)

    def _unaided(self, steps: tree.Proof) -> ProofReport:
        """As a sheet in format 1 has always been marked."""
        allow, largest = self.question.allow, self.question.largest_step
        options = ProofOptions(allow, largest, background=frozenset(), closes=False)
        return self.exercise.checked(steps, options)

    def _aided(self, steps: tree.Proof, options: ProofOptions) -> ProofReport:
        """A result that begs the question leaves the background as soon as a proof uses it."""
        question = self.question
        while True:
            background = question.background - {n for n, bad in self._circular.items() if bad}
            allowed = None if question.allow is None else question.allow | background
            options = replace(
                options, allowed=allowed, largest_step=question.largest_step, background=background
            )
            report = self.exercise.checked(steps, options)
            used = [each.name for each in report.citations if each.name in background]
            if not [*filter(self._is_circular, used)]:
                return report

    def _is_circular(self, name: str) -> bool:
        if name not in self._circular:
            is_stated = any(each.is_stated_by(name) for each in self.exercise.each_claim)
            self._circular[name] = is_stated or is_circular(name, self.statement, self.scope)
        return self._circular[name]

    def mark(self, text: str, points: Fraction) -> Mark:
        """Only a false line, an empty proof and a circular one earn nothing unseen."""
        from codelemma._core.checkers.verdicts.examination import refuter

        written, question = read_proof(text), self.question
        if self.fault:
            return marks.sheet_fault(self.fault)
        steps = self._in_keywords(written)
        if question.format == 1 and steps == written:
            report = self._unaided(steps)
            if report.valid and not self._unlisted(report):
                return marks.right(points)
        names = cited(steps, self.scope) - labels_in(steps, self.statement)
        for name in sorted(names.difference(question.allow or ())):
            if self.exercise.is_stated_by(name):
                return _circular(name)
        report = self._aided(steps, ProofOptions(refute=refuter))
        # What is false after a line that could not be read may be false for want of that line.
        read = takewhile(lambda step: step.fault != "malformed", report.faults)
        if false := [step for step in read if step.fault == "false"]:
            return marks.wrong("\n".join(map(_said, false[:_FAULTS_SHOWN])), "A false step")
        if any(step.fault == "malformed" for step in report.faults):
            return marks.review(" ".join(["The checker cannot settle this.", *_gaps(report)]))
        lines = lines_of(self.exercise, steps, report)
        shown = [*lines, *calculations(self.exercise, steps, lines)]
        if is_empty(self.exercise, steps, lines) and not self._has_a_milestone(shown):
            if len([*steps.all_reasons()]) < len([*written.all_reasons()]):
                return marks.review("The only argument here is a reason in words.")
            said = "This proof gives no argument: its lines say only what is given or claimed."
            return marks.wrong(said, "No argument")
        if not report.valid:
            return self._mark_with_gaps(report, shown, points)
        if unlisted := self._unlisted(report):
            for name in filter(self._is_circular, unlisted):
                return _circular(name)
            listed = ", ".join(unlisted)
            return marks.review(f"The steps follow, but the question does not `allow` {listed}.")
        if self.closed_alone and not self._is_an_argument(steps, shown):
            return marks.review(
                "Each step follows, but the checker needs none of them to see the claim, "
                "so it cannot tell whether they prove it."
            )
        return marks.right(points)

    def _unlisted(self, report: ProofReport) -> list[str]:
        listed = self.question.background.union(self.question.allow or ())
        return sorted({each.name for each in report.citations} - listed)

    def _reached(self, lines: Sequence[Line]) -> list[Reach]:
        return reached(self.exercise, [each.formula for each in self.question.rubric], lines)

    def _has_a_milestone(self, lines: Sequence[Line]) -> bool:
        """What the author gives points for is not idle, unless it is the claim itself."""
        exercise, rubric = self.exercise, self.question.rubric
        written = exercise.gist(*(line.fact for line in lines if not line.gaps))
        new = written - exercise.gist(exercise.goal)
        return any(exercise.gist(each.formula) <= new for each in rubric)

    def _mark_with_gaps(self, report: ProofReport, lines: list[Line], points: Fraction) -> Mark:
        found = [*zip(self.question.rubric, self._reached(lines), strict=True)]
        earned = sum((each.points for each, reach in found if reach is Reach.MET), Fraction(0))
        said = [*_gaps(report)]
        for number, (each, reach) in enumerate(found, 1):
            said.append(f"{_SAID[reach]}: {each.name.rstrip('.') or f'milestone {number}'}.")
        is_sure = all(reach is not Reach.IN_DOUBT for _, reach in found)
        met = (each.formula for each, reach in found if reach is Reach.MET)
        if 0 < earned < points and is_sure and not all(map(self._is_free, met)):
            return Mark("partial", earned, "\n".join(said), "A gap in the proof")
        return marks.review(" ".join(["No line was found false, but there is a gap.", *said]))

    def _is_free(self, milestone: Term) -> bool:
        """Whether restating the claim would meet it: it is a part that the closer does alone."""
        exercise, background = self.exercise, self.question.background
        return (
            exercise.easily_gives(milestone, exercise.goal)
            and not exercise.easily_gives(milestone)
            and exercise.gives(milestone, background=background)
        )

    def _is_an_argument(self, steps: tree.Proof, lines: list[Line]) -> bool:
        """For an exercise that the closer does alone, where any true lines would check."""
        exercise = self.exercise
        written = outline(exercise, *(line.formula for line in lines))
        wanted = [outline(exercise, *(each.formula for each in self.question.rubric))]
        model, model_lines = self._model
        wanted.append(outline(exercise, *(line.formula for line in model_lines)))
        claimed = outline(exercise, exercise.goal)
        if steps == model or any(each - claimed and each <= written for each in wanted):
            return True
        unaided = lines_of(exercise, steps, self._unaided(steps))
        return not self.empty_proof and carries_the_goal(exercise, unaided)

    @cached_property
    def _model(self) -> tuple[tree.Proof | None, list[Line]]:
        with suppress(InputError):
            steps = self._in_keywords(read_proof(self.model or ""))
            return steps, lines_of(self.exercise, steps, self._aided(steps, ProofOptions()))
        return None, []


def _circular(name: str) -> Mark:
    said = f"`{name}` is what is to be proved, or rests on it."
    return marks.wrong(said, "Cites what is to be proved")


def _gaps(report: ProofReport) -> Iterator[str]:
    yield from map(_said, report.faults[:_FAULTS_SHOWN])
    if more := report.faults[_FAULTS_SHOWN:]:
        yield f"There are also gaps at lines {', '.join(str(step.line) for step in more)}."


def _said(step: StepReport) -> str:
    values = ", ".join(f"{name} = {value}" for name, value in step.values)
    return f"Line {step.line}: {step.message}" + f" Try {values}." * bool(values)
