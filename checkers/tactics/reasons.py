"""Reading the reasons of a step: what each name means, and which have been of use."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.elaboration.construction import call, fresh
from codelemma._core.checkers.elaboration.elaborator import (
    elaborate,
    is_constant,
    unknown,
    written_names,
)
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import RULES, Clause, Rule, Statement
from codelemma._core.checkers.elaboration.terms import (
    Aggregate,
    Call,
    Fold,
    Logic,
    Term,
    Use,
    Variable,
    member_of,
)
from codelemma._core.checkers.elaboration.traversal import is_connective, is_simple, operands, walk
from codelemma._core.checkers.kernel import rules
from codelemma._core.checkers.kernel.context import Context
from codelemma._core.checkers.kernel.laws import Law, Refused, canonical, put
from codelemma._core.checkers.kernel.solver import Unproved
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Reason, Sort
from codelemma._core.checkers.tactics.proof_report import Citation, StepReport
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.sorts import Sorts
from codelemma._core.checkers.vocabulary.table import meanings
from codelemma._core.objects.base.errors import InputError

_WITHOUT_ARGUMENTS = (
    Rule.ARITHMETIC,
    Rule.ALGEBRA,
    Rule.COMPUTATION,
    Rule.EXCHANGE,
    Rule.DISTRIBUTE,
)


class UnmetAssumption(Refused):
    def __init__(self, name: str, cause: Unproved) -> None:
        super().__init__(name)
        self.name, self.cause = name, cause


@dataclass(frozen=True)
class Names:
    """What the names of a proof mean at one point. `clauses` say the same as a statement does."""

    scope: Scope
    sorts: Mapping[str, Sort]
    values: Mapping[str, Term]
    labels: Mapping[str, Term]
    clauses: tuple[Clause, ...]

    def read(self, expr: tree.Expr, more: Sorts) -> Term:
        """The argument of a reason, as the kernel wants it."""
        return self.expanded(elaborate(expr, self.scope, {**more, **self.sorts}))

    def expanded(self, term: Term) -> Term:
        """With slots and `let`s written out."""
        return canonical(put(term, self.values))

    def labelled(self, label: str | None, formula: Term) -> Names:
        return replace(self, labels={**self.labels, label: formula}) if label else self

    def knows(self, name: str) -> bool:
        return name in self.sorts or is_constant(name, None) or bool(self.scope.definition(name))


@dataclass
class Reasons:
    """`citations` gains each result that is cited; `allowed`, if given, limits them."""

    given: Sequence[Reason]
    names: Names
    allowed: frozenset[str] | None
    citations: list[Citation]
    step: StepReport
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
                self.citations.append(Citation(reason.name, self.step.line, self.step.span))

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

    @property
    def named_facts(self) -> list[Term]:
        labels = self.names.labels
        return [f for r in self.given if r.name in labels for f in operands(labels[r.name])]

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

    def require_all_used(self, goal: Term) -> None:
        """A citation whose assumptions are never met spoils the step, needed or not."""
        for reason in self.given:
            if (
                self._kind(reason) in ("step", "hypothesis", "result")
                and id(reason) not in self._used
            ):
                if id(reason) in self._failures:
                    raise self._failures[id(reason)]
                inside = {
                    g.name for p in walk(goal) if isinstance(p, Aggregate) for g in p.generators
                }
                for arg in reason.args or ():
                    if not {*written_names(arg)} & inside - self.names.sorts.keys():
                        self.names.read(arg, {})

    def new_names(self, reason: Reason, context: Context) -> list[str]:
        names = dict.fromkeys(name for arg in reason.args or () for name in written_names(arg))
        return [n for n in names if n not in context.sorts and not self.names.knows(n)]

    def arguments(self, reason: Reason, context: Context, count: int | None = None) -> list[Term]:
        if count is not None and len(reason.args or ()) != count:
            raise InputError(f"`{reason.name}` takes {count} argument.", reason.place)
        if missing := self.new_names(reason, context):
            raise Refused(f"There is no variable `{missing[0]}` here.")
        return [self.names.read(arg, context.sorts) for arg in reason.args or ()]

    def maps(
        self, reason: Reason, context: Context, source: Aggregate, target: Aggregate
    ) -> tuple[Term, Term | None]:
        """The arguments of `reindex`, each in the variable of the sum that it starts from."""
        if len(reason.args or ()) not in (1, 2):
            raise InputError(
                "`reindex` takes the new index, and may take its inverse.", reason.place
            )
        found = []
        for arg, total in zip(reason.args or (), (source, target), strict=False):
            (generator,) = total.generators
            variable = member_of(fresh(generator.name, context.sorts), generator.domain)
            new = self.new_names(replace(reason, args=(arg,)), context)[:1]
            try:
                value = self.names.read(arg, {**context.sorts, **dict.fromkeys(new, variable.sort)})
            except InputError as error:
                raise Refused(error.message) from None
            found.append(put(value, dict.fromkeys(new, variable)))
        return found[0], found[1] if found[1:] else None

    def unfolds(self, reason: Reason, goal: Term, context: Context) -> list[str] | None:
        """The terms that a reason unfolds, in order; None if it is another kind of reason."""
        if self._kind(reason) == "term":
            return [reason.name]
        if reason.name not in (Rule.DEFINITION, Rule.UNFOLD):
            return None
        for arg in reason.args or ():
            if not (isinstance(arg, tree.Name) and _has_definition(arg.name, self.names.scope)):
                raise InputError(
                    "This must be the name of a term that has a definition.", arg.place
                )
        if reason.args:
            return [arg.name for arg in reason.args if isinstance(arg, tree.Name)]
        used = [p for f in (goal, *context.facts.values()) for p in walk(f) if isinstance(p, Use)]
        in_goal = [
            p.name
            for p in walk(goal)
            if isinstance(p, Call | Use) and _has_definition(p.name, self.names.scope)
        ]
        return list(dict.fromkeys([p.name for p in used] or in_goal))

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
        args, given_slots = _binder_values(statement, args, reason)
        try:
            context, law = (
                (context, context.hypothesis(args))
                if kind == "hypothesis"
                else context.cite(statement, args)
            )
            own = dict(zip((binder.name for binder in statement.binders), args, strict=True))
            slots = [call("=", put(value, own), given) for value, given in given_slots]
        except (Refused, InputError) as error:
            cause = error.message if isinstance(error, InputError) else error
            raise InputError(f"`{reason.name}` does not apply: {cause}", reason.place) from None
        return context, [*(rules.trivial(slot) for slot in slots), law], False


def _has_definition(name: str, scope: Scope) -> bool:
    return bool(scope.definition(name)) or any(each.definition for each in meanings(name))


def _instances(context: Context, fact: Term, args: Sequence[Term], reason: Reason) -> list[Law]:
    """`all(F for x in S)` at each argument in turn, and past the filters between them."""
    laws = []
    for arg in args:
        if not (is_simple(fact, Fold.ALL)):
            raise InputError(
                f"`{reason.name}` is not an `all` with so many variables.", reason.place
            )
        laws.append(rules.instance(fact, arg))
        fact = laws[-1].conclusion
        while is_connective(fact, Logic.IMPLIES) and is_simple(fact.args[1], Fold.ALL):
            laws.append(rules.detachment(fact))
            fact = fact.args[1]
    return laws


def _for_all(context: Context, statement: Statement, names: Names) -> tuple[Context, list[Law]]:
    """A result cited without arguments: for all values, and for the variables of the same names."""
    context, law = context.cite(statement, None)
    laws = [law]
    here = {**context.sorts, **names.sorts}
    if all(name in here and sorts.fits(here[name], sort) for name, sort in law.variables):
        args = [names.expanded(Variable(name, here[name])) for name, _ in law.variables]
        laws.append(context.cite(statement, args)[1])
    return context, laws


def _binder_values(
    statement: Statement, args: list[Term], reason: Reason
) -> tuple[list[Term], list[tuple[Term, Term]]]:
    """The arguments for the binders, and each slot's value with any argument given for it."""
    variables = [binder.name for binder in statement.binders]
    if len(args) == len(variables):
        return args, []
    values, every = statement.abbreviations(), list[str]()
    for binder in statement.binders:
        slots = [s.name for s in binder.slots if isinstance(s, Variable) and s.name in values]
        every += [name for name in dict.fromkeys([binder.name, *slots]) if name not in every]
    if len(args) != len(every):
        raise InputError(f"`{reason.name}` takes ({', '.join(variables)}).", reason.place)
    given = dict(zip(every, args, strict=True))
    pairs = [(values[name], given[name]) for name in every if name not in variables]
    return [given[name] for name in variables], pairs
