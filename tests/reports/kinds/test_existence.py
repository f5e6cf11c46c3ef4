import codelemma
from codelemma._core.checkers.existence.certificate import Certificate
from codelemma._core.reports.backends.output import Destination
from codelemma._core.reports.backends.rendering import render
from codelemma._core.reports.kinds.existence import certificate_document, grid
from codelemma._core.reports.pictures.shapes import Label, Rectangle

QUESTIONS = [
    (2, 13, 6, 5),
    (2, 28, 10),
    (2, 32, 12),
    (3, 14, 7),
    (4, 20, 7),
    (8, 10, 7),
    (2, 128, 60),
    (2, 21, None, 6),
    (6, 12, None, 3),
]


def test_the_grid_shows_each_bound_and_colours_by_the_gap():
    table = codelemma.bounds_table(4, 12)
    shapes = grid(table).shapes
    boxes = [s for s in shapes if isinstance(s, Rectangle)][: len(table.cells)]
    fills = set()
    for cell, box in zip(table.cells, boxes, strict=True):
        inside = {
            int(s.text)
            for s in shapes
            if isinstance(s, Label) and 0 < s.x - box.x < box.width and 0 < s.y - box.y < box.height
        }
        assert inside == {cell.lower, cell.upper}
        fills.add((cell.upper - cell.lower, box.fill))
    assert len(fills) == len({fill for _, fill in fills}) == 2


def test_every_sentence_of_a_table_is_set_as_mathematics():
    cells = [cell for q in (2, 3, 4) for cell in codelemma.bounds_table(q, 16).cells[40:]]
    page = render(certificate_document(Certificate(tuple(cells))), "html")
    body = page[page.index("Claim.") : page.rindex("</math>")]
    assert "$" not in body
    assert body.count("Claim.") == len(cells)


def test_proofs_and_the_grid_compile_cleanly(program, tmp_path):
    program("pdflatex")
    proofs = Certificate(tuple(codelemma.bounds(*question) for question in QUESTIONS))
    for name, certificate in ("proofs", proofs), ("grid", codelemma.bounds_table(2, 32)):
        path = tmp_path / f"{name}.pdf"
        assert Destination(path).write(certificate_document(certificate)) == ()
        assert path.read_bytes().startswith(b"%PDF")


def test_a_notebook_shows_the_proof_and_the_grid():
    assert "Golay code" in codelemma.bounds(2, 24, 12)._repr_html_()
    assert "<svg" in codelemma.bounds_table(2, 5)._repr_html_()
