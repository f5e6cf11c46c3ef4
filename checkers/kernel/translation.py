"""Formulas into the solver's logic, where every term has a value, defined or not.

So beside each value go formulas about whether it is defined. Where it is, the value is right.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

from codelemma._core.checkers.elaboration.construction import call, nameless, substitute
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.terms import (
    RELATIONS,
    TRUE,
    Aggregate,
    Brackets,
    Call,
    Fold,
    Generator,
    Logic,
    Number,
    Term,
    Text,
    Truth,
    Use,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_simple
from codelemma._core.checkers.kernel import arithmetic, axioms
from codelemma._core.checkers.kernel.laws import UNITS, Law, Refused, require, require_order
from codelemma._core.checkers.kernel.smt import (
    Smt,
    Symbols,
    both,
    bound_variable,
    conjuncts,
    either,
    form,
    given,
    negated,
    notable,
    quantified,
    varies,
)
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import read_signature
from codelemma._core.checkers.vocabulary.sorts import BOOL, COMPLEX, INT, NUMBERS, RAT, REAL

_LONGEST = 400_000
_MOST_NODES = 200_000
_LITERALS = (Number, Truth, Text)
_ROUNDS_OF_AXIOMS = 3


class Encoding(NamedTuple):
    """`sure` is enough for the term to be defined; `implied` follows if it is.

    `outcomes` follow if a formula is defined and false, or defined and true. `has` says what
    belongs to a collection, and `ratio` which integers a number is the quotient of.
    """

    sort: Sort
    value: Smt
    sure: Smt = "true"
    implied: Smt = "true"
    outcomes: tuple[Smt, Smt] | None = None
    has: Callable[[Encoding], Smt] | None = None
    ratio: tuple[Smt, Smt] | None = None

    def when(self, truth: bool) -> Smt:
        if self.outcomes:
            return self.outcomes[truth]
        return both(self.implied, self.value if truth else negated(self.value))

    def needing(self, sure: Smt, implied: Smt | None = None) -> Encoding:
        implied = sure if implied is None else implied
        if sure == implied == "true":
            return self
        sure, implied = both(self.sure, sure), both(self.implied, implied)
        return Encoding(self.sort, self.value, sure, implied, self.outcomes, self.has, self.ratio)

    def after(self, *parts: Encoding) -> Encoding:
        return self.needing(both(*[p.sure for p in parts]), both(*[p.implied for p in parts]))

    @property
    def bare(self) -> Encoding:
        return Encoding(self.sort, self.value, has=self.has)


Names = Mapping[str, Encoding]
Assertions = dict[Smt, bool]  # True marks a costly one


class Memory(Symbols):
    """The symbols of one proof, with the axioms and the terms that are written in them already."""

    def __init__(self) -> None:
        super().__init__()
        self.truths: dict[Hashable, Assertions] = {}
        self.applied: dict[Hashable, tuple[Encoding, Assertions, int]] = {}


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


_TABLES = {"AXIOMS": axioms.AXIOMS, "RECURRENCES": axioms.RECURRENCES, "MEMBERS": axioms.MEMBERS}


@lru_cache(maxsize=4096)
def entries(table: str, name: str, actual: tuple[Sort, ...]) -> list[tuple[list[str], str]]:
    """The formulas that a table has for a term on these sorts, each with its parameters."""
    found = []
    for key, formulas in _TABLES[table].items():
        if key.startswith(name + "("):
            kinds = dict(read_signature(f"{key}: Bool")[1])
            if len(kinds) == len(actual) and all(map(admits, map(str, kinds.values()), actual)):
                found += [(list(kinds), text) for text in formulas]
    return found


class Translation:
    """One formula or law. `truths` gathers what always holds."""

    def __init__(self, symbols: Memory, round_of_axioms: int = 0) -> None:
        self.symbols = symbols
        self.truths: Assertions = {}
        self.bound: list[tuple[Smt, Smt]] = []
        self.round, self.nodes = round_of_axioms, 0
        self.costly = False
        # Terms known to be defined, for one meaning of the names.
        self.reached: tuple[Names, Container[Term]] = ({}, ())

    def constants(self, bound: Mapping[str, Sort]) -> Names:
        return {n: Encoding(s, self.symbols.function(n, n, (), s)) for n, s in bound.items()}

    def law(self, law: Law, names: Names) -> Smt:
        require(RAT not in dict(law.variables).values(), "Give its arguments in brackets.")
        with self._variables(*(sort for _, sort in law.variables)) as (variables, declared):
            names = {**names, **dict(zip(dict(law.variables), variables, strict=True))}
            premises = [self.encoding(premise, names) for premise in law.premises]
            condition = both(*(both(each.sure, each.value) for each in premises))
            conclusion = self.encoding(law.conclusion, names).when(True)
            return quantified("forall", declared, given(condition, conclusion))

    def encoding(self, expr: Term, names: Names) -> Encoding:
        self.nodes += 1
        if isinstance(expr, Variable):
            found = names.get(expr.name)
            if found is None or found.sort != expr.sort:
                raise Refused(f"`{expr.name}` has no meaning here.")
            return found
        if isinstance(expr, _LITERALS):
            return self._literal(expr)
        if isinstance(expr, Aggregate):
            found = self._aggregate(expr, names)
        else:
            found = self._application(expr, [self.encoding(arg, names) for arg in expr.args])
        text = 0
        for part in (found.value, found.sure, found.implied, *(found.outcomes or ())):
            text += len(part) if isinstance(part, str) else part.length
        require(text < _LONGEST and self.nodes < _MOST_NODES, "This formula is too large.")
        is_known = names is self.reached[0] and nameless(expr) in self.reached[1]
        return found._replace(sure="true") if is_known else found

    def _literal(self, expr: Number | Truth | Text) -> Encoding:
        if isinstance(expr, Number):
            require(expr.value.numerator.bit_length() < 14_000, "This number is too long.")
            return Encoding(expr.sort, arithmetic.numeral(expr.value))
        if isinstance(expr, Truth):
            return Encoding(BOOL, "true" if expr.value else "false")
        return self._opaque("text", expr, [], sorts.TEXT)

    @contextmanager
    def _variables(self, *wanted: Sort) -> Iterator[tuple[list[Encoding], list[Smt]]]:
        start = len(self.bound)
        new = [Encoding(sort, bound_variable(start + i)) for i, sort in enumerate(wanted)]
        self.bound += [(x.value, form("", x.value, self.symbols.sort(x.sort))) for x in new]
        try:
            yield new, [declaration for _, declaration in self.bound[start:]]
        finally:
            del self.bound[start:]

    def _state(self, truth: Smt, pattern: Smt = "", costly: bool = False) -> None:
        used = notable(truth) | notable(pattern)
        loose = [declaration for name, declaration in self.bound if name in used]
        for part in conjuncts(quantified("forall", loose, truth, pattern)):
            self.truths[part] = (costly or self.costly) and self.truths.get(part, True)

    def _opaque(
        self, label: str, identity: object, args: Sequence[Encoding], sort: Sort
    ) -> Encoding:
        symbol = self.symbols.function(label, identity, (arg.sort for arg in args), sort)
        return Encoding(sort, form(symbol, *(arg.value for arg in args)))

    def _adapted(self, arg: Encoding, wanted: Sort) -> Encoding:
        """The argument as a parameter of that sort receives it."""
        if arg.sort == wanted:
            return arg
        if wanted.name == "Collection" and sorts.fits(_members(arg), wanted.args[0]):
            return arg
        if converter := sorts.conversion(arg.sort, wanted):
            arg = self._named(converter, arg)
        sort, test = sorts.REFINEMENTS.get(wanted.name, (wanted, None))
        if sort == INT and arg.sort in (RAT, REAL):
            whole = arg._replace(sort=INT, value=form("to_int", arg.value))
            arg = whole.needing(form("is_int", arg.value))
        elif arg.sort in NUMBERS and sorts.fits(arg.sort, sort):
            arg = arg._replace(sort=sort, value=arithmetic.widened(arg.value, arg.sort, sort))
        elif sort != arg.sort and sorts.member_sort(arg.sort) == sorts.NOTHING:
            brackets = Brackets.SET if sort.name == "Set" else Brackets.LIST
            arg = self._special(brackets, [], sorts.base(sort)).after(arg)
        elif sort != arg.sort:
            suits = self._opaque("suits", wanted, [arg], BOOL).value
            changed = self._opaque("as", wanted, [arg], sorts.base(sort)).after(arg)
            arg = changed if sorts.fits(arg.sort, sort) else changed.needing(suits)
        return arg.needing(self._named(test, arg.bare).value) if test else arg

    def _named(self, name: str, *args: Encoding) -> Encoding:
        """A term of the vocabulary, on arguments that are encoded already."""
        return self._application(_operation(name, *[arg.sort for arg in args]), [*args])

    def _application(self, expr: Term, args: list[Encoding]) -> Encoding:
        """Translated once a proof, unless a `has` is involved: that is tied to its translation."""
        for arg in args:
            if arg.has:
                return self._applied(expr, args)
        key = (type(expr), expr.head, expr.sort, self.round, self.costly, *args, *self.bound)
        applied = self.symbols.applied
        if known := applied.get(key):
            found, truths, nodes = known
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

    def _applied(self, expr: Term, args: list[Encoding]) -> Encoding:
        if isinstance(expr, Use):
            parameters = expr.definition.parameters
            args = [self._adapted(a, sort) for a, (_, sort) in zip(args, parameters, strict=True)]
            names = {name: arg.bare for (name, _), arg in zip(parameters, args, strict=True)}
            body = self.encoding(expr.definition.body, names)
            known = self._opaque("has a value", expr.definition, args, BOOL).value
            found = self._opaque(expr.name, expr.definition, args, body.sort).after(*args)
            return (
                found
                if body.sure == "true"
                else found.needing(either(known, body.sure), both(known, body.implied))
            )
        if not isinstance(expr, Call):
            return self._special(str(expr.head), args, expr.sort)
        actual = [arg.sort for arg in args]
        if expr.name == ".." and actual != [INT, INT]:
            return self._named("..", *_whole_ends(*args))
        if expr.name == "!=":
            return self._special(Logic.NOT, [self._named("=", *args)], BOOL)
        if expr.name == "=" and actual[0] in NUMBERS and actual[1] not in NUMBERS:
            return self._named("=", *args[::-1])
        choice = expr.choice
        term, wanted = choice.meaning, choice.parameters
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
            found = Encoding(BOOL, self._belongs(*args)).after(*args)
            return found.needing(alike.value) if alike else found
        if expr.name == "^" and wanted[0] in NUMBERS:
            exponent = self._adapted(args[1], INT) if wanted[0] == COMPLEX else args[1]
            return self._power(args[0], exponent, expr.sort)
        if set(actual) == {INT} and expr.name in (*RELATIONS, "floor", "ceil", "is_integer"):
            if len(args) == 1:
                return Encoding(
                    choice.result, "true" if choice.result == BOOL else args[0].value
                ).after(*args)
            wanted = (INT, INT)
        by_variable = actual == [INT, INT] and not arithmetic.natural(args[1].value)
        ratio = (args[0].value, args[1].value) if by_variable else None
        args = [self._adapted(*pair) for pair in zip(args, wanted, strict=True)]
        values = [arg.value for arg in args]
        if expr.name == "=" and wanted[0] == wanted[1]:
            return Encoding(BOOL, "true" if len({*values}) == 1 else form("=", *values)).after(
                *args
            )
        if expr.name in arithmetic.OPERATORS and all(sort in NUMBERS for sort in wanted):
            value, domain = arithmetic.operation(expr.name, values, wanted[0])
            found = Encoding(choice.result, value).after(*args).needing(domain)
            if expr.name in ("floor", "ceil") and args[0].ratio and not varies(value):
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
        if not (members := entries("MEMBERS", term.name, tuple(arg.sort for arg in args))):
            return found
        ((keys, test),) = members
        names = dict(zip(keys, (arg.bare for arg in args), strict=True))
        return self._collection(found, lambda x: self._schema(test, {**names, "member": x}).value)

    def _rounded(self, name: str, exact: Encoding, top: Smt, bottom: Smt) -> Encoding:
        """A rounded quotient as an integer of its own, which z3 finds far easier."""
        rounded = self._opaque(name, None, [Encoding(INT, top), Encoding(INT, bottom)], INT).value
        self._state(arithmetic.rounding(name, rounded, top, bottom))
        self._state(form("=", rounded, exact.value), costly=True)
        return exact._replace(value=rounded)

    def _formula(self, text: str, names: Sequence[str], args: Sequence[Encoding]) -> Encoding:
        return self._schema(text, dict(zip(names, (a.bare for a in args), strict=True)))

    def _schema(self, text: str, names: Names) -> Encoding:
        return self.encoding(schema(text, {name: each.sort for name, each in names.items()}), names)

    def _tell(
        self, name: str, args: list[Encoding], applied: Callable[[list[Encoding]], Encoding]
    ) -> None:
        """State the axioms of a term: for these arguments, or for all if they vary."""
        actual = tuple(arg.sort for arg in args)
        is_general = any(varies(arg.value) for arg in args)
        tables = ("AXIOMS",) if is_general or self.round else ("AXIOMS", "RECURRENCES")
        if self.round >= _ROUNDS_OF_AXIOMS or not any(entries(t, name, actual) for t in tables):
            return
        key = (name, actual, self.round, None if is_general else applied(args).value)
        if key not in self.symbols.truths:
            inner = Translation(self.symbols, self.round + 1)
            with inner._variables(*(actual if is_general else ())) as (variables, _):
                # Without `has`, which would name its variables as this translation names its own.
                args = variables or [Encoding(arg.sort, arg.value) for arg in args]
                for table in tables:
                    inner.costly = table == "RECURRENCES"
                    for names, axiom in entries(table, name, actual):
                        truth = inner._formula(axiom, names, args).when(True)
                        inner._state(truth, applied(args).value if is_general else "")
            self.symbols.truths[key] = inner.truths
        self._adopt(self.symbols.truths[key])

    def _adopt(self, truths: Assertions) -> None:
        if not (self.costly or any(truths.values())):
            return self.truths.update(truths)
        for truth, costly in truths.items():
            self.truths[truth] = (costly or self.costly) and self.truths.get(truth, True)

    def _power(self, base: Encoding, exponent: Encoding, sort: Sort) -> Encoding:
        if product := arithmetic.written_out(base.value, base.sort, exponent.value):
            return self._adapted(Encoding(base.sort, product), sort).after(base, exponent)
        wide = (COMPLEX, INT) if sort == COMPLEX else (REAL, REAL)

        def applied(args: list[Encoding]) -> Encoding:
            args = [self._adapted(*pair) for pair in zip(args, wide, strict=True)]
            return self._opaque("power", None, args, wide[0])

        args = [base, exponent]
        is_general = varies(base.value) or varies(exponent.value)
        self._tell(
            "^",
            [self._adapted(*p) for p in zip(args, wide, strict=True)] if is_general else args,
            applied,
        )
        value = applied(args).value
        found = Encoding(sort, form("to_int", value) if sort == INT else value).after(*args)
        return found.needing(
            arithmetic.power_domain(base.value, base.sort, exponent.value, exponent.sort)
        )

    def _special(self, name: str, args: list[Encoding], sort: Sort) -> Encoding:
        """A connective, a conditional, an entry of a tuple, or what is written out in brackets."""
        first, last = args[:1] + args[-1:] or [Encoding(BOOL, "true")] * 2
        if name == Logic.NOT:
            return first._replace(
                value=negated(first.value), outcomes=(first.when(True), first.when(False))
            )
        if name == Logic.IFF:
            false, true = (
                either(*(both(first.when(t), last.when(t == same)) for t in (True, False)))
                for same in (False, True)
            )
            return Encoding(BOOL, form("=", first.value, last.value), outcomes=(false, true)).after(
                *args
            )
        if name in (Logic.AND, Logic.OR, Logic.IMPLIES):
            # The right side is reached only if the left has the value `goes_on`.
            goes_on, early = name != Logic.OR, name != Logic.AND
            reached = first.value if goes_on else negated(first.value)
            value = given(reached, last.value) if early else both(reached, last.value)
            outcomes = {
                early: either(first.when(not goes_on), last.when(early)),
                not early: both(first.when(goes_on), last.when(not early)),
            }
            found = Encoding(BOOL, value, outcomes=(outcomes[False], outcomes[True])).after(first)
            return found.needing(given(reached, last.sure), given(reached, last.implied))
        if name == "if":
            yes, no = (self._adapted(arg, sort) for arg in args[1:])
            found = Encoding(sort, form("ite", first.value, yes.value, no.value)).after(first)
            for reached, branch in ((first.value, yes), (negated(first.value), no)):
                found = found.needing(given(reached, branch.sure), given(reached, branch.implied))
            return found
        if name not in (Brackets.LIST, Brackets.SET):
            found = self._opaque(name, None, args, sort).after(*args)
            for i, arg in enumerate(args if name == Brackets.TUPLE else (), 1):
                entry = self._opaque("at", None, [found, Encoding(INT, str(i))], arg.sort)
                self._state(form("=", entry.value, arg.value))
            return found
        args = [self._adapted(arg, sort.args[0]) for arg in args]
        found = self._opaque(name, None, args, sort).after(*args)
        size = self._named("size", found.bare).value
        self._state(
            form("=" if name == Brackets.LIST or len(args) < 2 else "<=", size, str(len(args)))
        )
        return self._collection(
            found, lambda x: either(*(form("=", x.value, a.value) for a in args))
        )

    def _collection(self, found: Encoding, has: Callable[[Encoding], Smt]) -> Encoding:
        """The collection, with its members known to whatever is equal to it too."""
        if self.round == 0:
            with self._variables(_members(found)) as ([x], _):
                belongs = self._opaque("has", None, [found, x], BOOL).value
                is_trigger = not varies(found.value) and notable(found.value).isdisjoint(
                    ("ite", "let")
                )
                self._state(form("=", belongs, has(x)), belongs if is_trigger else "")
        return found._replace(has=has)

    def _belongs(self, member: Encoding, collection: Encoding) -> Smt:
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
        inner: Callable[[Names], Encoding],
        kind: Fold,
    ) -> Encoding:
        """`all` or `any` of `inner` over the generators."""
        if not generators:
            return inner(names)
        first, every = generators[0], kind is Fold.ALL
        domain = self.encoding(first.domain, names)
        if not (every or self.bound or self.round):
            self._named("size", domain)  # Its axioms say when there is a member.
        with self._variables(_members(domain)) as ([x], declared):
            names, inside = {**names, first.name: x}, self._belongs(x, domain)
            body = self._loops(generators[1:], names, inner, kind)
            if first.condition:
                parts = [self.encoding(first.condition, names), body]
                body = self._special(Logic.IMPLIES if every else Logic.AND, parts, BOOL)

        def for_all(formula: Smt) -> Smt:
            return quantified("forall", declared, given(inside, formula))

        def for_some(formula: Smt) -> Smt:
            return quantified("exists", declared, both(inside, formula))

        # A loop that stops early need not be defined beyond that point.
        outcomes = {every: for_all(body.when(every)), not every: for_some(body.when(not every))}
        false, true = (both(domain.implied, outcomes[truth]) for truth in (False, True))
        value = (for_all if every else for_some)(body.value)
        found = Encoding(BOOL, value, outcomes=(false, true)).after(domain)
        return found.needing(for_all(body.sure), "true")

    def _aggregate(self, expr: Aggregate, names: Names) -> Encoding:
        def loops(kind: Fold, test: Callable[[Encoding], Encoding]) -> Encoding:
            return self._loops(
                expr.generators, names, lambda inner: test(self.encoding(expr.body, inner)), kind
            )

        if expr.kind in (Fold.ALL, Fold.ANY):
            return loops(expr.kind, lambda body: body)
        sort = expr.sort
        require_order(expr)
        found = self._closure(expr, names)
        every = loops(Fold.ALL, lambda body: Encoding(BOOL, "true").after(body))
        found = found.needing(every.sure, every.when(True))
        if expr.kind in (Fold.MIN, Fold.MAX) or (expr.kind in UNITS and sort not in NUMBERS):
            found = found.needing(loops(Fold.ANY, lambda _: Encoding(BOOL, "true")).value)
        if expr.kind in UNITS and sort not in NUMBERS:
            free = [names[name] for name in sorted(expr.free_names)]
            found = found.needing(self._opaque("has a value", nameless(expr), free, BOOL).value)
        if expr.kind in (Fold.MIN, Fold.MAX):
            order = "<=" if expr.kind is Fold.MIN else ">="
            extreme = loops(
                Fold.ALL, lambda body: Encoding(BOOL, form(order, found.value, body.value))
            )
            attained = loops(
                Fold.ANY, lambda body: Encoding(BOOL, form("=", found.value, body.value))
            )
            return found.needing("true", both(extreme.value, attained.value))
        first = expr.generators[0]
        if is_simple(expr, Fold.LIST) and is_call(first.domain, ".."):
            self._state_entries(expr, first.domain.args, found, names)
        if expr.kind is not Fold.SET:
            return found

        def has(x: Encoding) -> Smt:
            if expr.generators[1:] or expr.body != first.variable:
                return loops(
                    Fold.ANY, lambda body: Encoding(BOOL, form("=", x.value, body.value))
                ).value
            kept = self.encoding(first.condition or TRUE, {**names, first.name: x})
            return both(self._belongs(x, self.encoding(first.domain, names)), kept.value)

        return self._collection(found, has)

    def _state_entries(
        self, expr: Aggregate, ends: Sequence[Term], found: Encoding, names: Names
    ) -> None:
        """The length and the entries of a list that runs over a range."""
        a, b = _whole_ends(*(self.encoding(end, names) for end in ends))
        self._state(self._formula("length(L) = size(a..b)", "Lab", [found, a, b]).value)
        with self._variables(INT) as ([i], _):
            member = self._formula("a + i - 1", "ai", [a, i])
            body = self.encoding(expr.body, {**names, expr.generators[0].name: member})
            inside = self._formula("1 <= i <= length(L)", "Li", [found, i]).value
            entry = self._formula("L[i]", "Li", [found, i]).value
            self._state(given(inside, form("=", entry, body.value)))

    def _closure(self, expr: Aggregate, names: Names) -> Encoding:
        """The aggregate as a function of its largest parts that are free of its variables."""
        args: list[Encoding] = []

        def hollowed(part: Term) -> Hashable:
            """Without sorts, so that a sum is one function of whole and of real numbers."""
            if not any(name.startswith("#") for name, _ in part.free):
                args.append(self.encoding(part, names).bare)
                return None
            if isinstance(part, Variable):
                return part.name
            return part.head, *map(hollowed, part.parts)

        # Names that no outer aggregate has, since its parts come here with theirs.
        marked = nameless(substitute(expr, {n: Variable("$" + n, sort) for n, sort in expr.free}))
        names = {"$" + name: each for name, each in names.items()}
        template = marked.head, *map(hollowed, marked.parts)
        if is_simple(expr, Fold.SUM) and expr.sort in NUMBERS and template[2] is None:
            return self._named("*", self._named("size", args[0]), args[1])
        args = [self._adapted(arg, REAL) if arg.sort == INT else arg for arg in args]
        return self._opaque(expr.kind, template, args, expr.sort)


@lru_cache(maxsize=1024)
def _operation(name: str, *actual: Sort) -> Call:
    return call(name, *(Variable("_", sort) for sort in actual))


def _whole_ends(first: Encoding, last: Encoding) -> list[Encoding]:
    """The ends of a range, rounded inwards."""
    return [
        end
        if end.sort == INT
        else Encoding(INT, arithmetic.operation(rounding, [end.value], end.sort)[0]).after(end)
        for end, rounding in ((first, "ceil"), (last, "floor"))
    ]


def _members(collection: Encoding) -> Sort:
    return sorts.member_sort(collection.sort) or sorts.NOTHING
