"""What a quantifier, a sum or a set-builder ranges over: `x, y ∈ C with x ≠ y`, `1 ≤ i ≤ n`."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import Cursor, joined, variable
from codelemma._core.checkers.syntax.diagnostics import invalid
from codelemma._core.checkers.syntax.predicates import LINKING_WORDS
from codelemma._core.checkers.syntax.tokens import Token
from codelemma._core.checkers.syntax.tree import Apply, Every, Expr, Generator, Name, WrittenSort

SUCH_THAT = ("such that", "with", "where", "satisfying", "for which", "s . t .", "s · t .")
_NUMBERS = {"ℕ": "Nat", "ℤ": "Int", "ℚ": "Rat", "ℝ": "Real", "Nat": "Nat", "Int": "Int"}
_SORTS = ("Int", "Nat", "Rat", "Real", "Bool", "Word", "Code", "Element", "Polynomial", "Matrix")
_NOUNS = {
    **dict.fromkeys(("codeword", "element", "position"), tree.UNSAID),
    **dict.fromkeys(("word", "vector"), "Word"),
    **{"integer": "Int", "natural number": "Nat"},
}
_ADJECTIVES = {"non - zero": "nonzero", "non_zero": "nonzero", "different": "distinct"} | {
    word: word for word in ("nonzero", "distinct", "positive", "even", "odd")
}


class Ranges:
    """Generators, as they are read. A condition joins the last of them."""

    def __init__(self, cursor: Cursor) -> None:
        self.cursor = cursor
        self.generators: list[Generator] = []

    def read_all(self) -> tuple[Generator, ...]:
        """Ranges and conditions, joined by commas, `and` or `with`."""
        cursor = self.cursor
        self.read_one()
        while True:
            if cursor.accept(*SUCH_THAT):
                self.require(cursor.connected())
            elif cursor.sees(
                ", for", ", if", ", then", ", and let", ", let", "and let"
            ) or not cursor.accept(", and", ",", "and"):
                break
            elif self.starts_here():
                self.read_one()
            else:
                self.add(cursor.connected(3))
        return tuple(self.generators)

    def starts_here(self) -> bool:
        """Whether new names and their range come next."""
        cursor, start = self.cursor, self.cursor.position
        names = self._names() if cursor.token.kind == "NAME" else []
        is_range = bool(names and cursor.sees("in", "of sort"))
        cursor.go_to(start)
        return is_range and not any(self._binds(name.text) for name in names)

    def read_one(self) -> None:
        cursor = self.cursor
        adjectives, sort = self._description()
        start = cursor.position
        names = self._names() if cursor.token.kind == "NAME" else []
        if names and (cursor.accept("of sort") or self._accepts_colon_before_sort()):
            self._bind_sort(names, written_sort(cursor))
        elif names and (cursor.accept("in") or (sort and cursor.accept("of"))):
            self.bind(names, cursor.until("space", cursor.value))
        elif names and cursor.code_in_view and cursor.tokens[start - 1].text.startswith("codeword"):
            self.bind(names, Name(cursor.code_in_view, span=names[0].span))
        elif names and cursor.token.kind not in ("ORDER", "EQUALS", "RELATION", "PLUS", "MINUS"):
            self._bind_sort(names, WrittenSort(sort or tree.UNSAID, span=names[0].span))
        elif names[1:] and cursor.token.text in (">=", ">"):
            self._bind_sort(names, WrittenSort("Int", span=names[0].span))
            sign, least = cursor.take(), cursor.until("space", cursor.value)
            for name in names:
                self.require(joined(sign.text, variable(name), least))
        else:
            cursor.go_to(start)
            formula, count = (
                cursor.until("space", lambda: cursor.connected(5)),
                len(self.generators),
            )
            if not self._bind_by(formula):
                message = "Expected a range here, such as x ∈ C or 1 ≤ i ≤ n."
                raise invalid(message, formula.span)
            names = [Token("NAME", each.name, each.name_span) for each in self.generators[count:]]
        self._describe([*map(variable, names)], adjectives)

    def read_noun_phrase(self) -> Name | None:
        """`nonzero codeword c of C`, where the name may be left out."""
        cursor, first = self.cursor, self.cursor.token
        adjectives, _ = self._description()
        has_noun = cursor.previous.text.removesuffix("s") in _NOUNS
        is_codeword = cursor.previous.text.startswith("codeword")
        is_named = cursor.token.kind == "NAME" and cursor.token.text not in LINKING_WORDS
        if not (has_noun or (is_named and cursor.peek().kind == "IN" and not cursor.sees("all"))):
            return None
        name = cursor.name() if is_named else Token("NAME", cursor.unused("cw"), first.span)
        if cursor.accept("of", "in") and not cursor.sees("length"):
            self.bind([name], cursor.until("word", cursor.value))
        elif is_codeword and cursor.code_in_view:
            self.bind([name], Name(cursor.code_in_view, span=first.span))
        else:
            return None
        self._describe([variable(name)], adjectives)
        return variable(name)

    def add(self, formula: Expr) -> None:
        """A later item: `1 ≤ j ≤ n` is a range, and any other formula a condition."""
        if len(_links(formula)) < 2 or not self._bind_by(formula):
            self.require(formula)

    def require(self, condition: Expr) -> None:
        last = self.generators[-1]
        both = joined("and", last.condition, condition) if last.condition else condition
        self.generators[-1] = replace(last, condition=both)

    def bind(self, names: list[Token], domain: Expr) -> None:
        if isinstance(domain, Name) and domain.name in _NUMBERS:
            self._bind_sort(names, WrittenSort(_NUMBERS[domain.name], span=domain.span))
            return
        for i, (_, text, span) in enumerate(names):
            self.generators.append(
                Generator(text, domain, None, i > 0, span=span, caret=span.start, name_span=span)
            )

    def _bind_sort(self, names: list[Token], sort: WrittenSort) -> None:
        whole = replace(sort, name="Int") if sort.name == "Nat" else sort
        self.bind(names, Every(whole, span=sort.span, caret=sort.span.start))
        for name in names if sort.name == "Nat" else ():
            self.require(joined(">=", variable(name), tree.Number(0, span=name.span)))

    def _binds(self, name: str) -> bool:
        return any(each.name == name for each in self.generators)

    def _names(self) -> list[Token]:
        """Names in a row. One that starts a formula, as in `∀ x, x = x`, is left for that."""
        cursor = self.cursor
        names = [cursor.name()]
        while cursor.sees(",", "and") and cursor.peek().kind == "NAME":
            start = cursor.position
            cursor.take()
            name = cursor.name()
            is_applied = cursor.token.kind in ("LPAR", "LSQB") and cursor.touches()
            if is_applied or any(name.text == each.text for each in names) or len(name.text) > 24:
                cursor.go_to(start)
                break
            names.append(name)
        return names

    def _accepts_colon_before_sort(self) -> bool:
        return self.cursor.peek().text in _SORTS and self.cursor.accept(":")

    def _description(self) -> tuple[list[str], str]:
        """The words before the names, as in `for all distinct codewords x, y of C`."""
        cursor, adjectives = self.cursor, []
        if (
            cursor.sees("a", "an", "two")
            and len(cursor.peek().text) > 2
            and not cursor.sees("a and")
        ):
            cursor.go_to(cursor.position + (cursor.peek().kind == "NAME"))
        while word := next((word for word in _ADJECTIVES if cursor.accept(word)), None):
            adjectives.append(_ADJECTIVES[word])
        for noun, sort in _NOUNS.items():
            count = cursor.sees(noun, f"{noun}s")
            if count and cursor.peek(count).kind in ("NAME", "IN"):
                cursor.go_to(cursor.position + count)
                return adjectives, sort
        return adjectives, ""

    def _describe(self, variables: list[Name], adjectives: list[str]) -> None:
        for adjective in adjectives:
            if adjective == "distinct":
                for pair in combinations(variables, 2):
                    self.require(joined("!=", *pair))
            else:
                for each in variables:
                    self.require(joined(f"# is {adjective}", each))

    def _bind_by(self, formula: Expr) -> bool:
        """Take a comparison as a range, if it is one."""
        links = _links(formula)
        match links:
            case [Apply("=", (Name() as name, Apply("..") as domain))]:
                self.bind([_token(name)], domain)
            case [Apply("=", (Name() as name, first))] if self.cursor.sees(", ..") or (
                self.cursor.sees(",") and self.cursor.peek(3).kind == "DOTS"
            ):
                self.bind([_token(name)], self._rest_of_run(first))
            case [Apply("# ⊆ #", (Name() as name, whole))]:
                self.bind([_token(name)], joined("subsets", whole))
            case [Apply(">=" | ">", (Name() as name, _))]:
                self._bind_sort([_token(name)], WrittenSort("Int", span=name.span))
                self.require(formula)
            case [Apply("!=", (left, right)) as differ, Apply("in", (Name(), domain))]:
                self.bind(
                    [_token(each) for each in (left, right) if isinstance(each, Name)], domain
                )
                self.require(differ)
            case [_, _, *_] if all(link.name in ("<", "<=") for link in links):
                return self._bind_between(links)
            case _:
                return False
        return True

    def _rest_of_run(self, first: Expr) -> Expr:
        items: list[Expr | None] = [first]
        while None not in items[:-1] and self.cursor.accept(","):
            items.append(None if self.cursor.accept("..") else self.cursor.value())
        return run_of(items, self.cursor.previous)

    def _bind_between(self, links: list[Apply]) -> bool:
        names = [link.args[1] for link in links[:-1]]
        if not all(isinstance(name, Name) and not self._binds(name.name) for name in names):
            return False
        last = _moved(links[-1].args[1], "-", links[-1])
        for link in links[:-1]:
            assert isinstance(link.args[1], Name)
            self.bind([_token(link.args[1])], joined("..", _moved(link.args[0], "+", link), last))
        return True


def _moved(end: Expr, sign: str, link: Apply) -> Expr:
    """The nearest integer inside an end of a range, which need not be whole itself."""
    if link.name == "<=":
        return end
    return joined("#⁺" if sign == "+" else "#⁻", end)


def _links(formula: Expr) -> list[Apply]:
    """The comparisons of a chain such as `1 ≤ i ≤ n`."""
    if not isinstance(formula, Apply) or len(formula.args) != 2:
        return []
    if formula.name != "and":
        return [formula]
    left, right = map(_links, formula.args)
    return [*left, *right] if left and right and left[-1].args[1] is right[0].args[0] else []


def run_of(items: list[Expr | None], dots: Token) -> Expr:
    """`1, ..., n` or `0, 1, ..., n`, where None stands for the dots."""
    *firsts, gap, last = [None, *items] if len(items) < 3 else items
    values = [each.value for each in firsts if isinstance(each, tree.Number)]
    counts_up = len(values) == len(firsts) and all(v == values[0] + i for i, v in enumerate(values))
    if not (firsts and firsts[0] and last and gap is None and (counts_up or not firsts[1:])):
        message = "Dots stand only for consecutive integers, as in 1, ..., n or 0, 1, ..., n."
        raise invalid(message, dots.span)
    return joined("..", firsts[0], last)


def written_sort(cursor: Cursor) -> WrittenSort:
    if cursor.token.kind != "NAME":
        raise cursor.unexpected("a sort")
    name, args = cursor.take(), []
    if cursor.accept("("):
        args.append(written_sort(cursor))
        while cursor.accept(","):
            args.append(written_sort(cursor))
        cursor.expect(")")
    span = cursor.since(name)
    return WrittenSort(name.text, tuple(args), span=span, caret=span.start, name_span=name.span)


def _token(name: Name) -> Token:
    return Token("NAME", name.name, name.span)
