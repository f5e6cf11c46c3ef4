# ruff: noqa: E501
import io
import re

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError
from codelemma.cli import run

SEED = "kept-from-students"
DECODING = {
    "given": "for C: [7, 3, 3]_2 code, sent in C, e: Word(7, 2); assume weight(e) = 1\n"
    "let w = sent + e",
    "ask": "Decode $w$ in $C$. Which word was sent?",
    "answer": "c: Word",
    "accept": "c in nearest_codewords(C, w)",
}


def seen_by_students(out):
    files = (out / "students").rglob("*.*")
    text = "\n".join(path.read_text(encoding="utf-8") for path in files)
    return text + re.sub(r"\s|&|\\\\", "", text)


@pytest.fixture
def roster(tmp_path):
    (tmp_path / "roster.txt").write_text("s001\ns002\ns003\n")
    return tmp_path / "roster.txt"


def test_each_student_has_a_variant_whose_model_earns_full_marks(sheet_file, roster, out, tmp_path):
    sheet = sheet_file(DECODING, seed=SEED)
    done = codelemma.assign(sheet, out, roster=roster, pdf=False)
    assert len(set(done.variants.values())) == 3 and SEED not in seen_by_students(out)
    models = out / "staff" / "answers"
    for student in done.variants:
        sent = (models / f"{student}.txt").read_text().split()[-1]
        assert sent not in (out / "students" / student / "sheet.tex").read_text()
    assert {each.total for each in codelemma.grade(sheet, models, tmp_path / "m").scripts} == {1}

    (models / "s002.txt").write_text((models / "s001.txt").read_text())
    copied = codelemma.grade(sheet, models, tmp_path / "m")["s002"].marks["1"]
    assert copied.status == "review" and done.variants["s001"] in copied.feedback
    reseeded = codelemma.grade(sheet, models, tmp_path / "m", seed="another")
    assert len(reseeded.to_review) == 3


def test_a_random_sheet_needs_its_seed_and_says_when_it_is_a_specimen(sheet_file, out, monkeypatch):
    monkeypatch.delenv("CODELEMMA_SEED", raising=False)
    with pytest.raises(InputError, match="secret seed"):
        codelemma.assign(sheet_file(DECODING), out)
    assert "specimen" in codelemma.assign(sheet_file(DECODING), out, seed="s", pdf=False).notices[0]
    common = sheet_file(DECODING, seed="s", same_for_all=True)
    assert not codelemma.assign(common, out, pdf=False).notices
    assert codelemma.grade(common, out / "staff" / "answers", out / "m")["model"].total == 1


@pytest.mark.parametrize(
    ("question", "said"),
    [
        ({"answer": "x: Int", "accept": "x = 3", "model": "4"}, "does not earn full marks"),
        ({"given": "for n in 1..3", "answer": "x: Int", "accept": "x = 1/(n - n)"}, "for s00"),
        ({"answer": "w: Word", "accept": "w in hamming(3, 2) and weight(w) = 2"}, "No answer"),
        ({"answer": "w: Word", "accept": 'w = word("102", 3)'}, "see `field`"),
        ({"answer": "Prose", "accept": "for n: Nat; claim n^2 > n"}, "false for n = 0"),
        ({"given": "for n in 1..3; assume n > 3", "answer": "x: Int", "accept": "x = n"}, "draws"),
    ],
)
def test_nothing_is_written_for_a_sheet_with_a_fault(question, said, sheet_file, roster, out):
    with pytest.raises(InputError, match=said):
        codelemma.assign(sheet_file(question, seed=SEED), out, roster=roster)
    assert not out.exists()


@pytest.mark.parametrize(
    ("answer", "accept", "field"),
    [
        ("w: Word", "w in golay(23) and weight(w) = 7", 2),
        ("w: Word", 'w - word("1100000", 2) in hamming(3, 2) and weight(w) = 1', 2),
        ("w: Word", "length(w) = 7 and not w in hamming(3, 2)", 2),
        ("C: Code", "is_linear(C) and length(C) = 7 and dim(C) = 4 and min_distance(C) = 3", 2),
        ("C: Code", "length(C) = 8 and size(C) = 16 and min_distance(C) >= 4", 2),
        ("C: Code", "length(C) = 4 and is_self_dual(C)", 3),
        ("G: Matrix", "is_standard_form(G) and span(G) = hamming(2, 3)", 3),
        ("G: Matrix", "height(G) = 3 and width(G) = 6 and min_distance(span(G)) = 3", 2),
        ("g: Polynomial", 'divides(g, polynomial("x^15-1", 2)) and degree(g) = 8', 2),
        ("f: Polynomial", "degree(f) = 2 and is_irreducible(f)", 5),
        ("y: Element", "order(y) = 5", 16),
        ("t: Int", "corrects(golay(23), t) and not corrects(golay(23), t + 1)", 2),
        ("r: Rat", "7*r = 4", 2),
        ("b: Bool", "b iff is_mds(hexacode())", 2),
        ("n, k: Int", "n = 2*k + 1 and k = 3", 2),
    ],
)
def test_a_model_answer_is_found_from_accept_alone(answer, accept, field, sheet_file, out):
    sheet = sheet_file({"answer": answer, "accept": accept, "field": field})
    assert not codelemma.assign(sheet, out, pdf=False).notices
    assert codelemma.grade(sheet, out / "staff" / "answers", out / "m")["model"].total == 1


