"""The main theorems of the course, and what each says of one code in a line or two."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from codelemma._core.objects.algebra.integers import counted
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.reports.kinds import code_maths
from codelemma._core.reports.kinds.code_facts import Bounds, CodeFacts
from codelemma._core.reports.kinds.code_maths import LINE, abridged_sum, equal_to, power, size_tex
from codelemma._core.reports.kinds.report_data import Checked

# Text with its formulas between dollar signs. In a list, a displayed formula follows it.
Comment = str | list[str]


@dataclass(frozen=True)
class Need:
    """What a theorem asks of a code, and what to say of a code that lacks it."""

    is_met: Callable[[CodeInfo], object]
    otherwise: str = ""


_DISTANCE = Need(lambda code: code.size > 1, "A code with one word has no minimum distance.")
_LINEAR = Need(lambda code: code.linear, "The theorem is about linear codes, and this is not one.")
_CYCLIC = Need(lambda code: code.cyclic, "The theorem is about cyclic codes, and this is not one.")
_BINARY = Need(lambda code: code.q == 2, "The theorem is about binary codes, and this is not one.")
_NOT_BINARY = Need(lambda code: code.q > 2)
_ODD = Need(lambda code: (code.d or 0) % 2, "The theorem is about codes of odd distance.")
_CHECKS = Need(lambda code: code.k != code.n, "The code is the whole space, so it has no checks.")


@dataclass(frozen=True)
class MainTheorem:
    heading: str
    comment: Callable[[CodeFacts], Comment]
    needs: Sequence[Need]

    def unmet(self, code: CodeInfo) -> Need | None:
        return next((need for need in self.needs if not need.is_met(code)), None)

    def has_numbers(self, facts: CodeFacts) -> bool:
        """Whether the code meets its needs, and all that its comment quotes was computed."""
        return not self.unmet(facts.info) and bool(facts.bounds or _DISTANCE not in self.needs)


def _measured(facts: CodeFacts) -> tuple[CodeInfo, int, Bounds]:
    assert facts.info.d is not None and facts.bounds is not None
    return facts.info, facts.info.d, facts.bounds


def errors(count: int) -> str:
    return counted(count, "error") if count else "no errors"


def _correction(facts: CodeFacts) -> Comment:
    _, d, _ = _measured(facts)
    t = (d - 1) // 2
    return (
        r"A code of minimum distance $d$ corrects $t = \lfloor (d - 1)/2 \rfloor$ errors. "
        f"Here $d = {d}$, so $t = {t}$: some pattern of {errors(t + 1)} is not corrected."
    )


def _detection(facts: CodeFacts) -> Comment:
    _, d, _ = _measured(facts)
    return (
        f"A code of minimum distance $d$ detects $d - 1$ errors. This one detects {errors(d - 1)}, "
        f"but {errors(d)} can turn one codeword into another."
    )


def _singleton(facts: CodeFacts) -> Comment:
    code, d, _ = _measured(facts)
    size, bound = size_tex(code), power(code.q, code.n - d + 1)
    opening = r"Every code has $M \le q^{n - d + 1}$. Here "
    if code.mds:
        return opening + f"both sides are ${size}$, so the code is MDS: maximum distance separable."
    return opening + f"${size} < {bound}$, so the code is not MDS (maximum distance separable)."


def _hamming(facts: CodeFacts) -> Comment:
    code, d, bounds = _measured(facts)
    sphere = equal_to(bounds.sphere)
    product = rf"{size_tex(code)} \cdot {bounds.sphere if sphere[0] == '=' else 'V'}"
    space = power(code.q, code.n)
    opening = (
        f"The spheres of radius $t = {(d - 1) // 2}$ about the codewords are disjoint, and each "
        rf"has $V {sphere}$ word{'s' * (bounds.sphere > 1)}, so $M V \le q^n$. Here "
    )
    if code.perfect:
        return opening + f"${product} = {space}$. This is equality: the code is perfect."
    thousandths = 1000 * code.size * bounds.sphere // code.q**code.n
    share = f"about {thousandths / 10:g}%" if thousandths else "less than 0.1%"
    return opening + f"${product} < {space}$: they fill {share} of the space, so it is not perfect."


def _plotkin_bound(facts: CodeFacts, condition: str, longest: int, bound: str) -> str:
    code, d, bounds = _measured(facts)
    opening = rf"{condition} has $M \le {bound}$. "
    if bounds.plotkin is None:
        return opening + f"For $d = {d}$ that needs a length of at most {longest}, not {code.n}."
    if bounds.plotkin == code.size:
        return opening + f"Here both sides are {code.size}, so no such code has more words."
    return opening + f"Here ${code.size} < {bounds.plotkin}$, so the code does not meet the bound."


def _plotkin(facts: CodeFacts) -> Comment:
    _, d, _ = _measured(facts)
    parity, twice, top = ("odd", "2d + 1", "(d + 1)") if d % 2 else ("even", "2d", "d")
    condition = f"A binary code with $d$ {parity} and $n < {twice}$"
    bound = rf"2 \lfloor {top}/({twice} - n) \rfloor"
    return _plotkin_bound(facts, condition, 2 * d + d % 2 - 1, bound)


def _plotkin_q_ary(facts: CodeFacts) -> Comment:
    code, d, _ = _measured(facts)
    longest, bound = (code.q * d - 1) // (code.q - 1), r"\lfloor qd/(qd - (q - 1)n) \rfloor"
    return _plotkin_bound(facts, "A code with $(q - 1)n < qd$", longest, bound)


def _griesmer(facts: CodeFacts) -> Comment:
    code, _, bounds = _measured(facts)
    least, terms = sum(bounds.griesmer), bounds.griesmer
    shown = [*terms[:4], r"\cdots", terms[-1]] if terms[6:] else terms
    total = f"{' + '.join(map(str, shown))} = {least}" if terms[1:] else least
    opening = (
        r"A linear code has $n \ge d + \lceil d/q \rceil + \cdots + \lceil d/q^{k - 1} \rceil$. "
        f"Here the sum is ${total}$"
    )
    if least == code.n:
        return opening + ", so no linear code of this dimension and distance is shorter."
    return opening + f", and the code is longer than that by {code.n - least}."


def _gilbert_varshamov(facts: CodeFacts) -> Comment:
    code, d, bounds = _measured(facts)
    assert code.k is not None
    promised, limit = bounds.promised_dimension, power(code.q, code.n - code.k)
    opening = (
        "A linear code of length $n$, dimension $k$ and distance at least $d$ exists if the sum "
        r"$S = \sum_{i = 0}^{d - 2} \binom{n - 1}{i} (q - 1)^i$ is less than $q^{n - k}$. "
        f"Here $S {equal_to(bounds.varshamov)}"
    )
    if promised < code.k:
        return opening + (
            rf" \ge {limit}$. At length {code.n} and distance {d} the bound promises only "
            f"dimension {promised}, and this code does better."
        )
    more = f" It even promises dimension {promised}." if promised > code.k else ""
    return opening + f" < {limit}$, so the bound promises a code as good as this one.{more}"


def _least_weight(facts: CodeFacts) -> Comment:
    code, d, _ = _measured(facts)
    count = ""
    if code.weights:
        count = f", and their number is $A_{{{d}}} {equal_to(code.weights[d])}$"
    return (
        "The minimum distance of a linear code is the least weight of a non-zero codeword. "
        f"Here the lightest have weight {d}{count}."
    )


def _dual(facts: CodeFacts) -> Comment:
    code, weights = facts.info, facts.dual_weights or ()
    assert code.k is not None
    distance = [weight for weight, count in enumerate(weights) if weight and count][:1]
    numbers = ", ".join(map(str, (code.n, code.n - code.k, *distance)))
    found = "the code is its own dual" if code.self_dual else f"its parameters are $[{numbers}]$"
    return f"The dual of an $[n, k]$ code is an $[n, n - k]$ code. Here {found}."


def _macwilliams(facts: CodeFacts) -> Comment:
    code, dual = facts.info, facts.dual_weights
    identity = (
        "The weights of a linear code settle those of its dual: "
        r"$W_{C^{\perp}}(x, y) = W_C(y - x, y + (q - 1)x)/q^k$."
    )
    if not (code.weights and dual):
        return identity
    second = f"(y + {code.q - 1 if code.q > 2 else ''}x)"
    left = abridged_sum(code_maths.enumerator_terms(code.weights, "(y - x)", second), LINE - 6)
    right = abridged_sum(code_maths.enumerator_terms(dual), LINE - 6)
    left = rf"\frac{{1}}{{{size_tex(code)}}} \left[{left}\right]" if code.k else left
    return [f"{identity} For this code, the right side is", f"{left} = {right}."]


def _cosets(facts: CodeFacts) -> Comment:
    code = facts.info
    assert code.k is not None
    count = power(code.q, code.n - code.k)
    opening = (
        f"A linear code has $q^{{n - k}}$ cosets, one for each syndrome. Here that is ${count}$."
    )
    if not 1 < len(counts := facts.leader_weights or ()) <= 12:
        return opening
    *others, last = (f"{count} of weight {weight}" for weight, count in enumerate(counts))
    return f"{opening} Their leaders are {', '.join(others)} and {last}."


def _cyclic(facts: CodeFacts) -> Comment:
    opening = "A cyclic code is made of the multiples of a polynomial $g$ of degree $n - k$."
    if facts.cyclic_form is None or facts.cyclic_form.generator is None:
        return opening
    generator = code_maths.polynomial_tex(facts.cyclic_form.generator, 4 * LINE)
    return [f"{opening} Here", f"g(x) = {generator}."]


def _parity_bit(facts: CodeFacts) -> Comment:
    code, d, _ = _measured(facts)
    return (
        "A parity bit raises an odd minimum distance by 1. Here the extended code has parameters "
        f"$[{code.n + 1}, {code.k}, {d + 1}]$."
    )


# By their names in the library, in the order of a dossier.
MAIN_THEOREMS = {
    "exact_detection": MainTheorem("Detecting errors", _detection, [_DISTANCE]),
    "exact_correction": MainTheorem("Correcting errors", _correction, [_DISTANCE]),
    "singleton": MainTheorem("Singleton bound", _singleton, [_DISTANCE]),
    "hamming_bound": MainTheorem("Hamming bound", _hamming, [_DISTANCE]),
    "plotkin": MainTheorem("Plotkin bound", _plotkin, [_DISTANCE, _BINARY]),
    "plotkin_q_ary": MainTheorem("Plotkin bound", _plotkin_q_ary, [_DISTANCE, _NOT_BINARY]),
    "griesmer_bound": MainTheorem("Griesmer bound", _griesmer, [_DISTANCE, _LINEAR]),
    "gilbert_varshamov": MainTheorem(
        "Gilbert–Varshamov bound", _gilbert_varshamov, [_DISTANCE, _LINEAR, _CHECKS]
    ),
    "min_distance_is_min_weight": MainTheorem("Least weight", _least_weight, [_DISTANCE, _LINEAR]),
    "dual_dimension": MainTheorem("The dual code", _dual, [_LINEAR]),
    "macwilliams": MainTheorem("MacWilliams identity", _macwilliams, [_LINEAR]),
    "coset_count": MainTheorem("Cosets", _cosets, [_LINEAR]),
    "cyclic_dimension": MainTheorem("Generator polynomial", _cyclic, [_LINEAR, _CYCLIC]),
    "linear_parity_bit": MainTheorem(
        "Parity bit", _parity_bit, [_DISTANCE, _LINEAR, _BINARY, _ODD]
    ),
}


def comment_on(checked: Checked, facts: CodeFacts) -> Comment | None:
    """None unless it is a main theorem, and came out as its comment will say."""
    result = checked.result
    theorem = MAIN_THEOREMS.get(result.name) if checked.in_library else None
    if theorem is None or result.steps or not result.as_expected or not result.evidence.complete:
        return None
    if need := theorem.unmet(facts.info):
        return need.otherwise if need.otherwise and result.verdict == "inapplicable" else None
    return theorem.comment(facts) if theorem.has_numbers(facts) else None
