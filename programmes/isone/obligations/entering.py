"""Entering obligations, by a form or from a table. Both go row by row through the same comparison."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy
from datetime import date
from decimal import Decimal

from django.db import transaction

from calculations.methods.isone.months import Month
from calculations.results import Values
from calculations.wording import counted
from mvportal.accounts.models import FILING_ROLES, User
from mvportal.accounts.selectors import members
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.isone.access import is_provider, require
from programmes.isone.models import Obligation
from programmes.isone.obligations.selectors import obligations_path
from programmes.isone.programme import PROGRAMME, ROLES
from programmes.shared.locks import lock
from submissions.models import Resource
from submissions.table_loads.kinds import Action, Change, Fault
from submissions.table_loads.naming import ResourceNames, bare

USUAL_SOURCE = "Forward Capacity Auction"
_MOST_MONTHS = 120
_MOST_IN_A_TABLE = 100_000

_Key = tuple[int, date, str]


def may_enter(user: User, resource: Resource) -> bool:
    return resource.programme == PROGRAMME and (is_provider(user, resource) or ROLES.is_operator(user))


@transaction.atomic
def enter_obligation(
    resource: Resource,
    *,
    by: User,
    first_month: date,
    last_month: date | None = None,
    mw: Decimal,
    price: Decimal | None = None,
    source: str = "",
) -> int:
    """It replaces that of the same source in each month, and 0 MW removes it. Gives the number of months changed."""
    require(may_enter(by, resource))
    lock(resource)
    row = {"row": 1, "resource": resource.name, "month": first_month, "last_month": last_month}
    row |= {"mw": mw, "price": price, "source": " ".join(source.split())}
    by_iso = not is_provider(by, resource)
    changes = list(_Comparison([resource], by_iso).of(resource, row))
    save_obligations(effective := [each for each in changes if each.action != Action.UNCHANGED], by, {})
    return len(effective)


def compare_obligations(resources: Iterable[Resource], rows: list[Values], *, by_iso: bool) -> Iterator[Change | Fault]:
    resources = list(resources)
    names, comparison = ResourceNames(resources), _Comparison(resources, by_iso)
    for row in rows:
        if isinstance(resource := names.of(row), Fault):
            yield resource
            continue
        try:
            yield from list(comparison.of(resource, row))
        except Refusal as refusal:
            yield Fault(row["row"], refusal.code, str(refusal))


def _key(each: Obligation) -> _Key:
    return each.resource_id, each.month, bare(each.source)


class _Comparison:
    def __init__(self, resources: list[Resource], by_iso: bool) -> None:
        self._by_iso, self._given = by_iso, dict[_Key, int]()
        self._on_record = {_key(each): each for each in Obligation.objects.filter(resource__in=resources)}

    def of(self, resource: Resource, row: Values) -> Iterator[Change]:
        if row["mw"] and row.get("price") is None:
            raise Refusal("Give the price in $/kW-month.", code="value_missing", field="price")
        if len(self._given) > _MOST_IN_A_TABLE:
            raise Refusal(f"The table covers over {_MOST_IN_A_TABLE:,} months. Split it.", code="too_large")
        terms = {"source": row.get("source") or USUAL_SOURCE, "mw": row["mw"], "price": row.get("price") or Decimal(0)}
        for month in _months(row):
            wanted = Obligation(resource=resource, month=month.first, by_iso=self._by_iso, **terms)
            if (earlier := self._given.setdefault(_key(wanted), row["row"])) != row["row"]:
                message = f"Row {earlier} covers the same resource, month and source. Give each its own source."
                raise Refusal(message, code="row_repeated")
            yield self._change(row["row"], wanted, self._on_record.get(_key(wanted)))

    def _change(self, row: int, wanted: Obligation, before: Obligation | None) -> Change:
        subject = str(wanted)
        if before is None:
            return Change(row, Action.ADDED if wanted.mw else Action.UNCHANGED, subject, wanted.terms, wanted)
        if (before.mw, before.price) == (wanted.mw, wanted.price) and before.by_iso >= wanted.by_iso:
            return Change(row, Action.UNCHANGED, subject)
        if before.by_iso and not self._by_iso:
            message = f"The ISO entered the obligation for {wanted.month:%B %Y}, so only the ISO can change it."
            raise Refusal(message, code="entered_by_iso")
        after = copy(before)
        after.resource, after.mw, after.price, after.by_iso = wanted.resource, wanted.mw, wanted.price, wanted.by_iso
        if not wanted.mw:
            return Change(row, Action.REMOVED, subject, before.terms, after)
        detail = "Now as the ISO's own entry" if before.terms == after.terms else f"{before.terms} to {after.terms}"
        return Change(row, Action.CHANGED, subject, detail, after)


def _months(row: Values) -> list[Month]:
    first, last, year = row.get("month"), row.get("last_month"), row.get("year")
    if first:
        last = last or first
    elif year and not last:
        first, last = row["year"].start, row["year"].end
    else:
        raise Refusal("Give the month, or else the commitment period.", code="value_missing", field="first_month")
    if year and not year.start <= first <= last <= year.end:
        raise Refusal(f"The months do not lie in the commitment period {year}.", code="invalid")
    count = (last.year - first.year) * 12 + last.month - first.month + 1
    if not 1 <= count <= _MOST_MONTHS:
        message = f"The last month must be the first, or one of the {_MOST_MONTHS - 1} after it."
        raise Refusal(message, code="invalid", field="last_month")
    return [Month.holding(first) + ahead for ahead in range(count)]


def save_obligations(changes: list[Change], user: User, origin: Values) -> None:
    by_resource: dict[Resource, list[Change]] = defaultdict(list)
    for change in changes:
        change.target.entered_by = user
        by_resource[change.target.resource].append(change)
    for resource, own in by_resource.items():
        added, changed, removed = (
            [each.target for each in own if each.action == action]
            for action in (Action.ADDED, Action.CHANGED, Action.REMOVED)
        )
        Obligation.objects.filter(pk__in=[each.pk for each in removed]).delete()
        Obligation.objects.bulk_update(changed, ["mw", "price", "by_iso", "entered_by"], batch_size=200)
        Obligation.objects.bulk_create(added, batch_size=200)
        _put_on_record(resource, own, user, origin)


def _put_on_record(resource: Resource, changes: list[Change], user: User, origin: Values) -> None:
    summary = f"Obligations entered for {counted(len({each.target.month for each in changes}), 'month')}"
    lines = [f"{each.target.month:%B %Y}, {each.target.source}, {each.action}: {each.detail}" for each in changes]
    event = record(resource.chain, "obligation.entered", summary, by=user, changes=lines, **origin)
    if not is_provider(user, resource):
        notify(
            members(resource.organisation_id, *FILING_ROLES),
            key=f"event:{event.pk}",
            subject=f"{resource}: the ISO has entered obligations",
            body="\n".join(lines[:24] + ["…"] * (len(lines) > 24)),
            path=obligations_path(resource),
        )