@pytest.mark.parametrize(
    ("given", "ask", "answer", "accept", "shown", "hidden"),
    [
        ("let C = golay(23); let d = size(C)", "Find the size $d$ of $C$.", "x: Int", "x = d", "23", "4096"),
        ("let d = 4096", "Find $d$.", "x: Int", "x = d", "Find", "4096"),
        ("let C = hamming(3, 2)", "Generate $C$.", "G: Matrix", "is_generator_matrix(G, C)", "0111100", "1000011"),
        ("let C = hamming(3, 2)", "Check $C$.", "H: Matrix", "is_check_matrix(H, C)", "1000011", "0111100"),
        ('let C = span(matrix("11100 00111", 2))', "Find the distance of this code.", "d: Int", "d = min_distance(C)", "1110000111", "= 3"),
        ('let G = matrix("11100 00111", 2); let c = word("11", 2)*G', "Encode 11 with G.", "w: Word", "w = c", "1110000111", "11011"),
        ('let G = matrix("11100 00111", 2); let c = word("11", 2)*G', "Encode 11 with $G$ as $c$.", "w: Word", "w = c", "1110000111", "11011"),
        ('let c = word("11011", 2)', "Find the word $c$ of weight 4.", "w: Word", "w = c", "Find", "11011"),
    ],
)  # fmt: skip
def test_the_sheet_shows_the_data_and_not_the_answer(
    given, ask, answer, accept, shown, hidden, sheet_file, out
):
    sheet = sheet_file({"given": given, "ask": ask, "answer": answer, "accept": accept})
    codelemma.assign(sheet, out, pdf=False)
    (out / "students" / "sheet.html").unlink()
    text = seen_by_students(out).partition(r"\begin{document}")[2]
    assert shown in text and hidden not in text


def test_solutions_show_their_steps(sheet_file, out):
    sheet = sheet_file(
        {
            "given": 'let C = span(matrix("0111 1101", 2))',
            "answer": "H: Matrix",
            "accept": "is_check_matrix(H, C)",
        },
        {"answer": "f: Factorisation", "accept": 'f = polynomial("x^7-1", 2)'},
        {**DECODING, "given": 'let C = hamming(3, 2); let w = word("1100000", 2)'},
    )
    codelemma.assign(sheet, out, pdf=False)
    text = (out / "staff" / "solutions.html").read_text(encoding="utf-8")
    assert all(words in text for words in ("Swap rows 1 and 2", "cyclotomic", "syndrome"))


def test_an_authors_text_stays_text(sheet_file, out):
    ask = r"50% of #1 & \input{x} <b> $\input{y}$ and $\frac{1}{2}$."
    codelemma.assign(sheet_file({"ask": ask, "answer": "Prose"}, title=ask), out, pdf=False)
    assert r"\input{" not in (out / "students" / "sheet.tex").read_text()
    assert "<b>" not in (out / "students" / "sheet.html").read_text(encoding="utf-8")


def test_preview_needs_nothing_from_staff(two_questions, out, capsys):
    codelemma.assign(two_questions, out, pdf=False)
    answers = out / "students" / "answers.txt"
    answers.write_text(answers.read_text().replace("\n1: ", "\n1: (1, 1, 1)") + "7 or 8")
    assert "left as it is" in codelemma.assign(two_questions, out, pdf=False).notices[0]
    two_questions.unlink()
    assert run(["preview", str(answers)]) == 1
    assert capsys.readouterr().out.startswith(
        '1: 111\n2: 8\n   Please check. It can be read as "8" or as "7".'
    )


def test_practice_is_fresh_and_answers_at_once(sheet_file, monkeypatch, capsys):
    sheet = sheet_file(DECODING, seed=SEED)
    assert len({codelemma.practise(sheet).question("1") for _ in range(3)}) == 3
    sent = codelemma.practise(sheet, seed="again").solution("1").split()[-1]
    monkeypatch.setattr("sys.stdin", io.StringIO(f"111\n\n{sent}\n"))
    assert run(["practise", str(sheet), "--seed", "again"]) == 0
    printed = capsys.readouterr().out
    assert "111 has length 3" in printed and "1 of 1, right" in printed
