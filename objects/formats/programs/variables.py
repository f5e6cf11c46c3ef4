"""Arrays that NumPy, SciPy, MATLAB and Octave store, and the one matrix among their variables."""

from __future__ import annotations

import io
import math
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import IO, Any

from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.process import without_warnings
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.notation.headings import (
    FileHeading,
    Headed,
    Stated,
    several_matrices,
)
from codelemma._core.objects.formats.notation.sparse import require_size
from codelemma._core.objects.formats.notation.symbols import not_a_symbol, refuse_signs

Shape = tuple[int, ...]
PARAMETER_NAMES = ("n", "k", "d", "q")
_MATLAB_NUMBERS = ("double", "single", "logical", "sparse", "int", "uint")
_WIDEST_ENTRY = 16  # bytes


@contextmanager
def foreign(kind: str) -> Iterator[None]:
    """Run another library's reader, which may raise anything on a damaged file."""
    try:
        with without_warnings():
            yield
    except (InputError, ImportError):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:200].rstrip(".")
        raise InputError(f"This {kind} cannot be read ({cause}). Save it again.") from None


def only_matrix(shapes: Mapping[str, Shape]) -> str:
    """The name of the one variable that is more than a number."""
    names = [name for name, shape in shapes.items() if math.prod(shape) != 1] or list(shapes)
    if len(names) > 1:
        raise several_matrices(names)
    if not names:
        raise InputError("There is no matrix of numbers here. Save one by itself.")
    return names[0]


def heading_of(name: str, numbers: Mapping[str, object]) -> FileHeading:
    """What the matrix's name says, and the numbers n, k, d and q that are saved beside it."""
    heading = FileHeading()
    heading.read_name(name)
    for key, value in numbers.items():
        if isinstance(value, int) or (isinstance(value, float) and value.is_integer()):
            heading.stated.append(Stated(key, int(value), f"{key} = {int(value)}"))
    return heading


def require_array(shape: Shape) -> None:
    if len(shape) not in (1, 2):
        raise InputError(f"A matrix has two dimensions; this array has {len(shape)}.")
    require_size(*(1, *shape)[-2:])


def from_array(array: Any, alphabet: Alphabet, heading: FileHeading) -> Headed:
    """The matrix in a dense or sparse array of numbers."""
    import numpy as np

    heading.check_field(alphabet.order)
    require_array(array.shape)
    if hasattr(array, "toarray"):
        if hasattr(array, "check_format"):
            array.check_format(full_check=True)  # toarray trusts the indices
        array = array.toarray()
    if array.dtype.kind not in "biuf":
        raise InputError(f"The entries have type {array.dtype}; whole numbers are needed.")
    values = np.atleast_2d(array).astype(float)
    for i, j in np.argwhere(~(abs(values) < alphabet.order) | (values != np.floor(values)))[:1]:
        raise not_a_symbol(f"Row {i + 1}, column {j + 1}: {values[i, j]:g}", alphabet)
    if (abs(values) == 1).all() and (values < 0).any():
        refuse_signs(alphabet)
    symbols = values.astype(np.int32)
    for negative in np.unique(symbols[symbols < 0]).tolist():
        symbols[symbols == negative] = alphabet.neg(-negative)
    rows = tuple(tuple(row.tolist()) for row in symbols)
    return Headed(Matrix(alphabet, rows, symbols.shape[1]), heading)


def _npy_shape(file: IO[bytes]) -> Shape:
    """The shape in the header, which is all that is read."""
    from numpy.lib import format as npy

    version = npy.read_magic(file)
    read_header = npy.read_array_header_1_0 if version == (1, 0) else npy.read_array_header_2_0
    shape, _, dtype = read_header(file)
    if dtype.hasobject:
        raise InputError(
            "This array holds pickled Python objects, which are never loaded. Save it with "
            "dtype=int, or a sparse matrix with scipy.sparse.save_npz."
        )
    require("matrix_entries", math.prod(shape) * -(-dtype.itemsize // _WIDEST_ENTRY), "This array")
    return shape


def read_npy(data: bytes, alphabet: Alphabet) -> Headed:
    import numpy as np

    with foreign("NumPy file"):
        require_array(_npy_shape(io.BytesIO(data)))
        file = io.BytesIO(data)
        array = np.load(file, allow_pickle=False)
        if rest := file.read(6):
            raise several_matrices([]) if rest == data[:6] else ValueError("bytes follow the array")
        return from_array(array, alphabet, FileHeading())


def is_npz(data: bytes) -> bool:
    if not data.startswith(b"PK\x03\x04"):
        return False
    with foreign("zip archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        return all(name.endswith(".npy") for name in archive.namelist())


def read_npz(data: bytes, alphabet: Alphabet) -> Headed:
    import numpy as np

    with foreign("NumPy archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        shapes = {name[:-4]: _npy_shape(archive.open(name)) for name in archive.namelist()}
        require("matrix_entries", sum(map(math.prod, shapes.values())), "This archive")
        arrays = np.load(io.BytesIO(data), allow_pickle=False)
        if {"format", "shape", "data"} <= shapes.keys():
            from scipy.sparse import load_npz

            require_array(tuple(arrays["shape"].tolist()))
            return from_array(load_npz(io.BytesIO(data)), alphabet, FileHeading())
        name = only_matrix(shapes)
        numbers = {key: arrays[key].item() for key in PARAMETER_NAMES if key in {*shapes} - {name}}
        return from_array(arrays[name], alphabet, heading_of(name, numbers))


def read_mat(data: bytes, alphabet: Alphabet) -> Headed:
    """MATLAB's files, up to version 7."""
    from scipy.io import loadmat, whosmat

    with foreign("MATLAB file"):
        variables = [each for each in whosmat(io.BytesIO(data)) if each[2] != "char"]
        for name, _, kind in variables:
            if not kind.startswith(_MATLAB_NUMBERS):
                raise not_numbers(name, kind)
        shapes = {name: shape for name, shape, _ in variables}
        name = only_matrix(shapes)
        require_array(shapes[name])
        beside = [key for key in PARAMETER_NAMES if key in shapes and key != name]
        loaded = loadmat(io.BytesIO(data), variable_names=[name, *beside])
        heading = heading_of(name, {key: loaded[key].item() for key in beside})
        return from_array(loaded[name], alphabet, heading)


def not_numbers(name: str, kind: str) -> InputError:
    return InputError(
        f"The variable {shown(name)} has type {shown(kind)}, which is not read. "
        "Save one full or sparse matrix of numbers by itself."
    )
