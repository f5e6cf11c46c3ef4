"""Words and matrices in whatever notation they were typed. Students' answers are read here."""

from __future__ import annotations

import re
from contextlib import suppress

from codelemma._core.objects.algebra.fields import Alphabet, Field, Symbols
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.limits import limit, require
from codelemma._core.objects.base.text import plain, shown, tidy
from codelemma._core.objects.formats.notation.layout import (
    Row,
    split_rows,
    split_titles,
    title_or_row,
)
from codelemma._core.objects.formats.notation.symbols import read_element, refuse_signs
from codelemma._core.objects.formats.notation.wrappers import (
    Bare,
    refuse_spreadsheet_errors,
    unwrap,
)


def read_word(text: str, alphabet: Alphabet) -> Word:
    """A word typed as `0110`, `0 1 1 0`, `(0, 1, a, a^2)` or a column.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> read_word("(1, 0, −1)", field(3)).symbols
    (1, 0, 2)
    """
    if alphabet.order < 10 and re.fullmatch(f"[0-{alphabet.order - 1}]+", text):
        require("length", len(text), "This word")
        return Word(alphabet, tuple(map(int, text)))  # as most are, and a table has hundreds
    text = re.sub(r"\^\s*\{?\s*(?:T|t|\\top)\s*\}?(?=[\s$]*$)", "", plain(text).replace("ᵀ", ""))
    reader = _Reader(alphabet)
    rows = [reader.joined(row) for row in split_rows(unwrap(text, alphabet).text)]
    if len(rows) > 1 and any(len(row) != 1 for row in rows):
        raise InputError(f"One word is needed, and {shown(text)} has {len(rows)} rows.")
    symbols = tuple(symbol for row in rows for symbol in row)
    require("length", len(symbols), "This word")
    return Word(alphabet, symbols)


def read_matrix(text: str, alphabet: Alphabet) -> Matrix:
    """A matrix in a notation that is typed by hand.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> read_matrix("110 011", field(2)) == read_matrix("[1 1 0; 0 1 1]", field(2))
    True
    """
    # These are slow to load, and most commands read no matrix.
    from codelemma._core.objects.formats.notation.alist import has_weight_lines, read_alist
    from codelemma._core.objects.formats.notation.headings import FileHeading

    text = screened(text, alphabet)
    lines = ["" if line.lstrip().startswith("#") else line for line in text.split("\n")]
    if has_weight_lines(lines) and (listed := read_alist(lines, alphabet, FileHeading())):
        return listed
    return _Reader(alphabet).matrix(unwrap(text, alphabet))


def screened(text: str, alphabet: Alphabet) -> str:
    """The text without Excel's `sep=` line, unless it is vast or holds a spreadsheet's error."""
    text = re.sub(r"\A\"?sep=.\"?\n", "\n", tidy(text))
    _refuse_if_vast(text, alphabet)
    refuse_spreadsheet_errors(text)
    return text


def _refuse_if_vast(text: str, alphabet: Alphabet) -> None:
    """Apply the limits that a quick count can, before the slow reading of each entry."""
    if len(text) <= limit("length"):
        return
    require("listing", text.count("\n"), "This number of lines")
    if not re.fullmatch(r"[0-9 \t\n,]*", text):
        return
    for line in text.split("\n"):
        if len(line) > limit("length"):
            pieces = line.replace(",", " ").split()
            require("length", len(pieces[0] if len(pieces) == 1 else pieces), "This row")
    if alphabet.order <= 10:
        require("matrix_entries", len(text) - sum(map(text.count, " \t\n,")), "This matrix")


