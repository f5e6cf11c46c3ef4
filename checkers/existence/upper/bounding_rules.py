"""The steps of an argument that a code cannot exist.

Each rule applies one statement of the library to numbers. It checks a step and returns the
sentence that reports it, so what is printed is what was checked. Mathematics stands between
dollar signs. Throughout, a code "of distance d" has minimum distance at least d.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import floor
from types import MappingProxyType

from codelemma._core.checkers.existence.upper import classical_bounds
from codelemma._core.objects.algebra.fields import is_prime_power


class Invalid(Exception):
    """A step of a certificate does not follow. The message says why."""


@dataclass(frozen=True, eq=False, slots=True)
class Step:
    """With `size`: A(q, n, d) <= size. With `k`: there is no linear [n, k, d] code."""

    rule: str
    n: int
    d: int
    k: int | None = None
    size: int | None = None
    premises: tuple[Step, ...] = ()
    values: tuple[Fraction, ...] = ()  # the radius of Elias, or the multipliers of Delsarte

    def denies(self, n: int, k: int, d: int | None) -> bool:
        return (self.n, self.k, self.d) == (n, k, d)


@dataclass(frozen=True, slots=True)
class Rule:
    theorem: str  # its name in the library
    check: Callable[[int, Step], str]
    linear: bool = False
    premises: int | None = 0  # None for any number
    values: int | None = 0


def check_step(q: int, step: Step) -> str:
    """The sentence for a step, given its premises. Raises Invalid if it does not follow."""
    _need(step.rule in RULES, "there is no rule of this name")
    rule = RULES[step.rule]
    _need(step.n >= 0 and step.d >= 1, "it needs n >= 0 and d >= 1")
    if rule.linear:
        _need(step.size is None and (step.k or 0) >= 1, "it needs k >= 1, and no size")
        _need(is_prime_power(q), f"there is no field of {q} elements")
    else:
        _need(step.k is None and step.size is not None, "it needs a size, and no k")
    _need(rule.premises in (None, len(step.premises)), f"it takes {rule.premises} earlier steps")
    _need(rule.values in (None, len(step.values)), f"it takes {rule.values} values")
    return rule.check(q, step)


def _need(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Invalid(otherwise)


def _bound(q: int, step: Step, bound: int | None, formula: str = "") -> str:
    _need(bound is not None, f"it does not apply to q = {q}, n = {step.n}, d = {step.d}")
    _need(bound == step.size, f"it gives the size {bound}, not {step.size}")
    return rf"$A_{{{q}}}({step.n}, {step.d}) \le {formula}{' = ' if formula else ''}{bound}$"


def _code(q: int, step: Step) -> str:
    return f"$[{step.n}, {step.k}, {step.d}]_{{{q}}}$ code"


def _size_from(step: Step, n: int, d: int) -> int:
    (premise,) = step.premises
    if premise.size is None or (premise.n, premise.d) != (n, d):
        raise Invalid(f"it needs a bound on the size for n = {n}, d = {d}")
    return premise.size


def _leads_to(q: int, step: Step, premise: Step, n: int, k: int, d: int | None) -> str:
    _need(premise.denies(n, k, d), f"it needs a step that rules out [{n}, {k}, {d}]")
    absent = f"{article(premise.n)} {_code(q, premise)}"
    return f"{absent}, which does not exist. So there is no {_code(q, step)}."


def _places(step: Step) -> int:
    """How much shorter the code of its one premise is."""
    _need(step.premises[0].n < step.n, "it needs a shorter code")
    return step.n - step.premises[0].n


def _floor(top: object, bottom: object) -> str:
    return rf"\lfloor {top} / {bottom} \rfloor"


def _listed(items: Iterable[object]) -> str:
    return ", ".join(f"${item}$" for item in items)


# Bounds on the size of any code.


def _too_short(q: int, step: Step) -> str:
    bound = _bound(q, step, 1 if step.d > step.n else None)
    return f"Two words of length ${step.n}$ cannot differ in ${step.d}$ places, so {bound}."


def _singleton(q: int, step: Step) -> str:
    size = classical_bounds.singleton(q, step.n, step.d)
    return f"By the Singleton bound, {_bound(q, step, size, f'{q}^{{{step.n - step.d + 1}}}')}."


def _hamming(q: int, step: Step) -> str:
    radius = (step.d - 1) // 2
    formula = _floor(f"{q}^{{{step.n}}}", classical_bounds.ball(q, step.n, radius))
    bound = _bound(q, step, classical_bounds.hamming(q, step.n, step.d), formula)
    return f"By the Hamming bound, with balls of radius ${radius}$, {bound}."


def _plotkin(q: int, step: Step) -> str:
    formula = "2 " + _floor(step.d, 2 * step.d - step.n)
    value = classical_bounds.plotkin(q, step.n, step.d)
    return f"By the Plotkin bound, {_bound(q, step, value, formula)}."


def _plotkin_q_ary(q: int, step: Step) -> str:
    formula = _floor(q * step.d, q * step.d - (q - 1) * step.n)
    bound = _bound(q, step, classical_bounds.plotkin_q_ary(q, step.n, step.d), formula)
    return f"By the Plotkin bound for any alphabet, {bound}."


def _johnson(q: int, step: Step) -> str:
    bound = _bound(q, step, classical_bounds.johnson(q, step.n, step.d))
    volume = classical_bounds.johnson_volume(step.n, step.d // 2)
    return (
        f"By the Johnson bound, each codeword accounts for at least ${volume}$ of the "
        f"$2^{{{step.n}}}$ words, so {bound}."
    )


def _elias(q: int, step: Step) -> str:
    (radius,) = step.values
    _need(radius.denominator == 1, "the radius must be a whole number")
    bound = _bound(q, step, classical_bounds.elias(q, step.n, step.d, int(radius)))
    return f"By the Elias bound, with balls of radius ${radius}$, {bound}."


def _size_parity(q: int, step: Step) -> str:
    size = _size_from(step, step.n + 1, step.d + 1)
    bound = _bound(q, step, size if q == 2 and step.d % 2 else None)
    return f"A parity bit raises the odd distance ${step.d}$ by one, so {bound}."


def _size_puncture(q: int, step: Step) -> str:
    places = _places(step)
    bound = _bound(q, step, _size_from(step, step.n - places, step.d - places))
    deleted = counted(places, "place")
    return f"Deleting {deleted} leaves the words at least ${step.d - places}$ apart, so {bound}."


def _size_shorten(q: int, step: Step) -> str:
    places = _places(step)
    size = _size_from(step, step.n - places, step.d)
    bound = _bound(q, step, q**places * size, rf"{q}^{{{places}}} \cdot {size}")
    return f"Sorting the words by their last {counted(places, 'symbol')} gives {bound}."


def article(n: int) -> str:
    """The article before parameters that begin with n: an [8, 4] code, a [7, 4] code."""
    return "an" if n in (11, 18) or str(n)[0] == "8" else "a"


def counted(count: int, noun: str) -> str:
    return f"${count}$ {noun}{'' if count == 1 else 's'}"


def _combination(q: int, step: Step, weights: Iterable[int], free_to: int) -> tuple[Fraction, str]:
    """F(0) for F = sum of y_j K_j, once the signs of the y_j and of F have been checked."""
    _need(1 <= len(step.values) <= step.n + 1, f"it takes 1 to {step.n + 1} multipliers")
    used = [(j, y) for j, y in enumerate(step.values) if y]
    for j, y in used:
        _need(j <= free_to or y > 0, f"the multiplier y_{j} is negative")
    for i in weights:
        value = classical_bounds.combination(q, step.n, step.values, i)
        _need(value <= 0, f"the polynomial is positive at {i}")
    return classical_bounds.combination(q, step.n, step.values, 0), (
        rf"Let $F = \sum y_{{j}} K_{{j}}$, for the Krawtchouk polynomials of length ${step.n}$, "
        f"with {_listed(f'y_{{{j}}} = {y}' for j, y in used)} and no other terms. "
    )


def _made_even(weights: range) -> str:
    if weights.step == 1:
        return ""
    return "Replacing one place by a parity bit, we may take all distances to be even. "


def _delsarte(q: int, step: Step) -> str:
    weights = classical_bounds.possible_weights(q, step.n, step.d)
    at_zero, polynomial = _combination(q, step, weights, free_to=0)
    _need(step.values[0] == 1, "the multiplier y_0 must be 1")
    bound = _bound(q, step, floor(at_zero), r"\lfloor F(0) \rfloor")
    return (
        rf"{_made_even(weights)}{polynomial}Then $F(i) \le 0$ at each possible distance from "
        f"${step.d}$ to ${step.n}$, so by Delsarte's bound {bound}."
    )


# Linear codes that do not exist.


def _too_many_words(q: int, step: Step) -> str:
    size, words = _size_from(step, step.n, step.d), q ** (step.k or 0)
    _need(words > size, f"{words} words are not more than {size}")
    return f"Any {_code(q, step)} would have ${words} > {size}$ words, so there is none."


def _griesmer(q: int, step: Step) -> str:
    terms = classical_bounds.griesmer_terms(q, step.k or 0, step.d)
    _need(sum(terms) > step.n, f"it asks only for length {sum(terms)}")
    shown = " + ".join(map(str, terms if len(terms) <= 10 else [*terms[:8], r"\dots", terms[-1]]))
    return (
        f"By the Griesmer bound, dimension ${step.k}$ and distance ${step.d}$ need length at "
        f"least ${shown} = {sum(terms)}$. So there is no {_code(q, step)}."
    )


def _parity(q: int, step: Step) -> str:
    _need(q == 2 and step.d % 2 == 1, "it needs a binary code of odd distance")
    result = _leads_to(q, step, step.premises[0], step.n + 1, step.k or 0, step.d + 1)
    return f"Adding a parity bit would give {result}"


def _puncture(q: int, step: Step) -> str:
    places = _places(step)
    result = _leads_to(q, step, step.premises[0], step.n - places, step.k or 0, step.d - places)
    return f"Deleting {counted(places, 'place')} would give {result}"


def _shorten(q: int, step: Step) -> str:
    places = _places(step)
    result = _leads_to(q, step, step.premises[0], step.n - places, (step.k or 0) - places, step.d)
    return f"Shortening in {counted(places, 'place')} would give {result}"


def _residual(q: int, step: Step) -> str:
    left = classical_bounds.residual_distance(q, step.d, step.d)
    result = _leads_to(q, step, step.premises[0], step.n - step.d, (step.k or 0) - 1, left)
    return f"The residual code of a lightest word, padded with zeros if need be, would be {result}"


def _dual_distance(q: int, step: Step) -> str:
    dual, shorter = step.premises
    k, weight = step.k or 0, dual.d - 1
    _need(dual.denies(step.n, step.n - k, dual.d), f"it needs a step on [{step.n}, {step.n - k}]")
    result = _leads_to(q, step, shorter, step.n - weight, k - weight + 1, step.d)
    return (
        f"There is no {_code(q, dual)}, so the dual would have a word of weight at most "
        f"${weight}$. Shortening on ${weight}$ places that hold it would give {result}"
    )


def _weight_programme(q: int, step: Step) -> str:
    n, k, d = step.n, step.k or 0, step.d
    absent, dual_gap = [], 0
    for premise in step.premises:
        places = n - premise.n
        if places >= 1 and premise.denies(premise.n, k - places + 1, d):
            dual_gap = max(dual_gap, places)
        else:
            left = classical_bounds.residual_distance(q, d, places)
            _leads_to(q, step, premise, premise.n, k - 1, left)
            absent.append(places)
    weights = classical_bounds.possible_weights(q, n, d)
    at_zero, polynomial = _combination(q, step, set(weights) - set(absent), free_to=dual_gap)
    least = q**k * step.values[0]
    _need(at_zero < least, f"F(0) = {at_zero} is not below q^k y_0 = {least}")
    sentences = [f"Take any {_code(q, step)}. ", _made_even(weights)]
    if absent:
        sentences.append(f"No word has weight {_listed(absent)}, for want of a residual code. ")
    if dual_gap:
        sentences.append(
            f"The dual has no word of weight $1$ to ${dual_gap}$, for want of a shortened code. "
        )
    return (
        rf"{''.join(sentences)}{polynomial}Then $F(i) \le 0$ at each weight that a non-zero word "
        rf"can have, so the MacWilliams identities give $F(0) \ge {q}^{{{k}}} y_{{0}} = {least}$. "
        f"But $F(0) = {at_zero}$, so there is no such code."
    )


RULES: Mapping[str, Rule] = MappingProxyType(
    {
        "too_short": Rule("distance_beyond_length", _too_short),
        "singleton": Rule("singleton", _singleton),
        "hamming": Rule("hamming_bound", _hamming),
        "plotkin": Rule("plotkin", _plotkin),
        "plotkin_q_ary": Rule("plotkin_q_ary", _plotkin_q_ary),
        "johnson": Rule("johnson_bound", _johnson),
        "elias": Rule("elias_bound", _elias, values=1),
        "size_parity": Rule("parity_bit_bound", _size_parity, premises=1),
        "size_puncture": Rule("puncturing_bound", _size_puncture, premises=1),
        "size_shorten": Rule("shortening_bound", _size_shorten, premises=1),
        "delsarte": Rule("delsarte_bound", _delsarte, values=None),
        "too_many_words": Rule("linear_code_size_bound", _too_many_words, linear=True, premises=1),
        "griesmer": Rule("griesmer_bound", _griesmer, linear=True),
        "parity": Rule("linear_parity_bit", _parity, linear=True, premises=1),
        "puncture": Rule("propagation_punctured", _puncture, linear=True, premises=1),
        "shorten": Rule("propagation_shortened", _shorten, linear=True, premises=1),
        "residual": Rule("residual_code", _residual, linear=True, premises=1),
        "dual_distance": Rule("dual_distance_shortening", _dual_distance, linear=True, premises=2),
        "weight_programme": Rule(
            "delsarte_linear", _weight_programme, linear=True, premises=None, values=None
        ),
    }
)
