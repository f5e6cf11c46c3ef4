"""Field elements and polynomials from text."""

from __future__ import annotations

import re

from codelemma._core.objects.algebra.fields import Alphabet, Element, Field, field
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.subfields import embed, subfield_orders
from codelemma._core.objects.base.errors import InputError, Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import plain, shown
from codelemma._core.objects.formats.notation.written_arithmetic import (
    Expression,
    Name,
    Number,
    Operation,
    parse_expression,
    parts,
    whole_number,
)

# What textbooks, Sage, GAP and Magma call the root of the modulus.
GENERATORS = ("a", "α", "alpha", "w", "ω", "omega", "z")
_VARIABLES = ("x", "X", "t", "y", "D")


def read_element(text: str, alphabet: Alphabet) -> Element:
    """An element typed as `3`, `-1`, `a^2`, `α + 1`, `1.000e+00` or GAP's `Z(4)^2`.

    >>> read_element("α²", field(4)).value
    3
    """
    text = plain(text).strip()
    if text.isascii() and text.isdigit() and len(text) < 9 and int(text) < alphabet.order:
        return alphabet.elements[int(text)]
    if text in (".", "False", "FALSE", "false"):
        return alphabet.element(0)
    if text in ("True", "TRUE", "true"):
        return alphabet.element(1)
    value = _value(_parse(text, alphabet, ()), alphabet, reduce=False)
    assert isinstance(value, Element), "no variable was allowed"
    return value


def read_polynomial(text: str, field: Field) -> Polynomial:
    """A polynomial typed as `x^3+x+1`, `x³ + αx` or `(x + 1)(x^2 + x + 1)`.

    >>> read_polynomial("(x + 1)²", field(2)) == read_polynomial("x^2 - 1", field(2))
    True
    """
    return polynomial_value(parse_polynomial(text, field), field)


def parse_polynomial(text: str, field: Field) -> Expression:
    """The tree of a polynomial, for those who care how it is written."""
    if re.fullmatch(r"[0-9]{2,}", text.strip()) and (len(text) > 9 or int(text) >= field.order):
        raise InputError(
            f"{shown(text)} does not say which end is the constant term. Write powers of x."
        )
    tree = _parse(text, field, _VARIABLES)
    if len(_names(tree) & set(_VARIABLES)) > 1:
        raise InputError(f"{shown(text)} has more than one variable.")
    return tree


def polynomial_value(tree: Expression, field: Field) -> Polynomial:
    """The polynomial that a tree from `parse_polynomial` stands for."""
    value = _value(tree, field, reduce=True)
    return value if isinstance(value, Polynomial) else Polynomial(field, (value.value,))


def _names(tree: Expression) -> set[str]:
    return {part.name for part in parts(tree) if isinstance(part, Name)}


def _parse(text: str, alphabet: Alphabet, variables: tuple[str, ...]) -> Expression:
    generators: tuple[str, ...] = ()
    if isinstance(alphabet, Field) and alphabet.degree > 1:
        generators = (*GENERATORS, f"z{alphabet.degree}")
        text = re.sub(r"(?:\$|\b[A-Z])\.1\b", "a", text)
    if not (variables or generators) and re.search("[a-df-zα-ω]", text):
        raise not_a_symbol(shown(text), alphabet)
    tree = parse_expression(text, (*variables, *generators), ("Z",))
    roots, leaves = _names(tree) & set(generators), parts(tree)
    if len(roots) > 1:
        raise InputError(f"{shown(text)} uses two names for the generator of the field.")
    has_gap_root = any(isinstance(part, Operation) and part.operator == "Z" for part in leaves)
    if roots or (generators and has_gap_root):
        for part in leaves:
            if isinstance(part, Number) and part.value >= alphabet.characteristic:
                raise InputError(
                    f"In {shown(text)}, {part.value} could be a multiple of 1 or the element with "
                    f"that number. Use coefficients below {alphabet.characteristic}."
                )
    return tree


def not_a_symbol(found: str, alphabet: Alphabet) -> InputError:
    return InputError(
        f"{found} is not a symbol of {alphabet}, whose symbols are 0 to {alphabet.order - 1}."
    )


def refuse_signs(alphabet: Alphabet) -> None:
    """Refuse a matrix of 1 and -1 alone, in a field that cannot tell them apart."""
    if isinstance(alphabet, Field) and alphabet.characteristic == 2:
        raise InputError(f"Every entry is 1 or -1, which are equal in {alphabet}. Write 0 and 1.")


def _value(tree: Expression, alphabet: Alphabet, reduce: bool) -> Element | Polynomial:
    """`reduce` lets a coefficient be taken modulo a prime."""
    match tree:
        case Number(value):
            prime = isinstance(alphabet, Field) and alphabet.degree == 1
            if value.denominator != 1 or (value >= alphabet.order and not (reduce and prime)):
                digits = str(value.numerator if value.denominator == 1 else _decimal(tree))
                raise not_a_symbol(shown(digits), alphabet)
            return alphabet.element(value.numerator % alphabet.order)
        case Name(name):
            assert isinstance(alphabet, Field)
            if name in _VARIABLES:
                return Polynomial(alphabet, (0, 1))
            return alphabet.element(alphabet.characteristic)
        case Operation("Z", operands):
            return _gap_root(operands, alphabet)
        case Operation("^", (base, exponent)):
            return _power(_value(base, alphabet, reduce), whole_number(exponent, "An exponent"))
    assert isinstance(tree, Operation)
    result, *others = (_value(operand, alphabet, reduce) for operand in tree.operands)
    if tree.operator == "-":
        return -result
    for other in others:
        if tree.operator == "/":
            if isinstance(other, Polynomial):
                raise InputError("Divide the polynomials out, and write the quotient.")
            other = alphabet.element(1) / other
        result = result + other if tree.operator == "+" else result * other
    return result


def _decimal(number: Number) -> str:
    return f"{float(number.value):g}" if number.value < 10**100 else "This fraction"


def _power(base: Element | Polynomial, exponent: int) -> Element | Polynomial:
    if isinstance(base, Polynomial):
        if exponent < 0:
            raise Undefined("A polynomial has no negative powers.")
        require("degree", exponent, "This power")
    return base**exponent


def _gap_root(operands: tuple[Expression, ...], alphabet: Alphabet) -> Element:
    """GAP's Z(q), Z(p^m) or Z(p, m): the root of the Conway polynomial."""
    match operands:
        case (Operation("^", (base, exponent)),) | (base, exponent):
            p, m = whole_number(base, "A field's size"), whole_number(exponent, "A field's degree")
            order = p**m if 0 < m < 64 else 0
        case _:
            order = whole_number(operands[0], "A field's size")
    if not (isinstance(alphabet, Field) and order in subfield_orders(alphabet)):
        raise InputError(f"GAP's Z({order}) is not an element of {alphabet}.")
    return embed(field(order).primitive_element, alphabet)
