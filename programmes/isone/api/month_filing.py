from typing import Any

from django.core.exceptions import PermissionDenied
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Flag, In, Month, Out, Query
from api.models import Scope
from api.tokens.second_factor import confirm_code
from api.v1.common import DeadlineOut, JobOut, NamedOut, PlacedFindingOut, findings_field
from api.v1.revisions import ReceiptOut
from api.v1.sending import SignatureIn
from calculations.methods.isone import months
from mvportal.accounts.models import Role
from mvportal.accounts.passwords import confirm_password
from mvportal.refusals import Refusal
from programmes.isone.month_filing import services
from programmes.isone.month_filing.owing import OwedMonth, Owing
from programmes.isone.month_filing.table import rows_of
from programmes.isone.programme import ROLES
from submissions.models import Submission
from submissions.workflow.together import request_certifications, sign_together

routes = Routes("ISO New England: a month for all resources")
_MONTH = "isone/month-filing/"
_OPTIONS = ("timezone", "unit", "stamp", "sheet", "zeros_confirmed")


class IsonePreparationOut(Out):
    pending = s.BooleanField()
    failed = s.BooleanField()
    job = JobOut(allow_null=True)
    findings = findings_field(help_text="About the files as a whole.")


class IsoneOwedReportOut(Out):
    reference = s.CharField(source="submission.reference")
    state = s.CharField(source="submission.state")
    sha256 = s.CharField(source="dossier.sha256", help_text="Of its content. Give it to certify.")
    statements = s.ListField(source="dossier.statements", child=s.CharField())
    calculating = s.BooleanField(source="dossier.pending")
    ready = s.BooleanField(source="is_ready", help_text="It is unsent, calculated and without errors.")
    findings = PlacedFindingOut(many=True, help_text="Errors and warnings, while it is unsent.")


class IsoneOwedRowOut(Out):
    resource = NamedOut()
    report = IsoneOwedReportOut(allow_null=True)
    remark = s.CharField(help_text="What the last preparation could not do for it.")
    claimed_mw = Amount(source="figure.claimed", allow_null=True)
    calculated_mw = s.FloatField(source="figure.calculated", allow_null=True)
    earlier_month = Month(source="earlier.month", allow_null=True, help_text="The latest with a value in force.")
    change_mw = Amount(allow_null=True, help_text="The claim, less that month's value.")


class IsoneOwedMonthOut(Out):
    month = Month()
    deadline = DeadlineOut(allow_null=True)
    pending = s.BooleanField(help_text="Ask again while this is true.")
    preparation = IsonePreparationOut(allow_null=True, help_text="The last one.")
    rows = IsoneOwedRowOut(many=True, help_text="Empty while the preparation is pending.")


class IsoneOpenMonthOut(Out):
    month = Month(source="month.first")
    deadline = DeadlineOut(allow_null=True)
    unsent = s.IntegerField(help_text="How many resources have yet to submit it.")


class IsoneLeftOut(Out):
    reference = s.CharField(source="submission.reference")
    code = s.CharField(source="refusal.code")
    message = s.CharField(source="refusal")


class IsoneSentOut(Out):
    left = IsoneLeftOut(many=True)


class IsoneCertifiedOut(IsoneSentOut):
    receipts = ReceiptOut(source="revisions", many=True)


class IsoneOwedMonthQuery(Query):
    month = Month(required=True)


class IsonePreparationIn(In):
    month = Month()
    confirmed = Flag(
        required=False,
        help_text="True if in all the reports no baseline was adjusted, all measured data was validated, "
        "and every inaccurate meter has been reported.",
    )
    readings = s.FileField(required=False, help_text="Of all your meters. Each goes to the asset that names it.")
    baselines = s.FileField(required=False, help_text="For load management, with the same names of meters.")
    timezone = s.CharField(required=False, max_length=100, help_text="This and the rest are keys of a source.")
    unit = s.CharField(required=False, max_length=20)
    stamp = s.ChoiceField(["start", "end"], required=False)
    sheet = s.CharField(required=False, max_length=200)
    zeros_confirmed = Flag(required=False)


