"""The value of an expression."""

from __future__ import annotations

from typing import Any

from codelemma._core.checkers.elaboration.elaborator import link
from codelemma._core.checkers.evaluation import compiler
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.theorems.catalogue import library


def evaluate(expression: str) -> Any:
    """The value of an expression of the language.

    >>> evaluate("min_distance(golay(23))")
    7
    """
    return compiler.evaluate(link(parse_expression(expression), library().scope, {})[0])
