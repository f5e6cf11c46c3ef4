"""What checking says. Reports print these, and the JSON output comes from them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, overload

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.search.evidence import Equality, Evidence, Mutant, Tacit
from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.checkers.tactics.proof_report import ProofReport, StepReport
from codelemma._core.objects.base.display import FORMAT, Displayed, Json
from codelemma._core.objects.codes.row_roles import RowsTaken, rows_json

Status = Literal["holds", "fails", "inapplicable", "undecided"]
Verdict = Literal["proved", "derived", "tested", "refuted", "cited"] | Status

NOT_SEARCHED = "No counterexample was searched for."
SOLVER, EVALUATOR = TRUSTED = "solver", "evaluator"  # what a verdict may trust besides the kernel

MEANINGS: dict[Verdict, str] = {
    "proved": "True for all values: a checked proof that rests on no unproved lemma, "
    "or a finite statement computed in full.",
    "derived": "True for all values, given the lemmas that it rests on, which are only tested.",
    "tested": "No counterexample among the instances tried.",
    "refuted": "There is a counterexample.",
    "cited": "Beyond finite checking, and declared so with a reason.",
    "undecided": "The budget ran out, or no instance met the assumptions.",
    "holds": "True for the given values.",
    "fails": "False for the given values.",
    "inapplicable": "The given values do not meet an assumption.",
}


def is_conjecture(statement: Statement) -> bool:
    """Whether it is put forward as true, with no proof and no authority."""
    is_asserted = statement.kind in ("theorem", "lemma", "example")
    return is_asserted and not (statement.proof or statement.cited)


@dataclass(frozen=True)
class StepRun:
    """A line of a proof, replayed. It is `inapplicable` in a case that the values are not in."""

    step: StepReport
    status: Status
    instance: Instance | None = None


@dataclass(frozen=True, repr=False)
class Result(Displayed):
    """The verdict on one statement.

    With `--on` or `--at` the verdict is `holds`, `fails`, `inapplicable` or `undecided`, and
    `instance` has the values and the sides of the claims, or of the assumption that is `unmet`.
    `formulas` has the claims with the given parameters put in, where others are left free.
    `dropped` is an instance that does not count, because an assumption is undefined on it.
    `remarks` are sentences for the reader. `topic` is the folder of a library statement,
    and `scope` the file or library that the statement belongs to.
    `trusts` has what the verdict depends on besides the kernel, through all that it leans on.
    A `stored` result was not run now: it comes from the library's store. Of a user's statement,
    only the search can be stored, and the proof was checked now.
    """

    statement: Statement
    verdict: Verdict
    evidence: Evidence = field(default_factory=Evidence)
    counterexample: Instance | None = None
    proof: ProofReport | None = None
    rests_on: tuple[str, ...] = ()
    tacit: tuple[Tacit, ...] = ()
    equalities: tuple[Equality, ...] = ()
    mutants: tuple[Mutant, ...] = ()
    instance: Instance | None = None
    other_instances: tuple[Instance, ...] = ()  # where free variables have only a few values
    unmet: Term | None = None
    formulas: tuple[Term, ...] = ()
    steps: tuple[StepRun, ...] = ()
    remarks: tuple[str, ...] = ()
    topic: str = ""
    scope: Scope | None = field(default=None, compare=False)
    rows_taken: RowsTaken | None = field(default=None, compare=False)  # for the code of `--on`
    dropped: Instance | None = None
    trusts: tuple[str, ...] = ()
    stored: bool = field(default=False, compare=False)
    reading: str | None = None  # of a claim in ordinary notation, in the plain language

    @property
    def name(self) -> str:
        return self.statement.name

    @property
    def title(self) -> str | None:
        return self.statement.title

    @property
    def kind(self) -> str:
        return self.statement.kind

    @property
    def sources(self) -> tuple[Source, ...]:
        return self.statement.sources

    @property
    def instances(self) -> int:
        return self.evidence.instances

    @property
    def thin(self) -> tuple[str, ...]:
        """Each reason why a `tested` shows little. No other verdict rests on its instances."""
        return self.evidence.thin if self.verdict == "tested" else ()

    @property
    def follows_from(self) -> tuple[str, ...]:
        """The results that give a conjecture, where the checker has found its proof."""
        if self.stored or self.proof is None or not is_conjecture(self.statement):
            return ()
        return self.cites or tuple(dict.fromkeys(n for step in self.proof.steps for n in step.used))

    @property
    def cites(self) -> tuple[str, ...]:
        """The names of the results that its proof cites."""
        return (
            tuple(dict.fromkeys(each.name for each in self.proof.citations)) if self.proof else ()
        )

    @property
    def was_searched(self) -> bool:
        return NOT_SEARCHED not in self.remarks

    @property
    def has_invalid_proof(self) -> bool:
        return self.proof is not None and not self.proof.valid

    @property
    def drops_instances(self) -> bool:
        return self.dropped is not None

    @property
    def as_expected(self) -> bool:
        """A misprint must be refuted, though it may hold for given values; the rest must stand."""
        if self.verdict == "undecided" or self.has_invalid_proof:
            return False
        if self.kind != "misprint" and any(run.status == "fails" for run in self.steps):
            return False
        if self.kind == "misprint":
            return self.verdict in ("refuted", "holds", "fails", "inapplicable")
        return self.verdict not in ("refuted", "fails")

    @property
    def is_out_of_reach(self) -> bool:
        """Whether the search could not compute even one instance."""
        return self.verdict == "undecided" and not self.instances

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name}: {self.verdict}>"

    def to_json(self) -> Json:
        return {
            "name": self.name,
            "kind": self.kind,
            "verdict": self.verdict,
            "instances": self.instances,
            "thin": list(self.thin),
            "rests_on": list(self.rests_on),
            "follows_from": list(self.follows_from),
            "trusts": list(self.trusts),
            "stored": self.stored,
            "place": self._place_json(),
            "proof": self._proof_json(),
            "as_expected": self.as_expected,
            "evidence": {
                "tried": self.evidence.tried,
                "exhausted": list(self.evidence.exhausted),
                "sampled": list(self.evidence.sampled),
                "too_large": self.evidence.too_large,
                "complete": self.evidence.complete,
            },
            **self.details(),
            "remarks": list(self.remarks),
            **({"reading": self.reading} if self.reading else {}),
        }

    def _place_json(self) -> Json | None:
        if not (self.scope and self.scope.file):
            return None
        place = self.statement.origin.span.place
        return {"file": place.file, "line": place.line, "column": place.column}

    def _proof_json(self) -> Json | None:
        return proof_json(self.proof) if self.proof else None

    def details(self) -> Json:
        """The part of the JSON that comes from the statement's text and from its instances."""
        return {
            "title": self.title,
            "sources": [{"key": s.key, "kind": s.kind, "ref": s.ref} for s in self.sources],
            "corrected_by": self.statement.corrected_by,
            "counterexample": _optional(self.counterexample),
            "tacit": [
                {
                    "formula": str(each.assumption.formula),
                    "counterexample": _optional(each.counterexample),
                }
                for each in self.tacit
            ],
            "equalities": [
                {
                    "formula": str(each.formula),
                    "count": each.count,
                    "examples": [example.to_json() for example in each.examples],
                }
                for each in self.equalities
            ],
            "mutants": [
                {
                    "change": each.change,
                    "formula": str(each.formula),
                    "counterexample": _optional(each.counterexample),
                }
                for each in self.mutants
            ],
            "instance": _optional(self.instance),
            "other_instances": [each.to_json() for each in self.other_instances],
            "unmet": str(self.unmet) if self.unmet else None,
            "formulas": [str(formula) for formula in self.formulas],
            "steps": [
                {"line": run.step.line, "status": run.status, "instance": _optional(run.instance)}
                for run in self.steps
            ],
            "dropped": _optional(self.dropped),
            "notes": list(self.statement.notes),
        }


