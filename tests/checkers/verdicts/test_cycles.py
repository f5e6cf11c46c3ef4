from random import Random

from codelemma._core.checkers.verdicts.cycles import components


def reached(graph, start):
    found = [start]
    for vertex in found:
        found += [each for each in graph[vertex] if each not in found]
    return set(found)


def test_components_agree_with_reachability_and_come_from_the_leaves_up():
    random = Random(0)
    for _ in range(300):
        graph = {vertex: random.sample(range(9), random.randrange(3)) for vertex in range(9)}
        settled = set()
        for start in graph:
            for circle in components(start, graph.__getitem__, settled):
                below = reached(graph, circle[0])
                assert sorted(circle) == sorted(v for v in below if circle[0] in reached(graph, v))
                assert below - settled == set(circle)
                settled.update(circle)
        assert settled == graph.keys()


def test_a_long_chain_needs_no_recursion():
    assert len([*components(0, lambda n: [n + 1] * (n < 30_000), ())]) == 30_001
