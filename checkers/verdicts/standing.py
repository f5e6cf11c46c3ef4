"""From a search and a proof to a verdict. This is where a citation is given its standing."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.tactics.proof_report import Citation, ProofReport, StepReport
from codelemma._core.checkers.verdicts.examination import Examination, Settings, examine
from codelemma._core.checkers.verdicts.results import Result, Verdict

Key = tuple[Scope, str]  # a statement's name, in the scope that owns it


def key_of(name: str, scope: Scope) -> Key:
    scope.statement(name)
    return scope.owner(name) or scope, name


@dataclass(frozen=True)
class Standing:
    """A proof with its citations judged, and the unproved statements that it then rests on."""

    proof: ProofReport
    rests_on: tuple[Key, ...]
    remarks: tuple[str, ...]


class Judge:
    """Gives verdicts, and examines each statement only once.

    `examinations` may be filled ahead, as by other processes. `examine` is what fills a gap.
    """

    def __init__(self, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.examinations: dict[Key, Examination] = {}
        self.examine: Callable[[Key], Examination] = lambda key: examine(
            key[0].statement(key[1]), key[0], self.settings
        )
        self._judged: dict[Key, tuple[Result, tuple[Key, ...]]] = {}

    def examination(self, key: Key) -> Examination:
        if key not in self.examinations:
            self.examinations[key] = self.examine(key)
        return self.examinations[key]

    def cited(self, key: Key) -> list[Key]:
        """What the proof of a statement cites. A name means what it does where the proof stands."""
        proof = self.examination(key).proof
        return [key_of(each.name, key[0]) for each in proof.citations] if proof else []

    def result(self, name: str, scope: Scope) -> Result:
        key = key_of(name, scope)
        # From the leaves up, so that a long chain of lemmas needs no deep recursion.
        for each in reversed(list(self.beneath(key))):
            self._judge(each)
        return self._judge(key)[0]

    def beneath(self, start: Key) -> Iterator[Key]:
        """Every statement that `start` cites, directly or not."""
        seen: set[Key] = set()
        waiting = self.cited(start)
        for key in waiting:
            if key not in seen:
                seen.add(key)
                waiting += self.cited(key)
                yield key

    def _judge(self, key: Key) -> tuple[Result, tuple[Key, ...]]:
        if key not in self._judged:
            found = self.examination(key)
            standing = self.standing(found.proof, key[0], key) if found.proof else None
            self._judged[key] = _verdict(found, standing)
        return self._judged[key]

    def standing(self, proof: ProofReport, scope: Scope, proving: Key | None = None) -> Standing:
        """Judge the citations of a checked proof. One that cannot stand makes its step invalid.

        `proving` is the statement that the proof belongs to, if it has a name in some scope.
        """
        faults: dict[Citation, str] = {}
        rests_on: dict[Key, None] = {}
        remarks: dict[str, None] = {}
        for citation in proof.citations:
            key = key_of(citation.name, scope)
            if proving and (key == proving or proving in self.beneath(key)):
                faults[citation] = _circular(citation, key == proving)
                continue
            result, beneath = self._judge(key)
            if objection := _objection(result):
                faults[citation] = objection
            elif result.verdict in ("proved", "derived"):
                rests_on.update(dict.fromkeys(beneath))
            else:
                rests_on[key] = None
        for key in rests_on:
            lemma = self._judge(key)[0]
            if lemma.verdict == "cited":
                remarks[f"`{lemma.name}` is taken on trust: {lemma.statement.cited}"] = None
            if lemma.thin:
                remarks[f"The evidence for `{lemma.name}` is thin: {lemma.thin[0]}."] = None
            if lemma.proof is not None:
                remarks[f"The proof of `{lemma.name}` is invalid, so it is only tested."] = None
        return Standing(_with_faults(proof, faults), tuple(rests_on), tuple(remarks))


def _circular(citation: Citation, directly: bool) -> str:
    if directly:
        return f"`{citation.name}` is the statement being proved."
    return f"The proof of `{citation.name}` rests on this statement, so the argument is circular."


def _objection(lemma: Result) -> str:
    if lemma.kind == "misprint":
        return f"`{lemma.name}` is a misprint, and cannot be cited."
    if lemma.counterexample is not None:
        values = f" by {lemma.counterexample.paste}" if lemma.counterexample.variables else ""
        return f"`{lemma.name}` is refuted{values}, and cannot be cited."
    if lemma.verdict == "undecided":
        return f"`{lemma.name}` is undecided: it is neither proved nor tested, so cannot be cited."
    return ""


def _with_faults(proof: ProofReport, faults: dict[Citation, str]) -> ProofReport:
    steps = list(proof.steps)
    for citation, message in faults.items():
        if all(step.span != citation.span for step in steps):
            steps.append(StepReport(citation.line, None, None, span=citation.span))
        steps = [
            replace(step, fault="not implied", message=message)
            if step.span == citation.span and not step.fault
            else step
            for step in steps
        ]
    return replace(proof, steps=tuple(steps))


def _verdict(found: Examination, standing: Standing | None) -> tuple[Result, tuple[Key, ...]]:
    statement: Statement = found.statement
    finding, evidence = found.finding, found.finding.evidence
    is_proved = standing is not None and standing.proof.valid
    rests_on: tuple[Key, ...] = ()
    remarks = []
    verdict: Verdict
    if finding.counterexample is not None:
        verdict = "refuted"
        if standing and is_proved:
            lemmas = ", ".join(name for _, name in standing.rests_on)
            blame = f"one of these is false: {lemmas}" if lemmas else "the checker is at fault"
            remarks.append(f"Each step of the proof follows, so {blame}.")
    elif finding.doubt:
        verdict = "undecided"
        remarks.append(finding.doubt)
    elif evidence.complete and evidence.instances:
        verdict = "proved"
    elif standing and is_proved:
        rests_on = standing.rests_on
        verdict = "derived" if rests_on else "proved"
        remarks += standing.remarks
        if not evidence.instances:
            remarks.append("No instance that was tried met the assumptions.")
    elif statement.cited:
        verdict = "cited"
    elif evidence.instances:
        verdict = "tested"
    else:
        verdict = "undecided"
        tried = "exists that meets" if evidence.complete else "that was tried met"
        remarks.append(finding.refusal or f"No instance {tried} the assumptions.")
    result = Result(
        statement,
        verdict,
        evidence,
        finding.counterexample,
        standing.proof if standing else None,
        tuple(sorted(name for _, name in rests_on)),
        found.tacit,
        finding.equalities,
        found.mutants,
        next(iter(finding.examples), None),
        remarks=(*remarks, *found.remarks),
        dropped=found.dropped,
    )
    return result, rests_on
