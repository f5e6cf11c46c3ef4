"""Finding an answer that `accept` accepts, where the author gives no `model`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration.construction import map_parts
from codelemma._core.checkers.elaboration.schemas import fill
from codelemma._core.checkers.elaboration.terms import Aggregate, Call, Logic, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, walk
from codelemma._core.checkers.evaluation.frames import Frame, chosen
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Alphabet, Element, Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, listed, member_at, size_of
from codelemma._core.objects.base.errors import InputError, LimitExceeded, Undefined
from codelemma._core.objects.codes.code import Code
from codelemma.grading.answers.answer_kinds import INFINITY, Blank, KindName
from codelemma.grading.budget import last_resort
from codelemma.grading.sheets.allowance import Allowance, Spent
from codelemma.grading.sheets.candidate_answers import guesses
from codelemma.grading.sheets.sheet import Question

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
    ("is_standard_array_with_syndromes", 0): (
        "[concat(r, [syndrome(A, r[1])]) for r in rows(slepian_array(kernel(A)))]"
    ),
    ("is_syndrome_table", 0): "rows(syndrome_table(A))",
    ("is_zech_table", 0): "zech_table(A)",
    ("rules_out", 0): "argument_against(A, B, C, D)",
    ("shows_at_most", 0): "size_argument(A, B, C)",
}
_MOST_MEMBERS = 1_000_000  # of a set that is gone through for an answer


@dataclass(frozen=True)
class Model:
    """A right answer as text, if one is known. `fault` says why the question cannot be trusted."""

    text: str | None = None
    values: Mapping[str, Value] = field(default_factory=dict)
    fault: str = ""
    needs_a_person: bool = False  # the text is reasoning in words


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
    """Guesses until `work` is spent. If it finds none, `is_exhaustive` says that there is none.

    What follows from `accept` without a guess is computed under the usual limits, and is free.
    """

    def __init__(self, question: Question, frame: Frame, work: int) -> None:
        self.question, self.frame = question, dict(frame)
        self.allowance = Allowance(question.givens, work)
        self.is_exhaustive, self.is_guessing = True, False
        self.error: InputError | None = None
        self._guards = ExitStack()
        self._parts = [*dict.fromkeys(p for each in question.conditions for p in walk(each))]
        aggregates = (part for part in self._parts if isinstance(part, Aggregate))
        self._bound = {each.name for part in aggregates for each in part.generators}
        self._with_constants: dict[Term, Term] = {}
        self._too_large: set[Term] = set()
        self._plans: dict[str, tuple[list[Term], list[tuple[Term, bool]]]] = {}
        unknown = set(question.answer_sorts)
        for name in question.answer_sorts:
            unknown.remove(name)
            ready = [each for each in question.conditions if not each.free_names & unknown]
            found = sorted(recipes(question, name, ready), key=lambda pair: not pair[1])
            self._plans[name] = ready, found

    def solve(self) -> dict[str, Value] | None:
        try:
            with self._guards:
                if self._extend(list(self.question.slot.blanks)):
                    return {name: chosen(self.frame, name) for name in self.question.answer_sorts}
        except (Spent, LimitExceeded):
            self.is_exhaustive = False
        return None

    def _extend(self, blanks: list[Blank]) -> bool:
        if not blanks:
            return True
        blank, *later = blanks
        for candidate in self._candidates(blank, {each.name for each in blanks}):
            self.allowance.spend(20)
            value = _in_kind(candidate, blank.kind.name, self.question.slot.alphabet)
            self.frame[blank.name] = value
            is_fit = value is not None and all(map(self._value, self._plans[blank.name][0]))
            if is_fit and self._extend(later):
                return True
        return False

    def _value(self, term: Term) -> Value | None:
        try:
            if self.is_guessing:
                return self.allowance.value(self._prepared(term), self.frame)
            return self.question.givens.value(term, self.frame)
        except InputError as error:
            self.is_exhaustive &= isinstance(error, Undefined)
            self.error = self.error or error
            return None

    def _prepared(self, term: Term) -> Term:
        """The term with a name for each part that no guess changes, which is computed only once."""
        if term not in self._with_constants:
            prepared = map_parts(term, self._prepared) if term.parts else term
            varies = term.free_names & (self._bound | self.question.answer_sorts.keys())
            if not varies and (term.parts or term.free) and self._too_large.isdisjoint(walk(term)):
                try:
                    value = self.question.givens.value(prepared, self.frame)
                    prepared = Variable(f"constant {len(self._with_constants)}", term.sort)
                    self.frame[prepared.name] = value
                except LimitExceeded:
                    self._too_large.add(term)
                except InputError:
                    pass  # a guess may never reach it
            self._with_constants[term] = prepared
        return self._with_constants[term]

    def _candidates(self, blank: Blank, unknown: set[str]) -> Iterator[Value]:
        conditions, found = self._plans[blank.name]
        for term, is_only in found:
            if (value := self._value(term)) is not None:
                yield value
            if is_only:
                return
        for condition in conditions:
            match condition:
                case Call("in", [Variable(blank.name), within]):
                    if blank.name in within.free_names:
                        continue
                    members = self._value(within)
                    if members is None or size_of(members) <= _MOST_MEMBERS:
                        yield from self._members(members if isinstance(members, Iterable) else ())
                        return
                    self._start_guessing()
                    self.is_exhaustive = False
                    yield from (member_at(members, index) for index in range(64))
        if blank.kind.name == KindName.BOOL:
            yield from (True, False)
            return
        self._start_guessing()
        over = self.question.slot.alphabet
        if blank.kind.name == KindName.ELEMENT:
            yield from over
            return
        self.is_exhaustive = False
        closed = (part for part in self._parts if not part.free_names & (unknown | self._bound))
        known = [value for value in map(self._known, closed) if value is not None]
        yield from guesses(blank.kind.name, known, over, self.allowance)

    def _members(self, members: Iterable[Value]) -> Iterator[Value]:
        """The first is no guess: it is the answer wherever any member will do."""
        for member in members:
            yield member
            self._start_guessing()

    def _start_guessing(self) -> None:
        if not self.is_guessing:
            self._guards.enter_context(last_resort())
        self.is_guessing = True

    def _known(self, term: Term) -> Value | None:
        self._prepared(term)
        return self._value(term) if self._too_large.isdisjoint(walk(term)) else None


def _in_kind(value: Value, kind: KindName, over: Alphabet) -> Value | None:
    """The value as the kind holds it, if it can: `y = 1` may be said of an element."""
    with suppress(Undefined):
        match kind, value:
            case KindName.SET, Code() | Alphabet() | tuple():
                return FiniteSet.of(value)
            case KindName.CODE, FiniteSet():
                return Code.of_words(listed(value))
            case KindName.MATRIX, Matrix() if not value.height:
                return Matrix.zero(value.alphabet, 1, value.width)  # no rows cannot be typed
            case KindName.ELEMENT, Polynomial():
                return value.coefficient(0)
            case KindName.ELEMENT, _:
                return over.element(value) if isinstance(value, int) else _if(value, Element)
            case KindName.POLYNOMIAL | KindName.FACTORISATION, int() | Element():
                return Polynomial.of(over, [value]) if isinstance(over, Field) else None
            case KindName.POLYNOMIAL | KindName.FACTORISATION, _:
                return _if(value, Polynomial)
            case KindName.INT, _:
                return _if(value, int)
            case KindName.NAT, _:
                return value if isinstance(value, int) and value >= 0 else None
            case KindName.LOGARITHM, _:
                return value if value in range(INFINITY, over.order - 1) else None
        return value
    return None


def _if(value: Value, wanted: type) -> Value | None:
    return value if isinstance(value, wanted) else None
