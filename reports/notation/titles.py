"""Titles and notes. `$...$` is mathematics, and in the library's so is any small formula."""

from __future__ import annotations

import re

from codelemma._core.checkers.syntax.latex import GREEK
from codelemma._core.checkers.vocabulary.table import meanings
from codelemma._core.reports.document import Math, Text, formula, inlines, marked_up, with_code
from codelemma._core.reports.notation.typesetter import text_phrase

_GREEK = "|".join(name[1:] for name in GREEK)
_FIELD = r"GF\((\w+(?:\^\w+)?)\)"
_OPERAND = (
    rf"(?:{_FIELD}|(?<![A-Za-z'’.])(?:{_GREEK}|[A-Za-z]\d?)(?![A-Za-z.]\w|[A-Za-z])|\d+(?:\.\d+)?)"
)
_TOKEN = re.compile(
    rf"{_OPERAND}|(?<=\()[A-Za-z]{{2}}(?=\))|<=|>=|!=| [-+*/=<>|×] |[-+*/^_=<>(),\[\]]| "
)
_TERM = re.compile(
    r"(?<![\w^*/+(-])(?<![-+*/=<>] )((?:[a-z_]{3,}|A)\([^()]*\))(?![\^*/(]| [-+*/=<>])"
)
_SIGNS = {"<=": r" \le ", ">=": r" \ge ", "!=": r" \ne ", "*": r" \cdot ", " | ": r" \mid "}
_INITIALS = re.compile(r"(?:\b[A-Z]\. ){2,}|^[A-Z]\. ")
_PROPER_NAME = re.compile(
    "Bhattacharyya|Cauchy|Conway|Delsarte|Elias|Euclid|Euler|Fermat|Frobenius|Gauss|Gilbert|Golay|"
    "Goppa|Griesmer|Hadamard|Hamming|Johnson|Krawtchouk|Lagrange|Lloyd|Pascal|Plotkin|Reed|Shannon|"
    "Singleton|Slepian|Tanner|Vandermonde|Vasil|Zech"
)
_WORDS = ("a", "A", "I")


def _is_formula(tokens: list[str]) -> bool:
    """Whether the tokens are balanced, and neither begin nor end like a sentence's punctuation."""
    depth = 0
    for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        depth += (token in "([") - (token in ")]")
        joins = token == " " and not (before in _SIGNS or after in _SIGNS or before == ",")
        if depth < 0 or joins or (token == "," and not depth):
            return False
    first, last = tokens[0][0], tokens[-1][-1]
    return not depth and (first.isalnum() or first in "([") and (last.isalnum() or last in ")]")


def _tex(written: str) -> str:
    written = re.sub(_FIELD, r"\\mathbb{F}_{\1}", written)
    written = re.sub(rf"(?<![A-Za-z])({_GREEK})(?![A-Za-z])", r"\\\1 ", written)
    written = re.sub(r"(?<=[A-Za-z])(\d)", r"_\1", written)
    written = re.sub(r"([\^_])(?:\(([^()]*)\)|(-?\d+))", r"\1{\2\3}", written)
    return re.sub("|".join(map(re.escape, _SIGNS)), lambda sign: _SIGNS[sign[0]], written)


def typeset(text: str) -> Text:
    """
    >>> typeset("A code of rate R has q^(n - 1) words")
    ['A code of rate ', Math(tex='R'), ' has ', Math(tex='q^{n - 1}'), ' words']
    """
    text = re.sub(r" x (?=(?:\w|\([^()]*\)) matri)", " × ", text)
    parts: Text = re.sub(rf"({_PROPER_NAME.pattern})-(?=[A-Z])", r"\1–", text)
    for read in (marked_up, with_code, _terms, _formulas):
        parts = [read(part) if isinstance(part, str) else part for part in inlines(parts)]
    return inlines(parts)


def _terms(text: str) -> list[Text]:
    """A term such as `ball(q, n, r)` takes its notation."""
    parts: list[Text] = []
    for index, part in enumerate(_TERM.split(text.replace(" . ", " * "))):
        has_notation = index % 2 and any(each.latex for each in meanings(part.partition("(")[0]))
        tex = text_phrase(part).tex if has_notation else r"\texttt"
        parts.append(part if r"\texttt" in tex else Math(tex))
    return parts if any(isinstance(part, Math) for part in parts) else ["".join(map(str, parts))]


def title_text(text: str | None, in_library: bool) -> Text:
    return (typeset if in_library else marked_up)(text or "")


def running_on(text: str) -> str:
    """One of our titles or descriptions, as it stands in the middle of a sentence.

    >>> [running_on(each) for each in ("A code is small.", "Hamming bound", "A is square", "MDS")]
    ['a code is small', 'Hamming bound', 'A is square', 'MDS']
    """
    text = text.removesuffix(".")
    is_word = re.match(r"A (?!is\b|has\b|and\b|[=<>+*-])|[A-Z][a-z]+(?![\w(^])", text)
    return text[0].lower() + text[1:] if is_word and not _PROPER_NAME.match(text) else text


def _formulas(text: str) -> list[Text]:
    parts: list[Text] = []
    done = position = 0
    initials = {i for run in _INITIALS.finditer(text) for i in range(*run.span())}
    while position < len(text):
        tokens: list[str] = []
        end = position
        while not text[position - 1 : position].isalnum() and (found := _TOKEN.match(text, end)):
            tokens.append(found[0])
            end = found.end()
        while tokens and not _is_formula(tokens):
            tokens.pop()
        written = "".join(tokens)
        plain = (
            position in initials
            or written in _WORDS
            or re.fullmatch(r"[\d.]*|\d+-\d+|\d[\d.]*-\d[\d.]*|\(\w+\)|\w-\w", written)
        )
        math = None if plain else formula(_tex(written).strip())
        if math and not text[position + len(written) :][:1].isalnum():
            parts += [text[done:position], math]
            done = position + len(written)
        position += len(written) or 1
    return [*parts, text[done:]]
