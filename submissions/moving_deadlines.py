"""When the operator changes a date or a parameter: which deadlines move, for whom, and what lapses or comes back."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property

from django.db.models import Exists, Model, OuterRef, Q, Value
from django.db.models.functions import Concat
from django.urls import reverse

from calculations.calendars.deadlines import Deadline
from calculations.rulebooks.loader import rulebook
from calculations.wording import counted, long_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, Role, User
from mvportal.accounts.selectors import members, organisations_in, staff_of
from mvportal.consequences import Consequence
from mvportal.history.models import Event
from mvportal.history.services import SET_UP, record
from mvportal.market.models import Auction, ParameterValue
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from submissions.deadlines import Deadlines
from submissions.models import Submission
from submissions.occasions import Occasion
from submissions.states import IN_REVIEW, UNSENT, State
from submissions.waivers import waivable
from submissions.workflow import steps

_YEARS_AHEAD = 1


@dataclass(frozen=True)
class Move:
    about: str
    before: date
    after: Deadline

    def __str__(self) -> str:
        days = (self.after.day - self.before).days
        text = (
            f"{self.after.label}, for {self.about}: moves from {long_date(self.before)} to "
            f"{long_date(self.after.day)}, {counted(abs(days), 'day')} {'later' if days > 0 else 'earlier'}."
        )
        return f"{text} That day has passed." if self.has_passed else text

    @property
    def has_passed(self) -> bool:
        return self.after.passed(clock.now())


@dataclass
class Stake:
    """One provider's submissions whose deadline moves."""

    moving: list[Submission] = field(default_factory=list)
    lapsing: list[Submission] = field(default_factory=list)
    returning: list[Submission] = field(default_factory=list)
    staying_lapsed: list[Submission] = field(default_factory=list)

    def sentences(self) -> Iterator[str]:
        for submissions, sentence in (
            (self.lapsing, "The new deadline has passed for {}. What is unsent lapses."),
            (self.returning, "It gets back {} that had lapsed."),
            (self.moving, "The deadline moves for {} that it has yet to send."),
            (self.staying_lapsed, "The new deadline has passed too, so only a waiver brings back {} that had lapsed."),
        ):
            if submissions:
                yield sentence.format(counted(len(submissions), "submission"))


