"""Reading a sheet's file. A fault in it is reported before anything is marked."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from pathlib import Path

from codelemma._core.checkers.elaboration.elaborator import unknown
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.syntax.parser import parse_module
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import read_text
from codelemma._core.theorems.catalogue import scope_of
from codelemma.grading.answers.answer_kinds import ALONE, KindName
from codelemma.grading.answers.labels import id_key
from codelemma.grading.sheets.backgrounds import read_background, usual_background
from codelemma.grading.sheets.givens import Givens
from codelemma.grading.sheets.questions import clauses_of, field_of, read_question, wording_of
from codelemma.grading.sheets.sheet import Question, Sheet
from codelemma.grading.sheets.toml_tables import TomlTable

FORMAT = 2
BUNDLED = Path(__file__).resolve().parent / "bundled"
_KEYS = (
    *("format", "title", "instructions", "seed", "same_for_all", "field", "modulus", "define"),
    *("given", "background", "question"),
)


def bundled_names() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.toml"))


def sheet_path(name: str | os.PathLike[str]) -> Path:
    """A file, or else the bundled sheet of that name."""
    text = os.fspath(name)
    if os.path.isfile(text) or not re.fullmatch(r"[\w-]+", text):
        return Path(text)
    if text not in bundled_names():
        raise unknown("file or bundled sheet", text, bundled_names())
    return BUNDLED / f"{text}.toml"


def load_sheet(name: str | os.PathLike[str], seed: str | None = None) -> Sheet:
    """The sheet in a file. `seed` wins over the file's own, which wins over CODELEMMA_SEED."""
    path = sheet_path(name)
    top = TomlTable.of(read_text(path), str(path))
    stated = top.number("format", whole=True)
    if not 1 <= (version := 1 if stated is None else int(stated)) <= FORMAT:
        message = f"This sheet has format {version}, and this release reads formats 1 to {FORMAT}."
        raise top.refusal("format", message)
    top.require_keys(_KEYS)
    scope = scope_of(parse_module(top.text("define"), top.file, top.first_line("define")))
    over = field_of(top, field(2))
    givens = Givens(clauses_of(top, "given"), scope, over)
    background = _background(top, version, usual_background(scope), scope)
    questions: dict[str, Question] = {}
    askers: dict[str, list[Question]] = {}
    for number, entries in enumerate(top.tables("question"), 1):
        question = read_question(entries, str(number), scope, givens, askers)
        if question.kind == KindName.PROOF:
            own = _background(entries, version, background, scope)
            question = replace(question, background=own, format=version)
        if (other := questions.setdefault(id_key(question.id), question)) is not question:
            message = f"The id {question.id} is already used, on line {other.place.line}."
            raise InputError(message, question.place)
        for blank in () if question.kind in ALONE else question.slot.blanks:
            askers.setdefault(blank.name, []).append(question)
    if not questions:
        raise InputError("This sheet has no [[question]].", Place(str(path)))
    return Sheet(
        path,
        " ".join(top.text("title").split()) or path.stem,
        wording_of(top, "instructions", scope, givens.sorts),
        seed or top.text("seed") or os.environ.get("CODELEMMA_SEED", ""),
        scope,
        givens,
        tuple(questions.values()),
        top.flag("same_for_all"),
    )


def _background(
    entries: TomlTable, version: int, inherited: frozenset[str], scope: Scope
) -> frozenset[str]:
    if version == 1 and "background" in entries.table:
        raise entries.refusal("background", "A sheet with a `background` needs `format = 2`.")
    return frozenset() if version == 1 else read_background(entries, inherited, scope)
