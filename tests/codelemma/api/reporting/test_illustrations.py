"""Each picture is read back from its shapes, and held to brute force."""

import math
from itertools import combinations, groupby, product

import pytest

from codelemma import code
from codelemma._core.reports.backends.output import Destination
from codelemma._core.reports.document import Document, plain
from codelemma._core.reports.pictures.shapes import Circle, Label, Rectangle
from codelemma.api.reporting.figures import error_figure, library_figures

FIVE = ("singleton", "hamming_bound", "plotkin", "gilbert_varshamov", "macwilliams")
FIGURES = library_figures(FIVE)


def shapes(name, kind):
    return [each for each in FIGURES[name].picture.shapes if isinstance(each, kind)]


def words(length):
    return ["".join(digits) for digits in product("01", repeat=length)]


def add(*terms):
    return "".join(str(column.count("1") % 2) for column in zip(*terms, strict=True))


def array_rows(name):
    digits = [each for each in shapes(name, Label) if each.typed and len(each.text) == 1]
    return ["".join(each.text for each in row) for _, row in groupby(digits, lambda each: each.y)]


def test_singleton_marks_what_is_left_of_each_codeword():
    codewords = array_rows("singleton")
    assert min(add(u, v).count("1") for u, v in combinations(codewords, 2)) == 3
    shorter = [each for each in shapes("singleton", Label) if each.typed and each.text[1:]]
    boxes = [box for box in shapes("singleton", Rectangle) if box.width > box.height]
    marked = [w.text for w in shorter if any(b.y < w.y < b.y + b.height for b in boxes)]
    assert [each.text for each in shorter] == words(3)
    assert marked == [word[:3] for word in codewords]


def test_each_word_lies_in_the_sphere_of_the_codeword_next_to_it():
    labels, circles = shapes("hamming_bound", Label), shapes("hamming_bound", Circle)
    assert sorted(each.text for each in labels) == words(5)
    assert len(circles) == 4
    for circle in circles:
        away = {each.text: math.dist((each.x, each.y), (circle.x, circle.y)) for each in labels}
        centre = min(away, key=away.get)
        inside = {word for word in away if away[word] < circle.radius}
        assert inside == {word for word in words(5) if add(word, centre).count("1") <= 1}


def test_plotkin_counts_the_sums_both_ways():
    rows = array_rows("plotkin")
    codewords, sums = rows[:4], rows[4:]
    assert sums == [add(u, v) for u, v in combinations(codewords, 2)]
    counted = [*zip(*codewords, strict=True), *zip(*sums, strict=True), *sums, "".join(sums)]
    totals = [each.text for each in shapes("plotkin", Label) if not each.typed]
    assert [int(text) for text in totals if text.isdigit()] == [c.count("1") for c in counted]


def test_each_greedy_column_is_the_first_that_is_not_ruled_out():
    cells = [box for box in shapes("gilbert_varshamov", Rectangle) if box.width == box.height]
    chosen = []
    for step, dot in enumerate(shapes("gilbert_varshamov", Circle)):
        row = dict(zip(words(4), cells[16 * step :], strict=False))
        barred = {"0000", *chosen, *(add(u, v) for u, v in combinations(chosen, 2))}
        assert {word for word, box in row.items() if box.fill} == barred
        chosen += [word for word, box in row.items() if box.x < dot.x < box.x + box.width]
        assert chosen[-1] == min(row.keys() - barred)
    assert len(chosen) == 5


def test_macwilliams_has_the_weights_of_the_hamming_code_and_its_dual():
    heights = [box.height for box in shapes("macwilliams", Rectangle)]
    assert [height / heights[0] for height in heights] == [1, 7, 7, 1, 1, 7]
    assert plain(FIGURES["macwilliams"].caption).endswith("= y^7 + 7 x^4 y^3.")


@pytest.mark.parametrize("name", ["hamming(3, 2)", "repetition(9, 2)", "golay(11)"])
def test_a_probability_axis_ends_at_one_and_gamma_is_defined(name):
    made = code(name)
    figure = error_figure(made, made.weights, "it")
    ticks = [each for each in figure.picture.shapes if isinstance(each, Label) and each.power]
    assert (ticks[-1].text, ticks[-1].power) == ("10", "0")
    assert r"\gamma = 2\sqrt" in repr(figure.caption).replace("\\\\", "\\")


def test_the_pictures_are_small_and_compile(program, tmp_path):
    program("pdflatex")
    assert all(each.picture.height < 130 for each in FIGURES.values())
    assert not any("$" in plain(each.caption) for each in FIGURES.values())
    assert Destination(tmp_path / "a.pdf").write(Document("", [*FIGURES.values()])) == ()