class _Reader:
    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.known: dict[str, int] = {}

    def matrix(self, bare: Bare) -> Matrix:
        titles, text = split_titles(bare.text)
        rows = self.regrouped(split_rows(text))
        if not rows and bare.height != 0:
            found = f"; {shown(titles[0][1])} was taken for a title" if titles else ""
            raise InputError(f"There are no rows of a matrix here{found}.")
        pieces = {piece for row in rows for piece in row.pieces}
        if {piece.lstrip("+").split(".")[0] for piece in pieces} == {"1", "-1"}:
            refuse_signs(self.alphabet)
        symbols = [self.joined(row) for row in rows]
        width = len(symbols[0]) if symbols else 0
        require("matrix_entries", len(symbols) * width, "This matrix")
        for index, row in enumerate(symbols):
            if len(row) != width:
                raise self.ragged(rows[index], index, len(row), width)
        for line, title in titles:
            self.check_title(line, title, width)
        symbols, width = _shaped(symbols, width, bare)
        matrix = Matrix(self.alphabet, tuple(symbols), width)
        return self.scaled(matrix, bare.factor, pieces) if bare.factor else matrix

    def is_run(self, piece: str) -> bool:
        """Whether a piece is a string of digits that cannot be one symbol."""
        if len(piece) < 2 or not (piece.isascii() and piece.isdigit()):
            return False
        return piece[0] == "0" or len(piece) > 9 or int(piece) >= self.alphabet.order

    def regrouped(self, rows: list[Row]) -> list[Row]:
        """Decide whether runs of digits that share a line are rows, or parts of one row."""
        pieces = [piece for row in rows for piece in row.pieces]
        if all(len(row.pieces) <= 1 or row.divided for row in rows):
            return rows
        if len(set(map(len, pieces))) > 1 and len(rows) > 1:
            return rows
        if not any(map(self.is_run, pieces)) or not all(p.isdigit() and p[1:] for p in pieces):
            return rows
        if len(rows) > 1 and len({len(row.pieces) for row in rows}) == 1:
            raise InputError(
                f"{shown(' '.join(rows[0].pieces))} could be one row in groups, or "
                f"{len(rows[0].pieces)} rows. Put each row on its own line, without gaps.",
                Place(line=rows[0].line),
            )
        return [Row(row.line, (piece,)) for row in rows for piece in row.pieces]

    def joined(self, row: Row) -> Symbols:
        try:
            if len(row.pieces) == 1 and not row.bracketed and row.pieces[0].isdigit():
                return self.digits(row.pieces[0])
            if any(map(self.is_run, row.pieces)) and self.is_in_groups(row):
                return tuple(symbol for piece in row.pieces for symbol in self.digits(piece))
            return tuple(map(self.symbol, row.pieces))
        except InputError as error:
            raise type(error)(error.message, Place(line=row.line)) from None

    def is_in_groups(self, row: Row) -> bool:
        """`1000 011` is a row in groups, but `1 0 11` has a symbol that is too large."""
        if not all(piece.isdigit() for piece in row.pieces):
            return False
        sizes = [len(piece) for piece in row.pieces]
        if len(sizes) == 1 or (row.divided and len(sizes) == 2):
            return True
        return self.alphabet.order <= 10 and min(sizes[:-1]) >= 2 and max(sizes) >= 3

    def digits(self, run: str) -> Symbols:
        order = self.alphabet.order
        for start in range(len(run) - 1 if order > 10 else 0):
            if "10" <= (pair := run[start : start + 2]) <= str(min(order - 1, 99)):
                raise InputError(
                    f"Over {self.alphabet}, {pair} in {shown(run)} could be one symbol or two. "
                    "It is ambiguous without separators: put spaces or commas between the "
                    "symbols, or brackets round a single one."
                )
        return tuple(map(self.symbol, run))

    def symbol(self, piece: str) -> int:
        if piece not in self.known:
            if re.search(r"(?<![\d^(.+-])(?:0\d|[01][^\W\deE])|[aαwω]{2}", piece):
                raise InputError(f"Cannot read {shown(piece)} as a symbol of {self.alphabet}.")
            if re.fullmatch(r"[\d.]+[eE]\+?0*[1-9]\d+", piece):
                raise InputError(f"A spreadsheet has rounded a row of digits to {piece}.")
            self.known[piece] = read_element(piece, self.alphabet).value
        return self.known[piece]

    def ragged(self, row: Row, index: int, count: int, width: int) -> InputError:
        above = "the rows above have" if index > 1 else "the row above has"
        run = len(row.pieces) == 1 and count > 1
        hint = " A spreadsheet may have dropped leading zeros." if run else ""
        return InputError(
            f"Row {index + 1} has {count} symbol{'s' * (count != 1)}; {above} {width}.{hint}",
            Place(line=row.line),
        )

    def check_title(self, line: int, title: str, width: int) -> None:
        """A row with a label or a slip in it must not be dropped as a title."""
        pieces = re.split(r"[\s,;:=|\[\]()\"]+", title.strip())
        lengths = []
        for piece in pieces:
            with suppress(InputError):
                lengths.append(len(self.joined(Row(line, (piece,)))) if piece else 0)
        if width > 1 and (sum(lengths) >= max(width - 1, 3) or sum(lengths) == width):
            raise title_or_row(title, line)

    def scaled(self, matrix: Matrix, factor: str, pieces: set[str]) -> Matrix:
        """GAP's `[[1, 0]] * Z(q)`, where an integer is a multiple of 1."""
        alphabet = self.alphabet
        if isinstance(alphabet, Field):
            numbered = filter(str.isdigit, pieces)
            if any(int(piece[:9]) >= alphabet.characteristic for piece in numbered):
                raise InputError(f"Beside {factor}, use integers below {alphabet.characteristic}.")
        return matrix * read_element(factor, alphabet)


def _shaped(rows: list[Symbols], width: int, bare: Bare) -> tuple[list[Symbols], int]:
    """Fold a flat list to the size that its call states, or check that size."""
    if bare.height is None and bare.width is None:
        return ([], 0) if rows == [()] else (rows, width)
    if len(rows) == 1 and bare.height is not None:
        step = width // max(bare.height, 1) if bare.width is None else bare.width
        if bare.height * step == width:
            require("matrix_entries", bare.height, "This matrix")
            return [rows[0][i * step : (i + 1) * step] for i in range(bare.height)], step
    if bare.height not in (None, len(rows)) or bare.width not in (None, width):
        raise InputError(f"The {len(rows) * width} entries do not fit the size that is stated.")
    return rows, width
