"""Formulas with quantifiers in words, and the phrases that declare their variables."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial, reduce
from itertools import combinations
from typing import NamedTuple

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences import wording
from codelemma._core.checkers.syntax.sentences.fragments import compared, fragment, said_of, value
from codelemma._core.checkers.syntax.sentences.moves import SIDES, Unstated, all_of, applied
from codelemma._core.checkers.syntax.sentences.word_cursor import WordCursor
from codelemma._core.checkers.syntax.tree import Expr
from codelemma._core.objects.base.limits import require

_NOUNS = {
    "codeword": r"code-?words?|code words?",
    "word": r"words?|vectors?",
    "position": r"(?:coordinate )?positions?|coordinates?|index|indices",
    "integer": r"integers?|whole numbers?",
    "natural": r"natural numbers?",
    "scalar": r"scalars?|symbols?|(?:field )?elements?",
    "polynomial": r"polynomials?(?! \()",
    "matrix": r"matri(?:x|ces)(?! \()",
    "real": r"real numbers?",
    "rational": r"rational numbers?",
    "": r"members?|numbers?|codes?",
}
_SORTS = {"polynomial": "Polynomial", "matrix": "Matrix", "real": "Real", "rational": "Rat"}
_POLYNOMIAL_RING = re.compile(r"(?:F_|𝔽|GF|\\mathbb)\S*\[[xX]\]")
_SHAPE = r"\w+ (?:×|\\times) \w+"
_NOUN = "|".join(_NOUNS.values())
_DETERMINER = (
    r"(?:an?|another|the|some|any|two|three|arbitrary|fixed|given|pair of)"
    r"(?= (?!(?:in|with|such|be|and|satisfying) )[^\W\d_]| [(\[]"
    rf"| {_SHAPE})"
)
_ADJECTIVE = (
    r"distinct|different|non-?zero|positive|non-?negative|even|odd|prime|binary|ternary|linear"
    r"|perfect|cyclic|self-dual|self-orthogonal|mds|monic|irreducible|invertible|primitive"
    rf"|constant(?= poly)|(?:generator|(?:parity[- ])?check)(?= matri)|{_SHAPE}(?= matri)"
)
_DESCRIBED = rf"(?:(?:{_DETERMINER}|{_ADJECTIVE}) )+(?:{_NOUN})"
_WITH_ZERO = {"nonzero": "!=", "positive": ">", "nonnegative": ">="}
_NOT_A_NAME = rf"{wording.ENDS_FORMULA}|in|of|over|at|within|is|are|has|have|and|satisfies|lies"
_NAME_LIST = rf"{wording.VARIABLE}(?: (?:,|and) {wording.VARIABLE})*"
_WITH_A_SORT = (
    rf"(?:(?:an? )?integers? {_NAME_LIST}"
    rf"|{_NAME_LIST} (?:(?:is |are )?(?:\w+ ){{0,2}}integers?|∈ [zℤℕ]))"
)
_IS_ANY = rf"{_NAME_LIST} (?:{wording.MEMBER} \S+ )?(?:is|are) (?:any|(?:an )?arbitrary)"
# In `for all i, x_i = 0` the list has ended at the comma.
_AFTER_NAMES = (
    rf"{wording.MEMBER}|[,.;:]|(?!mod )[a-z.]{{2,}}(?! \()"
    r"|[≥>≤<]=? \d+ (?:[,.]|we|with|such|be|and)"
)
_SIDE = r"the (left|right)(?:-hand| hand)? side"
_BOUNDS = {"at most": "<=", "at least": ">=", "less than": "<", "more than": ">", "exactly": "="}
_PLACE = r"(?:position|place|coordinate)s?"
_A_WORD = rf"(?:(?:an?|two|{_ADJECTIVE}) )*(?:code-?words?|words?|vectors?)(?! \()"
_OPERATIONS = {"+": "addition|sums", "-": "subtraction", "*": "scalar multipl(?:ication|es)"}
_HOW_MANY = (
    r"(?:(?:(?:(?:at least|at most|exactly|precisely) )?one|n?either|none|each|both|all) of"
    r"|neither(?= (?:(?!\. )\S+ )+?nor ))"
)
_PLURAL_VERBS = {"are": "is", "have": "has"}
ANONYMOUS = "member"


class Declaration(NamedTuple):
    """`x, y ∈ C with F`. The generators have no conditions of their own."""

    generators: tuple[tree.Generator, ...]
    condition: Expr | None = None
    is_arbitrary: bool = False

    @property
    def variables(self) -> list[Expr]:
        return [tree.Name(g.name, span=g.span, caret=g.caret) for g in self.generators]

    def over(self, kind: str, body: Expr | None) -> tree.Over:
        *first, last = self.generators
        if kind != "any":
            last = replace(last, condition=self.condition)
        else:
            body = all_of(self.condition, body)
        where = self.generators[0]
        return tree.Over(
            kind, body or tree.Truth(True), (*first, last), span=where.span, caret=where.caret
        )

    def as_formula(self) -> Expr | None:
        """What it says of variables that have a meaning already."""
        memberships = (
            applied("in", variable, each.domain)
            for variable, each in zip(self.variables, self.generators, strict=True)
            if each.domain != Unstated("") and not isinstance(each.domain, tree.Every)
        )
        return all_of(*memberships, self.condition)


def assertion(cursor: WordCursor, depth: int = 0) -> Expr:
    """A formula, with the quantifiers that stand before it or after it."""
    require("nesting", depth, "This sentence")
    start = cursor.at
    formula = _simple_assertion(cursor, depth + 1)
    while True:
        cursor.take(r"(?:always )?holds|is true")
        if cursor.sees(rf"(?:, )?{wording.FOR_ALL}") and not _leads(cursor):
            cursor.take(rf"(?:, )?{wording.FOR_ALL}")
            formula = _for_all(declaration(cursor, depth + 1), formula)
        elif cursor.take(rf"(?:, )?(?:where|with|for)(?! {_IS_ANY} )(?= {_WITH_A_SORT} )"):
            formula = declaration(cursor, depth + 1, verb="is|are").over("any", formula)
        elif cursor.take(rf"(?:, )?{wording.FOR_SOME}"):
            formula = declaration(cursor, depth + 1).over("any", formula)
        elif cursor.take(rf"(?:, )?(?:{wording.IFF}|{wording.IFF_SIGN}(?= {_HOW_MANY} ))"):
            formula = applied("iff", formula, _simple_assertion(cursor, depth + 1))
        elif cursor.take(r"implies that"):
            formula = applied("implies", formula, assertion(cursor, depth + 1))
        elif not cursor.word.starts_line and cursor.take(r"whenever|when|if"):
            formula = applied("implies", assertion(cursor, depth + 1), formula)
        elif cursor.take(r"(?:, )?or(?! otherwise| else| equivalently)"):
            formula = applied("or", formula, assertion(cursor, depth + 1))
        else:
            return replace(formula, span=cursor.span(start))
        require("nesting", depth := depth + 1, "This sentence")


def _for_all(declared: Declaration, formula: Expr) -> Expr:
    """In `F iff G for all i`, the quantifier is G's alone if F does not mention i."""
    match formula:
        case tree.Apply("iff", (left, right)) if not formula.is_bracketed:
            letters = re.findall(
                r"[^\W\d_]+'*", left.span.text.replace("ᵢ", "_i").replace("ⱼ", "_j")
            )
            if not any(each.name in letters for each in declared.generators):
                return replace(formula, args=(left, declared.over("all", right)))
    return declared.over("all", formula)


