"""Terms for a field over a subfield: bases, expansion and bursts."""

from __future__ import annotations

from collections.abc import Sequence

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.checkers.vocabulary.values import Function
from codelemma._core.objects.algebra import expansion, subfields
from codelemma._core.objects.algebra.fields import Element, extension_degree
from codelemma._core.objects.codes import bursts, subfield_spaces
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.constructions import operations
from codelemma._core.objects.families.expanded_golay import golay_by_expansion

term = Glossary("Subfields and expansion")

_SUBFIELD = "q0 in subfield_orders(F)"

term("subfield_orders(F: Field): Set(Int)", "The orders of the subfields of F.", domain="true")(
    subfields.subfield_orders
)
term(
    "extension_degree(F: Field, q0: Int): Int",
    "The m for which F has q0^m elements.",
    latex=r"[#1 : \mathbb{F}_{#2}]",
    domain=_SUBFIELD,
)(extension_degree)
term(
    "bases(F: Field, q0: Int): Set(List(Element))",
    "The ordered bases of F over GF(q0).",
    domain=_SUBFIELD,
)(subfield_spaces.bases)
term(
    "power_basis(F: Field, q0: Int): List(Element)",
    "The basis 1, a, a^2, ... of F over GF(q0), which is used where no basis is given.",
    domain=_SUBFIELD,
)(subfields.power_basis)


def _over_basis(
    name: str, sort: str, result: str, meaning: str, latex: str | None, function: Function
) -> None:
    """Add a term twice: over a given basis, and over the power basis."""
    inside = "is_field(alphabet(x)) and q0 in subfield_orders(alphabet(x))"
    term(
        f"{name}(x: {sort}, q0: Int, B: List(Element)): {result}",
        f"{meaning} over the basis B.",
        latex=latex,
        domain=f"{inside} and B in bases(alphabet(x), q0)",
    )(function)
    term(
        f"{name}(x: {sort}, q0: Int): {result}",
        f"{meaning} over the power basis.",
        latex=latex,
        domain=inside,
        definition=f"{name}(x, q0, power_basis(alphabet(x), q0))",
    )(function)


_EXPAND = "Each entry replaced by the row of its coordinates in GF(q0),"
_over_basis(
    "coordinates", "Element", "Word", "The coordinates in GF(q0)", None, subfields.coordinates
)
_over_basis("expand", "Word", "Word", _EXPAND, r"\widehat{#1}", operations.expand_word)
_over_basis("expand", "Matrix", "Matrix", _EXPAND, r"\widehat{#1}", expansion.expand_rows)
_over_basis("expand", "Code", "Code", _EXPAND, r"\widehat{#1}", operations.expand)
_over_basis(
    "expand_columns",
    "Matrix",
    "Matrix",
    "Each entry replaced by the column of its coordinates in GF(q0),",
    r"\check{#1}",
    expansion.expand_columns,
)
for _sort, _collapse in (("Word", expansion.collapse_word), ("Matrix", expansion.collapse_rows)):
    _meaning = "The inverse of expand: each run of coordinates read as one element of F."
    term(f"collapse(x: {_sort}, F: Field): {_sort}", _meaning)(_collapse)
    term(f"collapse(x: {_sort}, F: Field, B: List(Element)): {_sort}", _meaning)(_collapse)

term("embed(G: Matrix, F: Field): Matrix", "G over a larger field.")(expansion.embed_matrix)
term("restrict(w: Word, F: Field): Word", "w over a subfield that holds its entries.")(
    expansion.restrict_word
)
term("restrict(G: Matrix, F: Field): Matrix", "G over a subfield that holds its entries.")(
    expansion.restrict_matrix
)


def _conjugate_element(x: Element) -> Element:
    return x.alphabet[subfield_spaces.conjugation(x.alphabet)[x.value]]


def _conjugate_code(code: Code) -> Code:
    if isinstance(code, LinearCode):
        return LinearCode.generated_by(subfield_spaces.conjugate_matrix(code.generator_matrix))
    return Code.of_words(map(subfield_spaces.conjugate_word, code))


_CONJUGATES: Sequence[tuple[str, Function]] = (
    ("Element", _conjugate_element),
    ("Word", subfield_spaces.conjugate_word),
    ("Matrix", subfield_spaces.conjugate_matrix),
    ("Code", _conjugate_code),
)
for _sort, _conjugate in _CONJUGATES:
    term(
        f"conjugate(x: {_sort}): {_sort}",
        "Each entry raised to the power r, over a field of order r^2.",
        latex=r"\overline{#1}",
        domain="is_field(alphabet(x)) and is_integer(sqrt(alphabet_size(x)))",
    )(_conjugate)
term(
    "unitary_matrices(n: Nat, F: Field): Set(Matrix)",
    "The n x n matrices whose inverse is their conjugate transpose.",
    latex=r"\mathrm{U}_{#1}(#2)",
    domain="is_integer(sqrt(size(F)))",
    definition="{A for A in matrices(n, n, F) if A*transpose(conjugate(A)) = identity(n, F)}",
)(subfield_spaces.unitary_matrices)
term(
    "golay_by_expansion(n: Int): Code",
    "The Golay code of length 11, 12, 23 or 24, expanded from a code over GF(9) or GF(8).",
    domain="n in {11, 12, 23, 24}",
)(golay_by_expansion)

term(
    "burst_length(w: Word): Int",
    "The length of the shortest run of positions that holds every non-zero entry.",
    domain="true",
    definition="if weight(w) = 0 then 0"
    " else max(i for i in support(w)) - min(i for i in support(w)) + 1",
)(bursts.burst_length)
term(
    "corrects_bursts(C: Code, f: Nat): Bool",
    "No word is within a burst of length at most f of two codewords.",
    latex=r"#1 \text{ corrects bursts of length } #2",
    domain="true",
    definition="all(u = v for w in words(length(C), alphabet(C)) for u, v in C"
    " if burst_length(w - u) <= f and burst_length(w - v) <= f)",
)(bursts.corrects_bursts)
