"""Tables that are written out, as in the answer to an exercise."""

from __future__ import annotations

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.codes import written_tables

term = Glossary("Tables written out")

term(
    "is_slepian_array(rows: List(List(Word)), C: LinearCode): Bool",
    "The first row is C from zero on, and each row adds to it the leader of another coset.",
)(lambda rows, code: not written_tables.fault_in_slepian_array(rows, code))
term(
    "is_standard_array_with_syndromes(rows: List(List(Word)), H: Matrix): Bool",
    "The rows are those of a Slepian array of kernel(H), each followed by its syndrome.",
)(lambda rows, check: not written_tables.fault_in_array_with_syndromes(rows, check))
term(
    "is_syndrome_table(rows: List(Tuple(Word, Word)), H: Matrix): Bool",
    "The rows hold one leader of each coset of kernel(H), each beside its syndrome.",
)(lambda rows, check: not written_tables.fault_in_syndrome_table(rows, check))
term(
    "is_zech_table(rows: List(Tuple(Int, Int)), x: Element): Bool",
    "The rows (i, z) have 1 + x^i = x^z, and cover each i with a finite z. -1 stands for infinity.",
)(lambda rows, base: not written_tables.fault_in_zech_table(rows, base))
