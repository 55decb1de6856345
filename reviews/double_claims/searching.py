"""Searching for a revision's double claims, and writing down what was found."""

import json
from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd
from django.db import transaction
from django.db.models import Exists, OuterRef, Q
from numpy.typing import NDArray

from calculations.matching.registers import FORMAT, StoredRegister, mixed
from calculations.matching.search import Filing, Matches, Search
from calculations.matching.verdicts import WRITTEN
from calculations.run import Progress
from calculations.storable import storable
from calculations.wording import counted
from mvportal import clock
from mvportal.history.services import record
from mvportal.notices.services import notify
from reviews.double_claims.models import Match, Register
from reviews.double_claims.registering import register_for
from reviews.double_claims.resolving import chain_of, matches_path
from reviews.double_claims.restating import apply_rulings
from reviews.double_claims.selectors import BLOCKING, DISALLOWED, matches_of, standing_revisions
from reviews.double_claims.sketches import may_match, short_keys
from reviews.hooks import AFTER_MATCHING
from submissions.models import Revision, Submission
from submissions.selectors import approvals_in_force, stands
from submissions.states import State
from submissions.workflow.hand_offs import reviewers_of

_BATCH = 2000
_LONGEST_CELL = 500
"""Each match keeps a copy of both rows, so a cell of a megabyte would be stored once for every one."""


def search(revision: Revision, progress: Progress) -> None:
    """Safe to run again, or twice at once: a pair of rows is stored once."""
    progress(0, "Reading the measures")
    register = register_for(revision)
    if register.searched_at:
        return
    for other, matches in _found(register, progress):
        for first in range(0, len(matches.own), _BATCH):
            _keep(revision, other, Matches(*(frame[first : first + _BATCH] for frame in matches)))
    for each in Revision.objects.filter(pk__in=_ruled_with(revision)).order_by("pk"):
        apply_rulings(each)
    with transaction.atomic():
        if Register.objects.filter(pk=register.pk, searched_at=None).update(searched_at=clock.now()):
            summary = f"Searched revision {revision.number} for double claims"
            record(chain_of(revision), "search", summary, by=None, matches=matches_of(revision).count())
            _tell_reviewers(revision)
            for follow in AFTER_MATCHING.functions(revision.submission):
                follow(revision)


def _ruled_with(revision: Revision) -> set[int]:
    """The revisions that have taken over an earlier ruling with their matches to this one."""
    inherited = Match.objects.filter(DISALLOWED, Q(revision=revision) | Q(other_revision=revision))
    return set(inherited.order_by().values_list("revision", flat=True).distinct())


def _found(register: Register, progress: Progress) -> Iterator[tuple[Revision, Matches]]:
    if not register.file:
        return
    revision = register.revision
    with register.file.open() as stream:
        own = Search(StoredRegister(stream).whole(), _filing(revision))
    yield from ((revision, matches) for matches in own.within())
    earlier = _earlier(register, short_keys(own.own))
    settled: dict[tuple[int, int], int] = {}
    for done, (other, approved) in enumerate(earlier):
        progress(0.4 + 0.6 * done / len(earlier), "Comparing with earlier claims")
        if file := (other if other.format == FORMAT else register_for(other.revision)).file:
            with file.open() as stream:
                for matches in own.against(StoredRegister(stream), _filing(other.revision)):
                    yield other.revision, _news(matches, settled, settles=approved)


def _earlier(register: Register, keys: NDArray[np.uint32]) -> list[tuple[Register, bool]]:
    """The program's other claims that may match, with whether each is approved: those first, and the newest first.

    Denied ones are among them, since a denial can be superseded.
    """
    submission = register.revision.submission
    others = Register.objects.filter(pk__lt=register.pk, revision__submission__programme=submission.programme)
    sketches = others.exclude(revision__submission=submission).values_list("pk", "format", "sketch").iterator()
    near = [pk for pk, version, sketch in sketches if version != FORMAT or may_match(keys, sketch)]
    denied = Submission.objects.filter(state=State.DENIED, revision=OuterRef("revision"))
    registers = (
        Register.objects.filter(stands("revision") | Exists(denied))
        .annotate(approved=Exists(approvals_in_force().filter(revision=OuterRef("revision"))))
        .select_related("file", "revision__submission")
        .defer("sketch", "revision__content_json")
    )
    found = sorted(registers.in_bulk(near).values(), key=lambda each: (each.approved, each.pk), reverse=True)
    return [(each, each.approved) for each in found]


