import pytest

import codelemma


@pytest.mark.parametrize(
    ("clauses", "verdict"),
    [
        ("claim is_ring(R)", "refuted"),
        ("assume is_ring(R); claim is_field(R)", "refuted"),
        ("assume is_field(R); claim is_prime(size(R))", "refuted"),
        ("assume is_field(R); claim size(R) < 11", "refuted"),
        ("claim size(R) >= 2", "tested"),
    ],
)
def test_conjectures_on_tables(clauses, verdict):
    assert codelemma.claim(f"for R: Structure; {clauses}").verdict == verdict


def test_a_polynomial_may_be_drawn_after_zero():
    assert codelemma.claim("for f, g: Polynomial(2); assume f = 0; claim f*g = 0").instances > 1


def test_the_exhausted_tables_are_described():
    result = codelemma.claim("for R: Structure; assume is_field(R); claim size(R) != 6")
    assert "every ring to order 10" in result.evidence.exhausted[0]
