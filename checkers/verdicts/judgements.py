"""The verdict on one statement, from its search and the standing of its proof."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.verdicts.results import EVALUATOR, TRUSTED, Verdict
from codelemma._core.checkers.verdicts.summaries import Summary

Key = tuple[Scope, str]  # a statement's name, in the scope that owns it

_TAKEN_AS_GIVEN = {"axiom": "This is an axiom.", "sort": "This declares a sort."}


@dataclass(frozen=True)
class Standing:
    """A proof, with all that it cites and uses judged.

    `faults` says why a citation cannot stand, by its name. `closing_fault` says the same of
    something that the proof uses, which belongs to no one line.
    """

    valid: bool
    faults: Mapping[str, str]
    closing_fault: str
    rests_on: tuple[Key, ...]
    trusts: tuple[str, ...]
    remarks: tuple[str, ...]


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    rests_on: tuple[Key, ...] = ()
    trusts: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


def in_order(trusts: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(set(trusts), key=TRUSTED.index))


def judgement(found: Summary, standing: Standing | None, in_library: bool) -> Judgement:
    """Only the library has axioms. If a user's file could declare one, it could prove anything."""
    search, evidence = found.search, found.search.evidence
    proof = standing if standing and standing.valid else None
    if search.counterexample is not None:
        if proof is None:
            return Judgement("refuted", trusts=(EVALUATOR,))
        lemmas = ", ".join(name for _, name in proof.rests_on)
        blame = f"one of these is false: {lemmas}" if lemmas else "the checker is at fault"
        remark = f"Each step of the proof follows, so {blame}."
        return Judgement("refuted", trusts=(EVALUATOR,), remarks=(remark,))
    if search.doubt:
        return Judgement("undecided", remarks=(search.doubt,))
    if in_library and found.kind in _TAKEN_AS_GIVEN and standing is None:
        return Judgement("proved", remarks=(_TAKEN_AS_GIVEN[found.kind],))
    if evidence.complete and evidence.instances and (proof is None or proof.rests_on):
        return Judgement("proved", trusts=(EVALUATOR,))
    if proof:
        none_met = "No instance that was tried met the assumptions."
        unmet = () if evidence.instances else (none_met if search.was_run else search.refusal,)
        verdict: Verdict = "derived" if proof.rests_on else "proved"
        return Judgement(verdict, proof.rests_on, proof.trusts, (*proof.remarks, *unmet))
    if found.cited:
        return Judgement("cited")
    if evidence.instances:
        return Judgement("tested", trusts=(EVALUATOR,))
    tried = "exists that meets" if evidence.complete else "that was tried met"
    remark = search.refusal or f"No instance {tried} the assumptions."
    return Judgement("undecided", remarks=(remark,))
