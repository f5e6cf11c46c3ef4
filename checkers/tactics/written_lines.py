"""Completes a proof's report, so that each written line has one verdict."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.checkers.tactics.proof_report import ProofReport, StepReport

Reports = Mapping[Span, Sequence[StepReport]]
_WITH_PROOF = tree.HaveByProof | tree.Case | tree.Suppose


def with_every_line(report: ProofReport, statement: Statement) -> ProofReport:
    """The checker reports on what is asserted, as far as it gets. This adds the other lines."""
    if statement.proof is None:
        return report
    mirrors = {*_failed_mirrors(statement.proof.parsed, {step.span for step in report.faults})}
    report = replace(report, steps=tuple(s for s in report.steps if s.span not in mirrors))
    checked: dict[Span, list[StepReport]] = {}
    for step in (each for each in report.steps if not each.is_echo):
        checked.setdefault(step.span, []).append(step)
    # A line may be checked for more than one thing. If one of them fails, that is its verdict.
    for span, steps in checked.items():
        checked[span] = [step for step in steps if step.fault][:1] or steps
    walked = [*_lines(statement.proof.parsed, checked, report.failed_line, None)]
    spans = {step.span for step in walked}
    others = (step for span in checked if span not in spans for step in checked[span])
    steps = sorted((*walked, *others), key=lambda step: step.line)
    return replace(report, steps=tuple(dict.fromkeys(steps)))


def _failed_mirrors(proof: tree.Proof, faults: set[Span]) -> Iterator[Span]:
    """Each "without loss of generality" whose mirrored case only repeats a fault of the first."""
    for step, after in zip(proof.steps, (*proof.steps[1:], None), strict=False):
        if isinstance(step, _WITH_PROOF):
            yield from _failed_mirrors(step.proof, faults)
            start, end = step.span.end, step.proof.span.end
            if after and after.span == step.span and any(start <= f.start < end for f in faults):
                yield step.span


def _lines(
    proof: tree.Proof, checked: Reports, cause: int | None, lost: int | None
) -> Iterator[StepReport]:
    """`cause` is the line to blame for one that was not reached.

    `lost` is a line that failed to bring in a name or an assumption.
    """
    is_reached = cause is None or any(node.span in checked for node in _nodes(proof))
    for step in proof.steps:
        own = checked.get(step.span, ())
        is_spoiled = any(each.fault and each.sequent is None for each in own)
        blamed = step.place.line if is_spoiled else cause
        inner = (
            [*_lines(step.proof, checked, blamed, lost)] if isinstance(step, _WITH_PROOF) else []
        )
        if isinstance(step, tree.Have):
            yield from own if is_spoiled else ()
            for link in step.links[is_spoiled:]:
                yield from _asserted(link, checked, blamed, lost)
        elif own or isinstance(step, tree.Obtain) or not is_reached:
            yield from _asserted(step, checked, cause, lost)
        elif isinstance(step, tree.HaveByProof):
            yield _heading(step, inner[-1])
        else:
            yield StepReport(step.place.line, None, None, span=step.span)
        yield from inner
        if is_spoiled and isinstance(step, tree.Assume | tree.Fix | tree.Let | tree.Obtain):
            lost = lost or step.place.line
    yield from _asserted(proof, checked, cause, lost)


def _nodes(proof: tree.Proof) -> Iterator[tree.Node]:
    for step in proof.steps:
        yield from (step, *step.links) if isinstance(step, tree.Have) else (step,)
    yield proof


def _asserted(
    node: tree.Node, checked: Reports, cause: int | None, lost: int | None
) -> Iterator[StepReport]:
    for step in checked.get(node.span, ()):
        if lost and step.values:
            # The values need not meet what that line was meant to assume.
            message = f"This does not follow without line {lost}."
            step = replace(step, fault="not implied", message=message, values=())
        yield step
    if node.span not in checked:
        step = StepReport(node.place.line, None, None, span=node.span)
        message = f"This is not checked, because of line {cause}."
        yield replace(step, fault="malformed", message=message, is_echo=True) if cause else step


def _heading(step: tree.HaveByProof, closing: StepReport) -> StepReport:
    """A `have` with a proof of its own is as good as the line that closes that proof."""
    return StepReport(
        step.place.line,
        None,
        None,
        closing.fault,
        f"See line {closing.line}, which closes its proof." if closing.fault else "",
        closing.values,
        step.span,
        is_echo=True,
    )
