"""The questions as a student sees them, and what one student handed in."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from codelemma._core.objects.algebra.fields import Alphabet, Field, alphabet
from codelemma._core.objects.algebra.fields import field as finite_field
from codelemma._core.objects.base.errors import InputError, Place
from codelemma.grading.answers.answer_kinds import Blank, KindName, parse_blanks
from codelemma.grading.answers.cutting import cut
from codelemma.grading.students import Identity

QUESTIONS = "questions.json"  # the file that holds a form
_FREE = (KindName.TABLE, KindName.LIST, KindName.PROOF, KindName.PROSE, KindName.ARGUMENT)


@dataclass(frozen=True, slots=True)
class AnswerBox:
    """What it takes to read an answer. It tells nothing of what the answer is."""

    id: str
    blanks: tuple[Blank, ...]
    alphabet: Alphabet
    ask: str = ""
    variables: tuple[Blank, ...] = ()  # what a counterexample must give

    @property
    def kind(self) -> KindName:
        return self.blanks[0].kind.name


@dataclass(frozen=True)
class Form:
    title: str
    slots: tuple[AnswerBox, ...]

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(slot.id for slot in self.slots)

    def to_json(self) -> str:
        questions = [
            {
                "id": slot.id,
                "answer": ", ".join(map(str, slot.blanks)),
                "variables": ", ".join(map(str, slot.variables)),
                "field": slot.alphabet.order,
                "modulus": slot.alphabet.modulus if isinstance(slot.alphabet, Field) else None,
            }
            for slot in self.slots
        ]
        return json.dumps({"format": 1, "title": self.title, "questions": questions}, indent=1)

    @staticmethod
    def from_json(text: str, name: str) -> Form:
        try:
            stored = json.loads(text)
            if stored["format"] != 1:
                raise ValueError(f"format {stored['format']} needs a later release")
            slots = tuple(
                AnswerBox(
                    str(each["id"]),
                    parse_blanks(each["answer"]),
                    finite_field(each["field"], each["modulus"])
                    if each["modulus"]
                    else alphabet(each["field"]),
                    variables=parse_blanks(each["variables"]) if each["variables"] else (),
                )
                for each in stored["questions"]
            )
            return Form(str(stored["title"]), slots)
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            message = f"This is not a list of questions as `assign` writes it ({error})."
            raise InputError(message, Place(name)) from None


@dataclass(frozen=True, slots=True)
class Typed:
    """One answer, as text."""

    text: str
    doubt: str = ""  # why a person must look at it
    numeric: bool = False  # a spreadsheet may have held it as a number


@dataclass(frozen=True)
class Submission:
    identity: Identity
    origin: str
    answers: Mapping[str, Typed] = field(default_factory=dict)
    problem: str = ""  # why answers that were not found may be there all the same
    variant: str = ""
    late: bool = False
    moodle_folder: str = ""
    is_response: bool = False  # a form's row, which a later row replaces


def from_text(text: str, identity: Identity, origin: str, form: Form) -> Submission:
    script = cut(text, form.ids, [slot.id for slot in form.slots if slot.kind in _FREE])
    answers = {question: _one_of(texts) for question, texts in script.answers.items()}
    for question, doubt in script.doubts.items():
        answers[question] = replace(answers.get(question, Typed("")), doubt=doubt)
    problem = ""
    if script.strays:
        problem = f"The label of `{script.strays[0].strip()[:40]}` is not on the sheet."
    elif script.heading and not answers and len(form.slots) == 1:
        answers = {form.ids[0]: Typed("\n".join(script.heading))}
    elif script.heading and not answers:
        problem = f"No answer has a label such as `{form.ids[0]}:`."
    elif form.ids[0] not in answers and any(
        line.strip()[0] in "0123456789([" for line in script.heading
    ):
        problem = "There is something like an answer above the first label."
    if script.student:
        identity = replace(identity, hints=(*identity.hints, script.student))
    return Submission(identity, origin, answers, problem, script.variant)


def _one_of(texts: Sequence[str]) -> Typed:
    distinct = list({" ".join(text.split()): text for text in texts if text}.values())
    if len(distinct) > 1:
        return Typed("\n--- and ---\n".join(distinct), "There are several different answers.")
    return Typed(distinct[0] if distinct else "")


def merged(submissions: Sequence[Submission]) -> Submission:
    """One student's files as one. A form's last response stands alone."""
    if len(submissions) == 1 or submissions[-1].is_response:
        return submissions[-1]
    questions = {question for each in submissions for question in each.answers}
    answers = {
        question: _one_of([s.answers[question].text for s in submissions if question in s.answers])
        for question in questions
    }
    for each in submissions:
        answers |= {question: typed for question, typed in each.answers.items() if typed.doubt}
    return replace(
        submissions[0],
        origin=", ".join(each.origin for each in submissions),
        answers=answers,
        problem=" ".join(each.problem for each in submissions if each.problem),
        variant=next((each.variant for each in submissions if each.variant), ""),
        late=any(each.late for each in submissions),
    )
