"""Says which way a step is wrong."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from codelemma._core.checkers.elaboration.construction import call, implication, negation
from codelemma._core.checkers.elaboration.statements import Assume, Statement
from codelemma._core.checkers.elaboration.terms import (
    FALSE,
    Aggregate,
    Call,
    Conditional,
    Fold,
    Generator,
    Logic,
    Term,
    Use,
)
from codelemma._core.checkers.elaboration.traversal import is_connective, names_applied, walk
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.evaluation.readings import explain
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.kernel import terms as kernel
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.tactics import guesses
from codelemma._core.checkers.tactics.models import candidate_values
from codelemma._core.checkers.tactics.own_terms import domain_note, needed, quoted, written_part
from codelemma._core.checkers.tactics.proof_report import Fault, ProofOptions, StepReport
from codelemma._core.checkers.tactics.reasons import Names, UnmetAssumption
from codelemma._core.checkers.tactics.solver_search import Unproved
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError, LimitExceeded

_ADVICE = "Add a step between, or name the steps that it uses."
_SOURCES = "the assumptions, the earlier steps and what is cited"
_ARITHMETIC = {"in", "neg", "mod", "floor", "ceil", "abs", "min", "max"}
_ARITHMETIC |= {"binom", "factorial", "sqrt", "is_integer"}

Failure = Refused | InputError | RecursionError


def diagnose(
    step: StepReport,
    error: Failure,
    names: Names,
    options: ProofOptions,
    cites: bool = False,
    follows: Callable[[Term], bool] = lambda _: True,
) -> StepReport:
    """The report of a step, with its fault. `follows` tries another formula in its place."""

    def report(fault: Fault, message: str) -> StepReport:
        return replace(step, fault=fault, message=message)

    match error:
        case RecursionError():
            return report("too big", "This step is nested too deeply.")
        case InputError():
            return report(
                "too big" if isinstance(error, LimitExceeded) else "malformed", error.message
            )
    if step.sequent is None or step.formula is None:
        is_unproved = isinstance(error, Unproved)
        return report("malformed", "This step cannot be taken here." if is_unproved else str(error))
    if instance := _breaking_instance(_in_force(step.sequent, names), names, options):
        return _broken(step, instance)
    cause = error.cause if isinstance(error, UnmetAssumption) else error
    if not isinstance(cause, Unproved):
        return report("too big" if " too " in str(error) else "not implied", str(error))
    if isinstance(error, UnmetAssumption):
        needs = f"`{error.name}` needs {needed(cause.formula, names)}"
        if cause.answer == "unknown":
            return report("too big", f"{needs}. Show that first.")
        return report("unmet assumption", f"{needs}, which does not follow here.")
    if cause.definedness or guesses.is_definedness(cause.formula):
        for term, has_value in dict.fromkeys(_partial_terms(step.formula)):
            if not follows(has_value):
                needs = domain_note(term, names)
                return report("undefined", f"{quoted(term)} may have no value here.{needs}")
    part = written_part(step.formula, cause.formula, names)
    left = "A contradiction" if part == FALSE else quoted(part)
    if not cites and _is_about_numbers(cause.formula, names):
        return report("too big", f"{left} is left to show, and is too much for one step. {_ADVICE}")
    if cause.answer == "unknown":
        advice = "It may need a step between, or a result that is not cited."
        return report("too big", f"{left} is left to show. {advice}")
    return report("not implied", f"{left} is left to show. It does not follow from {_SOURCES}.")


def _is_about_numbers(formula: kernel.Term, names: Names) -> bool:
    """Such a step, if nothing breaks it, lacks no fact about codes: it only goes too fast."""
    plain = (*sorts.NUMBERS, sorts.BOOL)
    words = filter(str.isidentifier, names_applied(walk(names.theory.written(formula))))
    is_plain = all(names.sorts.get(each.name) in plain for each in formula.free)
    return is_plain and _ARITHMETIC.issuperset(words)


def _in_force(sequent: Statement, names: Names) -> Statement:
    """After `fix m by induction`, the hypothesis is an assumption like any other."""
    if "hypothesis" not in names.labels:
        return sequent
    *clauses, claim = sequent.clauses
    hypothesis = Assume(names.theory.written(names.labels["hypothesis"]))
    return replace(sequent, clauses=(*clauses, hypothesis, claim))


def _breaking_instance(sequent: Statement, names: Names, options: ProofOptions) -> Instance | None:
    with suppress(InputError):
        if (values := candidate_values(sequent, names.scope)) is not None:
            runnable = Runnable(sequent)
            return explain(runnable, runnable.judge(values), {})
    return options.refute(sequent) if options.refute else None


def _broken(step: StepReport, instance: Instance) -> StepReport:
    (reading,) = instance.readings
    named = (*instance.variables, *instance.parameters, *reading.where)
    step = replace(step, values=tuple((each.name, each.text) for each in named))
    if reading.undefined:
        return replace(step, fault="undefined", message=reading.undefined)
    if step.formula == FALSE:
        return replace(step, fault="false", message="All that is assumed here can hold together.")
    sides = " and ".join(
        f"{quoted(side.expr)} is {side.text}"
        for side in reading.sides
        if side.expr.parts and side.text != str(side.expr)
    )
    message = f"{quoted(reading.formula)} does not hold{': ' * bool(sides)}{sides}."
    return replace(step, fault="false", message=message)


def _partial_terms(term: Term) -> Iterator[tuple[Term, Term]]:
    """Each term that might have no value, inner ones first, with the formula that it has one."""

    def guarded(condition: Term, inner: Term) -> Iterator[tuple[Term, Term]]:
        return ((each, implication(condition, fact)) for each, fact in _partial_terms(inner))

    def ranging(inner: Term, *generators: Generator) -> Iterator[tuple[Term, Term]]:
        for each, fact in _partial_terms(inner):
            yield each, Aggregate(Fold.ALL, fact, generators) if generators else fact

    if isinstance(term, Aggregate):
        for index, generator in enumerate(term.generators):
            outer = term.generators[:index]
            yield from ranging(generator.domain, *outer)
            if generator.condition:
                yield from ranging(generator.condition, *outer, replace(generator, condition=None))
        yield from ranging(term.body, *term.generators)
    elif isinstance(term, Conditional):
        yield from _partial_terms(term.condition)
        yield from guarded(term.condition, term.then)
        yield from guarded(negation(term.condition), term.otherwise)
    elif is_connective(term, Logic.AND, Logic.OR, Logic.IMPLIES):
        left, right = term.args
        yield from _partial_terms(left)
        yield from guarded(negation(left) if term.kind is Logic.OR else left, right)
    else:
        for arg in term.args:
            yield from _partial_terms(arg)
    # A formula that only joins others has a value wherever they have.
    if term.parts and (term.sort != sorts.BOOL or isinstance(term, Call | Use)):
        yield term, call("=", term, term)
