"""Terms for permutations, equivalent codes, and row and column operations."""

from __future__ import annotations

import operator
from functools import partial

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.algebra.fields import Element
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.codes.symmetry import isometries, standard_form
from codelemma._core.objects.codes.symmetry.equivalence import (
    Equivalence,
    equivalence_map,
    find_equivalence,
)

term = Glossary("Permutations")

term("permutation(images: List(Int)): Permutation", "The permutation with these images of 1..n.")(
    Permutation
)
term(
    "transposition(n, i, j: Int): Permutation",
    "The permutation of 1..n that swaps i and j.",
    domain="1 <= i <= n and 1 <= j <= n",
)(Permutation.transposition)
term("inverse(s: Permutation): Permutation", "The inverse.", latex="{#1}^{-1}", domain="true")(
    operator.attrgetter("inverse")
)
term("*(s, t: Permutation): Permutation", "First t, then s.", domain="degree(s) = degree(t)")(
    operator.mul
)
term(
    "relabelling(images: List(Int)): Permutation",
    "The permutation of an alphabet with these images of the symbols 0, 1, 2, ...",
)(isometries.relabelling)


@term(
    "of(f: Permutation, x: Element): Element",
    "f(x), where f permutes the alphabet: the symbol 0 is its first letter.",
    domain="degree(f) = alphabet_size(x)",
)
def _relabelled(f: Permutation, x: Element) -> Element:
    if f.degree != x.alphabet.order:
        raise Undefined(f"A permutation of {f.degree} letters cannot act on {x.alphabet}.")
    return x.alphabet[f(x.value + 1) - 1]


term.topic = "Equivalent codes"

for _sort, _length, _where in (
    ("Word", "length(x)", ""),
    ("Code", "length(x)", " in every word"),
    ("Matrix", "width(x)", " in every row"),
):
    term(
        f"permute(x: {_sort}, s: Permutation): {_sort}",
        f"Put the symbol of position s(j) at position j{_where}.",
        latex="{#1}_{#2}",
        domain=f"degree(s) = {_length}",
        definition="code({permute(c, s) for c in x})" if _sort == "Code" else "",
    )(isometries.permute)
    term(
        f"scale(x: {_sort}, a: Element, i: Int): {_sort}",
        f"Multiply the symbol at position i by a non-zero a{_where}.",
        latex="{#1}_{#2, #3}",
        domain="is_field(alphabet(x)) and alphabet(a) = alphabet(x) and a != 0"
        f" and 1 <= i <= {_length}",
        definition="code({scale(c, a, i) for c in x})" if _sort == "Code" else "",
    )(isometries.scale)
    term(
        f"relabel(x: {_sort}, f: Permutation, i: Int): {_sort}",
        f"Apply f to the symbol at position i{_where}.",
        latex="{#1}_{#2, #3}",
        domain=f"degree(f) = alphabet_size(x) and 1 <= i <= {_length}",
        definition="code({relabel(c, f, i) for c in x})" if _sort == "Code" else "",
    )(isometries.relabel)


def _are_equivalent(source: Code, target: Code, kind: Equivalence) -> bool:
    return find_equivalence(source, target, kind) is not None


for _kind, _test, _map, _operations, _symbol in (
    (Equivalence.GENERAL, "equivalent", "equivalence_map", " and relabelling symbols", r"\sim"),
    (Equivalence.MONOMIAL, "monomially_equivalent", "monomial_map", " and scaling them", r"\simeq"),
    (Equivalence.PERMUTATION, "permutation_equivalent", "permutation_map", "", r"\cong"),
):
    _domain = "is_field(alphabet(C))" if _kind is Equivalence.MONOMIAL else "true"
    term(
        f"{_test}(C, D: Code): Bool",
        f"Permuting positions{_operations} can take C to D.",
        latex=f"#1 {_symbol} #2",
        domain=_domain,
    )(partial(_are_equivalent, kind=_kind))
    term(
        f"{_map}(C, D: Code): Isometry",
        f"A map that takes C to D by permuting positions{_operations}.",
        domain=f"{_domain} and {_test}(C, D)".removeprefix("true and "),
    )(partial(equivalence_map, kind=_kind))

