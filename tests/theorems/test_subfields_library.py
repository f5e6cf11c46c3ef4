"""The statements on subfield subcodes and perfect codes, and wrong versions of them."""

import pytest

import codelemma
from codelemma._core.theorems.catalogue import library
from codelemma.cli import run


def altered(tmp_path, name, old, new):
    """The verdict on a library statement with one change, and without its proof."""
    text = library().named[name].text.partition("\n  proof")[0]
    assert old in text
    file = tmp_path / "altered.thm"
    file.write_text(text.replace(old, new).replace(name, "altered", 1), encoding="utf-8")
    (result,) = codelemma.check(str(file), effort=0.1, workers=1)
    return result.verdict


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("subfield_dimension", "dim(S) >=", "dim(S) >"),
        ("subfield_dimension", "dim(S) >= n - m*", "dim(S) >= n - (m - 1)*"),
        ("subfield_dimension", "dim(S) >= n - m*(n - k)", "dim(S) = max(0, n - m*(n - k))"),
        ("subfield_dimension", "min_distance(S) >=", "min_distance(S) >"),
        ("subfield_dimension", "min_distance(S) >=", "min_distance(S) ="),
        ("perfect_codes", "!= []", "!= [] and not (e = 2 and q = 3 and M > 1)"),
        ("perfect_codes", "!= []", "!= [] and (M <= 2 or e <= 2)"),
        ("perfect_codes", "(q, n, M, e) != []", "(q, n, M, e + 1) != []"),
        ("perfect_codes", "ball(q, n, e)", "ball(2, n, e)"),
        ("perfect_codes", "  assume is_perfect(C)\n", ""),
        ("perfect_weight_four", "(n - 3)", "(n - 2)"),
    ],
)
def test_a_slightly_wrong_version_is_refuted(tmp_path, name, old, new):
    assert altered(tmp_path, name, old, new) == "refuted"


@pytest.mark.parametrize(
    ("code", "case"),
    [
        ("zero_code(4, 3)", "(1) a single word"),
        ("whole_space(3, 4)", "(2) the whole space"),
        ("repetition(7, 2)", "(3) binary repetition"),
        ("golay(11)", "(4) ternary Golay"),
        ("golay(23)", "(5) binary Golay"),
        ("hamming(2, 4)", "(6) Hamming"),
        ("vasilev(3)", "(6) Hamming"),
    ],
)
def test_a_perfect_code_is_told_its_parameter_set(code, case, capsys):
    assert run(["check", "perfect_codes", "--on", code]) == 0
    assert f'["{case}"]' in capsys.readouterr().out


@pytest.mark.parametrize("code", ["golay(24)", "repetition(4, 2)", "repetition(3, 3)"])
def test_the_classification_does_not_apply_to_other_codes(code):
    (result,) = codelemma.check("perfect_codes", on=code)
    assert result.verdict == "inapplicable"


def test_the_verdict_says_that_the_classification_is_not_proved(capsys):
    assert run(["check", "perfect_codes", "--workers", "1"]) == 0
    heading, _, rest = capsys.readouterr().out.partition("\n")
    assert "the classification is not proved): tested" in heading
    assert "beyond this program" in rest


def test_a_counterexample_that_needs_the_locators_is_confirmed():
    result = codelemma.claim(
        "for a in locator_words(2, 3); assume design_distance(grs(a, word([1, 1], 3), 1), 3) = 2;"
        "claim weight(a) = 2"
    )
    assert result.verdict == "refuted"
