import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.tanner import TannerGraph


def graph(*rows):
    return TannerGraph.of_matrix(Matrix.of(field(2), [map(int, row) for row in rows]))


def test_edges_are_the_non_zero_entries():
    path = graph("110", "011")
    assert path.variables_of(2) == {2, 3}
    assert path.checks_of(2) == {1, 2}
    assert str(path) == "Tanner graph on 3 variables (c1: x1 x2; c2: x2 x3)"
    with pytest.raises(Undefined, match="no cycle"):
        _ = path.girth
    for request in (path.variables_of, path.checks_of):
        with pytest.raises(Undefined, match="no node 0"):
            request(0)


def test_the_fano_plane_gives_the_heawood_graph():
    heawood = graph(*[("1101000" * 2)[shift : shift + 7] for shift in range(7)])
    assert (heawood.girth, heawood.has_four_cycle) == (6, False)


def test_two_checks_on_the_same_two_variables_make_a_four_cycle():
    square = graph("1110", "0111")
    assert (square.girth, square.has_four_cycle) == (4, True)
