"""The sorts of the variables that a conjecture uses and does not declare."""

from __future__ import annotations

import heapq
import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from codelemma._core.checkers.elaboration import spellings
from codelemma._core.checkers.elaboration.clauses import elaborate_clauses
from codelemma._core.checkers.elaboration.elaborator import Definitions
from codelemma._core.checkers.elaboration.notation import Ambiguous, UnknownName
from codelemma._core.checkers.elaboration.statements import Clause
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import two_meanings
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary.sorts import CODE, INT, MATRIX, WORD
from codelemma._core.objects.base.errors import InputError, LimitExceeded

_MOST_TRIED = 3000
# What a letter usually stands for. Any other sort counts against a reading.
_USUAL = {
    **dict.fromkeys("CD", (CODE,)),
    **dict.fromkeys("GH", (MATRIX,)),
    **dict.fromkeys("uvwxyz", (WORD, INT)),
}
_ONE_LETTER = re.compile(r"[^\W\d_](?:_?\d+)?'*")


class Reading(NamedTuple):
    free: dict[str, Sort]
    clauses: tuple[Clause, ...]


def with_free_variables(clauses: Sequence[tree.Clause], scope: Definitions) -> Reading:
    """The one well-sorted reading that departs least from the usual letters."""
    order = count()
    waiting: list[tuple[int, int, dict[str, Sort]]] = [(0, next(order), {})]
    readings: list[Reading] = []
    faults: list[tuple[int, tuple[int, int], int, InputError]] = []
    least = tried = 0
    while waiting and not (readings and waiting[0][0] > least):
        least, number, free = heapq.heappop(waiting)
        if (tried := tried + 1) > _MOST_TRIED:
            raise InputError("Too many variables are left to infer. Declare some with `for`.")
        try:
            readings.append(Reading(free, elaborate_clauses(clauses, scope, dict(free))))
        except LimitExceeded:
            raise
        except InputError as error:
            choices = [*_choices(error, free)] if isinstance(error, UnknownName) else []
            for cost, name, sort in choices:
                heapq.heappush(waiting, (least + cost, next(order), {**free, name: sort}))
            if not choices or (isinstance(error, UnknownName) and error.is_applied):
                faults.append((least, _nearness(error), number, error))
    if not readings:
        raise min(faults)[3]
    if readings[1:]:
        raise _ambiguous(readings, clauses[-1])
    return readings[0]


def _nearness(error: InputError) -> tuple[int, int]:
    """The reading that failed furthest into the text is likeliest to be the one meant."""
    return (-error.place.line, -error.place.column) if error.place else (0, 0)


def _choices(error: UnknownName, free: dict[str, Sort]) -> Iterator[tuple[int, str, Sort]]:
    """Each variable that the unknown name may be or hold, with a sort and the cost of that."""
    for doubt, name in _candidates(error):
        if name not in error.in_view and name not in free:
            usual = _USUAL.get(name[0], (INT,))
            for sort in (INT, WORD) if name.islower() else (INT, CODE, MATRIX):
                yield doubt + (sort not in usual), name, sort


def _candidates(error: UnknownName) -> Iterator[tuple[int, str]]:
    name = error.name
    if error.is_applied:
        if _ONE_LETTER.fullmatch(name):
            yield 2, name  # as in k(n + 1), where k stands nowhere else
        return
    if _ONE_LETTER.fullmatch(name) or name in spellings.GREEK_NAMES:
        yield name in ("F", "T"), name
    if name.isalpha() and len(name) > 2 and name.isascii() and name.islower():
        return  # a misspelt word is likelier than three factors
    letters = [each.name for each in spellings.letters(tree.Name(name), lambda _: True)]
    pieces = [piece for letter in letters for piece in _pieces(letter) if piece != name]
    unknown = [piece for piece in pieces if piece not in error.in_view]
    if unknown and len(letters) <= 3 and _ONE_LETTER.fullmatch(unknown[0]):
        yield bool(_ONE_LETTER.fullmatch(name)), unknown[0]


def _pieces(letter: str) -> list[str]:
    """`x_i` needs x and i, and `Gᵀ` needs G."""
    form, parts = spellings.shape(tree.Name(letter))
    names = [part.name for part in parts if isinstance(part, tree.Name)]
    return names if form == tree.SUBSCRIPT else names[:1] if form == "^" else [letter]


def _ambiguous(readings: list[Reading], claim: tree.Clause) -> Ambiguous:
    first, second = readings[0].free, readings[1].free
    kinds = {INT: "Nat", WORD: "Word(n, q)", CODE: "Code", MATRIX: "Matrix"}
    binders = (
        "for " + ", ".join(f"{n}: {kinds[s]}" for n, s in one.items() if other.get(n) != s)
        for one, other in ((first, second), (second, first))
    )
    written = claim.formula.span.text if isinstance(claim, tree.Claim) else claim.span.text
    return Ambiguous(two_meanings(written, *(f"{each}; ..." for each in binders)), claim.place)