def _leads(cursor: WordCursor) -> bool:
    """Whether a `for all` after a line end or a full formula opens the next sentence."""
    return cursor.word.starts_line and cursor.word.text == "For"


def condition(cursor: WordCursor, depth: int = 0) -> Expr:
    """Assertions joined by `and`, up to the first `and` that starts something else."""
    formula = assertion(cursor, depth)
    while not cursor.sees(rf"(?:, )?and {wording.VARIABLE} (?:with|such|be)"):
        before = cursor.at
        if not cursor.take(rf"(?:and|but)(?: that)?(?= {_NAME_LIST} (?:{wording.MEMBER}|are) )"):
            if not cursor.take(
                rf"(?:and|but) that(?! {wording.IT_HOLDS})|but(?! then| this)|and(?= {_HOW_MANY} )"
            ):
                break
        elif _declares(cursor):
            cursor.at = before
            break
        formula = applied("and", formula, assertion(cursor, depth + 1))
        require("nesting", depth := depth + 1, "This sentence")
    return formula


def _declares(cursor: WordCursor) -> bool:
    return bool(cursor.sees(r"(?:(?!\. |and )\S+ )+?(?:with|such that)"))


def _simple_assertion(cursor: WordCursor, depth: int) -> Expr:
    if cursor.sees(_HOW_MANY):
        return _how_many(cursor)
    cursor.take_phrase(r"either|both")
    cursor.take(rf"the (?:{wording.APPOSED})(?= {wording.VARIABLE} )")
    if cursor.take(wording.DENIAL):
        return applied("not", assertion(cursor, depth))
    if cursor.take(rf"{wording.FOR_ALL}|for(?= \d+ {wording.RELATION} {wording.VARIABLE} )"):
        declared = declaration(cursor, depth)
        while cursor.take(r"[,:]") or cursor.take_phrase(wording.FILLER):
            pass
        return declared.over("all", assertion(cursor, depth))
    if cursor.take(wording.THERE_IS):
        is_denied = cursor.take("no")
        existence = declaration(cursor, depth).over("any", None)
        return applied("not", existence) if is_denied else existence
    if cursor.sees(r"if (?:(?!\. |else )\S+ )+?then (?:(?!\. |else )\S+ )*\."):
        cursor.take("if")
        premise = condition(cursor, depth)
        cursor.take(r"(?:, )?then")
        return applied("implies", premise, assertion(cursor, depth))
    if cursor.sees(rf"(?:every|each|all|any|no|some)(?= (?!{wording.OPERATOR} )[^\W\d_])|distinct"):
        return _about_a_noun(cursor, depth)
    if cursor.sees(
        rf"{wording.VARIABLE} (?:contains|has) (?:(?:{_DETERMINER}|no|{_ADJECTIVE}) )+(?:{_NOUN})"
    ):
        return _contains(cursor, depth)
    return _about_sides(cursor) or _about_names(cursor, depth) or fragment(cursor)


