"""Each meter is validated against its own limits and its own register (M-MVDR §12.2(4)(b), (c))."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self

from pydantic import Field, model_validator

from calculations.findings import InputRefused, error, warning
from calculations.methods.meters.checks import RULE, sum_check
from calculations.readers.series import Series
from calculations.requests import Inputs
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed

PerMeter = float | dict[str, float]
"""One number, or one for each meter by its name."""
_FIGURES = ("low_kw", "high_kw", "register_kwh")


class _Row(Inputs):
    meter: str = Field(min_length=1, coerce_numbers_to_str=True)


class MeterLimits(_Row):
    low_kw: float | None = None
    high_kw: float | None = None


class MeterRegister(_Row):
    register_kwh: float


class Limits(NamedTuple):
    """Infinite where none is given."""

    low_kw: float
    high_kw: float


class LimitsInputs(Inputs):
    low_kw: PerMeter | None = None
    high_kw: PerMeter | None = None
    """The least and the most that a meter is expected to read."""
    register_kwh: PerMeter | None = None
    """How far a register advanced over the same time. One number is for all the meters together."""
    meter_limits: list[MeterLimits] = []
    meter_registers: list[MeterRegister] = []
    """The same, as a form's rows. A meter's own limit stands before the one number."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for rows in (self.meter_limits, self.meter_registers):
            if twice := [name for name, count in Counter(row.meter for row in rows).items() if count > 1]:
                raise ValueError(f"meter “{twice[0]}” has more than one row")
        if isinstance(self.register_kwh, float) and self._named("register_kwh"):
            raise ValueError("give one register figure for all the meters, or one for each, and not both")
        for name in ("", *self._named("low_kw"), *self._named("high_kw")):
            if (limits := self.limits(name)).low_kw > limits.high_kw:
                raise ValueError("low_kw cannot be above high_kw" + (f", as it is for meter “{name}”" if name else ""))
        return self

    def _named(self, figure: str) -> dict[str, float]:
        table = self.meter_registers if figure == "register_kwh" else self.meter_limits
        given, rows = getattr(self, figure), {row.meter: getattr(row, figure) for row in table}
        named = dict(given) if isinstance(given, Mapping) else {}
        return named | {name: n for name, n in rows.items() if n is not None}

    def _limit(self, figure: str, meter: str, otherwise: float) -> float:
        shared = getattr(self, figure)
        return self._named(figure).get(meter, shared if isinstance(shared, float) else otherwise)

    def limits(self, meter: str) -> Limits:
        return Limits(self._limit("low_kw", meter, -math.inf), self._limit("high_kw", meter, math.inf))

    def check_names(self, meters: Sequence[Series], run: Run) -> None:
        """A figure under a misspelled name would leave its meter unchecked."""
        names = [series.id for series in meters]
        for figure in _FIGURES:
            named = self._named(figure)
            if unknown := [f"“{name}”" for name in named if name not in names]:
                has = listed([f"“{name}”" for name in names if name]) or "one meter, without a name"
                message = f"The data has no meter {listed(unknown, joiner='or')}. It has {has}."
                raise InputRefused(error("unknown_meter", message, rule=RULE, where=figure))
        bare = [name for name in names if not all(map(math.isfinite, self.limits(name)))]
        if bare and (self._named("low_kw") or self._named("high_kw")):
            message = f"The high/low check is not made in full on {listed(bare)}, for want of a limit."
            run.report(warning("limits_missing", message, rule=f"{RULE}(c)", where="low_kw"))

    def sum_checks(self, meters: Sequence[Series], rules: Rules, run: Run) -> list[bool | None]:
        """For each meter. None where it was not made."""
        totals = [float(series.kwh.sum()) for series in meters]
        if registers := self._named("register_kwh"):
            pairs = zip(meters, totals, strict=True)
            return [sum_check(kwh, registers.get(series.id), rules, run, series.id) for series, kwh in pairs]
        together = self.register_kwh if isinstance(self.register_kwh, float) else None
        if together is not None and len(meters) > 1:
            message = (
                f"One register figure is given for {len(meters)} meters, so errors that cancel between them stay "
                "hidden. Give each meter's own."
            )
            run.report(warning("one_register", message, rule=f"{RULE}(b)", where="register_kwh"))
        return [sum_check(sum(totals), together, rules, run)] * len(meters)


def all_pass(outcomes: Sequence[bool | None]) -> bool | None:
    return False if False in outcomes else None if None in outcomes else True
