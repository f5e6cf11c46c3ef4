"""Checking statements: `check`, `claim` and `errata`."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace

from codelemma._core.checkers.verdicts.examination import Settings
from codelemma._core.checkers.verdicts.results import Result, Results
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import tidy
from codelemma._core.theorems.catalogue import SUPPORT, library
from codelemma._core.theorems.errata import errata_for
from codelemma.api.checker import Checker
from codelemma.api.conjectures import read_conjecture
from codelemma.api.request import Request
from codelemma.api.selection import Target, asked_for, narrowed, select
from codelemma.api.tried_counterexamples import with_tried_counterexamples
from codelemma.api.workers import Progress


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
    fresh: bool = False,
    only: str | Sequence[str] = (),
    search: bool = True,
    workers: int | None = 1,
    progress: Progress | None = None,
) -> Results:
    """Check named statements, `.thm` files, or notes in LaTeX or Markdown; by default, the library.

    `on` is anything that `code` takes, with its `q`, `rows` and `modulus`. `at` fixes variables
    and parameters. `workers=None` uses every core, which in a script needs the usual guard,
    `if __name__ == "__main__":`. `progress` is called with the counts done and in all.

    A name or a `.thm` file is always really checked. What it cites, the whole library, and the
    search of an unchanged block of notes may come from a store, and are then marked as `stored`.
    With `fresh`, nothing stored is used.
    `only` picks blocks of the targets by name. With `search=False`, only proofs are checked.
    """
    request = Request(
        on, q, rows, modulus, at, steps, sharpness, seed, effort, smtlib, source, workers, fresh
    )
    return check_targets(targets, request, progress, only=only, search=search, rechecks=True)


def check_targets(
    targets: Sequence[Target],
    request: Request,
    progress: Progress | None,
    in_full: bool = False,
    only: str | Sequence[str] = (),
    search: bool = True,
    rechecks: bool = False,
) -> Results:
    """`in_full` is for a caller that will read the instances and the steps of every result.

    With `rechecks`, notes keep their searches. A report must not depend on what was run before.
    """
    if not search and (request.has_values or request.sharpness):
        raise InputError("--on, --at and --sharpness search, so they do not go with --no-search.")
    settings = replace(request.settings(), searches=search)
    keys = select(targets, request.source)
    if only:
        keys = narrowed(keys, only)
        targets = targets or [name for _, name in keys]
    asked = (keys if only else asked_for(keys, targets)) if rechecks else None
    checker = Checker(settings, request.workers, progress, request.fresh, in_full, asked=asked)
    if not targets and (in_full or request.has_values):
        # The base would bury the course, in a report or in what is said of one code.
        keys = [key for key in keys if library().named[key[1]].topic not in SUPPORT]
    given = request.given(keys, by_name=bool(targets))
    found = checker.results(keys, given, by_name=bool(targets))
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

    If it has no proof and no counterexample, a proof is sought from the library.

    >>> result = claim("for C: [n,k,d]_q code; assume is_mds(C); claim n <= q + 1")
    >>> result.verdict, result.counterexample["n"], result.counterexample["q"]
    ('refuted', 4, 2)
    """
    request = Request(on, q, rows, modulus, at, steps, sharpness, seed, effort, smtlib)
    return check_text(text, request)


def check_text(text: str, request: Request) -> Result:
    checker = Checker(replace(request.settings(), derives=True))
    scope, reading = read_conjecture(tidy(text))
    keys = [(scope, [*scope.statements][-1])]
    return replace(checker.results(keys, request.given(keys))[0], reading=reading)


def errata(
    source: str | None = None,
    *,
    tacit: bool = False,
    workers: int | None = 1,
    progress: Progress | None = None,
) -> Results:
    """All the library's misprints, of every grade, each with its counterexample.

    With `tacit`, the statements that have a `tacitly` clause too.
    """
    listed = {name for each in errata_for(source, tacit=True) for name in each.blocks}
    misprints = {entry.name for entry in library().entries if entry.kind == "misprint"}
    keys = [
        key for key in select((), source) if key[1] in misprints or (tacit and key[1] in listed)
    ]
    return with_tried_counterexamples(Checker(Settings(), workers, progress).results(keys))
