import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import codelemma
from codelemma._core.theorems.catalogue import library
from codelemma.api import workers
from codelemma.api.selection import select

QUICK = ("--effort", "0.02")
PACKING = """
theorem packing "Sphere packing"
  source notes theorem 1.1
  for C: (n, M, d)_q code
  let t = floor((d - 1)/2)
  claim M*ball(q, n, t) <= q^n
"""
HALVING = """
theorem halving
  for C: [n, k, d]_2 code
  assume n < 2*d
  claim n - d < d
  proof
    have gap: 2*d - n > 0 by arithmetic
    case d > 100
      have n < 3*d by arithmetic
      qed
    qed by gap
"""


@pytest.fixture
def check(command):
    def checked(text, *options):
        Path("mine.thm").write_text(text)
        return command("check", "mine.thm", *QUICK, "--workers", "1", *options)

    return checked


def test_the_json_has_the_fixed_keys(check):
    ran = check(PACKING, "--json")
    fixed = {
        "name": "packing",
        "title": "Sphere packing",
        "kind": "theorem",
        "verdict": "tested",
        "sources": [{"key": "notes", "kind": "theorem", "ref": "1.1"}],
        "rests_on": [],
        "counterexample": None,
        "proof": None,
    }
    assert (ran.status, ran.json["format"], ran.err) == (0, 1, "")
    assert ran.result.items() >= fixed.items() and ran.result["instances"] > 100


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("misprint a; claim 1 = 2", 0),
        ("misprint a; claim 1 = 1", 1),
        ("theorem a; claim 1 = 1; theorem b; claim 1 = 2", 1),
        ("theorem a; for n in 1..0; claim true", 1),
        ("theorem a; claim 1 = 1; proof; have 1 = 2 by arithmetic; qed", 1),
        ("theorem a; claim 1 = ", 2),
        ("# nothing", 2),
    ],
)
def test_exit_status(check, text, status):
    assert check(text).status == status


def test_a_counterexample_can_be_pasted_back(command):
    conjecture = "for C: [n,k,d]_q code, i in 1..n; claim dim(puncture(C, i)) = k"
    paste = command("claim", conjecture, "--json").result["counterexample"]["paste"]
    again = command("claim", conjecture, "--at", paste, "--json")
    assert (again.status, again.result["verdict"]) == (1, "fails")


def test_on_a_code(check):
    result = check(PACKING, "--on", "golay(23)", "--json").result
    assert result["verdict"] == "holds"
    assert [side["value"] for side in result["instance"]["readings"][0]["sides"]] == ["8388608"] * 2


@pytest.mark.parametrize(
    ("code", "unmet"),
    [
        ("hamming(3, 2)", "n < 2*d"),
        ("nordstrom_robinson()", "is_linear(C)"),
        ("zero_code(3, 2)", "size(C) > 1"),
        ("hexacode()", "alphabet(C) = alphabet(2)"),
    ],
)
def test_an_unmet_assumption_is_named(check, code, unmet):
    ran = check(HALVING, "--on", code, "--json")
    assert (ran.status, ran.result["verdict"], ran.result["unmet"]) == (0, "inapplicable", unmet)


def test_on_a_file_with_another_modulus(check):
    # With a^3 = a^2 + 1 the rows are dependent; with Conway's modulus they are not.
    Path("rows.txt").write_text("1 2 4\n2 4 5\n")
    on = ("--on", "rows.txt", "--q", "8", "--json")
    for modulus, size in (((), "64"), (("--modulus", "x^3+x^2+1"), "8")):
        assert check(PACKING, *on, *modulus).result["instance"]["parameters"]["M"] == size


def test_the_code_settles_earlier_variables(check):
    text = "theorem a; for q: PrimePower, m: Nat, C: [m, k]_q code, w in C; claim weight(w) <= m"
    result = check(text, "--on", "golay(11)", "--json").result
    assert (result["instances"], result["evidence"]["complete"]) == (729, True)


def test_what_is_too_large_is_left_out_unless_it_is_named(command, monkeypatch):
    monkeypatch.setattr(library(), "entries", [library().named["coset_count"]])
    on = ("--on", "repetition(99, 2)", "--json")
    whole, named = command("check", *on), command("check", "coset_count", *on)
    assert (whole.status, whole.json["results"], whole.json["left_out"]) == (0, [], ["coset_count"])
    assert (named.status, named.result["verdict"]) == (1, "undecided")


