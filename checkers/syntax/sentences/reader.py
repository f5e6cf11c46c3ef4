"""A proof in sentences, clause by clause. A keyword step is one more form of clause."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.diagnostics import (
    MOST_LISTED,
    Diagnostic,
    InvalidSyntax,
    invalid,
)
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.assertions import (
    assertion,
    condition,
    declaration,
)
from codelemma._core.checkers.syntax.sentences.citations import citation, citations, label_of
from codelemma._core.checkers.syntax.sentences.cursor import Cursor
from codelemma._core.checkers.syntax.sentences.fragments import compared, fragment, said_of, value
from codelemma._core.checkers.syntax.sentences.moves import (
    Absurdity,
    Announcement,
    Conclusion,
    Direction,
    Ending,
    Hypothesis,
    Introduction,
    Join,
    Manner,
    Mood,
    Move,
    Phrase,
    Prose,
    Qed,
    Supposition,
    Turn,
    Way,
    applied,
    conjuncts,
)
from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.checkers.syntax.tree import Have, Link, Reason

_MOST_WORDS = 20_000
_WAYS = {
    wording.FORWARD: Way.FORWARD,
    wording.BACKWARD: Way.BACKWARD,
    wording.CONVERSE: Way.CONVERSE,
    wording.NEXT_PART: Way.ONWARD,
}
_NAME = r"[^\W\d_]\S*"
_CODE = (
    r"(?:[a-z-]{3,} (?:, )?)*(?:[(\[] (?:(?![)\]] )\S+ )+[)\]] (?:_ \S+ |- )?)?(?:[a-z-]{3,} )*code"
)


def read_prose(span: Span) -> Prose:
    """The text after `proof`. The one `InvalidSyntax` that it may raise lists every error."""
    cursor = Cursor(span)
    if cursor.last > _MOST_WORDS:
        raise invalid(f"A proof in sentences has at most {_MOST_WORDS:,} words and signs.", span)
    sentences: list[list[Move]] = []
    errors: list[Diagnostic] = []
    while not cursor.is_finished and len(errors) <= MOST_LISTED:
        start = cursor.at
        try:
            if moves := _Sentence(cursor, sentences[-1] if sentences else []).read():
                sentences.append(moves)
        except InvalidSyntax as error:
            errors.append(_with_nearest_form(error.diagnostics[0], cursor, start))
            cursor.at = min(max(cursor.at, start + 1), cursor.last)
            while not (cursor.take(r"\.") or _starts_sentence(cursor)):
                cursor.at += 1
    if errors:
        raise InvalidSyntax.of(*errors)
    if not sentences:
        raise cursor.expected("a step or the closing `qed`")
    whole, closing = cursor.span(0), sentences[-1][-1].caret
    return Prose((), (), tuple(map(tuple, sentences)), whole.text, span=whole, caret=closing)


def has_full_stop(span: Span) -> bool:
    return any(word.text == "." for word in Cursor(span).words)


def _starts_sentence(cursor: Cursor) -> bool:
    """Whether a line starts one, though no full stop came before."""
    word = cursor.word
    if not word.starts_line:
        return False
    if cursor.sees(wording.KEYWORD):
        return not cursor.sees(r",|and|then|we|a|so", cursor.at - 1)
    is_capital = word.text[:1].isupper() and word.text[1:2].islower()
    return (is_capital or not cursor.sees(rf"{wording.RELATION}|[a-z]{{2,}}|[,.]")) and not (
        cursor.sees(r"[,:]|[a-z]{2,}", cursor.at - 1) and not is_capital
    )


def _with_nearest_form(error: Diagnostic, cursor: Cursor, start: int) -> Diagnostic:
    keys = [word.key for word in cursor.words[start : max(cursor.at, start + 2) + 1]]
    exact = [key for key in keys if key in wording.FORMS]
    near = exact[:1] or get_close_matches(keys[0], wording.FORMS, 1) or ["hence"]
    return replace(error, message=f"{error.message} The nearest form is `{wording.FORMS[near[0]]}`")


@dataclass
class _Sentence:
    """`pending` are the reasons that wait for their clause, as in `By R, F`.

    `is_open` says that a word such as `so` has promised another clause. Otherwise `by` and
    `since` look back, to the last move.
    """

    cursor: Cursor
    previous: list[Move]
    moves: list[Move] = field(default_factory=list)
    pending: tuple[Reason, ...] = ()
    label: str | None = None
    manner: Manner | None = None
    is_open: bool = True
    start: int = 0

    def read(self) -> list[Move]:
        cursor, first = self.cursor, self.cursor.at
        self._number()
        is_separated, before = True, -1
        while not (cursor.take(r"\.") or (cursor.at > first and _starts_sentence(cursor))):
            if cursor.take(r"[,;:–—]"):
                is_separated = True
                self.is_open |= cursor.words[cursor.at - 1].key == ";"
                continue
            self.start, count, was_open = cursor.at, len(self.moves), self.is_open
            if not any(form(self) for form in _FORMS):
                if not (is_separated or was_open or cursor.word.starts_line) or cursor.at == before:
                    raise cursor.expected("a full stop, or a word such as `so` or `by`")
                self._assertion()
            is_separated, before = len(self.moves) == count and self.is_open, self.start
        return self._finished()

    def _finished(self) -> list[Move]:
        if self.pending:
            if not self._cites(self.pending):
                raise invalid("Nothing follows from this citation.", self.pending[0].span)
        if self.label:
            self._name_last(self.label)
        return self.moves

    def _add(self, move: Move) -> bool:
        if self.pending and isinstance(move, Have | Introduction | Ending):
            move, self.pending = _with_reasons(move, self.pending), ()
        self.moves.append(replace(move, **self.cursor.where(self.start)))
        self.is_open = isinstance(move, Direction | Turn | Join | Supposition | Hypothesis)
        return True

    # Words that join clauses, or that say nothing.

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
        if cursor.take(wording.WAS_ARBITRARY):
            return self._add(Direction(Way.GENERAL))
        if cursor.take(wording.METHOD):
            while not cursor.sees(wording.AFTER_METHOD) and not _starts_sentence(cursor):
                cursor.at = cursor.after(cursor.at)
            self.is_open |= cursor.take(wording.GIVES)
            return True
        if cursor.take_phrase(wording.TURN):
            return bool(self.moves) or self._add(Turn())
        if cursor.take_phrase(wording.ONWARD) or cursor.take_phrase(wording.FILLER):
            self.is_open = True
            return True
        return cursor.take(f"{wording.ANNOUNCE_CASES}|{wording.SUPPOSITION_FAILS}")

    # Reasons.

    def _looks_back(self) -> bool:
        """`This follows from`: what comes next is about the sentence before."""
        if not self.cursor.take(f"{wording.THIS_IS_SINCE}|{wording.THIS_IS_BY}"):
            return False
        if not self.moves:
            self.moves = [self.previous.pop()] if self.previous else []
        if self.moves and isinstance(last := self.moves[-1], Announcement):
            link = Link(last.formula, (), span=last.span, caret=last.caret)
            self.moves[-1] = Have(last.label, (link,), span=last.span, caret=last.caret)
        elif not self.moves or isinstance(self.moves[-1], Supposition | Direction):
            self._add(Conclusion())
        self.is_open = False
        return True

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

    # Assertions.

    def _have(self) -> bool:
        if not self.cursor.take("have"):
            return False
        label = self._label()
        self._assertion(label, names_witnesses=False)
        return True

    def _label(self, follower: str = "") -> str | None:
        cursor = self.cursor
        label = cursor.word.text
        return label if cursor.take(rf"{_NAME} :{follower}") else None

    def _assertion(self, label: str | None = None, names_witnesses: bool = True) -> None:
        cursor = self.cursor
        if self.manner:
            self._supposition(self.manner)
            return
        first, is_symbolic = cursor.at, cursor.sees(r"any \(")
        try:
            formula = assertion(cursor)
        except InvalidSyntax as error:
            if cursor.sees(r"[a-z'-]{2,} [a-z'-]+", first) and cursor.at == first:
                cursor.at = first
                message = f"No clause starts with `{cursor.text(first, first + 2)[:60]}`."
                if not cursor.sees(wording.JOINING, first + 1):
                    raise invalid(message, cursor.span(first, first + 2)) from None
            raise error from None
        if names_witnesses and not isinstance(formula, tree.Apply | tree.Over):
            cursor.at = first
            raise cursor.expected("a sentence")
        if names_witnesses and not is_symbolic and isinstance(formula, tree.Over):
            if formula.kind == "any" and not any(each.condition for each in formula.generators):
                body = None if formula.body == tree.Truth(True) else formula.body
                self._add(Introduction(Mood.EXISTENT, formula.generators, body))
                return
        self._add(Have(label, (Link(formula, (), **cursor.where(self.start)),)))

    def _further_link(self) -> bool:
        """`= e` goes on with a calculation, and `which is even` speaks of its last value."""
        cursor = self.cursor
        is_relative = cursor.sees(r"which (?:is|has|lies|equals)")
        if not (is_relative or cursor.sees(wording.RELATION)):
            return False
        last = self.moves[-1] if self.moves else None
        final = conjuncts(last.links[-1].formula)[-1] if isinstance(last, Have) else None
        if not (isinstance(last, Have) and isinstance(final, tree.Apply) and final.args[1:]):
            raise invalid("Only a comparison can go on in this way.", cursor.span(cursor.at))
        if is_relative:
            cursor.take("which")
            said = (
                applied("=", final.args[1], value(cursor))
                if cursor.take("equals")
                else fragment(cursor, final.args[1])
            )
            return self._add(Have(None, (Link(said, (), **cursor.where(self.start)),)))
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
        if not cursor.take(wording.ANNOUNCE):
            return False
        label = label_of(number) if number.isdigit() else None
        self._add(Announcement(assertion(cursor), label))
        self.is_open = True
        return True

    # Variables.

    def _let(self) -> bool:
        cursor = self.cursor
        is_where = not self.is_open and cursor.sees(rf"(?:where|with) {_NAME} :?=")
        if not cursor.take_phrase("where|with" if is_where else wording.LET):
            return False
        later = [self.moves.pop()] if is_where else []
        self._definition()
        while cursor.take(rf"(?:, and|,|and)(?= {_NAME} (?::?=|be) )"):
            self.start = cursor.at
            self._definition()
        self.moves += later
        return True

    def _definition(self) -> None:
        cursor, name = self.cursor, self.cursor.word.text.replace("’", "'").replace("′", "'")
        if cursor.take(rf"{_NAME} be (?:an?|the)(?= {_CODE} )"):
            self._code(tree.Name(name, **cursor.where(self.start)))
            return
        described = r"an?|any|two|three|some|such|in|arbitrary|distinct|non-?zero|even|odd|code\S*"
        if cursor.take(rf"{_NAME} (?::?=|(?:be|denote|equal)(?! (?:{described}|given|chosen) ))"):
            cursor.take(r"the set(?= \{)")
            before = cursor.at
            is_next = rf"(?:(?!\. )\S+ )+?(?:and|,) (?:{_NAME} (?::?=|be)|{wording.ENDS_FORMULA})"
            defined = value(cursor)
            if cursor.sees(wording.RELATION + "|or|iff|implies") and not cursor.sees(
                is_next, before
            ):
                cursor.at = before
                defined = fragment(cursor)
            if cursor.take(rf"(?:, )?(?:{wording.FOR_SOME}|with|where)(?! {_NAME} :?=)"):
                equation = applied("=", tree.Name(name, **cursor.where(self.start)), defined)
                existence = declaration(cursor).over("any", equation)
                self._add(Introduction(Mood.EXISTENT, existence.generators, existence.body))
            else:
                self._add(tree.Let(name, defined))
        else:
            self._introduction(Mood.NAMED)

    def _code(self, code: tree.Name) -> None:
        """`Let C be a perfect [n, k, d] code` repeats the statement, and is checked."""
        cursor, facts = self.cursor, []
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
            self._add(Supposition(Manner.PLAIN, fact))
        self.is_open = False

    def _witnesses(self) -> bool:
        cursor = self.cursor
        if cursor.sees(rf"fix (?:{_NAME} , )*{_NAME} by induction"):
            while cursor.take("fix|,"):
                self.start, cursor.at = cursor.at, cursor.at + 1
                self._add(tree.Fix(cursor.words[self.start].text, True))
            return cursor.take("by induction")
        if cursor.take("obtain"):
            label = self._label(rf"(?= {_NAME} (?:,|:|{wording.MEMBER}) )")
            self._introduction(Mood.EXISTENT, label)
        elif cursor.take(wording.FIX + "(?! that)"):
            self._introduction(Mood.ARBITRARY)
        elif cursor.take(wording.CHOOSE):
            if cursor.sees(rf"{_NAME} :?="):
                self._definition()
            elif cursor.take(r"the case(?: where| when| that| in which)?"):
                self._supposition(Manner.CASE)
            else:
                self._introduction(Mood.CHOSEN)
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
        while True:
            generators, stated, is_arbitrary = declaration(cursor)
            own = Mood.ARBITRARY if is_arbitrary else mood
            self._add(Introduction(own, generators, stated, label=label))
            if not cursor.take(more):
                return
            self.start = cursor.at

    # Suppositions, cases and induction.

    def _suppose(self) -> bool:
        cursor = self.cursor
        if cursor.take(wording.WLOG):
            if not self.is_open or (self.moves and cursor.sees(r"\.")):
                last = self.moves.pop() if self.moves else None
                if not isinstance(last, Supposition):
                    raise cursor.expected("what may be assumed")
                self.moves.append(replace(last, manner=Manner.SYMMETRIC))
            else:
                self.manner = Manner.SYMMETRIC
                cursor.take(r"(?:, )?(?:let|say|take)")
            return True
        manner = Manner.HARMLESS if cursor.sees(wording.MAY_ASSUME) else Manner.PLAIN
        if cursor.take(rf"{wording.BY_ABSURDITY}(?: ,)?(?= {wording.SUPPOSE} )"):
            manner = Manner.ABSURD
        if not cursor.take(f"{wording.MAY_ASSUME}|{wording.SUPPOSE}"):
            return cursor.take(wording.BY_ABSURDITY)
        if cursor.words[cursor.at - 1].key == "conversely":
            self._add(Direction(Way.CONVERSE))
        if cursor.take(rf"(?:, )?{wording.WLOG}(?: ,)?"):
            manner = Manner.SYMMETRIC
        if cursor.take(wording.ABSURDLY):
            manner = Manner.ABSURD
        cursor.take(wording.INDUCTIVELY)
        cursor.take("that|we have")
        self._supposition(self.manner or manner)
        return True

    def _supposition(self, manner: Manner, depth: int = 0) -> None:
        cursor, self.manner = self.cursor, None
        if cursor.take(wording.THE_CONTRARY):
            self._add(Supposition(Manner.ABSURD))
            return
        if not self._hypothesis():
            label = self._label() if manner is Manner.PLAIN else None
            formula = condition(cursor)
            if cursor.take(wording.ABSURDLY):
                manner = Manner.ABSURD
            self._add(Supposition(manner, formula, label, depth))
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
            self._add(Have(None, (Link(bound, (), **cursor.where(self.start)),)))
        elif cursor.take(r"(?:, )?(?:where|with|for some)"):
            self._assertion()
        return True

    def _case(self) -> bool:
        cursor = self.cursor
        if cursor.take(wording.UNLESS):
            return self._add(Supposition(Manner.UNLESS))
        if cursor.take(wording.JOIN):
            return self._add(Join())
        if cursor.take(f"{wording.OTHERWISE}|{wording.INDUCTIVE_STEP}"):
            return self._add(Supposition(Manner.OTHERWISE))
        if cursor.take(wording.BASE_CASE):
            if self._opens_base():
                self._supposition(Manner.CASE)
                cursor.take(r"\)")
            return True
        if cursor.take(
            rf"the case(?: where| when)?|{wording.IT_HOLDS} (?:for|when|if)(?! all| every)"
        ):
            is_done = cursor.words[self.start + 1].key != "case"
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
        way = next((way for form, way in _WAYS.items() if self.cursor.take(form)), None)
        return way is not None and self._add(Direction(way))

    # Endings.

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
            wording.IT_HOLDS + rf" (?:for|when|if) {wording.VARIABLE} ="
        ) or not cursor.take(wording.DONE):
            return False
        return self._add(Conclusion())

    def _contradicted(self) -> bool:
        cursor = self.cursor
        if cursor.take(wording.THE_FACT) or not cursor.sees(r"[a-z'-]{3,} (?!\()|\( \S+ \) [.,;]"):
            clause, self.start = self.start, cursor.at
            if cursor.sees(rf"{wording.VARIABLE} being"):
                subject = tree.Name(cursor.word.text, **cursor.where(cursor.at))
                cursor.at += 2
                fact = fragment(cursor, subject, "is")
                self._add(Have(None, (Link(fact, (), **cursor.where(self.start)),)))
            else:
                self._assertion(names_witnesses=False)
            self.start = clause
            return self._add(Absurdity())
        cited = citation(cursor)
        idle = Phrase(cited.name, cited.args, True, span=cited.span, caret=cited.caret)
        cursor.take(wording.VARIABLE if cited.name.endswith((" of", " on")) else "$^")
        return self._add(Absurdity((idle,)))


def _with_reasons(move: Have | Introduction | Ending, reasons: tuple[Reason, ...]) -> Move:
    if not isinstance(move, Have):
        return replace(move, reasons=move.reasons + reasons)
    *earlier, last = move.links
    return replace(move, links=(*earlier, replace(last, reasons=last.reasons + reasons)))


# The first that fits is taken, so a longer wording comes before any that starts it.
_FORMS: tuple[Callable[[_Sentence], bool], ...] = (
    _Sentence._trailing_number,
    _Sentence._direction,
    _Sentence._induction,
    _Sentence._ending,
    _Sentence._looks_back,
    _Sentence._suppose,
    _Sentence._case,
    _Sentence._announcement,
    _Sentence._link_word,
    _Sentence._since,
    _Sentence._by,
    _Sentence._have,
    _Sentence._let,
    _Sentence._witnesses,
    _Sentence._further_link,
    _Sentence._result_gives,
)
