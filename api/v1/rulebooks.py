from typing import Any

from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Day, Out, Programme, Query, Year
from api.v1.common import DeadlineOut, OccasionOut
from api.v1.lookups import found
from api.v1.questions import KindOut, KindSummaryOut, QuestionOut, methods
from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebooks
from calculations.rulebooks.schema import Rulebook
from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.market.models import Auction
from reviews.reports.dates import dates_for
from submissions.deadlines import Deadlines
from submissions.drafts.starting import open_occasions, starting_points
from submissions.questions.claims import value_questions
from submissions.resources import require_filer

routes = Routes("Programs and dates")
_KIND = "programmes/<slug:programme>/kinds/<slug:kind>"


class ZoneOut(Out):
    key = s.CharField()
    name = s.CharField()
    aliases = s.ListField(child=s.CharField())


class ProgrammeOut(Out):
    key = s.CharField()
    name = s.CharField()
    operator = s.CharField()
    documents = s.ListField(child=s.CharField())
    zones = ZoneOut(many=True)
    has_installation_period = s.BooleanField(source="resource.has_installation_period")
    resource_questions = QuestionOut(many=True, source="resource.questions")
    kinds = KindSummaryOut(many=True)


class AuctionOut(Out):
    id = s.IntegerField()
    programme = s.CharField()
    name = s.CharField(source="__str__")
    year = Year()
    kind = s.CharField()
    opens = s.DateField()
    dates = s.DictField(child=s.DateField(), help_text="Further dates that deadlines count from.")


class AuctionQuery(Query):
    programme = Programme()
    year = Year()
    opens_since = Day(source="opens__gte")


class OpeningOut(Out):
    occasion = OccasionOut()
    deadline = DeadlineOut(allow_null=True)


class StartingPointOut(Out):
    reference = s.CharField(source="submission.reference")
    revision = s.IntegerField(source="number")
    title = s.CharField()
    occasion = OccasionOut(source="submission.occasion")


class DueDateOut(Out):
    key = s.CharField(help_text="Stays the same from call to call.")
    title = s.CharField()
    about = s.CharField()
    action = s.CharField()
    deadline = DeadlineOut()
    page = s.CharField(source="path")


class DueQuery(Query):
    until = Day(help_text="Only those due by this day.")


def _programme(book: Rulebook) -> dict[str, Any]:
    zones = [dict(zone, key=key) for key, zone in book.zones.items()]
    return dict(book, zones=zones, kinds=list(book.kinds.values()))


def _kind(programme: str, kind: str) -> Kind:
    return found(found(rulebooks().get(programme)).kinds.get(kind))


@routes.listing("programmes/", ProgrammeOut)
def list_programmes(call: Call) -> Any:
    """List the programs, with their zones and kinds of submission."""
    return [_programme(book) for book in rulebooks().values()]


@routes.get("programmes/<slug:programme>/", ProgrammeOut)
def get_programme(call: Call, programme: str) -> Any:
    """Read a program."""
    return _programme(found(rulebooks().get(programme)))


@routes.get(f"{_KIND}/", KindOut)
def get_kind(call: Call, programme: str, kind: str) -> Any:
    """Read a kind of submission, with all its questions and methods."""
    chosen = _kind(programme, kind)
    offers = {key: rulebooks()[programme].methods[key] for key in chosen.methods}
    return dict(chosen, methods=methods(offers), claim_questions=value_questions(chosen) + chosen.claim_questions)


@routes.listing(f"{_KIND}/openings/", OpeningOut, roles=FILING_ROLES)
def list_openings(call: Call, programme: str, kind: str) -> Any:
    """List the auctions, years or months for which you can still file this kind."""
    chosen, deadlines = _kind(programme, kind), Deadlines()
    require_filer(call.user, call.organisation, programme)
    return [
        {"occasion": occasion, "deadline": deadlines.named(chosen.file_by, occasion, call.organisation.pk)}
        for occasion in open_occasions(call.organisation, programme, chosen)
    ]


@routes.listing(f"{_KIND}/starting-points/", StartingPointOut, roles=FILING_ROLES)
def list_starting_points(call: Call, programme: str, kind: str) -> Any:
    """List your approved submissions of which this kind can start as a copy."""
    return starting_points(call.organisation, programme, _kind(programme, kind))


@routes.listing("auctions/", AuctionOut, query=AuctionQuery)
def list_auctions(call: Call) -> Any:
    """List the auctions of your organization's programs."""
    return Auction.objects.filter(programme__in=call.organisation.programmes).filter(**call.query)


@routes.listing("due-dates/", DueDateOut, query=DueQuery, roles=(*FILING_ROLES, Role.REVIEWER))
def list_due_dates(call: Call) -> Any:
    """List what you have to do, soonest first."""
    until = call.query.get("until")
    return [due for due in dates_for(call.user) if not until or due.deadline.day <= until]
