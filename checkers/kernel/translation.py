"""Terms into the solver's logic, where every term has a value, defined or not.

So beside each value go formulas about whether it is defined. Where it is, the value is right.
An `all` or `any` that one member decides may or may not need the others to be defined: the
translation is right either way. A variable whose name starts with # is bound in the solver.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

from codelemma._core.checkers.kernel import arithmetic, sorts
from codelemma._core.checkers.kernel.rules import Sequent
from codelemma._core.checkers.kernel.smt import (
    Smt,
    Symbols,
    both,
    either,
    form,
    given,
    negated,
    pieces,
    quantified,
)
from codelemma._core.checkers.kernel.sorts import (
    BOOL,
    COMPLEX,
    INT,
    NUMBERS,
    RAT,
    REAL,
    Sort,
    require,
)
from codelemma._core.checkers.kernel.terms import (
    ONE,
    TRUE,
    Apply,
    Binder,
    Bound,
    Literal,
    Symbol,
    Term,
    Variable,
    bind,
    conjuncts,
    defined,
    fresh,
    in_order,
    substitute,
)

_LONGEST = 400_000
FOLDS = ("sum", "prod", "least", "greatest")


class Encoding(NamedTuple):
    """`sure` is enough for the term to be defined; `implied` follows if it is.

    `outcomes` follow if a formula is defined and false, or defined and true.
    """

    sort: Sort
    value: Smt
    sure: Smt = "true"
    implied: Smt = "true"
    outcomes: tuple[Smt, Smt] | None = None

    def when(self, truth: bool) -> Smt:
        if self.outcomes:
            return self.outcomes[truth]
        return both(self.implied, self.value if truth else negated(self.value))

    def needing(self, sure: Smt, implied: Smt | None = None) -> Encoding:
        implied = sure if implied is None else implied
        if sure == implied == "true":
            return self
        return self._replace(sure=both(self.sure, sure), implied=both(self.implied, implied))

    def after(self, *parts: Encoding) -> Encoding:
        return self.needing(both(*[p.sure for p in parts]), both(*[p.implied for p in parts]))

    def where(self, condition: Encoding) -> Encoding:
        return self.needing(both(condition.sure, condition.value), condition.when(True))


class Known(Term):
    """The solver's value for a term. It is always defined, and is the term's own if that is.

    Only where `guard` holds need a collection have the members that its form gives.
    """

    __slots__ = ("guard", "source", "text")

    def __init__(self, source: Term, found: Encoding, has_form: bool = True) -> None:
        super().__init__(("known", found.value, found.sure, source, has_form), (), found.sort)
        self.text, self.free = found.value, source.free
        self.source: Term = shape(source) if has_form and source.sort == found.sort else self
        is_formed = self.source is not self and found.sort.name in sorts.COLLECTIONS
        self.guard: Smt = both(guards(source), found.sure) if is_formed else "true"


def guards(term: Term) -> Smt:
    """Those of the known collections in a term. A size or an entry is not read from the form."""
    if isinstance(term, Known):
        return term.guard
    is_formless = term.head in ("size", "at") and isinstance(term.args[0], Known)
    return both(*map(guards, term.args[is_formless:]))


def shape(term: Term) -> Term:
    return term.source if isinstance(term, Known) else term


def is_level(variable: Variable) -> bool:
    return variable.name.startswith("#")


def level(sort: Sort, *terms: Term) -> Variable:
    """A variable for the solver to bind, which the terms do not have."""
    taken = (int(each.name[1:]) for term in terms for each in term.free if is_level(each))
    return Variable(f"#{max(taken, default=-1) + 1}", sort)


def over(kind: str, collection: Term, test: Callable[[Term], Term]) -> Term:
    """`all` or `any` of the test on the members, by the generators of a comprehension."""
    written = shape(collection)
    if not isinstance(written, Binder):
        member = fresh(sorts.members_of(collection.sort))
        return bind(kind, member, collection, test(member))
    member = fresh(written.members)
    condition, body = written.condition_at(member), written.body_at(member)
    body = over(kind, body, test) if written.head in ("concat", "union") else test(body)
    if condition != TRUE:
        body = Apply("implies" if kind == "all" else "and", condition, body)
    return bind(kind, member, written.domain, body)


class Rewrite(NamedTuple):
    """A theorem that gives the value of a symbol, or its members, wherever that is defined."""

    name: str
    symbol: Symbol
    of_members: bool
    variables: tuple[Variable, ...]
    value: Term

    @staticmethod
    def of(name: str, theorem: Sequent) -> Rewrite:
        require(theorem.conclusion.head in ("=", "iff"), "A rewrite is an equation.")
        left, right = theorem.conclusion.args
        call, member = (left.args[1], left.args[:1]) if left.head == "in" else (left, ())
        symbol, variables = call.head, (*call.args, *member)
        plain = tuple(v for v in dict.fromkeys(variables) if isinstance(v, Variable))
        if not (isinstance(symbol, Symbol) and plain == variables and right.free <= left.free):
            raise sorts.Refused("A rewrite applies a symbol to its variables.")
        is_general = [v.sort for v in call.args] == [each.sort for each in symbol.parameters]
        is_general &= all(v.sort == sorts.members_of(call.sort) != RAT for v in member)
        allowed = conjuncts(defined(call), symbol.at(symbol.domain, call.args))
        require(is_general and {*theorem.premises} <= {*allowed}, "This rewrite assumes too much.")
        return Rewrite(name, symbol, bool(member), plain, right)


class Translation:
    """It serves one proof. `truths` gathers what always holds of the terms that it is given.

    `costly` marks some of them, which only advises the search.
    """

    def __init__(self, rewrites: Iterable[Rewrite]) -> None:
        self.rewrites = {(each.symbol, each.of_members): each for each in rewrites}
        self.symbols = Symbols()
        self.cites: dict[str, None] = {}  # the rewrites that it has used
        self.truths: dict[Smt, None] = {}
        self.costly: set[Smt] = set()
        self._known: dict[Term, tuple[Encoding, dict[Smt, None]]] = {}

    def encoding(self, term: Term) -> Encoding:
        if not (known := self._known.get(term)):
            outer, self.truths = self.truths, {}
            try:
                found = self._encoded(term)
                texts = found.value, found.sure, found.implied, *(found.outcomes or ())
                require(sum(map(len, texts)) < _LONGEST, "This formula is too large.")
                known = self._known[term] = found, self.truths
            finally:
                self.truths = outer
        found, truths = known
        self.truths |= truths
        return found

    def known(self, term: Term, wanted: Sort | None = None) -> Known:
        """The value of a term, made to fit a sort."""
        found = self.encoding(term)
        return Known(
            term, found if not wanted or sorts.fits(found.sort, wanted) else self._as(found, wanted)
        )

    def arbitrary(self, term: Term) -> Term:
        """Its value for a law. An undefined collection need not have the members of its form."""
        found = self.encoding(term)
        return Known(term, found, has_form=found.sure == "true" or term.sort in NUMBERS)

    def placed(self, term: Term, variables: Sequence[Variable], values: Sequence[Term]) -> Term:
        """The term with the solver's values, each of the right sort, for its variables."""
        pairs = list(zip(variables, values, strict=True))
        found = sorts.matched((variable.sort, value.sort) for variable, value in pairs)
        wanted = {variable: sorts.filled(variable.sort, found) for variable in variables}
        require(
            all(sorts.may_fit(value.sort, wanted[x]) for x, value in pairs),
            "A value has another sort.",
        )
        return substitute(term, {x: self.known(value, wanted[x]) for x, value in pairs}, found)

    def closed(self, formula: Smt, variables: Iterable[Variable], pattern: Smt = "") -> Smt:
        """The formula for all values of those variables that the solver binds."""
        bound = [each for each in in_order(variables) if is_level(each)]
        require(RAT not in [each.sort for each in bound], "The solver has no sort of rationals.")
        return quantified("forall", [*map(self._declared, bound)], formula, pattern)

    def _declared(self, variable: Variable) -> Smt:
        return form(self.encoding(variable).value, self.symbols.sort(variable.sort))

    def _state(self, truth: Smt, *about: Term) -> None:
        variables = {variable for term in about for variable in term.free}
        if not any(is_level(each) and each.sort == RAT for each in variables):
            self.truths |= dict.fromkeys(pieces(self.closed(truth, variables)))

    def _opaque(
        self, label: str, identity: Hashable, args: Sequence[Encoding], sort: Sort
    ) -> Encoding:
        symbol = self.symbols.function(label, identity, (arg.sort for arg in args), sort)
        return Encoding(sort, form(symbol, *(arg.value for arg in args)))

    def _as(self, arg: Encoding, sort: Sort) -> Encoding:
        """The same value at another sort. It is defined only if it is a value of that sort."""
        if arg.sort == sort:
            return arg
        if sort == INT:
            return arg._replace(sort=INT, value=form("to_int", arg.value)).needing(
                form("is_int", arg.value)
            )
        if sort in NUMBERS and sorts.fits(arg.sort, sort):
            return arg._replace(sort=sort, value=arithmetic.widened(arg.value, arg.sort, sort))
        changed = self._opaque("as", sort, [arg], sort).after(arg)
        suits = self._opaque("suits", sort, [arg], BOOL).value
        return changed if sorts.fits(arg.sort, sort) else changed.needing(suits)

    def _encoded(self, term: Term) -> Encoding:
        if isinstance(term, Known):
            return Encoding(term.sort, term.text)
        if isinstance(term, Variable):
            if is_level(term):
                return Encoding(term.sort, self.symbols.name(term.name, term))
            return self._opaque(term.name, term, [], term.sort)
        if isinstance(term, Literal):
            require(term.value.numerator.bit_length() < 14_000, "This number is too long.")
            text = str(term.value).lower() if term.sort == BOOL else arithmetic.numeral(term.value)
            return Encoding(term.sort, text)
        if isinstance(term, Binder):
            found = self._quantifier(term) if term.sort == BOOL else self._comprehension(term)
        elif isinstance(term.head, Symbol):
            found = self._call(term.head, term)
        elif term.head in FOLDS and isinstance(terms := term.args[0], Binder):
            # Nobody asks what belongs to the terms of a sum, so they need no link.
            found = self._primitive(str(term.head), term, [self._comprehension(terms)])
        else:
            found = self._primitive(str(term.head), term, [*map(self.encoding, term.args)])
        if term.sort.name in sorts.COLLECTIONS:
            self._link(term, found)
        return found

    def _call(self, symbol: Symbol, term: Term) -> Encoding:
        generic, args = symbol.sorts_for(term.args), []
        for parameter, arg in zip(symbol.parameters, term.args, strict=True):
            wanted = sorts.filled(parameter.sort, generic)
            is_kept = wanted not in NUMBERS and sorts.fits(arg.sort, wanted)
            args.append(self._as(self.encoding(arg), arg.sort if is_kept else wanted))
        found = self._opaque(symbol.name, symbol, args, term.sort)
        if rewritten := self._rewritten(symbol, False, term.args):
            found = Encoding(term.sort, self._as(rewritten, term.sort).value)
        found = found.after(*args)
        if symbol.domain != TRUE:
            found = found.where(
                self.encoding(self.placed(symbol.domain, symbol.parameters, term.args))
            )
        if symbol.is_total:
            return found
        has_value = self._opaque("has a value", symbol, args, BOOL).value
        if symbol.body is None:
            return found.needing(has_value)
        body = self.encoding(self.placed(symbol.body, symbol.parameters, term.args))
        return (
            found
            if body.sure == "true"
            else found.needing(either(has_value, body.sure), both(has_value, body.implied))
        )

    def _rewritten(
        self, symbol: Hashable, of_members: bool, args: Sequence[Term]
    ) -> Encoding | None:
        if not isinstance(symbol, Symbol) or (symbol, of_members) not in self.rewrites:
            return None
        name, _, _, variables, value = self.rewrites[symbol, of_members]
        self.cites[name] = None
        return self.encoding(self.placed(value, variables, args))

    def _primitive(self, name: str, term: Term, args: list[Encoding]) -> Encoding:
        if name in ("not", "and", "or", "implies", "iff"):
            return _connective(name, args[0], args[-1])
        if name in arithmetic.OPERATORS:
            return self._arithmetic(name, term, args)
        match name:
            case "=":
                left, right = (self._as(arg, sorts.common(a.sort for a in args)) for arg in args)
                same = "true" if left.value == right.value else form("=", left.value, right.value)
                return Encoding(BOOL, same).after(*args)
            case "if":
                test, yes, no = args[0], self._as(args[1], term.sort), self._as(args[2], term.sort)
                found = Encoding(term.sort, form("ite", test.value, yes.value, no.value)).after(
                    test
                )
                for reached, branch in ((test.value, yes), (negated(test.value), no)):
                    found = found.needing(
                        given(reached, branch.sure), given(reached, branch.implied)
                    )
                return found
            case "^":
                return self._power(args[0], args[1], term.sort)
            case "in":
                return Encoding(BOOL, self._belongs(*term.args)).after(*args)
            case "..":
                return self._opaque(
                    name, None, [*map(self.encoding, _ends(term))], term.sort
                ).after(*args)
            case "at":
                entries, position = self.known(term.args[0]), self.known(term.args[1], INT)
                inside = Apply(
                    "and", Apply("<=", ONE, position), Apply("<=", position, Apply("size", entries))
                )
                args[1] = self._as(args[1], INT)
                return (
                    self._opaque(name, None, args, term.sort)
                    .after(*args)
                    .where(self.encoding(inside))
                )
            case "apply":
                args[1:] = map(self._as, args[1:], args[0].sort.args)
                has_value = self._opaque("has a value", None, args, BOOL).value
                found = self._opaque(name, None, args, term.sort).needing(has_value)
                return found.needing(both(*(arg.sure for arg in args)), "true")
            case "least" | "greatest":
                return self._extreme(name, term, args[0])
            case "sum" if (
                (written := shape(term.args[0])).head == "list"
                and written.args[1] == TRUE
                and not written.args[2].loose
            ):
                total = Apply("*", Apply("size", written.args[0]), written.args[2])
                return Encoding(term.sort, self.encoding(total).value).after(*args)
            case "[]" | "{}" | "()" | "part":
                return self._brackets(name, term, args)
        return self._opaque(name, None, args, term.sort).after(*args)

    def _arithmetic(self, name: str, term: Term, args: list[Encoding]) -> Encoding:
        sort = (
            INT
            if name == "mod"
            else term.sort
            if name == "/"
            else sorts.common(a.sort for a in args)
        )
        args = [self._as(arg, REAL if name == "/" and i else sort) for i, arg in enumerate(args)]
        value, domain = arithmetic.operation(name, [arg.value for arg in args], sort)
        found = Encoding(term.sort, value).after(*args).needing(domain)
        ratio = shape(term.args[0])
        if name not in ("floor", "ceil") or ratio.head != "/" or any(map(is_level, term.free)):
            return found
        top, bottom = map(self.encoding, ratio.args)
        if not top.sort == bottom.sort == INT or bottom.value.isdigit():
            return found
        # A rounded quotient is an integer of its own, which z3 finds far easier.
        rounded = self._opaque(name, None, [top, bottom], INT).value
        self._state(arithmetic.rounding(name, rounded, top.value, bottom.value))
        self._state(exact := form("=", rounded, value))
        self.costly.add(exact)
        return found._replace(value=rounded)

    def _power(self, base: Encoding, exponent: Encoding, sort: Sort) -> Encoding:
        if product := arithmetic.written_out(base.value, base.sort, exponent.value):
            return self._as(Encoding(base.sort, product), sort).after(base, exponent)
        wide = [base if sort == COMPLEX else self._as(base, REAL), self._as(exponent, REAL)]
        value = self._opaque("power", None, wide, wide[0].sort).value
        found = Encoding(sort, form("to_int", value) if sort == INT else value).after(*wide)
        domain = arithmetic.power_domain(base.value, base.sort, exponent.value, exponent.sort)
        return found.needing(*domain)

    def _brackets(self, name: str, term: Term, args: list[Encoding]) -> Encoding:
        def part(whole: Encoding, index: int, sort: Sort) -> Encoding:
            return self._opaque("at", None, [whole, Encoding(INT, str(index + 1))], sort)

        if name == "part":
            whole = args[0]
            parts = [part(whole, i, sort) for i, sort in enumerate(whole.sort.args)]
            self._state(
                form("=", self._opaque("()", None, parts, whole.sort).value, whole.value), term
            )
            return parts[int(args[1].value) - 1].after(whole)
        args = args if name == "()" else [self._as(arg, term.sort.args[0]) for arg in args]
        found = self._opaque(name, None, args, term.sort).after(*args)
        for index, arg in enumerate(args if name != "{}" else ()):
            self._state(form("=", part(found, index, arg.sort).value, arg.value), term)
        if name != "()":
            size = self._opaque("size", None, [found], INT).value
            self._state(
                form("=" if name == "[]" or not args[1:] else "<=", size, str(len(args))), term
            )
        return found

    def _extreme(self, name: str, term: Term, members: Encoding) -> Encoding:
        found = self._opaque(name, None, [members], term.sort).after(members)
        extreme, order = Known(term, found), "<=" if name == "least" else ">="
        inhabited, bounds, attained = (
            self.encoding(over(kind, term.args[0], test)).value
            for kind, test in (
                ("any", lambda _: TRUE),
                ("all", lambda member: Apply(order, extreme, member)),
                ("any", lambda member: Apply("=", extreme, member)),
            )
        )
        return found.needing(inhabited, both(inhabited, bounds, attained))

    def _belongs(self, member: Term, collection: Term) -> Smt:
        """Whether the one belongs to the other, if both are defined."""
        inner = sorts.members_of(collection.sort)
        if sorts.fits(member.sort, inner) or (inner == INT and member.sort in (RAT, REAL)):
            found = self._as(Encoding(member.sort, self.encoding(member).value), inner)
            test = self._test(Known(member, found.after(self.encoding(member))), shape(collection))
            return both(found.sure, test or self._has(self.encoding(collection), found))
        return self._has(self.encoding(collection), self.encoding(member))

    def _has(self, collection: Encoding, member: Encoding) -> Smt:
        return self._opaque("has", None, [collection, member], BOOL).value

    def _test(self, member: Term, collection: Term) -> Smt | None:
        """Membership, by the form of the collection."""
        head, parts = collection.head, collection.args
        if head in ("[]", "{}"):
            return either(*(self.encoding(Apply("=", member, each)).value for each in parts))
        if head == "..":
            first, last = _ends(collection)
            test: Term = Apply("and", Apply("<=", first, member), Apply("<=", member, last))
        elif not isinstance(collection, Binder):
            # To the solver a rational may be any real, so the rewrite must hold of those.
            found = self.encoding(member)
            member = Known(member, self._as(found, REAL)) if found.sort == RAT else member
            rewritten = self._rewritten(head, True, [*parts, member])
            return rewritten.value if rewritten else None
        elif head in ("list", "set") and parts[2] == Bound(0, collection.members):
            test = Apply(
                "and", Apply("in", member, collection.domain), collection.condition_at(member)
            )
        else:
            test = over("any", collection, lambda each: Apply("=", member, each))
        return self.encoding(test).value

    def _link(self, collection: Term, found: Encoding) -> None:
        """Make the members of a collection known to whatever is equal to it."""
        member = level(sorts.members_of(collection.sort), collection)
        outer = [each for each in collection.free if is_level(each)]
        if RAT not in [each.sort for each in outer] and (test := self._test(member, collection)):
            has = self._has(found, self.encoding(member))
            is_trigger = not any(mark in found.value for mark in ("|#", "(ite ", "(let "))
            declared = [*map(self._declared, in_order([*outer, member]))]
            # This holds of each real number too: an irrational one is no member, by either test.
            link = given(both(guards(collection), found.sure), form("=", has, test))
            self.truths |= dict.fromkeys(
                pieces(quantified("forall", declared, link, has * is_trigger))
            )

    def _quantifier(self, term: Binder) -> Encoding:
        member, every = level(term.members, term), term.head == "all"
        domain, inside = Encoding(BOOL, "true"), "true"
        if term.domain.head == "every":
            require(member.sort != RAT, "The solver has no sort of rationals.")
        else:
            domain, inside = self.encoding(term.domain), self._belongs(member, term.domain)
        body, declared = self.encoding(term.body_at(member)), [self._declared(member)]

        def for_all(formula: Smt) -> Smt:
            return quantified("forall", declared, given(inside, formula))

        def for_some(formula: Smt) -> Smt:
            return quantified("exists", declared, both(inside, formula))

        outcomes = {every: for_all(body.when(every)), not every: for_some(body.when(not every))}
        false, true = (both(domain.implied, outcomes[truth]) for truth in (False, True))
        found = Encoding(BOOL, (for_all if every else for_some)(body.value), outcomes=(false, true))
        return found.after(domain).needing(for_all(body.sure), "true")

    def _comprehension(self, term: Binder) -> Encoding:
        """A function of its largest parts that are free of its variables."""
        args: list[Encoding] = []

        def hollowed(part: Term) -> Hashable:
            if part.loose or part.head == "every":
                return (
                    part.head,
                    part.sort if part.head == "every" else None,
                    *map(hollowed, part.args),
                )
            found = self.encoding(part)
            args.append(self._as(found, REAL) if found.sort == INT else found)
            return None

        template = term.head, *map(hollowed, term.args)
        throughout = self.encoding(over("all", term, defined))
        member = fresh(term.members)
        tested = self.encoding(bind("all", member, term.domain, defined(term.condition_at(member))))
        implied = both(throughout.when(True), tested.when(True))
        return self._opaque(term.head, template, args, term.sort).needing(throughout.sure, implied)


def _ends(interval: Term) -> list[Term]:
    """The ends of a range, rounded inwards."""
    pairs = zip(("ceil", "floor"), interval.args, strict=True)
    return [end if end.sort == INT else Apply(rounding, end) for rounding, end in pairs]


def _connective(name: str, first: Encoding, last: Encoding) -> Encoding:
    if name == "not":
        return first._replace(
            value=negated(first.value), outcomes=(first.when(True), first.when(False))
        )
    if name == "iff":
        false, true = (
            either(*(both(first.when(t), last.when(t == same)) for t in (True, False)))
            for same in (False, True)
        )
        return Encoding(BOOL, form("=", first.value, last.value), outcomes=(false, true)).after(
            first, last
        )
    # The right side is reached only if the left has the value `goes_on`.
    goes_on, early = name != "or", name != "and"
    reached = first.value if goes_on else negated(first.value)
    value = given(reached, last.value) if early else both(reached, last.value)
    outcomes = {
        early: either(first.when(not goes_on), last.when(early)),
        not early: both(first.when(goes_on), last.when(not early)),
    }
    found = Encoding(BOOL, value, outcomes=(outcomes[False], outcomes[True])).after(first)
    return found.needing(given(reached, last.sure), given(reached, last.implied))
