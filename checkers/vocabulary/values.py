"""The Python types that hold the values of the language."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from codelemma._core.checkers.existence.upper.written_arguments import Argument
    from codelemma._core.objects.algebra.fields import Alphabet, Element
    from codelemma._core.objects.algebra.formal import Formal
    from codelemma._core.objects.algebra.matrices import Matrix
    from codelemma._core.objects.algebra.numbers import Real
    from codelemma._core.objects.algebra.permutations import Permutation
    from codelemma._core.objects.algebra.polynomials import Polynomial
    from codelemma._core.objects.algebra.sets import FiniteSet
    from codelemma._core.objects.algebra.structures import Structure
    from codelemma._core.objects.algebra.words import Word
    from codelemma._core.objects.channels.channel import Channel
    from codelemma._core.objects.codes.code import Code
    from codelemma._core.objects.codes.cosets import SlepianArray, SyndromeTable
    from codelemma._core.objects.codes.symmetry.isometries import Isometry
    from codelemma._core.objects.codes.symmetry.standard_form import Operation
    from codelemma._core.objects.codes.tanner import TannerGraph
    from codelemma._core.objects.decoders.error_rates import ErrorPolynomial
    from codelemma._core.objects.decoders.processes import DecodingProcess
    from codelemma._core.objects.decoders.result import Decoding

Value: TypeAlias = """(
    bool | Real | Formal | str | tuple[Value, ...] | FiniteSet[Value]
    | Alphabet | Element | Word | Matrix | Polynomial | Permutation | Structure | Channel
    | Code | Isometry | Operation | SlepianArray | SyndromeTable | TannerGraph
    | Decoding | DecodingProcess | ErrorPolynomial | Argument | FunctionValue
)"""
# A value whose Python type follows from a sort that elaboration has checked, as where a term's
# function takes the types of its own sorts. Checking it again would slow every evaluation.
Sorted: TypeAlias = Any
Function = Callable[..., Value]


class FunctionValue(ABC):
    """The value of a function variable: a total function."""

    @abstractmethod
    def __call__(self, *args: Value) -> Value: ...


class Record(tuple["Value", ...]):
    """A value of a Tuple sort. A plain Python tuple is a List."""

    __slots__ = ()
