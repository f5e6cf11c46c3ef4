"""The `thm` fences of a Markdown file, as CommonMark finds them."""

from __future__ import annotations

import re
from functools import cache
from itertools import accumulate, islice
from typing import TYPE_CHECKING

from codelemma._core.checkers.syntax.diagnostics import Diagnostic
from codelemma._core.checkers.syntax.notes.outline import Outline, Passage, blanked
from codelemma._core.checkers.syntax.spans import SourceText

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock

_LANGUAGE = re.compile(r"(?i)\s*(?:\{\s*(?:#\S+\s+)?\.?)?thm(?![\w.-])")
_OPENING = re.compile(rf"(?im)(?:```|~~~)[ \t]*{_LANGUAGE.pattern.removeprefix('(?i)')}")
_HIDING = re.compile(r"(?i)<!--|<(?:pre|script|style|textarea)\b")
_HIDDEN_END = re.compile(r"(?i)-->|</(?:pre|script|style|textarea)>")


@cache
def _parser() -> MarkdownIt:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import html_block

    def hiding_html(state: StateBlock, line: int, end: int, silent: bool) -> bool:
        """Pandoc shows a fence that follows `<details>` at once, so only these tags hide one."""
        start = state.bMarks[line] + state.tShift[line]
        return bool(_HIDING.match(state.src, start)) and html_block(state, line, end, silent)

    parser = MarkdownIt("commonmark", {"maxNesting": 200}).disable("inline")
    interrupts = ["paragraph", "reference", "blockquote"]
    parser.block.ruler.at("html_block", hiding_html, {"alt": interrupts})
    return parser


def markdown_outline(text: str, file: str = "") -> Outline:
    """No text makes it raise.

    >>> (passage,) = markdown_outline("> ```thm\\n> lemma a\\n> ```").parts
    >>> passage.source.first_line, passage.source.text
    (1, '        \\n  lemma a\\n     ')
    """
    source = SourceText(text, file)
    lines = source.tidied.split("\n")
    starts = [0, *accumulate(len(line) + 1 for line in lines)]
    passages, errors, quotes = [], [], 0
    for token in _parser().parse(source.tidied):
        quotes += (token.type == "blockquote_open") - (token.type == "blockquote_close")
        if token.type not in ("fence", "html_block") or token.map is None:
            continue
        first, last = token.map[0], token.map[1] - 1
        opening = source.span(starts[first], starts[first + 1] - 1)
        inside = len(token.content.removesuffix("\n").split("\n")) if token.content else 0
        is_fence = token.type == "fence"
        is_closed = last - first > inside if is_fence else _HIDDEN_END.search(token.content)
        is_ours = is_fence and _LANGUAGE.match(token.info)
        if not is_closed and (is_ours or _OPENING.search(token.content)):
            what = "block" if is_ours else "fence" if is_fence else "HTML comment or element"
            hides = "" if is_ours else ", so it hides a `thm` block"
            errors.append(Diagnostic(f"This {what} is never closed{hides}.", opening))
        elif is_ours:
            start, end = starts[first], starts[last + 1] - 1
            markup = [opening, source.span(starts[last], end)]
            markup += [
                source.span(starts[row] + sign.start(), starts[row] + sign.end())
                for row in range(first + 1, last)
                for sign in islice(re.finditer(">", lines[row]), quotes)
            ]
            passages.append(Passage(blanked(source, start, end, markup), source.span(start, end)))
    return Outline(tuple(passages), tuple(errors))
