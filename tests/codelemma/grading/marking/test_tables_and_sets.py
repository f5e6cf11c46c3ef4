"""Standard arrays, syndrome tables, and sets of polynomials, codes and matrices."""

import pytest

import codelemma
from codelemma._core.objects.algebra.fields import field
from codelemma.grading.answers.answer_kinds import parse_blanks
from codelemma.grading.answers.compounds import read_value

# The code {0000, 1011, 0101, 1110}, with its cosets and syndromes worked out by hand.
GIVEN = 'let H = matrix("1010 1101", 2); let C = kernel(H)'
ARRAY = ["0000 1011 0101 1110", "1000 0011 1101 0110", "0100 1111 0001 1010", "0010 1001 0111 1100"]
LEADERS, SYNDROMES = ["0000", "1000", "0100", "0010"], ["00", "11", "01", "10"]
QUESTIONS = {
    "array": ("StandardArray", "is_slepian_array(T, C)"),
    "plain": ("Table(Word)", "is_slepian_array(T, C)"),
    "both": ("StandardArrayWithSyndromes", "is_standard_array_with_syndromes(T, H)"),
    "table": ("SyndromeTable", "is_syndrome_table(T, H)"),
    "cosets": ("Set(Code)", "T = cosets(C)"),
    "factors": ("Set(Polynomial)", 'T = set(factors(polynomial("x^7 - 1", 2)))'),
    "divisors": ("Set(Polynomial)", 'T = monic_divisors(polynomial("x^3 - 1", 2))'),
    "matrices": ("Set(Matrix)", "T = {M for M in matrices(2, 2, 2) if M^3 = M^0 and M != M^0}"),
    "zech": ("ZechTable", 'is_zech_table(T, element("a", 4))'),
}


def question(name):
    kind, accept = QUESTIONS[name]
    order = 4 if name == "zech" else 2
    return {"given": GIVEN, "answer": f"T: {kind}", "accept": accept, "field": order}


def lines(form, rows=ARRAY):
    parts = enumerate(zip(rows, LEADERS, SYNDROMES, strict=False), 1)
    return "\n".join(form.format(row=r, e=e, s=s, i=i, rest=r[5:]) for i, (r, e, s) in parts)


