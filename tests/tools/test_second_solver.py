from codelemma._core.theorems.storage import library_store
from codelemma._core.theorems.storage.stores import Stores
from tools import second_solver
from tools.second_solver import ACCEPTED, answer, main, recheck


def test_cvc5_contradicts_no_obligation_of_a_sample():
    found = recheck(Stores(), sample=12, seed=0)
    answers = [said for each in found.values() for said in each]
    assert len(found) == 12 and set(answers) <= set(ACCEPTED), found
    assert answers.count("unsat") > answers.count("unknown")


def test_a_false_or_ill_sorted_obligation_is_not_accepted():
    start = "(set-logic ALL)(declare-fun n () Int)"
    assert answer(f"{start}(assert (not (>= n 0)))(check-sat)") == "sat"
    assert answer(f"{start}(assert (not n))(check-sat)") not in ACCEPTED


def test_sat_fails_the_run(monkeypatch, capsys):
    monkeypatch.setattr(second_solver, "answer", lambda _: "sat")
    assert main(["--sample", "3", "--workers", "1"]) == 1
    assert ": sat" in capsys.readouterr().out


def test_a_missing_store_fails_the_run(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(library_store, "FOLDER", tmp_path)
    assert main(["--sample", "1"]) == 1
    assert "not replayed" in capsys.readouterr().out
