from itertools import product

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError


@pytest.fixture
def read(tmp_path):
    """Saves text or bytes in a file, and reads a code from it."""

    def saved(content, q=2, rows=None, name="saved"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return codelemma.code(path, q, rows=rows)

    return saved


@pytest.fixture
def refusal(read):
    """The message with which a file is refused. It always names the file."""

    def message(content, q=2, rows=None, name="saved"):
        with pytest.raises(InputError, match=name) as raised:
            read(content, q, rows, name)
        return str(raised.value)

    return message


@pytest.fixture
def is_code():
    """Whether a code has the words that brute force gives, over GF(4) or a prime field."""

    def times(x, y, q):
        if q != 4:
            return x * y
        return (0, 1, 2, 3, 1, 2)[x + y - 1] if x and y else 0  # 1, 2, 3 are a^0, a^1, a^2

    def dot(u, v, q):
        total = 0
        for x, y in zip(u, v, strict=True):
            total = total ^ times(x, y, q) if q == 4 else (total + times(x, y, q)) % q
        return total

    def span(rows, q):
        columns = list(zip(*rows, strict=True))
        messages = product(range(q), repeat=len(rows))
        return {tuple(dot(message, column, q) for column in columns) for message in messages}

    def agrees(code, rows, role="generator", q=2):
        if role == "generator":
            words = span(rows, q)
        else:
            space = product(range(q), repeat=len(rows[0]))
            words = {word for word in space if not any(dot(word, row, q) for row in rows)}
        basis = code.generator_matrix.rows or [(0,) * code.length]
        return code.rows_taken.role == role and span(basis, q) == words

    return agrees
