"""An argument that a code cannot exist, as a student writes it.

    no [8, 5, 3] by hamming
    no [14, 6, 6] by residual
    no [13, 6, 5] by parity

A line names a conclusion and a reason. The arithmetic, and the other lines that it uses, are
filled in here, and `bounding_rules` checks the step that results.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor

from codelemma._core.checkers.existence.upper import classical_bounds
from codelemma._core.checkers.existence.upper.bounding_rules import Invalid, Step, check_step
from codelemma._core.objects.base import limits
from codelemma._core.objects.base.errors import InputError, Undefined
from codelemma._core.objects.base.text import plain, shown

# Each reason, the rules that it covers, and how students spell it.
_REASONS = {
    "singleton": ("singleton", r"singleton"),
    "hamming": ("hamming", r"hamming|sphere packing"),
    "plotkin": ("plotkin plotkin_q_ary", r"(q ary )?plotkin( q ary)?"),
    "johnson": ("johnson", r"johnson"),
    "elias": ("elias", r"elias( bassalygo)?"),
    "griesmer": ("griesmer", r"griesmer"),
    "delsarte": ("delsarte", r"delsarte|lp|linear program(me|ming)?"),
    "weights": ("weight_programme", r"weights|macwilliams|delsarte linear"),
    "length": ("too_short", r"length"),
    "counting": ("too_many_words", r"counting|size"),
    "parity": ("parity size_parity", r"(adding )?(a )?parity( bit| check)?|exten(sion|ding)"),
    "puncturing": ("puncture size_puncture", r"punctur(e|ing)"),
    "shortening": ("shorten size_shorten", r"shorten(ing)?"),
    "residual": ("residual", r"residual"),
    "dual distance": ("dual_distance", r"dual( distance)?( shortening)?"),
}
_FORMULAS = {
    "singleton": classical_bounds.singleton,
    "hamming": classical_bounds.hamming,
    "johnson": classical_bounds.johnson,
}

_NUMBER = r" ?([0-9]{1,1300}) ?"
_ALPHABET = rf"(?: ?_{_NUMBER})?"
_NO = r"(?:there (?:is|are|exists) )?no (?:binary |ternary )?(?:linear )?"
_LINEAR = re.compile(rf"{_NO}\[{_NUMBER},{_NUMBER},{_NUMBER}\]{_ALPHABET}")
_ANY = re.compile(rf"{_NO}\({_NUMBER},{_NUMBER},{_NUMBER}\){_ALPHABET}")
_SIZE = re.compile(rf"a(?:_?{_NUMBER})? ?\((?:{_NUMBER},)?{_NUMBER},{_NUMBER}\) ?(<=?){_NUMBER}")
_LINE = re.compile(
    r"(?:\(?[0-9]{1,3}[.)] |[-*] )?(?:so,? |hence,? )?(?P<conclusion>.+?)"
    r"(?:[ -]?codes?)?(?: exists?)?,? by (?:the )?(?P<reason>[a-z_' -]+?)"
    r"(?P<values>(?:[ ,]+-?[0-9]{1,2000}(?:/[1-9][0-9]{0,2000})?)*)\.?"
)
_MOST_LINES = 200


@dataclass(frozen=True, slots=True)
class Assertion:
    """With `k`: there is no linear [n, k, d] code. With `size`: A(q, n, d) <= size."""

    q: int | None
    n: int
    d: int
    k: int | None
    size: int | None
    reason: str
    values: tuple[Fraction, ...]

    def __str__(self) -> str:
        q = f"_{self.q}" if self.q else ""
        denial = f"no [{self.n}, {self.k}, {self.d}]{q}"
        conclusion = f"A{q}({self.n}, {self.d}) <= {self.size}" if self.k is None else denial
        return " ".join([conclusion, "by", self.reason, *map(str, self.values)])


@dataclass(frozen=True, slots=True)
class Argument:
    lines: tuple[Assertion, ...]

    def __str__(self) -> str:
        return "; ".join(map(str, self.lines))

    @staticmethod
    def of_steps(steps: Iterable[Step]) -> Argument:
        reasons = {rule: name for name, (rules, _) in _REASONS.items() for rule in rules.split()}
        lines = (Assertion(None, s.n, s.d, s.k, s.size, reasons[s.rule], s.values) for s in steps)
        return Argument(tuple(dict.fromkeys(lines)))

    def rules_out(self, q: int, n: int, k: int, d: int) -> bool:
        """Whether it shows that no linear [n, k, d] code exists. Undefined if a line is wrong."""
        return bool(self._established(q).denial(n, k, d))

    def shows_at_most(self, q: int, n: int, d: int, size: int) -> bool:
        """Whether it shows that A(q, n, d) <= size. Undefined if a line is wrong."""
        return any((bound.size or 0) <= size for bound in self._established(q).bound(n, d))

    def _established(self, q: int) -> _Facts:
        if q < 2:
            raise Undefined("An alphabet has at least two symbols.")
        limits.require("field_size", q, "This alphabet")
        facts, waiting = _Facts(q), list(self.lines)
        # The lines may come in any order: some write from the question down to the bound.
        while waiting:
            before = len(waiting)
            waiting = [line for line in waiting if not facts.add(line)]
            if len(waiting) == before:
                # Of the lines that are stuck, the one on the shortest code waits for no other.
                line = min(waiting, key=lambda line: (line.reason == "parity", line.n))
                place = f"Line {self.lines.index(line) + 1}, {shown(str(line), 80)},"
                raise Undefined(f"{place} does not follow: {facts.why_not(line)}.")
        return facts


def read_argument(text: str) -> Argument:
    """Lines end at a line end or a semicolon. LaTeX's dollars and braces are ignored."""
    text = re.sub(r"\\leq?(?![a-z])", "<=", re.sub(r"[${}]|#.*", "", plain(text).lower()))
    pieces = [" ".join(piece.split()) for piece in re.split(r"[;\n]", text) if piece.strip()]
    if not 1 <= len(pieces) <= _MOST_LINES:
        raise InputError(f"An argument has from 1 to {_MOST_LINES} lines; this has {len(pieces)}.")
    return Argument(tuple(map(_line, pieces)))


