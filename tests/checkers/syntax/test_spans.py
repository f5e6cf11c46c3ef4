"""Every node knows its text, in the file as it was given."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_expression, parse_module
from codelemma._core.checkers.syntax.spans import NO_SPAN, SourceText
from codelemma._core.objects.base.errors import Place
from codelemma._core.objects.base.limits import limited
from codelemma._core.objects.base.text import tidy
from codelemma._core.theorems.catalogue import ROOT

FILES = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.rglob("*.thm"))
LOWERED = str.maketrans("ⁿᵏ⁻¹²³", "nk-123")


def children(part):
    for each in part if type(part) is tuple else (getattr(part, f.name) for f in fields(part)):
        if isinstance(each, tree.Node):
            yield each
        elif type(each) is tuple:
            yield from children(each)


def check_spans(node, text, is_written=True):
    _, start, end = node.span
    assert node.span.text == text[start:end] != ""
    assert start <= node.caret < end
    for name, span in [("name", "name_span"), ("label", "label_span")]:
        if hasattr(node, span) and getattr(node, name):
            assert tidy(getattr(node, span).text).replace("’", "'") == getattr(node, name)
    if (
        isinstance(node, tree.Expr)
        and is_written
        and not isinstance(node, tree.Lambda | tree.Every)
    ):
        written = node.span.text
        if not written.strip("ⁿᵏ⁻¹²³"):  # a part of an exponent, which needs no base
            written = written.translate(LOWERED)
        assert parse_expression(written) == node
    for child in children(node):
        assert start <= child.span.start <= child.span.end <= end
        # Not written out: the `in` of `not in`, and a later line of a calculation.
        is_implied = getattr(node, "name", "") == "not" and child.span.start < node.caret
        is_implied |= isinstance(node, tree.Link) and node.caret > start
        check_spans(child, text, not is_implied)


@pytest.mark.parametrize("file", FILES[::3])
def test_the_spans_of_the_library(file):
    text = (ROOT / file).read_text(encoding="utf-8")
    for block in parse_module(text).blocks:
        check_spans(block, text)


GAPS = st.sampled_from([" ", "\xa0", " \u200b", "\ufeff\t", "\r\n", "\r", "\r\r\n", " # 𝔽\u2028"])
ATOMS = ["x", "𝔽", "e\u0301", "a\xadb", "\u1112\u1161\u11ab", "C’", "0.25", "“😀 o\u0308”"]
FORMULAS = st.recursive(
    st.sampled_from([*ATOMS, "qⁿ⁻¹", "x²³", "2ᵏ"]),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            [
                "({0}{2}−{2}{1})",
                "({0} ≤{2}{1} ≠ 1)",
                "({0}{2}∉ {1})",
                "f（{2}{0}，{1}）",
                "({0}, {1})[1]",
                "sum({0}{2}for i, j ∈ 1…({1}))",
                "(¬({0}){2}⇒ {1})",
            ]
        ),
        inner,
        inner,
        GAPS,
    ),
    max_leaves=6,
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(GAPS, FORMULAS, FORMULAS)
def test_the_spans_of_odd_text(gap, first, second):
    text = f"{gap}lemma e\u0301{gap}; assume h\u200b1: {first}\r\n{gap}claim {second};lemma b{gap}"
    blocks = parse_module(text).blocks
    assert blocks == parse_module(tidy(text)).blocks
    for block in blocks:
        check_spans(block, text)


def test_each_token_of_a_superscript_has_its_own_place():
    exponent = parse_expression("qⁿ⁻¹²").args[1]
    assert [node.span[1:] for node in (exponent, *exponent.args)] == [(1, 5), (1, 2), (3, 5)]
    assert exponent.place.column == 3


def test_brackets_belong_to_what_they_enclose():
    product = parse_expression("((a + b))*f(c)")
    assert [arg.span.text for arg in product.args] == ["((a + b))", "f(c)"]
    assert (product.span.text, product.place.column) == ("((a + b))*f(c)", 10)


def test_names_and_sorts_have_spans():
    text = "define f(a, b: Int, S: Set(Word)) = a\nmisprint m\n  claim 1\n  corrected by t\n"
    definition, misprint = parse_module(text).blocks
    a, _, last = definition.parameters
    spans = [definition.name_span, a.name_span, a.sort.span, last.sort.span, last.sort.args[0].span]
    assert [span.text for span in spans] == ["f", "a", "Int", "Set(Word)", "Word"]
    assert misprint.corrected_by_span[1:] == (len(text) - 2, len(text) - 1)
    assert misprint.span.text == "misprint m\n  claim 1\n  corrected by t"


def test_a_column_counts_what_is_seen_and_its_utf16_twin_what_is_stored():
    text = "# a\r\n\u200b𝔽e\u0301 + x"
    x = parse_expression(text, "a.thm", 10).args[1]
    assert x.span[1:] == (12, 13)
    assert x.span.source.position(12) == (11, 6, 9)
    assert x.place == Place("a.thm", 11, 6, "𝔽é + x")


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.text("a e\r\n\x0c\u200b\u0301\u0327\u0f73\u1112\u1161\u11ab\u212b\u0958𝔽", max_size=12))
def test_any_text_has_its_lines_where_tidying_finds_them(text):
    source = SourceText(text)
    start = 0
    for line in tidy(text).split("\n"):
        assert tidy(source.span(start, start + len(line)).text) == line
        assert tidy(source.lines_around(start, start).text).removesuffix("\n") == line
        start += len(line) + 1


def test_a_node_keeps_its_place_through_copies_and_pickles():
    built = tree.Name("x", place=Place("a.thm", 3))
    parsed = parse_expression("\n x", "a.thm", 2)
    for node, place in [(built, Place("a.thm", 3)), (parsed, Place("a.thm", 3, 2, " x"))]:
        assert replace(pickle.loads(pickle.dumps(node)), name="y").place == place
    assert (built.span, tree.Name("x").place) == (NO_SPAN, Place())


def test_a_pickled_block_does_not_carry_its_file():
    text = "".join(f"lemma l{i}\n  claim {i} > 0\n" for i in range(500))
    block = pickle.loads(pickle.dumps(parse_module(text).blocks[-1]))
    assert len(pickle.dumps(block)) < len(text) / 10
    assert (block.place.line, block.span.end) == (999, len(text) - 1)


def test_threads_parse_at_once():
    texts = [(ROOT / file).read_text(encoding="utf-8") for file in FILES[:6]]
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(parse_module, texts)) == list(map(parse_module, texts))


def test_the_recursion_limit_is_never_lowered():
    parse_expression("1")
    before = sys.getrecursionlimit()
    with limited(nesting=2):
        parse_expression("1")
    assert sys.getrecursionlimit() == before >= 250 * 20
