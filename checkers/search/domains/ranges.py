"""The values of one variable: in order from the smallest, or drawn at random.

The exhaustive search widens every range together, level by level. At level L a word or code lies
in a space of fewer than 2^(L + 1) words, and a small number is at most L.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import count, product
from typing import Generic, NamedTuple, Never, TypeVar, cast

from codelemma._core.checkers.elaboration.construction import fresh
from codelemma._core.checkers.search.domains import random_objects
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.checkers.search.domains.random_objects import Earlier
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.fields import Alphabet, Field, field, is_prime_power
from codelemma._core.objects.algebra.formal import Formal, indeterminate
from codelemma._core.objects.algebra.integers import digits
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.numbers import Rational, Real
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, member_at, size_of
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.channels.channel import Channel, erasure_channel, symmetric_channel
from codelemma._core.objects.codes import spaces
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.families.polynomial.grs import other_builds

Member = TypeVar("Member", covariant=True)
Item = TypeVar("Item")

ENDLESS = cast(int, math.inf)  # as a bound or a size. It is only compared, and never a value
_SHARED_CODES = 2048
_FEW_BUILT = 16
_VAST_BITS = 200
_LARGEST_MARK = 300  # for a length or an alphabet
_USUAL_ORDERS = (2, 2, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9, 11, 16, 25, 27)
_EDGE_NUMBERS = (0, 1, -1, 2, Fraction(1, 2))
_UNDER_A_ROOT: tuple[Real, ...] = (2, 3, Fraction(1, 2), Fraction(1, 5))


class Range(NamedTuple, Generic[Member]):
    """`at` numbers the values from 0, and `within` says how many of them a level takes.

    `size` may be `ENDLESS`. A range is not `whole` if it leaves out values of its variable.
    `draw` is given the earlier values; without it, every value is as likely.
    """

    size: int
    at: Callable[[int], Member]
    within: Callable[[int], int]
    draw: Callable[[Dice, Earlier], Member] | None = None
    whole: bool = True


def _doubling(start: int) -> Callable[[int], int]:
    return lambda level: start << level


def _slowly(level: int) -> int:
    """0, 1, ..., 8, and then a quarter more at each level."""
    return level if level <= 8 else 8 * 5 ** (level - 8) // 4 ** (level - 8)


def members(collection: Value) -> Range[Value]:
    size = size_of(collection)
    at: Callable[[int], Value] = partial(member_at, collection)

    def draw(dice: Dice, earlier: Earlier) -> Value:
        # In a vast collection, such as all subsets, the early members are the ones of modest size.
        is_early = size.bit_length() > _VAST_BITS or (size > 1000 and dice.once_in(4))
        reach = min(size, 2 << dice.below(min(size.bit_length(), _VAST_BITS))) if is_early else size
        return at(dice.below(reach))

    return Range(size, at, _doubling(2), draw)


def builds(codes: Range[Code]) -> Range[Code]:
    """Each code as it comes and as built otherwise. There are always more ways."""
    if codes.size > _FEW_BUILT:
        return codes._replace(whole=False)
    given = [codes.at(index) for index in range(codes.size)]
    return listed([*given, *(other for code in given for other in other_builds(code))], False)


def listed(values: Sequence[Item], whole: bool = True) -> Range[Item]:
    return Range(len(values), values.__getitem__, _doubling(2), whole=whole)


NOTHING: Range[Never] = listed(())


def _span(low: int, high: int) -> int:
    return ENDLESS if ENDLESS in (-low, high) else max(0, high - low + 1)


def _near_earlier(dice: Dice, earlier: Earlier) -> int:
    known = [value for value in earlier if type(value) is int] or [0]
    first, second = dice.pick(known), dice.pick(known)
    return dice.pick((first, first, first - second, first + 1, first - 1, 2 * first, first // 2))


@lru_cache(maxsize=1024)
def integers(low: int, high: int) -> Range[int]:
    """From the one that is nearest to zero, outwards."""
    size, centre = _span(low, high), min(max(0, low), high)
    below, above = _span(low, centre) - 1, _span(centre, high) - 1
    both = min(below, above)

    def at(index: int) -> int:
        if index <= 2 * both:
            return centre + ((index + 1) // 2 if index % 2 else -index // 2)
        return centre + (index - both) * (1 if above > below else -1)

    def draw(dice: Dice, earlier: Earlier) -> int:
        if marked := dice.landmark(low, high):
            return marked
        style = dice.below(6)
        if style == 3 and low <= (near := _near_earlier(dice, earlier)) <= high:
            return near
        if style == 4 and size != ENDLESS:
            return dice.pick((low, high, low + dice.below(size)))
        reach = 2 + dice.scale if style < 5 else 2 ** (dice.scale // 2 + 1)
        return at(dice.below(min(size, reach * (2 if both else 1))))

    return Range(size, at, lambda level: 1 + _slowly(level) + min(both, _slowly(level)), draw)


@lru_cache(maxsize=1024)
def orders(low: int, high: int) -> Range[int]:
    """Sizes of alphabets, and prime powers. A test then drops those that have no field."""

    def draw(dice: Dice, earlier: Earlier) -> int:
        if marked := dice.landmark(low, min(high, _LARGEST_MARK)):
            return marked
        order = dice.pick(_USUAL_ORDERS[: 4 + dice.scale])
        if low <= order <= high and not dice.once_in(12):
            return order
        return low + dice.below(min(_span(low, high), 2 + dice.scale**2 // 4))

    return Range(_span(low, high), low.__add__, lambda level: 2 + _slowly(level), draw)


@lru_cache(maxsize=1024)
def lengths(low: int, high: int, order: int) -> Range[int]:
    """Lengths of words, by the size of their space."""

    def within(level: int) -> int:
        longest = next(n for n in count() if order ** (n + 1) >= 2 << level)
        return max(1, longest + (low == 0))

    def draw(dice: Dice, earlier: Earlier) -> int:
        if marked := dice.landmark(low, min(high, _LARGEST_MARK)):
            return marked
        # A large alphabet would else get only the shortest words.
        longest = 2 + dice.scale // min(order.bit_length() - 1, 1 + dice.below(6))
        if dice.once_in(4) and low <= (near := _near_earlier(dice, earlier)) <= min(high, longest):
            return near
        reach = min(_span(low, high), longest)
        return low + max(dice.below(reach), dice.below(reach))

    return Range(_span(low, high), low.__add__, within, draw)


@lru_cache(maxsize=1024)
def dimensions(low: int, high: int) -> Range[int]:
    def draw(dice: Dice, earlier: Earlier) -> int:
        is_half = "is_self_dual" in dice.assumed or dice.once_in(5)
        return (low + high) // 2 if is_half and dice.below(8) else low + dice.below(high - low + 1)

    return Range(_span(low, high), low.__add__, lambda level: 2 + _slowly(level), draw)


@lru_cache(maxsize=1024)
def sizes(low: int, high: int, order: int) -> Range[int]:
    """Numbers of codewords. Powers of the alphabet's size are drawn often."""

    def draw(dice: Dice, earlier: Earlier) -> int:
        reach = 2 + 2 * dice.scale
        powers: list[int] = [order**k for k in range(reach.bit_length()) if low <= order**k <= high]
        powers = [size for size in powers if size <= 4 * reach]
        if powers and dice.below(2):
            return dice.pick(powers)
        return low + dice.below(min(_span(low, high), reach))

    return Range(_span(low, high), low.__add__, lambda level: 3 + _slowly(level), draw)


