"""Where each released name is now."""

MODULES: dict[str, str] = {}
"""A module that moved whole."""

NAMES: dict[str, str] = {}
"""A name that moved or changed, as `module:name`, under the module that it was released in."""
