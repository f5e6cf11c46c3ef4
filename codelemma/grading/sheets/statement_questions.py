"""Reading a question that asks to prove a statement, refute it, or put it in closed form."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration.elaborator import Scope, link_clause
from codelemma._core.checkers.elaboration.sort_rules import unknown
from codelemma._core.checkers.syntax.parser import parse_expression, parse_statement
from codelemma._core.checkers.syntax.printer import proof_text
from codelemma._core.checkers.syntax.tree import Apply, Claim, Clause, Let, Name, Statement
from codelemma._core.objects.base.errors import InputError
from codelemma.grading.answers.answer_kinds import Blank, KindName, kind_of
from codelemma.grading.sheets.posed_statements import cited, is_circular, needed_givens
from codelemma.grading.sheets.sheet import Question
from codelemma.grading.sheets.toml_tables import TomlTable

_CLAUSE = re.compile(r"(?:^|;)\s*(?:claim|for|assume|let)\b", re.MULTILINE)
_HEADING = re.compile(r"\A\s*(?:theorem|lemma|example) +\w+(?: +\"[^\n]*\")?")


def read(
    entries: TomlTable, given: Sequence[Clause], blank: Blank, scope: Scope
) -> tuple[Statement | None, tuple[Clause, ...]]:
    """The statement in `accept`, and the clauses that are left as `given`.

    If `accept` is a bare formula, the variables and assumptions of `given` are the statement's.
    """
    text = entries.text("accept").strip()
    if not text and any(isinstance(clause, Claim) for clause in given):
        return Statement("theorem", "claim", None, tuple(given), place=entries.place()), ()
    if not text and blank.kind.name == KindName.PROSE:
        return None, tuple(given)
    text = _HEADING.sub("", entries.text("accept", required=True))
    where = entries.file, entries.first_line("accept")
    if text.strip().isidentifier() and text.strip() not in ("true", "false"):
        with entries.blamed("accept"):
            return scope.statement(text.strip()), tuple(given)
    if _CLAUSE.search(text):
        statement = parse_statement(text, *where)
    else:
        claim = Claim(parse_expression(text, *where), place=entries.place("accept"))
        statement = Statement("theorem", "claim", None, (claim,), place=claim.place)
    if statement.binders:
        return statement, tuple(given)
    return replace(statement, clauses=(*given, *statement.clauses)), ()


def completed(question: Question, entries: TomlTable, scope: Scope) -> Question:
    """The question with its statement checked, and with what only its kind has."""
    refused = {
        "rubric",
        "follow_if",
        *(("allow", "largest_step") * (question.kind != KindName.PROOF)),
    }
    for key in refused & entries.table.keys():
        raise entries.refusal(key, f"An answer of kind {question.kind} takes no `{key}`.")
    statement = question.statement
    if statement is None:
        return question
    if question.kind == KindName.FORMULA:
        statement = _about_a_formula(statement, question.slot.blanks[0], entries)
    needed = needed_givens(statement, question.givens)
    bound = {name: sort for name, sort in question.givens.sorts.items() if name in needed}
    for clause in statement.clauses:
        link_clause(clause, scope, bound)
    if not statement.claims:
        raise entries.refusal("accept", "This statement has no `claim`.")
    question = replace(question, statement=statement)
    if question.kind == KindName.COUNTEREXAMPLE:
        with entries.blamed("accept"):
            variables = tuple(Blank(b.name, kind_of(bound[b.name])) for b in statement.binders)
        return replace(question, slot=replace(question.slot, variables=variables))
    return _with_lemmas(question, entries, scope) if question.kind == KindName.PROOF else question


def _about_a_formula(statement: Statement, blank: Blank, entries: TomlTable) -> Statement:
    """`claim f = e` becomes `let f = e`, under a variable for each parameter."""
    *others, last = statement.clauses
    formula = last.formula if isinstance(last, Claim) else None
    sides = list(formula.args) if isinstance(formula, Apply) and formula.name == "=" else []
    if Name(blank.name) not in sides or len(statement.claims) > 1:
        raise entries.refusal("accept", f"For a formula, write `{blank.name} = ...`.")
    sides.remove(Name(blank.name))
    declared = [binder.name for binder in statement.binders]
    for binder in statement.binders:
        numeric = binder.kind in ("in", "Int", "Nat", "Prime", "PrimePower", "Rat", "Real")
        if binder.name not in blank.kind.args or not numeric:
            message = f"`{binder.name}` is not a number among the parameters of {blank.kind}."
            raise InputError(message, binder.place)
    unsaid = [name for name in blank.kind.args if name not in declared]
    usual = parse_statement("".join(f"for {n}: Int; assume {n} >= 2;" for n in unsaid)).clauses
    target = Let(blank.name, sides[0], place=last.place)
    return replace(statement, clauses=(*usual, *others, target, last))


def _with_lemmas(question: Question, entries: TomlTable, scope: Scope) -> Question:
    statement, allow = question.statement, entries.names("allow")
    assert statement is not None
    for name in allow or ():
        if not scope.owner(name):
            raise unknown("statement", name, scope.statement_names(), entries.place("allow"))
        if scope.statement(name).kind == "misprint":
            raise entries.refusal("allow", f"`{name}` is a misprint, so it is false.")
        if is_circular(name, statement, scope):
            raise entries.refusal("allow", f"`{name}` is the claim itself, or rests on it.")
    if allow is None and statement.proof:
        allow = tuple(name for name in cited(statement.proof) if scope.owner(name))
        allow = tuple(name for name in allow if name != statement.name)
    largest = entries.number("largest_step", whole=True)
    return replace(
        question,
        allow=None if allow is None else frozenset(allow),
        largest_step=None if largest is None else int(largest),
        model=question.model or (proof_text(statement.proof) if statement.proof else None),
    )
