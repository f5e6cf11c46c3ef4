"""What a gap, an empty proof and a circular one earn."""

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.catalogue import library
from codelemma.grading.sheets.sheet_reader import load_sheet

SQUARES = {
    "answer": "Proof",
    "points": 4,
    "accept": "for x, y: Int; claim x^2 + y^2 >= 2*x*y",
    "rubric": [{"points": 2, "accept": "(x - y)^2 >= 0"}],
}
LEMMA = "distance_is_weight_of_difference"
TRANSLATION = {
    "answer": "Proof",
    "points": 4,
    "accept": "for u, v, w: Word(n, 2); claim distance(u - w, v - w) = distance(u, v)",
    "allow": [LEMMA],
    "largest_step": 3,
}
# The checker knows nothing of f but the lemmas, so each step of a proof has to be written.
DEFINE = """define f(n: Int) = sum(i^5 mod 7 for i in 1..n)
lemma grows; for n: Nat; claim f(n + 7) = f(n) + 21
lemma starts; for n in 0..6; claim f(n) <= 21"""
STEPS = {
    "answer": "Proof",
    "points": 6,
    "accept": "for m in 0..6; claim f(m + 14) <= 63",
    "allow": ["grows", "starts"],
    "rubric": [
        {"points": 1, "name": "one period", "accept": "f(m + 7) = f(m) + 21"},
        {"points": 2, "name": "two periods", "accept": "f(m + 14) = f(m) + 42"},
    ],
}
ONE = "have f(m + 7) = f(m) + 21 by grows(m)"
TWO = "have f(m + 14) = f(m) + 42 by grows(m + 7)"


def earned(mark, proof):
    found = mark(f"1:\n{proof}")["1"]
    return found.status, found.points


@pytest.fixture
def steps(marker):
    return marker(STEPS, format=2, define=DEFINE)


def test_a_false_line_a_gap_and_a_whole_proof_earn_different_marks(steps):
    assert earned(steps, f"{ONE}\n{TWO}\nqed by starts(m)") == ("right", 6)
    assert earned(steps, f"{ONE}\n{TWO}\nqed by sorry") == ("partial", 3)
    assert earned(steps, f"{ONE}\nqed by sorry") == ("partial", 1)
    assert earned(steps, f"{ONE}\nhave f(m) = 0\nqed") == ("wrong", 0)
    said = steps(f"1:\n{ONE}\nqed by sorry")["1"].feedback
    assert said == "Line 2: This step is skipped.\nMet: one period.\nNot met: two periods."


@pytest.mark.parametrize(
    "line",
    [
        "have 21 = f(7 + m) - f(m) by grows(m)",
        "let a = f(m)\nhave f(m + 7) - 21 = a by grows(m)",
        "have f(m + 7) = 20 + f(m) + 1 and m >= 0 by grows(m)",
        "have all(f(j + 7) = f(j) + 21 for j in 0..6) by grows(j)",
    ],
)
def test_a_milestone_is_met_in_other_words(steps, line):
    assert earned(steps, f"{line}\nqed by sorry") == ("partial", 1)


def test_a_line_may_lean_on_an_earlier_milestone_that_was_only_stated(steps):
    stated = "have f(m + 7) = f(m) + 21 by sorry"
    assert earned(steps, f"{stated}\n{TWO}\nqed by starts(m)") == ("partial", 2)


@pytest.mark.parametrize(
    "proof",
    [
        "have f(m + 7) = f(m) + 21 by sorry\nhave f(m + 7) = f(m) + 21\nqed by sorry",
        "have 0 = 1 by sorry\nhave f(m + 7) = f(m) + 21\nqed",
        "suppose m < 0\nhave f(m + 7) = f(m) + 21\ncontradiction\nqed by starts(m)",
        "case f(m + 7) = f(m) + 21\nhave f(m + 7) = f(m) + 21\nqed by sorry\nqed by starts(m)",
        "obtain z in 0..0 such that f(m + 7) = f(m) + 21 by sorry\n"
        "have f(m + 7) = f(m) + 21\nqed by sorry",
        "have f(m) <= 21 by starts(m)\nqed by sorry",
        f"{ONE}\nqed by strats(m)",
    ],
)
def test_without_a_sure_milestone_a_person_is_shown_the_gaps(steps, proof):
    found = steps(f"1:\n{proof}")["1"]
    assert (found.status, found.points) == ("review", None) and "Line " in found.feedback


