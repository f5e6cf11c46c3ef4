"""The candidates for a statement: the classical codes, closed under the standard operations.

They come in kinds, and each kind gets an equal share of the search.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from itertools import combinations_with_replacement, product
from math import gcd, prod

from codelemma._core.checkers.evaluation.meter import Meter
from codelemma._core.checkers.existence.lower.recipe_choice import LinearPlanner
from codelemma._core.checkers.search.constructed import candidates, classics
from codelemma._core.checkers.search.constructed.candidates import Candidate, linear, nonlinear
from codelemma._core.checkers.search.constructed.screens import Outlook, Screen
from codelemma._core.objects.algebra.cyclotomy import monic_divisors, x_n_minus_one
from codelemma._core.objects.algebra.fields import field, is_prime_power
from codelemma._core.objects.algebra.integers import factorization
from codelemma._core.objects.base.caches import cached_property

_ORDERS = (*range(2, 33), 35, 36, 64)
_GREATEST_ORDER, _GREATEST_LENGTH = 128, 256
_MOST_WORDS = 300_000  # of a code that must be listed
_REPETITIONS = (2, 3, 4, 5, 6, 8, 11, 16, 24, 40, 64, 100)
_MOST_DIVISORS = 128

Screened = dict[Outlook, dict[str, list[Candidate]]]  # by outlook, and then by kind


def by_outlook(screen: Screen, landmarks: Sequence[int], budget: float) -> Screened:
    """The candidates, the cheapest first. `landmarks` are numbers in the statement."""
    orders = sorted({*_ORDERS, *(q for q in landmarks if q <= _GREATEST_ORDER)})
    orders = [q for q in orders if is_prime_power(q) or not screen.is_linear]
    shelves = [_Shelf(screen, q) for q in orders if screen.allows(q=q)]
    found: Screened = {each: {} for each in Outlook}
    meter, deadline = screen.meter, screen.meter.work + budget
    for done, (kind, members) in enumerate(_KINDS.items()):
        share = meter.work + (deadline - meter.work) / (len(_KINDS) - done)
        for shelf in shelves:
            # Each alphabet may use half of the work that the smaller ones have left.
            end = share if shelf is shelves[-1] else (meter.work + share) / 2
            for code in members(shelf):
                meter.work += 4
                if meter.work > end:
                    break
                if code and _is_usable(code):
                    found[screen.outlook(code)].setdefault(kind, []).append(code)
    del found[Outlook.EXCLUDED]
    for kinds in found.values():
        for codes in kinds.values():
            codes.sort(key=_difficulty)
    return found


def _is_usable(code: Candidate) -> bool:
    return code.size > 1 and code.d != 0 and (code.k is not None or code.size <= _MOST_WORDS)


def _difficulty(code: Candidate) -> tuple[int, int, int]:
    return code.n * code.q.bit_length(), code.price, len(code.text)


def _cut_down(code: Candidate, shortenings: int, puncturings: int) -> Iterator[Candidate]:
    for i in range(min(shortenings, code.n - 2) + 1):
        shorter = code = candidates.shortened(code) if i else code
        yield from [code] * (i > 0)
        for _ in range(min(puncturings, code.n - 2, (code.d or 3) - 1)):
            yield (shorter := candidates.punctured(shorter))


@lru_cache(maxsize=64)
def _planner(q: int) -> LinearPlanner:
    return LinearPlanner(q)


def _best_linear(meter: Meter, q: int, n: int, k: int) -> Candidate:
    plan = _planner(q).best(n, k)
    meter.work += 4 * n if n > q + 1 else 0
    return Candidate(q, n, q**k, k, plan.d, f"constructed_code({q}, {n}, {k})", (), plan.recipe)


class _Shelf:
    """The candidates over one alphabet. A kind may give None, to let its budget be checked."""

    def __init__(self, screen: Screen, q: int) -> None:
        self.screen, self.q, self.is_field = screen, q, is_prime_power(q)

    @cached_property
    def linear(self) -> list[Candidate]:
        return list(classics.linear_codes(self.q)) if self.is_field else []

    @cached_property
    def self_dual(self) -> list[Candidate]:
        families = (classics.residue_codes, classics.self_dual_codes) * self.is_field
        return [code for family in families for code in family(self.q)]

    @cached_property
    def nonlinear(self) -> list[Candidate]:
        return [] if self.screen.is_linear else list(classics.nonlinear_codes(self.q))

    @cached_property
    def small(self) -> list[Candidate]:
        """The building blocks: one code for each set of parameters."""
        q, longest = self.q, {2: 24, 3: 13, 4: 8}.get(self.q, 6)
        trivial = [code for n in (2, 3, 4) for code in classics.trivial_codes(q, n)]
        trivial += [linear(f"whole_space(1, {q})", q, 1, 1, 1)] * self.is_field
        if q == 2:
            trivial.append(linear("reed_muller(1, 3)", 2, 8, 4, 4))
        codes = [*trivial, *self.linear, *self.self_dual, *self.nonlinear]
        shapes = {(c.n, c.size, c.k): c for c in reversed(codes) if c.n <= longest and c.d}
        return sorted(shapes.values(), key=_difficulty) if q < 10 else []

    def _lengths(self, longest: int) -> Iterator[int]:
        return (n for n in range(2, longest + 1) if self.screen.allows(q=self.q, n=n))

    def modified(self) -> Iterator[Candidate]:
        q = self.q
        for code in sorted([*self.linear, *self.self_dual], key=_difficulty):
            yield from (candidates.extended(code), candidates.dual(code))
            yield from _cut_down(code, 2, 2) if q < 10 else ()
            yield code.then("pad({0}, 1)", code.n + 1, code.d)
            yield code.then(f"intersection({{0}}, parity({code.n}, {q}))", code.n, None, lost=1)
            if code.k != code.n:
                yield code.then(f"{{0}} + repetition({code.n}, {q})", code.n, None, lost=-1)

    def disguised(self) -> Iterator[Candidate]:
        """Codes equivalent to classical ones, which lose their symmetry or their linearity."""
        q = self.q
        for code in sorted([*self.linear, *self.self_dual, *self.nonlinear], key=_difficulty):
            n, d = code.n, code.d
            yield code.then(f"permute({{0}}, transposition({n}, 1, {n}))", n, d)
            for a in (1, 2) if q > 3 else (1,) * (not self.screen.is_linear):
                moved = code.then(f"relabel({{0}}, transposition({q}, {a}, {a + 1}), 1)", n, d)
                yield moved._replace(k=None)

    def nonlinear_cuts(self) -> Iterator[Candidate]:
        for code in self.nonlinear:
            yield from (candidates.extended(code), *_cut_down(code, 4, 2))
            if self.q == 2 and code.d and code.d % 2:
                yield from _cut_down(candidates.extended(code), 2, 0)

    def repeated(self) -> Iterator[Candidate]:
        q = self.q
        simplices = [code for code in self.linear if code.form.startswith("simplex")]
        for code, times in product(simplices, _REPETITIONS):
            if code.n * times <= 1500:
                yield (long := candidates.repeated(code, times))
                yield from _cut_down(long, 0, 1)
        for times, code in product((2, 3, 4), self.small):
            yield candidates.repeated(code, times)
        for simplex, code in product(simplices, self.small):
            if code.k == simplex.k and code.n != simplex.n:
                for times in (1, 2):
                    yield candidates.juxtaposed(candidates.repeated(simplex, times), code)
        if q == 2 and not self.screen.is_linear:
            yield from _levenshtein_codes()

    def sums(self) -> Iterator[Candidate]:
        for first, second in combinations_with_replacement(self.small, 2):
            yield (both := candidates.direct_sum(first, second))
            yield candidates.direct_sum(first, both)
            if first == second:
                yield candidates.direct_sum(both, both)

    def isospectral(self) -> Iterator[Candidate]:
        """Inequivalent codes with equal weights, and their direct sums with the same codes."""
        for twin in classics.isospectral_codes() if self.q == 2 else ():
            yield twin
            for code in self.small:
                yield (both := candidates.direct_sum(twin, code))
                yield from [candidates.direct_sum(both, code)] * (code.n <= 8)

    def doubled(self) -> Iterator[Candidate]:
        """(u | u + v). With u of even weight, these are the codes of Sloane and Whitehead."""
        cuts = (cut for code in self.nonlinear if code.n <= 16 for cut in _cut_down(code, 3, 1))
        for code in [*self.small, *cuts]:
            both = candidates.u_u_plus_v(classics.trivial_codes(self.q, code.n)[1], code)
            yield from (both, *_cut_down(both, 2, 1)) if code.k is None else [both]
        for first, second in product(self.small, repeat=2):
            if first.n == second.n:
                yield candidates.u_u_plus_v(first, second)

    def cyclic(self) -> Iterator[Candidate]:
        q, longest = self.q, {2: 51, 3: 26, 4: 21}.get(self.q, 13)
        for n in self._lengths(longest) if self.is_field and q < 10 else ():
            if n > 6 and (gcd(n, q) == 1 or n <= 14):
                whole = x_n_minus_one(field(q), n)
                if prod(count + 1 for _, count in whole.factors) <= _MOST_DIVISORS:
                    for divisor in monic_divisors(whole):
                        self.screen.meter.work += 30
                        form = f'cyclic_code({n}, polynomial("{divisor}", {q}))'
                        yield linear(form, q, n, n - divisor.degree, None)

    def best(self) -> Iterator[Candidate | None]:
        """The linear codes of `bounds`."""
        q = self.q
        for n in self._lengths(_GREATEST_LENGTH) if self.is_field else ():
            for k in range(1, n + 1):
                is_allowed = self.screen.allows(q=q, n=n, k=k, M=q**k, linear=True)
                yield _best_linear(self.screen.meter, q, n, k) if is_allowed else None

    def products(self) -> Iterator[Candidate]:
        """Over an alphabet that is no field, the best linear code over each of its factors."""
        orders = [p**m for p, m in factorization(self.q)]
        for n in () if self.is_field else self._lengths(10):
            for d in (d for d in range(3, n) if self.screen.allows(q=self.q, n=n, d=d)):
                factors = (_largest_linear(self.screen.meter, order, n, d) for order in orders)
                yield reduce(candidates.alphabet_product, factors)


def _largest_linear(meter: Meter, q: int, n: int, d: int) -> Candidate:
    codes = (_best_linear(meter, q, n, k) for k in range(n - d + 1, 0, -1))
    return next(code for code in codes if (code.d or 0) >= d)


def _levenshtein_codes() -> Iterator[Candidate]:
    """Shortened Hadamard codes side by side, which meet the Plotkin bound."""
    whole = (nonlinear(f"hadamard_matrix_code({n})", 2, n, 2 * n, n // 2) for n in range(4, 28, 4))
    pieces = [piece for code in whole for piece in _cut_down(code, 2, 0)]
    for (first, second), times in product(combinations_with_replacement(pieces, 2), (1, 2, 3)):
        if first.size <= 2 * second.size <= 4 * first.size:
            yield (both := candidates.juxtaposed(candidates.repeated(first, times), second))
            yield candidates.punctured(both)


# Those that take the most screening come last, and have the work that the others leave.
_KINDS: dict[str, Callable[[_Shelf], Iterable[Candidate | None]]] = {
    "nonlinear": lambda shelf: shelf.nonlinear,
    "self-dual": lambda shelf: shelf.self_dual,
    "linear": lambda shelf: shelf.linear,
    "nonlinear cuts": _Shelf.nonlinear_cuts,
    "isospectral": _Shelf.isospectral,
    "doubled": _Shelf.doubled,
    "repeated": _Shelf.repeated,
    "sums": _Shelf.sums,
    "disguised": _Shelf.disguised,
    "modified": _Shelf.modified,
    "cyclic": _Shelf.cyclic,
    "products": _Shelf.products,
    "best": _Shelf.best,
}
