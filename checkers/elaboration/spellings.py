"""What a name may stand for when nothing is called by it: `x_i`, `Gᵀ`, `uG`, `δ`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Container, Iterator
from dataclasses import replace

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.latex import GREEK
from codelemma._core.checkers.syntax.tree import CALL, SUBSCRIPT, Apply, Expr, Name

GREEK_NAMES = {command[1:]: letter for command, letter in GREEK.items()}
_GREEK = GREEK_NAMES | {letter: word for word, letter in GREEK_NAMES.items()}
_LOWERED = re.compile("[₀-₉ₐ-ₜᵢ-ᵪⱼ]+")
_SIGNS = ("F", "𝔽", "𝔸", "T")
_LETTER = re.compile(r"[^\W\d_](?:_(?:\d+|[^\W\d_])|\d*)'*ᵀ?")


def _with_underscores(name: str) -> str:
    return _LOWERED.sub(lambda run: "_" + unicodedata.normalize("NFKC", run[0]), name)


def other_spellings(name: str) -> Iterator[str]:
    """The names that print as this one does: `q_0` for `q0`, and `δ` for `delta`."""
    stem, rest = re.findall(r"([^\W\d_]*)(.*)", _with_underscores(name))[0]
    joined = re.sub(r"^_(?=\d)", "", rest)
    for start in (stem, _GREEK.get(stem, stem)):
        yield from (start + rest, start + joined, f"{start}_{joined}")


def _beside(original: Expr, text: str) -> Expr:
    if text.isascii() and text.isdigit() and len(text) < 20:
        return tree.Number(int(text), span=original.span, caret=original.caret)
    return Name(text, span=original.span, caret=original.caret)


def shape(expr: Expr) -> tuple[str, tuple[Expr, ...]]:
    """The form and its parts, however it was typed: `A_q(n)` has the shape of `A_{q}(n)`."""
    match expr:
        case Apply(name, args) if name.endswith("_") and args:
            return SUBSCRIPT, (_beside(expr, name[:-1]), *args)
        case Apply(name, args) if name[0].isalpha() and not _is_operator(expr):
            return CALL, (_beside(expr, name), *args)
        case Apply(name, args):
            return name, args
        case Name(name) if name.endswith("ᵀ") and name[1:]:
            return "^", (_beside(expr, name[:-1]), _beside(expr, "T"))
        case Name(name):
            base, _, below = _with_underscores(name).rpartition("_")
            if base and below:
                return SUBSCRIPT, (_beside(expr, base), _beside(expr, below))
            return ("#′", (_beside(expr, name[:-1]),)) if name.endswith("'") else (name, ())
        case tree.Number(value) if value < 100:
            return str(value), ()
    return "", ()


def _is_operator(expr: Apply) -> bool:
    return "#" in expr.name or expr.name in (*tree.CONNECTIVES, "if", "in", "mod", "neg", "at")


def letters(name: Name, is_variable: Callable[[str], bool]) -> list[Name]:
    """The name cut into variables and what is left after them, as `uG` into u and G."""
    text, found = _with_underscores(name.name), []
    while (letter := _LETTER.match(text)) and letter.end() < len(text):
        if not (is_variable(letter[0]) or is_variable(letter[0][0])):
            break
        found.append(letter[0])
        text = text[letter.end() :]
    return [replace(name, name=each, is_bracketed=False) for each in (*found, text)]


def names_within(name: str, known: Container[str]) -> list[str]:
    """The known variables that a name is made of: u and G in `uG`, or q in `F_q`. Else itself."""
    if same := next((other for other in (name, *other_spellings(name)) if other in known), None):
        return [same]
    pieces = []
    for letter in letters(Name(name), known.__contains__):
        form, parts = shape(letter)
        if letter.name in known or form not in (SUBSCRIPT, "^"):
            pieces.append(letter.name)
        else:
            names = (part.name for part in parts if isinstance(part, Name))
            pieces += [each for each in names if each in known or each not in _SIGNS]
    return pieces if all(piece in known for piece in pieces) else [name]
