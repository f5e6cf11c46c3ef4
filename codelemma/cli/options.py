"""Options that several commands share."""

from __future__ import annotations

from typing import Annotated

from typer import Argument, Option

Json = Annotated[bool, Option("--json", help="Print one JSON value and nothing else.")]
Code = Annotated[str, Argument(metavar="CODE", help="An expression, or a file of rows.")]
Q = Annotated[
    int | None,
    Option("--q", metavar="Q", help="The alphabet size of a file of rows.  [default: 2]"),
]
As = Annotated[
    str | None,
    Option(
        "--as",
        metavar="generator|check|words",
        help="What the rows of the file are.  [default: as the file says, or generator]",
    ),
]
Modulus = Annotated[
    str | None,
    Option(
        "--modulus",
        metavar="POLYNOMIAL",
        help='The modulus of the field, such as "x^3+x^2+1".  [default: Conway]',
    ),
]
Targets = Annotated[
    list[str] | None,
    Argument(
        metavar="[NAME | FILE]...", help="A file is .thm, .tex or .md. With none, the library."
    ),
]
Source = Annotated[
    str | None, Option("--source", metavar="KEY", help="Only what one text states, such as fayers.")
]
On = Annotated[
    str | None,
    Option("--on", metavar="CODE", help="Run on one code: an expression, or a file of rows."),
]
At = Annotated[
    str | None,
    Option("--at", metavar="n=7,d=3", help="Fix some or all of the variables and parameters."),
]
Seed = Annotated[int, Option("--seed", metavar="N", help="The seed of the random search.")]
Effort = Annotated[
    float, Option("--effort", metavar="X", help="Multiply the budget of the search.")
]
Workers = Annotated[
    int | None,
    Option("--workers", metavar="N", min=1, help="Processes to use.  [default: every core]"),
]
Steps = Annotated[
    bool, Option("--steps", help="With --on or --at, replay the proof with its numbers.")
]
Sharpness = Annotated[
    bool, Option("--sharpness", help="Drop each assumption and tighten each inequality in turn.")
]
Smtlib = Annotated[
    str | None,
    Option("--smtlib", metavar="DIR", help="Write each obligation that z3 proved to this folder."),
]
Fresh = Annotated[
    bool, Option("--fresh", help="Use nothing stored: find every proof and run every search.")
]
Lines = Annotated[
    bool, Option("--lines", help="Give the verdict on each line of a valid proof too.")
]
Detail = Annotated[bool, Option("--detail", help="Give the evidence for every statement.")]
