"""The value in force of any number of resources, with the facts behind each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from django.urls import reverse
from django.utils.text import slugify

from calculations.rulebooks.kinds import Kind, ValueSpec
from calculations.rulebooks.loader import rulebook
from mvportal.market.models import Auction
from mvportal.market.selectors import RulesInForce
from reviews.values import sources
from reviews.values.facts import Cause, Fact, Figures, Subject, family_key, in_order
from reviews.values.folding import Fold, fold
from reviews.values.hooks import CONSEQUENCES, FACTS, Consequence
from reviews.values.selection import Selection
from submissions.models import Resource
from submissions.occasions import Occasion


class Shown(NamedTuple):
    spec: ValueSpec
    figure: Decimal


@dataclass(eq=False)
class Value:
    """What one resource is worth for one auction, year or month."""

    resource: Resource
    family: str
    occasion: Occasion
    facts: Sequence[Fact]
    """Oldest first, with those that no longer count."""

    def get_absolute_url(self) -> str:
        return f"{reverse('values:resource', args=[self.resource.pk])}?year={self.occasion.year}#{self.anchor}"

    @property
    def anchor(self) -> str:
        return slugify(f"{self.family} {self.occasion.key}")

    @property
    def subject(self) -> Subject:
        return Subject(self.resource.pk, self.family, self.occasion)

    @cached_property
    def kind(self) -> Kind:
        """The one last decided, or else the first of its family."""
        kinds = rulebook(self.occasion.programme).kinds
        decided = next((each.kind for each in reversed(self.facts) if each.kind), "")
        return kinds.get(decided) or next(each for each in kinds.values() if family_key(each) == self.family)

    @property
    def specs(self) -> list[ValueSpec]:
        return self.kind.values

    @cached_property
    def folded(self) -> Fold:
        return fold(self.facts, self.specs)

    @property
    def figures(self) -> Figures:
        """Empty where nothing is in force, as after a denial."""
        return self.folded.figures

    @property
    def approval(self) -> Fact | None:
        return self.folded.approval

    @property
    def basis(self) -> Fact | None:
        return self.folded.basis

    @property
    def has_moved(self) -> bool:
        """Whether it differs from what the last decision on its approved revision says."""
        if self.approval is None:
            return False
        decided = [
            each for each in self.facts if each.cause == Cause.APPROVAL and each.revision == self.approval.revision
        ]
        return self.figures != (decided or [self.approval])[-1].figures

    def get(self, key: str) -> Decimal | None:
        return self.figures.get(key)

    @property
    def shown(self) -> list[Shown]:
        """The figures that it has."""
        return [Shown(spec, spec.rounded(each)) for spec in self.specs if (each := self.get(spec.key)) is not None]

    @property
    def stated(self) -> str:
        """`Summer demand reduction 1.250 MW, Winter demand reduction 0.900 MW`."""
        return ", ".join(f"{spec.label} {spec.show(figure)}" for spec, figure in self.shown) or "no value"

    def without(self, *causes: Cause) -> "Value":
        """As it would be had none of those things happened."""
        return replace(self, facts=[each for each in self.facts if each.cause not in causes])


class ValuesInForce:
    """Takes a `Selection`'s fields, and reads in a fixed number of queries when it is first asked.

    It checks no user: narrow it to what the reader may see. `supposing` adds facts that have not happened.
    """

    def __init__(self, *, supposing: Iterable[Fact] = (), rules: RulesInForce | None = None, **wanted: Any) -> None:
        self.selection, self._supposed = Selection(**wanted), list(supposing)
        self.rules = rules or RulesInForce()
        """Those by which its consequences are priced."""

    def __iter__(self) -> Iterator[Value]:
        """By provider and resource, and then in order of time."""
        return iter(self._values.values())

    def __len__(self) -> int:
        return len(self._values)

    def of(self, resource: Resource, family: str, occasion: Occasion) -> Value:
        """One without facts, if nothing has happened to it."""
        return self._values.get(Subject(resource.pk, family, occasion)) or Value(resource, family, occasion, [])

    def resting_on(self, revision: int | None, resource: int) -> Value | None:
        """The resource's value, if that revision's approval is the one behind it."""
        return self._by_revision.get((revision, resource))

    @cached_property
    def consequences(self) -> list[Consequence]:
        """Shortfalls and dollars. Select whole providers and every family for these, or some will be missing."""
        return [each for price in CONSEQUENCES.functions(self.selection) for each in price(self)]

    def read(self) -> tuple[list[Value], list[Consequence]]:
        """Everything, now, for a caller that is about to change it."""
        return list(self), self.consequences

    @cached_property
    def _by_revision(self) -> dict[tuple[int | None, int], Value]:
        return {(each.approval.revision, each.resource.pk): each for each in self if each.approval}

    @cached_property
    def _values(self) -> dict[Subject, Value]:
        facts: dict[Subject, list[Fact]] = defaultdict(list)
        for fact in self._facts():
            facts[fact.subject].append(fact)
        found = self.selection.chosen_resources().select_related("organisation") if facts else ()
        resources = {each.pk: each for each in found}
        values = (
            Value(resources[subject.resource], subject.family, subject.occasion, known)
            for subject, each in facts.items()
            if subject.resource in resources and (known := _known(in_order(each)))
        )
        return {each.subject: each for each in sorted(values, key=_place)}

    def _facts(self) -> Iterator[Fact]:
        selection, auctions = self.selection, _Auctions()
        own = (each.read(selection) for each in FACTS.functions(selection) if selection.takes(each.family))
        shared = sources.decisions(selection, auctions), sources.recorded(selection, auctions)
        return chain(*shared, *own, self._supposed)


class _Auctions:
    """Read only once a fact names one."""

    @cached_property
    def _all(self) -> dict[int, Auction]:
        return Auction.objects.in_bulk()

    def __call__(self, pk: int | None) -> Auction | None:
        return self._all[pk] if pk else None


def _known(facts: list[Fact]) -> list[Fact]:
    """A ruling on a revision that was never approved is still the reviewers' own affair."""
    approved = {each.revision for each in facts if each.cause == Cause.APPROVAL}
    return [each for each in facts if each.cause != Cause.RULING or each.revision in approved]


def _place(value: Value) -> tuple[Any, ...]:
    resource, occasion = value.resource, value.occasion
    held = occasion.auction.opens if occasion.auction else date.max
    when = (occasion.year, occasion.month or date.min, held, value.kind.order)
    return resource.organisation.name, resource.name, resource.pk, *when


def value_in_force(resource: Resource, family: str, occasion: Occasion) -> Value:
    wanted: dict[str, Any] = {"programme": resource.programme, "year": occasion.year, "month": occasion.month}
    return ValuesInForce(resources=[resource.pk], families=[family], **wanted).of(resource, family, occasion)


def values_of(resource: Resource) -> ValuesInForce:
    return ValuesInForce(programme=resource.programme, resources=[resource.pk])
