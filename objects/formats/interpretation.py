"""The code that a matrix stands for: by the user's word, or else by the file's."""

from __future__ import annotations

from codelemma._core.objects.base.errors import InputError, LimitExceeded, Place
from codelemma._core.objects.base.limits import limit, limited
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.row_roles import ROLES, RowsTaken
from codelemma._core.objects.formats.notation.headings import Clue, FileHeading, Headed, Weight

_MOST_WORK = 2**26  # words visited to check a stated distance, which nobody asked to compute


def code_of(read: Headed, role: str | None = None) -> Code:
    """The code, which carries its `rows_taken`. It must have any parameters that are stated."""
    matrix, heading = read.matrix, read.heading
    if not matrix.width:
        raise InputError("A code needs at least one position.")
    if heading.doubts and role != "words":
        raise heading.doubts[0]
    clue = _verdict(heading)
    if role is None and clue and clue.role is None:
        raise InputError(
            f"The rows could be generators or parity checks: {clue.reason}. "
            "Say which, with --as generator or --as check.",
            Place(line=clue.line),
        )
    own_role = clue.role if clue else None
    if role is None:
        reason = clue.reason if clue else "nothing says otherwise; --as check takes them as checks"
    elif clue and own_role not in (None, role):
        reason = f"you said so, though {clue.reason}"
    else:
        reason = "you said so"
    taken = role or own_role or "generator"
    notes = list(heading.notes)
    if taken == "words":
        code = Code.of_words(matrix)
    else:
        code = (LinearCode.checked_by if taken == "check" else LinearCode.generated_by)(matrix)
        # A heading describes the file's own code, even if the dual of that is asked for.
        fits_dual = heading.value("k") == code.length - code.dimension != code.dimension
        is_dual = own_role != taken if own_role else role and fits_dual
        described = code.dual if is_dual else code
        _check_dimension(heading, described, own_role or taken, is_open=not (role or own_role))
        notes += _check_distance(heading, described)
    code.rows_taken = RowsTaken(taken, reason, tuple(notes))
    return code


def _verdict(heading: FileHeading) -> Clue | None:
    weight = max((each.weight for each in heading.clues), default=Weight.MENTION)
    heard = {each.role: each for each in reversed(heading.clues) if each.weight == weight}
    if None in heard or len(heard) < 2:
        return heard.get(None) or next(iter(heard.values()), None)
    reasons = dict.fromkeys(each.reason for each in heard.values())
    return Clue(weight, None, ", and ".join(reasons), max(each.line for each in heard.values()))


def _check_dimension(heading: FileHeading, code: LinearCode, role: str, is_open: bool) -> None:
    for each in heading.stated:
        if each.name == "k" and each.value != code.dimension:
            fix = "A row may be lost or mistyped."
            if is_open and each.value == code.length - code.dimension:
                fix += " If the rows are parity checks, say --as check."
            raise each.contradicted(
                f"as {ROLES[role]} its rows give dimension {code.dimension}", fix
            )


def _check_distance(heading: FileHeading, code: LinearCode) -> list[str]:
    """Refuse a wrong distance. One that is too costly to check gives a note."""
    stated = [each for each in heading.stated if each.name in ("d", "least", "most")]
    if not (stated and code.dimension):
        return []
    try:
        with limited(enumeration=min(_MOST_WORK, limit("enumeration"))):
            distance = code.min_distance
    except LimitExceeded:
        return ["The distance that the file states was too costly to check."]
    for each in stated:
        if (distance < each.value and each.name != "most") or (
            distance > each.value and each.name != "least"
        ):
            raise each.contradicted(
                f"its rows give minimum distance {distance}", "An entry may be mistyped."
            )
    return []
