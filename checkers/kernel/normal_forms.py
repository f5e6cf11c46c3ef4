"""A number as a polynomial over the rationals, whose indeterminates are *atoms*.

An atom is any other operation, on the normal forms of its arguments. Think of each operation as
extended with the value 0 where it has none. The normal form then always has the value of the term,
provided that the `conditions` hold. An exponent is negative only on an atom that is not zero.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from functools import reduce

from codelemma._core.checkers.kernel.sorts import COMPLEX, INT, NUMBERS, require
from codelemma._core.checkers.kernel.terms import TRUE, ZERO, Apply, Binder, Bound, Literal, Term

Monomial = tuple[tuple[int, int], ...]  # each atom, by its number, with its exponent
Polynomial = tuple[tuple[Monomial, Fraction], ...]  # in order, with no zero coefficient
Factors = Sequence[tuple[Polynomial, int]]
_MOST_TERMS, _HIGHEST_POWER, _MOST_BITS, _MOST_PRODUCTS = 5000, 200, 100_000, 1_000_000


def collected(terms: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
    found: dict[Monomial, Fraction] = {}
    for monomial, coefficient in terms:
        found[monomial] = found.get(monomial, 0) + coefficient
    require(len(found) <= _MOST_TERMS, "This is too large to multiply out.")
    return tuple(sorted(term for term in found.items() if term[1]))


def constant(value: int | Fraction) -> Polynomial:
    return (((), Fraction(value)),) if value else ()


def constant_of(polynomial: Polynomial) -> Fraction | None:
    return None if any(m for m, _ in polynomial) else dict(polynomial).get((), Fraction(0))


def single(atom: int, exponent: int = 1) -> Polynomial:
    return ((((atom, exponent),) if exponent else (), Fraction(1)),)


def plus(*polynomials: Polynomial) -> Polynomial:
    return collected(term for each in polynomials for term in each)


def minus(first: Polynomial, second: Polynomial) -> Polynomial:
    return plus(first, times(constant(-1), second))


def times(*polynomials: Polynomial) -> Polynomial:
    def merged(first: Monomial, second: Monomial) -> Monomial:
        exponents = dict(first)
        for atom, exponent in second:
            exponents[atom] = exponents.get(atom, 0) + exponent
        return tuple(sorted(pair for pair in exponents.items() if pair[1]))

    def product(first: Polynomial, second: Polynomial) -> Polynomial:
        require(len(first) * len(second) <= _MOST_PRODUCTS, "This is too large to multiply out.")
        return collected((merged(m, n), a * b) for m, a in first for n, b in second)

    return reduce(product, polynomials, constant(1))


def raised(base: Polynomial, exponent: int) -> Polynomial:
    require(0 <= exponent <= _HIGHEST_POWER, "This power is too high to multiply out.")
    bits = max((max(abs(c.numerator), c.denominator).bit_length() for _, c in base), default=0)
    require(bits * exponent <= _MOST_BITS, "This is too large to multiply out.")
    return times(*[base] * exponent)


RING: dict[Hashable, Callable[..., Polynomial]] = {
    "+": plus,
    "-": minus,
    "*": times,
    "neg": lambda x: minus((), x),
}


class NormalForms:
    """Boldness 1 takes denominators not to be zero; 2 splits powers too, on conditions.

    `factorise` suggests the factors of a base. Its answer is checked.
    """

    def __init__(self, boldness: int, factorise: Callable[[Polynomial], Factors]) -> None:
        self.boldness, self.factorise = boldness, factorise
        self.conditions: dict[Term, None] = {}
        self.atoms: list[tuple[Hashable, tuple[Polynomial, ...]]] = []
        self._numbers: dict[tuple[Hashable, tuple[Polynomial, ...]], int] = {}
        self._inside: list[frozenset[int]] = []  # the atoms in each atom, and itself

    def atom(self, head: Hashable, *args: Polynomial) -> Polynomial:
        number = self._numbers.setdefault((head, args), len(self.atoms))
        if number == len(self.atoms):
            self.atoms.append((head, args))
            self._inside.append(self.inside(*args) | {number})
        return single(number)

    def inside(self, *polynomials: Polynomial) -> frozenset[int]:
        atoms = {atom for each in polynomials for monomial, _ in each for atom, _ in monomial}
        return frozenset[int]().union(*(self._inside[atom] for atom in atoms))

    def read(self, term: Term, bound: tuple[Polynomial, ...] = ()) -> Polynomial:
        """`bound` has an atom for each binder around the term."""
        head, parts = term.head, term.args
        if isinstance(term, Bound):
            return bound[term.index]
        if isinstance(term, Literal) and term.sort in NUMBERS:
            return constant(term.value)
        if isinstance(term, Binder):
            variable = self.atom(("open", len(bound)))
            inner = [self.read(part, (variable, *bound)) for part in parts[1:]]
            return self._closed(head, self.read(term.domain, bound), variable, *inner)
        if head == "sum" and parts[0].head == "list" and parts[0].args[1] == TRUE:
            return self._sum(parts[0].args[0], parts[0].args[2], bound)
        args = [self.read(part, bound) for part in parts]
        if head in RING:
            return RING[head](*args)
        if head == "if" and term.sort in NUMBERS:
            chosen = self.atom("indicator", args[0])
            return plus(times(chosen, minus(args[1], args[2])), args[2])
        if head == "/":
            return times(args[0], self._inverse(args[1], parts[1]))
        if head == "^":
            return self._power(args[0], args[1], parts[0], is_whole=parts[1].sort == INT)
        return self.atom(head if parts else (head, term.sort), *args)

    def _sum(self, domain: Term, body: Term, bound: tuple[Polynomial, ...]) -> Polynomial:
        """A sum is linear: it becomes a combination of sums of monomials."""
        members, variable = self.read(domain, bound), self.atom(("open", len(bound)))
        (own,), found = self.inside(variable), []
        for monomial, coefficient in self.read(body, (variable, *bound)):
            varying = tuple(each for each in monomial if own in self._inside[each[0]])
            factor = ((tuple(each for each in monomial if each not in varying), coefficient),)
            if varying:
                total = self._closed("sum over", members, variable, ((varying, Fraction(1)),))
            found.append(times(factor, total if varying else self.atom("size", members)))
        return plus(*found)

    def _closed(
        self, head: Hashable, domain: Polynomial, variable: Polynomial, *parts: Polynomial
    ) -> Polynomial:
        """A binder as an atom. Its variable is named above those inside, wherever it stands."""
        heads = (self.atoms[atom][0] for atom in self.inside(*parts))
        height = 1 + max((h[1] for h in heads if type(h) is tuple and h[0] == "closed"), default=0)
        (own,), name = self.inside(variable), self.atom(("closed", height))

        def renamed(polynomial: Polynomial) -> Polynomial:
            return collected((tuple(sorted((moved(a), e) for a, e in m)), c) for m, c in polynomial)

        def moved(atom: int) -> int:
            if own not in self._inside[atom]:
                return atom
            inner, args = self.atoms[atom]
            return max(self.inside(name if atom == own else self.atom(inner, *map(renamed, args))))

        return self.atom(head, domain, name, *map(renamed, parts))

    def _assumes(self, relation: str, term: Term, boldness: int) -> bool:
        """Take on a condition, unless it is about a bound variable."""
        if self.boldness < boldness or term.loose or (relation == ">" and term.sort == COMPLEX):
            return False
        condition = Apply(relation, term, ZERO)
        self.conditions[condition if relation == ">" else Apply("not", condition)] = None
        return True

    def _inverse(self, form: Polynomial, term: Term) -> Polynomial:
        is_unit = constant_of(form) or self._assumes("=", term, 1)
        return self._unit_power(form, -1) if is_unit else self.atom("inverse", form)

    def _unit_power(self, unit: Polynomial, exponent: int) -> Polynomial:
        """A whole power of what is not zero."""
        require(unit, "This divides by zero.")
        if exponent >= 0:
            return raised(unit, exponent)
        if unit[1:]:
            return raised(self.atom("reciprocal", unit), -exponent)
        ((monomial, coefficient),) = unit
        return raised(((tuple((a, -e) for a, e in monomial), 1 / coefficient),), -exponent)

    def _power(
        self, base: Polynomial, exponent: Polynomial, term: Term, is_whole: bool
    ) -> Polynomial:
        fixed = constant_of(exponent)
        if fixed is not None and fixed.denominator == 1:
            return raised(base if fixed >= 0 else self._inverse(base, term), abs(int(fixed)))
        if base == constant(1):
            return base
        if not (base and self._assumes("=" if is_whole else ">", term, 2)):
            return self.atom("^", base, exponent)
        return self._split(base, exponent, is_whole)

    def _split(self, base: Polynomial, exponent: Polynomial, is_whole: bool) -> Polynomial:
        """A power of a base that is not zero, and is positive unless the exponent is whole."""
        found = []
        for root, count in self._factors(base, is_whole):
            share = times(exponent, constant(count))
            head, args = self.atoms[max(self.inside(root))] if self.inside(root) else (None, ())
            is_atom = is_whole and head is not None and root == self.atom(head, *args)
            if is_atom and head == "reciprocal":
                found.append(self._split(args[0], minus((), share), is_whole))
                continue
            if is_atom and head == "power":
                root, share = args[0], times(share, args[1])
            for monomial, ratio in share:
                step = ((monomial, Fraction(1, ratio.denominator)),)
                power = root if step == constant(1) else self.atom("power", root, step)
                found.append(self._unit_power(power, ratio.numerator))
        return times(*found)

    def _factors(self, base: Polynomial, is_whole: bool) -> Factors:
        """Those of a base that is not zero. Where the exponent is not whole, they are positive."""
        if not is_whole and constant_of(base) is None:
            return [(base, 1)]
        atoms = sorted({atom for monomial, _ in base for atom, _ in monomial})
        least = [(atom, min(dict(m).get(atom, 0) for m, _ in base)) for atom in atoms]
        rest = times(base, *(single(atom, -exponent) for atom, exponent in least))
        factors = self.factorise(rest)
        for factor, count in factors:
            value = constant_of(factor) or 0
            require(value > 0 or (is_whole and (count > 0 or value)), "This is no factor.")
        product = times(*(self._unit_power(*each) for each in factors))
        require(product == rest, "These are not the factors.")
        return [*factors, *((single(atom), exponent) for atom, exponent in least if exponent)]

    def numerator(self, form: Polynomial) -> Polynomial:
        """One that is zero just when this is, with no reciprocal and no negative exponent."""
        for atom in reversed(range(len(self.atoms))):
            exponents = [dict(monomial).get(atom, 0) for monomial, _ in form]
            head, args = self.atoms[atom]
            if head == "reciprocal" and any(exponents):
                cleared = zip(form, exponents, strict=True)
                highest = max(exponents)
                form = plus(
                    *(
                        times((t,), single(atom, -e), raised(args[0], highest - e))
                        for t, e in cleared
                    )
                )
            elif min(exponents, default=0) < 0:
                form = times(form, single(atom, -min(exponents)))
        return form
