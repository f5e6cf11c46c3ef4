"""A slightly wrong version of a headline theorem is refuted, and its proof no longer passes.

`perfect_codes` has no proof, so its wrong versions are in `test_subfields_library.py`.
"""

from dataclasses import replace

import pytest

import codelemma
from codelemma._core.checkers.syntax.printer import block_text
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.theorems.catalogue import library, user_scope

SLIPS = [
    ("singleton", "claim M <= q^(n - d + 1)", "claim M <= q^(n - d)"),
    ("singleton_linear", "claim d <= n - k + 1", "claim d <= n - k"),
    ("hamming_bound", "floor((d - 1) / 2)", "floor(d / 2)"),
    ("hamming_bound", "claim M <= q^n", "claim M < q^n"),
    ("plotkin", "implies M <= 2*floor(d /", "implies M <= floor(d /"),
    ("plotkin", "implies M <= 2*floor((d + 1) /", "implies M <= 2*floor(d /"),
    ("gilbert_varshamov", "d - 2) < q^r", "d - 2) <= q^r"),
    ("macwilliams", "y + (q - 1)*x) / q^k", "y + x) / q^k"),
    ("macwilliams_krawtchouk", "in 0..n) / q^k", "in 0..n) / q^(n - k)"),
    ("subfield_dimension", "claim dim(S) >= n - m*", "claim dim(S) >= n - (m - 1)*"),
    ("perfect_single_error", "M = q^(n - r) for r in 1..n", "M = q^(n - r) for r in 2..n"),
]


@pytest.mark.parametrize(("name", "right", "wrong"), SLIPS)
def test_a_slip_is_refuted_and_its_proof_rejected(name, right, wrong):
    original = replace(library().scope.statement(name), name="slip", sources=(), trials=())
    text = block_text(original.written())
    assert right in text
    text = text.replace(right, wrong, 1)
    assert codelemma.claim(text[text.index("  for ") : text.index("  proof")]).verdict == "refuted"
    scope = user_scope(text, "slip.thm")
    assert not check_proof(scope.statement("slip"), scope).valid
