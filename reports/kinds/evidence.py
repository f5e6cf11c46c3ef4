"""What the search did, in a few sentences. The JSON output has it in full."""

from __future__ import annotations

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.search.evidence import Coverage, Evidence, Extent
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.reports.document import Math, Text, listed, separated
from codelemma._core.reports.maths import layout
from codelemma._core.reports.notation import names
from codelemma._core.reports.notation.titles import typeset
from codelemma._core.reports.notation.typesetter import text_phrase

_MOST_NAMED, _WIDEST_NAMED = 3, 9
_MOST_COUNTED = 999  # a phrase with a longer count is set like any other prose


def _domain(coverage: Coverage) -> Text:
    variable = Math(names.variable(coverage.name).tex)
    match coverage.extent, coverage.detail:
        case Extent.WHOLE, _:
            return ["every ", variable]
        case Extent.NUMBERS, str(span):
            return [variable, typeset(f" {span.replace('-', '−')}")]
        case Extent.SHAPES, str(shapes):
            singular = shapes.replace(" 1 rows and 1 columns", " 1 row and 1 column")
            return ["as ", variable, typeset(f", {singular}")]
        case Extent.FIRST, int(count) if count <= _MOST_COUNTED:
            return [f"the first {count} values of ", variable]
    return typeset(str(coverage))


def _samples(evidence: Evidence, scope: Scope) -> Text:
    named = evidence.named
    phrases = (text_phrase(each, scope).tex for each in named[:12])
    short = [Math(tex) for tex in phrases if layout.width(tex) <= _WIDEST_NAMED][:_MOST_NAMED]
    parts: list[Text] = [*short]
    if len(short) < len(named):
        examples = [" (such as ", listed(short), ")"] if short else []
        parts = [[counted(len(named), "named example"), *examples]]
    return listed([*parts, *map(str, evidence.batches)])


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
    if covered := evidence.covered:
        pause = ", " if covered[0].extent in (Extent.SHAPES, Extent.TABLES) else " "
        parts += ["It exhausted", pause, *separated(map(_domain, covered), "; "), ". "]
    if evidence.sampled:
        parts += ["It sampled ", _samples(evidence, scope), ". "]
    return parts
