from codelemma._core.checkers.kernel.smt import both, conjuncts, form


def test_a_conjunction_is_flattened_whatever_was_joined_before():
    assert str(both(form("and", "p", "q"), "r")) == "(and (and p q) r)"
    assert conjuncts(both(both("p", "q"), "r")) == ("p", "q", "r")
