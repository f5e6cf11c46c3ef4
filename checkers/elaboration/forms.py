"""The forms of ordinary notation, and what each means.

Each LaTeX pattern of the vocabulary is one, so that what a report prints can be read. Those that
only people write are listed here. A form applies where its meaning suits the sorts.
"""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Iterator, Mapping
from functools import cache
from itertools import product
from typing import NamedTuple

from codelemma._core.checkers.elaboration.spellings import shape
from codelemma._core.checkers.elaboration.terms import Call, Term
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.checkers.vocabulary.table import vocabulary

# Each line has spellings, joined by ` ; `, and after ` := ` their meaning. A spelling that is on
# two lines has two meanings: where the sorts allow both, it is refused.
_WRITTEN = r"""
d_H(#1, #2) ; dist(#1, #2) := distance(#1, #2)
d_min(#1) ; d_H(#1) ; dmin(#1) ; mindist(#1) := min_distance(#1)
w(#1) ; w_H(#1) ; wt_H(#1) ; ω(#1) := weight(#1)
w(#1) ; w_min(#1) := min_weight(#1)
|#1| := weight(#1)
supp(#1) := support(#1)
len(#1) := length(#1)
\# #1 ; card(#1) := size(#1)
C(#1, #2) := binom(#1, #2)
φ(#1) ; ϕ(#1) ; phi(#1) := euler_phi(#1)
A(#1, #2) := A(2, #1, #2)
B_{#1}(#2, #3) := max(#1^k for k in 0..#2 if k = 0 or best_distance(#1, #2, k) >= #3)
B(#1, #2) := max(2^k for k in 0..#1 if k = 0 or best_distance(2, #1, k) >= #2)
B(#1, #2) ; B_{#2}(#1) ; S(#1, #2) ; S_{#2}(#1) := sphere(#1, #2)
V_{#1}^{#2}(#3) ; Vol_{#1}(#2, #3) := ball(#1, #2, #3)
V(#1, #2) := ball(2, #1, #2)
V(#1, #2) := words(#1, GF(#2))
Ham(#1) := hamming(#1, 2)
Ham_{#2}(#1) := hamming(#1, #2)
RM(#1, #2) ; R(#1, #2) := reed_muller(#1, #2)
G_23 := golay(23)
G_24 := golay(24)
G_11 := golay(11)
G_12 := golay(12)
F_{#1} ; GF_{#1} := GF(#1)
{0, 1}^{#1} := words(#1, 2)
{0, 1, 2}^{#1} := words(#1, 3)
#1^perp := dual(#1)
#1^{⊥⊥} := dual(dual(#1))
#1^t ; #1^tr := transpose(#1)
#1^T ; #1^t := #1 if Word
#1_{#2} := #1[#2]
#1_{#2, #3} := #1[#2, #3]
#1′ := derivative(#1)
⟨#1, #2⟩ := dot(#1, #2)
#1 ∩ #2 := star(#1, #2)
#1 mod #2 := number(#1) mod #2
#1 ⊕ #2 := #1 + #2 if Word
#1 ⊥ #2 ; #1 is orthogonal to #2 := dot(#1, #2) = 0
#1 - #2 := difference(#1, #2)
#1 + #2 := coset(#2, #1)
#1 ∖ {0} ; #1 - {0} := {c for c in #1 if weight(c) > 0}
#1 ∖ {0} ; #1 - {0} := nonzero(#1) if Alphabet
#1 ⊇ #2 ; #1 ⊃ #2 ; #1 contains #2 := is_subset(#2, #1)
#1 ⊂ #2 ; #1 is a subset of #2 ; #1 is a subcode of #2 ; #1 is contained in #2 := is_subset(#1, #2)
#1 ⊊ #2 ; #1 ⊂ #2 ; #2 ⊃ #1 := is_subset(#1, #2) and #1 != #2
#2 ∋ #1 ; #2 contains #1 ; #1 is in #2 ; #1 belongs to #2 ; #1 is a codeword of #2 := #1 in #2
#1 in ℕ := is_natural(#1)
#1 = 0 ; 0 = #1 ; #1 is zero := #1 = ZERO(#1)
#1 != 0 ; 0 != #1 ; #1 is nonzero ; #1 is non-zero := #1 != ZERO(#1)
0 in #1 ; #1 contains 0 ; #1 contains the zero word := zero_word(length(#1), alphabet(#1)) in #1
#1 = {0} := #1 = zero_code(length(#1), alphabet(#1))
#1 != {0} := #1 != zero_code(length(#1), alphabet(#1))
d(#1, 0) := distance(#1, ZERO(#1))
d(0, #1) := distance(ZERO(#1), #1)
#1 = 0_{#2} := #1 = zero_word(#2, alphabet(#1))
#1 != 0_{#2} := #1 != zero_word(#2, alphabet(#1))
#1|_{#2} ; value(#1, #2) := of(#1, #2)
power(#1, #2) := #1^#2
min{#1, #2} ; min({#1, #2}) := min(#1, #2)
max{#1, #2} ; max({#1, #2}) := max(#1, #2)
min{#1, #2, #3} ; min({#1, #2, #3}) ; min(#1, #2, #3) := min(min(#1, #2), #3)
max{#1, #2, #3} ; max({#1, #2, #3}) ; max(#1, #2, #3) := max(max(#1, #2), #3)
#1 if #2 := #2 implies #1
#1 is even ; #1 is an even integer ; #1 is an even number := #1 mod 2 = 0
#1 is odd ; #1 is an odd integer ; #1 is an odd number := #1 mod 2 = 1
#1 is a whole number := is_integer(#1)
#1 is a positive integer := is_integer(#1) and #1 > 0
#1 is a natural number ; #1 is a nonnegative integer := is_integer(#1) and #1 >= 0
#1 is a non-negative integer := is_integer(#1) and #1 >= 0
#1 is an element of #2 ; #1 is a member of #2 := #1 in #2
#1 is constant ; #1 is a constant polynomial := degree_below(#1, 1)
#1 is nonconstant ; #1 is non-constant := not degree_below(#1, 1)
#1 is a root of #2 ; #1 is a zero of #2 := of(#2, #1) = 0
#1 is positive := #1 > 0
#1 is negative := #1 < 0
#1 is nonnegative ; #1 is non-negative := #1 >= 0
#1 is a prime number := is_prime(#1)
#1 is empty := size(#1) = 0
#1 is nonempty ; #1 is non-empty := size(#1) > 0
#1 divides #2 ; #2 is divisible by #1 ; #2 is a multiple of #1 := divides(#1, #2)
#1 is a divisor of #2 ; #1 is a factor of #2 := divides(#1, #2)
#1 equals #2 ; #1 is equal to #2 ; #1 is #2 := #1 = #2
#1 is at least #2 := #1 >= #2
#1 is at most #2 := #1 <= #2
#1 is less than #2 := #1 < #2
#1 is greater than #2 := #1 > #2
#1 is binary := alphabet_size(#1) = 2
#1 is ternary := alphabet_size(#1) = 3
#1 is over #2 := alphabet(#1) = #2
#1 is nonlinear ; #1 is non-linear := not is_linear(#1)
#1 is selfdual := is_self_dual(#1)
#1 is self-orthogonal := is_subset(#1, dual(#1))
#1 is even := all(weight(c) mod 2 = 0 for c in #1)
#1 is doubly-even := all(weight(c) mod 4 = 0 for c in #1)
#1 is maximum distance separable := is_mds(#1)
#1 is equivalent to #2 := equivalent(#1, #2)
#1 is invertible := det(#1) != 0
#1 generates #2 ; #1 is a generator matrix for #2 := is_generator_matrix(#1, #2)
#1 is a check matrix of #2 ; #1 is a parity-check matrix for #2 := is_check_matrix(#1, #2)
#1 is #2-error-correcting ; #1 is a #2-error-correcting code := corrects(#1, #2)
#1 is #2-error-detecting ; #1 is a #2-error-detecting code := detects(#1, #2)
#1 corrects #2 error ; #1 corrects up to #2 errors := corrects(#1, #2)
#1 detects #2 error ; #1 detects up to #2 errors := detects(#1, #2)
#1 has #2 words ; #1 has #2 codewords := size(#1) = #2
#1 has at most #2 words ; #1 has at most #2 codewords := size(#1) <= #2
#1 has at least #2 words ; #1 has at least #2 codewords := size(#1) >= #2
#1 is coprime to #2 := gcd(#1, #2) = 1
#1 is a [#2, #3]_{#4} code := LINEAR and alphabet_size(#1) = #4
#1 is a [#2, #3, #4]_{#5} code := LINEAR and min_distance(#1) = #4 and alphabet_size(#1) = #5
#1 has length #2 over #3 := length(#1) = #2 and alphabet(#1) = #3
#1 is a #2 × #3 matrix := height(#1) = #2 and width(#1) = #3
#1 is a #2 × #3 matrix over #4 := height(#1) = #2 and width(#1) = #3 and alphabet(#1) = #4
"""
# What `has ...` can measure, and what it can say of the measure.
MEASURES = {
    **dict.fromkeys(("minimum distance", "distance"), "min_distance"),
    **{"minimum weight": "min_weight", "covering radius": "covering_radius", "dimension": "dim"},
    **{name: name for name in ("weight", "length", "size", "rank", "degree", "order", "rate")},
}
_PARTS = {
    **{"dual": "dual", "dual code": "dual", "transpose": "transpose", "support": "support"},
    **{"number of codewords": "size", "number of words": "size", "Hamming weight": "weight"},
    "alphabet": "alphabet",
}
_OF_A_MEASURE = {
    **{"{} #2": "= #2", "even {}": "mod 2 = 0", "odd {}": "mod 2 = 1"},
    **{"{} at least #2": ">= #2", "{} at most #2": "<= #2", "{} divisible by #2": "mod #2 = 0"},
    **{"{} less than #2": "< #2", "{} greater than #2": "> #2", "{} equal to #2": "= #2"},
}
_ZEROS = (
    "zero_word(length(#1), alphabet(#1))",
    "zero_matrix(height(#1), width(#1), alphabet(#1))",
)
# These the parser makes itself, and they cannot be typed.
_MADE = {"list #": "list(#1)", "#⁺": "floor(#1) + 1", "#⁻": "ceil(#1) - 1"}


