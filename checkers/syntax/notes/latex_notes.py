"""The `codelemma` environments of a LaTeX file, and the files that it has TeX read.

Nothing is run or expanded. Text is passed over only where TeX is sure to pass over it, so both
branches of `\\ifsolutions` are read.
"""

from __future__ import annotations

import re
from dataclasses import replace

from codelemma._core.checkers.syntax.diagnostics import Diagnostic
from codelemma._core.checkers.syntax.notes.outline import Input, Outline, Passage, blanked
from codelemma._core.checkers.syntax.spans import SourceText

BEGIN = re.compile(r"\\begin\s*\{codelemma\}")
_END = r"\end{codelemma}"
_GAP = r"(?:\s|%.*)*+"
_COMMAND = r"\\(?:[A-Za-z@]+|[\s\S])"
_TOKEN = re.compile(rf"%.*|[{{}}]|{_COMMAND}")
_ARGUMENT = re.compile(rf"{_GAP}\{{((?:[^{{}}]|\{{[^{{}}]*\}})*+)\}}")
_BARE_NAME = re.compile(rf'{_GAP}("[^"\n]*"|(?:\\[A-Za-z@]+)?[^\s\\%{{}}]*)')
_AFTER_BEGIN = re.compile(r"(?:[ \t]*\[(?P<environment>[A-Za-z]+\*?)\])?(?:[ \t]*%.*)?")
_COMMENT_LINE = re.compile(r"(?m)^[ \t]*%.*")
_OUR_PACKAGE = re.compile(r"\s*\[[^\]]*?\bblocks\s*=\s*\{?([^\s,{}\]]+)[^\]]*\]\s*\{codelemma\}")

_INPUTS = ("input", "include", "subfile", "subfileinclude", "InputIfFileExists")
_IMPORTS = ("import", "subimport", "inputfrom", "subinputfrom", "includefrom", "subincludefrom")
_VERBATIM = frozenset(
    {"verbatim", "Verbatim", "BVerbatim", "LVerbatim", "lstlisting", "minted", "comment"}
    | {"filecontents"}
)
_NEW_VERBATIM = ("lstnewenvironment", "DefineVerbatimEnvironment", "excludecomment")
_DELIMITED = r"(?:\{.*?\}|(?P<mark>[^\s\w{]).*?(?P=mark))"
# What follows each of these commands is not carried out.
_INERT = {
    name: re.compile(pattern)
    for names, pattern in {
        "verb Verb": r"\*?[ \t]*(?P<mark>\S).*?(?P=mark)",
        "lstinline": rf"(?:\[.*?\])?{_DELIMITED}",
        "mintinline mint": rf"(?:\[.*?\])?\{{[\w+-]*\}}{_DELIMITED}",
        "url href nolinkurl": r"\{[^{}\n]*\}",
        "newif string noexpand meaning": rf"\s*{_COMMAND}",
        "let": rf"\s*(?:\\csname.*?\\endcsname|{_COMMAND})\s*=?\s*{_COMMAND}",
        "ifx": rf"(?:\s*{_COMMAND}){{1,2}}",
        "ifdefined": rf"\s*{_COMMAND}",
        "unless": r"\s*\\if(?:true|false)",
    }.items()
    for name in names.split()
}
_DEFINES = re.compile(
    r"(?:re)?new(?:command|environment)|providecommand|DeclareRobustCommand|[gex]?def"
    r"|(?:New|Renew|Provide|Declare)Document(?:Command|Environment)"
)
_DEFINED_NAME = re.compile(rf"\*?\s*(?:\{{[^{{}}]*\}}|{_COMMAND})(?:\s*\[[^\]]*\])*")
# `\iff` is a sign, and the tests of ifthen and etoolbox take braces in place of a `\fi`.
_CONDITIONAL = re.compile(r"\\(?:if(?:false|true)(?![A-Za-z@])|if(?!f\b)[A-Za-z@]*+(?!\s*\{))")


def latex_outline(text: str, file: str = "") -> Outline:
    r"""No text makes it raise.

    >>> text = r"\input one \iffalse \input{two} \else \include{three} \fi % \input{four}"
    >>> [each.name for each in latex_outline(text).parts]
    ['one', 'three']
    """
    return _Reader(SourceText(text, file)).outline()


