"""Who sees which load, and what it would change."""

import io
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q, QuerySet
from django.http import Http404

from calculations.findings import Finding, error, errors_among
from calculations.records.canonical import canonical, digest
from calculations.spreadsheets import write_csv
from calculations.wording import listed
from mvportal.accounts.models import Organisation, User
from submissions.table_loads.kinds import Action, Change, Fault, TableKind, table_kinds
from submissions.table_loads.models import TableLoad

_MOST_FAULTS = 100


def own_loads(user: User) -> QuerySet[TableLoad]:
    own = Q(pk__in=[])
    for key, kind in table_kinds().items():
        own |= Q(kind_key=key, organisation__in=kind.organisations(user))
    return TableLoad.objects.filter(own).select_related("organisation", "job", "file", "applied_by")


def loadable(user: User, key: str, organisation: int) -> tuple[TableKind, Organisation]:
    if kind := table_kinds().get(key):
        for each in kind.organisations(user):
            if each.pk == organisation:
                return kind, each
    raise Http404


def on_record(kind: TableKind, organisation: Organisation) -> bytes:
    """CSV that can be edited and loaded again."""
    text = io.StringIO(newline="")
    rows = ([field.spelled(row.get(field.name)) for field in kind.fields] for row in kind.export(organisation))
    write_csv(text, [field.label for field in kind.fields], rows)
    return text.getvalue().encode("utf-8-sig")


@dataclass
class Preview:
    """A load against what is on record now."""

    changes: list[Change]
    findings: list[Finding]

    @cached_property
    def effective(self) -> list[Change]:
        return [each for each in self.changes if each.action != Action.UNCHANGED]

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(each.action for each in self.changes)
        return {action.value: found[action] for action in Action}

    @property
    def refused(self) -> bool:
        return bool(errors_among(self.findings))

    @cached_property
    def sha256(self) -> str:
        return digest(canonical([[each.row, each.action, each.subject, each.detail] for each in self.effective]))


def preview_of(load: TableLoad) -> Preview | None:
    """None until a worker has read it."""
    if not (result := load.result):
        return None
    fields = load.kind.fields
    rows = [
        {each.name: each.typed(row[each.name]) for each in fields if each.name in row} | {"row": row["row"]}
        for row in result.values.get("rows", [])
    ]
    found = list(load.kind.compare(load.organisation, rows)) if rows else []
    faults = _as_findings([each for each in found if isinstance(each, Fault)], load.file_name)
    return Preview([each for each in found if isinstance(each, Change)], [*faults, *result.findings])


def _as_findings(faults: list[Fault], file: str) -> list[Finding]:
    """Rows with the same fault share a finding."""
    rows: dict[tuple[str, str, str], list[int]] = defaultdict(list)
    for fault in faults:
        rows[fault.code, fault.message, fault.rule].append(fault.row)
    findings = [
        error(code, message, rule=rule or None, where=f"{file}, row{'s' * (len(numbers) > 1)} {listed(numbers)}")
        for (code, message, rule), numbers in rows.items()
    ]
    if more := findings[_MOST_FAULTS:]:
        findings[_MOST_FAULTS:] = [error("more_faults", f"There are {len(more):,} more faults.", where=file)]
    return findings
