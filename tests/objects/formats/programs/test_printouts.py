"""What programs print, and what titles say."""

import random

import numpy as np
import pytest
import sympy
from scipy import sparse

import codelemma

ROWS = ((1, 0, 0, 1, 1), (0, 1, 0, 1, 0), (0, 0, 1, 0, 1))  # generators of a [5, 3, 2] code
QUATERNARY = ((1, 0, 2, 3), (0, 1, 3, 2))
POSITIONS = [(i + 1, j + 1) for j in range(5) for i in range(3) if ROWS[i][j]]


def lines(form="{}", gap=" ", end="\n", rows=ROWS, symbols="01234"):
    return end.join(
        form.format(gap.join(symbols[x] for x in row), i=i) for i, row in enumerate(rows)
    )


def positions(form, end="\n", first=1):
    return end.join(form.format(i - 1 + first, j - 1 + first) for i, j in POSITIONS)


PLAIN, BRACKETED = lines(), lines("[{}]")
LISTS, BRACES = f"[{lines('[{}]', ', ', ', ')}]", "{" + lines("{{{}}}", ", ", ", ") + "}"
LATEX = "\\begin{pmatrix}\n" + lines(gap=" & ", end=" \\\\\n") + "\n\\end{pmatrix}"
DOTTED = lines(" {}", "  ", symbols="⋅1")
JULIA = "3×5 SparseMatrixCSC{Int64, Int64} with 7 stored entries:\n"
MAGMA = "[5, 3, 2] Linear Code over GF(2)\nGenerator matrix:\n"
OCTAVE = "Compressed Column Sparse (rows = 3, cols = 5, nnz = 7 [47%])\n\n"
DUAL = "1 1 0 1 0\n1 0 1 0 1"

