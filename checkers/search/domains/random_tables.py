"""The values of a Structure variable. Random tables obey no law, so most start from a ring."""

from __future__ import annotations

from functools import cache
from itertools import product

from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.checkers.search.domains.random_objects import Earlier
from codelemma._core.checkers.search.domains.ranges import Range
from codelemma._core.objects.algebra.fields import alphabet
from codelemma._core.objects.algebra.rings import rings
from codelemma._core.objects.algebra.structures import Structure, integers_mod, tables_of
from codelemma._core.objects.base.limits import limited

GREATEST_ORDER = 10


@cache
def _rings() -> tuple[Structure, ...]:
    with limited(listing=10**6):
        return tuple(ring for order in range(2, GREATEST_ORDER + 1) for ring in rings(order))


def _draw(dice: Dice, earlier: Earlier) -> Structure:
    """A ring or an earlier structure, with its members renamed and perhaps one entry changed."""
    order = 2 + dice.below(2 + dice.scale)
    known = [value for value in earlier if isinstance(value, Structure)]
    start = dice.pick(
        (dice.pick(_rings()), tables_of(alphabet(order)), integers_mod(order), *known)
    )
    old = [0, 1, *dice.shuffled(range(2, start.size))]
    new = {member: i for i, member in enumerate(old)}
    tables = [[[new[t[a][b]] for b in old] for a in old] for t in (start.sums, start.products)]
    if dice.once_in(4):
        dice.pick(dice.pick(tables))[dice.below(start.size)] = dice.below(start.size)
    return Structure.of(*tables)


@cache
def structures() -> Range[Structure]:
    """The rings of order up to 4, all tables of two members, and then the larger rings."""
    rows = list(product((0, 1), repeat=2))
    pairs = [Structure((a, b), (c, d)) for a, b, c, d in product(rows, repeat=4)]
    small = [ring for ring in _rings() if ring.size <= 4]
    values = list(dict.fromkeys([*small, *pairs, *_rings()]))
    return Range(len(values), values.__getitem__, lambda level: 64 << level, _draw, whole=False)
