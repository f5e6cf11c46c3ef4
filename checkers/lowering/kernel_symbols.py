"""The kernel's sorts and symbols for the vocabulary, made from the library's definitions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from threading import RLock
from typing import TypeVar

from codelemma._core.checkers.elaboration import terms as typed
from codelemma._core.checkers.elaboration.construction import call, replaced, substitute
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.traversal import is_call, walk
from codelemma._core.checkers.kernel import definitions
from codelemma._core.checkers.kernel.definitions import DefinedSort
from codelemma._core.checkers.kernel.evaluator import Notation
from codelemma._core.checkers.kernel.rules import Sequent
from codelemma._core.checkers.kernel.sorts import Refused, Sort, require
from codelemma._core.checkers.kernel.terms import TRUE, Symbol, Term, Variable, conjunction
from codelemma._core.checkers.lowering.kernel_terms import (
    BUILD,
    BUILT_FROM,
    CONVERSIONS,
    TEXT,
    Lowering,
    build_name,
    symbol_name,
)
from codelemma._core.checkers.lowering.notations import in_numbers, is_notation
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import Meaning, read_sort
from codelemma._core.checkers.vocabulary.table import sort_names, vocabulary

Made = TypeVar("Made")
# What a symbol stands for: a term of the vocabulary by its name, a `define`, or a term with holes.
Origin = str | typed.Definition | tuple[tuple[typed.Variable, ...], typed.Term]


@cache
def _meanings() -> dict[str, Meaning]:
    return {each.signature: each for named in vocabulary().values() for each in named}


def conditions_of(statement: Statement) -> list[typed.Term]:
    """What its variables and its assumptions require, with slots and `let`s written out."""
    values = statement.abbreviations()
    found = (
        c
        for clause in statement.clauses
        if clause not in statement.claims
        for c in clause.conditions
    )
    conditions = [substitute(each, values) for each in found]
    # A slot q says that there are q symbols, with no need to prove that such an alphabet exists.
    for binder in statement.binders:
        slot = dict(binder.measured()).get("alphabet_size")
        if (
            slot
            and slot.sort in sorts.NUMBERS
            and not is_call(slot := substitute(slot, values), "alphabet_size")
        ):
            conditions.append(call("=", call("alphabet_size", binder.variable), slot))
    return conditions


class KernelSymbols:
    """Those of one scope. The vocabulary's belong to the library, and all scopes share them."""

    def __init__(self, scope: Scope, parent: KernelSymbols | None) -> None:
        self.scope, self.parent = scope, parent
        self.library: KernelSymbols = parent.library if parent else self
        self.depth: int = parent.depth + 1 if parent else 0
        self.origins: dict[Symbol, Origin] = {}
        self.statements: dict[str, Sequent] = {}  # those of the library that have been cited
        self._made: dict[str, object] = {}
        self._sorts: dict[tree.Sort, Sort] = {}
        self._lock: RLock = parent._lock if parent else RLock()

    def _once(self, name: str, make: Callable[[], Made]) -> Made:
        """A kernel symbol equals only itself, so two threads must not each make one."""
        with self._lock:
            if name not in self._made:
                self._made[name] = _UNDER_WAY
                try:
                    self._made[name] = make()
                except BaseException:
                    del self._made[name]
                    raise
            require(self._made[name] is not _UNDER_WAY, f"`{name}` is defined in terms of itself.")
            return self._made[name]  # type: ignore[return-value]

    def origin(self, symbol: Symbol) -> Origin | None:
        return self.origins.get(symbol) or (self.parent.origin(symbol) if self.parent else None)

    def _from(self, origin: Origin, symbol: Symbol) -> Symbol:
        self.origins[symbol] = origin
        return symbol

    def sort(self, sort: tree.Sort) -> Sort:
        known = self.library._sorts
        if sort not in known:
            known[sort] = self._sort(sort)
        return known[sort]

    def _sort(self, sort: tree.Sort) -> Sort:
        if sort.args:
            return Sort(sort.name, tuple(map(self.sort, sort.args)))
        if defined := self.defined_sort(sort.name):
            return defined.sort
        return Sort("Int" if sort == sorts.NOTHING else sorts.base(sort).name)

    def defined_sort(self, name: str) -> DefinedSort | None:
        name = sorts.base(tree.Sort(name)).name
        library = self.library
        if name not in sort_names() or not library.scope.part_sorts(name):
            return None
        return library._once(f"sort {name}", lambda: library._new_sort(library.scope.stated(name)))

    def _new_sort(self, block: Statement) -> DefinedSort:
        lowering = Lowering(self)
        variables = [lowering.variable(binder.variable) for binder in block.binders]
        condition = conjunction(map(lowering.term, conditions_of(block)))
        witness: dict[str, typed.Term] = {}
        for setting in block.trials[0]:
            witness[setting.name] = substitute(setting.value, witness)
        values = [lowering.term(witness[each.name], each.sort) for each in variables]
        return definitions.define_sort(block.name, variables, condition, values)

    def symbol(self, name: str) -> Symbol:
        """By the name that a stored proof gives it."""
        kind, _, rest = name.partition(" ")
        if name in _meanings() or name in CONVERSIONS:
            return self.library._once(name, lambda: self.library._of_vocabulary(name))
        if kind in ("new", "parts") and (defined := self.defined_sort(rest.removeprefix("of "))):
            return defined.constructor if kind == "new" else defined.parts
        if name.startswith(TEXT):
            text = typed.Text(rest)
            return self.opaque(name, ((), text), [], Sort("Text"), is_total=True)
        if kind == f"define{self.depth or ''}" and rest in self.scope.definitions:
            return self._once(name, lambda: self._of_define(name, rest))
        if isinstance(made := self._made.get(name), Symbol):
            return made
        if not self.parent:
            raise Refused(f"There is no term `{name[:100]}`.")
        return self.parent.symbol(name)

    def opaque(
        self, name: str, origin: Origin, taken: Sequence[Sort], result: Sort, is_total: bool = False
    ) -> Symbol:
        parameters = [Variable(f"x{i}", sort) for i, sort in enumerate(taken)]
        declared = definitions.declare(name, parameters, result, TRUE, is_total)
        # One that a statement of the library has is the same in every scope.
        is_shared = not (isinstance(origin, tuple) and any(self.depth_of(origin[1])))
        table = self.library if is_shared else self
        return table._once(name, lambda: table._from(origin, declared))

    def owner(self, definition: typed.Definition) -> KernelSymbols:
        """A name may be defined again in an inner scope."""
        name = definition.name
        is_outer = self.parent and self.parent.scope.definition(name) is definition
        if (
            name in self.scope.definitions
            and not is_outer
            and self.scope.definition(name) == definition
        ):
            return self
        if not self.parent:
            raise Refused(f"There is no definition `{name}`.")
        return self.parent.owner(definition)

    def depth_of(self, term: typed.Term) -> list[int]:
        """Which scope each `define` in a term comes from."""
        return [
            self.owner(part.definition).depth for part in walk(term) if isinstance(part, typed.Use)
        ]

    def of_define(self, definition: typed.Definition) -> Symbol:
        owner = self.owner(definition)
        return owner.symbol(f"define{owner.depth or ''} {definition.name}")

    def _declared(
        self,
        name: str,
        parameters: Sequence[tuple[str, tree.Sort]],
        result: Sort,
        domain: str | None,
    ) -> Symbol:
        """With the conditions that its parameters have, such as Nat, before those of `domain`."""
        lowering, bound = Lowering(self), {each: sorts.base(sort) for each, sort in parameters}
        conditions: list[typed.Term] = []
        for each, sort in parameters:
            variable, (_, test) = (
                typed.Variable(each, bound[each]),
                sorts.REFINEMENTS.get(sort.name, (0, "")),
            )
            if test:
                conditions.append(
                    call(">=", variable, typed.ZERO) if sort.name == "Nat" else call(test, variable)
                )
        conditions += [schema(domain, bound)] if domain and domain != "true" else []
        variables = [Variable(each, self.sort(sort)) for each, sort in bound.items()]
        return definitions.declare(
            name, variables, result, conjunction(map(lowering.term, conditions)), bool(domain)
        )

    def _of_define(self, name: str, written: str) -> Symbol:
        definition = self.scope.definition(written)
        assert definition
        body = Lowering(self).term(definition.body)
        declared = self._declared(
            name, definition.parameters, self.sort(definition.body.sort), None
        )
        return self._from(definition, definitions.define(declared, body))

    def _of_vocabulary(self, name: str) -> Symbol:
        written = name.partition("(")[0]
        for block in map(
            self.scope.stated,
            self.scope.base.candidate_definitions(written) if self.scope.base else (),
        ):
            if defined_name(block) == name:
                return self._from(written, self._of_block(name, block))
        if name in CONVERSIONS:
            taken = read_sort(name).args[0]
            result = Sort(written.title(), (self.sort(sorts.member_sort(taken) or taken),))
            return self._from(written, self._declared(name, [("x", taken)], result, "true"))
        meaning = _meanings()[name]
        declared = self._declared(
            name, meaning.parameters, self.sort(meaning.result), meaning.domain
        )
        if is_notation(meaning):
            read = partial(in_numbers, Lowering(self), _meanings())
            declared = Notation(**vars(declared), read=read)
        return self._from(written, declared)

    def _of_block(self, name: str, block: Statement) -> Symbol:
        left, lowering = block.defined, Lowering(self)
        parameters = [
            lowering.variable(arg) for arg in left.args if isinstance(arg, typed.Variable)
        ]
        assert isinstance(left, typed.Call)
        if not left.choice.meaning.extensional:
            parameters.append(Variable(build_name(parameters[0]), self.sort(BUILD)))
        domain, result = conjunction(map(lowering.term, conditions_of(block))), self.sort(left.sort)
        declared = definitions.declare(name, parameters, result, domain, is_total=True)
        if block.choice:
            existence = lowering.term(substitute(block.goal, block.abbreviations()))
            return definitions.choose(declared, existence, block.name)
        right = substitute(block.claims[0].formula, block.abbreviations()).args[1]
        if left.name == BUILT_FROM:  # whose body alone sees the bare record
            right = replaced(right, left, typed.Variable(parameters[-1].name, BUILD))
        if not block.decreasing:
            return definitions.define(declared, lowering.term(right, result), block.name)
        itself = Variable("itself", Sort("Function", (*(each.sort for each in parameters), result)))
        measure: Term = lowering.term(substitute(block.decreasing, block.abbreviations()))
        body = Lowering(self, {name: itself}).term(right, result)
        return definitions.define(declared, body, block.name, itself, measure)

    def is_plain(self, symbol: Symbol) -> bool:
        """Whether `unfold` opens it by the name of the term, and not only by that of its block."""
        meaning = _meanings().get(symbol.name)
        return (
            bool(meaning.definition)
            if meaning
            else isinstance(self.origin(symbol), typed.Definition)
        )


def takes_a_build(symbol: Symbol) -> bool:
    return symbol.name in _meanings() and not _meanings()[symbol.name].extensional


def defined_name(block: Statement) -> str | None:
    """The symbol that a `definition` block defines."""
    assert isinstance(block.defined, typed.Call)
    return symbol_name(block.defined)


_UNDER_WAY = object()
