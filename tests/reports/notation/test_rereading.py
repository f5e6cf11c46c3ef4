"""What a report prints of a statement reads back as that statement."""

import random
from contextlib import suppress
from functools import cache

import pytest

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import (
    call,
    conjunction,
    map_parts,
    nameless,
    substitute,
)
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Let
from codelemma._core.checkers.elaboration.terms import (
    TRUE,
    Aggregate,
    Call,
    Every,
    Fold,
    Number,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, operands
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports.backends import rendering
from codelemma._core.reports.backends.terminal import as_text
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.catalogue import library
from codelemma.api.conjectures import read_conjecture

LITERALS = ("word", "matrix", "code", "polynomial", "element", "zero", "one", "variable")


@cache
def printer(form):
    found = rendering._Printer(form, {})
    rendering._environment(found, None)
    return found


def printed(statement, form):
    blocks, _ = statement_blocks(statement, Notation())
    return as_text(blocks) if form == "unicode" else str(printer(form).show(blocks))


def without_field(term):
    """The field of q elements is printed for q, where q stands for it."""
    is_named = is_call(term, "GF", "alphabet") and [a.sort in sorts.NUMBERS for a in term.args]
    return term.args[0] if is_named == [True] else term


def normal(term):
    """The term without the differences that print does not show, none of which changes a value."""
    term = map_parts(term, normal)
    if is_connective(term, "and"):
        return conjunction(operands(term))
    match term:
        case Aggregate(Fold.SUM | Fold.PROD, Aggregate() as inner) if inner.kind is term.kind:
            return Aggregate(term.kind, inner.body, term.generators + inner.generators)
    if not isinstance(term, Call):
        return term
    if term.name in LITERALS and not term.free:
        with suppress(InputError):
            return Variable(value_text(evaluate(term)), term.sort)
    if term.name in ("*", "/") and is_call(term.args[0], "neg"):
        return call("neg", normal(call(term.name, term.args[0].args[0], term.args[1])))
    if term.name == "inverse" and term.sort != sorts.PERMUTATION:
        return call("^", *term.args, call("neg", Number(1)))
    if term.name in ("GF", "alphabet") and without_field(term) is not term:
        return call("alphabet", *term.args)
    wanted = (sorts.base(sort) for _, sort in term.choice.meaning.parameters)
    pairs = zip(term.args, wanted, strict=True)
    return call(term.name, *(without_field(a) if w == sorts.ALPHABET else a for a, w in pairs))


def opened(clauses):
    """A lone claim about all the values of a sort is one about a further variable."""
    *before, last = clauses
    over = last.formula if isinstance(last, Claim) else None
    if (
        not (isinstance(over, Aggregate) and over.kind is Fold.ALL)
        or sum(isinstance(c, Claim) for c in clauses) > 1
    ):
        return clauses
    if not any(isinstance(each.domain, Every) for each in over.generators):
        return clauses
    for each in over.generators:
        is_whole = isinstance(each.domain, Every)
        binder = Binder(each.name, Kind.SORTED, sort=each.variable.sort) if is_whole else None
        before.append(binder or Binder(each.name, Kind.MEMBER, (each.domain,)))
        before += [Assume(each.condition)] if each.condition else []
    return opened([*before, Claim(over.body)])


def facts(formula):
    """The parts of an `and`, in no order, less those that the others make plain."""
    parts = {*map(at_least, operands(formula))} - {TRUE}
    for part in [*parts]:
        match part:
            case Call(">=", [number, Number(bound)]) if bound > 0:
                parts.discard(call(">=", number, Number(0)))
        for inner in part.args:
            if is_call(inner, "dim") and is_call(part, "=", ">="):  # which only a linear code has
                parts.discard(call("is_linear", *inner.args))
    return parts


def at_least(fact):
    is_positive = (
        is_call(fact, ">") and fact.args[1] == Number(0) and fact.args[0].sort == sorts.INT
    )
    return call(">=", fact.args[0], Number(1)) if is_positive else fact


def meaning(statement):
    """The declarations in turn, all the conditions, and each claim, with the variables numbered."""
    declared, conditions, claims, names = [], [], [], {}

    def plain(term):
        return nameless(normal(substitute(term, names)))

    for clause in opened(statement.clauses):
        value = [plain(clause.value)] if isinstance(clause, Let) else []
        for name, sort in clause.declared.items():
            names[name] = Variable(f"v{len(names)}", sort)
            declared.append((names[name], *value))
        if isinstance(clause, Claim):
            claims.append(facts(plain(clause.formula)))
        else:
            conditions += map(plain, clause.conditions)
    return declared, facts(conjunction(conditions)), claims


def reread(text):
    return read_conjecture(text).scope.statement("claim")


@pytest.mark.parametrize(("form", "share"), [("unicode", 1), ("latex", 1), ("markdown", 0.1)])
def test_each_statement_of_the_library_reads_back(form, share):
    # A `sort` and a `define` claim nothing. Markdown differs from LaTeX only in its commands.
    names = [e.name for e in library().named.values() if e.kind not in ("sort", "define")]
    for name in random.Random(16).sample(names, int(share * len(names))):
        statement = library().scope.stated(name)
        text = printed(statement, form)
        assert meaning(reread(text)) == meaning(statement), text


@pytest.mark.parametrize("form", ["unicode", "latex", "markdown"])
@pytest.mark.parametrize(
    "clauses",
    [
        "for S: List(Int), n: Nat; claim size(permutations(n)) = S[n]",
        "for w: Nat, x, y: Word(n, 2); claim w*(x + y) = x and size(x) = n",
        "for i, n, f: Nat; claim i*n = i*f and factorial(n) = 1",
        "for a, b, c: Nat; claim a*(b/c) = a mod (b/c) and 2^(a*b) = 2^a*b",
        "for f, g: Polynomial(q), a: Element(q); claim of(f + g, a) = (f + g)*(a + a)",
        "for C: any Code, G: any Matrix; claim zero_word(2, 3) in C and G = identity(2, 3)",
        "for d: Function(Code, Int), C: Code; claim d(C) = min_distance(C)",
        'claim word("0110", 2) in code("0110 1001", 2) and element("a + 1", 4) != 0',
    ],
)
def test_what_could_be_misread_is_printed_another_way(form, clauses):
    statement = reread(clauses)
    assert meaning(reread(printed(statement, form))) == meaning(statement)


def test_the_comparison_tells_statements_apart():
    first = meaning(reread("for C: Code; claim size(C) > 0"))
    assert first == meaning(reread("for D: Code; claim size(D) > 0"))
    assert first != meaning(reread("for C: any Code; claim size(C) > 0"))
    assert first != meaning(reread("for C: Code; claim length(C) > 0"))
