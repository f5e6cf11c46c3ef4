# ruff: noqa: E501
"""Answers as students type them. Each case lists right, wrong and doubtful answers."""

import random

import pytest

HAMMING = "let C = hamming(3, 2)"
ROWS = ("0001111", "0110011", "1010101")
SMALL = 'let C = code("0000 1011 0101 1110", 2); let H = matrix("1010 1101", 2)'
SLEPIAN = "0000 1011 0101 1110\n1000 0011 1101 0110\n{}\n0010 1001 0111 1100"


def spaced(row, gap=" "):
    return gap.join(row)


CASES = {
    "whole number": (
        {"given": "let C = golay(23); let n = 23", "answer": "d: Int", "accept": "d = min_distance(C)"},
        [
            *("7", " 7 ", "$7$", "7.", "7.0", "+7", "07", "d = 7", "d=7.", "$d = 7$", "d(C) = 7"),
            *(r"\(7\)", r"\boxed{7}", "**7**", "`7`", "seven", "７", "14/2", "2^3 - 1", "(7)"),
            *("min_distance(C) = 7", "d = 2*3 + 1 = 7", "The minimum distance is 7.", '"7"'),
            *("7, because the code is perfect", "7 (by the sphere-packing bound)", "Answer: 7"),
            *("\n\n7\n\n", "7\nThanks!", "7\n-----", "7 # I think", "d = 7, t = 3", "d_min = 7"),
            *(r"d_{\min} = 7", "$$7$$", "d: 7", "7;", "d == 7", "d := 7", "It's 7", "d is 7"),
            *("I counted the weights.\nd = 7", r"$d(\mathcal{C}) = 7$", "= 7"),
            *("d = **7**", "7 (I think)", "7\n\n--\nSent from my phone", "7 = min_distance(C)", "d = 7 = 2t + 1", "7, from min_distance(C)"),
        ],
        ["8", "-7", "d = 8", "7/2", "7.5", "min_distance(C)", "d(C)", "d = min_distance(C)", "C",
         "min_distance(golay(23))", "n - 16", "min_distance(C) + 0", "70", "0", "8, because of the bound"],
        ["7 or 8", "7, 8", "7 8", "8\n7", "d >= 7", "not 7", "d is not 7", "d != 7", "8 = 7",
         "d = 8, d = 7", "d = 8\nd = 7", "at least 7", "9^9^9^9", "(" * 5000, "7 7", "d = 8 or d = 7",
         "__import__('os').system('true')", "8 (or maybe 7)", "d < 7",
         "7 (no, 8)", "7\nor eight", "1/0", "7?8"],
    ),
    "large number": (
        {"answer": "M: Int", "accept": "M = size(golay(23))"},
        ["4096", "4,096", "4 096", "2^12", "2**12", "2¹²", "$2^{12}$", "2^12 = 4096", "4096 codewords",
         "|C| = 4096", "M = q^k = 2^12", "64 x 64", "64×64", r"4\,096", "4{,}096"],
        ["4095", "2^11", "size(golay(23))"],
        ["4.096", "2^12 = 4095", "binom(4096, 1)"],
    ),
    "arithmetic that is asked for": (
        {"ask": "Compute $2^{7}/(1 + 7)$.", "answer": "x: Int", "accept": "x = 16"},
        ["16", "2^7/(1+7) = 16"],
        ["2^7/(1 + 7)", "x = 2^{7}/(1+7)"],
        [],
    ),
    "fraction": (
        {"answer": "r: Rat", "accept": "r = 3/8"},
        ["3/8", "6/16", "0.375", ".375", "0,375", "37.5%", r"\frac{3}{8}", r"$\tfrac38$", "3 / 8",
         "R = k/n = 3/8", "3÷8", "3.75e-1", "3/8 = 0.375", "⅜"],
        ["8/3", "1/2", "0.5", "-3/8"],
        ["0.38", "3:8", "3/8 or 1/2", "38%"],
    ),
    "recurring decimal": (
        {"answer": "r: Rat", "accept": "r = 4/7"},
        ["4/7", "4/7 ≈ 0.571", "4/7 = 0.571"],
        ["0.6123"],
        ["0.571", "0.5714", "≈ 0.57"],
    ),
    "yes or no": (
        {"given": HAMMING, "answer": "b: Bool", "accept": "b = is_perfect(C)"},
        ["yes", "Yes.", "TRUE", "true", "y", "T", "1", "Yes, it is.", "yes because 16*8 = 128",
         "b = true", "Yes: there is no gap", r"\text{yes}", "Answer: yes", "Yes it is perfect"],
        ["no", "No.", "false", "0", "No, it is not.", "is_perfect(C)"],
        ["yes or no", "yes/no", "maybe", "yes, no", "not true", "no idea", "true\nfalse", "2",
         "no: yes"],
    ),
    "word": (
        {"given": HAMMING, "answer": "c: Word", "accept": "c in C and weight(c) = 4"},
        ["1010101", "0001111", "1 0 1 0 1 0 1", "(1,0,1,0,1,0,1)", "[1, 0, 1, 0, 1, 0, 1]", "$1010101$",
         "c = 1010101", "1010 101", "1,0,1,0,1,0,1", "(1 0 1 0 1 0 1)^T", "1\n0\n1\n0\n1\n0\n1",
         r"\begin{pmatrix}1&0&1&0&1&0&1\end{pmatrix}", r"\mathbf{c} = 1010101", "1010101.", "[1010101]",
         "1010100 -> 1010101", "1010100 + 0000001 = 1010101", "<1,0,1,0,1,0,1>", "'1010101'",
         "−1 0 1 0 1 0 1", "array([1, 0, 1, 0, 1, 0, 1])", "The codeword is 1010101", "(1010101)",
         'word("1010101", 2)', "word([1, 0, 1, 0, 1, 0, 1], 2)"],
        ["1010100", "101010", "10101010", "1111111", "0000000", "min_weight_word(C)", "1010101 0001111"],
        ["1010102", "1O1O1O1", "1010101\n0001111", "1010101 or 0001110"],
    ),
    "word over GF(3)": (
        {"field": 3, "answer": "w: Word", "accept": 'w = word("102", 3)'},
        ["102", "1 0 2", "(1, 0, −1)", "1 0 -1", "(1,0,2) mod 3", "102 in GF(3)"],
        ["101", "201"],
        ["103"],
    ),
    "word over GF(4)": (
        {"field": 4, "answer": "w: Word", "accept": 'w = word("1 a a^2 0", 4)'},
        ["1230", "1 a a^2 0", "(1, α, α², 0)", "1, w, w+1, 0", r"(1, \omega, \omega^{2}, 0)", "1 a a+1 0"],
        ["1320"],
        ["1 a b 0"],
    ),
    "word over GF(11)": (
        {"field": 11, "answer": "w: Word", "accept": "w = word([1, 10, 0], 11)"},
        ["1 10 0", "(1,10,0)", "1, -1, 0"],
        ["1 1 0 0"],
        ["1100"],
    ),
    "matrix": (
        {"given": HAMMING, "answer": "H: Matrix", "accept": "is_check_matrix(H, C)"},
        [
            *(gap.join(ROWS) for gap in (" ", "\n", ", ", "; ", ";", ",", " / ", "\n\n", "\t", "\r\n")),
            *(gap.join(map(spaced, ROWS)) for gap in ("\n", "; ", ", ", " \\\\ ", " / ")),
            " ".join(ROWS[::-1]),
            "0111100 1011010 1101001",
            str([[*map(int, row)] for row in ROWS]),
            "H = " + str([[*map(int, row)] for row in ROWS]) + ".",
            "H =\n" + "\n".join(f"[{spaced(row)}]" for row in ROWS),
            "H = [" + "; ".join(map(spaced, ROWS)) + "]",
            "\n".join(f"| {spaced(row)} |" for row in ROWS),
            "\n".join(f"({spaced(row, ',')})" for row in ROWS),
            " ".join(f"({spaced(row, ',')})" for row in ROWS),
            "{" + ", ".join(ROWS) + "}",
            "[" + " ".join(ROWS) + "]",
            "$H = \\begin{pmatrix}" + "\\\\".join(spaced(r, "&") for r in ROWS) + "\\end{pmatrix}$.",
            "\\[\nH = \\begin{bmatrix}\n" + " \\\\\n".join(spaced(r, " & ") for r in ROWS) + "\n\\end{bmatrix}\n\\]",
            "```\n" + "\n".join(ROWS) + "\n```",
            "A parity-check matrix is\n" + "\n".join(ROWS),
            "My matrix:\n" + "\n".join(ROWS) + "\nwhich has every column",
            "matrix(GF(2), " + str([[*map(int, row)] for row in ROWS]) + ")",
            "np.array(" + str([[*map(int, row)] for row in ROWS]) + ")",
            "0111|100\n1011|010\n1101|001",
            "0111 100\n1011 010\n1101 001",
            "H = (A^T | I) =\n0111100\n1011010\n1101001",
            "⎡0 0 0 1 1 1 1⎤\n⎢0 1 1 0 0 1 1⎥\n⎣1 0 1 0 1 0 1⎦",
            'matrix("0001111 0110011 1010101", 2)',
            "H = 0001111\n    0110011\n    1010101",
            "    [0 0 0 1 1 1 1]\nH = [0 1 1 0 0 1 1]\n    [1 0 1 0 1 0 1]",
        ],
        ["0001111 0110011", "0001111 0110011 0111100", "0001111 0110011 1010101 0111100",
         "1000011 0100101 0010110 0001111", "check_matrix(C)", "H = hamming_check_matrix(3, 2)",
         "001 010 011 100 101 110 111", "0", "C", "transpose(check_matrix(C))"],
        ["0001111\n011001\n1010101", "0001111 0110011 1010102", "see the photo",
         "0001111 0110011 1010101\nor\n1 1", "0001111\n0110011\n..."],
    ),
    "code": (
        {"answer": "C: Code", "accept": "length(C) = 5 and size(C) = 4 and min_distance(C) = 3"},
        ["{00000, 11100, 00111, 11011}", "00000 11100 00111 11011", "10000\n01100\n10111\n01011",
         r"C = \{00000, 11100, 00111, 11011\}", "11100 00111", "G = 11100 00111", "<11100, 00111>",
         "span{11100, 00111}", "span(11100, 00111)", "H = 11000 01110 00011", "G = [1 1 1 0 0; 0 0 1 1 1]",
         r"\langle 11100, 00111 \rangle", "00000, 11100, 00111 and 11011", "generated by 11100, 00111",
         'span(matrix("11100 00111", 2))', 'code("00000 11100 00111 11011", 2)',
         "{(0,0,0,0,0),(1,1,1,0,0),(0,0,1,1,1),(1,1,0,1,1)}", "The generator matrix is 11100 00111"],
        ["{11100, 00111}", "00000 11100 00111", "00000 00000 11100 00111", "{00000}", "largest_code(2, 5, 3)",
         "00000 11100 00111 11111"],
        ["11100 00111 11011", "{00000, 1110}", "{}"],
    ),
    "element": (
        {"field": 8, "answer": "y: Element", "accept": 'y = element("a^3", 8)'},
        ["a^3", "α³", "a + 1", "1+a", "3", r"\alpha^{10}", "alpha^3", "a^-4", "a^3 = a + 1", "$\\alpha+1$"],
        ["a^2", "1"],
        ["8", "b + 1"],
    ),
    "polynomial": (
        {"answer": "g: Polynomial", "accept": 'degree(g) = 3 and divides(g, polynomial("x^7-1", 2))'},
        ["x^3+x+1", "x³ + x + 1", "1 + x^2 + x^3", "g(x) = x^3 + x + 1", "$x^{3}+x+1$", "X^3 + X + 1",
         "x**3 + x + 1", "x^3 - x - 1", "x^3 + x + 1.", "x^3 + 0x^2 + 1x + 1", "x^3 + x\n + 1", "x ^ 3 + x + 1"],
        ["x^3 + 1", "x^7 - 1", "x + 1", "0", "generator_polynomial(hamming(3, 2))"],
        ["1011", "x3 + x + 1", "x^9^9^9", "x^99999999999", "x^3+x+1, x^3+x^2+1", "x^3+x+1\nx+1"],
    ),
    "polynomial over GF(3)": (
        {"field": 3, "answer": "f: Polynomial", "accept": 'f = polynomial("x^2 + 2*x + 2", 3)'},
        ["x^2 + 2x + 2", "x² − x − 1", "2 + 2*x + x^2", "x^2+2·x+2", "(x+1)^2 + 1", "x^2 + 2 x + 2"],
        ["x^2 + x + 2"],
        [],
    ),
    "factorisation": (
        {"field": 3, "answer": "f: Factorisation", "accept": 'f = polynomial("x^6 - 1", 3)'},
        ["(x+1)^3 (x+2)^3", "(x-1)³(x+1)³", "(x+1)(x+1)(x+1)*(x-1)^3", "x^6 - 1 = (x + 1)^3 \\cdot (x - 1)^3",
         "-(1-x)^3(1+x)^3", "((x+1)(x-1))^3", "(2x+2)^3(2x+1)^3", "(x+1)^3, (x-1)^3", "(x+1)^3.(x-1)^3",
         "x^6 - 1 = (x^3-1)(x^3+1) = (x-1)^3(x+1)^3"],
        ["x^6 - 1", "(x^6 - 1)", "1*(x^6-1)", "(x^3+1)(x^3-1)", "(x+1)(x-1)", "(x+1)^3(x-1)^3 + 0", "0",
         "(x^2-1)^3", "(x+1)^3(x-1)^3 * 2", 'factors(polynomial("x^6-1", 3))'],
        ["(x+1)^99999999"],
    ),
    "set of numbers": (
        {"answer": "S: Set(Int)", "accept": "S = cyclotomic_coset(3, 2, 7)"},
        ["{3, 5, 6}", "3 6 5", "3,6,5", "[6,5,3]", "3, 5 and 6", r"\{3,5,6\}", "3\n5\n6", "C_3 = {3, 6, 5}",
         "3; 5; 6", "positions 3, 5, 6"],
        ["{3, 5}", "{1, 2, 3, 4, 5, 6}", "{}", "none"],
        ["356", "{3, 5, ...}", "3 or 5"],
    ),
    "list of numbers": (
        {"given": HAMMING, "answer": "L: List(Int)", "accept": "L = weights(C)"},
        ["1,0,0,7,7,0,0,1", "[1, 0, 0, 7, 7, 0, 0, 1]", "(1 0 0 7 7 0 0 1)", "A = 1 0 0 7 7 0 0 1"],
        ["1 7 6 1", "1,0,0,7,7,0,1,0", "weights(C)"],
        ["A0 = 1, A3 = 7, A4 = 7, A7 = 1", "1 7 7 1"],
    ),
    "set of sets": (
        {"answer": "S: Set(Set(Int))", "accept": "S = cyclotomic_cosets(2, 7)"},
        ["{0}, {1,2,4}, {3,6,5}", "{{3, 5, 6}, {0}, {1, 2, 4}}", "(0)\n(1 2 4)\n(3 5 6)"],
        ["{1,2,4}, {3,5,6}", "{0,1,2,4}, {3,5,6}"],
        ["0, 1 2 4, 3 5 6"],
    ),
    "list of factors": (
        {"answer": "L: List(Polynomial)", "accept": 'prod(f for f in L) = polynomial("x^3+1", 2) and all(is_irreducible(f) for f in L)'},
        ["x + 1, x^2 + x + 1", "(x^2+x+1)(x+1)"],
        ["x^3 + 1"],
        [],
    ),
    "set of words": (
        {"given": SMALL, "answer": "S: Set(Word)", "accept": "S = set(C)"},
        ["{0000, 1011, 0101, 1110}", "1110 0101 1011 0000", "0 0 0 0\n1 0 1 1\n0 1 0 1\n1 1 1 0"],
        ["1011 0101", "{0000, 1011, 0101, 1110, 1111}", "C", "{0000, 1011, 0101, 111}"],
        [],
    ),
    "several parts": (
        {"given": HAMMING, "answer": "n, k, d: Int", "accept": "has_parameters(C, n, k, d, 2)"},
        ["n = 7, k = 4, d = 3", "d=3; n=7; k=4", "7, 4, 3", "[7,4,3]", "7 4 3", "n = 7\nk = 4\nd = 3",
         "[n, k, d] = [7, 4, 3]", "n=7 k=4 d=3", "$n = 7$, $k = 4$ and $d = 3$.", "a [7, 4, 3]_2 code",
         "N = 7, K = 4, D = 3", "(a) 7 (b) 4 (c) 3", "n: 7, k: 4, d: 3", "n = 7, k = n - 3 = 4, d = 3",
         "(n = 7, k = 4, d = 3)", "It is a [7,4,3] code."],
        ["7, 3, 4", "n = 7, d = 4, k = 3"],
        ["n = 7, k = dim(C), d = 3", "7, 4", "n = 7, k = 4", "n = 7, k = 4, d = 3, d = 4", "7, 4, 3, 2"],
    ),
    "two matrices": (
        {"given": SMALL, "answer": "G, K: Matrix", "accept": "span(G) = C and kernel(K) = C"},
        ["G = 1011 0101, K = 1010 1101", "K =\n1010\n1101\nG =\n1011\n0101", "1011\n0101\n\n1010\n1101",
         "G = [[1,0,1,1],[0,1,0,1]] and K = [1 0 1 0; 1 1 0 1]"],
        ["K = 1011 0101, G = 1010 1101"],
        ["G = 1011 0101"],
    ),
    "declared as a variable": (
        {"answer": "C: [5, 2, 3]_2 code"},
        ["11100 00111"],
        ["11100 00110", "{10000, 01100, 10111, 01011}"],
        [],
    ),
    "Slepian array": (
        {"given": SMALL, "answer": "T: Table(Word)", "accept": "is_slepian_array(T, C)"},
        [SLEPIAN.format("0100 1111 0001 1010"), SLEPIAN.format("0001 1010 0100 1111"),
         SLEPIAN.format("0100 1111 0001 1010").replace(" ", " | "),
         SLEPIAN.format("0100 1111 0001 1010").replace(" ", ", ").replace("\n", "; "),
         "\\begin{array}{c|ccc}" + SLEPIAN.format("0100 1111 0001 1010").replace(" ", "&").replace("\n", "\\\\") + "\\end{array}"],
        [SLEPIAN.format("1111 0100 1010 0001"), SLEPIAN.format("0100 0001 1111 1010"), SLEPIAN.format("")],
        [],
    ),
    "syndrome table": (
        {"given": SMALL, "answer": "T: Table(Word, Word)", "accept": "is_syndrome_table(T, H)"},
        ["0000 00\n1000 11\n0100 01\n0010 10", "leader | syndrome\n--- | ---\n0001 | 01\n0000 | 00\n1000 | 11\n0010 | 10",
         "00 -> 0000, 11 -> 1000, 01 -> 0100, 10 -> 0010", "00: 0000\n01: 0100\n10: 0010\n11: 1000",
         "0000 1000 0100 0010\n00 11 01 10", "(0000, 00), (1000, 11), (0100, 01), (0010, 10)",
         "e  s\n0 0 0 0 | 0 0\n1 0 0 0 | 1 1\n0 1 0 0 | 0 1\n0 0 1 0 | 1 0",
         "(0,0,0,0) (0,0)\n(1,0,0,0) (1,1)\n(0,1,0,0) (0,1)\n(0,0,1,0) (1,0)"],
        ["0000 00\n1000 11\n0100 01", "0000 00\n1000 11\n0100 10\n0010 01", "0000 00\n0011 11\n0100 01\n0010 10"],
        ["0000 00\n1000\n0100 01\n0010 10"],
    ),
    "Zech table": (
        {"field": 8, "answer": "T: Table(Logarithm, Logarithm)", "accept": 'is_zech_table(T, element("a", 8))'},
        ["0 inf\n1 3\n2 6\n3 1\n4 5\n5 4\n6 2", "i z(i)\n∞ 0\n0 ∞\n1 3\n2 -1\n3 1\n4 5\n5 4\n6 2",
         "i: 0 1 2 3 4 5 6\nz(i): inf 3 6 1 5 4 2", "z(1) = 3, z(2) = 6, z(3) = 1, z(4) = 5, z(5) = 4, z(6) = 2",
         "\n0: inf\n1: 3\n2: 6\n3: 1\n4: 5\n5: 4\n6: 2"],
        ["0 inf\n1 3\n2 6", "0 inf\n1 5\n2 3\n3 2\n4 6\n5 1\n6 4"],
        [],
    ),
    "table of sums": (
        {"field": 3, "answer": "T: Table(Int)", "accept": "T = addition_table(structure(GF(3)))"},
        ["0 1 2\n1 2 0\n2 0 1", "+ | 0 1 2\n0 | 0 1 2\n1 | 1 2 0\n2 | 2 0 1", "[[0,1,2],[1,2,0],[2,0,1]]"],
        ["0 1 2\n1 2 0\n2 1 0"],
        [],
    ),
    "formula": (
        {"answer": "f: Formula(r, q)", "accept": "for r: Int, q: PrimePower; assume r >= 1; claim f = (q^r - 1)/(q - 1)"},
        ["(q^r - 1)/(q - 1)", "n = (1 - q^r)/(1 - q)", r"\frac{q^{r}-1}{q-1}", "(q·q^(r−1) − 1)/(q − 1)",
         "1 + q(q^(r-1) - 1)/(q-1)", "(qʳ − 1)/(q − 1)", "(q^(2r) - 1)/((q-1)(q^r+1))"],
        ["q^r - 1", "2^r - 1", "q^r - 1/(q - 1)", "length(hamming(r, q))", "7", "1/0"],
        ["(q^n - 1)/(q - 1)", "9^9^9^9", "q^q^q^q^q^q^r", "(q^r-1)/(q-1) + floor(r/1000)", "(q+r)^9999 - (q+r)^9999 + (q^r-1)/(q-1)"],
    ),
    "binomials": (
        {"answer": "f: Formula(n)", "accept": "f = binom(n, 2)/3"},
        ["n(n-1)/6", "(n² − n)/6", r"\frac{1}{3}\binom{n}{2}", "C(n, 2)/3", "n!/(6 (n-2)!)"],
        ["n^2/6"],
        [],
    ),
    "a false statement": (
        {"answer": "Counterexample", "accept": "for C: [n, k, d]_q code; claim d <= n - k"},
        ["C = {000, 111}", "C = {0, 1}", "false, C = {00, 11}", "False. Take G = 111", "No: q = 3, C = span(112)",
         "Counterexample: {000, 111}", "false\nC = {000, 111}, n = 3, k = 1, d = 3"],
        ["true", "false", "C = {000, 110}", "C = {100, 011}", "repetition(3, 2)"],
        ["false, since the repetition code is MDS", "true or false"],
    ),
    "a true statement": (
        {"answer": "Counterexample", "accept": "for a, b: Int; assume a > b; assume b >= 0; claim a^2 > b^2"},
        ["true", "True, by monotonicity.", "yes"],
        ["false", "a = 1, b = -2", "false: a = 3, b = 2"],
        ["a = 1"],
    ),
    "an argument": (
        {"answer": "X: Argument", "accept": "rules_out(X, 2, 7, 5, 3)"},
        ["no [7,5,3] by hamming"],
        ["no [7,5,3] by singleton", "no [7,6,3] by hamming"],
        ["it is obvious"],
    ),
    "prose": ({"answer": "Prose"}, [], [], ["Because it is.", "7"]),
}  # fmt: skip


@pytest.mark.parametrize("case", CASES)
def test_answers_are_read_generously_and_judged_exactly(case, marker):
    question, *groups = CASES[case]
    mark = marker(question)
    misjudged = [
        (text, wanted, found)
        for wanted, texts in zip(("right", "wrong", "review"), groups, strict=True)
        for text in texts
        if (found := mark(f"1: {text}")["1"]).status != wanted or "failed" in found.feedback
    ]
    assert not misjudged, "\n".join(f"{t[:80]!r} is {w}: {f}" for t, w, f in misjudged)


@pytest.mark.parametrize("case", CASES)
def test_no_mangled_answer_breaks_the_marker(case, marker):
    question, right, *_ = CASES[case]
    mark, generator = marker(question), random.Random(case)
    for _ in range(60 if right else 0):
        text = list(generator.choice(right))
        for _ in range(generator.randint(1, 3)):
            start = generator.randrange(len(text) + 1)
            text[start : start + generator.randint(0, 4)] = generator.choice(
                [*"()[]{}<>|,;:=^*/-+.$\\&\n 01ax", "", "²", "and"]
            )
        found = mark(f"1: {''.join(text)}")["1"]
        assert "Marking failed" not in found.feedback, "".join(text)
