"""From a search and a proof to a verdict. This is where a citation is given its standing."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.tactics.proof_report import ProofReport, StepReport
from codelemma._core.checkers.tactics.written_lines import with_every_line
from codelemma._core.checkers.verdicts.cycles import components
from codelemma._core.checkers.verdicts.examination import Examination, Settings, examine
from codelemma._core.checkers.verdicts.judgements import Judgement, Standing, in_order, judgement
from codelemma._core.checkers.verdicts.judgements import Key as Key
from codelemma._core.checkers.verdicts.results import Result, is_conjecture
from codelemma._core.checkers.verdicts.stored_results import (
    RecheckedResult,
    StoredOutcome,
    StoredResult,
)
from codelemma._core.checkers.verdicts.summaries import (
    ProofSummary,
    Summary,
    proof_summary,
    summary_of,
)


def key_of(name: str, scope: Scope) -> Key:
    if (owner := scope.owner(name)) is None:
        scope.statement(name)  # which says that the name is unknown
    return owner or scope, name


def cited_by(proof: ProofSummary | None, scope: Scope) -> list[Key]:
    """What the text cites. A name means what it does where the proof stands."""
    return [key_of(name, scope) for name in proof.cites] if proof else []


def used_by(proof: ProofSummary | None, scope: Scope) -> list[Key]:
    """What the kernel relied on besides. No name in a user's file can stand in for one of these."""
    while scope.parent and not scope.is_library:
        scope = scope.parent
    return [key_of(name, scope) for name in proof.uses] if proof else []


def examined(settings: Settings, key: Key) -> Examination:
    return examine(key[0].statement(key[1]), key[0], settings)


@dataclass(frozen=True)
class JudgedProof:
    """A proof in which whatever cannot stand has spoilt its line."""

    proof: ProofReport
    standing: Standing


