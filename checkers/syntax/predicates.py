"""What is said of a value in words: `is even`, `has minimum distance 3`, `corrects t errors`.

This only finds the words. Elaboration knows which phrases have a meaning.
"""

from __future__ import annotations

from functools import reduce

from codelemma._core.checkers.syntax.cursor import Cursor, joined, number
from codelemma._core.checkers.syntax.tree import Expr

_VERBS = {
    **{"is": "is", "are": "is", "has": "has", "have": "has", "lies": "is", "equals": "equals"},
    **{"belongs": "belongs", "succeeds": "succeeds", "meets": "meets", "attains": "meets"},
    **{verb: f"{verb}s" for verb in ("correct", "detect", "divide", "contain", "generate")},
    **{f"{verb}s": f"{verb}s" for verb in ("correct", "detect", "divide", "contain", "generate")},
}
_AFTER_DOES_NOT = {"succeed": "succeeds", "equal": "equals", "belong": "belongs", "lie": "is"}
VERBS = frozenset({*_VERBS, "does", "can", "cannot", "satisfies", "satisfy"})
# These end a formula, so that none of them is taken for a factor.
LINKING_WORDS = VERBS | {
    *("with", "where", "when", "whenever", "provided", "unless", "only", "satisfying", "otherwise"),
    *("of", "over", "be", "to", "div", "choose", "modulo", "code", "codes", "error", "errors"),
    *("matrix", "matrices", "symbols", "words", "codewords", "since", "because", "so", "hence"),
    *("Then", "Let", "Suppose", "Put", "forall", "exists", "there", "we", "as", "that", "which"),
    *("let", "suppose", "put", "assume", "claim"),
}
# After `and` or `or`, one of these goes on with what is said of the same value.
ADJECTIVES = {
    *("even", "odd", "prime", "positive", "negative", "nonzero", "linear", "perfect", "cyclic"),
    *("binary", "ternary", "MDS", "self", "self_dual", "monic", "irreducible", "primitive"),
}
MEASURE_WORDS = (
    *("minimum", "distance", "weight", "length", "dimension", "size", "covering", "radius"),
    *("rank", "degree", "order", "rate", "dual", "number", "transpose", "support", "Hamming"),
    "alphabet",
)
_BEFORE_A_VALUE = ("of", "to", "for", "by", "least", "most", "than", "over", "divides", "equals")
_RESERVED_AFTER = {
    "in": ("is", "contained"),
    "by": ("divisible", "generated"),
    "for": ("leader", "matrix"),
}
_STARTS_VALUE = ("NAME", "NUMBER", "LPAR", "LSQB", "LBRACE", "OPEN", "BAR", "COMMAND", "MINUS")
_OF_A_PAIR = {
    **{word: f"# is {word} to #" for word in ("orthogonal", "equivalent", "equal")},
    **{"distinct": "!=", "different": "!=", "coprime": "# is coprime to #"},
}
_NUMBERS = ("one", "two", "three", "four")
_SAID = {
    **{">=": ["at", "least"], "<=": ["at", "most"], "=": ["equal", "to"]},
    **{">": ["greater", "than"], "<": ["less", "than"]},
}
_SINGULAR = {
    f"{noun}s": noun
    for noun in (
        *("integer", "number", "prime", "multiple", "divisor", "factor", "element", "member"),
        *("codeword", "subset", "subcode", "constant", "polynomial", "root"),
    )
}
_INSIDE_A_PHRASE = ("of", "to", "code", "matrix", "error", "errors", "over", "words", "codewords")


def said_of(subject: Expr, cursor: Cursor, unsaid_verb: str = "") -> Expr:
    """A verb and what follows it."""
    if unsaid_verb:
        return _phrase(subject, cursor, unsaid_verb, False)
    if cursor.accept("satisfies", "satisfy"):
        return cursor.connected(3)
    if cursor.token.text in ("has", "have") and _is_comparison(cursor):
        cursor.take()
        return cursor.connected(3)
    formula = _phrase(subject, cursor, *_verb(cursor))
    while cursor.token.kind in ("AND", "OR") and cursor.peek().text in VERBS | ADJECTIVES:
        if cursor.peek(2).kind in ("EQUALS", "ORDER", "LPAR"):  # a variable or a term
            break
        connective = cursor.take().text
        verb = _verb(cursor) if cursor.token.text in VERBS else ("is", False)
        formula = joined(connective, formula, _phrase(subject, cursor, *verb))
    return formula


def has_plural_verb(cursor: Cursor) -> bool:
    """Whether the `and` here joins two subjects."""
    for ahead in range(1, 40):
        kind, text, _ = cursor.peek(ahead)
        if text in LINKING_WORDS or kind in ("AND", "OR", "EQUALS", "ORDER", "END", "STOP", "THEN"):
            return kind == "NAME" and text in ("are", "have") and ahead > 1
    return False


def said_of_both(first: Expr, second: Expr, cursor: Cursor) -> Expr:
    """`x and y are even` says it of each, and `x and y are orthogonal` of the pair."""
    for word, form in _OF_A_PAIR.items():
        if cursor.accept(f"are {word}"):
            return cursor.made(form, (first, second), cursor.previous, first)
    start = cursor.position
    left = said_of(first, cursor)
    cursor.go_to(start)
    right = said_of(second, cursor)
    return joined("and", left, right)


