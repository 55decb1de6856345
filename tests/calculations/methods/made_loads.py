"""Load files for the event methods' tests."""

from datetime import datetime, timedelta

import pandas as pd


def write_load(folder, name, first, last, kw, minutes=60):
    """Readings on the Eastern days from `first` to `last`. `kw` is given each start; None leaves the reading out."""
    end = datetime.fromisoformat(last) + timedelta(days=1)
    starts = pd.date_range(first, end, freq=f"{minutes}min", tz="America/New_York", inclusive="left").to_pydatetime()
    rows = [f"{start.isoformat()},{value * minutes / 60}" for start in starts if (value := kw(start)) is not None]
    (folder / name).write_text("\n".join(["start,kWh", *rows]))
    return name


def codes(result):
    return [finding.code for finding in result.findings]


def said(result, code):
    return " ".join(f"{finding.message} {finding.where or ''}" for finding in result.findings if finding.code == code)


def refusal(result):
    assert result.refused
    return " ".join(f"{each.message} {each.where or ''}" for each in result.findings if each.severity == "error")
