"""What a dossier is given about its code. A part is None where it was too large to compute."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.codes.cosets import SlepianArray, SyndromeTable
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.objects.codes.symmetry.isometries import Isometry
from codelemma._core.reports.document import Figure


@dataclass(frozen=True)
class Bounds:
    """The numbers in the classical bounds, at the length and distance of the code."""

    sphere: int  # words within the packing radius of a codeword
    plotkin: int | None  # None where the bound does not apply
    griesmer: Sequence[int]  # the terms of the sum
    varshamov: int  # combinations of at most d - 2 of n - 1 columns
    promised_dimension: int  # by the Gilbert–Varshamov bound


@dataclass(frozen=True)
class CyclicForm:
    """What a complete search for an equivalent cyclic code found, if anything.

    The `isometry` takes the code onto the one that `generator` generates. A cyclic code needs none.
    """

    generator: Polynomial | None = None
    isometry: Isometry | None = None


@dataclass(frozen=True)
class CodeFacts:
    info: CodeInfo
    bounds: Bounds | None = None
    dual_weights: Sequence[int] | None = None
    leader_weights: Sequence[int] | None = None
    cyclic_form: CyclicForm | None = None
    array: SlepianArray | SyndromeTable | None = None
    weight_figures: Sequence[Figure] = ()
    bound_figures: Sequence[Figure] = ()
    decoding_figures: Sequence[Figure] = ()
