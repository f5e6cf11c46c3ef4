"""Precedence, spellings, the ends of clauses, and what a slip is told."""

import pytest

from codelemma._core.checkers.syntax.parser import (
    parse_expression,
    parse_module,
    parse_proof,
    parse_statement,
)
from codelemma._core.checkers.syntax.tree import Apply, Name, Number, Text
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.limits import limited
from codelemma._core.objects.base.text import decode


def test_a_tree_is_built_as_written():
    product = Apply("*", (Number(2), Name("d")))
    assert parse_expression("2*d - f(n)") == Apply("-", (product, Apply("f", (Name("n"),))))


@pytest.mark.parametrize(
    ("bare", "bracketed"),
    [
        ("a - b - c", "(a - b) - c"),
        ("a / b * c", "(a / b) * c"),
        ("a + b mod c", "a + (b mod c)"),
        ("a * b mod c", "(a * b) mod c"),
        ("a^b^c", "a^(b^c)"),
        ("-a^b", "-(a^b)"),
        ("-a mod b", "(-a) mod b"),
        ("a^-b*c", "(a^(-b))*c"),
        ("w[i]^2", "(w[i])^2"),
        ("x in a + 1..b - 1", "x in ((a + 1)..(b - 1))"),
        ("a < b <= c", "(a < b) and (b <= c)"),
        ("not a = b and c", "(not (a = b)) and c"),
        ("a or b and c", "a or (b and c)"),
        ("a or b implies c", "(a or b) implies c"),
        ("a implies b implies c", "a implies (b implies c)"),
        ("a implies b iff c", "(a implies b) iff c"),
        ("x not in S", "not (x in S)"),
        ("if a then b else c + d", "if a then b else (c + d)"),
        ("sum(x for x, y in S if F)", "sum(x for x in S for y in S if F)"),
    ],
)
def test_precedence(bare, bracketed):
    assert parse_expression(bare) == parse_expression(bracketed)


@pytest.mark.parametrize(
    ("typeset", "typed"),
    [
        ("a ≤ b ≥ c ≠ d ⩽ e ≧ f", "a <= b >= c != d <= e >= f"),
        ("2·a ∙ b ⋅ c ∗ d ÷ e", "2·a·b·c*d/e"),
        ("a − b – c — d ‑ e", "a - b - c - d - e"),
        ("x²³ + qⁿ⁻¹ + 2ᵏ", "x^23 + q^(n - 1) + 2^k"),
        ("a\xa0+\u2009b\u200b", "a + b"),
        ("i ∈ 1…n ∧ j ∉ 1...n", "i in 1..n and j not in 1..n"),
        ("¬a ∨ b ⇒ c ⇔ d", "not a or b implies c iff d"),
        ("a => b <=> c", "a implies b iff c"),
        ("a == b**2", "a = b^2"),
        ("C’ = C′", "C' = C'"),
        ("f（a，b）", "f(a, b)"),
    ],
)
def test_typeset_signs_read_as_typed_ones(typeset, typed):
    assert parse_expression(typeset) == parse_expression(typed)


@pytest.mark.parametrize("quotes", ['""', "''", "“”", "‘’", "„“", "””", "«»", '"”', '“"'])
def test_any_quotes_hold_text(quotes):
    assert parse_expression(f"{quotes[0]}1 0{quotes[1]}") == Text("1 0")


def test_a_subscript_names_the_alphabet():
    claim = " code; claim n > 0"
    assert parse_statement(f"for C: [n,k]₁₆{claim}") == parse_statement(f"for C: [n,k]_16{claim}")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_file_reads_the_same_however_it_is_saved(encoding, line_end):
    saved = "lemma carré “Tietäväinen’s”\n\xa0 for n: Nat\n\tclaim n² – n·n = 0\n"
    typed = 'lemma carré "Tietäväinen’s"; for n: Nat; claim n^2 - n·n = 0'
    data = saved.replace("\n", line_end).encode(encoding)
    assert parse_module(decode(data)) == parse_module(typed)


@pytest.mark.parametrize(
    "broken",
    [
        "claim a +\n b = c\nclaim d",
        "claim a\n + b\n = c\n\n# aside\nclaim d;",
        "claim (a # aside\n + b) = c;; claim d",
    ],
)
def test_a_clause_runs_over_lines(broken):
    assert parse_statement(broken) == parse_statement("claim a + b = c; claim d")


def test_the_opening_of_a_proof_may_be_left_out():
    assert parse_proof("have h: a by b\nqed") == parse_proof("proof; have h: a by b; qed")


@pytest.mark.parametrize(
    ("clause", "column", "advice"),
    [
        ("claim d 2 > 0", 9, "A product needs its `*`"),
        ("clam 1 = 1", 1, "Did you mean `claim`?"),
        ("claim (1 = 1", 7, "never closed"),
        ("claim 1 = 1)", 12, "closes no bracket"),
        ("claim (1 = 1]", 13, "does not match"),
        ("claim 1 + = 2", 11, "Expected a value"),
        ("claim |C = 1", 10, "cannot go on with `=`"),
        (r"claim d \lesssim n", 9, "`\\lesssim` is not known"),
        ("claim ⌊n/2⌉ = 1", 11, "does not match"),
        ("claim a ≡ b", 12, "the modulus"),
        ('note "open', 6, "must close"),
        ("source fayers 2.8", 1, "three words"),
        ("for C: [n]_q code", 9, "two or three parameters"),
        ("claim f(x for x in S)", 7, "take a `for`"),
    ],
)
def test_a_slip_is_pointed_at(clause, column, advice):
    with pytest.raises(InputError) as caught:
        parse_module(f"# notes\ntheorem t\n{clause}\n", "a.thm")
    heading, line, pointer = str(caught.value).splitlines()
    assert heading.startswith(f"a.thm, line 3, column {column}: ") and advice in heading
    assert (line, pointer) == (f"  {clause}", f"  {'^':>{column}}")


def test_a_later_format_is_refused():
    assert parse_module("format 1\n").blocks == ()
    with pytest.raises(InputError, match="has format 2; this release reads format 1"):
        parse_module("format 2\n")


@pytest.mark.parametrize(
    "text",
    ["(" * 20_000 + "1" + ")" * 20_000, "-" * 2000 + "1", "1" + "+1" * 2000, "2^" * 2000 + "2"],
    ids=["brackets", "signs", "sum", "powers"],
)
def test_deep_nesting_is_refused(text):
    with pytest.raises(LimitExceeded, match="CODELEMMA_MAX_NESTING"):
        parse_expression(text)


def test_a_deep_proof_is_refused():
    with pytest.raises(LimitExceeded, match="CODELEMMA_MAX_NESTING"):
        parse_proof("case true\n" * 300 + "qed\n" * 301)


def test_a_formula_that_doubles_at_each_level_is_refused():
    with limited(formula_size=1000), pytest.raises(LimitExceeded, match="MAX_FORMULA_SIZE"):
        parse_expression("0 < f(" * 40 + "1" + ") < 2" * 40)


def test_a_long_text_is_refused_unread():
    with pytest.raises(LimitExceeded, match=r"a\.thm .*CODELEMMA_MAX_SOURCE_SIZE"):
        parse_module("?" * 4_000_000, "a.thm")
