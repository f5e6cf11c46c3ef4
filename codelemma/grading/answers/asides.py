"""Finding the value among the words that a student puts round it: `d = 3`, `It is 3, since ...`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from codelemma._core.objects.base.text import plain
from codelemma._core.objects.formats.notation.latex import without_latex

LEFT_OUT = "Some words beside the value were passed over."

# Words that can change what the value beside them means, so that they are never passed over.
_HEDGE = re.compile(
    r"\b(?:or|not|no|never|cannot|either|maybe|perhaps|least|most|less|more|greater|smaller"
    r"|larger|bigger|fewer|between|except|instead|actually|ignore|wrong|oops|correction|half"
    r"|twice|minus|plus|times|transposed?|unless|if|but)\b|n't\b",
    re.IGNORECASE,
)
_RULE = re.compile(r"\s*(?:[-=_*~]{3,}|--|```\w*)\s*")
_PROSE = re.compile(r"[^\W\d_]{2,}(?:[ ,']+[^\W\d_]{2,})+|[^\W\d_]{3,}")
_REASON = re.compile(
    r"(?<![\s,;.(-])[\s,;.(-]+(?:because|since|as|by|from|using|which|where|over|mod|modulo|in)\b.*"
    r"|(?<!\s)\s+\(\s*(?:I |[^\W\d_]{3})[^()]*\)[\s.]*$",
    re.IGNORECASE | re.DOTALL,
)
_UNIT = re.compile(
    r"(?<=\d)\s+(?:errors?|erasures?|(?:code ?)?words?|bits?|symbols?|elements?|cosets?|codes?"
    r"|vectors?|rows?|columns?|positions?)$",
    re.IGNORECASE,
)
_LINK = re.compile(
    r":=|(?<![<>!=])==?(?![=>])|[-=]+>|[→↦⇒:]"
    r"|≈|\b(?:it's|is|are|equals|gives|decodes to|we get|answer|positions?)\b:?",
    re.IGNORECASE,
)
_SPELLINGS = str.maketrans("⟨⟩⎡⎢⎣⎛⎜⎝⎤⎥⎦⎞⎟⎠", "<>[[[[[[]]]]]]", "`") | {
    ord(each): unicodedata.normalize("NFKC", each).replace("⁄", "/").join("()")
    for each in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞"
}
# What `codelemma eval` prints is a value too.
_LITERAL = re.compile(
    r'\b(word|matrix|code|polynomial|element)\((?:"([^"]*)"|([\d\[\], ]+)),\s*\d+\)'
)
_LABEL_BESIDE_ROWS = re.compile(r"((?:[\d\[\]()|, \t]+\n)+)[ \t]*([A-Z] ?=)([\d\[\]()|,\s]+)")
_MOST_LABELS = 100
_LABEL = r"(?<![^\s,;(\[{])([^\W\d][\w']*)(?:\([\w ,]*\))?[ \t]*(?::=|=(?!=)|:)"


@dataclass(frozen=True, slots=True)
class Candidate:
    """Text that may be the value. `before` has what it was said to equal, such as `2^4`."""

    text: str
    before: tuple[str, ...] = ()
    doubt: str = ""


def cleaned(text: str) -> str:
    """Plain text, without markup, comments, rules or a closing full stop."""
    lines = [re.sub(r"(?:^|\s)(?:#|//) .*", "", line) for line in plain(text).split("\n")]
    text = "\n".join(line for line in lines if not _RULE.fullmatch(line))
    text = re.sub(r"\\langle\b", "<", re.sub(r"\\rangle\b", ">", text)).replace("\\%", "%")
    text = re.sub(r"(?<![\w)])\*\*([^*\n]+)\*\*(?![\w(])", r"\1", text)
    text = text.replace("{,}", ",").replace("\\approx", "≈").translate(_SPELLINGS)
    text = _LITERAL.sub(_bare_literal, without_latex(text)).strip()
    text = re.sub(r"\n[ \t\n]*\n", "\n\n", re.sub(r"  +", " ", text))
    if beside := _LABEL_BESIDE_ROWS.fullmatch(text):
        text = f"{beside[2]}\n{beside[1]}{beside[3]}"
    while wrapped := re.fullmatch(r"(\*\*|__|\"|')([^\"']*)\1\.?", text):
        text = wrapped[2].strip()
    return trimmed(text)


def _bare_literal(found: re.Match[str]) -> str:
    if found[1] == "code":
        return f"{{{found[2] or found[3].strip()[1:-1]}}}"
    return found[0] if found[1] == "polynomial" and found[3] else found[2] or found[3]


def trimmed(text: str) -> str:
    text = re.sub(r"(?:(?<=\s)and)?$", "", text.strip()).strip(" \t\n,;")
    is_gap_zero = re.search(r"(?:^|[\s.])\.\s.*\.$|\s\.\s", text, re.DOTALL)
    return text if is_gap_zero or text.endswith("..") else text.removesuffix(".").rstrip()


def split_outside_brackets(text: str, separators: str) -> list[str]:
    """
    >>> split_outside_brackets("(1, 0), (0, 1)", ",")
    ['(1, 0)', ' (0, 1)']
    """
    pieces, depth, start = [], 0, 0
    for index, character in enumerate(text):
        depth += (character in "([{") - (character in ")]}")
        if depth == 0 and character in separators:
            pieces.append(text[start:index])
            start = index + 1
    return [*pieces, text[start:]]


def unbracketed(text: str) -> str:
    """The text without a pair of brackets that holds all of it."""
    text = text.strip()
    if text[:1] + text[-1:] not in ("()", "[]", "{}"):
        return text
    depth = 0
    for character in text[:-1]:
        depth += (character in "([{") - (character in ")]}")
        if depth == 0:
            return text
    return text[1:-1].strip()


def phrases(text: str) -> Iterator[Candidate]:
    """What may be the value in cleaned text, the most literal reading first."""
    for shorter, doubt in _without_prose(text):
        shorter = _UNIT.sub("", shorter)
        *before, last = (part.strip() for part in _LINK.split(shorter))
        if not before:
            yield Candidate(shorter, (), doubt)
        elif last and all(map(_is_harmless, before)):
            if re.search("[-=]>|[→↦⇒]", shorter):
                yield Candidate(last, (), doubt or "Only what follows the arrow was read.")
                continue
            if _is_rounding(last, before[-1]):
                *before, last = before
            yield Candidate(last, tuple(filter(None, before)), doubt)
            if before and re.match(r"[\[({]*-?\d", before[-1]) and re.search(r"[^\W\d]", last):
                yield Candidate(before[-1], tuple(before[:-1]), LEFT_OUT)  # as in `7 = 2t + 1`


def _is_rounding(decimal: str, fraction: str) -> bool:
    found = re.fullmatch(r"\d{0,9}\.(\d{1,20})(?:\.\.\.)?", decimal)
    if not (found and re.fullmatch(r"\d{1,30}/[1-9]\d{0,30}", fraction)):
        return False
    return bool(abs(Fraction(decimal.rstrip(".")) - Fraction(fraction)) * 10 ** len(found[1]) < 1)


def _without_prose(text: str) -> Iterator[tuple[str, str]]:
    yield text, ""
    lines = text.split("\n")
    kept = [line for line in lines if not _is_remark(line)]
    if kept and kept != lines:
        text = trimmed("\n".join(kept))
        yield text, LEFT_OUT
    reason = _REASON.search(text)
    if reason and reason.start() and not re.search(r"(?i)\b(?:or|maybe|actually)\b", reason[0]):
        yield trimmed(text[: reason.start()]), LEFT_OUT


def _is_remark(line: str) -> bool:
    line = line.strip()
    starts_in_words = _PROSE.match(line) and not re.match(r"(?i)(?:alpha|omega|span|inf)", line)
    return bool(starts_in_words) and not _may_matter(line)


def _may_matter(words: str) -> bool:
    return bool(re.search(r"\d", words) or _HEDGE.search(words))


def _is_harmless(lead: str) -> bool:
    """Whether what stands before an `=` is a name or working, and not another answer."""
    if _HEDGE.search(lead) or re.search(r"[<>!]", lead):
        return False
    *earlier, _ = split_outside_brackets(re.sub(r"\b(?:and|so)\b", ",", lead), ",;\n")
    return not any(re.search(r"(?<![^\W\d])(?<!_)\d", piece) for piece in earlier)


def labelled_parts(text: str, names: Sequence[str]) -> dict[str, str] | None:
    """The parts of `n = 7, k = 4`, if no name is used twice and nothing is hedged."""
    found = islice(re.finditer(_LABEL, text), _MOST_LABELS + 1)
    labels = [label for label in found if _starts_a_part(text, label, names)]
    if not 0 < len(labels) <= _MOST_LABELS or _may_matter(text[: labels[0].start()]):
        return None
    by_case = {name.casefold(): name for name in names}
    parts: dict[str, str] = {}
    for label, end in zip(labels, [*(each.start() for each in labels[1:]), len(text)], strict=True):
        name = label[1] if label[1] in names else by_case.get(label[1].casefold(), label[1])
        value = trimmed(text[label.end() : end])
        if parts.setdefault(name, value) != value:
            return None
    return parts


def _starts_a_part(text: str, label: re.Match[str], names: Sequence[str]) -> bool:
    before = text[: label.start()]
    if sum(map(before.count, "([{")) > sum(map(before.count, ")]}")):
        return False
    if re.search(r"[-+*/^=]\s*$", before):
        return False  # part of some working, or the `G` of `C = G = ...`
    return label[1] in names or bool(re.search(r"(?:^|[,;\n]|\band)\s*$", before))
