"""What is wrong with a table that someone has written out. Nothing, if the text is empty."""

from __future__ import annotations

from collections.abc import Sequence

from codelemma._core.objects.algebra.cyclotomy import multiplicative_order
from codelemma._core.objects.algebra.fields import Element
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode, as_linear
from codelemma._core.objects.codes.cosets import fault_in_leaders


def fault_in_slepian_array(rows: Sequence[Sequence[Word]], code: Code) -> str:
    """The codewords may come in any order after zero, and so may the rows after the first."""
    for number, row in enumerate(rows, 1):
        if len(row) != code.size:
            return f"row {number} has {len(row)} words, and the code has {code.size}"
        for word in row:
            if (word.alphabet, len(word)) != (code.alphabet, code.length):
                return f"{word} is not a word of length {code.length} over {code.alphabet}"
    if not rows or rows[0][0].weight:
        return "the first row must start with the zero word"
    top = rows[0]
    for word in top:
        if word not in code:
            return f"{word}, in the first row, is not a codeword"
    if len(set(top)) < len(top):
        return f"the first row lacks the codeword {next(c for c in code if c not in top)}"
    for number, row in enumerate(rows, 1):
        for codeword, word in zip(top, row, strict=True):
            if word != row[0] + codeword:
                return f"{word}, in row {number}, is not {row[0]} + {codeword}"
    return fault_in_leaders([row[0] for row in rows], as_linear(code, "A Slepian array"))


def fault_in_array_with_syndromes(rows: Sequence[Sequence[Word]], check: Matrix) -> str:
    """Each row of the Slepian array is followed by the syndrome of its words."""
    code = LinearCode.checked_by(check)
    if rows and all(len(row) == code.size for row in rows) and len(rows[0][-1]) == code.length:
        return "the syndromes are missing"
    wrong = (
        f"{row[-1]} is not the syndrome of {row[0]}" for row in rows if check * row[0] != row[-1]
    )
    return fault_in_slepian_array([row[:-1] for row in rows], code) or next(wrong, "")


def fault_in_syndrome_table(rows: Sequence[Sequence[Word]], check: Matrix) -> str:
    """Each row has a leader and its syndrome."""
    fault = fault_in_leaders([leader for leader, _ in rows], LinearCode.checked_by(check))
    wrong = (f"{s} is not the syndrome of {leader}" for leader, s in rows if check * leader != s)
    return fault or next(wrong, "")


def fault_in_zech_table(rows: Sequence[Sequence[int]], base: Element) -> str:
    """Each row has i and z(i). A negative entry is infinity, and rows with one may be left out."""
    zero, order = base.alphabet.zero, multiplicative_order(base)
    for i, z in rows:
        if (zero if i < 0 else base**i) + 1 != (zero if z < 0 else base**z):
            return f"z({'inf' if i < 0 else i}) is not {'inf' if z < 0 else z}"
    present = {i % order for i, _ in rows if i >= 0}
    missing = (i for i in range(order) if i not in present and base**i + 1)
    return next((f"there is no row for {i}" for i in missing), "")