class Form(NamedTuple):
    """`term` is the meaning whose pattern it is. `only` is a sort that its first slot must have."""

    pattern: tree.Expr
    meaning: str
    term: Meaning | None = None
    only: str = ""

    def suits(self, reading: Term, parts: Mapping[str, Term]) -> bool:
        """Overloads may differ in their patterns, and no number stands for an alphabet in one."""
        if self.term and isinstance(reading, Call):
            is_converted = any(
                sorts.conversion(parts[slot_name(i)].sort, wanted) == "alphabet"
                for i, wanted in enumerate(reading.choice.parameters, 1)
            )
            return reading.choice.meaning.latex == self.term.latex and not is_converted
        return not self.only or parts[slot_name(1)].sort.name == self.only


def slot_name(number: int | str) -> str:
    return f"slot{number}"


def is_slot(expr: tree.Expr) -> bool:
    return isinstance(expr, tree.Name) and expr.name[:-1] == slot_name("")


@cache
def with_slots(text: str) -> tree.Expr:
    return parse_expression(re.sub(r"#(\d)", lambda found: f" {slot_name(found[1])}", text))


def _code_parameters() -> Iterator[str]:
    """Lines of the table for `is an [n, k, ≥ d] code over F` and the like."""
    kinds = {
        "[%s]": "is_linear(#1) and length(#1) = #2 and dim",
        "(%s)": "length(#1) = #2 and size",
    }
    sizes = {"#3": "(#1) = #3", "≥ #3": "(#1) >= #3"}
    distances = {
        "": "",
        ", #4": " and min_distance(#1) = #4",
        ", ≥ #4": " and has_distance(#1, #4)",
    }
    alphabets = {"": "", " over #5": " and alphabet(#1) = #5"}
    for kind, size, distance, over in product(kinds, sizes, distances, alphabets):
        meaning = kinds[kind] + sizes[size] + distances[distance] + alphabets[over]
        yield f"#1 is a {kind % f'#2, {size}{distance}'} code{over} := {meaning}"