def test_a_milestone_about_a_variable_of_the_proof_takes_any_name(marker):
    question = {
        **STEPS,
        "accept": "claim all(f(m + 14) <= 63 for m in 0..6)",
        "rubric": [{"points": 1, "accept": "all(f(j + 7) = f(j) + 21 for j in 0..6)"}],
    }
    mark = marker(question, format=2, define=DEFINE)
    proof = "fix t\nhave f(t + 7) = f(t) + 21 by grows(t)\nqed by sorry"
    assert earned(mark, proof) == ("partial", 1)


@pytest.mark.parametrize(
    "proof",
    [
        "qed",
        "qed by algebra",
        "qed by sorry",
        "have x^2 + y^2 >= 2*x*y\nqed",
        "have h: 2*y*x <= y*y + x^2 by arithmetic\nqed by h",
        "let a = x^2 + y^2\nhave 1 = 1\nhave a - 2*x*y > -1\nhave x + 0 = x\nqed",
        "have not (3*x^2 + 3*y^2 < 6*x*y) or 1 = 2\nqed",
        "suppose x^2 + y^2 < 2*x*y\ncontradiction\nqed",
        "case x^2 + y^2 >= 2*x*y\nqed\nqed",
        "have x^2 + y^2 >= 2*x*y\nproof\nqed\nqed",
    ],
)
def test_an_empty_proof_earns_nothing_though_it_checks(marker, proof):
    assert earned(marker(SQUARES, format=2), proof) == ("wrong", 0)


def test_where_any_line_would_do_only_the_authors_idea_is_sure(marker):
    mark = marker(SQUARES, format=2)
    assert earned(mark, "have 0 <= (x - y)*(x - y)\nqed") == ("right", 4)
    assert earned(mark, "have (x + y)^2 >= 0\nqed") == ("review", None)
    assert earned(mark, "have x^2 >= 0\nqed") == ("review", None)


def test_format_1_keeps_the_marks_of_an_empty_proof_and_warns(marker, sheet_file, out):
    assert earned(marker(SQUARES, format=1), "qed") == ("right", 4)
    question = {**SQUARES, "model": "have (x - y)^2 >= 0; qed"}
    (old,) = codelemma.assign(sheet_file(question, format=1), out, pdf=False).notices
    (new,) = codelemma.assign(sheet_file(question, format=2), out, pdf=False).notices
    assert "`qed` earns full marks" in old and "proves this with no steps" in new


@pytest.mark.parametrize("version", [1, 2])
def test_the_closer_finishes_an_honest_proof_but_not_an_empty_one(marker, version):
    mark = marker(TRANSLATION, format=version)
    first = f"have distance(u - w, v - w) = weight((u - w) - (v - w)) by {LEMMA}"
    last = f"have distance(u, v) = weight(u - v) by {LEMMA}"
    chain = f"{first}\n = weight(u - v) by algebra\n = distance(u, v) by {LEMMA}\nqed"
    for proof in (chain, f"{first}\nhave (u - w) - (v - w) = u - v\n{last}\nqed"):
        assert earned(mark, proof) == ("right", 4)
    assert earned(mark, f"{first}\n{last}\nqed")[0] in ("right", "review")
    goal = "have distance(u, v) = distance(v - w, u - w)"
    halves = [f"have distance(u - w, v - w) {sign} distance(u, v)" for sign in ("<=", ">=")]
    for lines in ([], [goal], halves, ["have n >= 0", "have weight(u) <= n", goal]):
        assert earned(mark, "\n".join([*lines, "qed"])) == ("wrong", 0)
    assert earned(mark, f"have (u + v) + w = u + (v + w)\n{goal}\nqed") == ("review", None)


@pytest.mark.parametrize("allow", [{}, {"allow": ["distance_is_symmetric"]}])
@pytest.mark.parametrize(
    "reason", ["", " by triangle_inequality", " by triangle_inequality(a, b, c)"]
)
def test_a_special_case_of_the_background_is_not_proved_from_it(marker, allow, reason):
    accept = "for a, b, c: Word(7, 2); claim distance(a, b) + distance(b, c) >= distance(a, c)"
    mark = marker({"answer": "Proof", "accept": accept, **allow}, format=2)
    assert earned(mark, f"qed{reason}") == ("wrong", 0)


def test_a_more_general_result_cannot_be_allowed(marker):
    accept = "for a, b, c: Word(7, 2); claim distance(a, c) <= distance(a, b) + distance(b, c)"
    question = {"answer": "Proof", "accept": accept, "allow": ["triangle_inequality"]}
    proof = "1: qed by triangle_inequality(a, b, c)"
    assert "is the claim itself" in marker(question, format=2)(proof)["1"].feedback
    assert marker(question, format=1)(proof)["1"].status == "right"


