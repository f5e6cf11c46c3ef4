"""The Tanner graph of a check matrix."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import Undefined


@dataclass(frozen=True, slots=True)
class TannerGraph:
    """A variable node for each column, a check node for each row, an edge for each non-zero entry.

    Nodes of each kind are numbered from 1.
    """

    variables: int
    checks: tuple[frozenset[int], ...]  # the variable nodes next to each check node

    @classmethod
    def of_matrix(cls, matrix: Matrix) -> TannerGraph:
        supports = (frozenset(j for j, entry in enumerate(row, 1) if entry) for row in matrix.rows)
        return cls(matrix.width, tuple(supports))

    def variables_of(self, check: int) -> frozenset[int]:
        if not 1 <= check <= len(self.checks):
            raise Undefined(f"The check nodes are 1..{len(self.checks)}; there is no node {check}.")
        return self.checks[check - 1]

    def checks_of(self, variable: int) -> frozenset[int]:
        if not 1 <= variable <= self.variables:
            raise Undefined(
                f"The variable nodes are 1..{self.variables}; there is no node {variable}."
            )
        return frozenset(i for i, check in enumerate(self.checks, 1) if variable in check)

    @property
    def has_four_cycle(self) -> bool:
        return any(len(first & second) > 1 for first, second in combinations(self.checks, 2))

    @property
    def girth(self) -> int:
        """The length of a shortest cycle."""
        import igraph

        edges = [(self.variables + i, j - 1) for i, check in enumerate(self.checks) for j in check]
        graph = igraph.Graph(self.variables + len(self.checks), edges)
        if graph.is_acyclic():
            raise Undefined("This graph has no cycle, so it has no girth.")
        return int(graph.girth())

    def __str__(self) -> str:
        lines = [
            f"c{i}: {' '.join(f'x{j}' for j in sorted(check))}".rstrip()
            for i, check in enumerate(self.checks, 1)
        ]
        return f"Tanner graph on {self.variables} variables ({'; '.join(lines)})"
