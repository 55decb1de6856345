import pandas as pd

from calculations.engine import calculate


def meter(folder, name, kw, *, month="2024-07", minutes=60, **source):
    """A month of readings. `kw` is a number, or a function of the Eastern start that gives None for a gap."""
    first = pd.Timestamp(month, tz="America/New_York")
    starts = pd.date_range(first, first + pd.DateOffset(months=1), freq=f"{minutes}min", inclusive="left")
    readings = [(start.tz_convert("UTC"), kw(start) if callable(kw) else kw) for start in starts]
    rows = [f"{start.isoformat()},{value * minutes / 60}" for start, value in readings if value is not None]
    path = folder / f"{name}.csv"
    path.write_text("\n".join(["start,kWh", *rows]))
    return {"path": str(path), **source}


def at(values, otherwise):
    """Readings of `otherwise`, but for those whose `day hour:minute` is in `values`."""
    return lambda start: values.get(f"{start.day} {start:%H:%M}", otherwise)


def monthly(source, **inputs):
    request = {"method": "isone.monthly", "month": "2024-07", "resource_type": "on_peak", "meter": source}
    return calculate(request | inputs)


def codes(result, severity="warning"):
    return {finding.code for finding in result.findings if finding.severity == severity}


def measures(folder, *rows):
    """A table whose rows each save 4 kW in summer and 2 kW in winter from 2020 to 2029, unless they say otherwise."""
    usual = {"resource": "Lights", "measure": "LED", "quantity": 4, "baseline_kw": 3, "installed_kw": 1}
    usual |= {"summer_cf": 0.5, "winter_cf": 0.25, "installation_date": "2020-01-01", "life_years": 10}
    path = folder / "measures.csv"
    pd.DataFrame([usual | row for row in rows]).to_csv(path, index=False)
    return str(path)
