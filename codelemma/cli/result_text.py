"""Results as text for a terminal."""

from __future__ import annotations

import shlex
from collections.abc import Iterable, Iterator
from itertools import groupby

from codelemma._core.checkers.elaboration.terms import Conditional, Number, Variable
from codelemma._core.checkers.elaboration.traversal import operands
from codelemma._core.checkers.evaluation.instances import Instance, NamedValue, Reading
from codelemma._core.checkers.search.evidence import Evidence, Mutant
from codelemma._core.checkers.verdicts.results import (
    EVALUATOR,
    Result,
    Results,
    StepRun,
    is_conjecture,
)
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.theorems.courses.documents import is_notes
from codelemma.cli.output import coloured
from codelemma.cli.proof_text import proof_lines

_NAMES_SHOWN = 6
_MOST_IN_DETAIL = 3


def print_results(
    results: Results, detail: bool = False, again: str = "", lines: bool = False
) -> None:
    """A few results in detail, or many as a table with the details of the unexpected ones.

    In a table, only a user's own statements have their remarks.
    `again` is the start of the command that runs a statement again.
    With `lines`, even a valid proof is shown line by line.
    """
    detail = detail or len(results) <= _MOST_IN_DETAIL
    width = min(44, max((len(result.name) for result in results), default=0))
    for index, result in enumerate(results):
        if detail:
            print("\n" * (index > 0) + "\n".join(result_lines(result, again, lines)))
        else:
            caveat = "an assumption is sometimes undefined" if result.drops_instances else ""
            summary = "; ".join(filter(None, (_grounds(result), caveat)))
            print(f"{result.name:<{width}}  {_verdict(result, 12)}  {summary}".rstrip())
            for remark in result.remarks if result.as_expected and not result.topic else ():
                print(f"  {remark}")
    for result in results:
        if not (detail or result.as_expected):
            print("\n" + "\n".join(result_lines(result, again)))
    if kept := _kept_searches_text(results):
        print(f"\n{kept}")
    if stored := sum(result.stored for result in results if result.topic):
        share = f"{stored:,} of {counted(len(results), 'result')}"
        print(f"\nFrom the library's store, not run now: {share}. --fresh runs everything.")
    if len(results) != 1:
        counts = ", ".join(f"{count} {verdict}" for verdict, count in results.counts.items())
        if thin := sum(bool(result.thin) for result in results):
            counts = counts.replace("tested", f"tested ({thin} on thin evidence)")
        unexpected = sum(not result.as_expected for result in results)
        ending = f"{unexpected} not as expected" if unexpected else "All as expected"
        print(f"\n{len(results):,} statements{': ' * bool(counts)}{counts}. {ending}.")
    if results.left_out:
        count = counted(len(results.left_out), "statement")
        print(f"Left out as too large for these values: {count}. Name one to give it more work.")
    if results.rows_taken:
        print(results.rows_taken)


def _kept_searches_text(results: Results) -> str:
    kept = sum(result.stored for result in results if not result.topic)
    return (
        f"Unchanged, and not searched again: {kept:,} of {counted(len(results), 'statement')}. "
        "Their proofs were checked now. --fresh runs everything."
    ) * bool(kept)


def _verdict(result: Result, width: int = 0) -> str:
    colour = {"proved": "green", "derived": "green", "holds": "green", "inapplicable": "dim"}
    usual = "yellow" if result.thin else "cyan"
    wanted = colour.get(result.verdict, usual) if result.as_expected else "red"
    return coloured(f"{result.verdict:<{width}}", wanted)


def _grounds(result: Result) -> str:
    if result.has_invalid_proof and result.proof:
        return f"the proof fails at line {result.proof.failed_line}"
    if result.kind == "misprint" and result.verdict in ("refuted", "fails"):
        return "a misprint, as expected"
    if result.unmet is not None:
        return f"needs {result.unmet}"[:100]
    match result.verdict:
        case "proved" if result.kind in ("axiom", "sort") and not result.trusts:
            return "as an axiom" if result.kind == "axiom" else "as a sort"
        case "proved":
            is_computed = result.evidence.complete and EVALUATOR in result.trusts
            return "by computation" if is_computed else "by its proof"
        case "derived":
            noun = "tested lemma" if result.was_searched else "unproved lemma"
            return f"from {counted(len(result.rests_on), noun)}"
        case "tested" if result.thin:
            return f"on thin evidence: {result.thin[0]}"
        case "tested" | "holds":
            return f"on {counted(result.instances, 'instance')}" * (result.instances != 1)
    return ""


