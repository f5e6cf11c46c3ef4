"""The sheet as one student has it."""

from __future__ import annotations

import hashlib
import hmac
import secrets
from collections.abc import Mapping
from dataclasses import dataclass

from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Element
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma.grading.sheets.sheet import Question, Sheet
from codelemma.grading.sheets.stream import Stream
from codelemma.grading.students import key

SPECIMEN = ""  # the id under which a sheet is drawn when there is no roster


@dataclass(frozen=True, eq=False)
class Posed:
    """One question with its drawn values. Equal `key`s mean the same task."""

    question: Question
    shared: Frame
    drawn: Mapping[str, Value]
    key: str

    def frame(self, more: Mapping[str, Value] | None = None) -> Frame:
        return self.question.givens.frame(self.shared, {**self.drawn, **(more or {})})


@dataclass(frozen=True)
class Variant:
    """`code` is printed on the sheet, and tells nothing of the seed or of hidden values."""

    student: str
    code: str
    shared: Frame
    questions: Mapping[str, Posed]


def require_seed(sheet: Sheet) -> None:
    if sheet.has_draws and not sheet.seed:
        raise InputError(
            "This sheet draws values at random, so it needs a secret seed, the same for `assign` "
            f'and `grade`. Put a line such as seed = "{secrets.token_hex(8)}" above its first '
            "question, or give --seed.",
            Place(str(sheet.path)),
        )


def variant_of(sheet: Sheet, student: str) -> Variant:
    """What the seed and the student's id give, in this release and in every other."""
    require_seed(sheet)
    who = key(student) if sheet.is_varied else SPECIMEN
    common = sheet.givens.draw({}, Stream(sheet.seed, who, ""))
    shared = sheet.givens.frame({}, common)
    common_text = _canonical(tuple(common.values()))
    texts = [common_text]
    questions: dict[str, Posed] = {}
    for question in sheet.questions:
        drawn = question.givens.draw(shared, Stream(sheet.seed, who, question.id))
        texts += [_canonical(tuple(drawn.values()))] if drawn else []
        task = question.id
        if question.is_varied:
            # A digest, so that a key stays short however long the chain of questions before it.
            earlier = (questions[other].key for other in question.follows.values())
            parts = "\n".join([common_text, texts[-1] if drawn else "", *earlier])
            task += f":{hashlib.sha256(parts.encode()).hexdigest()}"
        questions[question.id] = Posed(question, shared, drawn, task)
    digest = hmac.digest(sheet.seed.encode(), "\n".join(texts).encode(), "sha256").hex()
    code = f"{digest[:4]}-{digest[4:8]}" if sheet.has_draws else ""
    return Variant(student, code, shared, questions)


def _canonical(value: Value) -> str:
    """Text for a drawn value that does not depend on how values are printed."""
    match value:
        case LinearCode():
            return f"span{value.generator_matrix.rows}{value.length}/{value.alphabet.order}"
        case Code() | Matrix():
            return f"{value.rows}/{value.alphabet.order}"
        case Word():
            return f"{value.symbols}/{value.alphabet.order}"
        case Polynomial():
            return f"{value.coefficients}/{value.field.order}"
        case Element():
            return f"{value.value}/{value.alphabet.order}"
        case Permutation():
            return str(value.images)
        case tuple() | FiniteSet():
            return f"[{','.join(map(_canonical, value))}]"
    return str(value)
