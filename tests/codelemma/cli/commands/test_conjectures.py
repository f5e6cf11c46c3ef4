"""A claim with no proof may follow from the library."""

from pathlib import Path

import codelemma

RESTATED = "for D: [m, j, e]_2 code; claim j + e <= m + 1"


def test_a_special_case_says_what_it_follows_from(command):
    result = command("claim", RESTATED, "--effort", "0.05", "--json").result
    assert (result["verdict"], result["follows_from"]) == ("proved", ["singleton_linear"])
    assert "It follows from singleton_linear." in command("claim", RESTATED, "--effort", "0.05").out


def test_a_false_variant_is_still_refuted():
    result = codelemma.claim(RESTATED.replace("<=", "<"), effort=0.05)
    assert (result.verdict, result.proof, result.follows_from) == ("refuted", None, ())


def test_what_follows_from_a_tested_lemma_is_derived():
    text = """define f(n: Int) = sum(i^5 mod 7 for i in 1..n)
lemma grows; for n: Nat; claim f(n + 7) = f(n) + 21
lemma goal; for m: Nat; claim f(m + 7) > f(m)"""
    result = codelemma.claim(text, effort=0.05)
    assert (result.verdict, result.rests_on) == ("derived", ("grows",))


def test_nothing_follows_from_a_refuted_lemma():
    text = """define f(n: Int) = sum(i^5 mod 7 for i in 1..n)
lemma grows; for n: Nat; claim f(n + 7) = f(n) + 20
lemma goal; for m: Nat; claim f(m + 7) > f(m)"""
    result = codelemma.claim(text, effort=0.05)
    assert (result.verdict, result.proof, result.as_expected) == ("tested", None, True)


def test_a_proof_that_fails_is_not_replaced_and_a_file_is_only_searched(command):
    assert codelemma.claim(f"{RESTATED}; proof; qed by sorry", effort=0.05).verdict == "tested"
    Path("mine.thm").write_text(f"lemma mine; {RESTATED}")
    assert codelemma.check("mine.thm", effort=0.05)[0].verdict == "tested"
