"""Which triples (q, n, e) can belong to a perfect code, and why the others cannot.

Each test applies a result of the library, which it names, to exact integers.

>>> [finding.passed for finding in examine(2, 90, 2).findings]
[True, False, False]
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from codelemma._core.objects.algebra.fields import is_prime_power
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.base.display import FORMAT, Json
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.perfect import ball_size, dividing_balls, lloyd_roots

Status = Literal["exists", "excluded", "not excluded"]

BEYOND_US = (
    "The full classification (Tietäväinen and van Lint) is beyond this program: "
    "a sweep says nothing about the triples outside it."
)


@dataclass(frozen=True, slots=True)
class Finding:
    """One necessary condition, applied to one triple."""

    test: str
    result: str  # the name of the library's result that makes the condition necessary
    passed: bool
    explanation: str
    cited: bool = False  # whether that result is taken on trust

    def to_json(self) -> Json:
        return {name: getattr(self, name) for name in self.__slots__}

    def __str__(self) -> str:
        source = f"{self.result}, cited" if self.cited else self.result
        return (
            f"It {'passes' if self.passed else 'fails'} {self.test} [{source}]. {self.explanation}"
        )


@dataclass(frozen=True, slots=True)
class PerfectTriple:
    """What is known here of a perfect e-error-correcting code of length n over q symbols."""

    q: int
    n: int
    e: int
    findings: tuple[Finding, ...]
    example: str | None  # an expression for such a code

    @property
    def status(self) -> Status:
        if not all(finding.passed for finding in self.findings):
            return "excluded"
        return "exists" if self.example else "not excluded"

    @property
    def conclusion(self) -> str:
        code = f"perfect {self.e}-error-correcting code of length {self.n} over {self.q} symbols"
        if self.status == "exists":
            return f"A {code} exists: {self.example}."
        if self.status == "excluded":
            failed = [finding for finding in self.findings if not finding.passed]
            trust = " This rests on a cited result." if all(f.cited for f in failed) else ""
            tests = ", ".join(f.test for f in failed[:-1]) + " and " * (len(failed) > 1)
            tests += failed[-1].test
            return f"There is no {code}: it fails {tests}.{trust}"
        return f"These tests do not exclude a {code}. That does not show that one exists."

    def to_json(self) -> Json:
        return {
            "format": FORMAT,
            "q": self.q,
            "n": self.n,
            "e": self.e,
            "status": self.status,
            "example": self.example,
            "findings": [finding.to_json() for finding in self.findings],
            "conclusion": self.conclusion,
        }

    def __str__(self) -> str:
        return "\n".join([self.conclusion, *(f"  {finding}" for finding in self.findings)])


@dataclass(frozen=True, slots=True)
class PerfectSweep:
    """Every prime power q <= max_q and every 1 < e < n <= max_n."""

    max_q: int
    max_n: int
    triples: int  # how many there are
    survivors: tuple[PerfectTriple, ...]  # those that pass the sphere-packing condition

    def to_json(self) -> Json:
        return {
            "format": FORMAT,
            "max_q": self.max_q,
            "max_n": self.max_n,
            "triples": self.triples,
            "survivors": [survivor.to_json() for survivor in self.survivors],
            "note": BEYOND_US,
        }

    def __str__(self) -> str:
        lines = [
            f"Prime powers q <= {self.max_q}, and 1 < e < n <= {self.max_n}.",
            f"Triples (q, n, e): {self.triples:,}. "
            f"Left by the sphere-packing condition: {len(self.survivors):,}.",
        ]
        repeating = [each for each in self.survivors if (each.q, each.n) == (2, 2 * each.e + 1)]
        if repeating:
            lines.append(f"  (2, 2e + 1, e) for e = 2..{repeating[-1].e}: binary repetition codes")
        for each in self.survivors:
            failed = [finding for finding in each.findings if not finding.passed]
            if failed or (each.q, each.n) != (2, 2 * each.e + 1):
                tests = " and ".join(f.test + " (cited)" * f.cited for f in failed)
                outcome = f"excluded by {tests}" if failed else each.example or each.status
                lines.append(f"  ({each.q}, {each.n}, {each.e}): {outcome}")
        unsettled = sum(each.status == "not excluded" for each in self.survivors)
        lines.append(f"Neither excluded nor known to exist: {unsettled or 'none'}.")
        return "\n".join([*lines, BEYOND_US])


def _sphere_packing(q: int, n: int, e: int) -> Finding:
    size = ball_size(q, n, e)
    rest = q**n % size
    outcome = f"divides {q}^{n}"
    if rest:
        outcome = f"does not divide {q}^{n} (the remainder is {brief(rest)})"
    explanation = f"The size of a ball of radius {e} is {brief(size)}, which {outcome}."
    return Finding("the sphere-packing condition", "perfect_ball_divides", not rest, explanation)


def _lloyd(q: int, n: int, e: int) -> Finding:
    roots = lloyd_roots(q, n, e)
    shown = [*map(str, roots[:3]), "...", str(roots[-1])] if len(roots) > 8 else map(str, roots)
    found = f"{len(roots)}: {', '.join(shown)}" if roots else "none"
    needed = "an integer root" if e == 1 else f"{e} distinct integer roots"
    explanation = f"The Lloyd polynomial needs {needed} in 1..{n}, and has {found}."
    return Finding("Lloyd's theorem", "lloyd", len(roots) == e, explanation, cited=True)


def _divisibility(q: int, n: int, e: int) -> Finding:
    count = (n - e) * (q - 1)
    passed = count % (e + 1) == 0
    explanation = (
        f"Move a codeword to 0. The {count} words of weight {e + 1} that extend one word of "
        f"weight {e} fall into balls {e + 1} at a time, and {e + 1} "
        f"{'divides' if passed else 'does not divide'} {count}."
    )
    return Finding("the divisibility argument", "perfect_divisibility", passed, explanation)


def _example(q: int, n: int, e: int) -> str | None:
    if e >= n:
        return f"zero_code({n}, {q})"
    if e == 0:
        return f"whole_space({n}, {q})"
    if q == 2 and n == 2 * e + 1:
        return f"repetition({n}, 2)"
    if (q, n, e) in ((2, 23, 3), (3, 11, 2)):
        return f"golay({n})"
    if e == 1 and is_prime_power(q):
        r, length = 1, 1
        while length < n:
            r, length = r + 1, length * q + 1
        if length == n:
            return f"hamming({r}, {q})"
    return None


def examine(q: int, n: int, e: int) -> PerfectTriple:
    """Apply every test to one triple. The alphabet may have any size from 2."""
    require("field_size", q, "This alphabet")
    require("length", e, "This radius")
    if q < 2 or n < 1 or e < 0:
        raise InputError(
            "A triple needs q >= 2, n >= 1 and e >= 0; "
            f"q is {brief(q)}, n is {brief(n)} and e is {brief(e)}."
        )
    require("steps", n * min(e, n) * (n * q).bit_length() // 1000, "This triple")
    findings = [_sphere_packing(q, n, e)]
    if 0 < e < n:
        findings += [_lloyd(q, n, e), _divisibility(q, n, e)]
    return PerfectTriple(q, n, e, tuple(findings), _example(q, n, e))


def sweep(
    max_q: int = 100, max_n: int = 1000, progress: Callable[[int, int], None] | None = None
) -> PerfectSweep:
    """Examine what survives sphere packing. `progress` hears (alphabets done, alphabets)."""
    if max_q < 2 or max_n < 3:
        raise InputError(
            "A sweep needs a largest q of at least 2 and a largest n of at least 3; "
            f"{brief(max_q)} and {brief(max_n)} came."
        )
    require("field_size", max_q, "This sweep")
    require("length", max_n, "This sweep")
    orders = [q for q in range(2, max_q + 1) if is_prime_power(q)]
    triples = len(orders) * (max_n - 1) * (max_n - 2) // 2
    # The cube is for the Lloyd polynomials of the repetition codes.
    require("enumeration", 20 * triples + max_n**3, "This sweep")
    require("integer_bits", max_n * orders[-1].bit_length(), "This sweep")
    survivors = []
    for done, q in enumerate(orders, 1):
        survivors += [examine(q, n, e) for n, e in dividing_balls(q, max_n)]
        if progress:
            progress(done, len(orders))
    return PerfectSweep(max_q, max_n, triples, tuple(survivors))
