"""A statement in English sentences, as a textbook or a report has it, read into clauses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, takewhile

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import joined, variable
from codelemma._core.checkers.syntax.descriptions import Describer, Description
from codelemma._core.checkers.syntax.diagnostics import invalid
from codelemma._core.checkers.syntax.operands import cannot_go_on
from codelemma._core.checkers.syntax.predicates import ADJECTIVES, LINKING_WORDS, said_of
from codelemma._core.checkers.syntax.size_limits import require_tractable
from codelemma._core.checkers.syntax.tokens import RESERVED, Token
from codelemma._core.checkers.syntax.tree import Assume, Binder, Claim, Expr, Name

OPENERS = frozenset(
    {"Let", "Put", "Suppose", "Assume", "If", "Then", "We", "For", "Given", "Every", "Each", "Any"}
    | {"All", "No", "There", "The", "An", "In", "Show", "Prove", "Whenever", "Its", "It", "Claim"}
)
_EVERY = ("every", "each", "any", "all", "a", "an", "A")
_LETTERS = {"Code": "CDE", "[]": "CDE", "()": "CDE", "Word": "xyz", "Matrix": "GH"}
_WORDS = tuple(word.upper() for word in RESERVED)
_ROMAN = frozenset("ivx")


class ProseReader(Describer):
    """`may_introduce` holds where `a code` means any code: in the subject of a sentence."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        super().__init__([_in_lower_case(token) for token in tokens])
        self.clauses: list[tree.Clause] = []
        self.may_introduce = self.is_assuming = self.is_denied = False
        self.last_named: Token | None = None

    def statement(self) -> tree.Statement:
        first = self.token
        while self.token.kind != "$END":
            self._sentence()
            if self.token.kind != "$END" and not self._accept_end():
                raise invalid(cannot_go_on(self.token), self.token.span)
        span = first.span.to(self.token.span)
        clauses = tuple(self.clauses)
        return tree.Statement("theorem", "claim", None, clauses, span=span, caret=span.start)

    def _accept_end(self) -> bool:
        """The end of a sentence, with the label that a report may print after it."""
        if self.token.kind not in ("STOP", "END"):
            return self.token.text in ("then", "suppose", "let", "put", "claim", "assume")
        self.take()
        words = 0
        while self.sees("(") and self.peek(words + 1).kind in ("NAME", "NUMBER", *_WORDS):
            words += 1
        if words and self.peek(words + 1).text == ")" and not self._is_numbered():
            is_label = self.peek(words + 2).text in ("then", "suppose", "let", "put")
            self.go_to(self.position + (words + 2) * is_label)
        return True

    def _sentence(self) -> None:
        if self.accept("the recursion is on"):
            self.value()
        elif self.accept("let", "put", "given"):
            self._introductions()
            if self.accept(", then", ","):
                self._conclusion()
        elif self.accept("suppose", "assume"):
            self.accept(", tacitly ,", ", * tacitly * ,")
            self.accept("that")
            self._assumptions()
            if self.accept(", then"):
                self._conclusion()
        else:
            self.accept("then", "we have", "claim", "show that", "prove that")
            self._conclusion()

    def _conclusion(self) -> None:
        if self._is_numbered():
            self.go_to(self.position + 3)
        start = self.position
        if self.accept("if", "whenever") and not self._has_else() and self._is_only_claim():
            self._assumptions(is_conditional=True)
            if not self.accept(", then", "then", ","):
                raise self.unexpected("`then`")
            self._conclusion()
            return
        self.go_to(start)
        if self.accept("there is no", "there are no", "there exists no") and self._describes():
            self._described()
            self.clauses.append(Claim(tree.Truth(False), span=self.since(self.tokens[start])))
            return
        self.go_to(start)
        if self.accept("there is") and self._witness():
            return
        self.go_to(start)
        is_said_to_exist = self.accept("there is", "there exists") and self._describes(True)
        if is_said_to_exist and self.description().kind in ("Code", "[]", "()"):
            message = "To find a code, claim `There is no ...`: a counterexample is one."
            raise invalid(message, self.since(self.tokens[start]))
        self.go_to(start)
        if self._opens_with_variables():
            self._introductions()
            self.accept(",", ":", ".", ";")
            self._sentence()
            return
        self.is_denied = False
        claim = self._subject_and_rest(False)
        self._add(Claim, _denied(claim) if self.is_denied else claim)

    def _witness(self) -> bool:
        """`an [n, k] code, namely C = e` names C, and claims that it is such a code."""
        start = self.position
        later = enumerate(takewhile(lambda token: token.kind != "STOP", self.tokens[start:]), start)
        if (namely := next((i for i, token in later if token.text == "namely"), None)) is None:
            return False
        self.go_to(namely + 1)
        name = self.name()
        self.expect("=")
        value, end = require_tractable(self.connected(5)), self.position
        self.clauses.append(tree.Let(name.text, value, span=name.span))
        self.go_to(start)
        self._add(Claim, said_of(variable(name), self, "is"))
        self.accept(",")
        self.expect("namely")
        self.go_to(end)
        return True

    def _opens_with_variables(self) -> bool:
        """Take `for every` before a description. Before a plain range it is part of a formula."""
        start = self.position
        if self.accept("for all", "for every", "for each", "for any", "for", "∀", "in"):
            after = self.position
            is_described = self._describes()
            if not is_described and self.token.kind == "NAME" and self.tokens[start].text != "in":
                self._names()
                is_kind = self.sees(":") and self._starts_binder()
                is_described = is_kind or (after == start + 1 and self.tokens[start].kind == "FOR")
            if is_described:
                self.go_to(after)
                return True
        self.go_to(start)
        return False

    def _starts_binder(self) -> bool:
        kind = self.peek()
        if kind.kind == "NAME" and kind.text[0].isupper() and kind.text[1:].isalpha():
            return kind.text not in ("GF", "RM", "Ham")
        self.take()
        return self.starts_description()

    def _is_only_claim(self) -> bool:
        """Otherwise the `if` of this sentence would be assumed for the others too."""
        goes_on = any(token.kind in ("STOP", "END") for token in self.tokens[self.position : -2])
        return not (goes_on or any(isinstance(clause, Claim) for clause in self.clauses))

    def _has_else(self) -> bool:
        later = (token.kind for token in self.tokens[self.position :])
        return next(kind for kind in later if kind in ("ELSE", "STOP", "END", "$END")) == "ELSE"

    def _is_numbered(self) -> bool:
        is_roman = (
            self.sees("(") and _ROMAN.issuperset(self.peek().text) and self.peek(2).text == ")"
        )
        is_first = self.peek().text == "i" and self.previous.text in ("then", "have")
        return bool(is_roman and (is_first or any(isinstance(c, Claim) for c in self.clauses)))

    def _add(self, kind: type[Assume | Claim], formula: Expr) -> None:
        self.clauses.append(
            kind(require_tractable(formula), span=formula.span, caret=formula.caret)
        )

    def _assumptions(self, is_conditional: bool = False) -> None:
        while True:
            self.accept("·", "that")  # the first is the bullet of a list
            start = self.position
            names = self._names() if self.token.kind == "NAME" else []
            is_new = not any(self._is_declared(name.text) for name in names)
            if names and is_new and self.accept("is", "are") and self._describes(len(names) == 1):
                self._described(names)
            elif names[1:] and self.accept("in", "are in"):
                domain = self.value()
                for name in names:
                    self._add(Assume, joined("in", variable(name), domain))
            else:
                self.go_to(start)
                self._add(Assume, self._subject_and_rest(True))
            # In `If A, B` the B is claimed, unless a `then` follows it.
            is_last = self.sees(", then") or (is_conditional and not self._has_then())
            if not self.accept("and") and (is_last or not self.accept(", and", ",", "; ·")):
                return

    def _has_then(self) -> bool:
        later = (token.kind for token in self.tokens[self.position :])
        return next(kind for kind in later if kind in ("THEN", "STOP", "END", "$END")) == "THEN"

    def _subject_and_rest(self, is_assumed: bool) -> Expr:
        self.accept("either")
        self.may_introduce = self.token.kind == "NAME" and not self.sees("there", "exists")
        self.is_assuming = is_assumed
        formula = self.formula()
        self.may_introduce = False
        return formula

    def atom(self) -> Expr:
        token, start = self.token, self.position
        if token.text in ("it", "its") and self.last_named:
            subject = variable(self.last_named._replace(span=self.take().span))
            return self.measure_of(lambda: subject, token) if token.text == "its" else subject
        openers = ("a", "an", "A") if self.is_assuming else (*_EVERY, "no")
        has_opener = self.may_introduce and self.accept(*openers)
        is_plural = self.may_introduce and not self.is_assuming and self._has_plural_subject()
        if (has_opener or is_plural) and self.starts_description():
            self.may_introduce = False
            self.is_denied = token.text == "no"
            (name, *others) = self._described()
            if others:
                raise invalid("Name one variable here, or start with `Let`.", others[0].span)
            return variable(name)
        self.go_to(start)
        self.may_introduce &= token.text == "the"
        return super().atom()

    def _has_plural_subject(self) -> bool:
        """As in `Self-dual codes have even length`."""
        words = [self.peek(ahead).text for ahead in range(12)]
        return "codes" in words and {"of", "the"}.isdisjoint(words[: words.index("codes")])

    def _describes(self, needs_article: bool = False) -> bool:
        """Take the article, if a description follows."""
        start = self.position
        has_article = self.accept("a", "an", "any", "every", "two")
        if (has_article or not needs_article) and self.starts_description():
            return True
        self.go_to(start)
        return False

    def _names(self) -> list[Token]:
        names = [self.name()]
        while self.sees(",", "and") and self.peek().kind == "NAME" and not self._starts_formula():
            self.take()
            names.append(self.name())
        return names

    def _starts_formula(self) -> bool:
        """Whether the name after this comma starts something new, and is no further variable."""
        start = self.position
        self.take()
        name = self.name()
        is_listed = self.token.kind in ("COMMA", "AND", "IN", "COLON", "STOP", "END", "SUCH")
        is_listed |= self.token.text in ("be", "are", "of", "over", "with")
        is_listed |= self.token.kind == "ORDER" and self.peek(2).text == "be"
        self.go_to(start)
        return not is_listed or name.text in LINKING_WORDS

    def _introductions(self) -> None:
        while True:
            self._introduction()
            start = self.position
            if not self.accept(", and", ",", "and"):
                return
            if not (self.accept("let") or self._introduces()):
                self.go_to(start)
                return

    def _introduces(self) -> bool:
        start = self.position
        if self.token.kind != "NAME":
            return False
        if self.accept("every", "each", "any", "all") and self.tokens[start - 1].kind == "AND":
            return self.starts_description()
        self.go_to(start)
        is_new = not self._is_declared(self._names()[0].text)
        is_let = self.sees("=") and isinstance(self.clauses[-1], tree.Let)
        found = is_new and bool(is_let or self.sees("be", "in", ":", "a", "an", ">=", ">"))
        self.go_to(start)
        return found

    def _introduction(self) -> None:
        if not self._names_come_first() and self._describes():
            self._described()
            return
        names = self._names()
        if self.accept("="):
            value = require_tractable(self.connected(5))
            self.clauses += [tree.Let(name.text, value, span=name.span) for name in names]
        elif self.accept("in", "be in", "be codewords of", "be a codeword of"):
            self._declare(names, Description("in", written=(self.until("space", self.value),)))
        elif self.token.kind == "ORDER":
            sign, bound = self.take(), self.until("word", self.value)
            self._described_or_numbers(names)
            for name in names:
                self._add(Assume, joined(sign.text, variable(name), bound))
        elif self.accept("⊆", "⊂"):
            space = self.until("word", self.value)
            self.expect("be")
            self.accept("a", "an")
            self._described(names, space)
        elif self.accept(":") and not self.starts_description():
            kind = self.name().text
            slots = self.inside(")", self.items) if self.sees("(") else []
            self._declare(names, Description(kind, written=tuple(slots)))
        else:
            self.accept("be")
            self.accept("a", "an")
            self._described(names)

    def _described_or_numbers(self, names: list[Token]) -> None:
        if self.accept("be"):
            self.accept("a", "an")
            self._described(names)
        elif not any(self._is_declared(name.text) for name in names):
            self._declare(names, Description("Int"))

    def _names_come_first(self) -> bool:
        start = self.position
        names = self._names() if self.token.kind == "NAME" else []
        is_named = names and (
            self.sees("be", "in", ":", "=", ">=", ">", "⊆") or self._describes(needs_article=True)
        )
        self.go_to(start)
        return bool(is_named)

    def _described(
        self, names: list[Token] | None = None, space: Expr | None = None
    ) -> list[Token]:
        """Declare what a description speaks of. It may have no name, and is then given one."""
        first, description = self.token, self.description()
        if names is None:
            description.is_open |= description.kind in _LETTERS
            is_named = self.token.kind == "NAME" and self.token.text not in LINKING_WORDS
            letter = self.unused(_LETTERS.get(description.kind, "abm"))
            names = self._names() if is_named else [Token("NAME", letter, self.since(first))]
        if description.kind in ("Word", "Element", "Int") and self.accept("in"):
            self.may_introduce = True
            description = replace(description, kind="in", written=(self.until("word", self.value),))
        if space:
            self.within(description, space)
        self.role_after(description)
        self.parameters_after(description)
        self._declare(names, description)
        return names

    def _declare(self, names: list[Token], description: Description) -> None:
        binders = [description.binder(name) for name in names]
        for slot in filter(None, binders[0].slots):
            require_tractable(slot)
        q = description.slots.get("q")
        takes_any_alphabet = binders[0].kind in ("()", "Word", "Element")
        is_new = isinstance(q, Name) and not self._is_declared(q.name)
        if isinstance(q, Name) and is_new and takes_any_alphabet and description.is_over_a_field:
            self.clauses.append(Binder(q.name, "PrimePower", span=q.span, caret=q.caret))
        self.clauses += [replace(binder, slots=binders[0].slots) for binder in binders]
        self.last_named = names[-1]
        if binders[0].kind in ("[]", "()", "Code", "LinearCode"):
            self.code_in_view = names[-1].text
        conditions = [condition for name in names for condition in description.conditions(name)]
        if ("distinct", ()) in description.adjectives:
            conditions += [joined("!=", *pair) for pair in combinations(map(variable, names), 2)]
        start = self.position
        for name in names:  # what follows is said of each
            self.go_to(start)
            while condition := self.condition_after(name):
                conditions += [condition] * (condition not in conditions)
        for condition in conditions:
            self._add(Assume, condition)

    def _is_declared(self, name: str) -> bool:
        return any(
            name == clause.name or Name(name) in getattr(clause, "slots", ())
            for clause in self.clauses
            if isinstance(clause, Binder | tree.Let)
        )

    def unused(self, letters: str) -> str:
        name = super().unused(letters)
        while self._is_declared(name):
            name += "'"
        return name


def _denied(claim: Expr) -> Expr:
    """What `No code ...` says, where a trailing `if` stays outside."""
    if isinstance(claim, tree.Apply) and claim.name == tree.PROVIDED:
        return replace(claim, args=(_denied(claim.args[0]), claim.args[1]))
    return joined("not", claim)


def _in_lower_case(token: Token) -> Token:
    word = token.text.lower()
    if token.text not in OPENERS and not (token.text.istitle() and word in ADJECTIVES):
        return token
    return Token(word.upper() if word in RESERVED else "NAME", word, token.span)