def test_at_all_the_parameters(check):
    failing, holding = (check(PACKING, "--at", f"q=2,n=7,M={size},d=3") for size in (17, 16))
    assert failing.status == 1 and "there is no (7, 17, 3)_2 code" in failing.out
    assert holding.status == 0 and "does not show that such a code exists" in holding.out


def test_a_dimension_stands_for_a_size(check):
    assert "there is no (7, 32, 3)_2 code" in check(PACKING, "--at", "q=2,n=7,k=n-2,d=3").out


@pytest.mark.parametrize(
    ("at", "verdict"),
    [
        ("q=2,n=7,M=9,d=4", "fails"),
        ("q=2,n=7,M=8,d=4", "holds"),
        ("q=3,n=7,M=9,d=4", "inapplicable"),
    ],
)
def test_a_slot_with_a_number_answers_to_its_letter(command, at, verdict):
    assert command("check", "plotkin", "--at", at, "--json").result["verdict"] == verdict


def test_a_formula_keeps_the_assumptions_that_are_left_open(command):
    (formula,) = command("check", "plotkin", "--at", "d=4", "--json").result["formulas"]
    assert formula.startswith("n < 8 implies M <=")


@pytest.mark.parametrize(("k", "verdict"), [(4, "holds"), (5, "inapplicable")])
def test_a_let_settles_the_variable_in_it(command, k, verdict):
    ran = command("check", "gilbert_varshamov", "--at", f"q=2,n=7,k={k},d=3", "--json")
    assert (ran.result["verdict"], ran.result["formulas"]) == (verdict, [])


def test_a_false_statement_rules_out_no_code(check):
    ran = check(PACKING.replace("<=", "<"), "--at", "q=2,n=7,M=16,d=3")
    assert ran.status == 1 and "no such code" not in ran.out


@pytest.mark.parametrize(
    ("at", "formula"),
    [
        ("q=2,d=3", "M <= 2^n / (n + 1)"),
        ("q=3,d=5", "M <= 3^n / (2*n^2 + 1)"),
        ("d=4,q=2,n=2*m", "M <= 2^(2*m) / (2*m + 1)"),
    ],
)
def test_at_some_of_the_parameters(check, at, formula):
    ran = check(PACKING, "--at", at, "--json")
    assert (ran.status, ran.result["verdict"], ran.result["formulas"]) == (0, "holds", [formula])


def test_the_size_of_a_linear_code_is_isolated(check):
    linear = PACKING.replace("(n, M, d)", "[n, k, d]").replace("M*", "q^k*")
    assert check(linear, "--at", "q=2,d=3", "--json").result["formulas"] == ["2^k <= 2^n / (n + 1)"]


def test_a_conjecture_does_not_hold_where_it_was_never_tried(check):
    result = check(PACKING, "--at", "n=10^6,d=3", "--json").result
    assert (result["verdict"], len(result["formulas"])) == ("undecided", 1)


def test_a_factor_that_may_be_negative_is_not_divided_out(check):
    text = "theorem a; for x: Int, C: (n, M)_q code; claim (x + 1)*M <= abs(x + 1)*q^n"
    (formula,) = check(text, "--at", "q=2", "--json").result["formulas"]
    assert "/" not in formula


def test_steps_are_replayed_with_their_numbers(check):
    steps = check(HALVING, "--on", "simplex(3, 2)", "--steps", "--json").result["steps"]
    assert [step["status"] for step in steps] == ["holds", "inapplicable", "inapplicable", "holds"]
    assert steps[0]["instance"]["readings"][0]["sides"][0] == {"term": "2*d - n", "value": "1"}


