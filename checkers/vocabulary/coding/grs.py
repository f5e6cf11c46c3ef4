"""Terms for GRS codes, their subfield subcodes, and the constraints on their messages.

A GRS code remembers the locators and multipliers that it was built from. A term that reads them
is not extensional: two equal codes can give it different values.
"""

from __future__ import annotations

from functools import partial

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes import subfield_spaces
from codelemma._core.objects.decoders.grs import decode_expanded, decode_grs
from codelemma._core.objects.families.polynomial import alternant, goppa, grs, message_constraints

term = Glossary("GRS, alternant and Goppa codes")

_as_built = partial(term, extensional=False)
_OVER = "is_field(alphabet(G)) and q0 in subfield_orders(alphabet(G))"
_SUBCODE = "[(p[1], p[2], p[3], false) for p in built_from(C)]"
_GRS = (
    "is_field(alphabet(a)) and a in locator_words(length(a), alphabet(a))"
    " and b in multiplier_words(length(a), alphabet(a)) and 0 <= k <= length(a)"
)

term(
    "locator_words(n: Nat, F: Alphabet): Set(Word)",
    "The words of length n with distinct entries.",
    domain="true",
    definition="{a for a in words(n, F) if size(set(a)) = n}",
)(subfield_spaces.locator_words)
term(
    "multiplier_words(n: Nat, F: Alphabet): Set(Word)",
    "The words of length n with no zero entry.",
    domain="true",
    definition="{b for b in words(n, F) if weight(b) = n}",
)(subfield_spaces.multiplier_words)
# No `definition`: a code built from one would forget its locators. See words_of_grs instead.
term(
    "grs(a, b: Word, k: Int): Code",
    "The words (b[i]*f(a[i])) for f of degree below k: locators a, multipliers b.",
    latex=r"\operatorname{GRS}_{#3}(#1, #2)",
    domain=_GRS,
    build="[(a, b, floor(k), true)]",
)(grs.grs)
term(
    "grs(a: Word, k: Int): Code",
    "The Reed-Solomon code with locators a: every multiplier is 1.",
    latex=r"\operatorname{GRS}_{#2}(#1, \mathbf{1})",
    build="[(a, word([one(alphabet(a)) for i in 1..length(a)], alphabet(a)), floor(k), true)]",
)(lambda a, k: grs.grs(a, Word(a.alphabet, (1,) * len(a)), k))
term(
    "extended_grs(a, b: Word, k: Int): Code",
    "The GRS code with one more position, which holds the coefficient of x^(k - 1) in f.",
    domain=_GRS,
)(grs.extended_grs)
term(
    "cyclic_grs(q: PrimePower, n, k, delta: Int): Code",
    "The GRS code with locators w^i and multipliers w^(i*delta), where w = a^((q - 1)/n).",
    domain="n >= 1 and divides(n, q - 1) and 0 <= k <= n",
    build="[(word([root_of_unity(n, q)^i for i in 0..n - 1]),"
    " word([root_of_unity(n, q)^(i*delta) for i in 0..n - 1]), floor(k), true)]",
)(grs.cyclic_grs)
term(
    "grs_matrix(a, b: Word, k: Int): Matrix",
    "The canonical generator matrix, with b[j]*a[j]^(i - 1) in row i and column j.",
    domain=_GRS,
)(grs.grs_matrix)
term("dual_multipliers(a, b: Word): Word", "1/(b[i] times the product of the a[i] - a[j]).")(
    grs.dual_multipliers
)
_as_built(
    "built_from(C: Code): List(Tuple(Word, Word, Int, Bool))",
    "[(a, b, k, true)] if C was built as grs(a, b, k); with false for a subcode of that, such as an"
    " alternant code; otherwise [].",
)(alternant.built_from)
_as_built("locators(C: Code): Word", "The locators that C was built from.")(
    lambda code: alternant.parent_of(code, "The term locators").locators
)
_as_built("multipliers(C: Code): Word", "The multipliers that C was built from.")(
    lambda code: alternant.parent_of(code, "The term multipliers").multipliers
)
_as_built("grs_matrix(C: Code): Matrix", "The canonical generator matrix of a GRS code.")(
    lambda code: grs.as_grs(code, "The canonical generator matrix").canonical_generator
)
_as_built(
    "alternant(C: Code, q0: Int): Code",
    "The subfield subcode of a GRS code, which remembers its parent so that it can be decoded.",
    build=_SUBCODE,
)(alternant.alternant)
term(
    "goppa(a: Word, g: Polynomial, q0: Int): Code",
    "The words c over GF(q0) for which the sum of c[i]/(x - a[i]) is 0 modulo g.",
    latex=r"\Gamma_{#3}(#1, #2)",
)(goppa.goppa)
_as_built(
    "vanishing_ends(C: Code, q0: Int): List(Int)",
    "[s, t]: the s lowest and t highest coefficients are 0 in each message that gives a word "
    "over GF(q0).",
)(lambda code, q0: alternant.alternant(code, q0).vanishing_ends)
_as_built(
    "design_distance(C: Code, q0: Int): Int",
    "n - k + 1 + s + t for a GRS code, with [s, t] its vanishing ends; one less if s > 0 and 0 is "
    "a locator. Undefined if the subfield subcode is zero.",
)(alternant.design_distance)

