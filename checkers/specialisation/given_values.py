"""What `--on` and `--at` mean for one statement."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from operator import attrgetter

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.elaboration.construction import call, number, substitute
from codelemma._core.checkers.elaboration.elaborator import elaborate, is_constant, written_names
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Let, Statement
from codelemma._core.checkers.elaboration.terms import Call, Number, Term, Variable, expect
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.search.domains.pins import Pins, pins_of
from codelemma._core.checkers.specialisation.parameter_form import code_binder, numbered_slots
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Field
from codelemma._core.objects.algebra.fields import field as conway_field
from codelemma._core.objects.algebra.subfields import embed_word
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.codes.code import Code, LinearCode


@dataclass(frozen=True)
class Given:
    """A code with an expression for it, and parsed settings. Either may be absent.

    A check that is not `patient` gives up early on a statement that is costly for these values.
    Statements that were not asked for `by_name` may then be left out.
    """

    code: Code | None = None
    label: str = ""
    settings: tuple[tree.Let, ...] = ()
    steps: bool = False
    patient: bool = True
    by_name: bool = True


@dataclass(frozen=True)
class Pinned:
    """`values` has every setting as an expression; `open` has those with free names in them.

    `symbols` are the free names that the statement does not have.
    """

    pins: Pins
    values: dict[str, Term] = field(default_factory=dict)
    open: dict[str, Term] = field(default_factory=dict)
    symbols: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


def is_about_codes(statement: Statement) -> bool:
    return any(binder.is_code for binder in statement.binders)


def setting_names(statement: Statement) -> set[str]:
    dimension = "k" if _size_by_dimension(statement) else ""
    return {*statement.sorts, *numbered_slots(statement), *dimension}


def _size_by_dimension(statement: Statement) -> tuple[str, Term] | None:
    """For an (n, M, d)_q code, `k` may be set to say that M is q^k. This gives M and q."""
    code = code_binder(statement)
    if code is None or code.kind is not Kind.NM_CODE or "k" in statement.sorts:
        return None
    _, size, _, q = code.slots
    return (size.name, q) if isinstance(size, Variable) and q else None


def pinned(statement: Statement, scope: Scope, given: Given) -> Pinned:
    bound = statement.sorts
    settings = [each for each in given.settings if each.name in bound]
    dimension = next((each for each in given.settings if each.name == "k"), None)
    if dimension and (power := _size_by_dimension(statement)):
        size = tree.Apply("^", (power[1].written(), dimension.value))
        settings += [replace(dimension, name=power[0], value=size), dimension]
    found = _from_settings(settings, scope, statement)
    if given.code is None:
        return _solved(found, statement)
    code, remarks = _with_conway_modulus(given.code)
    label = value_text(code) if remarks or not given.label else given.label
    free = [binder for binder in statement.binders if binder.name not in found.values]
    if name := next((binder.name for binder in free if binder.is_code), None):
        pins = Pins({name: code}, {name: label})
    else:
        pins = Pins(_by_letter(code, statement, bound))
        remarks += (f"The code gives the values of {', '.join(pins.values)}.",)
    return _solved(replace(found, pins=pins | found.pins, remarks=remarks), statement)


def _solved(fixed: Pinned, statement: Statement) -> Pinned:
    """With each variable that a given `let` settles: `let k = n - r` gives r from n and k."""
    variables = {binder.name for binder in statement.binders if binder.kind in (Kind.INT, Kind.NAT)}
    opaque = {name for name, sort in statement.sorts.items() if sort.name in sorts.VARIABLES}
    for let in (clause for clause in statement.clauses if isinstance(clause, Let)):
        known = {
            name: value
            for name, value in fixed.pins.values.items()
            if type(value) is int and name not in opaque
        }
        if let.name not in known:
            continue
        match substitute(let.value, {name: number(value) for name, value in known.items()}):
            case Call("-", (Number(int(total)), Variable(name))):
                value = total - known[let.name]
            case Call("-", (Variable(name), Number(int(less)))):
                value = known[let.name] + less
            case Call(
                "+", (Variable(name), Number(int(more))) | (Number(int(more)), Variable(name))
            ):
                value = known[let.name] - more
            case _:
                continue
        if name in variables and name not in fixed.values:
            values = {**fixed.values, name: number(value)}
            fixed = replace(fixed, pins=fixed.pins | Pins({name: value}), values=values)
    return fixed


def _with_conway_modulus(code: Code) -> tuple[Code, tuple[str, ...]]:
    """A slot q means the field with the Conway modulus."""
    if not isinstance(code.alphabet, Field) or code.alphabet.is_conway:
        return code, ()
    usual = conway_field(code.alphabet.order)
    remark = f"The code is carried to {usual} with the Conway modulus, by an isomorphism."
    if not isinstance(code, LinearCode):
        return Code.of_words(embed_word(word, usual) for word in code), (remark,)
    basis = code.generator_matrix
    rows = tuple(embed_word(row, usual).symbols for row in basis)
    return LinearCode.generated_by(type(basis)(usual, rows, code.length)), (remark,)


def _by_letter(code: Code, statement: Statement, bound: dict[str, Sort]) -> dict[str, Value]:
    """For a statement with no code among its variables: its G or H, or its n, k, d, M and q."""
    variables = {binder.name for binder in statement.binders}
    if isinstance(code, LinearCode):
        for name in sorted(variables & {"G", "H"}):
            if bound[name] == sorts.MATRIX:
                return {name: code.generator_matrix if name == "G" else code.check_matrix}
    measures = {"q": "alphabet.order", "n": "length", "M": "size"}
    measures |= {"k": "dimension"} if code.is_linear else {}
    measures |= {"d": "min_distance"} if code.size > 1 else {}
    variables |= bound.keys() & {"k"}  # It may be a `let`, as in k = n - r.
    names = [name for name in measures if name in variables and bound[name] == sorts.INT]
    if "n" not in names:
        raise InputError(f"`{statement.name}` is not about a code, so --on does not apply to it.")
    return {name: attrgetter(measures[name])(code) for name in names}


def _from_settings(settings: list[tree.Let], scope: Scope, statement: Statement) -> Pinned:
    """A setting of a name that the statement lacks, which is `k`, only serves the others."""
    bound = {setting.name: sorts.INT for setting in settings} | statement.sorts
    values: dict[str, Term] = {}
    symbols: dict[str, Sort] = {}
    for setting in settings:
        if setting.name in values:
            raise InputError(f"`{setting.name}` is given twice.", setting.place)
        for name in sorted({*written_names(setting.value)} - bound.keys()):
            if not is_constant(name, scope):
                symbols[name] = sorts.INT
        value = elaborate(setting.value, scope, bound | symbols)
        # The search takes each sort variable as Int, and a given value must go with the others.
        sort, wanted = (
            sorts.filled(each, sorts.AS_INTEGERS) for each in (value.sort, bound[setting.name])
        )
        if sorts.distance(wanted, sort, {}) is None:
            expect(value, wanted)
        values[setting.name] = (
            call("alphabet", value) if wanted == sorts.ALPHABET != sort else value
        )
    for _ in settings:
        # A setting may use another, written before or after it.
        usable = {
            name: value for name, value in values.items() if not value.free_names & values.keys()
        }
        values = {name: substitute(value, usable) for name, value in values.items()}
    for setting in settings:
        if not values[setting.name].free_names.isdisjoint(values):
            raise InputError("These settings are given in terms of each other.", setting.place)
    values = {name: value for name, value in values.items() if name in statement.sorts}
    closed = [Let(name, value) for name, value in values.items() if not value.free_names]
    pins = pins_of(closed, bound, Evaluator())
    unsettled = {name: value for name, value in values.items() if name not in pins.values}
    return Pinned(pins, values, unsettled, tuple(symbols))
