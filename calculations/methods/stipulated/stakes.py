"""How much rests on some rows of a measures table."""

import pandas as pd

from calculations.calendars.performance_hours import SEASONS
from calculations.text import figure
from calculations.wording import listed


def at_stake(rows: pd.DataFrame, seasons: tuple[str, ...] = SEASONS) -> str:
    totals = {name: float(rows[f"{name}_kw"].sum()) for name in seasons}
    return f"At stake: {listed([f'{figure(kw)} kW in {name}' for name, kw in totals.items()])}."
