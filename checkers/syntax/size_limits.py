"""What keeps a tree small enough for the recursive readings of it."""

from __future__ import annotations

import sys
from threading import Lock

from codelemma._core.checkers.syntax.tree import Apply, Expr, Lambda, Over
from codelemma._core.objects.base.limits import exceeded, limit

_FRAMES_A_LEVEL = 24
_RAISING = Lock()


def reserve_stack() -> None:
    """Let Python recurse through the deepest tree that the limit on nesting allows.

    Python has one recursion limit for all threads, so it is only ever raised.
    """
    frames = min(_FRAMES_A_LEVEL * limit("nesting"), 2**30)
    with _RAISING:
        if sys.getrecursionlimit() < frames:
            sys.setrecursionlimit(frames)


def require_tractable(expr: Expr) -> Expr:
    """Refuse a tree too deep or too large for the recursive readings of it."""
    stack, seen, deepest, most = [(expr, 1)], 0, limit("nesting"), limit("formula_size")
    while stack:
        node, depth = stack.pop()
        seen += 1
        if isinstance(node, Apply):
            stack += [(arg, depth + 1) for arg in node.args]
        elif isinstance(node, Over):
            depth += len(node.generators)
            ranges = (part for each in node.generators for part in (each.domain, each.condition))
            stack += [(part, depth + 1) for part in (*ranges, node.body) if part]
        elif isinstance(node, Lambda):
            stack.append((node.body, depth + len(node.names)))
        if depth > deepest:
            raise exceeded("nesting", "This formula", expr.place)
        if seen > most:
            raise exceeded("formula_size", "This formula", expr.place)
    return expr