@pytest.mark.parametrize(
    ("name", "text", "status"),
    [
        ("array", lines("{row}"), "right"),
        ("array", "leader | rest of the coset\n-----+-----\n" + lines("{e} | {rest}"), "right"),
        ("array", lines("{row} | {s}"), "right"),
        ("array", lines("{s} {row}"), "right"),
        ("array", lines("{e} + C: {row}"), "right"),
        ("array", lines("{e} + C = {{{row}}}"), "right"),
        ("array", lines("Row {i}: {row}"), "right"),
        ("array", lines("{i} {row}"), "right"),
        ("array", lines("{e} | {row}"), "right"),
        ("array", f"{ARRAY[0]}\n" + lines("{e} | {row}"), "right"),
        ("array", lines("| {row} |").replace(" ", " | ").replace("| | |", "|"), "right"),
        ("array", lines(r"{row} \\").replace(" ", " & ").replace(r"& \\", r"\\"), "right"),
        ("array", " ".join(ARRAY), "review"),
        ("array", "\n".join(map(" ".join, zip(*map(str.split, ARRAY), strict=True))), "review"),
        ("array", lines("{row}", ARRAY[:3]), "wrong"),
        ("array", lines("{row}", [*ARRAY[:3], "1001 0010 1100 0111"]), "wrong"),
        ("array", lines("{row}", [*ARRAY[:3], "0010 0111 1001 1100"]), "wrong"),
        ("array", lines("{row}", [*ARRAY[:3], "0010 1001 0111 110"]), "wrong"),
        ("array", "\n".join(" ".join(row.replace(" ", "")) for row in ARRAY), "review"),
        ("plain", lines("{row}"), "right"),
        ("plain", lines("{row} {s}"), "review"),
        ("both", lines("{row}") + "\n\n" + lines("{e} {s}"), "review"),
        ("both", lines("{row} | {s}"), "right"),
        ("both", "syndrome  leader  others\n" + lines("{s} {row}"), "right"),
        ("both", lines("{e} {s} {rest}"), "right"),
        ("both", lines("{row}"), "wrong"),
        ("both", lines("{row} 00"), "wrong"),
        ("table", "Coset leader e | Syndrome eH^T (mod 2)\n" + lines("{e} | {s}"), "right"),
        ("table", lines("{s} -> {e}"), "right"),
        ("table", lines("{i} {e} {s}"), "right"),
        ("table", f"leader {' '.join(LEADERS)}\nsyndrome {' '.join(SYNDROMES)}", "right"),
        ("table", "0000 00 | 0100 01\n1000 11 | 0010 10", "right"),
        ("table", lines("{e} {s}").replace("0100", "0001"), "right"),
        ("table", lines("{e} {s}").replace("0100", "0100 or 0001"), "review"),
        ("table", lines("{e} {s}").replace("0100 01", "0100 0001 01"), "review"),
        ("table", lines("{e} {s}").replace("0100", "1010"), "wrong"),
        ("table", lines("{e} 00"), "wrong"),
        ("cosets", lines("{{{row}}}"), "right"),
        ("cosets", "{" + lines("{{{row}}}").replace("\n", ", ") + "}", "right"),
        ("cosets", lines("{{{row}}}", ARRAY[1:]), "wrong"),
        ("cosets", lines("{row}"), "review"),
        ("factors", "{x + 1, x^3 + x + 1, x^3 + x^2 + 1}", "right"),
        ("factors", "x - 1, x^3 +\n x + 1 and x^3\n + x^2 + 1", "right"),
        ("factors", "- x + 1\n- x^3 + x + 1\n- x^3 + x^2 + 1", "right"),
        ("factors", "x+1 x^3+x+1 x^3+x^2+1", "right"),
        ("factors", "(x + 1)(x^3 + x + 1)(x^3 + x^2 + 1)", "right"),
        ("factors", "{x + 1, x^3 + x + 1}", "wrong"),
        ("factors", "x^7 - 1", "wrong"),
        ("divisors", "1, x + 1, x^2 + x + 1, (x + 1)(x^2 + x + 1)", "right"),
        ("matrices", "[01; 11], [11; 10]", "right"),
        ("matrices", "{[[0, 1], [1, 1]], [[1, 1], [1, 0]]}", "right"),
        ("matrices", "0 1\n1 1\n\n1 1\n1 0", "right"),
        ("matrices", "[01; 11], [10; 01]", "wrong"),
        ("zech", "0 inf\n1 2\n2 1", "right"),
        ("zech", "0 inf\n1 1\n2 2", "wrong"),
    ],
)
def test_a_layout_does_not_decide_the_mark(name, text, status, marker):
    assert marker(question(name))(f"1:\n{text}")["1"].status == status


@pytest.mark.parametrize(
    ("kind", "numbered", "bare"),
    [
        ("Set(Polynomial)", "g_1(x) = x + 1\ng_2(x) = x^2", "x + 1, x^2"),
        ("Set(Code)", "C1 = {00, 11}, C2 = {01, 10}", "{00, 11}, {01, 10}"),
    ],
)
def test_the_members_of_a_set_may_be_numbered(kind, numbered, bare):
    (blank,) = parse_blanks(kind)
    assert read_value(blank.kind, numbered, field(2)) == read_value(blank.kind, bare, field(2))


def test_the_witness_names_the_entry_at_fault(marker):
    mark = marker(question("both"))
    text = lines("{row} {s}").replace("0110 11", "0110 10")
    assert "10 is not the syndrome of 1000" in mark(f"1:\n{text}")["1"].feedback
    assert "syndromes are missing" in mark(f"1:\n{lines('{row}')}")["1"].feedback


def test_each_kind_has_a_model_that_can_be_previewed_and_practised(sheet_file, out):
    sheet = sheet_file(*map(question, QUESTIONS))
    assert not codelemma.assign(sheet, out, pdf=False).notices
    models = out / "staff" / "answers" / "model.txt"
    previews = codelemma.preview(models, out / "students" / "questions.json")
    session = codelemma.practise(sheet)
    for each in previews:
        assert not each.problem and session.mark(each.question, each.text).status == "right"
        assert "Answer:" in session.question(each.question) and session.solution(each.question)