@cache
def _of_height(height: int) -> tuple[Rational, ...]:
    """The rationals whose numerator or denominator is this large, and neither larger."""
    if height < 2:
        return (1, -1) if height else (0,)
    coprime = [i for i in range(1, height) if math.gcd(i, height) == 1]
    positive = [x for i in coprime for x in (Fraction(i, height), Fraction(height, i))]
    return tuple(numbers.tidy(sign * x) for sign in (1, -1) for x in positive)


@lru_cache(maxsize=4096)
def _rational(index: int) -> Rational:
    height = 0
    while index >= len(_of_height(height)):
        index, height = index - len(_of_height(height)), height + 1
    return _of_height(height)[index]


def rationals(low: Rational, high: Rational, real: bool) -> Range[Real]:
    """By height. Tests drop those that are out of bounds, but draws aim between the bounds."""

    def draw(dice: Dice, earlier: Earlier) -> Real:
        if real and dice.once_in(40):
            return numbers.power(dice.pick(_UNDER_A_ROOT), Fraction(1, 2))
        parts = dice.pick((1 + dice.below(2 + dice.scale), 10, 100, 1000))
        share = Fraction(dice.below(parts + 1), parts)
        if ENDLESS not in (-low, high):
            return numbers.tidy(low + (high - low) * share)
        far = share * dice.pick((1, 1, 1 + dice.scale, 2 ** (dice.scale // 2)))
        if low == -ENDLESS and high == ENDLESS:
            return numbers.tidy(far * dice.pick((1, 1, -1)))
        return numbers.tidy(high - far if low == -ENDLESS else low + far)

    return Range(ENDLESS, _rational, lambda level: 3 + _slowly(level) ** 2, draw)


def indeterminates(
    name: str, as_identity: bool, texts: set[str], earlier: Earlier
) -> Range[Formal | Real]:
    """The symbol stands for every number only in an identity of polynomials.

    It must be new, too: none that the statement's `texts` can name, or an earlier value holds.
    """
    held = (each for value in earlier if isinstance(value, Formal) for each in value.names)
    symbol = indeterminate(fresh(name, {*texts, *held}))
    return listed([symbol]) if as_identity else listed([symbol, *_EDGE_NUMBERS], whole=False)


@cache
def _moduli(order: int) -> tuple[Field, ...]:
    """The field with its Conway modulus, and with up to three others."""
    usual = field(order)
    p, m = usual.characteristic, usual.degree
    monic = (Polynomial(field(p), (*digits(i, p, m), 1)) for i in range(min(order, 64) * (m > 1)))
    others = [field(order, f.coefficients) for f in monic if f.is_irreducible]
    return (usual, *[each for each in others if each is not usual][:3])


def alphabets(symbols: Alphabet) -> Range[Alphabet]:
    if not is_prime_power(symbols.order) or symbols.order > 256:
        return listed([symbols], whole=False)
    return listed(_moduli(symbols.order), whole=False)


def words(symbols: Alphabet, n: int) -> Range[Word]:
    space = spaces.words(n, symbols)
    return Range(space.size, space.at, _doubling(2), partial(random_objects.word, symbols, n))


def matrices(symbols: Field, height: int, width: int) -> Range[Matrix]:
    space = spaces.matrices(height, width, symbols)
    draw = partial(random_objects.matrix, symbols, height, width)
    return Range(space.size, space.at, _doubling(16), draw)


def polynomials(symbols: Field) -> Range[Polynomial]:
    def at(index: int) -> Polynomial:
        return Polynomial(symbols, digits(index, symbols.order, index.bit_length()))

    return Range(ENDLESS, at, _doubling(2), partial(random_objects.polynomial, symbols))


def permutations(degree: int) -> Range[Permutation]:
    space = spaces.permutations(degree)
    return Range(space.size, space.at, _doubling(2), partial(random_objects.permutation, degree))


@lru_cache(maxsize=512)
def _kept(codes: Callable[..., FiniteSet[Code]], *shape: Hashable) -> Callable[[int], Code]:
    """Small codes are built once, so that every statement finds their measures ready."""
    return cache(codes(*shape).at)


def linear_codes(symbols: Field, n: int, k: int) -> Range[Code]:
    space = spaces.linear_codes(n, k, symbols)
    at = space.at if space.size > _SHARED_CODES else _kept(spaces.linear_codes, n, k, symbols)
    return Range(space.size, at, _doubling(32), partial(random_objects.linear_code, symbols, n, k))


def codes(symbols: Alphabet, n: int, size: int) -> Range[Code]:
    space = spaces.codes(n, size, symbols)
    at = space.at if space.size > _SHARED_CODES else _kept(spaces.codes, n, size, symbols)
    # The first few of a great many codes are all alike, so those wait for a later level.
    within = _doubling(2) if space.size <= 128 else lambda level: (1 << level) >> 7
    return Range(space.size, at, within, partial(random_objects.code, symbols, n, size))


@cache
def channels() -> Range[Channel]:
    chances = [Fraction(*pair) for pair in ((1, 4), (0, 1), (1, 2), (3, 4), (1, 1), (1, 10))]
    families = (symmetric_channel, erasure_channel)
    named = [family(q, p) for q in (2, 3) for family in families for p in chances]
    lopsided = [Channel.of_rows([[1 - a, a], [b, 1 - b]]) for a, b in product(chances, repeat=2)]
    values = list(dict.fromkeys(named[:12] + lopsided + named[12:]))
    return Range(len(values), values.__getitem__, _doubling(1), random_objects.channel, whole=False)
