"""The chart of Manual 18B Appendix A: each day against its weather index, the line, and the standard."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from calculations.charts.spec import Guide, Plot, Trace
from calculations.weather.indices import INDEX_NAMES
from calculations.weather.lines import Line


def standard_chart(name: str, lines: Sequence[Line], standard: float, reduction_kw: float) -> Plot:
    index = INDEX_NAMES[name]
    added = [line for line in lines if line.sign > 0]
    taken = [line for line in lines if line.sign < 0]
    groups = {"Baseline": added, "Reporting period": taken} if taken else {"Reduction": added}
    return Plot(
        title=f"{name.capitalize()} reduction at the {index} standard",
        description=(
            f"Daily means in the {name} performance hours against the day's {index}. "
            f"At the standard of {standard:g}, the reduction is {reduction_kw:,.2f} kW."
        ),
        x_label=f"{index} (°F)",
        y_label=f"Mean {'load' if taken else 'reduction'} (kW)",
        traces=[trace for label, group in groups.items() for trace in _traces(label, group, standard)],
        guides=[
            Guide(label=f"Standard, {standard:g}", axis="x", at=standard),
            *([] if taken else [Guide(label=f"{reduction_kw:,.2f} kW", axis="y", at=reduction_kw)]),
        ],
    )


def _traces(label: str, lines: Sequence[Line], standard: float) -> list[Trace]:
    """The meters' total on the days that all of them have, and the sum of their lines."""
    days = reduce(np.intersect1d, [line.days for line in lines])
    index = lines[0].index[np.isin(lines[0].days, days)]
    total = np.sum([line.kw[np.isin(line.days, days)] for line in lines], axis=0)
    seen = np.concatenate([[standard], *(line.index for line in lines)])
    ends = [float(seen.min()), float(seen.max())]
    return [
        Trace(label=f"{label}, each day", mark="points", x=index.round(2).tolist(), y=total.round(4).tolist()),
        Trace(label=f"{label}, fitted line", x=[*ends], y=[sum(line.at(end) for line in lines) for end in ends]),
    ]
