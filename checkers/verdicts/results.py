"""What checking says. Reports print these, and the JSON output comes from them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, overload

from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.syntax.tree import Assume, Expr, Source, Statement
from codelemma._core.checkers.tactics.proof_report import ProofReport, StepReport
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.codes.row_roles import RowsTaken

if TYPE_CHECKING:
    from codelemma._core.checkers.elaboration.elaborator import Scope

FORMAT = 1
Json = dict[str, Any]
Status = Literal["holds", "fails", "inapplicable", "undecided"]
Verdict = Literal["proved", "derived", "tested", "refuted", "cited"] | Status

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


@dataclass(frozen=True)
class Value:
    """A named value. `text` is an expression for it; `value` is the object, where it is kept."""

    name: str
    text: str
    value: Any = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return f"{self.name} = {self.text}"


@dataclass(frozen=True)
class Side:
    """A part of a formula with its value, as text and, where it is kept, as an object."""

    expr: Expr
    text: str
    value: Any = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Reading:
    """A formula on one instance: of a false claim, the innermost part that is to blame.

    `sides` has the two sides of a comparison, or the arguments of a predicate. `where` has the
    values of the `all` variables that lead to it. `undefined` names the term that had no value.
    """

    formula: Expr
    holds: bool
    sides: tuple[Side, ...] = ()
    where: tuple[Value, ...] = ()
    undefined: str | None = None

    def to_json(self) -> Json:
        return {
            "formula": expression_text(self.formula),
            "holds": self.holds,
            "sides": [{"term": expression_text(s.expr), "value": s.text} for s in self.sides],
            "where": _by_name(self.where),
            "undefined": self.undefined,
        }


@dataclass(frozen=True)
class Instance:
    """Values for the variables of a statement, with the slots and `let`s that follow from them."""

    variables: tuple[Value, ...] = ()
    parameters: tuple[Value, ...] = ()
    readings: tuple[Reading, ...] = ()

    @property
    def paste(self) -> str:
        """The variables, in the form that `--at` and `try` take."""
        return ", ".join(map(str, self.variables))

    def __getitem__(self, name: str) -> Any:
        """The value of a variable or parameter."""
        return {each.name: each.value for each in (*self.variables, *self.parameters)}[name]

    def to_json(self) -> Json:
        return {
            "variables": _by_name(self.variables),
            "parameters": _by_name(self.parameters),
            "readings": [reading.to_json() for reading in self.readings],
            "paste": self.paste,
        }


@dataclass(frozen=True)
class Evidence:
    """What the search did. Of the `tried` candidates, `instances` met the assumptions.

    `exhausted` and `sampled` describe domains in words. `too_large` counts candidates that hit
    a limit, which show nothing. `complete` means that the whole domain was computed.
    `thin` has each reason to set little store by the search, and is empty if there is none.
    """

    tried: int = 0
    instances: int = 0
    exhausted: tuple[str, ...] = ()
    sampled: tuple[str, ...] = ()
    too_large: int = 0
    complete: bool = False
    thin: tuple[str, ...] = ()

    @property
    def named(self) -> tuple[str, ...]:
        """The samples that are one instance or one setting each. The others begin with a count."""
        return tuple(each for each in self.sampled if not each[0].isdigit())


@dataclass(frozen=True)
class Tacit:
    """A `tacitly` clause, and the counterexample that appears without it, if one was found."""

    assumption: Assume
    counterexample: Instance | None


@dataclass(frozen=True)
class Equality:
    """An inequality of the claim: how many instances gave equality, and the first few."""

    formula: Expr
    count: int
    examples: tuple[Instance, ...] = ()


@dataclass(frozen=True)
class Mutant:
    """A changed statement. `formula` is the assumption dropped, or the claim as it became."""

    change: Literal["dropped", "tightened", "negated"]
    formula: Expr
    counterexample: Instance | None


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
    """

    statement: Statement
    verdict: Verdict
    evidence: Evidence = Evidence()
    counterexample: Instance | None = None
    proof: ProofReport | None = None
    rests_on: tuple[str, ...] = ()
    tacit: tuple[Tacit, ...] = ()
    equalities: tuple[Equality, ...] = ()
    mutants: tuple[Mutant, ...] = ()
    instance: Instance | None = None
    other_instances: tuple[Instance, ...] = ()  # where free variables have only a few values
    unmet: Expr | None = None
    formulas: tuple[Expr, ...] = ()
    steps: tuple[StepRun, ...] = ()
    remarks: tuple[str, ...] = ()
    topic: str = ""
    scope: Scope | None = field(default=None, compare=False)
    rows_taken: RowsTaken | None = field(default=None, compare=False)  # for the code of `--on`
    dropped: Instance | None = None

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
    def as_expected(self) -> bool:
        """A misprint must be refuted, though it may hold for given values; the rest must stand."""
        if self.verdict == "undecided" or (self.proof is not None and not self.proof.valid):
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
            "title": self.title,
            "kind": self.kind,
            "verdict": self.verdict,
            "sources": [{"key": s.key, "kind": s.kind, "ref": s.ref} for s in self.sources],
            "instances": self.instances,
            "thin": list(self.thin),
            "rests_on": list(self.rests_on),
            "counterexample": _optional(self.counterexample),
            "proof": _proof_json(self.proof) if self.proof else None,
            "as_expected": self.as_expected,
            "corrected_by": self.statement.corrected_by,
            "evidence": {
                "tried": self.evidence.tried,
                "exhausted": list(self.evidence.exhausted),
                "sampled": list(self.evidence.sampled),
                "too_large": self.evidence.too_large,
                "complete": self.evidence.complete,
            },
            "tacit": [
                {
                    "formula": expression_text(each.assumption.formula),
                    "counterexample": _optional(each.counterexample),
                }
                for each in self.tacit
            ],
            "equalities": [
                {
                    "formula": expression_text(each.formula),
                    "count": each.count,
                    "examples": [example.to_json() for example in each.examples],
                }
                for each in self.equalities
            ],
            "mutants": [
                {
                    "change": each.change,
                    "formula": expression_text(each.formula),
                    "counterexample": _optional(each.counterexample),
                }
                for each in self.mutants
            ],
            "instance": _optional(self.instance),
            "other_instances": [each.to_json() for each in self.other_instances],
            "unmet": expression_text(self.unmet) if self.unmet else None,
            "formulas": [expression_text(formula) for formula in self.formulas],
            "steps": [
                {"line": run.step.line, "status": run.status, "instance": _optional(run.instance)}
                for run in self.steps
            ],
            "dropped": _optional(self.dropped),
            "notes": list(self.statement.notes),
            "remarks": list(self.remarks),
        }


