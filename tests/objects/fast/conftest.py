import random

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.fast import dispatch


@pytest.fixture(params=["numpy", "numba"])
def backend(request, monkeypatch):
    """Run a test once with each kind of inner loop, whatever the size of its jobs."""
    loops = None
    if request.param == "numba":
        from codelemma._core.objects.fast import compiled as loops
    monkeypatch.setattr(dispatch, "compiled_for", lambda work: loops)


@pytest.fixture
def random_code(request):
    """A maker of codes with at most k dimensions, seeded by the name of the test."""
    generator = random.Random(request.node.name)

    def make(q, n, k, density=1.0):
        rows = [
            [generator.randrange(q) * (generator.random() < density) for _ in range(n)]
            for _ in range(k)
        ]
        rows[0][generator.randrange(n)] = 1
        return LinearCode.generated_by(Matrix.of(field(q), rows))

    return make
