import random
from itertools import product

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.bursts import burst_length, corrects_bursts
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.families.polynomial.cyclic import cyclic_code

F2 = field(2)


def test_against_adding_every_burst():
    chance, outcomes = random.Random(1), set()
    for _ in range(60):
        n = chance.randint(3, 8)
        rows = tuple(tuple(chance.choices((0, 1), k=n)) for _ in range(chance.randint(1, 3)))
        words = [Word(F2, row) for row in product((0, 1), repeat=n)]
        for code in (Code.of_rows(F2, rows), LinearCode.generated_by(Matrix(F2, rows, n))):
            for length in range(4):
                bursts = [word for word in words if burst_length(word) <= length]
                sums = {c + e for c in code for e in bursts}
                expected = len(sums) == code.size * len(bursts)
                assert corrects_bursts(code, length) == expected
                outcomes.add((length, expected))
    assert {(2, True), (2, False)} <= outcomes


def test_the_15_9_cyclic_code_corrects_bursts_of_three():
    code = cyclic_code(15, Polynomial(F2, (1, 1, 1, 1, 0, 0, 1)))
    assert [corrects_bursts(code, length) for length in (3, 4)] == [True, False]
