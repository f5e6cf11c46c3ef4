"""A term of the kernel as it would be written, for a message or for the fast evaluator."""

from __future__ import annotations

from codelemma._core.checkers.elaboration import terms as typed
from codelemma._core.checkers.elaboration.construction import call, fresh, substitute
from codelemma._core.checkers.elaboration.terms import Brackets, Fold, Logic
from codelemma._core.checkers.elaboration.traversal import is_call
from codelemma._core.checkers.kernel.evaluator import Constructor, Parts
from codelemma._core.checkers.kernel.sorts import Refused, Sort
from codelemma._core.checkers.kernel.terms import (
    TRUE,
    Binder,
    Constant,
    Literal,
    Symbol,
    Term,
    Variable,
)
from codelemma._core.checkers.lowering.kernel_symbols import KernelSymbols, takes_a_build
from codelemma._core.checkers.lowering.kernel_terms import CONVERSIONS, FOLDS, UNITS
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.vocabulary import sorts

_FOLDS = {**{name: kind for kind, name in FOLDS.items()}, "sum": Fold.SUM, "prod": Fold.PROD}


def written_sort(sort: Sort) -> tree.Sort:
    return tree.Sort(sort.name, tuple(map(written_sort, sort.args)))


def written(term: Term, symbols: KernelSymbols) -> typed.Term:
    match term:
        case Variable(name=name):
            return typed.Variable(name.partition("%")[0], written_sort(term.sort))
        case Literal(value=value):
            return typed.Truth(value) if isinstance(value, bool) else typed.Number(value)
        case Constant(head="every"):
            return typed.Every(written_sort(term.sort.args[0]))
        case Binder():
            kind = {"concat": "list", "union": "set"}.get(term.head, term.head)
            return _aggregate(Fold(kind), term, symbols)
    head = term.head
    origin = symbols.origin(head) if isinstance(head, Symbol) else head
    if origin in _FOLDS and isinstance(term.args[0], Binder):
        return _aggregate(_FOLDS[str(origin)], term.args[0], symbols)
    given = term.args[:-1] if isinstance(head, Symbol) and takes_a_build(head) else term.args
    args = tuple(written(arg, symbols) for arg in given)
    if isinstance(head, Constructor):
        return typed.Construct(written_sort(term.sort), args)
    if isinstance(head, Parts):
        return typed.Parts(args, written_sort(term.sort))
    if isinstance(origin, typed.Definition):
        return typed.Use(origin, args)
    if isinstance(origin, tuple):
        return substitute(
            origin[1], {hole.name: arg for hole, arg in zip(origin[0], args, strict=False)}
        )
    return _operation(str(origin), term, args)


def _operation(name: str, term: Term, args: tuple[typed.Term, ...]) -> typed.Term:
    if name == "not" and is_call(args[0], "="):
        return call("!=", *args[0].args)
    if name in tuple(Logic):
        return typed.Connective(Logic(name), args)
    if name in tuple(Brackets):
        return typed.Listing(Brackets(name), args)
    match name, args:
        case "if", _:
            return typed.Conditional(*args)
        case "part", _:
            return typed.Projection(args)
        case "apply", [typed.Variable() as function, *rest]:
            return typed.Applied(function, tuple(rest))
        case "sum" | "prod" | "least" | "greatest", [entries]:
            member = typed.member_of(fresh("x", entries.free_names), entries)
            return typed.Aggregate(_FOLDS[name], member, (typed.Generator(member.name, entries),))
    whole = call(name, *args)
    short = call(name, *map(_unconverted, term.args, args, whole.choice.parameters))
    # `w in set(C)` has a value where `w in C` has none.
    return short if short.choice.meaning is whole.choice.meaning else whole


def _unconverted(term: Term, shown: typed.Term, wanted: tree.Sort) -> typed.Term:
    """Without a conversion that the language makes by itself."""
    name = term.head.name if isinstance(term.head, Symbol) else ""
    is_members = name in CONVERSIONS and wanted.name == "Collection"
    return shown.args[0] if is_members else shown


def _aggregate(kind: Fold, term: Binder, symbols: KernelSymbols) -> typed.Term:
    generators, body = [], None
    while body is None:
        variable = Variable(fresh(term.name, {each.name for each in term.free}), term.members)
        condition, inner = term.condition_at(variable), term.body_at(variable)
        if (
            condition == TRUE
            and inner.head == "if"
            and inner.sort.name in ("Int", "Rat", "Real", "Complex")
            and inner.args[2] == UNITS.get(kind)
        ):
            condition, inner = inner.args[:2]
        domain = _unconverted(
            term.domain, written(term.domain, symbols), tree.Sort("Collection", (sorts.NOTHING,))
        )
        generators.append(
            typed.Generator(
                variable.name, domain, None if condition == TRUE else written(condition, symbols)
            )
        )
        if term.head not in ("concat", "union"):
            body = written(inner, symbols)
        elif isinstance(inner, Binder):
            term = inner
        else:
            raise Refused("This term cannot be written.")
    return typed.Aggregate(kind, body, tuple(generators))
