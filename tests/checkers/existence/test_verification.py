import copy
import json
import subprocess
import sys
from importlib.util import find_spec

import pytest

import codelemma
from codelemma._core.checkers.existence.lower.recipes import CONSTRUCTIONS
from codelemma._core.checkers.existence.upper.bounding_rules import RULES

QUESTIONS = [
    {"n": 13, "k": 6, "d": 5},
    {"n": 8, "k": 4, "d": 4},
    {"n": 18, "k": 10},
    {"q": 3, "n": 13, "k": 7},
    {"q": 4, "n": 9, "k": 5},
    {"n": 11, "d": 5, "size": 25},
    {"n": 9, "d": 5},
    {"q": 6, "n": 3, "d": 2},
    {"q": 256, "n": 30, "k": 15},
]


def saved(**question):
    return json.loads(codelemma.bounds(**question).to_json())


def places(value, path=()):
    yield path, value
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from places(inner, (*path, key))


def replacements(key, value):
    yield from (None, [], "x", 1.5)
    if isinstance(value, bool):
        yield not value
    elif isinstance(value, int):
        yield from (value + 1, value - 1, 0, -1, 10**30, True, str(value))
    elif isinstance(value, list):
        yield from (value[:-1], value[1:], value[::-1], value + value[-1:])
    elif value is None:
        yield from (0, 1, 3)
    elif isinstance(value, str):
        names = {"rule": RULES, "name": CONSTRUCTIONS, "answer": ["yes", "no", "open"]}
        yield from names.get(key, ["0", "-1", f"{value}1", f"-{value}", "1/0"])


def edited(certificate, path, value):
    result = inner = copy.deepcopy(certificate)
    for key in path[:-1]:
        inner = inner[key]
    inner[path[-1]] = value
    return result


@pytest.mark.parametrize("question", QUESTIONS, ids=str)
def test_no_single_edit_gives_a_false_claim_or_a_crash(question):
    original = saved(**question)
    (cell,) = original["cells"]
    assert codelemma.verify(original).valid
    rejected = 0
    for path, old in places(cell, ("cells", 0)):
        for new in replacements(path[-1], old):
            with codelemma.limited(bounds_words=10**5):
                outcome = codelemma.verify(edited(original, path, new))
            rejected += not outcome.valid
            if outcome.valid:
                # Some edits give another valid certificate, but never other bounds.
                (now,) = outcome.certificate.cells
                assert (now.q, now.n, now.k) == (cell["q"], cell["n"], cell["k"])
                assert (now.lower, now.upper) == (cell["lower"], cell["upper"])
                assert now.answer == codelemma.bounds(now.q, now.n, now.k, now.d, now.size).answer
                assert now.k or now.d == cell["d"]
    assert rejected > 200


def fault(certificate):
    outcome = codelemma.verify(certificate)
    assert not outcome
    assert outcome.certificate is None
    return str(outcome.faults[0])


def test_the_step_at_fault_is_named():
    certificate = saved(n=13, k=6)
    assert fault(edited(certificate, ("cells", 0, "argument", 0, "size"), 27)) == (
        "cell 1, argument step 1 (hamming): it gives the size 28, not 27"
    )
    assert "argument step 4 (parity)" in fault(edited(certificate, ("cells", 0, "upper"), 3))


def test_a_consistent_forgery_of_the_lower_bound_is_measured():
    certificate = saved(n=25, k=9)
    certificate["cells"][0] |= {"lower": 9, "distance": 9}
    assert "the distance of its code is 8, not 9" in fault(certificate)
    certificate["cells"][0]["distance_is_exact"] = False
    assert "the distance of its code is 8, not 9" in fault(certificate)
    for stage in certificate["cells"][0]["construction"]:
        stage["distance"] = 9
    assert "construction step 1" in fault(certificate)


def test_a_consistent_forgery_of_the_upper_bound_fails_at_its_root():
    certificate = saved(n=24, k=12)
    cell = certificate["cells"][0]
    cell["upper"] = 7
    for step in cell["argument"]:
        step["d"] = 8
    assert "argument step 1" in fault(certificate)


def test_evidence_for_another_cell_is_rejected():
    cell, other = saved(n=15, k=7)["cells"][0], saved(n=15, k=8)["cells"][0]
    for keys in ("argument", "upper"), ("construction", "lower", "distance"):
        forged = cell | {key: other[key] for key in keys}
        assert fault({"format": 1, "cells": [cell, forged]}).startswith("cell 2, ")


def test_a_nonlinear_code_is_no_linear_code():
    cell, nonlinear = saved(n=16, k=8)["cells"][0], saved(n=16, d=6)["cells"][0]
    forged = cell | {"construction": nonlinear["construction"], "lower": 6, "distance": 6}
    assert "another alphabet, length or dimension" in fault({"format": 1, "cells": [forged]})
    forged["construction"][-1]["k"] = 8
    assert "a nonlinear code" in fault({"format": 1, "cells": [forged]})


def test_a_step_cannot_rest_on_itself():
    path = "cells", 0, "argument", 1, "uses"
    assert "earlier steps only" in fault(edited(saved(n=13, k=6), path, [2]))


def test_a_key_that_is_not_checked_is_rejected():
    assert '"Lower"' in fault(edited(saved(n=7, k=4), ("cells", 0, "Lower"), 5))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is JSON"),
        ("[]", "not a certificate"),
        ('{"format": 1, "cells": []}', "not a certificate"),
        ('{"format": 2, "cells": [{}]}', '"format" is 1'),
        ('{"format": true, "cells": [{}]}', '"format" is 1'),
        ('{"format": 1, "cells": [{}], "settled": 9}', '"settled"'),
        ('{"format": 1, "cells": [{"lower": 9, "lower": 8}]}', "twice"),
        ("[" * 100_000, "nested"),
        ("9" * 100_000, "too long"),
    ],
    ids=range(9),
)
def test_what_is_no_certificate_is_bad_input(tmp_path, text, words):
    (tmp_path / "c.json").write_text(text)
    with pytest.raises(codelemma.InputError, match=words):
        codelemma.verify(tmp_path / "c.json")


def test_a_certificate_saved_by_powershell_is_read(tmp_path):
    text = codelemma.bounds(2, 7, 4).to_json().replace("\n", "\r\n")
    (tmp_path / "c.json").write_bytes(text.encode("utf-16"))
    assert codelemma.verify(tmp_path / "c.json").valid


def test_verify_loads_neither_the_search_nor_a_solver():
    script = "import sys, codelemma; assert codelemma.verify(sys.stdin.read()); print(*sys.modules)"
    text = codelemma.bounds(2, 13, d=6).to_json()
    run = subprocess.run(
        [sys.executable, "-c", script], input=text, capture_output=True, text=True, check=True
    )
    inner = ("upper.arguments", "lower.recipe_choice", "upper.programme")
    searches = {f"codelemma._core.checkers.existence.{name}" for name in inner}
    searches.add("codelemma._core.objects.codes.constructions.optimal")
    assert all(map(find_spec, searches))
    assert not set(run.stdout.split()) & {*searches, "z3", "sympy"}
