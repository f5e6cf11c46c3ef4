"""An answer as clauses, each with its part in the argument: a reason, a conclusion, and so on."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise

from codelemma.grading.answers.sentences.lexemes import Notation, Token
from codelemma.grading.answers.sentences.tokens import tokens


class Role(Enum):
    PLAIN = auto()
    REASON = auto()  # also a check, a remark in brackets, or the question copied out
    CONCLUSION = auto()
    CONTRAST = auto()
    ALTERNATIVE = auto()  # another answer, or the last one in other words


@dataclass
class Chain:
    """Pieces of mathematics, as in `t = 224/2 = 112`. A sign stands before each but the first."""

    members: list[str]
    signs: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        signs = ("", *(f" {sign} " for sign in self.signs))
        return "".join(sign + member for sign, member in zip(signs, self.members, strict=True))


@dataclass
class Clause:
    """Its words are in lower case. `opener` began it, and is `?` if the question is copied out."""

    role: Role
    opener: str = ""
    pieces: list[str | Chain] = field(default_factory=list)
    is_question: bool = False

    @property
    def words(self) -> str:
        return " ".join(piece for piece in self.pieces if isinstance(piece, str))


def _openers(role: Role, words: str) -> dict[str, Role]:
    return dict.fromkeys(words.split(", "), role)


_OPENERS = {
    **_openers(Role.REASON, "because, since, where, whereas, while, although, though, using"),
    **_openers(Role.REASON, "due, cause, cuz, bc, coz, e.g., eg, note, recall, indeed, whose"),
    **_openers(Role.CONCLUSION, "so, hence, thus, therefore, consequently, finally, overall"),
    **_openers(Role.CONTRAST, "but, however, yet"),
    **_openers(Role.ALTERNATIVE, "or, otherwise, alternatively, equivalently, i.e., ie, namely"),
}
# These open a clause only at its start.
_FIRST_WORDS = {
    **_openers(Role.REASON, "check, checking, verify, verification, proof, reason, working"),
    **_openers(Role.REASON, "given, ps, nb, explanation, justification, sanity, as"),
    **_openers(Role.CONCLUSION, "then, giving, conclusion"),
}
# And these only after a comma, or straight after the mathematics that they explain.
_AFTER_A_VALUE = frozenset({"as", "with", "by", "from", "which", "when", "via", "after", "for"})
_SUBORDINATING = frozenset({"since", "as", "because", "using", "given", "although", "while", "due"})
_MIDWAY = frozenset({"thus", "therefore", "hence", "then"})
_ASKS = re.compile(
    r"find|compute|determine|calculate|give|list|state|what|which|how|is|are|does|do"
)
_MOST_ASIDES = 5


def clauses(text: str, notation: Notation) -> list[Clause]:
    """
    >>> from codelemma.grading.answers.sentences.lexemes import Shape
    >>> found = clauses("d = 4 because n - k = 3", Notation(Shape.NUMBER))
    >>> [(each.role.name, str(each.pieces[0])) for each in found]
    [('PLAIN', 'd = 4'), ('REASON', 'n - k = 3')]
    """
    return _Cutter(notation, 0).cut(text)


class _Cutter:
    def __init__(self, notation: Notation, depth: int) -> None:
        self.notation, self.depth = notation, depth
        self.done: list[Clause] = []
        self.asides: list[Clause] = []
        self.clause = Clause(Role.PLAIN)
        self.sign = ""
        self.sentence_start = 0

    def cut(self, text: str) -> list[Clause]:
        found = tokens(text, self.notation)
        for token, following in pairwise([*found, Token("stop", "")]):
            self.take(token, following)
        self.begin(Role.PLAIN)
        return self.done

    def begin(self, role: Role, opener: str = "") -> None:
        if self.sign:
            self.clause.pieces.append(self.sign)
        is_left_open = self.clause.opener == "or" and opener == "so"
        if self.clause.pieces or is_left_open or (self.clause.is_question and self.done):
            self.done.append(self.clause)
        elif self.clause.opener and opener in ("", ",", "and", "then"):
            role, opener = self.clause.role, self.clause.opener  # as in `So, d = 3`
        self.done += self.asides
        self.clause, self.asides, self.sign = Clause(role, opener), [], ""

    @property
    def last(self) -> str | Chain | None:
        return self.clause.pieces[-1] if self.clause.pieces else None

    def take(self, token: Token, following: Token) -> None:
        text = token.text
        match token.kind:
            case "maths":
                self.mathematics(text)
            case "word":
                self.word(text.lower(), following)
            case "relation":
                self.sign = text
            case "colon":
                self.colon()
            case "aside":
                self.aside(text)
            case "arrow":
                if isinstance(self.last, Chain) and not self.last.signs:
                    self.clause.role = Role.REASON
                self.begin(Role.CONCLUSION, "->")
            case "comma" if text == ",":
                self.comma(following)
            case _:
                self.end_sentence(text)

    def comma(self, following: Token) -> None:
        """A reason that opens a sentence ends at its comma, as in `Since k = 4, M = 16`."""
        role, sentence = self.clause.role, [*self.done[self.sentence_start :], self.clause]
        is_opening = all(each.role is Role.REASON for each in sentence)
        ends = is_opening and sentence[0].opener in _SUBORDINATING and following.text != "and"
        goes_on = role is Role.CONCLUSION or (role is Role.REASON and not ends)
        self.begin(role if goes_on else Role.PLAIN, ",")

    def end_sentence(self, mark: str) -> None:
        first = self.clause.pieces[0] if self.clause.pieces else None
        is_copied = isinstance(first, str) and _ASKS.fullmatch(first) and not self.clause.opener
        is_heading = mark == "?" and not self.done and len(self.clause.pieces) > 2
        has_figures = any(re.search(r"\d", str(piece)) for piece in self.clause.pieces)
        if (is_copied and mark[0] in ".?") or (is_heading and not has_figures):
            self.clause.role, self.clause.opener = Role.REASON, "?"
        elif "?" in mark:
            self.clause.is_question = True
        self.begin(Role.PLAIN)
        self.sentence_start = len(self.done)

    def mathematics(self, text: str) -> None:
        if self.sign and isinstance(self.last, Chain):
            self.last.members.append(text)
            self.last.signs.append(self.sign)
        else:
            self.clause.pieces += [*filter(None, [self.sign]), Chain([text])]
        self.sign = ""

    def word(self, word: str, following: Token) -> None:
        pieces, role = self.clause.pieces, self.clause.role
        if word in _MIDWAY and self.last in ("is", "are", "be", "we", "has", "equals", "it"):
            return  # as in `the distance is therefore 3`
        if word in _OPENERS:
            self.begin(_OPENERS[word], word)
        elif word in ("and", "then") and pieces:
            self.begin(role if role is not Role.ALTERNATIVE else Role.PLAIN, word)
        elif (
            word in _FIRST_WORDS
            and not pieces
            and following.text not in ("matrix", "polynomial", "by")
        ):
            self.begin(_FIRST_WORDS[word], word)
        elif word in _AFTER_A_VALUE and self.explains(word):
            self.begin(Role.REASON, word)
        else:
            pieces += [*filter(None, [self.sign]), word]
            self.sign = ""

    def explains(self, word: str) -> bool:
        """`3 by Singleton` gives a reason, but `decode 110 as 111` and `3 by 5 matrix` do not."""
        pieces = self.clause.pieces
        if not pieces:
            return self.clause.opener == "," and word != "for"
        if not isinstance(last := pieces[-1], Chain):
            is_unit = len(pieces) > 1 and isinstance(pieces[-2], Chain)
            return word == "as" and is_unit and not re.match("factor|split|decod", last)
        if last.signs or len(pieces) == 1:
            return bool(last.signs or re.search(r"\d", last.members[0]))
        return pieces[-2] in ("is", "are", "get", "be") and word != "for"

    def colon(self) -> None:
        last = self.last
        if not isinstance(last, Chain):
            self.clause.pieces += [":"] * bool(last)
        elif not last.signs and self.clause.pieces[1:] and "is" not in self.clause.pieces:
            self.clause.pieces.append(":")
        elif not last.signs and re.match(r"\|?[^\W\d]", last.members[0]):
            self.sign = "="
        else:
            self.begin(Role.PLAIN, ":")

    def aside(self, text: str) -> None:
        if self.depth >= _MOST_ASIDES:
            self.mathematics(f"({text})")
            return
        found = _Cutter(self.notation, self.depth + 1).cut(text)
        if not self.done and not self.clause.pieces:
            self.done += found  # the brackets hold the answer itself
            return
        for clause in found:
            is_value = not clause.words.strip("=≈") and clause is found[0]
            if clause.role is Role.PLAIN:
                is_named = any(isinstance(p, Chain) and p.signs for p in clause.pieces)
                clause.role = Role.ALTERNATIVE if is_value and not is_named else Role.REASON
                clause.opener = clause.opener or "("
        self.asides += found or [Clause(Role.REASON, is_question="?" in text)]
