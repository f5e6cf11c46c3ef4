"""Decoding a linear code by its cosets: with a Slepian array or a syndrome table."""

from __future__ import annotations

from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.cosets import SlepianArray, SyndromeTable
from codelemma._core.objects.decoders.result import Decoding, require_receivable


def decode_slepian(array: SlepianArray, received: Word) -> Decoding:
    """The codeword at the top of the received word's column. This decoder is complete."""
    require_receivable(array.code, received)
    row, column = array.places[received]
    codeword = array.rows[0][column]
    steps = (
        f"{received} lies in row {row + 1} and column {column + 1} of the array.",
        f"The leader of that row is {array.leaders[row]}.",
        f"The codeword at the top of that column is {codeword}.",
    )
    return Decoding.success(received, codeword, steps)


def decode_syndrome(table: SyndromeTable, received: Word) -> Decoding:
    """Subtract the leader that has the received word's syndrome. This decoder is complete."""
    require_receivable(table.code, received)
    syndrome = table.check_matrix * received
    leader = table.by_syndrome[syndrome]
    codeword = received - leader
    steps = (
        f"The syndrome of {received} is {syndrome}.",
        f"The leader with that syndrome is {leader}.",
        f"Subtract it: {received} - {leader} = {codeword}.",
    )
    return Decoding.success(received, codeword, steps)
