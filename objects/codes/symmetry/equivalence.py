"""Whether two codes are equivalent, with the map that shows it.

Each code becomes a coloured graph with a vertex for each position, for each symbol in each
position, and for each word. The codes are equivalent exactly when the graphs are isomorphic,
which igraph's BLISS decides.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from enum import Enum

from codelemma._core.objects.algebra.fields import Field, Symbols, as_field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.symmetry.isometries import Isometry, scaling_table


class Equivalence(Enum):
    """What a map may do besides permuting the positions."""

    PERMUTATION = "permutation"  # nothing
    MONOMIAL = "monomial"  # multiply each position by a non-zero constant
    GENERAL = "general"  # permute the symbols in each position


def find_equivalence(source: Code, target: Code, kind: Equivalence) -> Isometry | None:
    """A map of the given kind that takes `source` onto `target`, or None if there is none.

    >>> from codelemma._core.objects.families.hamming import hamming
    >>> from codelemma._core.objects.codes.symmetry.isometries import permute
    >>> code = hamming(3, 2)
    >>> other = permute(code, Permutation.transposition(7, 1, 2))
    >>> find_equivalence(code, other, Equivalence.PERMUTATION)(code) == other != code
    True
    """
    alphabet = source.alphabet
    if kind is Equivalence.MONOMIAL:
        as_field(alphabet, "Monomial equivalence")
    if (alphabet, source.length, source.size) != (target.alphabet, target.length, target.size):
        return None
    if source == target:
        unchanged = (tuple(range(alphabet.order)),) * source.length
        return Isometry(alphabet, Permutation.identity(source.length), unchanged)
    if isinstance(source, LinearCode) and isinstance(target, LinearCode):
        if kind is not Equivalence.GENERAL:
            return _between_linear_codes(source, target, kind)
        monomial = _between_linear_codes(source, target, Equivalence.MONOMIAL)
        # Up to three symbols every relabelling is affine, and a translation that takes one
        # linear code to another does nothing.
        if monomial is not None or alphabet.order <= 3:
            return monomial
    elif kind is not Equivalence.GENERAL and source.is_linear != target.is_linear:
        return None
    return _match(source, source.rows, target.rows, kind)


def equivalence_map(source: Code, target: Code, kind: Equivalence) -> Isometry:
    """As `find_equivalence`, but undefined where there is no map."""
    found = find_equivalence(source, target, kind)
    if found is None:
        raise Undefined(f"No {kind.value} equivalence takes the first code to the second.")
    return found


def _between_linear_codes(
    source: LinearCode, target: LinearCode, kind: Equivalence
) -> Isometry | None:
    if source.dimension <= max(source.length // 2, 3):
        return _match(source, _light_spanning_words(source), _light_spanning_words(target), kind)
    # The duals have fewer words. A map between them, with its constants inverted, serves here.
    found = _between_linear_codes(source.dual, target.dual, kind)
    if found is None:
        return None
    field = source.alphabet
    tables = tuple(scaling_table(field, field.inv(images[1])) for images in found.relabellings)
    return Isometry(field, found.positions, tables)


def _light_spanning_words(code: LinearCode) -> list[Symbols]:
    """The non-zero words up to the least weight at which they span the code.

    A linear isometry between two codes takes this set of one onto that of the other.
    """
    by_weight: dict[int, list[Symbols]] = defaultdict(list)
    for symbols in code.rows:
        by_weight[code.length - symbols.count(0)].append(symbols)
    chosen: list[Symbols] = []
    basis: tuple[Symbols, ...] = ()
    for weight in sorted(by_weight.keys() - {0}):
        if len(basis) == code.dimension:
            break
        chosen += by_weight[weight]
        basis = Matrix(code.alphabet, (*basis, *by_weight[weight]), code.length).rref.rows
    return chosen


def _arcs(code: Code, words: Sequence[Symbols], kind: Equivalence) -> list[tuple[int, int]]:
    """Vertex i is position i, and vertex n + i*q + s is symbol s there; the words follow."""
    n, q = code.length, code.alphabet.order
    require("matrix_entries", n * (len(words) + 2 * q), "Testing these codes for equivalence")
    starts = range(n, n + n * q, q)
    arcs = [(i, start + symbol) for i, start in enumerate(starts) for symbol in range(q)]
    if kind is Equivalence.MONOMIAL and q > 3:
        # Only the scalings keep the directed cycle s -> a*s on the non-zero symbols.
        assert isinstance(code.alphabet, Field)
        step = scaling_table(code.alphabet, code.alphabet.primitive_element.value)
        arcs += [(start + s, start + step[s]) for start in starts for s in range(1, q)]
    zero_moves = kind is Equivalence.GENERAL
    for vertex, symbols in enumerate(words, n + n * q):
        arcs += [(vertex, starts[i] + s) for i, s in enumerate(symbols) if s or zero_moves]
    return arcs


def _match(
    code: Code, source: Sequence[Symbols], target: Sequence[Symbols], kind: Equivalence
) -> Isometry | None:
    """A map of the space of `code` that takes the one set of words onto the other."""
    if len(source) != len(target):
        return None
    import igraph

    n, q = code.length, code.alphabet.order
    arcs = [_arcs(code, words, kind) for words in (source, target)]
    symbol_colours = {
        Equivalence.PERMUTATION: list(range(2, q + 2)),
        Equivalence.MONOMIAL: [2] + [3] * (q - 1),
        Equivalence.GENERAL: [2] * q,
    }[kind]
    colours = [0] * n + symbol_colours * n + [1] * len(source)
    first, second = (igraph.Graph(len(colours), each, directed=True) for each in arcs)
    # "fl" splits the largest cell, so it fixes a word first. On the Golay codes the other rules
    # split the positions in vain, and take minutes.
    isomorphic, forward, backward = first.isomorphic_bliss(
        second,
        return_mapping_12=True,
        return_mapping_21=True,
        sh1="fl",
        color1=colours,
        color2=colours,
    )
    if not isomorphic:
        return None
    origins = backward[:n]
    tables = tuple(tuple((forward[n + i * q + s] - n) % q for s in range(q)) for i in origins)
    return Isometry(code.alphabet, Permutation(tuple(i + 1 for i in origins)), tables)
