import pytest

from codelemma._core.checkers.syntax.parser import parse_module
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_text
from codelemma._core.theorems.catalogue import Library, library


def test_the_index_agrees_with_the_parser():
    shelf = library()
    parsed = [
        block
        for path in shelf.root.rglob("*.thm")
        for block in parse_module(read_text(path)).blocks
    ]
    indexed = shelf.entries + shelf.definitions

    def facts(block):
        return block.name, block.place.line, block.title or "", [s.ref for s in block.sources]

    assert sorted(map(facts, indexed)) == sorted(map(facts, parsed))
    assert len(shelf.named) == len(shelf.entries)
    assert len(shelf.scope.definitions) == len(shelf.definitions)


def test_a_broken_block_spoils_only_itself(tmp_path):
    (tmp_path / "topic.thm").write_text(
        "theorem broken\n  claim (1 =\n\ntheorem whole\n  claim 1 = 1\n"
        "lemma twice\n  claim true\nlemma twice\n  claim true\n"
    )
    scope = Library(tmp_path).scope
    assert scope.statement("whole").place.line == 4
    with pytest.raises(InputError, match=r"topic\.thm, line 2"):
        scope.statement("broken")
    with pytest.raises(InputError, match="already used"):
        scope.statement("twice")
