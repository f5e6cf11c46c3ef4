"""The value of A(q, n, d): by a search of the space, or where a known code meets a bound."""

from __future__ import annotations

from codelemma._core.objects.base import limits
from codelemma._core.objects.base.caches import remembered
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.remarks import remark
from codelemma._core.objects.base.shortcuts import Shortcut, withheld
from codelemma._core.objects.codes.constructions import optimal

_SMALL_SPACE = 2**9


def largest_size(q: int, n: int, d: int) -> int:
    """A(q, n, d), or a refusal that gives the interval known.

    >>> largest_size(2, 15, 3)
    2048
    """
    has_bounds = 1 < d <= n and 1 < q <= limits.limit("field_size")
    if Shortcut.SIZE_BOUNDS in withheld() or not has_bounds:
        return optimal.largest_size(q, n, d)
    if q ** min(n, 64) > _SMALL_SPACE and (size := _where_bounds_meet(q, n, d)):
        return size
    try:
        return optimal.largest_size(q, n, d)
    except LimitExceeded as error:
        if size := _where_bounds_meet(q, n, d):
            return size
        if not (known := _bounds(q, n, d)):
            raise
        interval = f"It is from {known[0]:,} to {known[1]:,}, as {_command(q, n, d)} shows."
        raise LimitExceeded(f"{error.message} {interval}") from None


def _where_bounds_meet(q: int, n: int, d: int) -> int | None:
    known = _bounds(q, n, d)
    if not known or known[0] != known[1]:
        return None
    name, command = f"A({q}, {n}, {d})", _command(q, n, d)
    remark(name, f"{name} = {known[0]}, as a code meets an upper bound. {command} shows both.")
    return known[0]


def _command(q: int, n: int, d: int) -> str:
    return f"`codelemma bounds --q {q} --n {n} --d {d}`"


@remembered(1024)
def _bounds(q: int, n: int, d: int) -> tuple[int, int] | None:
    from codelemma._core.checkers.existence.enquiry import Oracle

    try:
        cell = Oracle(q).size(n, d)
    except LimitExceeded:
        return None
    return cell.lower, cell.upper
