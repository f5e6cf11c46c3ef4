"""Values for the kernel's evaluator: those of the fast evaluator, and drawn ones."""

import random
from fractions import Fraction

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.evaluator import Evaluator, NoValue
from codelemma._core.checkers.kernel.sorts import NUMBERS, Refused, Sort
from codelemma._core.checkers.kernel.terms import in_order
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.objects.algebra.sets import listed
from codelemma._core.theorems.catalogue import library

THEORY = Theory(library().scope)

WORD = Sort("Word")
WORDS = Sort("List", (WORD,))
OPERATIONS = ["SwapRows", "ScaleRow", "AddRow", "SwapColumns", "ScaleColumn"]
DRAWN = [-2, -1, 0, 0, 1, 1, 2, 3, Fraction(1, 2), Fraction(-3, 2)]


class Reference(Evaluator):
    """It remembers what it has worked out, so each alphabet is checked only once."""

    def __init__(self):
        super().__init__(in_some_order=True)

    def made(self, name, *parts):
        defined = THEORY.symbols.defined_sort(name)
        if not defined:
            raise Refused(f"The sort {name} has no definition.")
        return self.call(defined.constructor, *parts)

    def alphabet(self, symbols):
        every = range(symbols.order)
        tables = (
            tuple(tuple(op(a, b) for b in every) for a in every)
            for op in (symbols.add, symbols.mul)
        )
        return self.made("Alphabet", *tables)

    def elements(self, symbols, numbers):
        alphabet = self.alphabet(symbols)
        return tuple(self.made("Element", alphabet, int(number)) for number in numbers)

    def word(self, symbols, numbers):
        return self.made("Word", self.alphabet(symbols), self.elements(symbols, numbers))

    def operation(self, step):
        given = [getattr(step, name) for name in step.__match_args__]
        lines = [each for each in given if isinstance(each, int)]
        factors = tuple(self.of(each, Sort("Element")) for each in given[: -len(lines)])
        kind = OPERATIONS.index(type(step).__name__) + 1
        return self.made("MatrixOperation", kind, factors, lines[0], lines[-1])

    def process(self, decoder):
        pairs = frozenset(
            (self.word(decoder.outputs, received), self.of(image, Sort("Word")))
            for received, image in decoder.table()
            if image is not None
        )
        code = self.of(decoder.code, Sort("Code"))
        return self.made("DecodingProcess", code, self.alphabet(decoder.outputs), pairs)

    def of(self, value, sort):
        if sort in NUMBERS and not isinstance(value, int | Fraction):
            raise Refused("This number is not rational.")
        match sort.name:
            case "List":
                return tuple(self.of(each, sort.args[0]) for each in value)
            case "Set":
                return frozenset(self.of(each, sort.args[0]) for each in listed(value))
            case "Tuple":
                return tuple(map(self.of, value, sort.args))
            case "Alphabet":
                return self.alphabet(value)
            case "Element":
                return self.elements(value.alphabet, [value.value])[0]
            case "Word":
                return self.word(value.alphabet, value.symbols)
            case "Code":
                return self.made("Code", frozenset(self.word(w.alphabet, w.symbols) for w in value))
            case "Matrix":
                rows = tuple(self.word(value.alphabet, row) for row in value.rows)
                return self.made("Matrix", self.alphabet(value.alphabet), value.width, rows)
            case "Polynomial":
                return self.made(
                    "Polynomial",
                    self.alphabet(value.field),
                    self.elements(value.field, value.coefficients),
                )
            case "Permutation":
                return self.made("Permutation", tuple(map(value, range(1, value.degree + 1))))
            case "Channel":
                return self.made("Channel", value.rows)
            case "Structure":
                return self.made("Structure", value.sums, value.products)
            case "TannerGraph":
                return self.made("TannerGraph", value.variables, value.checks)
            case "Isometry":
                tables = (tuple(image + 1 for image in each) for each in value.relabellings)
                return self.made(
                    "Isometry",
                    self.alphabet(value.alphabet),
                    self.made("Permutation", value.positions.images),
                    tuple(self.made("Permutation", each) for each in tables),
                )
            case "MatrixOperation":
                return self.operation(value)
            case "DecodingProcess":
                return self.process(value)
            case "Decoding":
                found = (self.of(value.codeword, WORD),) if value.succeeded else ()
                return self.made("Decoding", self.of(value.received, WORD), found)
            case "SlepianArray":
                code = self.of(value.code, Sort("Code"))
                return self.made("SlepianArray", code, self.of(value.leaders, WORDS))
            case "SyndromeTable":
                check = self.of(value.check_matrix, Sort("Matrix"))
                return self.made("SyndromeTable", check, self.of(value.leaders, WORDS))
            case "ErrorPolynomial":
                return self.made("ErrorPolynomial", value.coefficients)
        return value if sort in NUMBERS or sort.name == "Bool" else self.made(sort.name)


def drawn(sort, dice):
    """A sort variable is Int. A function is a table that is drawn as it is asked, with gaps."""
    if sort.name == "Function":
        table, seed, is_partial = {}, dice.random(), dice.random() < 0.3

        def function(*args):
            own = random.Random(f"{seed}{args}")
            if is_partial and own.random() < 0.2:
                raise NoValue("A gap.")
            return table.setdefault(args, drawn(sort.args[-1], own))

        return function
    if sort.name in sorts.COLLECTIONS:
        members = [drawn(sort.args[0], dice) for _ in range(dice.randrange(4))]
        is_set = sort.name == "Set" or (sort.name == "Collection" and dice.random() < 0.5)
        return frozenset(members) if is_set else tuple(members)
    if sort == sorts.BOOL:
        return dice.random() < 0.6
    return dice.choice(DRAWN if sort in sorts.NUMBERS[1:] else DRAWN[:-2])


def outcomes(claimed, count=600):
    """For each draw that meets the premises, whether the conclusion holds."""
    premises, conclusion = claimed
    dice, variables = random.Random(0), in_order(conclusion.free.union(*(p.free for p in premises)))
    for _ in range(count):
        frame, is_met = {each: drawn(each.sort, dice) for each in variables}, False
        try:
            if is_met := all(Evaluator().value(each, frame) for each in premises):
                yield Evaluator().value(conclusion, frame)
        except NoValue:
            if is_met:
                yield False
        except Refused:  # an irrational power
            continue
