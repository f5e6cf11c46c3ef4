"""Terms for setting and marking the question "is there such a code?".

Their values rest on the bounds, so the library uses them only to define them.
"""

from __future__ import annotations

from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import from_environment, limited, require
from codelemma._core.objects.codes.code import Code

if TYPE_CHECKING:
    from codelemma._core.checkers.existence.certificate import Cell
    from codelemma._core.checkers.existence.upper.written_arguments import Argument

term = Glossary("Existence of codes")

_STEERING = "bounds_words", "enumeration", "integer_bits", "listing", "matrix_entries"


def _usual_limits() -> AbstractContextManager[None]:
    """Where a limit runs out, `bounds` settles for another recipe.

    A term that shows the recipe must have one value in a search, whose limits are tighter, and in
    a proof.
    """
    return limited(**{name: from_environment(name) for name in _STEERING})


def _cell(q: int, n: int, k: int | None, d: int | None = None) -> Cell:
    from codelemma._core.checkers.existence.enquiry import Oracle

    if q < 2 or n < 1 or (d is not None and d < 1) or (k is not None and not 1 <= k <= n):
        raise Undefined("A question of existence needs q >= 2, 1 <= k <= n and d >= 1.")
    require("field_size", q, "This alphabet")
    return Oracle(q).size(n, d or 0) if k is None else Oracle(q).distance(n, k, d)


def _unsettled(cell: Cell) -> LimitExceeded:
    return LimitExceeded(
        f"The best distance of a linear [{cell.n}, {cell.k}] code over GF({cell.q}) is from "
        f"{cell.lower} to {cell.upper}, and these methods do not settle it."
    )


@term(
    "best_distance(q: PrimePower, n, k: Int): Int",
    "The greatest minimum distance of a linear [n, k] code, where `bounds` settles it.",
)
def _best_distance(q: int, n: int, k: int) -> int:
    if not (cell := _cell(q, n, k)).is_settled:
        raise _unsettled(cell)
    return cell.lower


@term(
    "constructed_code(q: PrimePower, n, k: Int): Code",
    "The linear [n, k] code that gives the lower bound of `bounds`.",
)
def _constructed_code(q: int, n: int, k: int) -> Code:
    from codelemma._core.checkers.existence.verification import build_code

    with _usual_limits():
        code = build_code(_cell(q, n, k))
    assert isinstance(code, Code), "only a question without k is answered by a product"
    return code


@term("argument(text: Text): Argument", 'An argument, as in argument("no [8,5,3] by hamming").')
def _argument(text: str) -> Argument:
    from codelemma._core.checkers.existence.upper.written_arguments import read_argument

    return read_argument(text)


@term(
    "argument_against(q: PrimePower, n, k, d: Int): Argument",
    "The argument of `bounds` that there is no linear [n, k, d] code.",
)
def _argument_against(q: int, n: int, k: int, d: int) -> Argument:
    from codelemma._core.checkers.existence.upper.written_arguments import Argument

    cell = _cell(q, n, k, d)
    if cell.answer == "yes":
        raise Undefined(f"There is a linear [{n}, {k}, {d}] code over GF({q}).")
    if cell.answer == "open":
        raise _unsettled(cell)
    return Argument.of_steps(cell.refutation)


@term(
    "size_argument(q, n, d: Int): Argument",
    "The argument of `bounds` for its upper bound on A(q, n, d).",
)
def _size_argument(q: int, n: int, d: int) -> Argument:
    from codelemma._core.checkers.existence.upper.written_arguments import Argument

    with _usual_limits():
        return Argument.of_steps(_cell(q, n, None, d).argument)


term(
    "rules_out(X: Argument, q: PrimePower, n, k, d: Int): Bool",
    "X shows that there is no linear [n, k, d] code. Undefined if a line of X does not follow.",
)(lambda argument, q, n, k, d: argument.rules_out(q, n, k, d))
term(
    "shows_at_most(X: Argument, q, n, d, M: Int): Bool",
    "X shows that A(q, n, d) <= M. Undefined if a line of X does not follow.",
)(lambda argument, q, n, d, size: argument.shows_at_most(q, n, d, size))
