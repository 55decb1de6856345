"""Trackers as providers keep them: sites of very different sizes, and factors that vary by place."""

from datetime import date, timedelta

import numpy as np

from calculations.years import DeliveryYear
from submissions.demo.data import measure_rows


def tracker(chance: np.random.Generator, resource, first: date, days: int, sites: int) -> list[dict]:
    """The pace rises towards the end, so that about a fifth of the work falls in the last month."""
    state = resource.book.zones[resource.zone].states[0]
    usual = measure_rows(resource.name, resource.zone, state, DeliveryYear.holding(first), sites=sites)
    own = {row["measure"]: chance.normal(0, 0.05) for row in usual}
    rows = []
    for row in usual:
        account, load = f"{chance.integers(10**10):010}", chance.lognormal(0, 0.2)
        rows.append(
            row
            | {name: round(row[name] * load, 4) for name in ("baseline_kw", "installed_kw")}
            | {name: round(min(row[name] * (1 + own[row["measure"]]), 1), 2) for name in ("summer_cf", "winter_cf")}
            | {
                "quantity": max(1, round(row["quantity"] * chance.lognormal(-0.5, 0.9))),
                "installation_date": first + timedelta(int(days * chance.beta(2.5, 1))),
                "distribution_company": "Example Light and Power",
                "account": account,
                "site": f"Site {account}",
                "address": f"{account[:6]} Example Street",
            }
        )
    return rows


def changed(count: int | None, **factors: float):
    """A fault that multiplies columns in the first rows."""
    return replaced(count, lambda row: {name: row[name] * factor for name, factor in factors.items()})


def replaced(count: int | None, change):
    def plant(facts):
        rows = facts["rows"]
        return {"rows": [row | change(row) for row in rows[:count]] + rows[count or len(rows) :]}

    return plant
