import pytest

from codelemma._core.checkers.elaboration.clauses import elaborate_statement
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.syntax.parser import parse_statement


def status(text):
    return Runnable(elaborate_statement(parse_statement(text), Scope())).judge({}).status


@pytest.mark.parametrize(
    "text",
    [
        "let P = word_error_polynomial(repetition(3, 2)); claim P(1/10) = 0.028",
        'let f = nearest_process(repetition(3, 2)); claim f(word("101", 2)) = word("111", 2)',
    ],
)
def test_error_polynomials_and_processes_are_applied_like_functions(text):
    assert status(text) == "holds"
