"""The statement that a question asks to prove, and what the checker can be asked about it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product

from codelemma._core.checkers.elaboration.construction import call, peeled, substitute
from codelemma._core.checkers.elaboration.proofs import elaborate_proof
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Clause, Let, Statement
from codelemma._core.checkers.elaboration.terms import Aggregate, Fold, Logic, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_connective, operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_proof
from codelemma._core.checkers.tactics.proof_report import ProofOptions, ProofReport
from codelemma._core.checkers.tactics.written_lines import with_every_line
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.shortcuts import Shortcut, withholding
from codelemma.grading.marking.written_proofs.gists import Gist, Gister

# What follows by this is "easy": it takes logic and arithmetic, and no fact about codes.
_EASY = ProofOptions(frozenset(), effort=0.2, background=frozenset(), closes=False)
_MOST_RENAMINGS = 720


def lets_of(clauses: Iterable[Clause]) -> dict[str, Term]:
    """Each `let` written out. Slots keep their names."""
    values: dict[str, Term] = {}
    for clause in clauses:
        if isinstance(clause, Let):
            values[clause.name] = substitute(clause.value, values)
    return values


def conclusions(formula: Term) -> Iterator[Term]:
    """What it asserts, without the `all` and the `implies` that say of what and when."""
    for part in operands(formula):
        if isinstance(part, Aggregate) and part.kind is Fold.ALL:
            yield from conclusions(peeled(part))
        elif is_connective(part, Logic.IMPLIES):
            yield from conclusions(part.args[1])
        else:
            yield part


class Exercise:
    def __init__(self, statement: Statement, scope: Scope) -> None:
        self.statement, self.scope, self.goal = statement, scope, statement.goal
        self.setting = tuple(each for each in statement.clauses if not isinstance(each, Claim))
        self._lets = lets_of(self.setting)
        slots = (
            (call(measure, binder.variable), self.expanded(slot))
            for binder in statement.binders
            for measure, slot in binder.measured()
        )
        self.gister = Gister({term: slot for term, slot in slots if not slot.parts})
        self._restating: dict[str, bool] = {}
        self._following: dict[tuple[Term, ...], bool] = {}

    def expanded(self, formula: Term) -> Term:
        return substitute(formula, self._lets)

    def gist(self, *formulas: Term) -> Gist:
        return frozenset().union(*(self.gister.gist(self.expanded(each)) for each in formulas))

    def in_keywords(self, written: tree.Proof, allowed: frozenset[str] | None) -> tree.Proof:
        """The steps that sentences stand for, with each citation in words looked up."""
        return elaborate_proof(written, self.statement, self.scope, allowed).parsed

    def checked(self, steps: tree.Proof, options: ProofOptions) -> ProofReport:
        return self._checked(self.statement, steps, options)

    def _checked(self, claim: Statement, steps: tree.Proof, options: ProofOptions) -> ProofReport:
        from codelemma._core.checkers.tactics.proof_checker import check_proof

        claim = replace(claim, proof=elaborate_proof(steps, claim, self.scope))
        with withholding(Shortcut):  # or `by computation` would apply the bound that is asked for
            return with_every_line(check_proof(claim, self.scope, options), claim)

    def claiming(self, formula: Term, *facts: Term) -> Statement:
        """Another statement, with the same variables and assumptions."""
        clauses = (*self.setting, *map(Assume, facts), Claim(formula))
        return replace(self.statement, clauses=clauses)

    @cached_property
    def each_claim(self) -> list[Exercise]:
        claims = [self.claiming(claim.formula) for claim in self.statement.claims]
        return [Exercise(each, self.scope) for each in claims] if claims[1:] else [self]

    def easily_gives(self, formula: Term, *facts: Term) -> bool:
        key = (formula, *facts)
        if key not in self._following:
            report = self._checked(self.claiming(formula, *facts), parse_proof("qed"), _EASY)
            self._following[key] = report.valid
        return self._following[key]

    def gives(self, formula: Term, *facts: Term, background: frozenset[str] = frozenset()) -> bool:
        """Whether it follows in one step with the closer."""
        options = ProofOptions(background=background, holds_back=False)
        return self._checked(self.claiming(formula, *facts), parse_proof("qed"), options).valid

    def always_holds(self, formula: Term) -> bool:
        """Whether it follows easily even without the assumptions."""
        clauses = [each for each in self.setting if not isinstance(each, Assume)]
        claim = replace(self.statement, clauses=(*clauses, Claim(formula)))
        return self._checked(claim, parse_proof("qed"), _EASY).valid

    def is_stated_by(self, name: str) -> bool:
        """Whether a result is this statement in other letters, or is a more general one."""
        if name not in self._restating:
            reasons = (tree.Reason(name, args) for args in self._arguments(self.scope.stated(name)))
            options = ProofOptions(background=frozenset())
            self._restating[name] = name == self.statement.name or any(
                self.checked(replace(parse_proof("qed"), reasons=(reason,)), options).valid
                for reason in reasons
            )
        return self._restating[name]

    def _arguments(self, result: Statement) -> Iterator[tuple[tree.Expr, ...] | None]:
        """For each way in which the result's claims read as ours, how to cite it."""
        ours = [*conclusions(self.expanded(self.goal))]
        theirs = [*conclusions(substitute(result.goal, result.abbreviations()))]
        known = {*self.statement.sorts.items()}.union(*(each.free for each in ours))
        variables = sorted(frozenset().union(*(each.free for each in theirs)))
        choices = ([Variable(*x) for x in sorted(known) if x[1] == sort] for _, sort in variables)
        wanted = self.gist(*ours)
        for chosen in islice(product(*choices), _MOST_RENAMINGS):
            values = {name: each for (name, _), each in zip(variables, chosen, strict=True)}
            with suppress(InputError):
                if wanted and wanted <= self.gist(*(substitute(each, values) for each in theirs)):
                    names = [binder.name for binder in result.binders]
                    is_settled = values.keys() >= {*names}
                    yield tuple(values[name].written() for name in names) if is_settled else None
