"""The verdict on each line of a proof, and the options that check less."""

from pathlib import Path

import pytest

import codelemma
from codelemma._core.theorems.catalogue import library

MIXED = """lemma mixed
  for C: [n, k, d]_2 code, u, v: Word(n, 2)
  claim d >= 1
  proof
    let s = u + v
    have weight(u) >= 0 by arithmetic
      > -1 by arithmetic
    have distance(u, v) = weight(u)
    have k + d <= n + 1 by sorry
    case n > 1
      have size(C)*(n + 1) <= 2^n or d < 3
      qed
    qed
"""
SHORT = """lemma true_one
  for n: Nat
  claim n + 1 > n
  proof
    let m = n + 1
    have m > n
    qed

lemma false_one
  for n: Nat
  claim n < 5

lemma leaning
  for n: Nat
  claim n < 6
  proof
    qed by false_one(n)
"""


@pytest.fixture
def proof(tmp_path):
    def check(text):
        (tmp_path / "mine.thm").write_text(text, encoding="utf-8")
        return codelemma.check(tmp_path / "mine.thm", search=False)[0].proof

    return check


def lemma(clauses, *steps):
    return "\n".join([f"lemma mine; {clauses}; proof", *steps])


def test_every_line_has_a_verdict_in_the_json_and_the_terminal(command):
    Path("mine.thm").write_text(MIXED)
    ran = command("check", "mine.thm", "--no-search", "--json")
    steps = {step["line"]: step for step in ran.result["proof"]["steps"]}
    statuses = {line: step["status"] for line, step in steps.items()}
    wrong = {8: "false", 9: "skipped", 11: "unjustified"}
    assert statuses == dict.fromkeys(range(5, 14), "justified") | wrong
    assert (steps[5]["fault"], steps[8]["fault"], ran.status) == (None, "false", 1)
    assert {"u", "v"} <= steps[8]["values"].keys()
    said = command("check", "mine.thm", "--no-search").out
    assert all(f"line {line}: {status}" in said for line, status in statuses.items())
    assert "false        have distance(u, v) = weight(u)\n" in said


def test_a_report_has_the_same_verdicts(command):
    Path("mine.thm").write_text(MIXED)
    command("report", "mine.thm", "--effort", "0.02", "-o", "out.md")
    page = Path("out.md").read_text(encoding="utf-8")
    for said in ("5 is justified", "8 is false", "9 is skipped", "11 is unjustified"):
        assert f"Line {said}." in page


def test_a_skipped_step_proves_nothing_and_is_not_stored(command):
    Path("mine.thm").write_text(lemma("for n: Nat; claim 2^n > n", "qed by sorry"))
    result = command("check", "mine.thm", "--effort", "0.02", "--json").result
    assert (result["verdict"], result["proof"]["valid"]) == ("tested", False)
    assert "missing" in command("replay", "mine.thm").out


def test_a_replayed_proof_has_the_same_lines(proof):
    text = lemma(
        "for C: [n, k]_2 code, u, v in C; claim u + v + u in C",
        "let s = u + v",
        "have s in C",
        "qed",
    )
    found, replayed = proof(text), proof(text)
    assert (found.replayed, replayed.replayed) == (False, True)
    lines = [[(s.line, s.status, s.used) for s in each.steps] for each in (found, replayed)]
    assert lines[0] == lines[1] and len(lines[0]) == 3 and found.steps[1].used


def test_a_stored_result_has_the_lines_of_its_proof():
    stored = {each.name: each for each in codelemma.check(source="fayers")}
    for name in ("plotkin", "hamming_bound", "singleton"):
        lines = [step["line"] for step in stored[name].to_json()["proof"]["steps"]]
        replayed = codelemma.check(name, search=False)[0].proof
        assert stored[name].stored and {*lines} == {step.line for step in replayed.steps}
        assert lines[0] > library().named[name].line


def test_lines_that_were_never_reached_are_not_justified(proof):
    found = proof(
        lemma("for n: Nat; claim n >= 0", "case m > 0", "let j = 1", "have n < 0", "qed", "qed")
    )
    assert [step.status for step in found.steps] == [*["unjustified"] * 4, "justified"]
    assert [step.line for step in found.faults] == [2]


