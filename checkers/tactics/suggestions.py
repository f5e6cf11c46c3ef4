"""Looks in the library, and in the user's own file, for results that would close a step."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from codelemma._core.checkers.elaboration.traversal import names_applied, walk
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import Term
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.checkers.tactics.automatic import cited
from codelemma._core.checkers.tactics.closer.instances import Matcher
from codelemma._core.checkers.tactics.closer.parts import parts
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import name_of
from codelemma._core.checkers.tactics.proof_report import Suggestion
from codelemma._core.checkers.tactics.reasons import Reasons
from codelemma._core.checkers.tactics.records import Recorder
from codelemma._core.checkers.tactics.step_prover import StepProver
from codelemma._core.objects.base.errors import InputError

_READ, _MOST_SHOWN = 50, 3
_AT_ONCE = (1, 1, 2, 4, 6, 6)  # how many results each question offers
_PLACES = 8  # in the order by terms, that count as much as one term that agrees
_KINDS = ("theorem", "lemma")


def suggestions(
    steps: StepProver, context: Context, goal: Term, given: Reasons, is_the_claim: bool
) -> tuple[Suggestion, ...]:
    """Each is tried beside the step's own reasons. One that needs another is cited with it."""

    def needed(laws: dict[str, Law]) -> list[str]:
        closer = steps.closer(replace(given, citations=[]), is_the_claim)
        closer.is_brief = True
        closer.laws.offered = [*laws.values()]
        recorder = Recorder()
        with suppress(Refused, InputError):
            recorder.step(closer.step(context, goal).shown(goal))
        keys = {args[0] for rule, _, *args in recorder.steps if rule == "cite"}
        return [name for name in laws if context.prover.theory.key(name) in keys]

    def closes(names: Sequence[str]) -> bool:
        more = replace(given, given=[*given.given, *map(Reason, names)], citations=[])
        with suppress(Refused, InputError):
            return bool(steps.proved(context, goal, more, is_the_claim))
        return False

    found: dict[str, Suggestion] = {}
    for names in _closing(dict(_candidates(steps, context, goal, given)), needed, closes):
        found |= {name: Suggestion(name, ", ".join(names)) for name in names if name not in found}
        if len(found) >= _MOST_SHOWN:
            break
    return tuple(found.values())


def _closing(
    waiting: dict[str, Law],
    needed: Callable[[dict[str, Law]], list[str]],
    closes: Callable[[Sequence[str]], bool],
) -> Iterator[list[str]]:
    """A few results are offered at once, and the solver says which of them it used."""
    for count in _AT_ONCE:
        offered = dict([*waiting.items()][:count])
        if not offered:
            return
        names = needed(offered)
        alone = [[name] for name in names if names[1:] and needed({name: offered[name]})]
        yield from filter(closes, alone or [names] if names else [])
        waiting = {name: law for name, law in waiting.items() if name not in (names or offered)}


def _candidates(
    steps: StepProver, context: Context, goal: Term, given: Reasons
) -> Iterator[tuple[str, Law]]:
    """The results that agree best with the goal, of those that have its terms."""
    theory, allowed = context.prover.theory, steps.options.allowed
    scope, base = theory.scope, theory.library.base
    own, around = (
        {name for each in formulas for name in names_applied(walk(theory.written(each)))}
        for formulas in ([goal], context.facts)
    )
    own |= {f"{part.sort.name} {name_of(part)}" for part in parts([goal])}
    names = [] if scope.is_library else list(scope.statements)
    names = names[: names.index(given.proving.name)] if given.proving.name in names else names
    names += base.likely_results(own, around, steps.prover.user, allowed)[:_READ] if base else ()
    matcher, scores, laws = Matcher(goal, [*context.facts], context.variables), {}, {}
    for rank, name in enumerate(names):
        is_new = all(each.name != name for each in given.given) and name not in given.names.labels
        if is_new and name != given.proving.name and (allowed is None or name in allowed):
            with suppress(Refused, InputError):
                if scope.stated(name).kind in _KINDS:
                    laws[name] = cited(theory, theory.key(name))
                    scores[name] = matcher.agreement(laws[name]) - rank / _PLACES
    return ((name, laws[name]) for name in sorted(scores, key=lambda name: -scores[name]))
