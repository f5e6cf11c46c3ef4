"""`report --on`: chooses the theorems for a dossier, and the form that it takes."""

from __future__ import annotations

import os
from dataclasses import dataclass, field, replace
from typing import Any

from codelemma._core.checkers.specialisation.given_values import Given
from codelemma._core.checkers.syntax.parser import parse_settings
from codelemma._core.checkers.syntax.tree import Let
from codelemma._core.checkers.verdicts.results import Result, Results
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.reports.document import Document
from codelemma._core.reports.kinds.code_facts import CodeFacts
from codelemma._core.reports.kinds.dossier import short_dossier
from codelemma._core.reports.kinds.long_dossier import long_dossier
from codelemma._core.reports.kinds.main_theorems import MAIN_THEOREMS
from codelemma._core.reports.kinds.report_data import ReportData
from codelemma._core.theorems.catalogue import library
from codelemma.api.checker import Checker
from codelemma.api.checks import check_targets
from codelemma.api.reporting import report_sources
from codelemma.api.reporting.facts import code_facts
from codelemma.api.request import Request
from codelemma.api.selection import Target
from codelemma.api.workers import Progress

# Arithmetic in the parameters, which can be checked however large the code is.
_BOUNDS = ("singleton", "hamming_bound", "plotkin", "plotkin_q_ary", "griesmer_bound")


@dataclass(frozen=True)
class _MainResults(Results):
    """Any other theorem of the library is run on the code when it is asked for by name."""

    request: Request = field(default_factory=Request, compare=False, repr=False)

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str) and key in library().named and all(r.name != key for r in self):
            return check_targets([key], self.request, None)[key]
        return super().__getitem__(key)


def _settings(**values: int | None) -> tuple[Let, ...]:
    text = ", ".join(f"{name} = {value}" for name, value in values.items())
    return parse_settings(text, "--at")


def _main_result(name: str, info: CodeInfo, checker: Checker, given: Given) -> Result:
    """It gives up early if it is costly."""
    keys = [(library().scope, name)]
    # The Plotkin bound for any alphabet takes every d up to the minimum distance.
    settings = _settings(d=info.d) if name == "plotkin_q_ary" else ()
    result = checker.results(keys, replace(given, settings=settings, patient=False))[0]
    if result.is_out_of_reach and name in _BOUNDS:
        size = {"M": info.size} if info.k is None else {"k": info.k}
        parameters = Given(settings=_settings(q=info.q, n=info.n, d=info.d, **size), patient=False)
        result = replace(checker.results(keys, parameters)[0], rows_taken=info.rows_taken)
    return result


def _main_run(facts: CodeFacts, request: Request, progress: Progress | None) -> Results:
    names = [name for name, theorem in MAIN_THEOREMS.items() if theorem.has_numbers(facts)]
    checker, given, results = Checker(request.settings()), request.given([]), []
    assert given is not None
    for name in names:
        results.append(_main_result(name, facts.info, checker, given))
        if progress:
            progress(len(results), len(names))
    left_out = tuple(each.name for each in results if each.is_out_of_reach)
    return _MainResults(tuple(results), request.seed, request.effort, (), left_out, request)


def make_dossier(
    named: list[Target], request: Request, full: bool, suffix: str, progress: Progress | None
) -> tuple[Document, Results]:
    """The dossier, and the results that it reports. `suffix` is that of its file."""
    on, has_settings, effort = request.on, request.at is not None, request.settings().effort
    name = report_sources.short_name(on) if isinstance(on, str | os.PathLike) else ""
    command = report_sources.command_line(named, request)

    def gathered(results: Results) -> ReportData:
        data = report_sources.gather(results, command, request.workers)
        return replace(data, full=full, suffix=suffix)

    is_selected = bool(named or full or request.source or has_settings)
    if is_selected:
        run = check_targets(named, request, progress, in_full=True)
        scope = next((each.scope for each in run if each.scope and not each.topic), None)
        facts = code_facts(request.code(scope), effort, full)
    else:
        facts = code_facts(request.code(None), effort, full)
        run = _main_run(facts, request, progress)
    # As in a check of the whole library, what is out of reach is left out and is no failure.
    kept = replace(run, results=tuple(each for each in run if each.name not in run.left_out))
    is_short = not (full or has_settings)
    if is_short and (document := short_dossier(gathered(run), facts, name, run.left_out)):
        return document, kept
    by_topic = is_selected and not named
    data = gathered(kept)
    return long_dossier(data, facts, name, by_topic=by_topic, has_settings=has_settings), kept
