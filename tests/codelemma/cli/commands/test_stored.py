"""The commands that read the library's own store, which must be up to date."""

import subprocess
import sys
from pathlib import Path

import codelemma
from codelemma._core.checkers.kernel import rules
from codelemma._core.theorems.catalogue import library

WHOLE = """
import sys
from codelemma.cli import run
from codelemma._core.theorems.catalogue import library
assert run(["check"]) == 0 == run(["check", "--json"])
assert not {"z3", "sympy", "numba", "hypothesis"} & sys.modules.keys()
assert not library().scope.statements._parsed
"""


def test_a_check_of_the_library_parses_no_statement_and_loads_no_solver():
    ran = subprocess.run(
        [sys.executable, "-c", WHOLE], cwd=library().root.parent, capture_output=True, text=True
    )
    assert ran.returncode == 0, ran.stderr
    count = len(library().entries)
    assert f"From the library's store, not run now: {count:,} of {count:,} results." in ran.stdout
    assert ran.stdout.count('"stored": true') == count


def test_a_named_theorem_is_run_and_says_what_it_trusts(command):
    result = command("check", "singleton", "--json").result
    assert not result["stored"] and "solver" in result["trusts"]
    said = command("check", "singleton").out
    assert "  The verdict trusts the solver" in said and "store" not in said


def test_a_result_on_given_values_trusts_the_evaluator():
    assert codelemma.check("singleton", on="hexacode()")[0].trusts == ("evaluator",)


def test_show_says_that_the_lemmas_come_from_the_store(command):
    assert "come from its store" in command("show", "singleton").out


def test_a_report_is_the_same_from_stored_results_as_from_fresh_ones(tmp_path):
    stored = codelemma.check("paired_powers")
    fresh = codelemma.check("paired_powers", fresh=True)
    assert stored.supporting and all(each.stored for each in stored.supporting)
    pages = [
        codelemma.report(each, output=tmp_path / f"{index}.md").path.read_text()
        for index, each in enumerate((stored, fresh, "paired_powers"))
    ]
    said = "The library’s lemmas were not run again, but taken from an earlier run. "
    assert pages[0] == pages[2] != pages[1] == pages[0].replace(said, "")


def test_replay_writes_the_obligations(command):
    ran = command("replay", "singleton", "--smtlib", "out", "--json")
    assert (ran.status, ran.json["valid"], ran.result["status"]) == (0, True, "replayed")
    assert "(check-sat)" in Path("out/singleton-1.smt2").read_text()


def test_replay_of_a_new_file_fails_until_it_is_checked(command):
    Path("mine.thm").write_text("lemma mine; for n in 1..9; claim n + 1 > n; proof; qed")
    ran = command("replay", "mine.thm")
    assert ran.status == 1 and "mine (mine.thm): missing." in ran.out
    command("check", "mine.thm")
    assert command("replay", "mine.thm")[:2] == (0, "1 proof replayed. None failed.\n")
    assert command("replay", "absent.thm").status == 2


def test_axioms_lists_every_axiom_and_every_built_in_rule(command):
    printed = command("axioms", "--json").json
    stated = [(e.name, e.text, "axiom") for e in library().entries if e.kind == "axiom"]
    built_in = [(name, statement, "rule") for name, statement in rules.BUILT_IN.items()]
    listed = [(each["name"], each["statement"], each["kind"]) for each in printed["axioms"]]
    assert printed["format"] == 1 and built_in and listed == stated + built_in
    said = command("axioms").out
    assert all(statement in said for _, statement, _ in listed)
