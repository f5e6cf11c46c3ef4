"""Variables of any sort, and the library's own kinds of block, as reports print them."""

import pytest

from codelemma._core.checkers.elaboration.scope import Scope, by_name
from codelemma._core.checkers.syntax.parser import parse_module, parse_proof
from codelemma._core.reports.backends.rendering import render
from codelemma._core.reports.document import Document
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.typesetter import Notation

WORD = "sort Word; for F: Alphabet, L: List(Int); try F = GF(2), L = []"


def document(text):
    blocks = parse_module(text).statements
    statement = Scope(by_name(blocks), is_library=True).statement(blocks[0].name)
    return Document("", statement_blocks(statement, Notation())[0])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("axiom a; for L, K: List(T); claim true", "$L$ and $K$ be lists of values of sort T."),
        (
            "axiom a; for x: T, C: any Code; claim true",
            "a value of sort T, and let $C$ be a code of any length.",
        ),
        (
            "axiom a; for f: Function(Int, Real); claim f(1) = 0",
            "be a function from integers to real numbers",
        ),
        ("axiom a; claim all(x = y for x, y: T)", "for all $x,y$ of sort $T$"),
        ("axiom a; claim any(true for S: Set(Int))", r"\text{Set}(\text{Int})"),
        (WORD, r"Then $\text{Word}(F,L)$ is a word."),
        (f"lemma a; for w: Word; claim Word(GF(2), parts(w)[2]) = w; {WORD}", "{parts}(w)"),
        (
            "definition a; for n: Nat; claim abs(n) = abs(n - 1) + 1; decreasing n",
            "The recursion is on $n$.",
        ),
    ],
)
def test_the_new_forms_read_as_sentences(text, words):
    assert words in render(document(text), "markdown")
    assert render(document(text), "html") and render(document(text), "latex")


def test_a_function_in_a_reason_is_an_arrow():
    (function,) = parse_proof("qed by it((x, y) -> x + y)").reasons[0].args
    assert Notation().loosely(function).tex == r"(x, y) \mapsto x + y"
