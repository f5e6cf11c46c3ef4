"""Whether a proof argues anything, or only says again what is to be proved."""

from __future__ import annotations

from collections.abc import Sequence

from codelemma._core.checkers.elaboration.statements import Rule
from codelemma._core.checkers.elaboration.terms import Connective
from codelemma._core.checkers.elaboration.traversal import operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.tactics.proof_report import SORRY
from codelemma.grading.marking.written_proofs.exercise import Exercise
from codelemma.grading.marking.written_proofs.lines import Line, labels_in

_SAYING_CLEARLY = (Rule.ARITHMETIC, Rule.ALGEBRA, Rule.COMPUTATION, SORRY)


def is_empty(exercise: Exercise, proof: tree.Proof, lines: Sequence[Line]) -> bool:
    """Whether each line is idle, or restates the goal with no reason. In doubt, it is not."""
    goal, labels = exercise.goal, labels_in(proof, exercise.statement)
    given = exercise.gist(*(each for clause in exercise.setting for each in clause.conditions))
    stated, disguised = exercise.gist(goal), []
    for line in lines:
        if not (new := exercise.gist(line.fact) - given):
            continue
        if any(r.args or r.name not in (*_SAYING_CLEARLY, *labels) for r in line.reasons):
            return False
        if new <= stated or _is_padding(exercise, line):
            continue
        if line.is_in_a_case or not _is_a_disguise(exercise, line):
            return False
        disguised.append(line.fact)
    return not disguised or exercise.easily_gives(goal, *disguised)


def _is_padding(exercise: Exercise, line: Line) -> bool:
    """A plain fact about one term, such as `weight(u) >= 0`, cannot be the idea of a proof.

    It can be where the whole exercise is as plain.
    """
    sides = [side for part in operands(line.fact) for side in part.args]
    is_plain = line.fact == line.formula and line.fact.depth <= 3
    is_about_one_term = sum(bool(side.parts and side.free) for side in sides) <= 1
    return (
        is_plain
        and is_about_one_term
        and not isinstance(line.fact, Connective)
        and not line.step.fault
        and exercise.always_holds(line.fact)
        and not exercise.easily_gives(exercise.goal, line.fact)
    )


def _is_a_disguise(exercise: Exercise, line: Line) -> bool:
    """It is about the terms of the statement alone, and it takes the goal to see it."""
    conditions = (each for clause in exercise.statement.clauses for each in clause.conditions)
    known = set().union(*(exercise.gister.atoms(exercise.expanded(each)) for each in conditions))
    return (
        exercise.gister.atoms(exercise.expanded(line.fact)) <= known
        and exercise.easily_gives(line.fact, exercise.goal)
        and not exercise.easily_gives(line.fact)
    )


def carries_the_goal(exercise: Exercise, lines: Sequence[Line]) -> bool:
    """Whether the goal comes from the lines. They are as checked without the closer.

    A line that needs the closer must not be the goal in other words.
    """
    unaided = (part for line in lines if line.step.fault for part in operands(line.fact))
    goals = operands(exercise.goal)
    return not any(
        exercise.easily_gives(fact, exercise.goal)
        or any(
            exercise.easily_gives(each, fact) and not exercise.easily_gives(each) for each in goals
        )
        for fact in unaided
    )
