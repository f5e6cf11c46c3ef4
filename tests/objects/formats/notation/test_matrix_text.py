import random

import numpy as np
import openpyxl
import pytest
import sympy

from codelemma._core.objects.algebra.fields import alphabet, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.formats.arrays import as_matrix, as_word
from codelemma._core.objects.formats.export import NOTATIONS, write_matrix
from codelemma._core.objects.formats.files import read_matrix_file
from codelemma._core.objects.formats.notation.matrix_text import read_matrix, read_word
from codelemma._core.objects.formats.notation.symbols import read_element, read_polynomial

BINARY = ((1, 0, 1, 1), (0, 1, 0, 1))
QUATERNARY = ((1, 0, 2), (0, 1, 3))


@pytest.mark.parametrize(
    "text",
    [
        "1011\n0101\n",
        "1011 0101",
        "1011, 0101",
        "1011;0101",
        "[1011 0101]",
        "[1,0,1,1 0,1,0,1]",
        "{1011, 0101}",
        "1 0 1 1\n\n0 1 0 1",
        "1 0 1 1, 0 1 0 1",
        "1\t0\t1\t1\n0\t1\t0\t1",
        "1,0,1,1,,\n0,1,0,1,,\n,,,,,",
        ",1,0,1,1\n,0,1,0,1",
        'sep=;\n"1";"0";"1";"1"\n"0";"1";"0";"1"',
        "1,0;0,0;1,0;1,0\n0,0;1,0;0,0;1,0",
        "Generator matrix of a [4, 2] code\n\n1011\n0101",
        "c1,c2,c3,c4\n1,0,1,1\n0,1,0,1",
        "# comment\n1011 # first\n0101",
        "10|11\n01|01",
        "| 1 | 0 | 1 | 1 |\n|---|---|---|---|\n| 0 | 1 | 0 | 1 |",
        "G = 1011\n    0101",
        "(1,0,1,1), (0,1,0,1)",
        r"$G = \begin{pmatrix} 1 & 0 & 1 & 1 \\ 0 & 1 & 0 & 1 \\ \end{pmatrix}$.",
        "\\[\\left[\\begin{array}{cc|cc}\n1&0&1&1\\\\\\hline\n0&1&0&1\n\\end{array}\\right]\\]",
        "[[1 0 1 1]\n [0 1 0 1]]",
        "[[1. 0. 1.\n  1.]\n [0. 1. 0.\n  1.]]",
        "array([[1, 0, 1, 1],\n       [0, 1, 0, 1]], dtype=uint8)",
        "[[ True False  True  True]\n [False  True False  True]]",
        "GF([[1, 0, 1, 1],\n    [0, 1, 0, 1]], order=2)",
        "1.000e+00 0.000e+00 1.000e+00 1.000e+00\n0.000e+00 1.000e+00 0.000e+00 1.000e+00",
        "G = [1 0 1 1; 0 1 0 1];",
        "G = [1, 0, 1, 1;\n     0, 1, 0, 1]",
        "G =\n\n Columns 1 through 3\n\n 1 0 1\n 0 1 0\n\n Column 4\n\n 1\n 1\n",
        "[1 0|1 1]\n[---+---]\n[0 1|0 1]",
        "matrix(GF(2), [[1,0,1,1],[0,1,0,1]])",
        "matrix(GF(2), 2, [1,0,1,1,0,1,0,1])",
        " 1 . 1 1\n . 1 . 1",
        "G := [[1,0,1,1],[0,1,0,1]]*Z(2);;",
        "[ [ Z(2)^0, 0*Z(2), Z(2)^0, Z(2)^0 ], \n  [ 0*Z(2), Z(2)^0, 0*Z(2), Z(2)^0 ] ]",
        "G := Matrix(GF(2), 2, 4, [1,0,1,1, 0,1,0,1]);",
        "KMatrixSpace(GF(2), 2, 4) ! [1,0,1,1,\n 0,1,0,1];",
        "C := LinearCode<GF(2), 4 | [1,0,1,1], [0,1,0,1]>;",
        "[4, 2, 2] Linear Code over GF(2)\nGenerator matrix:\n[1 0 1 1]\n[0 1 0 1]",
        "4 2\n2 3\n1 1 1 2\n3 2\n1 0\n2 0\n1 0\n1 2\n1 3 4\n2 4 0",
    ],
)
def test_every_notation_gives_the_same_binary_matrix(text):
    assert read_matrix(text, field(2)).rows == BINARY


