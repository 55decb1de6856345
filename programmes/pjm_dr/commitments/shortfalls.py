"""Each resource's shortfalls in a year's approved compliance reports."""

from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet

from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.programme import MW, PROGRAMME, REPORT
from programmes.pjm_dr.results import finished_calculation
from submissions.models import Revision
from submissions.selectors import approved_values


class Shortfall(NamedTuple):
    report: Revision
    mwh: Decimal
    in_tests_mwh: Decimal
    """The part of it that is no emergency's, and has no non-performance charge."""

    @property
    def in_events_mwh(self) -> Decimal:
        return max(Decimal(0), self.mwh - self.in_tests_mwh)


def shortfalls_in(year: DeliveryYear, providers: QuerySet[Organisation]) -> dict[int, list[Shortfall]]:
    """By resource."""
    filed = {"programme": PROGRAMME, "kind_key": REPORT.key, "year": year, "organisation__in": providers}
    values = approved_values().filter(
        key="shortfall_mwh", **{f"decision__revision__submission__{name}": value for name, value in filed.items()}
    )
    tests = list(Dispatch.objects.filter(kind=Dispatch.Kind.TEST, cancelled_because=""))
    found = defaultdict(list)
    for value in values.select_related("resource", "decision__revision__submission").order_by("pk"):
        report, mwh = value.decision.revision, value.approved or Decimal(0)
        in_month = [each for each in tests if each.occasion.month == report.submission.month]
        in_tests = _in_tests(report, value.resource_id, in_month) if mwh and in_month else Decimal(0)
        found[value.resource_id].append(Shortfall(report, mwh, in_tests))
    return found


def _in_tests(report: Revision, resource: int, tests: list[Dispatch]) -> Decimal:
    calculation = finished_calculation(report)
    if not (calculation and calculation.result and not calculation.result.refused):
        return Decimal(0)
    request, values = calculation.request, calculation.result.values
    name = next(each.name for each in report.content.resources if each.id == resource)
    own = {each["id"] for each in request["registrations"] if each.get("resource", name) == name}
    names = {each.name_in(request["events"]) for each in tests}
    hours = {each["event"]: each["hours"] for each in values["events"] if names.issuperset(each["calls"])}
    rows = (each for each in values["registrations"] if each["id"] in own and each["event"] in hours)
    return MW.rounded(sum((each["allocated_shortfall_kw"] or 0.0) * hours[each["event"]] for each in rows) / 1000)
