"""The questions as a student sees them."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from functools import cached_property

from codelemma._core.objects.algebra.fields import Alphabet, Field, alphabet
from codelemma._core.objects.algebra.fields import field as finite_field
from codelemma._core.objects.base.errors import InputError, Place
from codelemma.grading.answers.answer_kinds import Blank, KindName, hint, parse_blanks
from codelemma.grading.documents.restated_questions import (
    Printed,
)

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
    def is_free(self) -> bool:
        """Whether its answer may have reasons and numbered lines of its own."""
        return self.kind in _FREE or self.may_be_none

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