for _sort in ("Word", "Code"):
    term(f"of(m: Isometry, x: {_sort}): {_sort}", "The image m(x).")(lambda m, x: m(x))
term("positions(m: Isometry): Permutation", "How m permutes the positions.", domain="true")(
    operator.attrgetter("positions")
)
term("multipliers(m: Isometry): Word", "The constants by which a monomial map then scales them.")(
    operator.attrgetter("multipliers")
)

term.topic = "Row operations and standard form"

_SCALAR = "alphabet(a) = alphabet(G)"
term(
    "permute_rows(G: Matrix, s: Permutation): Matrix",
    "Put row s(i) at row i.",
    domain="degree(s) = height(G)",
)(standard_form.permute_rows)
term(
    "scale_row(G: Matrix, a: Element, i: Int): Matrix",
    "Multiply row i by a non-zero a.",
    domain=f"{_SCALAR} and a != 0 and 1 <= i <= height(G)",
)(standard_form.scale_row)
term(
    "add_row(G: Matrix, a: Element, i, j: Int): Matrix",
    "Add a times row i to another row j.",
    domain=f"{_SCALAR} and 1 <= i <= height(G) and 1 <= j <= height(G) and i != j",
)(standard_form.add_row)
term(
    "add_column(G: Matrix, a: Element, i, j: Int): Matrix",
    "Add a times column i to another column j.",
    domain=f"{_SCALAR} and 1 <= i <= width(G) and 1 <= j <= width(G) and i != j",
)(standard_form.add_column)
term(
    "row_operations(G: Matrix): List(MatrixOperation)",
    "Every swap of two rows, scaling of a row, and addition of a multiple of a row to another.",
    domain="is_field(alphabet(G))",
)(standard_form.row_operations)
term(
    "column_operations(G: Matrix): List(MatrixOperation)",
    "Every swap of two columns and scaling of a column.",
    domain="is_field(alphabet(G))",
)(standard_form.column_operations)
term(
    "is_standard_form(G: Matrix): Bool",
    "G has the form (I | A).",
    latex=r"#1 \text{ is in standard form}",
    domain="true",
    definition="height(G) <= width(G)"
    " and all(G[i, j] = (if i = j then 1 else 0) for i, j in 1..height(G))",
)(standard_form.is_standard_form)
term(
    "is_standard_check_form(H: Matrix): Bool",
    "H has the form (B | I).",
    latex=r"#1 \text{ is in standard check form}",
    domain="true",
    definition="height(H) <= width(H) and"
    " all(H[i, width(H) - height(H) + j] = (if i = j then 1 else 0) for i, j in 1..height(H))",
)(standard_form.is_standard_check_form)
term(
    "standard_form(G: Matrix): Matrix",
    "The echelon form of G with its pivot columns swapped to the front, which is (I | A).",
    domain="is_field(alphabet(G))",
)(standard_form.standard_form)
term(
    "standard_form(C: LinearCode): Matrix",
    "The standard form of a generator matrix of C.",
    domain="true",
    definition="standard_form(generator_matrix(C))",
)(lambda code: standard_form.standard_form(code.generator_matrix))
term(
    "standard_form_permutation(G: Matrix): Permutation",
    "The order in which `standard_form` takes the columns.",
    domain="is_field(alphabet(G))",
)(standard_form.standard_form_permutation)
term(
    "standard_form_steps(G: Matrix): List(MatrixOperation)",
    "Row operations and column swaps that bring independent rows to standard form.",
    domain="is_field(alphabet(G)) and rank(G) = height(G)",
)(standard_form.standard_form_steps)
term(
    "apply_steps(steps: List(MatrixOperation), G: Matrix): Matrix",
    "G after the operations, in turn.",
)(standard_form.apply_operations)
