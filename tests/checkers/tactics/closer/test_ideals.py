import random

import pytest

from codelemma._core.checkers.kernel.normal_forms import constant, minus, plus, single, times
from codelemma._core.checkers.tactics.closer.ideals import Ideal


def drawn(draw):
    terms = (
        times(constant(draw.choice([-1, 1])), *map(single, draw.choices(range(3), k=k)))
        for k in range(3)
    )
    return plus(*terms)


@pytest.mark.parametrize("prime", [0, 2, 3])
@pytest.mark.parametrize("seed", range(10))
def test_cofactors_are_whole_and_multiply_out_to_the_polynomial(seed, prime):
    draw = random.Random(seed)
    generator = drawn(draw)
    member = plus(times(drawn(draw), generator), times(constant(prime), drawn(draw)))
    cofactors = Ideal([generator], prime).cofactors(member)
    generators = [generator, constant(prime)]
    assert plus(*(times(each, generators[i]) for i, each in cofactors.items())) == member
    assert all(c.denominator == 1 for each in cofactors.values() for _, c in each)


def test_two_equations_give_a_third_that_neither_divides():
    x, y, z = map(single, range(3))
    ideal = Ideal([minus(times(x, y), constant(1)), minus(times(x, z), constant(1))])
    assert ideal.remainder(minus(y, z)) == ()


def test_twice_a_term_being_zero_does_not_make_it_zero():
    assert Ideal([times(constant(2), single(0))]).cofactors(single(0)) is None
