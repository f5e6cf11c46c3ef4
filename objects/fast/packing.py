"""Bit-sliced tables of words, and their sums.

A table is an array [plane, limb, word] of 64-bit integers. A limb covers 64 positions, and a plane
holds one bit of each symbol. Over GF(p^m) each of a symbol's m digits has planes of its own.
"""

from __future__ import annotations

import numpy as np

from codelemma._core.objects.fast.arithmetic import Arithmetic, Array


def pack_bits(bits: Array) -> Array:
    """The last axis, 64 entries to an integer, first entry lowest."""
    *shape, width = bits.shape
    octets = np.zeros((*shape, 8 * max(1, -(-width // 64))), np.uint8)
    octets[..., : -(-width // 8)] = np.packbits(bits, axis=-1, bitorder="little")
    return octets.view("<u8")


def unpack_bits(packed: Array, width: int) -> Array:
    return np.unpackbits(packed.view(np.uint8), axis=-1, count=width, bitorder="little")


def pack(words: Array, base: int, digits: int = 1) -> Array:
    """The table of the rows of `words`, whose symbols have so many digits in `base`."""
    planes = []
    for place in range(digits):
        digit = words if digits == 1 else words // base**place % base
        planes += [pack_bits(digit >> bit & 1).T for bit in range((base - 1).bit_length())]
    return np.array(planes)


def pack_over(field: Arithmetic, words: Array) -> Array:
    return pack(words, field.characteristic, field.degree)


def unpack(field: Arithmetic, word: Array, length: int) -> Array:
    """The symbols of one word [plane, limb] of a table."""
    planes = unpack_bits(np.ascontiguousarray(word), length)
    symbols: Array = (np.array(field.summands) @ planes).astype(field.dtype)
    return symbols


def add(field: Arithmetic, a: Array, b: Array) -> Array:
    """The sums of the words of two tables, which broadcast along the axes after the limb."""
    p = field.characteristic
    if p == 2:
        return np.asarray(a ^ b)
    bits = (p - 1).bit_length()
    total = np.empty(np.broadcast_shapes(a.shape, b.shape), np.uint64)
    if p == 3:
        a_one, a_two, b_one, b_two = a[::2], a[1::2], b[::2], b[1::2]
        differ = (a_one | b_two) ^ (a_two | b_one)
        total[::2] = (a_two | b_two) ^ differ
        total[1::2] = (a_one | b_one) ^ differ
        return total
    # A ripple-carry adder, with a subtracter of p behind it; keep the difference unless it borrows.
    carry = borrow = np.zeros_like(total[::bits])
    changes = []
    for bit in range(bits):
        x, y = a[bit::bits], b[bit::bits]
        total[bit::bits] = digit = x ^ y ^ carry
        carry = x & y | carry & (x | y)
        changes.append(~borrow if p >> bit & 1 else borrow)
        borrow = ~digit | borrow if p >> bit & 1 else ~digit & borrow
    reaches_p = carry | ~borrow
    for bit, change in enumerate(changes):
        total[bit::bits] ^= change & reaches_p
    return total


def span(field: Arithmetic, basis: Array) -> Array:
    """All combinations of a table's words over the prime field.

    The first p^j words of the result are the combinations of the first j.
    """
    planes, limbs, count = basis.shape
    p = field.characteristic
    table = np.zeros((planes, limbs, p**count), np.uint64)
    for j in range(count):
        filled, end, step = p**j, p ** (j + 1), basis[:, :, j : j + 1]
        while True:
            more = min(filled, end - filled)
            table[:, :, filled : filled + more] = add(field, table[:, :, :more], step)
            filled += more
            if filled == end:
                break
            step = add(field, step, step)
    return table
