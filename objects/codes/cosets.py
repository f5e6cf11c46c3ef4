"""Cosets of a linear code, their leaders, and the two tables that are built from them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from codelemma._core.objects.algebra.fields import Symbols
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.caches import cached_property, remembered
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, require
from codelemma._core.objects.codes.code import Code, LinearCode, require_words


def coset(word: Word, code: Code) -> Code:
    """The set word + C."""
    rows, ring = code.rows, code.alphabet
    first = word + Word(ring, rows[0])  # which refuses a word that does not fit
    others = (ring.add_multiple(row, 1, word.symbols) for row in rows[1:])
    return Code.of_rows(ring, [first.symbols, *others])


def cosets(code: LinearCode) -> tuple[Code, ...]:
    """The distinct sets v + C, found by trying every word v in turn."""
    space = LinearCode.checked_by(Matrix(code.alphabet, (), code.length))
    found: list[Code] = []
    covered: set[Symbols] = set()
    for row in space.rows:
        if row not in covered:
            found.append(coset(Word(code.alphabet, row), code))
            covered.update(found[-1].rows)
    return tuple(found)


def leaders_of(word: Word, code: Code) -> tuple[Word, ...]:
    """Every word of least weight in word + C."""
    members = list(coset(word, code))
    least = min(member.weight for member in members)
    return tuple(member for member in members if member.weight == least)


@remembered(64)
def coset_leaders(code: LinearCode) -> tuple[Word, ...]:
    """One leader of each coset, lightest first. Ties go to the first in dictionary order.

    >>> from codelemma._core.objects.families.trivial import repetition
    >>> print(*coset_leaders(repetition(3, 3)))
    000 001 002 010 020 100 200 012 021
    """
    job = "Listing the coset leaders"
    count = bounded_power(code.alphabet.order, code.length - code.dimension, job)
    require_words(count, code.length, job)
    # Zeroing the first symbol of a chosen leader leaves a chosen leader, so each weight grows
    # from the one before, and comes out in dictionary order.
    alphabet, n, check = code.alphabet, code.length, code.check_matrix
    columns = check.transpose.rows
    leaders: dict[Symbols, Symbols] = {(0,) * check.height: (0,) * n}
    layer = [(n, (0,) * check.height)]  # each leader's first non-zero position, and its syndrome
    while len(leaders) < count:
        lighter, layer = layer, []
        for position in reversed(range(n)):
            for symbol in range(1, alphabet.order):
                step = [alphabet.mul(symbol, entry) for entry in columns[position]]
                for first, old in lighter:
                    if first <= position or len(leaders) == count:
                        break
                    new = tuple(map(alphabet.add, old, step))
                    if new not in leaders:
                        leaders[new] = (0,) * position + (symbol, *leaders[old][position + 1 :])
                        layer.append((position, new))
    return tuple(Word(alphabet, symbols) for symbols in leaders.values())


def leader_choices(code: LinearCode) -> FiniteSet[FiniteSet[Word]]:
    """Every set that holds exactly one leader of each coset."""
    options = [leaders_of(part.at(0), code) for part in cosets(code)]

    def at(index: int) -> FiniteSet[Word]:
        chosen = []
        for leaders in options:
            index, choice = divmod(index, len(leaders))
            chosen.append(leaders[choice])
        return FiniteSet.of(chosen)

    def has(words: FiniteSet[Word]) -> bool:
        return words.size == len(options) and all(any(map(words.has, each)) for each in options)

    return FiniteSet(math.prod(map(len, options)), at, has)


def are_coset_leaders(words: Sequence[Word], code: LinearCode) -> bool:
    """Whether the list holds exactly one leader of each coset, in any order."""
    return not fault_in_leaders(words, code)


def fault_in_leaders(words: Sequence[Word], code: LinearCode) -> str:
    check = code.check_matrix
    lightest = {check * leader: leader for leader in coset_leaders(code)}
    given: dict[Word, Word] = {}
    for word in words:
        if (word.alphabet, len(word)) != (code.alphabet, code.length):
            return f"{word} is not a word of length {code.length} over {code.alphabet}"
        syndrome = check * word
        if syndrome in given:
            return f"{given[syndrome]} and {word} lie in the same coset"
        if word.weight > lightest[syndrome].weight:
            return f"{word} is heavier than {lightest[syndrome]}, which lies in its coset"
        given[syndrome] = word
    missed = (leader for syndrome, leader in lightest.items() if syndrome not in given)
    return next((f"the coset of {leader} has none" for leader in missed), "")


def _chosen_leaders(code: LinearCode, words: Iterable[Word] | None) -> tuple[Word, ...]:
    if words is None:
        return coset_leaders(code)
    leaders = tuple(words)
    if fault := fault_in_leaders(leaders, code):
        raise Undefined(f"One leader of each coset is needed, but {fault}.")
    return leaders


@dataclass(frozen=True)
class SlepianArray(Displayed):
    """The codewords along the top, the leaders down the side, and their sums between."""

    code: LinearCode
    leaders: tuple[Word, ...]

    @cached_property
    def rows(self) -> tuple[tuple[Word, ...], ...]:
        top = list(self.code)
        return tuple(tuple(leader + codeword for codeword in top) for leader in self.leaders)

    @cached_property
    def places(self) -> dict[Word, tuple[int, int]]:
        """The row and column of each word, from 0."""
        return {word: (i, j) for i, row in enumerate(self.rows) for j, word in enumerate(row)}

    def __str__(self) -> str:
        return _aligned([[str(word) for word in row] for row in self.rows])


def slepian_array(code: LinearCode, leaders: Iterable[Word] | None = None) -> SlepianArray:
    """The array with the given leaders in their order, but zero first; by default, our own."""
    job = "This Slepian array"
    require("listing", bounded_power(code.alphabet.order, code.length, job), job)
    chosen = sorted(_chosen_leaders(code, leaders), key=lambda leader: leader.weight > 0)
    return SlepianArray(code, tuple(chosen))


@dataclass(frozen=True)
class SyndromeTable(Displayed):
    """A leader of each coset of the kernel of `check_matrix`, beside its syndrome."""

    check_matrix: Matrix
    leaders: tuple[Word, ...]

    @cached_property
    def code(self) -> LinearCode:
        return LinearCode.checked_by(self.check_matrix)

    @cached_property
    def by_syndrome(self) -> dict[Word, Word]:
        return {self.check_matrix * leader: leader for leader in self.leaders}

    def __str__(self) -> str:
        rows = [[str(leader), str(syndrome)] for syndrome, leader in self.by_syndrome.items()]
        return _aligned([["leader", "syndrome"], *rows])


def syndrome_table(check_matrix: Matrix, leaders: Iterable[Word] | None = None) -> SyndromeTable:
    """The table for a check matrix, whose rows may be dependent."""
    code = LinearCode.checked_by(check_matrix)
    return SyndromeTable(check_matrix, _chosen_leaders(code, leaders))


def _aligned(rows: list[list[str]]) -> str:
    width = max(len(cell) for row in rows for cell in row)
    return "\n".join("  ".join(cell.ljust(width) for cell in row).rstrip() for row in rows)
