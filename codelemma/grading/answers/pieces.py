"""What the readers of lists and of tables share: cutting text into entries, and its meanings."""

from __future__ import annotations

import re
from dataclasses import dataclass

from codelemma._core.checkers.vocabulary.values import Value
from codelemma.grading.answers.cleaning import split_outside_brackets

HEADING = re.compile(r"(?!(?:alpha|omega|inf|true|false|yes))\b[^\W\d_]{3,}", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Option:
    """One meaning of a text. Marks that only a `guess` would earn are left to a person."""

    value: Value
    guess: str = ""


def cells_of(text: str, separators: str) -> list[str]:
    return [cell.strip() for cell in split_outside_brackets(text, separators) if cell.strip()]


def spaced(text: str) -> list[str]:
    """Cut at the spaces that are not beside an operator."""
    tight = re.sub(r"(?<=[\w)]) ?([+^/]) ?(?=[\w(])| (-) (?=[a-zα(])", r"\1\2", text)
    return [cell for cell in split_outside_brackets(tight, " ") if cell]
