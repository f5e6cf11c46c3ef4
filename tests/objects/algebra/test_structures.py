import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.structures import (
    Structure,
    integers_mod,
    isomorphisms,
    tables_of,
)
from codelemma._core.objects.base.errors import LimitExceeded, Undefined


@pytest.mark.parametrize(("q", "automorphisms"), [(2, 1), (9, 2), (16, 4), (27, 3)])
def test_a_field_has_as_many_automorphisms_as_its_degree(q, automorphisms):
    assert len([*isomorphisms(tables_of(field(q)), tables_of(field(q)))]) == automorphisms


def test_one_wrong_entry_breaks_the_laws():
    right = tables_of(field(4))
    assert right.is_field
    for which in (0, 1):
        for a in range(4):
            for b in range(4):
                tables = [[list(row) for row in table] for table in (right.sums, right.products)]
                tables[which][a][b] = tables[which][b][a] = tables[which][a][b] ^ 1
                assert not Structure.of(*tables).is_ring


@pytest.mark.parametrize(
    ("sums", "products", "cause"),
    [
        ([], [], "members 0 and 1"),
        ([[0, 1], [1]], [[0, 0], [0, 1]], "addition table needs 2 rows"),
        ([[0, 1], [1, 0]], [[0, 0], [0, 2]], "multiplication table holds 2"),
    ],
)
def test_bad_tables(sums, products, cause):
    with pytest.raises(Undefined, match=cause):
        Structure.of(sums, products)


def test_huge_tables_are_refused():
    with pytest.raises(LimitExceeded):
        integers_mod(10**9)
