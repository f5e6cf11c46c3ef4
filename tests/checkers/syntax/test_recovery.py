"""One run reports every syntax error of a file, and none that another caused."""

import pickle
import subprocess
import sys

import pytest

from codelemma._core.checkers.syntax.diagnostics import InvalidSyntax
from codelemma._core.checkers.syntax.parser import parse_module, read_module
from codelemma._core.objects.base.errors import InputError

SOUND = """\
define double(n: Int) "Twice" = 2*n
  note "A remark."
theorem t "A title"
  source fayers theorem 2.8
  for n: Nat
  let m = sum(i
    for i in 1..n)
  claim m >= 0
  proof
    have h: m = m by arithmetic
      <= m + 1 by arithmetic
    have m > 0 or m = 0
    proof
      case m > 0
      qed by h
      suppose m < 0
        obtain k in 1..n such that k < 0 by h
      contradiction by h
    qed
  qed by h
lemma last
  claim true
""".splitlines()


def errors(text):
    return [(each.place.line, each.place.column) for each in read_module(text)[1]]


def spoilt(slips):
    return "\n".join(line + slips.get(number, "") for number, line in enumerate(SOUND, 1))


@pytest.mark.parametrize("slip", [" (", " ]", ' "open', " @", " 2 2"])
def test_a_slip_on_any_line_is_one_error(slip):
    assert errors(spoilt({})) == []
    for number in range(1, len(SOUND) + 1):
        if (number, slip) != (6, " ("):  # the bracket of the next line closes that one
            assert [line for line, _ in errors(spoilt({number: slip}))] == [number]


@pytest.mark.parametrize("slip", [" (", " ]", ' "open', " @", " 2 2"])
def test_a_slip_in_every_clause_is_found_in_one_run(slip):
    lines = [number for number in range(1, len(SOUND) + 1) if number not in (6, 10)]
    assert [line for line, _ in errors(spoilt(dict.fromkeys(lines, slip)))] == lines


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("theorem t", "theorm t", 3),
        ("lemma last", "Lemma last", 21),
        ("\n  proof", "\n  prof", 9),
        ("\n  proof", "\n", 10),
        ("\n    proof", "\n    prove", 13),
        ("\n    qed\n", "\n    qde\n", 19),
        ("\n    qed\n", "\n\n", 20),
        ("case m", "cse m", 14),
        ("contradiction by", "qed by", 18),
    ],
)
def test_a_broken_outline_is_one_error(old, new, line):
    assert [line for line, _ in errors(spoilt({}).replace(old, new))] == [line]


def test_a_missing_qed_is_found_after_another_error():
    text = "lemma a\n claim 1 +* 2\n proof\n  have x\n  have y\n  have z by h\nlemma b; claim )"
    assert errors(text) == [(2, 11), (6, 14), (7, 16)]


def test_a_missing_qed_is_pointed_at_where_the_block_ends():
    text = "lemma a\n proof\n  have x by y,\n  z z\n  \n# Next.\n lemma b"
    assert errors(text) == [(4, 5), (4, 6)]


def test_the_blocks_that_parse_are_kept():
    text = '  lemma a; claim (1; lemma b; note "; lemma c" # ; lemma d\n\tdefine e() = [\n  lemma f'
    module, _ = read_module(text)
    assert [block.name for block in module.blocks] == ["b", "f"]
    assert errors(text) == [(1, 18), (2, 15)]


def test_the_error_of_a_file_lists_them_all():
    with pytest.raises(InputError) as caught:
        parse_module("lemma a\n  claim d 2\nlemma b\n  claim (1\n", "a.thm")
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.message.startswith("Expected an operator") and error.place.line == 2
    assert str(error).splitlines() == [
        "a.thm, line 2, column 11: Expected an operator before `2`. "
        "A product needs its `*`, as in d*2.",
        "    claim d 2",
        "            ^",
        "a.thm, line 4, column 9: This ( is never closed.",
        "    claim (1",
        "          ^",
    ]


@pytest.mark.parametrize("line", ["Dear reader\n", "lemma a; claim @\n", "claim (\n"])
def test_garbage_gives_a_short_list(line):
    with pytest.raises(InvalidSyntax) as caught:
        parse_module(line * 500)
    assert str(caught.value).count("^") == len(read_module(line * 500)[1]) == 50
    assert str(caught.value).endswith("There are more errors than these 50.")


def test_a_block_past_a_limit_is_one_diagnostic():
    module, (diagnostic,) = read_module(f"lemma a; claim {'(' * 300}\nlemma b; claim true")
    assert [block.name for block in module.blocks] == ["b"]
    assert "CODELEMMA_MAX_NESTING" in diagnostic.message


def test_import_and_define_are_still_free_as_names():
    (block,) = parse_module(
        "lemma import\n for import, define: Int\n claim 1 +\n import = f(\n define in S, \n define)"
    ).blocks
    assert [binder.name for binder in block.binders] == ["import", "define"]


def test_imports_stand_at_the_top():
    module = parse_module('format 1\nimport "a.thm"; import “../b.thm”\nlemma c')
    assert [each.path for each in module.imports] == ["a.thm", "../b.thm"]
    with pytest.raises(InputError, match="line 2, column 1: An import, such as"):
        parse_module('lemma c\nimport "a.thm"')


def test_the_index_of_the_library_needs_no_parser():
    script = (
        "import sys, codelemma\n"
        "assert codelemma.find('fayers', '2.8')[0].title and 'lark' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
