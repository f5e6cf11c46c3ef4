"""Whether a statement about an indeterminate is settled by trying it as a symbol.

An identity of polynomials holds for every number if it holds for the symbol. Other formulas do
not: `x != 0` is true of the symbol.
"""

from __future__ import annotations

from collections.abc import Mapping

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Let, Statement
from codelemma._core.checkers.elaboration.terms import (
    Aggregate,
    Call,
    Conditional,
    Connective,
    Fold,
    Logic,
    Term,
    Use,
    Variable,
)
from codelemma._core.checkers.vocabulary import sorts

# Each of these is a polynomial in its complex arguments, wherever it can be computed.
_POLYNOMIAL_TERMS = frozenset({"+", "-", "*", "neg", "/", "^", "weight_enumerator"})


def only_in_identities(name: str, statement: Statement) -> bool:
    """Whether the claims are identities in `name`, and nothing else mentions it."""
    varying = {name: True}  # each name that depends on it, and whether as a polynomial
    for clause in statement.clauses:
        match clause:
            case Let(new, value) if not _is_fixed(value, varying):
                varying[new] = _is_polynomial(value, varying) and value.sort == sorts.COMPLEX
            case Binder() if not all(_is_fixed(slot, varying) for slot in clause.terms):
                return False
            case Assume(formula) if not _is_fixed(formula, varying):
                return False
            case Claim(formula) if not _is_identity(formula, varying):
                return False
    return True


def _is_fixed(expr: Term, varying: Mapping[str, bool]) -> bool:
    return expr.free_names.isdisjoint(varying)


def _has_fixed_loops(expr: Aggregate, varying: Mapping[str, bool]) -> bool:
    shadows = any(each.name in varying for each in expr.generators)
    return not shadows and all(_is_fixed(part, varying) for part in expr.parts[:-1])


def _is_identity(expr: Term, varying: Mapping[str, bool]) -> bool:
    match expr:
        case _ if _is_fixed(expr, varying):
            return True
        case Call("=", sides):
            return all(_is_polynomial(side, varying) for side in sides)
        case Connective(Logic.AND, parts):
            return all(_is_identity(part, varying) for part in parts)
        case Connective(Logic.IMPLIES | Logic.OR) | Conditional():
            guard, *rest = expr.args
            return _is_fixed(guard, varying) and all(_is_identity(p, varying) for p in rest)
        case Aggregate(Fold.ALL, body):
            return _has_fixed_loops(expr, varying) and _is_identity(body, varying)
    return False


def _is_polynomial(expr: Term, varying: Mapping[str, bool]) -> bool:
    match expr:
        case _ if _is_fixed(expr, varying):
            return True
        case Variable(name):
            return varying[name]
        case Aggregate(Fold.SUM | Fold.PROD, body):
            return _has_fixed_loops(expr, varying) and _is_polynomial(body, varying)
        case Conditional(guard, args=[_, *parts]):
            return _is_fixed(guard, varying) and all(_is_polynomial(p, varying) for p in parts)
        case Call(name, args):
            return name in _POLYNOMIAL_TERMS and all(_is_polynomial(a, varying) for a in args)
        case Use(definition, args):
            pairs = zip(definition.parameters, args, strict=True)
            inner = {name: True for (name, _), arg in pairs if not _is_fixed(arg, varying)}
            return (
                expr.sort == sorts.COMPLEX
                and all(_is_polynomial(arg, varying) for arg in args)
                and _is_polynomial(definition.body, inner)
            )
    return False
