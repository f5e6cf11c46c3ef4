"""Evaluation. A term is turned into closures once, and then run many times."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from functools import reduce
from itertools import count
from operator import itemgetter, or_
from typing import NamedTuple

from codelemma._core.checkers.elaboration.construction import call
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    Aggregate,
    Applied,
    Brackets,
    Call,
    Conditional,
    Connective,
    Construct,
    Definition,
    Every,
    Fold,
    Listing,
    Logic,
    Number,
    Parts,
    Projection,
    Term,
    Text,
    Truth,
    Use,
    Variable,
)
from codelemma._core.checkers.evaluation import aggregates, costs, counting, numerals
from codelemma._core.checkers.evaluation.conversions import adapter, as_a_define_takes, function_of
from codelemma._core.checkers.evaluation.frames import (
    Compiled,
    Frame,
    Held,
    Lazy,
    Run,
    RunOf,
    lazies,
)
from codelemma._core.checkers.evaluation.meter import Meter
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import Choice
from codelemma._core.checkers.vocabulary.values import Function, Record, Sorted, Value
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.base.errors import InputError, LimitExceeded, Undefined


class UndefinedTerm(Undefined):
    """Says which term had no value."""


class Mode(NamedTuple):
    """How a formula is run.

    With `plain`, terms run by their definitions in the language rather than their fast versions.
    The other two are rules by which sheets draw their values, and so are stored format: a set is
    gone through `by_number`, and with `whole_ends` a range whose end is a fraction is undefined.
    """

    plain: bool = False
    by_number: bool = False
    whole_ends: bool = False


Readers = Mapping[str, Run]  # what gives the value of each variable
_KEYS = map("#{}".format, count())  # for a frame. Each is new, and no user can write one
_APPLYING = 10  # the work of a function variable at one point
_FAST, _PLAIN = Mode(), Mode(plain=True)
_COLLECTORS: dict[Brackets, Function] = {
    Brackets.LIST: tuple,
    Brackets.TUPLE: Record,
    Brackets.SET: FiniteSet.of,
}


class Evaluator:
    """One run of evaluation: its meter, and the definitions that it has compiled.

    A definition keeps its constant parts, so work depends on what this run did before, but
    never on another run.
    """

    def __init__(self) -> None:
        self.meter = Meter()
        self._functions: dict[tuple[Definition | Choice, Mode], Function] = {}

    def compile(self, term: Term, lazy: Container[str] = (), mode: Mode = _FAST) -> Compiled:
        """A function from a frame, which has the values of the variables, to the term's value.

        The names in `lazy` hold a `Lazy`. Restart the meter before each run.
        """
        readers = {name: _reader(name, name in lazy) for name, _ in term.free}
        return _Compiler(self, mode).compile(term, readers)

    def evaluate(
        self, term: Term, values: Mapping[str, Held] | None = None, mode: Mode = _FAST
    ) -> Value:
        """Raises Undefined or LimitExceeded."""
        frame = dict(values or {})
        run: Run = self.compile(term, lazies(frame), mode)
        self.meter.restart()
        return run(frame)

    def defined(self, definition: Definition, mode: Mode) -> Function:
        if (definition, mode) not in self._functions:
            function = self._of_body(definition.body, definition.parameters, mode)
            quicker = function if mode.plain else counting.counted(definition, function)
            self._functions[definition, mode] = quicker
        return self._functions[definition, mode]

    def by_definition(self, choice: Choice) -> Function:
        """A term of the vocabulary, run by its definition in the language."""
        if (choice, _PLAIN) not in self._functions:
            meaning = choice.meaning
            parameters = tuple(zip(dict(meaning.parameters), choice.parameters, strict=True))
            bound = {name: sorts.base(sort) for name, sort in parameters}
            body = self._of_body(schema(meaning.definition, bound), parameters, _PLAIN)
            inside = self._of_body(schema(meaning.domain or "true", bound), parameters, _FAST)
            # Outside its domain the fast version says why there is no value.
            self._functions[choice, _PLAIN] = lambda *args: (
                body(*args) if inside(*args) else function_of(meaning)(*args)
            )
        return self._functions[choice, _PLAIN]

    def _of_body(self, body: Term, parameters: Iterable[tuple[str, Sort]], mode: Mode) -> Function:
        run: Run = self.compile(body, (), mode)
        names, spend, weight = list(dict(parameters)), self.meter.spend, 3 + costs.weight(body)

        def function(*args: Value) -> Value:
            spend(1, weight)
            return run(dict(zip(names, args, strict=True)))

        return function


def evaluate(term: Term, values: Mapping[str, Value] | None = None, plain: bool = False) -> Value:
    """The value of a term, in a run of its own."""
    return Evaluator().evaluate(term, values, Mode(plain))


def _reader(name: str, lazy: bool) -> Run:
    def forced(frame: Mapping[str, Sorted]) -> Sorted:
        return frame[name].force()

    return forced if lazy else itemgetter(name)


class _Compiler:
    """Besides compiling, this arranges that a part is not computed again for the same values.

    `needs` has, for each closure, a bit for every level whose variables it reads: bit 0 for the
    frame as given, and bit i for the i-th of the loops around it. `kept` has a list for each of
    those loops: the keys of the values that stay the same through one run of it.
    """

    def __init__(self, evaluator: Evaluator, mode: Mode) -> None:
        self.evaluator, self.meter, self.mode = evaluator, evaluator.meter, mode
        self.may_count = not mode.plain
        self.needs: dict[Run, int] = {}
        self.kept: list[list[str]] = []

    def compile(self, term: Term, readers: Readers) -> Compiled:
        run = self._as_written(term, readers)
        if self.may_count and (found := counting.by_weights(term)):
            self.may_count = False  # or each level of nesting would multiply the work
            code, counted = (self.compile(part, readers) for part in found)
            self.may_count = True
            either = counting.counting_if_large(code, run, counted, term.sort == sorts.BOOL)
            run = self._shared(either, self._needs([run]))
        return run

    def _as_written(self, term: Term, readers: Readers) -> Run:
        match term:
            case Variable(name):
                return readers[name]
            case Number(value) | Truth(value) | Text(value):
                return self._noted(lambda _: value, 0)
            case Aggregate():
                return self._aggregate(term, readers)
            case Applied():
                return self._applied(term, readers)
            case Every(sorts.BOOL):
                truths = FiniteSet.of((False, True))
                return self._noted(lambda _: truths, 0)
            case Every() | Construct() | Parts():
                return _refusal(term)
            case Call("in", [member, Every(members)]) if sorts.fits(member.sort, members):
                # It is true wherever the member has a value.
                return self.compile(call("=", member, member), readers)
            case Call() if not self.mode.plain and (found := counting.bounded_distance(term)):
                measure, number, test = found
                runs = [self.compile(part, readers) for part in (measure.args[0], number)]
                charged = costs.charging(measure.choice, test, self.meter)
                return self._shared(_call(measure, charged, runs), self._needs(runs))
        runs = [self.compile(arg, readers) for arg in term.args]
        if isinstance(term, Call):
            run = self._vocabulary(term, runs)
        elif isinstance(term, Use):
            function = self.evaluator.defined(term.definition, self.mode)
            wanted = dict(term.definition.parameters).values()
            pairs = zip(wanted, term.args, strict=True)
            taken = (as_a_define_takes(sort, arg.sort) for sort, arg in pairs)
            run = _call(term, function, map(_converted, runs, term.args, taken))
        else:
            run = _special(term, runs)
        return self._shared(run, self._needs(runs))

    def _applied(self, term: Applied, readers: Readers) -> Run:
        function, spend = readers[term.function.name], self.meter.spend
        runs = [self.compile(arg, readers) for arg in term.args]

        def apply(value: Function, *args: Value) -> Value:
            spend(1, _APPLYING)
            return value(*args)

        arguments = map(_converted, runs, term.args, term.function.sort.args)
        return self._shared(
            _call(term, apply, [function, *arguments]), self._needs([function, *runs])
        )

    def _vocabulary(self, term: Call, runs: Sequence[Run]) -> Run:
        is_whole = self.mode.whole_ends and term.name == ".."
        choice = call("..", ONE, ONE).choice if is_whole else term.choice
        function = function_of(choice.meaning)
        if not self.mode.plain:
            function = numerals.remarking(term, function)
        elif choice.meaning.definition:
            function = self.evaluator.by_definition(choice)
        arguments = map(_converted, runs, term.args, choice.parameters)
        return _call(term, costs.charging(choice, function, self.meter), arguments)

    def _needs(self, runs: Iterable[Run]) -> int:
        return reduce(or_, (self.needs.get(run, 1) for run in runs), 0)

    def _noted(self, run: Run, needs: int) -> Run:
        self.needs[run] = needs
        return run

    def _shared(self, run: Run, needs: int) -> Run:
        innermost = needs.bit_length() - 1
        if not needs:
            run = _once(run)
        elif innermost < len(self.kept):
            self.kept[innermost].append(key := next(_KEYS))
            run = _once_a_loop(run, key)
        return self._noted(run, needs)

    def _aggregate(self, term: Aggregate, readers: Readers) -> Run:
        loops, parts, outside = [], [], len(self.kept)
        for each in term.generators:
            domain = self.compile(each.domain, readers)
            self.kept.append([])
            # A key of its own, so that a bound name never overwrites an outer one.
            key = next(_KEYS)
            readers = {**readers, each.name: self._noted(itemgetter(key), 1 << len(self.kept))}
            condition = self.compile(each.condition, readers) if each.condition else None
            each_turn = (each.condition, term.body if each is term.generators[-1] else None)
            weight = 2 + sum(costs.weight(part) for part in each_turn if part)
            kept, by_number = self.kept[-1], self.mode.by_number
            loops.append(aggregates.Loop(key, domain, condition, weight, kept, by_number))
            parts += [domain, condition] if condition else [domain]
        body = self.compile(term.body, readers)
        del self.kept[outside:]
        values = aggregates.values(loops, body, term.kind in (Fold.ALL, Fold.ANY), self.meter)
        run = _call(term, aggregates.combiner(term, self.meter), [values])
        return self._shared(run, self._needs([*parts, body]) % (2 << outside))


def _refusal(term: Term) -> Run:
    """For a term that has a meaning in proofs alone."""

    def refuse(_: Frame) -> Value:
        if isinstance(term, Every):
            raise LimitExceeded(f"The values of sort {term} cannot all be tried.", term.place)
        raise LimitExceeded(
            f"`{str(term)[:200]}` is for proofs, and cannot be computed.", term.place
        )

    return refuse


def _once_a_loop(run: Run, key: str) -> Run:
    def remembered(frame: dict[str, Sorted]) -> Sorted:
        value = frame[key]
        if value is None:
            value = frame[key] = run(frame)
        return value

    return remembered


def _once(run: Run) -> Run:
    lazy = Lazy(run, {})
    return lambda _: lazy.force()


def _converted(run: Run, arg: Term, wanted: Sort) -> Run:
    adapt = adapter(arg.sort, wanted)
    return (lambda frame: adapt(run(frame))) if adapt else run


def _blame(term: Term, error: InputError) -> InputError:
    if isinstance(error, Undefined) and not isinstance(error, UndefinedTerm):
        return UndefinedTerm(f"`{str(term)[:200]}` is undefined. {error.message}", term.place)
    if error.place is None and term.place.line:
        error.place = term.place
    return error


def _call(term: Term, function: Function, arguments: Iterable[RunOf[object]]) -> Run:
    args = list(arguments)

    def general(frame: Frame) -> Value:
        try:
            return function(*[arg(frame) for arg in args])
        except InputError as error:
            raise _blame(term, error) from None

    if len(args) not in (1, 2):
        return general
    # One and two arguments are written out: they are nearly all calls, and twice as fast so.
    first, second = args[0], args[-1]

    def unary(frame: Frame) -> Value:
        try:
            return function(first(frame))
        except InputError as error:
            raise _blame(term, error) from None

    def binary(frame: Frame) -> Value:
        try:
            return function(first(frame), second(frame))
        except InputError as error:
            raise _blame(term, error) from None

    return unary if len(args) == 1 else binary


def _special(term: Term, runs: Sequence[Compiled]) -> Run:
    match term, runs:
        case Connective(Logic.NOT), [operand]:
            return lambda frame: not operand(frame)
        case Connective(Logic.AND), [left, right]:
            return lambda frame: left(frame) and right(frame)
        case Connective(Logic.OR), [left, right]:
            return lambda frame: left(frame) or right(frame)
        case Connective(Logic.IMPLIES), [left, right]:
            return lambda frame: not left(frame) or right(frame)
        case Connective(Logic.IFF), [left, right]:
            return lambda frame: left(frame) == right(frame)
        case Conditional(), [condition, left, right]:
            return lambda frame: left(frame) if condition(frame) else right(frame)
        case Projection(position=position), [record, _]:
            return lambda frame: record(frame)[position]
    assert isinstance(term, Listing)
    collect = _COLLECTORS[term.kind]
    return lambda frame: collect([run(frame) for run in runs])
