"""LaTeX source as the text that it would print."""

from __future__ import annotations

import re
from collections import ChainMap, Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from codelemma._core.objects.base.limits import require
from codelemma.grading.documents import equations, layout
from codelemma.grading.documents.doubts import PICTURE, Doubt, doubted
from codelemma.grading.documents.headings import heading
from codelemma.grading.documents.latex_commands import MACROS, SYMBOLS
from codelemma.grading.documents.latex_lists import COUNTERS, NUMERALS, list_options
from codelemma.grading.documents.latex_macros import VERBATIM, Macro, Stream, Tokens, tokenised
from codelemma.grading.documents.tables import table

Include = Callable[[str], str | None]  # the text of another file, if it was handed in
_CELL, _ROW, _OVER, _CHOOSE = "\ufde6\ufde7\ufde8\ufde9"
_DEFINES = re.compile(
    r"\\(?:(?:re)?new(?:command|environment)|providecommand|DeclareMathOperator|[gex]?def)"
)
_TEXT = re.compile(r"\\(?:text(?:bf|it|tt|rm|sf|sc|sl|up|normal)?|emph|[mfh]box|intertext)")
_SIZE = re.compile(r"\\(?:left|right|middle|[bB]igg?[lrm]?)")
_MATRIX = re.compile(r"([pbBvV]?)(?:small)?matrix|array")
_ROW_GAP = re.compile(r" ?\[-?[\d.]+ ?[a-z]{2}\]")
_REST_OF_A_DASH = re.compile("--?")
_BRACKETS = {"p": "()", "b": "[]", "B": "{}", "v": "||", "V": "‖‖"}
_DISPLAYS = {"equation", "align", "gather", "multline", "displaymath", "eqnarray", "flalign", "$$"}
_MATHEMATICS = {*_DISPLAYS, "$", "math", "aligned", "split", "gathered", "cases"}
_SECTIONS = ("chapter", "section", "subsection", "subsubsection", "paragraph")
_TABLES = {"tabular", "longtable", "tabularx"}
_LISTS = {"enumerate", "itemize", "description", "trivlist", "compactenum", "compactitem"}
_PLAIN = {
    *("document", "center", "flushleft", "flushright", "quote", "quotation", "questions", "parts"),
    *("solution", "answer", "proof", "table", "figure", "minipage", "multicols", "framed"),
    *("mdframed", "tcolorbox", "small", "CLitems"),
}
_ARGUMENTS = {
    "array": 1,
    "tabular": 1,
    "longtable": 1,
    "tabularx": 2,
    "minipage": 1,
    "multicols": 1,
}


@dataclass
class _Scope:
    """A group, a formula or an environment, with what it has printed so far."""

    name: str
    is_math: bool
    macros: ChainMap[str, Macro]
    pieces: list[str] = field(default_factory=list)
    counter: str = ""  # of a numbered list
    label: Tokens = ()


def latex_text(source: str, include: Include) -> str:
    return _Typesetter(include).printed([*tokenised(source)], False)


