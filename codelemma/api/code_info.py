"""The parameters of one code: `info`."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

from codelemma import inputs
from codelemma._core.objects.algebra.integers import ball
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.remarks import listening
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.codes import measures
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.objects.families.polynomial.cyclic import is_cyclic

Measure = TypeVar("Measure")
MEASURES = ("d", "weights", "covering_radius", "perfect", "mds", "self_dual", "cyclic")
_ALWAYS = ("q", "n", "k", "size", "linear")
_FEW_WORDS = 2**16


def _weights(code: Code) -> tuple[int, ...]:
    return code.measured(measures.quickest_weights)


def _distance(code: Code) -> int | None:
    if code.size < 2:
        return None
    if isinstance(code, LinearCode):
        smaller = min(code.dimension, code.length - code.dimension)
        if code.alphabet.order**smaller <= _FEW_WORDS and code.length <= 1024:
            return next(weight for weight, count in enumerate(_weights(code)) if weight and count)
    return code.min_distance


def _is_perfect(code: Code) -> bool:
    """By counting: the balls that the distance keeps apart fill the space."""
    d, n, q = code.measured(_distance), code.length, code.alphabet.order
    require("steps", (d or 0) * n * q.bit_length() // 4000, "Counting the words in this ball")
    return d is None or code.size * ball(q, n, (d - 1) // 2) == q**n


def _is_mds(code: Code) -> bool | None:
    d = code.measured(_distance)
    return None if d is None else bool(code.size == code.alphabet.order ** (code.length - d + 1))


def _is_self_dual(code: Code) -> bool:
    return isinstance(code, LinearCode) and 2 * code.dimension == code.length and code == code.dual


def info(
    code: object,
    q: int | None = None,
    *,
    rows: str | None = None,
    modulus: str | None = None,
    only: str | Iterable[str] | None = None,
) -> CodeInfo:
    """The parameters of a code, given as `codelemma.code` takes it.

    `only` names the measures to compute, and one of those that is past a limit is an error.
    Without it, a measure that is past a limit is left out, with the reason.

    >>> golay = info("golay(23)", only="d,covering_radius")
    >>> golay.n, golay.k, golay.d, golay.covering_radius
    (23, 12, 7, 3)
    """
    wanted = _wanted(only)
    given = inputs.code(code, q, rows=rows, modulus=modulus)
    refusals: dict[str, str] = {}

    def measure(name: str, compute: Callable[[Code], Measure]) -> Measure | None:
        if name in wanted and name in ("perfect", "mds") and "d" in refusals:
            refusals[name] = "This needs the minimum distance."
        elif name in wanted:
            try:
                return compute(given)
            except LimitExceeded as error:
                if only is not None:
                    raise
                refusals[name] = error.message
        return None

    with listening() as heard:
        return CodeInfo(
            given,
            given.alphabet.order,
            given.length,
            given.dimension if isinstance(given, LinearCode) else None,
            given.size,
            given.is_linear,
            d=measure("d", lambda code: code.measured(_distance)),
            weights=measure("weights", _weights),
            covering_radius=measure("covering_radius", lambda code: code.covering_radius),
            perfect=measure("perfect", _is_perfect),
            mds=measure("mds", _is_mds),
            self_dual=measure("self_dual", _is_self_dual),
            cyclic=measure("cyclic", is_cyclic),
            measured=wanted,
            too_large=tuple(refusals.items()),
            remarks=tuple(heard.values()),
        )


def _wanted(only: str | Iterable[str] | None) -> tuple[str, ...]:
    if only is None:
        return MEASURES
    names = only.replace(",", " ").split() if isinstance(only, str) else list(only)
    names = [{"min_distance": "d"}.get(name, name.replace("-", "_")) for name in names]
    for name in names:
        if name not in (*MEASURES, *_ALWAYS):
            choice = ", ".join(MEASURES)
            raise InputError(f"There is no measure {shown(name)}. Choose from {choice}.")
    return tuple(name for name in MEASURES if name in names)