@pytest.mark.parametrize(
    "text",
    [
        "102 013",
        "1 0 a; 0 1 a^2",
        "1, 0, α\n0, 1, α²",
        "[    1     0     a]\n[    0     1 a + 1]",
        "[     1      0     z2]\n[     0      1 z2 + 1]",
        "z = Z(4)\n   1   . z^1\n   .   1 z^2",
        "[ [ Z(2)^0, 0*Z(2), Z(2^2) ], [ 0*Z(2), Z(2)^0, Z(2^2)^2 ] ]",
        "[    1     0   $.1]\n[    0     1 $.1^2]",
        "F<w> := GF(4);\nG := Matrix(F, 2, 3, [1,0,w, 0,1,w^2]);",
        r"\begin{bmatrix}1&0&\omega\\0&1&\bar{\omega}\end{bmatrix}",
        "GF([[1, 0, 2],\n    [0, 1, 3]], order=2^2)",
    ],
)
def test_every_notation_gives_the_same_quaternary_matrix(text):
    assert read_matrix(text, field(4)).rows == QUATERNARY


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        ("1011\n0101\n011", 2, "Row 3 has 3 symbols; the rows above have 4"),
        ("1021", 2, "not a symbol of GF"),
        ("1 0 10\n0 1 11", 2, "not a symbol"),
        ("1 0.5", 2, "not a symbol"),
        ("10", 11, "one symbol or two"),
        ("1103\n0121", 11, "one symbol or two"),
        ("1000 0111\n0100 1011", 2, "one row in groups"),
        ("1,,1\n,1,1", 2, "empty"),
        ("1\t\t1\n\t1\t1", 2, "empty"),
        ("1O11\n0101", 2, "1O11"),
        ("l011\n0101", 2, "l011"),
        ("1 0 one 1\n0 1 0 1", 2, 'line 1: "one" is not a symbol'),
        ("Generator: 1011\n0101", 2, "title or a row"),
        ("[[1 0 ... 1]\n [0 1 ... 1]]", 2, "left out"),
        ("[1 0; 1 1]'", 2, "outside"),
        ("[[1,0],[1,1]]^T", 2, "outside"),
        ("[[1,0],[1,1]]\n[[1,0],[0,1]]", 2, "more than one"),
        ("[[1,0],[1,1]", 2, "missing"),
        ("matrix(GF(3), [[1,0],[1,1]])", 2, "field of 3"),
        ("[[Z(4), Z(2)]]", 8, r"Z\(4\)"),
        ("F.<a> = GF(8, modulus=x^3+x^2+1)\nmatrix(F, [[1,a]])", 8, "modulus"),
        ("Matrix(GF(2), 2, [1,0,1,1,0,1])", 2, "single size"),
        ("matrix(GF(2), 2, 4, [1,0,1,1,0,1])", 2, "do not fit"),
        ("1 1\n1 -1", 2, "1 or -1"),
        ("1 2*a", 4, "multiple of 1"),
        ("01a", 4, "01a"),
        ("1.01101E+22", 2, "spreadsheet"),
        ("", 2, "no rows"),
        ("#DIV/0!,0,1\n0,1,1", 2, "spreadsheet error"),
        ("4 2\n2 3\n1 1 1 2\n3 2\n1 0\n2 0\n1 0\n1 2\n1 2 4\n2 4 0", 2, "alist"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_cause(text, q, cause):
    with pytest.raises(InputError, match=cause):
        read_matrix(text, field(q))


def test_large_fields_read_when_there_is_one_reading():
    assert read_matrix("1 10\n10 0", field(11)).rows == ((1, 10), (10, 0))
    assert read_matrix("0123", field(11)).rows == ((0, 1, 2, 3),)
    assert read_matrix("[10]\n[3]", field(11)).rows == ((10,), (3,))
    assert read_matrix("1 −1 0", field(3)).rows == ((1, 2, 0),)


@pytest.mark.parametrize(
    "text",
    ["0110100", "0 1 1 0 1 0 0", "(0,1,1,0,1,0,0)", "0110 100", "$[0\\,1\\,1\\,0\\,1\\,0\\,0]^T$"],
)
def test_words(text):
    assert read_word(text, field(2)).symbols == (0, 1, 1, 0, 1, 0, 0)


def test_elements_and_polynomials():
    assert read_element("a^4", field(16)).value == 0b0011
    assert read_element("Z(4)", field(16)).value == 0b0110
    assert read_element("Z(7)", field(7)).value == 3
    assert read_polynomial("x³ + 2x − 1", field(3)).coefficients == (2, 2, 0, 1)
    assert read_polynomial(r"$x^{2} + \alpha x + α^2$", field(4)).coefficients == (3, 2, 1)
    assert read_polynomial("(x+1)(x^2+x+1)", field(2)).coefficients == (1, 0, 0, 1)
    for text in ("x2 + 1", "1011", "x + y", "x^", "1/x"):
        with pytest.raises(InputError):
            read_polynomial(text, field(2))
    for text in ("x^9999999999", "(" * 20000):
        with pytest.raises(LimitExceeded):
            read_polynomial(text, field(2))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_in_any_encoding(tmp_path, encoding, line_end):
    text = line_end.join(["Matrice génératrice", "1\xa00 1 1", "0 1 0 1", ""])
    (tmp_path / "g.txt").write_bytes(text.encode(encoding))
    assert read_matrix_file(tmp_path / "g.txt", field(2)).matrix.rows == BINARY


def test_missing_files_folders_and_other_kinds(tmp_path):
    (tmp_path / "g.pdf").write_bytes(b"%PDF-1.5")
    for name, cause in [("none", "no file"), ("", "folder"), ("g.pdf", "PDF")]:
        with pytest.raises(InputError, match=cause):
            read_matrix_file(tmp_path / name, field(2))


def test_workbooks(tmp_path):
    def saved(*rows):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(tmp_path / "g.xlsx")
        return read_matrix_file(tmp_path / "g.xlsx", field(2)).matrix.rows

    assert saved(["Generator"], [], *BINARY) == saved(["1011"], ["0101"]) == BINARY
    with pytest.raises(InputError, match="leading zeros"):
        saved([1011], [101])
    with pytest.raises(InputError, match="15 digits"):
        saved([10110111000101101110001])
    with pytest.raises(InputError, match="formula"):
        saved([1, "=A1"])


@pytest.mark.parametrize("notation", NOTATIONS)
def test_what_is_written_reads_back(notation):
    chance = random.Random(1)
    for over in [*map(alphabet, (2, 3, 4, 6, 9, 11, 16)), field(9, (1, 0, 1))]:
        for height, width in [(1, 1), (1, 4), (3, 1), (2, 2), (4, 12)]:
            rows = [tuple(chance.choices(range(over.order), k=width)) for _ in range(height)]
            matrix = Matrix(over, tuple(rows), width)
            assert read_matrix(write_matrix(matrix, notation), over) == matrix


def test_python_values():
    for value in (BINARY, np.array(BINARY, float), np.array(BINARY, bool), sympy.Matrix(BINARY)):
        assert as_matrix(value).rows == BINARY
    assert as_matrix(["1011", "0101"]).rows == BINARY
    assert as_word(np.array([[1], [2]]), field(3)).symbols == (1, 2)
    for value in ([[2]], [[0.5]], [[float("nan")]], [[1], [1, 0]], 3, [[None]], np.ones((2, 2, 2))):
        with pytest.raises(InputError):
            as_matrix(value)


def test_a_galois_array_keeps_its_own_modulus():
    import galois

    theirs = galois.GF(
        8,
        irreducible_poly="x^3 + x^2 + 1",
        primitive_element=2,
        verify=False,
        compile="python-calculate",
    )
    ours = as_matrix(theirs([[2, 4]]), field(8)).alphabet
    assert ours.mul(2, 4) == int(theirs(2) * theirs(4)) != field(8).mul(2, 4)


def test_any_text_gives_a_value_or_a_clear_error():
    chance = random.Random(2)
    pieces = [*"0110012 \n\t,;[]()|.-+*^ax=\\$&{}²α", "Z(4)", "matrix(", r"\begin{pmatrix}", "e9"]
    read = 0
    for _ in range(1500):
        text = "".join(chance.choices(pieces, k=chance.randrange(9)))
        for reader in (read_matrix, read_word, read_element, read_polynomial):
            try:
                reader(text, field(chance.choice((2, 4, 11))))
                read += 1
            except InputError as error:
                assert str(error)
    assert read > 200


def test_one_pasted_byte_does_not_garble_the_rest(tmp_path):
    (tmp_path / "rows.txt").write_bytes(b"# caf\xe9\n" + "1 −1\n−1 0".encode())
    assert read_matrix_file(tmp_path / "rows.txt", field(3)).matrix.rows == ((1, 2), (2, 0))


def test_dashes_that_only_begin_like_a_rule_are_refused():
    """There are over 10^40 ways to cut them into runs, which the reader must not try."""
    with pytest.raises(InputError, match="line 2"):
        read_matrix("1 0\n" + "-" * 200 + "?\n0 1", field(2))
