"""Where each released name is now."""

MODULES: dict[str, str] = {}
"""A module that moved whole."""

NAMES: dict[str, str] = {
    "calculations.readers.meters.vocabulary:is_power": "calculations.readers.units:is_power",
}
"""A name that moved or changed, as `module:name`, under the module that it was released in."""
