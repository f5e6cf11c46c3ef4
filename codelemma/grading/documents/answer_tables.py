"""Tables whose header says which cells are labels and which are answers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from codelemma.grading.documents.doubts import Doubt, doubted, without_doubts

Row = Sequence[str]
QUESTION = r"(?:question|exercise|problem|task|item|part|qn?|ex|number|no|nr|#|№)"
ANSWER = r"(?:answers?|ans|response|solutions?)"
_OF_LABELS = re.compile(rf"{QUESTION}\.?(?: ?(?:number|no|nr|#))?")
_OF_ANSWERS = [  # the best first
    re.compile(each)
    for each in (rf"final {ANSWER}", r"(?:my |your )?(?:answers?|ans)", rf"(?:my |your )?{ANSWER}")
]
_OF_MARKS = re.compile(r"(?:max\.? )?(?:marks?|points?|pts|score)")
_OF_WORKING = re.compile(
    r"work(?:ings?)?|reason(?:s|ing)?|justification|explanation|method|calculations?|steps|solution"
)
_OF_THE_SHEET = re.compile(rf"{QUESTION}(?: text)?|topic")
_LABEL = re.compile(rf"(?i)(?:{QUESTION}\.? ?)?\(?(\d{{1,3}}(?:\.\d+| ?\(?[a-z])?)\)?[.:]?")


def label_in(cell: str) -> str:
    """`2a`, from a cell that holds only `Q2(a)` or the like."""
    found = _LABEL.fullmatch(without_doubts(cell).strip(" \t*_"))
    return re.sub("[ (]", "", found[1]) if found else ""


def _name(cell: str) -> str:
    return " ".join(without_doubts(cell).lower().split()).strip("*_.: ")


def _answer_columns(header: Row) -> list[int]:
    names = [*map(_name, header)]
    found = ([at for at, name in enumerate(names) if each.fullmatch(name)] for each in _OF_ANSWERS)
    return next(filter(None, found), [])


def is_total(row: Row) -> bool:
    return _name(row[0]) == "total"


def is_header(row: Row) -> bool:
    return bool(len(row) > 1 and _OF_LABELS.fullmatch(_name(row[0])) and _answer_columns(row))


def is_row_of_labels(row: Row) -> bool:
    labels = [*filter(None, row[1:])]
    return bool(labels and _OF_LABELS.fullmatch(_name(row[0])) and all(map(label_in, labels)))


def labelled(rows: Sequence[Row]) -> str | None:
    """Each answer after its label, or None if this is no table of answers."""
    for start, row in enumerate(rows[:3]):  # a title or a name may come first
        above = ["\t".join(each) for each in rows[:start]]
        if is_header(row) and any(label_in(each[0]) for each in rows[start:] if each):
            return "\n".join([*above, *(answer_in(each, row) for each in rows[start + 1 :])])
        if is_row_of_labels(row) and is_header([each[0] for each in rows[start:] if each]):
            return "\n".join([*above, _across(rows[start:])])
    return None


def _across(rows: Sequence[Row]) -> str:
    """A long table of this kind is folded, so that its row of labels comes again."""
    starts = [at for at, row in enumerate(rows) if is_row_of_labels(row)]
    lines = []
    for start, end in pairwise([*starts, len(rows)]):
        header, *columns = zip_longest(*rows[start:end], fillvalue="")
        text = "\n".join(answer_in(column, header) for column in columns)
        is_even = len({*map(len, rows[start:end])}) == 1
        lines.append(text if is_even else doubted(text, Doubt.TABLE))
    return "\n".join(lines)


def answer_in(row: Row, header: Row) -> str:
    """One row as its label and answer, and then its other cells, each on a line."""
    if not any(row) or is_total(row) or [*map(_name, row)] == [*map(_name, header)]:
        return ""
    label, columns = label_in(row[0]), _answer_columns(header)
    if not label or len(row) != len(header) or len(columns) != 1:
        text = "\t".join([f"{label}:" if label else row[0], *row[1:]])
        return doubted(text, Doubt.TABLE)
    answer = row[columns[0]]
    lines = [f"{label}:" + "".join(each for each in Doubt if each in row[0]), answer]
    for at, (name, cell) in enumerate(zip(map(_name, header), row, strict=True)):
        is_aside = _OF_MARKS.fullmatch(name) or (answer and _OF_THE_SHEET.fullmatch(name))
        if cell and at not in (0, *columns) and not is_aside:
            # A column of another name, such as `Correction`, may overrule the answer.
            doubt = Doubt.WORKING if _OF_WORKING.fullmatch(name) else Doubt.COLUMN
            lines.append(f"[{name}] {' '.join(cell.split())}{doubt}")
    return "\n".join(lines)
