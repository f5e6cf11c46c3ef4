"""Which parameters a perfect code can have."""

from __future__ import annotations

from collections.abc import Callable

from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.perfect_parameters import PerfectSweep, PerfectTriple, examine, sweep


def _require_whole(**given: object) -> None:
    for name, value in given.items():
        if not isinstance(value, int) or isinstance(value, bool):
            raise InputError(f"{name} must be a whole number; it is {value!r}.")


def perfect(q: int, n: int, e: int) -> PerfectTriple:
    """Whether a perfect e-error-correcting code of length n over q symbols can exist, and why.

    >>> perfect(2, 23, 3).example
    'golay(23)'
    >>> perfect(2, 90, 2).status
    'excluded'
    """
    _require_whole(q=q, n=n, e=e)
    return examine(q, n, e)


def perfect_sweep(
    max_q: int = 100, max_n: int = 1000, *, progress: Callable[[int, int], None] | None = None
) -> PerfectSweep:
    """Test every prime power q <= max_q and every 1 < e < n <= max_n.

    >>> [(each.q, each.n, each.e) for each in perfect_sweep(5, 12).survivors if each.q > 2]
    [(3, 11, 2)]
    """
    _require_whole(max_q=max_q, max_n=max_n)
    return sweep(max_q, max_n, progress)
