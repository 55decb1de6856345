"""From a row of a table to the resource, the auction and the document that it means. Nothing here writes."""

from copy import copy
from datetime import date

from calculations.results import Values
from calculations.rulebooks.questions import is_blank, unanswered
from calculations.rulebooks.schema import Rulebook
from calculations.wording import listed
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.accounts.selectors import organisations_in
from mvportal.market.auction_dates import faults_in
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from reviews.brought_in.columns import chosen
from reviews.brought_in.models import OutsideApproval, OutsideDocument
from submissions.models import Resource
from submissions.questions.forms import checked_answers
from submissions.states import State
from submissions.table_loads.naming import bare


class Meanings:
    """Of one table. Rows that name the same new resource, or the same new auction, get the same unsaved object."""

    def __init__(self, book: Rulebook, operator: Organisation) -> None:
        self.book = book
        self._providers = {bare(each.name): each for each in organisations_in(book.key, Organisation.Kind.PROVIDER)}
        resources = Resource.objects.filter(programme=book.key)
        self._on_record = {(each.organisation_id, bare(each.name)): each for each in resources}
        self._resources: dict[tuple[int, str], Resource] = {}
        self._auctions = {(each.year, each.kind): each for each in Auction.objects.filter(programme=book.key)}
        self._documents = {each.name.casefold(): each for each in operator.outside_documents.all()}
        used = OutsideApproval.objects.filter(document__operator=operator)
        self._shown_to = dict(used.values_list("document", "resource__organisation"))

    def resource(self, row: Values) -> tuple[Resource, Resource | None]:
        """As the row has it, and as it is on record."""
        if not (provider := self._providers.get(bare(row["provider"]))):
            message = f"“{row['provider']}” is not a provider in {self.book.name}. The administrator adds providers."
            raise Refusal(message, code="unknown_provider")
        key = (provider.pk, bare(row["resource"]))
        before = self._on_record.get(key)
        resource = copy(before) or Resource(programme=self.book.key, name=" ".join(row["resource"].split()))
        resource.organisation, resource.zone = provider, self.book.zone_named(row["zone"]) or ""
        if not resource.zone:
            raise Refusal(f"“{row['zone']}” is not a zone of {self.book.name}.", code="unknown_zone")
        resource.details = self._details(row, resource.details)
        if before and not is_same(before, resource) and _has_been_signed_for(before):
            message = f"{before} has been sent for certification with another zone or type, so these cannot change."
            raise Refusal(message, code="settled")
        if not is_same(first := self._resources.setdefault(key, resource), resource):
            raise Refusal("An earlier row gives this resource another zone or type.", code="rows_disagree")
        return first, before

    def _details(self, row: Values, before: Values) -> Values:
        questions = self.book.resource.questions
        given = {
            each.key: chosen(each.choices, row[each.key], each.label) if each.choices else row[each.key]
            for each in questions
            if not is_blank(row.get(each.key))
        }
        details = before | checked_answers(questions, given)
        if missing := unanswered(questions, details):
            raise Refusal(f"Still needed: {listed([f'“{label}”' for label in missing])}.", code="incomplete")
        return details

    def auction(self, row: Values) -> Auction:
        kinds = self.book.auction_kinds
        kind = chosen(kinds, row.get("auction") or next(iter(kinds)), "Auction")
        auction = self._auctions.get((row["year"], kind)) or self._new_auction(row, kind, row.get("auction_date"))
        if auction.opens > clock.today():
            raise Refusal(f"The {auction} is still to come. Plans for it are filed here.", code="not_held")
        return auction

    def _new_auction(self, row: Values, kind: str, day: date | None) -> Auction:
        """It takes that day for all its dates, so that nothing can still be filed for it."""
        auction = Auction(programme=self.book.key, year=row["year"], kind=kind)
        if day is None:
            raise Refusal(f"The {auction} is not set up. Give its day under “Auction date”.", code="unknown_auction")
        auction.opens, auction.dates = day, dict.fromkeys(self.book.auction_dates, day.isoformat())
        if fault := next(faults_in(auction), None):
            raise Refusal(f"Auction date: {fault[1]}", code="auction_date")
        return self._auctions.setdefault((auction.year, kind), auction)

    def document(self, row: Values, provider: Organisation) -> OutsideDocument:
        if not (document := self._documents.get(row["document"].casefold())):
            message = f"No document is named “{row['document']}”. Upload it under “Bring in existing resources”."
            raise Refusal(message, code="unknown_document")
        if self._shown_to.setdefault(document.pk, provider.pk) != provider.pk:
            message = f"{document} is another provider's, and both could read it. Give each provider its own."
            raise Refusal(message, code="document_shared")
        return document


def is_same(one: Resource, other: Resource) -> bool:
    details = [{key: value for key, value in each.details.items() if not is_blank(value)} for each in (one, other)]
    return one.zone == other.zone and details[0] == details[1]


def _has_been_signed_for(resource: Resource) -> bool:
    waiting = resource.claims.filter(submission__state=State.AWAITING_CERTIFICATION)
    return waiting.exists() or resource.submitted_in.exists()
