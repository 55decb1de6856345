"""Every move from every state, among seeded wrong ones, against a model of the diagram in docs/architecture.md."""

import random
from contextlib import contextmanager, suppress
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.records.history import first_break
from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.history.models import Event
from mvportal.refusals import Refusal
from reviews.assignment import start_review
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.deadlines import Deadlines
from submissions.dossiers import Dossier
from submissions.models import Decision, Submission
from submissions.periodic_tasks import lapse_unsent
from submissions.waivers import grant_waiver
from submissions.workflow import steps

PROVIDER, OFFICER, REVIEWER = {"preparer", "officer"}, {"officer"}, {"reviewer"}
UNSENT, IN_REVIEW = ("draft", "awaiting_certification"), ("submitted", "under_review")
OUTCOMES = {"approve": "approved", "reduce": "approved_reduced", "deny": "denied"}
DIAGRAM = {
    ("draft", "send"): (PROVIDER, "awaiting_certification"),
    ("awaiting_certification", "return"): (PROVIDER, "draft"),
    ("awaiting_certification", "sign"): (OFFICER, "submitted"),
    ("submitted", "start"): (REVIEWER, "under_review"),
    **{(state, move): (REVIEWER, outcome) for state in IN_REVIEW for move, outcome in OUTCOMES.items()},
    **{(old, f"{move} instead"): (REVIEWER, new) for old in OUTCOMES.values() for move, new in OUTCOMES.items()},
    ("denied", "correct"): (PROVIDER, "draft"),
    ("approved", "revise"): (PROVIDER, "draft"),
    ("approved_reduced", "revise"): (PROVIDER, "draft"),
    ("lapsed", "reopen"): (PROVIDER, "draft"),
    **{(state, "withdraw"): (PROVIDER, "withdrawn") for state in UNSENT},
    **{(state, "withdraw"): (OFFICER, "withdrawn") for state in IN_REVIEW},
    **{(state, "lapse"): ({"portal"}, "lapsed") for state in UNSENT},
}
ONLY_IN_TIME = {"send", "sign", "correct", "revise", "reopen"}


@dataclass
class Model:
    state: str = "draft"
    now: datetime = field(default_factory=clock.now)
    late: bool = False
    revisions: int = 0
    outcomes: dict = field(default_factory=dict)
    """By revision, the outcome that was not superseded."""

    @property
    def has_approval(self):
        return bool(set(self.outcomes.values()) - {"denied"})

    def allows(self, move, who):
        by, _ = DIAGRAM.get((self.state, move), ((), None))
        return who in by and (self.late if move == "lapse" else not (self.late and move in ONLY_IN_TIME))

    def make(self, move):
        _, self.state = DIAGRAM[self.state, move]
        self.revisions += move == "sign"
        if self.state in OUTCOMES.values():
            self.outcomes[max(self.outcomes) if move.endswith("instead") else self.revisions] = self.state
        elif (self.state == "withdrawn" and self.has_approval) or (self.state == "lapsed" and self.outcomes):
            self.state = self.outcomes[max(self.outcomes)]


def deciding(outcome, *, instead=False):
    def move(plan, user):
        resources = plan.revision.content.resources if plan.revision else []
        verdict = Verdict(
            outcome,
            plan.revision.number if plan.revision else 0,
            reason="Read again.",
            values={each.id: dict.fromkeys(each.claimed, Decimal("0.1")) for each in resources},
            inadequacies={"metering": "Too brief."},
            supersedes=(plan.decision_id or -1) if instead else None,
        )
        decide(plan, verdict, by=user)

    return move


MOVES = {
    "send": lambda plan, user: steps.request_certification(plan, by=user),
    "return": lambda plan, user: steps.return_to_draft(plan, by=user),
    "sign": lambda plan, user: steps.sign(
        plan, by=user, title="CFO", sha256=Dossier.of_draft(plan).sha256, at=clock.now()
    ),
    "start": lambda plan, user: start_review(plan, by=user),
    "withdraw": lambda plan, user: steps.withdraw(plan, by=user, reason="Put off."),
    "lapse": lambda plan, user: lapse_unsent(),
    **{move: deciding(outcome) for move, outcome in OUTCOMES.items()},
    **{f"{move} instead": deciding(outcome, instead=True) for move, outcome in OUTCOMES.items()},
    **{name: lambda plan, user, name=name: steps.reopen(plan, name, by=user) for name in steps.REOPENINGS},
}


