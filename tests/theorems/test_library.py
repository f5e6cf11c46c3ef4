"""The whole library, block by block. This is the slow part of the tests.

A block's test takes what it cites as tested, so that no process examines a block that another has.
Every cited block has a test of its own and no citations form a cycle, so the whole library stands.
The same examination is held against the block's stored outcome.
"""

import zlib
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from codelemma._core.checkers.elaboration.traversal import unbounded_sorts
from codelemma._core.checkers.search import mutations
from codelemma._core.checkers.search.evidence import Evidence
from codelemma._core.checkers.search.stages import Finding, Profile, search
from codelemma._core.checkers.syntax.tree import Node, Reason
from codelemma._core.checkers.tactics import proof_checker
from codelemma._core.checkers.verdicts.examination import Examination
from codelemma._core.checkers.verdicts.standing import Judge
from codelemma._core.checkers.verdicts.summaries import summary_of
from codelemma._core.theorems.catalogue import SUPPORT, TEXTS, library
from codelemma._core.theorems.storage.library_store import LibraryStore
from codelemma._core.theorems.storage.stores import Stores
from codelemma.api.replays import replay_block

SHELF, STORE = library(), LibraryStore()
NUMBERED = [
    (key, kind, ref)
    for key, kind, *refs in map(
        str.split, Path(__file__).with_name("numbered_results.txt").read_text().splitlines()
    )
    for ref in refs
]


def as_tested(key):
    return Examination(SHELF.scope.statement(key[1]), Finding(Evidence(1, 1)))


def result_of(name, examined):
    judge, scope = Judge(), SHELF.scope
    judge.examinations[scope, name] = examined(name)
    judge.examine = as_tested
    return judge.result(name, scope)


def assert_is_as_stored(name, examination, result):
    key, advice = (SHELF.scope, name), f"Run `python -m tools.store --all {name}`."
    stored = STORE.recall(key)
    assert stored and stored.summary == summary_of(examination), advice
    judge = Judge(recall=lambda other: stored if other == key else None)
    judge.examine = as_tested
    assert judge.result(name, SHELF.scope).to_json() == result.to_json() | {"stored": True}, advice


def parts_of(node):
    if isinstance(node, Node):
        yield node
        node = tuple(vars(node).values())
    for part in node if isinstance(node, tuple) else ():
        yield from parts_of(part)


def named_in_proof(name):
    parts = list(parts_of(SHELF.scope.statements[name]))
    reasons = {part.name for part in parts if isinstance(part, Reason)}
    return (reasons - {getattr(part, "label", None) for part in parts}) & SHELF.named.keys()


@cache
def blocks_by_source():
    blocks = {}
    for entry in SHELF.entries + SHELF.definitions:
        for source in entry.sources:
            blocks.setdefault((source.key, source.kind, source.ref), []).append(entry)
    return blocks


# The base and routine/ have proofs from the definitions, so only some are searched again.
REPLAYED = [
    e.name
    for i, e in enumerate(SHELF.entries)
    if e.topic in SUPPORT and SHELF.has_proof(e.name) and i % 24
]


@pytest.mark.parametrize("name", REPLAYED)
def test_a_stored_proof_of_the_base_replays_and_uses_what_its_outcome_says(name):
    assert replay_block(Stores(STORE), (SHELF.scope, name)).status == "replayed"


@pytest.mark.parametrize("name", [name for name in SHELF.named if name not in REPLAYED])
def test_a_block_is_as_expected_and_each_part_of_it_can_fail(name, examined):
    result = result_of(name, examined)
    assert result.as_expected, result.to_json()
    assert_is_as_stored(name, examined(name), result)
    statement = result.statement
    if result.proof:
        assert {each.name for each in result.proof.citations} <= named_in_proof(name)
    if result.kind == "misprint":
        assert statement.corrected_by and SHELF.named[statement.corrected_by].kind != "misprint"
        return
    if result.verdict == "cited":
        return
    if SHELF.named[name].topic in SUPPORT and (result.proof or not result.instances):
        return  # It is as expected, so an axiom or has a proof. Many cannot be searched.
    if not result.instances and result.proof and unbounded_sorts(statement.terms):
        return  # No search can run through a whole sort.
    assert result.instances, "It passes on no instance."
    assert all(each.counterexample for each in result.tacit), "A `tacitly` is not needed."
    for _, _, negated in mutations.negations(statement):
        assert search(negated, shrink=False).counterexample
    for step in [each for each in result.proof.steps if each.sequent][::4] if result.proof else ():
        replayed = search(step.sequent, Profile.GLANCE, effort=0.05)
        assert not replayed.counterexample and not replayed.doubt, f"line {step.line}"


LONGEST_COMPUTATION = "alphabet_of_size_sixteen"  # of those that the kernel runs itself


def sample_of_proofs():
    """One in thirty. The choice depends on the tactics, so each change to them tries others."""
    tactics = sorted(Path(proof_checker.__file__).parent.rglob("*.py"))
    seed = zlib.crc32(b"".join(path.read_bytes() for path in tactics))
    proved = filter(SHELF.has_proof, SHELF.named)
    return [name for name in proved if zlib.crc32(name.encode(), seed) % 30 == 0]


@pytest.mark.parametrize("name", sorted({*sample_of_proofs(), LONGEST_COMPUTATION}))
def test_a_proof_is_found_with_nothing_stored(name):
    found = proof_checker.check_proof(SHELF.scope.statement(name), SHELF.scope)
    assert found.valid
    stored = STORE.outcome(name).summary.proof
    assert ("evaluator" in found.trusts) == ("evaluator" in stored.trusts)


def test_no_citations_form_a_cycle():
    def used(name):
        proof = STORE.outcome(name).summary.proof
        return proof.uses if proof else ()

    graph = {name: {*named_in_proof(name), *used(name)} for name in SHELF.named}
    assert {*TopologicalSorter(graph).static_order()} == SHELF.named.keys()


def test_every_numbered_result_is_present():
    assert len(NUMBERED) == 159
    assert [source for source in NUMBERED if source not in blocks_by_source()] == []
    assert {key for key, _, _ in blocks_by_source()} == TEXTS.keys()


def test_at_most_three_numbered_results_are_cited():
    def is_cited(entry):
        return entry.kind != "define" and SHELF.scope.statement(entry.name).cited

    cited = [each for each in NUMBERED if any(map(is_cited, blocks_by_source().get(each, ())))]
    assert len(cited) <= 3
