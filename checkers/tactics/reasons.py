"""Reading the reasons of a step: what each name means, and which have been of use."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.elaboration.elaborator import Scope, link
from codelemma._core.checkers.elaboration.sort_rules import generated_sort, sort_of, unknown
from codelemma._core.checkers.elaboration.traversal import call, free_names, fresh, operands, walk
from codelemma._core.checkers.kernel import rules
from codelemma._core.checkers.kernel.context import Context, as_law
from codelemma._core.checkers.kernel.laws import Law, Refused, canonical, is_simple, put
from codelemma._core.checkers.kernel.solver import Unproved
from codelemma._core.checkers.syntax.tree import (
    Apply,
    Clause,
    Expr,
    Name,
    Over,
    Reason,
    Sort,
    Statement,
)
from codelemma._core.checkers.tactics.proof_report import Citation
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import terms
from codelemma._core.objects.base.errors import InputError

RULES = (
    "arithmetic",
    "algebra",
    "computation",
    "definition",
    "unfold",
    "witness",
    "termwise",
    "split",
    "isolate",
    "exchange",
    "reindex",
    "distribute",
)
_WITHOUT_ARGUMENTS = ("arithmetic", "algebra", "computation", "exchange", "distribute")


class UnmetAssumption(Refused):
    def __init__(self, name: str, cause: Unproved) -> None:
        super().__init__(name)
        self.name, self.cause = name, cause


@dataclass(frozen=True)
class Names:
    """What the names of a proof mean at one point. `clauses` say the same as a statement does."""

    scope: Scope
    sorts: Mapping[str, Sort]
    values: Mapping[str, Expr]
    labels: Mapping[str, Expr]
    clauses: tuple[Clause, ...]

    def read(self, expr: Expr, more: Mapping[str, Sort]) -> Expr:
        """A parsed expression as the core wants it."""
        return self.expanded(link(expr, self.scope, {**more, **self.sorts})[0], more)

    def expanded(self, linked: Expr, more: Mapping[str, Sort]) -> Expr:
        return canonical(put(linked, dict(self.values)), {**more, **self.sorts})

    def labelled(self, label: str | None, formula: Expr) -> Names:
        return replace(self, labels={**self.labels, label: formula}) if label else self

    def knows(self, name: str) -> bool:
        constant = any(not each.parameters for each in terms().get(name, ()))
        return name in self.sorts or constant or self.scope.definition(name) is not None


@dataclass
class Reasons:
    """`citations` gains each result that is cited; `allowed`, if given, limits them."""

    given: Sequence[Reason]
    names: Names
    allowed: frozenset[str] | None
    citations: list[Citation]
    line: int
    _used: set[int] = field(default_factory=set)
    _failures: dict[int, Refused] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for reason in self.given:
            kind = self._kind(reason)
            if reason.name in _WITHOUT_ARGUMENTS and reason.args:
                raise InputError(f"`{reason.name}` takes no arguments.", reason.place)
            if kind == "result":
                if self.allowed is not None and reason.name not in self.allowed:
                    raise InputError(f"`{reason.name}` may not be cited here.", reason.place)
                self.citations.append(Citation(reason.name, self.line))

    def _kind(self, reason: Reason) -> str:
        name, scope = reason.name, self.names.scope
        if name in RULES:
            return "rule"
        if name in self.names.labels or name == "hypothesis":
            return "step" if name in self.names.labels else name
        if scope.owner(name):
            return "result"
        if _has_definition(name, scope):
            return "term"
        known = [*RULES, *self.names.labels, *scope.statement_names()]
        raise unknown("rule, step or result", name, known, reason.place)

    def is_rule(self, reason: Reason) -> bool:
        return reason.name in RULES

    @property
    def named_facts(self) -> list[Expr]:
        labels = self.names.labels
        return [f for r in self.given if r.name in labels for f in operands(labels[r.name], "and")]

    def mark_used(self, reason: Reason) -> None:
        self._used.add(id(reason))

    def failed(self, reason: Reason, error: Refused) -> None:
        self._failures[id(reason)] = error

    def blame(self, reasons: Sequence[Reason]) -> None:
        """Raise what went wrong with a reason, which says more than that the step failed."""
        failures = [
            self._failures[id(r)]
            for r in reasons
            if id(r) in self._failures and id(r) not in self._used
        ]
        for failure in failures:
            if isinstance(failure, UnmetAssumption):
                raise failure
        for failure in failures:
            if isinstance(failure, Unproved) or "no two sums" not in str(failure):
                raise failure

    def require_all_used(self, goal: Expr) -> None:
        """A citation whose assumptions are never met spoils the step, needed or not."""
        for reason in self.given:
            if (
                self._kind(reason) in ("step", "hypothesis", "result")
                and id(reason) not in self._used
            ):
                if id(reason) in self._failures:
                    raise self._failures[id(reason)]
                inside = {g.name for p in walk(goal) if isinstance(p, Over) for g in p.generators}
                for arg in reason.args or ():
                    if not free_names(arg) & inside - self.names.sorts.keys():
                        self.names.read(arg, {})

    def new_names(self, reason: Reason, context: Context) -> list[str]:
        parts = (part for arg in reason.args or () for part in walk(arg))
        free = set().union(*map(free_names, reason.args or ()))
        names = dict.fromkeys(p.name for p in parts if isinstance(p, Name) and p.name in free)
        return [n for n in names if n not in context.sorts and not self.names.knows(n)]

    def arguments(self, reason: Reason, context: Context, count: int | None = None) -> list[Expr]:
        if count is not None and len(reason.args or ()) != count:
            raise InputError(f"`{reason.name}` takes {count} argument.", reason.place)
        if missing := self.new_names(reason, context):
            raise Refused(f"There is no variable `{missing[0]}` here.")
        return [self.names.read(arg, context.sorts) for arg in reason.args or ()]

    def maps(
        self, reason: Reason, context: Context, source: Over, target: Over
    ) -> tuple[Expr, Expr | None]:
        """The arguments of `reindex`, each in the variable of the sum that it starts from."""
        if len(reason.args or ()) not in (1, 2):
            raise InputError(
                "`reindex` takes the new index, and may take its inverse.", reason.place
            )
        found = []
        for arg, total in zip(reason.args or (), (source, target), strict=False):
            (generator,) = total.generators
            sort = generated_sort(generator, sort_of(generator.domain, context.sorts))
            variable = Name(fresh(generator.name, context.sorts))
            new = self.new_names(replace(reason, args=(arg,)), context)[:1]
            try:
                value = self.names.read(arg, {**context.sorts, **dict.fromkeys(new, sort)})
            except InputError as error:
                raise Refused(error.message) from None
            found.append(put(value, dict.fromkeys(new, variable)))
        return found[0], found[1] if found[1:] else None

    def unfolds(self, reason: Reason, goal: Expr, context: Context) -> list[str] | None:
        """The terms that a reason unfolds, in order; None if it is another kind of reason."""
        if self._kind(reason) == "term":
            return [reason.name]
        if reason.name not in ("definition", "unfold"):
            return None
        for arg in reason.args or ():
            if not (isinstance(arg, Name) and _has_definition(arg.name, self.names.scope)):
                raise InputError(
                    "This must be the name of a term that has a definition.", arg.place
                )
        if reason.args:
            return [arg.name for arg in reason.args if isinstance(arg, Name)]
        used = [p for f in (goal, *context.facts.values()) for p in walk(f) if isinstance(p, Apply)]
        in_goal = [
            p.name
            for p in walk(goal)
            if isinstance(p, Apply) and _has_definition(p.name, self.names.scope)
        ]
        return list(dict.fromkeys([p.name for p in used if p.definition] or in_goal))

    def citation(self, reason: Reason, context: Context) -> tuple[Context, list[Law], bool] | None:
        """The laws that a reason gives, and whether they go to the solver as they are.

        None if it is no citation, or speaks of a variable that is not yet fixed.
        """
        kind = self._kind(reason)
        if kind in ("rule", "term") or self.new_names(reason, context):
            return None
        args = self.arguments(reason, context)
        if kind == "step":
            return context, _instances(context, self.names.labels[reason.name], args, reason), False
        statement = (
            context.statement if kind == "hypothesis" else self.names.scope.statement(reason.name)
        )
        if reason.args is None and statement.binders and kind == "result":
            return *_for_all(context, statement, self.names), True
        args, slots = _binder_values(statement, args, reason)
        try:
            context, law = (
                (context, context.hypothesis(args))
                if kind == "hypothesis"
                else context.cite(statement, args)
            )
            for formula in (*law.premises, law.conclusion, *slots):
                sort_of(formula, context.sorts)
        except (Refused, InputError) as error:
            raise InputError(
                f"`{reason.name}` does not apply: {getattr(error, 'message', error)}", reason.place
            ) from None
        return context, [*(rules.trivial(slot) for slot in slots), law], False


def _has_definition(name: str, scope: Scope) -> bool:
    return bool(scope.definition(name)) or any(each.definition for each in terms().get(name, ()))


def _instances(context: Context, fact: Expr, args: Sequence[Expr], reason: Reason) -> list[Law]:
    """`all(F for x in S)` at each argument in turn, and past the filters between them."""
    laws = []
    for arg in args:
        if not (isinstance(fact, Over) and is_simple(fact, "all")):
            raise InputError(
                f"`{reason.name}` is not an `all` with so many variables.", reason.place
            )
        laws.append(rules.instance(context.sorts, fact, arg))
        fact = laws[-1].conclusion
        while isinstance(fact, Apply) and fact.name == "implies" and is_simple(fact.args[1], "all"):
            laws.append(rules.detachment(fact))
            fact = fact.args[1]
    return laws


def _for_all(context: Context, statement: Statement, names: Names) -> tuple[Context, list[Law]]:
    """A result cited without arguments: for all values, and for the variables of the same names."""
    context, law = context.cite(statement, None)
    laws = [law]
    here = {**context.sorts, **names.sorts}
    if all(name in here and sorts.fits(here[name], sort) for name, sort in law.variables):
        args = [names.expanded(Name(name), context.sorts) for name, _ in law.variables]
        laws.append(context.cite(statement, args)[1])
    return context, laws


def _binder_values(
    statement: Statement, args: list[Expr], reason: Reason
) -> tuple[list[Expr], list[Expr]]:
    """The arguments for the binders, and what any given for their slots must equal."""
    variables = [binder.name for binder in statement.binders]
    if len(args) == len(variables):
        return args, []
    values, every = as_law(statement)[1], list[str]()
    for binder in statement.binders:
        slots = [s.name for s in binder.slots if isinstance(s, Name) and s.name in values]
        every += [name for name in dict.fromkeys([binder.name, *slots]) if name not in every]
    if len(args) != len(every):
        raise InputError(f"`{reason.name}` takes ({', '.join(variables)}).", reason.place)
    given = dict(zip(every, args, strict=True))
    own = {name: given[name] for name in variables}
    return list(own.values()), [
        call("=", put(values[n], own), given[n]) for n in every if n not in own
    ]