def _filing(revision: Revision) -> Filing:
    submission = revision.submission
    resources = set(revision.resources.values_list("pk", flat=True))
    return Filing(submission.organisation_id, str(submission.month or submission.year), resources)


def _news(matches: Matches, settled: dict[tuple[int, int], int], *, settles: bool) -> Matches:
    """Of a resource's approved years or months only the newest is shown, unless an older one matches better."""
    if not settles:
        return matches
    pairs = list(zip(matches.own["position"].tolist(), matches.other["resource"].tolist(), strict=True))
    better = matches.verdicts["confidence"].to_numpy() > [settled.get(pair, 0) for pair in pairs]
    for pair, confidence in zip(pairs, matches.verdicts["confidence"].tolist(), strict=True):
        settled[pair] = max(confidence, settled.get(pair, 0))
    return Matches(*(frame[better] for frame in matches))


def _keep(revision: Revision, other: Revision, found: Matches) -> None:
    matches = list(_matches(revision, other, found))
    if other.submission.organisation_id != revision.submission.organisation_id:
        matches += _matches(other, revision, Matches(found.other, found.own, found.verdicts))
    earlier = Match.objects.filter(fingerprint__in=[match.fingerprint for match in matches], resolution__isnull=False)
    resolved = dict(earlier.order_by("resolution").values_list("fingerprint", "resolution"))
    for match in matches:
        match.resolution_id = resolved.get(match.fingerprint)
    Match.objects.bulk_create(matches, ignore_conflicts=True)


def _matches(revision: Revision, other_revision: Revision, found: Matches) -> Iterator[Match]:
    own, other, verdicts = found
    parts = (own["identity"], own["occurrence"], other["identity"])
    fields = verdicts.assign(
        resource_id=own["resource"],
        position=own["position"],
        row=_as_written(own),
        kw=own["kw"].clip(lower=0),
        winter_kw=own["winter_kw"].clip(lower=0),
        other_resource_id=other["resource"],
        other_position=other["position"],
        other_row=_as_written(other),
        fingerprint=mixed(*(part.to_numpy(np.uint64) for part in parts)).view(np.int64),
    )
    for values in fields.to_dict("records"):
        yield Match(revision_id=revision.pk, other_revision_id=other_revision.pk, **values)  # type: ignore[misc]


def _as_written(rows: pd.DataFrame) -> pd.Series:
    written = rows[list(WRITTEN)].assign(installation_date=rows["installation_date"].dt.strftime("%Y-%m-%d"))
    cut = {name: written[name].str[:_LONGEST_CELL] for name in WRITTEN if written[name].dtype == "str"}
    cells: list[Any] = storable(json.loads(written.assign(**cut).to_json(orient="records")))
    return pd.Series(cells, rows.index)


def _tell_reviewers(revision: Revision) -> None:
    """Each is told of their own submission only. So is the reviewer of an earlier claim that this one contests."""
    contested = Revision.objects.filter(
        pk__in=matches_of(revision).filter(relation=Match.Relation.RIVAL).values("other_revision")
    )
    standing = contested.filter(pk__in=standing_revisions().values("pk")).defer("content_json")
    for each in chain([revision], standing.select_related("submission")):
        if count := matches_of(each).filter(BLOCKING).count():
            notify(
                reviewers_of(each.submission),
                key=f"double-claims:{each.pk}:{revision.pk}",
                subject=f"{each.submission}: measures that may be claimed twice",
                body=f"“{each.title}” has {counted(count, 'certain or likely match', 'certain or likely matches')}.",
                path=matches_path(each),
            )
