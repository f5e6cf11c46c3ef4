from itertools import product

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.subfields import (
    coordinates,
    embed,
    restrict,
    subfield_orders,
    trace,
)
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.spaces import matrices
from codelemma._core.objects.codes.subfield_spaces import conjugate_matrix, unitary_matrices

ODD_9, ODD_16 = field(9, (1, 0, 1)), field(16, (1, 1, 1, 1, 1))


@pytest.mark.parametrize(
    ("small", "large"),
    [(field(a), field(b)) for a, b in [(2, 2), (5, 25), (4, 16), (8, 64), (9, 81), (16, 2**16)]]
    + [(ODD_9, field(9)), (ODD_9, field(81)), (field(4), ODD_16), (ODD_16, ODD_16)],
    ids=str,
)
def test_an_embedding_keeps_sums_and_products(small, large):
    for a, b in product(small, repeat=2):
        assert embed(a + b, large) == embed(a, large) + embed(b, large)
        assert embed(a * b, large) == embed(a, large) * embed(b, large)
        assert restrict(embed(a, large), small) == a


@pytest.mark.parametrize("middle", [field(16), ODD_16], ids=str)
def test_embeddings_compose(middle):
    for a in field(4):
        assert embed(embed(a, middle), field(256)) == embed(a, field(256))


@pytest.mark.parametrize("large", [field(7), field(64), field(81), ODD_16], ids=str)
def test_coordinates_and_trace_over_every_subfield(large):
    for q0 in subfield_orders(large):
        for element in large:
            terms = (
                embed(c, large) * large.root**i for i, c in enumerate(coordinates(element, q0))
            )
            assert sum(terms) == element
            assert trace(trace(element, q0)) == trace(element)
        assert sum(not trace(element, q0) for element in large) == large.order // q0


def test_what_is_no_subfield_or_no_basis_is_refused():
    a = field(16).root
    for request, cause in [
        (lambda: embed(field(8).one, field(16)), "no subfield of order 8"),
        (lambda: trace(a, 1), "no subfield of order 1"),
        (lambda: restrict(a, field(4)), "does not lie"),
        (lambda: coordinates(a, 4, [a, a**6]), "dependent"),
        (lambda: coordinates(a, 4, [a]), "has 2 elements"),
    ]:
        with pytest.raises(Undefined, match=cause):
            request()


@pytest.mark.parametrize(("n", "q"), [(0, 4), (1, 9), (2, 4), (2, 9)])
def test_unitary_matrices_agree_with_brute_force(n, q):
    found = unitary_matrices(n, field(q))
    identity = Matrix.identity(field(q), n)
    every = [a for a in matrices(n, n, field(q)) if a * conjugate_matrix(a).transpose == identity]
    assert (found.size, set(found)) == (len(every), set(every))
