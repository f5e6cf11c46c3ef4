"""The summaries of a search and of a proof, as the store holds them."""

from __future__ import annotations

from dataclasses import asdict

from codelemma._core.checkers.search.evidence import Coverage, Evidence, Extent, Samples
from codelemma._core.checkers.verdicts.examination import Examination, Heard
from codelemma._core.checkers.verdicts.standing import unjudged
from codelemma._core.checkers.verdicts.summaries import ProofSummary, SearchSummary, summary_of
from codelemma._core.objects.base.display import Json


def search_json(found: Examination) -> Json:
    summary = summary_of(found)
    search = asdict(summary.search)
    covered = summary.search.evidence.covered
    search["evidence"]["covered"] = [[each.extent.name, *each[1:]] for each in covered]
    return {**search, "cited": summary.cited, "details": unjudged(found).details()}


def search_from(stored: Json) -> SearchSummary:
    counts = stored["evidence"]
    evidence = Evidence(
        counts["tried"],
        counts["instances"],
        tuple(Coverage(Extent[extent], *rest) for extent, *rest in counts["covered"]),
        tuple(counts["named"]),
        tuple(Samples(*each) for each in counts["batches"]),
        counts["too_large"],
        counts["complete"],
        tuple(counts["thin"]),
    )
    return SearchSummary(
        evidence, stored["counterexample"], stored["doubt"], stored["refusal"], _heard(stored)
    )


def proof_json(proof: ProofSummary) -> Json:
    return {"cites": proof.cites, "uses": proof.uses, "trusts": proof.trusts, "heard": proof.heard}


def proof_from(stored: Json) -> ProofSummary:
    cites, uses, trusts = (tuple(stored[part]) for part in ("cites", "uses", "trusts"))
    return ProofSummary(True, cites, uses, trusts, _heard(stored))


def _heard(stored: Json) -> Heard:
    return tuple((subject, sentence) for subject, sentence in stored["heard"])
