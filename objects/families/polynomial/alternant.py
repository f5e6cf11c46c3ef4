"""Alternant codes: the words of a GRS code that lie over a subfield.

>>> from codelemma._core.objects.families.polynomial.grs import cyclic_grs
>>> code = alternant(cyclic_grs(64, 63, 51, 24), 2)
>>> code.dimension, code.design_distance
(10, 27)
"""

from __future__ import annotations

from codelemma._core.objects.algebra.expansion import embed_matrix
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode, as_linear
from codelemma._core.objects.codes.constructions.operations import subfield_subcode
from codelemma._core.objects.families.polynomial.grs import GRSCode, as_grs


class GRSSubcode(LinearCode):
    """A linear code over a subfield that remembers a GRS code which holds it."""

    def __init__(
        self, spanning: Matrix, parent: GRSCode, ends: tuple[int, int] | None = None
    ) -> None:
        """Trusts `ends` to be the `vanishing_ends`, if the caller knows them."""
        super().__init__(spanning.rref)
        self.parent = parent
        self.build = (parent.build,)
        self._ends = ends

    @property
    def vanishing_ends(self) -> tuple[int, int]:
        """(s, t): how many lowest and highest coefficients are 0 in every message polynomial."""
        if not self.dimension:
            raise Undefined("The subcode holds only the zero word, so it has no design distance.")
        require_shape(self.length, self.length)
        if self._ends is None:
            generator = embed_matrix(self.generator_matrix, self.parent.alphabet)
            column, k = self.parent.interpolation.column, self.parent.dimension
            s = next(i for i in range(k) if (generator * column(i)).weight)
            t = next(i for i in range(k) if (generator * column(k - 1 - i)).weight)
            self._ends = s, t
        return self._ends

    @property
    def design_distance(self) -> int:
        """n - k + 1 + s + t, for the parent's n and k.

        If 0 is a locator, the first vanishing low coefficient only empties that coordinate,
        so it is not counted.
        """
        s, t = self.vanishing_ends
        if s and 0 in self.parent.locators.symbols:
            s -= 1
        return self.length - self.parent.dimension + 1 + s + t

    def grs_checks(self) -> tuple[Word, Word, int]:
        return self.parent.grs_checks()

    def __reduce__(self) -> tuple[object, ...]:
        return GRSSubcode, (self.generator_matrix, self.parent)


def parent_of(code: Code, job: str) -> GRSCode:
    """The GRS code that a code was built from, or that it is."""
    return code.parent if isinstance(code, GRSSubcode) else as_grs(code, job)


def built_from(code: Code) -> tuple[tuple[Word, Word, int, bool], ...]:
    """The locators, multipliers and dimension of its parent, if any, and whether it is that."""
    if not isinstance(code, GRSCode | GRSSubcode):
        return ()
    parent = parent_of(code, "")
    return ((parent.locators, parent.multipliers, parent.dimension, parent is code),)


def alternant(code: Code, q0: int) -> GRSSubcode:
    """The subfield subcode of a GRS code, with its parent remembered."""
    parent = parent_of(code, "An alternant code")
    subcode = as_linear(subfield_subcode(code, q0), "An alternant code")
    return GRSSubcode(subcode.generator_matrix, parent)


def design_distance(code: Code, q0: int) -> int:
    """The distance that the GRS structure guarantees for the subcode over GF(q0)."""
    parent_of(code, "The design distance")
    return alternant(code, q0).design_distance
