"""Terms for equality, lists and sets."""

from __future__ import annotations

import operator
from collections.abc import Callable, Container

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.checkers.vocabulary.values import Sorted, Value
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.fields import Element, mismatch
from codelemma._core.objects.algebra.formal import Formal
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, interval, listed, size_of
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes import spaces
from codelemma._core.objects.codes.code import Code

term = Glossary("Equality, lists and sets")

_EXACT = frozenset({int, Element, Word, Polynomial})  # two of these are equal only if `==` says so


def _irrational(value: object) -> bool:
    return isinstance(value, Formal) or hasattr(value, "is_Rational")


def _equal(x: Sorted, y: Sorted) -> bool:
    """Equality by value, which for irrational numbers is more than equality of form."""
    if x == y:
        return True
    if type(x) in _EXACT and type(y) in _EXACT:
        return False
    if isinstance(x, tuple):
        return isinstance(y, tuple) and len(x) == len(y) and all(map(_equal, x, y))
    if not (_irrational(x) or _irrational(y)):
        return False
    difference = y - x if isinstance(y, Formal) else x - y
    return not isinstance(difference, Formal) and not numbers.sign(difference)


def _is_constant(f: Polynomial, value: Element | int) -> bool:
    return not f - value


def _negation(test: Callable[..., bool]) -> Callable[..., bool]:
    return lambda x, y: not test(x, y)


_EQUALITIES: dict[str, Callable[..., bool]] = {
    "x, y: Rat": operator.eq,
    "x, y: T": _equal,
    "x, y: Set(T)": operator.eq,
    "x: Element, y: Int": lambda x, y: x.value == x.alphabet.symbol(y),
    "x: Int, y: Element": lambda x, y: y.value == y.alphabet.symbol(x),
    "x: Polynomial, y: Int": _is_constant,
    "x: Polynomial, y: Element": _is_constant,
    "x: Int, y: Polynomial": lambda x, y: _is_constant(y, x),
    "x: Element, y: Polynomial": lambda x, y: _is_constant(y, x),
}
_NAMES_A_SYMBOL = (
    "y = 0 or y = 1 or -alphabet_size(x) < y < alphabet_size(x)"
    " or is_prime(alphabet_size(x)) or not is_field(alphabet(x))"
)
_DOMAINS = dict.fromkeys(("x: Element, y: Int", "x: Polynomial, y: Int"), _NAMES_A_SYMBOL)
for _parameters, _test in _EQUALITIES.items():
    _domain = _DOMAINS.get(_parameters)
    term(f"=({_parameters}): Bool", "Equality.", domain=_domain)(_test)
    term(f"!=({_parameters}): Bool", "Inequality.", domain=_domain)(_negation(_test))


def _holds_irrational(value: object) -> bool:
    return any(map(_holds_irrational, value)) if isinstance(value, tuple) else _irrational(value)


def _belongs(member: Value, collection: Container[Value]) -> bool:
    if isinstance(collection, tuple):
        return any(_equal(member, item) for item in collection)
    if _holds_irrational(member):  # a set looks a member up by its form
        return any(_equal(member, item) for item in listed(collection))
    return member in collection


@term("in(w: Word, C: Code): Bool", "Membership. Both are over one alphabet: see `embed`.")
def _is_codeword(word: Word, code: Code) -> bool:
    if word.alphabet is not code.alphabet:
        raise mismatch(word.alphabet, code.alphabet)
    return word in code


term("in(x: T, S: Collection(T)): Bool", "Membership.")(_belongs)
term("..(a, b: Int): Set(Int)", "The integers from a to b, both included.", domain="true")(interval)
term("..(a, b: Real): Set(Int)", "The integers between a and b, whole or not.", domain="true")(
    lambda a, b: interval(-numbers.floor(-a), numbers.floor(b))
)
term(
    "size(S: Collection(T)): Int",
    "The number of members of a code, alphabet, set or list.",
    latex=r"\left|#1\right|",
    domain="true",
)(size_of)
term("length(L: List(T)): Int", "The number of entries.", domain="true")(len)


def entry(items: Sorted, position: int) -> Sorted:
    if not 1 <= position <= len(items):
        raise Undefined(f"There is no position {brief(position)} among 1 to {len(items)}.")
    return items[position - 1]


@term("concat(L, K: List(T)): List(T)", "One list after the other.", domain="true")
def _concat(first: tuple[Value, ...], second: tuple[Value, ...]) -> tuple[Value, ...]:
    require("listing", len(first) + len(second), "This list")
    return first + second


term("at(L: List(T), i: Int): T", "L[i], counted from 1.", domain="1 <= i <= length(L)")(entry)
term("set(S: Collection(T)): Set(T)", "The members, as a set.", domain="true")(FiniteSet.of)
term("list(S: Collection(T)): List(T)", "The members, in their fixed order.", domain="true")(listed)
term("union(S, R: Set(T)): Set(T)", "The members of either.", latex=r"#1 \cup #2", domain="true")(
    lambda first, second: FiniteSet.of(listed(first) + listed(second))
)
term(
    "intersection(S, R: Set(T)): Set(T)",
    "The members of both.",
    latex=r"#1 \cap #2",
    domain="true",
    definition="{x for x in S if x in R}",
)(lambda first, second: FiniteSet.of(filter(second.has, listed(first))))
term(
    "difference(S, R: Set(T)): Set(T)",
    "The members of S that are not in R.",
    latex=r"#1 \setminus #2",
    domain="true",
    definition="{x for x in S if x not in R}",
)(lambda first, second: FiniteSet.of(x for x in listed(first) if x not in second))
term(
    "is_subset(S, R: Set(T)): Bool",
    "Every member of S is in R.",
    latex=r"#1 \subseteq #2",
    domain="true",
    definition="all(x in R for x in S)",
)(lambda first, second: first.size <= second.size and all(map(second.has, listed(first))))
term("subsets(S: Collection(T)): Set(Set(T))", "All subsets.", domain="true")(spaces.subsets)
term("subsets(S: Collection(T), k: Int): Set(Set(T))", "The subsets of size k.", domain="true")(
    spaces.subsets
)
term(
    "lists(S: Collection(T), n: Nat): Set(List(T))",
    "The lists of n members of S.",
    domain="true",
)(spaces.lists)
term(
    "permutations(n: Nat): Set(Permutation)",
    "The permutations of 1..n.",
    latex="S_{#1}",
    domain="true",
)(spaces.permutations)
term("degree(s: Permutation): Int", "The n for which s permutes 1..n.", domain="true")(
    lambda s: s.degree
)
term("of(s: Permutation, i: Int): Int", "s(i).", domain="1 <= i <= degree(s)")(lambda s, i: s(i))
