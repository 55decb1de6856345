"""Green Button: interval data as an Atom feed of NAESB ESPI resources."""

from calculations.readers.green_button.codes import ESTIMATE_METHODS
from calculations.readers.green_button.feeds import Feed, read_green_button

__all__ = ["ESTIMATE_METHODS", "Feed", "read_green_button"]
