"""The blocks of a scope, as the kernel sees them."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from threading import Lock
from weakref import WeakKeyDictionary, proxy

from codelemma._core.checkers.elaboration import terms as typed
from codelemma._core.checkers.elaboration.construction import substitute
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.traversal import reading_builds, require_tractable
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.kernel import definitions
from codelemma._core.checkers.kernel.rules import Sequent, sequent
from codelemma._core.checkers.kernel.sorts import BOOL, Refused, Sort, require
from codelemma._core.checkers.kernel.terms import Symbol, Term, conjunction
from codelemma._core.checkers.lowering.kernel_symbols import (
    KernelSymbols,
    conditions_of,
    defined_name,
)
from codelemma._core.checkers.lowering.kernel_terms import Lowering
from codelemma._core.checkers.lowering.written_terms import written, written_sort
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError

_SYMBOLS: WeakKeyDictionary[Scope, KernelSymbols] = WeakKeyDictionary()
_LOCK = Lock()
_OWN = "own "  # before the name of a statement that is not the library's


def _symbols_of(scope: Scope) -> KernelSymbols:
    parent = _symbols_of(scope.parent) if scope.parent else None
    with _LOCK:
        if scope not in _SYMBOLS:
            _SYMBOLS[scope] = KernelSymbols(proxy(scope), parent)
        return _SYMBOLS[scope]


class Theory:
    """It serves one proof. A statement of the library keeps its name in every scope."""

    def __init__(self, scope: Scope) -> None:
        self.scope, self.symbols = scope, _symbols_of(scope)
        self.library = scope
        while self.library.parent:
            self.library = self.library.parent
        self.lowering, self._evaluator = Lowering(self.symbols), Evaluator()
        self._values: dict[Term, object] = {}

    def sort(self, name: str) -> Sort:
        return self.symbols.sort(tree.Sort(name))

    def symbol(self, name: str) -> Symbol:
        return self.symbols.symbol(name)

    def lowered(self, term: typed.Term, wanted: Sort | None = None) -> Term:
        return self.lowering.term(require_tractable(term), wanted)

    def schema(self, text: str, bound: Mapping[str, Sort]) -> Term:
        """A term that the product writes itself, for variables of these sorts."""
        return self.lowered(
            schema(text, {name: written_sort(sort) for name, sort in bound.items()})
        )

    def written(self, term: Term) -> typed.Term:
        return written(term, self.symbols)

    def key(self, name: str) -> str:
        """The name that a record gives to the statement which has this name in the scope."""
        return name if self.scope.owner(name) is self.library else _OWN + name

    def block(self, key: str) -> Statement:
        return (self.scope if key.startswith(_OWN) else self.library).stated(key.removeprefix(_OWN))

    def defined_by(self, block: Statement) -> Symbol:
        symbol = self.symbol(defined_name(block) or "")
        require(symbol.proof == block.name, f"`{symbol.name}` is not defined by `{block.name}`.")
        return symbol

    def goal(self, statement: Statement) -> Sequent:
        """What its proof must show."""
        if statement.kind == "definition":
            return definitions.obligation(self.defined_by(statement))
        values = statement.abbreviations()
        claims = (self.lowered(substitute(claim.formula, values)) for claim in statement.claims)
        return sequent(map(self.lowered, conditions_of(statement)), conjunction(claims))

    def statement(self, name: str) -> Sequent:
        """What a citation of it gives."""
        if name.startswith(_OWN) or name not in self.symbols.library.statements:
            block = self.block(name)
            require(block.claims, f"`{block.name}` claims nothing.")
            # A code that equals a member of a collection need not have been built as that was.
            if any(
                each.domain and "Code" in sorts.names_in(each.variable.sort)
                for each in block.binders
            ):
                term = reading_builds(block.terms)
                require(
                    not term,
                    f"Proofs cannot use `{term}` here: it depends on how a code was built.",
                )
            found = (
                definitions.equation(self.defined_by(block))
                if block.kind == "definition"
                else self.goal(block)
            )
            if name.startswith(_OWN):
                return found
            self.symbols.library.statements[name] = found
        return self.symbols.library.statements[name]

    def computed(self, term: Term) -> object:
        """By the fast evaluator, whose errors it raises."""
        if term not in self._values:
            shown = self.written(term)
            require(self.lowered(shown, term.sort) == term, "This term cannot be computed.")
            value = self._evaluator.evaluate(shown)
            # Anything else would be read as false.
            require(term.sort != BOOL or isinstance(value, bool), "This gave no truth value.")
            self._values[term] = value if isinstance(value, int | Fraction) else None
        return self._values[term]

    def fast_value(self, term: Term) -> object:
        try:
            return self.computed(term)
        except InputError as error:
            raise Refused(error.message) from None


def plain_name(key: str) -> tuple[str, bool]:
    """The name in a key, and whether it is the library's."""
    return key.removeprefix(_OWN), not key.startswith(_OWN)
