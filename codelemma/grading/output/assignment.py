"""Setting a sheet: every variant is checked, and only then is anything written."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.process import cores
from codelemma._core.objects.base.text import read_text
from codelemma._core.reports.backends.pdf import TexFailure, compile_latex, find_engine
from codelemma._core.reports.backends.rendering import render
from codelemma._core.reports.document import Block, Document, Heading, PageBreak
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.form import QUESTIONS
from codelemma.grading.answers.hand_in import from_text
from codelemma.grading.cells import file_name
from codelemma.grading.marking.classes import Progress
from codelemma.grading.marking.marker import Marker
from codelemma.grading.marking.proofs import ProofTask
from codelemma.grading.output import written_files
from codelemma.grading.output.handouts import answer_file, sheet_document, solutions_document
from codelemma.grading.output.inspection import Inspection
from codelemma.grading.sheets.sheet import Question, Sheet
from codelemma.grading.sheets.variants import SPECIMEN, Variant, variant_of
from codelemma.grading.students import Identity


@dataclass
class Assignment:
    """What `assign` wrote. `variants` has the code of each student's variant."""

    folder: Path
    variants: dict[str, str] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)


def checked_answers(marker: Marker, variant: Variant, notices: list[str]) -> str:
    """The model answers as a student's file, once that file has earned full marks."""
    sheet = marker.sheet
    answers = {}
    for question in sheet.questions:
        model = marker.key.model(variant, question.id)
        if fault := _false_statement(marker, variant, question) or model.fault:
            raise _refusal(question, variant, fault)
        if not model.needs_a_person:
            answers[question.id] = model.text
    for label, answer in answers.items():
        notice = f"Question {label} has no known answer, so it is not checked. Give a `model`."
        notices += [notice] if answer is None else []
    text = answer_file(sheet, variant, answers)
    marked = marker.mark_all(variant, from_text(text, Identity(variant.student), "", sheet.form))
    for question in sheet.questions:
        mark = marked[question.id].mark
        if answers.get(question.id) and mark.status != "right":
            raise _refusal(question, variant, f"The model answer is not accepted. {mark.feedback}")
    return text


def _refusal(question: Question, variant: Variant, fault: str) -> InputError:
    whose = f", for {variant.student}" if variant.student and question.is_varied else ""
    return InputError(f"Question {question.id}{whose}: {fault}", question.place)


def _false_statement(marker: Marker, variant: Variant, question: Question) -> str:
    if question.kind not in (KindName.PROOF, KindName.PROSE) or question.statement is None:
        return ""
    task = marker.key.task(variant.questions[question.id])
    return task.fault if isinstance(task, ProofTask) else ""


def set_sheet(
    sheet: Sheet, students: Sequence[str], folder: Path, pdf: bool, progress: Progress
) -> Assignment:
    """With no students, one sheet for all."""
    done, marker = Assignment(folder), Marker(sheet, thorough=True)
    files: dict[Path, str] = {}
    sheets, solutions, kept = [], [], []
    inspection, notices = Inspection(marker), dict[str, None]()
    ids = list(students) or [SPECIMEN]
    for count, student in enumerate(ids):
        progress(count, len(ids))
        variant = variant_of(sheet, student)
        name = file_name(student) if student else ""
        theirs, text_name = folder / "students" / name, f"{name or 'answers'}.txt"
        unchecked: list[str] = []
        models = checked_answers(marker, variant, unchecked)
        notices |= dict.fromkeys(unchecked)
        inspection.inspect(variant)
        files[folder / "staff" / "answers" / f"{name or 'model'}.txt"] = models
        sheets.append(sheet_document(sheet, variant))
        files |= _rendered(sheets[-1], theirs / "sheet")
        files[theirs / QUESTIONS] = sheet.form.to_json() + "\n"
        if _is_filled_in(theirs / text_name, sheet):
            kept.append(theirs / text_name)
        else:
            files[theirs / text_name] = answer_file(sheet, variant, {})
        if student and sheet.is_varied:
            solutions.append(solutions_document(marker, variant))
            files[folder / "staff" / "solutions" / f"{name}.html"] = render(solutions[-1], "html")
        done.variants |= {student: variant.code} if student else {}
    done.notices += [*notices, *(f"{path} holds answers, so it is left as it is." for path in kept)]
    if solutions:
        files[folder / "staff" / "solutions.tex"] = render(_bound(solutions), "latex")
    else:
        document = solutions_document(marker, variant_of(sheet, SPECIMEN))
        files |= _rendered(document, folder / "staff" / "solutions")
    if students:
        files[folder / "staff" / "all-sheets.tex"] = render(_bound(sheets), "latex")
    elif sheet.is_varied:
        done.notices.append(
            "This is a specimen. Give --roster for each student's variant, or set "
            "`same_for_all = true` to hand this one to the whole class."
        )
        inspection.inspect_samples()
    done.notices += inspection.warnings()
    done.notices += _write(folder, files, kept, pdf, progress)
    return done


def _write(
    folder: Path, files: dict[Path, str], kept: list[Path], pdf: bool, progress: Progress
) -> list[str]:
    sources = {path: text for path, text in files.items() if path.suffix == ".tex"}
    pdfs = [path.with_suffix(".pdf") for path in sources]
    notices = written_files.remove_stale(folder, {*files, *pdfs, *kept})
    written = []
    try:
        for path, text in files.items():
            written.append(write_file(path, text, sync=False))
        for path in pdfs:
            path.unlink(missing_ok=True)  # it would show an earlier variant
        written += pdfs
        return notices + (_compile(sources, progress) if pdf else [])
    finally:
        if written:
            written_files.record(folder, written)


def _rendered(document: Document, stem: Path) -> dict[Path, str]:
    tex, html = render(document, "latex"), render(document, "html")
    return {stem.with_suffix(".tex"): tex, stem.with_suffix(".html"): html}


def _bound(documents: Sequence[Document]) -> Document:
    """One document for the printer, in which each student starts a page."""
    blocks: list[Block] = list(documents[0].blocks)
    for each in documents[1:]:
        blocks += [PageBreak(), Heading([each.title, ". ", each.subtitle], 3), *each.blocks]
    return replace(documents[0], blocks=blocks)


def _is_filled_in(path: Path, sheet: Sheet) -> bool:
    with suppress(InputError):
        found = from_text(read_text(path), Identity(""), "", sheet.form)
        return any(typed.text for typed in found.answers.values())
    return False


def _compile(sources: dict[Path, str], progress: Progress) -> list[str]:
    try:
        find_engine()
    except TexFailure:
        return ["There is no TeX here, so there are no PDFs. Print the HTML, or install TeX Live."]

    def compiled(path: Path) -> str:
        try:
            write_file(path.with_suffix(".pdf"), compile_latex(sources[path]).pdf, sync=False)
        except TexFailure as failure:
            return f"There is no PDF of {path}: {failure.message}"
        return ""

    failures = []
    pool = ThreadPoolExecutor(cores())
    try:
        for count, failure in enumerate(pool.map(compiled, sources), 1):
            progress(count, len(sources))
            failures += [failure] if failure else []
    finally:
        pool.shutdown(cancel_futures=True)
    return failures
