"""Where a piece of mathematics ends. It may run on over commas and line ends."""

from __future__ import annotations

import re
from itertools import groupby

from codelemma.grading.answers.sentences.lexemes import OPERATORS, Notation, Shape, Token, lexemes

_END = Token("stop", "")
_UNFINISHED = re.compile(
    r"(?i)is|are|be|by|of|to|the|an?|get|gives|as|so|hence|thus|not|or|has|have|since|because"
    r"|words|rows|basis|matrix|answer"
)
_GLUED = re.compile(r"(?s)((?=.*\d).*[\w)\]}]) ([^\W\d][\w']*)")
_LONGEST_COLUMN = 1_000  # characters
_COLUMN = re.compile(r"(?:[\[(]?\w[\])]?\s+)+[\[(]?\w[\])]?")


def tokens(text: str, notation: Notation) -> list[Token]:
    """
    >>> [each.text for each in tokens("so T = 3, 6,\\n9 (by hand)", Notation(Shape.SEVERAL))]
    ['so', 'T', '=', '3, 6,\\n9', 'by hand']
    """
    return _joined(_unglued(_runs(list(lexemes(text, notation)))), notation.shape)


def _runs(found: list[Token]) -> list[Token]:
    """Each run of mathematics as one token, without the spaces round it."""
    runs: list[Token] = []
    gap = ""
    for token, following in zip(found, [*found[1:], _END], strict=False):
        if token.kind == "space":
            gap = " "
            continue
        run = runs[-1].text if runs and runs[-1].kind == "maths" else ""
        is_tight_comma = token.kind == "comma" and following.text[:1].isdigit()
        is_gap_zero = token.text == "." and gap and re.fullmatch(r"[\d.]( [\d.])+", run)
        if run and (token.kind == "maths" or is_tight_comma or is_gap_zero):
            runs[-1] = Token("maths", run + gap + token.text)
        else:
            runs.append(token)
        gap = ""
    return runs


def _unglued(found: list[Token]) -> list[Token]:
    """Between the two signs of `n = 7 k = 4`, one statement ends and another begins."""
    parted = []
    for before, token, after in zip([_END, *found], found, [*found[1:], _END], strict=False):
        is_between = before.kind == after.kind == "relation" and token.kind == "maths"
        if is_between and (glued := _GLUED.fullmatch(token.text)):
            parted += [Token("maths", glued[1]), Token("comma", ","), Token("maths", glued[2])]
        else:
            parted.append(token)
    return parted


def _is_gap(token: Token) -> bool:
    return token.kind in ("comma", "line") or token.text in ("and", "&")


def _joined(found: list[Token], shape: Shape) -> list[Token]:
    """Join the pieces of one value, and drop the line ends that fall within a sentence."""
    joined: list[Token] = []
    gap: list[Token] = []
    for is_gap, group in groupby(found, _is_gap):
        if is_gap:
            gap = list(group)
            continue
        right, *rest = group
        left = joined[-1] if joined else _END
        between = "".join(each.text if each.kind in ("line", "comma") else "," for each in gap)
        after = rest[0] if rest else _END
        if left.kind == right.kind == "maths" and _continues(left, between, right, after, shape):
            between = between if "\n" in between else f"{between[0]} "
            joined[-1] = Token("maths", left.text + between + right.text)
        else:
            joined += [right] if not joined or _is_wrapped(left, between, right) else [*gap, right]
        joined += rest
    return joined


def _is_wrapped(left: Token, between: str, right: Token) -> bool:
    """Whether a line ends in the middle of a sentence."""
    if not between.isspace():
        return False
    if left.kind in ("relation", "colon", "arrow") or right.kind in ("relation", "arrow"):
        return True
    is_midway = right.kind == "word" and right.text.islower() and between.count("\n") == 1
    return left.kind == "word" and (is_midway or bool(_UNFINISHED.fullmatch(left.text)))


def _continues(first: Token, between: str, second: Token, after: Token, shape: Shape) -> bool:
    """Whether two runs of mathematics, with only commas and line ends between, are one value."""
    left, right = first.text, second.text
    if between.isspace() and (left[-1] in OPERATORS or re.match(r"[+*/]|- ?[^\W\d]|- \d", right)):
        return True
    opens_statement = after.kind in ("relation", "colon", "arrow") or after.text in ("is", "has")
    is_product = left[-1] + right[0] == ")(" and not opens_statement
    if shape is Shape.SEVERAL:
        return _is_next_item(left, between, right, opens_statement, after.kind == "word")
    if (
        shape is Shape.SINGLE
        and len(left) < _LONGEST_COLUMN
        and _COLUMN.fullmatch(left + between + right)
    ):
        return not opens_statement
    if between.isspace():
        return shape is Shape.PRODUCT and is_product
    return not opens_statement and after.kind != "word" and "\n" not in between


def _is_next_item(left: str, between: str, right: str, opens: bool, word_follows: bool) -> bool:
    is_name = re.fullmatch(r"[A-Z][\w']*", left) or re.match(r"[A-Z]", right)
    if is_name or (left[-1] in "}>" and right[0] not in "{<"):
        return False
    if not between.isspace():  # `3, 6, 24 = 9` is one list, but `3, 6, t = 9` is not
        return not (opens and (re.match(r"\D*[^\W\d]", right) or "\n" in between))
    if between.count("\n") > 1 and "\n" in left and "\n\n" not in left:
        return False  # an empty line parts two blocks of rows
    above, row = (re.sub(r"\w", "0", each).strip() for each in (left.rpartition("\n")[2], right))
    return above == row or not (opens or (word_follows and left[-1] + right[0] != ")("))
