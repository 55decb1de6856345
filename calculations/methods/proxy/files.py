"""Reading a proxy's paired measurements and its log."""

import numpy as np
from numpy.typing import NDArray

from calculations.findings import InputRefused, error
from calculations.readers.meters import read_load
from calculations.readers.meters.header import content_of, find_header
from calculations.readers.series import Hourly
from calculations.readers.sources import Source
from calculations.readers.tables import Aliases, choose_table, find_columns, open_files, open_table, parse_numbers
from calculations.run import Run
from calculations.wording import listed

_COLUMNS: Aliases = {"proxy": [], "kw": ["demand_kw", "power_kw"]}


def read_pairs(
    sources: list[Source], chosen: dict[str, str], run: Run
) -> tuple[NDArray[np.float64], NDArray[np.float64], str]:
    """The proxy, the kW, and where they were read."""
    pairs, places = [], []
    for source in sources:
        table = open_table(source.model_copy(update={"columns": chosen | source.columns}), run, _COLUMNS)
        found = find_columns(table, _COLUMNS, required=_COLUMNS)
        cells = table.records(found.values())
        pairs.append([parse_numbers(cells[found[name]], required=True) for name in _COLUMNS])
        places.append(table.where)
    run.stop_on_errors()
    proxy, kw = np.hstack(pairs)
    return proxy, kw, listed(places)


def read_log(sources: list[Source], timezone: str | None, run: Run) -> Hourly:
    """The proxy's mean in each complete hour. Like power, it is a level, so it is read as if it were kW."""
    logs = read_load([_as_power(source, timezone, run) for source in sources], run)
    if len(logs) > 1:
        message = f"The log holds several series: {listed([log.id for log in logs])}. Give one, with its own pairs."
        raise InputRefused(error("several_logs", message, where=sources[0].path))
    return logs[0].hourly()


def _as_power(source: Source, timezone: str | None, run: Run) -> Source:
    """The meter reader passes over a column headed Amps, so a log's one column of numbers is named for it."""
    column = source.column
    if column is None:
        table = choose_table(open_files(source, run)[0], source, run, find_header=find_header)
        numeric = [
            h for at, h in enumerate(table.header) if content_of(h, [row[at] for row in table.sample]) == "number"
        ]
        column = numeric[0] if len(numeric) == 1 and table.has_header else None
    return source.model_copy(update={"unit": "kW", "column": column, "timezone": source.timezone or timezone})
