"""Feedback is for a student: it has no code from `accept`, and does not tell the answer."""

import re

import pytest

GF16 = 'GF(16, "x^4+x+1")'
GIVEN = 'let C = hamming(3, 2); let secret = word("1011010", 2); let hidden = 83'


@pytest.mark.parametrize(
    ("declared", "accept", "answer", "said"),
    [
        ("x: Int", "2*x = 166", "5", "does not meet"),
        ("x: Int", "abs(x - hidden) < 1", "5", "does not meet"),
        ("x: Int", "x = 83 or x = -83", "5", "does not meet"),
        ("x: Int", "x in {83}", "5", "5 is not one of"),
        ("x: Int", "is_prime(x) and x > 82", "6", "Your answer is not prime."),
        ("x: Int", "divides(83, x) and x > 0", "6", "does not meet"),
        ("x: Int", "ball(2, x, 1) = 84", "6", "does not meet"),
        ("w: Word", "weight(w - secret) = 0", "1111111", "does not meet"),
        ("w: Word", 'w + word("1011010", 2) = zero_word(7, 2)', "1111111", "does not meet"),
        ("w: Word", "all(w[i] = secret[i] for i in 1..7)", "1111111", "does not meet"),
        ("w: Word", "not w in C", "1111111", "Your answer is a codeword, and must not be."),
        ("w: Word", "weight(w) = 83", "111", "The weight of your answer is 3, which is not"),
        ("w: Word", "weight(w) = 4", "111", "is 3, and must be 4."),
        ("w: Word", "distance(w, secret) = 0", "111", "length"),
        ("D: Code", "is_self_dual(D)", "{000, 111}", "Your answer is not self-dual."),
        ("D: Code", "secret in D", "{0000000}", "missing"),
        ("D: Code", "has_parameters(D, 3, 2, 2, 2)", "{000, 111}", "The dimension of your"),
        ("D: Code", "equivalent(D, C)", "{0000000}", "not equivalent"),
        ("G: Matrix", "is_standard_form(G)", "01 10", "not in standard form"),
        ("G: Matrix", "is_mds(span(G))", "1100 0011", "The code that your answer gives is not MDS"),
        ("S: Set(Int)", "all(i in S for i in {83, 4})", "{4}", "missing"),
        ("S: Set(Int)", "is_subset({83, 4}, S)", "{4}", "missing"),
        ("S: Set(Int)", "is_subset(S, {83, 4}) and size(S) = 2", "{4, 9}", "9 does not belong"),
        ("S: Set(Int)", "all(divides(i, 83) for i in S) and size(S) = 2", "{1, 9}", "fails at 9"),
        ("x, y: Int", "x + y = 83 and x = 2*y - 1", "x = 1, y = 2", "does not meet"),
    ],
)
def test_a_condition_is_put_in_words(declared, accept, answer, said, marker):
    question = {"ask": "Give one, of size 4.", "given": GIVEN, "answer": declared, "accept": accept}
    mark = marker(question)(f"1: {answer}")["1"]
    assert mark.status == "wrong" and said in mark.feedback
    assert not re.search(r'[`"_]|83|84|166|1011010|secret|hidden', mark.feedback + mark.mistake)


def test_mathematics_from_the_question_is_printed_as_mathematics(marker):
    question = {
        **{"field": 16, "modulus": "x^4+x+1", "ask": "Invert $a^3 + a$.", "answer": "y: Element"},
        "accept": f'y * element("a^3+a", {GF16}) = element("1", {GF16})',
    }
    feedback = marker(question)("1: a^5")["1"].feedback
    # a^3 + a is a^9, so the product is a^14.
    assert "y ⋅ (a^3 + a) is a^14" in feedback and not re.search(
        r'[`"]|element|GF|F_|a\^6', feedback
    )


def test_a_rubric_is_named_in_words(marker):
    rubric = [
        {"accept": "n = 83"},
        {"accept": "weight(w) = 3 and w in C"},
        {"accept": "n*weight(w) = 249"},
        {"accept": "length(w) = 7", "name": r"the **right** \emph{length} $2^3 - 1$"},
    ]
    question = {"given": GIVEN, "answer": "n: Int, w: Word", "rubric": rubric}
    assert marker(question)("1: n = 2, w = 1000000")["1"].feedback.splitlines()[1:] == [
        "Not met: the value of n.",
        "Not met: the weight of w, and w is a codeword.",
        "Not met: condition 3.",
        "Met: the right length 2^3 − 1.",
    ]
