"""`python -m tools.vocabulary_page` prints docs/vocabulary.md."""

from __future__ import annotations

import itertools
import sys

from codelemma._core.checkers.elaboration.terms import Definition
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.reports.backends.rendering import render
from codelemma._core.reports.document import (
    Block,
    Contents,
    Document,
    Heading,
    Paragraph,
    Styled,
    Table,
    Text,
)
from codelemma._core.reports.kinds.term_maths import term_math
from codelemma._core.theorems.catalogue import library


def _term_rows(terms: list[Meaning]) -> list[list[Text]]:
    rows: list[list[Text]] = []
    for term in terms:
        partial: Text = ""
        if term.domain and term.domain != "true":
            partial = [" Defined if ", Styled("code", term.domain), "."]
        rows.append(
            [
                Styled("code", term.signature),
                [term.description, partial],
                term_math(term) if term.latex else "",
            ]
        )
    return rows


def _definition_row(definition: Definition) -> list[Text]:
    parameters = ", ".join(f"{name}: {sort}" for name, sort in definition.parameters)
    return [Styled("code", f"{definition.name}({parameters})"), definition.title or ""]


def vocabulary_page() -> str:
    every = sorted(
        (term for named in vocabulary().values() for term in named), key=lambda t: t.topic
    )
    blocks: list[Block] = [
        Paragraph(
            [
                "Every term of the language, with its sorts. ",
                *(Styled("code", "T"), " and ", Styled("code", "U"), " stand for any sort; "),
                *(Styled("code", "neg"), " is the minus sign, ", Styled("code", "at"), " is "),
                *(
                    Styled("code", "x[i]"),
                    " and ",
                    Styled("code", "of"),
                    " is ",
                    Styled("code", "f(x)"),
                ),
                ". A term with no printed form appears in reports under its name. ",
                "This page is made by ",
                Styled("code", "python -m tools.vocabulary_page > docs/vocabulary.md"),
                ".",
            ]
        ),
        Contents(),
    ]
    for topic, run in itertools.groupby(every, lambda term: term.topic):
        ordered = sorted(run, key=lambda term: (term.name.lower(), term.signature))
        blocks += [Heading(topic), Table(["Term", "Meaning", "Printed"], _term_rows(ordered))]
    names = sorted(entry.name for entry in library().definitions)
    definitions = [each for each in map(library().scope.definition, names) if each]
    blocks += [
        Heading("Defined in the library"),
        Paragraph([Styled("code", "codelemma show NAME"), " prints each definition."]),
        Table(["Term", "Meaning"], [*map(_definition_row, definitions)]),
    ]
    return render(Document("Vocabulary", blocks), "markdown")


if __name__ == "__main__":
    sys.stdout.buffer.write(vocabulary_page().encode())
