"""The clauses that assert something, the reasons for them, and the words between them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.diagnostics import (
    invalid,
)
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.assertions import (
    ANONYMOUS,
    assertion,
    condition,
    predicate,
    where_any,
)
from codelemma._core.checkers.syntax.sentences.citations import citation, citations, label_of
from codelemma._core.checkers.syntax.sentences.fragments import compared, fragment, value
from codelemma._core.checkers.syntax.sentences.moves import (
    Absurdity,
    Announcement,
    Conclusion,
    Direction,
    Ending,
    Hypothesis,
    Introduction,
    Join,
    Mood,
    Move,
    Named,
    Phrase,
    Qed,
    Supposition,
    Turn,
    Way,
    all_of,
    applied,
)
from codelemma._core.checkers.syntax.sentences.word_cursor import WordCursor
from codelemma._core.checkers.syntax.tree import Expr, Have, Link, Reason

_ARITHMETIC = (tree.SIDE_BY_SIDE, *"+-*/^")
_KEYWORD_STEP = re.compile(r"(?:have|obtain|qed)\b")
NAME = r"[^\W\d_]\S*"


@dataclass
class Clauses:
    """One sentence. `pending` are the reasons that wait for their clause, as in `By R, F`.

    `is_open` says that a word such as `so` has promised another clause. Otherwise `by` and
    `since` look back, to the last move. A method for a form says whether the form was found.
    """

    cursor: WordCursor
    previous: list[Move]
    moves: list[Move] = field(default_factory=list)
    pending: tuple[Reason, ...] = ()
    label: str | None = None
    is_open: bool = True
    start: int = 0

    def _add(self, move: Move) -> bool:
        if self.pending and isinstance(move, Have | Introduction | Ending):
            move, self.pending = _with_reasons(move, self.pending), ()
        if isinstance(move, Direction) and self.moves and isinstance(self.moves[-1], Direction):
            return True  # (⇐) Conversely
        self.moves.append(replace(move, **self.cursor.where(self.start)))
        self.is_open = isinstance(move, Direction | Turn | Join | Supposition | Hypothesis)
        return True

    def _state(self, formula: Expr, label: str | None = None) -> bool:
        return self._add(Have(label, (Link(formula, (), **self.cursor.where(self.start)),)))

    def _number(self) -> None:
        cursor, start = self.cursor, self.cursor.at
        listed = r"(?:step )?\d+ [.):](?= \S+ )" if cursor.word.starts_line else "$^"
        if cursor.take(
            rf"{wording.STEP_NUMBER}(?! {wording.OPERATOR} | {wording.GIVES} )|{listed}"
        ):
            self.label = label_of(cursor.text(start, cursor.at).lower().strip("step :"))

    def _trailing_number(self) -> bool:
        cursor = self.cursor
        if self.is_open or not cursor.take(wording.STEP_NUMBER):
            return False
        self._name_last(label_of(cursor.text(self.start, cursor.at)))
        return True

    def _name_last(self, label: str) -> None:
        for at, move in reversed(list(enumerate(self.moves))):
            if isinstance(move, Have | Introduction | Supposition | Announcement):
                self.moves[at] = replace(move, label=move.label or label)
                return

    def _link_word(self) -> bool:
        cursor = self.cursor
        if cursor.sees(rf"{wording.VARIABLE} being"):
            self._being()
            self.is_open = True
            return True
        if cursor.take(wording.WAS_ARBITRARY):
            return self._add(Direction(Way.GENERAL))
        if cursor.take(wording.METHOD):
            while not cursor.sees(wording.AFTER_METHOD) and not cursor.starts_sentence:
                cursor.at = cursor.after(cursor.at)
            self.is_open |= cursor.take(wording.GIVES)
            return True
        if cursor.take_phrase(wording.TURN):
            return bool(self.moves) or self._add(Turn())
        if not self.is_open and cursor.take(rf"(?:{wording.ADVERB}|too|as well)(?= [,.;]| by)"):
            return True
        if cursor.take_phrase(wording.ONWARD) or cursor.take_phrase(wording.FILLER):
            self.is_open = True
            return True
        return cursor.take(f"{wording.ANNOUNCE_CASES}|{wording.SUPPOSITION_FAILS}")

    def _looks_back(self) -> bool:
        """`This follows from`: what comes next is about the sentence before."""
        cites = self.cursor.take(wording.THIS_USES)
        if not (cites or self.cursor.take(f"{wording.THIS_IS_SINCE}|{wording.THIS_IS_BY}")):
            return False
        if not self.moves:
            self.moves, self.previous[:] = [*self.previous], []
        if self.moves and isinstance(last := self.moves[-1], Announcement):
            link = Link(last.formula, (), span=last.span, caret=last.caret)
            self.moves[-1] = Have(last.label, (link,), span=last.span, caret=last.caret)
        elif not self.moves or isinstance(self.moves[-1], Supposition | Direction):
            self._add(Conclusion())
        self.is_open = False
        return not cites or self._cites(citations(self.cursor))

    def _since(self) -> bool:
        cursor = self.cursor
        if not cursor.take(wording.SINCE):
            return False
        looks_back, pending, self.pending = not self.is_open, self.pending, ()
        later = [self.moves.pop()] if looks_back else []
        while True:
            while cursor.take_phrase(wording.FILLER):
                pass
            self._assertion()
            self.start = cursor.at
            if cursor.take(wording.BY):
                self._cites(citations(cursor, is_leading=not looks_back))
            if cursor.sees(rf"and (?:{wording.ONWARD}|{wording.BY}|we|{wording.DONE})"):
                break
            if not cursor.take(rf"and(?: {wording.SINCE})?"):
                break
            self.start = cursor.at
        self.moves += later
        self.pending, self.is_open = pending, not looks_back
        return True

    def _by(self) -> bool:
        cursor = self.cursor
        if not cursor.take(wording.BY):
            return False
        if cursor.sees(rf"(?:\S+ )(?:(?![,.] |[a-z]{{3,}} )\S+ )*?(?:{wording.RELATION}|∈)") and (
            self.is_open and cursor.sees(wording.VARIABLE + r"|\d+")
        ):
            self._assertion()
            self.is_open = True
        elif self.is_open:
            self.pending += citations(cursor, is_leading=True)
        elif not self._cites(reasons := citations(cursor)):
            self.pending += reasons
        if cursor.take(wording.GIVES + "|to (?:get|obtain|see)(?: that)?"):
            self.is_open = True
        return True

    def _cites(self, reasons: tuple[Reason, ...]) -> bool:
        """Give the reasons to the last move, if it takes any."""
        if not (self.moves and isinstance(self.moves[-1], Have | Introduction | Ending)):
            return bool(self.moves)
        before = self.cursor.words[self.start - 1]
        is_closing = before.starts_line and before.text == "contradiction"
        if is_closing or _KEYWORD_STEP.match(self.moves[-1].span.text):
            reasons = tuple(
                r if isinstance(r, Phrase) else Named(r.name, r.args, span=r.span, caret=r.caret)
                for r in reasons
            )
        self.moves[-1] = _with_reasons(self.moves[-1], reasons)
        return True

    def _result_gives(self) -> bool:
        """`The triangle inequality gives F`."""
        cursor = self.cursor
        subject = rf"the|{wording.KIND_OF_RESULT}|{wording.STEP_NUMBER}|[a-z'_-]{{4,}}(?= [a-z\d])"
        verb = rf"{wording.GIVES}|give|imply|yield|show"
        if not (cursor.sees(subject) and cursor.sees(rf"(?:(?!\. )\S+ ){{1,14}}?(?:{verb})")):
            return False
        reasons = citations(cursor, is_leading=True)
        if not cursor.take(verb):
            cursor.at = self.start
            return False
        self.pending, self.is_open = self.pending + reasons, True
        return True

    def _have(self) -> bool:
        if not self.cursor.take("have"):
            return False
        label = self._label()
        self._assertion(label, names_witnesses=False)
        return True

    def _label(self, follower: str = "") -> str | None:
        cursor = self.cursor
        label = cursor.word.text
        return label if cursor.take(rf"{NAME} :{follower}") else None

    def _assertion(self, label: str | None = None, names_witnesses: bool = True) -> None:
        cursor = self.cursor
        first, is_symbolic = cursor.at, cursor.sees(r"any \(")
        formula = assertion(cursor)
        is_value = isinstance(formula, tree.Apply) and formula.name in _ARITHMETIC
        if names_witnesses and (is_value or not isinstance(formula, tree.Apply | tree.Over)):
            cursor.at = first
            raise cursor.expected("a sentence")
        if declared := where_any(cursor):
            formula = declared.over("all", formula)
        match formula:
            case tree.Over("any", _, (one, *_)) if (
                one.name != ANONYMOUS and names_witnesses and not is_symbolic
            ):
                self._add(witnesses_of(formula))
            case tree.Apply("implies", (_, tree.Apply("implies"))) if names_witnesses:
                self._implications(formula)
            case _:
                self._state(formula, label)

    def _implications(self, formula: Expr) -> None:
        """`F ⇒ G ⇒ H` is a chain, unless it has brackets."""
        match formula:
            case tree.Apply("implies", (left, tree.Apply("implies", (middle, _)) as rest)) if (
                not rest.is_bracketed
            ):
                self._state(applied("implies", left, middle))
                self._implications(rest)
            case _:
                self._state(formula)

    def _further_equivalence(self) -> bool:
        last = self.moves[-1] if self.moves else self.previous[-1] if self.previous else None
        if not (isinstance(last, Have) and self.cursor.take(wording.IFF_SIGN)):
            return False
        left = last.links[-1].formula
        if isinstance(left, tree.Apply) and left.name == "iff":
            left = left.args[1]
        elif not self.moves:
            raise invalid(
                "Only an equivalence can go on in this way.", self.cursor.span(self.start)
            )
        return self._state(applied("iff", left, assertion(self.cursor)))

    def _being(self) -> None:
        """`C being perfect`."""
        cursor = self.cursor
        subject = tree.Name(cursor.word.text, **cursor.where(cursor.at))
        cursor.at += 2
        self._state(fragment(cursor, subject, "is"))

    def _further_link(self) -> bool:
        """`= e` goes on with a calculation, and `which is even` speaks of its last value."""
        cursor = self.cursor
        is_relative = cursor.sees(r"(?:which|it) (?:is|has|lies|equals|must)") or (
            not self.is_open and cursor.sees(f"is|has|{wording.MODAL}")
        )
        if not (is_relative or cursor.sees(wording.RELATION)):
            return False
        last = self.moves[-1] if self.moves else None
        witness = next(reversed(self.moves or self.previous), None)
        if is_relative and isinstance(witness, Introduction) and len(witness.generators) == 1:
            cursor.take("which|it")
            said = predicate(cursor, [tree.Name(witness.generators[0].name, span=witness.span)])
            return said is not None and self._state(said)
        final = tree.conjuncts(last.links[-1].formula)[-1] if isinstance(last, Have) else None
        if not (isinstance(last, Have) and isinstance(final, tree.Apply) and final.args[1:]):
            raise invalid("Only a comparison can go on in this way.", cursor.span(cursor.at))
        if is_relative:
            first = tree.conjuncts(last.links[0].formula)[0]
            left = first.args[0] if isinstance(first, tree.Apply) else first
            subject = final.args[1] if cursor.word.key == "which" else left
            cursor.take("which|it")
            said = predicate(cursor, [subject])
            return said is not None and self._state(said)
        sign = cursor.word.text
        cursor.at += 1
        link = Link(compared(final.args[1], sign, value(cursor)), (), **cursor.where(self.start))
        self.moves[-1] = replace(last, links=(*last.links, link), span=last.span.to(link.span))
        return True

    def _announcement(self) -> bool:
        cursor = self.cursor
        if cursor.take(wording.PROOF):
            moves = self.moves or self.previous
            last = moves[-1] if moves else None
            if isinstance(last, Have):
                formula = last.links[0].formula
                last = Announcement(formula, last.label, span=last.span, caret=last.caret)
            if not isinstance(last, Announcement):
                raise invalid("Say first what this proves.", cursor.span(self.start))
            moves[-1] = replace(last, needs_qed=cursor.words[self.start].text == "proof")
            self.is_open = True
            return True
        number = cursor.words[min(cursor.at + 1, cursor.last)].text
        if cursor.sees(wording.ANNOUNCE_CASES) or not cursor.take(wording.ANNOUNCE):
            return False
        label = label_of(number) if number.isdigit() else None
        is_reduction = 0 < cursor.sees(wording.REDUCTION, self.start) <= cursor.at - self.start
        self._add(Announcement(condition(cursor), label, is_reduction=is_reduction))
        self.is_open = True
        return True

    def _ending(self) -> bool:
        cursor = self.cursor
        if cursor.take(wording.QED):
            return self._add(Qed())
        if cursor.take(wording.CONTRADICTS):
            return self._contradicted()
        if cursor.take(wording.ABSURDITY):
            cursor.take("!")
            return self._add(Absurdity())
        if cursor.sees(
            wording.IT_HOLDS + rf" (?:for|when|if) {wording.VARIABLE} = \d+(?! [-+*])"
        ) or not cursor.take(wording.DONE):
            return False
        return self._add(Conclusion())

    def _contradicted(self) -> bool:
        cursor = self.cursor
        if cursor.take(wording.THE_FACT) or not cursor.sees(
            r"[a-z'-]{3,}(?! \()(?! \S+ [=<>≤≥≠])|\( \S+ \) [.,;]"
        ):
            clause, self.start = self.start, cursor.at
            if cursor.sees(rf"{wording.VARIABLE} being"):
                self._being()
            else:
                self._assertion(names_witnesses=False)
            self.start = clause
            return self._add(Absurdity())
        cited = citation(cursor)
        idle = Phrase(cited.name, cited.args, True, span=cited.span, caret=cited.caret)
        cursor.take(wording.VARIABLE if cited.name.endswith((" of", " on")) else "$^")
        return self._add(Absurdity((idle,)))


def witnesses_of(existence: tree.Over) -> Introduction:
    body = None if existence.body == tree.Truth(True) else existence.body
    body = all_of(*(each.condition for each in existence.generators), body)
    generators = tuple(replace(each, condition=None) for each in existence.generators)
    return Introduction(Mood.EXISTENT, generators, body)


def _with_reasons(move: Have | Introduction | Ending, reasons: tuple[Reason, ...]) -> Move:
    if not isinstance(move, Have):
        return replace(move, reasons=move.reasons + reasons)
    *earlier, last = move.links
    return replace(move, links=(*earlier, replace(last, reasons=last.reasons + reasons)))
