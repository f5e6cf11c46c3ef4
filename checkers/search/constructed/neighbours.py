"""Random small changes to a code."""

from __future__ import annotations

from codelemma._core.checkers.search.domains import random_objects
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.objects.algebra.elimination import Rows
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.constructions import operations


def _rows(code: Code) -> Rows:
    return code.generator_matrix.rows if isinstance(code, LinearCode) else code.rows


def _span(like: Code, rows: Rows) -> Code:
    return LinearCode.generated_by(Matrix(like.alphabet, rows, len(rows[0])))


def _with_column(dice: Dice, code: Code, start: int, end: int) -> Code:
    """A random or a repeated column in place of those from `start` to `end`."""
    rows = _rows(code)
    column = random_objects.word(code.alphabet, len(rows), dice).symbols
    if dice.once_in(4):
        column = dice.pick(list(zip(*rows, strict=True)))
    changed = tuple((*row[:start], x, *row[end:]) for row, x in zip(rows, column, strict=True))
    return _span(code, changed) if code.is_linear else Code.of_rows(code.alphabet, changed)


def _kneser(dice: Dice, code: LinearCode) -> Code:
    """The words orthogonal to an isotropic word, with that word. A self-dual code stays so."""
    field, n = code.alphabet, code.length
    for _ in range(2 * field.order):
        new = tuple(dice.below(field.order) for _ in range(n))
        if not field.dot(new, new):
            break
    kept = LinearCode.checked_by(Matrix(field, (*code.check_matrix.rows, new), n))
    return _span(code, (*kept.generator_matrix.rows, new))


def of_same_shape(dice: Dice, code: Code) -> Code:
    """Most often a code with the same length and size."""
    at = dice.below(code.length)
    if not isinstance(code, LinearCode):
        rows = list(code.rows)
        old = rows.pop(dice.below(len(rows)))
        new = (*old[:at], dice.below(code.alphabet.order), *old[at + 1 :])
        return Code.of_rows(code.alphabet, [*rows, new])
    if not 0 < code.dimension < code.length:
        return code
    is_dual_assumed = "is_self_dual" in dice.assumed or "dual" in dice.assumed
    if is_dual_assumed and not dice.once_in(4):
        return _kneser(dice, code)
    if dice.once_in(2):
        return _with_column(dice, code, at, at + 1)
    changed = _with_column(dice, code.dual, at, at + 1)
    assert isinstance(changed, LinearCode)
    return changed.dual


def _with_word(dice: Dice, code: Code) -> Code:
    """With one more word, and without those that are too close to it."""
    new = random_objects.word(code.alphabet, code.length, dice, [code])
    least = code.min_distance if code.size > 1 else 1
    kept = (word for word in code if (word - new).weight >= least)
    return Code.of_words([new, *kept])


def neighbour(dice: Dice, code: Code, is_linear: bool) -> Code:
    """A code one step away: in shape, in length or in size. A linear one stays so if it must."""
    n, step = code.length, dice.below(12)
    if not _rows(code):
        return _span(code, (random_objects.word(code.alphabet, n, dice).symbols,))
    match step:
        case 0:
            return _with_column(dice, code, n, n)
        case 1 if n > 1:
            try:
                cut = dice.pick((operations.puncture, operations.shorten))
                return cut(code, 1 + dice.below(n))
            except Undefined:
                return code
        case 2 if code.is_linear:
            new = random_objects.word(code.alphabet, n, dice)
            return _span(code, (*_rows(code)[dice.below(2) * 2 :], new.symbols))
        case 3 | 4 | 5 | 6 | 7 | 8 if not is_linear and code.size <= 256:
            return _with_word(dice, code)
    return of_same_shape(dice, code)
