"""`codelemma errata`."""

from __future__ import annotations

from typer import Exit

from codelemma.cli import options
from codelemma.cli.output import print_json, progress_bar


def command(
    source: options.Source = None, workers: options.Workers = None, json: options.Json = False
) -> None:
    """List the statements that the texts print wrongly, each with its counterexample.

    \b
    Examples:
      codelemma errata
      codelemma errata --source fayers
    """
    from codelemma.api.checks import errata
    from codelemma.cli.result_text import print_errata

    with progress_bar("Checking") as progress:
        results = errata(source, workers=workers, progress=progress)
    if json:
        print_json(results.to_json())
    else:
        print_errata(results)
    raise Exit(0 if results.as_expected else 1)