class _Typesetter:
    def __init__(self, include: Include) -> None:
        self.include = include
        self.stream = Stream()
        self.scopes = [_Scope("", False, ChainMap({}, MACROS))]
        self.floor = 0  # an argument closes no scope that was open before it
        self.counters: Counter[str] = Counter()
        self.resets = [("section", "subsection")]
        self.list_defaults: dict[str, Tokens] = {}

    def printed(self, tokens: Tokens, is_math: bool | None = None) -> str:
        outer = self.stream.waiting, self.floor
        self._open("argument", is_math)
        self.stream.waiting, self.floor = [], len(self.scopes)
        self.stream.push(tokens)
        while self.stream.waiting:
            text = self._token(self.stream.waiting.pop())
            self.scopes[-1].pieces.append(text)
        while len(self.scopes) > self.floor:
            text = self._close(self.scopes[-1].name) + Doubt.UNREAD
            self.scopes[-1].pieces.append(text)
        self.stream.waiting, self.floor = outer
        return _stacked("".join(self.scopes.pop().pieces))

    def _argument(self, is_math: bool | None = None) -> str:
        return self.printed(self.stream.argument(), is_math)

    def _open(self, name: str, is_math: bool | None = None) -> str:
        require("document_nesting", len(self.scopes), "It")
        outer = self.scopes[-1]
        is_math = outer.is_math if is_math is None else is_math
        self.scopes.append(_Scope(name, is_math, outer.macros.new_child()))
        return ""

    def _token(self, token: str) -> str:
        scope = self.scopes[-1]
        if token.startswith(VERBATIM):
            return token[1:]
        if token in scope.macros:
            self.stream.expand(scope.macros[token])
            return ""
        match token:
            case "{":
                return self._open("{")
            case "}":
                return self._close("{")
            case "$$" if scope.name == "$":  # one formula ends, and the next begins
                self.stream.push("$$")
                return ""
            case "$" | "$$":
                return self._close(token) if scope.name == token else self._open(token, True)
            case "\\(" | "\\[":
                return self._open("$" if token == "\\(" else "$$", True)
            case "\\)" | "\\]":
                return self._close("$" if token == "\\)" else "$$")
            case "^" | "_" if scope.is_math:
                return self._script(token)
            case "&":
                return _CELL if self._in_grid() else " " if scope.is_math else "&"
            case "\\\\" | "\\tabularnewline" | "\\cr":
                self.stream.take("*")
                self.stream.take_match(_ROW_GAP)
                return _ROW if self._in_grid() else "\n"
            case "-" if not scope.is_math and self.stream.take_match(_REST_OF_A_DASH):
                return "–"
            case "~":
                return " "
        if not token.startswith("\\"):
            return token
        if token in SYMBOLS:
            return SYMBOLS[token]
        for reader in (self._mathematics, self._structure, self._setting, self.stream.conditional):
            if (text := reader(token)) is not None:
                return text
        return f"{token}{Doubt.UNREAD}"

    def _in_grid(self) -> bool:
        name = self.scopes[-1].name
        return name in _TABLES or bool(_MATRIX.fullmatch(name))

    def _script(self, sign: str) -> str:
        # `x^10` prints as x¹0, which the student may or may not have meant.
        is_cut = re.match(r" ?(?:\d\d|[-(])", "".join(self.stream.waiting[:-4:-1]))
        text = self._argument()
        shown = equations.scripted("", *(("", text) if sign == "^" else (text, "")))
        return shown + Doubt.SCRIPT * bool(is_cut)

    def _mathematics(self, command: str) -> str | None:
        match command[1:]:
            case "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac":
                return equations.fraction(self._argument(), self._argument())
            case "binom" | "dbinom" | "tbinom":
                return f"\\binom{{{self._argument()}}}{{{self._argument()}}}"
            case "over" | "choose":
                return _OVER if command == "\\over" else _CHOOSE
            case "sqrt":
                degree = self.printed(self.stream.optional() or ())
                return equations.root(self._argument(), degree)
            case "bar" | "overline" | "hat":
                return equations.accented(self._argument(), "^" if command == "\\hat" else "¯")
            case _ if _SIZE.fullmatch(command):
                self.stream.take(".")
                return ""
            case _ if _TEXT.fullmatch(command):
                return self._argument(False)
        return None

    def _structure(self, command: str) -> str | None:
        match command[1:]:
            case "begin":
                return self._begin(self.stream.name())
            case "end":
                return self._end(self.stream.name())
            case "close":  # from `_end`
                return self._close(self.stream.name())
            case "item":
                return f"\n{self._item_label()}"
            case name if name in _SECTIONS:
                is_numbered = not self.stream.take("*")
                self._step(command[1:], is_numbered)
                self.stream.optional()
                title = self._argument(False).strip()
                number = self.printed([f"\\the{command[1:]}"]) if is_numbered else ""
                is_label = not title or layout.starts_with_label(number)  # as in "Question 3"
                return heading(
                    f"{number}\n{title}" if is_label else title, _SECTIONS.index(name) + 1
                )
            case "input" | "include" | "subfile":
                source = self.include(self.stream.name())
                self.stream.push([Doubt.UNREAD] if source is None else [*tokenised(source)])
                return ""
            case "vspace" | "hspace":
                self.stream.take("*")
                self.stream.argument()
                return " "
            case "hskip" | "vskip" | "kern" | "parindent" | "parskip" | "itemsep":
                self.stream.skip_length()
                return " "
            case _ if command in NUMERALS:
                return layout.numeral(self.counters[self.stream.name()], NUMERALS[command])
        return None

    def _setting(self, command: str) -> str | None:
        macros = self.scopes[-1].macros
        match command[1:]:
            case _ if _DEFINES.fullmatch(command):
                for name, macro in self.stream.definition(command).items():
                    is_kept = command == "\\providecommand" and name in macros
                    if not (is_kept or (name.startswith("\\CL") and name in MACROS)):
                        for scope in self.scopes[0 if command[1] in "gx" else -1 :]:
                            scope.macros[name] = macro
            case "let":
                name = self.stream.name()
                self.stream.take("=")
                other = self.stream.name()
                macros[name] = macros.get(other, Macro([other]))
            case "newcounter":
                self._new_counter(self.stream.name(), "".join(self.stream.optional() or ()))
            case "newtheorem":
                self._new_theorem()
            case "stepcounter" | "refstepcounter":
                self._step(self.stream.name(), 1)
            case "setcounter" | "addtocounter":
                name, number = self.stream.name(), self.stream.name()
                stored = re.fullmatch(r"\\value\{(\w+)\}", number)
                if not (stored or re.fullmatch(r"-?\d{1,9}", number)):
                    return self._lose_count()
                before = self.counters[name] if command == "\\addtocounter" else 0
                self.counters[name] = before + (self.counters[stored[1]] if stored else int(number))
            case "setlist" | "setenumerate":
                which = "".join(self.stream.optional() or ())
                options, depths = self.stream.argument(), re.findall("[1-4]", which) or list("1234")
                if "itemize" not in which:
                    self.list_defaults |= {COUNTERS[int(depth) - 1]: options for depth in depths}
            case _:
                return None
        return ""

    def _lose_count(self) -> str:
        for name in (*COUNTERS, "question"):
            self.scopes[-1].macros[f"\\the{name}"] = Macro(["?", Doubt.NUMBERING])
        return Doubt.NUMBERING

    def _step(self, counter: str, step: int) -> None:
        self.counters[counter] += step
        for inner in (inner for outer, inner in self.resets if outer == counter and step):
            self.counters[inner] = 0

    def _new_counter(self, name: str, within: str, prefix: Tokens = ()) -> None:
        self.resets.append((within, name))
        self.scopes[-1].macros[f"\\the{name}"] = Macro([*prefix, "\\arabic", "{", *name, "}"])

    def _new_theorem(self) -> None:
        is_numbered = not self.stream.take("*")
        name, shared = self.stream.name(), "".join(self.stream.optional() or ())
        title, within = self.stream.argument(), "".join(self.stream.optional() or ())
        self._new_counter(name, within, [f"\\the{within}", "."] if within else [])
        counter = shared or name
        number = [" ", "\\stepcounter", "{", *counter, "}", f"\\the{counter}"] * is_numbered
        macros = self.scopes[-1].macros
        macros[f"begin {name}"] = Macro(["\\par", *title, *number, ".", " ", "#1", " "], 1, ())
        macros[f"end {name}"] = Macro(["\\par"])

    def _begin(self, name: str) -> str:
        if own := self.scopes[-1].macros.get(f"begin {name}"):
            self.stream.expand(own)
            return self._open(f"own {name}")
        name = name.removesuffix("*")
        if name == "document":
            self.scopes[-1].pieces.clear()  # a preamble prints nothing
        is_math = name in _MATHEMATICS or bool(_MATRIX.fullmatch(name))
        takes_options = name == "array" or not (is_math or name in ("document", "center"))
        options = self.stream.optional() if takes_options else None
        for _ in range(_ARGUMENTS.get(name, 0)):
            self.stream.argument()
        self._open(name, is_math)
        if name in ("enumerate", "compactenum"):
            self._number_list(options or ())
        elif name in ("solution", "answer") and options and not options[-1].isalpha():
            return f"[{self.printed(options)}]"  # an answer such as [7, 4], and not a height
        return ""

    def _end(self, name: str) -> str:
        if own := self.scopes[-1].macros.get(f"end {name}"):
            self.stream.push([*own.body, "\\close", "{", *f"own {name}", "}"])
            return ""
        if name == "document":
            self.stream.waiting.clear()
        return self._close(name.removesuffix("*"))

    def _number_list(self, options: Tokens) -> None:
        scope = self.scopes[-1]
        counter = COUNTERS[min(3, sum(bool(each.counter) for each in self.scopes))]
        stated = list_options([*self.list_defaults.get(counter, ()), ",", *options], counter)
        scope.counter, scope.label = counter, stated.label or [f"\\label{counter}"]
        if re.fullmatch(r"\d{1,9}", stated.start.strip()):
            self.counters[counter] = int(stated.start) - 1
        elif stated.start or not stated.is_known:
            scope.label = ["?", Doubt.NUMBERING]
        elif not stated.resumes:
            self.counters[counter] = 0

    def _item_label(self) -> str:
        lists = [scope for scope in self.scopes if scope.name in _LISTS]
        is_nested = any(scope.counter for scope in lists[:-1])
        if (given := self.stream.optional()) is not None:
            label = self.printed(given, False)
            if re.search(
                r",|\d \d|\d{4}", label
            ):  # LaTeX takes the answer in `\item [7, 4]` for a label
                return f"[{label}]{Doubt.NUMBERING} "
            return layout.list_label(label, is_nested)
        if not lists or not lists[-1].counter:
            return ""
        self.counters[lists[-1].counter] += 1
        return layout.list_label(self.printed(lists[-1].label, False), is_nested)

    def _close(self, name: str) -> str:
        if len(self.scopes) <= self.floor or self.scopes[-1].name != name:
            return Doubt.UNREAD
        scope = self.scopes.pop()
        text = _stacked("".join(scope.pieces))
        if name == "{":
            if scope.is_math and "," in text and text != "," and text.strip()[0] not in "([{⟨":
                return f"{{{text}}}"  # the braces of a set, which were meant to be seen
            is_base = scope.is_math and self.stream.waiting[-1:] == ["^"] and "^" in text
            return f"({text})" if is_base else text
        rows = [row.split(_CELL) for row in text.split(_ROW) if row.strip()]
        if kind := _MATRIX.fullmatch(name):
            grid = equations.matrix(rows)
            brackets = _BRACKETS.get(kind[1] or "")
            return equations.fenced(brackets[0], grid, brackets[1]) if brackets else grid
        if name in _TABLES:
            return table(rows)
        if name in ("tikzpicture", "picture"):
            return PICTURE
        if name in _DISPLAYS or name in _LISTS or name in _PLAIN:
            return f"\n{text.strip(' ')}\n"
        is_known = (name in _MATHEMATICS and name != "cases") or name.startswith("own ")
        return text if is_known else doubted(text, Doubt.UNREAD)


def _stacked(text: str) -> str:
    """`\\over` and `\\choose` divide the whole group that they stand in."""
    if _OVER in text:
        return equations.fraction(*text.partition(_OVER)[::2])
    upper, sign, lower = text.partition(_CHOOSE)
    return f"\\binom{{{upper.strip()}}}{{{lower.strip()}}}" if sign else text
