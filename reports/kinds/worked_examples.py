"""A statement worked on one instance, as a textbook's example has it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import (
    RELATIONS,
    Conditional,
    Logic,
    Number,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, operands
from codelemma._core.checkers.evaluation.instances import Instance, Reading
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import instances
from codelemma._core.reports.maths import layout
from codelemma._core.reports.notation.operators import SIGNS
from codelemma._core.reports.notation.phrases import Level
from codelemma._core.reports.notation.shapes import is_bookkeeping
from codelemma._core.reports.notation.typesetter import Notation

_WIDEST = 90  # ems of one formula, past which an example stops being one


def worked_example(statement: Statement, instance: Instance, notation: Notation) -> doc.Text:
    """Whole sentences, or nothing if the instance is too large to be checked by hand."""
    assumed = {part for each in statement.assumptions for part in operands(each.formula)}
    given, claimed = (
        [*_worked([r for r in instance.readings if (r.formula in assumed) is which], notation)]
        for which in (True, False)
    )
    claimed = claimed or ["the claim holds"]
    values = doc.inlines(instances.setting(instance, notation))
    formulas = (
        part for part in doc.inlines([values, given, claimed]) if isinstance(part, doc.Math)
    )
    if not values or not all(map(_is_legible, formulas)):
        return ""
    for each in instance.variables:  # so that the name of a code is explained
        with suppress(InputError):
            if not each.is_function and len(each.text) < 40 and '"' not in each.text:
                notation.loosely(parse_expression(each.text))
    here: doc.Text = ["Here ", doc.listed(given), ". "] if given else ""
    return ["Take ", values, ". ", here, "Indeed " if given else "Then ", doc.listed(claimed), ". "]


def _is_legible(math: doc.Math) -> bool:
    return r"\texttt" not in math.tex and layout.width(math.tex) <= _WIDEST


def _worked(readings: list[Reading], notation: Notation) -> Iterator[doc.Text]:
    for reading in readings:
        formula = reading.formula
        if is_connective(formula, Logic.IFF):
            truth = "true" if reading.sides[0].text == "true" else "false"
            yield f"both sides of the equivalence are {truth}"
        elif is_call(formula, *RELATIONS) and not is_bookkeeping(formula) and reading.sides[1:]:
            is_given = all(isinstance(side, Variable | Number) for side in formula.args)
            yield from () if is_given else [_comparison(reading, SIGNS[formula.name], notation)]


def _comparison(reading: Reading, sign: str, notation: Notation) -> doc.Math:
    """As in `M = 16 ≤ 32 = q^(n - d + 1)`."""
    first, second = (instances._value(side, notation) for side in reading.sides)
    left, right = (
        value if isinstance(side.expr, Conditional) else notation.tex(side.expr, Level.OPERATION)
        for side, value in zip(reading.sides, (first, second), strict=True)
    )
    if sign == "=":
        return doc.Math(" = ".join(dict.fromkeys([left, right, first])))
    before, after = (" = ".join(dict.fromkeys(pair)) for pair in ((left, first), (second, right)))
    return doc.Math(f"{before} {sign} {after}")
