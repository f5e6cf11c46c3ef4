"""Formulas into the solver's logic, where every term has a value, defined or not.

So beside each value go formulas about whether it is defined. Where it is, the value is right.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

from codelemma._core.checkers.elaboration import sort_rules
from codelemma._core.checkers.elaboration.elaborator import builtin
from codelemma._core.checkers.elaboration.traversal import (
    call,
    children,
    free_names,
    map_children,
    substitute,
)
from codelemma._core.checkers.kernel import arithmetic, axioms
from codelemma._core.checkers.kernel.laws import (
    UNITS,
    Law,
    is_simple,
    nameless,
    require,
    require_order,
)
from codelemma._core.checkers.kernel.smt import (
    Symbols,
    both,
    conjuncts,
    either,
    form,
    given,
    negated,
    quantified,
)
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Apply, Expr, Generator, Name, Over, Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.sorts import BOOL, COMPLEX, INT, NUMBERS, RAT, REAL

_LONGEST = 400_000
_MOST_NODES = 200_000
_ROUNDS_OF_AXIOMS = 3


class Meaning(NamedTuple):
    """`sure` is enough for the term to be defined; `implied` follows if it is.

    `outcomes` follow if a formula is defined and false, or defined and true. `has` says what
    belongs to a collection, and `ratio` which integers a number is the quotient of.
    """

    sort: Sort
    value: str
    sure: str = "true"
    implied: str = "true"
    outcomes: tuple[str, str] | None = None
    has: Callable[[Meaning], str] | None = None
    ratio: tuple[str, str] | None = None

    def when(self, truth: bool) -> str:
        if self.outcomes:
            return self.outcomes[truth]
        return both(self.implied, self.value if truth else negated(self.value))

    def needing(self, sure: str, implied: str | None = None) -> Meaning:
        implied = sure if implied is None else implied
        if sure == implied == "true":
            return self
        sure, implied = both(self.sure, sure), both(self.implied, implied)
        return Meaning(self.sort, self.value, sure, implied, self.outcomes, self.has, self.ratio)

    def after(self, *parts: Meaning) -> Meaning:
        return self.needing(both(*[p.sure for p in parts]), both(*[p.implied for p in parts]))

    @property
    def bare(self) -> Meaning:
        return Meaning(self.sort, self.value, has=self.has)


Names = Mapping[str, Meaning]


def admits(kind: str, sort: Sort) -> bool:
    """Whether a parameter in the table of axioms takes this sort."""
    wide = {
        "Any": sorts.member_sort(sort) is not None,
        "Distinct": sorts.has_distinct_members(sort),
        "Object": sort.name in ("Word", "Element", "Matrix", "Polynomial", "Code"),
        "Ring": sort.name in ("Element", "Polynomial"),
        "Numerals": sort == Sort("List", (INT,)),
        "Symbols": sort == Sort("List", (sorts.ELEMENT,)),
        "Real": sort in (INT, RAT, REAL),
    }
    return wide.get(kind, kind == sort.name)


@cache
def _entries(table: str, name: str, actual: tuple[Sort, ...]) -> list[tuple[list[str], Expr]]:
    found = []
    for key, formulas in getattr(axioms, table).items():
        parameters = re.findall(r"(\w+): (\w+)", key)
        names, kinds = zip(*parameters, strict=True)
        named = key.startswith(name + "(") and len(kinds) == len(actual)
        if named and all(map(admits, kinds, actual)):
            found += [(list(names), builtin(text)) for text in formulas]
    return found


class Translation:
    """One formula or law. `truths` gathers what always holds; True marks a costly one."""

    def __init__(self, symbols: Symbols, round_of_axioms: int = 0) -> None:
        self.symbols = symbols
        self.truths: dict[str, bool] = {}
        self.bound: list[tuple[str, str]] = []
        self.round, self.nodes = round_of_axioms, 0
        self.costly = False
        # Terms known to be defined, for one meaning of the names.
        self.reached: tuple[Names, Container[Expr]] = ({}, ())

    def constants(self, bound: Mapping[str, Sort]) -> Names:
        return {n: Meaning(s, self.symbols.function(n, n, (), s)) for n, s in bound.items()}

    def law(self, law: Law, names: Names) -> str:
        require(RAT not in dict(law.variables).values(), "Give its arguments in brackets.")
        with self._variables(*(sort for _, sort in law.variables)) as (variables, declared):
            names = {**names, **dict(zip(dict(law.variables), variables, strict=True))}
            premises = [self.meaning(premise, names) for premise in law.premises]
            condition = both(*(both(each.sure, each.value) for each in premises))
            conclusion = self.meaning(law.conclusion, names).when(True)
            return quantified("forall", declared, given(condition, conclusion))

    def meaning(self, expr: Expr, names: Names) -> Meaning:
        self.nodes += 1
        if isinstance(expr, Name):
            return names[expr.name]
        if isinstance(expr, tree.Number):
            require(expr.value.numerator.bit_length() < 14_000, "This number is too long.")
            return Meaning(sort_rules.leaf_sort(expr, {}), arithmetic.numeral(expr.value))
        if isinstance(expr, tree.Truth):
            return Meaning(BOOL, "true" if expr.value else "false")
        if isinstance(expr, tree.Text):
            return self._opaque("text", expr, [], sorts.TEXT)
        if isinstance(expr, Over):
            found = self._aggregate(expr, names)
        else:
            found = self._application(expr, [self.meaning(arg, names) for arg in expr.args])
        length = sum(map(len, (found.value, found.sure, found.implied, *(found.outcomes or ()))))
        require(length < _LONGEST and self.nodes < _MOST_NODES, "This formula is too large.")
        is_known = names is self.reached[0] and nameless(expr) in self.reached[1]
        return found._replace(sure="true") if is_known else found

    @contextmanager
    def _variables(self, *wanted: Sort) -> Iterator[tuple[list[Meaning], list[str]]]:
        start = len(self.bound)
        new = [Meaning(sort, f"|#{start + i}|") for i, sort in enumerate(wanted)]
        self.bound += [(x.value, f"({x.value} {self.symbols.sort(x.sort)})") for x in new]
        try:
            yield new, [declaration for _, declaration in self.bound[start:]]
        finally:
            del self.bound[start:]

    def _state(self, truth: str, pattern: str = "", costly: bool = False) -> None:
        loose = [declaration for name, declaration in self.bound if name in truth + pattern]
        for part in conjuncts(quantified("forall", loose, truth, pattern)):
            self.truths[part] = (costly or self.costly) and self.truths.get(part, True)

    def _opaque(self, label: str, identity: object, args: Sequence[Meaning], sort: Sort) -> Meaning:
        symbol = self.symbols.function(label, identity, (arg.sort for arg in args), sort)
        return Meaning(sort, form(symbol, *(arg.value for arg in args)))

    def _adapted(self, arg: Meaning, wanted: Sort) -> Meaning:
        """The argument as a parameter of that sort receives it."""
        if arg.sort == wanted:
            return arg
        if wanted.name == "Collection" and sorts.fits(_members(arg), wanted.args[0]):
            return arg
        if converter := sorts.conversion(arg.sort, wanted):
            arg = self._application(call(converter), [arg])
        sort, test = sorts.REFINEMENTS.get(wanted.name, (wanted, None))
        if sort == INT and arg.sort in (RAT, REAL):
            whole = arg._replace(sort=INT, value=form("to_int", arg.value))
            arg = whole.needing(form("is_int", arg.value))
        elif arg.sort in NUMBERS and sorts.fits(arg.sort, sort):
            arg = arg._replace(sort=sort, value=arithmetic.widened(arg.value, arg.sort, sort))
        elif sort != arg.sort and sorts.member_sort(arg.sort) == sorts.NOTHING:
            empty = call("{}" if sort.name == "Set" else "[]")
            arg = self._special(empty, [], sorts.base(sort)).after(arg)
        elif sort != arg.sort:
            suits = self._opaque("suits", wanted, [arg], BOOL).value
            changed = self._opaque("as", wanted, [arg], sorts.base(sort)).after(arg)
            arg = changed if sorts.fits(arg.sort, sort) else changed.needing(suits)
        return arg.needing(self._application(call(test), [arg.bare]).value) if test else arg

    def _application(self, expr: Apply, args: list[Meaning]) -> Meaning:
        """Translated once a proof, unless a `has` is involved: that is tied to its translation."""
        if any(arg.has for arg in args):
            return self._applied(expr, args)
        # Of the arguments as written, only a literal exponent or position matters.
        literals = [arg for arg in expr.args[1:] if isinstance(arg, tree.Number)]
        key = (expr.name, expr.definition, self.round, self.costly, *args, *literals, *self.bound)
        applied: dict[object, tuple[Meaning, dict[str, bool], int]] = self.symbols.applied
        if key in applied:
            found, truths, nodes = applied[key]
            self.nodes += nodes
            self._adopt(truths)
            return found
        earlier, self.truths, nodes = self.truths, {}, self.nodes
        try:
            found = self._applied(expr, args)
        finally:
            truths, self.truths = self.truths, earlier
            self._adopt(truths)
        if not found.has:
            applied[key] = found, truths, self.nodes - nodes
        return found

    def _applied(self, expr: Apply, args: list[Meaning]) -> Meaning:
        actual = [arg.sort for arg in args]
        if expr.definition:
            parameters = expr.definition.parameters
            args = [self._adapted(a, sort) for a, (_, sort) in zip(args, parameters, strict=True)]
            names = {name: arg.bare for (name, _), arg in zip(parameters, args, strict=True)}
            body = self.meaning(expr.definition.body, names)
            known = self._opaque("has a value", expr.definition, args, BOOL).value
            found = self._opaque(expr.name, expr.definition, args, body.sort).after(*args)
            return (
                found
                if body.sure == "true"
                else found.needing(either(known, body.sure), both(known, body.implied))
            )
        if sort_rules.is_special(expr, actual):
            return self._special(expr, args, sort_rules.applied_sort(expr, actual))
        if expr.name == ".." and actual != [INT, INT]:
            return self._application(call(".."), _whole_ends(*args))
        if expr.name == "!=":
            return self._special(call("not"), [self._application(call("="), args)], BOOL)
        if expr.name == "=" and actual[0] in NUMBERS and actual[1] not in NUMBERS:
            return self._application(expr, args[::-1])
        choice = sort_rules.meaning(expr, actual)
        term, wanted = choice.term, choice.parameters
        require(
            term.extensional,
            f"Proofs cannot use `{term.name}`: it depends on how a code was built.",
        )
        if expr.name == "in":
            alike = (
                self._formula("alphabet(x) = alphabet(y)", "xy", args)
                if wanted[1] == sorts.CODE
                else None
            )
            found = Meaning(BOOL, self._belongs(*args)).after(*args)
            return found.needing(alike.value) if alike else found
        if expr.name == "^" and wanted[0] in NUMBERS:
            exponent = self._adapted(args[1], INT) if wanted[0] == COMPLEX else args[1]
            is_literal = expr.args and isinstance(expr.args[1], tree.Number)
            return self._power(
                args[0], exponent, INT if is_literal and actual == [INT] * 2 else choice.result
            )
        if set(actual) == {INT} and expr.name in (*tree.RELATIONS, "floor", "ceil", "is_integer"):
            if len(args) == 1:
                return Meaning(
                    choice.result, "true" if choice.result == BOOL else args[0].value
                ).after(*args)
            wanted = (INT, INT)
        by_variable = actual == [INT, INT] and not args[1].value.isdigit()
        ratio = (args[0].value, args[1].value) if by_variable else None
        args = [self._adapted(*pair) for pair in zip(args, wanted, strict=True)]
        values = [arg.value for arg in args]
        if expr.name == "=" and wanted[0] == wanted[1]:
            return Meaning(BOOL, "true" if len({*values}) == 1 else form("=", *values)).after(*args)
        if expr.name in arithmetic.OPERATORS and all(sort in NUMBERS for sort in wanted):
            value, domain = arithmetic.operation(expr.name, values, wanted[0])
            found = Meaning(choice.result, value).after(*args).needing(domain)
            if expr.name in ("floor", "ceil") and args[0].ratio and "|#" not in value:
                return self._rounded(expr.name, found, *args[0].ratio)
            return found._replace(ratio=ratio) if expr.name == "/" else found
        if expr.name == "alphabet" and args[0].sort == sorts.ALPHABET:
            return args[0]
        found = self._opaque(term.name, term, args, choice.result).after(*args)
        self._tell(
            term.name, args, lambda others: self._opaque(term.name, term, others, found.sort)
        )
        if term.domain is None:
            found = found.needing(self._opaque("has a value", term, args, BOOL).value)
        else:
            inside = self._formula(term.domain, list(dict(term.parameters)), args)
            found = found.needing(both(inside.sure, inside.value), inside.when(True))
        if term.name == "set":
            return self._collection(found, lambda x: self._belongs(x, args[0]))
        if not (members := _entries("MEMBERS", term.name, tuple(arg.sort for arg in args))):
            return found
        ((keys, test),) = members
        names = dict(zip(keys, (arg.bare for arg in args), strict=True))
        return self._collection(found, lambda x: self.meaning(test, {**names, "member": x}).value)

    def _rounded(self, name: str, exact: Meaning, top: str, bottom: str) -> Meaning:
        """A rounded quotient as an integer of its own, which z3 finds far easier."""
        rounded = self._opaque(name, None, [Meaning(INT, top), Meaning(INT, bottom)], INT).value
        self._state(arithmetic.rounding(name, rounded, top, bottom))
        self._state(form("=", rounded, exact.value), costly=True)
        return exact._replace(value=rounded)

    def _formula(self, text: str, names: Sequence[str], args: Sequence[Meaning]) -> Meaning:
        return self.meaning(builtin(text), dict(zip(names, (a.bare for a in args), strict=True)))

    def _tell(
        self, name: str, args: list[Meaning], applied: Callable[[list[Meaning]], Meaning]
    ) -> None:
        """State the axioms of a term: for these arguments, or for all if they vary."""
        actual = tuple(arg.sort for arg in args)
        varies = any("|#" in arg.value for arg in args)
        tables = ("AXIOMS",) if varies or self.round else ("AXIOMS", "RECURRENCES")
        if self.round >= _ROUNDS_OF_AXIOMS or not any(_entries(t, name, actual) for t in tables):
            return
        key = (name, actual, self.round, None if varies else applied(args).value)
        if key not in self.symbols.truths:
            inner = Translation(self.symbols, self.round + 1)
            with inner._variables(*(actual if varies else ())) as (variables, _):
                # Without `has`, which would name its variables as this translation names its own.
                args = variables or [Meaning(arg.sort, arg.value) for arg in args]
                for table in tables:
                    inner.costly = table == "RECURRENCES"
                    for names, axiom in _entries(table, name, actual):
                        truth = inner.meaning(axiom, dict(zip(names, args, strict=True))).when(True)
                        inner._state(truth, applied(args).value if varies else "")
            self.symbols.truths[key] = inner.truths
        self._adopt(self.symbols.truths[key])

    def _adopt(self, truths: Mapping[str, bool]) -> None:
        if not (self.costly or any(truths.values())):
            return self.truths.update(truths)
        for truth, costly in truths.items():
            self.truths[truth] = (costly or self.costly) and self.truths.get(truth, True)

    def _power(self, base: Meaning, exponent: Meaning, sort: Sort) -> Meaning:
        if product := arithmetic.written_out(base.value, base.sort, exponent.value):
            return self._adapted(Meaning(base.sort, product), sort).after(base, exponent)
        wide = (COMPLEX, INT) if sort == COMPLEX else (REAL, REAL)

        def applied(args: list[Meaning]) -> Meaning:
            args = [self._adapted(*pair) for pair in zip(args, wide, strict=True)]
            return self._opaque("power", None, args, wide[0])

        args = [base, exponent]
        varies = "|#" in base.value + exponent.value
        self._tell(
            "^",
            [self._adapted(*p) for p in zip(args, wide, strict=True)] if varies else args,
            applied,
        )
        value = applied(args).value
        found = Meaning(sort, form("to_int", value) if sort == INT else value).after(*args)
        return found.needing(
            arithmetic.power_domain(base.value, base.sort, exponent.value, exponent.sort)
        )

    def _special(self, expr: Apply, args: list[Meaning], sort: Sort) -> Meaning:
        name, first, last = expr.name, *(args[:1] + args[-1:] or [Meaning(BOOL, "true")] * 2)
        if name == "not":
            return first._replace(
                value=negated(first.value), outcomes=(first.when(True), first.when(False))
            )
        if name == "iff":
            false, true = (
                either(*(both(first.when(t), last.when(t == same)) for t in (True, False)))
                for same in (False, True)
            )
            return Meaning(BOOL, form("=", first.value, last.value), outcomes=(false, true)).after(
                *args
            )
        if name in ("and", "or", "implies"):
            # The right side is reached only if the left has the value `goes_on`.
            goes_on, early = name != "or", name != "and"
            reached = first.value if goes_on else negated(first.value)
            value = given(reached, last.value) if early else both(reached, last.value)
            outcomes = {
                early: either(first.when(not goes_on), last.when(early)),
                not early: both(first.when(goes_on), last.when(not early)),
            }
            found = Meaning(BOOL, value, outcomes=(outcomes[False], outcomes[True])).after(first)
            return found.needing(given(reached, last.sure), given(reached, last.implied))
        if name == "if":
            yes, no = (self._adapted(arg, sort) for arg in args[1:])
            found = Meaning(sort, form("ite", first.value, yes.value, no.value)).after(first)
            for reached, branch in ((first.value, yes), (negated(first.value), no)):
                found = found.needing(given(reached, branch.sure), given(reached, branch.implied))
            return found
        if name not in ("[]", "{}"):
            found = self._opaque(name, None, args, sort).after(*args)
            for i, arg in enumerate(args if name == "()" else (), 1):
                entry = self._opaque("at", None, [found, Meaning(INT, str(i))], arg.sort)
                self._state(form("=", entry.value, arg.value))
            return found
        args = [self._adapted(arg, sort.args[0]) for arg in args]
        found = self._opaque(name, None, args, sort).after(*args)
        size = self._application(call("size"), [found.bare]).value
        self._state(form("=" if name == "[]" or len(args) < 2 else "<=", size, str(len(args))))
        return self._collection(
            found, lambda x: either(*(form("=", x.value, a.value) for a in args))
        )

    def _collection(self, found: Meaning, has: Callable[[Meaning], str]) -> Meaning:
        """The collection, with its members known to whatever is equal to it too."""
        if self.round == 0:
            with self._variables(_members(found)) as ([x], _):
                belongs = self._opaque("has", None, [found, x], BOOL).value
                self._state(
                    form("=", belongs, has(x)),
                    "" if re.search(r"\|#|\((ite|let) ", found.value) else belongs,
                )
        return found._replace(has=has)

    def _belongs(self, member: Meaning, collection: Meaning) -> str:
        inner = _members(collection)
        if sorts.fits(member.sort, inner) or (inner == INT and member.sort in (RAT, REAL)):
            member = self._adapted(member.bare, inner)
            if collection.has:
                return both(member.sure, collection.has(member.bare))
        else:
            member = member.bare
        pair = [collection, member]
        if collection.sort == sorts.ALPHABET and member.sort == inner:
            return self._formula("alphabet(x) = F", "Fx", pair).value
        belongs = self._opaque("has", None, pair, BOOL).value
        if collection.sort == sorts.CODE and member.sort == inner:
            alike = self._formula("length(x) = length(C) and alphabet(x) = alphabet(C)", "Cx", pair)
            return both(belongs, alike.value)
        return both(member.sure, belongs)

    def _loops(
        self,
        generators: Sequence[Generator],
        names: Names,
        inner: Callable[[Names], Meaning],
        kind: str,
    ) -> Meaning:
        """`all` or `any` of `inner` over the generators."""
        if not generators:
            return inner(names)
        first, every = generators[0], kind == "all"
        domain = self.meaning(first.domain, names)
        if not (every or self.bound or self.round):
            self._application(call("size"), [domain])  # Its axioms say when there is a member.
        with self._variables(_members(domain)) as ([x], declared):
            names, inside = {**names, first.name: x}, self._belongs(x, domain)
            body = self._loops(generators[1:], names, inner, kind)
            if first.condition:
                parts = [self.meaning(first.condition, names), body]
                body = self._special(call("implies" if every else "and"), parts, BOOL)

        def for_all(formula: str) -> str:
            return quantified("forall", declared, given(inside, formula))

        def for_some(formula: str) -> str:
            return quantified("exists", declared, both(inside, formula))

        # A loop that stops early need not be defined beyond that point.
        outcomes = {every: for_all(body.when(every)), not every: for_some(body.when(not every))}
        false, true = (both(domain.implied, outcomes[truth]) for truth in (False, True))
        value = (for_all if every else for_some)(body.value)
        found = Meaning(BOOL, value, outcomes=(false, true)).after(domain)
        return found.needing(for_all(body.sure), "true")

    def _aggregate(self, expr: Over, names: Names) -> Meaning:
        def loops(kind: str, test: Callable[[Meaning], Meaning]) -> Meaning:
            return self._loops(
                expr.generators, names, lambda inner: test(self.meaning(expr.body, inner)), kind
            )

        if expr.kind in ("all", "any"):
            return loops(expr.kind, lambda body: body)
        bound = {name: each.sort for name, each in names.items()}
        sort = sort_rules.sort_of(expr, bound)
        require_order(expr, bound)
        found = self._closure(expr, names, sort)
        every = loops("all", lambda body: Meaning(BOOL, "true").after(body))
        found = found.needing(every.sure, every.when(True))
        if expr.kind in ("min", "max") or (expr.kind in UNITS and sort not in NUMBERS):
            found = found.needing(loops("any", lambda _: Meaning(BOOL, "true")).value)
        if expr.kind in UNITS and sort not in NUMBERS:
            free = [names[name] for name in sorted(free_names(expr))]
            found = found.needing(self._opaque("has a value", nameless(expr), free, BOOL).value)
        if expr.kind in ("min", "max"):
            order = "<=" if expr.kind == "min" else ">="
            extreme = loops("all", lambda body: Meaning(BOOL, form(order, found.value, body.value)))
            attained = loops("any", lambda body: Meaning(BOOL, form("=", found.value, body.value)))
            return found.needing("true", both(extreme.value, attained.value))
        first = expr.generators[0]
        if (
            is_simple(expr, "list")
            and isinstance(first.domain, Apply)
            and first.domain.name == ".."
        ):
            self._state_entries(expr, first.domain.args, found, names)
        if expr.kind != "set":
            return found

        def has(x: Meaning) -> str:
            if expr.generators[1:] or expr.body != Name(first.name):
                return loops(
                    "any", lambda body: Meaning(BOOL, form("=", x.value, body.value))
                ).value
            kept = self.meaning(first.condition or tree.Truth(True), {**names, first.name: x})
            return both(self._belongs(x, self.meaning(first.domain, names)), kept.value)

        return self._collection(found, has)

    def _state_entries(
        self, expr: Over, ends: Sequence[Expr], found: Meaning, names: Names
    ) -> None:
        """The length and the entries of a list that runs over a range."""
        a, b = _whole_ends(*(self.meaning(end, names) for end in ends))
        self._state(self._formula("length(L) = size(a..b)", "Lab", [found, a, b]).value)
        with self._variables(INT) as ([i], _):
            member = self._formula("a + i - 1", "ai", [a, i])
            body = self.meaning(expr.body, {**names, expr.generators[0].name: member})
            inside = self._formula("1 <= i <= length(L)", "Li", [found, i]).value
            entry = self._formula("L[i]", "Li", [found, i]).value
            self._state(given(inside, form("=", entry, body.value)))

    def _closure(self, expr: Over, names: Names, sort: Sort) -> Meaning:
        """The aggregate as a function of its largest parts that are free of its variables."""
        args: list[Meaning] = []

        def hollowed(part: Expr) -> Expr:
            if any(name.startswith("#") for name in free_names(part)):
                return map_children(part, hollowed)
            args.append(self.meaning(part, names).bare)
            return Name("_")

        # Names that no outer aggregate has, since its parts come here with theirs.
        marked = nameless(substitute(expr, {n: Name("$" + n) for n in free_names(expr)}))
        names = {"$" + name: each for name, each in names.items()}
        template = map_children(marked, hollowed)
        if is_simple(template, "sum") and sort in NUMBERS and children(template)[1] == Name("_"):
            return self._application(
                call("*"), [self._application(call("size"), args[:1]), args[1]]
            )
        args = [self._adapted(arg, REAL) if arg.sort == INT else arg for arg in args]
        return self._opaque(expr.kind, template, args, sort)


def _whole_ends(first: Meaning, last: Meaning) -> list[Meaning]:
    """The ends of a range, rounded inwards."""
    return [
        end
        if end.sort == INT
        else Meaning(INT, arithmetic.operation(rounding, [end.value], end.sort)[0]).after(end)
        for end, rounding in ((first, "ceil"), (last, "floor"))
    ]


def _members(collection: Meaning) -> Sort:
    return sorts.member_sort(collection.sort) or sorts.NOTHING
