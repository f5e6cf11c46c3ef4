"""A text with one matrix in it: its titles, prompts and comments apart from its rows."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise

from codelemma._core.objects.algebra.fields import Alphabet, Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError, LimitExceeded, Place
from codelemma._core.objects.base.text import shown, tidy
from codelemma._core.objects.formats.notation.alist import read_alist
from codelemma._core.objects.formats.notation.headings import (
    PARAMETERS,
    SIZE,
    FileHeading,
    Headed,
    Stated,
    names_a_matrix,
    several_matrices,
)
from codelemma._core.objects.formats.notation.latex import without_latex
from codelemma._core.objects.formats.notation.layout import (
    COLUMN_BLOCK,
    RULE,
    is_title,
    title_or_row,
)
from codelemma._core.objects.formats.notation.matrix_text import read_matrix, screened
from codelemma._core.objects.formats.notation.sparse import doubt_bare_triples, read_sparse
from codelemma._core.objects.formats.notation.wrappers import COMMENT, without_fields
from codelemma._core.objects.formats.programs.data_frames import without_names
from codelemma._core.objects.formats.programs.dialects import (
    doubt_ring,
    in_common_spelling,
    refuse_listed_matrices,
    with_common_root,
)
from codelemma._core.objects.formats.programs.matrix_market import BANNER, read_matrix_market
from codelemma._core.objects.formats.programs.octave import SAVED, read_octave

_PROMPT = re.compile(
    r"\s*(?:sage:|gap>|julia>|octave(?::\d+)?>|>>>?|>(?= *[^\W\d]|\s*$)|In ?\[[\d ]*\]:=?)"
)
_COLOUR = re.compile(r"\x1b\[[\d;]*m")  # in a terminal's log
_LETTER = re.compile(r"[^\W\d]|\\")
_NAME = re.compile(r"[^\W\d][\w']*(?:_\{\w+\})?(?:\^\(?\\?\w+\)?)?")
_SETTINGS = re.compile(r"(?:\s*[nkdqmrtp]\s*:?=\s*[1-9]\d{0,4}+[\s,;]*+)++")
_DECLARATION = re.compile(r"<\w+>\s*:?=|\bz = Z\(")
_ENVIRONMENT = r"\{(?:\w*matrix\*?|array|tabular)\}"
_OPENING = re.compile(
    rf"[\s$]*(?:\\[\[(]\s*)?(?:\\displaystyle\s*)?(?:\\left|\[\s*\[|\{{\s*\{{|\(?\\begin{_ENVIRONMENT}"
    r"|SparseArray\[|(?:\w+\.)*(?:[mM]atrix|(?:as)?array|GF|gf|\w+Mat(?:rix|Code)|[KR]MatrixSpace"
    r"|LinearCode|[vV]ector|sparse)\s*[(<](?:\s*$|.*(?:\[|\{|[,(|]\s*$)))"
)
_BRACKET = re.compile(
    rf"\\\\(?:\[\w+\])?|\\[\[\]()]|([\[({{]|\\begin{_ENVIRONMENT})|([\])}}]|\\end{_ENVIRONMENT})"
)
_SIZE_LINE = re.compile(r"\s*([1-9]\d{0,8})[ \t,;]+([1-9]\d{0,8})[\s,;]*")


def read_printout(text: str, alphabet: Alphabet, is_alist: bool = False) -> Headed:
    """The matrix in any text of docs/formats.md, and what the text says of it.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> read = read_printout("H =\\n1 1 1", field(2))
    >>> read.matrix.rows, read.heading.clues[0].role
    (((1, 1, 1),), 'check')
    """
    text = tidy(_COLOUR.sub("", text))
    if BANNER.search(text):
        return read_matrix_market(text, alphabet)
    if SAVED.search(text):
        return read_octave(text, alphabet)
    heading = FileHeading()
    text = in_common_spelling(screened(text, alphabet))
    doubt_ring(text, alphabet, heading)
    page = _Page(alphabet, heading, text, without_names(text.split("\n"), alphabet.order, heading))
    page.separate()
    return Headed(page.matrix(is_alist), heading)


@dataclass(frozen=True, slots=True)
class _Words:
    """A title, a comment or a command, and the index of its line."""

    kind: str
    text: str
    index: int


@dataclass(slots=True)
class _Block:
    """Lines of rows with nothing between them. `gap` counts the blank lines above."""

    start: int
    end: int
    gap: int
    above: list[_Words]
    label: str = ""
    is_typed: bool = False

    @property
    def title(self) -> str:
        titles = [
            each.text for each in self.above if each.kind != "comment" or names_a_matrix(each.text)
        ]
        return (self.label or next(iter(titles), "")).strip(" =:")


@dataclass(slots=True)
class _Page:
    """`lines` ends up with the rows alone, each on its own line still."""

    alphabet: Alphabet
    heading: FileHeading
    text: str
    lines: list[str]
    blocks: list[_Block] = field(default_factory=list)
    titles: dict[int, str] = field(default_factory=dict)  # what is left of them, by index

    def separate(self) -> None:
        below = self._find_blocks()
        self.lines = with_common_root("\n".join(self.lines), self.text, self.alphabet).split("\n")
        self._drop_echo()
        for words in self.blocks[0].above if self.blocks else below:
            self._take_in(words)
        for words in below if self.blocks else ():
            self._take_in_footer(words)
        self.heading.check_field(self.alphabet.order)
        if self.blocks:
            first = self.blocks[0]
            self._refuse_titled_blocks()
            if not any(block.label for block in self.blocks[1:]):
                self.heading.read_title(_prose(first.label), first.start + 1)
            self.heading.read_call(self.lines[first.start], first.start + 1)

    def _find_blocks(self) -> list[_Words]:
        """Fill `blocks`, and return the words that follow the last of them."""
        above: list[_Words] = []
        depth = gap = 0
        for index, line in enumerate(self.lines):
            comment = COMMENT.search(line)
            code = self.lines[index] = line[: comment.start()] if comment else line
            if depth > 0 or (self.blocks and self.lines[index - 1].endswith("\\") and not gap):
                depth += _depth(code)
                self.blocks[-1].end = index + 1
                continue
            if not code.strip(" \t,;\"'"):
                gap += not comment
                above += [_Words("comment", comment[0].lstrip("#%/ "), index)] if comment else []
                continue
            if RULE.fullmatch(code) or (("\\" in code or "$" in code) and not _has_content(code)):
                continue
            prompt = _PROMPT.match(code)
            code = code[prompt.end() :] if prompt else code
            label, rows = self._split(code, is_top=not self.blocks)
            if prompt and not re.search(r"[\[{]|[,(]\s*$|^[\d\s]+$", rows):
                label, rows = code, ""
            if not (rows or prompt) and self.blocks and not (gap or above or _is_heading(code)):
                label, rows = "", code  # a row with a slip in it, which the reader will name
            if not rows:
                above.append(_Words("command" if prompt else "title", code, index))
                self.lines[index] = ""
                continue
            self.lines[index] = rows
            if not self.blocks or gap or above or label or prompt or self.blocks[-1].is_typed:
                self.blocks.append(_Block(index, index, gap, above, label, bool(prompt)))
            self.blocks[-1].end = index + 1
            above, gap, depth = [], 0, _depth(rows)
        return above

    def _split(self, code: str, is_top: bool) -> tuple[str, str]:
        """The words that begin a line, and the rows that end it. Either may be empty."""
        if (not _LETTER.search(code) and not SIZE.search(code)) or COLUMN_BLOCK.fullmatch(code):
            return "", code
        if _DECLARATION.search(code) or (is_top and _SETTINGS.fullmatch(code)):
            return code, ""
        for sign in re.finditer(r":=|<-|[=:]", code[:300]):
            label, rest = code[: sign.start()], code[sign.end() :]
            if _OPENING.match(label):
                break
            is_name = _NAME.fullmatch(_prose(label))
            if is_name and not rest.strip(' \t,;$"'):
                return code, ""
            if not (is_name or is_title(label)) or not _holds_rows(rest):
                continue
            if PARAMETERS.fullmatch(rest.strip()) and re.search(
                r"(?i)(code|parameters)\s*$", label
            ):
                return code, ""
            is_assigned = is_name and sign[0] != ":" and "=" not in rest
            if (
                is_assigned
                or names_a_matrix(_prose(label))
                or re.match(r"[\s$]*[\[({\\]", rest)
                or _OPENING.match(rest)
            ):
                return label, rest
        return ("", code) if _holds_rows(code) else (code, "")

    def _take_in(self, words: _Words) -> None:
        line, text = words.index + 1, _prose(words.text)
        if words.kind == "comment":
            self.heading.read_title(text, line)
            return
        try:
            without_fields(text, self.alphabet)
        except InputError as error:
            raise type(error)(error.message, Place(line=line)) from None
        if words.kind == "command":
            self.heading.read_command(text, line)
            return
        rest = self.heading.read_title(text, line)
        is_statement = _DECLARATION.search(text) or re.match(r"[\w.]+\s*:?=\s*[\w.]+\(", text)
        if rest and not is_statement:
            self.titles[words.index] = rest

    def _take_in_footer(self, words: _Words) -> None:
        line, text = words.index + 1, words.text
        name = self.blocks[0].label.strip()
        if name and re.search(rf"[(<]\s*{re.escape(name)}\s*[,)>]", text):
            self.heading.read_call(text, line)
        elif re.fullmatch(r"\s*\[\d+ rows x \d+ columns\]\s*", text):
            self.heading.read_title(text, line)
        elif words.kind == "title" and not re.match(r"\s*[\w.]+\s*(?::?=|\()", text):
            raise InputError(
                f"{shown(text)} follows the rows. Remove it, or start it with #.", Place(line=line)
            )

    def _read(self, start: int, end: int) -> Matrix | None:
        try:
            return read_matrix("\n".join(self.lines[start:end]), self.alphabet)
        except LimitExceeded:
            raise
        except InputError:
            return None

    def _drop_echo(self) -> None:
        """A program prints again the matrix that was typed at its prompt."""
        if len(self.blocks) < 2 or not self.blocks[0].is_typed:
            return
        typed, echo = self.blocks[:2]
        matrix = self._read(typed.start, typed.end)
        if self.lines[typed.start].lstrip().startswith("sparse(") and not echo.is_typed:
            words = _Words("command", typed.label.strip(), typed.start)
        elif matrix is not None and matrix == self._read(echo.start, len(self.lines)):
            self.heading.read_call(self.lines[typed.start], typed.start + 1)
            words = _Words("title", typed.label, typed.start)
        else:
            return
        self.lines[typed.start : typed.end] = [""] * (typed.end - typed.start)
        echo.above = [*typed.above, words, *echo.above]
        del self.blocks[0]

    def _refuse_titled_blocks(self) -> None:
        """Rows may have a name each, as in `g1 = 1011`. Any other title starts a matrix."""
        titled = [block for block in self.blocks[1:] if block.title]
        if not titled:
            return
        for block in self.blocks:
            is_row = (matrix := self._read(block.start, block.end)) and matrix.height == 1
            is_titled = block is not self.blocks[0] and block.title
            has_title = is_titled and block.label.strip() in ("", "Out", "ans")
            if not is_row or has_title or names_a_matrix(_prose(block.label)):
                titles = [_prose(each.title) for each in (self.blocks[0], *titled)]
                above = [each.index for each in titled[0].above if each.kind != "comment"]
                raise several_matrices(titles, min([*above, titled[0].start]) + 1)

    def matrix(self, is_alist: bool) -> Matrix:
        alphabet, heading, lines = self.alphabet, self.heading, self.lines
        if (listed := read_alist(lines, alphabet, heading, is_alist)) is not None:
            return listed
        is_scipy = "stored elements" in self.text
        if (sparse := read_sparse(lines, alphabet, heading, is_scipy)) is not None:
            without_fields("\n".join(lines), alphabet)
            return sparse
        refuse_listed_matrices("\n".join(lines))
        in_columns = self._check_column_blocks()
        self._take_size_line()
        if not in_columns:
            self._refuse_gaps()
            self._note_divider()
        # The common reader makes sure that no row hides in a title.
        rest = {i: "Title " + re.sub(r"[^\w\s.^+*-]|GF", " ", t) for i, t in self.titles.items()}
        if not self.blocks and rest:
            index = min(rest)
            found = shown(self.text.split("\n")[index])
            raise InputError(
                f"There are no rows of a matrix here; {found} was taken for a title.",
                Place(line=index + 1),
            )
        try:
            matrix = read_matrix("\n".join(rest.get(i, x) for i, x in enumerate(lines)), alphabet)
        except InputError as error:
            if error.place and error.place.line - 1 in rest:
                raise title_or_row(self.titles[error.place.line - 1], error.place.line) from None
            raise
        if "SparseMatrixCSC" in self.text:
            heading.check_size(matrix.height, matrix.width)
            heading.check_stored(sum(entry != "." for line in lines for entry in line.split()))
        if self.blocks and not re.search(r"[\[({]", lines[self.blocks[0].start]):
            doubt_bare_triples(matrix, heading, self.blocks[0].start + 1)
        return matrix

    def _check_column_blocks(self) -> bool:
        """Whether the matrix is printed in blocks of columns, which must follow one another."""
        last: Stated | None = None
        for number, line in enumerate(self.lines, 1):
            if COLUMN_BLOCK.fullmatch(line):
                columns = [int(digits[:12]) for digits in re.findall(r"\d+", line)]
                block = Stated("columns", columns[-1], line, number)
                if last and columns[0] == 1:
                    raise several_matrices([], number)
                expected = last.value + 1 if last else 1
                if columns[0] != expected and (last or number <= self.blocks[0].start + 1):
                    raise block.contradicted(f"column {expected} comes next")
                last = block
        self.heading.stated += [last] if last else []
        return last is not None

    def _take_size_line(self) -> None:
        """A first line of two numbers, above longer rows, is their size in either order."""
        start = self.blocks[0].start if self.blocks else 0
        size = _SIZE_LINE.fullmatch(self.lines[start])
        if not size or self._read(0, len(self.lines)) is not None:
            return
        rest = self._read(start + 1, len(self.lines))
        if rest is None or rest.width <= 2:
            return
        if sorted(map(int, size.groups())) != sorted((rest.height, rest.width)):
            raise InputError(
                f"{shown(size[0])} is too short for a row, and is not the size of the rows below, "
                f"which is {rest.height} x {rest.width}.",
                Place(line=start + 1),
            )
        self.lines[start] = ""
        self.heading.stated.append(Stated("rows", rest.height, size[0], start + 1))

    def _refuse_gaps(self) -> None:
        """Blank lines may be strays or double spacing, or may end one matrix and start another."""
        breaks = [
            block
            for block in self.blocks[1:]
            if block.gap or any(re.search(r"(?i)matrix|code\b", each.text) for each in block.above)
        ]
        if not breaks or self.heading.value("rows") is not None:
            return
        groups = [breaks]
        spacing = min(block.gap for block in breaks)
        if wider := [block for block in breaks if block.gap > spacing]:
            groups.append(wider)
        for group in groups:
            starts = [0, *(block.start for block in group), len(self.lines)]
            parts = [self._read(start, end) for start, end in pairwise(starts)]
            matrices = [part for part in parts if part is not None]
            if len(matrices) == len(parts) and _are_several(matrices):
                error = InputError(
                    "There may be more than one matrix here, with a gap between. Keep one in the "
                    "file; if these are all rows of one matrix, close the gap.",
                    Place(line=group[0].start + 1),
                )
                if len({part.width for part in matrices}) > 1:
                    raise error
                self.heading.doubts.append(error)
                return
            if len(parts) == 2 and len(matrices) == 2:
                self.heading.notes.append(_joined_at(group[0].start))

    def _note_divider(self) -> None:
        """One rule or comment among the rows divides a matrix into blocks, or two matrices."""
        if not self.blocks or self.heading.value("rows") is not None:
            return
        dividers = [each.index for block in self.blocks[1:] for each in block.above[:1]]
        dividers += [
            index
            for index in range(self.blocks[0].start + 2, self.blocks[-1].end - 2)
            if re.fullmatch(r"\s*[-=_]{3,}\s*", self.lines[index])
        ]
        if len(dividers) != 1 or any(block.gap for block in self.blocks[1:]):
            return
        line = dividers[0] + 1
        upper, lower = self._read(0, line), self._read(line, len(self.lines))
        if upper is None or lower is None:
            return
        if _are_dual(upper, lower) and min(upper.height, lower.height) > 1:
            self.heading.doubts.append(several_matrices([], line))
        self.heading.notes.append(_joined_at(line))


def _joined_at(line: int) -> str:
    return f"The rows above and below line {line} were taken as one matrix."


def _are_several(parts: list[Matrix]) -> bool:
    if len(parts) == 2 and _are_dual(*parts):
        return True
    if any(part.height < 2 for part in parts):
        return False
    # The staircase of an echelon form or of cyclic shifts does not run on by chance.
    rows = [row for part in parts for row in part.rows]
    supports = [[j for j, symbol in enumerate(row) if symbol] for row in rows]
    return not all(supports) or not any(
        all(upper[end] < lower[end] for upper, lower in pairwise(supports)) for end in (0, -1)
    )


def _are_dual(first: Matrix, second: Matrix) -> bool:
    field = first.alphabet
    return (
        isinstance(field, Field)
        and first.width == second.width == first.height + second.height > 2
        and not any(field.dot(u, v) for u in first.rows for v in second.rows)
    )


def _prose(text: str) -> str:
    with suppress(InputError):
        text = without_latex(text[:2000]) + text[2000:]
    return text.strip(' \t,;"')


def _has_content(code: str) -> bool:
    return "\\left" in code or bool(_prose(code).strip(" ."))


def _depth(code: str) -> int:
    return sum(bool(opens) - bool(closes) for opens, closes in _BRACKET.findall(code))


def _is_heading(code: str) -> bool:
    words = _prose(code)
    return bool(re.search(r"[:=]|\w\(|(?i:matrix|code|columns)", words)) or names_a_matrix(words)


def _holds_rows(code: str) -> bool:
    if _OPENING.match(code):
        return not re.match(r"\s*(?:\w+\.)*GF\((?:[^()]|\([^()]*\))*modulus", code)
    words = _prose(code)
    if re.match(r"[\w.]+\(", words) and not re.match(r"Z\(", words):
        return False  # a call with no entries in it
    sized = SIZE.sub(" ", re.sub(r"\[[\d, ]+\]_\{?\d+\}?", " ", words))
    if sized != words and not re.search(r"(?<![^\W\d])\d", sized):
        return False
    return bool(words) and not is_title(words.rstrip(" =:"))
