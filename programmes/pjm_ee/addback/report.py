"""A delivery year's add-back, for the RTO and each LDA, under both of PJM's 2015 rules. All MW are UCAP."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import count, islice
from typing import Any, NamedTuple

from django.db.models import Q, Sum

from calculations.engine import calculate
from calculations.methods.market.addback_rules import REPLACEMENT_YEARS, historical_ratio, replacement_limit_mw
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.market.models import Auction
from programmes.pjm_ee.approvals import at_opening, superseded_since
from programmes.pjm_ee.commitments.selectors import Offer, offer_under, offers_in
from programmes.pjm_ee.compliance.factors import factor_for, no_factor
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.models import Commitment, Requirement
from programmes.pjm_ee.programme import BASE_AUCTION, FRR_PLAN, PROGRAMME, THIRD_AUCTION

RTO = "RTO"


class Figures(NamedTuple):
    addback_mw: float | None = None
    adjusted_requirement_mw: float | None = None
    buy_mw: float | None = None


class Line(NamedTuple):
    """One area in one auction."""

    auction: Auction
    area: str
    requirement_mw: float | None
    approved_mw: float
    cleared_mw: float | None
    november: Figures = Figures()
    october: Figures = Figures()

    @property
    def inside(self) -> str:
        return "".join(_enclosing(self.area)[1:2])


def _enclosing(area: str) -> list[str]:
    return rulebook(PROGRAMME).enclosing(area)


@dataclass
class AddBackReport:
    year: DeliveryYear

    def __post_init__(self) -> None:
        self.ledger = Ledger(year=self.year)
        self.rules = self.ledger.rules(PROGRAMME, self.year)
        self.auctions = list(Auction.objects.filter(programme=PROGRAMME, year=self.year).exclude(kind=FRR_PLAN))

    @property
    def obstacle(self) -> str:
        """Why there are no figures, if there are none."""
        if not self.auctions or self.auctions[0].kind != BASE_AUCTION:
            return f"The add-back starts from the Base Residual Auction. The administrator sets it up for {self.year}."
        return no_factor(self.year) if factor_for(self.rules) is None else ""

    @cached_property
    def ratio_years(self) -> list[DeliveryYear]:
        """The last three whose auctions had all been held when the base auction opened. Empty for an entered ratio."""
        if self.rules.get("historical_ratio") or not self.auctions:
            return []
        opened = self.auctions[0].opens
        earlier = Auction.objects.filter(programme=PROGRAMME, year__lt=self.year).exclude(kind=FRR_PLAN)
        to_come = {each.year for each in earlier if each.opens >= opened}
        # The Third Incremental Auction is a year's last. Without one on record, only the year's start shows that.
        ended = {each.year for each in earlier if each.kind == THIRD_AUCTION}
        years = (self.year - back for back in count(1))
        return sorted(islice((y for y in years if y not in to_come and (y in ended or y.start <= opened)), 3))

    @cached_property
    def ratio(self) -> float | None:
        """The operator's figure, or else that of `ratio_years`, as the portal's records have them."""
        if entered := self.rules.get("historical_ratio"):
            return float(entered)
        cleared = Commitment.objects.filter(auction__year__in=self.ratio_years).exclude(auction__kind=FRR_PLAN)
        in_base = Sum("ucap_mw", filter=Q(auction__kind=BASE_AUCTION), default=0)
        totals = cleared.values("auction__year").annotate(in_all=Sum("ucap_mw"), in_base=in_base).order_by()
        return historical_ratio((float(each["in_all"]), float(each["in_base"])) for each in totals)

    @property
    def replacement_ratio(self) -> float | None:
        return self.rules.get("replacement_ratio") if self.year in REPLACEMENT_YEARS else None

    @property
    def lacks_replacement_ratio(self) -> bool:
        return self.year in REPLACEMENT_YEARS and self.replacement_ratio is None

    @cached_property
    def _offers(self) -> dict[Auction, list[Offer]]:
        """An auction was run on the approvals of its opening day, which a later decision does not change."""
        offers = {}
        for auction in self.auctions:
            now = [
                offer_under(each.plan and at_opening(each.plan, auction, self.ledger.values), each.standing, auction)
                for each in offers_in(auction, self.ledger)
            ]
            then = [
                offer_under(each, self.ledger.of(each.resource, self.year), auction)
                for each in superseded_since(auction)
            ]
            offers[auction] = list({offer.standing.resource: offer for offer in (*now, *then)}.values())
        return offers

    @cached_property
    def _requirements(self) -> dict[tuple[int, str], float]:
        posted = Requirement.objects.filter(parameters__auction__in=self.auctions)
        return {
            (key, area): float(mw) for key, area, mw in posted.values_list("parameters__auction", "area", "ucap_mw")
        }

    @cached_property
    def lines(self) -> list[Line]:
        """By auction, and then each area ahead of those inside it."""
        if self.obstacle:
            return []
        zones = {offer.standing.resource.zone for offers in self._offers.values() for offer in offers}
        named = {RTO, *zones, *(area for _, area in self._requirements)}
        areas = sorted({outer for area in named for outer in _enclosing(area)}, key=lambda area: _enclosing(area)[::-1])
        return [line for in_auction in zip(*map(self._of_area, areas), strict=True) for line in in_auction]

    def _of_area(self, area: str) -> list[Line]:
        lines = [self._line(auction, area) for auction in self.auctions]
        october = _figures(lines, rule="october_2015")
        ratios = {"historical_ratio": self.ratio, "replacement_ratio": self.replacement_ratio}
        november = _figures(lines, rule="november_2015", year=str(self.year), **ratios) if self.ratio else []
        return [
            line._replace(october=october[at], november=november[at] if november else self._uncapped(line))
            for at, line in enumerate(lines)
        ]

    def _uncapped(self, line: Line) -> Figures:
        """Without the ratio, only a base auction that has yet to clear is known, and there both rules agree."""
        waiting = line.auction.kind == BASE_AUCTION and line.cleared_mw is None
        return _figures([line], rule="october_2015")[0] if waiting else Figures()

    def _line(self, auction: Auction, area: str) -> Line:
        offers = [offer for offer in self._offers[auction] if area in _enclosing(offer.standing.resource.zone)]
        approved = float(sum(offer.offerable_mw or 0 for offer in offers))
        cleared = float(sum(offer.cleared_mw for offer in offers)) if self._has_cleared(auction) else None
        return Line(auction, area, self._requirements.get((auction.pk, area)), approved, cleared)

    def _has_cleared(self, auction: Auction) -> bool:
        """No result on record means that none cleared: if none was offered, or once the next auction has opened."""
        offers, today = self._offers[auction], clock.today()
        following = min([self.year.start, *(each.opens for each in self.auctions if each.opens > auction.opens)])
        return any(offer.commitments for offer in offers) or today >= (following if offers else auction.opens)

    @property
    def replacement_limits(self) -> dict[str, float | None] | None:
        """By rule, how much of other resources' commitments efficiency may replace; None within is no limit."""
        third = next((line for line in self.lines if (line.auction.kind, line.area) == (THIRD_AUCTION, RTO)), None)
        if third is None or third.cleared_mw is None:
            return None
        return {
            "November": replacement_limit_mw("november_2015", third.approved_mw, third.cleared_mw, self.year),
            "October": replacement_limit_mw("october_2015", third.approved_mw, third.cleared_mw, self.year),
        }

    @property
    def frr_increases(self) -> dict[str, Decimal]:
        """Manual 18B §1.1: an FRR entity's obligation rises by the efficiency that its plan commits."""
        increases: dict[str, Decimal] = defaultdict(Decimal)
        for commitment in (each for standing in self.ledger for each in standing.commitments if each.is_frr):
            increases[commitment.frr_entity] += commitment.ucap_mw
        return dict(sorted(increases.items()))

    @property
    def relieved(self) -> dict[str, Decimal]:
        """Schedule 6 §L.9: by zone, the commitments for which the Incremental Auctions' bids are adjusted."""
        released: dict[str, Decimal] = defaultdict(Decimal)
        for standing in (each for each in self.ledger if each.relief):
            released[standing.resource.zone] += sum(each.ucap_mw for each in standing.commitments if not each.is_frr)
        return dict(sorted(released.items()))


def _figures(lines: list[Line], **rule: Any) -> list[Figures]:
    """The add-back needs no requirement. What does need one is left empty until the operator has entered it."""
    auctions: list[Values] = [
        {"requirement_mw": line.requirement_mw or 0, "approved_mw": line.approved_mw, "cleared_mw": line.cleared_mw}
        | {"kind": line.auction.kind}
        for line in lines
    ]
    rows = calculate({"method": "pjm.addback", "auctions": auctions, **rule}).values["auctions"]
    known = [line.requirement_mw is not None for line in lines]
    return [
        Figures(
            row["addback_mw"],
            row["adjusted_requirement_mw"] if known[at] else None,
            row["buy_mw"] if at and known[at] and known[at - 1] else None,
        )
        for at, row in enumerate(rows)
    ]
