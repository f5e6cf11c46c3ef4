# ruff: noqa: E501
"""The warnings of `assign`: trivial answers, and variants of uneven difficulty."""

import pytest

import codelemma

C = "let C = hamming(3, 2)"
X7 = 'polynomial("x^7 - 1", 2)'
ROWS = 'matrix("1100 0011", 2)'


@pytest.fixture
def notices(sheet_file, out, tmp_path):
    (tmp_path / "roster.txt").write_text("\n".join(f"s{i}" for i in range(12)))

    def of(question, roster=False):
        students = tmp_path / "roster.txt" if roster else None
        done = codelemma.assign(sheet_file(question, seed="s"), out, roster=students, pdf=False)
        return [notice for notice in done.notices if "specimen" not in notice]

    return of


@pytest.mark.parametrize(
    ("given", "ask", "answer", "accept", "said"),
    [
        ("", "", "Proof", "for x, y: Int; claim x^2 + y^2 >= 2*x*y", "empty proof"),
        ("", "", "Counterexample", "for w: Word(n, 2); claim weight(w) > 0", "zero for w"),
        (C, "", "w: Word", "w in C", "the zero word"),
        (C, "", "S: Set(Word)", "all(w in C and weight(w) = 3 for w in S)", "the empty set"),
        (C, "", "H: Matrix", "all(weight(H*c) = 0 for c in C)", "a zero matrix"),
        (C, "", "s: Permutation", "permute(C, s) = C", "the identity"),
        ("", "", "M: Matrix", "height(M) = 3 and det(M) != 0", "an identity matrix"),
        ("", "", "D: Code", "length(D) = 7 and is_cyclic(D)", "the zero word alone"),
        ("", "", "D: Code", "length(D) = 7 and is_cyclic(D) and size(D) > 2", "the whole space"),
        ("", "", "d: Int", "d > 0 and divides(d, 10403)", "1 earns"),
        ("", "Factor 91.", "d: Int", "d > 1 and divides(d, 91)", "copied back"),
        ("", "", "x, y: Int", "x = 5 and y^2 < 99", "0 as y"),
        ("", "", "g: Polynomial", f"divides(g, {X7})", "the polynomial 1"),
        ("", "$x^7 + 1$", "g: Polynomial", f"divides(g, {X7}) and degree(g) > 0", "copied back"),
        ("", "$x^7 - 1$", "g: Polynomial", f"divides(g, {X7}) and degree(g) > 0", "copied back"),
        (C, "Decode 1110000.", "c: Word", 'c in nearest_codewords(C, word("1110000", 2))', "copied"),
        (f"let D = span({ROWS})", "Span $D$.", "G: Matrix", "is_generator_matrix(G, D)", "copied"),
        (f"let D = span({ROWS})", "Permute $D$.", "E: Code", "equivalent(E, D)", "copied"),
        (f'{C}; let u = word("1110000", 2)', "Not $u$.", "w: Word", "w in C and weight(w) = 3", "copied"),
        (C, "Not 1110000.", "w: Word", "w in C and weight(w) = 3", "copied"),
        ("", "", "b: Bool", "b or not b", "any answer"),
        ("", "", "x: Int", "x != 3 or x != 4", "any answer"),
        ("", "", "w: Word", "length(w) >= 1", "any answer"),
    ],
)  # fmt: skip
def test_a_trivial_answer_that_passes_is_named(given, ask, answer, accept, said, notices):
    question = {"given": given, "ask": f"Do. {ask}", "answer": answer, "accept": accept}
    assert any(n.startswith("Question 1:") and said in n for n in notices(question))
    assert not any(said in notice for notice in notices({**question, "warn": False}))


def test_part_marks_for_a_trivial_answer_are_named(notices):
    rubric = [{"accept": "w in C"}, {"accept": "weight(w) = 3", "points": 2}]
    (notice,) = notices({"given": C, "answer": "w: Word", "rubric": rubric})
    assert "the zero word earns 1 of its 3 points" in notice
    rubric[0] = {"accept": "dim(C) = 4"}
    assert "any answer earns 1" in notices({"given": C, "answer": "w: Word", "rubric": rubric})[0]


@pytest.mark.parametrize(
    ("given", "ask", "answer", "accept"),
    [
        (C, "", "t: Int", "t = floor((min_distance(C) - 1)/2)"),
        (C, "", "t: Int", "corrects(C, t) and not corrects(C, t + 1)"),
        (C, "", "b: Bool", "b = is_perfect(C)"),
        (C, "", "w: Word", "w in C and weight(w) = 3"),
        ("", "Halve 14, a code has length 7.", "x: Int", "2*x = 14"),
        ("", "", "x, y: Int", "x + y = 2 and x - y = 0"),
        ("", "", "g: Polynomial", f'g = gcd({X7}, polynomial("x^2 + x + 1", 2))'),
        (f'{C}; let c = word("1110000", 2); let w = c + word("0000001", 2)', "Decode $w$.", "v: Word", "v = c"),
        ("for n in 20..60", "Find {{ n }} choose 2.", "x: Int", "x = binom(n, 2)"),
        ("for n in 6..9, w: Word(n, 2)", "Weigh $w$.", "x: Int", "x = weight(w)"),
        ("for r in 2..6; let D = hamming(r, 2)", "Take $r$.", "x: Int", "x = dim(D)"),
    ],
)  # fmt: skip
def test_a_sound_question_gets_no_warning(given, ask, answer, accept, notices):
    assert not notices({"given": given, "ask": f"Do. {ask}", "answer": answer, "accept": accept})


@pytest.mark.parametrize("roster", [False, True])
@pytest.mark.parametrize(
    ("given", "ask", "answer", "accept", "said"),
    [
        ("for n in {4, 40}, w: Word(n, 2)", "Weigh $w$.", "x: Int", "x = weight(w)", "from 4 to 40"),
        ("for n in {3, 99}", "Find $2^{{ n }}$.", "x: Int", "x = 2^n", "The model answer"),
        ("for n in {3, 31}", "Factor.", "f: Factorisation", "f = variable(2)^n - 1", "The model answer"),
        ("for n in {5, 500}", "Add.", "x: Int", "x = sum(i mod 7 for i in 1..n)", "The work"),
        ("for k in {3, 7}, D: [14, k]_2 code", "Do.", "x: Int", "x = min_distance(D)", "The work"),
        ("for w: Word(2, 2)", "Do.", "v: Word", "v = shift(w)", "the zero word earns full marks for"),
    ],
)  # fmt: skip
def test_uneven_variants_are_named(given, ask, answer, accept, said, roster, notices):
    found = notices({"given": given, "ask": ask, "answer": answer, "accept": accept}, roster)
    assert any(said in notice and "difficulty" in notice for notice in found)


def test_the_example_sheet_gets_no_warning(out, pytestconfig):
    sheet = pytestconfig.rootpath / "examples" / "class" / "sheet.toml"
    assert not codelemma.assign(sheet, out, pdf=False).notices
