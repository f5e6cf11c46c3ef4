"""The questions as a student sees them, and what one student handed in."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from codelemma._core.objects.algebra.fields import Alphabet, Field, alphabet
from codelemma._core.objects.algebra.fields import field as finite_field
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import plain
from codelemma._core.objects.formats.notation.latex import without_latex
from codelemma.grading.answers.answer_kinds import Blank, KindName, hint, parse_blanks
from codelemma.grading.answers.cutting import LabelledText, cut
from codelemma.grading.documents.doubts import CONCEALING, described, doubts_in, without_doubts
from codelemma.grading.documents.restated_questions import (
    Printed,
    typed_into_sheet,
    without_question,
)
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

    @property
    def may_be_none(self) -> bool:
        """Whether it asks for an example, or else for a reason why none exists."""
        return any(blank.kind.or_none for blank in self.blanks)

    @property
    def printed(self) -> Printed:
        advice = hint(self.blanks)
        if self.kind == KindName.COUNTEREXAMPLE:
            advice = "true or false"
        if self.variables:
            advice = f"true, or a counterexample as {hint(self.variables, named=True)}"
            if any(variable.kind.has_field for variable in self.variables):
                advice += ", with q = ... for another field"
        has_statement = self.kind in (KindName.PROOF, KindName.COUNTEREXAMPLE)
        return Printed(self.id, self.ask, advice, has_statement)


@dataclass(frozen=True)
class Form:
    title: str
    slots: tuple[AnswerBox, ...]

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(slot.id for slot in self.slots)

    @cached_property
    def printed(self) -> tuple[Printed, ...]:
        return tuple(slot.printed for slot in self.slots)

    def to_json(self) -> str:
        questions = [
            {
                "id": slot.id,
                # The formula behind a value on the sheet might tell the answer.
                "ask": re.sub(r"(?s)\{\{.*?\}\}", "{{}}", slot.ask),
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
                    ask=str(each.get("ask", "")),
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


@dataclass(frozen=True, slots=True)
class Upload:
    """A file as it was handed in. One within a zip has no `path`, and `read` unpacks it again."""

    name: str
    path: Path | None
    read: Callable[[], bytes] = field(compare=False, repr=False)
    digest: str = ""  # of its bytes; empty if they could not be had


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
    uploads: tuple[Upload, ...] = ()
    is_printed: bool = False  # a PDF, whose source may have been handed in too
    is_incidental: bool = False  # no answers were meant by it, as with the sheet itself
    faults: tuple[str, ...] = ()  # a sentence for each file that could not be read


def from_text(text: str, identity: Identity, origin: str, form: Form) -> Submission:
    """The answers in a text. A marker of doubt in it sends the answer that holds it to a person."""
    added = typed_into_sheet(text, form.printed)
    text = text if added is None else added
    script = _cut(without_doubts(text), form)
    doubts = doubts_in(text)
    # A marker may hide a label, so any answer that differs with the markers in place is in doubt.
    marked = _cut(text, form) if doubts else script
    asks = {slot.id: slot.ask for slot in form.slots}
    answers = {}
    for question in script.answers | marked.answers:
        texts, with_markers = script.answers.get(question, []), marked.answers.get(question, [])
        is_same = [without_doubts(each).strip() for each in with_markers] == texts
        chosen = with_markers if is_same else [each + "".join(doubts) for each in texts or [""]]
        answers[question] = _one_of([_typed(without_question(t, asks[question])) for t in chosen])
    for question, doubt in script.doubts.items():
        answers[question] = replace(answers.get(question, Typed("")), doubt=doubt)
    problem = _problem(script, form) if added is None else "A copy of the sheet was handed in."
    if concealing := [doubt for doubt in doubts if doubt in CONCEALING]:
        problem = f"The file holds {described(concealing)}."
    if added is not None or concealing:
        answers = _attempted(answers)
    if script.student:
        identity = replace(identity, hints=(*identity.hints, script.student))
    is_bare_sheet = added is not None and not (answers or concealing)
    return Submission(
        identity, origin, answers, problem, script.variant, is_incidental=is_bare_sheet
    )


def _cut(text: str, form: Form) -> LabelledText:
    free = [slot.id for slot in form.slots if slot.kind in _FREE or slot.may_be_none]
    script = cut(text, form.ids, free)
    if not script.answers and "\t" in text:
        labelled = cut(_with_labelled_rows(text, form.ids), form.ids, free)
        script = labelled if len(labelled.answers) > 1 else script
    if script.heading and not (script.answers or script.strays) and len(form.slots) == 1:
        script.answers[form.ids[0]] = ["\n".join(script.heading)]
    return script


def _with_labelled_rows(text: str, ids: Sequence[str]) -> str:
    """A table of two columns, whose first has the bare labels in their order."""
    rows = [line.split("\t") for line in text.split("\n")]
    filled = {row[0] for row in rows if len(row) == 2}
    places, reached, lines = {label: at for at, label in enumerate(ids)}, -1, []
    for first, *others in rows:
        at = places.get(first, -1)
        is_left_empty = not others and at == reached + 1 and first not in filled
        if at > reached and (len(others) == 1 or is_left_empty):
            reached, first = at, f"{first}:"
        lines.append("\t".join([first, *others]))
    return "\n".join(lines)


def _problem(script: LabelledText, form: Form) -> str:
    if script.strays:
        return f"The label of `{script.strays[0].strip()[:40]}` is not on the sheet."
    if any(len({*filter(None, texts)}) > 1 for texts in script.answers.values()):
        return "A label is used more than once."
    if script.heading and not script.answers:
        return f"No answer has a label such as `{form.ids[0]}:`."
    if form.ids[0] not in script.answers and any(
        line.strip()[0] in "0123456789([" for line in script.heading
    ):
        return "There is something like an answer above the first label."
    return ""


def _typed(text: str) -> Typed:
    doubts = doubts_in(text)
    doubt = f"The file has {described(doubts)} here." if doubts else ""
    return Typed(without_doubts(text).strip(), doubt)


def _attempted(answers: Mapping[str, Typed]) -> dict[str, Typed]:
    """Without the bare labels, whose answers may be in what was not read."""
    return {question: typed for question, typed in answers.items() if typed.text or typed.doubt}


def _one_of(answers: Sequence[Typed]) -> Typed:
    distinct = list({" ".join(each.text.split()): each for each in answers if each.text}.values())
    if len(distinct) > 1:
        text = "\n--- and ---\n".join(each.text for each in distinct)
        return Typed(text, "There are several different answers.")
    doubt = next((each.doubt for each in answers if each.doubt), "")
    return replace(distinct[0], doubt=doubt) if distinct else Typed("", doubt)


def _is_print_of(printed: Typed, source: Typed) -> bool:
    """Whether an answer in a PDF has the signs of one in another file, in the same order."""
    ignored = r"binom|floor|ceil|[\s()\[\]{},;⎛⎞⌊⌋⌈⌉]" + "|[_^/?]" * bool(printed.doubt)
    first, second = (re.sub(ignored, "", plain(without_latex(t.text))) for t in (printed, source))
    return first == second and not source.doubt and "picture" not in printed.doubt


def merged(submissions: Sequence[Submission]) -> Submission:
    """One student's files as one. A form's last response stands alone."""
    if len(submissions) == 1 or submissions[-1].is_response:
        return submissions[-1]
    answers = {}
    for question in dict.fromkeys(question for each in submissions for question in each.answers):
        given = [(s.answers[question], s.is_printed) for s in submissions if question in s.answers]
        sources = [typed for typed, is_printed in given if not is_printed]
        prints = [typed for typed, is_printed in given if is_printed]
        others = [typed for typed in prints if not any(_is_print_of(typed, s) for s in sources)]
        answers[question] = _one_of([*sources, *others])
    problem = " ".join(dict.fromkeys(each.problem for each in submissions if each.problem))
    return replace(
        submissions[0],
        origin=", ".join(each.origin for each in submissions),
        answers=_attempted(answers) if problem else answers,
        problem=problem,
        variant=next((each.variant for each in submissions if each.variant), ""),
        late=any(each.late for each in submissions),
        uploads=tuple(upload for each in submissions for upload in each.uploads),
        is_printed=all(each.is_printed for each in submissions),
        is_incidental=all(each.is_incidental for each in submissions),
        faults=tuple(fault for each in submissions for fault in each.faults),
    )