@dataclass(frozen=True)
class Results(Sequence[Result], Displayed):
    """The results of one run, by position or by name, with the settings that repeat it."""

    results: tuple[Result, ...]
    seed: int = 0
    effort: float = 1
    supporting: tuple[Result, ...] = field(default=(), repr=False)  # what these cite or rest on
    left_out: tuple[str, ...] = ()  # of a whole library, those too large for the given values

    @overload
    def __getitem__(self, key: int | str) -> Result: ...
    @overload
    def __getitem__(self, key: slice) -> Sequence[Result]: ...
    def __getitem__(self, key: int | str | slice) -> Result | Sequence[Result]:
        if isinstance(key, str):
            return {result.name: result for result in self.results}[key]
        return self.results[key]

    def __len__(self) -> int:
        return len(self.results)

    def __iter__(self) -> Iterator[Result]:
        return iter(self.results)

    @property
    def as_expected(self) -> bool:
        return all(result.as_expected for result in self.results)

    @property
    def rows_taken(self) -> RowsTaken | None:
        return self.results[0].rows_taken if self.results else None

    @property
    def counts(self) -> dict[Verdict, int]:
        found = Counter(result.verdict for result in self.results)
        return {verdict: found[verdict] for verdict in MEANINGS if found[verdict]}

    def to_json(self) -> Json:
        results = [result.to_json() for result in self.results]
        settings = {"seed": self.seed, "effort": self.effort, **rows_json(self.rows_taken)}
        return {"format": FORMAT, "results": results, "left_out": list(self.left_out), **settings}


def _optional(instance: Instance | None) -> Json | None:
    return instance.to_json() if instance else None


def proof_json(proof: ProofReport) -> Json:
    faults = [
        {"line": s.line, "fault": s.fault, "message": s.message, "values": dict(s.values)}
        for s in proof.faults
    ]
    steps = [
        {
            "line": step.line,
            "status": step.status,
            "fault": None if step.status == "skipped" else step.fault,
            "used": list(step.used),
            "suggestions": [each.name for each in step.suggestions],
            "citations": list(step.citations),
            "message": step.message,
            "values": dict(step.values),
        }
        for step in proof.steps
    ]
    return {
        "valid": proof.valid,
        "failed_line": proof.failed_line,
        "faults": faults,
        "steps": steps,
    }
