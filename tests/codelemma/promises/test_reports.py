"""What programs written against release 1.0.0 ask of a report."""

import codelemma


def test_the_results_of_a_dossier_answer_for_any_theorem_of_the_library(tmp_path):
    results = codelemma.report(on="hamming(3, 2)", output=tmp_path / "a.md").results
    assert results["singleton"].verdict == results["singleton_linear"].verdict == "holds"
