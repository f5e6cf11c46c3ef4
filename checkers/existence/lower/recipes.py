"""Recipes for codes: a family, or a construction applied to the codes of other recipes.

A recipe says nothing of distance. That is always computed on the code that it builds.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from math import prod
from string import ascii_lowercase, digits

from codelemma._core.objects.algebra.fields import Symbols, alphabet, field
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode, dual
from codelemma._core.objects.codes.constructions import lengthening, operations
from codelemma._core.objects.codes.constructions.greedy import lexicode, linear_lexicode
from codelemma._core.objects.families import distance_four, hamming, trivial
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.hexacode import hexacode
from codelemma._core.objects.families.hyperoval import hyperoval
from codelemma._core.objects.families.nonlinear import paley
from codelemma._core.objects.families.nonlinear.latin_squares import alphabet_product
from codelemma._core.objects.families.nonlinear.nordstrom_robinson import nordstrom_robinson
from codelemma._core.objects.families.polynomial.bch import bch
from codelemma._core.objects.families.polynomial.quadratic_residue import quadratic_residue
from codelemma._core.objects.families.polynomial.quasi_cyclic import quasi_cyclic
from codelemma._core.objects.families.reed_muller import reed_muller

SYMBOLS = digits + ascii_lowercase


@dataclass(frozen=True, slots=True)
class Recipe:
    name: str
    q: int
    arguments: tuple[int | str, ...] = ()
    parts: tuple[Recipe, ...] = ()

    @property
    def steps(self) -> int:
        return 1 + sum(part.steps for part in self.parts)


@dataclass(frozen=True, slots=True)
class Product:
    """Codes of one length, read as one code whose symbols are tuples."""

    factors: tuple[Code, ...]

    @property
    def length(self) -> int:
        return self.factors[0].length

    @property
    def size(self) -> int:
        return prod(factor.size for factor in self.factors)

    def listed(self) -> Code:
        """The same code word by word, with each tuple of symbols numbered."""
        return reduce(alphabet_product, self.factors)


@dataclass(frozen=True, slots=True)
class Construction:
    """`make` takes the alphabet size, then the parts, then the parameters."""

    make: Callable[..., Code | Product]
    parameters: tuple[str, ...]
    parts: int | None  # None for two or more
    sentence: str  # {0}, {1}, ... are the parts


TEXT_PARAMETERS = frozenset({"generators", "words"})


def make(recipe: Recipe, parts: Sequence[Code | Product]) -> Code | Product:
    """One step: the code of a recipe, given the codes of its parts."""
    construction = CONSTRUCTIONS[recipe.name]
    wanted = max(2, len(parts)) if construction.parts is None else construction.parts
    if len(parts) != wanted or any(isinstance(part, Product) for part in parts):
        raise Undefined(f"It takes {wanted} earlier codes, and no product of alphabets.")
    code = construction.make(recipe.q, *parts, *recipe.arguments)
    order = prod(f.alphabet.order for f in (code.factors if isinstance(code, Product) else [code]))
    if order != recipe.q:
        raise Undefined(f"It gives a code over {order} symbols, not {recipe.q}.")
    return code


def build(recipe: Recipe) -> Code | Product:
    return make(recipe, [build(part) for part in recipe.parts])


def row_text(row: Symbols, blocks: Sequence[int] = ()) -> str:
    """One character for each symbol, and a bar between blocks."""
    text, pieces = "".join(SYMBOLS[symbol] for symbol in row), []
    for length in blocks or [len(row)]:
        pieces.append(text[:length])
        text = text[length:]
    return "|".join(pieces)


def _rows(q: int, text: str) -> tuple[list[Symbols], list[int]]:
    words = text.split()
    shapes = {tuple(map(len, word.split("|"))) for word in words}
    if len(shapes) != 1 or not set("".join(words)) <= {*SYMBOLS[:q], "|"}:
        raise Undefined(f"The words must be alike in shape, and use the first {q} symbols.")
    return [tuple(map(SYMBOLS.index, word.replace("|", ""))) for word in words], [*shapes.pop()]


def _quasi_cyclic(q: int, twist: int, generators: str) -> Code:
    rows, blocks = _rows(q, generators)
    return quasi_cyclic(Matrix(field(q), tuple(rows), sum(blocks)), blocks, twist)


def _reed_solomon(q: int, n: int, k: int) -> Code:
    numbers = field(q)
    if not 1 <= k <= n <= q + 1:
        raise Undefined("A Reed-Solomon code needs 1 <= k <= n <= q + 1.")
    require_shape(k, n)
    # Place q + 1 is the point at infinity, which holds the coefficient of highest degree.
    rows = [[numbers.pow(x, i) if x < q else int(i == k - 1) for x in range(n)] for i in range(k)]
    return LinearCode.generated_by(Matrix(numbers, tuple(map(tuple, rows)), n))


def _require_places(places: int, most: int) -> None:
    if not 1 <= places <= most:
        raise Undefined(f"The number of places must be from 1 to {most}.")


def _puncture(code: Code, places: int) -> Code:
    _require_places(places, code.length)
    return code.image(lambda row: row[:-places], code.length - places)


def _pad(code: Code, places: int) -> Code:
    _require_places(places, 10_000)
    return code.image(lambda row: row + (0,) * places, code.length + places)


def _shorten(code: Code, places: int) -> Code:
    """Shorten at the first information places, or keep the commonest start if not linear."""
    if isinstance(code, LinearCode):
        _require_places(places, code.dimension)
        return lengthening.shortened(code, places)
    _require_places(places, code.length)
    ((start, _),) = Counter(row[:places] for row in code.rows).most_common(1)
    return Code.of_rows(code.alphabet, (row[places:] for row in code.rows if row[:places] == start))


def _product(q: int, *factors: Code) -> Product:
    if len({factor.length for factor in factors}) != 1:
        raise Undefined("The factors must have one length.")
    return Product(factors)


def _family(make: Callable[..., Code], parameters: str, sentence: str) -> Construction:
    return Construction(make, tuple(parameters.split()), 0, f"Take {sentence}")


def _operation(make: Callable[..., Code], parts: int, sentence: str, *names: str) -> Construction:
    """A construction that finds the alphabet in its parts."""
    return Construction(lambda q, *given: make(*given), names, parts, sentence)


CONSTRUCTIONS: dict[str, Construction] = {
    "whole_space": _family(lambda q, n: trivial.whole_space(n, q), "n", "all words of length {n}"),
    "single_word": _family(lambda q, n: trivial.zero_code(n, q), "n", "one word of length {n}"),
    "repetition": _family(lambda q, n: trivial.repetition(n, q), "n", "the repetition code"),
    "parity": _family(lambda q, n: trivial.parity(n, q), "n", "the words that sum to zero"),
    "hamming": _family(
        lambda q, r: hamming.hamming(r, q), "r", "the Hamming code of redundancy {r}"
    ),
    "simplex": _family(
        lambda q, r: hamming.simplex(r, q), "r", "the simplex code of dimension {r}"
    ),
    "golay": _family(lambda q, n: golay(n), "n", "the Golay code of length {n}"),
    "hexacode": _family(lambda q: hexacode(), "", "the hexacode"),
    "reed_muller": _family(
        lambda q, r, m: reed_muller(r, m),
        "r m",
        "the Reed–Muller code of order {r} in {m} variables",
    ),
    "reed_solomon": _family(_reed_solomon, "n k", "the Reed–Solomon code of length {n}"),
    "hyperoval": _family(hyperoval, "", "the columns $(1, x, x^2)$, $(0, 0, 1)$ and $(0, 1, 0)$"),
    "bch": _family(
        lambda q, n, delta, first: bch(n, delta, q, first),
        "n delta first",
        "the BCH code of designed distance {delta} whose run of zeros starts at exponent {first}",
    ),
    "quadratic_residue": _family(
        lambda q, n: quadratic_residue(n, q), "n", "the quadratic-residue code of length {n}"
    ),
    "quasi_cyclic": _family(
        _quasi_cyclic,
        "twist generators",
        "the span of {generators} and of all shifts, where {shift}",
    ),
    "gilbert_varshamov": _family(
        linear_lexicode,
        "n d",
        "the code whose check columns are chosen greedily for distance {d}, as in the "
        "Gilbert–Varshamov bound",
    ),
    "lexicode": _family(lexicode, "n d", "the lexicode of length {n} for distance {d}"),
    "hadamard": _family(
        lambda q, n: paley.hadamard_matrix_code(n),
        "n",
        "the rows of a Hadamard matrix of order {n}, and their complements",
    ),
    "conference": _family(
        lambda q, n: paley.conference_code(n), "n", "the conference-matrix code of length {n}"
    ),
    "nordstrom_robinson": _family(
        lambda q: nordstrom_robinson(), "", "the Nordstrom–Robinson code"
    ),
    "best": _family(lambda q: distance_four.best_code(), "", "Best's code"),
    "julin": _family(lambda q: distance_four.julin_code(), "", "Julin's code"),
    "words": _family(
        lambda q, words: Code.of_rows(alphabet(q), _rows(q, words)[0]), "words", "the words {words}"
    ),
    "puncture": _operation(_puncture, 1, "Delete {places} at the end of {0}", "places"),
    "shorten": _operation(_shorten, 1, "Shorten {0} in {places}", "places"),
    "pad": _operation(_pad, 1, "Pad {0} with zeros in {places}", "places"),
    "extend": _operation(operations.extend, 1, "Add a parity symbol to {0}"),
    "dual": _operation(dual, 1, "Take the dual of {0}"),
    "subcode": _operation(
        lengthening.leading_subcode,
        1,
        "Keep the last {k} of the reduced generator rows of {0}",
        "k",
    ),
    "subfield_subcode": Construction(
        lambda q, code: operations.subfield_subcode(code, q),
        (),
        1,
        "Keep the words of {0} that lie over the subfield",
    ),
    "juxtapose": _operation(
        lengthening.juxtapose, 2, "Write the words of {0} and {1} side by side"
    ),
    "u_u_plus_v": _operation(
        operations.u_u_plus_v, 2, "Form all $(u | u + v)$ with $u$ in {0} and $v$ in {1}"
    ),
    "concatenate": _operation(operations.concatenate, 2, "Encode each symbol of {0} with {1}"),
    "construction_x": _operation(
        lengthening.construction_x,
        3,
        "Construction X: in {0}, append a word of {2} to each coset of {1}",
    ),
    "product": Construction(_product, (), None, "Read the symbols of {all} together as one symbol"),
}
