"""The formal statements behind errata, each after the definitions that it needs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Definition
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.term_maths import term_math
from codelemma._core.reports.notation.statements import definition_blocks, statement_blocks
from codelemma._core.reports.notation.titles import typeset
from codelemma._core.reports.notation.typesetter import Notation


def _led(heading: str, blocks: list[doc.Block]) -> list[doc.Block]:
    lead: doc.Text = [doc.Styled("emph", f"{heading}:"), " "]
    if isinstance(blocks[0], doc.Paragraph):
        return [doc.Paragraph([lead, blocks[0].text]), *blocks[1:]]
    return [doc.Paragraph(lead), *blocks]


class FormalStatements:
    """Prints each definition once, and remembers the terms that it has used."""

    def __init__(self) -> None:
        self._defined: set[Definition] = set()
        self._terms: set[Meaning] = set()

    def statement(
        self, heading: str, statement: Statement, scope: Scope
    ) -> tuple[list[doc.Block], Notation]:
        """The blocks, and the notation under the statement's variables."""
        blocks, notation = statement_blocks(statement, Notation(scope=scope))
        return [*self._definitions([*notation.used]), *_led(heading, blocks)], notation

    def _definitions(self, used: Iterable[Meaning | Definition]) -> Iterator[doc.Block]:
        for each in used:
            if isinstance(each, Meaning):
                self._terms.add(each)
            elif each not in self._defined:
                self._defined.add(each)
                notation = Notation()
                blocks = definition_blocks(each, notation)
                yield from self._definitions([*notation.used])
                yield from _led("Definition", blocks)

    def notation(self) -> list[doc.Block]:
        terms = sorted(self._terms, key=lambda term: (term.name.lower(), term.signature))
        distinct = dict.fromkeys((term_math(term), term.description) for term in terms)
        rows = [(math, typeset(description)) for math, description in distinct]
        return [doc.Heading("Notation"), doc.Table(["Term", "Meaning"], rows)] if rows else []
