"""The answers in the text of one file."""

from __future__ import annotations

from dataclasses import replace

from codelemma.grading.answers.cutting import LabelledText, cut
from codelemma.grading.answers.form import Form
from codelemma.grading.answers.submission import (
    Submission,
    Typed,
    attempted,
    one_of,
)
from codelemma.grading.answers.working import without_working
from codelemma.grading.documents.contents import without_contents
from codelemma.grading.documents.doubts import CONCEALING, described, doubts_in, without_doubts
from codelemma.grading.documents.list_gaps import with_gaps_judged
from codelemma.grading.documents.restated_questions import (
    typed_into_sheet,
    without_question,
)
from codelemma.grading.documents.tabbed_tables import with_headed_tables, with_labelled_rows
from codelemma.grading.students import Identity


def from_text(text: str, identity: Identity, origin: str, form: Form) -> Submission:
    """The answers in a text. A marker of doubt in it sends the answer that holds it to a person."""
    added = typed_into_sheet(text, form.printed)
    text = with_headed_tables(without_contents(text if added is None else added), form.ids)
    script = _cut(without_doubts(text), form)
    if "\t" in text and not script.answers:
        rows = with_labelled_rows(text, form.ids)
        if len((labelled := _cut(without_doubts(rows), form)).answers) > 1:
            text, script = rows, labelled
    text = with_gaps_judged(text, is_complete=len(script.answers) == len(form.slots))
    doubts = doubts_in(text)
    # A marker may hide a label, so any answer that differs with the markers in place is in doubt.
    marked = _cut(text, form) if doubts else script
    boxes = {slot.id: slot for slot in form.slots}
    answers = {}
    for question in script.answers | marked.answers:
        texts, with_markers = script.answers.get(question, []), marked.answers.get(question, [])
        is_same = [without_doubts(each).strip() for each in with_markers] == texts
        chosen = with_markers if is_same else [each + "".join(doubts) for each in texts or [""]]
        box = boxes[question]
        stated = [without_working(each, box) for each in chosen] if is_same else chosen
        answers[question] = one_of([_typed(without_question(each, box.ask)) for each in stated])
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
    if script.heading and not (script.answers or script.strays) and len(form.slots) == 1:
        script.answers[form.ids[0]] = ["\n".join(script.heading)]
    return script


def _problem(script: LabelledText, form: Form) -> str:
    if script.strays:
        return f"The label of `{script.strays[0].strip()[:40]}` is not on the sheet."
    if any(len({*filter(None, texts)}) > 1 for texts in script.answers.values()):
        return "A label is used more than once."
    if script.heading and not script.answers:
        return f"No answer has a label such as `{form.ids[0]}:`."
    if any(line.partition("\t")[0] in form.ids for line in script.heading if "\t" in line):
        return "There is something like a table of answers above the first label."
    if form.ids[0] not in script.answers and any(
        line.strip()[0] in "0123456789([" for line in script.heading
    ):
        return "There is something like an answer above the first label."
    return ""


def _typed(text: str) -> Typed:
    doubts = doubts_in(text)
    doubt = f"The file has {described(doubts)} here." if doubts else ""
    return Typed(without_doubts(text).strip(), doubt)
