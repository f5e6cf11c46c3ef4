"""Reads ordinary notation by the sorts of its parts. What two readings suit is refused.

Nothing here is tried where the plain language already gives a meaning.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import replace

from codelemma._core.checkers.elaboration import spellings
from codelemma._core.checkers.elaboration.construction import map_parts, substitute
from codelemma._core.checkers.elaboration.terms import Call, Number, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, require_tractable
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import joined, two_meanings
from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.syntax.spans import NO_SPAN
from codelemma._core.checkers.syntax.tree import CALL, SIDE_BY_SIDE, SUBSCRIPT, Apply, Expr, Name
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.algebra.fields import is_prime_power
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.text import did_you_mean

_GROUP, _DOT = "(#)", "# · #"
_SUFFIXES = frozenset({"^", "at", "#!", "#′", SUBSCRIPT})
_PRODUCTS = frozenset({"*", _DOT, "# × #"})
_AT_A_POINT = sorts.POLYNOMIAL, sorts.ELEMENT
_PREFIXES = ("dim", "deg", "det", "ker", "rank", "wt", "log", "char", "span", "supp")


class Ambiguous(InputError):
    """Notation that has two meanings. No other reading is then looked for."""


class UnknownName(InputError):
    """A name that means nothing among the variables `in_view`. A conjecture may infer it."""

    name: str = ""
    in_view: tuple[str, ...] = ()
    is_applied: bool = False


class NotationReader(ABC):
    """Reads under one set of variables. It remembers each part, since forms try them again."""

    def __init__(self, variables: Mapping[str, Variable]) -> None:
        self.variables = variables
        self._known: dict[int, tuple[Expr, Term | InputError]] = {}
        self._runs: dict[int, tuple[Expr, list[Expr]]] = {}

    @abstractmethod
    def plainly(self, expr: Expr) -> Term:
        """The meaning that the plain language gives to the top of the expression."""

    @abstractmethod
    def meaning(self, expr: Expr, slots: Mapping[str, Variable]) -> Term:
        """The meaning of a form, which no name of the user's can change."""

    @abstractmethod
    def is_term(self, name: str) -> bool: ...

    @abstractmethod
    def notations(self) -> Iterable[tree.Definition]: ...

    def term(self, expr: Expr) -> Term:
        factors = self._factors(expr)
        if len(factors) == 1:
            return self._whole(factors[0])
        return self._product(None, factors, expr)

    def _attempt(self, expr: Expr) -> Term | None:
        try:
            return self._whole(expr)
        except (Ambiguous, LimitExceeded):
            raise
        except InputError:
            return None

    def _whole(self, expr: Expr) -> Term:
        """The meaning of what is one factor."""
        if id(expr) not in self._known:
            try:
                self._known[id(expr)] = expr, self._read(expr)
            except InputError as error:
                self._known[id(expr)] = expr, error
        found = self._known[id(expr)][1]
        if isinstance(found, InputError):
            raise found
        return found

    def _read(self, expr: Expr) -> Term:
        if isinstance(expr, Apply) and (found := self._arithmetic(expr)):
            return found
        try:
            if isinstance(expr, Apply) and "#" in expr.name:
                return self._by_form(expr, None)
            return self.plainly(expr)
        except (Ambiguous, LimitExceeded):
            raise
        except InputError as error:
            if not isinstance(expr, Name | Apply) or "#" in expr.name:
                raise
            return self._by_form(expr, error)

    def _arithmetic(self, expr: Apply) -> Term | None:
        """An operation whose right side may be several factors."""
        name = expr.name
        if name == _GROUP:
            return self.term(expr.args[0])
        if name == SIDE_BY_SIDE:
            return self._product(None, self._split(expr), expr)
        if name in _PRODUCTS and len(expr.args) == 2:
            left, factors = self.term(expr.args[0]), self._factors(expr.args[1])
            if name == _DOT and left.sort == sorts.WORD:
                right = self.term(expr.args[1])
                if right.sort == sorts.WORD:
                    return Call("dot", (left, right), origin=expr)
            return self._product(left, factors, expr)
        if name in ("/", "mod") and len(expr.args) == 2:
            first, *rest = self._applied(self._factors(expr.args[1]))
            if rest:
                near = _times([joined(name, expr.args[0], first), *rest])
                raise _ambiguous(expr, joined(name, expr.args[0], _times([first, *rest])), near)
        return None

    def _product(self, left: Term | None, factors: list[Expr], origin: Expr) -> Term:
        signed = left
        for factor in self._applied(factors):
            is_unsigned = left is not signed
            right = self._whole(factor)
            if left and left.sort == right.sort == sorts.WORD:
                if spellings.shape(factor)[0] != "^":  # a word has no power, so that is x yᵀ
                    message = (
                        "`*` does not apply to Word and Word. "
                        "Write x·y for the inner product, or star(x, y) for that by positions."
                    )
                    raise InputError(message, origin.place)
                left = Call("dot", (left, right), origin=origin)
            elif (
                left
                and (left.sort, right.sort) == _AT_A_POINT
                and is_unsigned
                and _is_group(factor)
            ):
                both = Call("of", (left, right)), Call("*", (left, right))
                raise _ambiguous(origin, *(each.written() for each in both))
            else:
                left = Call("*", (left, right), origin=origin) if left else right
        assert left
        return left

    def _applied(self, factors: list[Expr]) -> list[Expr]:
        """The factors, where a name such as `dim` has taken the one after it."""
        for i, head in enumerate(factors[:-1]):
            form, parts = spellings.shape(head)
            stem = spellings.shape(parts[0])[0] if form == SUBSCRIPT else form
            if stem in _PREFIXES and stem not in self.variables:
                argument, *rest = self._applied(factors[i + 1 :])
                if rest:
                    whole = _call(head, _times([argument, *rest]))
                    written = joined(SIDE_BY_SIDE, head, rest[-1])
                    raise _ambiguous(written, whole, _times([_call(head, argument), *rest]))
                return [*factors[:i], _call(head, argument)]
        return factors

    def _factors(self, expr: Expr) -> list[Expr]:
        """The factors that stand side by side in it. The parser cannot know them: `n(n - 1)^2`."""
        if isinstance(expr, Name):
            if expr.name in self.variables:
                return [expr]
        elif not isinstance(expr, Apply):
            return [expr]
        if id(expr) not in self._runs:
            factors = self._split(expr)
            if expr.is_bracketed and factors[1:]:
                factors = [joined(_GROUP, replace(expr, is_bracketed=False))]
            self._runs[id(expr)] = expr, factors
        return self._runs[id(expr)][1]

    def _split(self, expr: Name | Apply) -> list[Expr]:
        if isinstance(expr, Name):
            return self._split_name(expr)
        name, args = expr.name, expr.args
        if name == SIDE_BY_SIDE:
            return [*self._factors(args[0]), *self._factors(args[1])]
        if name.endswith("_") and args and not (name in self.variables or self.is_term(name)):
            form, parts = spellings.shape(expr)
            return self._split_suffixed(replace(expr, name=form, args=parts))
        if name in _SUFFIXES and args:
            return self._split_suffixed(expr)
        if name == CALL or name in self.variables:
            return self._split_call(expr)
        is_name = name[0].isalpha() and name[0] in self.variables and "#" not in name
        return self._split_call(expr) if is_name and not self.is_term(name) else [expr]

    def _split_name(self, name: Name) -> list[Expr]:
        letters = spellings.letters(name, self.variables.__contains__)
        if not letters[1:] or self.is_term(name.name) or self._respelled(name):
            return [name]
        if not all(map(self._attempt, letters)):
            return [name]
        form, parts = spellings.shape(letters[-2])
        if form == SUBSCRIPT and self._whole(letters[-1]).sort == sorts.INT:
            entry = joined(SUBSCRIPT, parts[0], _times([parts[1], letters[-1]]))
            raise _ambiguous(name, _times([*letters[:-2], entry]), _times([*letters]))
        return [*letters]

    def _split_suffixed(self, expr: Apply) -> list[Expr]:
        """A power or a subscript belongs to the last factor before it."""
        *before, base = self._factors(expr.args[0])
        last = replace(expr, args=(base, *expr.args[1:]), is_bracketed=False) if before else expr
        if expr.name == "^" and (raised := self._factors(expr.args[-1]))[1:]:
            power, after = joined("^", base, raised[0]), raised[1]
            if isinstance(after, Apply) and after.name == _GROUP and not raised[2:]:
                return [*before, *self._factors(joined(CALL, power, *after.args))]
            if isinstance(after, Name) and not raised[2:]:
                raise _ambiguous(expr, joined("^", base, _times(raised)), _times([power, after]))
            return [*before, power, *raised[1:]]
        return [*before, last]

    def _split_call(self, expr: Apply) -> list[Expr]:
        form, parts = spellings.shape(expr)
        if form != CALL or self._attempt(expr):
            return [expr]
        head, *args = parts
        if expr.name in _PREFIXES and expr.name not in self.variables:
            return [expr]
        pieces = self._factors(head)
        if isinstance(head, Name) and not self._attempt(head):
            pieces = [*spellings.letters(head, self.variables.__contains__)]
        *before, last = pieces
        if before:
            factors = [*before, *self._factors(_call(last, *args))]
            return factors if all(map(self._attempt, factors)) else [expr]
        is_value = len(args) == 1 and self._attempt(last)
        if is_value and (self._multiplies(last, args[0]) or not self._is_listed(expr)):
            return [last, joined(_GROUP, args[0])]
        return [expr]

    def _multiplies(self, head: Expr, argument: Expr) -> Term | None:
        """The product that a call would be. The argument may be raised to a power first."""
        left, right = self._attempt(head), self.term(argument)
        try:
            return Call("*", (left, right)) if left else None
        except InputError:
            return None

    def _by_form(self, expr: Name | Apply, error: InputError | None) -> Term:
        """`error` is what the plain language said."""
        if found := self._respelled(expr):
            return found
        readings, fault = self._readings(expr)
        form, parts = spellings.shape(expr)
        is_listed = form == CALL and not fault and self._is_listed(expr)
        if readings and form == CALL and len(parts) == 2 and self._is_variable(parts[0]):
            readings += filter(None, [self._multiplies(*parts)])
        if readings[1:]:
            raise _ambiguous(expr, *(each.written() for each in readings))
        if readings:
            return replace(readings[0], origin=expr)
        if found := self._marked_inside(expr):
            return found
        if isinstance(error, UnknownName) and error.name == expr.name and is_listed:
            # The name is notation, with arguments that do not suit it, and so no new variable.
            raise self._no_form(expr)
        raise fault or error or self._no_form(expr)

    def _marked_inside(self, expr: Expr) -> Term | None:
        """A dimension has no dual, so in `dim (C + D)^⊥` the sign belongs to the bracket."""
        match expr:
            case Apply("^", (Apply(name, (argument,)) as call, mark)) if (
                name in _PREFIXES and not call.is_bracketed and not self._attempt(mark)
            ):
                marked = joined("^", replace(argument, is_bracketed=True), mark)
                return self._attempt(replace(call, args=(marked,), span=expr.span))
        return None

    def _is_listed(self, expr: Expr) -> bool:
        from codelemma._core.checkers.elaboration import forms

        return any(
            forms.rank(form.pattern, ()) > 1 for form, _ in forms.matching(expr, self.notations())
        )

    def _is_variable(self, expr: Expr) -> bool:
        return isinstance(expr, Name) and expr.name in self.variables

    def _respelled(self, expr: Name | Apply) -> Term | None:
        """A variable under another spelling."""
        if "#" in expr.name or expr.name in self.variables:
            return None
        name = next((n for n in spellings.other_spellings(expr.name) if n in self.variables), None)
        return self._attempt(replace(expr, name=name)) if name else None

    def _readings(self, expr: Name | Apply) -> tuple[list[Term], InputError | None]:
        """The meanings that suit the sorts, and else the fault in a part, if there is one."""
        from codelemma._core.checkers.elaboration import forms  # slow, and seldom needed

        found: dict[Term, int] = {}
        faults: dict[int, InputError] = {}
        for form, written in forms.matching(expr, self.notations()):
            rank = forms.rank(form.pattern, self.variables)
            try:
                parts = {slot: self.term(part) for slot, part in written.items()}
            except (Ambiguous, LimitExceeded):
                raise
            except InputError as fault:
                faults[rank] = fault
                continue
            term = self._filled(forms.with_slots(form.meaning), parts)
            if term and form.suits(term, parts):
                found[term] = max(rank, found.get(term, rank))
        if spellings.shape(expr)[0] == SUBSCRIPT and not found:
            base, *below = spellings.shape(expr)[1]
            if (whole := self._attempt(base)) and whole.sort.name == "Tuple":
                return [self.plainly(joined("at", base, *below))], None
        if not found and (name := _predicate_name(expr.name)) and self.is_term(name):
            return [self.plainly(replace(expr, name=name))], None
        best = max(found.values(), default=0)
        is_telling = faults and (isinstance(expr, Apply) or max(faults) > 1)
        return [term for term in found if found[term] == best], (
            faults[max(faults)] if is_telling else None
        )

    def _filled(self, meaning: Expr, parts: Mapping[str, Term]) -> Term | None:
        slots = {slot: Variable(slot, part.sort) for slot, part in parts.items()}
        try:
            term = substitute(_without_origin(self.meaning(meaning, slots)), parts)
        except InputError:
            return None
        return _tidied(require_tractable(term))

    def _no_form(self, expr: Name | Apply) -> InputError:
        from codelemma._core.checkers.elaboration import forms

        written = " ".join(_text(expr)[:80].split())
        if expr.name.startswith(("# is ", "# has ")) and expr.name not in forms.phrases():
            hint = did_you_mean(expr.name, forms.phrases()).replace("#", "...")
            return InputError(
                f"`{expr.name.replace('#', '...')}` is no known phrase. {hint}".strip(),
                expr.place,
            )
        form, parts = spellings.shape(expr)
        given = [str(self.term(part).sort) for part in parts[form == CALL :]]
        return InputError(f"`{written}` has no meaning for {' and '.join(given)}.", expr.place)


