"""A question's statement as one student has it, and the results that would beg the question."""

from __future__ import annotations

import re
from dataclasses import replace

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.clauses import elaborate_statement
from codelemma._core.checkers.elaboration.construction import nameless, substitute
from codelemma._core.checkers.elaboration.elaborator import used_names
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Assume, Statement
from codelemma._core.checkers.elaboration.terms import Term, Variable
from codelemma._core.checkers.elaboration.traversal import walk
from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.syntax.tree import Sort
from codelemma.grading.sheets.givens import Givens
from codelemma.grading.sheets.sheet import Question

# Only such names count as alike. To widen this would refuse sheets that load today.
_SHORT_NAME = re.compile(r"[^\W\d_]\d?'*")


def cited(proof: tree.Proof | None, scope: Scope) -> set[str]:
    """The results that a proof names as reasons, also in a step that has a slip."""
    return {each.name for each in (proof.all_reasons() if proof else ()) if scope.owner(each.name)}


def is_circular(name: str, statement: Statement, scope: Scope) -> bool:
    """Whether a result is the statement, under any name, or has a proof that leads to it."""
    names, gist = [name], _gist(statement)
    for result in map(scope.statement, names):
        if result.name == statement.name or _gist(result) == gist:
            return True
        names += cited(result.proof.parsed if result.proof else None, scope).difference(names)
    return False


def _gist(statement: Statement) -> list[object]:
    """What the clauses say, with the variables numbered in order of appearance."""
    numbered: dict[str, Term] = {}
    gist: list[object] = []
    for clause in statement.clauses:
        parts = (part for term in clause.terms for part in walk(term) if part.free <= term.free)
        used = {part.name: part.sort for part in parts if isinstance(part, Variable)}
        for name, sort in (used | clause.declared).items():
            if _SHORT_NAME.fullmatch(name):
                numbered.setdefault(name, Variable(f"v{len(numbered)}", sort))
        gist.append(clause.kind if isinstance(clause, Binder) else type(clause))
        if isinstance(clause, Assume) and (label := clause.label):
            gist.append(_SHORT_NAME.fullmatch(label) is not None or label)
        gist += [name for name in clause.declared if name not in numbered]
        terms = clause.slots if isinstance(clause, Binder) else clause.terms
        gist += [term and str(nameless(substitute(term, numbered))) for term in terms]
    return gist


def needed_givens(statement: tree.Statement, givens: Givens) -> dict[str, Sort]:
    """The givens that the statement uses, with those that their definitions use."""
    if statement.name != "claim":
        return {}  # a named result keeps its own meaning
    needed: set[str] = set()
    for clause in statement.clauses:
        if isinstance(clause, tree.Binder):
            parts = [slot for slot in clause.slots if slot is not None]
        else:
            parts = [clause.value if isinstance(clause, tree.Let) else clause.formula]
        needed.update(*(used_names(part, givens.sorts) for part in parts))
    needed -= {c.name for c in statement.clauses if isinstance(c, tree.Binder | tree.Let)}
    needed = givens.beneath(needed, [name for name, roots in givens.roots.items() if not roots])
    return {name: sort for name, sort in givens.sorts.items() if name in needed}


def stated(question: Question, frame: Frame, scope: Scope) -> Statement:
    """The statement, after a `let` for each given that it uses."""
    statement, givens = question.statement, question.givens
    assert statement is not None
    lets = [
        tree.Let(name, parse_expression(value_text(givens.value_of(name, frame))))
        if givens.roots[name]
        else tree.Let(name, givens.definitions[name].written())
        for name in needed_givens(statement, givens)
    ]
    bare = replace(statement, clauses=(*lets, *statement.clauses), proof=None, corrected_by=None)
    return elaborate_statement(bare, scope.owner(statement.name) or scope)