def test_obligations_are_exported(check):
    assert check(HALVING, "--smtlib", "out").status == 0
    assert "(check-sat)" in Path("out/halving-7-1.smt2").read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("check", "double_duel"), "Did you mean `double_dual`?"),
        (("check", "absent.thm"), "There is no file absent.thm"),
        (("check", "--source", "fayer"), "Did you mean `fayers`?"),
        (("check", "double_dual", "--at", "z=1"), "no variable or parameter `z`"),
        (("check", "double_dual", "--at", "n=1,n=2"), "given twice"),
        (("check", "double_dual", "--at", "n=golay(23)"), "sort"),
        (("check", "double_dual", "--on", "3 + 4"), ""),
        (("check", "double_dual", "--at", "n=k,k=n"), "in terms of each other"),
        (("check", "double_dual", "--steps"), "needs --on or --at"),
        (("check", "double_dual", "--q", "3"), "--on"),
        (("check", "double_dual", "--effort", "0"), "above 0"),
        (("check", "double_dual", "--effort", "nan"), "above 0"),
        (("claim", "for n: Nat"), "no `claim`"),
        (("claim", "claim min_distanse(golay(23)) = 7"), "Did you mean `min_distance`?"),
        (("claim", "for n: Nat; claim n >= 0", "--on", "size(golay(23))"), "A code is needed"),
        (("eval", "GF(6)"), "not a prime power"),
        (("eval", "9^9^9^9"), "CODELEMMA_MAX_INTEGER_BITS"),
        (("show", "covering_radios"), "Did you mean `covering_radius`?"),
    ],
)
def test_bad_input(command, arguments, cause):
    ran = command(*arguments)
    assert (ran.status, ran.out) == (2, "") and ran.err.startswith("error: ") and cause in ran.err


def test_a_library_file_by_its_path(command):
    entry = library().named["double_dual"]
    keys = select([library().root / entry.file])
    assert (library().scope, "double_dual") in keys
    assert {library().named[name].file for _, name in keys} == {entry.file}


def test_show_gives_the_tree(command):
    Path("mine.thm").write_text(
        "lemma base; for n in 1..9; claim n < 10\n"
        "theorem top; for n in 1..5; claim n < 11; proof; qed by base(n)"
    )
    assert "top: proved\n`-- base: proved" in command("show", "mine.thm").out


def test_list_matches_a_source_and_its_number_together(command):
    names = [each["name"] for each in command("list", "fayers", "1.2", "--json").json["results"]]
    expected = [
        entry.name
        for entry in library().entries + library().definitions
        if any((source.key, source.ref) == ("fayers", "1.2") for source in entry.sources)
    ]
    assert names == expected != []


def test_results_do_not_depend_on_the_number_of_workers(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_WORTH_A_PROCESS", 1)
    (tmp_path / "mine.thm").write_text(PACKING + HALVING + "misprint m; for n: Nat; claim n < 9")
    targets = (tmp_path / "mine.thm", "triangle_inequality")
    alone, spread = (codelemma.check(*targets, effort=0.05, workers=count) for count in (1, 2))
    assert alone.to_json() == spread.to_json()


def started(*arguments):
    environment = {**os.environ, "PYTHONPATH": str(Path(codelemma.__file__).parents[1])}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, *arguments], env=environment, **pipes)


@pytest.mark.skipif(os.name != "posix", reason="Pipes close differently elsewhere.")
def test_a_closed_pipe_ends_quietly():
    with started("-m", "codelemma", "eval", "list(1..10^5)") as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_ctrl_c_gives_what_is_known_of_the_distance(command, monkeypatch):
    from codelemma._core.objects.fast.distance import brouwer_zimmermann

    monkeypatch.setattr(
        brouwer_zimmermann.Search, "run", lambda *_, **__: signal.default_int_handler(2, None)
    )
    ran = command("info", "quadratic_residue(47, 2)", "--only", "d")
    assert ran.status == 130 and "The minimum distance is from" in ran.err


def test_colour_is_for_a_terminal_that_wants_it(command, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(type(sys.stdout), "isatty", lambda _: True)
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b[" in command("claim", "1 = 1").out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b[" not in command("claim", "1 = 1").out


def test_a_table_has_the_remarks_on_a_users_statements(command, tmp_path):
    claims = ["1 = 1", "2 = 2", "element(1, 4) + 2 != 1", "1/n > 0"]
    blocks = (f"lemma l{i}; for n in 0..2; assume {c}; claim {c}" for i, c in enumerate(claims))
    (tmp_path / "own.thm").write_text("\n".join(blocks))
    printed = command("check", "own.thm", "--workers", "1").out
    assert "2 is read as the symbol `element(2, 4)`" in printed
    assert "has no value, as for `n = 0`" in printed
