"""What is said of a match. Pages need these without the weight of pandas."""

from enum import IntEnum, IntFlag, StrEnum, auto

WRITTEN = (
    *("file", "sheet", "row", "measure", "site", "address", "city", "state", "zip", "account", "serial_number"),
    *("installation_date", "quantity", "kw", "summer_kw", "winter_kw"),
)
"""The columns that show a row as its provider wrote it."""


class Confidence(IntEnum):
    POSSIBLE = 1
    LIKELY = 2
    CERTAIN = 3


class Reason(IntFlag):
    """These values are stored, so add new ones at the end."""

    SAME_SERIAL_NUMBER = auto()
    SAME_ACCOUNT = auto()
    SAME_ADDRESS = auto()
    SIMILAR_ADDRESS = auto()
    SAME_MEASURE = auto()
    SIMILAR_MEASURE = auto()
    SAME_DATE = auto()
    CLOSE_DATES = auto()
    SAME_QUANTITY = auto()
    SAME_REDUCTION = auto()
    DIFFERENT_ACCOUNTS = auto()
    DIFFERENT_ADDRESSES = auto()
    DISTANT_DATES = auto()

    @property
    def in_words(self) -> str:
        return ", ".join(str(each.name).lower().replace("_", " ") for each in self).capitalize()


class Relation(StrEnum):
    WITHIN = "within"
    OWN = "own"
    MOVED = "moved"
    RIVAL = "rival"