def _written() -> Iterator[tuple[str, str]]:
    for line in (*_WRITTEN.strip().splitlines(), *_code_parameters()):
        spellings, meaning = line.split(" := ")
        meaning = meaning.replace("LINEAR", "is_linear(#1) and length(#1) = #2 and dim(#1) = #3")
        for spelling in spellings.split(" ; "):
            zeros = (*_ZEROS, "0") if " is " in spelling else _ZEROS
            for zero in zeros if "ZERO" in meaning else [""]:
                yield spelling, meaning.replace("ZERO(#1)", zero)
    for noun, measure in (MEASURES | _PARTS).items():
        yield f"the {noun} of #1", f"{measure}(#1)"
    for noun, measure in MEASURES.items():
        for phrase, test in _OF_A_MEASURE.items():
            if phrase.format(noun) != "distance at least #2":  # which is a term of its own
                yield f"#1 has {phrase.format(noun)}", f"{measure}(#1) {test}"


def printed_form(term: Meaning) -> tree.Expr:
    """The pattern of a term, with brackets round the argument of a name such as `\\dim`."""
    return with_slots(re.sub(r"^(\\(?!sum|prod)\S+) (#\d)$", r"\1(\2)", term.latex or ""))


@cache
def _forms() -> dict[str, list[Form]]:
    found = [
        Form(tree.Apply(name, (tree.Name(slot_name(1)),)), meaning)
        for name, meaning in _MADE.items()
    ]
    for term in (term for named in vocabulary().values() for term in named if term.latex):
        slots = [f"#{i}" for i in range(1, len(term.parameters) + 1)]
        if all(slot in (term.latex or "") for slot in slots):
            found.append(Form(printed_form(term), f"{term.name}({', '.join(slots)})", term))
    for spelling, meaning in _written():
        meaning, only = re.findall(r"(.*?)(?: if ([A-Z]\w+))?$", meaning)[0]
        found.append(Form(with_slots(spelling), meaning, only=only))
    by_name: dict[str, list[Form]] = {}
    for form in found:
        by_name.setdefault(shape(form.pattern)[0], []).append(form)
    return by_name


