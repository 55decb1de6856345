"""From meters' summaries to the result: values, steps and findings, whether one process or many made the summaries."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import pandas as pd

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import Finding, InputRefused, error, note, warning
from calculations.methods.regression import charts
from calculations.methods.regression.events import record_events
from calculations.methods.regression.inputs import RegressionInputs
from calculations.methods.regression.precision import margin_of
from calculations.methods.regression.setting import standards_of
from calculations.methods.regression.summaries import Fit, Saving, Summary
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.weather.chart import standard_chart
from calculations.weather.indices import INDEX_NAMES
from calculations.weather.lines import Line, read_at
from calculations.wording import counted, listed

SMALL_SHARE = 0.10
"""A saving below this share of the load is small. Manual 18B §7.3 gives no number."""
MOST_FINDINGS_OF_A_KIND = 8


def total(summaries: list[Summary], inputs: RegressionInputs, run: Run) -> Values:
    rules = run.rules(inputs.programme, inputs.year)
    _report_findings(summaries, run)
    fits = [summary.fit for summary in summaries if summary.fit]
    if not fits:
        message = "No meter has enough load and weather in the same hours for a model. The warnings give the counts."
        raise InputRefused(error("no_model", message, rule=rules.cite("regression")))
    statistics = _statistics(fits, rules, run)
    run.charts.extend(charts.model_charts(summaries, inputs))
    standards = standards_of(inputs, run)
    values: Values = {}
    for name in SEASONS:
        values |= _Season(name, standards.get(name), rules, run, inputs.resource_type == "seasonal_peak").values(
            summaries
        )
    if inputs.events:
        values |= record_events(summaries, inputs, values, rules, run)
    run.tables["meters"] = pd.DataFrame(_row(summary, standards) for summary in summaries)
    return values | statistics | {"meters": len(fits), "model": inputs.model}


def _report_findings(summaries: list[Summary], run: Run) -> None:
    """A large portfolio would bury its findings under each other, so the rest of each kind go in a table."""
    findings = [finding for summary in summaries for finding in summary.findings]
    kinds: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for finding in findings:
        kinds[finding.code, finding.severity].append(finding)
    for alike in kinds.values():
        run.report(*alike[:MOST_FINDINGS_OF_A_KIND])
        if rest := alike[MOST_FINDINGS_OF_A_KIND:]:
            message = f"The table of findings has {len(rest):,} more of this kind ({rest[0].code.replace('_', ' ')})."
            where = listed(list(dict.fromkeys(finding.where for finding in rest)), most=5)
            run.report(rest[0].model_copy(update={"message": message, "where": where}))
    if any(len(alike) > MOST_FINDINGS_OF_A_KIND for alike in kinds.values()):
        run.tables["findings"] = pd.DataFrame(finding.model_dump(mode="json") for finding in findings)


def _statistics(fits: list[Fit], rules: Rules, run: Run) -> Values:
    """Over several meters, each ratio is the meters' own, weighted by their mean load."""
    rule, several = rules.cite("regression"), len(fits) > 1
    size = math.fsum(abs(fit.mean_kw) for fit in fits)
    rmse, bias = math.fsum(fit.rmse_kw for fit in fits), math.fsum(fit.bias_kw for fit in fits)
    run.step(
        "Baseline hours in the model",
        sum(fit.hours for fit in fits),
        formula="for each hour of the clock, a ridge regression on weekday, holidays, temperature, season and drift",
        inputs={"meters": len(fits)}
        if several
        else fits[0].model_dump(include={"parameters", "r_squared", "autocorrelation"}),
        rule=rule,
    )
    if not size:
        run.report(warning("no_load", "The baseline's mean load is zero, so the fit has no CV(RMSE) or NMBE."))
        return {"cv_rmse": None, "nmbe": None}
    summed = ", each summed over the meters" if several else ""
    for label, formula, name, kw in (
        ("CV(RMSE) of the baseline", "√(Σ residual² / (n − p)) / mean load", "rmse_kw", rmse),
        ("NMBE of the baseline", "(Σ residual / (n − p)) / mean load", "bias_kw", bias),
    ):
        run.step(label, kw / size, share=True, formula=formula + summed, inputs={name: kw, "mean_kw": size}, rule=rule)
    return {"cv_rmse": rmse / size, "nmbe": bias / size}


