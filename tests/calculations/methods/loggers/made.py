"""Logger exports, written from a minute-by-minute truth: a Series of on and off with an Eastern index."""

import io
import zipfile

import numpy as np
import pandas as pd

EASTERN = "America/New_York"
_EVENTS = ["Host Connected", "Stopped", "End Of File"]


def minutes(first="2024-07-08", days=14):
    start = pd.Timestamp(first, tz=EASTERN)
    return pd.date_range(start, periods=days * 1440, freq="min")


def office(seed, first="2024-07-08", days=14, grain=15):
    """On from the morning to the afternoon on weekdays, switched on whole multiples of `grain` minutes."""
    random, index = np.random.default_rng(seed), minutes(first, days)
    day, _ = pd.factorize(index.normalize())
    on, off = (
        random.integers(low * 60 // grain, high * 60 // grain, days + 1) * grain for low, high in ((7, 9), (15, 20))
    )
    minute = index.hour * 60 + index.minute
    return pd.Series((minute >= on[day]) & (minute < off[day]) & (index.day_of_week < 5), index)


def changes(truth):
    """The first minute, each switching, and the end of the last minute."""
    rows = truth[truth != truth.shift()]
    return pd.concat([rows, pd.Series([truth.iloc[-1]], [truth.index[-1] + pd.Timedelta(minutes=1)])])


def readings(truth, every, low, high, seed=0):
    """Snapshots with a little noise, and one more at the record's end."""
    index = pd.date_range(truth.index[0], truth.index[-1] + pd.Timedelta(minutes=1), freq=f"{every}min")
    levels = np.where(truth.reindex(index, method="ffill"), high, low)
    return pd.Series(levels * np.random.default_rng(seed).uniform(0.95, 1.05, len(index)), index).round(3)


def _hoboware(title, serial, headings, rows, hours_behind=4):
    """`rows` holds each time with its cells, which go under `headings` and then the events."""
    sensors = [f"{each} (LGR S/N: {serial}, SEN S/N: {serial})" for each in headings]
    header = [
        "#",
        f"Date Time, GMT-{hours_behind:02}:00",
        *sensors,
        *(f"{each} (LGR S/N: {serial})" for each in _EVENTS),
    ]
    lines = [f'"Plot Title: {title}"', ",".join(f'"{each}"' for each in header)]
    times = pd.DatetimeIndex([time for time, _ in rows]).tz_convert(f"Etc/GMT+{hours_behind}")
    for number, (time, (_, cells)) in enumerate(zip(times.strftime("%m/%d/%y %I:%M:%S %p"), rows, strict=True), 1):
        lines.append(",".join([str(number), time, *[*cells, *[""] * len(header)][: len(header) - 2]]))
    return "\ufeff" + "\r\n".join(lines) + "\r\n"


def hobo_state(truth, title="Site", serial=10400001, hours_behind=4):
    """Light and occupancy each have rows of their own, and the record ends with events."""
    *switched, (end, _) = changes(truth).items()
    rows = [(time, [f"{on:.2f}"]) for time, on in switched]
    rows += [(time + pd.Timedelta(seconds=20), ["", "1.00"]) for time, _ in switched]
    rows += [(end, ["", "", "", "Logged"]), (end + pd.Timedelta(days=3), ["", "", "Logged", "", "Logged"])]
    return _hoboware(title, serial, ["Light", "Occupancy"], sorted(rows), hours_behind)


def hobo_levels(levels, title="Site", serial=10400001, heading="Intensity, Lux", hours_behind=4):
    rows = [(time, ["72.1", str(level)]) for time, level in levels.items()]
    rows.insert(1, (levels.index[0] + pd.Timedelta(seconds=31), ["", "", "Logged"]))
    return _hoboware(title, serial, ["Temp, °F", heading], rows, hours_behind)


def hoboconnect(levels):
    times = levels.index.strftime("%m/%d/%Y %H:%M:%S")
    rows = [f"{n},{time},22.5,{level}," for n, (time, level) in enumerate(zip(times, levels, strict=True), 1)]
    return "\n".join(["#,Date-Time (EST/EDT),Ch: 1 - Temperature   (°C),Ch: 2 - Light   (lux),End of File", *rows])


def _dent(description, serial, header, rows):
    preamble = [f"Serial Number:,{serial}", f"Description:,{description}", "On-Time Since Reset:,112.5 hrs", ""]
    return "\r\n".join([*preamble, header, *rows]) + "\r\n"


def dent_transitions(truth, description="Site", serial="LL24010001"):
    switched = changes(truth)
    verbs = ["Was", *["Turned"] * (len(switched) - 2), "Was"]
    rows = [
        f"{n},{time:%m/%d/%Y,%I:%M:%S %p},{verb} {'ON' if on else 'OFF'},{on:d}"
        for n, (verb, (time, on)) in enumerate(zip(verbs, switched.items(), strict=True), 1)
    ]
    return _dent(description, serial, "Record,Date,Time,Transition,State", rows)


def dent_percentages(truth, description="Site", serial="LL24010001"):
    shares = truth.resample("h").mean()
    ends = (shares.index + pd.Timedelta(hours=1)).tz_convert("Etc/GMT+5").strftime("%m/%d/%Y,%H:%M:%S")
    rows = [f"{end},{100 * share:.10g}" for end, share in zip(ends, shares, strict=True)]
    return _dent(description, serial, "Date,End Time (EST),Percent On", rows)


def plain(**truths):
    rows = [
        f"{name},{time:%Y-%m-%d %H:%M},{'on' if on else 'off'}"
        for name, truth in truths.items()
        for time, on in changes(truth).items()
    ]
    return "\n".join(["logger,time,state", *rows]) + "\n"


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def share_on(truth, hours=range(14, 18), months=(6, 7, 8)):
    """The simple model: count the minutes. It knows no holidays, so the records avoid them."""
    index = truth.index
    return truth[index.hour.isin(hours) & index.month.isin(months) & (index.day_of_week < 5)].mean()
