"""What the product knows of each term: its sorts, its function, its definition and its look."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Sorted

Implementation = TypeVar("Implementation", bound=Callable[..., object])


@dataclass(frozen=True, eq=False)
class Meaning:
    """One meaning of a name. `Glossary` describes the fields."""

    name: str
    parameters: tuple[tuple[str, Sort], ...]
    result: Sort
    description: str
    function: Callable[..., Sorted]  # which may give any iterable for a list or a set
    topic: str
    latex: str | None
    domain: str | None
    definition: str
    extensional: bool
    build: str

    @property
    def signature(self) -> str:
        parameters = ", ".join(f"{name}: {sort}" for name, sort in self.parameters)
        return f"{self.name}({parameters}): {self.result}"


def read_signature(text: str) -> tuple[str, tuple[tuple[str, Sort], ...], Sort]:
    """The name, the parameters and the result in `+(x, y: Int): Int`.

    The grammar is not used: every command that evaluates would first parse 700 signatures.
    """
    name, _, rest = text.partition("(")
    inside, _, result = rest.rpartition("): ")
    groups = re.findall(r"([\w', ]+): (\w+(?:\([^:]*\))?)(?:, |$)", inside)
    named = [(each.strip(), sort) for names, sort in groups for each in names.split(",")]
    return name, tuple((each, read_sort(sort)) for each, sort in named), read_sort(result)


def read_sort(text: str) -> Sort:
    stack: list[list[Sort]] = [[]]
    for piece in re.findall(r"\w+|[()]", text):
        if piece == "(":
            stack.append([])
        elif piece == ")":
            args = stack.pop()
            stack[-1][-1] = Sort(stack[-1][-1].name, tuple(args))
        else:
            stack[-1].append(Sort(piece))
    return stack[0][0]


@dataclass
class Glossary:
    """The terms of one module. Each goes under the `topic` of the reference page that is set."""

    topic: str
    meanings: list[Meaning] = field(default_factory=list)

    def __call__(
        self,
        signature: str,
        description: str,
        *,
        latex: str | None = None,
        domain: str | None = None,
        definition: str = "",
        extensional: bool = True,
        build: str = "",
    ) -> Callable[[Implementation], Implementation]:
        """Add a term, as in `@term("dim(C: LinearCode): Int", "The dimension of C.")`.

        `latex` is a template in which #1, #2, ... are the arguments. `domain` is a formula that
        holds exactly where the term is defined, given arguments of the right sorts. Without it or a
        `definition` block, proofs know a term to be defined only from facts that mention it.
        `definition` repeats the body of that block, for the terms that `unfold` opens by name and
        that confirm a counterexample. A term is not `extensional` if equal arguments can give
        different values, as when it depends on how a code was built. If the code that a term gives
        remembers that, `build` is a formula for `built_from` of its value.
        """
        name, parameters, result = read_signature(signature)

        def register(function: Implementation) -> Implementation:
            facts = name, parameters, sorts.base(result), description, function, self.topic
            self.meanings.append(Meaning(*facts, latex, domain, definition, extensional, build))
            return function

        return register
