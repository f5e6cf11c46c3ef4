"""What NumPy, SciPy, MATLAB and Octave save."""

import bz2
import gzip
import io
import lzma
import os
import pickle

import numpy as np
import pytest
from scipy import sparse
from scipy.io import mmwrite, savemat

ROWS = [[1, 0, 4, 2, 0], [0, 3, 1, 0, 0]]  # over GF(5), with a zero column at the end
ARRAY = np.array(ROWS)
BITS = ARRAY != 0
MARKET = "%%MatrixMarket matrix coordinate integer general\n2 3 3\n1 1 1\n2 2 1\n2 3 1\n"


def written(writer, *values, **options):
    file = io.BytesIO()
    writer(file, *values, **options)
    return file.getvalue()


def octave(name, kind, *lines):
    return "\n".join([f"# name: {name}", f"# type: {kind}", *lines, "", "", ""])


SIZE = ("# rows: 2", "# columns: 5")
TRIPLES = ("1 1 1", "2 2 3", "1 3 4", "2 3 1", "1 4 2")
DENSE = (" 1 0 4 2 0", " 0 3 1 0 0")
SAVED = {
    "npy": written(np.save, ARRAY),
    "npy of floats": written(np.save, ARRAY.astype(np.float32)),
    "npy by columns": written(np.save, np.asfortranarray(ARRAY)),
    "npy big-endian": written(np.save, ARRAY.astype(">u2")),
    "npy of negatives": written(np.save, -ARRAY),
    "npz": written(np.savez, ARRAY),
    "npz compressed": written(np.savez_compressed, G=ARRAY, q=5, k=2),
    "npz by rows": written(sparse.save_npz, sparse.csr_matrix(ARRAY)),
    "npz by columns": written(sparse.save_npz, sparse.csc_matrix(ARRAY)),
    "npz by positions": written(sparse.save_npz, sparse.coo_matrix(ARRAY)),
    "savetxt": written(np.savetxt, ARRAY, delimiter=",", header="from a search"),
    "market": written(mmwrite, sparse.coo_matrix(ARRAY)),
    "market of reals": written(mmwrite, sparse.coo_matrix(ARRAY * 1.0)),
    "market array": written(mmwrite, ARRAY),
    "market gzip": gzip.compress(written(mmwrite, ARRAY)),
    "market bzip2": bz2.compress(written(mmwrite, ARRAY)),
    "market xz": lzma.compress(written(mmwrite, ARRAY)),
    "mat": written(savemat, {"A": ARRAY, "note": "text", "n": 5}),
    "mat sparse": written(savemat, {"A": sparse.csc_matrix(ARRAY * 1.0)}, do_compression=True),
    "mat 4": written(savemat, {"A": ARRAY * 1.0}, format="4"),
    "octave": "# Created by Octave\n" + octave("A", "matrix", *SIZE, *DENSE),
    "octave sparse": octave("A", "sparse matrix", "# nnz: 5", *SIZE, *TRIPLES),
    "octave integers": octave("A", "int8 matrix", "# ndims: 2", " 2 5", *"1003412000"),
    "octave with q": octave("q", "scalar", "5") + octave("A", "matrix", *SIZE, *DENSE),
}


@pytest.mark.parametrize("kind", SAVED)
def test_each_gives_generators_unless_told(read, is_code, kind):
    name = "saved.mat" if kind == "mat 4" else "saved"
    assert is_code(read(SAVED[kind], 5, name=name), ROWS, q=5)


@pytest.mark.parametrize(
    "content",
    [
        written(np.savez, H=BITS),
        written(savemat, {"H": BITS}),
        written(mmwrite, sparse.coo_matrix(BITS * 1), "parity-check matrix", field="pattern"),
        octave("H", "sparse bool matrix", "# nnz: 5", *SIZE, *(t[:-1] + "1" for t in TRIPLES)),
    ],
    ids=["npz", "mat", "market", "octave"],
)
def test_a_name_or_a_comment_makes_checks(read, is_code, content):
    rows = (BITS * 1).tolist()
    assert is_code(read(content), rows, "check")
    assert is_code(read(content, rows="generator"), rows)


@pytest.mark.parametrize("kind", [np.array, sparse.coo_matrix])
@pytest.mark.parametrize(
    ("symmetry", "rows"),
    [
        ("symmetric", [[1, 2, 0], [2, 0, 1], [0, 1, 1]]),
        ("skew-symmetric", [[0, -1, -2], [1, 0, -3], [2, 3, 0]]),
    ],
)
def test_a_triangle_stands_for_the_whole_matrix(read, is_code, kind, symmetry, rows):
    assert is_code(read(written(mmwrite, kind(rows), symmetry=symmetry), 5), rows, q=5)


