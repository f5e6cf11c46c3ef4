"""Gives a whole proof its meaning. Sentences and citations in words first become keyword steps."""

from __future__ import annotations

from collections.abc import Container

from codelemma._core.checkers.elaboration.headings import Citable
from codelemma._core.checkers.elaboration.proof_walk import Walk
from codelemma._core.checkers.elaboration.prose.arrangement import keyword_steps
from codelemma._core.checkers.elaboration.prose.references import References
from codelemma._core.checkers.elaboration.statements import Proof, Statement
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import Prose


def elaborate_proof(
    parsed: tree.Proof, statement: Statement, scope: Citable, allowed: Container[str] | None = None
) -> Proof:
    """A proof of the statement. A step that has no meaning becomes `Malformed`.

    Of the results that one title or number names, only those `allowed` are cited.
    """
    walk = Walk(scope, statement.sorts, statement.abbreviations(), statement.goal)
    references = References(statement, scope, allowed)
    if isinstance(parsed, Prose):
        return walk.proof(keyword_steps(parsed, walk.towards(walk.goal), references))
    return walk.proof(references.within(parsed))
