"""Writes a derivation out as the plain data that the kernel replays."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from codelemma._core.checkers.kernel.sorts import Sort
from codelemma._core.checkers.kernel.terms import (
    Binder,
    Constant,
    Function,
    Literal,
    Symbol,
    Term,
    Variable,
)
from codelemma._core.checkers.tactics.derivations import Derivation

Data = Any


class Recorder:
    """Equal terms and equal steps are written once."""

    def __init__(self) -> None:
        self.symbols: dict[Symbol, int] = {}
        self.terms: list[Data] = []
        self.steps: list[Data] = []
        self._terms: dict[Term, int] = {}
        self._steps: dict[Derivation, int] = {}
        self._written: dict[str, int] = {}
        self._renamed: dict[Variable, str] = {}

    def step(self, derivation: Derivation) -> int:
        """From the leaves up, so that a long proof needs no deep recursion."""
        waiting = [derivation]
        settled: dict[Derivation, tuple[tuple[object, ...], tuple[Derivation, ...]]] = {}
        while waiting:
            if (top := waiting[-1]) in self._steps:
                waiting.pop()
                continue
            if top not in settled:
                settled[top] = top.settle() if top.settle else (top.args, top.given)
            args, given = settled[top]
            if missing := [
                each for each in derivations_in([args, given]) if each not in self._steps
            ]:
                waiting += reversed(missing)
                continue
            data = [top.rule, sorted({self._steps[each] for each in given}), *map(self.data, args)]
            self._steps[top] = self._written.setdefault(repr(data), len(self.steps))
            if self._steps[top] == len(self.steps):
                self.steps.append(data)
        return self._steps[derivation]

    def data(self, value: object) -> Data:
        match value:
            case Derivation():
                return self._steps[value]
            case Term():
                return self._term(value)
            case Symbol():
                return self.symbols.setdefault(value, len(self.symbols))
            case Sort(name, args):
                return [name, *map(self.data, args)] if args else name
            case Function(parameters, body):
                return self.data([*parameters, body])
            case list() | tuple():
                return [*map(self.data, value)]
        return value

    def _term(self, term: Term) -> int:
        if term not in self._terms:
            data = self._written_term(term)
            self._terms[term] = len(self.terms)
            self.terms.append(data)
        return self._terms[term]

    def _written_term(self, term: Term) -> Data:
        match term:
            case Variable(name=name):
                if "%" in name:  # its number depends on what else the process has done
                    name = self._renamed.setdefault(term, f"~{len(self._renamed)}")
                return ["variable", name, self.data(term.sort)]
            case Literal(value=bool(truth)):
                return ["literal", truth]
            case Literal(value=value):
                parts = value.as_integer_ratio()[: 1 + isinstance(value, Fraction)]
                return ["literal", *(f"{part:x}" for part in parts)]
            case Constant():
                return ["constant", self.data(term.sort)]
            case Binder():
                taken = {each.name for each in term.free}
                name = next(f"_{i}" for i in range(len(taken) + 1) if f"_{i}" not in taken)
                variable = Variable(name, term.members)
                parts_ = [
                    variable,
                    term.domain,
                    term.body_at(variable),
                    term.condition_at(variable),
                ]
                return ["binder", term.head, *self.data(parts_)]
        return self.data([term.head, *term.args])


def derivations_in(values: Sequence[object]) -> Iterator[Derivation]:
    for value in values:
        if isinstance(value, Derivation):
            yield value
        elif isinstance(value, list | tuple):
            yield from derivations_in(value)
