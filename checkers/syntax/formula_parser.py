"""Tokens into the tree of a formula, with one method for each level, from loosest to tightest.

A bar, a comma or a word means what its place allows, which a table of LALR states cannot follow.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import bracketed, joined, two_meanings
from codelemma._core.checkers.syntax.diagnostics import InvalidSyntax, invalid
from codelemma._core.checkers.syntax.operands import Operands
from codelemma._core.checkers.syntax.predicates import (
    LINKING_WORDS,
    VERBS,
    has_plural_verb,
    is_hyphen,
    is_linking_word,
    said_of,
    said_of_both,
)
from codelemma._core.checkers.syntax.printer import LEVELS, expression_text
from codelemma._core.checkers.syntax.ranges import SUCH_THAT, Ranges
from codelemma._core.checkers.syntax.tokens import Token, change_of_depth
from codelemma._core.checkers.syntax.tree import PROVIDED, SIDE_BY_SIDE, Apply, Expr, Over

_CONNECTIVES = ("IFF", "IMPLIES", "OR", "AND")
_FOR_ALL = ("∀", "for all", "for every", "for each", "forall")
_FOR_SOME = ("∃", "for some", "there exists", "there exist", "there is", "there are", "exists")
_FOR_NONE = ("∄", "for no", "there is no", "there exists no", "there are no")
_QUANTIFIERS = {"none": _FOR_NONE, "all": _FOR_ALL, "any": _FOR_SOME}
_STARTS_QUANTIFIER = frozenset({"∀", "∃", "∄", "for", "there", "forall", "exists"})
_STARTS_TRAILER = _STARTS_QUANTIFIER | {",", "(", "if", "when", "whenever", "provided", "only"}
_DETERMINERS = {"every": "all", "each": "all", "all": "all", "some": "any", "no": "none"}
_DENIED = {"∤": "|", "⊈": "⊆", "≁": "∼", "≢": "≡"}
_STARTS_FACTOR = ("NAME", "LPAR", "OPEN", "COMMAND", "BAR", "NUMBER")
_ENDS_VALUE = frozenset(
    {*_CONNECTIVES, "EQUALS", "ORDER", "RELATION", "IN", "COMMA", "COLON", "END", "$END", "MID"}
    | {"FOR", "IF", "THEN", "ELSE", "BY", "SUCH", "SEMICOLON", "STOP"}
)


class FormulaParser(Operands):
    def formula(self) -> Expr:
        first = self.token
        expr = self._conditional() if first.kind == "IF" else self.connected()
        while self.token.text in _STARTS_TRAILER and (longer := self._trailer(expr)):
            expr = longer
        return expr

    def _conditional(self) -> Expr:
        keyword = self.take()
        condition = self.formula()
        if not self.accept(", then", "then", ","):
            raise self.unexpected("`then`")
        then = self.formula()
        if self.accept("else"):
            return self.made("if", (condition, then, self.formula()), keyword, keyword)
        return self.made(PROVIDED, (then, condition), keyword, keyword)

    def _trailer(self, expr: Expr) -> Expr | None:
        """The formula with the `for all ...` or `if ...` that follows it."""
        start = self.position
        self.accept(",")
        sign = self.token
        if self.accept("if and only if"):
            return self.made("iff", (expr, self.connected(2)), sign, expr)
        if self.accept("only if"):
            return self.made("implies", (expr, self.connected(3)), sign, expr)
        is_listed = self.position > start and self._starts_an_item()
        if not is_listed and self.accept("if", "whenever", "when", "provided that", "provided"):
            condition = self.connected(2)
            if sign.kind == "IF" and self.accept("else"):
                return self.made("if", (condition, expr, self.formula()), sign, expr)
            return self.made(PROVIDED, (expr, condition), sign, expr)
        is_aside = self.accept("(")
        if not self.sees("there", "exists") and (kind := self._quantifier()):
            ranges = Ranges(self)
            ranges.read_all()
            if kind == "all" and not self.sees("if and") and self.accept("if"):
                ranges.require(self.connected(2))
            is_prefix = self.token.kind == "COLON" and self.position > start and sign.text != "for"
            if not is_prefix:
                if is_aside:
                    self.expect(")")
                return self._quantified_after(expr, kind, ranges, sign)
        self.go_to(start)
        return None

    def _starts_an_item(self) -> bool:
        """Whether the word after a comma is a name, or an `if` that has a `then`."""
        if self.token.kind == "NAME":
            return self.peek().kind not in ("NAME", "NUMBER")
        depth = 0
        for token in self.tokens[self.position :] if self.token.kind == "IF" else ():
            depth += change_of_depth(token.text)
            if depth < 0 or token.kind in ("END", "STOP") or (not depth and token.kind == "THEN"):
                return token.kind == "THEN"
        return False

    def _quantified_after(self, body: Expr, kind: str, ranges: Ranges, sign: Token) -> Expr:
        whole = self._quantified(kind, body, ranges, sign, body)
        if isinstance(body, Over) and body.kind != kind and _trails(body):
            inner = self._quantified(kind, body.body, ranges, sign, body)
            raise self._ambiguous(body, whole, replace(body, body=inner))
        return whole

    def _quantified(
        self, kind: str, body: Expr, ranges: Ranges, sign: Token, first: Token | Expr
    ) -> Expr:
        fold, generators = "all" if kind == "all" else "any", tuple(ranges.generators)
        over = Over(fold, body, generators, span=self.since(first), caret=sign.span.start)
        return self.made("not", (over,), sign, first) if kind == "none" else over

    def _quantifier(self) -> str | None:
        """Take a quantifier. Its words may also be names: `for all in S`, `exists(x)`."""
        for kind, phrases in _QUANTIFIERS.items():
            count = self.sees(*phrases)
            is_sign = self.token.kind == "QUANTIFIER"
            if count and (is_sign or self.peek(count).kind in ("NAME", "NUMBER")):
                self.go_to(self.position + count)
                return kind
        return None

    def _quantified_before(self, kind: str, sign: Token) -> Expr:
        ranges = Ranges(self)
        ranges.read_one()
        while True:
            if kind != "all" and self.accept(*SUCH_THAT):
                body = self.formula()
                if not (self.token.kind == "COLON" or self._goes_on_with_range(ranges)):
                    break
                ranges.require(body)
            elif self.accept(*SUCH_THAT):
                ranges.require(self.connected())
            elif self._goes_on_with_range(ranges):
                self.take()
                ranges.read_one()
            else:
                is_comma = self.token.kind == "COMMA"
                self.accept(":", ",", ".")
                self.accept("we have")
                body = self.formula()
                if not (is_comma and self.token.kind == "COLON"):
                    break
                ranges.add(body)
        whole = self._quantified(kind, body, ranges, sign, sign)
        if kind == "any" and isinstance(body, Over) and body.kind == "all" and _trails(body):
            inner = self._quantified(kind, body.body, ranges, sign, sign)
            raise self._ambiguous(sign, whole, replace(body, body=inner))
        return whole

    def _goes_on_with_range(self, ranges: Ranges) -> bool:
        start = self.position
        is_range = self.accept(",", "and") and ranges.starts_here()
        self.go_to(start)
        return is_range

    def connected(self, least: int = 1) -> Expr:
        left = self._negation()
        while self.token.kind in _CONNECTIVES and LEVELS[self.token.text][0] >= least:
            sign = self.take()
            left = self.made(sign.text, (left, self.connected(LEVELS[sign.text][2])), sign, left)
            if sign.kind == "IFF":
                break
        return left

    def _negation(self) -> Expr:
        sign = self.token
        if sign.kind == "NOT":
            self.take()
            return self.made("not", (self._negation(),), sign, sign)
        if sign.text in _STARTS_QUANTIFIER and (kind := self._quantifier()):
            return self._quantified_before(kind, sign)
        if sign.text in _DETERMINERS and (formula := self._of_members()):
            return formula
        return self._comparison()

    def _of_members(self) -> Expr | None:
        """`every nonzero codeword of C has weight at least d`."""
        start, sign, ranges = self.position, self.take(), Ranges(self)
        if not (member := ranges.read_noun_phrase()):
            self.go_to(start)
            return None
        if self.token.text not in VERBS:
            raise self.unexpected("a verb such as `is` or `has`")
        body = said_of(member, self)
        return self._quantified(_DETERMINERS[sign.text], body, ranges, sign, sign)

    def _comparison(self) -> Expr:
        first = left = self.value()
        if self.token.text in VERBS and "verb" not in self.stops:
            return said_of(first, self)
        if self.token.kind == "AND" and has_plural_verb(self):
            self.take()
            return said_of_both(first, self.value(), self)
        links: list[tuple[Token, str, Expr, Expr]] = []
        while relation := self._relation():
            sign, name = relation
            right = self.until("mod", self.value) if name.endswith("≡") else self.value()
            links.append((sign, name, left, right))
            left = right
        if not links:
            return first
        modulus = self._modulus(any(name.endswith("≡") for _, name, _, _ in links))
        formula = _link(*links[0], modulus)
        for link in links[1:]:
            span = first.span.to(link[3].span)
            both = formula, _link(*link, modulus)
            formula = Apply("and", both, span=span, caret=link[0].span.start)
        return replace(formula, span=self.since(first)) if modulus else formula

    def _relation(self) -> tuple[Token, str] | None:
        """Take a relation. Its name starts with `not` if it is denied."""
        sign = self.token
        if sign.kind in ("EQUALS", "ORDER", "IN", "RELATION", "PERP"):
            self.take()
            return sign, f"not {_DENIED[sign.text]}" if sign.text in _DENIED else sign.text
        if sign.kind in ("BAR", "MID") and "mid" not in self.stops:
            return self.take(), "|"
        if sign.kind == "NOT" and self.peek().kind in ("IN", "RELATION", "EQUALS", "MID"):
            self.take()
            name = self.take().text
            return sign, "not |" if self.previous.kind == "MID" else f"not {name}"
        return None

    def _modulus(self, is_needed: bool) -> Expr | None:
        if self.sees("( mod"):
            return self.inside(")", lambda: self.take() and self.value())
        if self.accept(r"\pmod"):
            return self.argument()
        if is_needed and not self.accept("mod", "modulo"):
            raise self.unexpected("the modulus, as in a ≡ b (mod m),")
        return self.value() if is_needed else None

    def value(self) -> Expr:
        left = self._range()
        last = ""
        while self.token.kind == "OPERATION" or self.token.text in ("div", "choose"):
            sign = self.take()
            below = [self.argument()] if self.accept("_") else []
            name, right = f"# {sign.text}{'_{#}' * len(below)} #", self._range()
            if last and isinstance(left, Apply) and (name != last or sign.text not in "∪∩⊕∘"):
                inner = joined(name, left.args[-1], *below, right)
                other = replace(left, args=(*left.args[:-1], inner))
                raise self._ambiguous(left, joined(name, left, *below, right), other)
            left, last = self.made(name, (left, *below, right), sign, left), name
        return left

    def _range(self) -> Expr:
        left = self._sum()
        if self.token.kind != "DOTS":
            return left
        sign = self.take()
        return self.made("..", (left, self._sum()), sign, left)

    def _sum(self) -> Expr:
        left = self.product()
        while self.token.kind in ("PLUS", "MINUS"):
            if "hyphen" in self.stops and is_hyphen(self):
                break
            sign = self.take()
            left = self.made(sign.text, (left, self.product()), sign, left)
        return left

    def product(self) -> Expr:
        left = self._signed()
        while self.token.kind in ("TIMES", "OVER", "MOD"):
            if self.token.kind == "MOD" and "mod" in self.stops:
                break
            sign = self.take()
            name = f"# {sign.text} #" if sign.text in "·×" else sign.text
            left = self.made(name, (left, self._signed()), sign, left)
        return left

    def _signed(self) -> Expr:
        sign = self.token
        if sign.kind == "MINUS":
            self.take()
            return self.made("neg", (self._signed(),), sign, sign)
        left = self.power()
        while self.token.kind in _STARTS_FACTOR and self._starts_factor():
            sign = self.token
            left = self.made(SIDE_BY_SIDE, (left, self.power()), sign, left)
        return left

    def _starts_factor(self) -> bool:
        """Whether the next token starts a factor that is written with no sign before it."""
        kind, text, _ = self.token
        if self.ends_a_range():
            return False
        if "word" in self.stops and kind == "NAME" and text.isalpha() and not self.touches():
            return len(text) == 1 or self.peek().kind == "LPAR"
        if kind == "NUMBER":
            return self.previous.text.startswith(("log_", "ln"))
        if kind == "BAR":
            return "bar" not in self.stops and self._opens_bars()
        if kind == "LPAR":
            return self.peek().kind not in ("MOD", "FOR", "QUANTIFIER", "BY")
        is_word = is_linking_word(self) or text.startswith((r"\pmod", "error_correcting"))
        return not (is_word or self.sees("s . t .", "s · t ."))

    def _opens_bars(self) -> bool:
        """After a value, a bar opens `|x|` if those from there on pair up. Else it divides."""
        count = depth = 0
        for ahead in range(len(self.tokens) - self.position):
            kind, text, span = self.peek(ahead)
            depth += change_of_depth(text)
            if depth < 0 or (not depth and kind in _ENDS_VALUE):
                break
            if kind == "BAR" and not depth and self.peek(ahead + 1).kind != "UNDER":
                is_apart = not (self.touches(ahead) or self.touches(ahead + 1))
                if is_apart and len(span.text) == 1:
                    break
                count += 1
        return count > 0 and count % 2 == 0

    def power(self) -> Expr:
        base = self.suffixed(self.atom())
        while self.token.kind == "POWER":
            sign = self.take()
            is_closed = self.token.kind in ("LBRACE", "PERP", "TIMES")
            exponent = self._closed_exponent() if is_closed else self._exponent()
            base = self.made("^", (base, exponent), sign, base)
            if isinstance(exponent, tree.Number) and not exponent.is_bracketed and sign.span.text:
                self._require_end_of_exponent(base)
            if self.token.kind == "LPAR":
                base = self.called(base)
            base = self.suffixed(base)
        return base

    def _closed_exponent(self) -> Expr:
        if self.token.kind == "TIMES":
            return self.made("∗", (), star := self.take(), star)
        if self.sees("{ ⊥ ⊥ }"):
            return self.inside("}", lambda: joined("⊥⊥", self.atom(), self.atom()))
        return self.argument()

    def _exponent(self) -> Expr:
        sign = self.token
        if sign.kind == "MINUS":
            self.take()
            return self.made("neg", (self._exponent(),), sign, sign)
        return self.power()

    def _require_end_of_exponent(self, power: Apply) -> None:
        """In `2^2t` the t may be raised or not. In `x^4y^3` it has a power of its own."""
        kind, text, span = self.token
        is_factor = kind == "NAME" and text not in LINKING_WORDS and span.text == text
        if is_factor and self.touches() and self.peek().kind != "POWER":
            (base, exponent), factor = power.args, self.atom()
            raised = joined("^", base, joined("*", exponent, factor))
            raise self._ambiguous(base, joined("*", power, factor), raised)

    def _ambiguous(self, first: Token | Expr, *meanings: Expr) -> InvalidSyntax:
        span = self.since(first)
        return invalid(two_meanings(span.text, *map(expression_text, meanings)), span)


def _trails(quantified: Over) -> bool:
    """Whether the quantifier follows its formula, with no brackets round the two."""
    return quantified.span.start == quantified.body.span.start


def _link(sign: Token, name: str, left: Expr, right: Expr, modulus: Expr | None) -> Expr:
    span, relation = left.span.to(right.span), name.removeprefix("not ")
    args: Sequence[Expr] = left, right
    if modulus:
        if relation not in ("≡", "=", "!="):
            raise invalid("Only `≡`, `=` and their denials take a modulus.", sign.span)
        relation, args = relation.replace("≡", "="), [_reduced(arg, modulus) for arg in args]
    form = relation if relation in LEVELS else f"# {relation} #"
    link = Apply(form, tuple(args), span=span, caret=sign.span.start)
    return Apply("not", (link,), span=span, caret=link.caret) if name.startswith("not ") else link


def _reduced(side: Expr, modulus: Expr) -> Expr:
    match side, modulus:
        case tree.Number(int(value)), tree.Number(size) if value < size:
            return side
    return joined("mod", side, bracketed(modulus))