class IsoneChosenReportsIn(In):
    month = Month()
    references = s.ListField(child=s.CharField(max_length=24), min_length=1, max_length=500)


class IsoneSignedReportIn(In):
    reference = s.CharField(max_length=24)
    sha256 = s.CharField(max_length=64, help_text="Of the draft that the officer has read.")


class IsoneCertificationsIn(SignatureIn):
    month = Month()
    reports = s.ListField(child=IsoneSignedReportIn(), min_length=1, max_length=500)


def _owing(call: Call) -> Owing:
    if call.organisation not in ROLES.providers_of(call.user):
        raise PermissionDenied
    return Owing(call.organisation)


def _shown(owed: OwedMonth) -> dict[str, Any]:
    last = services.last_preparation(owed.provider, owed.month)
    rows = [] if last and last.pending else rows_of(owed, owed.reports, last)
    pending = bool(last and last.pending) or any(row.report.dossier.pending for row in rows if row.report)
    return {"month": owed.month.first, "deadline": owed.deadline, "pending": pending, "preparation": last, "rows": rows}


def _among(owed: OwedMonth, references: list[str], field: str) -> list[Submission]:
    reports = {each.reference: each for each in owed.reports.values() if each}
    if unknown := [each for each in references if each not in reports]:
        raise Refusal(f"{unknown[0]} is not one of your reports for {owed.month.name}.", code="unknown_id", field=field)
    return [reports[each] for each in references]


@routes.listing(f"{_MONTH}open/", IsoneOpenMonthOut)
def list_isone_open_months(call: Call) -> Any:
    """List the months that are over and can still be filed."""
    return _owing(call).open_months()


@routes.get(_MONTH, IsoneOwedMonthOut, query=IsoneOwedMonthQuery)
def get_isone_owed_month(call: Call) -> Any:
    """Read a month's reports side by side, each with its findings, its hash and the change on the month before."""
    return _shown(_owing(call).month(months.Month(call.query["month"])))


@routes.post(f"{_MONTH}prepare/", IsoneOwedMonthOut, takes=IsonePreparationIn)
def prepare_isone_month(call: Call) -> Any:
    """Have a draft prepared for every resource that owes the month, from the register and one file of readings."""
    owing, given = _owing(call), dict(call.data)
    month, options = months.Month(given.pop("month")), {name: given.pop(name) for name in _OPTIONS if name in given}
    services.prepare_month(owing.provider, month, by=call.user, options=options, **given)
    return _shown(owing.month(month))


@routes.post(f"{_MONTH}request-certification/", IsoneSentOut, takes=IsoneChosenReportsIn)
def request_isone_certifications(call: Call) -> Any:
    """Lock several of a month's drafts, and send them to your officers. One with errors is left."""
    owed = _owing(call).month(months.Month(call.data["month"]))
    drafts = _among(owed, call.data["references"], "references")
    return {"left": request_certifications(dict.fromkeys(drafts), by=call.user, at=call.arrived_at)}


@routes.post(f"{_MONTH}certify/", IsoneCertifiedOut, takes=IsoneCertificationsIn, scope=Scope.CERTIFY)
def certify_isone_month(call: Call) -> Any:
    """Certify and submit several of a month's reports, as an officer, with one password and code.

    Each gets its own revision, signature and receipt. One that has errors, or another hash by now, is left unsigned.
    """
    owing = _owing(call)
    if not call.user.is_a(Role.OFFICER, at=owing.provider.pk):
        raise PermissionDenied
    given = call.data
    chosen = _among(
        owing.month(months.Month(given["month"])), [each["reference"] for each in given["reports"]], "reports"
    )
    confirm_password(call.user, given["password"])
    confirm_code(call.user, given.get("code", ""))
    read = {submission: each["sha256"] for submission, each in zip(chosen, given["reports"], strict=True)}
    return sign_together(read, by=call.user, title=given["title"], at=call.arrived_at)
