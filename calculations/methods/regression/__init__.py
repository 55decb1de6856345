"""Option C: a whole facility's saving, from an hourly regression on time of week and temperature (Manual 18B §7.3)."""

METHODS = {
    "regression": "method:regression",
    "regression.group": "method:group",
}
