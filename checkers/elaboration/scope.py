"""The named blocks of a file or of the library, each elaborated when it is first used."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol, TypeVar

from codelemma._core.checkers.elaboration.elaborator import (
    Definitions,
    elaborate_definition,
    unknown,
)
from codelemma._core.checkers.elaboration.headings import Heading
from codelemma._core.checkers.elaboration.terms import Definition
from codelemma._core.checkers.elaboration.written_sorts import part_sorts
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require

if TYPE_CHECKING:
    from codelemma._core.checkers.elaboration.statements import Statement

Block = TypeVar("Block", tree.Statement, tree.Definition)
_LEVELS_A_DEFINITION = 5


class Base(Protocol):
    """What the library tells the proof checker of the blocks that no proof needs to cite."""

    def headings(self, word: str, user: str | None) -> list[Heading]:
        """The blocks that may have this word in their heading, and that this proof may cite."""

    def without_proof(self, name: str) -> tree.Statement:
        """The block, parsed only as far as its proof."""

    def with_notation(self) -> list[str]:
        """The `define`s that have a `notation`."""

    def candidate_definitions(self, term: str) -> list[str]:
        """The `definition` blocks that may be of a term with this name."""

    def automatic(self, user: str | None) -> list[str]:
        """The blocks with an `automatic` clause that a library proof sees, or any other proof."""

    def triggers(self) -> Mapping[str, Mapping[str, list[str]]]:
        """The closer's table: in each section, the terms that bring in each lemma."""

    def likely_results(
        self,
        wanted: Collection[str],
        around: Collection[str],
        user: str | None,
        allowed: Collection[str] | None,
    ) -> list[str]:
        """Those that have the terms of a goal, and then those `around` it; the likeliest first."""

    def declared_words(self, name: str) -> list[str]:
        """The words of a block's `for` clauses, which need no parsing."""

    def is_plumbing(self, name: str) -> bool:
        """Whether the solver has it in every step, so that no reader needs to be told of it."""

    def offers(self, user: str | None, name: str) -> bool:
        """Whether a tactic may use this block in that proof."""

    def is_background(self, user: str | None, name: str) -> bool:
        """Whether that proof may rest on this block without citing it."""


