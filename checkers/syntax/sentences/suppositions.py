"""The clauses that assume something: `Suppose`, cases, induction and the directions of an `iff`."""

from __future__ import annotations

from dataclasses import replace

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.assertions import (
    condition,
    declaration,
    where_any,
)
from codelemma._core.checkers.syntax.sentences.clauses import Clauses
from codelemma._core.checkers.syntax.sentences.fragments import compared, value
from codelemma._core.checkers.syntax.sentences.moves import (
    Conclusion,
    Direction,
    Hypothesis,
    Join,
    Manner,
    Supposition,
    Turn,
    Way,
    all_of,
    applied,
    is_supposition,
)

_WAYS = {
    wording.FORWARD: Way.FORWARD,
    wording.BACKWARD: Way.BACKWARD,
    wording.CONVERSE: Way.CONVERSE,
    wording.NEXT_PART: Way.ONWARD,
}


class Suppositions(Clauses):
    def _suppose(self) -> bool:
        cursor = self.cursor
        last = next(reversed(self.moves or self.previous), None)
        if is_supposition(last, Manner.SYMMETRIC, Manner.HARMLESS) and cursor.take(
            wording.BY_SWAPPING
        ):
            return True
        if cursor.take(wording.WLOG):
            if self.moves and isinstance(last, Supposition) and cursor.sees(r"[.;]|, (?:so|then)"):
                self.moves[-1] = replace(last, manner=Manner.SYMMETRIC)
                return True
            cursor.take(",")
            verb = r"(?:we (?:may |can )?)?(?:let|say|take|have)"
            cursor.take(f"{wording.MAY_ASSUME}|{wording.SUPPOSE}|{verb}")
            cursor.take("that")
            self._supposition(Manner.SYMMETRIC)
            return True
        manner = Manner.HARMLESS if cursor.sees(wording.MAY_ASSUME) else Manner.PLAIN
        if cursor.take(rf"{wording.BY_ABSURDITY}(?: ,)?(?= {wording.SUPPOSE} )"):
            manner = Manner.ABSURD
        if not cursor.take(f"{wording.MAY_ASSUME}|{wording.SUPPOSE}"):
            return cursor.take(wording.BY_ABSURDITY)
        said = {word.key for word in cursor.words[self.start : cursor.at]}
        if "conversely" in said:
            self._add(Direction(Way.CONVERSE))
        elif said & {"now", "next", "instead"}:
            self._add(Turn())
        if cursor.take(rf"(?:, )?{wording.WLOG}(?: ,)?"):
            manner = Manner.SYMMETRIC
        is_keyword = cursor.words[self.start].text == "suppose" and any(
            word.text == "contradiction" and word.starts_line for word in cursor.words[cursor.at :]
        )
        if cursor.take(wording.ABSURDLY) or is_keyword:
            manner = Manner.ABSURD
        cursor.take(wording.INDUCTIVELY)
        cursor.take("that|we have")
        self._supposition(manner)
        return True

    def _supposition(self, manner: Manner, depth: int = 0) -> None:
        cursor = self.cursor
        if cursor.take(wording.THE_CONTRARY):
            self._add(Supposition(Manner.ABSURD))
            return
        if not self._hypothesis():
            label = self._label() if manner is Manner.PLAIN else None
            formula: tree.Expr | None = condition(cursor)
            if declared := where_any(cursor):  # what is supposed is about one of them
                sorts = (
                    applied("in", name, each.domain)
                    for name, each in zip(declared.variables, declared.generators, strict=True)
                    if isinstance(each.domain, tree.Every)
                )
                formula = all_of(*sorts, formula, declared.as_formula())
            if cursor.take(wording.ABSURDLY):
                manner = Manner.ABSURD
            is_keyword = cursor.words[self.start].text == "case"
            self._add(Supposition(manner, formula, label, depth, is_keyword))
            self.start = cursor.at
            if cursor.take(rf"(?:, )?and(?: that)?(?= {wording.IT_HOLDS} )"):
                self._hypothesis()

    def _hypothesis(self) -> bool:
        """`the claim holds for n - 1`, `for n = k`, `for all smaller n`."""
        cursor = self.cursor
        if not cursor.take(wording.IT_HOLDS):
            return False
        cursor.at += 1
        if cursor.take(wording.ALL_SMALLER):
            return self._add(Hypothesis(None))
        if cursor.take(r"all|every"):
            declaration(cursor)
            return self._add(Hypothesis(None))
        cursor.take(r"some(?: integer| natural number)?")
        cursor.take(rf"{wording.VARIABLE} =")
        at = value(cursor)
        self._add(Hypothesis(at))
        if cursor.sees(wording.RELATION):
            sign, self.start, cursor.at = cursor.word.text, cursor.at, cursor.at + 1
            bound = compared(at, sign, value(cursor))
            self._state(bound)
        elif cursor.take(r"(?:, )?(?:where|with|for some)"):
            self._assertion()
        return True

    def _case(self) -> bool:
        cursor = self.cursor
        if cursor.take(wording.UNLESS):
            return self._add(Supposition(Manner.UNLESS))
        if cursor.take(wording.IN_ONE_CASE):
            alternative = wording.ORDINALS[cursor.words[cursor.at - 2].key]
            return self._add(Supposition(Manner.CASE, alternative=alternative))
        if cursor.take(wording.JOIN):
            return self._add(Join())
        if cursor.take(wording.INDUCTIVE_STEP):
            return self._add(Supposition(Manner.INDUCTIVE))
        if cursor.take(wording.OTHERWISE):
            return self._add(Supposition(Manner.OTHERWISE))
        if cursor.take(wording.BASE_CASE):
            if self._opens_base():
                self._supposition(Manner.CASE)
                cursor.take(r"\)")
            return True
        if cursor.take(rf"{wording.THE_CASE}|{wording.IT_HOLDS} (?:for|when|if)(?! all| every)"):
            is_done = not cursor.sees(wording.THE_CASE, self.start)
            self._supposition(Manner.CASE)
            return not is_done or self._add(Conclusion())
        if cursor.take_phrase(wording.CASE):
            self._numbered_case()
            return True
        if cursor.sees(r"if (?:(?!\. )\S+ )+?then (?:(?![,.;] )\S+ )+?else") or not cursor.take(
            rf"{wording.IF}|for(?= {wording.VARIABLE} (?:{wording.RELATION}|even|odd) )"
        ):
            return False
        cursor.take("instead|now")
        self._supposition(Manner.CONDITIONAL)
        return True

    def _opens_base(self) -> bool:
        cursor = self.cursor
        count = cursor.sees(rf"(?:[:,.(] )?(?:(?:for|if|when|let) )?{wording.VARIABLE} =")
        cursor.at += max(count - 2, 0)
        return count > 0

    def _numbered_case(self) -> None:
        cursor, start = self.cursor, self.cursor.at
        depth = int(cursor.words[self.start].key == "subcase")
        if cursor.take(wording.CASE_NUMBER):
            number = cursor.text(start, cursor.at).strip("() ")
            depth = max(depth, number.count(".") + (number[0].isdigit() and number[-1].isalpha()))
        is_numbered = cursor.at > start
        cursor.take(r"[:.,–—-]" if is_numbered else ":")
        is_bracketed = (
            is_numbered and cursor.sees(r"\(") and cursor.sees("[:.]", cursor.after(cursor.at))
        )
        cursor.at += bool(is_bracketed)
        if cursor.take(wording.OTHERWISE):
            self._add(Supposition(Manner.OTHERWISE, depth=depth))
            return
        cursor.take(rf"{wording.SUPPOSE}(?: that)?|if|when")
        self._supposition(Manner.CASE, depth)
        cursor.at += bool(is_bracketed)

    def _induction(self) -> bool:
        cursor = self.cursor
        if cursor.take(wording.INDUCTION):
            if cursor.take(r"the (?:weight|length|size|degree|dimension) of"):
                term = cursor.words[cursor.at - 2].key.replace("dimension", "dim")
                return self._add(tree.Induction(applied(term, value(cursor))))
            return self._add(tree.Induction(value(cursor)))
        if not cursor.take(wording.NAMED_HYPOTHESIS):
            return False
        if not cursor.sees(rf"[:.] {wording.SUPPOSE}"):
            cursor.at += 1
            self._supposition(Manner.PLAIN)
        return True

    def _direction(self) -> bool:
        cursor = self.cursor
        way = next((way for form, way in _WAYS.items() if cursor.take(form)), None)
        following = cursor.words[min(cursor.at + 1, cursor.last)].text
        if (
            not way
            and cursor.word.starts_line
            and following[1:2].islower()
            and following[0].isupper()
        ):
            way = (
                Way.FORWARD
                if cursor.take("⇒|⟹|=>")
                else Way.BACKWARD
                if cursor.take("⇐|⟸|<=")
                else None
            )
        return way is not None and self._add(Direction(way))
