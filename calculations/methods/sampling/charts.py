"""The chart of a sample's measurements."""

import numpy as np

from calculations.charts.spec import Guide, Plot, Trace
from calculations.sampling.estimates import Estimate


def sample_chart(name: str, unit: str, estimate: Estimate) -> Plot:
    label = f"{name} ({unit})" if unit else name
    return _ranked(name, label, estimate) if estimate.ratio is None else _against_claims(name, label, estimate)


def _ranked(name: str, label: str, estimate: Estimate) -> Plot:
    population = sum(stratum.population for stratum in estimate.strata)
    return Plot(
        title=f"The {name} of each sampled unit",
        description="The units of each stratum from lowest to highest. One far from the rest drives the precision.",
        x_label="Percentile in the stratum",
        y_label=label.replace(name, name.capitalize()),
        traces=[
            Trace(
                label=stratum.name or "Sample",
                mark="points",
                x=(100 * (np.arange(stratum.size) + 0.5) / stratum.size).round(2).tolist(),
                y=np.sort(stratum.measured).tolist(),
            )
            for stratum in estimate.strata
        ],
        guides=[Guide(label="Estimated mean", axis="y", at=estimate.total / population)],
    )


def _against_claims(name: str, label: str, estimate: Estimate) -> Plot:
    strata = [(s.name or "Sample", s.claimed, s.measured) for s in estimate.strata if s.claimed is not None]
    largest, ratio = max(float(claimed.max()) for _, claimed, _ in strata), estimate.ratio or 0.0
    return Plot(
        title=f"The {name}, measured against claimed",
        description=f"Each sampled unit. The population realizes {ratio:.1%} of its claims.",
        x_label=f"Claimed {label}",
        y_label=f"Measured {label}",
        traces=[
            *(Trace(label=stratum, mark="points", x=x.tolist(), y=y.tolist()) for stratum, x, y in strata),
            Trace(label=f"Ratio, {ratio:.3f}", x=[0, largest], y=[0, ratio * largest]),
            Trace(label="As claimed", mark="dashed", x=[0, largest], y=[0, largest]),
        ],
    )
