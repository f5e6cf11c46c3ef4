"""A finite field written out, element by element."""

from __future__ import annotations

from dataclasses import asdict, dataclass

from codelemma._core.objects.algebra import cyclotomy
from codelemma._core.objects.algebra.fields import as_field, field, polynomial_text
from codelemma._core.objects.algebra.integers import digits
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.base.display import FORMAT
from codelemma.inputs import symbols


@dataclass(frozen=True)
class FieldRow:
    """A power of the primitive element g."""

    exponent: int
    polynomial: str  # in a, the root of the modulus
    number: int  # the integer that names the element
    order: int
    zech: int | None  # the z with g^z = 1 + g^exponent; None where that is 0
    minimal_polynomial: str


@dataclass(frozen=True)
class FieldTable:
    """The non-zero elements of GF(q), as powers of a primitive element."""

    q: int
    modulus: str
    primitive_element: str
    rows: tuple[FieldRow, ...]

    def to_json(self) -> dict[str, object]:
        return {"format": FORMAT, **asdict(self), "rows": [asdict(row) for row in self.rows]}

    def __str__(self) -> str:
        lines = [["i", "g^i", "number", "order", "Zech", "minimal polynomial"]]
        for row in self.rows:
            lines.append(["inf" if cell is None else str(cell) for cell in vars(row).values()])
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        top = f"GF({self.q}), where a is a root of {self.modulus}, and g = {self.primitive_element}"
        table = ("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
        return "\n".join([top, *table])


def field_table(q: int, modulus: str | None = None) -> FieldTable:
    """The powers, orders, Zech logarithms and minimal polynomials of GF(q).

    >>> [row.zech for row in field_table(8).rows]
    [None, 3, 6, 1, 5, 4, 2]
    """
    whole = as_field(symbols(q, modulus), "A table")
    p = whole.characteristic

    def in_a(symbol: int) -> str:
        return polynomial_text([str(c) for c in digits(symbol, p, whole.degree)], "a")

    minimal: dict[int, str] = {}
    rows = []
    for exponent, symbol in enumerate(whole.powers):
        element, successor = whole[symbol], whole.add(symbol, 1)
        if symbol not in minimal:
            text = str(cyclotomy.minimal_polynomial(element))
            minimal.update((each.value, text) for each in cyclotomy.conjugates(element, p))
        zech = whole.logarithms[successor] if successor else None
        order = cyclotomy.multiplicative_order(element)
        rows.append(FieldRow(exponent, in_a(symbol), symbol, order, zech, minimal[symbol]))
    named = str(Polynomial(field(p), whole.modulus))
    return FieldTable(q, named, in_a(whole.primitive_element.value), tuple(rows))