def result_lines(result: Result, again: str = "", lines: bool = False) -> Iterator[str]:
    title = f" ({result.title})" if result.title else ""
    thin = ", on thin evidence" * bool(result.thin)
    yield f"{coloured(result.name, 'bold')}{title}: {_verdict(result)}{thin}"
    yield from (f"  {line}" for line in _details(result, again, lines))


def _details(result: Result, again: str, lines: bool) -> Iterator[str]:
    statement = result.statement
    document = result.scope.file if result.scope else ""
    if is_notes(document) and not result.as_expected:
        yield f"At {statement.place}."
    if result.reading:
        yield f"Read as: {result.reading}"
    if result.kind == "misprint":
        corrected = f", corrected by {statement.corrected_by}" if statement.corrected_by else ""
        expected = "" if result.as_expected else " It should have been refuted."
        yield f"This is a misprint{corrected}.{expected}"
    if result.counterexample and result.verdict == "refuted":
        yield from _headed("Counterexample", result.counterexample)
        if result.counterexample.variables:
            only = ["--only", result.name] * is_notes(document)
            command = again or shlex.join(["check", document or result.name, *only])
            yield f"To repeat: codelemma {command} --at {shlex.quote(result.counterexample.paste)}"
    elif result.unmet is not None:
        yield f"The assumption {result.unmet} is not met."
    if result.instance and result.verdict != "refuted":
        yield from instance_lines(result.instance)
    for other in result.other_instances:
        yield from _headed("Also", other)
    if result.formulas:
        yield "With these values, the statement says:"
    yield from map(str, result.formulas)
    if result.thin:
        yield f"This shows little: {'; '.join(result.thin)}."
    if result.verdict == "cited":
        yield f"Not checked: {statement.cited}"
    if result.proof and is_conjecture(statement):
        yield f"It follows from {', '.join(result.follows_from) or 'the routine laws alone'}."
    elif result.proof:
        yield from proof_lines(result.proof, statement, lines)
    if result.rests_on:
        standing = "only tested" if result.was_searched else "not proved"
        yield f"Rests on these lemmas, which are {standing}: {', '.join(result.rests_on)}."
    if result.trusts and not result.counterexample:
        yield f"The verdict trusts {' and '.join(f'the {each}' for each in result.trusts)}."
    elif result.verdict == "proved":
        yield "The verdict trusts only the kernel and its axioms."
    is_explained = result.formulas or (result.unmet is not None and result.evidence.complete)
    if statement.binders and not (result.counterexample or is_explained):
        yield from _evidence_lines(result.evidence, result.instance is not None)
    for each in result.tacit:
        found = f"Without it: {_short(each.counterexample)}." if each.counterexample else ""
        yield f"Tacitly {each.assumption.formula}. {found}".rstrip()
    is_general = result.verdict in ("proved", "derived", "tested") and statement.binders
    is_kept = result.stored and not result.topic  # Its equalities would take a new search.
    for equality in result.equalities if is_general and not is_kept else ():
        cases = "; ".join(_short(example) for example in equality.examples)
        formula, count = str(equality.formula), counted(equality.count, "instance")
        yield f"Equality in {formula} on {count}{', such as ' * bool(cases)}{cases}."
    yield from (line for mutant in result.mutants for line in _mutant_lines(mutant))
    yield from _replay_lines(result)
    yield from result.remarks
    if statement.notes:
        yield f"Note: {' '.join(statement.notes)}"


def _short(instance: Instance) -> str:
    return instance.paste or "the claim is false"


