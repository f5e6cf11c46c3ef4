"""How each answer in a file is read. It needs only the list of questions, and marks nothing."""

from __future__ import annotations

from dataclasses import dataclass

from codelemma._core.checkers.syntax.sentences.moves import Prose
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.answer_reader import is_blank, read_answer
from codelemma.grading.answers.answer_text import answer_text
from codelemma.grading.answers.denials import read_denial
from codelemma.grading.answers.form import AnswerBox, Form
from codelemma.grading.answers.submission import Submission, Typed
from codelemma.grading.budget import answer_limits, last_resort
from codelemma.grading.marking.closed_forms import read_formulas
from codelemma.grading.marking.counterexamples import read_claim
from codelemma.grading.marking.proofs import read_proof


@dataclass(frozen=True)
class Preview:
    """`text` is the answer as it was understood, and `problem` what the student should mend."""

    question: str
    text: str = ""
    problem: str = ""


def previews(submission: Submission, form: Form) -> list[Preview]:
    found = []
    for slot in form.slots:
        typed = submission.answers.get(slot.id, Typed("", submission.problem))
        try:
            with answer_limits(), last_resort():
                found.append(Preview(slot.id, *_read(typed, slot)))
        except InputError as error:
            place = error.place if slot.kind == KindName.PROOF else None
            line = f"Line {place.line} of the proof: " if place else ""
            found.append(Preview(slot.id, problem=line + error.message))
    return found


def _read(typed: Typed, slot: AnswerBox) -> tuple[str, str]:
    if typed.doubt:
        return typed.text, typed.doubt
    if is_blank(typed.text):
        return "", ""
    require("answer_size", len(typed.text), "This answer")
    if slot.may_be_none and (denial := read_denial(typed.text)):
        return f"none exists: {denial.reason}", "" if denial.reason else "Give your reason."
    match slot.kind:
        case KindName.PROSE:
            return "(words, for a person to mark)", ""
        case KindName.PROOF:
            if isinstance(proof := read_proof(typed.text), Prose):
                return f"(a proof; sentences: {len(proof.sentences)})", ""
            return f"(a proof; steps before qed: {len(proof.steps)})", ""
        case KindName.FORMULA:
            return typed.text, read_formulas(typed.text, slot.blanks[0], slot.ask)[0].doubt
        case KindName.COUNTEREXAMPLE:
            said = read_claim(typed.text, slot)
            if isinstance(said, bool):
                return str(said).lower(), ""
            return f"false: {answer_text(slot.variables, said[0].values)}", said[0].doubt
    reading = read_answer(typed.text, slot.blanks, slot.alphabet, slot.ask)[0]
    return answer_text(slot.blanks, reading.values), reading.doubt
