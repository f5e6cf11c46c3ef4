"""From the readings of an answer to one mark, or to the reason why a person must look."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import cast

from codelemma._core.checkers.elaboration.elaborator import elaborate
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.terms import Aggregate, Number, Text, Truth, Variable
from codelemma._core.checkers.elaboration.traversal import is_typed_plainly, walk
from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.numbers import Rational
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.formats.programs.spreadsheets import SPREADSHEET_DIGITS
from codelemma.grading import marks
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.answer_reader import Interpretation
from codelemma.grading.answers.cleaning import cleaned
from codelemma.grading.answers.form import AnswerBox
from codelemma.grading.answers.sentences.equal_values import not_a_value
from codelemma.grading.answers.submission import Typed
from codelemma.grading.marking.rubric import Judgement, judge
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.model_answers import Model
from codelemma.grading.sheets.sheet import Question

Values = Mapping[str, Value]

UNREADABLE = "This is not clear."


def judge_readings(
    question: Question, frame: Frame, readings: list[Interpretation]
) -> tuple[Judgement, Interpretation]:
    return agreed(readings, lambda reading: judge(question, frame, reading.values))


def agreed(
    readings: list[Interpretation], judged: Callable[[Interpretation], Judgement]
) -> tuple[Judgement, Interpretation]:
    """An answer that makes several claims is marked only if every one of them is right."""
    claims = sorted({reading.claim for reading in readings})
    first, *others = (_best([r for r in readings if r.claim == c], judged) for c in claims)
    if others and any(judgement.mark.status != "right" for judgement, _ in (first, *others)):
        return Judgement(marks.review(f"{UNREADABLE} {first[1].doubt}")), first[1]
    return first


def _best(
    readings: list[Interpretation], judged: Callable[[Interpretation], Judgement]
) -> tuple[Judgement, Interpretation]:
    best: tuple[Judgement, Interpretation] | None = None
    for reading in readings:
        judgement = judged(reading)
        gains = not best or (judgement.mark.points or 0) > (best[0].mark.points or 0)
        if reading.guess and judgement.mark.points and gains:
            return Judgement(marks.review(f"It is right if {reading.guess}.")), reading
        if best is None or (gains and not reading.guess):
            best = judgement, reading
        if best[0].mark.points is None or best[0].mark.status == "right":
            break
    assert best is not None
    return best


def doubted(
    question: Question, model: Model, typed: Typed, reading: Interpretation, judgement: Judgement
) -> Mark | None:
    """The reason, if there is one, why marks should not be lost without a person's look."""
    if model.fault:
        return marks.sheet_fault(model.fault)
    if judgement.unsure and model.text is None:
        return marks.review(judgement.unsure)
    doubt = reading.doubt or _rounding(question, typed.text, reading, model)
    doubt = doubt or _other_listing(reading, model)
    if not doubt and re.search(r",|\band\b", typed.text):
        doubt = _powers_left_out(question, reading, model)
    if typed.numeric and not doubt:
        doubt = _spreadsheet_doubt(typed.text, question.slot, model.values)
    return marks.review(f"{doubt} As read: {judgement.mark.feedback}") if doubt else None


def unreadable(question: Question, scope: Scope, text: str, error: InputError) -> Mark:
    with suppress(InputError):
        bare = re.sub(r"^[^\W\d]\w* ?=", "", cleaned(text)).strip()
        expr = elaborate(parse_expression(bare), scope, question.givens.sorts)
        is_plain = isinstance(expr, Variable | Number | Truth | Text | Aggregate)
        quotes = not is_plain and question.accept and expr in walk(question.accept)
        names = expr.free_names - {"a", "w", "x", "z"}
        is_formula = quotes or (names and not re.search("[=<>]| or ", bare))
        if is_formula and is_typed_plainly(expr):  # other notation goes to a person
            refusal = not_a_value(bare)
            return marks.wrong(refusal.message, refusal.mistake)
    if question.kind == KindName.PROOF and error.place:
        return marks.review(f"{UNREADABLE} Line {error.place.line}: {error.message}")
    return marks.review(f"{UNREADABLE} {error.message}")


def _rounding(question: Question, text: str, reading: Interpretation, model: Model) -> str:
    places = [len(digits) for digits in re.findall(r"[.,](\d+)", text)] or [0] * ("%" in text)
    for blank in question.slot.blanks if places and model.values else ():
        theirs, exact = reading.values[blank.name], model.values[blank.name]
        if isinstance(theirs, Rational) and isinstance(exact, Rational):
            unit = Fraction(1, 10 ** (min(places) + 2 * ("%" in text)))
            is_fraction = blank.kind.name == KindName.RAT
            if is_fraction and theirs != exact and -unit < theirs - exact < unit:
                return "This is a rounded value of the right answer."
    return ""


def _other_listing(reading: Interpretation, model: Model) -> str:
    for name, wanted in model.values.items():
        theirs = reading.values.get(name)
        if not (isinstance(wanted, tuple) and isinstance(theirs, tuple)):
            continue
        if len(theirs) < len(wanted) and [*filter(None, theirs)] == [*filter(None, wanted)]:
            return "This is the right list, with some zeros left out."
        if wanted == tuple(map(theirs.count, range(len(wanted)))):
            return "This lists the values, and the right list counts them."
    return ""


def _powers_left_out(question: Question, reading: Interpretation, model: Model) -> str:
    for blank in question.slot.blanks if model.values else ():
        theirs, wanted = reading.values[blank.name], model.values[blank.name]
        if blank.kind.name == KindName.FACTORISATION and isinstance(theirs, Polynomial) and theirs:
            factors = cast(Polynomial, wanted).factors
            if [*theirs.factors] == [(factor, 1) for factor, _ in factors]:
                return "These are the right factors, without their powers."
    return ""


def _spreadsheet_doubt(digits: str, slot: AnswerBox, model: Values) -> str:
    """How a wrong answer may have been right before a spreadsheet held it as a number."""
    if len(digits) > SPREADSHEET_DIGITS and not digits[SPREADSHEET_DIGITS:].strip("0"):
        return f"A spreadsheet keeps {SPREADSHEET_DIGITS} digits, and puts zeros for the rest."
    if not slot.blanks[0].kind.has_field:
        return ""
    wanted = model.get(slot.blanks[0].name)
    if isinstance(wanted, Word) and len(digits) >= len(wanted):
        return ""
    padded = f": it may be {digits.zfill(len(wanted))}" if isinstance(wanted, Word) else ""
    return f"A spreadsheet may have dropped leading zeros{padded}."
