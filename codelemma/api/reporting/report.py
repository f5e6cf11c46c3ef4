"""`report`: check, and write the results as a document."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from codelemma._core.checkers.verdicts.results import Result, Results
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports.backends.output import Destination
from codelemma._core.reports.document import Document, Styled, listed, marked_up
from codelemma._core.reports.kinds import compilations
from codelemma._core.reports.kinds.report_data import ReportData
from codelemma.api.checks import check_targets
from codelemma.api.reporting import report_sources
from codelemma.api.reporting.dossiers import make_dossier
from codelemma.api.reporting.errata_sheets import errata_sheet, names_for_errata
from codelemma.api.reporting.report_sources import short_name
from codelemma.api.request import Request
from codelemma.api.selection import Target, is_file
from codelemma.api.workers import Progress


@dataclass(frozen=True)
class Report:
    """The file, what it reports, and TeX's complaints: overfull lines or undefined references."""

    path: Path
    results: Results
    faults: tuple[str, ...] = ()


@dataclass(frozen=True)
class Presentation:
    """The keywords of `report` that concern the document, and not the check."""

    destination: Destination
    errata: bool
    title: str | None
    author: str | None
    full: bool = False
    tacit: bool = False


def report(
    *targets: Target | Result | Results,
    output: str | os.PathLike[str],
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
    errata: bool = False,
    tacit: bool = False,
    full: bool = False,
    title: str | None = None,
    author: str | None = None,
    fragment: bool = False,
    templates: str | os.PathLike[str] | None = None,
    engine: str | None = None,
    workers: int | None = 1,
    progress: Progress | None = None,
) -> Report:
    """Write a report to `output`, whose name ends in .tex, .pdf, .html or .md.

    The targets and options are those of `check`; or the targets are results that `check` or
    `claim` gave, which are printed as they are. A `full` report also prints every result that
    the proofs cite, and every step. With `tacit`, a sheet of `errata` also lists the conditions
    left unsaid and the doubtful readings.
    """
    request = Request(
        on, q, rows, modulus, at, steps, sharpness, seed, effort, None, source, workers
    )
    destination = Destination(output, fragment, templates, engine)
    style = Presentation(destination, errata, title, author, full, tacit)
    return write_report(targets, request, style, progress)


def write_report(
    targets: Sequence[Target | Result | Results],
    request: Request,
    style: Presentation,
    progress: Progress | None,
) -> Report:
    errata, source = style.errata, request.source
    if errata and request.has_values:
        raise InputError("An errata sheet is about the texts, so it takes neither --on nor --at.")
    if style.tacit and not errata:
        raise InputError("--tacit adds to an errata sheet, so it needs --errata.")
    report_sources.refuse_overwriting(targets, Path(style.destination.path))
    named = [each for each in targets if not isinstance(each, Result | Results)]
    if len(named) < len(targets):
        run = _as_one_run(targets, request)
        if named or source or request.has_values:
            raise InputError("Results are printed as they are: give no names, source, on or at.")
        command = report_sources.command_for(run)
    elif request.on is not None:
        made = make_dossier(named, request, style.full, style.destination.suffix, progress)
        return _written(*made, style)
    else:
        checked = named
        if errata and not any(map(is_file, named)):
            checked = [*names_for_errata(named, source, style.tacit)]
        run = Results((), request.seed, request.effort)
        if checked or not errata:
            in_full = not errata and (style.full or not checked)
            run = check_targets(checked, request, progress, in_full)
        command = report_sources.command_line(named, request)
    if errata:
        sheet, shown = errata_sheet(run, source, not targets, style.tacit, style.full)
        return _written(sheet, shown, style)
    gathered = report_sources.gather(run, command, request.workers)
    examples = {} if request.has_values else report_sources.examples(gathered.chosen)
    suffix = style.destination.suffix
    gathered = replace(gathered, full=style.full, examples=examples, suffix=suffix)
    keys_used = (each.key for result in run for each in result.sources)
    key = next((each for each in keys_used if source and each.lower() == source.lower()), source)
    if key:
        document = compilations.companion(gathered, key)
    else:
        document = _selection(gathered, named) if targets else compilations.by_topic(gathered)
    return _written(document, run, style)


def _written(document: Document, results: Results, style: Presentation) -> Report:
    title = marked_up(style.title) if style.title else document.title
    document = replace(document, title=title, author=style.author or "")
    faults = style.destination.write(document)
    return Report(Path(style.destination.path), results, faults)


def _as_one_run(given: Sequence[object], request: Request) -> Results:
    runs = [each for each in given if isinstance(each, Results)]
    settings = {(each.seed, each.effort) for each in runs} or {(request.seed, request.effort)}
    if len(settings) > 1:
        raise InputError("A report states one seed and one effort, but these results have several.")
    groups = (each if isinstance(each, Results) else [each] for each in given)
    results = {id(each): each for group in groups for each in group if isinstance(each, Result)}
    supporting = tuple(each for run in runs for each in run.supporting)
    return replace(Results(tuple(results.values()), *settings.pop()), supporting=supporting)


def _selection(gathered: ReportData, named: list[Target]) -> Document:
    files = [Styled("code", short_name(each)) for each in named if is_file(each)]
    scopes = dict.fromkeys(each.scope for each in gathered.chosen if not each.in_library)
    own = (scope.definition(each.name) for scope in scopes for each in scope.module.definitions)
    title = compilations.subject_of(gathered.chosen)
    if files and len(files) == len(named) <= 3:
        title = ["The statements of ", listed(files)]
    elif len(gathered.chosen) == 1:
        title = compilations.title_of(gathered.chosen[0])
    return compilations.selection(gathered, title, [*filter(None, own)])
