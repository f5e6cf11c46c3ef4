"""The domain that a walk has exhausted, in words. It is read from what is still to be tried."""

from __future__ import annotations

from typing import Any

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.search.domains import random_tables, ranges
from codelemma._core.checkers.search.domains.plan import Step
from codelemma._core.checkers.search.domains.walk import Cursor, Walk
from codelemma._core.objects.algebra.fields import is_prime_power

_NOUNS = {
    **dict.fromkeys((Kind.NK_CODE, Kind.LINEAR_CODE), "linear code"),
    **dict.fromkeys((Kind.NM_CODE, Kind.CODE), "code"),
    **{
        Kind.WORD: "word",
        Kind.MATRIX: "matrix",
        Kind.POLYNOMIAL: "polynomial",
        Kind.ELEMENT: "symbol",
    },
}
_MEASURES = {Kind.MATRIX: "{0} rows and {0} columns", Kind.POLYNOMIAL: "degree {0}"}
_ADJECTIVES = {2: "binary", 3: "ternary"}
_ORDERS_SHOWN = 7


def exhausted(walk: Walk, binders: tuple[Binder, ...]) -> tuple[str, ...]:
    """A phrase for each variable. Every combination of the values described has been tried."""
    waiting = [cursor for cursors in walk.pending.values() for cursor in cursors]
    phrases = []
    for binder in binders:
        steps = {depth: step for depth, step in enumerate(walk.steps) if step.binder is binder}
        cursors = [cursor for cursor in waiting if cursor.depth in steps]
        if steps:
            phrases.append(_phrase(binder, steps, cursors))
    return () if "" in phrases else tuple(phrases)


def _phrase(binder: Binder, steps: dict[int, Step], cursors: list[Cursor]) -> str:
    name = binder.name
    if binder.kind is Kind.INDETERMINATE:
        return f"{name} as a symbol"
    if not cursors and binder.kind not in (Kind.ALPHABET, Kind.FIELD, Kind.CHANNEL, Kind.STRUCTURE):
        return f"every {binder}"
    if not cursors and binder.kind is Kind.STRUCTURE:
        order = random_tables.GREATEST_ORDER
        return f"{name}: all tables of two members, and every ring to order {order}"
    if not cursors and binder.kind is Kind.CHANNEL:
        return f"the first {ranges.channels().size} values of {name}"
    first = min((cursor.index for cursor in cursors), default=0)
    if len(steps) == 1 and binder.kind in (Kind.INT, Kind.NAT, Kind.PRIME, Kind.PRIME_POWER):
        if not steps[cursors[0].depth].listed:
            reach = min(abs(cursor.range.at(cursor.index)) for cursor in cursors) - 1
            return (
                f"{name} from {-reach} to {reach}"
                if binder.kind is Kind.INT
                else f"{name} up to {reach}"
            )
    elif len(steps) > 1 and (shapes := _by_shape(binder, steps, cursors)) is not None:
        return f"{name}: {shapes}" if shapes else ""
    return f"the first {first:,} values of {name}" if first > 1 else f"one value of {name}"


def _by_shape(binder: Binder, steps: dict[int, Step], cursors: list[Cursor]) -> str | None:
    """None if the sizes are fixed, so that they say nothing of how far the walk has come."""
    order = next((step for step in steps.values() if step.role == "order"), None)
    sizes = [step for step in steps.values() if step.role in ("length", "code length", "degree")]
    next_orders = [c.range.at(c.index) for c in cursors if steps[c.depth] is order]
    beyond = min(next_orders, default=None)
    if binder.kind in (Kind.ALPHABET, Kind.FIELD, Kind.ELEMENT):
        unfinished = [c.frame[order.name] for c in cursors if order and order.name in c.frame]
        least = min([*next_orders, *unfinished], default=None)
        moduli = "" if binder.kind is Kind.ELEMENT else ", with up to four moduli"
        return f"every alphabet size below {least}{moduli}" if least else None
    reach: dict[Any, int] = {}
    for cursor in cursors:
        step = steps[cursor.depth]
        if step is order:
            continue
        known = [cursor.frame[size.name] for size in sizes if size.name in cursor.frame]
        if step.role == "value" and binder.kind is Kind.POLYNOMIAL:
            known.append(len(cursor.range.at(cursor.index).coefficients) - 1)
        elif any(step is size for size in sizes):
            known.append(cursor.range.at(cursor.index))
        elif all(size.settled for size in sizes):
            return None
        q = cursor.frame[order.name] if order else None
        reach[q] = min(reach.get(q, max(known)), max(known))
    if binder.kind is Kind.PERMUTATION:
        return f"every permutation to degree {reach[None] - 1}"
    noun, measure = _NOUNS[binder.kind], _MEASURES.get(binder.kind, "length {0}")
    parts: list[str] = []
    for q in sorted(reach, key=lambda q: q or 0):
        if reach[q] > 1 and (q is None or beyond is None or q < beyond):
            over = f"over GF({q})" if q and is_prime_power(q) else f"over {q} symbols" if q else ""
            if parts:
                parts.append(f"{_ADJECTIVES.get(q, over)} to {reach[q] - 1}")
            else:
                kind = f"{_ADJECTIVES[q]} {noun}" if q in _ADJECTIVES else f"{noun} {over}".strip()
                parts.append(f"every {kind} to {measure.format(reach[q] - 1)}")
    if not reach:
        return f"every {noun} over fewer than {beyond} symbols"
    return ", ".join(parts[:_ORDERS_SHOWN])