def _line(text: str) -> Assertion:
    parts = _LINE.fullmatch(text) if len(text.partition(" by ")[0]) < 1500 else None
    conclusion = parts["conclusion"].strip() if parts else ""
    found = _LINEAR.fullmatch(conclusion) or _ANY.fullmatch(conclusion)
    k = size = None
    if found:
        n, middle, d = map(int, found.groups()[:3])
        q = found[4]
        k, size = (middle, None) if found.re is _LINEAR else (None, middle - 1)
    elif (found := _SIZE.fullmatch(conclusion)) and not (found[1] and found[2]):
        q, n, d = found[1] or found[2], int(found[3]), int(found[4])
        size = int(found[6]) - (found[5] == "<")
    if not parts or not found:
        raise InputError(
            f"{shown(text)} is not a line of an argument. Write as in "
            '"no [8, 5, 3] by hamming" or "A(8, 3) <= 28 by hamming".'
        )
    limits.require("bounds_length", max(n, k or 0) - 1, f"The code in {shown(text)}")
    values = tuple(map(Fraction, parts["values"].replace(",", " ").split()))
    return Assertion(int(q) if q else None, n, d, k, size, _reason(parts["reason"]), values)


def _reason(text: str) -> str:
    words = re.sub(r"'s\b|\b(bound|code|argument)\b", "", re.sub("[_-]", " ", text)).split()
    for name, (_, spellings) in _REASONS.items():
        if re.fullmatch(spellings, " ".join(words)):
            return name
    raise InputError(f"{shown(text)} is not a reason. The reasons are {', '.join(_REASONS)}.")


