"""Checks on a submission against what was approved before it."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from calculations.findings import error, note, warning
from calculations.methods.pjm.eligibility import eligible_auctions
from calculations.records.revision import ResourceRecord
from calculations.wording import listed
from programmes.pjm_ee.approvals import Approval, approvals, earlier_approvals, governing
from programmes.pjm_ee.programme import BASE_AUCTION, MW, PLANS, PROGRAMME, Capacity, bare
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier, once_per_dossier
from submissions.models import Resource, Revision

_EARLY = "Manual 18B §1.5"


def plan_in_sequence(dossier: Dossier) -> Iterator[TaskFinding]:
    """Manual 18B §5.1.1, §5.1.2: an initial plan for a resource's first auction, and an updated one for each after."""
    plans, updated = earlier_approvals(dossier), dossier.content.kind == "updated-plan"
    if updated and dossier.content.resources and not plans and not dossier.revision:
        message = "None of these resources has an approved plan to update. File an Initial M&V Plan."
        yield flag(error("nothing_to_update", message, rule="Manual 18B §5.1.1"))
        return
    for resource in dossier.content.resources:
        earlier = [each for each in plans.get(resource.id, []) if each.submission.auction != dossier.submission.auction]
        if updated and resource.id not in plans:
            message = "This resource has no approved plan yet, so this is its initial one."
            yield flag(note("first_plan", message, rule="Manual 18B §5.1.1"), resource)
        elif earlier and not updated:
            message = f"It has an approved plan, {earlier[-1].submission}. A later auction takes an updated one."
            yield flag(warning("plan_exists", message, rule="Manual 18B §5.1.2"), resource)


def increase_documented(dossier: Dossier) -> Iterator[TaskFinding]:
    """Manual 18B §1.4. What was completed early has left the resource, so claiming it again is an increase too."""
    plans = earlier_approvals(dossier)
    early = early_parts(dossier) if plans else {}
    for resource in dossier.content.resources:
        if plan := governing(plans.get(resource.id, []), dossier.content.year):
            moved = [part.capacity for part in early[resource.id] if part.revision.pk > plan.revision.pk]
            left = (max(Decimal(0), own - sum(gone)) for own, *gone in zip(plan.capacity, *moved, strict=True))
            source = f"{plan.submission}" + (", less what was completed early" if moved else "")
            yield from _increases(dossier, resource, Capacity(*left), source)


def _increases(dossier: Dossier, resource: ResourceRecord, approved: Capacity, source: str) -> Iterator[TaskFinding]:
    rises = [
        f"the {spec.label} is {spec.show(rise)} above the approved {spec.show(getattr(approved, spec.key))}"
        for spec in dossier.content.values
        if spec.key in resource.claimed and (rise := resource.claimed[spec.key] - getattr(approved, spec.key)) > 0
    ]
    if rises:
        message, rule = f"Against {source}, {listed(rises)}.", "Manual 18B §1.4"
        if reason := resource.given.get("increase_reason"):
            yield flag(note("increase", f"{message} The reason given: {reason}", rule=rule), resource)
        else:
            finding = warning if dossier.revision else error
            yield flag(finding("increase_unexplained", f"{message} Say what accounts for it.", rule=rule), resource)


@once_per_dossier
def early_parts(dossier: Dossier) -> dict[int, list[Approval]]:
    """For each of the dossier's resources, the first approved plan of each part of it that was completed early."""
    found: dict[int, list[Approval]] = defaultdict(list)
    wholes = {bare(resource.name): resource.id for resource in dossier.content.resources}
    declaring = Resource.objects.filter(
        organisation=dossier.submission.organisation_id, claims__answers__early_part_of__regex=r"\S"
    )
    if not (parts := set(declaring.order_by().values_list("pk", flat=True))):
        return found
    received = dossier.revision.received_at if dossier.revision else None
    plans = approvals(PLANS, before=received, resource__in=parts)
    revisions = Revision.objects.in_bulk({plan.revision.pk for plan in plans})
    for plan in plans:
        declared = next(each for each in revisions[plan.revision.pk].content.resources if each.id == plan.resource.pk)
        whole = wholes.get(bare(declared.given.get("early_part_of") or ""))
        if whole and all(part.resource != plan.resource for part in found[whole]):
            found[whole].append(plan)
    return found


def early_completion(dossier: Dossier) -> Iterator[TaskFinding]:
    """Manual 18B §1.5: early installations are a resource of their own period, whose four years start sooner."""
    parts = early_parts(dossier)
    for resource in dossier.content.resources:
        for part in parts[resource.id]:
            last = max(eligible_auctions(part.resource.installation_period))
            message = (
                f"{MW.show(part.capacity.nominated_mw)} of it was completed early, and is now {part.resource}, "
                f"whose four years end with {last}. Those installations must be left out here."
            )
            yield flag(warning("early_part", message, rule=_EARLY), resource)
    if not dossier.revision and (early := [each for each in dossier.content.resources if each.given["early_part_of"]]):
        named = {
            bare(each.name): each for each in dossier.submission.organisation.resources.filter(programme=PROGRAMME)
        }
        for resource in early:
            if fault := _early_fault(dossier, resource, named.get(bare(resource.given["early_part_of"]))):
                yield flag(error("early_completion", fault, rule=_EARLY), resource)


def _early_fault(dossier: Dossier, part: ResourceRecord, whole: Resource | None) -> str | None:
    auction = dossier.content.auction
    if whole is None:
        return f"You have no resource named “{part.given['early_part_of']}”."
    if whole.zone != part.zone:
        return f"{whole} is in {whole.zone}, so installations in {part.zone} were not planned for it."
    if whole.installation_period <= part.installation_period:
        return f"Installations of {part.installation_period} are not early for {whole}, of {whole.installation_period}."
    if auction and auction.kind == BASE_AUCTION and dossier.content.year <= whole.installation_period:
        return f"Before {whole.installation_period + 1}, early installations can enter only an Incremental Auction."
    return None
