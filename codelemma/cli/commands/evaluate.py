"""`codelemma eval`."""

from __future__ import annotations

import sys
from typing import Annotated

from typer import Argument

from codelemma.cli import options
from codelemma.cli.output import print_json

# An expression may begin with a minus sign.
SETTINGS = {"ignore_unknown_options": True, "help_option_names": ["--help"]}


def command(
    expression: Annotated[str, Argument(metavar="EXPRESSION", help="An expression to compute.")],
    json: options.Json = False,
) -> None:
    """Compute the value of an expression.

    \b
    Examples:
      codelemma eval "min_distance(golay(23))"
      codelemma eval "[A(2, n, 3) for n in 3..6]"
    """
    from codelemma._core.checkers.evaluation.value_text import value_text
    from codelemma._core.checkers.verdicts.results import FORMAT
    from codelemma._core.objects.base.remarks import listening
    from codelemma.api.evaluation import evaluate

    with listening() as heard:
        text = value_text(evaluate(expression))
    if json:
        remarks = {"remarks": list(heard.values())} if heard else {}
        print_json({"format": FORMAT, "value": text, **remarks})
        return
    print(text)
    for sentence in heard.values():
        print(sentence, file=sys.stderr)
