"""Which registrations differ between two forms."""

from collections.abc import Iterator

from programmes.pjm_dr.results import rows_of
from submissions.changes.comparing import Change, Part
from submissions.changes.covers import Cover
from submissions.changes.wording import Passage, passages
from submissions.dossiers import Dossier
from submissions.readouts import label_of, split_unit

_MOST = 200

Row = dict[str, str]


def _registrations(dossier: Dossier) -> dict[str, Row] | None:
    """By id, each with its customers' rows. None without a result."""
    found = next((each for each in dossier.workings if each.result and not each.result.refused), None)
    if not (found and found.calculation):
        return None
    rows = {row["id"]: row | {"customers": ""} for row in rows_of(found.calculation, "registrations")}
    for row in rows_of(found.calculation, "customers"):
        own = rows[row.pop("registration")]
        own["customers"] += f"{' '.join(filter(None, row.values()))}; "
    return rows


def changed_registrations(cover: Cover) -> Iterator[Part]:
    before, after = _registrations(cover.earlier_dossier), _registrations(cover.dossier)
    if before is None or after is None:
        return
    changes = [each for key in before | after for each in _changes(key, before.get(key), after.get(key))]
    if len(changes) > _MOST:
        changes[_MOST:] = [Change("Not listed", [Passage("kept", f"{len(changes) - _MOST:,} more changes")])]
    if changes:
        yield Part("Registrations", changes=changes)


def _changes(key: str, was: Row | None, now: Row | None) -> Iterator[Change]:
    """In the columns that both have, since a release can add one."""
    if was is None:
        yield Change("Registration added", [Passage("added", key)])
    elif now is None:
        yield Change("Registration removed", [Passage("removed", key)])
    else:
        for name in (name for name in now if name in was and was[name] != now[name]):
            unit = split_unit(name)[1]
            yield Change(f"{key}: {label_of(name)}" + (f" ({unit})" if unit else ""), passages(was[name], now[name]))