def _how_many(cursor: WordCursor) -> Expr:
    """`exactly one of x and y is zero`, `neither a nor b is even`."""
    start = cursor.at
    cursor.take(_HOW_MANY)
    words = {word.key for word in cursor.words[start : cursor.at]}
    cursor.take(rf"the (?:{wording.APPOSED})")
    subjects = [value(cursor)]
    while cursor.take(r"(?:, )?(?:and|or|nor)|,"):
        subjects.append(value(cursor))
        require("nesting", len(subjects) ** 2, "This list of values")
    if not subjects[1:]:
        raise cursor.expected("two values")
    start, said = cursor.at, list[Expr]()
    for subject in subjects:
        cursor.at = start
        said.append(predicate(cursor, [subject], is_brief=True) or tree.Truth(True))
    some = reduce(partial(applied, "or"), said)
    no_two = [applied("not", applied("and", *pair)) for pair in combinations(said, 2)]
    if words & {"neither", "none"}:
        facts: list[Expr] = [applied("not", each) for each in said]
    elif words & {"exactly", "precisely", "most"}:
        facts = [*no_two] if "most" in words else [some, *no_two]
    else:
        facts = said if words & {"each", "both", "all"} else [some]
    return reduce(partial(applied, "and"), facts)


def where_any(cursor: WordCursor) -> Declaration | None:
    """`where w is any word`."""
    if not cursor.take(rf"(?:, )?where(?= {_IS_ANY} )"):
        return None
    return declaration(cursor, verb="is|are")


def _contains(cursor: WordCursor, depth: int) -> Expr:
    """`C contains a word of weight d`."""
    code = tree.Name(cursor.word.text, **cursor.where(cursor.at))
    cursor.at += 2
    is_denied = cursor.take("no")
    existence = declaration(cursor, depth, within=code).over("any", None)
    return applied("not", existence) if is_denied else existence


