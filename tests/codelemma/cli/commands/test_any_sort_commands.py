"""The commands on a user's statements about any sort."""

from pathlib import Path

import pytest

TEXT = """
lemma joined
  for L, K: List(T), f: Function(T, Int), n: Nat
  claim sum(f(x) + n for x in concat(L, K)) = sum(f(x) + n for x in concat(K, L))

lemma has_words
  for C: any Code
  claim size(C) >= 1

lemma linear_growth
  for f: Function(Int, Int), n: Int
  claim f(n) + f(n + 2) = 2*f(n + 1)

lemma unbounded
  for n: Int
  claim any(m > n for m: Int)
"""


@pytest.fixture
def mine(command):
    Path("mine.thm").write_text(TEXT, encoding="utf-8")
    return lambda verb, *options: command(verb, "mine.thm", "--effort", "0.05", *options)


def test_none_is_proved_by_the_search(mine):
    verdicts = [each["verdict"] for each in mine("check", "--json").json["results"]]
    assert verdicts == ["tested", "tested", "refuted", "undecided"]


def test_values_can_be_given(command):
    def verdict(text, *options):
        return command("claim", text, "--json", *options).result["verdict"]

    assert verdict("for L: List(T); claim length(L) = 2", "--at", "L = [4, 5]") == "holds"
    assert (
        verdict("for f: Function(T, T), x: T; let y = f(x); claim y = x", "--at", "x = 3, y = 0")
        == "fails"
    )
    assert verdict("for C: any Code; claim size(C) = 16", "--on", "hamming(3, 2)") == "holds"


@pytest.mark.parametrize("name", ["a.md", "a.html", "a.tex"])
def test_a_report_has_them_all(mine, name):
    mine("report", "-o", name)
    text = Path(name).read_text(encoding="utf-8")
    assert "lists of values of sort T" in " ".join(text.split())
    assert "Counterexample" in text