class DeadlineWatch:
    def __init__(self, programme: str, auction: int | None = None) -> None:
        """With an auction's id, no other occasion is looked at."""
        self.book, self.auction = rulebook(programme), auction
        self.filed = Submission.objects.filter(programme=programme, **({"auction": auction} if auction else {}))
        self._before = self._deadlines()
        self._own_before = {submission.pk: due.day for submission, due in self._own_deadlines()}

    def consequences(self) -> Iterator[Consequence]:
        everybody = f"{counted(len(self._providers), 'provider')} in {self.book.name}, and the reviewers"
        for move in self._moves if self._providers else []:
            yield Consequence(everybody, f"{move} They are told.", grave=move.has_passed)
        for provider, stake in self._stakes.items():
            yield Consequence(str(provider), " ".join(stake.sentences()), grave=bool(stake.lapsing))
        if kept := self._keeping_their_day():
            what = f"The day for deciding {counted(kept, 'submission')} was set at receipt, and does not move."
            yield Consequence("The reviewers", what)

    def follow_up(self, by: User) -> None:
        if not (self._moves or self._stakes):
            return
        told = [str(move) for move in self._moves]
        summary = f"Deadlines moved in {self.book.name}"
        event = record(SET_UP, "deadlines.moved", summary, by=by, deadlines=told)
        notice = {"key": f"event:{event.pk}", "subject": f"A deadline has moved in {self.book.name}"}
        for provider in self._providers:
            stake = self._stakes.get(provider, Stake())
            for submission in stake.returning:
                with suppress(Refusal):
                    steps.restore(submission)
            if body := "\n\n".join([*told, *_own_news(stake)]):
                notify(members(provider, *FILING_ROLES), body=body, path=reverse("submissions:home"), **notice)
        if told:
            reviewers = staff_of(self.book.key, Role.REVIEWER)
            notify(reviewers, body="\n\n".join(told), path=reverse("reports:calendar"), **notice)

    @cached_property
    def _providers(self) -> list[Organisation]:
        return list(dict.fromkeys([*organisations_in(self.book.key, Organisation.Kind.PROVIDER), *self._stakes]))

    @cached_property
    def _moves(self) -> list[Move]:
        """One from a past day to another concerns nobody who has nothing at stake."""
        now = clock.now()
        return [
            Move(about, before.day, after)
            for (about, name), after in self._deadlines().items()
            if (before := self._before.get((about, name))) and before.day != after.day
            if not (before.passed(now) and after.passed(now))
        ]

    @cached_property
    def _stakes(self) -> dict[Organisation, Stake]:
        stakes: dict[Organisation, Stake] = defaultdict(Stake)
        for submission, due in self._own_deadlines():
            before, passed = self._own_before.get(submission.pk), due.passed(clock.now())
            if before is None or before == due.day:
                continue
            if submission.lapsed_from:
                if not passed:
                    stakes[submission.organisation].returning.append(submission)
                elif due.day > before:
                    stakes[submission.organisation].staying_lapsed.append(submission)
            elif submission.state in (*UNSENT, State.DENIED) and not (passed and before < clock.today()):
                stake = stakes[submission.organisation]
                (stake.lapsing if passed else stake.moving).append(submission)
        return dict(stakes)

    def _keeping_their_day(self) -> int:
        before, after = self._before, self._deadlines()
        moved = {key for key in after if key in before and after[key].day != before[key].day}
        waiting = self.filed.filter(state__in=IN_REVIEW).select_related("auction")
        return sum((str(each.occasion), each.kind.decide_by) in moved for each in waiting)

    def _own_deadlines(self) -> Iterator[tuple[Submission, Deadline]]:
        """With waivers. A decided submission counts too, for its next revision may have lapsed."""
        deadlines = Deadlines()
        lapsed = Event.objects.filter(action="lapse", chain=Concat(Value("submission:"), OuterRef("reference")))
        live = self.filed.filter(Q(state__in=[*UNSENT, State.DENIED, State.LAPSED]) | Exists(lapsed))
        found = live.select_related("auction", "decision", "organisation").defer("decision__findings")
        for submission in found.order_by("organisation__name", "pk"):
            if due := deadlines.to_file(submission):
                yield submission, due

    def _deadlines(self) -> dict[tuple[str, str], Deadline]:
        """By the name of the occasion, and their own."""
        deadlines, filed_for = Deadlines(), waivable(self.book)
        return {
            (str(occasion), name): due
            for occasion in self._occasions()
            for name, rule in self.book.deadlines.items()
            if filed_for.get(name, _level_of(rule.anchor)) == occasion.filed_for
            if (due := deadlines.named(name, occasion))
        }

    def _occasions(self) -> list[Occasion]:
        auctions = Auction.objects.filter(programme=self.book.key)
        if self.auction:
            return [Occasion.of_auction(auction) for auction in auctions.filter(pk=self.auction)]
        today, key = clock.today(), self.book.key
        years = [Occasion(key, DeliveryYear.holding(today) + ahead) for ahead in range(-1, _YEARS_AHEAD + 1)]
        months = [Occasion.of_month(key, day) for day in (today.replace(day=1) - timedelta(days=1), today)]
        return [*map(Occasion.of_auction, auctions), *years, *months]


def _level_of(anchor: str) -> str:
    return "year" if anchor.startswith("year_") else "month" if anchor.startswith("month_") else "auction"


def _own_news(stake: Stake) -> Iterator[str]:
    deadlines = Deadlines()
    for submissions, news in (
        (stake.returning, "had lapsed, and is back as it was. It is due by the end of {}."),
        (stake.moving, "is now due by the end of {}."),
        (
            stake.lapsing,
            "was due by the end of {}, which has passed. If that is a mistake, tell the operator.",
        ),
        (stake.staying_lapsed, "stays lapsed: it was due by the end of {}. The operator can grant a waiver."),
    ):
        for submission in submissions:
            if due := deadlines.to_file(submission):
                yield f"“{submission.title}” ({submission}) {news.format(long_date(due.day))}"


def watch_deadlines(row: Model) -> DeadlineWatch | None:
    if isinstance(row, Auction):
        return DeadlineWatch(row.programme, row.pk) if row.pk else None
    if isinstance(row, ParameterValue) and (parameter := rulebook(row.programme).parameters.get(row.name)):
        counts = {rule.days for rule in rulebook(row.programme).deadlines.values()}
        return DeadlineWatch(row.programme) if row.name in counts or parameter.type in ("dates", "holidays") else None
    return None