def _about_sides(cursor: WordCursor) -> Expr | None:
    """`both sides equal 1`, `the left-hand side is 1`."""
    start = cursor.at
    if not cursor.take(rf"sides|{_SIDE}"):
        return None
    said = cursor.text(start, cursor.at).lower()
    sides = [name for word, name in SIDES.items() if word in said or said == "sides"]
    names: list[Expr] = [tree.Name(name, **cursor.where(start)) for name in sides]
    if cursor.take(r"are equal(?! to)|agree"):
        return applied("=", *names)
    if not cursor.take(r"(?:is|are)(?: equal to)?|equals?|="):
        raise cursor.expected("`is` or `equals`")
    result = fragment(cursor) if len(names) == 1 and cursor.sees(r"[^,.]*? =") else value(cursor)
    if isinstance(result, tree.Apply) and result.name == "=":
        return all_of(applied("=", names[0], result.args[0]), result)
    return all_of(*(applied("=", name, result) for name in names))


def _about_a_noun(cursor: WordCursor, depth: int) -> Expr:
    """`every codeword has even weight`, `some c ∈ C satisfies F`."""
    quantifier = cursor.word.key
    cursor.at += quantifier != "distinct"
    declared = declaration(cursor, depth)
    if cursor.take(r"satisf(?:y|ies)") or cursor.take(rf"has(?= \S+ \(| \S+ {wording.RELATION})"):
        body: Expr | None = assertion(cursor, depth)
    else:
        body = predicate(cursor, declared.variables)
    formula = declared.over("any" if quantifier in ("no", "some") else "all", body)
    return applied("not", formula) if quantifier == "no" else formula


def _about_names(cursor: WordCursor, depth: int) -> Expr | None:
    """`x, y ∈ C`, `x and y are distinct`, `c ∈ C has odd weight`, `x + y is a codeword`."""
    name, member = wording.VARIABLE, wording.MEMBER
    noun = rf"(?:(?:{_DETERMINER}|{_ADJECTIVE}) )*(?:code-?words?|distinct|words?|vectors?)"
    if cursor.sees(
        rf"{name}(?: (?:,|and) {name})+ {member}|{_NAME_LIST} (?:{member} \S+ )?(?:is|are) {noun}"
        rf"|{name} {member} \S+ (?:has|is|with|such that|satisfies)"
    ):
        declared = declaration(cursor, depth, verb=rf"(?:is|are)(?= {noun} )")
        said = None
        if cursor.take(r"satisf(?:y|ies)"):
            said = condition(cursor, depth)
        elif cursor.sees("has|have|is|are") and not cursor.breaks_at(cursor.at):
            said = predicate(cursor, declared.variables)
        return all_of(declared.as_formula(), said)
    if cursor.sees(rf"{_NAME_LIST} (?:both )?(?:are|have|lie|differ|agree)"):
        return predicate(cursor, _names(cursor))
    part = rf"(?:(?!(?:[.;]|and|is|has|so|we|then|{wording.RELATION}|{member}) )\S+ )+"
    if cursor.sees(rf"{part}and {part}(?:are|have|lie)"):
        subjects = [value(cursor)]
        while cursor.take(r", and|,|and"):
            subjects.append(value(cursor))
        return predicate(cursor, subjects)
    if cursor.sees(rf"{part}(?:is|lies) (?:within|at) distance"):
        word = value(cursor)
        cursor.at += 1
        return _measure(cursor, [word], word)
    if cursor.sees(rf"{part}(?:is|=|equals|counts) the (?:number|set) of(?! words in )"):
        left = value(cursor)
        cursor.at += 1
        return applied("=", left, described_value(cursor))
    if cursor.sees(rf"{part}is (?:{wording.ADVERB} )?(?:{_A_WORD}|closed under)"):
        return predicate(cursor, [value(cursor)])
    return None


