"""Checking statements: `check`, `claim` and `errata`."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from codelemma._core.checkers.specialisation.given_values import Given
from codelemma._core.checkers.specialisation.outcomes import apply
from codelemma._core.checkers.syntax.parser import parse_module, parse_statement
from codelemma._core.checkers.syntax.tokens import tokens
from codelemma._core.checkers.syntax.tree import Module
from codelemma._core.checkers.verdicts.examination import Examination, Settings, examine
from codelemma._core.checkers.verdicts.results import Result, Results
from codelemma._core.checkers.verdicts.standing import Judge, Key, key_of
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import tidy
from codelemma._core.theorems.catalogue import library, scope_of
from codelemma.api.request import Request, fitting
from codelemma.api.selection import Target, select
from codelemma.api.workers import Progress, run_all


def check(
    *targets: Target,
    source: str | None = None,
    on: object = None,
    q: int | None = None,
    rows: str | None = None,
    modulus: str | None = None,
    at: str | Mapping[str, object] | None = None,
    seed: int = 0,
    effort: float = 1,
    steps: bool = False,
    sharpness: bool = False,
    smtlib: str | os.PathLike[str] | None = None,
    workers: int | None = 1,
    progress: Progress | None = None,
) -> Results:
    """Check library statements by name, or `.thm` files; with no target, the whole library.

    `on` is anything that `code` takes, with its `q`, `rows` and `modulus`. `at` fixes variables
    and parameters. `workers=None` uses every core, which in a script needs the usual guard,
    `if __name__ == "__main__":`. `progress` is called with the counts done and in all.
    """
    request = Request(
        on, q, rows, modulus, at, steps, sharpness, seed, effort, smtlib, source, workers
    )
    return check_targets(targets, request, progress)


def check_targets(
    targets: Sequence[Target], request: Request, progress: Progress | None
) -> Results:
    checker = Checker(request.settings(), request.workers, progress)
    keys = select(targets, request.source)
    given = request.given(keys, by_name=bool(targets))
    found = checker.results(keys, given)
    if targets or not given:
        return found
    # Nobody asked for these by name, and they say nothing about the given values.
    left_out = tuple(result.name for result in found if result.is_out_of_reach)
    kept = tuple(result for result in found if not result.is_out_of_reach)
    return replace(found, results=kept, left_out=left_out)


def claim(
    text: str,
    *,
    on: object = None,
    q: int | None = None,
    rows: str | None = None,
    modulus: str | None = None,
    at: str | Mapping[str, object] | None = None,
    seed: int = 0,
    effort: float = 1,
    steps: bool = False,
    sharpness: bool = False,
    smtlib: str | os.PathLike[str] | None = None,
) -> Result:
    """Check one statement of your own. The options are those of `check`.

    >>> result = claim("for C: [n,k,d]_q code; assume is_mds(C); claim n <= q + 1")
    >>> result.verdict, result.counterexample["n"], result.counterexample["q"]
    ('refuted', 4, 2)
    """
    request = Request(on, q, rows, modulus, at, steps, sharpness, seed, effort, smtlib)
    return check_text(text, request)


def check_text(text: str, request: Request) -> Result:
    checker = Checker(request.settings())
    scope = scope_of(_module(tidy(text)))
    if not scope.statements:
        raise InputError("This text has no `claim`.")
    keys = [(scope, [*scope.statements][-1])]
    return checker.results(keys, request.given(keys))[0]


def errata(
    source: str | None = None, *, workers: int | None = 1, progress: Progress | None = None
) -> Results:
    """The library's misprints, each with its counterexample."""
    keys = [key for key in select((), source) if library().named[key[1]].kind == "misprint"]
    return Checker(Settings(), workers, progress).results(keys)


def _module(text: str) -> Module:
    """Clauses without a heading, a formula alone, or blocks of which the last is the claim."""
    first = next(tokens(text, "", 1, clauses=True), None)
    if first and first.kind in ("BLOCK", "DEFINE", "FORMAT"):
        return parse_module(text)
    if first and first.kind in ("NUMBER", "LPAR", "MINUS", "NOT", "NAME") and ";" not in text:
        with suppress(InputError):
            return Module((parse_statement(f"claim {text}"),))
    return Module((parse_statement(text),))


def _examined(settings: Settings, key: Key) -> Examination:
    return examine(key[0].statement(key[1]), key[0], settings)


def _applied(settings: Settings, given: Given, key: Key) -> Result:
    return apply(key[0].statement(key[1]), key[0], given, settings)


def _cited(key: Key, found: Examination | Result) -> list[Key]:
    return [key_of(each.name, key[0]) for each in found.proof.citations] if found.proof else []


def _placed(key: Key, result: Result) -> Result:
    scope, name = key
    topic = library().named[name].topic if scope.is_library else ""
    return replace(result, scope=scope, topic=topic)


@dataclass
class Checker:
    """One run of checks. Its `judge` remembers every statement that was examined."""

    settings: Settings
    workers: int | None = 1
    progress: Progress | None = None

    def __post_init__(self) -> None:
        self.judge = Judge(self.settings)

    def results(self, keys: Sequence[Key], given: Given | None = None) -> Results:
        seed, effort = self.settings.seed, self.settings.effort
        if given:
            return Results(self._applied(fitting(keys, given), given), seed, effort)
        self._examine(keys)
        found = tuple(map(self._judged, keys))
        cited = dict.fromkeys(each for key in keys for each in self.judge.beneath(key))
        return Results(found, seed, effort, tuple(self._judged(k) for k in cited if k not in keys))

    def _judged(self, key: Key) -> Result:
        return _placed(key, self.judge.result(key[1], key[0]))

    def _examine(self, keys: Sequence[Key]) -> None:
        job = partial(_examined, self.settings)
        self.judge.examinations |= run_all(job, keys, _cited, self.workers, self.progress)

    def _applied(self, keys: Sequence[Key], given: Given) -> tuple[Result, ...]:
        job = partial(_applied, self.settings, given)
        found = run_all(job, keys, lambda *_: (), self.workers, self.progress)
        # What the library's own proofs cite is judged by a check without given values.
        own = [key for key in keys if not key[0].is_library]
        self._examine([cited for key in own for cited in _cited(key, found[key])])
        for key in own:
            if proof := found[key].proof:
                standing = self.judge.standing(proof, key[0], key)
                found[key] = replace(found[key], proof=standing.proof)
        taken = None if given.code is None else given.code.rows_taken
        return tuple(_placed(key, replace(found[key], rows_taken=taken)) for key in keys)
