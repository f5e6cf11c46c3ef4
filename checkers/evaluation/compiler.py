"""Evaluation. A linked expression is turned into closures once, and then run many times."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import lru_cache, reduce
from operator import itemgetter, or_
from typing import Any, NamedTuple

from codelemma._core.checkers.elaboration import sort_rules
from codelemma._core.checkers.elaboration.elaborator import builtin
from codelemma._core.checkers.elaboration.sort_rules import Sorts
from codelemma._core.checkers.evaluation import aggregates, costs, counting, numerals
from codelemma._core.checkers.evaluation.aggregates import Frame, Run
from codelemma._core.checkers.evaluation.conversions import adapter, function_of
from codelemma._core.checkers.evaluation.meter import METER
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.syntax.tree import Apply, Expr, Over, Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import Choice
from codelemma._core.checkers.vocabulary.values import Record
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.base.errors import InputError, Undefined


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


_FAST = Mode()
_COUNTED_SORTS = (sorts.BOOL, sorts.INT, sorts.RAT, Sort("Set", (sorts.INT,)))


class Lazy:
    """The value of a `let`: computed when first reached, and then kept."""

    __slots__ = ("frame", "run", "value")

    def __init__(self, run: Run, frame: Frame) -> None:
        self.run, self.frame = run, frame
        self.value: Any = None

    def force(self) -> Any:
        if self.value is None:
            self.value = self.run(self.frame)
        return self.value


def compile_expression(
    expr: Expr, bound: Sorts, lazy: Container[str] = (), mode: Mode = _FAST
) -> Run:
    """A function from a frame, which maps the bound names to values, to the value of `expr`.

    The names in `lazy` hold a `Lazy`. Call `METER.restart()` before each run.
    """
    names = {name: (_reader(name, name in lazy), sort) for name, sort in bound.items()}
    return _Compiler(mode).compile(expr, names)[0]


def evaluate(
    expr: Expr,
    bound: Sorts | None = None,
    values: Mapping[str, Any] | None = None,
    plain: bool = False,
) -> Any:
    """The value of a linked expression. Raises Undefined or LimitExceeded."""
    frame: Frame = {**(values or {})}
    lazy = {name for name, value in frame.items() if isinstance(value, Lazy)}
    run = compile_expression(expr, bound or {}, lazy, Mode(plain))
    METER.restart()
    return run(frame)


Names = Mapping[str, tuple[Run, Sort]]


def _reader(name: str, lazy: bool) -> Run:
    return (lambda frame: frame[name].force()) if lazy else itemgetter(name)


class _Compiler:
    """Besides compiling, this arranges that a part is not computed again for the same values.

    `needs` has, for each closure, a bit for every level whose variables it reads: bit 0 for the
    frame as given, and bit i for the i-th of the loops around it. `kept` has a list for each of
    those loops: the keys of the values that stay the same through one run of it.
    """

    def __init__(self, mode: Mode) -> None:
        self.mode = mode
        self.may_count = not mode.plain
        self.needs: dict[Run, int] = {}
        self.kept: list[list[object]] = []

    def compile(self, expr: Expr, names: Names) -> tuple[Run, Sort]:
        run, sort = self._as_written(expr, names)
        if self.may_count and sort in _COUNTED_SORTS and (found := counting.by_weights(expr)):
            bound = {name: kind for name, (_, kind) in names.items()}
            if sort_rules.sort_of(found[0], bound) == sorts.CODE:
                self.may_count = False  # or each level of nesting would multiply the work
                code, counted = (self.compile(part, names)[0] for part in found)
                self.may_count = True
                either = counting.counting_if_large(code, run, counted, sort == sorts.BOOL)
                run = self._shared(either, self._needs([run]))
        return run, sort

    def _as_written(self, expr: Expr, names: Names) -> tuple[Run, Sort]:
        if isinstance(expr, tree.Name):
            return names[expr.name]
        if isinstance(expr, Over):
            return self._aggregate(expr, names)
        if not isinstance(expr, Apply):
            value = expr.value
            return self._noted(lambda _: value, 0), sort_rules.leaf_sort(expr, {})
        if not self.mode.plain and (run := self._bounded_distance(expr, names)):
            return run, sorts.BOOL
        compiled = [self.compile(arg, names) for arg in expr.args]
        runs, arg_sorts = [run for run, _ in compiled], [sort for _, sort in compiled]
        sort = sort_rules.applied_sort(expr, arg_sorts)
        if expr.definition:
            parameters = expr.definition.parameters
            function = _defined(expr.definition.body, parameters, self.mode)
            run = _call(expr, function, _adapted(compiled, [s for _, s in parameters]))
        elif sort_rules.is_special(expr, arg_sorts):
            run = _special(expr, runs, arg_sorts)
        else:
            is_whole = self.mode.whole_ends and expr.name == ".."
            choice = sort_rules.meaning(expr, [sorts.INT] * 2 if is_whole else arg_sorts)
            function = function_of(choice.term)
            if not self.mode.plain:
                function = numerals.remarking(expr, choice, function)
            elif choice.term.definition is not None:
                function = _by_definition(choice)
            arguments = _adapted(compiled, choice.parameters)
            run = _call(expr, costs.charging(choice, function), arguments)
        return self._shared(run, self._needs(runs)), sort

    def _bounded_distance(self, expr: Apply, names: Names) -> Run | None:
        found = counting.bounded_distance(expr)
        if found is None:
            return None
        measure, number, test = found
        bound = {name: sort for name, (_, sort) in names.items()}
        parts = (measure.args[0], number)
        if [sort_rules.sort_of(part, bound) for part in parts] != [sorts.CODE, sorts.INT]:
            return None
        runs = [self.compile(part, names)[0] for part in parts]
        charged = costs.charging(sort_rules.meaning(measure, [sorts.CODE]), test)
        return self._shared(_call(measure, charged, runs), self._needs(runs))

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
            self.kept[innermost].append(key := object())
            run = _once_a_loop(run, key)
        return self._noted(run, needs)

    def _aggregate(self, expr: Over, names: Names) -> tuple[Run, Sort]:
        loops, parts, outside = [], [], len(self.kept)
        for each in expr.generators:
            domain, sort = self.compile(each.domain, names)
            self.kept.append([])
            # A key of its own, so that a bound name never overwrites an outer one.
            key = object()
            variable = self._noted(itemgetter(key), 1 << len(self.kept))
            names = {**names, each.name: (variable, sort_rules.generated_sort(each, sort))}
            condition = self.compile(each.condition, names)[0] if each.condition else None
            each_turn = (each.condition, expr.body if each is expr.generators[-1] else None)
            weight = 2 + sum(costs.weight(part) for part in each_turn if part)
            order = sort == Sort("Set", (sorts.CODE,)), self.mode.by_number
            loops.append(aggregates.Loop(key, domain, condition, weight, self.kept[-1], *order))
            parts += [domain, condition] if condition else [domain]
        body, sort = self.compile(expr.body, names)
        del self.kept[outside:]
        sort = sort_rules.aggregate_sort(expr, sort)
        values = aggregates.values(loops, body, may_stop=expr.kind in ("all", "any"))
        run = _call(expr, aggregates.combiner(expr.kind, sort), [values])
        return self._shared(run, self._needs([*parts, body]) % (2 << outside)), sort


def _once_a_loop(run: Run, key: object) -> Run:
    def remembered(frame: Frame) -> Any:
        value = frame[key]
        if value is None:
            value = frame[key] = run(frame)
        return value

    return remembered


def _once(run: Run) -> Run:
    lazy = Lazy(run, {})
    return lambda _: lazy.force()


def _adapted(compiled: Sequence[tuple[Run, Sort]], wanted: Sequence[Sort]) -> list[Run]:
    def through(run: Run, adapt: Callable[[Any], Any] | None) -> Run:
        return (lambda frame: adapt(run(frame))) if adapt else run

    return [
        through(run, adapter(sort, want))
        for (run, sort), want in zip(compiled, wanted, strict=True)
    ]


@lru_cache(maxsize=4096)
def _defined(
    body: Expr, parameters: tuple[tuple[str, Sort], ...], mode: Mode
) -> Callable[..., Any]:
    names = [name for name, _ in parameters]
    run = compile_expression(body, {name: sorts.base(sort) for name, sort in parameters}, (), mode)
    weight = 3 + costs.weight(body)

    def function(*args: Any) -> Any:
        METER.spend(1, weight)
        return run(dict(zip(names, args, strict=True)))

    return function if mode.plain else counting.counted(body, parameters, function)


def forget_constants() -> None:
    """Make the work of what follows independent of what was evaluated before."""
    _defined.cache_clear()


def _by_definition(choice: Choice) -> Callable[..., Any]:
    term = choice.term
    assert term.definition is not None
    parameters = tuple(zip(dict(term.parameters), choice.parameters, strict=True))
    body = _defined(builtin(term.definition), parameters, Mode(plain=True))
    inside = _defined(builtin(term.domain or "true"), parameters, _FAST)
    # Outside its domain the fast version says why there is no value.
    return lambda *args: body(*args) if inside(*args) else function_of(term)(*args)


def _blame(expr: Expr, error: InputError) -> InputError:
    if isinstance(error, Undefined) and not isinstance(error, UndefinedTerm):
        return UndefinedTerm(
            f"`{expression_text(expr)[:200]}` is undefined. {error.message}", expr.place
        )
    if error.place is None and expr.place.line:
        error.place = expr.place
    return error


def _call(expr: Expr, function: Callable[..., Any], args: Sequence[Run]) -> Run:
    # One and two arguments are written out: they are nearly all calls, and twice as fast so.
    first, second = (*args, args[0], args[0])[:2] if args else (itemgetter(0),) * 2

    def unary(frame: Frame) -> Any:
        try:
            return function(first(frame))
        except InputError as error:
            raise _blame(expr, error) from None

    def binary(frame: Frame) -> Any:
        try:
            return function(first(frame), second(frame))
        except InputError as error:
            raise _blame(expr, error) from None

    def general(frame: Frame) -> Any:
        try:
            return function(*[arg(frame) for arg in args])
        except InputError as error:
            raise _blame(expr, error) from None

    return {1: unary, 2: binary}.get(len(args), general)


def _special(expr: Apply, runs: Sequence[Run], arg_sorts: Sequence[Sort]) -> Run:
    match expr.name, runs:
        case "not", [operand]:
            return lambda frame: not operand(frame)
        case "and", [left, right]:
            return lambda frame: left(frame) and right(frame)
        case "or", [left, right]:
            return lambda frame: left(frame) or right(frame)
        case "implies", [left, right]:
            return lambda frame: not left(frame) or right(frame)
        case "iff", [left, right]:
            return lambda frame: left(frame) == right(frame)
        case "if", [condition, left, right]:
            return lambda frame: left(frame) if condition(frame) else right(frame)
        case "at", [record, *_]:
            position = sort_rules.tuple_position(expr, len(arg_sorts[0].args))
            return lambda frame: record(frame)[position]
    collect: Any = {"[]": tuple, "()": Record, "{}": FiniteSet.of}[expr.name]
    return lambda frame: collect([run(frame) for run in runs])
