"""Reading the reasons of a step: what each name means, and which have been of use."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.elaboration import terms as typed
from codelemma._core.checkers.elaboration.construction import substitute
from codelemma._core.checkers.elaboration.elaborator import (
    elaborate,
    has_definition,
    is_constant,
    unknown,
    used_names,
    written_names,
)
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import RULES, Clause, Rule, Statement
from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel import terms as kernel
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.sorts import Sort as KernelSort
from codelemma._core.checkers.kernel.terms import (
    Apply,
    Binder,
    Function,
    Symbol,
    Term,
    Variable,
    conjuncts,
    fresh,
    walk,
)
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.lowering.written_terms import written_sort
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Reason, Sort
from codelemma._core.checkers.tactics import derivations, guesses
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law, sorts_for
from codelemma._core.checkers.tactics.matching import Values
from codelemma._core.checkers.tactics.proof_report import Citation, StepReport
from codelemma._core.checkers.tactics.solver_search import Unproved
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

    theory: Theory
    sorts: Mapping[str, Sort]
    values: Mapping[str, typed.Term]
    labels: Mapping[str, Term]
    clauses: tuple[Clause, ...]

    @property
    def scope(self) -> Scope:
        return self.theory.scope

    def read(
        self, expr: tree.Expr, more: Mapping[str, Variable], wanted: KernelSort | None = None
    ) -> Term:
        """The argument of a reason. `more` has the variables that a tactic has opened."""
        opened = {name: written_sort(variable.sort) for name, variable in more.items()}
        return self.expanded(elaborate(expr, self.scope, {**opened, **self.sorts}), wanted)

    def function(
        self, expr: tree.Lambda, more: Mapping[str, Variable], taken: Sequence[KernelSort]
    ) -> Function:
        if len(expr.names) != len(taken):
            raise InputError(f"This function takes {len(taken)} arguments.", expr.place)
        own = {name: Variable(name, sort) for name, sort in zip(expr.names, taken, strict=True)}
        for name in own.keys() & {*self.sorts, *more}:
            raise InputError(
                f"`{name}` already has a meaning here. Choose another name.", expr.place
            )
        return Function(tuple(own.values()), self.read(expr.body, {**more, **own}))

    def expanded(self, term: typed.Term, wanted: KernelSort | None = None) -> Term:
        """As the kernel wants it, with slots and `let`s written out."""
        return self.theory.lowered(substitute(term, self.values), wanted)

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
    proving: Statement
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
        # A `define` of the user's own wins over a lemma of the base, whose name may be newer.
        is_own = scope.definition(name) and not self.names.theory.library.definition(name)
        if (owner := scope.owner(name)) and not (
            is_own and owner.base and owner.base.is_background(None, name)
        ):
            return "result"
        if scope.definition(name) or meanings(name):
            return "term"
        known = [*RULES, *self.names.labels, *scope.statement_names()]
        raise unknown("rule, step or result", name, known, reason.place)

    @property
    def named_facts(self) -> list[Term]:
        labels = self.names.labels
        return [f for r in self.given if r.name in labels for f in conjuncts(labels[r.name])]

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
                inside = {part.name for part in walk(goal) if isinstance(part, Binder)}
                for arg in reason.args or ():
                    if (
                        not isinstance(arg, tree.Lambda)
                        and not {*used_names(arg, {*inside, *self.names.sorts})}
                        & inside - self.names.sorts.keys()
                    ):
                        self.names.read(arg, {})

    def new_names(self, reason: Reason, context: Context) -> list[str]:
        known = {*context.variables, *self.names.sorts}
        if not all(known.issuperset(written_names(arg)) for arg in reason.args or ()):
            known.update(tree.bound_names(self.proving.origin))  # a `c_1` may be one of these
        names = dict.fromkeys(name for arg in reason.args or () for name in used_names(arg, known))
        return [n for n in names if n not in context.variables and not self.names.knows(n)]

    def arguments(self, reason: Reason, context: Context, count: int | None = None) -> list[Term]:
        if count is not None and len(reason.args or ()) != count:
            raise InputError(f"`{reason.name}` takes {count} argument.", reason.place)
        if missing := self.new_names(reason, context):
            raise Refused(f"There is no variable `{missing[0]}` here.")
        return [self.names.read(arg, context.variables) for arg in reason.args or ()]

    def maps(
        self, reason: Reason, context: Context, source: Term, target: Term
    ) -> tuple[Function, Function | None]:
        """The arguments of `reindex`, each in the variable of the sum that it starts from."""
        if len(reason.args or ()) not in (1, 2):
            raise InputError(
                "`reindex` takes the new index, and may take its inverse.", reason.place
            )
        found = []
        for arg, total in zip(reason.args or (), (source, target), strict=False):
            members = guesses.binder_of(total).members
            new = {
                name: Variable(name, members)
                for name in self.new_names(replace(reason, args=(arg,)), context)[:1]
            }
            try:
                value = self.names.read(arg, {**context.variables, **new})
            except InputError as error:
                raise Refused(error.message) from None
            found.append(Function((*new.values(),) or (fresh(members),), value))
        return found[0], found[1] if found[1:] else None

    def unfolds(self, reason: Reason, goal: Term, context: Context) -> list[str] | None:
        """The terms that a reason unfolds, in order; None if it is another kind of reason."""
        if self._kind(reason) == "term":
            return [reason.name]
        if reason.name not in (Rule.DEFINITION, Rule.UNFOLD):
            return None
        scope, symbols = self.names.scope, self.names.theory.symbols
        for arg in reason.args or ():
            name = arg.name if isinstance(arg, tree.Name) else ""
            if not (
                scope.definition(name)
                or meanings(name)
                or (scope.owner(name) and scope.statement(name).kind == "definition")
            ):
                raise InputError(
                    "This must be the name of a term that has a definition.", arg.place
                )
        if reason.args:
            return [arg.name for arg in reason.args if isinstance(arg, tree.Name)]
        origins = (
            symbols.origin(each) for formula in (goal, *context.facts) for each in _symbols(formula)
        )
        used = [origin.name for origin in origins if isinstance(origin, typed.Definition)]
        in_goal = (symbols.origin(each) for each in _symbols(goal))
        return list(
            dict.fromkeys(
                used or [n for n in in_goal if isinstance(n, str) and has_definition(n, scope)]
            )
        )

    def symbols_named(self, name: str, formula: Term) -> list[Symbol]:
        """Those that `unfold(name)` opens, by the name of a term or of a definition."""
        symbols = self.names.theory.symbols

        def is_named(symbol: Symbol) -> bool:
            origin = symbols.origin(symbol)
            written = origin.name if isinstance(origin, typed.Definition) else origin
            return symbol.proof == name or (written == name and symbols.is_plain(symbol))

        return [each for each in _symbols(formula) if each.body and is_named(each)]

    def citation(self, reason: Reason, context: Context) -> tuple[Context, list[Law], bool] | None:
        """The laws that a reason gives, and whether they go to the solver as they are.

        None if it is no citation, or speaks of a variable that is not yet fixed.
        """
        kind = self._kind(reason)
        if kind in ("rule", "term") or self.new_names(reason, context):
            return None
        if kind == "step":
            return (
                context,
                _instances(self.names.labels[reason.name], self.arguments(reason, context), reason),
                False,
            )
        statement = self.proving if kind == "hypothesis" else self.names.scope.stated(reason.name)
        if reason.args is None and statement.binders and kind == "result":
            return *self._for_all(context, statement), True
        if reason.args is None and statement.binders:
            return context.with_hypothesis(), [], True
        given, slots = _binder_arguments(statement, reason)
        values = self._values(statement, given, context)
        written = [(value, self.names.read(arg, context.variables)) for value, arg in slots]
        try:
            context, law = (
                (context, context.hypothesis(values))
                if kind == "hypothesis"
                else context.cite(reason.name, values)
            )
            lowered = self.names.theory.lowered
            equal = [
                Apply("=", kernel.substitute(lowered(value), values), arg) for value, arg in written
            ]
        except Refused as error:
            raise InputError(f"`{reason.name}` does not apply: {error}", reason.place) from None
        return context, [*map(derivations.trivial, equal), law], False

    def _values(self, statement: Statement, given: Sequence[tree.Expr], context: Context) -> Values:
        """The functions come last, since the other values settle which sorts they take."""
        lowering = self.names.theory.lowering
        pairs = [
            (lowering.variable(binder.variable), arg)
            for binder, arg in zip(statement.binders, given, strict=True)
        ]
        values: Values = {}
        for variable, arg in sorted(pairs, key=lambda pair: pair[0].sort.name == "Function"):
            if variable.sort.name != "Function":
                values[variable] = self.names.read(
                    arg,
                    context.variables,
                    None if sorts.is_generic(variable.sort) else variable.sort,
                )
                continue
            taken = sorts.filled(variable.sort, sorts_for(values)).args[:-1]
            if isinstance(arg, tree.Name):
                own = tuple(f"argument {i}" for i in range(len(taken)))
                arg = tree.Lambda(
                    own, tree.Apply(arg.name, tuple(map(tree.Name, own)), span=arg.span)
                )
            if not isinstance(arg, tree.Lambda):
                raise InputError(
                    f"`{variable.name}` takes a function, as in `x -> x + 1`.", arg.place
                )
            values[variable] = self.names.function(arg, context.variables, taken)
        return values

    def _for_all(self, context: Context, statement: Statement) -> tuple[Context, list[Law]]:
        """A result cited bare: for all values, and for the variables of the same names."""
        context, law = context.cite(statement.name, None)
        laws, names = [law], [binder.name for binder in statement.binders]
        if {*names} <= {*context.variables, *self.names.sorts}:
            with suppress(Refused, InputError):
                values = self._values(statement, [*map(tree.Name, names)], context)
                if not any(
                    x.sort == sorts.INT != v.sort for x, v in values.items() if isinstance(v, Term)
                ):
                    laws.append(context.cite(statement.name, values)[1])
        return context, laws


def _symbols(formula: Term) -> list[Symbol]:
    return list(dict.fromkeys(part.head for part in walk(formula) if isinstance(part.head, Symbol)))


def _instances(fact: Term, args: Sequence[Term], reason: Reason) -> list[Law]:
    depth, body = 0, fact
    while body.head == "all" or (body.head == "implies" and depth):
        depth, body = depth + (body.head == "all"), body.args[-1]
    if len(args) > depth:
        raise InputError(f"`{reason.name}` is not an `all` with so many variables.", reason.place)
    return derivations.instances(fact, args)


def _binder_arguments(
    statement: Statement, reason: Reason
) -> tuple[Sequence[tree.Expr], list[tuple[typed.Term, tree.Expr]]]:
    """The arguments for the binders, and each slot's value with any argument given for it."""
    variables, args = [binder.name for binder in statement.binders], reason.args or ()
    if len(args) == len(variables):
        return args, []
    values, every = statement.abbreviations(), list[str]()
    for binder in statement.binders:
        slots = [s.name for s in binder.slots if isinstance(s, typed.Variable) and s.name in values]
        every += [name for name in dict.fromkeys([binder.name, *slots]) if name not in every]
    if len(args) != len(every):
        raise InputError(f"`{reason.name}` takes ({', '.join(variables)}).", reason.place)
    given = dict(zip(every, args, strict=True))
    pairs = [(values[name], given[name]) for name in every if name not in variables]
    return [given[name] for name in variables], pairs
