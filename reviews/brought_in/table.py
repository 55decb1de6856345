"""A program's table of resources with the approvals that they have from outside."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from django.urls import reverse

from calculations.readers.fields import Field
from calculations.results import Values
from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.questions import is_blank
from calculations.rulebooks.schema import Rulebook
from calculations.wording import counted, long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.accounts.selectors import members, organisations_in
from mvportal.history.services import SET_UP, record
from mvportal.locks import hold
from mvportal.manifests import Hook, Hooked
from mvportal.market.models import Auction
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from reviews.brought_in import columns
from reviews.brought_in.models import OutsideApproval, OutsideDocument
from reviews.brought_in.rows import Meanings, is_same
from reviews.brought_in.selectors import latest_approvals, operators_of
from reviews.values.facts import Cause, Figures, family_key
from reviews.values.recording import record_fact
from submissions.models import Resource, Submission
from submissions.occasions import Occasion
from submissions.resources import bring_in
from submissions.selectors import approved_values
from submissions.states import UNSENT
from submissions.table_loads.kinds import TABLES, Action, Change, Fault, TableKind, differences

APPROVALS: Hook["Approvals"] = Hook()


@dataclass
class Brought:
    """What one row brings in. Its resource and its auction may not be saved yet."""

    resource: Resource
    auction: Auction
    document: OutsideDocument
    approved_on: date
    terms: Values
    earlier: OutsideApproval | None
    changes_resource: bool


class Approvals:
    """A program subclasses this, and lists its `hooks()` in its manifest."""

    book: Rulebook
    kind: Kind
    """What was approved."""
    more_columns: Sequence[Field] = ()
    more_tables: Sequence[str] = ()
    """The names of the tables to load after this one."""

    def completed(self, brought: Brought) -> Values:
        """Its terms, with any that are left blank filled in. It raises a `Refusal` if they are not sound."""
        return brought.terms

    def follow(self, brought: Brought, by: User) -> None:
        """What else comes of an approval, once it is on record."""

    @property
    def key(self) -> str:
        return f"{self.book.key}-brought-in"

    @property
    def term_columns(self) -> list[Field]:
        return [*columns.of_values(self.kind), *self.more_columns]

    def terms_of(self, approval: OutsideApproval) -> Values:
        return {each.name: each.typed(approval.terms.get(each.name)) for each in self.term_columns}

    def hooks(self) -> list[Hooked]:
        table = TableKind(
            title="resources and their approvals",
            about=(
                "Give a row for each resource and auction that was approved outside the portal. "
                "A row that differs from what is on record corrects it, and the earlier record is kept."
            ),
            fields=[*columns.of_resource(self.book), *columns.of_approval(self.book), *self.term_columns],
            back="brought_in:page",
            organisations=partial(operators_of, programme=self.book.key),
            compare=self._compare,
            lock=self._lock,
            apply=self._apply,
            export=self._export,
        )
        return [TABLES.call(table, name=self.key), APPROVALS.call(self, name=self.book.key)]

    def _lock(self, operator: Organisation) -> None:
        providers = organisations_in(self.book.key, Organisation.Kind.PROVIDER)
        hold(Organisation.objects.filter(pk__in=[each.pk for each in (operator, *providers)]))
        hold(Submission.objects.filter(programme=self.book.key, state__in=UNSENT))
        hold(Resource.objects.filter(programme=self.book.key))

    def _compare(self, operator: Organisation, rows: list[Values]) -> Iterator[Change | Fault]:
        meanings, seen = Meanings(self.book, operator), dict[tuple[int, str, str], int]()
        earlier = {(each.resource_id, each.auction_id): each for each in latest_approvals()}
        decided = approved_values().filter(resource__programme=self.book.key)
        approved_here = set(decided.values_list("resource", "decision__revision__submission__auction"))
        for row in rows:
            try:
                (resource, before), auction = meanings.resource(row), meanings.auction(row)
                first = seen.setdefault((resource.organisation_id, resource.name, str(auction)), row["row"])
                if first != row["row"]:
                    raise Refusal(f"Row {first} is about the same resource and auction.", code="row_repeated")
                if auction.pk and (resource.pk, auction.pk) in approved_here:
                    raise Refusal(f"{resource} was approved here for the {auction}.", code="approved_here")
                brought = Brought(
                    resource,
                    auction,
                    meanings.document(row, resource.organisation),
                    row["approved_on"],
                    {each.name: row.get(each.name) for each in self.term_columns},
                    earlier.get((resource.pk, auction.pk)),
                    changes_resource=not (before and before.brought_in and is_same(before, resource)),
                )
                self._require_sound(brought)
                brought.terms = self.completed(brought)
                yield self._change(row["row"], brought, before)
            except Refusal as refusal:
                yield Fault(row["row"], refusal.code, str(refusal))

    def _require_sound(self, brought: Brought) -> None:
        if brought.approved_on > clock.today():
            raise Refusal("Approved on: that day has not come.", code="in_future")
        labels = {spec.key: spec.label for spec in self.kind.values}
        for spec in self.kind.claimed_values:
            if spec.at_most and brought.terms[spec.key] > brought.terms[spec.at_most]:
                raise Refusal(f"“{spec.label}” is above “{labels[spec.at_most]}”.", code="above_whole")

    def _change(self, row: int, brought: Brought, before: Resource | None) -> Change:
        resource, earlier = brought.resource, brought.earlier
        subject = f"{resource} of {resource.organisation}, {brought.auction}"
        fields = [*columns.of_resource(self.book), *columns.of_approval(self.book), *self.term_columns]
        now = self._row(resource, brought.approved_on, brought.document, brought.terms)
        if earlier:
            was = self._row(earlier.resource, earlier.approved_on, earlier.document, self.terms_of(earlier))
            detail = differences(fields, was, now)
            return Change(row, Action.CHANGED if detail else Action.UNCHANGED, subject, detail, brought)
        said = [f"{label}: {text}" for label, text in self.described(brought.terms)]
        said.append(f"approved on {long_date(brought.approved_on)}, by {brought.document}")
        if before is None:
            said.append(f"a new resource in {resource.zone}")
        elif moved := differences(fields, self._row(before, brought.approved_on, brought.document, {}), now):
            said.append(moved)
        if not brought.auction.pk:
            said.append(f"the auction is set up, with {long_date(brought.auction.opens)} for all its dates")
        return Change(row, Action.ADDED, subject, "; ".join(said), brought)

    def described(self, terms: Values) -> list[tuple[str, str]]:
        given = ((each, terms.get(each.name)) for each in self.term_columns)
        return [(each.label, _shown(each, value)) for each, value in given if not is_blank(value)]

    def _row(self, resource: Resource, approved_on: date, document: OutsideDocument, terms: Values) -> Values:
        details = {each.key: resource.details.get(each.key) for each in self.book.resource.questions}
        return details | terms | {"zone": resource.zone, "approved_on": approved_on, "document": document.name}

    def _export(self, operator: Organisation) -> Iterator[Values]:
        for each in latest_approvals().filter(programme=self.book.key):
            assert each.auction, "An approval is brought in for an auction."
            named = {"provider": each.resource.organisation.name, "resource": each.resource.name}
            auction = {"year": each.year, "auction": each.auction.kind, "auction_date": each.auction.opens}
            yield named | auction | self._row(each.resource, each.approved_on, each.document, self.terms_of(each))

    def _apply(self, operator: Organisation, changes: list[Change], user: User, origin: Values) -> None:
        rows: list[Brought] = [each.target for each in changes]
        for auction in {id(each.auction): each.auction for each in rows if not each.auction.pk}.values():
            auction.save()
            record(SET_UP, "auction", f"Set up for what was brought in: {auction}", by=user, **origin)
        for resource in {id(each.resource): each.resource for each in rows if each.changes_resource}.values():
            bring_in(resource, by=user)
        by_provider = defaultdict(list)
        for brought in rows:
            by_provider[brought.resource.organisation].append(self._record(brought, user))
            self.follow(brought, user)
        for provider, approvals in by_provider.items():
            notify(
                members(provider, *FILING_ROLES),
                key=f"brought-in:{approvals[0].pk}",
                subject=f"{operator} has brought in {counted(len(approvals), 'approval')} of your resources",
                body="\n".join([*map(str, approvals), "", "Check each against your own records."]),
                path=reverse("submissions:resources"),
            )

    def _record(self, brought: Brought, user: User) -> OutsideApproval:
        occasion, document = Occasion.of_auction(brought.auction), brought.document
        approval = OutsideApproval.objects.create(
            resource=brought.resource,
            document=document,
            approved_on=brought.approved_on,
            terms={name: _stored(value) for name, value in brought.terms.items()},
            brought_by=user,
            **occasion.columns,
        )
        summary = f"Document of an approval from outside: {document}"
        record(brought.resource.chain, "outside_document", summary, by=user, sha256=document.file_id, **approval.terms)
        record_fact(
            brought.resource,
            family_key(self.kind),
            occasion,
            Cause.BROUGHT_IN,
            self._figures(brought.terms),
            reason=f"Approved outside the portal on {long_date(brought.approved_on)}, by {document}.",
            by=user,
            reference=document.name,
            path=approval.get_absolute_url(),
        )
        return approval

    def _figures(self, terms: Values) -> Figures:
        claimed = {spec.key: spec.rounded(terms[spec.key]) for spec in self.kind.claimed_values}
        return {spec.key: spec.among(claimed) for spec in self.kind.values}


def _stored(value: Any) -> Any:
    return str(value) if isinstance(value, Decimal | date) else value


def _shown(field: Field, value: Any) -> str:
    if isinstance(value, date):
        return f"{value:%B %Y}" if field.kind == "month" else long_date(value)
    return f"{value:,.{field.places}f}" if isinstance(value, Decimal) else str(field.spelled(value))
