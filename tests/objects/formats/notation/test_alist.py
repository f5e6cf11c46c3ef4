import random

import pytest

CHECKS = ((1, 1, 0, 1, 0), (0, 1, 1, 0, 1))
FULL = "5 2\n2 3\n1 2 1 1 1\n3 3\n1 0\n1 2\n2 0\n1 0\n2 0\n1 2 4\n2 3 5\n"
SHORT = "5 2\n2 3\n1\n1 2\n2\n1\n2\n"


def alist(rows, q, has_weights, has_rows, is_padded):
    def lists(vectors):
        return [[(at, x) for at, x in enumerate(vector, 1) if x] for vector in vectors]

    sides = [lists(zip(*rows, strict=True)), lists(rows)]
    largest = [max(map(len, side)) for side in sides]
    lines = [[len(rows[0]), len(rows), *[q] * (q > 2)], largest]
    if has_weights:
        lines += [map(len, side) for side in sides]
    for side, most in zip(sides[: 1 + has_rows], largest, strict=False):
        for pairs in side:
            padded = pairs + [(0, 0)] * (most - len(pairs)) * is_padded
            lines.append([number for pair in padded for number in pair[: 1 + (q > 2)]])
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("has_weights", [True, False])
@pytest.mark.parametrize("has_rows", [True, False])
@pytest.mark.parametrize("is_padded", [True, False])
def test_every_form_gives_the_code_that_it_checks(
    read, is_code, q, has_weights, has_rows, is_padded
):
    chance = random.Random(q)
    for _ in range(12):
        width = chance.randint(3, 8 if q == 2 else 4)
        rows = [chance.choices(range(q), k=width) for _ in range(chance.randint(1, width - 1))]
        rows[0][0] = 1
        text = alist(rows, q, has_weights, has_rows, is_padded)
        assert is_code(read(text, q, name="h.alist"), rows, "check", q), text


@pytest.mark.parametrize(
    "text",
    [
        FULL,
        SHORT,
        FULL.replace(" ", "\t").replace("\n", " \r\n"),
        "# from a search\n" + FULL,
        FULL.replace("1 2 1 1 1", "1 2 1\n1 1"),
    ],
)
def test_it_is_known_by_its_content(read, is_code, text):
    code = read(text)
    assert is_code(code, CHECKS, "check") and "alist" in code.rows_taken.reason
    assert is_code(read(text, rows="generator"), CHECKS)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (FULL.replace("2 3 5", "1 3 5"), "differ at row 2, column 1"),
        (FULL.replace("1 2 1 1 1", "2 1 1 1 1"), "line 5"),
        (FULL.replace("2 3\n", "2 2\n"), "largest weights are 2 and 3"),
        (FULL.removesuffix("2 3 5\n"), "has 6 lists"),
        (FULL + FULL, "disagrees with itself"),
        (SHORT.removesuffix("2\n"), "should list 5 columns"),
        (SHORT.replace("1 2\n", "1 3\n"), "names row 3"),
        (SHORT.replace("1 2\n", "0 1\n"), "count from 1"),
        (SHORT.replace("1 2\n", "1 1\n"), "disagrees with itself"),
        ("3 1 4\n1 3\n1 1\n1 2\n1 3\n", "q = 4"),
        ("900000000 900000000\n1 1\n1\n", "limit"),
    ],
)
def test_a_faulty_alist_is_refused(refusal, text, cause):
    assert cause in refusal(text, name="h.alist")


def test_more_checks_than_positions_may_be_rows_first(read, refusal, is_code):
    tall = list(zip(*CHECKS, strict=True))
    text = alist(tall, 2, True, True, True)
    assert "rows first" in refusal(text)
    assert is_code(read(text, rows="check"), tall, "check")


def test_rows_of_length_two_are_no_alist(read, is_code):
    rows = [(1, 2), (2, 4), (3, 1)]
    assert is_code(read("1 2\n2 4\n3 1\n", 5), rows, q=5)