def test_a_vector_is_one_row(read, is_code):
    assert is_code(read(written(np.save, ARRAY[0]), 5), ROWS[:1], q=5)


def test_a_diagonal_matrix_of_octave(read, is_code):
    text = octave("A", "diagonal matrix", "# rows: 2", "# columns: 3", "1", "1")
    assert is_code(read(text), [[1, 0, 0], [0, 1, 0]])


@pytest.mark.parametrize(
    "save",
    [
        lambda array: written(np.save, array),
        lambda array: written(np.save, array.astype([("entry", object)])),
        lambda array: gzip.compress(written(np.save, array)),
        lambda array: written(np.savez, array),
        lambda array: written(np.savez, G=BITS, q=array),
        lambda array: written(np.savez, format="csr", shape=(1, 1), data=array),
        pickle.dumps,
    ],
)
def test_nothing_is_unpickled(refusal, tmp_path, save):
    trace = tmp_path / "trace"

    class LeavesTrace:
        def __reduce__(self):
            return os.mkdir, (str(trace),)

    array = np.array([[LeavesTrace()]])
    assert "never loaded" in refusal(save(array))
    assert not trace.exists()
    pickle.loads(pickle.dumps(array))
    assert trace.exists()


REFUSED = [
    (written(np.save, np.ones((2, 2, 2))), "this array has 3"),
    (written(np.save, ARRAY), "Row 1, column 3: 4 is not a symbol"),
    (written(np.save, [[1, 0.5]]), "0.5 is not a symbol"),
    (written(np.save, [[1, np.nan]]), "nan is not a symbol"),
    (written(np.save, [[1, 1j]]), "whole numbers"),
    (written(np.save, [[1, -1]]), "1 or -1"),
    (written(np.save, BITS)[:-3], "NumPy file cannot be read"),
    (written(np.save, BITS) * 2, "more than one matrix"),
    (written(np.savez, G=BITS, H=BITS), '("G", "H")'),
    (written(np.savez, G=BITS, q=3), "q = 3"),
    (written(np.savez, G=BITS, k=3), "dimension 2"),
    (written(savemat, {"G": BITS, "H": BITS}), '("G", "H")'),
    (written(savemat, {"code": {"G": BITS}}), '"struct"'),
    (written(savemat, {"note": "text"}), "no matrix"),
    (gzip.compress(b"1 0 1\n")[:-9], "compressed file cannot be read"),
    (b"MATLAB 7.3 MAT-file", "-v7"),
    (b"Octave-1-L\0", "-text"),
    (b"\x89HDF\r\n", "HDF5"),
    (MARKET * 2, "more than one matrix"),
    (MARKET.removesuffix("2 3 1\n"), "calls for 3 entries, but 2 follow"),
    (MARKET.replace("2 3 1", "2 2 1"), "line 5: The position (2, 2) is listed twice"),
    (MARKET.replace("2 3 1", "2 4 1"), "outside 2 x 3"),
    (MARKET.replace("2 3 1", "0 3 1"), "outside 2 x 3"),
    (MARKET.replace("2 3 1", "2 3 1.5"), "1.5 is not a symbol"),
    (MARKET.replace("2 3 1", "2 3 1 1"), "line 5: Cannot read"),
    (MARKET.replace("integer", "complex"), "The banner must say"),
    (MARKET.replace("general", "symmetric"), "must be square"),
    (MARKET.replace("2 3 3", "900000000 900000000 3"), "limit"),
    (MARKET.split("\n")[0], "ends before its size"),
    (octave("G", "matrix", *SIZE, *DENSE) + octave("H", "matrix", *SIZE, *DENSE), '("G", "H")'),
    (octave("G", "matrix", *SIZE, *DENSE) * 2, "more than one matrix"),
    (octave("G", "matrix", *SIZE, " 1 0 1 1 0"), "number of rows is 1"),
    (octave("G", "sparse matrix", "# nnz: 2", *SIZE, "1 1 1"), "entries listed is 1"),
    (octave("G", "sparse matrix", "# nnz: 1", *SIZE, "3 1 1"), "outside a 2 x 5"),
    (octave("G", "sparse matrix", "# nnz: 1", *SIZE, "1 1"), "not a row, a column and a value"),
    (octave("G", "sparse matrix", "# nnz: 1", "1 1 1"), "size is missing"),
    (octave("G", "int8 matrix", "# ndims: 2", " 2 5", "1"), "do not fit"),
    (octave("G", "cell", *SIZE), '"cell"'),
]


@pytest.mark.parametrize(("content", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_a_faulty_file_is_refused(refusal, content, cause):
    assert cause in refusal(content)


def test_values_that_may_be_exponents_are_refused(refusal):
    assert "exponents" in refusal(MARKET.replace("\n", "\n% Field: GF(4)\n", 1), 4)