@dataclass(frozen=True)
class _Season:
    name: str
    standard: float | None
    rules: Rules
    run: Run
    seasonal_peak: bool

    def values(self, summaries: list[Summary]) -> Values:
        savings = [summary.savings[self.name] for summary in summaries if self.name in summary.savings]
        self._report_absent([summary.id for summary in summaries if self.name not in summary.savings], bool(savings))
        kw = margin_kw = precision = None
        if savings:
            kw, line_margin_kw = self._saving(savings)
            margin_kw, precision = self._precision(savings, kw, line_margin_kw)
            self._judge(kw, margin_kw, math.fsum(abs(saving.predicted_kw) for saving in savings))
        return {f"{self.name}_kw": kw, f"{self.name}_precision": precision, f"{self.name}_margin_kw": margin_kw}

    def _report_absent(self, absent: list[str], others_have_it: bool) -> None:
        rule = self.rules.source(f"{self.name}_hours")
        if not others_have_it:
            message = f"There is no {self.name} value: the reporting period has too few usable performance hours."
            self.run.report(warning("no_season_value", message, rule=rule))
        elif absent:
            message = f"The {self.name} value leaves out {counted(len(absent), 'meter')} without one: {listed(absent)}."
            self.run.report(warning("meters_left_out", message, rule=rule))

    def _saving(self, savings: list[Saving]) -> tuple[float, float]:
        """The saving, and the margin of the line to the standard."""
        predicted = math.fsum(saving.predicted_kw for saving in savings)
        actual = math.fsum(saving.actual_kw for saving in savings)
        kw = math.fsum(saving.kw for saving in savings)
        hours = "the Seasonal Peak Hours" if self.seasonal_peak else self.rules[f"{self.name}_hours"].describe()
        self.run.step(
            f"Saving in the {self.name} performance hours",
            kw if self.standard is None else predicted - actual,
            formula=f"mean predicted − mean metered load, over {hours}",
            inputs={"predicted_kw": predicted, "actual_kw": actual, "hours": sum(saving.hours for saving in savings)},
            unit="kW",
            rule=self.rules.cite("regression"),
        )
        if self.standard is None:
            self.run.charts.append(charts.daily_savings(self.name, savings, kw))
            return kw, 0.0
        lines = [_line(saving) for saving in savings]
        self.run.step(
            f"Saving at the {INDEX_NAMES[self.name]} standard",
            kw,
            formula="a straight line through each meter's daily mean savings against the day's index, at the standard",
            inputs={"standard": self.standard, "slope": math.fsum(line.slope for line in lines)},
            unit="kW",
            rule=self.rules.cite("weather"),
        )
        self.run.charts.append(standard_chart(self.name, lines, self.standard, kw))
        return kw, read_at(lines, self.standard).margin_kw

    def _precision(self, savings: list[Saving], kw: float, line_margin_kw: float) -> tuple[float, float | None]:
        margin, rule = margin_of([saving.errors for saving in savings]), self.rules.cite("performance_hours")
        margin_kw = math.hypot(margin.kw, line_margin_kw)
        formula, inputs = "t × √(scatter² + drift² + unseen²)", margin._asdict() | {"t": margin.t}
        if self.standard is not None:
            formula, inputs = (
                "√(t² × (scatter² + drift² + unseen²) + line margin²)",
                inputs | {"line_margin_kw": line_margin_kw},
            )
        label = f"Margin in the {self.name}, at one-tailed 90% confidence"
        self.run.step(label, margin_kw, formula=formula, inputs=inputs, unit="kW", rule=rule)
        if not kw:
            self.run.report(note("no_precision", f"The {self.name} saving is zero, so it has no relative precision."))
            return margin_kw, None
        self.run.step(
            f"Relative precision in the {self.name}",
            margin_kw / abs(kw),
            share=True,
            formula="margin / saving",
            rule=rule,
        )
        return margin_kw, margin_kw / abs(kw)

    def _judge(self, kw: float, margin_kw: float, load_kw: float) -> None:
        rule = self.rules.cite("regression")
        if kw < 0:
            message = f"The {self.name} load is {-kw:,.2f} kW above the model's, so the saving is negative."
            self.run.report(warning("load_rose", message, rule=rule))
        if abs(kw) < SMALL_SHARE * load_kw:
            message = (
                f"The {self.name} saving of {kw:,.2f} kW is {abs(kw) / load_kw:.1%} of the load. Below "
                f"{SMALL_SHARE:.0%} it is hard to tell from a building's own changes, and Option C is a poor choice."
            )
            self.run.report(warning("small_saving", message, rule=rule))
        if abs(kw) < margin_kw:
            message = f"The {self.name} saving of {kw:,.2f} ± {margin_kw:,.2f} kW cannot be told from zero."
            self.run.report(warning("saving_within_margin", message, rule=rule))


def _line(saving: Saving) -> Line:
    days = sorted(saving.daily_index)
    index, kw = (np.array([values[day] for day in days]) for values in (saving.daily_index, saving.daily_kw))
    return Line(np.array(days), index, kw)


def _own_margin(saving: Saving, standard: float | None) -> float:
    line_margin_kw = 0.0 if standard is None else read_at([_line(saving)], standard).margin_kw
    return math.hypot(margin_of([saving.errors]).kw, line_margin_kw)


def _row(summary: Summary, standards: dict[str, float]) -> Values:
    row: Values = {"meter": summary.id}
    for name in SEASONS:
        saving = summary.savings.get(name)
        row[f"{name}_kw"] = saving.kw if saving else None
        row[f"{name}_margin_kw"] = _own_margin(saving, standards.get(name)) if saving else None
        row[f"{name}_predicted_kw"] = saving.predicted_kw if saving else None
        row[f"{name}_hours"] = saving.hours if saving else 0
    if fit := summary.fit:
        row |= {f"baseline_{name}": value for name, value in fit.model_dump().items()} | {"cv_rmse": fit.cv_rmse}
    return row
