"""Exports of on/off, light and current loggers, from one file or a whole study's archive."""

from calculations.readers.loggers.log import Log, Signal
from calculations.readers.loggers.reader import read_logs

__all__ = ["Log", "Signal", "read_logs"]
