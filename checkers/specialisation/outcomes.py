"""A statement on a given code, or at given parameters: it holds, fails, or does not apply."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import conjunction, implication, substitute
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Clause, Let, Statement
from codelemma._core.checkers.elaboration.terms import TRUE, Term, Variable
from codelemma._core.checkers.elaboration.traversal import operands
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.evaluation.readings import explain, named_value, reading
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.search.domains.pins import Pins
from codelemma._core.checkers.search.domains.walk import Values
from codelemma._core.checkers.search.dropped_instances import dropped_instance, dropping_remarks
from codelemma._core.checkers.search.stages import Profile, search, witness
from codelemma._core.checkers.specialisation.given_values import Given, Pinned, pinned
from codelemma._core.checkers.specialisation.parameter_form import (
    code_binder,
    constrained,
    with_named_slots,
    without_code,
    written_out,
)
from codelemma._core.checkers.tactics.proof_report import ProofReport
from codelemma._core.checkers.verdicts.examination import Settings, checked_proof, effort_for
from codelemma._core.checkers.verdicts.independence import stated_shortcuts
from codelemma._core.checkers.verdicts.results import Result, StepRun, Verdict
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.remarks import listening
from codelemma._core.objects.base.shortcuts import Shortcut, withholding

_GIVEN_EFFORT = 4  # a user who names one statement will wait a little for it
_FEW = 20  # among so few instances, the reader is told why one is missing


def apply(statement: Statement, scope: Scope, given: Given, settings: Settings) -> Result:
    """The outcome. Its proof has been checked, but the standing of the citations has not."""
    with listening() as heard, withholding(stated_shortcuts(statement)):
        result = _applied(statement, scope, given, settings)
    return replace(result, remarks=(*result.remarks, *heard.values()))


def _applied(statement: Statement, scope: Scope, given: Given, settings: Settings) -> Result:
    letters = {setting.name for setting in given.settings}
    spelt_out = with_named_slots(statement, letters)
    fixed = pinned(spelt_out, scope, given)
    effort = (
        effort_for(scope, settings)
        if not given.patient
        else max(_GIVEN_EFFORT * settings.effort, 1)
    )
    named = {
        *fixed.pins.values,
        *fixed.open,
        *(n for v in fixed.open.values() for n in v.free_names),
    }
    numeric = without_code(spelt_out, named)
    target = constrained(numeric or spelt_out, fixed.symbols, fixed.open)
    result = outcome(target, fixed.pins, settings.seed, effort, given.patient)
    result = replace(result, statement=statement)
    if given.by_name or not result.is_out_of_reach or given.code is None:
        result = replace(result, proof=checked_proof(statement, scope, settings))
    is_answered = result.verdict == "fails" and numeric and not fixed.open
    if (
        given.code is None
        and not is_answered
        and (result.instances or not result.evidence.complete)
    ):
        result = replace(result, formulas=tuple(_formulas(spelt_out, fixed)))

    def stands() -> bool:
        with listening(), withholding(Shortcut):
            general = search(statement, seed=settings.seed, effort=effort_for(scope, settings))
        return bool(general.evidence.instances) and not general.counterexample

    # What a user's own proof cites has no standing yet.
    proof = result.proof
    is_proved = bool(proof and proof.valid and (scope.is_library or not proof.citations))
    if numeric and result.verdict in ("holds", "fails"):
        remarks = _existence(result, numeric, stands, is_proved)
        result = replace(result, remarks=(*remarks, *result.remarks))
    elif result.formulas and not result.instances and not _is_settled(result):
        remark = "The search met no instance with these values; this is what the statement says."
        is_trusted = (is_proved or scope.is_library) and stands()
        verdict: Verdict = "holds" if is_trusted else "undecided"
        result = replace(result, verdict=verdict, unmet=None, instance=None, remarks=(remark,))
    if result.formulas and result.verdict == "holds" and not result.evidence.complete:
        result = replace(result, instance=None)
    if given.steps:
        result = _replayed(result, fixed.pins, settings)
    return replace(result, remarks=(*fixed.remarks, *result.remarks))


def _is_settled(result: Result) -> bool:
    return result.evidence.complete or result.verdict == "fails"


def outcome(statement: Statement, pins: Pins, seed: int, effort: float, patient: bool) -> Result:
    """Search the variables that are left free, and say what came of it."""
    profile = Profile.FULL if patient else Profile.IMPATIENT
    finding = search(statement, profile, seed=seed, effort=effort, pins=pins)
    evidence = finding.evidence
    if finding.counterexample:
        found = finding.counterexample
        return Result(statement, "fails", evidence, counterexample=found, instance=found)
    if finding.doubt or (evidence.too_large and not evidence.instances):
        return Result(statement, "undecided", evidence, remarks=(finding.doubt or finding.refusal,))
    remarks: tuple[str, ...] = ()
    if not evidence.complete:
        remarks = ("Some variables are left free, and not all their values were tried.",)
    if evidence.instances:
        dropped = dropped_instance(statement, finding, pins)
        if evidence.too_large and evidence.tried + evidence.too_large <= _FEW:
            remarks = (f"Not every instance could be computed. {finding.refusal}",)
        return Result(
            statement,
            "holds",
            evidence,
            equalities=finding.equalities,
            instance=next(iter(finding.examples), None),
            other_instances=finding.examples[1:],
            remarks=(*remarks, *dropping_remarks(dropped)),
            dropped=dropped,
        )
    unmet, instance, remark = _unmet(statement, pins, seed, effort)
    if unmet is None and not evidence.complete:
        remarks = ("The search met no instance with these values.",)
        return Result(statement, "undecided", evidence, remarks=remarks)
    return Result(
        statement,
        "inapplicable",
        evidence,
        instance=instance,
        unmet=unmet,
        remarks=(*remark, *remarks),
    )


def _unmet(
    statement: Statement, pins: Pins, seed: int, effort: float
) -> tuple[Term | None, Instance | None, tuple[str, ...]]:
    """The first assumption that leaves no instance, and values that get as far as it."""
    if found_at_once := _unmet_by_numbers(statement, pins):
        return found_at_once.readings[0].formula, found_at_once, ()
    passed: list[Clause] = []
    values = dict(pins.values)
    for clause in (clause for clause in statement.clauses if not isinstance(clause, Claim)):
        parts: list[Clause] = [clause]
        if isinstance(clause, Assume):
            parts = [replace(clause, formula=part) for part in operands(clause.formula)]
        for part in parts:
            passed.append(part)
            prefix = replace(statement, clauses=(*passed, Claim(TRUE)))
            names = prefix.sorts
            known = Pins({name: v for name, v in pins.values.items() if name in names}, pins.labels)
            found = witness(prefix, seed, effort, known)
            if found is None:
                return _blame(prefix, part, values, pins)
            values = {**found, **pins.values}
    return None, None, ()


def _unmet_by_numbers(statement: Statement, pins: Pins) -> Instance | None:
    """An assumption that given slots break by themselves, whatever object has them."""
    if pins.values.keys() <= {binder.name for binder in statement.binders}:
        return None
    lets = written_out(statement, pins.values)
    for assumption in statement.assumptions:
        for part in operands(assumption.formula):
            formula = substitute(part, lets)
            if (names := formula.free_names) <= pins.values.keys():
                with suppress(LimitExceeded):
                    found = reading(formula, {**pins.values}, Evaluator())
                    if not found.holds:
                        values = (named_value(name, pins.values[name]) for name in sorted(names))
                        return Instance((), tuple(values), (found,))
    return None


def _blame(
    prefix: Statement, clause: Clause, values: Values, pins: Pins
) -> tuple[Term | None, Instance | None, tuple[str, ...]]:
    variables = {binder.name for binder in prefix.binders}
    if variables <= values.keys():
        runnable = Runnable(prefix)
        try:
            found = runnable.judge({name: values[name] for name in variables})
            if found.formula is not None:
                remark = (
                    (f"The statement is about {clause}.",) if isinstance(clause, Binder) else ()
                )
                return found.formula, explain(runnable, found, pins.labels), remark
        except LimitExceeded:
            pass
    if isinstance(clause, Assume):
        return clause.formula, None, ()
    if isinstance(clause, Binder):
        return None, None, (f"No {clause} fits the given values.",)
    assert isinstance(clause, Let)
    return None, None, (f"`{clause.name}` does not have the given value.",)


def _formulas(statement: Statement, fixed: Pinned) -> Iterator[Term]:
    """The claims with the given numbers put in, under the assumptions that those leave open."""
    bound = statement.sorts | dict.fromkeys(fixed.symbols, sorts.INT)
    numeric = {name for name, sort in bound.items() if sort in sorts.NUMBERS}
    is_all_given = {binder.name for binder in statement.binders} <= fixed.pins.values.keys()
    if is_all_given or not fixed.values.keys() <= numeric:
        return
    lets = written_out(statement, fixed.values)
    lets = {name: value for name, value in lets.items() if value.free_names | {name} <= numeric}
    code = code_binder(statement)
    size = code.slots[1] if code else None
    counts = {*fixed.symbols, *(b.name for b in statement.binders if b.kind is Kind.NAT)}
    counts |= {slot.name for slot in (code.slots if code else ()) if isinstance(slot, Variable)}
    subject = size.name if isinstance(size, Variable) else ""

    def parts(clauses: Iterable[Assume | Claim]) -> list[Term]:
        return [substitute(f, lets) for each in clauses for f in operands(each.formula)]

    def is_open(formula: Term) -> bool:
        return bool(substitute(formula, fixed.values).free)

    claims = parts(statement.claims)
    if not any(is_open(claim) and claim.free_names & fixed.values.keys() for claim in claims):
        return
    from codelemma._core.checkers.specialisation.residual_claims import specialised

    def simplified(formulas: list[Term]) -> list[Term]:
        found = (specialised(f, fixed.values, subject, counts) for f in formulas if is_open(f))
        return [formula for formula in found if formula.free_names]

    said, provisos = simplified(claims), simplified(parts(statement.assumptions))
    if said and provisos:
        yield implication(conjunction(provisos), conjunction(said))
    else:
        yield from said


def _existence(
    result: Result, numeric: Statement, stands: Callable[[], bool], is_proved: bool
) -> Iterator[str]:
    """What the arithmetic says about codes."""
    statement = result.statement
    code = code_binder(statement)
    assert code is not None
    if result.verdict == "holds":
        if _parts(numeric.claims) < _parts(statement.claims):
            yield "Only the claims that these parameters settle were checked."
        yield "The parameters pass this test. That does not show that such a code exists."
        return
    if statement.kind == "misprint" or not stands():
        yield "The statement is not established, so this does not rule out such a code."
        return
    assert result.counterexample is not None
    found = result.counterexample
    bound = statement.sorts
    values = (each for each in (*found.variables, *found.parameters) if each.name in bound)
    texts = {each.name: Variable(each.text, bound[each.name]) for each in values}
    shape = replace(code, slots=tuple(slot and substitute(slot, texts) for slot in code.slots))
    kept = {part.formula for part in numeric.assumptions}
    is_conditional = any(
        part not in kept for each in statement.assumptions for part in operands(each.formula)
    )
    others = len(statement.binders) > 1
    proviso = " that meets the assumptions" if is_conditional or others else ""
    yield f"So no such code exists: there is no {str(shape).partition(': ')[2]}{proviso}."
    if not is_proved:
        yield "That rests on the statement, which has no proof here and is only tested."


def _parts(claims: tuple[Claim, ...]) -> int:
    return sum(len(operands(claim.formula)) for claim in claims)


def _replayed(result: Result, pins: Pins, settings: Settings) -> Result:
    if result.proof is None:
        return replace(result, remarks=(*result.remarks, "There is no proof to replay."))
    if result.verdict == "inapplicable":
        return result
    if result.instance:
        chosen = {v.name: v.value for v in result.instance.variables if v.value is not None}
        pins = Pins(chosen) | pins
    return replace(result, steps=tuple(_replay(result.proof, pins, settings, result.instance)))


def _replay(
    proof: ProofReport, pins: Pins, settings: Settings, shown: Instance | None
) -> Iterator[StepRun]:
    """Each line of a proof on given values. Values that are `shown` already are not repeated."""
    known = {value.name for value in (*shown.variables, *shown.parameters)} if shown else set()
    effort = _GIVEN_EFFORT * settings.effort
    for step in sorted(proof.steps, key=lambda step: step.line):
        if step.sequent is None:
            continue
        names = step.sequent.sorts
        own = Pins({name: v for name, v in pins.values.items() if name in names}, pins.labels)
        finding = search(step.sequent, Profile.GLANCE, seed=settings.seed, effort=effort, pins=own)
        instance = finding.counterexample or next(iter(finding.examples), None)
        if instance:
            instance = replace(
                instance,
                variables=tuple(v for v in instance.variables if v.name not in known),
                parameters=tuple(v for v in instance.parameters if v.name not in known),
            )
            known |= {v.name for v in instance.parameters if not instance.variables}
        if finding.counterexample:
            yield StepRun(step, "fails", instance)
        elif finding.evidence.instances:
            yield StepRun(step, "holds", instance)
        else:
            yield StepRun(step, "undecided" if finding.evidence.too_large else "inapplicable")