class _Reader:
    def __init__(self, source: SourceText) -> None:
        self.source, self.text, self.position = source, source.tidied, 0
        self.parts: list[Passage | Input] = []
        self.errors: list[Diagnostic] = []
        self.blocks_file = ""
        self.verbatim = set(_VERBATIM)
        self.conditions: list[bool] = []  # for each that is open, whether it is known to hold
        self.depth = 0  # of braces
        self.definition_end = 0
        self.tested_files: set[str] = set()

    def outline(self) -> Outline:
        while token := _TOKEN.search(self.text, self.position):
            self.position = token.end()
            self.depth = max(0, self.depth + (token[0] == "{") - (token[0] == "}"))
            if token[0].startswith("\\"):
                self._command(token[0][1:], token.start())
        return Outline(tuple(self.parts), tuple(self.errors), self.blocks_file)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.position):
            self.position = found.end()
        return found

    def _argument(self) -> str:
        found = self._take(_ARGUMENT)
        return re.sub(r"%.*\s*", "", found[1]).strip() if found else ""

    def _error(self, message: str, start: int) -> None:
        self.errors.append(Diagnostic(message, self.source.span(start, self.position)))

    def _command(self, name: str, start: int) -> None:
        is_run = start >= self.definition_end
        if name in _INPUTS or name in _IMPORTS:
            self._input(name, start, is_run)
        elif name == "begin":
            self._begin(self._argument(), start, is_run)
        elif name == "IfFileExists":
            self.tested_files.add(self._argument().removesuffix(".tex"))
        elif is_run:
            self._condition(name, start)
            self._setting(name, start)
        if name in _INERT:
            self._take(_INERT[name])

    def _setting(self, name: str, start: int) -> None:
        environment = self._argument() if name == "end" else ""
        if environment == "codelemma":
            self._error(r"This closes no `\begin{codelemma}`.", start)
        elif environment == "document" or name == "endinput":
            if all(self.conditions) and not self.depth:
                # TeX finishes the line on which `\endinput` stands.
                rest = self.text.find("\n", start) if name == "endinput" else start
                self.text = self.text[:rest] if rest >= 0 else self.text
        elif _DEFINES.fullmatch(name):
            self._definition(1 + ("nvironment" in name) + ("Document" in name))
        elif name in _NEW_VERBATIM:
            self.verbatim.add(self._argument())
        elif name == "includecomment":
            self.verbatim.discard(self._argument())
        elif name in ("usepackage", "RequirePackage") and (found := self._take(_OUR_PACKAGE)):
            self.blocks_file = found[1]

    def _definition(self, groups: int) -> None:
        if not self._take(_DEFINED_NAME):
            return
        depth = 0
        for token in _TOKEN.finditer(self.text, self.position):
            depth += (token[0] == "{") - (token[0] == "}")
            groups -= token[0] == "}" and not depth
            if depth < 0 or not groups:
                self.definition_end = token.end()
                return

    def _condition(self, name: str, start: int) -> None:
        if name == "iffalse" or (name == "else" and self.conditions[-1:] == [True]):
            if name == "else":
                self.conditions.pop()
            ending = self._skip_branch()
            self.conditions += [False] * (ending != r"\fi")
        elif name == "fi":
            del self.conditions[-1:]
        elif name == "unless" and _INERT[name].match(self.text, self.position):
            self.conditions.append(False)
        elif _CONDITIONAL.match(self.text, start):
            self.conditions.append(name == "iftrue")

    def _skip_branch(self) -> str:
        """Go past the `\\else` or `\\fi` that ends it. With none in sight, nothing is skipped."""
        depth = 0
        for token in _TOKEN.finditer(self.text, self.position):
            if token[0] in (r"\else", r"\fi") and not depth:
                self.position = token.end()
                return token[0]
            depth += bool(_CONDITIONAL.match(self.text, token.start())) - (token[0] == r"\fi")
        return ""

    def _input(self, command: str, start: int, is_run: bool) -> None:
        folder = ""
        if command in _IMPORTS:
            self.position += self.text.startswith("*", self.position)
            folder = self._argument()
        name = self._argument()
        if not name and command not in _IMPORTS and (bare := self._take(_BARE_NAME)):
            name = bare[1]
        if name := name.replace('"', ""):
            is_tested = command == "InputIfFileExists" or (
                name.removesuffix(".tex") in self.tested_files
            )
            is_optional = is_tested or not is_run or not all(self.conditions)
            span = self.source.span(start, self.position)
            self.parts.append(Input(command, name, span, folder, is_optional))

    def _begin(self, environment: str, start: int, is_run: bool) -> None:
        if environment == "codelemma" and not is_run:
            self._error("A block cannot stand in the definition of a macro.", start)
        elif environment == "codelemma":
            self._passage(start)
        elif environment == "document" and is_run:
            # A preamble may read files of the TeX installation, such as glyphtounicode.
            self.parts = [
                replace(each, is_optional=True) if isinstance(each, Input) else each
                for each in self.parts
            ]
        elif is_run and environment.removesuffix("*") in self.verbatim:
            closing = re.compile(rf"\\end\s*\{{{re.escape(environment)}\}}")
            if found := closing.search(self.text, self.position):
                self.position = found.end()

    def _passage(self, start: int) -> None:
        """It runs to the first `\\end{codelemma}`, as it does for the style file."""
        source, text = self.source, self.text
        stop = text.find(_END, self.position)
        if stop < 0 or BEGIN.search(_COMMENT_LINE.sub("", text[self.position : stop])):
            self._error(rf"This block is never closed by `{_END}`.", start)
            return
        option = _AFTER_BEGIN.match(text, self.position, stop)
        assert option is not None
        self.position = end = stop + len(_END)
        lines = source.lines_around(start, end).whole
        markup = [
            lines._replace(end=source.span(start, option.end()).end),
            *(source.span(*c.span()) for c in _COMMENT_LINE.finditer(text, option.end(), stop)),
            lines._replace(start=source.span(stop, end).start),
        ]
        inside = blanked(source, start, end, markup)
        self.parts.append(Passage(inside, source.span(start, end), option["environment"] or ""))
