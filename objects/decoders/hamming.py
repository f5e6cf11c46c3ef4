"""Correcting one error by matching the syndrome with a column of the check matrix."""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import Field, as_field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.decoders.result import Decoding


def _multiples(check: Matrix, syndrome: Word, field: Field) -> list[tuple[int, int]]:
    """Each (index, scalar) for which that multiple of that column is the non-zero syndrome."""
    lead = next(row for row, symbol in enumerate(syndrome.symbols) if symbol)
    found = []
    for index, column in enumerate(zip(*check.rows, strict=True)):
        if column[lead]:
            scalar = field.div(syndrome.symbols[lead], column[lead])
            if field.scale(scalar, column) == syndrome.symbols:
                found.append((index, scalar))
    return found


def decode_hamming(check: Matrix, received: Word) -> Decoding:
    """Correct a single error in a word of the code that `check` checks.

    With the check matrix of a Hamming code, over any field, every word is decoded. With another
    matrix it fails when no single error, or more than one, would give the syndrome.
    """
    field = as_field(check.alphabet, "Decoding by syndrome")
    syndrome = check * received
    steps = [f"The syndrome of {received} is {syndrome}."]
    if not syndrome.weight:
        return Decoding.success(received, received, [*steps, "It is zero: the word is a codeword."])
    found = _multiples(check, syndrome, field)
    if not found:
        return Decoding.failure(received, "the syndrome is a multiple of no column", steps)
    if len(found) > 1:
        positions = ", ".join(str(index + 1) for index, _ in found)
        return Decoding.failure(received, f"the syndrome fits the columns {positions}", steps)
    [(index, scalar)] = found
    position, value = index + 1, field[scalar]
    if field.order > 2:
        steps.append(f"It is {value} times column {position} of the check matrix.")
        steps.append(f"Subtract {value} in position {position}.")
    else:
        spelled = int("".join(map(str, syndrome.symbols)), 2) == position
        also = f", and is {position} written in binary" if spelled else ""
        steps.append(f"It is column {position} of the check matrix{also}.")
        steps.append(f"Change the bit in position {position}.")
    error = Word(field, tuple(scalar if j == index else 0 for j in range(len(received))))
    return Decoding.success(received, received - error, steps)
