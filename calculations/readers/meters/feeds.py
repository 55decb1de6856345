"""Green Button files, which say nearly everything about their readings themselves."""

import numpy as np

from calculations.readers.green_button import ESTIMATE_METHODS, read_green_button
from calculations.readers.green_button.codes import ESTIMATED
from calculations.readers.meters.readings import FileReadings, Readings, Understood, usual_length
from calculations.readers.meters.statuses import UNSTATED
from calculations.readers.sources import Source
from calculations.readers.tables import Faults, File
from calculations.run import Run

_METHODS = ESTIMATE_METHODS | {ESTIMATED: UNSTATED}


def read_feeds(file: File, source: Source, run: Run) -> FileReadings:
    with file.open() as stream:
        feeds = read_green_button(stream, file.name, run, source)
    channels = [
        Readings(
            feed.id,
            feed.direction,
            feed.starts,
            feed.durations,
            -feed.kwh if source.invert else feed.kwh,
            None,
            Faults(run, file.name),
            source.model_copy(update={"cumulative": False}),
            {method: feed.quality == code for code, method in _METHODS.items() if code in feed.quality},
        )
        for feed in feeds
    ]
    durations = np.concatenate([feed.durations for feed in feeds])
    minutes = usual_length(durations) / 60
    return FileReadings(
        channels,
        Understood(file=file.name, layout="green_button", unit="kWh", interval_minutes=minutes, rows=len(durations)),
    )
