"""Says how an integer beside a field element was read, where the two readings differ.

As a symbol, 2 in GF(4) is `a`; as a multiple of 1, it is 0. They agree below the characteristic.
"""

from __future__ import annotations

from codelemma._core.checkers.elaboration.terms import ONE, ZERO, Call, Number
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Function, Sorted, Value
from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.base.remarks import remark

_OVER_AN_ALPHABET = (sorts.ELEMENT, sorts.POLYNOMIAL, sorts.WORD, sorts.MATRIX)
_AS_A_SYMBOL = ("+", "-", "=", "!=", "of")
_AS_A_MULTIPLE = ("*", "/")


def remarking(term: Call, function: Function) -> Function:
    """The function of a term, with a remark whenever it meets such an integer."""
    choice = term.choice
    if term.name not in (*_AS_A_SYMBOL, *_AS_A_MULTIPLE) or sorts.INT not in choice.parameters:
        return function
    place = choice.parameters.index(sorts.INT)
    if choice.parameters[1 - place] not in _OVER_AN_ALPHABET or term.args[place] in (ZERO, ONE):
        return function
    is_symbol, said = term.name in _AS_A_SYMBOL, dict[tuple[Alphabet, int], str]()

    def remarked(*args: Sorted) -> Value:
        symbols, n = args[1 - place].alphabet, args[place]
        if symbols.characteristic <= abs(n) < symbols.order:
            if (symbols, n) not in said:
                said[symbols, n] = _sentence(term, place, symbols, n, is_symbol)
            remark(("numeral", is_symbol), said[symbols, n])
        return function(*args)

    return remarked


def _sentence(term: Call, place: int, symbols: Alphabet, n: int, is_symbol: bool) -> str:
    written = term.args[place]
    subject = str(n) if isinstance(written, Number) else f"`{written}` = {n}"
    symbol = f"the symbol `element({n}, {symbols.order})`"
    multiple = f"1 + ... + 1 = {symbols.one * n} in {symbols}"
    taken, other = (symbol, multiple) if is_symbol else (multiple, symbol)
    hint = f" For that, write `{n}*one({symbols.order})`." * is_symbol
    shown = str(term)[:200]
    return f"In `{shown}`, {subject} is read as {taken}, and not as {other}.{hint}"