def _headed(heading: str, instance: Instance) -> Iterator[str]:
    if instance.variables:
        yield f"{heading}:"
    yield from (f"{'  ' * bool(instance.variables)}{line}" for line in instance_lines(instance))


def instance_lines(instance: Instance, shown: Iterable[NamedValue] = ()) -> Iterator[str]:
    for values in (instance.variables, instance.parameters):
        short = [str(value) for value in values if len(value.text) <= 12]
        yield from (str(value) for value in values if len(value.text) > 12)
        yield from [", ".join(short)] if short else []
    above = (*instance.variables, *instance.parameters, *shown)
    listed = {value.name for value in above if len(value.text) > 6}
    for reading in instance.readings:
        yield from _reading_lines(reading, listed)


def _reading_lines(reading: Reading, listed: set[str]) -> Iterator[str]:
    where = f" at {', '.join(map(str, reading.where))}" if reading.where else ""
    truth = "undefined" if reading.undefined else "true" if reading.holds else "false"
    yield f"{reading.formula} is {truth}{where}"
    if reading.undefined:
        yield f"  {reading.undefined}"
    for side in reading.sides:
        term, value = side.expr, side.text
        is_known = isinstance(term, Number) or (isinstance(term, Variable) and term.name in listed)
        if not is_known and value not in ("undefined", str(term)):
            shown = f"({term})" if isinstance(term, Conditional) else term
            yield f"  {shown} {'is' if value in ('true', 'false') else '='} {value}"


def _evidence_lines(evidence: Evidence, is_given: bool) -> Iterator[str]:
    if not evidence.tried or (is_given and evidence.tried <= 1):
        return
    whole = " That is the whole domain." if evidence.complete else ""
    yield f"Of {evidence.tried:,} tried, {evidence.instances:,} met the assumptions.{whole}"
    if evidence.exhausted:
        yield f"Exhausted: {'; '.join(evidence.exhausted)}."
    if sampled := evidence.sampled:
        if len(named := evidence.named) > _NAMES_SHOWN + 1:
            more = f"{len(named) - _NAMES_SHOWN} more by name"
            sampled = (*named[:_NAMES_SHOWN], more, *(s for s in sampled if s not in named))
        yield f"Sampled: {'; '.join(sampled)}."
    if evidence.too_large:
        yield f"Left out as too large to compute: {evidence.too_large:,}."


def _mutant_lines(mutant: Mutant) -> Iterator[str]:
    formula = str(mutant.formula)
    if mutant.change == "dropped":
        found, missed = "is needed", "may not be needed: no counterexample was found without it"
        yield f"The assumption {formula} {found if mutant.counterexample else missed}."
    elif mutant.counterexample:
        yield f"The stronger claim {formula} is false."
    else:
        yield f"The stronger claim {formula} may hold: no counterexample was found."
    if mutant.counterexample:
        yield from (f"  {line}" for line in instance_lines(mutant.counterexample))


def _replay_lines(result: Result) -> Iterator[str]:
    for is_reached, group in groupby(result.steps, lambda run: run.status != "inapplicable"):
        runs = list(group)
        if is_reached:
            yield from (line for run in runs for line in _step_lines(run, result))
        else:
            first, last = runs[0].step.line, runs[-1].step.line
            where = f"Line {first}" if first == last else f"Lines {first} to {last}"
            yield f"{where}: not reached by these values"


def _step_lines(run: StepRun, result: Result) -> Iterator[str]:
    formula = run.step.formula
    claims = [part for claim in result.statement.claims for part in operands(claim.formula)]
    # The claims were read out above, so the line that closes the proof need not repeat them.
    if formula and run.status == "holds" and len(claims) > 1 and operands(formula) == claims:
        yield f"Line {run.step.line}: qed  [holds]"
        return
    yield f"Line {run.step.line}: {formula or ''}  [{run.status}]"
    if run.instance:
        shown = result.instance.variables if result.instance else ()
        for line in instance_lines(run.instance, shown):
            if line.startswith(" ") or not line.endswith(" is true"):  # as the status has said
                yield f"  {line.strip()}"
