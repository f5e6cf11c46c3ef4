"""Chains of questions, each of which uses the answers before it."""

import codelemma

LENGTH = 1200  # past Python's limit on recursion


def chain(length):
    first = [{"answer": f"d{i}: Int", "accept": f"d{i} = 1", "warn": False} for i in (1, 2)]
    sums = (f"d{i} = d{i - 1} + d{i - 2}" for i in range(3, length + 1))
    return first + [{"answer": f"{each.split()[0]}: Int", "accept": each} for each in sums]


def sequence(first, second, length):
    values = [first, second]
    while len(values) < length:
        values.append(values[-1] + values[-2])
    return values


def script(values):
    return "\n".join(f"{i}: {value}" for i, value in enumerate(values, 1))


def test_a_long_chain_is_marked_whichever_answers_are_wrong(marker):
    mark, right = marker(*chain(LENGTH)), sequence(1, 1, LENGTH)
    # The last model is needed first, and rests on all the others.
    assert mark(f"{LENGTH}: {right[-1]}")[str(LENGTH)].status == "right"
    for values, lost in (right, 0), (sequence(2, 1, LENGTH), 1), ([7, 7, *right[2:]], 2):
        assert sum(each.points for each in mark(script(values)).values()) == LENGTH - lost


def test_a_long_chain_can_be_set_for_each_student(sheet_file, out, tmp_path):
    _, *others = chain(60)
    drawn = {"given": "for m in 2..9", "answer": "d1: Int", "accept": "d1 = m"}
    (tmp_path / "roster.txt").write_text("ann\nbob\n")
    sheet = sheet_file(drawn, *others, seed="s")
    assert not codelemma.assign(sheet, out, roster=tmp_path / "roster.txt", pdf=False).notices


def test_the_right_value_counts_after_an_answer_that_followed_a_slip(marker):
    mark = marker(
        {"answer": "k: Int", "accept": "k = 4"},
        {"answer": "M: Int", "accept": "M = 2^k"},
        {"answer": "N: Int", "accept": "N = M - 1"},
        {"answer": "P: Int", "accept": "P = 2*N"},
    )
    scripts = ([3, 8, 7, 14], [3, 8, 15, 30], [3, 8, 7, 30], [3, 8, 15, 14], [3, 8, 9, 11])
    points = [[each.points for each in mark(script(values)).values()] for values in scripts]
    assert points == [[0, 1, 1, 1]] * 3 + [[0, 1, 1, 0], [0, 1, 0, 0]]
