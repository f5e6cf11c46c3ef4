"""A value with no words round it, however it is wrapped over lines."""

from __future__ import annotations

import re
from contextlib import suppress

from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.formats.notation.matrix_text import read_word
from codelemma._core.objects.formats.notation.symbols import read_element
from codelemma.grading.answers.answer_kinds import AnswerKind, KindName
from codelemma.grading.answers.cleaning import trimmed
from codelemma.grading.answers.compounds import read_value
from codelemma.grading.answers.pieces import Option
from codelemma.grading.answers.scalars import Unacceptable
from codelemma.grading.answers.sentences.quantities import Asked

_WORDS_IN_LINES = re.compile(r"\d{3,} \d{3,} \d{3,}|000+ \d*1")
_REMARK = re.compile(
    r"(?!(?i:alpha|omega|inf))[^\W\d_]{2,}(?:[ ,']+[^\W\d_]+)+.*|[^\W\d_]{3,}[.!:]"
)


def read_bare(
    kind: AnswerKind, alphabet: Alphabet, asked: Asked, text: str, label: str
) -> list[Option]:
    """`label` has the words and names before the value, which may call it a basis."""
    if re.search(r"\b(?:spann?\w*|generat\w+|row space|combinations)\b", label):
        label = "basis"
    if kind.name == KindName.FACTORISATION:  # where a line end may also part two factors
        text = re.sub(r"\s*\n\s*(?=[-+*])|(?<=[-+*])\s*\n\s*", " ", text)
    if kind.name == KindName.WORD:
        text = text.removesuffix(f"_{alphabet.order}")
    if _is_two_values(kind, text):
        raise InputError(f"{shown(text)} may be two answers.")
    if kind.name == KindName.WORD and re.search(r"\d\d ?[-+] ?\(?\d|\) ?[-+] ?\(", text):
        return [_sum_of_words(text, alphabet)]
    try:
        options = read_value(kind, text, alphabet, label)
    except (Unacceptable, LimitExceeded):
        raise
    except InputError:
        lists_words = kind.name == KindName.CODE and _WORDS_IN_LINES.match(text)
        if lists_words or re.search(r"[,;{<]|\(.*\(|\[.*\[|^\(", text, re.DOTALL):
            with suppress(InputError):
                return read_value(kind, re.sub(r"\s*\n\s*", " ", text), alphabet, label)
        raise
    return _with_other_conventions(kind, alphabet, asked, text, label, options)


def _with_other_conventions(
    kind: AnswerKind, alphabet: Alphabet, asked: Asked, text: str, label: str, options: list[Option]
) -> list[Option]:
    """What the same text means in other books, or where the question allows a basis."""
    value = options[0].value
    if isinstance(value, Matrix) and value.height != value.width:
        is_usual = value.height > value.width or asked.words & {"check", "parity-check"}
        return [*options, *[Option(value.transpose, "it is transposed")] * bool(is_usual)]
    if kind.name == KindName.ELEMENT and text.isdecimal():
        with suppress(InputError):
            return [*options, Option(read_element(f"a^{text}", alphabet), f"it means a^{text}")]
    is_a_check = re.search(r"\bH\b|check", label)
    if kind.name == KindName.CODE and (is_a_check or asked.words & {"basis", "generator"}):
        with suppress(InputError):
            (spanned,) = read_value(kind, text, alphabet, "basis")
            if is_a_check:
                return [*options, Option(spanned.value, "the rows are meant to span the code")]
            if _is_a_basis(spanned, options[0]):
                return [spanned, *options]
    return options


def _is_two_values(kind: AnswerKind, text: str) -> bool:
    """`3-4` is no subtraction, and `101, 110` is not one word."""
    if kind.name == KindName.WORD:
        return bool(re.fullmatch(r"\d{3,}(?:[,;] ?\d{3,})+", text))
    ends = re.fullmatch(r"(\d{1,9}) ?- ?(\d{1,9})", text)
    return bool(ends and int(ends[1]) < int(ends[2]))


def _is_a_basis(spanned: Option, listed: Option) -> bool:
    code, words = spanned.value, listed.value
    return isinstance(code, LinearCode) and isinstance(words, Code) and code.dimension == words.size


def _sum_of_words(text: str, alphabet: Alphabet) -> Option:
    first, *rest = re.split(r"(?<=[\d)]) ?([-+]) ?(?=[\d(])", text)
    total = read_word(first, alphabet)
    for sign, piece in zip(rest[::2], rest[1::2], strict=True):
        word = read_word(piece, alphabet)
        total = total + word if sign == "+" else total - word
    return Option(total, "the sum counts as worked out")


def read_bare_table(kind: AnswerKind, text: str, alphabet: Alphabet) -> tuple[list[Option], str]:
    """A table has its own uses for `=`, `:` and headings, so only sentences are passed over."""
    text = re.sub(r"^[^\W\d]\w*\s*=\s*(?=[\[(\n])", "", text)
    try:
        return read_value(kind, text, alphabet), ""
    except LimitExceeded:
        raise
    except InputError:
        lines = text.split("\n")
        rows = [index for index, line in enumerate(lines) if not _REMARK.fullmatch(line.strip())]
        kept = lines[rows[0] : rows[-1] + 1] if rows else lines
        if kept == lines or re.search(r"(?i)\b(?:or|maybe|wrong|ignore|instead|except)\b", text):
            raise
        return read_value(
            kind, trimmed("\n".join(kept)), alphabet
        ), "Some words beside the table were passed over."