class _Facts:
    """The lines that hold so far. A line also covers shorter, larger and more distant codes."""

    def __init__(self, q: int) -> None:
        self.q = q
        self._lines: list[Assertion] = []

    def denial(self, n: int, k: int, d: int) -> list[Step]:
        known = any(f.k is not None and n <= f.n and k >= f.k and d >= f.d for f in self._lines)
        for bound in self.bound(n, d) if k >= 1 else ():
            known = known or (bound.size or 0) < limits.bounded_power(self.q, k)
        return [Step("given", n, d, k)] if known and n >= 0 else []

    def bound(self, n: int, d: int) -> list[Step]:
        sizes = [f.size for f in self._lines if f.size is not None and n <= f.n and d >= f.d]
        return [Step("given", n, d, size=min(sizes))] if sizes and n >= 0 else []

    def add(self, line: Assertion) -> bool:
        holds = not self.why_not(line)
        if holds:
            self._lines.append(line)
        return holds

    def why_not(self, line: Assertion) -> str:
        """Empty if the line follows."""
        if line.q not in (None, self.q):
            return f"the alphabet here has {self.q} symbols"
        if line.d < 1 or line.k == 0:
            return "the distance and the dimension must be at least 1"
        reason = "it does not apply here, or it needs another line about a related code"
        for step in self._denials(line, line.k) if line.k else ():
            try:
                check_step(self.q, step)
                return ""
            except Invalid as error:
                reason = str(error)
        if sizes := [step.size or 0 for step in self._checked(self._bounds(line))]:
            enough = self.q**line.k - 1 if line.k else line.size or 0
            only = f"it gives only A({line.n}, {line.d}) <= {min(sizes)}"
            return "" if min(sizes) <= enough else only
        return reason

    def _checked(self, steps: Iterable[Step]) -> Iterator[Step]:
        for step in steps:
            with suppress(Invalid):
                check_step(self.q, step)
                yield step

    def _denials(self, line: Assertion, k: int) -> Iterator[Step]:
        q, n, d = self.q, line.n, line.d

        def steps(rule: str, premises: Iterable[Step]) -> Iterator[Step]:
            return (Step(rule, n, d, k, premises=(premise,)) for premise in premises)

        def residual(weight: int) -> list[Step]:
            left = classical_bounds.residual_distance(q, d, weight) or 0
            return self.denial(n - weight, k - 1, left)

        match line.reason:
            case "counting":
                yield from steps("too_many_words", self.bound(n, d))
            case "griesmer":
                yield Step("griesmer", n, d, k)
            case "parity" if d % 2:
                yield from steps("parity", self.denial(n + 1, k, d + 1))
            case "parity" | "puncturing":
                for cut in range(1, min(n, d - 1 if line.reason == "puncturing" else 1) + 1):
                    yield from steps("puncture", self.denial(n - cut, k, d - cut))
            case "shortening":
                for cut in range(1, k):
                    yield from steps("shorten", self.denial(n - cut, k - cut, d))
            case "residual":
                yield from steps("residual", residual(d))
            case "dual distance":
                for weight in range(1, k + 1):
                    both = self.denial(n, n - k, weight + 1)
                    both += self.denial(n - weight, k - weight + 1, d)
                    if len(both) == 2:
                        yield Step("dual_distance", n, d, k, premises=tuple(both))
            case "weights":
                known = [step for weight in range(d, n + 1) for step in residual(weight)]
                known += [s for w in range(1, k + 1) for s in self.denial(n - w, k - w + 1, d)]
                yield Step("weight_programme", n, d, k, premises=tuple(known), values=line.values)

    def _bounds(self, line: Assertion) -> Iterator[Step]:
        q, n, d = self.q, line.n, line.d

        def direct(rule: str, size: int | None, *values: Fraction) -> Step:
            return Step(rule, n, d, size=size, values=values)

        def steps(rule: str, premises: Iterable[Step], factor: int = 1) -> Iterator[Step]:
            return (Step(rule, n, d, None, factor * (p.size or 0), (p,)) for p in premises)

        match line.reason:
            case "singleton" | "length" if d > n:
                yield direct("too_short", 1)
            case reason if reason in _FORMULAS:
                yield direct(reason, _FORMULAS[reason](q, n, d))
            case "plotkin":
                yield direct("plotkin", classical_bounds.plotkin(q, n, d))
                yield direct("plotkin_q_ary", classical_bounds.plotkin_q_ary(q, n, d))
                if d % 2:
                    longer = self._bounds(replace(line, n=n + 1, d=d + 1))
                    yield from steps("size_parity", self._checked(longer))
            case "elias":
                for radius in range(n + 1):
                    yield direct("elias", classical_bounds.elias(q, n, d, radius), Fraction(radius))
            case "delsarte":
                at_zero = classical_bounds.combination(q, n, line.values, 0)
                yield direct("delsarte", floor(at_zero), *line.values)
            case "parity" if d % 2:
                yield from steps("size_parity", self.bound(n + 1, d + 1))
            case "parity":
                yield from steps("size_puncture", self.bound(n - 1, d - 1))
            case "puncturing":
                for cut in range(1, min(n, d - 1) + 1):
                    yield from steps("size_puncture", self.bound(n - cut, d - cut))
            case "shortening":
                for cut in range(1, n + 1):
                    yield from steps("size_shorten", self.bound(n - cut, d), q**cut)
