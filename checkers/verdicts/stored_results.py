"""A result from a store. It answers what it can without parsing or searching its statement."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import dropwhile
from typing import Any

from codelemma._core.checkers.syntax.spans import NO_SPAN, Span
from codelemma._core.checkers.syntax.tokens import scan
from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.checkers.tactics.proof_report import ProofReport, StepReport
from codelemma._core.checkers.verdicts.examination import Examination
from codelemma._core.checkers.verdicts.judgements import Judgement, Key
from codelemma._core.checkers.verdicts.results import Result, proof_json
from codelemma._core.checkers.verdicts.summaries import Summary
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.display import Json


@dataclass(frozen=True)
class StoredOutcome:
    """`details` is the part of the JSON that needs terms to write. A stored proof is valid."""

    summary: Summary
    details: Json
    topic: str
    block: Span = field(default=NO_SPAN, compare=False, repr=False)


def _steps(block: Span, cites: Container[str]) -> Iterator[StepReport]:
    """The lines of a valid proof, with the results that each cites. Its tokens are enough."""
    steps: list[tuple[int, list[str]]] = []
    previous, opening, depth, in_reasons = "", "", 0, False
    for token in dropwhile(lambda token: token.kind != "PROOF", scan(block)):
        kind = token.kind
        depth += (kind in ("LPAR", "LSQB", "LBRACE")) - (kind in ("RPAR", "RSQB", "RBRACE"))
        is_link = in_reasons and not depth and kind in ("EQUALS", "ORDER")
        opening = kind if previous == "END" else opening
        if (
            is_link
            or (previous == "END" and kind != "PROOF")
            or (opening, kind) == ("FIX", "COMMA")
        ):
            steps.append((token.span.place.line, []))
            in_reasons = False
        elif in_reasons and not depth and token.text in cites:
            steps[-1][1].append(token.text)
        previous, in_reasons = kind, in_reasons or kind == "BY"
    # A definition may have no written proof, and then stands by its heading.
    for line, used in steps or [(block.place.line, [])]:
        yield StepReport(line, None, None, used=tuple(dict.fromkeys(used)))


def _on_demand(detail: str, read: Callable[[Examination], object], absent: object) -> Any:
    """A field that holds terms or values. The store has only their text."""

    def value(result: StoredResult) -> object:
        return read(result._examined) if result._outcome.details[detail] else absent

    return cached_property(value)


class StoredResult(Result):
    """A field that holds terms or values is found when it is first read, by `examine`."""

    _name: str
    _outcome: StoredOutcome
    _examine: Callable[[], Examination]

    def __init__(
        self, key: Key, outcome: StoredOutcome, found: Judgement, examine: Callable[[], Examination]
    ) -> None:
        vars(self).update(
            _name=key[1],
            _outcome=outcome,
            _examine=examine,
            verdict=found.verdict,
            evidence=outcome.summary.search.evidence,
            rests_on=tuple(sorted(name for _, name in found.rests_on)),
            trusts=found.trusts,
            remarks=(*found.remarks, *outcome.summary.remarks),
            topic=outcome.topic,
            scope=key[0],
            stored=True,
        )

    @cached_property
    def _examined(self) -> Examination:
        return self._examine()

    def _statement(self) -> object:
        return self.scope and self.scope.statement(self._name)

    def _proof(self) -> object:
        return self._outcome.summary.proof and self._examined.proof

    statement: Any = cached_property(_statement)
    proof: Any = cached_property(_proof)
    counterexample = _on_demand("counterexample", lambda found: found.finding.counterexample, None)
    equalities = _on_demand("equalities", lambda found: found.finding.equalities, ())
    instance = _on_demand("instance", lambda found: found.example, None)
    tacit = _on_demand("tacit", lambda found: found.tacit, ())
    dropped = _on_demand("dropped", lambda found: found.dropped, None)

    @property
    def name(self) -> str:
        return self._name

    @property
    def title(self) -> str | None:
        title: str | None = self._outcome.details["title"]
        return title

    @property
    def kind(self) -> str:
        return self._outcome.summary.kind

    @property
    def sources(self) -> tuple[Source, ...]:
        return tuple(Source(**each) for each in self._outcome.details["sources"])

    @property
    def cites(self) -> tuple[str, ...]:
        return proof.cites if (proof := self._outcome.summary.proof) else ()

    @property
    def has_invalid_proof(self) -> bool:
        return False

    @property
    def drops_instances(self) -> bool:
        return self._outcome.details["dropped"] is not None

    def _proof_json(self) -> Json | None:
        if (proof := self._outcome.summary.proof) is None:
            return None
        return proof_json(ProofReport(tuple(_steps(self._outcome.block, proof.cites)), ()))

    def details(self) -> Json:
        return deepcopy(self._outcome.details)


class RecheckedResult(StoredResult):
    """A user's statement whose search is that of an earlier run. Its proof was checked now."""

    def __init__(
        self,
        key: Key,
        outcome: StoredOutcome,
        found: Judgement,
        examine: Callable[[], Examination],
        proof: ProofReport | None,
    ) -> None:
        super().__init__(key, outcome, found, examine)
        vars(self)["proof"] = proof

    @property
    def has_invalid_proof(self) -> bool:
        return self.proof is not None and not self.proof.valid

    def _proof_json(self) -> Json | None:
        return proof_json(self.proof) if self.proof else None
