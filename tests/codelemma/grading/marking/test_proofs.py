import pytest

from codelemma._core.objects.base.errors import InputError
from codelemma.grading.sheets.sheet_reader import load_sheet

SQUARES = {"answer": "Proof", "accept": "for n: Int; assume n >= 2; claim n^2 >= n + 2"}
TRIANGLE = "for u, v: Word(n, 2); claim distance(u, v) <= weight(u) + weight(v)"
LEMMAS = ["triangle_inequality", "weight_is_distance_from_zero", "distance_is_symmetric"]
STEPS = """let o = zero_word(n, 2)
have distance(u, v) <= distance(u, o) + distance(o, v) by triangle_inequality(u, o, v)
have distance(o, v) = weight(v) by distance_is_symmetric(o, v), weight_is_distance_from_zero(v)
qed by weight_is_distance_from_zero(u)"""


def outcomes(mark, *proofs):
    return [(m.status, m.mistake) for m in (mark(f"1: {proof}")["1"] for proof in proofs)]


def test_a_proof_is_checked_step_by_step(marker):
    mark = marker(SQUARES)
    valid = (
        "have n^2 >= 2*n by arithmetic\nqed by arithmetic",
        "\nProof.\n  Have twice: n² ≥ 2·n by arithmetic.\nQED",
        "theorem mine\nfor n: Int\nassume n >= 2\nclaim n + 2 <= n^2\nproof\nqed by arithmetic",
    )
    assert outcomes(mark, *valid) == [("right", "")] * 3
    wrong = mark("1: have n^2 >= 3*n by arithmetic\nqed")["1"]
    assert wrong.points == 0 and "Line 1" in wrong.feedback and "n = 2" in wrong.feedback
    unsure = ("Squares outgrow any line.", "have n^2 >= 2*n by arithmtic\nqed", "have n >")
    assert outcomes(mark, *unsure) == [("review", "")] * 3


def test_the_fixed_keys_suffice_for_a_proof(marker):
    question = {"given": "for n: Int; assume n >= 2", "answer": "P: Proof", "accept": "n^2 > n"}
    assert marker(question)("1: qed by arithmetic")["1"].status == "right"


