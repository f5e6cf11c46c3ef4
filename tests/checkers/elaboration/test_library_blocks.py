"""Axioms, definitions, sorts and automatic lemmas, which only the library has."""

import pickle

import pytest

from codelemma._core.checkers.elaboration.construction import substitute
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.terms import Construct, Parts, Use, Variable
from codelemma._core.checkers.specialisation.given_values import Given
from codelemma._core.checkers.specialisation.outcomes import apply
from codelemma._core.checkers.syntax.parser import parse_module, parse_settings, read_module
from codelemma._core.checkers.syntax.printer import block_text
from codelemma._core.checkers.verdicts.examination import Settings
from codelemma._core.checkers.vocabulary.sorts import WORD
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.catalogue import Library

TEXT = """
axiom lengths_add "Lengths add"
  for L, K: List(T)
  claim length(concat(L, K)) = length(L) + length(K)
  automatic concat(L, K)
  automatic late (L, K)

sort Word
  for F: Alphabet, L: List(Int)
  assume all(0 <= a < size(F) for a in L)
  try F = alphabet(2), L = []

sort Permutation; for L: List(Int); assume set(L) = 1..length(L); try L = [1]

definition word_length
  for w: Word
  claim length(w) = length(parts(w)[2])

definition negative_word; for u: Word; claim -u = Word(parts(u)[1], [0 for a in u])

definition membership
  for w: Word, C: any Code
  claim w in C iff any(c = w for c in C)

definition factorials
  for n: Nat
  claim factorial(n) = (if n = 0 then 1 else n*factorial(n - 1))
  decreasing n
  proof
    qed by arithmetic
"""


def library(folder, text=TEXT):
    (folder / "base.thm").write_text(text, encoding="utf-8")
    return Library(folder)


def value(folder, text, before=""):
    module = parse_module(f"{before}\nlemma it; for w: Word; let v = {text}; claim true")
    return Scope.of(module, library(folder).scope).statement("it").clauses[1].value


def test_the_catalogue_lists_them_and_they_read_back(tmp_path):
    shelf = library(tmp_path)
    assert [each.kind for each in shelf.entries] == ["axiom", "sort", "sort", *["definition"] * 4]
    for entry in shelf.entries:
        statement = shelf.scope.statement(entry.name)
        assert parse_module(block_text(statement.written())).blocks == (statement.origin,)
        assert pickle.loads(pickle.dumps(statement)) == statement


def test_triggers_measures_and_goals(tmp_path):
    stated = library(tmp_path).scope.statement
    triggers = [(str(each.term), each.late) for each in stated("lengths_add").automatic]
    assert triggers == [("concat(L, K)", False), ("(L, K)", True)]
    assert stated("lengths_add").goal == stated("lengths_add").claims[0].formula
    assert str(stated("factorials").decreasing) == "n"
    assert str(stated("word_length").goal) == "length(parts(w)[2]) = length(parts(w)[2])"


def test_a_sort_gives_users_a_constructor_and_parts(tmp_path):
    made = value(tmp_path, "Word(GF(2), [1])")
    assert isinstance(made, Construct) and made.sort == WORD
    parts = value(tmp_path, "parts(w)")
    assert isinstance(parts, Parts) and str(parts.sort) == "Tuple(Alphabet, List(Int))"
    assert str(substitute(parts, {"w": made})) == "parts(Word(GF(2), [1]))"
    assert substitute(parts, {"w": Variable("u", WORD)}).free_names == {"u"}
    assert str(value(tmp_path, "parts(Permutation([1]))").sort) == "List(Int)"


def test_a_users_define_wins_but_a_statement_hides_nothing(tmp_path):
    assert isinstance(value(tmp_path, "parts(w)", "define parts(w: Word) = 1"), Use)
    assert isinstance(value(tmp_path, "Word(1)", "define Word(n: Int) = n"), Use)
    assert isinstance(value(tmp_path, "parts(w)", "lemma Word; claim true"), Parts)


@pytest.mark.parametrize("text", ["Word(GF(2))", "Word(GF(2), [w])", "parts(1)", "parts(w, w)"])
def test_wrong_parts_are_refused(tmp_path, text):
    with pytest.raises(InputError, match="takes"):
        value(tmp_path, text)


@pytest.mark.parametrize(
    "text",
    [
        "axiom a; claim true",
        "definition a; for n: Int; claim abs(n) = n",
        "sort Word; for n: Int; try n = 0",
        "lemma a; for n: Int; claim n = n; automatic abs(n)",
        "lemma a; for n: Int; claim n = n; decreasing n",
    ],
)
def test_a_user_cannot_write_them(text):
    with pytest.raises(InputError, match="Only the library"):
        Scope.of(parse_module(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("axiom a; claim true; proof; qed", "takes no proof"),
        ("axiom a; for m, n: Int; claim m = n; automatic abs(m)", "must mention `n`"),
        ("example a; claim true; automatic 1", "can be `automatic`"),
        ("lemma a; for n: Int; claim true; decreasing n", "Only a `definition`"),
        ("definition a; for n: Int; claim abs(n) = n; claim true", "one claim"),
        ("definition a; for n: Int; claim abs(n) > n", "A definition claims"),
        ("definition a; for n: Int; claim n = 1", "A definition claims"),
        ("definition a; for n: Int; claim n + n = 1", "each of them once"),
        ("definition a; for m, n: Int; claim abs(n) = m", "each of them once"),
        ("definition a; for n: Int; claim abs(n) = n; decreasing n", "uses the term itself"),
        ("definition a; for n: Int; decreasing n; decreasing n", "one `decreasing`"),
        ("definition a; for n: Int; claim is_prime(n) iff any(true for x: T)", "which sort T"),
        ("sort Thing; for n: Int; try n = 0", "no sort `Thing`"),
        ("sort Word; for n: Int; claim true; try n = 0", "no claim"),
        ("sort Word; for m, n: Int; try n = 0", "sets each variable"),
        ("sort Word; for n in 1..2; try n = 1", "with its sort"),
        ("sort Word; for L: List(Word); try L = []", "cannot involve Word"),
        ("sort Word", "needs variables"),
    ],
)
def test_a_malformed_block_is_refused(tmp_path, text, message):
    shelf = library(tmp_path, text)
    with pytest.raises(InputError, match=message):
        shelf.scope.statement(shelf.entries[0].name)


@pytest.mark.parametrize(
    "word", ["axiom", "sort", "definition", "automatic", "late", "decreasing", "parts", "T", "any"]
)
def test_the_new_words_are_still_names(word):
    module = parse_module(f"""
        lemma {word}
          for n,
            {word} in 1..3
          assume {word}:
            {word} > 0
          claim 0 <
            {word} and (
            {word} mod 2 < 2 or
            {word} ² > 0)
          proof
            qed by
              {word}
    """)
    assert [each.name for each in Scope.of(module).statement(word).binders] == ["n", word]


def test_a_variable_called_late_reads_back():
    (block,) = parse_module("lemma a; for late: Int; claim true; automatic (late + 1)").blocks
    assert parse_module(block_text(block)).blocks == (block,)


def test_each_broken_clause_is_reported():
    module, errors = read_module("axiom a\n claim (1\n automatic 1 1\naxiom b\n claim true")
    assert [each.span.place.line for each in errors] == [2, 3]
    assert [each.name for each in module.blocks] == ["b"]


def test_a_sort_can_be_checked_at_given_values(tmp_path):
    scope = library(tmp_path).scope
    given = Given(settings=parse_settings("F = 2, L = [1]"))
    assert apply(scope.statement("Word"), scope, given, Settings()).verdict == "holds"
