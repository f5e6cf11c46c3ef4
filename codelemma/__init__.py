"""A proof-checking companion for a coding-theory course. This is the only public package."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from codelemma._core.objects.base.display import set_printer as _set_printer
from codelemma._version import __version__ as __version__

# Each public name and its module, which is imported when the name is first used.
_EXPORTS = {
    "Assignment": "codelemma.grading.output.assignment",
    "Cell": "codelemma._core.checkers.existence.certificate",
    "Certificate": "codelemma._core.checkers.existence.certificate",
    "Code": "codelemma._core.objects.codes.code",
    "CodeInfo": "codelemma._core.objects.codes.parameters",
    "Element": "codelemma._core.objects.algebra.fields",
    "Entry": "codelemma._core.theorems.catalogue",
    "Field": "codelemma._core.objects.algebra.fields",
    "GF": "codelemma.inputs",
    "Grades": "codelemma.grading.marking.classes",
    "InputError": "codelemma._core.objects.base.errors",
    "Instance": "codelemma._core.checkers.evaluation.instances",
    "LimitExceeded": "codelemma._core.objects.base.errors",
    "LinearCode": "codelemma._core.objects.codes.code",
    "Mark": "codelemma.grading.marks",
    "Matrix": "codelemma._core.objects.algebra.matrices",
    "PerfectSweep": "codelemma._core.theorems.perfect_parameters",
    "PerfectTriple": "codelemma._core.theorems.perfect_parameters",
    "Polynomial": "codelemma._core.objects.algebra.polynomials",
    "Report": "codelemma.api.reporting.report",
    "Result": "codelemma._core.checkers.verdicts.results",
    "Results": "codelemma._core.checkers.verdicts.results",
    "Shown": "codelemma.api.lookup",
    "Undefined": "codelemma._core.objects.base.errors",
    "Verification": "codelemma._core.checkers.existence.verification",
    "Word": "codelemma._core.objects.algebra.words",
    "assign": "codelemma.api.assignments",
    "autograder": "codelemma.api.assignments",
    "bounds": "codelemma.api.existence",
    "bounds_table": "codelemma.api.existence",
    "bundled_sheets": "codelemma.api.assignments",
    "certificate_latex": "codelemma.api.existence",
    "check": "codelemma.api.checks",
    "claim": "codelemma.api.checks",
    "code": "codelemma.inputs",
    "constructed_code": "codelemma.api.existence",
    "errata": "codelemma.api.checks",
    "evaluate": "codelemma.api.evaluation",
    "export": "codelemma.api.exports",
    "field_table": "codelemma.api.field_tables",
    "find": "codelemma.api.lookup",
    "grade": "codelemma.api.assignments",
    "info": "codelemma.api.code_info",
    "limited": "codelemma._core.objects.base.limits",
    "matrix": "codelemma.inputs",
    "perfect": "codelemma.api.perfect_codes",
    "perfect_sweep": "codelemma.api.perfect_codes",
    "polynomial": "codelemma.inputs",
    "practise": "codelemma.api.assignments",
    "preview": "codelemma.api.assignments",
    "report": "codelemma.api.reporting.report",
    "show": "codelemma.api.lookup",
    "terms": "codelemma.api.term_functions",
    "theorems": "codelemma.api.lookup",
    "verify": "codelemma.api.existence",
    "word": "codelemma.inputs",
    "write_certificate": "codelemma.api.existence",
}
_CATALOGUES = ("channels", "codes", "decoders")
__all__ = [*_EXPORTS, *_CATALOGUES]

if TYPE_CHECKING:
    from codelemma import channels as channels
    from codelemma import codes as codes
    from codelemma import decoders as decoders
    from codelemma._core.checkers.evaluation.instances import Instance as Instance
    from codelemma._core.checkers.existence.certificate import Cell as Cell
    from codelemma._core.checkers.existence.certificate import Certificate as Certificate
    from codelemma._core.checkers.existence.verification import Verification as Verification
    from codelemma._core.checkers.verdicts.results import Result as Result
    from codelemma._core.checkers.verdicts.results import Results as Results
    from codelemma._core.objects.algebra.fields import Element as Element
    from codelemma._core.objects.algebra.fields import Field as Field
    from codelemma._core.objects.algebra.matrices import Matrix as Matrix
    from codelemma._core.objects.algebra.polynomials import Polynomial as Polynomial
    from codelemma._core.objects.algebra.words import Word as Word
    from codelemma._core.objects.base.errors import InputError as InputError
    from codelemma._core.objects.base.errors import LimitExceeded as LimitExceeded
    from codelemma._core.objects.base.errors import Undefined as Undefined
    from codelemma._core.objects.base.limits import limited as limited
    from codelemma._core.objects.codes.code import Code as Code
    from codelemma._core.objects.codes.code import LinearCode as LinearCode
    from codelemma._core.objects.codes.parameters import CodeInfo as CodeInfo
    from codelemma._core.theorems.catalogue import Entry as Entry
    from codelemma._core.theorems.perfect_parameters import PerfectSweep as PerfectSweep
    from codelemma._core.theorems.perfect_parameters import PerfectTriple as PerfectTriple
    from codelemma.api.assignments import assign as assign
    from codelemma.api.assignments import autograder as autograder
    from codelemma.api.assignments import bundled_sheets as bundled_sheets
    from codelemma.api.assignments import grade as grade
    from codelemma.api.assignments import practise as practise
    from codelemma.api.assignments import preview as preview
    from codelemma.api.checks import check as check
    from codelemma.api.checks import claim as claim
    from codelemma.api.checks import errata as errata
    from codelemma.api.code_info import info as info
    from codelemma.api.evaluation import evaluate as evaluate
    from codelemma.api.existence import bounds as bounds
    from codelemma.api.existence import bounds_table as bounds_table
    from codelemma.api.existence import certificate_latex as certificate_latex
    from codelemma.api.existence import constructed_code as constructed_code
    from codelemma.api.existence import verify as verify
    from codelemma.api.existence import write_certificate as write_certificate
    from codelemma.api.exports import export as export
    from codelemma.api.field_tables import field_table as field_table
    from codelemma.api.lookup import Shown as Shown
    from codelemma.api.lookup import find as find
    from codelemma.api.lookup import show as show
    from codelemma.api.lookup import theorems as theorems
    from codelemma.api.perfect_codes import perfect as perfect
    from codelemma.api.perfect_codes import perfect_sweep as perfect_sweep
    from codelemma.api.reporting.report import Report as Report
    from codelemma.api.reporting.report import report as report
    from codelemma.api.term_functions import terms as terms
    from codelemma.grading.marking.classes import Grades as Grades
    from codelemma.grading.marks import Mark as Mark
    from codelemma.grading.output.assignment import Assignment as Assignment
    from codelemma.inputs import GF as GF
    from codelemma.inputs import code as code
    from codelemma.inputs import matrix as matrix
    from codelemma.inputs import polynomial as polynomial
    from codelemma.inputs import word as word
else:

    def __getattr__(name: str) -> object:
        if name in _CATALOGUES:
            return import_module(f"{__name__}.{name}")
        if name not in _EXPORTS:
            raise AttributeError(f"module 'codelemma' has no attribute {name!r}")
        globals()[name] = getattr(import_module(_EXPORTS[name]), name)
        return globals()[name]


def __dir__() -> list[str]:
    return sorted(__all__)


def _display(shown: object, form: str) -> str | None:
    from codelemma._core.reports.backends.notebook import display

    return display(shown, form)


_set_printer(_display)
