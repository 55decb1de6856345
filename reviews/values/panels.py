"""Values in force on the shared pages."""

from django.db.models import Q
from django.http import HttpRequest

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES
from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.values import access, listing
from reviews.values.facts import Cause, family_key
from reviews.values.models import RecordedFact
from reviews.values.selectors import ValuesInForce
from submissions.access import reviewed_submissions
from submissions.dossiers import Dossier
from submissions.models import Resource

_ON_HOME = 5
_ON_A_RESOURCE = 6


def on_home(request: HttpRequest) -> Panel | None:
    """What costs the provider money, or has changed since its approval, from the running year on."""
    user, since = signed_in(request), DeliveryYear.holding(clock.today())
    own = [each.pk for each in user.organisations_as(*FILING_ROLES)]
    valued = Resource.objects.filter(
        Q(decided_values__isnull=False) | Q(brought_in=True), organisation__in=own
    ).order_by("programme")
    rows = [
        each
        for programme in valued.values_list("programme", flat=True).distinct()
        for each in listing.priced(ValuesInForce(programme=programme, organisations=own, since=since), user)
        if each.needs_attention
    ]
    rows.sort(
        key=lambda row: (-sum(each.charge or 0 for each in row.consequences), -row.value.facts[-1].at.timestamp())
    )
    return Panel("values/panels/home.html", {"rows": rows[:_ON_HOME], "count": len(rows)}) if rows else None


def of_a_resource(request: HttpRequest, resource: Resource) -> Panel | None:
    rows = [each for each in reversed(listing.of_resources([resource], signed_in(request))) if each.value.specs]
    return Panel("values/panels/resource.html", {"rows": rows[:_ON_A_RESOURCE]}) if rows else None


def of_a_submission(request: HttpRequest, dossier: Dossier) -> Panel | None:
    """Those that rest on this revision. An outside reader sees them only once they differ from the decision."""
    submission, revision, user = dossier.submission, dossier.revision, signed_in(request)
    if not (revision and submission.decision_id and dossier.content.values):
        return None
    about = (family_key(submission.kind), submission.occasion)
    is_party = access.sees_money(user, submission.programme, submission.organisation_id)
    rows = [
        each
        for each in listing.of_resources(revision.resources.all(), user, submission.year)
        if (each.value.family, each.value.occasion) == about
        and (each.value.approval.revision == revision.pk if each.value.approval else is_party and each.is_zeroed)
    ]
    if not any(each.value.has_moved or each.is_zeroed or each.consequences for each in rows):
        return None
    context = {"rows": rows, "moved": any(each.value.has_moved for each in rows), "unlinked": not is_party}
    return Panel("values/panels/submission.html", context)


def to_decide_again(request: HttpRequest) -> Panel | None:
    """Approvals that a ruling has cut, until a superseding decision puts the lower value in a letter."""
    theirs = reviewed_submissions(signed_in(request)).values("pk")
    rulings = RecordedFact.objects.filter(cause=Cause.RULING, revision__submission__in=theirs)
    if not (ruled := set(rulings.values_list("revision", "resource"))):
        return None
    values = ValuesInForce(resources={resource for _, resource in ruled}, unfiled=False)
    found = (values.resting_on(*each) for each in sorted(ruled))
    cut = [each for each in found if each and each.basis and each.basis.cause == Cause.RULING]
    return Panel("values/panels/decide_again.html", {"values": cut}) if cut else None


def link_from_queue(request: HttpRequest) -> Panel | None:
    return Panel("values/panels/link.html", {}) if signed_in(request).operated_programmes() else None
