"""The reasons of a step, in words."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.traversal import operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.spans import NO_SPAN
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.checkers.verdicts.results import Result
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.index import Index, by_title, inner_title
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.notation.phrases import commas
from codelemma._core.reports.notation.shapes import is_bookkeeping
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.catalogue import SUPPORT, library

# Each rule in words, and the words that bring in its arguments.
RULES = {
    "arithmetic": ("arithmetic", ""),
    "algebra": ("algebra", ""),
    "computation": ("computation", ""),
    "definition": ("the definitions", ""),
    "unfold": ("the definitions", ""),
    "witness": ("taking the witness", " "),
    "termwise": ("comparing term by term", ""),
    "split": ("splitting the range", " after "),
    "isolate": ("isolating the term", " at "),
    "exchange": ("exchanging the order", ""),
    "reindex": ("reindexing", " with "),
    "distribute": ("distributing", ""),
    "sorry": ("a step that is left out", ""),
    "hypothesis": ("the induction hypothesis", " for "),
}
WITH_ARGUMENTS = frozenset(name for name, (_, joint) in RULES.items() if joint)
_RESTATEMENTS = ("minimum_distance_separates",)
_MOST_MINOR = 2
_UNSAID = ("arithmetic", "algebra")
_SAID_ONLY_ALONE = ("termwise", "distribute", "definition", "unfold")


def is_plumbing(name: str, scope: Scope) -> bool:
    """Whether it is a lemma of the library that only gives lengths and alphabets, or restates."""
    owner = scope.owner(name)
    if not (owner and owner.is_library):
        return False
    facts = (fact for claim in scope.stated(name).claims for fact in operands(claim.formula))
    return name in _RESTATEMENTS or all(map(is_bookkeeping, facts))


def meant(reasons: Sequence[Reason], result: Result) -> list[Reason]:
    """`By the Hamming bound` cites every result of that name. The reader wants the one used."""
    used = {name for step in result.proof.steps for name in step.used} if result.proof else set()
    found = []
    for span, run in itertools.groupby(reasons, lambda each: each.span):
        namesakes = [*run]
        needed = [each for each in namesakes if each.name in used or each.name in RULES]
        found += namesakes if span is NO_SPAN else needed or namesakes[:1]
    return found


@dataclass(frozen=True)
class Context:
    """What is in force at a step: its variables, and each label with the number that it has."""

    notation: Notation
    labels: Mapping[str, str]


@dataclass
class Reasons:
    """For one proof. `named` has the results that it has cited so far, each with its anchor.

    `unfolded` has those that its hidden steps cite. Unless it is `in_full`, a reason that no
    reader would miss is not given.
    """

    checked: Checked
    index: Index
    in_full: bool
    named: dict[str, str] = field(default_factory=dict)
    unfolded: dict[str, str] = field(default_factory=dict)
    _untitled: list[doc.Text] = field(default_factory=list)

    def words(self, reasons: Sequence[Reason], context: Context, briefly: bool = False) -> doc.Text:
        """What follows `by`, if anything. Where results are cited `briefly`, their titles wait."""
        given = reasons if self.in_full else self._worth_giving(reasons, context)
        parts = [self._reason(each, context, briefly) for each in given]
        parts = [*{repr(part): part for part in parts}.values()]
        if parts == ["the definitions"]:
            return "definition"
        if self.in_full and any("," in doc.plain(part) for part in parts[:-1]):
            return doc.separated(parts, "; ")
        return doc.listed(parts) if parts else ""

    def _worth_giving(self, written: Sequence[Reason], context: Context) -> list[Reason]:
        """Each result once. Those that are left out can still be unfolded."""
        reasons = meant(written, self.checked.result)
        telling = [each for each in reasons if self._is_telling(each, context)]
        major = [each for each in telling if not self._is_minor(each.name)]
        kept = major or sorted(telling, key=lambda each: each.name in RULES)[:_MOST_MINOR]
        self._unfold(each.name for each in reasons if each not in kept)
        return [*{(each.name, each.name in RULES and each.args): each for each in kept}.values()]

    def waiting_titles(self) -> list[doc.Text]:
        waiting, self._untitled = self._untitled, []
        return waiting

    def _is_minor(self, name: str) -> bool:
        """Whether it is named only where there is no better reason. A user's choice is kept."""
        entry = library().named.get(name) if self.checked.in_library else None
        return name in _SAID_ONLY_ALONE or bool(entry and entry.topic in SUPPORT)

    def _unfold(self, names: Iterable[str]) -> None:
        for name in names:
            if name in self.checked.result.cites:
                found = self.index.find(name, self.checked.scope)
                if not (found and self.index.prints(found)):
                    self.unfolded[name] = self.aside_anchor(name)

    def _is_telling(self, reason: Reason, context: Context) -> bool:
        if reason.name in context.labels:
            return bool(context.labels[reason.name])
        return not (reason.name in _UNSAID or is_plumbing(reason.name, self.checked.scope))

    def _reason(self, reason: Reason, context: Context, briefly: bool) -> doc.Text:
        name, args = reason.name, reason.args or ()
        cited: doc.Text
        if name in context.labels:
            cited, joint = context.labels[name] or "an earlier step", " at " * self.in_full
        elif name in RULES or self._is_definition(name):
            cited, joint = RULES.get(name, RULES["definition"])
        else:
            own = tuple(map(tree.Name, self.checked.scope.variables_of(name) or ()))
            cited, joint = self._result(name, briefly), " for " * (self.in_full and args != own)
        if not (args and joint):
            return cited
        shown = dict.fromkeys(args) if name == "reindex" else args  # a map and its inverse
        return [cited, joint, doc.Math(commas(map(context.notation.loosely, shown)))]

    def _is_definition(self, name: str) -> bool:
        owner = self.checked.scope.owner(name)
        return bool(owner and owner.is_library and library().named[name].kind == "definition")

    def _result(self, name: str, briefly: bool) -> doc.Text:
        """Its title is given the first time. One that is not printed can be unfolded in HTML."""
        scope, index = self.checked.scope, self.index
        found, is_new = index.find(name, scope), name not in self.named
        label = index.labels.get(found) if found else None
        anchor = index.anchor(found) if found and index.prints(found) else self.aside_anchor(name)
        self.named[name] = anchor
        if not label:
            return doc.Reference(anchor, by_title(name, scope))
        link, title = doc.Reference(anchor, label), inner_title(name, scope)
        if not (is_new and title):
            return link
        if briefly:
            self._untitled.append([link, " (", title, ")"])
        return link if briefly else [link, " (", title, ")"]

    def aside_anchor(self, name: str) -> str:
        return f"{self.index.anchor(self.checked)}::{name}"
