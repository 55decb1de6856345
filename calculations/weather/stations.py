"""Choosing the one station that a calculation uses."""

from calculations.findings import InputRefused, error
from calculations.readers.weather_series import Station
from calculations.wording import listed


def one_station(stations: list[Station], wanted: str | None) -> Station:
    named = [station for station in stations if wanted is None or station.id.casefold() == wanted.strip().casefold()]
    if len(named) == 1:
        return named[0]
    names = listed([station.id or "one without a name" for station in stations])
    if wanted is None:
        message = f"The weather holds several stations: {names}. Name one as the station."
    else:
        message = f"The weather has no station {wanted!r}. It holds {names}."
    raise InputRefused(error("which_station", message, where="station"))
