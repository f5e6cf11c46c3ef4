"""Each form of sentence, and the keyword steps that it makes. `readings.txt` has the cases."""

import random
import re
from contextlib import suppress
from pathlib import Path

import pytest

from codelemma._core.checkers.elaboration.proofs import elaborate_proof
from codelemma._core.checkers.elaboration.statements import Malformed
from codelemma._core.checkers.syntax.parser import parse_module, parse_proof
from codelemma._core.checkers.syntax.printer import block_text, proof_text
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.catalogue import user_scope

NUMBERS = "for a, b: Int; claim a < b"
CODE = "for C: [n, k, d]_q code, u, v: Word(n, q); claim d > 0"


def cases():
    """A statement, then wordings that each start with `>`, then the steps that they all make."""
    text = Path(__file__).with_name("readings.txt").read_text(encoding="utf-8")
    for paragraph in text.strip().split("\n\n"):
        statement, *lines = paragraph.splitlines()
        steps = "; ".join(line for line in lines if not line.startswith(">"))
        wordings = (line[2:].replace("⏎", "\n") for line in lines if line.startswith(">"))
        yield from ((statement, wording, steps) for wording in wordings)


CASES = [*cases()]


def read(statement, text, allowed=None):
    scope = user_scope(f"lemma it; {statement}")
    return elaborate_proof(parse_proof(text), scope.statement("it"), scope, allowed)


def steps_of(statement, text, allowed=None):
    lines = proof_text(read(statement, text, allowed).parsed).splitlines()[1:]
    return re.sub(r"; (?=[=<>])", " ", "; ".join(map(str.strip, lines)))


def refusals(statement, text):
    steps = read(statement, text).steps
    return [step.error.message for step in steps if isinstance(step, Malformed)]


@pytest.mark.parametrize(("statement", "wording", "steps"), CASES, ids=[c[1][:60] for c in CASES])
def test_a_wording_makes_its_steps(statement, wording, steps):
    assert steps_of(statement, wording) == steps


@pytest.mark.parametrize(
    "text",
    [
        "proof\n  So a < b.",
        "Proof. So a < b. QED",
        "proof So a < b. ∎",
        "Proof: so\n  a < b\nqed",
        "proof\n  So a < b.  # a remark\n  qed",
    ],
)
def test_a_file_and_a_hand_in_read_alike(text):
    block = user_scope(f"lemma it; {NUMBERS}\n{text}\nlemma next; claim true").statement("it")
    assert block.proof.parsed == read(NUMBERS, text).parsed == parse_proof("have a < b; qed")


def test_a_line_of_a_sentence_is_no_heading():
    text = f"lemma it; {CODE}\nproof\nd > 0 by\nlemma 4.5 and the\ndefinition of weight."
    assert [block.name for block in parse_module(text).blocks] == ["it"]


def test_sentences_print_as_they_were_written():
    module = parse_module(f"lemma it; {NUMBERS}\nproof\nSuppose a = b.\n  Then a < b.")
    assert parse_module(block_text(module.blocks[0])) == module


def test_each_step_keeps_the_place_of_its_clause():
    proof = read(NUMBERS, "Let c = a. Since a < c,\n  we have c < b.\n\nThus a < b.")
    places = [(step.place.line, step.origin.span.text) for step in proof.steps]
    assert places == [(1, "Let c = a"), (1, "Since a < c"), (2, "c < b"), (4, "a < b")]


@pytest.mark.parametrize(
    ("text", "line", "column", "form"),
    [
        ("So a < b.\nSupose a is even.", 2, 1, "Suppose F."),
        ("Let c = a. Since the sky is blue, a < b.", 1, 18, "Since F, G."),
        ("Choose 3 with a < b.", 1, 8, "Choose x, y ∈ C with F."),
        ("Hence a < b, and\n  so a +* b.", 2, 9, "So F."),
        ("By Lemma 4.3.", 1, 4, "By Lemma 4.3, F."),
    ],
)
def test_a_sentence_outside_the_list_is_pointed_at(text, line, column, form):
    with pytest.raises(InputError) as caught:
        parse_proof(text)
    assert (caught.value.place.line, caught.value.place.column) == (line, column)
    assert caught.value.message.endswith(f"The nearest form is `{form}`")


