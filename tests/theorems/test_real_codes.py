"""The codes that are used in practice. The values are those of the standard tables."""

import pytest

import codelemma
from codelemma._core.checkers.verdicts.independence import stated_shortcuts
from codelemma._core.objects.base.remarks import listening
from codelemma._core.objects.base.shortcuts import Shortcut
from codelemma._core.theorems.catalogue import library

REED_SOLOMON = "cyclic_grs(256, 255, 223, 0)"
GOPPA = "goppa(all_locators(256), variable(256)^7 + variable(256) + 1, 2)"


@pytest.mark.parametrize(
    ("text", "value", "argument"),
    [
        (f"min_distance({REED_SOLOMON})", 33, "Reed-Solomon"),
        (f"min_distance(dual({REED_SOLOMON}))", 224, "Reed-Solomon"),
        ("is_mds(puncture(cyclic_grs(256, 255, 239, 1), 1))", True, "Reed-Solomon"),
        ("min_distance(bch(255, 17, 2))", 17, "BCH bound"),
        ("min_distance(extend(bch(255, 17, 2)))", 18, "BCH bound"),
        ("corrects(bch(255, 17, 2), 8)", True, "BCH bound"),
        (f"min_distance({GOPPA})", 15, "alternant bound"),
        ("A(2, 15, 3)", 2048, "meets an upper bound"),
        ("A(3, 11, 5)", 729, "meets an upper bound"),
        ("size(cyclic_codes(23, 2))", 8, ""),
        ("hamming(5, 2) in {hamming(5, 2), simplex(5, 2)}", True, ""),
        ("size({bch(63, 5, 2), dual(dual(bch(63, 5, 2))), hamming(6, 2)})", 2, ""),
    ],
)
def test_a_value_comes_with_the_argument_for_it(text, value, argument):
    with listening() as heard:
        assert codelemma.evaluate(text) == value
    assert argument in " ".join(heard.values())


@pytest.mark.parametrize(
    ("code", "errors"),
    [("hamming(5, 2)", 1), ("reed_muller(2, 7)", 5), ("bch(255, 17, 2)", 8), (REED_SOLOMON, 16)],
)
def test_a_large_code_is_decoded(code, errors):
    received = f"word([(if i mod 7 = 0 and i <= 7*{errors} then 0 else 1) for i in 1..n], q)"
    text = f"for C in [{code}]; let n = length(C); let q = alphabet(C); claim "
    text += f"weight(decoded(decode_nearest(C, {received} - word([1 for i in 1..n], q)))) = 0"
    assert codelemma.claim(text).verdict == "proved"


@pytest.mark.parametrize(
    ("text", "known"),
    [
        ("min_distance(bch(255, 59, 2))", "from 59 to "),
        ("A(2, 16, 3)", "It is from "),
        ("A(10^500, 3, 3)", "past the limit"),
    ],
)
def test_what_is_out_of_reach_is_refused_with_what_is_known(text, known):
    low = codelemma.limited(enumeration=2**26, clique_search=2000)
    with low, pytest.raises(codelemma.LimitExceeded, match=known):
        codelemma.evaluate(text)


HEADLINES = (
    "singleton",
    "hamming_bound",
    "plotkin",
    "gilbert_varshamov",
    "macwilliams",
    "perfect_codes",
    "subfield_dimension",
)


def verdicts_on(code):
    return {result.name: result for result in codelemma.check(*HEADLINES, on=code)}


@pytest.mark.parametrize(
    ("code", "is_perfect"),
    [("golay(23)", True), ("golay(11)", True), ("hamming(6, 2)", True), ("bch(63, 5, 2)", False)],
)
def test_the_headline_theorems_run_on_a_named_code(code, is_perfect):
    verdicts = {name: result.verdict for name, result in verdicts_on(code).items()}
    assert {*verdicts.values()} <= {"holds", "inapplicable"}
    assert {verdicts[name] for name in ("singleton", "hamming_bound", "macwilliams")} == {"holds"}
    assert (verdicts["perfect_codes"] == "holds") == is_perfect


def test_a_theorem_that_is_too_large_does_not_stop_the_rest():
    results = verdicts_on(REED_SOLOMON)
    assert results["singleton"].verdict == results["hamming_bound"].verdict == "holds"
    assert results["macwilliams"].verdict == "undecided"
    assert "[255, 32] code, by its 256^32 words" in " ".join(results["macwilliams"].remarks)
    assert results["subfield_dimension"].verdict == "holds"


@pytest.mark.parametrize(
    ("name", "shortcut"),
    [
        ("bch_bound_holds", Shortcut.BCH),
        ("grs_is_mds", Shortcut.GRS),
        ("extended_grs_is_mds", Shortcut.GRS),
        ("alternant_bound", Shortcut.ALTERNANT),
        ("binary_goppa_distance", Shortcut.ALTERNANT),
    ],
)
def test_a_theorem_is_denied_the_argument_that_it_states(name, shortcut):
    assert shortcut in stated_shortcuts(library().scope.statement(name))


def test_the_bch_bound_does_not_hold_by_the_bch_bound():
    with codelemma.limited(enumeration=2**26):
        (result,) = codelemma.check("bch_bound_holds", on="bch(255, 17, 2)")
    assert result.verdict == "undecided"