def predicate(cursor: WordCursor, subjects: list[Expr], is_brief: bool = False) -> Expr | None:
    """The same said of each subject. One that `is_brief` ends before any connective."""
    cursor.take("both")
    if cursor.take(r"are not (?:both|all)"):
        said = _for_each(cursor, subjects, "is", True)
        return said and applied("not", said)
    if cursor.sees(rf"{wording.MODAL} \w+"):
        return _for_each(cursor, subjects, "", is_brief)
    if subjects[1:] and cursor.sees(r"differ|agree|are (?:at|within) distance"):
        return _apart(cursor, subjects[0], subjects[1])
    if cursor.take(rf"(?:is|are)(?: both| {wording.ADVERB})?(?= {_A_WORD} )"):
        return _words(cursor, subjects)
    if cursor.take(r"is closed under"):
        return _closure(cursor, subjects[0])
    if cursor.take(r"(?:is|are|lies?)(?: both)? in|belongs? to"):
        collection = value(cursor)
        return all_of(*(applied("in", subject, collection) for subject in subjects))
    verb = _PLURAL_VERBS.get(cursor.word.key, cursor.word.key)
    if not cursor.take(r"(?:is|are|has|have|equals|divides)(?: both| all)?"):
        raise cursor.expected("`is`, `has` or `satisfies`")
    return _for_each(cursor, subjects, verb, is_brief)


def _words(cursor: WordCursor, subjects: list[Expr]) -> Expr | None:
    """`distinct codewords`, `a nonzero word of weight d`."""
    start, (adjectives, noun) = cursor.at, _description(cursor)
    domain = _range(cursor) or Unstated(noun or "", **cursor.where(start))
    facts = [applied("in", each, domain) for each in subjects if domain != Unstated("word")]
    measure = _measure(cursor, subjects, domain) if cursor.sees("of") else None
    return all_of(*facts, *_adjectives(adjectives, subjects), measure) or tree.Truth(True)


def _closure(cursor: WordCursor, code: Expr) -> Expr | None:
    first, second = (tree.Name(ANONYMOUS + mark, span=code.span) for mark in ("", "'"))
    laws: list[Expr] = []
    while not laws or cursor.take(r"and(?= addition | subtraction | scalar )"):
        sign = next((sign for sign, words in _OPERATIONS.items() if cursor.take(words)), None)
        if sign is None:
            raise cursor.expected("`addition`, `subtraction` or `scalar multiplication`")
        scalars = applied("alphabet", code) if sign == "*" else code
        ranges = tree.Generator(first.name, scalars), tree.Generator(second.name, code)
        body = applied("in", applied(sign, first, second), code)
        laws.append(tree.Over("all", body, ranges, span=code.span, caret=code.caret))
    return all_of(*laws)


def _for_each(cursor: WordCursor, subjects: list[Expr], verb: str, is_brief: bool) -> Expr | None:
    start, said = cursor.at, []
    for subject in subjects:
        cursor.at = start
        said.append(fragment(cursor, subject, verb, is_brief))
    return all_of(*said)


def described_value(cursor: WordCursor) -> Expr:
    """`the set of codewords of even weight`, `the number of positions i with F`, or any value."""
    if not cursor.take(r"the (?:number|set) of"):
        cursor.take(r"the (?:set|word|vector|codeword|code)(?! of )")
        return value(cursor)
    is_count = cursor.words[cursor.at - 2].key == "number"
    declared = declaration(cursor)
    if is_count:
        return declared.over("sum", tree.Number(1))
    return declared.over("set", declared.variables[0])


def _apart(cursor: WordCursor, first: Expr, second: Expr) -> Expr | None:
    """`differ in at most t positions`, `agree in position i`, `are at distance d`."""
    if cursor.take("are"):
        return _measure(cursor, [first, second], first)
    sign = "!=" if cursor.word.key == "differ" else "="
    cursor.at += 1
    if cursor.take(rf"(?:in|at) (?:the )?(?:{_PLACE})"):
        position = value(cursor)
        return applied(sign, applied("at", first, position), applied("at", second, position))
    if cursor.take(rf"in (?:every|all) (?:{_PLACE})" if sign == "=" else rf"in some (?:{_PLACE})"):
        return applied(sign, first, second)
    if sign == "=" or not cursor.take("in"):
        raise cursor.expected("`in position i` or `in at most t positions`")
    relation = next((sign for words, sign in _BOUNDS.items() if cursor.take(words)), "=")
    amount = tree.Number(1) if cursor.take("one") else value(cursor)
    cursor.take(_PLACE)
    return applied(relation, applied("distance", first, second), amount)


