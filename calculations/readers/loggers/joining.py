"""Several files of one logger become one record, and different loggers get different names."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import reduce

import numpy as np

from calculations.findings import note, warning
from calculations.readers.loggers.log import Log, Spans
from calculations.run import Run
from calculations.wording import listed


def joined(logs: list[Log], run: Run) -> list[Log]:
    """A logger can be read out twice, or used again at another site under another name."""
    groups: list[list[Log]] = []
    by_key: dict[str, list[list[Log]]] = {}
    for log in logs:
        candidates = by_key.setdefault((log.serial or log.id).casefold(), [])
        if group := next((each for each in candidates if any(_same_logger(log, other) for other in each)), None):
            group.append(log)
        else:
            groups.append([log])
            candidates.append(groups[-1])
    return _named_apart([reduce(lambda one, other: _join(one, other, run), group) for group in groups])


def _same_logger(one: Log, other: Log) -> bool:
    """They have one serial number, or else one name."""
    if one.files == other.files or (one.signal, one.unit) != (other.signal, other.unit):
        return False
    if not one.serial:
        return one.aliases == other.aliases
    return one.id == other.id or (one.circuit == other.circuit and _overlap(one.spans, other.spans))


def _overlap(one: Spans, other: Spans) -> bool:
    if not len(one.starts) or not len(other.starts):
        return False
    return bool(max(one.starts[0], other.starts[0]) < min(one.ends[-1], other.ends[-1]))


def _join(one: Log, other: Log, run: Run) -> Log:
    """Where both have a value, the first file's stands."""
    edges = np.unique(np.concatenate([*one.spans[:2], *other.spans[:2]]))
    first, second = (_values_from(log.spans, edges) for log in (one, other))
    files = (*one.files, *other.files)
    if (np.abs(first - second) > 0).any():
        message = f"Two files of the logger “{one.id}” disagree where they overlap. The first one's values were used."
        run.report(warning("logs_disagree", message, where="; ".join(files)))
    else:
        run.report(note("logs_joined", f"These files were joined as one logger, “{one.id}”.", where=listed(files)))
    values = np.where(np.isnan(first), second, first)
    return replace(
        one,
        aliases=tuple(name for name in dict.fromkeys([*one.aliases, other.id, *other.aliases]) if name != one.id)
        if one.serial
        else one.aliases,
        files=files,
        spans=Spans(edges[:-1], edges[1:], values).only(~np.isnan(values)),
        events=tuple(sorted({*one.events, *other.events})),
    )


def _values_from(spans: Spans, edges: np.ndarray) -> np.ndarray:
    """The value between each edge and the next; NaN outside the record."""
    if not len(spans.starts):
        return np.full(len(edges[:-1]), np.nan)
    at = np.searchsorted(spans.starts, edges[:-1], side="right") - 1
    return np.where((at >= 0) & (edges[:-1] < spans.ends[at]), spans.values[at], np.nan)


def _named_apart(logs: list[Log]) -> list[Log]:
    """A whole study can share one title, and a folder for each site one file name."""
    renamings: list[Callable[[Log, int], str]] = [
        lambda log, _: f"{log.id} ({log.serial})" if log.serial else log.id,
        lambda log, _: f"{log.id} ({log.files[0].partition('/')[2] or log.files[0]})",
        lambda log, number: f"{log.id} ({number})",
    ]
    for rename in renamings:
        counts = Counter(log.id.casefold() for log in logs)
        logs = [
            replace(log, id=rename(log, number), aliases=(*log.aliases, log.id))
            if counts[log.id.casefold()] > 1
            else log
            for number, log in enumerate(logs, 1)
        ]
    return logs
