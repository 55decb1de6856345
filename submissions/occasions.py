"""What a submission is filed for: an auction, a delivery year or a month."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from calculations.calendars.deadlines import year_anchors
from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal.market.models import Auction


@dataclass(frozen=True)
class Occasion:
    programme: str
    year: DeliveryYear
    auction: Auction | None = None
    month: date | None = None
    """Its first day."""

    @classmethod
    def of_auction(cls, auction: Auction) -> "Occasion":
        return cls(auction.programme, auction.year, auction=auction)

    @classmethod
    def of_month(cls, programme: str, day: date) -> "Occasion":
        return cls(programme, DeliveryYear.holding(day), month=day.replace(day=1))

    def __str__(self) -> str:
        if self.month:
            return f"{self.month:%B %Y}"
        return str(self.auction or rulebook(self.programme).year_name(self.year))

    @property
    def filed_for(self) -> str:
        return "auction" if self.auction else "month" if self.month else "year"

    def takes(self, kind: Kind) -> bool:
        """Whether this kind of submission is filed for it."""
        right_auction = not self.auction or not kind.auction_kinds or self.auction.kind in kind.auction_kinds
        return kind.filed_for == self.filed_for and right_auction

    @property
    def key(self) -> str:
        """Names it in a form or an address."""
        return f"auction-{self.auction.pk}" if self.auction else f"{self.month:%Y-%m}" if self.month else str(self.year)

    @property
    def columns(self) -> dict[str, Any]:
        """Its columns in a submission or a waiver, for creating or filtering."""
        return {"programme": self.programme, "year": self.year, "auction": self.auction, "month": self.month}

    @property
    def anchors(self) -> dict[str, date]:
        """The dates that its deadlines can count from."""
        anchors = year_anchors(self.year) | (self.auction.anchors if self.auction else {})
        if self.month:
            next_month = (self.month + timedelta(days=31)).replace(day=1)
            anchors |= {"month_start": self.month, "month_end": next_month - timedelta(days=1)}
        return anchors