def declaration(
    cursor: WordCursor, depth: int = 0, verb: str = "be", within: Expr | None = None
) -> Declaration:
    """Groups of variables, each with its range, and then a condition on them all."""
    groups = [_group(cursor, verb, within)]
    another = rf"(?:, )?and|,(?= {_NAME_LIST} {wording.MEMBER} \S+ (?:with|such|be|and|[.,]))"
    another += (
        rf"|,(?= {_DESCRIBED} {wording.VARIABLE} (?:[,.]|and|with|such|of|{wording.MEMBER}) )"
    )
    while (count := cursor.sees(another)) and _starts_group(cursor, cursor.at + count):
        following = cursor.at + count
        if not cursor.sees(_DESCRIBED, following) and any(
            g.name == cursor.words[following].text for e in groups for g in e.generators
        ):
            break
        cursor.at += count
        groups.append(_group(cursor, verb, within))
        require("nesting", len(groups), "This list of variables")
    stated = None
    if cursor.take(
        rf"(?:{verb} )?(?:chosen )?(?:{wording.SUCH_THAT}|so that"
        r"|(?:, )?where(?! \S+ :?= )|(?:in|at) which)"
    ):
        variables = [variable for group in groups for variable in group.variables]
        stated = _measure(cursor, variables, groups[-1].generators[0].domain)
        stated = stated or condition(cursor, depth + 1)
    return Declaration(
        tuple(each for group in groups for each in group.generators),
        all_of(*(group.condition for group in groups), stated),
        any(group.is_arbitrary for group in groups),
    )


def _starts_group(cursor: WordCursor, at: int) -> bool:
    named = (
        rf"{_NAME_LIST} (?:{wording.MEMBER}|with|such that|(?:be )?(?:an?|any|the)(?= \w\w)|: \w+)"
    )
    described = rf"(?:(?:{_DETERMINER}|all|every|{_ADJECTIVE}) )*(?:{_NOUN}) {wording.VARIABLE}"
    return bool(cursor.sees(named, at) or cursor.sees(described, at))


def _group(cursor: WordCursor, verb: str, within: Expr | None) -> Declaration:
    start = cursor.at
    cursor.take("all|every")
    words, noun = _description(cursor)
    if cursor.sees(rf"\d+ {wording.RELATION} {wording.VARIABLE} {wording.RELATION}"):
        bounds = fragment(cursor)
        return _bounded(_middle(bounds), bounds)
    is_anonymous = noun is not None and cursor.sees(_NOT_A_NAME)
    count = 3 if "three" in words else 2 if {"two", "distinct", "pair"} & {*words} else 1
    names: list[Expr] = (
        [tree.Name(ANONYMOUS + "'" * i, **cursor.where(start)) for i in range(count)]
        if is_anonymous
        else _names(cursor)
    )
    if cursor.sees(rf"(?:≠|!=|\\neq?) {wording.VARIABLE} (?:{wording.MEMBER}|be)"):
        cursor.at += 1
        names, words = names + _names(cursor), [*words, "distinct"]
    domain, facts = _range(cursor) or within, []
    if not domain and cursor.sees(wording.RELATION):
        sign = cursor.word.text
        cursor.at += 1
        bound = value(cursor)
        facts += [compared(name, sign, bound) for name in names]
    if cursor.take(rf"(?:{verb})(?! such| chosen| so)") or cursor.sees(
        rf"{_ADJECTIVE}|arbitrary|(?:an?|any) (?:\w+ )?(?:{_NOUN})"
    ):
        more, later_noun = _description(cursor)
        words, noun = words + more, noun or later_noun
        domain = domain or _range(cursor)
    if noun in _SORTS:
        domain, typing = _of_sort(cursor, noun, words, names, domain)
        facts = typing + facts
    if domain is None:
        domain = Unstated(noun or "", **cursor.where(start))
    words += ["nonnegative"] * (domain == Unstated("natural"))
    facts += _adjectives(words, names)
    while measure := cursor.sees("of|at|within") and _measure(cursor, names, domain):
        facts.append(measure)
    if isinstance(domain, Unstated) and (later := _range(cursor)):
        domain = later
    generators = tuple(
        tree.Generator(name.name, domain, span=name.span, caret=name.caret)
        for name in names
        if isinstance(name, tree.Name)
    )
    return Declaration(generators, all_of(*facts), bool({"any", "arbitrary"} & {*words}))


