"""The answers in the text of one file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from codelemma.grading.answers.cutting import LabelledText, cut
from codelemma.grading.answers.form import QUESTIONS, AnswerBox, Form
from codelemma.grading.answers.submission import (
    Submission,
    Typed,
    Upload,
    attempted,
    merged,
    one_of,
)
from codelemma.grading.documents.doubts import CONCEALING, described, doubts_in, without_doubts
from codelemma.grading.documents.restated_questions import (
    typed_into_sheet,
    without_question,
)
from codelemma.grading.students import Identity

__all__ = ["QUESTIONS", "AnswerBox", "Form", "Submission", "Typed", "Upload", "from_text", "merged"]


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
        answers[question] = one_of([_typed(without_question(t, asks[question])) for t in chosen])
    for question, doubt in script.doubts.items():
        answers[question] = replace(answers.get(question, Typed("")), doubt=doubt)
    problem = _problem(script, form) if added is None else "A copy of the sheet was handed in."
    if concealing := [doubt for doubt in doubts if doubt in CONCEALING]:
        problem = f"The file holds {described(concealing)}."
    if added is not None or concealing:
        answers = attempted(answers)
    if script.student:
        identity = replace(identity, hints=(*identity.hints, script.student))
    is_bare_sheet = added is not None and not (answers or concealing)
    return Submission(
        identity, origin, answers, problem, script.variant, is_incidental=is_bare_sheet
    )


def _cut(text: str, form: Form) -> LabelledText:
    free = [slot.id for slot in form.slots if slot.is_free]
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