def test_the_background_is_used_uncited_unless_it_is_cut(marker):
    question = {
        "answer": "Proof",
        "accept": "for C: [n, k]_2 code, u, v, w in C; claim u + v + w in C",
        "model": "have u + v in C; qed",
    }
    cut = {"background": {"only": []}}
    assert earned(marker(question, format=2), question["model"]) == ("right", 1)
    assert earned(marker(question, format=2, **cut), question["model"]) == ("review", None)
    assert earned(marker(question, format=1), question["model"]) == ("review", None)


def test_a_sheet_adds_its_own_lemma_to_the_background(marker):
    mark = marker(STEPS, format=2, define=DEFINE, background={"with": ["starts"]})
    assert earned(mark, f"{ONE}\n{TWO}\nhave f(m) <= 21\nqed") == ("right", 6)


def test_a_background_may_be_a_text_up_to_some_result(sheet_file):
    question = {**SQUARES, "background": {"up_to": "Fayers Lemma 4.3", "without": ["singleton"]}}
    background = load_sheet(sheet_file(question, format=2)).questions[0].background
    refs = {
        source.ref
        for name in background - library().background()
        for source in library().named[name].sources
        if source.key == "fayers"
    }
    assert {"4.1", "4.3"} <= refs and "4.10" not in refs and "singleton" not in background


@pytest.mark.parametrize(
    ("question", "top", "said"),
    [
        ({}, {"format": 1, "background": {"only": []}}, "needs `format = 2`"),
        ({"background": ["singleton"]}, {}, "is a table"),
        ({"background": {"with": ["singelton"]}}, {}, "singleton"),
        ({"background": {"add": ["singleton"]}}, {}, "no key"),
        ({"background": {"up_to": "Lemma 4.3"}}, {}, "KEY KIND NUMBER"),
        ({"background": {"up_to": "fayers lemma 4.99"}}, {}, "no lemma 4.99"),
        ({"points": 1}, {}, "adds up to more"),
        ({"rubric": [{"accept": "z > 0"}]}, {}, "no variable `z`"),
        ({}, {"format": 3}, "formats 1 to 2"),
    ],
)
def test_a_slip_in_the_sheet_is_named(sheet_file, question, top, said):
    with pytest.raises(InputError, match=said) as refusal:
        load_sheet(sheet_file({**SQUARES, **question}, **{"format": 2, **top}))
    assert refusal.value.place.line


def test_a_false_milestone_is_the_sheets_fault(marker):
    question = {**SQUARES, "rubric": [{"accept": "(x - y)^2 > 0"}]}
    assert "Milestone 1 is false" in marker(question, format=2)("1: qed")["1"].feedback


def test_sentences_are_marked_as_steps_are(steps):
    first = "By grows, $f(m + 7) = f(m) + 21$."
    rest = "So f(m + 14) = f(m) + 42 by grows(m + 7). The claim follows by starts(m)."
    assert earned(steps, f"{first} {rest}") == ("right", 6)
    assert earned(steps, f"{first} Hence f(m + 14) <= 63 by sorry.") == ("partial", 1)
    assert earned(steps, f"{first} Hence f(m) = 0.") == ("wrong", 0)
    assert earned(steps, "Each period adds the same amount, as one sees.") == ("review", None)


@pytest.mark.parametrize("version", [1, 2])
def test_a_sentence_that_restates_the_goal_earns_nothing(marker, version):
    mark = marker(SQUARES, format=version)
    assert earned(mark, "Clearly x^2 + y^2 >= 2xy.") == ("wrong", 0)
    assert earned(mark, "By positivity, x^2 + y^2 >= 2xy.") == ("review", None)
    assert earned(mark, "Since (x - y)^2 >= 0, we have x^2 + y^2 >= 2xy.") == ("right", 4)


def test_a_part_of_the_claim_that_the_closer_does_earns_nothing_for_being_restated(marker):
    easy = "weight(u + v) <= weight(u) + weight(v)"
    question = {
        "answer": "Proof",
        "points": 3,
        "accept": f"for u, v: Word(n, 2); claim {easy}; claim weight(u + u) = 0",
        "rubric": [{"accept": easy}],
    }
    proof = f"have (u + v) + u = u + (v + u)\nhave {easy}\nqed by sorry"
    assert earned(marker(question, format=2), proof) == ("review", None)
