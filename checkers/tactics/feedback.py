"""Says which way a step is wrong."""

from __future__ import annotations

from contextlib import suppress

from codelemma._core.checkers.elaboration.traversal import free_names, map_children, walk
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.kernel.laws import nameless
from codelemma._core.checkers.kernel.solver import Unproved
from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.syntax.tree import (
    CONNECTIVES,
    Apply,
    Expr,
    Name,
    Node,
    Over,
    Statement,
)
from codelemma._core.checkers.tactics.models import candidate_values
from codelemma._core.checkers.tactics.proof_report import Fault, ProofOptions, StepReport
from codelemma._core.checkers.tactics.reasons import Names, UnmetAssumption
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError, LimitExceeded

_ADVICE = "Add a step between, or name the steps that it uses."
_ARITHMETIC = {*CONNECTIVES, "if", "in", "neg", "mod", "floor", "ceil", "abs", "min", "max"}
_ARITHMETIC |= {"binom", "factorial", "sqrt", "is_integer"}


def diagnose(
    node: Node,
    formula: Expr | None,
    sequent: Statement | None,
    error: Exception,
    names: Names,
    options: ProofOptions,
    cites: bool = False,
) -> StepReport:
    def report(fault: Fault, message: str, values: dict[str, str] | None = None) -> StepReport:
        return StepReport(
            node.place.line or 0, formula, sequent, fault, message, tuple((values or {}).items())
        )

    if isinstance(error, LimitExceeded | RecursionError):
        return report("too big", getattr(error, "message", "This step is nested too deeply."))
    if isinstance(error, InputError) or sequent is None:
        return report("malformed", getattr(error, "message", str(error)))
    values, undefined = _breaking_values(sequent, names, options)
    if values is not None:
        is_undefined = undefined or (undefined is None and getattr(error, "definedness", False))
        if is_undefined:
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


def _is_about_numbers(formula: Expr, names: Names) -> bool:
    """Such a step, if nothing breaks it, lacks no fact about codes: it only goes too fast."""
    plain = (*sorts.NUMBERS, sorts.BOOL)
    terms = (part for part in walk(formula) if isinstance(part, Apply))
    return all(names.sorts.get(name) in plain for name in free_names(formula)) and all(
        not term.name.isidentifier() or term.name in _ARITHMETIC for term in terms
    )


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
    named = {name: names.expanded(Name(name), {}) for name in names.values}
    short = {nameless(e): Name(name) for name, e in named.items() if isinstance(e, Apply | Over)}

    def folded(expr: Expr) -> Expr:
        return short.get(nameless(expr)) or map_children(expr, folded)

    formula = error.formula
    if isinstance(formula, Apply) and formula.name == "=" and formula.args[0] == formula.args[1]:
        return f"`{expression_text(folded(formula.args[0]))[:400]}` to be defined"
    text = f"`{expression_text(folded(formula))[:400]}`"
    return f"every term of {text} to be defined" if error.definedness else text
