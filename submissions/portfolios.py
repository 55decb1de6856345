"""What providers have on file, read once for all the programs that work out their due dates from it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from django.db.models import F, Model, QuerySet

from mvportal.accounts.models import Organisation
from mvportal.market.models import Auction
from submissions.deadlines import Deadlines
from submissions.models import Claim, Resource, Revision, Submission
from submissions.selectors import is_approved

Row = TypeVar("Row", bound=Model)

_BATCH_SIZE = 50


class Owned(Generic[Row]):
    """A query whose rows each belong to a provider. Declare it once, and read it with `portfolio[owned]`."""

    def __init__(self, rows: QuerySet[Row], *, by: str) -> None:
        self._rows: QuerySet[Any] = rows.annotate(owner_id=F(by))

    def read(self, providers: list[int]) -> dict[int, list[Row]]:
        found = defaultdict(list)
        for row in self._rows.filter(owner_id__in=providers):
            found[row.owner_id].append(row)
        return found


_RESOURCES = Owned(Resource.objects.defer("details"), by="organisation")
_SUBMISSIONS = Owned(
    Submission.objects.select_related("revision", "decision").only(
        *("reference", "organisation", "programme", "kind_key", "title", "state", "changed_at"),
        *("year", "auction", "month", "rehearsal", "own_deadline"),
        *("revision__received_at", "revision__decision_due", "decision__outcome", "decision__decided_at"),
    ),
    by="organisation",
)
_CLAIMS = Owned(Claim.objects.only("resource", "submission").order_by("pk"), by="submission__organisation")
_APPROVED: Owned[Any] = Owned(
    Revision.objects.filter(is_approved()).only("submission", "title").annotate(covers=F("resources")).order_by("pk"),
    by="submission__organisation",
)


class Claimed(NamedTuple):
    """A resource in a submission, whatever its state."""

    resource_id: int
    submission: Submission


class Approved(NamedTuple):
    """A resource in a revision whose approval is in force."""

    resource: Resource
    revision: Revision

    @property
    def submission(self) -> Submission:
        return self.revision.submission


class _Batch:
    """Providers whose rows are read together: a query runs once, when the first of them needs it."""

    def __init__(self, providers: Iterable[Organisation]) -> None:
        self._providers = [each.pk for each in providers]
        self._read: dict[Owned[Any], dict[int, list[Any]]] = {}

    def rows(self, owned: Owned[Row], provider: Organisation) -> list[Row]:
        if owned not in self._read:
            self._read[owned] = owned.read(self._providers)
        return self._read[owned].get(provider.pk, [])

    @cached_property
    def auctions(self) -> dict[int, Auction]:
        return {each.pk: each for each in Auction.objects.all()}


class Portfolio:
    """One provider's, for the length of a request or a periodic task.

    The queries are not one snapshot, so a row is left out if what it refers to came after that was read.
    """

    def __init__(self, provider: Organisation, deadlines: Deadlines | None = None, batch: _Batch | None = None) -> None:
        self.provider, self.deadlines = provider, deadlines or Deadlines()
        self._batch = batch or _Batch([provider])

    def __getitem__(self, owned: Owned[Row]) -> list[Row]:
        return self._batch.rows(owned, self.provider)

    def auctions(self, *programmes: str) -> list[Auction]:
        return [each for each in self._batch.auctions.values() if each.programme in programmes]

    def resources(self, programme: str | None = None) -> list[Resource]:
        return [each for each in self[_RESOURCES] if programme in (None, each.programme)]

    @cached_property
    def submissions(self) -> list[Submission]:
        """The last changed first. Once a provider files here, its old rehearsals stand for nothing that it owes."""
        found = [each for each in self[_SUBMISSIONS] if self.provider.rehearses or not each.rehearsal]
        for submission in found:
            if auction := self._batch.auctions.get(submission.auction_id or 0):
                submission.auction = auction
        return found

    def filed(self, programme: str, *kinds: str) -> list[Submission]:
        return [each for each in self.submissions if each.programme == programme and each.kind_key in kinds]

    def claims(self, programme: str, *kinds: str) -> list[Claimed]:
        """The oldest first."""
        filed = {each.pk: each for each in self.filed(programme, *kinds)}
        own = (each for each in self[_CLAIMS] if each.submission_id in filed)
        return [Claimed(each.resource_id, filed[each.submission_id]) for each in own]

    def approved(self, programme: str, *kinds: str) -> list[Approved]:
        """In the order in which they were filed, and within a revision by the resource's name."""
        filed = {each.pk: each for each in self.filed(programme, *kinds)}
        resources = {each.pk: each for each in self.resources(programme)}
        found = []
        for revision in self[_APPROVED]:
            if revision.submission_id in filed and revision.covers in resources:
                revision.submission = filed[revision.submission_id]
                found.append(Approved(resources[revision.covers], revision))
        return sorted(found, key=lambda each: (each.revision.pk, each.resource.name))


def portfolios_of(providers: Iterable[Organisation]) -> Iterator[Portfolio]:
    """They share their queries, in batches that bound the memory."""
    everyone, deadlines = list(providers), Deadlines()
    for start in range(0, len(everyone), _BATCH_SIZE):
        some = everyone[start : start + _BATCH_SIZE]
        batch = _Batch(some)
        yield from (Portfolio(provider, deadlines, batch) for provider in some)
