"""Decoding any cyclic code up to half its BCH bound, inside the GRS code that its zeros give."""

from __future__ import annotations

from dataclasses import replace

from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, as_linear
from codelemma._core.objects.decoders.grs import decode_grs
from codelemma._core.objects.decoders.result import Decoding, require_receivable
from codelemma._core.objects.families.polynomial.alternant import GRSSubcode
from codelemma._core.objects.families.polynomial.bch import longest_run
from codelemma._core.objects.families.polynomial.grs import grs


def decode_bch(code: Code, received: Word) -> Decoding:
    """Correct fewer errors than half of `bch_bound(code)`, and report failure past that."""
    require_receivable(code, received)
    root, first, count = longest_run(code)
    n, large = code.length, root.alphabet
    locators = Word.of(large, (root**i for i in range(n)))
    multipliers = Word.of(large, (locator ** (1 - first) for locator in locators))
    parent = grs(locators, multipliers, n - count)
    generator = as_linear(code, "The BCH decoder").generator_matrix
    result = decode_grs(GRSSubcode(generator, parent, (0, 0)), received)
    opening = (
        f"With b = {root} in {large}, the code has {count} consecutive zeros from b^{first}, "
        f"so it lies in a GRS code of distance {count + 1}."
    )
    return replace(result, steps=(opening, *result.steps))
