"""Completes a statement that leaves its variables, or some of their parameters, unsaid."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.clauses import require_claims_last
from codelemma._core.checkers.elaboration.construction import call, fresh, map_parts
from codelemma._core.checkers.elaboration.elaborator import Definitions
from codelemma._core.checkers.elaboration.free_variables import with_free_variables
from codelemma._core.checkers.elaboration.notation import Ambiguous
from codelemma._core.checkers.elaboration.side_conditions import field_orders, side_conditions
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Clause, Let
from codelemma._core.checkers.elaboration.terms import Call, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, is_typed_plainly, walk
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import two_meanings
from codelemma._core.checkers.syntax.outer_clauses import declared_names, with_outer_clauses
from codelemma._core.checkers.syntax.spans import NO_SPAN
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError

_OPEN = "?"  # starts the name of a slot that has no letter yet
_LETTERS = {
    **{"length": "n", "width": "n", "degree": "n", "dim": "k", "height": "k", "size": "M"},
    **{"min_distance": "d", "alphabet_size": "q"},
}
_OPENED = {
    **{Kind.CODE: Kind.NM_CODE, Kind.LINEAR_CODE: Kind.NK_CODE},
    **{Kind.WORD: Kind.WORD, Kind.MATRIX: Kind.MATRIX},
}
_NEED_LINEARITY = ("dual", "dim", "generator_matrix", "check_matrix", "is_self_dual")


def completed(parsed: Sequence[tree.Clause], scope: Definitions) -> tuple[tree.Clause, ...] | None:
    """The clauses in the plain language, with every variable declared. None if they are so."""
    require_claims_last(parsed)
    clauses, quantified = with_outer_clauses(parsed)
    opened = [*_with_open_slots(clauses)]
    free, typed = with_free_variables(opened, scope)
    is_plain = all(is_typed_plainly(term) for clause in typed for term in clause.terms)
    if is_plain and not free and opened == [*parsed]:
        return None
    completion = _Completion(typed, free, declared_names(clauses) | quantified)
    for clause in typed:
        _require_within_reach(clause, free.keys() - quantified)
        _require_no_hidden_power(clause, free.keys() - quantified)
        completion.add(clause)
    return tuple(clause.written() for clause in completion.done)


def _require_within_reach(clause: Clause, inferred: set[str]) -> None:
    """After `∑_{i=0}^{n} a + i`, the last i is likelier a slip than a new variable."""
    for term in clause.terms:
        overs = (part.origin for part in walk(term) if isinstance(part.origin, tree.Over))
        for each in (each for over in overs for each in over.generators):
            if each.name in inferred & term.free_names:
                message = f"`{each.name}` is also used outside the reach of this. Add brackets."
                raise InputError(message, each.place)


def _require_no_hidden_power(clause: Clause, inferred: set[str]) -> None:
    for part in (part for term in clause.terms for part in walk(term)):
        match part:
            case Call("^", (Variable(name), power)) if name in inferred and name[1:].isdigit():
                meanings = f"{name[0]}*{name[1:]}^({power})", f"{name[0]}_{name[1:]}^({power})"
                raise Ambiguous(two_meanings(part.origin.span.text, *meanings), part.place)


def _with_open_slots(clauses: Sequence[tree.Clause]) -> Iterator[tree.Clause]:
    for number, clause in enumerate(clauses):
        if isinstance(clause, tree.Binder) and tree.Name(tree.UNSAID) in clause.slots:
            slots = (
                tree.Name(f"{_OPEN}{number}.{i}") if slot == tree.Name(tree.UNSAID) else slot
                for i, slot in enumerate(clause.slots)
            )
            clause = replace(clause, slots=tuple(slots))
        yield clause


def _is_open(slot: Term | None) -> bool:
    return isinstance(slot, Variable) and slot.name.startswith(_OPEN)


class _Completion:
    """`waiting` has the inferred variables that no clause declares yet.

    `said` has the names that the writer introduced, which no open slot may take.
    """

    def __init__(self, typed: Sequence[Clause], free: dict[str, tree.Sort], said: set[str]) -> None:
        self.free, self.waiting, self.said = free, dict(free), said
        self.terms = [term for clause in typed for term in clause.terms]
        self.parts = [part for term in self.terms for part in walk(term)]
        self.numbers = {name for name, sort in free.items() if sort == sorts.INT}
        self.orders = field_orders(self.parts) & self.numbers
        self.done: list[Clause] = []
        self.shared: dict[str, Term] = {}  # the length and the alphabet that are in view
        self.named: dict[Term, Term] = {}  # the slots that stand for a measure of a variable
        self.given: set[str] = set()

    def add(self, clause: Clause) -> None:
        if isinstance(clause, Binder):
            self._add_binder(clause)
            return
        # Every variable and assumption comes before the first claim.
        terms = self.terms if isinstance(clause, Claim) else clause.terms
        self._declare({name for term in terms for name in term.free_names})
        self._assume_side_conditions(terms)
        if isinstance(clause, Let):
            self.done.append(replace(clause, value=self._with_slots(clause.value)))
        else:
            self.done.append(replace(clause, formula=self._with_slots(clause.formula)))

    def _assume_side_conditions(self, terms: Sequence[Term]) -> None:
        if any(isinstance(clause, Claim) for clause in self.done):
            return
        known = {name for clause in self.done for name in clause.declared}
        for condition in side_conditions(terms, self.numbers, known):
            assumption = Assume(self._with_slots(condition, is_inferred=True))
            self.done += [assumption] * (assumption not in self.done)

    def _declare(self, names: set[str]) -> None:
        """Objects come first, since their slots may name the numbers."""
        for sort, kind in (
            (sorts.CODE, Kind.CODE),
            (sorts.MATRIX, Kind.MATRIX),
            (sorts.WORD, Kind.WORD),
        ):
            for name in [name for name in self.waiting if name in names]:
                if self.waiting.get(name) == sort:
                    del self.waiting[name]
                    self._add_binder(self._opened(Binder(name, kind)), is_inferred=True)
        for name in sorted((name for name in self.waiting if name in names), key="qnkd".find):
            self._require_no_parameter(name)
            del self.waiting[name]
            self.done.append(Binder(name, Kind.PRIME_POWER if name in self.orders else Kind.NAT))

    def _require_no_parameter(self, name: str) -> None:
        """Beside an [n, k] code, a free d may be meant as its distance."""
        for code in self.done if name not in self.said else ():
            if isinstance(code, Binder) and code.kind in (Kind.NK_CODE, Kind.NM_CODE):
                for measure in (m for m in code.kind.measures if _LETTERS[m] == name):
                    raise Ambiguous(
                        f"There is no variable `{name}`. It could mean `{measure}({code.name})`, "
                        f"or any number, as after `for {name}: Nat`. Write the one that you mean.",
                        next(p.place for p in self.parts if p == Variable(name, sorts.INT)),
                    )

    @staticmethod
    def _opened(binder: Binder) -> Binder:
        kind = _OPENED[binder.kind]
        return replace(binder, kind=kind, slots=(Variable(_OPEN, sorts.INT),) * len(kind.measures))

    def _add_binder(self, binder: Binder, is_inferred: bool = False) -> None:
        unsaid = self.waiting.keys() - self.said
        if binder.kind in _OPENED and not binder.slots and unsaid & {*"nkdMq"}:
            binder = self._opened(binder)
        if (
            binder.domain
            and is_call(binder.domain, "words")
            and self.free.keys() & binder.domain.free_names
        ):
            length, field = binder.domain.args
            if not is_call(field, "GF") or field.args[0].free_names <= self.orders:
                q = field.args[0] if is_call(field, "GF") else field
                binder = replace(binder, kind=Kind.WORD, slots=(length, q))
        if binder.kind is Kind.NM_CODE and _is_open(binder.slots[1]) and self._is_linear(binder):
            binder = replace(binder, kind=Kind.NK_CODE)
        if binder.kind.measures and binder.slots:
            pairs = zip(binder.kind.measures, binder.slots, strict=True)
            slots = tuple(self._slot(binder, measure, slot, is_inferred) for measure, slot in pairs)
            binder = replace(binder, slots=slots)
        bare = {slot.name for _, slot in binder.measured() if isinstance(slot, Variable)}
        over_a_field = binder.kind in (Kind.NK_CODE, Kind.MATRIX, Kind.POLYNOMIAL)
        new = bare if over_a_field else bare - self.orders
        self._declare({name for term in binder.terms for name in term.free_names} - new)
        self._assume_side_conditions([term for term in binder.terms if not term.free_names & new])
        self.waiting = {name: sort for name, sort in self.waiting.items() if name not in new}
        self.done.append(replace(binder, new=(*binder.new, *new)))
        for measure, slot in binder.measured():
            self.shared.setdefault(_LETTERS[measure], slot)
            self.named[call(measure, binder.variable)] = slot

    def _is_linear(self, code: Binder) -> bool:
        uses = (part for part in self.parts if is_call(part, *_NEED_LINEARITY))
        return "k" in self.waiting.keys() - self.said or any(
            code.name in u.free_names for u in uses
        )

    def _slot(
        self, binder: Binder, measure: str, slot: Term | None, is_inferred: bool
    ) -> Term | None:
        letter = _LETTERS[measure]
        is_wanted = letter in self.waiting.keys() - self.said - self.given
        if not (_is_open(slot) or (slot is None and letter == "q" and is_wanted)):
            return slot
        if letter == "d" and not (is_wanted or call(measure, binder.variable) in self.parts):
            return None  # a code of one word has no distance, and stays in
        if binder.kind is Kind.WORD and letter == "n" and (height := self._rows_for(binder)):
            return height
        if letter in self.shared and letter in "nq" and (is_inferred or not binder.is_code):
            return self.shared[letter]
        if letter == "q" and letter in self.shared:
            return self.shared[letter]
        others = {
            name
            for name, sort in self.free.items()
            if name not in self.waiting or sort != sorts.INT
        }
        name = fresh(letter, self.said | self.given | others)
        self.given.add(name)
        return Variable(name, sorts.INT)

    def _rows_for(self, word: Binder) -> Term | None:
        """In uG the word is as long as the matrix is high."""
        products = (part.args for part in self.parts if is_call(part, "*"))
        matrices = (right for left, right in products if left == word.variable)
        heights = (self.named.get(call("height", m)) for m in matrices if m.sort == sorts.MATRIX)
        return next(heights, None)

    def _with_slots(self, term: Term, is_inferred: bool = False) -> Term:
        """Put the slots for the measures that notation brought in, and d for a distance."""
        if any(each.name in self.given for each in getattr(term, "generators", ())):
            return term
        term = map_parts(term, lambda part: self._with_slots(part, is_inferred))
        if not isinstance(term, Call):
            return term
        if term.name in ("zero_word", "zero_code") and term.origin.span is NO_SPAN:
            length, symbols = term.args
            slots = self.named.get(length), self.named.get(call("alphabet_size", *symbols.args))
            return call(term.name, slots[0] or length, slots[1] or symbols)
        slot = self.named.get(term)
        is_given = isinstance(slot, Variable) and slot.name in self.given and slot.name[0] == "d"
        return slot if slot and (is_given or is_inferred) else term
