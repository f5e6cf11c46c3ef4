"""Terms for cyclic codes, BCH codes and quadratic-residue codes."""

from __future__ import annotations

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.decoders import two_error_bch
from codelemma._core.objects.decoders.bch import decode_bch
from codelemma._core.objects.families.polynomial import bch, cyclic
from codelemma._core.objects.families.polynomial.quadratic_residue import quadratic_residue

term = Glossary("Cyclic codes")

_CYCLIC = "is_cyclic(C) and length(C) >= 1"
_SIMPLE_ROOTS = f"{_CYCLIC} and gcd(length(C), alphabet_size(C)) = 1"
_DESIGN = "n >= 1 and gcd(n, q) = 1 and 1 <= delta <= n + 1"
_BINARY_PRIMITIVE = "is_field(alphabet(a)) and characteristic(alphabet(a)) = 2 and is_primitive(a)"

term(
    "shift(w: Word, s: Int): Word",
    "The cyclic shift by s places to the right.",
    latex=r"\sigma^{#2}(#1)",
    domain="true",
    definition="word([w[(i - s - 1) mod length(w) + 1] for i in list(1..length(w))], alphabet(w))",
)(cyclic.cyclic_shift)
term(
    "shift(w: Word): Word",
    "The last symbol moved to the front.",
    latex=r"\sigma(#1)",
    domain="true",
    definition="shift(w, 1)",
)(cyclic.cyclic_shift)
term(
    "polynomial(w: Word): Polynomial",
    "w[1] + w[2]*x + w[3]*x^2 + ...",
    latex=r"\Phi(#1)",
    domain="is_field(alphabet(w))",
)(cyclic.polynomial_of)
term(
    "word(f: Polynomial, n: Nat): Word",
    "The n coefficients of a polynomial of degree below n, constant first.",
    latex=r"\Phi_{#2}^{-1}(#1)",
    domain="degree_below(f, n)",
    definition="word([coefficient(f, i) for i in list(0..n - 1)], alphabet(f))",
)(cyclic.word_of)
term(
    "shift_matrix(g: Polynomial, n: Nat): Matrix",
    "The rows g, x*g, x^2*g, ..., as far as they fit in length n.",
    domain="g != 0",
)(cyclic.shift_matrix)
term(
    "cyclic_code(n: Int, g: Polynomial): Code",
    "The multiples of degree below n of a divisor g of x^n - 1.",
    latex=r"\langle #2 \rangle_{#1}",
    domain="n >= 1 and divides(g, variable(alphabet(g))^n - 1)",
    definition="code({word(r*g, n) for r in polynomials(n - degree(g), alphabet(g))})",
)(cyclic.cyclic_code)
term(
    "cyclic_codes(n: Int, F: Field): Set(Code)",
    "All cyclic codes of length n.",
    domain="n >= 1",
    definition="{C for k in 0..n for C in linear_codes(n, k, F) if is_cyclic(C)}",
)(cyclic.set_of_cyclic_codes)
term(
    "generator_polynomial(C: Code): Polynomial",
    "The monic polynomial of least degree in a cyclic code; x^n - 1 for the zero code.",
    latex="g_{#1}",
    domain=_CYCLIC,
)(cyclic.generator_polynomial)
term(
    "check_polynomial(C: Code): Polynomial",
    "x^n - 1 over the generator polynomial.",
    latex="h_{#1}",
    domain=_CYCLIC,
    definition="quotient(variable(alphabet(C))^length(C) - 1, generator_polynomial(C))",
)(cyclic.check_polynomial)
term(
    "defining_set(C: Code): Set(Int)",
    "The i below n for which every word has the zero root_of_unity(n, q)^i.",
    domain=_SIMPLE_ROOTS,
)(bch.defining_set)
term(
    "bch_bound(C: Code): Int",
    "1 more than the longest run of zeros b^i, b^(i + 1), ... of C, over every b of order n.",
    latex=r"d_{\mathrm{BCH}}(#1)",
    domain=_SIMPLE_ROOTS,
)(bch.bch_bound)
term(
    "bch(n, delta: Int, q: PrimePower, first: Int): Code",
    "The BCH code with delta - 1 consecutive zeros from b^first, for b = root_of_unity(n, q).",
    latex=r"\operatorname{BCH}_{#3}(#1, #2; #4)",
    domain=_DESIGN,
)(bch.bch)
term(
    "bch(n, delta: Int, q: PrimePower): Code",
    "The narrow-sense BCH code of designed distance delta.",
    latex=r"\operatorname{BCH}_{#3}(#1, #2)",
    domain=_DESIGN,
    definition="bch(n, delta, q, 1)",
)(bch.bch)
term(
    "quadratic_residue(p: Int, q: PrimePower): Code",
    "The quadratic-residue code of odd prime length p and dimension (p + 1)/2.",
    latex=r"\operatorname{QR}_{#2}(#1)",
    domain="p > 2 and is_prime(p) and any(divides(p, i^2 - q) for i in 1..p - 1)",
)(quadratic_residue)
term(
    "two_error_check_matrix(a: Element): Matrix",
    "The rows (a^i) and (a^(3*i)), for a primitive element a of GF(2^m).",
    domain=_BINARY_PRIMITIVE,
    definition="matrix([word([a^(j*i) for i in list(0..alphabet_size(a) - 2)]) for j in [1, 3]])",
)(two_error_bch.two_error_check_matrix)
term(
    "two_error_bch(a: Element): Code",
    "The binary code with the zeros a and a^3.",
    domain=_BINARY_PRIMITIVE,
    definition="subfield_subcode(kernel(two_error_check_matrix(a)), 2)",
)(two_error_bch.two_error_bch)
term(
    "decode_two_errors(a: Element, w: Word): Decoding",
    "Decode w in two_error_bch(a), by the roots of a quadratic that the syndrome gives.",
    domain=f"{_BINARY_PRIMITIVE} and w in words(alphabet_size(a) - 1, 2)",
)(lambda a, w: two_error_bch.decode_two_errors(w, a))
term(
    "decode_bch(C: Code, w: Word): Decoding",
    "Decode a cyclic code, up to half its BCH bound.",
    domain=f"{_SIMPLE_ROOTS} and alphabet(w) = alphabet(C) and length(w) = length(C)",
)(decode_bch)
