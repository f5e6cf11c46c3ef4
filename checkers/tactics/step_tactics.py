"""From the reasons of one step to a derivation. A mistake here can only lose a proof."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration.construction import fresh
from codelemma._core.checkers.elaboration.statements import Rule
from codelemma._core.checkers.elaboration.terms import MIRRORED
from codelemma._core.checkers.kernel import rules
from codelemma._core.checkers.kernel.sorts import Refused, require
from codelemma._core.checkers.kernel.terms import (
    ZERO,
    Apply,
    Binder,
    Symbol,
    Term,
    conjunction,
    conjuncts,
    defined,
)
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import ORDERS, Reason
from codelemma._core.checkers.tactics import derivations, guesses, sum_laws
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.identities import with_identity
from codelemma._core.checkers.tactics.reasons import Reasons, UnmetAssumption
from codelemma._core.checkers.tactics.reminders import reminded
from codelemma._core.checkers.tactics.solver_search import Depth, Unproved
from codelemma._core.objects.base.errors import InputError, Undefined

_MOST_CALLS, _DEEPEST = 1000, 12


@dataclass
class Tactic:
    """Proves one step. `hints` gathers the facts that its reasons give."""

    reasons: Reasons
    hints: list[Term] = field(default_factory=list)
    calls: int = 0
    depth: Depth = Depth.PLAIN
    nesting: int = 0

    def step(self, context: Context, goal: Term) -> Context:
        self.hints += self.reasons.named_facts
        given = sorted(self.reasons.given, key=lambda reason: reason.name == Rule.TERMWISE)
        return self._whole(context, goal, given)

    def _whole(self, context: Context, goal: Term, reasons: Sequence[Reason]) -> Context:
        context.search.spent = 0
        inner = self.prove(context.enter(), goal, reasons)
        self.reasons.require_all_used(goal)
        return inner.close(goal)

    def count_call(self) -> None:
        self.calls += 1
        require(self.calls <= _MOST_CALLS, "This step takes too much work. Divide it.")

    def solve(self, context: Context, goal: Term, quick: bool = False) -> Context:
        self.count_call()
        return context.solve(goal, self.hints, Depth.QUICK if quick else self.depth)

    def apply(
        self,
        context: Context,
        law: Law,
        prove: Callable[[Context, Term], Context] | None = None,
        quick: bool = False,
    ) -> Context:
        """Show the premises, and add the conclusion."""
        inner = context.enter()
        plain = [p for p in law.premises if not (prove and p.head in ("all", "any"))]
        with suppress(Unproved):
            inner = self.solve(inner, conjunction(p for p in plain if not inner.knows(p)), True)
        for premise in law.premises:
            if prove and not (inner.knows(premise) or guesses.is_definedness(premise)):
                inner = prove(inner, premise)
            else:
                inner = self.solve(inner, premise, quick)
        self.hints += conjuncts(law.conclusion)
        return inner.use(law).close(law.conclusion)

    def prove(self, context: Context, goal: Term, reasons: Sequence[Reason]) -> Context:
        uncited = context
        context, reasons = self._cite(context, reasons)
        for reason in reasons:
            if (names := self.reasons.unfolds(reason, goal, context)) is not None:
                rest = [other for other in reasons if other is not reason]
                return self._unfold(context, goal, names, rest)
        if context.knows(goal) and not reasons:
            return context
        if goal.head == "and":
            for part in conjuncts(goal):
                context = self.prove(context, part, reasons)
            return context
        if not context.knows(goal) and (opened := self._open(context, goal, reasons)):
            return opened
        before = uncited if self.nesting else context
        for reason in reasons:
            if reason.name == Rule.TERMWISE and context is not before:
                with suppress(Unproved):
                    return self.solve(context, goal, quick=True)
            context = self._rule(context, goal, reason, reasons)
        return self.finish(context, goal, reasons)

    def finish(self, context: Context, goal: Term, reasons: Sequence[Reason]) -> Context:
        """With all that the reasons have given."""
        if not context.knows(goal):
            context = self._with_basics(context, goal)
        try:
            return self.solve(context, goal)
        except Unproved:
            if self.depth == Depth.FULL and not self.nesting:
                with suppress(Refused):
                    if (more := reminded(context, goal)) is not context:
                        return self.solve(more, goal)
            self.reasons.blame(reasons)
            raise

    def _cite(self, context: Context, reasons: Sequence[Reason]) -> tuple[Context, list[Reason]]:
        """Use each citation that can be used here. The others wait for a variable or a case."""
        waiting, is_unmet = [], False
        for reason in reasons:
            found = self.reasons.citation(reason, context)
            if found is None:
                waiting.append(reason)
                continue
            cited, laws, conditional = found
            try:
                for law in laws:
                    cited = cited.use(law) if conditional else self._granted(cited, law)
            except Unproved as error:
                self.reasons.failed(reason, UnmetAssumption(reason.name, error))
                is_unmet = True
                waiting.append(reason)
            else:
                context = cited
                self.reasons.mark_used(reason)
        # One citation may meet the assumption of another, whichever is written first.
        return (
            self._cite(context, waiting)
            if is_unmet and len(waiting) < len(reasons)
            else (context, waiting)
        )

    def _granted(self, context: Context, law: Law) -> Context:
        """Apply a citation. What it assumes of a named object, such as a code, is computed."""
        try:
            return self.apply(context, law, self._plainly)
        except Unproved:
            computed = context
            for premise in law.premises:
                if not premise.free:
                    with suppress(InputError, Refused):
                        computed = computed.compute(premise)
            if len(computed.facts) == len(context.facts):
                raise
            return self.apply(computed, law, self._plainly)

    def _plainly(self, context: Context, goal: Term) -> Context:
        return self.prove(context, goal, [])

    def _unfold(
        self, context: Context, goal: Term, names: list[str], reasons: Sequence[Reason]
    ) -> Context:
        if not names:
            return self.prove(context, goal, reasons)
        for fact in list(context.facts):
            if symbols := self.reasons.symbols_named(names[0], fact):
                law = _unfolding(fact, symbols, backwards=False)
                context = context.use(law)
                if fact in self.hints:
                    self.hints += conjuncts(law.conclusion)
        context = self.solve(context, defined(goal))
        if not (symbols := self.reasons.symbols_named(names[0], goal)):
            return self._unfold(context, goal, names[1:], reasons)
        context = context.use(_unfolding(defined(goal), symbols, backwards=False))
        opened = _unfolding(goal, symbols, backwards=False).conclusion
        return self._unfold(context, opened, names[1:], reasons).use(
            _unfolding(goal, symbols, backwards=True)
        )

    def _open(self, context: Context, goal: Term, reasons: Sequence[Reason]) -> Context | None:
        """Prove an `all`, an implication or an equivalence from the inside."""
        if isinstance(goal, Binder) and goal.head == "all":
            name = fresh(goal.name, context.variables)
            inner = self.solve(context, defined(goal.domain)).fix(name, goal.domain)
            body = goal.body_at(inner.variables[name])
            return self.prove(inner, body, reasons).close(body)
        if goal.head == "implies":
            inner = self.solve(context, defined(goal.args[0])).assume(goal.args[0])
            self.hints += conjuncts(goal.args[0])
            return self.prove(inner, goal.args[1], reasons).close(goal.args[1])
        if goal.head == "iff" and reasons:
            for sides in (goal.args, goal.args[::-1]):
                context = self.prove(context, Apply("implies", *sides), reasons)
            return self.solve(context, goal)
        return None

    def _with_basics(self, context: Context, goal: Term) -> Context:
        """Tell the solver about sums of no term or one, and the sizes of subsets."""
        for part in guesses.outer_parts(goal):
            with suppress(Refused):
                if isinstance(part, Binder) and part.head == "set":
                    context = context.use(sum_laws.counting(context, part))
                elif guesses.is_total(part):
                    context = context.use(sum_laws.empty(context, part))
                    if limits := guesses.limits(part):
                        context = context.use(sum_laws.single(context, part, limits[0]))
        return context

    def _rule(
        self, context: Context, goal: Term, reason: Reason, reasons: Sequence[Reason]
    ) -> Context:
        """Add what a rule gives. If it gives nothing, keep why, in case the step fails."""
        method = _METHODS.get(reason.name)
        if method is None or context.knows(goal):
            return context
        self.nesting += 1
        try:
            require(self.nesting <= _DEEPEST, "This step takes too much work. Divide it.")
            context = method(self, context, goal, reason, [r for r in reasons if r is not reason])
        except Refused as error:
            self.reasons.failed(reason, error)
        finally:
            self.nesting -= 1
        return context

    def _each(
        self,
        context: Context,
        attempts: Iterator[Callable[[Context], Context]],
        nothing: str,
        first_only: bool = False,
    ) -> Context:
        """Keep every attempt that succeeds. If none does, raise the first failure."""
        failures, succeeded = [], False
        for attempt in attempts:
            try:
                context, succeeded = attempt(context), True
            except Refused as error:
                failures.append(error)
            if succeeded and first_only:
                break
        if not succeeded:
            raise next(
                (f for f in failures if isinstance(f, Unproved)),
                (failures or [Refused(nothing)])[0],
            )
        return context

    def _on_sums(
        self, context: Context, goal: Term, attempt: Callable[[Context, Term], Context]
    ) -> Context:
        attempts = (lambda c, total=total: attempt(c, total) for total in guesses.sums(goal))
        return self._each(context, attempts, "There is no sum or product here.")

    def _inside(self, reasons: Sequence[Reason]) -> Callable[[Context, Term], Context]:
        return lambda context, goal: self.prove(context, goal, reasons)

    def by_computation(self, context: Context, goal: Term, *_: object) -> Context:
        for term in guesses.closed_terms(guesses.with_known_numbers(goal, context.facts)):
            try:
                context = context.compute(term)
            except Undefined:
                for part in () if guesses.is_aggregate(term) else term.args:
                    context = self.by_computation(context, part)
        return context

    def by_algebra(self, context: Context, goal: Term, *_: object) -> Context:
        return with_identity(self, context, goal)

    def by_witness(
        self, context: Context, goal: Term, reason: Reason, others: Sequence[Reason]
    ) -> Context:
        def witnessed(context: Context, goal: Term, members: Sequence[Term]) -> Context:
            parts = conjuncts(goal)
            if not members:
                return self.prove(context, goal, others)
            if not isinstance(goal, Binder):
                if not parts or parts[-1].head != "any":
                    raise Refused("`witness` needs a goal of the form any(...).")
                return witnessed(
                    self.prove(context, conjunction(parts[:-1]), others), parts[-1], members
                )
            law = derivations.instance(goal, members[0])
            context = witnessed(context, goal.body_at(members[0]), members[1:])
            return self.apply(context, law, self._inside(others))

        return witnessed(context, goal, self.reasons.arguments(reason, context))

    def by_termwise(
        self, context: Context, goal: Term, reason: Reason, others: Sequence[Reason]
    ) -> Context:
        goal = goal.args[0] if goal.head == "not" else goal
        if not (isinstance(goal, Apply) and guesses.name_of(goal) in ("=", "iff", *ORDERS)):
            raise Refused("`termwise` needs a comparison.")
        reasons = [*others, reason]
        if condition := guesses.top_condition(goal):
            for case, truth in ((condition, True), (Apply("not", condition), False)):
                context = self.prove(
                    context,
                    Apply("implies", case, guesses.decided(goal, condition, truth)),
                    reasons,
                )
            return context
        relation, (left, right) = (
            (str(goal.head) if goal.head in ORDERS else "="),
            goal.args,
        )
        if relation in (">", ">="):
            relation, left, right = MIRRORED[relation], right, left
        prove = self._inside(reasons)

        def compared(context: Context, first: Term, second: Term) -> Context:
            if not guesses.is_total(first):
                return self.apply(context, sum_laws.congruence(context, first, second), prove)
            domains = [guesses.binder_of(each).domain for each in (first, second)]
            same = domains[0] == domains[1]
            with suppress(Refused):
                if not same and domains[0].sort == domains[1].sort:
                    context, same = self.solve(context, Apply("=", *domains), quick=True), True
            wanted = {"<": ["<", "<=", "="], "<=": ["<=", "="]}.get(relation, ["="])
            laws = (
                lambda c, r=r: self.apply(c, sum_laws.compare(c, first, r, second, same), prove)
                for r in wanted
            )
            return self._each(context, laws, "", first_only=True)

        pairs = guesses.pairs(left, right)
        if pairs:
            return self._each(context, (lambda c, p=pair: compared(c, *p) for pair in pairs), "")
        if relation == "=" and left.sort.name in ("Set", "Code", "Word", "List"):
            name = "i" if left.sort.name in ("Word", "List") else "x"
            if reason.args and isinstance(reason.args[0], tree.Name):
                name = reason.args[0].name
            return self.apply(
                context,
                sum_laws.extensionality(context, left, right, name),
                self._inside(others),
            )

        def with_constant(context: Context, first: Term, second: Term) -> Context:
            context = compared(context, first, second)
            for total in (first, second):
                with suppress(Refused):
                    context = context.use(sum_laws.distribute(context, total))
            return self.solve(context, goal)

        attempts = (
            lambda c, p=pair: with_constant(c, *p) for pair in guesses.constant_pairs(left, right)
        )
        return self._each(context, attempts, "There are no two sums here to compare.", True)

    def by_split(self, context: Context, goal: Term, reason: Reason, _: object) -> Context:
        given = self.reasons.arguments(reason, context)

        def cut(context: Context, total: Term, middle: Term) -> Context:
            law = sum_laws.split(context, total, middle)
            context = self.apply(context, law, quick=not given)
            for piece in guesses.sums(law.conclusion)[1:]:
                with suppress(Refused):
                    for end in guesses.limits(piece) or ():
                        context = self.apply(
                            context, sum_laws.single(context, piece, end), quick=True
                        )
            return self._with_basics(context, law.conclusion)

        def attempt(context: Context, total: Term) -> Context:
            first, last = guesses.limits(total) or (ZERO, ZERO)
            middles = given or [guesses.before(last), first]
            return self._each(
                context, (lambda c, m=middle: cut(c, total, m) for middle in middles), ""
            )

        return self._on_sums(context, goal, attempt)

    def by_isolate(
        self, context: Context, goal: Term, reason: Reason, others: Sequence[Reason]
    ) -> Context:
        (member,) = self.reasons.arguments(reason, context, 1)

        def attempt(context: Context, total: Term) -> Context:
            context = self.apply(context, sum_laws.isolate(context, total, member, alone=False))
            with suppress(Refused):
                law = sum_laws.isolate(context, total, member, alone=True)
                context = self.apply(context, law, self._inside(others))
            return context

        return self._on_sums(context, goal, attempt)

    def by_exchange(self, context: Context, goal: Term, *_: object) -> Context:
        return self._on_sums(
            context,
            goal,
            lambda c, total: self.apply(c, sum_laws.exchange(c, total), self._plainly),
        )

    def by_distribute(self, context: Context, goal: Term, *_: object) -> Context:
        def attempt(context: Context, total: Term) -> Context:
            is_of_sums = (
                guesses.binder_of(total).args[2].head == "sum" and len(guesses.sums(goal)) > 1
            )
            law = (sum_laws.multiply_out if is_of_sums else sum_laws.distribute)(context, total)
            context = self.apply(context, law, self._plainly)
            for piece in guesses.sums(law.conclusion)[1:]:
                with suppress(Refused):
                    context = attempt(context, piece)
            return context

        return self._on_sums(context, goal, attempt)

    def by_reindex(
        self, context: Context, goal: Term, reason: Reason, others: Sequence[Reason]
    ) -> Context:
        if goal.head not in ("=", "<=", ">="):
            raise Refused("`reindex` needs two sums, joined by =, <= or >=.")
        sides = list(goal.args[::-1] if goal.head == ">=" else goal.args)
        relation, names = "=" if goal.head == "=" else "<=", self.reasons.new_names(reason, context)
        totals = [guesses.as_sum(side, names[i:] or names or ["x"]) for i, side in enumerate(sides)]
        for side in sides:
            context = self._with_basics(context, side)
        prove = self._inside(others)

        def attempt(context: Context, source: Term, target: Term) -> Context:
            image, back = self.reasons.maps(reason, context, source, target)
            return self.apply(
                context, sum_laws.reindex(context, source, relation, target, image, back), prove
            )

        orders = [totals, totals[::-1]] if relation == "=" else [totals]
        return self._each(
            context, (lambda c, o=order: attempt(c, *o) for order in orders), "", True
        )


def _unfolding(formula: Term, symbols: list[Symbol], backwards: bool) -> Law:
    return Law.by("unfold", rules.unfold(formula, symbols, backwards), formula, symbols, backwards)


_METHODS: dict[str, Callable[[Tactic, Context, Term, Reason, Sequence[Reason]], Context]] = {
    Rule.ALGEBRA: Tactic.by_algebra,
    Rule.COMPUTATION: Tactic.by_computation,
    Rule.WITNESS: Tactic.by_witness,
    Rule.TERMWISE: Tactic.by_termwise,
    Rule.SPLIT: Tactic.by_split,
    Rule.ISOLATE: Tactic.by_isolate,
    Rule.EXCHANGE: Tactic.by_exchange,
    Rule.REINDEX: Tactic.by_reindex,
    Rule.DISTRIBUTE: Tactic.by_distribute,
}
