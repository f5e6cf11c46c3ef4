"""The parameters that `accept` demands of a code, so that bounds can say whether there is one."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from codelemma._core.checkers.elaboration.terms import MIRRORED, ONE, Call, Term
from codelemma._core.checkers.elaboration.traversal import is_call
from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.objects.base.errors import InputError
from codelemma.grading.sheets.sheet import Question

_DISTANCES = {"has_distance": (1, 0), "detects": (1, 1), "corrects": (2, 1)}
_EXACT = ("length", "width", "degree")  # a code that is longer than stated may well exist


@dataclass(frozen=True)
class WantedCode:
    """Every right answer gives a code of length `n`, distance at least `d` and at least `size`
    words. With `k`, it is linear, of dimension at least `k`.
    """

    q: int
    n: int
    d: int
    size: int
    k: int | None

    def __str__(self) -> str:
        return f"[{self.n}, {self.k}, {self.d}]" if self.k else f"({self.n}, {self.size}, {self.d})"


def wanted_code(question: Question, frame: Frame) -> WantedCode | None:
    """Only conditions that every right answer must meet are read, so a denial of it is sound."""
    least, q = _least_measures(question, frame), question.slot.alphabet.order
    for code, known in list(least.items()):
        n, d, size, k = (known[name] for name in ("length", "min_distance", "size", "dim"))
        is_linear = known["is_linear"] or k
        if is_call(code, "span", "kernel") and question.is_answer(code.args[0]):
            matrix, is_linear = least[code.args[0]], True
            n, k = n or matrix["width"], k or (matrix["rank"] if code.name == "span" else 0)
        elif is_call(code, "cyclic_code") and question.is_answer(code.args[1]):
            n, degree = _number(code.args[0], question, frame), least[code.args[1]]["degree"]
            k, is_linear = k or (max(n - degree, 0) if degree else 0), True
        elif not question.is_answer(code):
            continue
        while is_linear and k <= n and q**k < size:
            k += 1
        if n and d and 0 < k <= n:
            return WantedCode(q, n, d, q**k, k)
        if n and d and size > 1:
            return WantedCode(q, n, d, size, None)
    return None


def _least_measures(question: Question, frame: Frame) -> dict[Term, Counter[str]]:
    """For each object, the least value that each of its measures may have."""
    least: dict[Term, Counter[str]] = defaultdict(Counter)
    for condition in question.conditions:
        for of, measure, bound, (times, more) in _bounds(condition):
            if number := _number(bound, question, frame):
                least[of][measure] = max(least[of][measure], times * number + more)
    return least


def _bounds(condition: Term) -> Iterator[tuple[Term, str, Term, tuple[int, int]]]:
    """An object, its measure, and a term b with (a, c) for which the measure is at least ab + c."""
    match condition:
        case Call("is_linear" | "is_cyclic" | "is_self_dual", [code]):
            yield code, "is_linear", ONE, (1, 0)
        case Call(name, [code, bound]) if name in _DISTANCES:
            yield code, "min_distance", bound, _DISTANCES[name]
        case Call(sign, [left, right]) if sign in MIRRORED:
            for relation, one, other in ((sign, left, right), (MIRRORED[sign], right, left)):
                may_exceed = relation in (">=", ">") and one.head not in _EXACT
                if isinstance(one, Call) and len(one.args) == 1 and (relation == "=" or may_exceed):
                    yield one.args[0], one.name, other, (1, relation == ">")


def _number(term: Term, question: Question, frame: Frame) -> int:
    """Its value, if that is a positive whole number that the answer does not change. Or else 0."""
    with suppress(InputError):
        if not term.free_names & question.answer_sorts.keys():
            value = question.givens.value(term, frame)
            return max(value, 0) if type(value) is int else 0
    return 0
