"""The traits of a table of measures, and of a sample."""

import numpy as np
import pandas as pd

from calculations.matching.spellings import measure_name
from calculations.matching.tables import each_distinct
from calculations.methods.evidence.names import FACTORS
from calculations.readers.measures.rows import rows_where
from calculations.traits.records import Kind, MeasureTraits, Row, SampleTraits

FEWEST_ROWS = 10
_FEWEST_OF_A_KIND = 3
_MOST_DAYS, _MOST_KINDS = 120, 50
_PLACE = ["file", "sheet", "row", "resource", "measure", "installation_date"]


def kw_of(measures: pd.DataFrame) -> pd.Series:
    """Each row's greater season."""
    return measures[["summer_kw", "winter_kw"]].max(axis=1).fillna(0)


def measure_traits(measures: pd.DataFrame) -> list[MeasureTraits]:
    rows = measures[[*_PLACE, *FACTORS]].assign(kw=kw_of(measures))
    rows["kind"] = each_distinct(rows["measure"], measure_name).astype("category")
    rows["unit_kw"] = (rows["kw"] / measures["quantity"]).where((measures["quantity"] > 0) & (rows["kw"] > 0))
    rows = rows[np.isfinite(rows["kw"])]
    like = rows["unit_kw"].groupby(rows["kind"], observed=True)
    rows["ratio"] = (rows["unit_kw"] / like.transform("median")).where(like.transform("count") >= _FEWEST_OF_A_KIND)
    return [
        MeasureTraits(
            resource=str(name),
            rows=len(own),
            days=_days(own),
            largest=_largest(own),
            unlike=_row(own, own["ratio"]),
            kinds=_kinds(own),
        )
        for name, own in rows.groupby("resource", sort=False)
    ]


def _days(rows: pd.DataFrame) -> dict:
    days = rows["kw"].groupby(rows["installation_date"].dt.floor("D")).agg(["size", "sum"]).nlargest(_MOST_DAYS, "size")
    return {day.date(): (size, kw) for day, size, kw in days.itertuples()}


def _largest(rows: pd.DataFrame) -> Row | None:
    if len(rows) < FEWEST_ROWS:
        return None
    large = min(rows["kw"].quantile(0.9), rows["kw"].nlargest(3).iloc[-1])
    return _row(rows, rows["kw"] / large) if large > 0 else None


def _row(rows: pd.DataFrame, ratios: pd.Series) -> Row | None:
    if not (ratios := ratios[np.isfinite(ratios)]).size:
        return None
    row = rows.loc[[ratios.idxmax()]]
    return Row(where=rows_where(row), measure=row["measure"].iloc[0], kw=row["kw"].iloc[0], ratio=ratios.max())


def _kinds(rows: pd.DataFrame) -> list[Kind]:
    groups = rows.groupby("kind", observed=True)
    sizes = groups.agg(measure=("measure", "first"), kw=("kw", "sum")).nlargest(_MOST_KINDS, "kw")
    medians = groups[["unit_kw", *FACTORS]].median().loc[sizes.index].to_dict("records")
    known = ({name: value for name, value in each.items() if np.isfinite(value)} for each in medians)
    return [
        Kind(kind=kind, measure=measure, kw=kw, unit_kw=factors.pop("unit_kw", None), factors=factors)
        for (kind, measure, kw), factors in zip(sizes.itertuples(), known, strict=True)
    ]


def sample_traits(measured: pd.Series, claimed: pd.Series) -> SampleTraits | None:
    """A ratio is the same as another to within the rounding of a figure of three digits."""
    ratios = (measured / claimed.where(claimed > 0)).dropna()
    if not (ratios := ratios[np.isfinite(ratios)]).size:
        return None
    usual = float(ratios.median())
    return SampleTraits(units=len(ratios), alike=int(np.isclose(ratios, usual, rtol=0.005).sum()), ratio=usual)
