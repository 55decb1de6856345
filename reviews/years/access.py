"""Who may read a whole year: the operator's reviewers, and the auditors who have its standing grant."""

from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404
from django.urls import reverse

from calculations.rulebooks.loader import rulebook, rulebooks
from calculations.rulebooks.schema import Rulebook
from calculations.years import DeliveryYear
from mvportal.accounts.models import FILING_ROLES, Organisation, Role, User
from submissions import access
from submissions.models import Submission


@dataclass(frozen=True)
class ProgrammeYear:
    programme: str
    year: DeliveryYear

    def __str__(self) -> str:
        return f"{self.book.name}, {self.year}"

    def get_absolute_url(self) -> str:
        return reverse("years:year", args=self.address)

    @property
    def book(self) -> Rulebook:
        return rulebook(self.programme)

    @property
    def address(self) -> tuple[str, int]:
        return self.programme, self.year.first

    @property
    def columns(self) -> dict[str, object]:
        return {"programme": self.programme, "year": self.year}

    @property
    def chain(self) -> str:
        return f"year:{self.programme}:{self.year.first}"


def operates(user: User, programme: str) -> bool:
    return programme in user.operated_programmes()


def acting_for(user: User, year: ProgrammeYear) -> Organisation | None:
    """The organization through which the user reads the year, if there is one."""
    for each in user.organisations_as(Role.REVIEWER):
        if each.kind == Organisation.Kind.OPERATOR and year.programme in each.programmes:
            return each
    grant = access.standing_grants(user).filter(**year.columns).select_related("organisation").first()
    return grant.organisation if grant else None


def require_reader(user: User, year: ProgrammeYear) -> Organisation:
    if not (organisation := acting_for(user, year)):
        raise PermissionDenied
    return organisation


def require_operator(user: User, programme: str) -> None:
    if not operates(user, programme):
        raise PermissionDenied


def year_for(user: User, programme: str, first: int) -> ProgrammeYear:
    year = ProgrammeYear(programme, DeliveryYear(first))
    if programme not in rulebooks() or not 1900 <= first < 2200 or not acting_for(user, year):
        raise Http404
    return year


def operated_year(user: User, programme: str, first: int) -> ProgrammeYear:
    year = year_for(user, programme, first)
    require_operator(user, programme)
    return year


def years_for(user: User) -> list[ProgrammeYear]:
    operated = Submission.objects.filter(programme__in=user.operated_programmes(), decision__isnull=False)
    found = {*operated.order_by().values_list("programme", "year").distinct()}
    found |= {*access.standing_grants(user).values_list("programme", "year")}
    return [ProgrammeYear(*each) for each in sorted(found, key=lambda each: (each[0], -each[1].first))]


def decided_for(user: User) -> QuerySet[Submission]:
    """The decided submissions that they oversee: a program's as its operator, and those that were granted."""
    theirs = Q(programme__in=user.operated_programmes()) | Q(pk__in=access.audited_submissions(user).values("pk"))
    others = Submission.objects.exclude(organisation__in=user.organisations_as(*FILING_ROLES))
    return others.filter(theirs, decision__isnull=False)


def overseer(user: User) -> User:
    if not (user.operated_programmes() or user.is_a(Role.AUDITOR)):
        raise PermissionDenied
    return user
