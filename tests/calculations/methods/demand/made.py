FSL = {
    "id": "mill",
    "type": "fsl",
    "peak_load_contribution_kw": 1000,
    "winter_peak_load_kw": 500,
    "summer_kw": 100,
    "winter_kw": 200,
    "loss_factor": 1.1,
}
"""Nominated at 890 kW in summer and, with a weather factor of 1.2, 440 kW in winter."""

GLD = {
    "id": "store",
    "type": "gld",
    "peak_load_contribution_kw": 400,
    "winter_peak_load_kw": 500,
    "summer_kw": 200,
    "winter_kw": 700,
    "loss_factor": 1.1,
}
"""Nominated at 220 kW in summer and, capped by its peak, 660 kW in winter."""


def window(day, start="14:00", end="16:00"):
    return {"start": f"{day}T{start}", "end": f"{day}T{end}"}
