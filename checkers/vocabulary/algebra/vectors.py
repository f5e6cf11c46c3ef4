"""Terms for alphabets, elements, words and matrices."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from functools import partial, reduce

from codelemma._core.checkers.vocabulary.algebra.containers import entry
from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.checkers.vocabulary.values import Sorted
from codelemma._core.objects.algebra import fields, subfields
from codelemma._core.objects.algebra.fields import Element, Field
from codelemma._core.objects.algebra.formal import Formal, root_of_unity
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.numbers import Real
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes import spaces
from codelemma._core.objects.formats.notation.matrix_text import read_matrix, read_word
from codelemma._core.objects.formats.notation.symbols import read_element, read_polynomial

term = Glossary("Alphabets and elements")

_SAME = "alphabet(x) = alphabet(y)"
_ALIKE = "alphabet(u) = alphabet(v) and length(u) = length(v)"

term(
    "alphabet(q: Int): Alphabet",
    "GF(q) for a prime power, else the integers mod q. A number q may stand for it anywhere.",
    latex=r"\mathbb{A}_{#1}",
    domain="q >= 2",
)(fields.alphabet)
term("alphabet(F: Alphabet): Alphabet", "F itself.")(lambda symbols: symbols)
for _sort in ("Element", "Word", "Matrix", "Polynomial", "Code"):
    term(f"alphabet(x: {_sort}): Alphabet", "The alphabet that x is over.", domain="true")(
        operator.attrgetter("alphabet")
    )
    term(f"alphabet_size(x: {_sort}): Int", "The size of that alphabet.", domain="true")(
        operator.attrgetter("alphabet.order")
    )
term(
    "GF(q: PrimePower): Field",
    "The field of order q, with the Conway modulus.",
    latex=r"\mathbb{F}_{#1}",
    domain="true",
    definition="alphabet(q)",
)(fields.field)


@term("GF(q: PrimePower, modulus: Text): Field", 'The field with a modulus, as in GF(9, "x^2+1").')
def _field_with(q: int, modulus: str) -> Field:
    prime_field = fields.field(fields.field(q).characteristic)
    return fields.field(q, read_polynomial(modulus, prime_field).coefficients)


term("is_field(F: Alphabet): Bool", "F is a field.", latex=r"#1 \text{ is a field}", domain="true")(
    lambda symbols: isinstance(symbols, Field)
)
term("element(i: Int, F: Alphabet): Element", "The symbol whose base-p digits are those of i.")(
    lambda i, symbols: symbols.element(i)
)
term("element(text: Text, F: Alphabet): Element", 'An element, as in element("a^2+1", 8).')(
    read_element
)
term("number(x: Element): Int", "The integer that names x.", domain="true")(int)
for _name, _operation in {"+": operator.add, "-": operator.sub, "*": operator.mul}.items():
    term(f"{_name}(x, y: Element): Element", "Arithmetic in the alphabet.", domain=_SAME)(
        _operation
    )
    _reading = "n is 1 + ... + 1." if _name == "*" else "n names a symbol."
    _domain = "true" if _name == "*" else None
    term(f"{_name}(x: Element, n: Int): Element", _reading, domain=_domain)(_operation)
    term(f"{_name}(n: Int, x: Element): Element", _reading, domain=_domain)(_operation)
term("/(x, y: Element): Element", "x times the inverse of y.")(operator.truediv)
term("/(n: Int, x: Element): Element", "n is 1 + ... + 1.")(operator.truediv)
term("/(x: Element, n: Int): Element", "n is 1 + ... + 1.")(operator.truediv)
term("neg(x: Element): Element", "The negative.", domain="true")(operator.neg)
term(
    "^(x: Element, n: Int): Element",
    "The power; 0^0 is 1.",
    domain="n >= 0 or"
    " (if is_field(alphabet(x)) then x != 0 else gcd(number(x), alphabet_size(x)) = 1)",
)(operator.pow)


@term(
    "character(x: Element): Complex",
    r"The additive character $e^{2 \pi i \operatorname{tr}(x)/p}$ of a field of characteristic p.",
    latex=r"\chi(#1)",
    domain="is_field(alphabet(x))",
)
def _character(x: Element) -> Formal | Real:
    prime = fields.as_field(x.alphabet, "A character").characteristic
    return root_of_unity(prime, subfields.trace(x).value)


term.topic = "Words"


@term("word(entries: List(Element)): Word", "The word with these entries, at least one.")
def _word_of(entries: Sequence[Element]) -> Word:
    if not entries:
        raise Undefined("A word without entries needs its alphabet: write word([], q).")
    return Word.of(entries[0].alphabet, entries)


@term(
    "concat(u, v: Word): Word",
    "One word after the other.",
    latex=r"(#1 \mid #2)",
    domain="alphabet(u) = alphabet(v)",
)
def _concat(u: Word, v: Word) -> Word:
    if u.alphabet is not v.alphabet:
        raise fields.mismatch(u.alphabet, v.alphabet)
    require("length", len(u) + len(v), "This word")
    return Word(u.alphabet, u.symbols + v.symbols)


term("word(text: Text, F: Alphabet): Word", 'A word, as in word("0110", 2).')(read_word)
for _sort in ("Int", "Element"):
    term(f"word(entries: List({_sort}), F: Alphabet): Word", "The word with these entries.")(
        lambda entries, symbols: Word.of(symbols, entries)
    )
term(
    "zero_word(n: Nat, F: Alphabet): Word",
    "The word of n zeros.",
    latex=r"\mathbf{0}_{{#2}^{#1}}",
    domain="true",
)(lambda n, symbols: Word.zero(symbols, n))
term(
    "words(n: Nat, F: Alphabet): Set(Word)",
    "All words of length n.",
    latex="{#2}^{#1}",
    domain="true",
)(spaces.words)
term("length(w: Word): Int", "The number of symbols.", domain="true")(lambda w: len(w.symbols))
term("at(w: Word, i: Int): Element", "w[i], counted from 1.", domain="1 <= i <= length(w)")(entry)
term(
    "weight(w: Word): Int",
    "The number of symbols that are not zero.",
    latex=r"\operatorname{wt}(#1)",
    domain="true",
    definition="sum(1 for i in 1..length(w) if w[i] != 0)",
)(operator.attrgetter("weight"))
term(
    "distance(u, v: Word): Int",
    "The number of positions where u and v differ.",
    latex="d(#1, #2)",
    domain=_ALIKE,
    definition="sum(1 for i in 1..length(u) if u[i] != v[i])",
)(Word.distance)
term(
    "support(w: Word): Set(Int)",
    "The positions that do not hold zero.",
    domain="true",
    definition="{i for i in 1..length(w) if w[i] != 0}",
)(operator.attrgetter("support"))
term("dot(u, v: Word): Element", "The dot product.", latex=r"#1 \cdot #2", domain=_ALIKE)(Word.dot)
term("+(u, v: Word): Word", "The sum, position by position.", domain=_ALIKE)(operator.add)
term("-(u, v: Word): Word", "The difference, position by position.", domain=_ALIKE)(operator.sub)
term("neg(w: Word): Word", "The negative.", domain="true")(operator.neg)
term("*(x: Element, y: Word): Word", "The scalar multiple.", domain=_SAME)(lambda x, w: w * x)
term("*(n: Int, w: Word): Word", "w + ... + w.", domain="true")(operator.mul)

term.topic = "Matrices"


@term("matrix(rows: List(Word)): Matrix", "The matrix with these rows, at least one.")
def _stacked(rows: Sequence[Word]) -> Matrix:
    if not rows:
        raise Undefined("A matrix without rows needs its shape: write zero_matrix(0, n, q).")
    return Matrix.of(rows[0].alphabet, [list(row) for row in rows])


def _row(matrix: Matrix, position: int) -> Word:
    return Word(matrix.alphabet, entry(matrix.rows, position))


def _column(matrix: Matrix, position: int) -> Word:
    return matrix.column(entry(range(matrix.width), position))


term("matrix(text: Text, F: Alphabet): Matrix", 'A matrix, as in matrix("110 011", 2).')(
    read_matrix
)
for _sort in ("Int", "Element"):
    term(f"matrix(rows: List(List({_sort})), F: Alphabet): Matrix", "The matrix with these rows.")(
        lambda rows, symbols: Matrix.of(symbols, rows)
    )
term(
    "identity(n: Nat, F: Alphabet): Matrix",
    "The identity matrix.",
    latex="I_{#1}(#2)",
    domain="true",
)(lambda n, symbols: Matrix.identity(symbols, n))
term(
    "zero_matrix(m, n: Nat, F: Alphabet): Matrix",
    "The zero matrix with m rows and n columns.",
    latex=r"0_{{#3}^{#1 \times #2}}",
    domain="true",
)(lambda m, n, symbols: Matrix.zero(symbols, m, n))
term(
    "matrices(m, n: Nat, F: Alphabet): Set(Matrix)",
    "All matrices with m rows and n columns.",
    latex=r"{#3}^{#1 \times #2}",
    domain="true",
)(spaces.matrices)
term("height(G: Matrix): Int", "The number of rows.", domain="true")(operator.attrgetter("height"))
term("width(G: Matrix): Int", "The number of columns.", domain="true")(operator.attrgetter("width"))
term("row(G: Matrix, i: Int): Word", "Row i.", domain="1 <= i <= height(G)")(_row)
term("column(G: Matrix, j: Int): Word", "Column j.", domain="1 <= j <= width(G)")(_column)
term(
    "at(G: Matrix, i, j: Int): Element",
    "G[i, j].",
    domain="1 <= i <= height(G) and 1 <= j <= width(G)",
)(lambda matrix, i, j: entry(_row(matrix, i), j))
term("rows(G: Matrix): List(Word)", "The rows.", domain="true")(tuple)
term("columns(G: Matrix): List(Word)", "The columns.", domain="true")(lambda G: tuple(G.transpose))
term("transpose(G: Matrix): Matrix", "The transpose.", latex=r"{#1}^{\mathsf{T}}", domain="true")(
    operator.attrgetter("transpose")
)
_OVER_FIELD = "is_field(alphabet(G))"
term("rank(G: Matrix): Int", "The rank.", domain=_OVER_FIELD, definition="dim(span(G))")(
    operator.attrgetter("rank")
)
term(
    "rref(G: Matrix): Matrix",
    "The reduced row echelon form, without zero rows.",
    domain=_OVER_FIELD,
)(operator.attrgetter("rref"))
term("det(G: Matrix): Element", "The determinant.", latex=r"\det #1")(
    operator.attrgetter("determinant")
)
term("inverse(G: Matrix): Matrix", "The inverse.", latex="{#1}^{-1}")(
    operator.attrgetter("inverse")
)
term(
    "beside(x, y: Matrix): Matrix",
    "The block matrix (x | y).",
    latex=r"(#1 \mid #2)",
    domain=f"{_SAME} and height(x) = height(y)",
)(Matrix.beside)
term(
    "above(x, y: Matrix): Matrix",
    "The rows of x, then those of y.",
    domain=f"{_SAME} and width(x) = width(y)",
)(Matrix.above)
_SAME_SHAPE = f"{_SAME} and height(x) = height(y) and width(x) = width(y)"
term("+(x, y: Matrix): Matrix", "The sum.", domain=_SAME_SHAPE)(operator.add)
term("-(x, y: Matrix): Matrix", "The difference.", domain=_SAME_SHAPE)(operator.sub)
term("neg(G: Matrix): Matrix", "The negative.", domain="true")(operator.neg)
term("*(x, y: Matrix): Matrix", "The product.", domain=f"{_SAME} and width(x) = height(y)")(
    operator.mul
)
term(
    "*(x: Word, y: Matrix): Word", "The row x times y.", domain=f"{_SAME} and length(x) = height(y)"
)(operator.mul)
term(
    "*(x: Matrix, y: Word): Word",
    "x times the column y.",
    domain=f"{_SAME} and width(x) = length(y)",
)(operator.mul)
term("*(x: Element, y: Matrix): Matrix", "The scalar multiple.", domain=_SAME)(lambda x, G: G * x)
term("*(n: Int, G: Matrix): Matrix", "G + ... + G.", domain="true")(operator.mul)
term("^(G: Matrix, n: Int): Matrix", "The power.")(operator.pow)

term.topic = "Polynomials"

term("polynomial(text: Text, F: Field): Polynomial", 'As in polynomial("x^3+x+1", 2).')(
    read_polynomial
)
for _sort in ("Int", "Element"):
    term(
        f"polynomial(c: List({_sort}), F: Field): Polynomial",
        "From its coefficients, constant first.",
    )(lambda coefficients, field: Polynomial.of(field, coefficients))
term(
    "polynomials(k: Int, F: Field): Set(Polynomial)",
    "Zero and all polynomials of degree below k.",
    domain="true",
)(spaces.polynomials)
term("degree(f: Polynomial): Int", "The degree; zero has none.", latex=r"\deg #1", domain="f != 0")(
    operator.attrgetter("degree")
)
term(
    "of(f: Polynomial, x: Element): Element",
    "f(x), where x may lie in an extension.",
    domain="alphabet(x) = alphabet(f)"
    " or is_field(alphabet(x)) and alphabet_size(f) in subfield_orders(alphabet(x))",
)(lambda f, x: f(x))
term("of(f: Polynomial, n: Int): Element", "f(n), where n names a symbol.")(lambda f, x: f(x))
term("of(f, g: Polynomial): Polynomial", "f(g).")(lambda f, g: f(g))
term("neg(f: Polynomial): Polynomial", "The negative.", domain="true")(operator.neg)
term("^(f: Polynomial, n: Nat): Polynomial", "The power.", domain="true")(operator.pow)
term("mod(x, y: Polynomial): Polynomial", "The remainder.", domain=f"{_SAME} and y != 0")(
    operator.mod
)
term("/(f, g: Polynomial): Polynomial", "The quotient, where g divides f.")(operator.truediv)
for _name, _operation in {"+": operator.add, "-": operator.sub, "*": operator.mul}.items():
    term(f"{_name}(x, y: Polynomial): Polynomial", "Arithmetic of polynomials.", domain=_SAME)(
        _operation
    )
    for _sort in ("Int", "Element"):
        term(f"{_name}(f: Polynomial, c: {_sort}): Polynomial", "With a constant.")(_operation)
        term(f"{_name}(c: {_sort}, f: Polynomial): Polynomial", "With a constant.")(_operation)


term.topic = "Sums and products"


def _combined(operation: Callable[[Sorted, Sorted], Sorted], entries: Sequence[Sorted]) -> Sorted:
    if not entries:
        raise Undefined("There is nothing to combine, and so no alphabet for the result.")
    return reduce(operation, entries)


for _sort in ("Element", "Word", "Matrix", "Polynomial"):
    term(
        f"sum_of(L: List({_sort})): {_sort}",
        "The sum of the entries, at least one.",
        latex=r"\sum #1",
    )(partial(_combined, operator.add))
for _sort in ("Element", "Matrix", "Polynomial"):
    term(
        f"prod_of(L: List({_sort})): {_sort}",
        "The product of the entries in order, at least one.",
        latex=r"\prod #1",
    )(partial(_combined, operator.mul))
