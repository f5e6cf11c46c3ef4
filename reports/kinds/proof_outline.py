"""Which steps of a proof a textbook would print, and which it would leave to the reader."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration import statements
from codelemma._core.checkers.elaboration.elaborator import written_names
from codelemma._core.checkers.elaboration.proof_walk import label_of
from codelemma._core.checkers.elaboration.statements import Proof, Rule, Step
from codelemma._core.checkers.elaboration.terms import Aggregate, Fold, Term
from codelemma._core.checkers.elaboration.traversal import is_call, operands, walk
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.checkers.verdicts.results import Result
from codelemma._core.reports.kinds.reasons import WITH_ARGUMENTS, is_plumbing, meant
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.notation.shapes import is_bookkeeping


def inner_proof(step: Step) -> Proof | None:
    match step:
        case statements.HaveByProof() | statements.Case() | statements.Suppose():
            return step.proof
    return None


def _cancels(link: statements.Link) -> bool:
    """Whether algebra alone strikes something out, as in q*x/q = x."""
    if [reason.name for reason in link.reasons] != [Rule.ALGEBRA] or not is_call(link.formula, "="):
        return False
    left, right = link.formula.args
    return right in walk(left) or left in walk(right)


def _is_routine(step: Step) -> bool:
    match step:
        case statements.Have(_, [link]):
            return _cancels(link) or all(map(is_bookkeeping, operands(link.formula)))
        case statements.HaveByProof(_, formula):
            return all(map(is_bookkeeping, operands(formula)))
    return False


def _runs_on(before: Step | None, step: Step) -> bool:
    match before, step:
        case statements.Let(), statements.Let():
            return True
        case statements.Fix() as first, statements.Fix() as second:
            return first.domain == second.domain and not (first.by_induction or second.by_induction)
        case statements.Obtain(None, outer), statements.Obtain(_, inner):
            return isinstance(body := outer.body, Aggregate) and (
                (body.kind, body.generators[0].domain) == (Fold.ANY, inner.generators[0].domain)
            )
    return False


def _terms(step: Step) -> list[Term]:
    match step:
        case statements.Have(_, links):
            return [link.formula for link in links]
        case statements.Let():
            return [step.value]
        case statements.Premise():
            return [step.assumption.formula]
        case statements.Fix():
            return [step.domain, step.body]
        case statements.Obtain():
            return [step.existence]
        case statements.Induction():
            return [step.measure]
        case statements.Malformed():
            return []
    return [step.formula]


def _reasons(step: Step) -> Iterator[Reason]:
    if isinstance(step, statements.Have):
        yield from (reason for link in step.links for reason in link.reasons)
    elif isinstance(step, statements.Obtain):
        yield from step.reasons


@dataclass
class Outline:
    """The steps that are `left_out`, by identity. The others use `names`, and give as reasons
    what is `cited`. A step whose own proof has nothing left to print is `condensed` to one line.
    """

    result: Result
    left_out: set[int] = field(default_factory=set)
    condensed: dict[int, statements.Have] = field(default_factory=dict)
    names: set[str] = field(default_factory=set)
    cited: set[str] = field(default_factory=set)

    @staticmethod
    def of(result: Result, every_step: bool) -> Outline:
        outline = Outline(result)
        if proof := result.statement.proof:
            outline._read(proof, every_step)
        return outline

    def sentences(self, steps: Sequence[Step]) -> list[list[Step]]:
        """The steps, with those together that one sentence says."""
        found: list[list[Step]] = []
        for before, step in zip([None, *steps], steps, strict=False):
            is_printed = self.left_out.isdisjoint((id(before), id(step)))
            if is_printed and _runs_on(before, step):
                found[-1].append(step)
            else:
                found.append([step])
        return found

    def _read(self, proof: Proof, every_step: bool) -> None:
        """From the last step, so that a `let` is met after all that may use it."""
        self._note(proof.reasons)
        for step in reversed(proof.steps):
            is_unused = isinstance(step, statements.Let) and step.name not in self.names
            if not every_step and (is_unused or _is_routine(step)):
                self.left_out.add(id(step))
                continue
            if inner := inner_proof(step):
                self._read(inner, every_step)
                if isinstance(step, statements.HaveByProof) and not every_step:
                    self._condense(step)
            self._note(_reasons(step))
            self.names.update(name for term in _terms(step) for name in term.free_names)

    def _condense(self, step: statements.HaveByProof) -> None:
        inner = step.proof.steps
        if all(id(each) in self.left_out or isinstance(each, statements.Fix) for each in inner):
            labels = {label_of(each.origin) for each in inner}
            reasons = tuple(each for each in step.proof.reasons if each.name not in labels)
            link = statements.Link(step.formula, reasons, origin=step.origin)
            self.condensed[id(step)] = statements.Have(step.label, (link,), origin=step.origin)

    def _note(self, reasons: Iterable[Reason]) -> None:
        for reason in meant([*reasons], self.result):
            self.cited.add(reason.name)
            if reason.name in WITH_ARGUMENTS:
                self.names.update(n for arg in reason.args or () for n in written_names(arg))


def printed_citations(checked: Checked) -> list[str]:
    """The results that a proof is seen to cite, when its bookkeeping is left out."""
    result = checked.result
    if shows_every_step(result):
        return [*result.cites]
    cited = Outline.of(result, every_step=False).cited
    return [name for name in result.cites if name in cited and not is_plumbing(name, checked.scope)]


def shows_every_step(result: Result) -> bool:
    """Where something is said of each line, none can be left out."""
    return result.has_invalid_proof or bool(result.steps)
