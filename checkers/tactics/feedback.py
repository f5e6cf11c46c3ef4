"""Says which way a step is wrong."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.traversal import names_applied, walk
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import Term, Variable
from codelemma._core.checkers.tactics import guesses
from codelemma._core.checkers.tactics.matching import swapped
from codelemma._core.checkers.tactics.models import candidate_values
from codelemma._core.checkers.tactics.proof_report import Fault, ProofOptions, StepReport
from codelemma._core.checkers.tactics.reasons import Names, UnmetAssumption
from codelemma._core.checkers.tactics.solver_search import Unproved
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError, LimitExceeded

_ADVICE = "Add a step between, or name the steps that it uses."
_ARITHMETIC = {"in", "neg", "mod", "floor", "ceil", "abs", "min", "max"}
_ARITHMETIC |= {"binom", "factorial", "sqrt", "is_integer"}

Failure = Refused | InputError | RecursionError


def diagnose(
    step: StepReport, error: Failure, names: Names, options: ProofOptions, cites: bool = False
) -> StepReport:
    """The report of a step, with its fault."""

    def report(fault: Fault, message: str, values: dict[str, str] | None = None) -> StepReport:
        return replace(step, fault=fault, message=message, values=tuple((values or {}).items()))

    match error:
        case RecursionError():
            return report("too big", "This step is nested too deeply.")
        case InputError():
            return report(
                "too big" if isinstance(error, LimitExceeded) else "malformed", error.message
            )
    if step.sequent is None:
        return report("malformed", str(error))
    values, undefined = _breaking_values(step.sequent, names, options)
    if values is not None:
        if undefined or (undefined is None and isinstance(error, Unproved) and error.definedness):
            return report("undefined", undefined or "A term of this step can be undefined.", values)
        return report("false", "This step is false.", values)
    if isinstance(error, UnmetAssumption):
        needed = _shown(error.cause, names)
        if error.cause.answer == "unknown":
            return report("too big", f"`{error.name}` needs {needed}. {_ADVICE}")
        message = f"`{error.name}` needs {needed}, which does not follow here."
        return report("unmet assumption", message)
    if not isinstance(error, Unproved):
        return report("too big" if " too " in str(error) else "not implied", str(error))
    needed = _shown(error, names)
    if error.answer == "unknown" or (not cites and _is_about_numbers(error.formula, names)):
        return report("too big", f"The solver could not settle {needed}. {_ADVICE}")
    sources = "the assumptions, the earlier steps and what is cited"
    return report("not implied", f"This needs {needed}, which does not follow from {sources}.")


def _is_about_numbers(formula: Term, names: Names) -> bool:
    """Such a step, if nothing breaks it, lacks no fact about codes: it only goes too fast."""
    plain = (*sorts.NUMBERS, sorts.BOOL)
    words = filter(str.isidentifier, names_applied(walk(names.theory.written(formula))))
    is_plain = all(names.sorts.get(each.name) in plain for each in formula.free)
    return is_plain and _ARITHMETIC.issuperset(words)


def _breaking_values(
    sequent: Statement, names: Names, options: ProofOptions
) -> tuple[dict[str, str] | None, str | None]:
    """Values that break the step, and why it is undefined there: "" if not, None if unknown."""
    with suppress(InputError):
        if (values := candidate_values(sequent, names.scope)) is not None:
            outcome = Runnable(sequent).judge(values)
            if outcome.status == "fails":
                shown = {name: value_text(value) for name, value in values.items()}
                return shown, outcome.error.message if outcome.error else ""
    return options.refute(sequent) if options.refute else None, None


def _shown(error: Unproved, names: Names) -> str:
    """The formula that was not proved, in the names that the proof uses."""
    formula = error.formula
    values = {name: names.expanded(value) for name, value in names.values.items()}
    for name, value in sorted(values.items(), key=lambda pair: -pair[1].size):
        if value.args:
            formula = swapped(formula, value, Variable(name, value.sort))
    if guesses.is_definedness(formula):
        return f"`{str(names.theory.written(formula.args[0]))[:400]}` to be defined"
    text = f"`{str(names.theory.written(formula))[:400]}`"
    return f"every term of {text} to be defined" if error.definedness else text