class Judge:
    """Gives verdicts, and examines each statement only once.

    `examinations` may be filled ahead, as by other processes. A gap is filled by `recall`, which
    may have a stored outcome, or else by `examine`. Standing is never stored: it is judged here.
    """

    def __init__(
        self,
        settings: Settings | None = None,
        recall: Callable[[Key], StoredOutcome | None] = lambda _: None,
    ) -> None:
        self.settings, self.recall = settings or Settings(), recall
        self.examinations: dict[Key, Examination] = {}
        self.examine: Callable[[Key], Examination] = partial(examined, self.settings)
        self._summaries: dict[Key, Summary] = {}
        self._circles: dict[Key, Key] = {}  # two keys have one value if each leads to the other
        self._standings: dict[Key, Standing] = {}
        self._judgements: dict[Key, Judgement] = {}

    def learn(self, examinations: dict[Key, Examination]) -> None:
        """Take these in place of anything recalled, and judge anew."""
        self.examinations |= examinations
        for known in (self._summaries, self._circles, self._standings, self._judgements):
            known.clear()

    def examination(self, key: Key) -> Examination:
        if key not in self.examinations:
            self.examinations[key] = self.examine(key)
        return self.examinations[key]

    def summary(self, key: Key) -> Summary:
        if key not in self._summaries:
            stored = self._stored(key)
            self._summaries[key] = stored.summary if stored else summary_of(self.examination(key))
        return self._summaries[key]

    def _stored(self, key: Key) -> StoredOutcome | None:
        return None if key in self.examinations else self.recall(key)

    def cited(self, key: Key) -> list[Key]:
        return cited_by(self.summary(key).proof, key[0])

    def rests_on(self, key: Key) -> tuple[Key, ...]:
        self._settle(key)
        return self._judgements[key].rests_on

    def beneath(self, keys: Sequence[Key]) -> Iterator[Key]:
        """The others that a reader is shown: all that these cite at any depth, or rest on."""
        seen = set(keys)
        for start in keys:
            waiting = [start]
            for above in waiting:
                for key in (*self.cited(above), *self.rests_on(above)):
                    if key not in seen:
                        seen.add(key)
                        waiting.append(key)
                        yield key

    def result(self, name: str, scope: Scope) -> Result:
        key = key_of(name, scope)
        self._settle(key)
        verdict, standing = self._judgements[key], self._standings.get(key)
        # A fault must be shown at its line, and only a proof that was read has lines.
        if (standing is None or standing.valid) and (stored := self._stored(key)):
            return StoredResult(key, stored, verdict, partial(examined, self.settings, key))
        found = self.examination(key)
        proof = found.proof
        if proof and standing and not standing.valid and is_conjecture(found.statement):
            proof = None  # nobody wrote it, so nobody is to be told of its faults
        if proof and standing:
            proof = _with_faults(proof, standing, found.statement)
        if found.kept_details is not None:
            outcome = StoredOutcome(self.summary(key), found.kept_details, "")
            again = partial(examined, replace(self.settings, kept_searches=None), key)
            return RecheckedResult(key, outcome, verdict, again, proof)
        return replace(
            unjudged(found),
            verdict=verdict.verdict,
            proof=proof,
            rests_on=tuple(sorted(name for _, name in verdict.rests_on)),
            trusts=verdict.trusts,
            remarks=(*verdict.remarks, *self.summary(key).remarks),
        )

    def standing(self, proof: ProofReport, scope: Scope, proving: Key) -> JudgedProof:
        """Judge what a checked proof cites and uses, without a search of its own statement."""
        summary = proof_summary(proof)
        for key in (*cited_by(summary, scope), *used_by(summary, scope)):
            self._settle(key)
        standing = self._standing(summary, scope, proving)
        return JudgedProof(_with_faults(proof, standing, scope.statement(proving[1])), standing)

    def _leaned_on(self, key: Key) -> list[Key]:
        return [*self.cited(key), *used_by(self.summary(key).proof, key[0])]

    def _settle(self, start: Key) -> None:
        """Judge a statement and all that it leans on, from the leaves up."""
        for circle in components(start, self._leaned_on, self._judgements):
            self._circles.update(dict.fromkeys(circle, circle[0]))
            for key in circle:
                found = self.summary(key)
                if found.proof:
                    self._standings[key] = self._standing(found.proof, key[0], key)
                self._judgements[key] = judgement(
                    found, self._standings.get(key), key[0].is_library
                )

    def _standing(self, proof: ProofSummary, scope: Scope, proving: Key) -> Standing:
        cited, used = cited_by(proof, scope), used_by(proof, scope)
        against_cited = {key: self._objection(key, proving, is_cited=True) for key in cited}
        against_used = {key: self._objection(key, proving, is_cited=False) for key in used}
        rests_on: dict[Key, None] = {}
        trusts = set(proof.trusts)
        for key, objection in (*against_cited.items(), *against_used.items()):
            if not objection:
                lemma = self._judgements[key]
                is_shown = lemma.verdict in ("proved", "derived")
                rests_on.update(dict.fromkeys(lemma.rests_on if is_shown else (key,)))
                trusts.update(lemma.trusts)
        faults = {name: said for (_, name), said in against_cited.items() if said}
        closing = next(filter(None, against_used.values()), "")
        closing = closing and f"The proof relies on a result that it does not cite. {closing}"
        remarks = dict.fromkeys(each for key in rests_on for each in self._caveats(key))
        valid = proof.valid and not (faults or closing)
        return Standing(valid, faults, closing, tuple(rests_on), in_order(trusts), tuple(remarks))

    def _objection(self, key: Key, proving: Key, is_cited: bool) -> str:
        name, lemma = key[1], self.summary(key)
        if key == proving:
            return f"`{name}` is the statement being proved."
        if self._circles[key] == self._circles.get(proving):
            return f"The proof of `{name}` rests on this statement, so the argument is circular."
        if lemma.kind == "misprint":
            return f"`{name}` is a misprint, and cannot be cited."
        if (values := lemma.search.counterexample) is not None:
            return f"`{name}` is refuted{f' by {values}' if values else ''}, and cannot be cited."
        # Some of the background cannot be searched. Nobody chose it, so it spoils no line.
        is_doubted = (is_cited and lemma.search.was_run) or lemma.search.doubt
        if self._judgements[key].verdict == "undecided" and is_doubted:
            return f"`{name}` is undecided: it is neither proved nor tested, so cannot be cited."
        # The search tries only total functions, and a citation may give a partial one.
        if not key[0].is_library and self._judgements[key].verdict not in ("proved", "derived"):
            variables = (binder.variable for binder in key[0].statement(name).binders)
            if any(variable.sort.name == "Function" for variable in variables):
                return f"`{name}` has a function variable, so it must be proved to be cited."
        return ""

    def _caveats(self, key: Key) -> Iterator[str]:
        """What a reader should know of a lemma that a proof rests on."""
        name, lemma, verdict = key[1], self.summary(key), self._judgements[key].verdict
        if verdict == "cited":
            yield f"`{name}` is taken on trust: {lemma.cited}"
        if not lemma.search.was_run:
            yield f"`{name}` is neither proved nor tested, since no search was run."
            return
        if verdict == "undecided":
            yield f"`{name}` could not even be tested: the search met no instance of it."
        if verdict == "tested" and (thin := lemma.search.evidence.thin):
            yield f"The evidence for `{name}` is thin: {thin[0]}."
        if lemma.proof is not None:
            yield f"The proof of `{name}` is invalid, so it is only tested."


def unjudged(found: Examination) -> Result:
    """All that a result takes from the search alone."""
    finding = found.finding
    return Result(
        found.statement,
        "undecided",
        finding.evidence,
        finding.counterexample,
        tacit=found.tacit,
        equalities=finding.equalities,
        mutants=found.mutants,
        instance=found.example,
        dropped=found.dropped,
    )


def _with_faults(proof: ProofReport, standing: Standing, statement: Statement) -> ProofReport:
    faults = [
        (each.line, each.span, standing.faults[each.name])
        for each in proof.citations
        if each.name in standing.faults
    ]
    if standing.closing_fault:
        closing = statement.proof or statement  # the proof of a definition may be implicit
        faults.append((closing.place.line, closing.origin.span, standing.closing_fault))
    steps = list(proof.steps)
    for line, span, message in faults:
        if all(step.span != span for step in steps):
            steps.append(StepReport(line, None, None, span=span))
        steps = [
            replace(step, fault="not implied", message=message, is_echo=False)
            if step.span == span and not step.fault
            else step
            for step in steps
        ]
    return with_every_line(replace(proof, steps=tuple(steps)), statement) if faults else proof