def phrases() -> list[str]:
    """All that can be said of a value in words."""
    return [name for name in _forms() if re.match("# [a-z]", name)]


@cache
def _defined(name: str, notation: str, count: int) -> Form:
    slots = ", ".join(f"#{i}" for i in range(1, count + 1))
    return Form(with_slots(notation), f"{name}({slots})")


def matching(
    expr: tree.Expr, defines: Iterable[tree.Definition]
) -> Iterator[tuple[Form, dict[str, tree.Expr]]]:
    """Each form that the expression has, with what stands in its slots."""
    defined = (_defined(each.name, each.notation or "", len(each.parameters)) for each in defines)
    for form in (*_forms().get(shape(expr)[0], ()), *defined):
        slots: dict[str, tree.Expr] = {}
        if _matches(form.pattern, expr, slots):
            yield form, slots


def rank(pattern: tree.Expr, variables: Container[str]) -> int:
    """The form that spells out more wins, unless its letter is a variable: `S_i` is an entry."""
    name, parts = shape(pattern)
    if is_slot(pattern):
        return 0
    return -9 if name in variables else 1 + sum(rank(part, variables) for part in parts)


def _matches(pattern: tree.Expr, expr: tree.Expr, slots: dict[str, tree.Expr]) -> bool:
    if isinstance(pattern, tree.Name) and is_slot(pattern):
        return slots.setdefault(pattern.name, expr) == expr
    (name, wanted), (given, parts) = shape(pattern), shape(expr)
    if name != given or len(wanted) != len(parts):
        return False
    return all(_matches(*pair, slots) for pair in zip(wanted, parts, strict=True))
