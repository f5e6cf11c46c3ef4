"""A `tested` that rests on a handful of instances reads differently, wherever it is shown."""

import json
from dataclasses import replace

import pytest

import codelemma
from codelemma.cli.result_text import print_results

TEXT = """
lemma few
  for n: Nat
  assume n^2 = 4*n
  claim min_distance(repetition(n + 1, 2)) > n
lemma many
  for w: Word(n, 2)
  claim weight(w) <= n
lemma whole
  claim all(min_distance(repetition(n + 1, 2)) > n for n in 0..0)
"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    path = tmp_path_factory.mktemp("thin") / "both.thm"
    path.write_text(TEXT)
    return codelemma.check(path, effort=0.1)


def terminal(results, _, capsys):
    print_results(results)
    return capsys.readouterr().out


def terminal_table(results, folder, capsys):
    return terminal(replace(results, results=results.results * 4), folder, capsys)


def notebook(results, *_):
    return results[0]._repr_html_()


def notebook_table(results, *_):
    return replace(results, results=results.results * 4)._repr_html_()


def report(suffix):
    def text(results, folder, _):
        return codelemma.report(results, output=folder / f"a.{suffix}").path.read_text("utf-8")

    return text


@pytest.mark.parametrize(
    "shown",
    [terminal, terminal_table, notebook, notebook_table, *map(report, ("md", "html", "tex"))],
)
def test_only_thin_evidence_is_called_thin(results, shown, tmp_path, capsys):
    few, many = (
        shown(replace(results, results=(results[name],)), tmp_path, capsys)
        for name in ("few", "many")
    )
    assert "on thin evidence" in few and "only 2 instances met the assumptions" in few
    assert "tested" in many and "thin evidence" not in many


def test_json_keeps_the_verdict_and_adds_the_reasons(results):
    few, many, _ = json.loads(json.dumps(results.to_json()))["results"]
    assert (few["verdict"], few["thin"]) == ("tested", ["only 2 instances met the assumptions"])
    assert (many["verdict"], many["thin"]) == ("tested", [])
    assert results.as_expected


def test_a_computation_in_full_is_not_thin(results):
    assert (results["whole"].verdict, results["whole"].thin) == ("proved", ())


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("for C: [n,1,d]_q code; claim d <= n", "every code was trivial"),
        (
            "for C: [6,3]_7 code; assume is_mds(C); claim is_mds(dual(C))",
            "only 1 weight distribution",
        ),
        (
            "for w: Word(n, 2); claim 2^n = n + 2 implies weight(w) <= 2",
            "only 4 of the instances met the premise",
        ),
    ],
)
def test_many_instances_may_still_show_little(text, reason):
    result = codelemma.claim(text, effort=0.3)
    assert result.instances >= 30 and reason in "; ".join(result.evidence.thin)
