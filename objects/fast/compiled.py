"""The inner loops, compiled by numba. Import this through `dispatch`, which knows when it pays.

`outer` holds words as [word, limb, plane]. `inner` holds them as [group, limb, plane, lane], with
WIDTH words to a group.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from pickle import UnpicklingError
from typing import TypeVar, cast

import numpy as np
from numba import njit

from codelemma._core.objects.fast.arithmetic import Array
from codelemma._core.objects.fast.dispatch import undisturbed
from codelemma._core.objects.fast.lanes import (
    WIDTH,
    Numba,
    least_lane,
    load,
    popcount,
    single_bit,
    smaller,
    spread,
    spread_from,
    store,
    sum_of_lanes,
    union_of_lanes,
)

Function = TypeVar("Function", bound=Callable[..., object])

Hint = tuple[tuple[int, ...], tuple[int, ...]]

GROUP = WIDTH
STEP = 8  # groups taken at once; the number of groups must be a multiple of it
_TILE = 2048  # 64-bit words of `inner` that stay in the first-level cache
_LEVELS = 40  # binary digits of the bit-sliced counters


def _kernel(function: Function) -> Function:
    """Compile on first use, and keep the result on disk wherever that can be done."""
    chosen = uncached = njit(nogil=True)(function)
    with suppress(RuntimeError):  # neither the install nor the user's cache folder can be written
        chosen = njit(nogil=True, cache=True)(function)
    ready: set[tuple[object, ...]] = set()

    def first_call(arguments: tuple[object, ...]) -> None:
        nonlocal chosen
        try:
            chosen(*arguments)
        except (OSError, EOFError, UnpicklingError):  # a full disk, or a damaged cache
            with suppress(OSError):
                chosen.recompile()  # which empties the cache, for the next process to fill
            chosen = uncached
            uncached(*arguments)

    def call(*arguments: object) -> None:
        hints = tuple(each for each in arguments if isinstance(each, tuple))
        if hints in ready:
            chosen(*arguments)
        else:
            undisturbed(lambda: first_call(arguments))
            ready.add(hints)

    return cast(Function, call)


def _inlined(function: Function) -> Function:
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, njit(**options)(function))


@_inlined
def _distances(outer: int, word: int, inner: int, group: int, limbs: int, planes: int) -> Numba:
    """The distances from one outer word to the inner words of one group."""
    ours, theirs = word * limbs * planes, group * limbs * planes
    total = spread(0)
    for limb in range(limbs):
        i, j = ours + limb * planes, (theirs + limb * planes) * WIDTH
        differ = spread_from(outer, i) ^ load(inner, j)
        if planes > 1:  # written out, since LLVM leaves a loop of two rounds rolled up
            differ = differ | (spread_from(outer, i + 1) ^ load(inner, j + WIDTH))
        for plane in range(2, planes):
            differ = differ | (spread_from(outer, i + plane) ^ load(inner, j + plane * WIDTH))
        total = total + popcount(differ)
    return total


def shape_hint(limbs: int, planes: int) -> Hint:
    """The commonest shapes as lengths of tuples, which numba compiles in as constants."""
    return (0,) * (limbs == 1 and planes <= 2), (0,) * planes if planes <= 2 else ()


@_kernel
def nearest(outer: Array, inner: Array, hint: Hint, least: Array) -> None:
    """Lower `least[i]` to the distance from outer word i to the nearest inner word."""
    limbs, planes = len(hint[0]) or outer.shape[1], len(hint[1]) or outer.shape[2]
    ours, theirs = outer.ctypes.data, inner.ctypes.data
    tile = STEP * max(1, _TILE // (STEP * WIDTH * limbs * planes))
    for start in range(0, len(inner), tile):
        stop = min(start + tile, len(inner))
        for word in range(len(outer)):
            even = odd = spread(least[word])
            for group in range(start, stop, 2):
                even = smaller(even, _distances(ours, word, theirs, group, limbs, planes))
                odd = smaller(odd, _distances(ours, word, theirs, group + 1, limbs, planes))
            least[word] = least_lane(smaller(even, odd))


@_inlined
def _full_adder(a: Numba, b: Numba, c: Numba) -> tuple[Numba, Numba]:
    return a ^ b ^ c, (a & b) | (c & (a | b))


@_kernel
def tally(outer: Array, inner: Array, hint: Hint, low: int, counts: Array, scratch: Array) -> None:
    """Set the zeroed `counts[d]` to the number of pairs at distance d, using a `new_scratch()`.

    A histogram in memory takes one pair at a time. Here a distance d from `low` to `low + 63`
    becomes the single bit d - low, and bit-sliced adders count all 64 bits of every lane at once.
    Only a step that holds some other distance is counted one pair at a time. No outer word may
    equal an inner one, and for words of one limb `low` must be 0.
    """
    limbs, planes = len(hint[0]) or outer.shape[1], len(hint[1]) or outer.shape[2]
    ours, theirs = outer.ctypes.data, inner.ctypes.data
    digits, waiting, spare = scratch[0].ctypes.data, scratch[1].ctypes.data, scratch[2].ctypes.data
    outliers = scratch[2]
    tile = STEP * max(1, _TILE // (STEP * WIDTH * limbs * planes))
    shift = spread(0 if limbs == 1 else -low)
    ones = twos = fours = spread(0)
    steps = 0
    for start in range(0, len(inner), tile):
        stop = min(start + tile, len(inner))
        for word in range(len(outer)):
            for group in range(start, stop, STEP):
                a = _distances(ours, word, theirs, group, limbs, planes) + shift
                b = _distances(ours, word, theirs, group + 1, limbs, planes) + shift
                c = _distances(ours, word, theirs, group + 2, limbs, planes) + shift
                d = _distances(ours, word, theirs, group + 3, limbs, planes) + shift
                e = _distances(ours, word, theirs, group + 4, limbs, planes) + shift
                f = _distances(ours, word, theirs, group + 5, limbs, planes) + shift
                g = _distances(ours, word, theirs, group + 6, limbs, planes) + shift
                h = _distances(ours, word, theirs, group + 7, limbs, planes) + shift
                if limbs > 1 and union_of_lanes(a | b | c | d | e | f | g | h) >> 6:
                    for place, lanes in enumerate((a, b, c, d, e, f, g, h)):
                        store(spare, place * WIDTH, lanes)
                    for place in range(STEP * WIDTH):
                        counts[outliers[place] + low] += 1
                    continue
                ones, first = _full_adder(ones, single_bit(a), single_bit(b))
                ones, second = _full_adder(ones, single_bit(c), single_bit(d))
                twos, early = _full_adder(twos, first, second)
                ones, first = _full_adder(ones, single_bit(e), single_bit(f))
                ones, second = _full_adder(ones, single_bit(g), single_bit(h))
                twos, late = _full_adder(twos, first, second)
                fours, carry = _full_adder(fours, early, late)
                # A carry waits at its level for a second one, so a step costs one adder on average.
                at, pending = 3 * WIDTH, steps
                while pending & 1:
                    digit, carry = _full_adder(load(digits, at), load(waiting, at), carry)
                    store(digits, at, digit)
                    store(waiting, at, spread(0))
                    at, pending = at + WIDTH, pending >> 1
                store(waiting, at, carry)
                steps += 1
    store(digits, 0, ones)
    store(digits, WIDTH, twos)
    store(digits, 2 * WIDTH, fours)
    for bit in range(min(64, len(counts) - low)):
        for half in range(2):
            for level in range(_LEVELS):
                digit = load(scratch[half].ctypes.data, level * WIDTH)
                counts[low + bit] += sum_of_lanes((digit >> spread(bit)) & spread(1)) << level
    if limbs == 1 and len(counts) > 64:  # distance 64 has borrowed the bit of distance 0
        counts[64], counts[0] = counts[0], 0


def new_scratch() -> Array:
    return np.zeros((3, _LEVELS * WIDTH), np.int64)


@_kernel
def relax(out: Array, kept: Array, moved: Array, rows: Array, columns: Array, cost: int) -> None:
    """Set `out[i, j]` to the smaller of `kept[i, j]` and `moved[rows[i], columns[j]] + cost`."""
    for i in range(len(rows)):
        target, first, second = out[i], kept[i], moved[rows[i]]
        for j in range(len(columns)):
            target[j] = second[columns[j]]
        for j in range(len(columns)):
            target[j] = min(first[j], np.uint8(target[j] + cost))


@_kernel
def relax_by_xor(out: Array, kept: Array, moved: Array, start: int, change: int, cost: int) -> None:
    """Set `out[i]` to the smaller of `kept[i]` and `moved[(start + i) ^ change] + cost`.

    The arrays are of bytes below 127, viewed eight to a signed integer.
    """
    ones = 0x0101010101010101
    for i in range(len(out)):
        out[i] = moved[np.uintp((start // 8 + i) ^ (change >> 3))]
    for i in range(len(out)):
        other = out[i]
        if change & 1:
            other = (other & 0x00FF00FF00FF00FF) << 8 | (other >> 8) & 0x00FF00FF00FF00FF
        if change & 2:
            other = (other & 0x0000FFFF0000FFFF) << 16 | (other >> 16) & 0x0000FFFF0000FFFF
        if change & 4:
            other = other << 32 | other >> 32
        other += cost * ones
        # The top bit of a byte survives the subtraction where `other` is no larger.
        better = (((kept[i] | ones << 7) - other) >> 7 & ones) * 255
        out[i] = other & better | kept[i] & ~better
