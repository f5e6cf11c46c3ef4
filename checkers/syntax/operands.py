"""The operands of a formula: numbers, names, brackets, sums, and the scripts that follow them."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import replace

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import (
    Cursor,
    Read,
    bracketed,
    joined,
    number,
    shown,
    variable,
)
from codelemma._core.checkers.syntax.diagnostics import invalid
from codelemma._core.checkers.syntax.predicates import MEASURE_WORDS
from codelemma._core.checkers.syntax.ranges import Ranges, run_of, written_sort
from codelemma._core.checkers.syntax.tokens import CLOSERS, Token, change_of_depth, unquoted
from codelemma._core.checkers.syntax.tree import CALL, SUBSCRIPT, Apply, Expr, Name, Over
from codelemma._core.checkers.syntax.written_objects import written_object

_LARGE = {"∑": "sum", "Σ": "sum", "∏": "prod", "Π": "prod"} | {
    word: word for word in ("sum", "prod", "min", "max")
}
_ACCENTS = ("widetilde", "widehat", "check", "overline")
_STARTS_SUMMAND = ("NAME", "NUMBER", "LPAR", "BAR", "OPEN", "COMMAND")
_SIMPLE = re.compile(r"[^\W_]+'*")


class Operands(Cursor):
    @abstractmethod
    def product(self) -> Expr: ...

    @abstractmethod
    def power(self) -> Expr: ...

    def name(self) -> Token:
        if self.token.kind != "NAME":
            raise self.unexpected("a name")
        first = self.take()
        text = first.text
        if self.token.kind not in ("UNDER", "LBRACE", "POWER", "PRIME"):
            return first
        text += self._primes()
        stem, primes = text.rstrip("_").rstrip("'"), "'" * text.count("'")
        ahead = 0 if text.endswith("_") else 1
        if len(stem) == 1 and stem not in _LARGE and (not ahead or self.token.kind == "UNDER"):
            # `x_{1}` is the name `x_1`, whether that is a variable or an entry of x.
            is_braced = (self.peek(ahead).kind, self.peek(ahead + 2).kind) == ("LBRACE", "RBRACE")
            below = self.peek(ahead + is_braced)
            if below.kind in ("NAME", "NUMBER") and _SIMPLE.fullmatch(below.text):
                self.go_to(self.position + ahead + 1 + 2 * is_braced)
                text = f"{stem}_{below.text}{primes}{self._primes()}"
        return Token("NAME", text, self.since(first))

    def _primes(self) -> str:
        start = self.position
        is_raised = self.accept("^")
        opener = self.take().text if is_raised and self.sees("{", "(") else ""
        count = 0
        while self.accept("′"):
            count += 1
        if not count or (opener and not self.accept(CLOSERS[opener])):
            self.go_to(start)
            return ""
        return "'" * count

    def inside(self, closer: str, read: Callable[[], Read]) -> Read:
        """What stands between the bracket here and its closer."""
        outer, self.stops = self.stops, ()
        self.take()
        found = read()
        if self.token.text != closer:
            raise invalid(cannot_go_on(self.token), self.token.span)
        self.take()
        self.stops = outer
        return found

    def suffixed(self, expr: Expr) -> Expr:
        """The operand with its positions, subscripts and the like."""
        while True:
            sign = self.token
            if sign.kind == "LSQB":
                expr = self.made("at", (expr, *self.inside("]", self.items)), sign, expr)
            elif sign.kind == "UNDER":
                self.take()
                expr = self._subscripted(expr, sign)
            elif sign.kind == "BAR" and self.peek().kind == "UNDER":
                self.go_to(self.position + 2)
                expr = self.made("#|_{#}", (expr, self.argument()), sign, expr)
            elif sign.kind == "BANG":
                if self.take() and self.token.kind == "BANG":
                    raise invalid("For the factorial of a factorial, write (n!)!.", sign.span)
                expr = self.made("#!", (expr,), sign, expr)
            elif sign.kind == "PERP" and self.touches() and not self._joins_two_names():
                perp = self.made(self.take().text, (), sign, sign)
                expr = self.made("^", (expr, perp), sign, expr)
            elif sign.kind in ("PRIME", "POWER") and (primes := self._primes()):
                for _ in primes:
                    expr = self.made("#′", (expr,), sign, expr)
            else:
                return expr

    def _joins_two_names(self) -> bool:
        return self.peek().kind == "NAME" and self.touches(1)

    def _subscripted(self, base: Expr, sign: Token) -> Expr:
        if self.token.kind in ("LBRACE", "LPAR") and self.token.span.text != r"\{":
            below = self.inside(CLOSERS[self.token.text], self.items)
        else:
            below = [self.argument()]
        if not below[1:] and (literal := written_object(base, below[0])):
            return literal
        return self.called(self.made(SUBSCRIPT, (base, *below), sign, base))

    def opens_arguments(self) -> bool:
        return self.token.kind == "LPAR" and self.peek().kind != "MOD" and not self.ends_a_range()

    def called(self, head: Expr) -> Expr:
        """A letter with scripts, such as `A_{q}`, with any arguments. They may be a factor."""
        sign = self.token
        if not self.opens_arguments():
            return head
        return self.made(CALL, (head, *self.inside(")", self.items)), sign, head)

    def argument(self) -> Expr:
        """What follows a script or a LaTeX command: a group, or one sign."""
        first = self.token
        if first.kind == "LBRACE" and first.span.text == "{":
            return bracketed(self.inside("}", self._group), self.since(first))
        if first.kind == "NAME":
            return variable(self.take())
        return self.atom()

    def _group(self) -> Expr:
        if self.token.kind == "TIMES":
            return self.made("∗", (), star := self.take(), star)
        return self.formula()

    def atom(self) -> Expr:
        token = self.token
        match token.kind:
            case "NAME":
                return self._named()
            case "NUMBER":
                return number(self.take())
            case "STRING":
                return tree.Text(unquoted(self.take()), span=token.span, caret=token.span.start)
            case "TRUE" | "FALSE":
                return tree.Truth(
                    self.take().text == "true", span=token.span, caret=token.span.start
                )
            case "LPAR":
                first, *rest = self.inside(")", self.items)
                if rest:
                    return Apply("()", (first, *rest), span=self.since(token), caret=first.caret)
                return bracketed(first, self.since(token))
            case "LSQB" | "LBRACE":
                return self._collection()
            case "OPEN":
                items = self.inside(CLOSERS[token.text], self.items)
                form = "|#|" if token.text == r"\lvert" else f"{token.text}#{self.previous.text}"
                return self.made(form, items, token, token)
            case "BAR":
                inner = self.inside("|", lambda: self.until("bar", self.value))
                return self.made("|#|", (inner,), token, token)
            case "ORDER" if token.text == "<" and self._closes_angle():
                items = self.inside(">", lambda: self.items(self.value))
                return self.made("⟨#⟩", items, token, token)
            case "PERP":
                return self.made(self.take().text, (), token, token)
            case "COMMAND":
                return self._command()
        raise invalid(f"Expected a value here, but found {shown(token)}.", token.span)

    def _closes_angle(self) -> bool:
        later = (self.peek(i) for i in range(2, 60))
        return next((t.text for t in later if t.kind in ("ORDER", "EQUALS", "END")), "") == ">"

    def _command(self) -> Expr:
        sign = self.take()
        match sign.text:
            case "∅":
                return self.made("{}", (), sign, sign)
            case "∑" | "∏":
                return self._large(sign, self.accept("_"))
            case "√" | r"\#":
                operand = self.argument() if sign.text == "√" else self.power()
                return self.made("√#" if sign.text == "√" else "size #", (operand,), sign, sign)
            case r"\frac" | r"\binom":
                args: list[Expr]
                if self.token.kind == "NUMBER" and re.fullmatch(r"\d\d", self.token.text):
                    digits = self.take()
                    args = [number(digits._replace(text=digit)) for digit in digits.text]
                elif self.token.kind == "NAME" and re.fullmatch("[a-z]{2}", self.token.text):
                    letters = self.take()
                    args = [variable(letters._replace(text=letter)) for letter in letters.text]
                else:
                    args = [self.argument(), self.argument()]
                name = "/" if sign.text == r"\frac" else "# choose #"
                return bracketed(self.made(name, args, sign, sign))
        raise invalid(f"Expected a value here, but found {shown(sign)}.", sign.span)

    def _named(self) -> Expr:
        token, following = self.token, self.peek()
        if token.text == "the" and following.text in MEASURE_WORDS:
            self.take()
            return self.measure_of(self._after_of, token)
        if token.text.removesuffix("_") in _LARGE:
            has_limits = token.text.endswith("_") and following.kind in ("LBRACE", "LPAR")
            if has_limits and (following.kind == "LBRACE" or self._holds_a_range()):
                return self._large(self.take(), True)
            if following.kind == "UNDER":
                self.go_to(self.position + 2)
                return self._large(token, True)
            if token.text in ("min", "max") and self._opens_builder():
                return self._large(self.take(), False)
        token = self.name()
        name, sign = token.text, self.token
        if name in _ACCENTS and token.span.text.startswith("\\"):
            return self.made(name, (self.argument(),), token, token)
        is_scripted = sign.kind in ("LBRACE", "OPEN", "COMMAND", "NAME") and self.touches()
        if name.endswith("_") and is_scripted:
            return self._subscripted(variable(token._replace(text=name[:-1])), sign)
        if not self.opens_arguments():
            return variable(token)
        inner = self.inside(")", lambda: self._contents("RPAR"))
        if isinstance(inner, list):
            call = self.made(name, inner, token, token)
            if not (name.endswith("_") and inner):
                return call
            # Unless a term has this name, the brackets hold a subscript.
            stem = variable(token._replace(text=name[:-1]))
            return written_object(stem, inner[0]) or self.called(call)
        if name not in tree.AGGREGATES:
            raise invalid(
                f"Only {', '.join(tree.AGGREGATES)} take a `for`. "
                f"To pass a list, write {name}([... for x in S]).",
                token.span,
            )
        return replace(inner, kind=name, span=self.since(token), caret=token.span.start)

    def _after_of(self) -> Expr:
        self.expect("of")
        return self.power()

    def measure_of(self, subject: Callable[[], Expr], first: Token) -> Expr:
        """`minimum distance`, after `the` or `its`, and what it is of."""
        words = []
        while self.token.text in MEASURE_WORDS or self.sees("of codewords", "of words", "code of"):
            words.append(self.take().text)
            words += [self.take().text] if words[-1] == "of" else []
        if not words:
            raise self.unexpected("a noun such as `dimension`")
        return self.made(f"the {' '.join(words)} of #", (subject(),), first, first)

    def _holds_a_range(self) -> bool:
        """Whether `min_(` has a range and then a value, and so applies no term called `min_`."""
        depth, has_range = 0, False
        for ahead in range(1, len(self.tokens) - self.position):
            kind, text, _ = self.peek(ahead)
            depth += change_of_depth(text)
            has_range |= kind in ("IN", "EQUALS", "ORDER")
            if not depth:
                after = self.peek(ahead + 1).kind
                is_raised = after == "POWER" and self.token.text[0] in "ΣΠ"
                return has_range and (is_raised or after in _STARTS_SUMMAND)
        return False

    def _opens_builder(self) -> bool:
        """Whether `min` is before a collection. A variable of that name may take a position."""
        depth = 0
        for ahead in range(1, len(self.tokens) - self.position):
            text = self.peek(ahead).text
            depth += change_of_depth(text)
            if depth <= 0 or text in ("{", ":"):
                return depth == 1 and self.peek().kind != "LPAR"
        return False

    def _large(self, sign: Token, has_limits: bool) -> Expr:
        """A sum, a product, a least or a greatest value."""
        kind = _LARGE[sign.text.removesuffix("_")]
        if has_limits:
            generators = self._limits()
            body = self.until("mod", self.product)
            return Over(kind, body, generators, span=self.since(sign), caret=sign.span.start)
        operand = self.atom()
        is_extreme = kind in ("min", "max")
        collections = ("list", "set") if is_extreme else ("list",)  # a set would drop repeats
        if isinstance(operand, Over) and operand.kind in collections and not operand.is_bracketed:
            return replace(operand, kind=kind, span=self.since(sign), caret=sign.span.start)
        return self.made(f"{kind} #" if is_extreme else f"{sign.text} #", (operand,), sign, sign)

    def _limits(self) -> tuple[tree.Generator, ...]:
        if self.token.kind not in ("LBRACE", "LPAR"):
            raise self.unexpected("a range in braces, such as {i = 0}^{n} or {c ∈ C},")
        ranges, start = Ranges(self), self.position
        closer = CLOSERS[self.token.text]

        def lower_limit() -> tuple[Token, Expr] | None:
            name = self.name() if self.token.kind == "NAME" else None
            if name and self.accept("="):
                first = self.value()
                if self.sees(f"{closer} ^"):
                    return name, first
            self.go_to(start + 1)
            ranges.read_all()
            return None

        if lower := self.inside(closer, lower_limit):
            self.expect("^")
            ranges.bind([lower[0]], joined("..", lower[1], self.argument()))
        return tuple(ranges.generators)

    def items(self, read: Callable[[], Expr] | None = None) -> list[Expr]:
        items = [(read or self.formula)()]
        while self.token.kind == "COMMA":
            self.take()
            items.append((read or self._later_item)())
        if self.token.kind == "SEMICOLON" and self.peek(2).kind != "END":
            sign, left = self.take(), items.pop()
            items.append(self.made("#; #", (left, self.formula()), sign, left))
        return items

    def _later_item(self) -> Expr:
        """It may be a bound, as in `[n, k, ≥ d]`."""
        sign = self.token
        if self.accept(">=", "{ >= }"):
            return self.made("≥ #", (self.value(),), sign, sign)
        return self.formula()

    def _contents(self, closer: str) -> list[Expr] | Over:
        """Items, or one item and its `for`s."""
        if self.token.kind == closer:
            return []
        items = self.items()
        return (
            self._comprehension(items[0]) if self.token.kind == "FOR" and not items[1:] else items
        )

    def _comprehension(self, body: Expr) -> Over:
        generators: list[tree.Generator] = []
        while self.token.kind == "FOR":
            self.take()
            names = [self.name()]
            while self.accept(","):
                names.append(self.name())
            domain: Expr
            if self.accept(":"):
                sort = written_sort(self)
                domain = tree.Every(sort, span=sort.span, caret=sort.caret)
            else:
                self.expect("in")
                domain = self.value()
            condition = self.connected() if self.accept("if") else None
            for i, (_, text, span) in enumerate(names):
                own = condition if i == len(names) - 1 else None
                whole, start = span.to((own or domain).span), span.start
                generators.append(
                    tree.Generator(
                        text, domain, own, i > 0, span=whole, caret=start, name_span=span
                    )
                )
        return Over("list", body, tuple(generators))

    def _collection(self) -> Expr:
        opener = self.token
        inner = self.inside(CLOSERS[opener.text], lambda: self._collected(opener))
        expr = replace(inner, span=self.since(opener), caret=opener.span.start)
        is_scripted = self.token.kind in ("POWER", "UNDER", "PRIME") or self.sees("| _")
        match expr:
            case Apply("{}", (only,)) if opener.span.text == "{" and (
                is_scripted or (isinstance(only, Apply) and only.name == "# choose #")
            ):
                return bracketed(only, expr.span)  # a group of LaTeX, and no set
        return expr

    def _collected(self, opener: Token) -> Expr:
        brackets = opener.text + CLOSERS[opener.text]
        kind = "list" if opener.text == "[" else "set"
        if self.sees(brackets[1]):
            return Apply(brackets, ())
        first = self.until("mid", self.formula) if kind == "set" else self.formula()
        if self.token.kind == "FOR":
            return replace(self._comprehension(first), kind=kind)
        if self.token.kind in ("COLON", "BAR", "MID") or self.sees("such that"):
            self.go_to(self.position + (2 if self.sees("such") else 1))
            return self._builder(kind, first)
        if kind == "set" and (self.token.kind == "SEMICOLON" or self.sees(", ;")):
            return bracketed(self._cases(first))
        items: list[Expr | None] = [first]
        dots = None
        while self.accept(","):
            dots = self.take() if self.token.kind == "DOTS" else dots
            items.append(None if dots is self.previous else self._later_item())
        if dots:
            run = bracketed(run_of(items, dots))
            return run if kind == "set" else Apply("list #", (run,))
        return Apply(brackets, tuple(filter(None, items)))

    def _builder(self, kind: str, head: Expr) -> Expr:
        """What follows the colon in `{c ∈ C : F}`, or in `{e : x ∈ S, F}`."""
        ranges = Ranges(self)
        match head:
            case Apply("in", (Name(name) as member, domain)) if not head.is_bracketed:
                ranges.bind([Token("NAME", name, member.span)], domain)
                for condition in self.items():
                    ranges.require(condition)
                return Over(kind, member, tuple(ranges.generators))
        if kind == "list" and not ranges.starts_here():
            return Apply("[# : #]", (head, self.value()))
        return Over(kind, head, ranges.read_all())

    def _cases(self, first: Expr) -> Expr:
        """`{a if F; b if G; c otherwise}`, after its first row."""
        if not (isinstance(first, Apply) and first.name == tree.PROVIDED):
            raise invalid(cannot_go_on(self.token), self.token.span)
        self.accept(",")
        self.expect(";")
        value = self.connected()
        self.accept(",")
        if not self.accept("otherwise"):
            self.accept("else")
            self.expect("if")
            value = self._cases(joined(tree.PROVIDED, value, self.connected()))
        self.accept(".")
        return joined("if", first.args[1], first.args[0], value)


def cannot_go_on(token: Token) -> str:
    """The message for a token that follows a whole formula."""
    if token.kind == "NUMBER":
        return f"Expected an operator before {shown(token)}. A product needs its `*`, as in d*2."
    return f"The formula cannot go on with {shown(token)}."