def _is_group(factor: Expr) -> bool:
    return factor.is_bracketed or (isinstance(factor, Apply) and factor.name == _GROUP)


def _predicate_name(form: str) -> str | None:
    """`is_cyclic` for `# is cyclic`, and `is_subfield` for `# is subfield of #`."""
    words = form.removesuffix(" of #").split()
    is_phrase = words[0] == "#" and words[2:] and words[1] in ("is", "has") and "#" not in words[1:]
    return "_".join(words[1:]) if is_phrase else None


def _without_origin(term: Term) -> Term:
    """A message must not point into the table of forms."""
    return replace(map_parts(term, _without_origin), origin=tree.Node())


def _tidied(term: Term) -> Term:
    """`floor(n) + 1` is `n + 1` for a whole n, and the field in `F_2^n` is just 2."""
    match term:
        case Call("+" | "-" as sign, (Call("floor" | "ceil", (end,)) as rounded, Number(1) as one)):
            if end.sort == sorts.INT and rounded.origin.span is NO_SPAN:
                return Call(sign, (end, one))
        case Call("words", (length, field)) if is_call(field, "GF"):
            match field.args:
                case [Number(int(order)) as size] if order <= 2**16 and is_prime_power(order):
                    return Call("words", (length, size))
    return term


def _call(head: Expr, *args: Expr) -> Expr:
    whole = joined(CALL, head, *args)
    return replace(whole, name=head.name, args=args) if isinstance(head, Name) else whole


def _times(factors: list[Expr]) -> Expr:
    first, *rest = (f.args[0] if isinstance(f, Apply) and f.name == _GROUP else f for f in factors)
    product = first
    for factor in rest:
        product = joined("*", product, factor)
    return product


def _text(expr: Expr) -> str:
    return expr.span.text or expression_text(expr)


def _ambiguous(written: Expr, *meanings: Expr) -> Ambiguous:
    return Ambiguous(two_meanings(_text(written), *map(expression_text, meanings)), written.place)
