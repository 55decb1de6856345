"""A resource's shortfall in a month, as its value in force has it."""

from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from calculations.calendars.eastern import end_of, start_of
from calculations.findings import InputRefused
from calculations.methods.demand.commitments import Committed, committed_kw
from calculations.methods.demand.registrations import period_of
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear
from programmes.pjm_dr.events.reach import Places, live_dispatches
from programmes.pjm_dr.models import Commitment, Dispatch
from programmes.pjm_dr.programme import MW
from programmes.pjm_dr.results import finished_calculation, request_of, values_of
from reviews.values.selectors import Value
from submissions.dossiers import Dossier
from submissions.models import Revision


class Shortfall(NamedTuple):
    value: Value
    in_events_mwh: Decimal
    in_tests_mwh: Decimal = Decimal(0)
    """A test is no emergency, and has no non-performance charge."""


class Shortfalls:
    """Those of one delivery year."""

    def __init__(self, year: DeliveryYear, rules: Rules) -> None:
        self.year, self.rules = year, rules

    def of(self, value: Value, commitments: list[Commitment]) -> Shortfall:
        if value.approval is None:
            return Shortfall(value, self._all_owed(value, commitments))
        mwh = value.get("shortfall_mwh") or Decimal(0)
        tests = self._called(value, Dispatch.Kind.TEST) if mwh and value.approval.revision else []
        in_tests = min(mwh, _in_tests(value, tests)) if tests else Decimal(0)
        return Shortfall(value, mwh - in_tests, in_tests)

    def as_calculated(self, value: Value, report: Dossier) -> Shortfall:
        """By a report that has a result, whatever a reviewer makes of it."""
        line = next(each for each in report.lines if each.resource.id == value.resource.pk)
        spec, _, calculated = next(each for each in line.figures if each.spec.key == "shortfall_mwh")
        mwh, tests = spec.rounded(calculated or 0.0), self._called(value, Dispatch.Kind.TEST)
        in_tests = min(mwh, _short_in(tests, line.resource.name, request_of(report), values_of(report)))
        return Shortfall(value, mwh - in_tests, in_tests)

    @cached_property
    def _dispatches(self) -> list[Dispatch]:
        return list(live_dispatches().filter(start__gte=start_of(self.year.start), start__lt=end_of(self.year.end)))

    @cached_property
    def _places(self) -> Places:
        return Places(self.year)

    def _called(self, value: Value, kind: Dispatch.Kind) -> list[Dispatch]:
        in_month = (each for each in self._dispatches if each.kind == kind and each.occasion == value.occasion)
        resource = value.resource
        return [
            each for each in in_month if resource.pk in self._places.reached_by(each).get(resource.organisation_id, ())
        ]

    def _all_owed(self, value: Value, commitments: list[Commitment]) -> Decimal:
        """Without a report nothing is credited, so it is short by its whole commitment in each hour of each event."""
        assert value.occasion.month, "A compliance report is for a month."
        held = [Committed(resource=value.resource.name, frr=each.is_frr, **each.as_input) for each in commitments]
        hours = {
            hour
            for each in self._called(value, Dispatch.Kind.EVENT)
            for hour in each.as_input.compliance_hours(self.rules)
        }
        try:
            kw = committed_kw(held, period_of(value.occasion.month.month), self.year, self.rules)
        except InputRefused:  # The standing says which parameter is missing.
            return Decimal(0)
        return MW.rounded(kw * len(hours) / 1000)


def _in_tests(value: Value, tests: list[Dispatch]) -> Decimal:
    assert value.approval
    report = Revision.objects.get(pk=value.approval.revision or 0)
    calculation = finished_calculation(report)
    if not (calculation and calculation.result and not calculation.result.refused):
        return Decimal(0)
    name = next(each.name for each in report.content.resources if each.id == value.resource.pk)
    return _short_in(tests, name, calculation.request, calculation.result.values)


def _short_in(tests: list[Dispatch], name: str, request: Values, values: Values) -> Decimal:
    """The MWh of the resource of that name."""
    own = {each["id"] for each in request["registrations"] if each.get("resource", name) == name}
    names = {each.name_in(request["events"]) for each in tests}
    hours = {each["event"]: each["hours"] for each in values["events"] if names.issuperset(each["calls"])}
    rows = (each for each in values["registrations"] if each["id"] in own and each["event"] in hours)
    return MW.rounded(sum((each["allocated_shortfall_kw"] or 0.0) * hours[each["event"]] for each in rows) / 1000)
