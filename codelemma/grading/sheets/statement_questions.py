"""Reading a question that asks to prove a statement, refute it, or put it in closed form."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration.clauses import elaborate_clauses
from codelemma._core.checkers.elaboration.elaborator import unknown
from codelemma._core.checkers.elaboration.proofs import elaborate_proof
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_expression, parse_statement
from codelemma._core.checkers.syntax.printer import proof_text
from codelemma._core.objects.base.errors import InputError
from codelemma.grading.answers.answer_kinds import Blank, KindName, kind_of
from codelemma.grading.sheets.posed_statements import cited, is_circular, needed_givens
from codelemma.grading.sheets.sheet import Question
from codelemma.grading.sheets.toml_tables import TomlTable

_CLAUSE = re.compile(r"(?:^|;)\s*(?:claim|for|assume|let)\b", re.MULTILINE)
_HEADING = re.compile(r"\A\s*(?:theorem|lemma|example) +\w+(?: +\"[^\n]*\")?")


def read(
    entries: TomlTable, given: Sequence[tree.Clause], blank: Blank, scope: Scope
) -> tuple[tree.Statement | None, tuple[tree.Clause, ...]]:
    """The statement in `accept`, and the clauses that are left as `given`.

    If `accept` is a bare formula, the variables and assumptions of `given` are the statement's.
    """
    text = entries.text("accept").strip()
    if not text and any(isinstance(clause, tree.Claim) for clause in given):
        return tree.Statement("theorem", "claim", None, tuple(given), place=entries.place()), ()
    if not text and blank.kind.name == KindName.PROSE:
        return None, tuple(given)
    text = _HEADING.sub("", entries.text("accept", required=True))
    where = entries.file, entries.first_line("accept")
    if text.strip().isidentifier() and text.strip() not in ("true", "false"):
        with entries.blamed("accept"):
            named = scope.statement(text.strip()).origin
        assert isinstance(named, tree.Statement)
        return named, tuple(given)
    if _CLAUSE.search(text):
        statement = parse_statement(text, *where)
    else:
        claim = tree.Claim(parse_expression(text, *where), place=entries.place("accept"))
        statement = tree.Statement("theorem", "claim", None, (claim,), place=claim.place)
    if statement.binders:
        return statement, tuple(given)
    return replace(statement, clauses=(*given, *statement.clauses)), ()


def completed(question: Question, entries: TomlTable, scope: Scope) -> Question:
    """The question with its statement checked, and with what only its kind has."""
    refused = {"follow_if"}
    if question.kind != KindName.PROOF:
        refused |= {"rubric", "allow", "largest_step", "background"}
    for key in refused & entries.table.keys():
        raise entries.refusal(key, f"An answer of kind {question.kind} takes no `{key}`.")
    statement = question.statement
    if statement is None:
        return question
    if question.kind == KindName.FORMULA:
        statement = _about_a_formula(statement, question.slot.blanks[0], entries)
    bound, home = needed_givens(statement, question.givens), scope.owner(statement.name) or scope
    clauses = elaborate_clauses(statement.clauses, home, bound)
    typed = Statement(statement.kind, statement.name, None, clauses)
    if not typed.claims:
        raise entries.refusal("accept", "This statement has no `claim`.")
    question = replace(question, statement=statement)
    if question.kind == KindName.COUNTEREXAMPLE:
        with entries.blamed("accept"):
            variables = tuple(Blank(b.name, kind_of(bound[b.name])) for b in typed.binders)
        return replace(question, slot=replace(question.slot, variables=variables))
    if question.kind != KindName.PROOF:
        return question
    allow, model = _allowed(typed, entries, scope), question.model
    if statement.proof:
        read = elaborate_proof(statement.proof, replace(typed, sources=statement.sources), home)
        allow = frozenset(cited(read.parsed, scope) - {typed.name}) if allow is None else allow
        model = model or proof_text(statement.proof)
    largest = entries.number("largest_step", whole=True)
    largest_step = None if largest is None else int(largest)
    return replace(question, allow=allow, largest_step=largest_step, model=model)


def _about_a_formula(statement: tree.Statement, blank: Blank, entries: TomlTable) -> tree.Statement:
    """`claim f = e` becomes `let f = e`, under a variable for each parameter."""
    *others, last = statement.clauses
    formula = last.formula if isinstance(last, tree.Claim) else None
    sides = list(formula.args) if isinstance(formula, tree.Apply) and formula.name == "=" else []
    if tree.Name(blank.name) not in sides or len(statement.claims) > 1:
        raise entries.refusal("accept", f"For a formula, write `{blank.name} = ...`.")
    sides.remove(tree.Name(blank.name))
    declared = [binder.name for binder in statement.binders]
    for binder in statement.binders:
        numeric = binder.kind in ("in", "Int", "Nat", "Prime", "PrimePower", "Rat", "Real")
        if binder.name not in blank.kind.args or not numeric:
            message = f"`{binder.name}` is not a number among the parameters of {blank.kind}."
            raise InputError(message, binder.place)
    unsaid = [name for name in blank.kind.args if name not in declared]
    usual = parse_statement("".join(f"for {n}: Int; assume {n} >= 2;" for n in unsaid)).clauses
    target = tree.Let(blank.name, sides[0], place=last.place)
    return replace(statement, clauses=(*usual, *others, target, last))


def _allowed(statement: Statement, entries: TomlTable, scope: Scope) -> frozenset[str] | None:
    allow = entries.names("allow")
    for name in allow or ():
        if not scope.owner(name):
            raise unknown("statement", name, scope.statement_names(), entries.place("allow"))
        if scope.statement(name).kind == "misprint":
            raise entries.refusal("allow", f"`{name}` is a misprint, so it is false.")
        if is_circular(name, statement, scope):
            raise entries.refusal("allow", f"`{name}` is the claim itself, or rests on it.")
    return None if allow is None else frozenset(allow)
