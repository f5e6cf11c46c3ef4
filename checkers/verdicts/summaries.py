"""What a verdict depends on, as plain data. A summary holds no term, so it can be stored."""

from __future__ import annotations

from dataclasses import dataclass

from codelemma._core.checkers.search.evidence import Evidence
from codelemma._core.checkers.tactics.proof_report import ProofReport
from codelemma._core.checkers.verdicts.examination import Examination, Heard
from codelemma._core.checkers.verdicts.results import NOT_SEARCHED
from codelemma._core.objects.base.remarks import listening, remark


@dataclass(frozen=True)
class ProofSummary:
    """`cites` are names in the statement's scope, and `uses` are names in the library's."""

    valid: bool
    cites: tuple[str, ...]
    uses: tuple[str, ...]
    trusts: tuple[str, ...]
    heard: Heard = ()


@dataclass(frozen=True)
class SearchSummary:
    """`counterexample` has the values as they are pasted. It is empty if there is no variable."""

    evidence: Evidence
    counterexample: str | None
    doubt: str
    refusal: str
    heard: Heard

    @property
    def was_run(self) -> bool:
        return self.refusal != NOT_SEARCHED


@dataclass(frozen=True)
class Summary:
    """`cited` is the reason that a statement gives for being taken on trust."""

    kind: str
    cited: str | None
    search: SearchSummary
    proof: ProofSummary | None

    @property
    def remarks(self) -> tuple[str, ...]:
        """What the search and the proof had to tell, with one sentence on each subject."""
        with listening() as said:
            for subject, sentence in (
                *self.search.heard,
                *(self.proof.heard if self.proof else ()),
            ):
                remark(subject, sentence)
        return tuple(said.values())


def proof_summary(proof: ProofReport, heard: Heard = ()) -> ProofSummary:
    cites = tuple(dict.fromkeys(each.name for each in proof.citations))
    if not proof.valid:
        return ProofSummary(False, cites, (), (), heard)
    return ProofSummary(True, cites, tuple(sorted(proof.uses)), tuple(sorted(proof.trusts)), heard)


def summary_of(found: Examination) -> Summary:
    finding = found.finding
    values = finding.counterexample.paste if finding.counterexample else None
    search = SearchSummary(finding.evidence, values, finding.doubt, finding.refusal, found.heard)
    proof = proof_summary(found.proof, found.heard_in_proof) if found.proof else None
    return Summary(found.statement.kind, found.statement.cited, search, proof)
