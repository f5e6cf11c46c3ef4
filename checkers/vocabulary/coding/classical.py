"""Terms for the classical codes that conjectures tend to forget."""

from __future__ import annotations

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.codes.constructions import lengthening
from codelemma._core.objects.families import distance_four
from codelemma._core.objects.families.hyperoval import hyperoval
from codelemma._core.objects.families.nonlinear import latin_squares, paley
from codelemma._core.objects.families.nonlinear.kerdock import kerdock
from codelemma._core.objects.families.nonlinear.switched_hamming import switched_hamming
from codelemma._core.objects.families.symmetry import symmetry_code

term = Glossary("Families")

term(
    "hyperoval(q: PrimePower): Code",
    "The code with the columns (1, x, x^2), (0, 0, 1) and (0, 1, 0): a hyperoval if q is even.",
)(hyperoval)
term(
    "symmetry_code(p: Int, q: PrimePower): Code",
    "Pless's code (I, c S) over GF(q): S is Paley's conference matrix of order p + 1, and"
    " c^2 p = -1.",
)(symmetry_code)
term("best_code(): Code", "M. R. Best's binary code of length 10, with 40 words.")(
    distance_four.best_code
)
term("julin_code(): Code", "Julin's binary code of length 12, with 144 words.")(
    distance_four.julin_code
)
term("kerdock(m: Int): Code", "The binary Kerdock code of length 2^m, for an even m from 4.")(
    kerdock
)
term(
    "hadamard_matrix_code(n: Int): Code",
    "The rows of a Hadamard matrix of order n, from Paley's constructions, and their complements.",
)(paley.hadamard_matrix_code)
term(
    "conference_code(n: Int): Code",
    "The binary conference-matrix code, for a prime power n that is 1 modulo 4.",
)(paley.conference_code)
term(
    "switched_hamming(r: Int, q: PrimePower): Code",
    "The Hamming code with one component moved in its first position, as by Vasil'ev; r is from 3.",
)(switched_hamming)
term(
    "latin_square_code(n, q: Int): Code",
    "The q^2 words of row, column and entries in n - 2 orthogonal Latin squares, where they are"
    " built: by products of fields, two of each order 10, 14, ..., 26, and three of order 12.",
)(latin_squares.latin_square_code)

term.topic = "Combining codes"

term(
    "juxtapose(C, D: Code): Code",
    "The words of C and D side by side, in order, as far as the smaller code goes.",
    domain="alphabet(C) = alphabet(D)",
)(lengthening.juxtapose)
term(
    "alphabet_product(C, D: Code): Code",
    "Each word of C laid on each word of D. The pair of symbols (x, y) becomes x + q y, where C"
    " has q symbols.",
)(latin_squares.alphabet_product)
