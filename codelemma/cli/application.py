"""The program as typer sees it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Annotated

import typer

from codelemma._version import __version__
from codelemma.cli.commands import assignments, checks, computations, existence, kernel, library

COMMANDS: dict[str, Callable[..., None]] = {
    "check": checks.check_command,
    "claim": checks.claim_command,
    "eval": computations.eval_command,
    "info": computations.info_command,
    "list": library.list_command,
    "show": library.show_command,
    "errata": checks.errata_command,
    "replay": kernel.replay_command,
    "axioms": kernel.axioms_command,
    "report": checks.report_command,
    "typeset": checks.typeset_command,
    "export": computations.export_command,
    "field": computations.field_command,
    "bounds": existence.bounds_command,
    "verify": existence.verify_command,
    "assign": assignments.assign_command,
    "grade": assignments.grade_command,
    "preview": assignments.preview_command,
    "practise": assignments.practise_command,
    "autograder": assignments.autograder_command,
    "sheets": assignments.sheets_command,
    "perfect": existence.perfect_command,
}
# An expression may begin with a minus sign.
_SETTINGS = {"eval": {"ignore_unknown_options": True, "help_option_names": ["--help"]}}


def _print_version(asked: bool) -> None:
    if asked:
        print(f"codelemma {__version__}")
        raise typer.Exit


def _overview(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, help="Print the version and stop."),
    ] = False,
) -> None:
    """Check theorems of coding theory, write reports and grade assignments.

    \b
    Examples:
      codelemma check singleton
      codelemma check hamming_bound --on "golay(23)"
      codelemma claim "for C: [n,k,d]_q code; claim d <= n - k"

    Exit status: 0 if all is as expected; 1 if something is refuted, fails, is undecided or has
    an invalid proof; 2 for bad input.
    """


class _Stopped(Exception):
    """Carries Ctrl-C or a closed pipe past typer, which would drop what it says."""


def _passing(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def guarded(**options: object) -> None:
        try:
            command(**options)
        except (KeyboardInterrupt, BrokenPipeError) as stop:
            raise _Stopped(stop) from None

    return guarded


def invoke(arguments: list[str]) -> None:
    asked = [name for name in arguments[:1] if name in COMMANDS]
    try:
        application(asked)(arguments, prog_name="codelemma")
    except _Stopped as stopped:
        raise stopped.args[0] from None


def application(names: Sequence[str] = ()) -> typer.Typer:
    """The program with the named commands, or with all of them."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_overview)
    for name in names or COMMANDS:
        app.command(name, context_settings=_SETTINGS.get(name))(_passing(COMMANDS[name]))
    return app
