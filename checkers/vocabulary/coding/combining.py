"""Terms for combining two codes, and for the propagation rules."""

from __future__ import annotations

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.codes.constructions import operations, propagation

term = Glossary("Combining codes")

_ONE_ALPHABET = "alphabet(C) = alphabet(D)"
_ONE_SPACE = f"{_ONE_ALPHABET} and length(C) = length(D)"

term(
    "direct_sum(C, D: Code): Code",
    "A word of C followed by a word of D.",
    latex=r"(#1 \oplus #2)",
    domain=_ONE_ALPHABET,
    definition="code({concat(u, v) for u in C for v in D})",
)(operations.direct_sum)
term(
    "u_u_plus_v(C, D: Code): Code",
    "The words (u | u + v), for u in C and v in D.",
    latex=r"(#1 \mid #1 + #2)",
    domain=_ONE_SPACE,
    definition="code({concat(u, u + v) for u in C for v in D})",
)(operations.u_u_plus_v)
term(
    "+(C, D: Code): Code",
    "The words u + v, for u in C and v in D.",
    domain=_ONE_SPACE,
    definition="code({u + v for u in C for v in D})",
)(operations.code_sum)
term(
    "intersection(C, D: Code): Code",
    "The code of the words in both.",
    latex=r"#1 \cap #2",
    domain=f"{_ONE_SPACE} and any(c in D for c in C)",
    definition="code({c for c in C if c in D})",
)(operations.intersection)
term(
    "concatenate(C, D: Code): Code",
    "Replace each symbol of the outer code C by a word of the inner code D; linear codes over a"
    " field and its subfield give a linear code.",
    latex=r"(#1 \circ #2)",
    domain="size(D) = alphabet_size(C)",
)(operations.concatenate)

term.topic = "Propagation rules"

_BELOW_DIMENSION = "0 <= r < dim(C)"
_BELOW_DISTANCE = "size(C) > 1 and 0 <= r < min_distance(C)"

term(
    "min_weight(C: Code): Int",
    "The least weight of a word that is not zero.",
    latex=r"\operatorname{wt}(#1)",
    domain="any(weight(c) > 0 for c in C)",
    definition="min(weight(c) for c in C if weight(c) > 0)",
)(propagation.minimum_weight)
term(
    "min_weight_word(C: LinearCode): Word",
    "A non-zero codeword of least weight.",
    domain="size(C) > 1",
)(propagation.minimum_weight_word)
term("pad(C: LinearCode, r: Nat): Code", "Append r zeros to every word.", domain="true")(
    propagation.pad
)
term(
    "lower_dimension(C: LinearCode, r: Int): Code",
    "A subcode of r dimensions fewer that keeps a word of least weight.",
    domain=_BELOW_DIMENSION,
)(propagation.lower_dimension)
term(
    "lower_length_and_distance(C: LinearCode, r: Int): Code",
    "Puncture r positions where a word of least weight is not zero.",
    domain=_BELOW_DISTANCE,
)(propagation.lower_length_and_distance)
term(
    "lower_distance(C: LinearCode, r: Int): Code",
    "Puncture r positions where a word of least weight is not zero, then append r zeros.",
    domain=_BELOW_DISTANCE,
    definition="pad(lower_length_and_distance(C, r), r)",
)(propagation.lower_distance)
term(
    "lower_length_and_dimension(C: LinearCode, r: Int): Code",
    "Shorten at r independent positions, then give up any distance gained.",
    domain=_BELOW_DIMENSION,
)(propagation.lower_length_and_dimension)
