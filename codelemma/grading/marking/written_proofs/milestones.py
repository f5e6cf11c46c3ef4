"""Which milestones of a rubric the lines of a proof have reached."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto

from codelemma._core.checkers.elaboration.construction import substitute
from codelemma._core.checkers.elaboration.terms import Term, Variable
from codelemma._core.checkers.syntax.spans import Span
from codelemma.grading.marking.written_proofs.exercise import Exercise, conclusions
from codelemma.grading.marking.written_proofs.gists import Gist
from codelemma.grading.marking.written_proofs.lines import Line


class Reach(Enum):
    """A milestone is in doubt if it was shown only from a gap, or only under some assumption."""

    MET = auto()
    IN_DOUBT = auto()
    MISSED = auto()


def reached(exercise: Exercise, milestones: Sequence[Term], lines: Sequence[Line]) -> list[Reach]:
    """As in follow-through, a line may lean on an earlier milestone that was only stated."""
    justified = [line for line in lines if not line.step.fault]
    found = []
    for index, milestone in enumerate(milestones):
        earlier = exercise.gist(*milestones[:index]) - exercise.gist(milestone)
        failed = (line for line in lines if line.step.fault)
        pardoned = {line.step.span for line in failed if exercise.gist(line.fact) <= earlier}
        found.append(_reach(exercise, milestone, justified, pardoned))
    return found


def _reach(exercise: Exercise, milestone: Term, lines: list[Line], pardoned: set[Span]) -> Reach:
    sure = [line.fact for line in lines if not line.gaps]
    followed = (line.fact for line in lines if line.gaps <= pardoned)
    if exercise.gist(milestone) <= exercise.gist(*followed):
        return Reach.MET
    is_written = outline(exercise, milestone) <= outline(exercise, *(x.formula for x in lines))
    # Whatever is true gives what the solver knows already. Such a milestone must be written out.
    if exercise.easily_gives(milestone):
        return Reach.MET if is_written else Reach.MISSED
    if sure and exercise.easily_gives(milestone, *sure):
        return Reach.MET
    # It stands there under the proof's own cases and witnesses, which may well cover it.
    if is_written and exercise.gives(milestone, *sure):
        return Reach.MET
    # The closing line restates the goal, from which much follows that nobody has shown.
    stated = exercise.gist(exercise.goal)
    others = [line.fact for line in lines if not exercise.gist(line.fact) <= stated]
    is_near = is_written or (others != sure and exercise.easily_gives(milestone, *others))
    return Reach.IN_DOUBT if is_near else Reach.MISSED


def outline(exercise: Exercise, *formulas: Term) -> Gist:
    """The gist of what is concluded, with one name for every variable that the proof brings in."""
    parts = (part for formula in formulas for part in conclusions(formula))
    own = exercise.statement.sorts
    return exercise.gist(
        *(
            substitute(
                part, {n: Variable(f"#{sort}", sort) for n, sort in part.free if n not in own}
            )
            for part in parts
        )
    )
