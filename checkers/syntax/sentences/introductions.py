"""The clauses that bring in a name: `Let`, `Write`, `Fix`, `Choose`."""

from __future__ import annotations

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.assertions import (
    condition,
    declaration,
    described_value,
)
from codelemma._core.checkers.syntax.sentences.clauses import NAME, Clauses, witnesses_of
from codelemma._core.checkers.syntax.sentences.fragments import fragment, said_of, value
from codelemma._core.checkers.syntax.sentences.moves import (
    Introduction,
    Mood,
    Unstated,
    applied,
    only_excludes,
)

_STARTS_DESCRIPTION = (
    r"an?|another|any|two|three|some|such|in|arbitrary|distinct|non-?zero|even|odd|code\S*|given"
    r"|chosen|words|vectors|integers|positive|polynomials|matrices|elements|scalars|monic"
    r"|the (?:\w+ ){1,2}(?:with|such|at|in|of (?:weight|min\w+))"
)
_CODE = (
    r"(?:[a-z-]{3,} (?:, )?)*(?:[(\[] (?:(?![)\]] )\S+ )+[)\]] (?:_ \S+ |- )?)?(?:[a-z-]{3,} )*code"
)


class Introductions(Clauses):
    def _let(self) -> bool:
        cursor = self.cursor
        if cursor.take_phrase(wording.WRITE):
            self._writing()
            return True
        is_where = not self.is_open and cursor.sees(rf"(?:where|with) {NAME} :?=")
        if not cursor.take_phrase("where|with" if is_where else wording.LET):
            return False
        later = [self.moves.pop()] if is_where else []
        self._definition()
        while cursor.take(rf"(?:, and|,|and)(?= {NAME} (?::?=|be) )"):
            self.start = cursor.at
            self._definition()
        self.moves += later
        return True

    def _writing(self) -> None:
        """`Write d = 2s` names what is new in it."""
        formula = condition(self.cursor)
        if isinstance(formula, tree.Over) and formula.kind == "any":
            self._add(witnesses_of(formula))
        else:
            self._add(Introduction(Mood.EXISTENT, (), formula))

    def _definition(self) -> None:
        cursor, name = self.cursor, self.cursor.word.text.replace("’", "'").replace("′", "'")
        if count := cursor.sees(rf"(?:{NAME} (?:,|and) )*{NAME}(?= be (?:one )?such (?!that ))"):
            self._such(cursor.at, count)
            cursor.take(r"be (?:one )?such(?: an?)? \w+")
            return
        if cursor.take(rf"{NAME} be (?:an?|the)(?= {_CODE} )"):
            self._code(tree.Name(name, **cursor.where(self.start)))
            return
        if cursor.take(rf"{NAME} (?::?=|(?:be|denote|equal)(?! (?:{_STARTS_DESCRIPTION}) ))"):
            before = cursor.at
            is_next = rf"(?:(?!\. )\S+ )+?(?:and|,) (?:{NAME} (?::?=|be)|{wording.ENDS_FORMULA})"
            defined = described_value(cursor)
            if cursor.sees(wording.RELATION + "|or|iff|implies") and not cursor.sees(
                is_next, before
            ):
                cursor.at = before
                defined = fragment(cursor)
            if cursor.sees(rf"(?:, )?(?:{wording.FOR_SOME}|with|where)(?! {NAME} :?=)"):
                cursor.at = before - 2
                self._writing()
            else:
                self._add(tree.Let(name, defined))
        elif cursor.sees(r"(?:\| |\S+ \( )(?:(?![.=] )\S+ )+="):
            self._writing()
        else:
            self._introduction(Mood.NAMED)

    def _such(self, start: int, count: int) -> None:
        cursor = self.cursor
        cursor.at = start + count
        generators = tuple(
            tree.Generator(cursor.words[at].text, Unstated(""), **cursor.where(at))
            for at in range(start, cursor.at, 2)
        )
        self._add(Introduction(Mood.SUCH, generators, None))

    def _code(self, code: tree.Name) -> None:
        """`Let C be a perfect [n, k, d] code` repeats the statement, and is checked."""
        cursor, facts = self.cursor, list[tree.Expr]()
        while not cursor.take("code"):
            at, cursor.at = cursor.at, cursor.after(cursor.at)
            word = cursor.words[at]
            if word.key in "([":
                terms = ("length", "dim" if word.key == "[" else "size", "min_distance")
                cursor.at = at + 1
                for term in terms:
                    facts.append(applied("=", applied(term, code), value(cursor)))
                    if not cursor.take(","):
                        break
                if not cursor.take(r"[)\]](?: _ \S+| -)?"):
                    raise cursor.expected("two or three parameters")
            elif word.key not in (",", "q-ary"):
                facts.append(said_of(code, f"is {word.text}", cursor.span(at)))
        cursor.take(r"over \S+(?: \( \S+ \))?")
        for fact in facts:
            self._state(fact)
        self.is_open = False

    def _witnesses(self) -> bool:
        cursor = self.cursor
        if cursor.sees(rf"fix (?:{NAME} , )*{NAME} by induction"):
            while cursor.take("fix|,"):
                self.start, cursor.at = cursor.at, cursor.at + 1
                self._add(tree.Fix(cursor.words[self.start].text, True))
            return cursor.take("by induction")
        if cursor.take(
            rf"call (?:it|them)|(?:{wording.CHOOSE}|fix) (?:one )?such(?: an?)?(?: [a-z]{{4,}})?"
        ):
            if not (count := cursor.sees(rf"(?:{wording.VARIABLE} (?:,|and) )*{wording.VARIABLE}")):
                raise cursor.expected("the name of a variable")
            self._such(cursor.at, count)
        elif cursor.take("obtain"):
            label = self._label(rf"(?= {NAME} (?:,|:|{wording.MEMBER}) )")
            self._introduction(Mood.EXISTENT, label)
        elif cursor.take(wording.FIX + "(?! that)"):
            self._introduction(Mood.ARBITRARY)
        elif cursor.take(wording.CHOOSE):
            cursor.take(rf"the (?:code)?(?:word|vector|set|code|number)(?= {NAME} :?= )")
            if cursor.sees(rf"{NAME} :?="):
                self._definition()
            else:
                is_picked = cursor.sees(r"choose|choosing|pick|picking|select|find", cursor.at - 1)
                self._introduction(Mood.CHOSEN if is_picked else Mood.TAKEN)
        elif cursor.sees(rf"for {wording.VARIABLE}(?: , {wording.VARIABLE})* {wording.MEMBER}"):
            cursor.take("for")
            self._introduction(Mood.ARBITRARY)
            self.is_open = True
        else:
            return False
        return True

    def _introduction(self, mood: Mood, label: str | None = None) -> None:
        cursor = self.cursor
        more = rf"(?:, and|,|and)(?= (?:(?:an?|some) (?:\w\w+ )*)?{wording.VARIABLE}"
        more += rf"(?: , {wording.VARIABLE})* (?:{wording.MEMBER}|with|such|of|at) )"
        is_fixed = cursor.words[cursor.at - 1].key == "fix"
        while True:
            generators, stated, is_arbitrary = declaration(cursor)
            own = Mood.TAKEN if is_fixed and not only_excludes(stated) else mood
            own = Mood.ARBITRARY if is_arbitrary and mood is not Mood.CHOSEN else own
            self._add(Introduction(own, generators, stated, label=label))
            if not cursor.take(more):
                return
            self.start = cursor.at
