"""The numbers, polynomials and tables of one code, as a dossier and a notebook print them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.cosets import SlepianArray, SyndromeTable
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.reports import document as doc
from codelemma._core.reports.maths import layout
from codelemma._core.reports.notation import literals, values

LINE = 38  # ems of a formula that fit across a page
_MOST_DIGITS = 12
_PROPERTIES = {"perfect": "Perfect", "mds": "MDS", "self_dual": "Self-dual", "cyclic": "Cyclic"}


def equal_to(number: int) -> str:
    r"""What follows a name to give its value, exactly if that is short.

    >>> equal_to(2048), equal_to(2**64)
    ('= 2048', '\\approx 1.84 \\times 10^{19}')
    """
    if number < 10**_MOST_DIGITS:
        return f"= {number}"
    exponent, rest = divmod(math.log10(number), 1)
    return rf"\approx {math.floor(100 * 10**rest) / 100:.2f} \times 10^{{{exponent:.0f}}}"


def power(base: int, exponent: int) -> str:
    """A power, as a plain number if that is short."""
    is_short = exponent * math.log10(base) < 6
    return str(base**exponent) if is_short else f"{base}^{{{exponent}}}"


def size_tex(info: CodeInfo) -> str:
    return str(info.size) if info.k is None else power(info.q, info.k)


def abridged_sum(terms: Iterable[str], room: float) -> str:
    r"""A sum, which ends in dots if it is wider than `room` ems. Its first term is always kept.

    >>> abridged_sum("abcdef", 5)
    'a + b + c + \\cdots'
    """
    kept: list[str] = []
    for term in terms:
        room -= layout.width(f"+ {term}" if kept else term)
        if kept and room < 0:
            return " + ".join([*kept, r"\cdots"])
        kept.append(term)
    return " + ".join(kept)


def polynomial_tex(polynomial: Polynomial, room: float) -> str:
    """The terms from the highest down, as far as they fit."""

    def term(exponent: int, value: int) -> str:
        factor = literals.symbol(polynomial.field, value)
        if not exponent:
            return factor
        factor = "" if value == 1 else f"({factor})" if "+" in factor else factor
        return f"{factor} x".lstrip() + f"^{{{exponent}}}" * (exponent > 1)

    coefficients = reversed([*enumerate(polynomial.coefficients)])
    return abridged_sum((term(i, value) for i, value in coefficients if value), room)


def enumerator_terms(weights: Sequence[int], x: str = "x", y: str = "y") -> Iterator[str]:
    """Each count times x^weight y^(length - weight), as the term `weight_enumerator` has it."""
    for weight, count in enumerate(weights):
        if count:
            powers = ((x, weight), (y, len(weights) - 1 - weight))
            monomial = " ".join(v if e == 1 else f"{v}^{{{e}}}" for v, e in powers if e)
            is_bare = count == 1 and monomial
            yield monomial if is_bare else f"{literals.rational(count).tex} {monomial}"


def enumerator(name: str, weights: Sequence[int], room: float = math.inf) -> doc.Math:
    return doc.Math(f"W_{{{name}}}(x, y) = {abridged_sum(enumerator_terms(weights), room)}")


def parameters_math(code: Code, distance: int | None = None) -> doc.Math:
    form, size = ("[%s]", code.dimension) if isinstance(code, LinearCode) else ("(%s)", code.size)
    numbers = (literals.rational(n).tex for n in (code.length, size, distance) if n is not None)
    return doc.Math(form % ", ".join(numbers) + f"_{{{code.alphabet.order}}}")


def parameter_table(info: CodeInfo) -> doc.Table:
    measures = {
        "n": ("Length ", doc.Math("n")),
        "k": ("Dimension ", doc.Math("k")),
        "size": ("Words ", doc.Math("M")),
        "d": ("Minimum distance ", doc.Math("d")),
        "covering_radius": "Covering radius",
        "linear": "Linear",
        **_PROPERTIES,
    }
    rows: list[list[doc.Text]] = [["Alphabet", values.value_math(info.code.alphabet)]]
    for name, title in measures.items():
        value = getattr(info, name)
        if isinstance(value, bool):
            rows.append([title, "yes" if value else "no"])
        elif value is not None:
            rows.append([title, doc.Math(size_tex(info) if name == "size" else str(value))])
        elif name in dict(info.too_large):
            rows.append([title, "too large to compute"])
    return doc.Table([], rows)


def word_math(word: Word) -> doc.Math:
    return doc.Math(literals.row(word.alphabet, word.symbols).tex)


def side_by_side(rows: Sequence[Sequence[doc.Text]], across: int) -> list[list[doc.Text]]:
    """The rows of a narrow table, running down one group of columns and then the next."""
    height, width = -(-len(rows) // across), across * len(rows[0])
    joined = ([cell for row in rows[i::height] for cell in row] for i in range(height))
    return [row + [""] * (width - len(row)) for row in joined]


def array_table(array: SlepianArray | SyndromeTable) -> doc.Table:
    if isinstance(array, SlepianArray):
        top, *rows = ([*map(word_math, row)] for row in array.rows)
        caption: doc.Text = "A Slepian array: codewords along the top, coset leaders down the side."
        return doc.Table(top, rows, "c" * len(top), caption)
    ordered = sorted(array.by_syndrome.items(), key=lambda pair: pair[0].symbols)
    pairs = [[word_math(syndrome), word_math(leader)] for syndrome, leader in ordered]
    widest = max(layout.width(syndrome.tex + leader.tex) for syndrome, leader in pairs)
    across = 2 if len(pairs) > 4 and 2 * widest < LINE - 4 else 1
    header = ["Syndrome", "Coset leader"] * across
    caption = ["The syndrome table for ", doc.Math("H"), "."]
    return doc.Table(header, side_by_side(pairs, across), "cc" * across, caption)
