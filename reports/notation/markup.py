"""A user's text, with bold, italic, code and mathematics in Markdown's spelling or LaTeX's.

Markdown parsers take the stars of `2*3*4` for emphasis and know no LaTeX, so this has its own
rule: a star or an underscore is markup only at the edge of a word. Nothing in the text is run.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from codelemma._core.objects.base.text import shown
from codelemma._core.reports.document import Inline, Math, Styled
from codelemma._core.reports.maths.tree import Unreadable, read
from codelemma._core.reports.notation.phrases import Level, Phrase
from codelemma._core.reports.notation.substitution import HOLE, filled

_COMMANDS = {
    **dict.fromkeys(("textbf", "bf", "bfseries"), "strong"),
    **dict.fromkeys(("emph", "textit", "textsl", "em", "it", "itshape"), "emph"),
    **dict.fromkeys(("texttt", "tt", "ttfamily"), "code"),
}
_TOKEN = re.compile(
    r"``(?P<quoted>[^`]+?)''"
    r"|(?P<ticks>`{1,3})(?!`)(?P<code>[^`\s]| .+? |[^`\s].*?[^`\s])(?P=ticks)(?!`)"
    r"|\\verb(?P<fence>[^\w\s*])(?P<verbatim>.*?)(?P=fence)"
    r"|(?P<formula>\$\$(?:[^$\\]|\\.)+\$\$|\$(?:[^$\\]|\\.)+\$|\\\(.+?\\\)|\\\[.+?\\\])"
    r"|\\(?P<escaped>[$*_`%&#{}])"
    r"|\\(?P<command>emph|text(?:bf|it|sl|tt)) ?\{"
    r"|\{\\(?P<switch>bf|bfseries|em|it|itshape|tt|ttfamily)\b ?"
    r"|(?P<marks>\*+|_+)"
    r"|(?P<unknown>\\[A-Za-z]+|\\[\\(\[]|[$`])"
    r"|[^`\\$*_{}\0]+|.",
    re.DOTALL,
)
_FOREIGN = {
    r"</[A-Za-z]\w*>|<(?:br|hr|img)\b[^<>]*>|&[a-z]{2,6};": "is HTML",
    r"!?\[[^\[\]\n]+\]\((?:\w+:|[\w/.-]+\.[a-z]{3,4}\))": "is a link or a picture",
    r"(?m)^ *#{1,6} +\S+": "is a heading",
    r"(?m)^ *(?:[-*]|\d+\.) +\S.*(?=\n *(?:[-*]|\d+\.) +\S)": "starts a list",
    r"(?m)^ *(?:```|> \S+|\|? *:?-{3,})": "starts a block or a table",
    r"~~[^~\s][^~]*~~": "is struck out",
}
_BEFORE_A_WORD, _AFTER_A_WORD = " ([{\"'“‘–—-/", " .,;:!?)]}\"'”’–—-/"


class Filling(NamedTuple):
    """A value that stands in the text, as mathematics and as it is typed."""

    phrase: Phrase
    typed: str


@dataclass
class _Piece:
    content: str | Math
    styles: set[str] = field(default_factory=set)


@dataclass
class MarkedUp:
    """`problems` says what looks like markup, and is printed as it was typed."""

    paragraphs: list[list[Inline]]
    problems: list[str]


def read_markup(text: str, fillings: Iterable[Filling] = ()) -> MarkedUp:
    r"""Each HOLE in the text takes the next of the fillings.

    >>> read_markup(r"2*3*4 is **not** \emph{odd}").paragraphs[0][:3]
    ['2*3*4 is ', Styled(style='strong', text='not'), ' ']
    """
    reader = _Reader(fillings)
    parts = (part for part in re.split(r"\n\s*\n", text) if part.strip())
    paragraphs = [reader.paragraph(re.sub(r"\s*\n\s*", " ", part)) for part in parts]
    words = _TOKEN.sub(lambda found: "x" if _is_opaque(found) else found[0], text)
    for pattern, what in _FOREIGN.items():
        if found := re.search(pattern, words):
            reader.problems.append(f"{shown(found[0].strip())} {what}, which is not supported")
    if "{{" in words:
        reader.problems.append("`{{` starts no value here (write `{{ n + 1 }}`, with the spaces)")
    return MarkedUp(paragraphs, [*dict.fromkeys(reader.problems)])


def _is_opaque(token: re.Match[str]) -> bool:
    return bool(
        token["formula"] or token["verbatim"] or (token["code"] and len(token["ticks"]) < 3)
    )


class _Reader:
    def __init__(self, fillings: Iterable[Filling]) -> None:
        self.fillings = iter(fillings)
        self.problems: list[str] = []
        self.pieces: list[_Piece] = []
        self.braces: list[tuple[int, str]] = []  # where each open brace stands, and its style
        self.marks: list[int] = []  # the stars and underscores that may start a style

    def paragraph(self, text: str) -> list[Inline]:
        self.pieces, self.braces, self.marks = [], [], []
        self._read(text)
        unclosed = [self.pieces[index].content for index, style in self.braces if style]
        unclosed += [run for index in self.marks if (run := self.pieces[index].content) == "**"]
        self.problems += [f"`{opening}` is never closed" for opening in unclosed]
        return _joined(self.pieces)

    def _read(self, text: str) -> None:
        for token in _TOKEN.finditer(text):
            is_code = any(style == "code" for _, style in self.braces)
            if token["quoted"]:
                self._read(f"“{token['quoted']}”")
            elif typed := token["code"] or token["verbatim"]:
                self.pieces.append(_Piece(self._typed(typed.strip()), {"code"}))
            elif token["formula"]:
                self._formula(token[0])
            elif token[0] == HOLE:
                filling = next(self.fillings)
                is_power = "^" in text[max(token.start() - 1, 0) : token.end() + 1]
                tex = filling.phrase.at(Level.ATOM if is_power else Level.SENTENCE)
                self.pieces.append(_Piece(filling.typed if is_code else Math(tex)))
            elif token["marks"] and not is_code:
                self._marks(token)
            elif token[0] == "}" and self.braces:
                self._close_brace()
            else:
                if token["command"] or token["switch"] or token[0] == "{":
                    style = _COMMANDS.get(token["command"] or token["switch"], "")
                    self.braces.append((len(self.pieces), style))
                if token["unknown"]:
                    what = "is not known" if token[0][-1] not in "$`([" else "is never closed"
                    self.problems.append(f"{shown(token[0])} {what}")
                self.pieces.append(_Piece(token["escaped"] or self._typed(token[0])))

    def _typed(self, text: str) -> str:
        return re.sub(HOLE, lambda _: next(self.fillings).typed, text)

    def _formula(self, written: str) -> None:
        fillings = [next(self.fillings) for _ in range(written.count(HOLE))]
        edge = 1 if written[0] == "$" and written[1] != "$" else 2
        tex = filled(written[edge:-edge].lstrip(), [each.phrase for each in fillings])
        try:
            read(tex)
            self.pieces.append(_Piece(Math(tex if tex.endswith("\\ ") else tex.rstrip())))
        except Unreadable as error:
            source = shown(written.replace(HOLE, "{{ }}"))
            self.problems.append(f"the formula {source} cannot be set ({str(error).rstrip('.')})")
            self.pieces.append(_Piece(f"${tex}$"))

    def _close_brace(self) -> None:
        start, style = self.braces.pop()
        if style:
            self.pieces[start].content = ""
            self._style(start, style)
        else:
            self.pieces.append(_Piece("}"))

    def _marks(self, token: re.Match[str]) -> None:
        run, text = token[0], f" {token.string} "
        other = "_" if run[0] == "*" else "*"
        before, after = text[token.start()], text[token.end() + 1]
        ends_a_word = after in _AFTER_A_WORD + other or (run == "**" and after.isalpha())
        if len(run) <= 3 and before not in " ([{" and ends_a_word:
            run = self._closed(run)
        if 0 < len(run) <= 3 and before in _BEFORE_A_WORD + other and after not in " ,;:)]}":
            self.marks.append(len(self.pieces))
        self.pieces.append(_Piece(run))

    def _closed(self, run: str) -> str:
        """What is left of the run, after it has ended the styles that it can."""
        while run and self.marks:
            opening = self.pieces[self.marks[-1]]
            if not isinstance(opening.content, str) or opening.content[0] != run[0]:
                break
            used = min(len(opening.content), len(run), 2)
            self._style(self.marks[-1], "strong" if used == 2 else "emph")
            opening.content, run = opening.content[used:], run[used:]
            if not opening.content:
                self.marks.pop()
        return run

    def _style(self, start: int, style: str) -> None:
        for piece in self.pieces[start + 1 :]:
            piece.styles.add(style)


def _joined(pieces: list[_Piece]) -> list[Inline]:
    """Mathematics stands outside every style, so that a long formula can have a line of its own."""
    parts: list[Inline] = []
    kept = (piece for piece in pieces if piece.content)
    for styles, run in groupby(kept, lambda p: p.styles if isinstance(p.content, str) else None):
        if styles is None:
            parts += [piece.content for piece in run]
            continue
        text: Inline = "".join(str(piece.content) for piece in run)
        for style in sorted(styles):  # code is innermost, since it holds only plain text
            text = Styled(style, text)
        parts.append(text)
    return parts
