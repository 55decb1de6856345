"""The method `regression`, whole or in groups of meters."""

from calculations.findings import InputRefused, error
from calculations.methods.regression.analysis import analyse
from calculations.methods.regression.inputs import GroupInputs, RegressionInputs
from calculations.methods.regression.meters import matched, read_portfolio
from calculations.methods.regression.setting import Setting
from calculations.methods.regression.summaries import Summary
from calculations.methods.regression.totals import total
from calculations.readers.meters import read_load
from calculations.readers.series import Series
from calculations.readers.sources import Source
from calculations.results import Values
from calculations.run import Run


def regression(inputs: RegressionInputs, run: Run) -> Values:
    setting = Setting(inputs, run)
    return total(analyse(read_portfolio(inputs, setting.rules, run), setting, run), inputs, run)


def split(inputs: RegressionInputs, run: Run, group_size: int) -> list[Values]:
    """For each group, the inputs that differ from the whole request's."""
    meters = read_portfolio(inputs, Setting(inputs, run).rules, run)
    groups = [meters[first : first + group_size] for first in range(0, len(meters), group_size)]
    return [
        {
            "method": "regression.group",
            "baseline": _holding([meter.baseline for meter in members], inputs.baseline),
            "reporting": _holding([meter.reporting for meter in members], inputs.reporting),
            "meters": [[meter.baseline.id, meter.reporting.id] for meter in members],
            "position": position,
            "groups": len(groups),
            "findings": [] if position else [finding.model_dump(mode="json") for finding in run.findings],
        }
        for position, members in enumerate(groups)
    ]


def _holding(load: list[Series], sources: list[Source]) -> list[Values]:
    paths = {path for series in load for path in series.paths}
    return [source.model_dump(exclude_defaults=True) for source in sources if source.path in paths]


def group(inputs: GroupInputs, run: Run) -> Values:
    """Some of a portfolio's meters, as summaries. What reading finds was said when the portfolio was split."""
    setting = Setting(inputs, run)
    meters = matched(read_load(inputs.baseline, run), read_load(inputs.reporting, run), inputs.meters)
    if len(meters) < len(inputs.meters):
        raise InputRefused(error("unknown_meter", "The files lack some of this group's meters.", where="meters"))
    run.findings = list(inputs.findings)
    return {"position": inputs.position, "groups": inputs.groups, "summaries": analyse(meters, setting, run)}


def merge(inputs: RegressionInputs, run: Run, groups: list[Values]) -> Values:
    summaries = [Summary.model_validate(summary) for values in groups for summary in values["summaries"]]
    return total(summaries, inputs, run)