def test_one_run_lists_each_bad_sentence():
    with pytest.raises(InputError) as caught:
        parse_module("lemma it\n claim 1 +* 2\n proof\n So 1 > 0. Magic happens.\n More magic.")
    assert [each.place.line for each in caught.value.diagnostics] == [2, 4, 5]


@pytest.mark.parametrize("text", ["have a < b", "suppose a = b\nqed", "case a = b\nhave true"])
def test_keyword_steps_alone_still_need_their_closing_lines(text):
    with pytest.raises(InputError, match="Expected a step or the closing"):
        parse_proof(text)


@pytest.mark.parametrize(
    ("statement", "text", "message"),
    [
        (CODE, "Choose x, y with x ≠ y.", "Say where `x` lies"),
        ("for u: Word(n, 2), v: Word(m, 2); claim true", "Choose a word w.", "Say where this lies"),
        ("for C, D: Code; claim true", "Choose a codeword c.", "Say of which code"),
        (NUMBERS, "Choose a polynomial g.", "Say which field"),
        (
            "for u: Word(n, 2), f: Polynomial(3); claim true",
            "Choose a matrix G.",
            "Say which field",
        ),
        (NUMBERS, "(⇒) So a < b.", "needs a goal of the form `F iff G`"),
        (NUMBERS, "Let c = a. Otherwise a < b.", "must follow a case"),
        (NUMBERS, "a < b by the induction hypothesis.", "Begin with `We use induction on n`"),
        (NUMBERS, "(1) a < b. So a < b by (2).", "No step in view is marked `(2)`"),
        (NUMBERS, "a < b by the great theorem.", "No rule, step or result is called"),
        (NUMBERS, "a < b by Lemma 99.9.", "No result has the number"),
        (NUMBERS, "a < b by definition of magic.", "There is no term `magic`"),
        (NUMBERS, "So a < b. qed So a < b.", "more follows it"),
        (NUMBERS, "So a < b > 0 by arithmetic\n < 3.", "says nothing about its two ends"),
    ],
)
def test_what_cannot_be_settled_is_a_fault_of_its_step(statement, text, message):
    (said,) = refusals(statement, text)
    assert message in said


SHARED = """lemma one; source alpha lemma 77.1; claim true
lemma two; source beta lemma 77.1; claim true
misprint slip; source beta lemma 77.1; claim false
lemma it; {} claim true
proof
  So 1 > 0 by {}."""


def test_a_number_of_several_texts_is_refused_with_the_candidates():
    refused, _ = user_scope(SHARED.format("", "Lemma 77.1")).statement("it").proof.steps
    assert "Alpha Lemma 77.1 (one) or Beta Lemma 77.1 (two)" in refused.error.message


@pytest.mark.parametrize(
    ("source", "citation"),
    [("source beta lemma 1;", "Lemma 77.1"), ("", "Beta Lemma 77.1"), ("", "Lemma 77.1 of Beta")],
)
def test_a_text_settles_a_shared_number(source, citation):
    proof = user_scope(SHARED.format(source, citation)).statement("it").proof
    assert [reason.name for reason in proof.parsed.all_reasons()] == ["two"]


def test_a_title_means_the_results_that_are_allowed():
    text = "This follows from the Singleton bound."
    assert steps_of(CODE, text, {"singleton_linear"}) == "qed by singleton_linear"
    assert steps_of(CODE, text, set()) == steps_of(CODE, text)


def test_a_long_proof_is_refused_unread():
    with pytest.raises(InputError, match="at most 6,000 words"):
        parse_proof("So a < b. " * 2000)


def test_any_jumble_of_sentences_gives_steps_or_an_error():
    dice, read_count = random.Random(0), 0
    clauses = [part for _, text, _ in CASES for part in re.split(r"(?<=[.,:]) ", text)]
    for _ in range(400):
        statement, text, _ = dice.choice(CASES)
        parts = re.split(r"(?<=[.,:]) ", text)
        parts.insert(dice.randrange(len(parts) + 1), dice.choice(clauses))
        with suppress(InputError):
            read_count += steps_of(statement, " ".join(parts)).count("qed") > 0
    assert read_count > 200
