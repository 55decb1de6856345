"""What a table's status columns say of each reading: that it is actual, estimated, doubtful or no reading at all."""

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Severity
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.codes import Status, has_all_clear, statuses_of
from calculations.readers.tables import Column

Mask = NDArray[np.bool_]
UNSTATED = "not stated"


def marked_missing(columns: dict[str, Column]) -> Mask | None:
    return _marked(columns["quality"], "missing") if "quality" in columns else None


def estimates(columns: dict[str, Column]) -> tuple[list[str], NDArray[np.int32]] | None:
    """The methods of estimating, and for each row the position of its own, or −1 for an actual reading."""
    quality, method = columns.get("quality"), columns.get("estimate_method")
    if quality:
        marked = _marked(quality, "estimated")
    elif method and "estimat" in method.heading.lower():
        marked = ~method.blank()
    else:
        return None
    if not marked.any():
        return None
    if not method:
        return [UNSTATED], marked.astype(np.int32) - 1
    texts, codes = method.distinct()
    return [text or UNSTATED for text in texts.to_pylist()], np.where(marked, codes, -1)


def check_codes(column: Column, has_value: Mask) -> None:
    """A status that is not known could mean that the value is no reading, so it is asked about."""
    message = "The file marks the reading as doubtful. It was used; check it."
    column.fault("marked_doubtful", message, _marked(column, "doubtful") & has_value, severity=Severity.WARNING)
    unknown = _marked(column, None) & has_value
    if _is_a_status(column):
        message = (
            "It is not known what this code says of the reading. Say whether such readings are actual, estimated or "
            "missing (`unknown_codes`)."
        )
        column.fault("unknown_codes_needed", message, unknown)
    else:
        message = "The reading was used as it stands, whatever this says of it. Check that it should be."
        column.fault("remark_ignored", message, unknown, severity=Severity.WARNING)


def _is_a_status(column: Column) -> bool:
    """And not a column of remarks, which may say anything."""
    is_named = words.is_status_heading(column.heading) or column.source.columns.get("quality") == column.heading
    return is_named or has_all_clear(column.distinct()[0].to_pylist())


def _marked(column: Column, status: Status | None) -> Mask:
    texts, codes = column.distinct()
    found = statuses_of(column.heading, texts.to_pylist())
    if None in found:
        counts = np.bincount(codes, minlength=len(found))
        # Where no code is known to be the good one, that of nearly all the rows is: 0 for some makers, 192 for others.
        if "actual" not in found and found[counts.argmax()] is None and counts.max() >= 0.8 * len(codes):
            found[counts.argmax()] = "actual"
        if _is_a_status(column):
            found = [each or column.source.unknown_codes for each in found]
    return np.array([each == status for each in found], bool)[codes]
