"""Finding an answer that `accept` accepts, where the author gives no `model`."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.elaboration.schemas import fill
from codelemma._core.checkers.elaboration.terms import Aggregate, Call, Logic, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, walk
from codelemma._core.checkers.evaluation.frames import Frame, chosen
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Alphabet, Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, size_of
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError, Undefined
from codelemma._core.objects.codes.capability import error_patterns
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma.grading.answers.answer_kinds import Blank, KindName
from codelemma.grading.sheets.random_values import draw
from codelemma.grading.sheets.sheet import Question
from codelemma.grading.sheets.stream import Stream

# A term, the position of the unknown among its arguments, and a value that makes it true.
# A to D are the other arguments. `span(U) = A` and `kernel(U) = A` count as having two.
_RECIPES: dict[tuple[object, int], str] = {
    ("is_generator_matrix", 0): "generator_matrix(A)",
    ("span", 0): "generator_matrix(A)",
    ("is_check_matrix", 0): "check_matrix(A)",
    ("kernel", 0): "check_matrix(A)",
    ("is_generator_matrix", 1): "span(A)",
    ("is_check_matrix", 1): "kernel(A)",
    ("are_coset_leaders", 0): "coset_leaders(A)",
    ("is_slepian_array", 0): "rows(slepian_array(A))",
    ("is_syndrome_table", 0): "rows(syndrome_table(A))",
    ("is_zech_table", 0): "zech_table(A)",
    ("rules_out", 0): "argument_against(A, B, C, D)",
    ("shows_at_most", 0): "size_argument(A, B, C)",
}
_LARGEST_NUMBER = 64


@dataclass(frozen=True)
class Model:
    """A right answer as text, if one is known. `fault` says why the question cannot be trusted."""

    text: str | None = None
    values: Mapping[str, Value] = field(default_factory=dict)
    fault: str = ""


class _Spent(Exception):
    pass


def recipes(
    question: Question, name: str, conditions: Iterable[Term]
) -> Iterator[tuple[Term, bool]]:
    """Expressions that may be the value of `name`, and whether each is the only value."""
    unknown = Variable(name, question.answer_sorts[name])
    for condition in conditions:
        term, args = condition.head, condition.args
        if term in ("=", Logic.IFF):
            for one, other in (args, args[::-1]):
                if one == unknown and name not in other.free_names:
                    yield other, True
        if term == "=" and is_call(args[0], "span", "kernel") and len(args[0].args) == 1:
            term, args = args[0].head, (*args[0].args, args[1])
        if unknown in args and (recipe := _RECIPES.get((term, args.index(unknown)))):
            with suppress(InputError):  # the other arguments are of sorts that it does not take
                others = (arg for arg in args if arg != unknown)
                expr = fill(recipe, **dict(zip("ABCD", others, strict=False)))
                yield from [(expr, False)] * (name not in expr.free_names)


class ModelSearch:
    """Tries at most `budget` values. If it finds none, `is_exhaustive` says that there is none."""

    def __init__(self, question: Question, frame: Frame, budget: int) -> None:
        self.question, self.frame, self.budget = question, frame, budget
        self.conditions = question.conditions
        self.is_exhaustive = True
        self.error: InputError | None = None

    def solve(self) -> dict[str, Value] | None:
        with suppress(_Spent):
            if self._extend(list(self.question.slot.blanks)):
                return {name: chosen(self.frame, name) for name in self.question.answer_sorts}
        return None

    def _extend(self, blanks: list[Blank]) -> bool:
        if not blanks:
            return True
        blank, *later = blanks
        unknown = {each.name for each in later}
        ready = [each for each in self.conditions if not each.free_names & unknown]
        for value in self._candidates(blank, ready):
            self.budget -= 1
            if self.budget < 0:
                self.is_exhaustive = False
                raise _Spent
            self.frame[blank.name] = value
            if all(self._value(each) for each in ready) and self._extend(later):
                return True
        return False

    def _value(self, expr: Term) -> Value | None:
        try:
            return self.question.givens.value(expr, self.frame)
        except InputError as error:
            self.is_exhaustive &= isinstance(error, Undefined)
            self.error = self.error or error
            return None

    def _candidates(self, blank: Blank, conditions: list[Term]) -> Iterator[Value]:
        found = list(recipes(self.question, blank.name, conditions))
        for expr, is_only in sorted(found, key=lambda pair: not pair[1]):
            if (value := self._value(expr)) is not None:
                wants_set = blank.kind.name == KindName.SET
                yield FiniteSet.of(value) if wants_set and isinstance(value, Iterable) else value
            if is_only:
                return
        for condition in conditions:
            match condition:
                case Call("in", [Variable(blank.name), within]):
                    if blank.name in within.free_names:
                        continue
                    members = self._value(within)
                    if members is None or size_of(members) <= 50 * self.budget:
                        yield from members if isinstance(members, Iterable) else ()
                        return
        if blank.kind.name == KindName.BOOL:
            yield from (True, False)
            return
        self.is_exhaustive = False
        yield from self._guesses(blank, self._known_values(blank.name, conditions))

    def _known_values(self, unknown: str, conditions: list[Term]) -> list[Value]:
        """The values of the parts of the conditions that do not rest on the unknown."""
        known = self.frame.keys() & {*self.question.givens.sorts, *self.question.answer_sorts}
        known -= {unknown}
        parts = [part for condition in conditions for part in walk(condition)]
        inner = {g.name for part in parts if isinstance(part, Aggregate) for g in part.generators}
        closed = [part for part in dict.fromkeys(parts) if part.free_names <= known - inner]
        return [value for value in map(self._value, closed) if value is not None]

    def _guesses(self, blank: Blank, known: list[Value]) -> Iterator[Value]:
        over = self.question.slot.alphabet
        codes = [value for value in known if isinstance(value, Code)]
        matrices = [value for value in known if isinstance(value, Matrix)]
        if isinstance(over, Field):
            codes += [LinearCode.generated_by(m) for m in matrices if m.alphabet is over]
        codes += [code.dual for code in codes if isinstance(code, LinearCode)]
        words = [value for value in known if isinstance(value, Word)]
        numbers = [value for value in known if type(value) is int]
        lengths = [*map(len, words), *(code.length for code in codes)]
        lengths += [side for matrix in matrices for side in (matrix.height, matrix.width)]
        lengths = [*dict.fromkeys(n for n in lengths + numbers if 0 < n <= _LARGEST_NUMBER)]
        match blank.kind.name:
            case KindName.INT | KindName.NAT | KindName.LOGARITHM | KindName.RAT:
                yield from (n + step for n in numbers for step in (0, -1, 1))
                if blank.kind.name == KindName.RAT:
                    yield from (value for value in known if isinstance(value, Fraction))
                    yield from (Fraction(a, b) for b in range(2, 33) for a in range(1, b))
                yield from range(1025)
                if blank.kind.name != KindName.NAT:
                    yield from range(-1, -_LARGEST_NUMBER, -1)
            case KindName.ELEMENT:
                yield from over
            case KindName.WORD:
                yield from _in_turn([*codes, *(_words(n, over) for n in lengths or range(1, 9))])
            case KindName.POLYNOMIAL if isinstance(over, Field):
                for whole in (value for value in known if isinstance(value, Polynomial) and value):
                    yield from (factor for factor, _ in whole.factors)
                for degree in itertools.count():
                    tails = itertools.product(range(over.order), repeat=degree)
                    yield from (Polynomial(over, (*tail, 1)) for tail in tails)
            case KindName.CODE | KindName.MATRIX:
                for code in itertools.chain(codes, self._random_codes(lengths)):
                    if blank.kind.name == KindName.CODE:
                        yield code
                    elif isinstance(code, LinearCode):
                        yield from (code.generator_matrix, code.check_matrix)

    def _random_codes(self, numbers: list[int]) -> Iterator[Value]:
        """Codes whose parameters are among the numbers that the conditions mention."""
        over, stream = self.question.slot.alphabet, Stream("model")
        shapes: list[tuple[Kind, tuple[int, int, int]]] = []
        for n in sorted(numbers or range(2, 9), reverse=True):
            powers = [k for k in range(1, n) if over.order**k in numbers]
            sizes = [*powers, *(k for m in numbers for k in (m, n - m)), n // 2]
            for d in (each for each in [*numbers, 1] if each <= n):
                if n <= 32:
                    shapes += [(Kind.NK_CODE, (n, k, d)) for k in sizes if 0 < k <= n + 1 - d]
                shapes += [(Kind.NM_CODE, (n, size, d)) for size in numbers if size <= 8]
        for kind, slots in itertools.cycle(dict.fromkeys(shapes)):
            self.budget -= 5
            if self.budget < 0:
                raise _Spent
            with suppress(InputError):
                yield draw(kind, slots, over, stream, attempt=3)


def _words(length: int, over: Alphabet) -> Iterator[Word]:
    """Every word, the lightest first."""
    for weight in range(length + 1):
        yield from (Word(over, each) for each in error_patterns(over.order, length, weight))


def _in_turn(sources: list[Iterable[Word]]) -> Iterator[Word]:
    listed = (map(s.at, range(s.size)) if isinstance(s, Code) else s for s in sources)
    return (item for items in itertools.zip_longest(*listed) for item in items if item is not None)