def _is_comparison(cursor: Cursor) -> bool:
    """Whether a formula follows the verb, as in `has d ≤ n`."""
    if cursor.peek().text in (*MEASURE_WORDS, "even", "odd") and cursor.peek(2).kind != "LPAR":
        return False
    later = (cursor.peek(ahead) for ahead in range(1, 40))
    ends = ("ORDER", "EQUALS", "AND", "OR", "IFF", "IMPLIES", "THEN", "IF", "FOR", "STOP", "END")
    found = next((t for t in later if t.kind in ends or t.text in LINKING_WORDS), cursor.token)
    return found.kind in ends[:2] and (len(cursor.peek().text) < 3 or cursor.peek(2).kind != "NAME")


def _verb(cursor: Cursor) -> tuple[str, bool]:
    """The verb, and whether it is denied."""
    is_denied = cursor.accept("does not", "cannot")
    cursor.accept("can")
    verb = _VERBS.get(cursor.token.text) or _AFTER_DOES_NOT.get(cursor.token.text)
    if verb is None:
        raise cursor.unexpected("a verb such as `have` or `divide`")
    cursor.take()
    cursor.accept("both", "also")
    return verb, is_denied or cursor.accept("not")


def _phrase(subject: Expr, cursor: Cursor, verb: str, is_denied: bool) -> Expr:
    sign, words, args = cursor.previous, [verb], [subject]
    if verb in ("is", "has") and cursor.sees("a", "an") and cursor.peek().kind in _STARTS_VALUE:
        cursor.take()
    while True:
        if cursor.peek().text not in MEASURE_WORDS:
            cursor.accept("the")
        if cursor.token.text in _NUMBERS and cursor.peek().text in _INSIDE_A_PHRASE:
            word = cursor.take()
            args.append(number(word._replace(text=str(_NUMBERS.index(word.text) + 1))))
            words.append("#")
        elif found := _word(cursor, words[-1]):
            words += [_SINGULAR.get(word, word) for word in found] if verb == "is" else found
        elif words[-1] in MEASURE_WORDS and cursor.token.text in _SAID:
            words += _SAID[cursor.take().text]
        elif (
            words[-1] != "#" and cursor.token.kind in _STARTS_VALUE and not is_linking_word(cursor)
        ):
            args.append(cursor.until("hyphen", cursor.value))
            words.append("#")
        else:
            break
    if words == [verb] and verb != "succeeds":
        raise cursor.unexpected(f"more after `{sign.text}`")
    parts = [
        cursor.made(" ".join(["#", *phrase]), (subject, *values), sign, subject)
        for phrase, values in _conjuncts(words, args[1:])
    ]
    formula = reduce(lambda left, right: joined("and", left, right), parts)
    return cursor.made("not", (formula,), sign, subject) if is_denied else formula


def is_linking_word(cursor: Cursor) -> bool:
    """A few of these words are also terms, which have their arguments."""
    is_term = cursor.token.text in ("code", "matrix", "words") and cursor.peek().kind == "LPAR"
    return cursor.token.text in LINKING_WORDS and not is_term


def _word(cursor: Cursor, last: str) -> list[str]:
    """The next word of a phrase, cut at its hyphens."""
    if cursor.token.kind == "MINUS" and is_hyphen(cursor, last == "#"):
        cursor.take()
        return cursor.take().text.lower().split("_")
    kind, text, _ = cursor.token
    if last in _RESERVED_AFTER.get(text, ()):
        return [cursor.take().text]
    is_scripted = cursor.peek().kind in ("LPAR", "LSQB", "POWER", "UNDER") and cursor.touches(1)
    is_word = kind == "NAME" and all(part[1:].isalpha() for part in text.split("_"))
    if (
        not is_word
        or is_scripted
        or text in ("the", "its")
        or (last in _BEFORE_A_VALUE and text != "length")
    ):
        return []
    if text not in _INSIDE_A_PHRASE and (last == "#" or text in LINKING_WORDS):
        return []
    return cursor.take().text.lower().split("_")


def is_hyphen(cursor: Cursor, after_value: bool = True) -> bool:
    """Whether the minus sign here joins words, as in `self-dual` and `t-error-correcting`."""
    word = cursor.peek().text
    return word.startswith("error") if after_value else cursor.touches() and word.isalpha()


def _conjuncts(words: list[str], values: list[Expr]) -> list[tuple[list[str], list[Expr]]]:
    """`is a binary self-dual [n, k] code over F` says several things."""
    if words[0] != "is" or "code" not in words or "correcting" in words:
        return [(words, values)]
    before, after = words[1 : words.index("code")], words[words.index("code") + 1 :]
    found: list[tuple[list[str], list[Expr]]] = []
    prefix: list[str] = []
    for word in before:
        if word == "#":
            found.append((["is", "#", "code"], [values.pop(0)]))
        elif word in ("self", "non", "doubly"):
            prefix.append(word)
        else:
            found.append((["is", *prefix, word], []))
            prefix = []
    return [*found, (["is", *after], values)] if after else found or [(words, values)]
