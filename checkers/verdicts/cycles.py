"""Which statements lean on each other in a circle."""

from __future__ import annotations

from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from typing import TypeVar

Vertex = TypeVar("Vertex", bound=Hashable)


def components(
    start: Vertex, edges: Callable[[Vertex], Iterable[Vertex]], settled: Container[Vertex]
) -> Iterator[list[Vertex]]:
    """The strongly connected components that `start` reaches, each after all that it reaches.

    The walk does not enter what is `settled`. It is Gabow's, with no recursion, since a chain of
    lemmas may be long.

    >>> list(components(1, {1: [2], 2: [3, 4], 3: [2], 4: []}.__getitem__, ()))
    [[4], [2, 3], [1]]
    """
    if start in settled:
        return
    unplaced, positions, boundaries = [start], {start: 0}, [0]
    placed: set[Vertex] = set()
    path = [(start, iter(edges(start)))]
    while path:
        vertex, remaining = path[-1]
        for target in remaining:
            if target in settled or target in placed:
                continue
            if target not in positions:
                positions[target] = len(unplaced)
                boundaries.append(len(unplaced))
                unplaced.append(target)
                path.append((target, iter(edges(target))))
                break
            while boundaries[-1] > positions[target]:
                boundaries.pop()
        else:
            path.pop()
            if boundaries[-1] == positions[vertex]:
                first = boundaries.pop()
                unplaced, component = unplaced[:first], unplaced[first:]
                placed.update(component)
                yield component
