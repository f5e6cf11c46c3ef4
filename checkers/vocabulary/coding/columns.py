"""Terms for bounds: a least distance, the columns of a check matrix, and residual codes."""

from __future__ import annotations

from codelemma._core.checkers.vocabulary.algebra.containers import entry
from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.sets import FiniteSet, listed
from codelemma._core.objects.codes import measures
from codelemma._core.objects.codes.constructions import lengthening

term = Glossary("Distances, columns and positions")

term(
    "has_distance(C: Code, d: Int): Bool",
    "Different words of C are at least d apart. A code with one word has every distance.",
    latex=r"#1 \text{ has distance at least } #2",
    domain="true",
    definition="all(distance(u, v) >= d for u, v in C if u != v)",
)(measures.has_distance)


@term(
    "dependent_columns(H: Matrix, S: Set(Int)): Bool",
    "Some combination of the columns at S is zero, although not all its coefficients are.",
    latex=r"#1 \text{ has dependent columns at } #2",
    domain="is_field(alphabet(H)) and all(i in 1..width(H) for i in S)",
    definition="any(weight(w) > 0 and is_subset(support(w), S)"
    " and H*w = zero_word(height(H), alphabet(H)) for w in words(width(H), alphabet(H)))",
)
def _dependent_columns(matrix: Matrix, places: FiniteSet) -> bool:
    columns = matrix.transpose.rows
    chosen = tuple(entry(columns, place) for place in listed(places))
    return Matrix(matrix.alphabet, chosen, matrix.height).rank < len(chosen)


term(
    "residual(C: LinearCode, c: Word): Code",
    "Delete from C every position where its word c is not zero.",
    latex=r"\operatorname{Res}(#1, #2)",
    domain="alphabet(c) = alphabet(C) and c in C",
)(lengthening.residual)
