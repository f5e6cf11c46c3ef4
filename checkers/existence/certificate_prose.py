"""A certificate in sentences. Mathematics stands between dollar signs, in a little LaTeX."""

from __future__ import annotations

import re
from dataclasses import dataclass

from codelemma._core.checkers.existence.certificate import Cell, Stage
from codelemma._core.checkers.existence.lower.guarantees import GUARANTEES
from codelemma._core.checkers.existence.lower.recipes import CONSTRUCTIONS
from codelemma._core.checkers.existence.upper.bounding_rules import (
    RULES,
    Step,
    article,
    check_step,
    counted,
)

_PLAIN = {
    r"\lfloor ": "floor(",
    r" \rfloor": ")",
    r"\le": "<=",
    r"\ge": ">=",
    r"\cdot": "*",
    r"\dots": "...",
    r"\sum": "sum of",
    "$": "",
}


@dataclass(frozen=True, slots=True)
class Line:
    text: str
    theorem: str | None = None  # the statement of the library that it applies
    uses: tuple[int, ...] = ()  # earlier lines of the same section, counted from 1


@dataclass(frozen=True, slots=True)
class ProofPart:
    heading: str
    lines: tuple[Line, ...]


def plain(text: str) -> str:
    """A sentence without LaTeX, for a terminal.

    >>> plain(r"$A_{2}(7, 3) \\le \\lfloor 2^{7} / 8 \\rfloor$")
    'A_2(7, 3) <= floor(2^7 / 8)'
    """
    for latex, replacement in _PLAIN.items():
        text = text.replace(latex, replacement)
    return re.sub(r"[{}]", "", text)


def claim(cell: Cell) -> str:
    """What the certificate shows."""
    q, n = cell.q, cell.n
    if cell.k is None:
        quantity, asked = f"A_{{{q}}}({n}, {cell.d})", f"({n}, {cell.size}, {cell.d})_{{{q}}}"
        bounds = rf"${cell.lower} \le {quantity} \le {cell.upper}$."
        bounds = f"${quantity} = {cell.lower}$." if cell.is_settled else bounds
    else:
        asked = f"[{n}, {cell.k}, {cell.d}]_{{{q}}}"
        value = f"${cell.lower}$" if cell.is_settled else f"from ${cell.lower}$ to ${cell.upper}$"
        bounds = f"The best minimum distance of a linear $[{n}, {cell.k}]_{{{q}}}$ code is {value}."
    verdict = {
        None: "",
        "yes": f"Yes: {article(n)} ${asked}$ code exists. ",
        "no": f"No: there is no ${asked}$ code. ",
        "open": f"Open: these methods neither build {article(n)} ${asked}$ code nor rule it out. ",
    }
    return verdict[cell.answer] + bounds


def sections(cell: Cell) -> tuple[ProofPart, ...]:
    """The proof: of the answer if a yes or no was found, and otherwise of both bounds."""
    if cell.answer == "yes":
        return (ProofPart("Construction", _construction(cell)),)
    if cell.answer == "no":
        return (ProofPart("Argument", _argument(cell.q, cell.refutation)),)
    return (
        ProofPart("Lower bound", _construction(cell)),
        ProofPart("Upper bound", _argument(cell.q, cell.argument)),
    )


def theorems(steps: tuple[Step, ...]) -> set[str]:
    """The statements of the library that an argument applies."""
    return {RULES[step.rule].theorem for step in steps}


def _argument(q: int, steps: tuple[Step, ...]) -> tuple[Line, ...]:
    return tuple(
        Line(
            check_step(q, step),
            RULES[step.rule].theorem,
            tuple(sorted({steps.index(premise) + 1 for premise in step.premises})),
        )
        for step in steps
    )


def _construction(cell: Cell) -> tuple[Line, ...]:
    lines = [Line(_stage(stage, number)) for number, stage in enumerate(cell.construction, 1)]
    code = f"$C_{{{len(lines)}}}$"
    if cell.construction[-1].distance is not None:
        return tuple(lines)
    if cell.distance is not None and cell.distance_is_exact:
        lines.append(Line(f"By computation, {code} has minimum distance ${cell.distance}$."))
    elif cell.distance is not None:
        text = f"By computation, {code} has minimum distance at least ${cell.distance}$."
        lines.append(Line(f"{text} It may be more: the computation stopped at its limit."))
    return tuple(lines)


def _stage(stage: Stage, number: int) -> str:
    named = stage.named_arguments
    words = {
        key: ", ".join(f"${word}$" for word in str(value).split()) for key, value in named.items()
    }
    if "places" in named:
        words["places"] = counted(int(named["places"]), "place")
    if "twist" in named:
        several = "|" in str(named["generators"])
        words["shift"] = f"a shift turns {'each block' if several else 'the word'} by one place"
        if named["twist"] != 1:
            words["shift"] += f" and multiplies the symbol that wraps round by ${named['twist']}$"
    parts = [f"$C_{{{used}}}$" for used in stage.uses]
    sentence = CONSTRUCTIONS[stage.name].sentence.format(*parts, all=" and ".join(parts), **words)
    shape = f"({stage.n}, {stage.size})" if stage.k is None else f"[{stage.n}, {stage.k}]"
    text = f"{sentence}: this is $C_{{{number}}}$, with parameters ${shape}_{{{stage.q}}}$."
    if stage.distance is None:
        return text
    reason = f"{GUARANTEES[stage.name].reason}, so" if stage.name in GUARANTEES else None
    return rf"{text} {reason or 'By computation,'} $d(C_{{{number}}}) \ge {stage.distance}$."
