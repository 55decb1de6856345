"""A factor counts once: it is not applied to a saving that holds it already."""

import numpy as np

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import Severity, warning
from calculations.readers.measures.columns import ADJUSTMENTS, COINCIDENCE, SAVING_FORMS, Numbers
from calculations.readers.measures.entries import Entries, Mask
from calculations.readers.measures.recognition import is_net
from calculations.readers.sources import Source
from calculations.readers.tables.faults import quoted

_ROUNDING_KW = 0.006
_AGREEMENT = 0.01


def _gap(entries: Entries, *, adjusted: bool) -> Numbers:
    """How far a row's seasonal savings lie from its saved kW × coincidence, beyond rounding. NaN without both."""
    gaps = []
    for season in SEASONS:
        worked = entries["saved_kw"] * entries[f"{season}_cf"]
        if adjusted:
            own = entries[f"{season}_realization_rate"]
            worked = worked * np.where(np.isnan(own), entries.or_default("realization_rate"), own)
            worked = worked * entries.or_default("in_service_rate") * entries.or_default(f"{season}_interactive")
        gaps.append(np.abs(entries[f"saved_{season}_kw"] - worked))
    return np.maximum(*gaps)


def coincident_is_net(entries: Entries) -> Mask:
    """The rows whose seasonal savings are the tracker's own result from the saved kW and the factors beside them."""
    adjusted = _gap(entries, adjusted=True)
    fits = adjusted <= _ROUNDING_KW + _AGREEMENT * np.abs(entries["saved_kw"])
    return fits & (adjusted < _gap(entries, adjusted=False)) & entries.own("saved_kw")


def apply_once(entries: Entries, source: Source, rows_in: dict[str, Mask]) -> None:
    _name_unused_coincidence(entries, rows_in["coincident"])
    for key, saving in SAVING_FORMS.items():
        rows = rows_in[key] & entries.own(*saving.amounts)
        headings = [heading for name in saving.amounts if is_net(heading := entries.heading(name) or "")]
        present = [name for name in ADJUSTMENTS if (entries.filled(name) & rows & (entries[name] != 1)).any()]
        if present and source.saved_as is None and headings:
            message = (
                f"Going by its heading, {quoted(headings[0])} holds net savings, so the in-service and realization "
                "rates are not applied to it a second time. If it does not hold them yet, say that it is gross "
                "(`saved_as`: gross or net)."
            )
            entries.faults.run.report(warning("saved_as_assumed", message, where=entries.faults.where()))
        if source.saved_as == "net" or (source.saved_as is None and headings):
            for name in present:
                entries.clear(name, rows)


def _name_unused_coincidence(entries: Entries, rows: Mask) -> None:
    rows = rows & entries.own(*COINCIDENCE) & entries.own(*SAVING_FORMS["coincident"].amounts)
    differs = _gap(entries, adjusted=False) > _ROUNDING_KW + _AGREEMENT * np.abs(entries["saved_kw"])
    message = "The row's summer and winter savings are used, and they differ from its saved kW × coincidence factor."
    entries.fault("savings_disagree", message, rows & differs, "saved_summer_kw", Severity.WARNING)
    message = (
        "The row's summer and winter savings are taken as those of the performance hours, "
        "so its coincidence factors are not applied."
    )
    entries.fault("coincidence_unused", message, rows & ~entries.filled("saved_kw"), "summer_cf", Severity.WARNING)
