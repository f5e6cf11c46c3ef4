"""Lower bounds on the distance of a linear code that follow from its structure.

Each premise is checked on the code's own matrix. What a family remembers is only a hint.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import gcd

import numpy as np

from codelemma._core.objects.algebra.cyclotomy import cyclotomic_cosets, root_of_unity
from codelemma._core.objects.algebra.fields import Field, as_field, embedding
from codelemma._core.objects.algebra.sets import Subspace, WordSet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.shortcuts import Shortcut, withheld
from codelemma._core.objects.codes import conversion
from codelemma._core.objects.fast.arithmetic import Array, arithmetic_of, to_array
from codelemma._core.objects.fast.reduction import echelon
from codelemma._core.objects.fast.systematic import Systematic

_LONGEST = 2**13  # past this length, the search for zeros is itself slow


@dataclass(frozen=True)
class Design:
    """No nonzero word is lighter than `distance`, because of the clause `argument`.

    The rows (y_j a_j^i), for i below distance - 1, check the code, where `checks` has the locators
    a and the multipliers y. `cycle` is the number of positions that a cyclic shift would turn.
    """

    distance: int
    argument: str
    checks: tuple[Word, Word] | None = None
    cycle: int = 0

    def partitions(self, order: int, length: int) -> Iterator[Array]:
        """The orbits of shifts and of powers of the Frobenius map, each as a class by position."""
        cycle = self.cycle
        rest = np.arange(cycle, length)
        for period in (p for p in range(1, cycle) if cycle % p == 0):
            yield np.concatenate((np.arange(cycle) % period, rest - cycle + period))
        degree = max(map(len, cyclotomic_cosets(order, cycle))) if cycle else 0
        for power in (e for e in range(1, degree) if degree % e == 0):
            classes = np.empty(cycle, np.intp)
            for number, coset in enumerate(cyclotomic_cosets(order**power, cycle)):
                classes[list(coset)] = number
            yield np.concatenate((classes, rest - cycle + classes.max() + 1))


def design_of(code: Subspace) -> Design | None:
    """The best bound for a code with nonzero words, by the shortcuts that are not withheld."""
    return code.measured(_best)


def _best(code: Subspace) -> Design | None:
    form, found = conversion.systematic(code), list[Design]()
    if (Shortcut.GRS if code.is_built_as_grs else Shortcut.ALTERNANT) not in withheld():
        found += _remembered(code, form)
    if is_grs(code):
        argument = "its generator matrix is that of a generalized Reed-Solomon code"
        checks = found[0].checks if code.is_built_as_grs and found else None
        return Design(code.length - code.dimension + 1, argument, checks)
    if Shortcut.BCH not in withheld() and code.length <= _LONGEST:
        found += _runs_of_zeros(code.alphabet, form)
    return max(found, key=lambda design: (design.distance, design.cycle), default=None)


def is_grs(code: WordSet) -> bool:
    """Whether it is seen to be a GRS code, which may have a locator at infinity.

    That is when (I | A) generates it for a Cauchy matrix A, whose entries are 1/det(u_i, v_j) for
    distinct points of the projective line. No square part of such a matrix is singular.
    """
    if Shortcut.GRS in withheld() or not isinstance(code, Subspace):
        return False
    if not 1 < code.dimension < code.length - 1 <= code.alphabet.order:
        return False
    form = conversion.systematic(code)
    if not form.checks.all():
        return False
    field, inverses = form.field, form.field.inverse(form.checks)
    ratios = (field.multiply(each[0], field.inverse(each[1])) for each in (inverses, inverses.T))
    are_distinct = all(len(set(each.tolist())) == len(each) for each in ratios)
    return are_distinct and len(echelon(field, inverses)[0]) == 2


def _lifted(form: Systematic, small: Field, large: Field) -> Systematic:
    """The span of the same rows over a larger field."""
    field = arithmetic_of(large)
    table = np.array(embedding(small, large), field.dtype)
    return Systematic(field, form.pivots, form.others, table[form.checks])


def _remembered(code: Subspace, form: Systematic) -> Iterator[Design]:
    if (checks := code.grs_checks()) is None:
        return
    locators, multipliers, count = checks
    if len(set(locators.symbols)) < code.length:
        return
    large = as_field(locators.alphabet, "A GRS code")
    dual = _lifted(form, code.alphabet, large).dual()
    points, row = to_array([locators.symbols, multipliers.symbols], code.length, large.order)
    for _ in range(count):
        if dual.syndrome(row).any():
            return
        row = dual.field.multiply(row, points)
    argument = f"the {count} rows of a GRS matrix over {large} check it (the alternant bound)"
    yield Design(count + 1, argument, (locators, multipliers))


def _runs_of_zeros(small: Field, form: Systematic) -> Iterator[Design]:
    """The code as a cyclic one, as a shortened one, and as an extended one."""
    n, q = form.length, small.order
    primitive = next(q**m - 1 for m in range(1, n + 2) if q**m > n)
    for order in dict.fromkeys((n, primitive, n - 1)):
        if order < 3 or gcd(order, q) > 1:
            continue
        try:
            large = as_field(root_of_unity(order, q).alphabet, "A root of unity")
        except LimitExceeded:
            continue
        if design := _longest_run(small, large, form, order):
            yield design


def _longest_run(small: Field, large: Field, form: Systematic, order: int) -> Design | None:
    """Position j has the locator b^j, for b of this order. A position past those has 0."""
    n, lifted = form.length, _lifted(form, small, large)
    field, dual, turning = lifted.field, lifted.dual(), min(form.length, order)
    powers = np.array(large.powers[:: (large.order - 1) // order], field.dtype)

    def row(exponent: int) -> Array:
        last = np.full(n - turning, exponent == 0, field.dtype)
        return np.concatenate((powers[np.arange(turning) * exponent % order], last))

    cosets = cyclotomic_cosets(small.order, order)
    # One word rules out nearly all the exponents, at little cost.
    word = lifted.encode(np.ones(form.dimension, field.dtype))
    values = field.combine(word, np.stack([row(coset[0]) for coset in cosets], axis=1))
    likely = (coset for coset, value in zip(cosets, values, strict=True) if not value)
    zeros = {i for coset in likely if not dual.syndrome(row(coset[0])).any() for i in coset}

    def length(first: int, step: int) -> int:
        return next((i for i in range(order) if (first + i * step) % order not in zeros), order)

    # A locator 0 counts only in the first row, so a run with one starts at the exponent 0.
    steps = [coset[0] for coset in cosets if gcd(coset[0], order) == 1]
    starts = ((first, step) for step in steps for first in sorted(zeros))
    runs = [
        (length(first, step), first, step)
        for first, step in starts
        if (first == 0 if order < n else (first - step) % order not in zeros)
    ]
    if not runs:
        return None
    count, first, step = max(runs, key=lambda run: run[0])
    locators, multipliers = (Word(large, tuple(row(e).tolist())) for e in (step, first))
    argument = f"its words share {count} consecutive zeros in {large} (the BCH bound)"
    return Design(count + 1, argument, (locators, multipliers), order if order <= n else 0)
