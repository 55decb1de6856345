"""The straight line between a proxy variable and demand, from paired measurements (Manual 18B §7.1)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from calculations.charts.spec import Plot, Trace
from calculations.findings import InputRefused, error, warning
from calculations.run import Run
from calculations.weather.lines import CONFIDENCE

FEWEST_PAIRS = 3
GOOD_R_SQUARED = 0.75
"""The manual asks for an established correlation and sets no number. This one is common in M&V practice."""


@dataclass(frozen=True)
class Correlation:
    proxy: NDArray[np.float64]
    kw: NDArray[np.float64]
    where: str

    @property
    def slope(self) -> float:
        return float((self.proxy - self.proxy.mean()) @ self.kw) / self._spread

    @property
    def r_squared(self) -> float | None:
        return 1 - float(self._residuals.var() / self.kw.var()) if np.ptp(self.kw) else None

    def kw_at(self, proxy: NDArray[np.float64]) -> NDArray[np.float64]:
        return self.kw.mean() + self.slope * (proxy - self.proxy.mean())

    def margin_of(self, terms: list[tuple[int, float]]) -> float:
        """The margin of Σ sign × kW at proxy, for terms of (sign, proxy). In a difference, the intercept cancels."""
        count = len(self.kw)
        level = sum(sign for sign, _ in terms)
        lever = sum(sign * (proxy - float(self.proxy.mean())) for sign, proxy in terms)
        variance = float(self._residuals @ self._residuals) / (count - 2)
        return float(stdtrit(count - 2, CONFIDENCE)) * math.sqrt(
            variance * (level**2 / count + lever**2 / self._spread)
        )

    @property
    def _spread(self) -> float:
        return float(self.proxy.var()) * len(self.proxy)

    @property
    def _residuals(self) -> NDArray[np.float64]:
        return self.kw - self.kw_at(self.proxy)


def correlate(
    proxy: NDArray[np.float64], kw: NDArray[np.float64], where: str, variable: str, rule: str | None, run: Run
) -> Correlation:
    if len(proxy) < FEWEST_PAIRS or not np.ptp(proxy):
        message = f"A correlation needs {FEWEST_PAIRS} or more pairs, at differing values of the proxy."
        raise InputRefused(error("too_few_pairs", message, rule=rule, where=where))
    line = Correlation(proxy, kw, where)
    run.step(
        f"Slope of demand against {variable}",
        line.slope,
        formula="least squares: kW = intercept + slope × proxy",
        inputs={"pairs": len(kw), "intercept_kw": line.kw_at(np.zeros(1))[0], "r_squared": line.r_squared},
        rule=rule,
        where=where,
    )
    if line.r_squared is not None and line.r_squared < GOOD_R_SQUARED:
        message = f"The proxy explains little of the demand: R² is {line.r_squared:.2f}, under {GOOD_R_SQUARED}."
        run.report(warning("weak_correlation", message, rule=rule, where=where))
    ends = np.array([proxy.min(), proxy.max()])
    run.charts.append(
        Plot(
            title=f"Demand against {variable}",
            description=f"The paired measurements in {where}, and the line through them.",
            x_label=variable,
            y_label="Demand (kW)",
            traces=[
                Trace(label="Measured", mark="points", x=proxy.tolist(), y=kw.tolist()),
                Trace(label="Fitted line", x=ends.tolist(), y=line.kw_at(ends).tolist()),
            ],
        )
    )
    return line
