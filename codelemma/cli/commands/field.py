"""`codelemma field`."""

from __future__ import annotations

from typing import Annotated

from typer import Argument

from codelemma.cli import options
from codelemma.cli.output import print_json


def command(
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
