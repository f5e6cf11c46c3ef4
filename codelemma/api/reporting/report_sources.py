"""From results to all that a report on them needs."""

from __future__ import annotations

import os
import shlex
from collections.abc import Mapping, Sequence
from pathlib import Path

from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.specialisation.worked_instances import worked_instance
from codelemma._core.checkers.verdicts.results import Result, Results
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports.kinds.report_data import Checked, ReportData
from codelemma._core.reports.kinds.summary import MOST_LISTED
from codelemma._core.theorems.catalogue import Entry, library
from codelemma._core.theorems.courses.course import Course
from codelemma._core.theorems.courses.documents import is_notes
from codelemma._version import __version__
from codelemma.api.checks import check_targets
from codelemma.api.reporting.figures import library_figures
from codelemma.api.request import Request
from codelemma.api.selection import Target, is_file

_LONGEST_COMMAND = 2000


def short_name(given: object) -> str:
    """What the user gave, without its folders, which would tie a report to one machine."""
    if isinstance(given, Entry):
        return given.name
    if isinstance(given, os.PathLike) or (isinstance(given, str) and os.path.exists(given)):
        return Path(os.path.abspath(given)).name
    return given if isinstance(given, str) else value_text(given)


def command_line(targets: Sequence[Target], request: Request) -> str:
    options = {"source": request.source, "on": request.on, "q": request.q, "as": request.rows}
    options |= {"modulus": request.modulus, "at": request.at, "steps": request.steps}
    options |= {"sharpness": request.sharpness}
    words = ["codelemma", "report", *map(short_name, targets)]
    for flag, value in options.items():
        if isinstance(value, Mapping):
            value = ", ".join(f"{name}={short_name(each)}" for name, each in value.items())
        if value is not None and value is not False:
            words += [f"--{flag}"] if value is True else [f"--{flag}", short_name(value)]
    line = shlex.join(words)
    return line if len(line) <= _LONGEST_COMMAND else ""


def refuse_overwriting(targets: Sequence[Target | Result | Results], output: Path) -> None:
    """A report has the same endings as notes, and must not take the place of what it reports."""
    if not (is_notes(output.name) and output.is_file()):
        return
    with output.open("rb") as file:
        if file.readline().startswith(b"% Made by codelemma"):  # a fragment that the notes input
            return
    course = Course()
    for name in dict.fromkeys(name for each in targets for name in _files_behind(each)):
        if name and os.path.isfile(name) and not library().file_of(Path(name)):
            course.scope(name)
    if course.has_read(output):
        raise InputError(f"{output} is part of what is checked. Give the report another name.")


def _files_behind(target: Target | Result | Results) -> list[str]:
    if isinstance(target, Result | Results):
        results = [target] if isinstance(target, Result) else target
        return [Checked.of(each).scope.file for each in results]
    if isinstance(target, Entry):
        return [target.document]
    return [os.fspath(target)] if is_file(target) else []


def _is_applied(run: Results) -> bool:
    return any(each.verdict in ("holds", "fails", "inapplicable") for each in run)


def command_for(run: Results) -> str:
    """The command that repeats results, or nothing where they do not keep all that was given."""
    targets = [each.name if each.topic else Checked.of(each).scope.file for each in run]
    if not (targets and all(targets)) or _is_applied(run):
        return ""
    request = Request(sharpness=any(each.mutants for each in run))
    return command_line([*dict.fromkeys(targets)], request)


def examples(chosen: Sequence[Checked]) -> dict[Checked, Instance]:
    """A worked instance of each theorem that stands, and in a short report of each lemma too."""
    kinds = ("theorem", "lemma") if len(chosen) <= MOST_LISTED else ("theorem",)
    standing = (each for each in chosen if each.result.verdict in ("proved", "derived", "tested"))
    found = {c: worked_instance(c.result.statement) for c in standing if c.result.kind in kinds}
    return {checked: instance for checked, instance in found.items() if instance}


def gather(run: Results, command: str, workers: int | None) -> ReportData:
    applied = _is_applied(run)
    everything = map(Checked.of, (*run.supporting, *run))
    known = {(each.scope, each.result.name): each for each in everything}
    wanted = [known[Checked.of(each).scope, each.name] for each in run]
    named = ((each.scope, each.result.statement.corrected_by) for each in wanted)
    keys = ((scope.owner(name), name) for scope, name in named if name)
    corrections = [key[1] for key in keys if key[0] is library().scope and key not in known]
    if corrections and not applied:
        request = Request(seed=run.seed, effort=run.effort, workers=workers)
        more = check_targets(corrections, request, None, in_full=True)
        for each in map(Checked.of, (*more, *more.supporting)):
            known.setdefault((each.scope, each.result.name), each)
    reached = dict.fromkeys(wanted)
    waiting = [*wanted]
    for each in waiting:
        result = each.result
        correction = result.statement.corrected_by if result.kind == "misprint" else None
        for name in (*result.cites, correction or "", *result.rests_on):
            found = known.get((each.scope.owner(name) or each.scope, name))
            if not found and name in result.rests_on:  # the user's file has reused the name
                found = known.get((library().scope, name))
            if found and found not in reached:
                reached[found] = None
                waiting.append(found)
    illustrated = {each.result.name for each in wanted if each.in_library and not applied}
    supporting, figures = waiting[len(wanted) :], library_figures(illustrated)
    return ReportData(wanted, supporting, figures, command, __version__, run.seed, run.effort)
