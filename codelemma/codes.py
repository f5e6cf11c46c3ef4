"""The families of codes, and the constructions that make new codes from old."""

from codelemma._core.objects.codes.code import dual
from codelemma._core.objects.codes.constructions.lengthening import juxtapose
from codelemma._core.objects.codes.constructions.operations import (
    code_sum,
    concatenate,
    direct_sum,
    expand,
    extend,
    intersection,
    puncture,
    shorten,
    subfield_subcode,
    u_u_plus_v,
)
from codelemma._core.objects.families.distance_four import best_code, julin_code
from codelemma._core.objects.families.expanded_golay import golay_by_expansion
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.hamming import hamming, simplex
from codelemma._core.objects.families.hexacode import hexacode
from codelemma._core.objects.families.hyperoval import hyperoval
from codelemma._core.objects.families.nonlinear.hadamard import first_order_reed_muller, hadamard
from codelemma._core.objects.families.nonlinear.kerdock import kerdock
from codelemma._core.objects.families.nonlinear.latin_squares import (
    alphabet_product,
    latin_square_code,
)
from codelemma._core.objects.families.nonlinear.nordstrom_robinson import nordstrom_robinson
from codelemma._core.objects.families.nonlinear.paley import conference_code, hadamard_matrix_code
from codelemma._core.objects.families.nonlinear.switched_hamming import switched_hamming
from codelemma._core.objects.families.polynomial.alternant import alternant
from codelemma._core.objects.families.polynomial.bch import bch
from codelemma._core.objects.families.polynomial.cyclic import cyclic_code, cyclic_codes
from codelemma._core.objects.families.polynomial.goppa import goppa
from codelemma._core.objects.families.polynomial.grs import cyclic_grs, extended_grs, grs
from codelemma._core.objects.families.polynomial.quadratic_residue import quadratic_residue
from codelemma._core.objects.families.reed_muller import reed_muller
from codelemma._core.objects.families.symmetry import symmetry_code
from codelemma._core.objects.families.trivial import parity, repetition, whole_space, zero_code

__all__ = [
    "alphabet_product",
    "alternant",
    "bch",
    "best_code",
    "code_sum",
    "concatenate",
    "conference_code",
    "cyclic_code",
    "cyclic_codes",
    "cyclic_grs",
    "direct_sum",
    "dual",
    "expand",
    "extend",
    "extended_grs",
    "first_order_reed_muller",
    "golay",
    "golay_by_expansion",
    "goppa",
    "grs",
    "hadamard",
    "hadamard_matrix_code",
    "hamming",
    "hexacode",
    "hyperoval",
    "intersection",
    "julin_code",
    "juxtapose",
    "kerdock",
    "latin_square_code",
    "nordstrom_robinson",
    "parity",
    "puncture",
    "quadratic_residue",
    "reed_muller",
    "repetition",
    "shorten",
    "simplex",
    "subfield_subcode",
    "switched_hamming",
    "symmetry_code",
    "u_u_plus_v",
    "whole_space",
    "zero_code",
]
