"""`codelemma verify`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from codelemma.cli import certificate_text, options
from codelemma.cli.output import coloured, print_json


def command(
    file: Annotated[
        str, typer.Argument(metavar="CERTIFICATE.json", help="What `bounds --json` printed.")
    ],
    json: options.Json = False,
    latex: certificate_text.Latex = False,
    output: certificate_text.Output = None,
    fragment: certificate_text.Fragment = False,
    templates: certificate_text.Templates = None,
) -> None:
    """Check a saved answer of `bounds` again, in exact arithmetic and with no search.

    The exit status is 1 if a step does not follow, and the step is named.

    \b
    Example:
      codelemma verify certificate.json
    """
    from codelemma._core.checkers.existence.certificate_prose import claim, plain
    from codelemma.api.existence import certificate_latex, verify, write_certificate

    certificate_text.require_outputs(json, latex, output, fragment)
    outcome = verify(Path(file))
    certificate = outcome.certificate
    if certificate is not None and output is not None:
        write_certificate(certificate, output, fragment=fragment, templates=templates)
    if json:
        print_json(outcome.as_dict())
    elif certificate is None:
        for fault in outcome.faults:
            print(f"{coloured('rejected', 'red')}: {fault}.")
    elif latex:
        print(certificate_latex(certificate))
    elif outcome.cells == 1:
        print(f"{coloured('valid', 'green')}: {plain(claim(certificate.cells[0]))}")
    else:
        counts = f"{outcome.cells} cells, {certificate.settled} settled"
        print(f"{coloured('valid', 'green')}: {counts}.")
    if certificate is None:
        raise typer.Exit(1)
