"""The form of what only the library has: axioms, definitions, sorts and automatic lemmas."""

from __future__ import annotations

from codelemma._core.checkers.elaboration.construction import substitute
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Call, Logic, Variable, expect
from codelemma._core.checkers.elaboration.traversal import (
    is_call,
    is_connective,
    names_applied,
    unbounded_sorts,
    walk_definitions,
)
from codelemma._core.checkers.elaboration.written_sorts import part_sorts, require_known_variables
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import sort_names
from codelemma._core.objects.base.errors import InputError

_INSTEAD = {
    "axiom": "Only the library has axioms. State a `lemma`, and a proof can cite it.",
    "definition": "Only the library has `definition` blocks. Write `define f(x: Int) = ...`.",
    "sort": "Only the library has `sort` blocks.",
}


def refuse_library_forms(parsed: tree.Statement) -> None:
    if parsed.kind in _INSTEAD:
        raise InputError(_INSTEAD[parsed.kind], parsed.place)
    if parsed.automatic:
        message = "Only the library has `automatic` clauses. Cite the lemma where it is needed."
        raise InputError(message, parsed.automatic[0].place)
    if parsed.decreasing:
        raise InputError("Only the library has `decreasing` clauses.", parsed.decreasing.place)


def require_form(statement: Statement, parsed: tree.Statement) -> None:
    """`parsed` has the proof, which is elaborated only once the form is known to be right."""
    if parsed.proof and statement.kind in ("axiom", "sort"):
        raise InputError(f"This {statement.kind} takes no proof.", parsed.proof.place)
    if statement.decreasing and statement.kind != "definition":
        raise InputError("Only a `definition` has `decreasing`.", statement.decreasing.place)
    if statement.kind == "definition":
        _require_definition(statement)
    if statement.kind == "sort":
        _require_sort_block(statement, parsed)
    _require_triggers(statement)


def _require_triggers(statement: Statement) -> None:
    for trigger in statement.automatic:
        if statement.kind not in ("lemma", "axiom", "definition"):
            message = "Only a lemma, an axiom or a definition can be `automatic`."
            raise InputError(message, trigger.place)
        mentioned = substitute(trigger.term, statement.abbreviations()).free_names
        for binder in statement.binders:
            if binder.name not in mentioned:
                message = f"The term after `automatic` must mention `{binder.name}`."
                raise InputError(message, trigger.place)


def _require_definition(statement: Statement) -> None:
    claim, *others = statement.claims
    if others and not statement.choice:
        raise InputError("A definition has one claim.", others[0].place)
    formula = claim.formula
    is_equation = is_call(formula, "=") or is_connective(formula, Logic.IFF)
    if not ((is_equation or statement.choice) and isinstance(left := statement.defined, Call)):
        message = "A definition claims `f(x, y) = ...` or `f(x, y) iff ...`, for a built-in f."
        raise InputError(message, claim.place)
    given = [arg.name if isinstance(arg, Variable) else "" for arg in left.args]
    if sorted(given) != sorted(binder.name for binder in statement.binders):
        message = "The arguments of the term that is defined are the variables, each of them once."
        raise InputError(message, left.place)
    require_known_variables(
        unbounded_sorts(statement.terms), (arg.sort for arg in left.args), claim.place
    )
    if statement.decreasing and statement.choice:
        raise InputError("A choice cannot use itself.", statement.decreasing.place)
    if statement.decreasing:
        expect(statement.decreasing, sorts.REAL)
        body = substitute(formula.args[1], statement.abbreviations())
        if left.name not in names_applied(walk_definitions([body])):
            message = "`decreasing` is for a definition whose body uses the term itself."
            raise InputError(message, statement.decreasing.place)


def _require_sort_block(statement: Statement, parsed: tree.Statement) -> None:
    name, place = statement.name, statement.place
    if name not in sort_names() - {"List", "Set", "Tuple", *sorts.REFINEMENTS}:
        raise InputError(f"The vocabulary has no sort `{name}` to define.", place)
    if statement.claims:
        raise InputError(
            "A sort has no claim. Write its condition with `assume`.", statement.claims[0].place
        )
    parts = part_sorts(parsed)
    if not parts:
        raise InputError("A sort needs variables, which are the parts of its values.", place)
    for binder, sort in zip(statement.binders, parts, strict=True):
        if barred := sorts.names_in(sort) & {name, "Function", *sorts.VARIABLES}:
            raise InputError(f"The parts of {name} cannot involve {min(barred)}.", binder.place)
    require_known_variables(unbounded_sorts(statement.terms), (), place)
    settings = [sorted(each.name for each in trial) for trial in statement.trials]
    if settings != [sorted(binder.name for binder in statement.binders)]:
        message = "A sort needs one `try` that sets each variable, to show that it has a value."
        raise InputError(message, place)
