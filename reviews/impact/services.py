from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations import ENGINE_VERSION
from mvportal import clock
from mvportal.accounts.models import Role, User
from mvportal.consequences import Consequence
from mvportal.history.services import SET_UP, record
from mvportal.jobs.services import enqueue, retry
from mvportal.refusals import Stale
from mvportal.setup.watches import consequences_of, watches_on
from reviews.impact.changes import ParameterChange
from reviews.impact.models import ImpactReport
from reviews.impact.selectors import drafts_under, failed_jobs
from submissions.calculating.draft_values import hold_for_parameter
from submissions.models import Calculation

LIST, EXAMINE, RECALCULATE = "impact.list", "impact.examine", "impact.recalculate_drafts"
_DOUBLE_CLICK = timedelta(minutes=1)


@transaction.atomic
def report_on(change: ParameterChange, *, by: User) -> ImpactReport:
    """Have the workers say what the change would move. Asking again at once gives the same report."""
    _require_administrator(by)
    subject = {"programme": change.programme, "parameter_name": change.name, "change": change.model_dump(mode="json")}
    same = ImpactReport.objects.filter(asked_by=by, saved_at=None, asked_at__gt=clock.now() - _DOUBLE_CLICK, **subject)
    return same.first() or _start(ImpactReport(asked_by=by, by_year=change.by_year(), **subject))


def report_on_upgrade() -> None:
    """Once for each engine, in a portal that has results of an earlier one."""
    earlier = Calculation.objects.filter(engine_version__in=[str(each) for each in range(1, int(ENGINE_VERSION))])
    if earlier.exists() and not ImpactReport.objects.filter(engine_version=ENGINE_VERSION, parameter_name="").exists():
        _start(ImpactReport())


@transaction.atomic
def _start(report: ImpactReport) -> ImpactReport:
    report.engine_version = ENGINE_VERSION
    report.save()
    report.job = enqueue(LIST, report=report.pk)
    report.save(update_fields=["job"])
    return report


@transaction.atomic
def save_change(report: ImpactReport, *, by: User) -> list[Consequence]:
    """Gives what it does besides moving values. The report need not be complete. A second call does nothing."""
    _require_administrator(by)
    current = ImpactReport.objects.select_for_update(no_key=True).get(pk=report.pk)
    if current.saved_at or current.parameter is None:
        return []
    change = ParameterChange.model_validate(current.change)
    action = "removed" if change.removes else "changed" if change.row else "added"
    shown = {name: str(getattr(change, name)) for name in ("value", "from_year", "until_year", "reason")}
    # First, since the history's lock makes two administrators take turns.
    summary = f"{action.capitalize()} parameter: {change.as_row()}"
    record(SET_UP, f"parametervalue.{action}", summary, by=by, values=shown, impact_report=current.pk)
    if change.is_overtaken:
        raise Stale("Somebody has changed this parameter since the report was made. Enter your change again.")
    current.by_year, current.saved_at = change.by_year(), clock.now()
    current.save(update_fields=["by_year", "saved_at"])
    watches = watches_on(change.as_row())
    change.make()
    consequences = consequences_of(watches)
    for watch in watches:
        watch.follow_up(by)
    hold_for_parameter(drafts_under(current), current.parameter.label)
    enqueue(RECALCULATE, report=current.pk)
    return consequences


def try_again(report: ImpactReport, *, by: User) -> None:
    _require_administrator(by)
    for job in failed_jobs(report):
        retry(job)


def _require_administrator(user: User) -> None:
    if not user.is_a(Role.ADMINISTRATOR):
        raise PermissionDenied