class Run:
    """One submission and its model, which every move is made on alike."""

    def __init__(self, world, plan):
        self.world, self.pk, self.model, self.chance = world, plan.pk, Model(), random.Random(1)
        self.seen, self.made = set(), set()
        self.people = {"preparer": world.a.preparer, "officer": world.a.officer, "rival": world.b.officer}
        self.people["reviewer"] = world.reviewer
        self.tries = [(move, who) for move in MOVES for who in (["portal"] if move == "lapse" else self.people)]

    @property
    def plan(self):
        return Submission.objects.get(pk=self.pk)

    def explore(self):
        """Each way on from here, unless the run has been in such a place before."""
        if (place := (self.model.state, self.model.has_approval)) in self.seen:
            return
        self.seen.add(place)
        for state, move in [step for step in DIAGRAM if step[0] == self.model.state]:
            with self.undone():
                self.make(move, who=self.chance.choice(sorted(DIAGRAM[state, move][0])))
                self.made.add((state, move, self.model.state))
                self.check_the_record()
                self.explore()

    @contextmanager
    def undone(self):
        model = deepcopy(self.model)
        with transaction.atomic():
            yield
            transaction.set_rollback(True)
        self.model = model

    def make(self, move, who):
        """After some wrong moves, and after trying it at the wrong time if it has one."""
        for wrong in self.chance.sample([each for each in self.tries if not self.model.allows(*each)], 4):
            self.attempt(*wrong)
        if move == "lapse" or move in ONLY_IN_TIME:
            self.be_late(move != "lapse")
            self.attempt(move, who)
            self.be_late(move == "lapse")
        self.attempt(move, who)

    def attempt(self, move, who):
        with clock.held_at(self.model.now), suppress(Refusal, PermissionDenied):
            MOVES[move](self.plan, self.people.get(who))
        before = self.model.state
        if self.model.allows(move, who):
            self.model.make(move)
        assert self.plan.state == self.model.state, f"{move} by {who}, from {before}"

    def be_late(self, late):
        """By letting the deadline pass, or by waiving it."""
        plan = self.plan
        with clock.held_at(self.model.now):
            if late and not self.model.late:
                self.model.now += Deadlines().to_file(plan).day - clock.today() + timedelta(days=3)
            elif self.model.late and not late:
                terms = {"deadline": plan.kind.file_by, "until": clock.today(), "reason": "A storm."}
                grant_waiver(plan.organisation, plan.occasion, by=self.world.administrator, **terms)
        self.model.late = late

    def check_the_record(self):
        standing = Decision.objects.filter(revision__submission=self.pk, superseded_by=None)
        assert dict(standing.values_list("revision__number", "outcome")) == self.model.outcomes
        assert self.plan.revisions.count() == self.model.revisions
        assert first_break((event.entry, event.hash) for event in Event.objects.filter(chain=self.plan.chain)) is None


def test_any_run_of_moves_by_anyone_follows_the_diagram(world, monkeypatch):
    kinds = rulebook("pjm-ee").kinds
    one_deadline = {"revisable": True, "revise_by": "plan_due", "resubmit_by": "plan_due"}
    monkeypatch.setitem(kinds, "initial-plan", kinds["initial-plan"].model_copy(update=one_deadline))
    run = Run(world, world.draft())
    run.explore()
    assert run.made >= {(state, move, end) for (state, move), (_, end) in DIAGRAM.items()}
    back_to_a_decision = {move for state, move, end in run.made if state in UNSENT and end in OUTCOMES.values()}
    assert back_to_a_decision == {"withdraw", "lapse"}
