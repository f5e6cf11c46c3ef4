"""Sentences prove nothing that their keyword steps would not."""

import pytest

from codelemma import check
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.checkers.tactics.written_lines import with_every_line
from codelemma._core.theorems.catalogue import user_scope


def faulty_lines(statement, text):
    """The proof's first line is line 1."""
    scope = user_scope(f"lemma it; {statement}; proof\n{text}")
    block = scope.statement("it")
    return sorted(
        {step.line - 1 for step in with_every_line(check_proof(block, scope), block).faults}
    )


@pytest.mark.parametrize(
    ("statement", "text"),
    [
        ("for a, b: Int; claim a <= b", "Without loss of generality a ≤ b."),
        ("for a, b: Int; claim a != 0", "Without loss of generality a ≠ 0."),
        ("for a, b: Int; claim a < b or b < a", "Without loss of generality a < b."),
        ("for a: Int; claim a > 0", "We may assume that a > 0."),
        ("for a: Int; claim a > 0", "Suppose a > 0. Then we are done."),
        ("for a: Int; claim a > 0", "Let a > 0."),
        ("for a: Int; claim a > 0 implies a > 5", "Assume a > 5."),
        ("for a: Int; claim a > 0 iff a > 5", "(⇐) Clearly a > 0."),
        ("for a: Int; claim a != 0", "Case 1: a > 0. Case 2: a < 0."),
        ("for a: Int; claim a > 0", "Choose b with b < 0 and b > 0."),
        ("for a: Int; claim a > 0", "We claim that a > 0. This is clear."),
        ("for n: Nat; claim n > 0", "By induction on n. Assume the claim holds for n."),
        ("for n: Nat; claim n < 3", "By induction on n. The case n = 0 is trivial. Suppose n < 3."),
    ],
)
def test_a_false_claim_is_not_assumed_away(statement, text):
    assert faulty_lines(statement, text) == [1]


def test_a_lack_of_symmetry_is_the_fault_of_the_line_that_claims_it():
    statement = "for a, b: Int; assume a > 0; claim max(a, b) > 0"
    assert faulty_lines(statement, "WLOG a ≤ b.\nThen b ≥ a > 0.\nSo a > 0.") == [1]


def test_a_slip_after_a_symmetry_is_the_fault_of_its_own_line():
    statement = "for a, b: Int; claim max(a, b) >= min(a, b)"
    assert faulty_lines(statement, "WLOG a ≤ b.\nThen max(a, b) = b.") == []
    assert faulty_lines(statement, "WLOG a ≤ b.\nThen max(a, b) = a.") == [2]


@pytest.mark.parametrize("form", ["have {} by arithmetic\nqed", "Clearly {}."])
def test_each_link_of_a_chain_is_checked(form):
    statement = "for a: Int; claim a < a + 2"
    assert faulty_lines(statement, form.format("a <= a + 1 = 1 + a < a + 2")) == []
    assert faulty_lines(statement, form.format("a <= a + 1 = a < a + 2")) == [1]


def test_a_stored_proof_goes_stale_when_its_title_names_another_result(tmp_path):
    text = """lemma one "{}"; for n in 1..50; claim n + 1 > n
lemma two "{}"; for n in 1..50; claim n + 2 > n + 1
lemma it; for n in 1..50; claim n + 3 > n; proof
  This follows from the growth law."""
    path, replayed = tmp_path / "mine.thm", []
    for titles in (("Growth law", "Other"), ("Growth law", "Other"), ("Other", "Growth law")):
        path.write_text(text.format(*titles))
        proof = check(path)[2].proof
        replayed.append((proof.replayed, [each.name for each in proof.citations][:1]))
    assert replayed == [(False, ["one"]), (True, ["one"]), (False, ["two"])]


@pytest.mark.parametrize("end", ["qed", "So n ≥ 0."])
@pytest.mark.parametrize(
    ("steps", "lines"),
    [
        ("have one: n >= 0 by second\nhave second: n >= 0", [1]),
        ("have one: n >= 0 by Singleton\nhave Singleton: n >= 0", [1]),
        ("have one: n >= 0 by IH\nhave IH: n >= 0", [1]),
        ("have first: n >= 0 by first", [1]),
        ("have n >= 0\nproof\nhave last: n >= 0\nqed\nhave n + 1 > 0 by last", [5]),
        ("have n >= 0 by given", [1]),
        ("have n >= 0 by first_step(n)", [1]),
        ("have n >= 0 by defn_x", [1]),
        ("have n >= 0\nhave n + 1 > 0 by step_1", [2]),
        ("obtain m in 0..n such that m = n by symmetry", [1]),
        ("suppose n < 0\ncontradiction by assumption", [2]),
        ("have first: n >= 0\nhave n + 1 > 0 by first", []),
        ("have n >= 0 by Singleton", []),
    ],
)
def test_a_name_in_a_keyword_step_must_name_something_in_view(steps, lines, end):
    assert faulty_lines("for n: Nat; claim n >= 0", f"{steps}\n{end}") == lines


def test_a_sentence_cannot_cite_a_later_step():
    text = "So n ≥ 0 by second.\nhave second: n >= 0"
    assert faulty_lines("for n: Nat; claim n >= 0", text) == [1]
