"""The parameters of one code, as `info` gives them."""

from __future__ import annotations

from dataclasses import dataclass, field

from codelemma._core.objects.base.display import FORMAT, Displayed, Json
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.codes.row_roles import RowsTaken, rows_json


@dataclass(frozen=True)
class CodeInfo(Displayed):
    """The parameters of a code. A measure is None if it has no value or was not asked for.

    `measured` names those that were asked for, and `too_large` gives, for each that is past a
    limit, the refusal. `k` is None for a code that is not linear. `remarks` name any argument used.
    """

    code: Code = field(repr=False)
    q: int
    n: int
    k: int | None
    size: int
    linear: bool
    d: int | None = None
    weights: tuple[int, ...] | None = None
    covering_radius: int | None = None
    perfect: bool | None = None
    mds: bool | None = None
    self_dual: bool | None = None
    cyclic: bool | None = None
    measured: tuple[str, ...] = field(default=(), repr=False)
    too_large: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    remarks: tuple[str, ...] = field(default=(), repr=False)

    @property
    def rows_taken(self) -> RowsTaken | None:
        return self.code.rows_taken

    def to_json(self) -> Json:
        names = ("q", "n", "k", "size", "linear", *self.measured)
        values = {name: getattr(self, name) for name in names}
        if self.weights is not None:
            values["weights"] = list(self.weights)
        if self.remarks:
            values["remarks"] = list(self.remarks)
        refusals = {"too_large": dict(self.too_large)} if self.too_large else {}
        return {"format": FORMAT, **values, **refusals, **rows_json(self.rows_taken)}
