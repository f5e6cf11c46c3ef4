"""The rule `solve`: z3 finds no room for a goal to be undefined, and none for it to be false."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from operator import is_
from typing import Literal, NamedTuple

import z3

from codelemma._core.checkers.kernel.rules import Sequent
from codelemma._core.checkers.kernel.smt import Smt, both, given, negated, pieces
from codelemma._core.checkers.kernel.sorts import Refused, require
from codelemma._core.checkers.kernel.terms import (
    TRUE,
    Apply,
    Binder,
    Term,
    Variable,
)
from codelemma._core.checkers.kernel.translation import Known, Translation, is_level

Answer = Literal["unsat", "sat", "unknown"]
# In z3's own units of work, so that the answer does not depend on the machine.
_BUDGET, _QUICK_BUDGET = 300_000, 20_000
# z3 undercounts its work on some polynomials. Any other question takes far less than this.
LAST_RESORT_SECONDS = 5

_REFUTED: set[tuple[str, Strategy, float]] = set()  # each in a context of its own
_MOST_REMEMBERED = 4096

z3.set_param(warning=False)  # It would tell the user of each trigger that it leaves unused.


class Law(NamedTuple):
    """A valid sequent, for the solver's values of some terms, whether those are defined or not.

    It is given for all values of the variables that the solver binds, where `pattern` occurs,
    or all the parts of a tuple do.
    """

    theorem: Sequent
    variables: tuple[Variable, ...] = ()
    values: tuple[Term, ...] = ()
    pattern: Term | None = None


class Strategy(NamedTuple):
    """How z3 searches, which cannot change what is true. `linear` leaves products uninterpreted.

    `restraint` is the cost of an instance that no pattern asked for. `merged` joins nested `all`s.
    """

    scale: float = 1
    linear: bool = False
    normalised: bool = True
    models: bool = False
    seed: int = 0
    restraint: int = 0
    merged: bool = False


def assertions(translation: Translation, known: Term | Law) -> list[Smt]:
    """What follows from a formula that holds, or from a law."""
    translation.truths = {}
    if isinstance(known, Law):
        theorem, variables, values, pattern = known
        values = tuple(map(translation.arbitrary, values))
        formulas = [
            translation.placed(f, variables, values)
            for f in (*theorem.premises, theorem.conclusion)
        ]
        *premises, conclusion = map(translation.encoding, formulas)
        said = given(
            both(*(both(each.sure, each.value) for each in premises)), conclusion.when(True)
        )
        free = {x for each in (*formulas, *values, pattern or TRUE) for x in each.free}
        parts = () if not pattern else pattern.args if pattern.head == "()" else (pattern,)
        said = translation.closed(
            said, free, " ".join(translation.encoding(p).value for p in parts)
        )
    else:
        require(not any(map(is_level, known.free)), "This name belongs to the solver.")
        said = translation.encoding(known).when(True)
    return [*translation.truths, *pieces(said)]


def reached(term: Term) -> Iterator[Term]:
    """The parts that have values whenever the whole has one."""
    yield term
    is_lazy = isinstance(term, Binder) or term.head in ("and", "or", "implies", "if", "apply")
    for arg in term.args[:1] if is_lazy else term.args:
        yield from reached(arg)


def denials(
    translation: Translation, goal: Term, defined: Container[Term]
) -> tuple[list[Smt], Smt, Smt]:
    """What holds of the terms of the goal; that it may be undefined; and that it is false."""
    require(not any(map(is_level, goal.free)), "This name belongs to the solver.")

    def settled(part: Term) -> Term:
        if part.args and part in defined:
            found = translation.encoding(part)
            return Known(part, found._replace(sure="true")) if found.sure != "true" else part
        args = tuple(map(settled, part.args))
        if all(map(is_, args, part.args)):
            return part
        if isinstance(part, Binder):
            return Binder(part.head, part.name, *args)
        assert isinstance(part, Apply)
        return Apply(part.head, *args)

    translation.truths = {}
    sure = translation.encoding(settled(goal)).sure
    false = translation.encoding(goal).when(False)
    return [*translation.truths], sure, false


def doubts(sure: Smt, false: Smt, known: Container[Smt]) -> tuple[Smt, Smt]:
    return negated(both(*(part for part in pieces(sure) if part not in known))), false


def is_quantified(script: str) -> bool:
    return "(forall " in script or "(exists " in script


def can_share_context(script: str) -> bool:
    """A context takes the declaration of a datatype only once."""
    return "(declare-datatypes" not in script


def prepared(script: str, strategy: Strategy, effort: float, context: z3.Context) -> z3.Solver:
    # Never z3's default solver, which moves between tactics by the clock.
    if strategy.normalised:
        expand = z3.With("simplify", som=True, ctx=context)
        # Nonlinear problems fare far better once function values are plain variables.
        flatten = "ackermannize_bv" if strategy.seed else "reduce-args"
        flatten = "skip" if is_quantified(script) else flatten
        steps = ("simplify", flatten, "propagate-values", "solve-eqs", expand, "smt")
        solver = z3.Then(*steps, ctx=context).solver()
    else:
        solver = z3.SimpleSolver(ctx=context)
    work = min(max(1, int(_BUDGET * strategy.scale * effort)), 2**32 - 1)
    time = min(int(1000 * LAST_RESORT_SECONDS * max(1, effort)), 2**32 - 1)
    solver.set(rlimit=work, timeout=time, mbqi=strategy.models, random_seed=strategy.seed)
    if strategy.restraint:
        solver.set("qi.lazy_threshold", 10.0, "pull_nested_quantifiers", strategy.merged)
        solver.set(solve_eqs=False, elim_unconstrained=False)  # they would remove terms to match
        script = script.replace(":weight 1)", f":weight {int(strategy.restraint)})")
    solver.from_string(script)
    return solver


def ask(
    script: str, strategy: Strategy, effort: float, context: z3.Context
) -> tuple[Answer, z3.Solver]:
    try:
        found = (solver := prepared(script, strategy, effort, context)).check()
    except z3.Z3Exception as error:
        raise Refused(f"The solver could not take this step: {str(error)[:200]}") from None
    if found == z3.unknown and "interrupted from keyboard" in solver.reason_unknown():
        raise KeyboardInterrupt
    return "unsat" if found == z3.unsat else "sat" if found == z3.sat else "unknown", solver


class SharedSolver:
    """It serves one replay, since most of a question's cost is in starting a solver."""

    def __init__(self) -> None:
        self._context: z3.Context | None = None

    def refutes(self, script: str, strategy: Strategy, effort: float) -> bool:
        if (script, strategy, effort) in _REFUTED:  # as the search for this proof may have found
            return True
        if not can_share_context(script):
            return False
        # z3 is not used again once it has given up, which can leave it in a bad state.
        context, self._context = self._context or z3.Context(), None
        if strategy.linear:
            is_refuted = _is_refuted_in_passing(script, context)
        else:
            is_refuted = ask(script, strategy, effort, context)[0] == "unsat"
        self._context = context if is_refuted else None
        return is_refuted