@dataclass(frozen=True)
class Results(Sequence[Result], Displayed):
    """The results of one run, by position or by name, with the settings that repeat it."""

    results: tuple[Result, ...]
    seed: int = 0
    effort: float = 1
    supporting: tuple[Result, ...] = field(default=(), repr=False)  # the others that these cite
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
        settings = {"seed": self.seed, "effort": self.effort, **_rows_json(self.rows_taken)}
        return {"format": FORMAT, "results": results, "left_out": list(self.left_out), **settings}


@dataclass(frozen=True)
class CodeInfo(Displayed):
    """The parameters of a code. A measure is None if it has no value or was not asked for.

    `measured` names those that were asked for, and `too_large` gives, for each that is past a
    limit, the refusal. `k` is None for a code that is not linear. `remarks` name any argument used.
    """

    code: Any = field(repr=False)
    q: int
    n: int
    k: int | None
    size: int
    linear: bool
    d: int | None = None
    weights: tuple[int, ...] | None = None
    covering_radius: int | None = None
    perfect: bool | None = None
    mds: bool | None = None
    self_dual: bool | None = None
    cyclic: bool | None = None
    measured: tuple[str, ...] = field(default=(), repr=False)
    too_large: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    remarks: tuple[str, ...] = field(default=(), repr=False)

    @property
    def rows_taken(self) -> RowsTaken | None:
        taken: RowsTaken | None = self.code.rows_taken
        return taken

    def to_json(self) -> Json:
        names = ("q", "n", "k", "size", "linear", *self.measured)
        values = {name: getattr(self, name) for name in names}
        if self.weights is not None:
            values["weights"] = list(self.weights)
        if self.remarks:
            values["remarks"] = list(self.remarks)
        refusals = {"too_large": dict(self.too_large)} if self.too_large else {}
        return {"format": FORMAT, **values, **refusals, **_rows_json(self.rows_taken)}


def _rows_json(taken: RowsTaken | None) -> Json:
    return {"rows_taken": taken.to_json()} if taken else {}


def _by_name(values: tuple[Value, ...]) -> dict[str, str]:
    return {value.name: value.text for value in values}


def _optional(instance: Instance | None) -> Json | None:
    return instance.to_json() if instance else None


def _proof_json(proof: ProofReport) -> Json:
    faults = [
        {"line": s.line, "fault": s.fault, "message": s.message, "values": dict(s.values)}
        for s in proof.steps
        if s.fault
    ]
    return {"valid": proof.valid, "failed_line": proof.failed_line, "faults": faults}
