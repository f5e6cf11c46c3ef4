"""What each result is called in one report, so that others can point to it."""

from __future__ import annotations

import re
from collections.abc import Iterable

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.reports.document import Reference, Styled, Text
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.notation.titles import running_on, title_text
from codelemma._core.theorems.catalogue import library

_KNOWN_BY_NAME = re.compile(r"(?:[Tt]he )?((?:[\w–-]+ ){1,2}(?:bound|theorem|inequality|identity))")


class Index:
    """A result with one of the `labels` is cited by it. Those `listed` are not printed whole."""

    def __init__(self, everything: Iterable[Checked]) -> None:
        self._found: dict[tuple[Scope | None, str], Checked] = {}
        self._anchors: dict[Checked, str] = {}
        self.labels: dict[Checked, str] = {}
        self.listed: set[Checked] = set()
        taken: set[str] = set()
        for each in everything:
            anchor = each.result.name
            while anchor in taken:  # a user's statement may share its name with the library's
                anchor += ":"
            taken.add(anchor)
            self._anchors[each] = anchor
            self._found.setdefault((each.scope, each.result.name), each)

    def anchor(self, checked: Checked) -> str:
        return self._anchors[checked]

    def find(self, name: str, scope: Scope) -> Checked | None:
        """The result that a name means in a scope, if the report has it."""
        return self._found.get((scope.owner(name), name))

    def prints(self, checked: Checked) -> bool:
        return checked in self.labels and checked not in self.listed

    def link(self, checked: Checked) -> Text:
        label = self.labels.get(checked)
        if label is None:
            return by_title(checked.result.name, checked.scope)
        return Reference(self.anchor(checked), label)

    def mention(self, name: str, scope: Scope) -> Text:
        found = self.find(name, scope)
        return self.link(found) if found else by_title(name, scope)

    def titled(self, checked: Checked) -> Text:
        """Its link, and then its title in brackets."""
        title = inner_title(checked.result.name, checked.scope)
        return [self.link(checked), [" (", title, ")"] if title and checked in self.labels else ""]

    def cited(self, checked: Checked) -> list[Checked]:
        """The others that a proof cites directly."""
        found = (self.find(name, checked.scope) for name in checked.result.cites)
        return [each for each in dict.fromkeys(found) if each and each is not checked]

    def unproved(self, checked: Checked) -> list[Checked]:
        """What a proof rests on. A file may reuse a library name, so citations come first."""
        if not checked.result.rests_on:
            return []
        beneath = self.cited(checked)
        for each in beneath:
            beneath += [cited for cited in self.cited(each) if cited not in beneath]
        everything = dict.fromkeys((*beneath, *self._found.values()))
        weak = [each for each in everything if each.result.verdict not in ("proved", "derived")]
        found = []
        for name in dict.fromkeys(checked.result.rests_on):
            named = [each for each in weak if each.result.name == name]
            found += [each for each in named if each in beneath] or named[:1]
        return found


def _title(name: str, scope: Scope) -> tuple[str, bool]:
    """The title, if there is one, and whether it is the library's."""
    owner = scope.owner(name)
    if owner and owner.is_library:
        return running_on(library().named[name].title or ""), True
    return (owner and owner.statements[name].title) or "", False


def inner_title(name: str, scope: Scope) -> Text:
    """The title of a statement, as it stands inside a sentence."""
    title, in_library = _title(name, scope)
    return title_text(title, in_library) if title else ""


def by_title(name: str, scope: Scope) -> Text:
    """How to cite a result that has no number in this report."""
    title, in_library = _title(name, scope)
    if not title:
        return Styled("code", name)
    if known := in_library and _KNOWN_BY_NAME.fullmatch(title):
        return f"the {known[1]}"
    return ["“", title_text(title, in_library), "”"]
