"""Errata sheets, for the five texts and for a user's file."""

import re
from dataclasses import replace

import pytest
from pdfminer.high_level import extract_text

import codelemma
from codelemma._core.theorems.catalogue import TEXTS, library
from codelemma._core.theorems.errata import errata_for

OWN = r"""
define spare(C: LinearCode) = length(C) - dim(C)
theorem right
  source mine theorem 3.2
  for C: [n, k]_q code, d: Nat
  assume has_distance(C, d)
  tacitly k >= 1
  claim d <= spare(C) + 1
misprint later
  source mine lemma 3.10
  claim 2 + 2 = 5
  corrected by no_better
misprint too_strong "50% of \input{x} <b>"
  source mine theorem 3.2
  note "A $1$ is missing."
  for C: [n, k, d]_q code
  claim d <= spare(C)
  try C = hamming(3, 2)
  try C = hamming(2, 3)
  corrected by right
example no_better
  claim 2 + 2 = 6
"""


@pytest.fixture
def sheet(tmp_path):
    def made(*targets, suffix="md", **options):
        path = tmp_path / f"sheet.{suffix}"
        return codelemma.report(*targets, errata=True, output=path, **options).path.read_text(
            "utf-8"
        )

    return made


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    path = tmp_path_factory.mktemp("own") / "own.thm"
    path.write_text(OWN)
    return codelemma.check(path, effort=0.05)


def places(text):
    return re.findall(r"^\*\*\d+\\?\. (.*?)\*\*", text, re.MULTILINE)


@pytest.mark.parametrize("source", TEXTS)
def test_a_sheet_is_short_and_has_nothing_of_the_checker(source, tmp_path, program):
    program("pdflatex")
    made = codelemma.report(source=source, errata=True, output=tmp_path / "sheet.pdf")
    text = extract_text(made.path)
    assert made.results.as_expected and not made.faults
    assert 1 <= text.count("\f") <= 3
    assert not re.search(r"refuted|false|images|--at|instances|[$`\\]", text, re.IGNORECASE)
    assert not set(re.findall(r"\w+_\w+", text)) & library().named.keys()


def test_the_sheet_with_everything_has_no_overfull_line(tmp_path, program):
    program("pdflatex")
    made = codelemma.report(errata=True, tacit=True, full=True, output=tmp_path / "sheet.pdf")
    assert made.results.as_expected and not made.faults


def test_the_gravest_come_first_and_a_step_is_placed_in_its_proof(sheet):
    text = sheet(source="Fayers")
    found = places(text)
    assert text.startswith("# Errata for Fayers")
    assert found[:3] == [
        "Section 3.1, the last paragraph",
        "Section 4.1, the field axioms",
        "In the proof of Theorem 6.17, the last case",
    ]
    assert "In the proof of Theorem 5.4, the first formula" in found[5:]
    assert f"We suggest {len(found)} corrections" in text
    assert r"For $w\in \mathbb{F}_{q}$ read $w\in \mathbb{F}_{q}^{n}$." in text
    assert "| Decoded | 000 | 001 | 010 | 010 | 100 | 001 | 000 | 100 |" in text


def test_what_is_no_error_comes_last_and_only_on_request(sheet):
    errors, everything = (
        places(sheet(source="senger-bohara", tacit=each)) for each in (False, True)
    )
    assert everything[: len(errors)] == errors
    assert set(everything[len(errors) :]) == {
        each.place for each in errata_for("senger-bohara", tacit=True) if not each.is_error
    }


def test_the_condition_for_shortening_is_not_said_to_be_missing():
    statement = library().scope.statement("shortened_length_and_dimension")
    assert [each.tacit for each in statement.assumptions] == [False]


def test_named_blocks_give_their_items_and_one_cause_gives_one(sheet):
    found = places(sheet("form_kernel_by_length", "points_counted_by_length", "singleton"))
    assert found == ["In the proofs of Theorem 2.6, part (2), and Theorem 2.7, part (1)"]
    assert "We have no correction to suggest." in sheet("singleton")


def test_a_full_sheet_adds_the_formal_statements(sheet):
    short, full = (sheet("plotkin_odd_without_factor", full=each) for each in (False, True))
    assert full.startswith(short.rstrip())
    assert full.index("Our literal reading, which fails") < full.index("What holds")
    assert "What holds" not in short


def test_an_item_whose_check_fails_says_so(sheet):
    result = codelemma.check("dual_inside_the_field")[0]
    assert "did not confirm" not in sheet(result)
    assert "did not confirm" in sheet(replace(result, verdict="undecided", counterexample=None))


def test_a_users_misprint_has_its_correction_and_the_chosen_counterexample(own, sheet):
    text = sheet(own)
    first, second = text.split('<a id="item2">')
    assert places(text) == ["At Theorem 3.2", "At Lemma 3.10"]
    assert first.index("Definition") < first.index("*For:*") < first.index("*Read:*")
    assert "Ham}(2,3)" in first and r"reads $3\le 2$" in first
    assert "()" not in text
    assert "This correction is itself refuted." in second and "itself" not in first


def test_a_users_tacit_assumption_is_listed_on_request(own, sheet):
    said = r"The text takes $k\ge 1$ for granted."
    assert said in sheet(own, tacit=True) and said not in sheet(own)


def test_a_users_words_stay_text(own, sheet):
    assert "&lt;b&gt;" in sheet(own, suffix="html")
    assert r"\input{x}" not in sheet(own, suffix="tex")


def test_tacit_needs_errata(tmp_path):
    with pytest.raises(codelemma.InputError, match="--errata"):
        codelemma.report("singleton", tacit=True, output=tmp_path / "a.md")