def test_a_hand_in_cannot_import(marker, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    statement = SQUARES["accept"]
    (path := tmp_path / "cheat.thm").write_text(f"lemma cheat; {statement}; proof; qed")
    mark, opened, really_open = marker(SQUARES), [], open
    monkeypatch.setattr(
        "builtins.open",
        lambda name, *a, **k: opened.append(str(name)) or really_open(name, *a, **k),
    )
    for line in ('import "cheat.thm"', f'import "{path.as_posix()}"'):
        for steps in ("qed by cheat(n)", f"theorem t; {statement}\nproof\nqed by cheat(n)"):
            assert mark(f"1: {line}\n{steps}")["1"].status != "right"
    assert not any("cheat" in name for name in opened)


def test_a_student_cannot_change_the_rules(marker):
    mark = marker({"answer": "Proof", "accept": TRIANGLE, "allow": LEMMAS})
    assert outcomes(
        mark,
        STEPS,
        "qed by arithmetic",
        "claim 1 = 1\nproof\nqed by arithmetic",
        "assume 1 = 2\nqed by arithmetic",
        "lemma cheat\nclaim 1 = 2\ntheorem t\nclaim 1 = 1\nproof\nqed by cheat",
        "qed by distance_is_weight_of_difference(u, v)",
    ) == [
        ("right", ""),
        *[("wrong", "No argument")] * 2,
        *[("review", "")] * 3,
    ]
    assert mark("1: qed by hypothesis(u, v)")["1"].status != "right"


@pytest.mark.parametrize(
    "accept",
    ["distance_is_symmetric", "for x, y: Word(m, r); claim distance(x, y) = distance(y, x)"],
)
def test_the_theorem_itself_cannot_be_cited(accept, marker, sheet_file):
    question = {"answer": "Proof", "accept": accept}
    names = "(x, y)" if "x, y" in accept else ""
    assert marker(question)(f"1: qed by distance_is_symmetric{names}")["1"].status != "right"
    with pytest.raises(InputError, match="the claim itself"):
        load_sheet(sheet_file({**question, "allow": ["distance_is_symmetric"]}))


def test_citations_go_to_a_person_if_the_question_lists_none(marker):
    assert marker({"answer": "Proof", "accept": TRIANGLE})(f"1: {STEPS}")["1"].status == "review"


def test_the_author_limits_the_size_of_a_step(marker):
    mark = marker({"answer": "Proof", "accept": TRIANGLE, "allow": LEMMAS, "largest_step": 1})
    judged = mark(f"1: {STEPS}")["1"]
    assert judged.status == "review" and "too large" in judged.feedback


def test_only_a_false_line_costs_a_proof_its_marks(marker):
    accept = "for u, v, w: Word(n, 2); claim distance(u - w, v - w) = distance(u, v)"
    lemma = "distance_is_weight_of_difference"
    mark = marker({"answer": "Proof", "accept": accept, "allow": [lemma], "largest_step": 3})
    first = f"have distance(u - w, v - w) = weight((u - w) - (v - w)) by {lemma}"
    last = f"have distance(u, v) = weight(u - v) by {lemma}"
    middle = "have (u - w) - (v - w) = u - v"
    honest = (
        f"{first}\n = weight(u - v) by algebra\n = distance(u, v) by {lemma}\nqed",
        f"{first}\n{middle}\n{last}\nqed",
        f"{first}\n{last}\nqed",
        "assume u = v\nhave distance(u, v) = 0 by algebra\nqed",
    )
    assert {status for status, _ in outcomes(mark, *honest)} <= {"review", "right"}
    assert outcomes(mark, f"{first}\n{middle} by algebra\n{last}\nqed") == [("right", "")]
    false = f"{first}\nhave weight(u) <= n\nhave distance(u, v) = weight(u)\nqed"
    assert outcomes(mark, false) == [("wrong", "A false step")]


def test_a_spent_budget_goes_to_a_person(marker):
    fermat = "for a, b, c: Int; assume a > 0 and b > 0 and c > 0; claim a^3 + b^3 != c^3"
    mark = marker({"answer": "Proof", "accept": fermat})
    assert outcomes(mark, "have (a + b)^3 > a^3 + b^3; qed") == [("review", "")]


def test_a_false_claim_or_lemma_is_the_sheets_fault(marker):
    false = marker({"answer": "Proof", "accept": "for n: Int; claim n^2 > n"})("1: qed")["1"]
    question = {**SQUARES, "allow": ["handy"]}
    cheap = marker(question, define="lemma handy; claim 1 = 2")("1: qed by handy")["1"]
    assert all(each.status == "review" and "is false" in each.feedback for each in (false, cheap))


def test_a_proof_may_rest_on_drawn_values(marker):
    question = {"given": "for m in 2..9", "answer": "Proof", "accept": "for n: Nat; claim m*n >= n"}
    assert marker(question, seed="s")("1: have m >= 2\nqed")["1"].status == "right"


def test_a_result_is_the_claim_whatever_letters_it_uses(sheet_file):
    define = "lemma copy; for t: Nat; assume t > 1; claim sum(j for j in 1..t) > t"
    question = {"answer": "Proof", "allow": ["copy"]}
    claim = "for n: Nat; assume n > 1; claim sum(i for i in 1..n) > {}"
    with pytest.raises(InputError, match="the claim itself"):
        load_sheet(sheet_file({**question, "accept": claim.format("n")}, define=define))
    assert load_sheet(sheet_file({**question, "accept": claim.format(1)}, define=define))


def test_the_authors_proof_allows_what_it_cites_at_any_depth(sheet_file):
    accept = """for n: Nat
    claim n + m > n
    proof
      have n + 1 > n
      proof
        have n < n + slip by step(n)
      qed
    qed by positive(m)"""
    define = "lemma step; for u: Nat; claim u < u + 1\nlemma positive; for u in 1..9; claim u > 0"
    path = sheet_file({"answer": "Proof", "accept": accept}, define=define, given="for m in 1..9")
    assert load_sheet(path).questions[0].allow == {"step", "positive"}
