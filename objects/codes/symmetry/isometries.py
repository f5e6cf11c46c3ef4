"""The maps that keep Hamming distance: permuting positions, and relabelling or scaling symbols.

Each acts on a word, on every word of a code, and on every row of a matrix.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from codelemma._core.objects.algebra.fields import Alphabet, Element, Symbols, as_field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code

Target = TypeVar("Target", Word, Code, Matrix)


@dataclass(frozen=True, slots=True)
class Isometry:
    """Permute the positions, then relabel the symbols in each position.

    Symbol i of the image of v is `relabellings[i][v[s(i)]]`, where s is `positions`.
    """

    alphabet: Alphabet
    positions: Permutation
    relabellings: tuple[Symbols, ...]

    @property
    def is_monomial(self) -> bool:
        """Whether each relabelling is multiplication by a constant."""
        return all(self._is_scaling(images) for images in set(self.relabellings))

    @property
    def multipliers(self) -> Word:
        """The constants of a monomial map."""
        if not self.is_monomial:
            raise Undefined("This map relabels symbols in a way that is not a scaling.")
        return Word(self.alphabet, tuple(images[1] for images in self.relabellings))

    def __call__(self, target: Target) -> Target:
        _require_alphabet(target, self.alphabet)

        def move(row: Symbols) -> Symbols:
            moved = self.positions.rearrange(row)
            return tuple([images[s] for images, s in zip(self.relabellings, moved, strict=True)])

        _require_degree(target, self.positions)
        return _map_rows(target, move, linear=self.is_monomial)

    def _is_scaling(self, images: Symbols) -> bool:
        return images == scaling_table(self.alphabet, images[1])

    def __str__(self) -> str:
        parts = [f"permute the positions by {self.positions}"]
        unchanged = tuple(range(self.alphabet.order))
        for position, images in enumerate(self.relabellings, 1):
            if images == unchanged:
                continue
            if self._is_scaling(images):
                parts.append(f"multiply position {position} by {self.alphabet[images[1]]}")
            else:
                changes = (
                    f"{self.alphabet[symbol]} -> {self.alphabet[image]}"
                    for symbol, image in enumerate(images)
                    if symbol != image
                )
                parts.append(f"in position {position} send {', '.join(changes)}")
        return "; ".join(parts)


def permute(target: Target, positions: Permutation) -> Target:
    """Symbol i of the new word is symbol s(i) of the old one.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> print(permute(Word(field(3), (0, 1, 2)), Permutation((2, 3, 1))))
    120
    """
    _require_degree(target, positions)
    return _map_rows(target, positions.rearrange, linear=True)


def scale(target: Target, factor: Element, position: int) -> Target:
    """Multiply the symbol in one position by a non-zero element of the field."""
    _require_alphabet(target, factor.alphabet)
    alphabet = as_field(target.alphabet, "Scaling")
    if factor.value == 0:
        raise Undefined("A position can be scaled only by a non-zero element.")
    change = _change_at(target, position, lambda symbol: alphabet.mul(factor.value, symbol))
    return _map_rows(target, change, linear=True)


def relabel(target: Target, symbols: Permutation, position: int) -> Target:
    """Permute the alphabet in one position. The symbol 0 is its first letter, 1 its second."""
    alphabet = target.alphabet
    if symbols.degree != alphabet.order:
        raise Undefined(
            f"Relabelling needs a permutation of {alphabet.order} symbols; "
            f"this one has degree {symbols.degree}."
        )
    images = tuple(image - 1 for image in symbols.images)
    change = _change_at(target, position, images.__getitem__)
    return _map_rows(target, change, linear=images == scaling_table(alphabet, images[1]))


def relabelling(images: Sequence[int]) -> Permutation:
    """The permutation of the alphabet that sends the symbols 0, 1, ... to `images` in turn."""
    missing = set(range(len(images))).difference(images)
    if missing:
        raise Undefined(
            f"A relabelling lists each symbol of 0..{len(images) - 1} once; "
            f"{min(missing)} is missing."
        )
    return Permutation(tuple(image + 1 for image in images))


def scaling_table(alphabet: Alphabet, factor: int) -> Symbols:
    """The images of the symbols under multiplication by `factor`."""
    return alphabet.scale(factor, range(alphabet.order))


def _length(target: Word | Code | Matrix) -> int:
    if isinstance(target, Word):
        return len(target)
    return target.width if isinstance(target, Matrix) else target.length


def _require_degree(target: Word | Code | Matrix, positions: Permutation) -> None:
    if positions.degree != _length(target):
        raise Undefined(
            f"A permutation of {positions.degree} positions cannot act on {_length(target)}."
        )


def _require_alphabet(target: Word | Code | Matrix, alphabet: Alphabet) -> None:
    if target.alphabet != alphabet:
        raise Undefined(f"A map over {alphabet} cannot act on words over {target.alphabet}.")


def _change_at(
    target: Word | Code | Matrix, position: int, change: Callable[[int], int]
) -> Callable[[Symbols], Symbols]:
    if not 1 <= position <= _length(target):
        raise Undefined(f"The positions are 1..{_length(target)}; {position} is outside.")
    return lambda row: (*row[: position - 1], change(row[position - 1]), *row[position:])


def _map_rows(target: Target, move: Callable[[Symbols], Symbols], linear: bool) -> Target:
    """A linear map needs only a basis of a linear code, however many words that has."""
    if isinstance(target, Word):
        return Word(target.alphabet, move(target.symbols))
    if isinstance(target, Matrix):
        rows = tuple(map(move, target.rows))
        # mypy supposes that a code might also be a matrix, since they share a base class.
        return Matrix(target.alphabet, rows, target.width)  # type: ignore[return-value]
    if linear:
        return target.image(move, target.length)
    return Code.of_rows(target.alphabet, map(move, target.rows))
