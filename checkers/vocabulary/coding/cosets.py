"""Terms for cosets, their leaders, and decoding by them."""

from __future__ import annotations

import operator

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.algebra.sets import listed
from codelemma._core.objects.codes import cosets
from codelemma._core.objects.decoders.coset import decode_slepian, decode_syndrome

term = Glossary("Cosets")

_IN_SPACE = "alphabet(v) = alphabet(C) and length(v) = length(C)"

term(
    "coset(v: Word, C: Code): Code",
    "The words v + c, for c in C.",
    latex=r"(#1 + #2)",
    domain=_IN_SPACE,
    definition="code({v + c for c in C})",
)(cosets.coset)
term(
    "cosets(C: LinearCode): Set(Code)",
    "The distinct cosets of C.",
    domain="true",
    definition="{coset(v, C) for v in words(length(C), alphabet(C))}",
)(cosets.cosets)
term(
    "is_coset_leader(v: Word, C: Code): Bool",
    "No word of v + C is lighter than v.",
    latex=r"#1 \text{ is a coset leader for } #2",
    domain=_IN_SPACE,
    definition="all(weight(v) <= weight(v + c) for c in C)",
)(lambda word, code: all(word.weight <= (word + codeword).weight for codeword in code))
term(
    "leaders(v: Word, C: Code): Set(Word)",
    "The words of least weight in v + C.",
    domain=_IN_SPACE,
    definition="{e for e in coset(v, C) if all(weight(e) <= weight(w) for w in coset(v, C))}",
)(cosets.leaders_of)
term(
    "coset_leaders(C: LinearCode): List(Word)",
    "One leader of each coset, lightest first. Ties go to the first in dictionary order.",
    domain="true",
)(cosets.coset_leaders)
term(
    "are_coset_leaders(L: Collection(Word), C: LinearCode): Bool",
    "L holds exactly one leader of each coset, and nothing else.",
    domain="true",
)(lambda words, code: cosets.are_coset_leaders(listed(words), code))
term(
    "leader_choices(C: LinearCode): Set(Set(Word))",
    "Every set that holds exactly one leader of each coset.",
    domain="true",
)(cosets.leader_choices)
term(
    "syndrome(H: Matrix, w: Word): Word",
    "H times the column w.",
    latex="S_{#1}(#2)",
    domain="alphabet(H) = alphabet(w) and width(H) = length(w)",
    definition="H*w",
)(operator.mul)
term(
    "slepian_array(C: LinearCode): SlepianArray",
    "The codewords along the top, `coset_leaders` down the side, and their sums between.",
    domain="true",
)(cosets.slepian_array)
term(
    "slepian_array(C: LinearCode, L: Collection(Word)): SlepianArray",
    "The Slepian array with the leaders L.",
    domain="are_coset_leaders(L, C)",
)(lambda code, words: cosets.slepian_array(code, listed(words)))
term("rows(S: SlepianArray): List(List(Word))", "The rows of the array.", domain="true")(
    operator.attrgetter("rows")
)
term(
    "syndrome_table(H: Matrix): SyndromeTable",
    "The `coset_leaders` of the code that H checks, each beside its syndrome.",
    domain="is_field(alphabet(H))",
)(cosets.syndrome_table)
term(
    "syndrome_table(C: LinearCode): SyndromeTable",
    "The table for `check_matrix(C)`.",
    domain="true",
)(lambda code: cosets.syndrome_table(code.check_matrix))
term(
    "syndrome_table(H: Matrix, L: Collection(Word)): SyndromeTable",
    "The table with the leaders L.",
    domain="is_field(alphabet(H)) and are_coset_leaders(L, kernel(H))",
)(lambda matrix, words: cosets.syndrome_table(matrix, listed(words)))
term(
    "rows(table: SyndromeTable): List(Tuple(Word, Word))",
    "Each leader with its syndrome.",
    domain="true",
)(lambda table: tuple((leader, syndrome) for syndrome, leader in table.by_syndrome.items()))
term(
    "decode_slepian(S: SlepianArray, w: Word): Decoding",
    "Decode w as the codeword at the top of its column.",
)(decode_slepian)
term("decode_slepian(C: LinearCode, w: Word): Decoding", "Decode w with `slepian_array(C)`.")(
    lambda code, word: decode_slepian(cosets.slepian_array(code), word)
)
term(
    "decode_syndrome(table: SyndromeTable, w: Word): Decoding",
    "Subtract from w the leader that has its syndrome.",
)(decode_syndrome)
term("decode_syndrome(H: Matrix, w: Word): Decoding", "Decode w with `syndrome_table(H)`.")(
    lambda matrix, word: decode_syndrome(cosets.syndrome_table(matrix), word)
)
term("decode_syndrome(C: LinearCode, w: Word): Decoding", "Decode w with `syndrome_table(C)`.")(
    lambda code, word: decode_syndrome(cosets.syndrome_table(code.check_matrix), word)
)
