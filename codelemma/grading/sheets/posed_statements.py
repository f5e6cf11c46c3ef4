"""A question's statement as one student has it, and the results that would beg the question."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from codelemma._core.checkers.elaboration.elaborator import Scope, link_statement
from codelemma._core.checkers.elaboration.traversal import free_names
from codelemma._core.checkers.evaluation.aggregates import Frame
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.syntax.printer import clause_text
from codelemma._core.checkers.syntax.tree import Binder, Let, Statement
from codelemma.grading.sheets.givens import Givens, value_of
from codelemma.grading.sheets.sheet import Question


def cited(node: object) -> Iterator[str]:
    """The name of every reason in a proof."""
    if isinstance(node, tree.Reason):
        yield node.name
    elif isinstance(node, tuple):
        for part in node:
            yield from cited(part)
    else:
        for name in ("steps", "links", "proof", "reasons"):
            if part := getattr(node, name, None):
                yield from cited(part)


def is_circular(name: str, statement: Statement, scope: Scope) -> bool:
    """Whether a result is the statement, under any name, or has a proof that leads to it."""
    waiting, seen = [name], {name}
    while waiting:
        result = scope.statement(waiting.pop())
        if result.name == statement.name or _gist(result) == _gist(statement):
            return True
        fresh = {each for each in cited(result.proof) if scope.owner(each)} - seen
        seen |= fresh
        waiting += fresh
    return False


def _gist(statement: Statement) -> str:
    """The clauses as text, with the variables numbered in order of appearance."""
    text = "; ".join(map(clause_text, statement.clauses)).replace("tacitly", "assume")
    numbers: dict[str, int] = {}
    return re.sub(
        r"(?<![^\W_])[^\W\d_]\d?'*(?![\w(])",
        lambda name: f"#{numbers.setdefault(name[0], len(numbers))}",
        text,
    )


def needed_givens(statement: Statement, givens: Givens) -> set[str]:
    """The givens that the statement uses, with those that their definitions use."""
    if statement.name != "claim":
        return set()  # a named result keeps its own meaning
    needed: set[str] = set()
    for clause in statement.clauses:
        if isinstance(clause, Binder):
            parts = [slot for slot in clause.slots if slot is not None]
        else:
            parts = [clause.value if isinstance(clause, Let) else clause.formula]
        needed.update(name for part in parts for name in free_names(part))
    needed -= {clause.name for clause in statement.clauses if isinstance(clause, Binder | Let)}
    for name in reversed(givens.definitions):
        if name in needed and not givens.roots[name]:
            needed |= free_names(givens.definitions[name])
    return needed & givens.sorts.keys()


def stated(question: Question, frame: Frame, scope: Scope) -> Statement:
    """The linked statement, after a `let` for each given that it uses."""
    statement, givens = question.statement, question.givens
    assert statement is not None
    needed = needed_givens(statement, givens)
    lets = [
        Let(name, parse_expression(value_text(value_of(frame, name))))
        if givens.roots[name]
        else Let(name, givens.definitions[name])
        for name in givens.sorts
        if name in needed
    ]
    bare = replace(statement, clauses=(*lets, *statement.clauses), proof=None, corrected_by=None)
    return link_statement(bare, scope)
