"""A matrix from a file. Its content, not its name, says which program wrote it."""

from __future__ import annotations

import io
import os
from importlib import import_module

from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import decode, errors_in, read_bytes, shown
from codelemma._core.objects.formats.notation.headings import Headed
from codelemma._core.objects.formats.programs.printouts import read_printout
from codelemma._core.objects.formats.programs.spreadsheets import (
    SPREADSHEET_DIGITS,
    SheetCell,
    is_workbook,
    read_table,
)
from codelemma._core.objects.formats.programs.variables import (
    foreign,
    is_npz,
    read_mat,
    read_npy,
    read_npz,
)

_COMPRESSED = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\0": "lzma"}
_NOT_READ = {
    (b"MATLAB 7.3",): "a MATLAB file of version 7.3. Save it with -v7",
    (b"Octave-1-",): "Octave's binary format. Save it with -text or -v7",
    (b"\x89HDF",): "an HDF5 file. Save the matrix as text, MatrixMarket or .npy",
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): (
        "a Python pickle, which is never loaded. Save the matrix as text or .npy"
    ),
}


def read_matrix_file(path: str | os.PathLike[str], alphabet: Alphabet) -> Headed:
    """The matrix in any file of docs/formats.md, and what the file says of it."""
    name, data = os.fspath(path), read_bytes(path)
    suffixes = os.path.basename(name).lower().split(".")[1:]
    with errors_in(name):
        data = _unpacked(data)
        for starts, kind in _NOT_READ.items():
            if data.startswith(starts):
                raise InputError(f"This is {kind}.")
        if data.startswith(b"\x93NUMPY"):
            return read_npy(data, alphabet)
        if is_workbook(data):
            return read_printout(_workbook_text(data, name), alphabet)
        if is_npz(data):
            return read_npz(data, alphabet)
        # Version 4 has no signature, but begins with a small number in four bytes.
        is_old_mat = "mat" in suffixes and b"\0\0" in data[:4] and data[:2] != b"\xff\xfe"
        if is_old_mat or (data.startswith(b"MATLAB") and data[126:128] in (b"IM", b"MI")):
            return read_mat(data, alphabet)
        return read_printout(decode(data, name), alphabet, is_alist="alist" in suffixes)


def _unpacked(data: bytes) -> bytes:
    for start, module in _COMPRESSED.items():
        if data.startswith(start):
            with foreign("compressed file"), import_module(module).open(io.BytesIO(data)) as file:
                unpacked = bytearray()
                while block := file.read(1 << 20):
                    unpacked += block
                    require("file_size", len(unpacked), "This file, unpacked,")
            return bytes(unpacked)
    return data


def _workbook_text(data: bytes, name: str) -> str:
    return "\n".join(
        "\t".join(_undamaged(cell, Place(name, line)) for cell in row)
        for line, row in enumerate(read_table(data, name).rows, 1)
    )


def _undamaged(cell: SheetCell, place: Place) -> str:
    if cell.kind == "formula":
        raise InputError(f"The formula {shown(cell.text)} has no stored value.", place)
    if cell.kind == "number" and (len(cell.text) > SPREADSHEET_DIGITS or "e+" in cell.text):
        raise InputError(
            f"The spreadsheet holds {cell.text} as a number, and keeps only {SPREADSHEET_DIGITS} "
            "digits of it. Format the cells as text and type them again.",
            place,
        )
    return " ".join(cell.text.split())
