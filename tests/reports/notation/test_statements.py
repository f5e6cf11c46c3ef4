from xml.etree import ElementTree

import pytest

from codelemma._core.reports.backends.mathml import mathml
from codelemma._core.reports.backends.rendering import render
from codelemma._core.reports.document import Document, Math, inlines
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.titles import typeset
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.catalogue import user_scope


@pytest.mark.parametrize(
    ("clauses", "words"),
    [
        ("for C: [n,k,d]_q code", r"Let $C$ be an $[n,k,d]$ code over $\mathbb{F}_{q}$."),
        ("for C, D: [7,k]_2 code", "Let $C$ and $D$ be binary $[7,k]$ codes."),
        (
            "for C: (n,M)_q code",
            r"an $(n,M)$ code over an alphabet $\mathbb{A}_{q}$ of $q$ symbols.",
        ),
        ("for G: Matrix(k,n,4)", r"be a $k\times n$ matrix over $\mathbb{F}_{4}$."),
        ("for q: PrimePower, u: Word(3,q)", r"a word of length $3$ over $\mathbb{F}_{q}$."),
        ("for n: Nat; assume n > 1 or n = 0; assume n < 9", r"$(n\gt 1\ \ \text{or}\ \ n=0)$ and"),
        ("for n: Int; tacitly n > 1", r"Suppose, *tacitly*, that $n\gt 1$."),
        ("for n: Int; let m = n + 1", "Let $n$ be an integer. Put $m=n+1$. Then"),
    ],
)
def test_a_statement_reads_as_a_sentence(clauses, words):
    statement = user_scope(f"theorem t\n{clauses}\nclaim true").statement("t")
    text = render(Document("", statement_blocks(statement, Notation())[0]), "markdown")
    assert words in text


@pytest.mark.parametrize(
    ("title", "formulas"),
    [
        ("A [2^r - 1, k] code over GF(q)", ["[2^r - 1, k]", r"\mathbb{F}_{q}"]),
        ("J. H. van Lint, e.g. Theorem 2.8 (1)", []),
        ("Reed-Muller's bound, if a code is odd", []),
        ("At most gamma^d, for d <= n", [r"\gamma ^d", r"d  \le  n"]),
    ],
)
def test_formulas_are_found_in_the_librarys_titles(title, formulas):
    assert [part.tex for part in inlines(typeset(title)) if isinstance(part, Math)] == formulas


def test_mathml_has_the_structure_of_the_formula():
    fraction = ElementTree.fromstring(mathml(r"\frac{x_i^2}{\mathbb{F} < \Gamma}"))[0]
    assert [node.tag for node in fraction] == ["msubsup", "mrow"]
    assert "".join(fraction.itertext()) == "xi2𝔽<Γ"
