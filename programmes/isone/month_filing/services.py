from collections.abc import Mapping
from typing import Any

from django.core.files import File
from django.db import transaction

from calculations.methods.isone.months import Month
from mvportal import clock
from mvportal.accounts.models import Organisation, User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.jobs.services import enqueue
from mvportal.locks import hold
from mvportal.refusals import Refusal
from programmes.isone.models import Preparation
from programmes.isone.month_filing.owing import Owing
from programmes.isone.month_filing.preparing import PREPARE
from programmes.isone.programme import PROGRAMME
from submissions.drafts.attachments import checked_options
from submissions.resources import require_filer
from submissions.workflow.conditions import missed

_ASKED = ("confirmed", "readings_id", "baselines_id", "options")


def last_preparation(provider: Organisation, month: Month) -> Preparation | None:
    return Preparation.objects.filter(organisation=provider, month=month.first).select_related("job").first()


def prepare_month(
    provider: Organisation,
    month: Month,
    *,
    by: User,
    confirmed: bool = False,
    readings: File | None = None,
    baselines: File | None = None,
    options: Mapping[str, Any] | None = None,
) -> Preparation:
    """A worker begins each report that is owed, or brings up to date the draft that it began before."""
    require_filer(by, provider, PROGRAMME)
    owed = Owing(provider).month(month)
    if month.first > clock.today():
        raise Refusal(f"{month.name} has not begun.", code="month_not_begun")
    if owed.deadline and not owed.is_open:
        raise missed(owed.deadline)
    if not owed.reports:
        raise Refusal(f"None of your resources owes a report for {month.name}.", code="nothing_owed")
    if baselines and not readings:
        raise Refusal("Give the readings that the baselines go with.", code="invalid", field="readings")
    wanted = Preparation(
        organisation=provider,
        month=month.first,
        confirmed=confirmed,
        options=checked_options(options or {}),
        prepared_by=by,
    )
    for name, upload in (("readings", readings), ("baselines", baselines)):
        if upload:
            setattr(wanted, name, store_upload(upload, field=name))
            setattr(wanted, f"{name}_name", safe_name(upload.name or ""))
    return _order(wanted)


@transaction.atomic
def _order(wanted: Preparation) -> Preparation:
    hold(Organisation.objects.filter(pk=wanted.organisation_id))
    if (last := last_preparation(wanted.organisation, Month(wanted.month))) and last.pending:
        if all(getattr(last, name) == getattr(wanted, name) for name in _ASKED):
            return last
        raise Refusal("This month is being prepared right now. Wait until that has finished.", code="busy")
    wanted.save()
    wanted.job = enqueue(PREPARE, preparation=wanted.pk)
    wanted.save(update_fields=["job"])
    return wanted
