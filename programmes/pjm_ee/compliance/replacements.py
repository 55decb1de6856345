"""Manual 18B §5.1.3: covering one efficiency resource's shortfall with another's surplus."""

from dataclasses import replace
from decimal import Decimal

from django.db import transaction

from calculations.methods.market.positions import replacements
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from programmes.pjm_ee.compliance.standings import PERIODS, Ledger, Standing
from programmes.pjm_ee.models import Replacement
from programmes.pjm_ee.programme import MW, PROGRAMME
from programmes.shared.locks import lock
from submissions.models import Resource
from submissions.resources import require_filer

_RULE = "Manual 18B §5.1.3"


def _most(giver: Standing, taker: Standing, period: str) -> Decimal:
    """In whole kW: enough to close the shortfall, and never more than is spare."""
    short = sum(each.shortfall_mw for each in taker.positions if each.period == period)
    return min(MW.rounded_down(giver.spare_mw(period)), MW.rounded_up(short))


def proposals(standings: list[Standing]) -> list[Replacement]:
    """Unsaved: those that would leave one provider the least charge in one year."""
    found = []
    final = [each for each in standings if each.finals.final and each.positions and clock.today() <= each.year.end]
    for at, period in enumerate(PERIODS):
        held = {number: each.positions[at] for number, each in enumerate(final)}
        for number, position in held.items():
            if position.surplus_mw:
                held[number] = replace(position, ucap_mw=position.committed_mw + final[number].spare_mw(period))
        for giver, taker, mw in replacements(held):
            if amount := min(MW.rounded_up(mw), _most(final[giver], final[taker], period)):
                pair = {"giver": final[giver].resource, "taker": final[taker].resource}
                found.append(Replacement(**pair, year=final[taker].year, period=period, ucap_mw=amount))
    return found


@transaction.atomic
def replace_capacity(
    giver: Resource, taker: Resource, year: DeliveryYear, *, period: str, ucap_mw: Decimal, by: User
) -> Replacement:
    require_filer(by, taker.organisation, PROGRAMME)
    if giver == taker or giver.organisation_id != taker.organisation_id:
        raise Refusal("Choose another of your own resources.", code="wrong_resource", field="giver")
    if period not in PERIODS:
        raise Refusal("Choose the summer or the non-summer period.", field="period")
    _require_open(year)
    lock(giver, taker)
    ledger = Ledger(year=year, organisation=taker.organisation_id)
    if not all(ledger.of(resource, year).finals.final for resource in (giver, taker)):
        raise Refusal(f"Both resources need their final values for {year} first.", code="not_final", rule=_RULE)
    most = _most(ledger.of(giver, year), ledger.of(taker, year), period)
    if not (ucap_mw.is_finite() and 0 < ucap_mw <= most and ucap_mw == MW.rounded(ucap_mw)):
        message = f"{giver} can cover up to {MW.show(most)} of the shortfall of {taker}, in steps of 0.001 MW."
        raise Refusal(message, code="above_surplus", rule=_RULE, field="ucap_mw")
    made = Replacement.objects.create(giver=giver, taker=taker, year=year, period=period, ucap_mw=ucap_mw)
    _record(made, "Replacement", by)
    return made


@transaction.atomic
def undo_replacement(replacement: Replacement, *, by: User) -> None:
    require_filer(by, replacement.taker.organisation, PROGRAMME)
    _require_open(replacement.year)
    lock(replacement.giver, replacement.taker)
    if Replacement.objects.filter(pk=replacement.pk).delete()[0]:
        _record(replacement, "Replacement taken back", by)


def _require_open(year: DeliveryYear) -> None:
    if clock.today() > year.end:
        raise Refusal(f"{year} has ended, so its replacements cannot change.", code="year_ended")


def _record(replacement: Replacement, event: str, user: User) -> None:
    for resource in sorted((replacement.giver, replacement.taker), key=lambda each: each.pk):
        record(resource.chain, "replacement", f"{event}: {replacement}", by=user, ucap_mw=replacement.ucap_mw)
