"""Rubrics, follow-through, witnesses, and faults in the sheet itself."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.limits import limited
from codelemma.grading.budget import last_resort
from codelemma.grading.sheets.sheet_reader import load_sheet

HAMMING = "let C = hamming(3, 2)"
CHECK = {"given": HAMMING, "answer": "H: Matrix", "accept": "is_check_matrix(H, C)"}


def test_a_rubric_gives_the_points_of_the_conditions_met(marker):
    rubric = [
        {"points": 0.5, "accept": "length(w) = 7"},
        {"points": 1.5, "accept": "w in C", "name": "a codeword"},
        {"points": 2, "accept": "w in C and weight(w) = 3"},
    ]
    mark = marker({"given": HAMMING, "answer": "w: Word", "rubric": rubric})
    earned = [mark(f"1: {w}")["1"].points for w in ("111", "1000000", "1111111", "1110000")]
    assert earned == [0, 0.5, 2, 4]


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        ("0001111 0110011 1010101", "001", "right"),
        ("1010101 0110011 0001111", "100", "right"),
        ("1010101 0110011 0001111", "001", "wrong"),
        ("1001111 0110011 1010101", "101", "right"),
        ("1001111 0110011 1010101", "111", "wrong"),
        ("0000000 0000000 0000000", "000", "review"),
        ("a photo", "111", "review"),
    ],
)
def test_follow_through(first, second, status, marker):
    syndrome = {"answer": "s: Word", "accept": 's = syndrome(H, word("1000000", 2))'}
    assert marker(CHECK, syndrome)(f"1: {first}\n2: {second}")["2"].status == status


def test_follow_through_keeps_the_right_answer_and_obeys_its_guard(marker):
    mark = marker(
        {"answer": "d: Int", "accept": "d = 7"},
        {"answer": "t: Int", "accept": "t = floor((d - 1)/2)", "follow_if": "d >= 3"},
    )
    texts = ("1: 5\n2: 2", "1: 5\n2: 3", "2: 3", "1: 1\n2: 0", "1: 7\n2: 2")
    assert [mark(text)["2"].points for text in texts] == [1, 1, 1, 0, 0]


@pytest.mark.parametrize(
    ("declared", "accept", "answer", "said"),
    [
        ("H: Matrix", "is_check_matrix(H, C)", "0001111 0110011 0111100", "row 3 is a combination"),
        ("G: Matrix", "is_generator_matrix(G, C)", "1110000 1000000", "Row 2 is not a codeword"),
        (
            "D: Code",
            "min_distance(D) >= 3",
            "{0000, 1110, 1101}",
            "1101 and 1110 are at distance 2",
        ),
        ("D: Code", "is_linear(D)", "{000, 110, 011}", "011 + 110 = 101 is missing"),
        ("D: Code", "is_cyclic(D)", "{000, 110}", "its shift 011 is not"),
        ("w: Word", "is_coset_leader(w, C)", "1100000", "0010000 lies in the coset"),
        (
            "w: Word",
            'w in nearest_codewords(C, word("1100000", 2))',
            "0000000",
            "1110000 is at distance 1",
        ),
        (
            "w: Word",
            "all(dot(w, c) = 0 for c in C) and weight(w) > 0",
            "0000001",
            "is false for c = ",
        ),
        ("w: Word", "w in C", "111", "has length 3, and not 7"),
        ("f: Polynomial", "is_irreducible(f)", "x^2 + 1", "x + 1 divides"),
    ],
)
def test_feedback_gives_a_witness(declared, accept, answer, said, marker):
    mark = marker({"given": HAMMING, "answer": declared, "accept": accept})(f"1: {answer}")["1"]
    assert mark.status == "wrong" and said in mark.feedback


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ({"answer": "x: Int", "accept": "x = 1/0"}, "1"),
        ({"answer": "x: Int", "accept": "x = min_distance(zero_code(3, 2))"}, "0"),
        ({"answer": "x: Int", "accept": "x = 3 and x = 4"}, "3"),
        ({"answer": "x: Int", "accept": "x = 7/2"}, "3"),
        ({"answer": "x: Int", "accept": "x = 3", "model": "4"}, "4"),
        ({"answer": "x: Int", "accept": "1/x > 5 or x = 0"}, "0"),
        ({"answer": "x: Int", "accept": "x = A(2, 40, 9)"}, "1"),
        ({"answer": "w: Word", "accept": 'w = word("101", 3)'}, "101"),
        ({"answer": "w: Word", "accept": "w in golay(11)"}, "0" * 11),
        ({"answer": "G: Matrix", "accept": "is_generator_matrix(G, repetition(3, 3))"}, "111"),
        ({"given": HAMMING, "answer": "w: Word", "accept": "w in C and weight(w) = 2"}, "1100000"),
        (
            {"answer": "Counterexample", "accept": "for n: Nat; claim n < 3", "model": "true"},
            "true",
        ),
    ],
)
def test_a_fault_in_the_sheet_costs_no_student_a_mark(question, answer, marker):
    assert marker(question)(f"1: {answer}")["1"].status == "review"


def test_a_huge_code_costs_one_answer(marker):
    mark = marker({"answer": "D: Code", "accept": "covering_radius(D) = 1"}, CHECK)
    marks = mark(f"1: G = {'1' * 90} {'10' * 45} {'100' * 30}\n2: 0001111 0110011 1010101")
    assert "limit" in marks["1"].feedback and marks["2"].status == "right"


@pytest.mark.skipif(sys.platform == "win32", reason="needs an interval timer")
@pytest.mark.parametrize("name", ["answer_seconds", "answer_megabytes"])
def test_work_that_nothing_counts_is_stopped(name):
    def endless():
        with pytest.raises(LimitExceeded, match=name.upper()), limited(**{name: -1}), last_resort():
            while True:
                pass

    endless()
    with ThreadPoolExecutor(1) as pool:
        pool.submit(endless).result()


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"acept": "true"}, 'line 7: There is no key "acept" here. Did you mean `accept`?'),
        ({"accept": "is_check_matrx(H, C)"}, "line 6: Question 1: There is no term"),
        ({"accept": "dim(C) = 4"}, "says nothing of the answer `H`"),
        ({"accept": "rank(H)"}, "A formula, true or false, is needed"),
        ({"answer": "H: Matrx"}, "line 5: Question 1: There is no kind of answer named Matrx"),
        ({"answer": "C: Code"}, "`C` is given"),
        ({"points": -1}, "`points` must be a number from 0"),
        ({"field": 1}, "at least 2 symbols"),
        ({"id": "total"}, "An id is a short label"),
        ({"given": "for C: [n, k] code"}, "cannot be drawn at random"),
        ({"rubric": [{"points": 5, "accept": "rank(H) = 3"}], "points": 2}, "adds up to more"),
        ({"model": "check_matrx(C)"}, "Did you mean `check_matrix`"),
        ({"ask": "Find {{ H }}."}, "There is no variable `H`"),
    ],
)
def test_a_bad_sheet_is_refused_with_its_place(change, said, sheet_file):
    with pytest.raises(InputError) as refusal:
        load_sheet(sheet_file({**CHECK, **change}))
    assert said in str(refusal.value) and "sheet.toml, line" in str(refusal.value)


def test_other_refusals(sheet_file, tmp_path):
    with pytest.raises(InputError, match="format 99"):
        load_sheet(sheet_file(CHECK, format=99, novelty=1))
    with pytest.raises(InputError, match="already used"):
        load_sheet(sheet_file({**CHECK, "id": "1a"}, {**CHECK, "id": "1(a)"}))
    (tmp_path / "bad.toml").write_text('title = "x"\n[[question]]\nask = "$\\alpha$"')
    with pytest.raises(InputError, match=r"line 3.*single quotes"):
        load_sheet(tmp_path / "bad.toml")


def test_a_definition_is_opened_where_a_number_names_an_alphabet(marker):
    define = "define counts(F: Alphabet, t: Int) = t = sum(1 for x in F)"
    mark = marker({"answer": "y: Int", "accept": "counts(4, y)"}, define=define)
    assert [mark(f"1: {y}")["1"].status for y in (4, 3)] == ["right", "wrong"]


def test_a_formula_may_be_a_long_sum(marker):
    mark = marker({"answer": "f: Formula(n)", "accept": "f = 1500*n"})
    assert mark("1: " + "+".join("n" * 1500))["1"].status == "right"


def test_threads_that_grade_at_once_count_their_own_steps(sheet_file, hand_in, tmp_path):
    path = sheet_file({"answer": "x: Int", "accept": "x = sum(x - x + 1 for i in 1..40000)"})
    folder = hand_in(**{f"s{i}": f"1: {40000 + i}" for i in range(4)})

    def totals(name):
        with limited(steps=50_000):
            return [s.total for s in codelemma.grade(path, folder, tmp_path / name).scripts]

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(totals, "abc")) == [[1, 0, 0, 0]] * 3


@pytest.mark.parametrize(
    "model", ["The formula is n(n + 1)/2.", "f: n(n + 1)/2", "f = (n^2 + n)/2"]
)
def test_the_model_of_a_formula_may_be_a_sentence(model, marker):
    mark = marker({"answer": "f: Formula(n)", "accept": "f = sum(i for i in 1..n)", "model": model})
    assert [mark(f"1: {f}")["1"].status for f in ("binom(n + 1, 2)", "n^2")] == ["right", "wrong"]