class Scope:
    """Its own names win over those of its parent.

    The mappings hold parsed blocks, and may parse them on demand. Threads may share a scope: if
    two elaborate one block at once, both go on with the first result.

    The mappings of a `file` include all that its `imports` have, and its `module` only its own.
    An imported block is elaborated in the scope of its own file, and so keeps its meaning.
    """

    def __init__(
        self,
        statements: Mapping[str, tree.Statement] | None = None,
        definitions: Mapping[str, tree.Definition] | None = None,
        parent: Scope | None = None,
        *,
        is_library: bool = False,
        base: Base | None = None,
    ) -> None:
        self.statements: Mapping[str, tree.Statement] = {} if statements is None else statements
        self.definitions: Mapping[str, tree.Definition] = {} if definitions is None else definitions
        self.parent, self.is_library, self.base = parent, is_library, base
        self.file, self.module = "", tree.Module(())
        self.imports: tuple[Scope, ...] = ()
        self._statement_homes: dict[str, Scope] = {}
        self._definition_homes: dict[str, Scope] = {}
        self._statements: dict[str, Statement] = {}
        self._stated: dict[str, Statement] = {}
        self._definitions: dict[str, Definition] = {}

    @staticmethod
    def of(
        module: tree.Module,
        parent: Scope | None = None,
        imports: tuple[Scope, ...] = (),
        file: str = "",
    ) -> Scope:
        """The scope of one file, with every block checked."""
        scope = Scope(parent=parent)
        scope.file, scope.module, scope.imports = file, module, imports
        homes = scope.imported_scopes()
        joined = tree.Module(tuple(b for each in (*homes, scope) for b in each.module.blocks))
        scope.statements, scope.definitions = (
            by_name(joined.statements),
            by_name(joined.definitions),
        )
        for home in homes:
            scope._statement_homes |= {each.name: home for each in home.module.statements}
            scope._definition_homes |= {each.name: home for each in home.module.definitions}
        for block in module.blocks:
            (scope.statement if isinstance(block, tree.Statement) else scope.definition)(block.name)
        return scope

    def imported_scopes(self) -> list[Scope]:
        """Those that its imports reach, each once and after its own imports."""
        found: dict[Scope, None] = {}

        def visit(scope: Scope) -> None:
            for each in scope.imports:
                if each not in found:
                    visit(each)
                    found[each] = None

        visit(self)
        return [*found]

    def owner(self, name: str) -> Scope | None:
        """The nearest scope that has a statement of this name."""
        if name in self.statements:
            return self._statement_homes.get(name, self)
        return self.parent and self.parent.owner(name)

    def statement_names(self) -> list[str]:
        return [*self.statements, *(self.parent.statement_names() if self.parent else ())]

    def headings(self, word: str, user: str) -> list[list[Heading]]:
        """For each scope, the nearest first, the blocks that a citation with this word may name."""
        own: list[Heading] = (
            self.base.headings(word, user)
            if self.base
            else [*self.statements.values(), *self.definitions.values()]
        )
        return [own, *(self.parent.headings(word, "") if self.parent else ())]

    def has_statement(self, name: str) -> bool:
        return self.owner(name) is not None

    def variables_of(self, name: str) -> list[str] | None:
        """Those of the statement with this name, if there is one."""
        owner = self.owner(name)
        return [each.name for each in owner.statements[name].binders] if owner else None

    def definition_names(self) -> list[str]:
        return [*self.definitions, *(self.parent.definition_names() if self.parent else ())]

    def statement(self, name: str) -> Statement:
        owner = self.owner(name)
        if owner is None:
            raise unknown("statement", name, self.statement_names())
        if name not in owner._statements:
            # Loaded late, since a command that only evaluates starts sooner without it.
            from codelemma._core.checkers.elaboration.clauses import elaborate_statement

            owner._statements.setdefault(name, elaborate_statement(owner.statements[name], owner))
        return owner._statements[name]

    def stated(self, name: str) -> Statement:
        """A statement that may lack its proof, which is most of the work of reading it."""
        owner = self.owner(name)
        if owner is None or owner.base is None or name in owner._statements:
            return self.statement(name)
        if name not in owner._stated:
            from codelemma._core.checkers.elaboration.clauses import elaborate_statement

            owner._stated[name] = elaborate_statement(owner.base.without_proof(name), owner)
        return owner._stated[name]

    def definition(self, name: str, chain: tuple[str, ...] = ()) -> Definition | None:
        """`chain` names the definitions of this scope that wait for this one."""
        if name not in self.definitions:
            return self.parent.definition(name) if self.parent else None
        if home := self._definition_homes.get(name):
            return home.definition(name)
        if name not in self._definitions:
            parsed = self.definitions[name]
            if name in chain:
                raise InputError(f"`{name}` is defined in terms of itself.", parsed.place)
            require("nesting", (len(chain) + 1) * _LEVELS_A_DEFINITION, "This chain of definitions")
            found = elaborate_definition(parsed, _Inside(self, (*chain, name)))
            self._definitions.setdefault(name, found)
        return self._definitions[name]

    def part_sorts(self, name: str) -> tuple[Sort, ...] | None:
        """The sorts of the variables of the library's block `sort name`, if there is one."""
        if self.is_library and name in self.statements and self.statements[name].kind == "sort":
            return part_sorts(self.statements[name])
        return self.parent.part_sorts(name) if self.parent else None

    def notations(self) -> list[tree.Definition]:
        """The library's `define`s that can be written in their notation: all that keep their name.

        A user's own notation is only printed. Keys come from the names in a text, and it has none.
        """
        if self.base:
            return [self.definitions[name] for name in self.base.with_notation()]
        inherited = self.parent.notations() if self.parent else ()
        return [each for each in inherited if each.name not in self.definitions]


@dataclass(frozen=True)
class _Inside(Definitions):
    """A scope as the body of a definition sees it."""

    scope: Scope
    chain: tuple[str, ...]

    def definition(self, name: str) -> Definition | None:
        return self.scope.definition(name, self.chain)

    def definition_names(self) -> list[str]:
        return self.scope.definition_names()

    def part_sorts(self, name: str) -> tuple[Sort, ...] | None:
        return self.scope.part_sorts(name)

    def notations(self) -> list[tree.Definition]:
        return self.scope.notations()


def by_name(blocks: Iterable[Block]) -> dict[str, Block]:
    named: dict[str, Block] = {}
    for block in blocks:
        if block.name in named:
            message = f"The name `{block.name}` is already used, at {named[block.name].place}."
            raise InputError(message, block.place)
        named[block.name] = block
    return named
