"""The domain that a walk has exhausted. It is read from what is still to be tried."""

from __future__ import annotations

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.evaluation.frames import chosen
from codelemma._core.checkers.search.domains import random_tables, ranges
from codelemma._core.checkers.search.domains.plan import Decision
from codelemma._core.checkers.search.domains.walk import Cursor, Walk
from codelemma._core.checkers.search.evidence import Coverage, Extent
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Sorted
from codelemma._core.objects.algebra.fields import is_prime_power

_NOUNS = dict.fromkeys((Kind.NK_CODE, Kind.LINEAR_CODE), "linear code") | {Kind.NM_CODE: "code"}
_MEASURES = {Kind.MATRIX: "{0} rows and {0} columns", Kind.POLYNOMIAL: "degree {0}"}
_ADJECTIVES = {2: "binary", 3: "ternary"}
_ORDERS_SHOWN = 7


def covered(walk: Walk) -> tuple[Coverage, ...]:
    """For each variable, or none. Every combination of the values described has been tried."""
    waiting = [cursor for cursors in walk.pending.values() for cursor in cursors]
    found = []
    for binder in walk.plan.statement.binders:
        if steps := {at: step for at, step in enumerate(walk.steps) if step.binder is binder}:
            found.append(_coverage(binder, steps, [c for c in waiting if c.depth in steps]))
    return () if any(c.extent is Extent.SHAPES and not c.detail for c in found) else tuple(found)


def _next(cursor: Cursor) -> Sorted:
    return cursor.range.at(cursor.index)


def _coverage(binder: Binder, steps: dict[int, Decision], cursors: list[Cursor]) -> Coverage:
    name, kind = binder.name, binder.kind
    if kind is Kind.INDETERMINATE:
        return Coverage(Extent.NUMBERS, name, "as a symbol")
    if not cursors and any(step.sampled for step in steps.values()):
        return Coverage(Extent.NUMBERS, name, "among the simplest values of its sort")
    if not cursors and kind is Kind.STRUCTURE:
        return Coverage(Extent.TABLES, name, random_tables.GREATEST_ORDER)
    if not cursors and kind is Kind.CHANNEL:
        return Coverage(Extent.FIRST, name, ranges.channels().size)
    if not cursors and kind.sort != sorts.ALPHABET:
        return Coverage(Extent.WHOLE, name, str(binder).removeprefix(name))
    if kind.sort == sorts.INT and not steps[cursors[0].depth].domain:
        reach = min(abs(_next(cursor)) for cursor in cursors) - 1
        span = f"from {-reach} to {reach}" if kind is Kind.INT else f"up to {reach}"
        return Coverage(Extent.NUMBERS, name, span)
    if len(steps) > 1 and (shapes := _by_shape(binder, steps, cursors)) is not None:
        return Coverage(Extent.SHAPES, name, shapes)
    first = min((cursor.index for cursor in cursors), default=0)
    return Coverage(Extent.FIRST if first > 1 else Extent.ONE, name, first)


def _by_shape(binder: Binder, steps: dict[int, Decision], cursors: list[Cursor]) -> str | None:
    """None if the sizes are fixed, so that they say nothing of how far the walk has come."""
    order = next((step for step in steps.values() if step.role == "order"), None)
    sizes = [step for step in steps.values() if step.role in ("length", "code length", "degree")]
    next_orders = [_next(c) for c in cursors if steps[c.depth] is order]
    beyond = min(next_orders, default=None)
    if binder.kind in (Kind.ALPHABET, Kind.FIELD, Kind.ELEMENT):
        unfinished = [
            chosen(c.frame, order.name) for c in cursors if order and order.name in c.frame
        ]
        least = min([*next_orders, *unfinished], default=None)
        moduli = "" if binder.kind is Kind.ELEMENT else ", with up to four moduli"
        return f"every alphabet size below {least}{moduli}" if least else None
    reach: dict[int, int] = {}
    for cursor in cursors:
        step = steps[cursor.depth]
        if step is order:
            continue
        known = [chosen(cursor.frame, size.name) for size in sizes if size.name in cursor.frame]
        if step.role == "value" and binder.kind is Kind.POLYNOMIAL:
            known.append(len(_next(cursor).coefficients) - 1)
        elif any(step is size for size in sizes):
            known.append(_next(cursor))
        elif all(size.settled for size in sizes):
            return None
        q = chosen(cursor.frame, order.name) if order else 0
        reach[q] = min(reach.get(q, max(known)), max(known))
    if binder.kind is Kind.PERMUTATION:
        return f"every permutation to degree {reach[0] - 1}"
    noun = _NOUNS.get(binder.kind, binder.kind.lower())
    measure = _MEASURES.get(binder.kind, "length {0}")
    parts: list[str] = []
    for q in sorted(reach):
        if reach[q] > 1 and (beyond is None or q < beyond):
            over = f"over GF({q})" if q and is_prime_power(q) else f"over {q} symbols" if q else ""
            if parts:
                parts.append(f"{_ADJECTIVES.get(q, over)} to {reach[q] - 1}")
            else:
                kind = f"{_ADJECTIVES[q]} {noun}" if q in _ADJECTIVES else f"{noun} {over}".strip()
                parts.append(f"every {kind} to {measure.format(reach[q] - 1)}")
    if not reach:
        return f"every {noun} over fewer than {beyond} symbols"
    return ", ".join(parts[:_ORDERS_SHOWN])
