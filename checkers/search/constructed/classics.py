"""The classical families over one alphabet, as candidates."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from codelemma._core.checkers.existence.lower import designed_codes
from codelemma._core.checkers.search.constructed import candidates
from codelemma._core.checkers.search.constructed.candidates import Candidate, linear, nonlinear
from codelemma._core.objects.algebra.fields import is_prime_power
from codelemma._core.objects.algebra.integers import is_prime
from codelemma._core.objects.families.nonlinear.latin_squares import longest_latin_square_code
from codelemma._core.objects.families.symmetry import balancing_factor

# How long the members of the families may be, by the size of the field.
_LONGEST = {2: 128, 3: 40, 4: 30, 5: 31}
_LONGEST_RESIDUE = {2: 103, 3: 59, 4: 43}
_LONGEST_HADAMARD = 100
# The recipes of `bounds` that are also terms, with their arguments.
_FORMS = {
    "hamming": "hamming({0}, {q})",
    "simplex": "simplex({0}, {q})",
    "golay": "golay({0})",
    "hexacode": "hexacode()",
    "reed_muller": "reed_muller({0}, {1})",
    "reed_solomon": "constructed_code({q}, {0}, {1})",
    "hyperoval": "hyperoval({q})",
    "bch": "bch({0}, {1}, {q}, {2})",
    "nordstrom_robinson": "nordstrom_robinson()",
    "best": "best_code()",
    "julin": "julin_code()",
    "hadamard": "hadamard_matrix_code({0})",
    "conference": "conference_code({0})",
}


def _form(plan: designed_codes.Blueprint) -> str:
    return _FORMS[plan.recipe.name].format(*plan.recipe.arguments, q=plan.recipe.q)


def trivial_codes(q: int, n: int) -> tuple[Candidate, Candidate]:
    """The repetition code and the parity code."""
    make = linear if is_prime_power(q) else lambda f, q, n, k, d: nonlinear(f, q, n, q**k, d)
    return make(f"repetition({n}, {q})", q, n, 1, n), make(f"parity({n}, {q})", q, n, n - 1, 2)


def linear_codes(q: int) -> Iterator[Candidate]:
    longest = _LONGEST.get(q, q * q + q + 1 if q < 10 else q + 2)
    for plan in designed_codes.linear_families(q, longest):
        name, k = plan.recipe.name, designed_codes.dimension(plan)
        if name in _FORMS and (name != "bch" or (q < 6 and plan.n < 64 and k > 1)):
            code = linear(_form(plan), q, plan.n, k, plan.d)
            yield code._replace(recipe=plan.recipe) if name == "reed_solomon" else code
            yield from [candidates.dual(code, 4)] * (name == "hyperoval")
    for m in (m for m in range(2, 5) if q > 2 and q**m <= max(longest, 81)):
        yield linear(f"first_order_reed_muller({m}, {q})", q, q**m, m + 1, q**m - q ** (m - 1))


def residue_codes(q: int) -> Iterator[Candidate]:
    """Quadratic-residue codes and their extensions, with the distances that `bounds` has met."""
    known = {
        plan.n: plan.d
        for plan in designed_codes.found(q)
        if any(r.name == "quadratic_residue" for r in (plan.recipe, *plan.recipe.parts))
    }
    for p in range(5, _LONGEST_RESIDUE.get(q, 31 if q < 10 else 13) + 1):
        if is_prime(p) and pow(q, p // 2, p) == 1:
            code = linear(f"quadratic_residue({p}, {q})", q, p, (p + 1) // 2, known.get(p))
            longer = candidates.extended(code)
            longer = longer._replace(d=known.get(p + 1, longer.d))
            yield from (code, longer)
            if p % 4 == 3 and (factor := balancing_factor(p, q)) and factor > 1:
                yield longer.then(f"scale({{0}}, element({factor}, {q}), {p + 1})", p + 1, longer.d)


def self_dual_codes(q: int) -> Iterator[Candidate]:
    """Those that are not residue codes: Pless's, and the binary ones by doubling or subtraction."""
    for p in range(3, 30 if q < 4 else 20 if q < 10 else 8, 2):
        if is_prime_power(p) and balancing_factor(p, q):
            yield linear(f"symmetry_code({p}, {q})", q, 2 * p + 2, p + 1, None)
    if q == 2:
        for n in range(6, 22, 2):
            yield candidates.u_u_plus_v(*reversed(trivial_codes(2, n)))
        parents = [linear("golay(24)", 2, 24, 12, 8), linear("reed_muller(2, 5)", 2, 32, 16, 8)]
        for code in parents + [each for each in residue_codes(2) if each.n % 8 == 0 < each.n - 24]:
            for _ in range(3):
                yield (code := candidates.subtracted(code))


def isospectral_codes() -> Iterator[Candidate]:
    """Two binary codes of length 6 that share their weights, and two self-dual ones of 16."""
    yield candidates.repeated(linear("whole_space(3, 2)", 2, 3, 3, 1), 2)
    yield linear("pad(parity(3, 2), 3) + repetition(6, 2)", 2, 6, 3, 2)
    yield candidates.direct_sum(*[linear("reed_muller(1, 3)", 2, 8, 4, 4)] * 2)
    yield candidates.u_u_plus_v(*reversed(trivial_codes(2, 8)))


def nonlinear_codes(q: int) -> Iterator[Candidate]:
    if q == 2:
        for plan in designed_codes.nonlinear_families(_LONGEST_HADAMARD):
            if plan.n.bit_count() > 1 or plan.recipe.name != "hadamard":
                yield nonlinear(_form(plan), 2, plan.n, plan.size, plan.d)
        yield nonlinear("kerdock(6)", 2, 64, 4**6, 28)
        yield (perfect := nonlinear("switched_hamming(4, 2)", 2, 15, 2**11, 3))
        yield candidates.extended(perfect)
    if q == 3:
        yield nonlinear("switched_hamming(3, 3)", 3, 13, 3**10, 3)
    if not is_prime_power(q):
        for n in range(4, longest_latin_square_code(q) + 1):
            yield nonlinear(f"latin_square_code({n}, {q})", q, n, q * q, n - 1)
        for n, kind in product(range(2, 7), (0, 1)):
            yield trivial_codes(q, n)[kind]
