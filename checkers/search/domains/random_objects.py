"""Random objects of a given shape.

Uniform choices almost never meet an assumption such as "G generates C" or "C is self-dual", so
many draws have some structure, or are made from the values that were chosen before.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeVar

from codelemma._core.checkers.evaluation.frames import Held
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.objects.algebra.cyclotomy import x_n_minus_one
from codelemma._core.objects.algebra.elimination import Rows, combine
from codelemma._core.objects.algebra.fields import Alphabet, Field, Symbols
from codelemma._core.objects.algebra.integers import digits
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.channels.channel import Channel, erasure_channel, symmetric_channel
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.families.polynomial.cyclic import shift_matrix

Kind = TypeVar("Kind", Word, Matrix, Code, Polynomial)
Earlier = Iterable[Held]
Style = Callable[[Dice, Field, int, int], Rows]  # of a generator matrix, given n and k


def _over(symbols: Alphabet, kind: type[Kind], earlier: Earlier) -> list[Kind]:
    return [value for value in earlier if isinstance(value, kind) and value.alphabet is symbols]


def _uniform(dice: Dice, symbols: Alphabet, n: int) -> Symbols:
    return digits(dice.below(symbols.order**n), symbols.order, n)


def _light(dice: Dice, symbols: Alphabet, n: int) -> Symbols:
    row = [0] * n
    for _ in range(dice.below(min(n, 4) + 1)):
        row[dice.below(n)] = 1 + dice.below(symbols.order - 1)
    return tuple(row)


def _nonzero(dice: Dice, symbols: Alphabet, n: int) -> Symbols:
    return tuple(1 + dice.below(symbols.order - 1) for _ in range(n))


def _distinct(dice: Dice, symbols: Alphabet, n: int) -> Symbols:
    if not n <= symbols.order <= 64:
        return _uniform(dice, symbols, n)
    return tuple(dice.shuffled(range(symbols.order))[:n])


def word(symbols: Alphabet, n: int, dice: Dice, earlier: Earlier = ()) -> Word:
    """Any word; or one that is at or near an earlier word, codeword or word of a dual."""
    codes = [code for code in _over(symbols, Code, earlier) if code.length == n]
    if isinstance(symbols, Field):
        codes += [code.dual for code in codes if isinstance(code, LinearCode)]
        for matrix in _over(symbols, Matrix, earlier):
            if matrix.width == n:
                codes += [LinearCode.generated_by(matrix), LinearCode.checked_by(matrix)]
    words = [each for each in _over(symbols, Word, earlier) if len(each) == n]
    centres: list[Code | Word] = [*codes, *words]
    if not centres or dice.below(3) == 0:
        style = dice.pick((_uniform, _uniform, _uniform, _light, _nonzero, _distinct))
        return Word(symbols, style(dice, symbols, n))
    centre = dice.pick(centres)
    near = centre.at(dice.below(centre.size)) if isinstance(centre, Code) else centre
    return near + Word(symbols, _light(dice, symbols, n)) if dice.below(3) else near


def _mixed(dice: Dice, basis: Matrix, height: int) -> Rows:
    """Combinations of the rows: an invertible mix of all of them, if there is room."""
    symbols, rows = basis.alphabet, list(basis.rows)
    for _ in range(dice.below(3) * len(rows) if len(rows) > 1 else 0):
        target = rows.pop(dice.below(len(rows)))
        factor = 1 + dice.below(symbols.order - 1)
        scaled = symbols.scale(factor, target)
        rows.append(symbols.add_multiple(scaled, dice.below(symbols.order), dice.pick(rows)))
    while len(rows) < height:
        factors = _uniform(dice, symbols, basis.height)
        rows.append(combine(symbols, factors, basis.rows, basis.width))
    return tuple(rows[:height])


def _bases(symbols: Field, n: int, earlier: Earlier) -> list[Matrix]:
    """Bases of the earlier spaces of length n, and of their duals."""
    spans = map(LinearCode.generated_by, _over(symbols, Matrix, earlier))
    codes = [*_over(symbols, Code, earlier), *spans]
    linear = [code for code in codes if isinstance(code, LinearCode) and code.length == n]
    return [basis for code in linear for basis in (code.generator_matrix, code.check_matrix)]


def matrix(symbols: Field, height: int, width: int, dice: Dice, earlier: Earlier = ()) -> Matrix:
    bases = _bases(symbols, width, earlier)
    bases = [basis for basis in bases if basis.height == height] or bases
    if bases and not dice.once_in(5):
        rows = _mixed(dice, dice.pick(bases), height)
    elif dice.below(3) == 0 or not height * width:
        rows = tuple(_uniform(dice, symbols, width) for _ in range(height))
    else:
        rank = min(height, width)
        rank = dice.below(rank + 1) if dice.once_in(3) else rank
        rows = _mixed(dice, Matrix(symbols, _spanning(dice, symbols, width, rank), width), height)
    return Matrix(symbols, rows, width)


def _systematic(dice: Dice, field: Field, n: int, k: int) -> Rows:
    style = dice.pick((_uniform, _uniform, _nonzero, _light))
    return tuple((0,) * i + (1,) + (0,) * (k - 1 - i) + style(dice, field, n - k) for i in range(k))


def _scattered(dice: Dice, field: Field, n: int, k: int) -> Rows:
    """With the columns in any order, and perhaps some that are zero or repeated."""
    kept = n - dice.below(min(n - k, 2) + 1)
    columns = list(zip(*_systematic(dice, field, kept, k), strict=True))
    columns += [dice.pick([(0,) * k, dice.pick(columns)]) for _ in range(n - kept)]
    return tuple(zip(*dice.shuffled(columns), strict=True))


def _cyclic(dice: Dice, field: Field, n: int, k: int) -> Rows:
    generator = Polynomial(field, (1,))
    factors = [f for f, count in x_n_minus_one(field, n).factors for _ in range(count)]
    for factor in dice.shuffled(factors):
        if generator.degree + factor.degree <= n - k:
            generator = generator * factor
    return shift_matrix(generator, n).rows[:k]


def _evaluations(dice: Dice, field: Field, n: int, k: int) -> Rows:
    """Polynomials at distinct points, which meet the Singleton bound."""
    points, factors = _distinct(dice, field, n), _nonzero(dice, field, n)
    pairs = list(zip(points, factors, strict=True))
    return tuple(tuple(field.mul(v, field.pow(a, i)) for a, v in pairs) for i in range(k))


def _self_orthogonal(dice: Dice, field: Field, n: int, k: int) -> Rows:
    code = LinearCode.generated_by(Matrix(field, (), n))
    wanted = min(k, n - k)
    for _ in range(wanted * 3 * min(field.order, 4)):
        row = code.dual.at(dice.below(code.dual.size)).symbols
        if not field.dot(row, row):
            code = LinearCode.generated_by(Matrix(field, (*code.generator_matrix.rows, row), n))
        if code.dimension == wanted:
            break
    return (code if wanted == k else code.dual).generator_matrix.rows[:k]


_AIMS: dict[str, Style] = {
    "is_self_dual": _self_orthogonal,
    "dual": _self_orthogonal,
    "is_cyclic": _cyclic,
    "is_mds": _evaluations,
}


def _spanning(dice: Dice, field: Field, n: int, k: int) -> Rows:
    """At most k rows of length n, most often independent."""
    if k == 0:
        return ()
    styles: list[Style] = [_systematic, _scattered, _scattered]
    styles += [_cyclic, _self_orthogonal] * (n <= 40) + [_evaluations] * (n <= field.order)
    styles += [_AIMS[term] for term in _AIMS if term in dice.assumed and _AIMS[term] in styles] * 8
    return dice.pick(styles)(dice, field, n, k)


def linear_code(field: Field, n: int, k: int, dice: Dice, earlier: Earlier = ()) -> LinearCode:
    """A code of any style; or one that lies in, holds or permutes an earlier code or its dual."""
    bases = _bases(field, n, earlier)
    if bases and dice.below(2):
        basis = dice.pick(bases)
        rows = _mixed(dice, basis, min(k, basis.height))
        rows = _permuted(dice, rows, n) if dice.once_in(3) else rows
    else:
        rows = _spanning(dice, field, n, k)
    code = LinearCode.generated_by(Matrix(field, rows, n))
    while code.dimension < k:
        basis = code.generator_matrix
        pivots = {row.index(1) for row in basis.rows}
        start = dice.pick([i for i in range(n) if i not in pivots])
        new = tuple(
            1 if i == start else 0 if i in pivots else symbol
            for i, symbol in enumerate(_uniform(dice, field, n))
        )
        code = LinearCode.generated_by(Matrix(field, (*basis.rows, new), n))
    return code


def _permuted(dice: Dice, rows: Rows, n: int) -> Rows:
    order = dice.shuffled(range(n))
    return tuple(tuple(row[i] for i in order) for row in rows)


def code(symbols: Alphabet, n: int, size: int, dice: Dice, earlier: Earlier = ()) -> Code:
    """Any words; or a part of a linear or an earlier code, perhaps moved off the origin."""
    q, rows = symbols.order, dict[Symbols, None]()
    alike = [c for c in _over(symbols, Code, earlier) if c.length == n and c.size <= 8 * size]
    whole: Code | None = None
    if alike and dice.below(2):
        whole = dice.pick(alike)
    elif isinstance(symbols, Field) and dice.below(3):
        k = next(k for k in range(n + 1) if q**k >= size)
        whole = linear_code(symbols, n, k, dice)
        if whole.size == size and dice.below(3) < 2:
            return whole
    if whole is not None:
        shift = _uniform(dice, symbols, n) if dice.below(2) else (0,) * n
        start = dice.below(whole.size)
        part = (whole.rows[start:] + whole.rows[:start])[:size]
        part = _permuted(dice, part, n) if dice.once_in(3) else part
        rows = dict.fromkeys(symbols.add_multiple(row, 1, shift) for row in part)
    while len(rows) < size:
        index = dice.below(q**n)
        while (row := digits(index, q, n)) in rows:
            index = (index + 1) % q**n
        rows[row] = None
    return Code.of_rows(symbols, rows)


def polynomial(field: Field, dice: Dice, earlier: Earlier = ()) -> Polynomial:
    """Any polynomial, a monic one, a divisor of some x^n - 1, or one akin to an earlier one."""
    longest = 1 + dice.scale // field.order.bit_length()
    plain = _uniform(dice, field, dice.below(longest + 1))
    style = dice.below(5)
    if style < 3:
        return Polynomial(field, (*plain, 1) if style else plain)
    others = [f for f in _over(field, Polynomial, earlier) if f and f.degree > 0]
    lengths = [n for n in earlier if type(n) is int and 1 <= n <= 40]
    if others and style == 4:
        whole = dice.pick(others)
        if dice.below(2):
            return whole * Polynomial(field, plain[:3])
    else:
        whole = x_n_minus_one(field, dice.pick([*lengths, 1 + dice.below(longest + 4)]))
    product = Polynomial(field, (1,))
    for factor, count in whole.factors:
        product = product * factor ** dice.below(count + 1)
    return product


def permutation(degree: int, dice: Dice, earlier: Earlier) -> Permutation:
    return Permutation(tuple(dice.shuffled(range(1, degree + 1))))


def channel(dice: Dice, earlier: Earlier) -> Channel:
    inputs = dice.pick((2, 2, 2, 3, 4))
    if dice.below(2) == 0:
        return dice.pick((symmetric_channel, erasure_channel))(inputs, Fraction(dice.below(21), 20))
    outputs = 2 + dice.below(3)
    rows = [[dice.below(6) for _ in range(outputs)] for _ in range(inputs)]
    rows = [row if any(row) else [1] * outputs for row in rows]
    return Channel.of_rows([Fraction(entry, sum(row)) for entry in row] for row in rows)
