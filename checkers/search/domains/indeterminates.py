"""Whether a statement about an indeterminate is settled by trying it as a symbol.

An identity of polynomials holds for every number if it holds for the symbol. Other formulas do
not: `x != 0` is true of the symbol.
"""

from __future__ import annotations

from collections.abc import Mapping

from codelemma._core.checkers.elaboration import sort_rules
from codelemma._core.checkers.elaboration.sort_rules import Sorts
from codelemma._core.checkers.elaboration.traversal import children, free_names
from codelemma._core.checkers.syntax.tree import (
    Apply,
    Assume,
    Binder,
    Claim,
    Expr,
    Let,
    Name,
    Over,
    Statement,
)
from codelemma._core.checkers.vocabulary import sorts

# Each of these is a polynomial in its complex arguments, wherever it can be computed.
_POLYNOMIAL_TERMS = frozenset({"+", "-", "*", "neg", "/", "^", "weight_enumerator"})


def only_in_identities(name: str, statement: Statement, bound: Sorts) -> bool:
    """Whether the claims are identities in `name`, and nothing else mentions it."""
    varying = {name: True}  # each name that depends on it, and whether as a polynomial
    for clause in statement.clauses:
        match clause:
            case Let(new, value) if not _is_fixed(value, varying):
                varying[new] = _is_polynomial(value, varying) and bound[new] == sorts.COMPLEX
            case Binder(_, _, slots) if not all(_is_fixed(s, varying) for s in slots if s):
                return False
            case Assume(formula) if not _is_fixed(formula, varying):
                return False
            case Claim(formula) if not _is_identity(formula, varying):
                return False
    return True


def _is_fixed(expr: Expr, varying: Mapping[str, bool]) -> bool:
    return free_names(expr).isdisjoint(varying)


def _has_fixed_loops(expr: Over, varying: Mapping[str, bool]) -> bool:
    shadows = any(each.name in varying for each in expr.generators)
    return not shadows and all(_is_fixed(part, varying) for part in children(expr)[:-1])


def _is_identity(expr: Expr, varying: Mapping[str, bool]) -> bool:
    match expr:
        case _ if _is_fixed(expr, varying):
            return True
        case Apply("=", sides):
            return all(_is_polynomial(side, varying) for side in sides)
        case Apply("and", parts):
            return all(_is_identity(part, varying) for part in parts)
        case Apply("implies" | "if" | "or", (guard, *parts)):
            return _is_fixed(guard, varying) and all(_is_identity(p, varying) for p in parts)
        case Over("all", body):
            return _has_fixed_loops(expr, varying) and _is_identity(body, varying)
    return False


def _is_polynomial(expr: Expr, varying: Mapping[str, bool]) -> bool:
    match expr:
        case _ if _is_fixed(expr, varying):
            return True
        case Name(name):
            return varying[name]
        case Over("sum" | "prod", body):
            return _has_fixed_loops(expr, varying) and _is_polynomial(body, varying)
        case Apply("if", (guard, *parts)):
            return _is_fixed(guard, varying) and all(_is_polynomial(p, varying) for p in parts)
        case Apply(name, args, None):
            return name in _POLYNOMIAL_TERMS and all(_is_polynomial(a, varying) for a in args)
        case Apply(_, args, definition) if definition:
            pairs = zip(definition.parameters, args, strict=True)
            inner = {name: True for (name, _), arg in pairs if not _is_fixed(arg, varying)}
            return (
                sort_rules.defined_sort(definition) == sorts.COMPLEX
                and all(_is_polynomial(arg, varying) for arg in args)
                and _is_polynomial(definition.body, inner)
            )
    return False