GENERATORS = {
    "title": "Generator matrix of a [5, 3, 2] code\n" + PLAIN,
    "title with a form": "G = [I | A]\n" + PLAIN,
    "title of another matrix": "Generator matrix, found from a parity-check matrix\n" + PLAIN,
    "list in a comment": "# modulus [1, 1, 1], see [3, 4]\n" + PLAIN,
    "header": "bit 1,bit 2,bit 3,bit 4,bit 5\n" + lines(gap=","),
    "size line": "3 5\n" + PLAIN,
    "double spacing": lines(end="\n\n"),
    "named rows": lines("g{i} = {}"),
    "sage": "sage: C\n[5, 3] linear code over GF(2)\nsage: C.generator_matrix()\n" + BRACKETED,
    "sage space": "Vector space of degree 5 and dimension 3 over Finite Field of size 2\n"
    f"Basis matrix:\n{BRACKETED}",
    "sage dictionary": "matrix(GF(2), 3, 5, {" + positions("({}, {}): 1", ", ", 0) + "})",
    "sage art": "⎛1 0 0 1 1⎞\n⎜0 1 0 1 0⎟\n⎝0 0 1 0 1⎠",
    "sympy": sympy.pretty(sympy.Matrix(ROWS), use_unicode=True),
    "magma": MAGMA + BRACKETED,
    "magma log": f"Magma V2.28-3 [Seed = 1]\n> C;\n{MAGMA}{BRACKETED}\n\nTotal time: 0.1 seconds",
    "magma wrapped": "[1 0 0\n    1 1]\n[0 1 0\n    1 0]\n[0 0 1\n    0 1]",
    "magma sparse": f"SparseMatrix(GF(2), 3, 5, [{positions('<{}, {}, 1>', ', ')}]);",
    "magma counted": "SparseMatrix(GF(2), 3, 5, [3, 1,1, 4,1, 5,1, 2, 2,1, 4,1, 2, 3,1, 5,1])",
    "julia": "3×5 Matrix{Int64}:\n" + PLAIN,
    "julia vectors": "3-element Vector{Vector{Int64}}:\n" + lines(" [{}]", ", "),
    "julia sparse": JULIA + DOTTED,
    "julia positions": JULIA + positions("  [{}, {}]  =  1"),
    "julia call": f"sparse([{positions('{}', ', ')}], [{positions('{1}', ', ')}], {[1] * 7}, 3, 5)",
    "julia in colour": f"\x1b[32mjulia>\x1b[0m G\n{JULIA}{DOTTED}",
    "mathematica": "Out[12]= " + BRACES,
    "mathematica wrapped": "Out[1]= " + BRACES.replace("}, ", "}, \n \n>    "),
    "mathematica form": "Out[3]//MatrixForm= " + lines(gap="   ", end="\n\n"),
    "mathematica rules": "SparseArray[{" + positions("{{{}, {}}} -> 1", ", ") + "}, {3, 5}]",
    "mathematica compressed": "SparseArray[Automatic, {3, 5}, 0, {1, {{0, 3, 5, 7}, "
    "{{1}, {4}, {5}, {2}, {4}, {3}, {5}}}, {1, 1, 1, 1, 1, 1, 1}}]",
    "octave sparse": OCTAVE + positions("  ({}, {}) -> 1"),
    "matlab sparse": positions("   ({},{})        1"),
    "numpy numbers": str([list(row) for row in np.array(ROWS)]),
    "scipy": str(sparse.csr_matrix(list(ROWS))),
    "r": "     [,1] [,2] [,3] [,4] [,5]\n[1,] 1 0 0 1 1\n[2,] 0 1 0 1 0\n[3,] 0 0 1 0 1",
    "pandas": "   0  1  2  3  4\n" + lines("{i}  {}", "  "),
}
CHECKS = {
    "sage": "sage: C.parity_check_matrix()\n" + BRACKETED,
    "sage rows": f"sage: H.rows()\n[{lines('({})', ', ', ', ')}]",
    "magma": "> ParityCheckMatrix(C);\n" + BRACKETED,
    "gap": "gap> Display(CheckMat(C));\n" + lines(symbols=".1"),
    "gap call": f"C := CheckMatCode(\n{LISTS}*Z(2), GF(2));",
    "oscar": "julia> H\n" + lines("[{}]", "   "),
    "mathematica": f"In[1]:= H = {BRACES}\n\nOut[1]= {BRACES}",
    "numpy": f"import numpy as np\nH = np.array({LISTS})",
    "matlab": f"H = [{lines(end='; ')}];",
    "latex": f"\\begin{{document}}\n\\[\n\\mathbf{{H}} =\n{LATEX}\n\\]\n\\end{{document}}",
}


@pytest.mark.parametrize("kind", GENERATORS)
def test_generators(read, is_code, kind):
    assert is_code(read(GENERATORS[kind]), ROWS)


@pytest.mark.parametrize("kind", CHECKS)
def test_checks(read, is_code, kind):
    assert is_code(read(CHECKS[kind]), ROWS, "check")
    assert is_code(codelemma.code(CHECKS[kind] + "\n", rows="generator"), ROWS)


@pytest.mark.parametrize(
    "title",
    [
        *("H", "H =", "H:", "# H", "Hx =", "H_{1} =", "H(C) =", "**H** =", "H (3x5):"),
        *("ldpc_H =", "H_matrix =", "parity_check =", "Matrix H:", "H = [A | I]"),
        "Parity-check matrix of a [5, 2, 3] code",
        "The code with parity-check matrix",
        "% check matrix",
        "Kontrollmatrix",
    ],
)
def test_a_title_makes_checks_and_the_user_overrides_it(read, is_code, title):
    text = f"{title}\n{PLAIN}"
    assert is_code(read(text), ROWS, "check")
    overridden = read(text, rows="generator")
    assert is_code(overridden, ROWS)
    assert overridden.rows_taken.reason.startswith("you said so, though ")


@pytest.mark.parametrize(
    "title",
    ["H^T =", "Generator matrix and parity-check matrix", "Derived from a parity-check matrix"],
)
def test_a_title_that_leaves_it_open_needs_the_user(read, refusal, is_code, title):
    text = f"{title}\n{PLAIN}"
    assert "--as generator or --as check" in refusal(text)
    assert is_code(read(text, rows="check"), ROWS, "check")


