"""A second solver checks the obligations that `--smtlib` writes."""

from collections import Counter
from pathlib import Path

import cvc5
import pytest

from codelemma._core.checkers.verdicts.examination import Settings, checked_proof
from codelemma._core.theorems.catalogue import user_scope

SCOPE = user_scope(Path(__file__).with_name("valid.thm").read_text())
HEADLINES = [
    "singleton",
    "hamming_bound",
    "plotkin",
    "size_from_two_counts",
    "gilbert_varshamov",
    "macwilliams",
    "subfield_dimension",
    "hamming_is_perfect",
]


def answer(script):
    """Unlike z3, cvc5 also refuses a script in which a sort is wrong."""
    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("rlimit-per", "20000")
    solver.setOption("tlimit-per", "1000")
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    said = ""
    while not (command := parser.nextCommand()).isNull():
        said += command.invoke(solver, symbols)
    return said.split()[0]


def test_cvc5_notices_an_obligation_that_does_not_hold():
    script = "(set-logic ALL)(declare-fun n () Int)(assert (not (>= n 0)))(check-sat)"
    assert answer(script) == "sat"


@pytest.mark.parametrize("names", [list(SCOPE.statements), HEADLINES], ids=["rules", "headlines"])
def test_cvc5_contradicts_no_obligation(names, tmp_path, capfd):
    for name in names:
        checked_proof(SCOPE.statement(name), SCOPE.owner(name), Settings(smtlib=tmp_path))
    scripts = {path.read_text(): path.name for path in sorted(tmp_path.iterdir())}
    answers = {name: answer(script) for script, name in scripts.items()}
    assert [name for name, said in answers.items() if said not in ("unsat", "unknown")] == []
    assert capfd.readouterr().err == ""  # cvc5 warns of any attribute that it does not know
    counts = Counter(answers.values())
    assert counts["unsat"] > 4 * counts["unknown"]
