from random import Random

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.vocabulary import sorts


def random_sum(random, names, depth):
    """An expression, with a Python function for it. Inner loops often reuse an outer name."""
    if not depth or random.random() < 0.15:
        name = random.choice([*names, "2"])
        return name, lambda values: values.get(name, 2)
    left, first = random_sum(random, names, depth - 1)
    if random.random() < 0.45:
        right, second = random_sum(random, names, depth - 1)
        return f"({left} - 2*{right})", lambda values: first(values) - 2 * second(values)
    u, v = random.choice("ijn"), random.choice("ijk")
    body, term = random_sum(random, [*names, u, v], depth - 1)
    text = f"sum({body} for {u} in 0..{left} mod 3 for {v} in {u}..2 if {v} != n)"
    return text, lambda values: sum(
        term(inner)
        for x in range(first(values) % 3 + 1)
        for y in range(x, 3)
        if (inner := {**values, u: x, v: y})[v] != inner["n"]
    )


def test_sharing_values_between_turns_changes_no_result():
    random, bound, evaluator = Random(0), {"n": sorts.INT}, Evaluator()
    for _ in range(150):
        text, expected = random_sum(random, ["n"], 4)
        run = evaluator.compile(schema(text, bound))
        frame = {}
        for frame["n"] in (0, 1, 5):
            evaluator.meter.restart()
            assert run(frame) == expected({"n": frame["n"]}), text


def test_a_part_that_does_not_vary_is_computed_once():
    text = "sum(i*sum(j*n for j in 1..100) for n in 1..2 for i in 1..100)"
    evaluator = Evaluator()
    assert evaluator.evaluate(schema(text)) == 3 * 5050**2
    assert evaluator.meter.used == 2 + 2 * 100 + 2 * 100