def test_reading_a_code_again_leaves_the_first_reason(read):
    first, second = read("G =\n" + PLAIN), read(PLAIN, rows="generator")
    assert (first.rows_taken.reason, second.rows_taken.reason) == (
        "the matrix is named G",
        "you said so",
    )


@pytest.mark.parametrize(
    ("above", "root", "square"),
    [
        ("", "o", "o + 1"),
        ("", "x", "x + 1"),
        ("", "z2", "z2 + 1"),
        ("[4, 2, 3] Linear Code over GF(2^2)\nGenerator matrix:\n", "F.1", "F.1^2"),
        ("> K<root> := GF(4);\n> G;\n", "root", "root^2"),
    ],
)
def test_the_root_under_any_name(read, is_code, above, root, square):
    rows = lines("[{}]", "   ", rows=QUATERNARY, symbols=("0", "1", root, square))
    assert is_code(read(above + rows, 4), QUATERNARY, q=4)


@pytest.mark.parametrize(
    ("text", "q", "row"),
    [
        ("[1   o^2 + o   o^2]", 8, (1, 0b110, 0b100)),
        ("[1   2*o   o + 2]", 9, (1, 6, 5)),
        (r"\begin{array}{rrr} 1 & z_{3}^{2} + z_{3} & z_{3} \end{array}", 8, (1, 0b110, 0b010)),
        (r"\begin{array}{rrr} 1 & 2 z_{2} & 3 z_{2} + 4 \end{array}", 25, (1, 10, 19)),
    ],
)
def test_larger_fields(read, text, q, row):
    assert read(text, q).generator_matrix.rows == (row,)


@pytest.mark.parametrize(
    ("header", "form", "gap"),
    [
        (",c1,c2,c3,c4", "{i},{}", ","),
        (",0,1,2,3", "{i},{}", ","),
        ("row;p;q;r;s", "r{i};{}", ";"),
        ('"","V1","V2","V3","V4"', '"{i}",{}', ","),
        ("c1\tc2\tc3\tc4", "{i}\t{}", "\t"),
        (",Unnamed: 0,c1,c2,c3,c4", "{i},{i},{}", ","),
    ],
)
def test_row_names_are_no_column(read, is_code, header, form, gap):
    code = read(f"{header}\n{lines(form, gap, rows=QUATERNARY)}", 5)
    assert is_code(code, QUATERNARY, q=5) and "names of the rows" in str(code.rows_taken)


@pytest.mark.parametrize("gap", [" ", ",", "\t"])
def test_plain_rows_are_read_as_they_stand(read, is_code, gap):
    chance = random.Random(3)
    for _ in range(60):
        q, width = chance.choice((2, 3, 4, 5)), chance.randint(2, 6)
        rows = [chance.choices(range(q), k=width) for _ in range(chance.randint(1, 3))]
        assert is_code(read(lines(gap=gap, rows=rows), q), rows, q=q), rows


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (f"{PLAIN}\n\n1 1 1 1 1", "above and below line 4"),
        (f"{PLAIN}\n-----\n{PLAIN}", "above and below line 4"),
        (f"{PLAIN}\n# more\n{PLAIN}", "above and below line 4"),
        (positions("({},{})  1"), "No size is stated"),
    ],
)
def test_what_is_assumed_is_said(read, text, note):
    assert note in str(read(text).rows_taken)


