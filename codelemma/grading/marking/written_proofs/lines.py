"""What each line of a proof says about the variables of the exercise."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.construction import call, implication, over, substitute
from codelemma._core.checkers.elaboration.proof_walk import label_of
from codelemma._core.checkers.elaboration.statements import Assume, Clause, Statement
from codelemma._core.checkers.elaboration.terms import Call, Fold, Term
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.checkers.tactics.proof_report import ProofReport, StepReport
from codelemma.grading.marking.written_proofs.exercise import Exercise, lets_of


@dataclass(frozen=True)
class Line:
    """`formula` is as written, without its `let`s. `fact` adds all that is in force there.

    `gaps` are the failed lines that it leans on, and its own span if it has failed.
    """

    step: StepReport
    formula: Term
    fact: Term
    reasons: tuple[tree.Reason, ...]
    gaps: frozenset[Span]
    is_in_a_case: bool


def labels_in(proof: tree.Proof, statement: Statement) -> set[str]:
    labels = (*map(label_of, proof.nodes()), *(each.label for each in statement.assumptions))
    return set(filter(None, labels))


def lines_of(exercise: Exercise, proof: tree.Proof, report: ProofReport) -> list[Line]:
    """Those that assert something and could be read."""
    # The steps that one sentence stands for may share its span.
    reasons: dict[Span, list[tree.Reason]] = defaultdict(list)
    for node in proof.nodes():
        if isinstance(node, tree.Link | tree.Obtain | tree.Proof):
            reasons[node.span] += node.reasons
    gaps: dict[Span, set[Span]] = defaultdict(set)
    for step in report.steps:
        gaps[step.span].update([step.span] if step.fault else step.gaps)
    lines = []
    for step in report.steps:
        if step.sequent and step.formula:
            local = step.sequent.clauses[len(exercise.setting) : -1]
            origins = [clause.origin for clause in local]
            witnesses = (each.span for each in origins if isinstance(each, tree.Obtain))
            lines.append(
                Line(
                    step,
                    substitute(step.formula, lets_of(local)),
                    _closed(step.formula, local),
                    tuple(reasons[step.span]),
                    frozenset(gaps[step.span].union(*(gaps[each] for each in witnesses))),
                    any(isinstance(each, tree.Case) for each in origins),
                )
            )
    return lines


def calculations(exercise: Exercise, proof: tree.Proof, lines: Sequence[Line]) -> Iterator[Line]:
    """What each calculation with no fault says about its two ends."""
    by_span = {line.step.span: line for line in lines if not line.step.fault}
    for have in (each for each in proof.nodes() if isinstance(each, tree.Have) and each.links[1:]):
        links = [by_span[link.span] for link in have.links if link.span in by_span]
        formulas = [link.formula for link in links if isinstance(link.formula, Call)]
        relation = tree.chained(each.name for each in formulas)
        if relation and len(formulas) == len(have.links) and (sequent := links[-1].step.sequent):
            whole = call(relation, formulas[0].args[0], formulas[-1].args[1])
            fact = _closed(whole, sequent.clauses[len(exercise.setting) : -1])
            gaps = frozenset().union(*(link.gaps for link in links))
            yield replace(links[-1], formula=whole, fact=fact, gaps=gaps)


def _closed(formula: Term, local: Sequence[Clause]) -> Term:
    values = lets_of(local)
    fact = substitute(formula, values)
    for clause in reversed(local):
        # A witness exists, so what does not speak of it holds without it.
        if isinstance(clause.origin, tree.Obtain) and clause.origin.name not in fact.free_names:
            continue
        if isinstance(clause, Assume):
            fact = implication(substitute(clause.formula, values), fact)
        elif isinstance(clause, Binder) and clause.domain:
            fact = over(Fold.ALL, clause.name, substitute(clause.domain, values), fact)
    return fact
