"""Noting traits while a calculation reads its files."""

import hashlib
from pathlib import PurePosixPath

import numpy as np
import pandas as pd

from calculations.readers.series import Series
from calculations.records.canonical import canonical
from calculations.results import Values
from calculations.run import Observer
from calculations.traits.records import Fingerprint, MeterTraits, Traits, packed
from calculations.traits.runs import Runs
from calculations.traits.tables import kw_of, measure_traits, sample_traits

_METERED = ("meter", "baseline", "reporting", "reduction", "measured", "facility_load")
_PICKS = ("sheet", "member", "column", "meter_id", "meters")
_MOST_RUNS, _FEWEST_RUNS, _HOURS_FOR_EACH_RUN = 400, 2, 16
_FEWEST_UNITS = 5


class Notes(Observer):
    def __init__(self, request: Values) -> None:
        self.traits, self.fingerprints = Traits(), list[Fingerprint]()
        self._request = request
        self._modeled = _modeled(request)

    def meters(self, paths: list[str], series: list[Series]) -> None:
        """One file can be given as two inputs, and is then read twice."""
        names = (name for name in _METERED if paths == [each["path"] for each in self._sources(name)])
        if not (name := next((each for each in names if not self.traits.of_input(each)), None)):
            return
        delivered = [each for each in series if each.direction == "delivered"]
        # One group of a portfolio reads files that hold the other groups' meters too.
        group = {meter for pair in self._request.get("meters", []) for meter in pair}
        for each in delivered:
            if each.id in group or not group:
                self._meter(name, each, max(_FEWEST_RUNS, _MOST_RUNS // len(delivered)))
        if name not in self._modeled:
            self.fingerprints += (Fingerprint(_key_of_file(each), name) for each in self._sources(name))

    def _sources(self, name: str) -> list[Values]:
        given = self._request.get(name)
        return [each for each in given if isinstance(each, dict)] if isinstance(given, list) else []

    def _meter(self, name: str, series: Series, most: int) -> None:
        kw = series.hourly().kw
        if not len(kw) or not np.isfinite(kw.sum()):
            return
        found = MeterTraits(
            input=name, id=series.id, hours=len(kw), mean_kw=kw.mean(), peak_kw=kw.max(), lowest_kw=kw.min()
        )
        self.traits.meters.append(found)
        if name not in self._modeled:
            runs = Runs(series)
            found.repeated_hours, found.repeat = runs.repeats()
            kept = runs.lowest(min(most, max(_FEWEST_RUNS, len(kw) // _HOURS_FOR_EACH_RUN)))
            self.fingerprints += (
                Fingerprint(int(runs.keys[at]), name, series.id, int(runs.starts[at]), packed(loads))
                for at, loads in zip(kept, runs.loads(kept).tolist(), strict=True)
            )

    def measures(self, rows: pd.DataFrame) -> None:
        self.traits.measures = measure_traits(rows)

    def faulty_rows(self, code: str, rows: pd.DataFrame) -> None:
        if len(rows) and {"summer_kw", "winter_kw"} <= set(rows) and np.isfinite(kw := kw_of(rows).abs().sum()):
            self.traits.kw_by_code[code] = self.traits.kw_by_code.get(code, 0) + float(kw)

    def sample(self, units: pd.DataFrame) -> None:
        """A sample that spans zones rightly serves a resource in each, so it leaves no fingerprint."""
        if "summer" not in units:
            return
        if "summer_claimed" in units:
            self.traits.sample = sample_traits(units["summer"], units["summer_claimed"])
        measured = sorted(units["summer"].dropna().tolist())
        if len(set(measured)) >= _FEWEST_UNITS and not self._request.get("zones"):
            self.fingerprints.append(Fingerprint(_key(repr(measured)), "sample"))


def _modeled(request: Values) -> set[str]:
    """The inputs that are a model's output, which can repeat itself, and fit another building."""
    if "measured" in request:
        return {"baseline", "reporting"}
    return {"baseline"} if request.get("method") == "isone.monthly" else set()


def _key_of_file(source: Values) -> int:
    """A stored file lies in a folder that is named by its hash."""
    return _key(canonical([PurePosixPath(source["path"]).parent.name, *map(source.get, _PICKS)]))


def _key(text: str) -> int:
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8]) >> 1