@pytest.mark.parametrize(
    "text",
    [
        f"G1 =\n{PLAIN}\n\nG2 =\n{PLAIN}",
        f"G = {LISTS}\nH = {LISTS}",
        f"# G\n{PLAIN}\n# H\n{PLAIN}",
        f"{PLAIN}\n\n{PLAIN}",
        f"{PLAIN}\n\n1 1\n0 1",
        f"{PLAIN}\n-----\n{DUAL}",
        f"{PLAIN}\n# and\n{DUAL}",
        f"{BRACKETED}\n\n{BRACKETED}",
        f"{MAGMA}{BRACKETED}\n" * 2,
        f"{JULIA}{DOTTED}\n" * 2,
        f"Out[1]= {BRACES}\n\nOut[2]= {BRACES}",
        f"[{LISTS}, {LISTS}]",
        f"{LATEX}\n{LATEX}",
    ],
)
def test_two_matrices_are_refused(refusal, text):
    assert "more than one matrix" in refusal(text)
    assert "more than one matrix" in refusal(text, rows="check")


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        (MAGMA + lines("[{}]", rows=ROWS[:2]), 2, "dimension 2"),
        (MAGMA.replace("[5", "[6") + BRACKETED, 2, "length 5"),
        (MAGMA.replace("2]", "3]") + BRACKETED, 2, "minimum distance 2"),
        (MAGMA + BRACKETED, 3, "Ask for q = 2"),
        (MAGMA, 2, "no rows"),
        ("[5, 2] code\n" + PLAIN, 2, "say --as check"),
        ("(5, 64, 2) Linear Code over IntegerRing(4)\n" + BRACKETED, 4, "not GF(4)"),
        (f"matrix(Zmod(4), {LISTS})", 4, "not GF(4)"),
        ("4×5 Matrix{Int64}:\n" + PLAIN, 2, "number of rows is 3"),
        ("4-element Vector{Vector{Int64}}:\n" + lines(" [{}]", ", "), 2, "number of rows is 3"),
        (JULIA.replace("7", "8") + DOTTED, 2, "entries listed is 7"),
        (OCTAVE + "  (1, 1) -> 1", 2, "entries listed is 1"),
        ("4 5\n" + PLAIN, 2, "which is 3 x 5"),
        (JULIA + "⎡⠑⢌⎤\n⎣⠀⠁⎦", 2, "leaves entries out"),
        (" 1  0  …  1\n 0  1  …  1", 2, "leaves entries out"),
        ("Out[1]= SparseArray[<7>, {3, 5}]", 2, "Normal"),
        (BRACES + " // Transpose", 2, "is applied to the matrix"),
        (positions("({}, {})\t1"), 2, "from 0 or from 1"),
        (positions("{} {} 1"), 7, "positions and values"),
        ("Columns 1 through 2\n1 0\nColumns 4 through 5\n1 1", 2, "column 3 comes next"),
        ("0,1,2,3\n1,0,1,1\n0,1,1,2", 5, "labels or entries"),
        ("c1,c2,,c4\n1,0,1,1\n0,1,0,1", 2, "has no name"),
        ("c1,c2,c3,c4\n1,0,,1\n0,1,,1", 2, '"c3" has no entries'),
        ("1,0,1,1\n0,one,0,1", 2, "line 2"),
        ("1 0 beta beta^2\n0 1 1 1", 4, "line 1"),
        ("1 0 beta\n0 1 1", 4, "line 1"),
        ("1,0,1\n#REF!,1,1", 2, "line 2: The spreadsheet error"),
        ("[z3 1 0]", 4, "line 1"),
        ("1 o 1\n0 1 1", 4, "line 1"),
        (PLAIN + "\n\nand so on", 2, "follows the rows"),
    ],
)
def test_what_contradicts_itself_or_could_be_misread_is_refused(refusal, text, q, cause):
    assert cause in refusal(text, q)


def test_a_list_of_words_may_be_in_groups(read):
    assert read("000\n011\n\n101\n110", rows="words").size == 4


@pytest.mark.parametrize("notation", ["gap", "sage", "magma", "latex", "text"])
@pytest.mark.parametrize("q", [4, 5])
def test_an_exported_code_reads_back(read, is_code, notation, q):
    code = codelemma.code(QUATERNARY, q)
    assert is_code(read(codelemma.export(code, notation), q), QUATERNARY, q=q)
    assert read(codelemma.export(code, notation, check=True), q, rows="check") == code