def _of_sort(
    cursor: WordCursor, noun: str, words: list[str], names: list[Expr], stated: Expr | None
) -> tuple[Expr, list[Expr]]:
    """The range of `polynomials over F_q` or `a k × n matrix`, and what else the noun says."""
    where = cursor.where(cursor.at - 1)
    whole = tree.Every(tree.WrittenSort(_SORTS[noun], **where), **where)
    if noun in ("real", "rational"):
        return stated or whole, []
    facts: list[Expr] = []
    field: Expr = Unstated("scalar", **where)
    if role := next((word for word in ("generator", "check") if word in "".join(words)), None):
        code = stated or (value(cursor) if cursor.take("for") else Unstated("codeword", **where))
        facts += [applied(f"is_{role}_matrix", name, code) for name in names]
        field, stated = applied("alphabet", code), None
    elif isinstance(stated, tree.Apply) and _POLYNOMIAL_RING.fullmatch(stated.span.text):
        field, stated = stated.args[0], None
    if stated:
        return stated, []
    if cursor.take("over"):
        field = value(cursor)
    return whole, [*(applied("=", applied("alphabet", name), field) for name in names), *facts]


def _middle(bounds: Expr) -> Expr:
    """The `i` of `1 <= i <= n`."""
    while isinstance(bounds, tree.Apply) and bounds.name == "and":
        bounds = bounds.args[0]
    return bounds.args[1] if isinstance(bounds, tree.Apply) and bounds.args[1:] else bounds


def _bounded(variable: Expr, bounds: Expr) -> Declaration:
    name = variable.name if isinstance(variable, tree.Name) else ANONYMOUS
    domain = Unstated("integer", span=variable.span, caret=variable.caret)
    return Declaration(
        (tree.Generator(name, domain, span=domain.span, caret=domain.caret),), bounds
    )


def _description(cursor: WordCursor) -> tuple[list[str], str | None]:
    """The words of `two distinct codewords`, and its noun."""
    start = cursor.at
    while cursor.take(rf"{_DETERMINER}|{_ADJECTIVE}|arbitrary|given"):
        cursor.take(rf"(?:,|and)(?= (?:{_ADJECTIVE}) )")
    said = re.findall(rf"{_SHAPE}|\S+", " ".join(w.text for w in cursor.words[start : cursor.at]))
    words = [word if " " in word else word.lower().replace("-", "") for word in said]
    return words, next((noun for noun, form in _NOUNS.items() if cursor.take(form)), None)


def _names(cursor: WordCursor) -> list[Expr]:
    names: list[Expr] = []
    more = rf"(?:, and|,|and)(?! {_DESCRIBED} )(?= {_NAME_LIST} (?:{_AFTER_NAMES}) )|,(?= \w+ in )"
    while not names or (count := cursor.sees(more)):
        if names and tree.Name(cursor.words[cursor.at + count].text) in names:
            break
        cursor.at += count if names else 0
        if not cursor.word.text[:1].isalpha() or cursor.sees(_NOT_A_NAME):
            raise cursor.expected("the name of a variable")
        cursor.at += 1
        spelling = cursor.words[cursor.at - 1].text.replace("’", "'").replace("′", "'")
        names.append(tree.Name(spelling, **cursor.where(cursor.at - 1)))
        require("nesting", len(names), "This list of variables")
    return names