def _is_refuted_in_passing(script: str, context: z3.Context) -> bool:
    limit = f"(set-option :reproducible-resource-limit {_QUICK_BUDGET})"
    # The last question makes sure that nothing of this script is left behind.
    commands = f"{limit}(push){script}(check-sat)(get-info :reason-unknown)(pop)(check-sat)"
    try:
        first, reason, last = z3.Z3_eval_smtlib2_string(context.ref(), commands).splitlines()
    except (z3.Z3Exception, ValueError):
        return False
    if "interrupted from keyboard" in reason:
        raise KeyboardInterrupt
    return (first, last) == ("unsat", "sat")


def is_unsatisfiable(script: str, strategy: Strategy, effort: float) -> bool:
    """In a context of its own, where the answer depends on the text alone."""
    question = script, strategy, effort
    if question in _REFUTED:
        return True
    if ask(*question, z3.Context())[0] != "unsat":
        return False
    if len(_REFUTED) >= _MOST_REMEMBERED:
        _REFUTED.clear()
    _REFUTED.add(question)
    return True


def problem(
    translation: Translation, facts: Sequence[Term], laws: Sequence[Law], goal: Term
) -> tuple[list[Smt], tuple[Smt, Smt]]:
    """Assertions that follow from the facts. If each doubt contradicts them, the goal holds."""
    truths, sure, false = denials(
        translation, goal, {part for fact in facts for part in reached(fact)}
    )
    sources: list[Term | Law] = [*facts, *laws]
    known = dict.fromkeys(
        [*truths, *(a for each in sources for a in assertions(translation, each))]
    )
    return [*known], doubts(sure, false, known)
