"""Questions about a statement: prove it, refute it, argue for it, or put it in closed form."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration.elaborator import Scope, link_clause, link_statement
from codelemma._core.checkers.elaboration.sort_rules import unknown
from codelemma._core.checkers.elaboration.traversal import free_names
from codelemma._core.checkers.evaluation.aggregates import Frame
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_expression, parse_statement
from codelemma._core.checkers.syntax.printer import clause_text, proof_text
from codelemma._core.checkers.syntax.tree import Apply, Binder, Claim, Clause, Let, Name, Statement
from codelemma._core.objects.base.errors import InputError
from codelemma.grading.answers.answer_kinds import Blank, kind_of
from codelemma.grading.sheets.givens import Givens, value_of
from codelemma.grading.sheets.sheet import Question
from codelemma.grading.sheets.toml_tables import Entries

_CLAUSE = re.compile(r"(?:^|;)\s*(?:claim|for|assume|let)\b", re.MULTILINE)
_HEADING = re.compile(r"\A\s*(?:theorem|lemma|example) +\w+(?: +\"[^\n]*\")?")


def read(
    entries: Entries, given: Sequence[Clause], blank: Blank, scope: Scope
) -> tuple[Statement | None, tuple[Clause, ...]]:
    """The statement in `accept`, and the clauses that are left as `given`.

    If `accept` is a bare formula, the variables and assumptions of `given` are the statement's.
    """
    text = entries.text("accept").strip()
    if not text and any(isinstance(clause, Claim) for clause in given):
        return Statement("theorem", "claim", None, tuple(given), place=entries.place()), ()
    if not text and blank.kind.name == "Prose":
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


def completed(question: Question, entries: Entries, scope: Scope) -> Question:
    """The question with its statement checked, and with what only its kind has."""
    refused = {"rubric", "follow_if", *(("allow", "largest_step") * (question.kind != "Proof"))}
    for key in refused & entries.table.keys():
        raise entries.refusal(key, f"An answer of kind {question.kind} takes no `{key}`.")
    statement = question.statement
    if statement is None:
        return question
    if question.kind == "Formula":
        statement = _about_a_formula(statement, question.slot.blanks[0], entries)
    needed = _needed(statement, question.givens)
    bound = {name: sort for name, sort in question.givens.sorts.items() if name in needed}
    for clause in statement.clauses:
        link_clause(clause, scope, bound)
    if not statement.claims:
        raise entries.refusal("accept", "This statement has no `claim`.")
    question = replace(question, statement=statement)
    if question.kind == "Counterexample":
        with entries.blamed("accept"):
            variables = tuple(Blank(b.name, kind_of(bound[b.name])) for b in statement.binders)
        return replace(question, slot=replace(question.slot, variables=variables))
    return _with_lemmas(question, entries, scope) if question.kind == "Proof" else question


def _about_a_formula(statement: Statement, blank: Blank, entries: Entries) -> Statement:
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


def _with_lemmas(question: Question, entries: Entries, scope: Scope) -> Question:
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


def _needed(statement: Statement, givens: Givens) -> set[str]:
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
    needed = _needed(statement, givens)
    lets = [
        Let(name, parse_expression(value_text(value_of(frame, name))))
        if givens.roots[name]
        else Let(name, givens.definitions[name])
        for name in givens.sorts
        if name in needed
    ]
    bare = replace(statement, clauses=(*lets, *statement.clauses), proof=None, corrected_by=None)
    return link_statement(bare, scope)
