"""The baseline model: one ridge regression for each hour of the clock, all 24 solved together."""

from dataclasses import dataclass

import numpy as np

from calculations.methods.regression.grid import Floats, Mask
from calculations.methods.regression.terms import Terms

HALF_LIFE_DAYS = 30
LASTING_STEP = 0.05
"""Of the mean load. A drift of this size is half kept, a much smaller one fades, and a much larger one lasts."""


@dataclass(frozen=True)
class Model:
    terms: Terms
    load: Floats
    """The baseline's kW by clock hour and day; NaN where there is none."""
    known: Mask
    inverse: Floats
    """(XᵀX + penalties)⁻¹ for each clock hour."""
    coefficients: Floats
    drift_fades: bool = False

    @classmethod
    def fit(cls, terms: Terms, load: Floats, drift_fades: bool = False) -> "Model":
        """Meters share their terms, so only a clock hour with missing days needs an inverse of its own."""
        known = np.isfinite(load)
        inverse = terms.inverse.copy()
        for hour in np.flatnonzero(~known.all(axis=1)):
            missing = terms.values[hour][:, ~known[hour]]
            inverse[hour] = np.linalg.inv(terms.products[hour] - missing @ missing.T + np.diag(terms.penalties))
        coefficients = np.matvec(inverse, np.matvec(terms.values, np.where(known, load, 0)))
        return cls(terms, load, known, inverse, coefficients, drift_fades)

    def predict(self, terms: Terms) -> Floats:
        """NaN at a clock hour that the baseline never shows on that kind of day."""
        kw = np.vecmat(self.coefficients, terms.values)
        if self.drift_fades:
            kw += self.coefficients[:, terms.recurring :] @ self._fading(terms)
        floor = min(0.0, float(np.nanmin(self.load)))
        shown = np.where(terms.working, self._shows(self.terms.working), self._shows(~self.terms.working))
        return np.where(shown, np.maximum(kw, floor), np.nan)

    def _fading(self, terms: Terms) -> Floats:
        """What is added to each drift term on each day, so that a small drift gives way to the baseline's mean level.

        A building that ends its baseline a little high or low is seldom still so in July. One that has grown is.
        """
        drift, baseline, days = slice(terms.recurring, None), self.terms.span, np.array(terms.span)
        to_the_mean = self.terms.daily[drift].mean(axis=1, keepdims=True) - terms.values[0, drift]
        step_kw = self.coefficients[:, drift].mean(axis=0) @ to_the_mean
        lasting_kw = LASTING_STEP * (float(np.nanmean(np.abs(self.load))) or 1.0)
        away = np.maximum(days - baseline.stop, baseline.start - days).clip(min=0)
        return to_the_mean * (1 - 0.5 ** (away / HALF_LIFE_DAYS)) / (1 + np.square(step_kw / lasting_kw))

    def _shows(self, days: Mask) -> Mask:
        return self.known[:, days].sum(axis=1, keepdims=True) > 0

    @property
    def fitted(self) -> Floats:
        return np.vecmat(self.coefficients, self.terms.values)

    @property
    def parameters(self) -> float:
        """The effective number: the trace of the hat matrix."""
        return float((1 - np.diagonal(self.inverse, axis1=1, axis2=2) * self.terms.penalties).sum())

    def residuals(self, hours: list[int], *, causal_only: bool = False) -> Floats:
        """Load less the fit at these clock hours; or less only what the calendar and the weather explain."""
        used = slice(self.terms.causal if causal_only else None)
        return self.load[hours] - np.vecmat(self.coefficients[hours, used], self.terms.values[hours, used])

    def leverage(self, hours: list[int], groups: Mask) -> Floats:
        """For each group of days (a row of `groups`), the share of a common error that the fit takes for its own."""
        totals = self.terms.values[hours] @ (groups.T & self.known[hours, :, None]).astype(float)
        counts = groups @ self.known[hours].sum(axis=0)
        return (totals * (self.inverse[hours] @ totals)).sum(axis=(0, 1)) / counts

    def influence(self, hours: list[int], terms: Terms, weights: Floats) -> Floats:
        """The weight that each baseline day has in a weighted sum of predictions at these clock hours."""
        target = np.matvec(terms.values[hours], weights)
        if self.drift_fades:
            target[:, terms.recurring :] += weights @ self._fading(terms).T
        shares = np.vecmat(np.matvec(self.inverse[hours], target), self.terms.values[hours])
        return (shares * self.known[hours]).sum(axis=0)
