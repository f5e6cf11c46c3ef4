import pytest

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.search.evidence import Coverage, Evidence, Extent, Samples
from codelemma._core.reports.document import Math, inlines
from codelemma._core.reports.kinds.evidence import search_text

SQUARE = "every binary matrix to 1 rows and 1 columns"


def typed_out(evidence):
    parts = inlines(search_text(evidence, Scope()))
    return "".join(f"${part.tex}$" if isinstance(part, Math) else part for part in parts)


@pytest.mark.parametrize(
    ("coverage", "plain", "reported"),
    [
        (Coverage(Extent.WHOLE, "i", " in 1..n"), "every i in 1..n", " every $i$"),
        (Coverage(Extent.NUMBERS, "n", "up to 9"), "n up to 9", " $n$ up to 9"),
        (
            Coverage(Extent.FIRST, "x", 12),
            "the first 12 values of x",
            " the first 12 values of $x$",
        ),
        (
            Coverage(Extent.SHAPES, "G", SQUARE),
            f"G: {SQUARE}",
            ", as $G$, every binary matrix to 1 row and 1 column",
        ),
    ],
)
def test_an_exhausted_domain_is_said_plainly_and_in_a_report(coverage, plain, reported):
    evidence = Evidence(5, 5, (coverage,))
    assert evidence.exhausted == (plain,)
    assert typed_out(evidence) == f"The search tried 5 instances. It exhausted{reported}. "


def test_named_samples_come_before_the_counted_ones():
    evidence = Evidence(5, 5, named=("n = 3",), batches=(Samples(1200, "at random"),))
    assert evidence.sampled == ("n = 3", "1,200 at random")
    assert typed_out(evidence).endswith("It sampled $n = 3$ and 1,200 at random. ")
