"""A formal statement on an errata sheet, after the notation that it needs."""

from __future__ import annotations

from collections.abc import Sequence

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.glossary import Glossary
from codelemma._core.reports.notation.prose import run_together
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.typesetter import Notation


def _led(heading: str, blocks: Sequence[doc.Block]) -> list[doc.Block]:
    return run_together([doc.Paragraph(doc.Styled("emph", f"{heading}:"))], [*blocks])


def _run_in(block: doc.Block) -> list[doc.Block]:
    """A definition with its own heading would look like the next item."""
    return _led(block.label, block.statement) if isinstance(block, doc.Entry) else [block]


def stated(
    heading: str, statement: Statement, scope: Scope, glossary: Glossary
) -> tuple[list[doc.Block], Notation]:
    """The blocks, and the notation under the statement's variables."""
    blocks, notation = statement_blocks(statement, Notation(scope=scope))
    explained = glossary.explain(notation.used)
    definitions = (block for each in explained.entries for block in _run_in(each))
    return [*definitions, *explained.paragraphs(), *_led(heading, blocks)], notation
