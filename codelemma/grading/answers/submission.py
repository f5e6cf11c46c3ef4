"""What one student handed in, in one file or in several."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from codelemma._core.objects.base.text import plain
from codelemma._core.objects.formats.notation.latex import without_latex
from codelemma.grading.students import Identity


@dataclass(frozen=True, slots=True)
class Typed:
    """One answer, as text."""

    text: str
    doubt: str = ""  # why a person must look at it
    numeric: bool = False  # a spreadsheet may have held it as a number


@dataclass(frozen=True, slots=True)
class Upload:
    """A file as it was handed in. One within a zip has no `path`, and `read` unpacks it again."""

    name: str
    path: Path | None
    read: Callable[[], bytes] = field(compare=False, repr=False)
    digest: str = ""  # of its bytes; empty if they could not be had


@dataclass(frozen=True)
class Submission:
    identity: Identity
    origin: str
    answers: Mapping[str, Typed] = field(default_factory=dict)
    problem: str = ""  # why answers that were not found may be there all the same
    variant: str = ""
    late: bool = False
    moodle_folder: str = ""
    is_response: bool = False  # a form's row, which a later row replaces
    uploads: tuple[Upload, ...] = ()
    is_printed: bool = False  # a PDF, whose source may have been handed in too
    is_incidental: bool = False  # no answers were meant by it, as with the sheet itself
    is_one_answer: bool = False  # it has no label but in its name, as with `q2.txt`
    faults: tuple[str, ...] = ()  # a sentence for each file that could not be read


def attempted(answers: Mapping[str, Typed]) -> dict[str, Typed]:
    """Without the bare labels, whose answers may be in what was not read."""
    return {question: typed for question, typed in answers.items() if typed.text or typed.doubt}


def one_of(answers: Sequence[Typed]) -> Typed:
    distinct = list({" ".join(each.text.split()): each for each in answers if each.text}.values())
    if len(distinct) > 1:
        text = "\n--- and ---\n".join(each.text for each in distinct)
        return Typed(text, "There are several different answers.")
    doubt = next((each.doubt for each in answers if each.doubt), "")
    return replace(distinct[0], doubt=doubt) if distinct else Typed("", doubt)


def _is_print_of(printed: Typed, source: Typed) -> bool:
    """Whether an answer in a PDF has the signs of one in another file, in the same order."""
    ignored = r"binom|floor|ceil|[\s()\[\]{},;⎛⎞⌊⌋⌈⌉]" + "|[_^/?]" * bool(printed.doubt)
    first, second = (re.sub(ignored, "", plain(without_latex(t.text))) for t in (printed, source))
    return first == second and not source.doubt and "picture" not in printed.doubt


def merged(submissions: Sequence[Submission]) -> Submission:
    """One student's files as one. A form's last response stands alone."""
    if len(submissions) == 1 or submissions[-1].is_response:
        return submissions[-1]
    answers = {}
    for question in dict.fromkeys(question for each in submissions for question in each.answers):
        given = [(s.answers[question], s.is_printed) for s in submissions if question in s.answers]
        sources = [typed for typed, is_printed in given if not is_printed]
        prints = [typed for typed, is_printed in given if is_printed]
        others = [typed for typed in prints if not any(_is_print_of(typed, s) for s in sources)]
        answers[question] = one_of([*sources, *others])
    # One file named for a question may hold every answer. Several hold one each.
    is_split = len({q for each in submissions if each.is_one_answer for q in each.answers}) > 1
    unsure = [each for each in submissions if not (is_split and each.is_one_answer)]
    problem = " ".join(dict.fromkeys(each.problem for each in unsure if each.problem))
    return replace(
        submissions[0],
        origin=", ".join(each.origin for each in submissions),
        answers=attempted(answers) if problem else answers,
        problem=problem,
        variant=next((each.variant for each in submissions if each.variant), ""),
        late=any(each.late for each in submissions),
        uploads=tuple(upload for each in submissions for upload in each.uploads),
        is_printed=all(each.is_printed for each in submissions),
        is_incidental=all(each.is_incidental for each in submissions),
        is_one_answer=False,
        faults=tuple(fault for each in submissions for fault in each.faults),
    )
