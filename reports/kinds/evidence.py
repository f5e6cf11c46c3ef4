"""What the search did, in a few sentences. The JSON output has it in full."""

from __future__ import annotations

import re

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.search.evidence import Evidence
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.reports.document import Math, Text, listed, separated
from codelemma._core.reports.maths import layout
from codelemma._core.reports.notation import names
from codelemma._core.reports.notation.titles import typeset
from codelemma._core.reports.notation.typesetter import text_phrase

_MOST_NAMED, _WIDEST_NAMED = 3, 9
# How the search words a domain: the variable, with the words before and after it.
_DOMAINS = (
    (r"(\S+): (every .*)", "as ", r", \2"),
    (r"every (\S+?)(?::| in) .*", "every ", ""),
    (r"(\S+) (up to \d+|from \S+ to \S+|as a symbol)", "", r" \2"),
    (r"the first (?:\d+ )?values? of (\S+)", None, ""),
)


def _domain(domain: str) -> Text:
    domain = re.sub(r"\b(1 (?:row|column))s", r"\1", domain)
    for form, before, after in _DOMAINS:
        if found := re.fullmatch(form, domain):
            opening = domain[: found.start(1)] if before is None else before
            return [
                opening,
                Math(names.variable(found[1]).tex),
                typeset(found.expand(after).replace(" -", " −")),
            ]
    return typeset(domain)


def _samples(evidence: Evidence, scope: Scope) -> Text:
    named = evidence.named
    phrases = (text_phrase(each, scope).tex for each in named[:12])
    short = [Math(tex) for tex in phrases if layout.width(tex) <= _WIDEST_NAMED][:_MOST_NAMED]
    parts: list[Text] = [*short]
    if len(short) < len(named):
        examples = [" (such as ", listed(short), ")"] if short else []
        parts = [[counted(len(named), "named example"), *examples]]
    return listed([*parts, *(each for each in evidence.sampled if each not in named)])


def search_text(evidence: Evidence, scope: Scope) -> Text:
    """Whole sentences, or nothing if there was no search."""
    if not (evidence.tried or evidence.too_large):
        return ""
    parts: list[Text] = [f"The search tried {counted(evidence.tried, 'instance')}"]
    if evidence.instances != evidence.tried:
        parts.append(f", of which {evidence.instances:,} met the assumptions")
    parts.append(
        f", and left {evidence.too_large:,} as too large. " if evidence.too_large else ". "
    )
    if evidence.exhausted:
        parts += ["It exhausted", ", " if ":" in evidence.exhausted[0].split()[0] else " "]
        parts += [*separated(map(_domain, evidence.exhausted), "; "), ". "]
    if evidence.sampled:
        parts += ["It sampled ", _samples(evidence, scope), ". "]
    return parts