def test_a_step_with_its_own_proof_is_as_good_as_its_closing_line(proof):
    found = proof(lemma("for n: Nat; claim n >= 0", "have n > 0", "proof", "qed", "qed"))
    assert [(step.line, step.status) for step in found.steps[:2]] == [(2, "false"), (4, "false")]
    assert found.failed_line == 4


def test_values_meet_every_assumption_in_force(proof):
    clauses = "for n: Nat; assume n > 3; claim n > 0"
    (step,) = proof(lemma(clauses, "case n mod 7 = 2", "have n < 9", "qed", "qed")).faults
    assert step.status == "false" and int(dict(step.values)["n"]) % 7 == 2
    lost = proof(lemma(clauses, "assume n = 4", "have n < 9", "qed"))
    assert [step.status for step in lost.faults] == ["unjustified"] * 2


@pytest.mark.parametrize(
    ("line", "term", "status"),
    [
        ("1 + 2*(3/(n - 4)) != 1 or n > 9", "3 / (n - 4)", "false"),
        (
            "all(1 + min_distance(puncture(C, i)) >= 0 for i in 1..n)",
            "min_distance(puncture(C, i))",
            "false",
        ),
        ("1 + abs(1/(2^n - n^2 - 10^9 - 7)) > 0", "1 / (2^n - n^2 - 10^9 - 7)", "unjustified"),
    ],
)
def test_an_undefined_line_names_its_smallest_term(proof, line, term, status):
    (step,) = proof(lemma("for C: [n, k]_2 code; claim k <= n", f"have {line}", "qed")).faults
    assert (step.fault, step.status) == ("undefined", status)
    assert step.message.startswith(f"`{term}` ")


def test_what_is_left_is_said_in_the_proofs_own_terms(proof):
    needy = "lemma needy; for D: [m, j]_q code; assume dual(D) != zero_code(m, q); claim j < m"
    found = proof(
        lemma(
            "for C: [n, k, d]_2 code; claim k >= 1",
            "have k >= 0 and k + d <= n + 1 by termwise",
            "have k <= n by needy(C)",
            f"qed\n{needy}",
        )
    )
    first, second = (step.message for step in found.faults)
    assert "solver" not in first and "length" not in first + second
    assert second.startswith("`needy` needs `dual(C) != zero_code(n, 2)`")


def test_only_picks_a_block_and_lines_shows_a_valid_proof(command):
    Path("mine.thm").write_text(SHORT)
    ran = command("check", "mine.thm", "--only", "true_one", "--no-search", "--lines")
    assert ran.status == 0 and "false_one" not in ran.out and ran.out.count("justified") == 3
    assert "justified" not in command("check", "mine.thm", "--only", "true_one", "--no-search").out
    missing = command("check", "mine.thm", "--only", "true_on")
    assert missing.status == 2 and "true_one" in missing.err


def test_without_a_search_nothing_is_called_tested(command):
    Path("mine.thm").write_text(SHORT)
    results = codelemma.check("mine.thm", search=False)
    assert [each.verdict for each in results] == ["proved", "undecided", "derived"]
    assert results["leaning"].rests_on == ("false_one",)
    assert "only tested" not in command("check", "mine.thm", "--no-search").out
    assert codelemma.check("mine.thm", only="leaning", effort=0.02)[0].verdict == "refuted"
    assert command("check", "mine.thm", "--no-search", "--at", "n=1").status == 2


def test_an_unjustified_line_gets_a_citation_that_pastes(command, proof):
    text = lemma("for C: [n, k, d]_q code; claim k <= n", "have k + d <= n + 1{}", "qed")
    (step,) = proof(text.format("")).faults
    assert step.status == "unjustified" and "singleton_linear" in step.suggestions
    shown = command("check", "mine.thm", "--no-search", "--json").result["proof"]["steps"][0]
    assert (shown["suggestions"], shown["citations"]) == ([*step.suggestions], [*step.citations])
    assert f"by {step.citations[0]}\n" in command("check", "mine.thm", "--no-search").out
    assert proof(text.format(f" by {step.citations[0]}")).valid
