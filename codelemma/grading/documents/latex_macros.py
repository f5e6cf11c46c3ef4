"""LaTeX source as tokens, with the student's own macros and conditionals worked out.

Nothing is run. A macro that does more than put its arguments in place leaves a doubt.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from codelemma._core.objects.base.limits import limit, require
from codelemma.grading.documents.doubts import Doubt

Tokens = Sequence[str]
VERBATIM = "\0"  # starts a token that is printed as it stands
_TOKEN = re.compile(
    r"\\begin\{(?P<kind>[vV]erbatim\*?|lstlisting|minted|comment)\}"
    r"(?:(?<!verbatim\})(?:\[[a-z][^\n\]]{0,200}\])?+(?:\{\w+\})?+)?"
    r"(?P<block>.*?)(?:\\end\{(?P=kind)\}|\Z)"
    r"|\\(?:verb\*?|lstinline)(?P<mark>[^\sA-Za-z*{\[])(?P<inline>[^\n]*?)(?:(?P=mark)|$)"
    r"|(?P<word>\\[A-Za-z]+)[ \t]*(?:\n(?![ \t]*\n)[ \t]*)?"
    r"|(?P<comment>%[^\n]*(?:\n(?![ \t]*\n)[ \t]*)?)"
    r"|(?P<space>\s+)|\\.|\$\$|#\d|.",
    re.DOTALL | re.MULTILINE,
)
_LENGTH = re.compile(r"=? ?[-+]?[\d.]+ ?(?:pt|em|ex|cm|mm|in|mu|bp|fil+)?")
_COMPARISON = re.compile(r"(-?\d{1,9}) ?([<=>]) ?(-?\d{1,9}) ?")
_NOT_CONDITIONAL = ("\\iff", "\\ifthenelse")


def tokenised(source: str) -> Iterator[str]:
    for found in _TOKEN.finditer(source):
        if found["kind"]:
            yield VERBATIM + f"\n{found['block'].strip()}\n" * (found["kind"] != "comment")
        elif found["mark"]:
            yield VERBATIM + found["inline"]
        elif found["comment"]:
            is_after_number = source[found.start() - 1 : found.start()].isdecimal()
            yield from [Doubt.PERCENT] * is_after_number
        elif found["space"]:
            yield "\\par" if found["space"].count("\n") > 1 else " "
        else:
            yield found["word"] or found[0].replace("\n", " ")


@dataclass(frozen=True, slots=True)
class Macro:
    body: Tokens
    arguments: int = 0
    default: Tokens | None = None  # of a first argument that is optional


class Stream:
    """The tokens that are yet to be read."""

    def __init__(self) -> None:
        self.waiting: list[str] = []
        self.pushed = 0
        self.switches = {"\\iftrue": True, "\\iffalse": False}
        self.conditions: list[bool] = []  # for each one that is open, whether it was decided

    def push(self, tokens: Tokens) -> None:
        self.pushed += len(tokens) + 1
        if self.pushed > limit("submission_text"):
            require("submission_text", self.pushed, "With its macros expanded, it")
        self.waiting += reversed(tokens)

    def take(self, token: str) -> bool:
        """Pass this token, and a space before it, if it is next."""
        ahead = 2 if self.waiting[-1:] == [" "] else 1
        is_next = len(self.waiting) >= ahead and self.waiting[-ahead] == token
        if is_next:
            del self.waiting[-ahead:]
        return is_next

    def until(self, end: str) -> list[str]:
        tokens, depth = [], 0
        while self.waiting and ((token := self.waiting.pop()) != end or depth > 0):
            depth += (token == "{") - (token == "}")
            tokens.append(token)
        return tokens

    def argument(self) -> list[str]:
        while self.waiting[-1:] == [" "]:
            self.waiting.pop()
        if self.take("{"):
            return self.until("}")
        return [self.waiting.pop()] if self.waiting and self.waiting[-1] != "}" else []

    def optional(self) -> list[str] | None:
        return self.until("]") if self.take("[") else None

    def name(self) -> str:
        return "".join(self.argument()).strip()

    def skip_length(self) -> None:
        """Pass a length that is not in braces, as after `\\hskip`."""
        if not self.take_match(_LENGTH) and self.waiting and self.waiting[-1].startswith("\\"):
            self.waiting.pop()

    def take_match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Pass the next few characters, if they match."""
        found = pattern.match("".join(t if len(t) == 1 else "?" for t in self.waiting[:-25:-1]))
        if found:
            del self.waiting[-found.end() :]
        return found

    def expand(self, macro: Macro) -> None:
        arguments: list[Tokens] = []
        if macro.default is not None:
            given = self.optional()
            arguments.append(macro.default if given is None else given)
        arguments += [self.argument() for _ in range(macro.arguments - len(arguments))]
        named = {f"#{number}": tokens for number, tokens in enumerate(arguments, 1)}
        for token in reversed(macro.body):
            self.push(named.get(token, [token]))

    def definition(self, command: str) -> dict[str, Macro]:
        """What `\\newcommand` or one of its kin defines. An environment is two macros."""
        self.take("*")
        name = self.name()
        # Either branch of an undecided conditional may be the one that counts.
        doubt = [] if all(self.conditions) else [Doubt.UNREAD]
        if command == "\\DeclareMathOperator":
            return {name: Macro([" ", *self.argument()])}
        if command.endswith("def"):
            parameters = self.until("{")
            is_simple = parameters == [f"#{i + 1}" for i in range(len(parameters))]
            body = [*self.until("}"), *doubt]
            is_simple &= command in ("\\def", "\\gdef")
            return {name: Macro(body, len(parameters)) if is_simple else Macro([Doubt.UNREAD])}
        count = "".join(self.optional() or "0").strip()
        default = self.optional()
        macro = Macro(
            [*self.argument(), *doubt], int(count[0]) if count.isdecimal() else 0, default
        )
        if command.endswith("environment"):
            return {f"begin {name}": macro, f"end {name}": Macro(self.argument())}
        return {name: macro}

    def conditional(self, token: str) -> str | None:
        """Follow `\\iffalse` and the like, and give any doubt. For any other token, give None."""
        switch = re.fullmatch(r"\\(\w+)(true|false)", token)
        if token == "\\newif":
            self.switches[self.name()] = False
        elif switch and f"\\if{switch[1]}" in self.switches:
            self.switches[f"\\if{switch[1]}"] = switch[2] == "true"
        elif token.startswith("\\if") and token not in _NOT_CONDITIONAL:
            holds = self._compared() if token == "\\ifnum" else self.switches.get(token)
            if holds is not False or self._skip_branch() == "\\else":
                self.conditions.append(holds is not None)
            return Doubt.UNREAD * (holds is None)
        elif token in ("\\else", "\\fi"):
            is_decided = self.conditions[-1:] == [True]
            if token == "\\fi" or (is_decided and self._skip_branch()):
                del self.conditions[-1:]
            return Doubt.UNREAD * (not is_decided)
        else:
            return None
        return ""

    def _compared(self) -> bool | None:
        if not (found := self.take_match(_COMPARISON)):
            return None
        left, right = int(found[1]), int(found[3])
        return {"<": left < right, "=": left == right, ">": left > right}[found[2]]

    def _skip_branch(self) -> str:
        depth = 0
        while self.waiting:
            token = self.waiting.pop()
            if depth == 0 and token in ("\\else", "\\fi"):
                return token
            depth += (token.startswith("\\if") and token not in _NOT_CONDITIONAL) - (
                token == "\\fi"
            )
        return ""
