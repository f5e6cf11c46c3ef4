"""What each result is called in one report, so that others can point to it."""

from __future__ import annotations

from collections.abc import Iterable

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.reports.document import Reference, Styled, Text, listed
from codelemma._core.reports.kinds.report_data import Checked


class Index:
    def __init__(self, everything: Iterable[Checked]) -> None:
        self._found: dict[tuple[Scope | None, str], Checked] = {}
        self._anchors: dict[Checked, str] = {}
        self.labels: dict[Checked, str] = {}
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

    def link(self, checked: Checked) -> Text:
        label = self.labels.get(checked)
        if label is None:
            return Styled("code", checked.result.name)
        return Reference(self.anchor(checked), label)

    def mention(self, name: str, scope: Scope) -> Text:
        found = self.find(name, scope)
        return self.link(found) if found else Styled("code", name)

    def cited(self, checked: Checked) -> list[Checked]:
        """The others that a proof cites directly."""
        proof = checked.result.proof
        found = (self.find(each.name, checked.scope) for each in (proof.citations if proof else ()))
        return [each for each in dict.fromkeys(found) if each and each is not checked]

    def mentions(self, names: Iterable[str], checked: Checked) -> Text:
        """The unproved results of these names that lie under a proof, in the report's order.

        They are found by following citations, since a user's file may reuse a library name.
        """
        beneath = self.cited(checked)
        for each in beneath:
            beneath += [cited for cited in self.cited(each) if cited not in beneath]
        wanted = set(names)
        found = [each for each in self.labels if each.result.name in wanted and each in beneath]
        found = [each for each in found if each.result.verdict not in ("proved", "derived")]
        missing = sorted(wanted - {each.result.name for each in found})
        return listed([*map(self.link, found), *(Styled("code", name) for name in missing)])
