"""An instance in words: the values of the variables, and what each side of a formula comes to."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import RELATIONS, Connective, Logic, Term
from codelemma._core.checkers.elaboration.traversal import is_call
from codelemma._core.checkers.evaluation.instances import Instance, NamedValue, Reading, Side
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.reports.document import Math, Text, inlines, listed, separated, with_code
from codelemma._core.reports.maths.tree import text
from codelemma._core.reports.notation.operators import SIGNS
from codelemma._core.reports.notation.phrases import Level
from codelemma._core.reports.notation.prose import is_short
from codelemma._core.reports.notation.typesetter import Notation, text_phrase
from codelemma._core.reports.notation.values import value_phrase

_NO_VALUE = ("undefined", "too large to show")


def value_tex(shown: NamedValue | Side, notation: Notation) -> str:
    """The object itself, unless it was given by a name such as golay(23)."""
    if shown.text in _NO_VALUE:
        return text(shown.text)
    texts = (value_text(shown.value, brief) for brief in (True, False))
    if shown.value is not None and shown.text in texts:
        return value_phrase(shown.value).at(Level.OPERATION)
    return text_phrase(shown.text, notation.scope).at(Level.OPERATION)


def equations(values: Iterable[NamedValue], notation: Notation) -> list[Math]:
    return [
        Math(f"{notation.variable(each.name).tex} = {value_tex(each, notation)}") for each in values
    ]


def _together(formulas: Sequence[Math]) -> Text:
    """In a sentence if each is short, and otherwise all in one display."""
    if all(map(is_short, formulas)):
        return listed(formulas)
    return Math(r",\quad ".join(each.tex for each in formulas))


def _is_worth_showing(named: NamedValue, hidden: Sequence[object]) -> bool:
    """An indeterminate that stands for itself has no value to give."""
    return named.value not in hidden and named.text != f'indeterminate("{named.name}")'


def setting(instance: Instance, notation: Notation, hidden: Sequence[object] = ()) -> Text:
    """The variables, then those of the parameters that are short. `hidden` values are left out."""
    variables, parameters = (
        equations((each for each in values if _is_worth_showing(each, hidden)), notation)
        for values in (instance.variables, instance.parameters)
    )
    parameters = [each for each in parameters if is_short(each) and r"\texttt" not in each.tex]
    if variables and parameters:
        return [_together(variables), ", with ", listed(parameters)]
    return _together(variables or parameters)


def _agreement(sides: Sequence[tuple[str, str]], is_claim: bool) -> Text:
    """An equation that holds, with its one value given once."""
    (left, value), (right, _) = sides
    if value in (left, right):
        return Math(f"{left} = {right}")
    if is_claim:
        return ["both sides are ", Math(value)]
    return Math(f"{left} = {right} = {value}")


def outcome(reading: Reading, notation: Notation, claim: Term | None = None) -> Text:
    """A clause that says how a formula came out. It is not repeated if it is the whole `claim`."""
    for each in reading.where:
        notation = notation.binding(each.name, sorts.NOTHING)
    formula = reading.formula
    subject: Text = "the claim" if formula == claim else Math(notation.tex(formula))
    values = equations(reading.where, notation)
    where: Text = ["for ", listed(values), ", "] if values else ""
    if reading.undefined:
        cause = re.sub(r"^(`[^`]*`) is undefined\.", r"\1 has no value.", reading.undefined)
        return [where, subject, " is undefined: ", with_code(cause.rstrip("."))]
    sides = [
        (notation.tex(side.expr, Level.OPERATION), value_tex(side, notation))
        for side in reading.sides
    ]
    informative = [(term, value) for term, value in sides if term != value]
    if reading.holds and any(value.startswith(r"\texttt") for _, value in sides):
        informative = []  # a value too large to write out shows nothing
    if is_call(formula, "=") and reading.holds and informative and sides[0][1] == sides[1][1]:
        return [where, _agreement(sides, formula == claim)]
    if is_call(formula, *RELATIONS) and informative:
        numbers = Math(f"{sides[0][1]} {SIGNS[formula.name]} {sides[1][1]}")
        return [where, subject, " reads ", numbers, "" if reading.holds else ", which is false"]
    if isinstance(formula, Connective) and formula.kind is not Logic.NOT:
        informative = []
        if formula.kind is Logic.IFF and len(reading.sides) == 2:
            left, right = (side.text for side in reading.sides)
            if left == right:
                return [where, subject, f" has both sides {left}"]
            return [where, subject, f" has its left side {left} and its right side {right}"]
    variables = {notation.variable(name).tex for name in notation.bound}
    parts = [Math(f"{term} = {value}") for term, value in informative if term not in variables]
    parts = [part for part in parts if is_short(part) or not reading.holds]
    truth = "true" if reading.holds else "false"
    said: Text = f"the claim is {truth}" if formula == claim else [f"it is {truth} that ", subject]
    return [where, said, [", with ", _together(parts)] if parts else ""]


def outcomes(instance: Instance, notation: Notation, claim: Term | None = None) -> Text:
    return separated((outcome(each, notation, claim) for each in instance.readings), "; ")


def only_claim(statement: Statement) -> Term | None:
    """What an example may call `the claim`."""
    return statement.claims[0].formula if len(statement.claims) == 1 else None


def example(
    instance: Instance,
    notation: Notation,
    claim: Term | None,
    hidden: Sequence[object] = (),
    opening: str = "Take ",
) -> Text:
    """Whole sentences: take these values, and then this happens."""
    values = inlines(setting(instance, notation, hidden))
    taken: Text = [opening, values, ". "] if values else ""
    found = outcomes(instance, notation, claim)
    return [taken, ["Then " if values else "Here ", found, ". "] if instance.readings else ""]
