"""From the lines of a proof to a record that the kernel has replayed."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from codelemma._core.checkers.kernel import replay
from codelemma._core.checkers.kernel.replay import Checked
from codelemma._core.checkers.kernel.sorts import require
from codelemma._core.checkers.kernel.terms import conjuncts
from codelemma._core.checkers.lowering.theory import plain_name
from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Derivation
from codelemma._core.checkers.tactics.proof_report import ProofOptions
from codelemma._core.checkers.tactics.records import Recorder

Record = dict[str, Any]
_ON_A_STEP = ("cut", "discharge", "generalise", "obtain", "instantiate")


@dataclass(frozen=True)
class Replayed:
    """`cites` are names in the scope of the statement, and `uses` are those of the library."""

    cites: tuple[str, ...]
    uses: tuple[str, ...]
    trusts: tuple[str, ...]

    @staticmethod
    def of(checked: Checked) -> Replayed:
        names = [*map(plain_name, checked.cites)]
        own, library = (
            tuple(name for name, is_library in names if is_library == each)
            for each in (False, True)
        )
        return Replayed(own, library, checked.trusts)


class Line(NamedTuple):
    """What a line of the proof shows, and what was known before it."""

    number: int
    span: Span
    shown: Derivation
    before: Context


def recorded(
    context: Context, lines: Sequence[Line], options: ProofOptions
) -> tuple[Record, Replayed]:
    """A record of a proof that has been found, and what the kernel says of it."""
    record = _record(context, lines)
    replayed = confirmed(context, lines, record, options)
    return {
        **record,
        "rewrites": [each for each in record["rewrites"] if each in replayed.uses],
    }, replayed


def _record(context: Context, lines: Sequence[Line]) -> Record:
    recorder, search = Recorder(), context.search
    numbers = [recorder.step(line.shown) for line in lines]
    last = recorder.step(context.without_witnesses(context.goal.conclusion))
    measure = recorder.data(context.measure)
    return {
        "format": replay.FORMAT,
        "symbols": [symbol.name for symbol in recorder.symbols],
        "terms": recorder.terms,
        "rewrites": [each.name for each in search.automatic.rewrites.values()],
        "measure": measure,
        "steps": [*recorder.steps, *[["cut", [], last]] * (last != len(recorder.steps) - 1)],
        "lines": numbers,
    }


def lines_recorded(lines: Sequence[Line]) -> Record:
    """The steps alone, for a proof that is not whole."""
    recorder = Recorder()
    numbers = [recorder.step(line.shown) for line in lines]
    return {"steps": recorder.steps, "lines": numbers}


def cited_by_lines(record: Record) -> Iterator[list[str]]:
    """For each line, the statements that it needs and that no earlier line brought to it."""
    earlier: set[int] = set()
    for number in record["lines"]:
        waiting, keys = [number], list[str]()
        for step in waiting:
            if step not in earlier:
                rule, given, *args = record["steps"][step]
                keys += args * (rule == "cite")
                inner = (
                    [law[0] for law in args[2]]
                    if rule == "solve"
                    else args[:1] * (rule in _ON_A_STEP)
                )
                waiting += (each for each in (*given, *inner) if each not in waiting)
        yield keys
        # A lemma, and each instance of it, is written once however many lines use it.
        earlier.update(n for n in waiting if record["steps"][n][0] not in ("cite", "instantiate"))


def confirmed(
    context: Context, lines: Sequence[Line], record: Record, options: ProofOptions
) -> Replayed:
    """Raises Refused unless the record proves the statement, and each line where it stands."""
    obligations: list[tuple[int, str]] = []
    checked = replay.replay(
        context.prover.theory,
        context.goal,
        record,
        options.effort,
        options.export and (lambda *each: obligations.append(each)),
    )
    numbers = record.get("lines")
    is_listed = isinstance(numbers, list) and all(
        n in range(len(checked.steps)) and type(n) is int for n in numbers
    )
    require(is_listed and len(record["lines"]) == len(lines), "This is a proof with other lines.")
    for line, number in zip(lines, record["lines"], strict=True):
        premises, conclusion = checked.steps[number]
        unknown = [
            each for each in premises if not line.before.knows(each) and each not in checked.granted
        ]
        require(
            conjuncts(conclusion) == conjuncts(line.shown.conclusion) and not unknown,
            "This is a proof with other lines.",
        )
    if options.export:
        ends = [max(record["lines"][: i + 1]) for i in range(len(lines))]
        for step, text in obligations:
            options.export(lines[min(bisect_left(ends, step), len(lines) - 1)].number, text)
    return Replayed.of(checked)
