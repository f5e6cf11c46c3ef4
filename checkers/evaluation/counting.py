"""Formulas that are settled without all that they say being computed. The values are the same."""

from __future__ import annotations

from collections.abc import Callable

from codelemma._core.checkers.elaboration.construction import call, conjunction, replaced
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.terms import (
    MIRRORED,
    ONE,
    TRUE,
    ZERO,
    Aggregate,
    Call,
    Definition,
    Fold,
    Generator,
    Term,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call, walk
from codelemma._core.checkers.evaluation.frames import Frame, Run, RunOf
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Function, Value
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes import measures
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.decoders import proximity

_COVERING = "all(any(distance(c, w) <= t for c in C) for w in words(length(C), alphabet(C)))"
_FEW_WORDS = 2**14
_SMALL_SPACE = 2**8  # here it runs as written, so that a theorem about it is really tested
# For `min_distance(C) RELATION m`: the distance to ask for, less m, and whether it is to be had.
_DISTANCE_TESTS = {">=": (0, True), ">": (1, True), "<": (0, False), "<=": (1, False)}
_COUNTED_SORTS = (sorts.BOOL, sorts.INT, sorts.RAT, Sort("Set", (sorts.INT,)))


def counted(definition: Definition, as_written: Function) -> Function:
    """The function of a definition. One that would list a large space gets a quicker way."""
    bound = {"C": sorts.CODE, "t": sorts.INT}
    if definition.parameters != (*bound.items(),) or definition.body != schema(_COVERING, bound):
        return as_written

    def covers(code: Code, radius: int) -> Value:
        is_small = code.alphabet.order ** min(code.length, 64) <= _SMALL_SPACE
        return as_written(code, radius) if is_small else proximity.covers(code, radius)

    return covers


def bounded_distance(term: Call) -> tuple[Call, Term, Callable[[Code, int], bool]] | None:
    """For a distance compared with an integer: those two, and a test of code and integer."""
    if term.name not in _DISTANCE_TESTS:
        return None
    left, right = term.args
    for side, other, relation in (left, right, term.name), (right, left, MIRRORED[term.name]):
        if is_call(side, "min_distance"):
            is_plain = (side.args[0].sort, other.sort) == (sorts.CODE, sorts.INT)
            return (side, other, _test(*_DISTANCE_TESTS[relation])) if is_plain else None
    return None


def _test(more: int, wanted: bool) -> Callable[[Code, int], bool]:
    def test(code: Code, number: int) -> bool:
        if code.size == 1:
            return code.min_distance > 0  # which is undefined, and says so
        return measures.has_distance(code, number + more) == wanted

    return test


def by_weights(term: Term) -> tuple[Term, Aggregate] | None:
    """The code of an aggregate that reads only weights, and its form by counts."""
    match term:
        case Call("size", [Aggregate(Fold.SET, body, [each])]) if body == each.variable:
            return by_weights(Aggregate(Fold.SUM, ONE, (each,)))
        case Aggregate(kind, body, [each]) if kind not in (Fold.PROD, Fold.LIST):
            code, parts = each.domain, (body, each.condition or TRUE)
        case _:
            return None
    if code.sort != sorts.CODE or term.sort not in _COUNTED_SORTS or each.name in code.free_names:
        return None
    inner = (part for top in parts for part in walk(top) if isinstance(part, Aggregate))
    if any(g.name == each.name for part in inner for g in part.generators):
        return None
    weight = Variable(each.name, sorts.INT)
    body, condition = (replaced(part, call("weight", each.variable), weight) for part in parts)
    if each.variable.free & (body.free | condition.free):
        return None
    count = call("weight_count", code, weight)
    occurs = conjunction([call(">", count, ZERO), condition])
    weights = Generator(each.name, call("..", ZERO, call("length", code)), occurs)
    if kind in (Fold.ALL, Fold.ANY):  # every value is computed, so that their order cannot matter
        truths = Generator(each.name, Aggregate(Fold.LIST, body, (weights,)))
        return code, Aggregate(kind, truths.variable, (truths,))
    return code, Aggregate(kind, call("*", count, body) if kind is Fold.SUM else body, (weights,))


def counting_if_large(code: RunOf[Code], as_written: Run, counting: Run, may_stop: bool) -> Run:
    """Count the words of a large code. `all` and `any` first have their short try at the list."""
    first, second = (as_written, counting) if may_stop else (counting, as_written)

    def run(frame: Frame) -> Value:
        if code(frame).size <= _FEW_WORDS:
            return as_written(frame)
        try:
            return first(frame)
        except LimitExceeded as refusal:
            try:
                return second(frame)
            except Undefined:  # in the order of the words, it might have stopped before that
                raise refusal from None

    return run
