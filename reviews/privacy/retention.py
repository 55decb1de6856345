"""The retention period, the legal holds, and which submissions are past the one and free of the others."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import Http404

from calculations.wording import counted
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation, User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from reviews.privacy.hooks import IN_USE
from reviews.privacy.models import Hold, Retention
from submissions.models import Submission
from submissions.states import IN_REVIEW

MOST_YEARS = 100


def chain_of(programme: str) -> str:
    return f"retention:{programme}"


def operated(user: User, programme: str) -> str:
    if programme not in user.operated_programmes():
        raise Http404
    return programme


def require_operator(user: User, programme: str) -> None:
    if programme not in user.operated_programmes():
        raise PermissionDenied


def years_kept(programme: str) -> int | None:
    return Retention.objects.filter(programme=programme).values_list("years", flat=True).first()


@transaction.atomic
def set_retention(programme: str, years: int | None, *, by: User) -> None:
    """None keeps everything forever. Nothing is removed until a purge is ordered."""
    require_operator(by, programme)
    if years is not None and not 1 <= years <= MOST_YEARS:
        raise Refusal(f"Give 1 to {MOST_YEARS} years.", code="value_refused", field="years")
    if years != years_kept(programme):
        kept = counted(years, "year") if years else "forever"
        record(chain_of(programme), "retain", f"Retention period set: {kept}", by=by, years=years)
        Retention.objects.filter(programme=programme).delete()
        if years:
            Retention.objects.create(programme=programme, years=years)


def providers_in(programme: str) -> QuerySet[Organisation]:
    return Organisation.objects.filter(pk__in=Submission.objects.filter(programme=programme).values("organisation"))


def holds_in(programme: str) -> QuerySet[Hold]:
    return Hold.objects.filter(programme=programme, released_at=None).select_related("provider")


@transaction.atomic
def place_hold(
    programme: str, *, by: User, reason: str, provider: Organisation | None = None, year: DeliveryYear | None = None
) -> Hold:
    require_operator(by, programme)
    if not reason.strip():
        raise Refusal("Say what the hold is for.", code="reason_missing", field="reason")
    covered = {"provider": provider, "year": year, "reason": reason.strip()}
    if same := holds_in(programme).filter(**covered).first():
        return same
    hold = Hold.objects.create(programme=programme, **covered)
    record(chain_of(programme), "hold", f"Legal hold placed: {hold}", by=by, reason=hold.reason)
    return hold


@transaction.atomic
def release_hold(hold: Hold, *, by: User) -> None:
    require_operator(by, hold.programme)
    if Hold.objects.filter(pk=hold.pk, released_at=None).update(released_at=clock.now()):
        record(chain_of(hold.programme), "release", f"Legal hold released: {hold}", by=by, reason=hold.reason)


def past_retention(programme: str) -> QuerySet[Submission]:
    """Those not yet purged. One that was never sent is among them, since its uploads name customers too."""
    if not (years := years_kept(programme)):
        return Submission.objects.none()
    return Submission.objects.filter(
        programme=programme, year__lt=DeliveryYear.holding(clock.today()) - years, purged=None
    )


def purgeable(programme: str) -> QuerySet[Submission]:
    past = past_retention(programme)
    its_own = (Q(provider=None) | Q(provider=OuterRef("organisation"))) & (Q(year=None) | Q(year=OuterRef("year")))
    in_use = [pk for source in IN_USE.functions() for pk in source(past)]
    return past.exclude(Exists(holds_in(programme).filter(its_own))).exclude(state__in=IN_REVIEW).exclude(pk__in=in_use)