def _range(cursor: WordCursor) -> Expr | None:
    if cursor.take(rf"{wording.MEMBER} (?:[ℤℕ]|\\mathbb (?:\{{ [zn] \}}|[zn]))(?! [_^/] )"):
        is_natural = {"n", "ℕ"} & {word.key for word in cursor.words[cursor.at - 2 : cursor.at]}
        return Unstated("natural" if is_natural else "integer", **cursor.where(cursor.at - 1))
    if cursor.take(rf"{wording.MEMBER}|of(?! (?:\S+ )?(?:weight|length|degree|rank) )"):
        return value(cursor)
    if cursor.sees(r": [^\W\d]\w\w+") and cursor.words[cursor.at + 1].text[0].isupper():
        cursor.take(":")
        written = value(cursor)
        return tree.Every(_sort(written), span=written.span, caret=written.caret)
    return None


def _sort(written: Expr) -> tree.WrittenSort:
    args = written.args if isinstance(written, tree.Apply) else ()
    name = getattr(written, "name", written.span.text)
    return tree.WrittenSort(name, tuple(map(_sort, args)), span=written.span, caret=written.caret)


def _adjectives(words: list[str], names: list[Expr]) -> list[Expr]:
    facts: list[Expr] = []
    for word in words:
        if word in ("distinct", "different"):
            facts += [applied("!=", *pair) for pair in combinations(names, 2)]
        elif word in _WITH_ZERO:
            facts += [applied(_WITH_ZERO[word], name, tree.Number(0)) for name in names]
        elif re.fullmatch(_SHAPE, word):
            for side, size in zip(("height", "width"), word.split()[::2], strict=True):
                facts += [said_of(applied(side, name), f"= {size}", name.span) for name in names]
        elif word.replace("self", "self-") in (*_ADJECTIVE.split("|"), "constant"):
            adjective = word.replace("self", "self-").replace("mds", "MDS")
            facts += [said_of(name, f"is {adjective}", name.span) for name in names]
    return facts


def _measure(cursor: WordCursor, names: list[Expr], domain: Expr) -> Expr | None:
    """`of weight d`, `of minimum weight`, `at distance d from x`."""
    least = r"(?:the )?(?:minimum|minimal|least|smallest)"
    weights = [applied("weight", name) for name in names]
    if cursor.take(rf"(?:of )?{least} (?:non-?zero )?weight"):
        minimum = applied("min_distance", domain)
        return all_of(*(applied("=", weight, minimum) for weight in weights))
    if names[1:] and cursor.take(rf"(?:at )?{least} distance(?= [,.;]| and)"):
        return applied("=", applied("distance", *names[:2]), applied("min_distance", domain))
    if count := cursor.sees(r"(?:of )?(?:even|odd) weight"):
        cursor.at += count
        parity = tree.Number(int(cursor.words[cursor.at - 2].key == "odd"))
        return all_of(*(applied("=", applied("mod", w, tree.Number(2)), parity) for w in weights))
    if not cursor.take(
        r"(?:of )?(?:weight|length|degree|rank)(?! \()|(?:at |within )?distance(?! \()"
    ):
        return None
    term = cursor.words[cursor.at - 1].key
    usual = "<=" if cursor.words[cursor.at - 2].key == "within" else "="
    relation = next((sign for words, sign in _BOUNDS.items() if cursor.take(words)), usual)
    amount = value(cursor)
    if term == "degree" and relation in ("<", "<="):  # which holds of 0, though it has no degree
        bound = amount if relation == "<" else applied("+", amount, tree.Number(1))
        return all_of(*(applied("degree_below", name, bound) for name in names))
    if term != "distance":
        measured = [applied(term, name) for name in names]
    elif cursor.take("(?:from|of)(?= some | an? \\w\\w+ )"):
        centres = declaration(cursor)
        measured = [applied(term, centres.variables[0], name) for name in names]
        return centres.over("any", all_of(*(applied(relation, each, amount) for each in measured)))
    elif cursor.take("from|of"):
        centre = value(cursor)
        measured = [applied(term, centre, name) for name in names]
    else:
        cursor.take("apart")
        measured = [applied(term, *names)]
    return all_of(*(applied(relation, each, amount) for each in measured))
