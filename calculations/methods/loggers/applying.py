"""Studies as an input of a measures table: their factors go into its rows, and their precision into its sums."""

import math
import re
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import InputRefused, Severity, error, errors_among, warning
from calculations.methods.loggers.estimate import Factor
from calculations.methods.loggers.factors import evaluate
from calculations.methods.loggers.inputs import Study
from calculations.methods.sampling.inputs import folded
from calculations.readers.measures import report_rows
from calculations.readers.measures.entries import Entries
from calculations.readers.measures.lookups import Lookups
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted, listed

_PRECISIONS = [f"{season}_cf_precision" for season in SEASONS]
"""One stands in each row whose factor is a study's."""


@dataclass(frozen=True)
class MeasuredFactors:
    name: str
    measures: list[str]
    factors: dict[str, Factor]
    """For the seasons that were measured."""
    rule: str | None

    @classmethod
    def of(cls, study: Study, name: str, rules: Rules, run: Run) -> Self:
        """The study's own calculation reports its doubts, so here only a refusal counts."""
        own = Run(run.folder, run.root, run.overrides, parameters_read=run.parameters_read)
        try:
            found = evaluate(study, rules, own).factors
        except InputRefused as refusal:
            faults = errors_among([*own.findings, *refusal.findings])
            raise InputRefused(
                *(each.model_copy(update={"message": f"{name} has no result. {each.message}"}) for each in faults)
            ) from None
        factors = {season: factor for season, factor in found.items() if factor.value is not None}
        if not factors:
            raise InputRefused(error("study_empty", f"{name} has no factor for either season.", where="studies"))
        if thin := [season for season, factor in factors.items() if factor.precision is None and factor.value]:
            message = f"{name} has only one site in {listed(thin)}, so its factor has no precision and cannot be used."
            raise InputRefused(error("sample_too_small", message, rule=rules.cite("sample_precision"), where="studies"))
        return cls(name, study.measures, factors, rules.cite("stipulated"))

    def stands_for(self, rows: Entries | pd.DataFrame) -> NDArray[np.bool_]:
        return np.logical_or.reduce([_named(rows, name) for name in self.measures])

    def fill(self, entries: Entries) -> None:
        rows = self.stands_for(entries)
        for season, factor in self.factors.items():
            entries.replace(f"{season}_cf", factor.value or 0.0, rows)


def _named(rows: Entries | pd.DataFrame, name: str) -> NDArray[np.bool_]:
    """Whether each row has this measure or code. A star stands for any text."""
    found = np.zeros(len(rows), bool)
    for column in ("measure", "measure_code"):
        codes, texts = pd.factorize(rows[column])
        found |= np.array([bool(text) and _fits(folded(text), folded(name)) for text in texts], bool)[codes]
    return found


def _fits(text: str, name: str) -> bool:
    return fnmatchcase(text, re.sub(r"[?[]", r"[\g<0>]", name))


def measured_factors(studies: list[Study], rules: Rules, run: Run) -> list[MeasuredFactors]:
    names = ["The logger study"] if len(studies) == 1 else [f"Logger study {n + 1}" for n in range(len(studies))]
    if any(not study.measures for study in studies):
        raise InputRefused(error("missing_input", "Name the measures that each study stands for.", where="studies"))
    return [MeasuredFactors.of(study, name, rules, run) for study, name in zip(studies, names, strict=True)]


def with_studies(measures: pd.DataFrame, lookups: Lookups, run: Run) -> pd.DataFrame:
    """Marks the rows that took a study's factors, and says which they are."""
    studies = [each for each in lookups.studies if isinstance(each, MeasuredFactors)]
    if not studies:
        return measures
    measures = measures.assign(logger_study="", **dict.fromkeys(_PRECISIONS, np.nan))
    for study in studies:
        named = study.stands_for(measures)
        twice = measures[named & (measures["logger_study"] != "")]
        report_rows(twice, run, "studied_twice", "Two logger studies stand for this row.", severity=Severity.ERROR)
        if absent := [f"“{name}”" for name in study.measures if not _named(measures, name).any()]:
            message = f"{study.name} stands for {listed(absent)}, which no row of the table has as its measure or code."
            run.report(warning("study_unused", message, where="studies"))
        for season, factor in study.factors.items():
            rows = named & measures[f"saved_{season}_kw"].isna()
            measures.loc[rows, "logger_study"] = study.name
            measures.loc[rows, f"{season}_cf_precision"] = factor.precision or 0.0
            _show(study, season, measures[rows], run)
        message = f"{study.name} changes nothing here: the saving is already that of the performance hours."
        report_rows(measures[named & (measures["logger_study"] == "")], run, "study_not_applied", message)
    run.stop_on_errors()
    return measures


def _show(study: MeasuredFactors, season: str, rows: pd.DataFrame, run: Run) -> None:
    if rows.empty:
        return
    factor = study.factors[season]
    message = (
        f"{study.name} gives the {season} coincidence factor of {listed(list(rows['measure'].unique()), most=4)}: "
        f"{factor.value:.3f} from {counted(factor.sites, 'site')}, in place of any other."
    )
    report_rows(rows, run, "factor_from_study", message, severity=Severity.NOTE, rule=study.rule)
    inputs = {"sites": factor.sites, "precision": factor.precision, "rows": len(rows)}
    run.step(f"{study.name}: {season} coincidence factor", factor.value, inputs=inputs, rule=study.rule)


def studied_columns(measures: pd.DataFrame) -> list[str]:
    """Those that show, in a result's table, what the studies gave."""
    factors = (f"{season}_cf" for season in SEASONS)
    return [*factors, "logger_study", *_PRECISIONS] if "logger_study" in measures else []


def precision_of(rows: pd.DataFrame, season: str, kw_column: str) -> float | None:
    """Of the rows' sum. A study's error is common to all its rows, and independent of another study's."""
    if (precisions := rows.get(f"{season}_cf_precision")) is None or precisions.isna().all():
        return None
    margins = (rows[kw_column] * precisions).groupby(rows["logger_study"]).sum()
    total = math.fsum(rows[kw_column])
    return math.hypot(*margins) / abs(total) if total else None


def precisions_of(name: str, rows: pd.DataFrame, rule: str | None, run: Run) -> Values:
    """Nothing for a table without studies."""
    if "logger_study" not in rows:
        return {}
    found = {season: precision_of(rows, season, f"{season}_kw") for season in SEASONS}
    for season, precision in found.items():
        if precision is not None:
            studied = rows[rows[f"{season}_cf_precision"].notna()]
            run.step(
                f"Relative precision of {name} in {season}",
                precision,
                share=True,
                formula="√Σ(reduction of a study's rows × its precision)² / reduction of all rows",
                inputs={"studied_kw": math.fsum(studied[f"{season}_kw"]), "all_kw": math.fsum(rows[f"{season}_kw"])},
                rule=rule,
            )
    return {f"{season}_precision": precision for season, precision in found.items()}