_DECODE = "Decode a GRS, alternant or Goppa code, up to half its design distance"
_as_built("decode_grs(C: Code, w: Word): Decoding", f"{_DECODE}.")(decode_grs)
_as_built(
    "decode_grs(C: Code, w: Word, erased: Collection(Int)): Decoding",
    f"{_DECODE}; an erased position counts as half an error.",
)(decode_grs)
_EXPANDED = "Decode a word of the expansion of the GRS code C"
_as_built("decode_expanded(C: Code, w: Word): Decoding", f"{_EXPANDED}.")(decode_expanded)
_as_built(
    "decode_expanded(C: Code, w: Word, B: List(Element)): Decoding",
    f"{_EXPANDED} over the basis B.",
)(decode_expanded)

term.topic = "Message constraints"

term(
    "defining_polynomial(F: Field, q0: Int): Polynomial",
    "The minimal polynomial of a over GF(q0).",
    domain="q0 in subfield_orders(F)",
)(message_constraints.defining_polynomial)
term(
    "toeplitz_matrix(v: Word): Matrix",
    "The m x (2m - 1) matrix whose rows are the shifts of v.",
    latex="T_{#1}",
    domain="length(v) >= 1",
)(message_constraints.toeplitz_matrix)
term(
    "reduction_step(p: Polynomial, j: Int): Matrix",
    "The (j + 1) x j matrix that removes the term in x^j modulo the monic p.",
    latex="R_{#2}(#1)",
)(message_constraints.reduction_step)
term(
    "reduction_matrix(p: Polynomial): Matrix",
    "The product of the steps j = 2m - 2, ..., m, where p has degree m.",
    latex="R(#1)",
)(message_constraints.reduction_matrix)
term(
    "multiplication_matrix(v: Element, q0: Int): Matrix",
    "The Toeplitz matrix of v times the reduction matrix.",
    domain="is_field(alphabet(v)) and q0 in subfield_orders(alphabet(v))",
    definition="toeplitz_matrix(coordinates(v, q0))"
    "*reduction_matrix(defining_polynomial(alphabet(v), q0))",
)(message_constraints.multiplication_matrix)
term(
    "block_matrix(G: Matrix, q0: Int): Matrix",
    "Each entry replaced by its multiplication matrix.",
    latex=r"\widetilde{#1}",
    domain=_OVER,
)(message_constraints.block_matrix)
for _name, _meaning, _latex, _function in (
    (
        "constraint_system",
        "The equations on the expansion of f that keep f*G over GF(q0)",
        None,
        message_constraints.constraint_system,
    ),
    (
        "expanded_constraint",
        "The reduced basis of the expanded messages f with f*G over GF(q0)",
        r"\widetilde{\Gamma}_{#2}(#1)",
        message_constraints.expanded_constraint,
    ),
    (
        "message_constraint",
        "Gamma: the expanded constraint, read over the field of G",
        r"\Gamma_{#2}(#1)",
        message_constraints.message_constraint,
    ),
):
    term(f"{_name}(G: Matrix, q0: Int): Matrix", f"{_meaning}.", latex=_latex, domain=_OVER)(
        _function
    )
    _as_built(
        f"{_name}(C: Code, q0: Int): Matrix", f"{_meaning}, for G = grs_matrix(C).", latex=_latex
    )(_function)
_as_built(
    "constrained_subcode(C: Code, M: Matrix): Code",
    "The code over the subfield that encodes the span of M, some rows of the expanded constraint.",
    build=_SUBCODE,
)(message_constraints.constrained_subcode)
_as_built(
    "auxiliary_code(C: Code, s, t: Int): Code",
    "The GRS code of dimension k - s - t with multipliers b[i]*a[i]^s.",
    build="[(p[1], word([p[2][i]*p[1][i]^s for i in 1..length(C)], alphabet(C)),"
    " floor(p[3] - s - t), true) for p in built_from(C)]",
)(message_constraints.auxiliary_code)
_as_built(
    "nested_subcodes(C: Code, q0: Int): List(Code)",
    "A chain down from the subfield subcode of a GRS code, with rising design distance.",
)(message_constraints.nested_subcodes)
_as_built(
    "trimmed_subcodes(C: Code, q0: Int): List(Code)",
    "Every non-zero subcode over GF(q0) that zeroing the ends of the message gives.",
)(message_constraints.trimmed_subcodes)
