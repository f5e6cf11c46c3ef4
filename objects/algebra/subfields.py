"""A field inside a larger one: embeddings, the trace, and coordinates over a basis.

>>> print(embed(field(4).primitive_element, field(16)))
a^5
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache

from codelemma._core.objects.algebra.fields import (
    Alphabet,
    Element,
    Field,
    Symbols,
    as_field,
    embedding,
    extension_degree,
    field,
)
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined


def subfield(large: Alphabet, q0: int) -> Field:
    """`field(q0)`, when it is a subfield."""
    extension_degree(large, q0)
    return field(q0)


def subfield_orders(large: Field) -> tuple[int, ...]:
    p, m = large.characteristic, large.degree
    return tuple(p**e for e in range(1, m + 1) if m % e == 0)


@lru_cache(maxsize=256)
def restriction(large: Field, small: Field) -> dict[int, int]:
    """The inverse of `embedding`. Its keys are the symbols of `large` in the subfield."""
    return {image: symbol for symbol, image in enumerate(embedding(small, large))}


def embed(element: Element, large: Field) -> Element:
    small = as_field(element.alphabet, "An embedding")
    return large.elements[embedding(small, large)[element.value]]


def embed_word(word: Word, large: Field) -> Word:
    table = embedding(as_field(word.alphabet, "An embedding"), large)
    return Word(large, tuple([table[symbol] for symbol in word.symbols]))


def embed_polynomial(polynomial: Polynomial, large: Field) -> Polynomial:
    table = embedding(polynomial.field, large)
    return Polynomial(large, [table[symbol] for symbol in polynomial.coefficients])


def restrict(element: Element, small: Field) -> Element:
    """An element that lies in a subfield, as an element of that field."""
    table = restriction(as_field(element.alphabet, "A subfield"), small)
    if element.value not in table:
        raise Undefined(f"{element} of {element.alphabet} does not lie in {small}.")
    return small.elements[table[element.value]]


def restrict_polynomial(polynomial: Polynomial, small: Field) -> Polynomial:
    large = polynomial.field
    return Polynomial.of(small, (restrict(large[c], small) for c in polynomial.coefficients))


def trace(element: Element, q0: int | None = None) -> Element:
    """x + x^q0 + x^(q0^2) + ..., in `field(q0)`; by default in the prime field."""
    large = element.alphabet
    q0 = large.characteristic if q0 is None else q0
    powers = (element ** (q0**i) for i in range(extension_degree(large, q0)))
    return restrict(sum(powers, large.zero), field(q0))


def power_basis(large: Alphabet, q0: int) -> tuple[Element, ...]:
    """The basis 1, a, ..., a^(m-1) over GF(q0)."""
    root = as_field(large, "A basis").root
    return tuple(root**i for i in range(extension_degree(large, q0)))


def coordinate_table(
    large: Alphabet, q0: int, basis: Iterable[Element] | None = None
) -> tuple[Symbols, ...]:
    """The coordinates in `field(q0)` of each symbol, over a basis (by default `power_basis`)."""
    whole, m = as_field(large, "A basis"), extension_degree(large, q0)
    symbols = tuple(map(whole.symbol, power_basis(whole, q0) if basis is None else basis))
    if len(symbols) != m:
        raise Undefined(f"A basis of {whole} over GF({q0}) has {m} elements; {len(symbols)} came.")
    return _coordinate_table(whole, field(q0), symbols)


@lru_cache(maxsize=64)
def _coordinate_table(large: Field, small: Field, basis: Symbols) -> tuple[Symbols, ...]:
    table: dict[int, Symbols] = {0: ()}
    for vector in basis:
        multiples = large.scale(vector, embedding(small, large))
        table = {
            large.add(symbol, multiple): (*known, factor)
            for symbol, known in table.items()
            for factor, multiple in enumerate(multiples)
        }
    if len(table) < large.order:
        names = ", ".join(map(large.name_of, basis))
        raise Undefined(f"{names} are dependent over {small}, so they are no basis of {large}.")
    return tuple(table[symbol] for symbol in range(large.order))


def coordinates(element: Element, q0: int, basis: Sequence[Element] | None = None) -> Word:
    table = coordinate_table(element.alphabet, q0, basis)
    return Word(field(q0), table[element.value])
