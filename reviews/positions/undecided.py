"""The figures of submissions that have no decision yet."""

from collections.abc import Collection
from datetime import date
from decimal import Decimal
from functools import cached_property

from django.db.models import F, Q

from calculations.years import DeliveryYear
from reviews.values.facts import family_key
from submissions.models import Claim, DraftValues, Resource, Submission, Valuation
from submissions.states import IN_REVIEW, UNSENT

Figures = dict[str, Decimal]


class Undecided:
    """Those in review, and the drafts of the organizations in `own`, since nobody else may know of a draft."""

    def __init__(self, programme: str, organisations: Collection[int], *, own: Collection[int] = ()) -> None:
        seen = Q(state__in=IN_REVIEW) | Q(state__in=UNSENT, organisation__in=own)
        self._submissions = Submission.objects.filter(seen, programme=programme, organisation__in=organisations)

    def of(self, resource: Resource, family: str, year: DeliveryYear, month: date | None = None) -> Figures:
        """What the one last changed claims, and for the rest what it calculates. Empty if there is none."""
        return self._figures.get((resource.pk, family, year, month), {})

    @cached_property
    def _figures(self) -> dict[tuple[int, str, DeliveryYear, date | None], Figures]:
        claims = Claim.objects.filter(submission__in=self._submissions).select_related("submission")
        found = {}
        for claim in claims.order_by("submission__changed_at"):
            submission = claim.submission
            if figures := self._of_claim(claim):
                found[claim.resource_id, family_key(submission.kind), submission.year, submission.month] = figures
        return found

    def _of_claim(self, claim: Claim) -> Figures:
        """A figure that scales with a claim is moved in proportion, as an approval would move it."""
        specs, worked = claim.submission.kind.values, self._calculated.get((claim.submission_id, claim.resource_id), {})
        calculated = {each.key: each.rounded(worked[each.key]) for each in specs if worked.get(each.key) is not None}
        claimed = {each.key: claim.answers.get(each.key) for each in specs if each.claimed}
        figures = calculated | {key: Decimal(answer) for key, answer in claimed.items() if answer is not None}
        moved = {key for key in claimed if key in calculated and worked[key] and figures[key] != calculated[key]}
        for spec in (each for each in specs if each.key in calculated and each.scales_with in moved):
            share = float(figures[spec.scales_with]) / worked[spec.scales_with]
            figures[spec.key] = spec.rounded(worked[spec.key] * share)
        return figures

    @cached_property
    def _calculated(self) -> dict[tuple[int, int], dict[str, float]]:
        noted = DraftValues.objects.filter(submission__in=self._submissions.filter(state__in=UNSENT))
        found = {
            (submission, int(resource)): figures
            for submission, values in noted.values_list("submission", "values")
            for resource, figures in values.items()
        }
        revisions = self._submissions.filter(state__in=IN_REVIEW).values("revision")
        for each in Valuation.objects.filter(revision__in=revisions).annotate(filed=F("revision__submission")):
            found[each.filed, each.resource_id] = each.result.values if each.result else {}
        return found
