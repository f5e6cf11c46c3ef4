"""The headline theorems, each worked on a code so small that all its words can be drawn."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, product
from math import comb

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.integers import ball
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.codes.constructions.greedy import greedy_columns
from codelemma._core.objects.families.hamming import hamming
from codelemma._core.reports.document import Figure, marked_up
from codelemma._core.reports.kinds.code_maths import enumerator
from codelemma._core.reports.pictures import bound_ideas
from codelemma._core.reports.pictures.charts import counted_bars

_FIVE_FOUR_THREE = "00000 01101 10110 11011"
_SIX_FOUR_FOUR = "000000 001111 110011 111100"


def _code(words: str) -> Code:
    return Code.of_rows(field(2), (tuple(map(int, word)) for word in words.split()))


def _space(length: int) -> list[Word]:
    return [Word(field(2), symbols) for symbols in product((0, 1), repeat=length)]


def _digits(words: Iterable[Word]) -> list[str]:
    return [*map(str, words)]


def singleton() -> Figure:
    code = _code(_FIVE_FOUR_THREE)
    n, size, d = code.length, code.size, code.min_distance
    picture = bound_ideas.deletion_picture(_digits(code), _digits(_space(n - d + 1)))
    caption = (
        f"The words of a binary $({n}, {size}, {d})$ code are still distinct when "
        rf"$d - 1 = {d - 1}$ positions are deleted, so ${size} \le 2^{{{n - d + 1}}}$."
    )
    return Figure(picture, marked_up(caption))


def hamming_bound() -> Figure:
    code = _code(_FIVE_FOUR_THREE)
    n, size, d = code.length, code.size, code.min_distance
    t, space = (d - 1) // 2, _space(n)
    spheres = {str(c): _digits(w for w in space if 0 < c.distance(w) <= t) for c in code}
    outside = _digits(w for w in space if all(c.distance(w) > t for c in code))
    caption = (
        f"The {len(space)} binary words of length {n}. The spheres of radius $t = {t}$ about the "
        f"words of a $({n}, {size}, {d})$ code are disjoint, so "
        rf"${size} \cdot {ball(2, n, t)} \le {len(space)}$. They leave out {len(outside)} words."
    )
    return Figure(bound_ideas.spheres_picture(spheres, outside), marked_up(caption))


def plotkin() -> Figure:
    code = _code(_SIX_FOUR_FOUR)
    n, size, d = code.length, code.size, code.min_distance
    named = dict(zip("uvwx", code, strict=True))
    sums = {(u, v): str(named[u] + named[v]) for u, v in combinations(named, 2)}
    picture = bound_ideas.double_count_picture({u: str(c) for u, c in named.items()}, sums)
    caption = (
        f"Two counts for a binary $({n}, {size}, {d})$ code. Each row of sums has at least "
        f"$d = {d}$ ones. Where $N$ codewords have a 1, the column of sums has "
        rf"$N(M - N) \le M^2/4 = {size**2 // 4}$ ones."
    )
    return Figure(picture, marked_up(caption))


def gilbert_varshamov() -> Figure:
    r, d, n = 4, 4, 5
    columns, space = [*greedy_columns(2, r, d, n).transpose], _space(r)

    def choice(index: int) -> bound_ideas.Choice:
        parts = (part for size in range(d - 1) for part in combinations(columns[:index], size))
        ruled_out = {str(sum(part, space[0])) for part in parts}
        return bound_ideas.Choice(str(columns[index]), ruled_out, ball(2, index, d - 2))

    picture = bound_ideas.greedy_picture(_digits(space), [*map(choice, range(n))])
    most = " + ".join(str(comb(n - 1, size)) for size in range(d - 1))
    caption = (
        f"Choosing $n = {n}$ binary columns of length $r = {r}$, for $d = {d}$. Each sum of up to "
        f"$d - 2$ earlier columns is ruled out (grey). There are at most ${most} < 2^{r}$ of "
        "them, so a vector is always left (dot)."
    )
    return Figure(picture, marked_up(caption))


def macwilliams() -> Figure:
    code = hamming(3, 2)
    dual = code.dual
    panels = [
        (f"the {code.size} words of the code", code.weights),
        (f"the {dual.size} words of its dual", dual.weights),
    ]
    caption = [
        marked_up(f"The $[{code.length}, {code.dimension}]$ Hamming code has "),
        enumerator("C", code.weights),
        marked_up(f". Putting $y - x$ for $x$ and $y + x$ for $y$, and dividing by {code.size}, "),
        ["gives ", enumerator(r"C^{\perp}", dual.weights), "."],
    ]
    return Figure(counted_bars(panels, "weight"), caption)
