"""The library reads like a book: each file says what it needs, and nothing looks ahead."""

import shutil
from dataclasses import fields
from functools import cache

import pytest

from codelemma._core.checkers.syntax import tree
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.catalogue import BASE, Library, library, user_scope
from codelemma.api.selection import select

SHELF = library()
BLOCKS = SHELF.entries + SHELF.definitions
DEFINED = {entry.name: entry for entry in SHELF.definitions}
BINDING = tree.Binder | tree.Let | tree.Generator | tree.Fix | tree.Obtain | tree.Parameter


def nodes_of(part):
    if isinstance(part, tree.Node):
        yield part
        part = tuple(getattr(part, field.name) for field in fields(part))
    for each in part if type(part) is tuple else ():
        yield from nodes_of(each)


@cache
def used_by(entry):
    """The blocks that a block cites, calls or unfolds."""
    parsed = SHELF.scope.definitions if entry.kind == "define" else SHELF.scope.statements
    nodes = list(nodes_of(parsed[entry.name]))

    def names(kind):
        return {node.name for node in nodes if isinstance(node, kind)}

    cited = names(tree.Reason) - {node.label for node in nodes if isinstance(node, tree.Labelled)}
    called = names(tree.Apply) | (names(tree.Name) - names(BINDING))
    statements = {SHELF.named[name] for name in cited if name in SHELF.named}
    return statements | {DEFINED[name] for name in called if name in DEFINED}


def test_a_block_uses_only_what_it_sees():
    unseen = [
        f"{user.file}: {user.name} uses {used.name} of {used.file}"
        for user in BLOCKS
        for used in used_by(user)
        if not (SHELF.sees(user, used) or (used.topic in BASE and user.topic not in BASE))
    ]
    assert unseen == []
    assert SHELF.named["largest_code_attains"] in used_by(SHELF.named["puncturing_bound"])


def test_every_import_is_used_and_stands_once():
    needed = {(user.file, used.file) for user in BLOCKS for used in used_by(user)}
    written = [(file, each) for file, imports in SHELF.imports.items() for each in imports]
    # Within the base an import also brings what is used uncited, and passes on what it reaches.
    assert [p for p in written if p not in needed and not p[0].startswith("base/")] == []
    assert len(written) == len(set(written))


def test_each_file_is_read_after_what_it_imports():
    order = SHELF.reading_order
    assert sorted(SHELF.root / file for file in order) == sorted(SHELF.root.rglob("*.thm"))
    for position, file in enumerate(order):
        assert set(SHELF.imports[file]) <= set(order[:position])


def shelf_of(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(text)
    return Library(root)


def test_a_block_sees_what_is_above_it_and_what_its_imports_reach(tmp_path):
    shelf = shelf_of(
        tmp_path,
        {
            "a/last.thm": 'import "middle.thm"\nlemma d; claim true; lemma e; claim true',
            "a/middle.thm": '# A comment.\nimport "../z/first.thm"\nlemma c; claim true',
            "z/first.thm": "lemma a; claim true",
            "z/other.thm": "lemma b; claim true",
        },
    )
    assert shelf.reading_order == ("z/first.thm", "z/other.thm", "a/middle.thm", "a/last.thm")
    seen = {u.name + v.name for u in shelf.entries for v in shelf.entries if shelf.sees(u, v)}
    assert seen == {"ca", "da", "dc", "ea", "ec", "ed"}


def test_an_import_of_a_missing_file_is_pointed_at(tmp_path):
    shelf = shelf_of(tmp_path, {"a/one.thm": '\nimport "two.thm"'})
    with pytest.raises(InputError, match=r"a/one\.thm, line 2: The library has no file two\.thm"):
        _ = shelf.reading_order


def test_a_file_of_the_library_and_a_copy_of_it_are_still_read(tmp_path):
    original = SHELF.root / "hamming/parameters.thm"
    names = [entry.name for entry in SHELF.entries if entry.file == "hamming/parameters.thm"]
    assert original.read_text().count("\nimport ") > 1
    for path in (original, shutil.copy(original, tmp_path / "mine.thm")):
        assert [name for _, name in select([path])] == names


def test_a_text_that_is_no_file_cannot_import():
    with pytest.raises(InputError, match=r"a\.thm, line 1, column 1: .*Only a file .* can import"):
        user_scope('import "week1.thm"\ntheorem t; claim true', "a.thm")
