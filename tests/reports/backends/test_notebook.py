from pathlib import Path

import nbformat
from nbclient import NotebookClient

import codelemma


def test_the_example_notebook_runs_and_shows_mathematics(tmp_path, monkeypatch):
    root = Path(__file__).parents[3]
    monkeypatch.setenv("PYTHONPATH", str(root))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    notebook = nbformat.read(root / "examples" / "tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    *outputs, _ = (cell.outputs for cell in notebook.cells if cell.cell_type == "code")
    for (output,) in outputs:
        assert "text/latex" in output.data or "<math" in output.data["text/html"]
    assert "refuted" in (tmp_path / "tour.html").read_text(encoding="utf-8")


def test_values_show_as_latex():
    matrix = codelemma.evaluate("matrix([[1, 2], [0, 3]], 4)")._repr_latex_()
    assert r"1 & \mathrm{a} \\ 0 & \mathrm{a}^{2}\end{pmatrix}_{\mathbb{F}_{4}}" in matrix
    assert "[1023,1013]_{2}" in codelemma.code("hamming(10, 2)")._repr_latex_()
