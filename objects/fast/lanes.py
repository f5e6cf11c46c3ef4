"""A numba type for a vector of 64-bit lanes.

It is written in generic LLVM operations, which become AVX-512, AVX2, NEON or scalar code to suit
the machine that compiles them.
"""

# numba carries no types.
# mypy: allow-untyped-decorators, allow-subclassing-any

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

Numba = Any  # a type, a value or a builder of numba or LLVM

WIDTH = 16

_INDEX = ir.IntType(32)
_WORD = ir.IntType(64)
_VECTOR = ir.VectorType(_WORD, WIDTH)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Lanes")


_LANES = _LanesType()


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Numba, numba_type: Numba) -> None:
        super().__init__(manager, numba_type, _VECTOR)


def _call(builder: Numba, name: str, result: Numba, *arguments: Numba) -> Numba:
    signature = ir.FunctionType(result, [argument.type for argument in arguments])
    function = cgutils.get_or_insert_function(builder.module, signature, f"{name}.v{WIDTH}i64")
    return builder.call(function, arguments)


def _emit(instructions: Callable[..., Numba]) -> Callable[..., Numba]:
    return lambda context, builder, signature, arguments: instructions(builder, *arguments)


def _address(builder: Numba, start: Numba, index: Numba) -> Numba:
    first = builder.inttoptr(start, _WORD.as_pointer())
    return builder.bitcast(builder.gep(first, [index]), _VECTOR.as_pointer())


@intrinsic
def load(typer: Numba, start: Numba, index: Numba) -> Numba:
    """The lanes from word `index` on, of the array whose memory begins at `start`."""
    return _LANES(types.uintp, types.intp), _emit(
        lambda builder, start, index: builder.load(_address(builder, start, index), align=8)
    )


@intrinsic
def store(typer: Numba, start: Numba, index: Numba, lanes: Numba) -> Numba:
    def generate(context: Numba, builder: Numba, signature: Numba, arguments: Numba) -> Numba:
        builder.store(arguments[2], _address(builder, *arguments[:2]), align=8)
        return context.get_dummy_value()

    return types.none(types.uintp, types.intp, _LANES), generate


def _spread(builder: Numba, word: Numba) -> Numba:
    first = builder.insert_element(_VECTOR(None), word, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, WIDTH)(None))


@intrinsic
def spread(typer: Numba, value: Numba) -> Numba:
    """An integer in every lane."""
    return _LANES(types.int64), _emit(_spread)


@intrinsic
def spread_from(typer: Numba, start: Numba, index: Numba) -> Numba:
    """Word `index` of the array at `start`, in every lane."""

    def instructions(builder: Numba, start: Numba, index: Numba) -> Numba:
        first = builder.inttoptr(start, _WORD.as_pointer())
        return _spread(builder, builder.load(builder.gep(first, [index])))

    return _LANES(types.uintp, types.intp), _emit(instructions)


@intrinsic
def popcount(typer: Numba, lanes: Numba) -> Numba:
    return _LANES(_LANES), _emit(lambda builder, a: _call(builder, "llvm.ctpop", _VECTOR, a))


@intrinsic
def single_bit(typer: Numba, places: Numba) -> Numba:
    """2^(place mod 64) in each lane."""
    one = _VECTOR([1] * WIDTH)
    return _LANES(_LANES), _emit(
        lambda builder, a: _call(builder, "llvm.fshl", _VECTOR, one, one, a)
    )


@intrinsic
def smaller(typer: Numba, first: Numba, second: Numba) -> Numba:
    """The minimum in each lane, of values below 2^32: AVX2 and NEON have no 64-bit minimum."""
    halves = ir.VectorType(_INDEX, 2 * WIDTH)

    def instructions(builder: Numba, a: Numba, b: Numba) -> Numba:
        a, b = builder.bitcast(a, halves), builder.bitcast(b, halves)
        return builder.bitcast(builder.select(builder.icmp_unsigned("<", a, b), a, b), _VECTOR)

    return _LANES(_LANES, _LANES), _emit(instructions)


def _across_lanes(name: str) -> Numba:
    @intrinsic
    def reduce(typer: Numba, lanes: Numba) -> Numba:
        return types.int64(_LANES), _emit(
            lambda builder, a: _call(builder, f"llvm.vector.reduce.{name}", _WORD, a)
        )

    return reduce


least_lane = _across_lanes("umin")
union_of_lanes = _across_lanes("or")
sum_of_lanes = _across_lanes("add")


def _define(operation: Numba, instruction: str) -> None:
    @intrinsic
    def apply(typer: Numba, a: Numba, b: Numba) -> Numba:
        return _LANES(_LANES, _LANES), _emit(
            lambda builder, a, b: getattr(builder, instruction)(a, b)
        )

    @overload(operation, jit_options={"forceinline": True})
    def implementation(a, b):  # type: ignore[no-untyped-def]  # numba compares the annotations
        return (lambda a, b: apply(a, b)) if a == b == _LANES else None


_define(operator.xor, "xor")
_define(operator.or_, "or_")
_define(operator.and_, "and_")
_define(operator.add, "add")
_define(operator.rshift, "lshr")
