"""The standing grant."""

from django.db import transaction
from django.db.models import Count, QuerySet

from calculations.wording import counted
from mvportal.accounts.models import Organisation, Role, User
from mvportal.accounts.selectors import members, organisations_in
from mvportal.consequences import Consequence
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from reviews.years.access import ProgrammeYear, require_operator
from submissions.models import StandingGrant, Submission


def possible_grantees(programme: str) -> QuerySet[Organisation]:
    overseers = organisations_in(programme, Organisation.Kind.OPERATOR, Organisation.Kind.INDEPENDENT)
    return Organisation.objects.filter(
        pk__in=[each.pk for each in overseers], memberships__role=Role.AUDITOR
    ).distinct()


def grants_of(year: ProgrammeYear) -> QuerySet[StandingGrant]:
    return StandingGrant.objects.filter(**year.columns).select_related("organisation")


def consequences_of_granting(year: ProgrammeYear, organisation: Organisation) -> list[Consequence]:
    decided = Submission.objects.filter(decision__isnull=False, **year.columns)
    counts = decided.aggregate(filings=Count("pk"), providers=Count("organisation", distinct=True))
    what = (
        f"They can read {counted(counts['filings'], 'decided submission')} for {year.year}, from "
        f"{counted(counts['providers'], 'provider')}, with the customers' records, and each that is decided later."
    )
    return [Consequence(f"The auditors of {organisation}", what)]


@transaction.atomic
def grant_year(year: ProgrammeYear, organisation: Organisation, *, by: User, reason: str) -> StandingGrant:
    require_operator(by, year.programme)
    if not possible_grantees(year.programme).filter(pk=organisation.pk).exists():
        raise Refusal(f"{organisation} has no auditors in this program.", code="wrong_auditor", field="organisation")
    if not reason.strip():
        raise Refusal("Say why they are given the year.", code="reason_missing", field="reason")
    given = {"reason": reason.strip(), "granted_by": by}
    grant, new = StandingGrant.objects.get_or_create(organisation=organisation, defaults=given, **year.columns)
    if new:
        event = record(year.chain, "grant", f"Opened to the auditors of {organisation}", by=by, reason=grant.reason)
        notify(
            members(organisation, Role.AUDITOR),
            key=f"event:{event.pk}",
            subject=f"{year} is open to you for audit",
            body="You can read every decided submission of that year, with its findings, history and evidence.",
            path=year.get_absolute_url(),
        )
    return grant


@transaction.atomic
def revoke_year(year: ProgrammeYear, organisation: Organisation, *, by: User) -> None:
    """What they were granted singly stays open to them."""
    require_operator(by, year.programme)
    if grants_of(year).filter(organisation=organisation).delete()[0]:
        record(year.chain, "revoke", f"Closed to the auditors of {organisation}", by=by)
