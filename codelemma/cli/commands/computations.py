"""The commands that compute: `eval`, `info`, `export` and `field`."""

from __future__ import annotations

import sys
from typing import Annotated

from typer import Argument, Option

from codelemma.cli import options
from codelemma.cli.output import print_json


def eval_command(
    expression: Annotated[str, Argument(metavar="EXPRESSION", help="An expression to compute.")],
    json: options.Json = False,
) -> None:
    """Compute the value of an expression.

    \b
    Examples:
      codelemma eval "min_distance(golay(23))"
      codelemma eval "[A(2, n, 3) for n in 3..6]"
      codelemma eval "d(Ham(3,2)^⊥)"
    """
    from codelemma._core.checkers.elaboration.traversal import is_typed_plainly
    from codelemma._core.checkers.evaluation.compiler import evaluate
    from codelemma._core.checkers.evaluation.value_text import value_text
    from codelemma._core.objects.base.display import FORMAT
    from codelemma._core.objects.base.remarks import listening
    from codelemma.api.evaluation import read_expression

    term = read_expression(expression)
    reading = {} if is_typed_plainly(term) else {"reading": str(term)}
    if reading and not json:
        print(f"Read as: {term}", file=sys.stderr)  # standard output is for the value alone
    with listening() as heard:
        text = value_text(evaluate(term))
    if json:
        remarks = {"remarks": list(heard.values())} if heard else {}
        print_json({"format": FORMAT, "value": text, **reading, **remarks})
        return
    print(text)
    for sentence in heard.values():
        print(sentence, file=sys.stderr)


def info_command(
    code: options.Code,
    only: Annotated[
        str | None,
        Option(
            metavar="d,weights",
            help="Only some of d, weights, covering_radius, perfect, mds, self_dual, cyclic.",
        ),
    ] = None,
    q: options.Q = None,
    rows: options.As = None,
    modulus: options.Modulus = None,
    json: options.Json = False,
) -> None:
    """Give the parameters of a code.

    \b
    Examples:
      codelemma info "golay(23)"
      codelemma info rows.txt --q 3 --as check --only d,weights
    """
    from codelemma.cli.info_text import print_info

    print_info(code, only, q, rows, modulus, json)


def export_command(
    code: options.Code,
    notation: Annotated[
        str, Option("--to", metavar="gap|sage|magma|latex|text", help="The notation to write.")
    ],
    check: Annotated[bool, Option("--check", help="Write a parity-check matrix.")] = False,
    q: options.Q = None,
    rows: options.As = None,
    modulus: options.Modulus = None,
) -> None:
    """Write a code's generator matrix for another program.

    \b
    Examples:
      codelemma export "golay(23)" --to gap
      codelemma export rows.txt --q 4 --to latex --check
    """
    from codelemma import inputs
    from codelemma.api.exports import export

    given = inputs.code(code, q, rows=rows, modulus=modulus)
    print(export(given, notation, check=check))
    if given.rows_taken:
        print(given.rows_taken, file=sys.stderr)  # standard output is for the other program


def field_command(
    q: Annotated[int, Argument(metavar="Q", help="The order of the field.")],
    modulus: options.Modulus = None,
    json: options.Json = False,
) -> None:
    """Print the powers, orders, Zech logarithms and minimal polynomials of a field.

    \b
    Examples:
      codelemma field 8
      codelemma field 16 --modulus "x^4+x^3+1"
    """
    from codelemma.api.field_tables import field_table

    table = field_table(q, modulus)
    if json:
        print_json(table.to_json())
    else:
        print(table)
