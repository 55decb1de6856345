"""One installation counts once, so a ruling on one claim to it is a ruling on the other."""

from collections import defaultdict
from collections.abc import Iterator

from django.db.models import Exists, OuterRef, QuerySet

from mvportal.refusals import Refusal
from reviews.double_claims.models import Match, Resolution
from submissions.models import Revision
from submissions.selectors import stands

Outcome = Resolution.Outcome


def _mirrors(chosen: QuerySet[Match]) -> QuerySet[Match]:
    """The same pairs of rows, seen from the other claim."""
    same = chosen.filter(
        other_revision=OuterRef("revision"),
        other_position=OuterRef("position"),
        revision=OuterRef("other_revision"),
        position=OuterRef("other_position"),
    )
    return Match.objects.filter(Exists(same), revision__in=chosen.values("other_revision"))


def other_sides(chosen: QuerySet[Match], outcome: str) -> Iterator[tuple[Revision, str, list[int]]]:
    """What the outcome means for the other claims: each revision, with its outcome and its matches' ids."""
    mirrors = _mirrors(chosen).exclude(pk__in=chosen.values("pk"))
    if outcome == Outcome.STANDS:
        _require_one_side(chosen)
        Match.objects.bulk_create(map(_mirrored, chosen.iterator()), ignore_conflicts=True, batch_size=2000)
        theirs, changing = Outcome.DISALLOWED, mirrors
    elif outcome == Outcome.DISTINCT:
        theirs, changing = Outcome.DISTINCT, mirrors.exclude(resolution=None)
    else:
        return
    ids = defaultdict(list)
    for revision, pk in changing.exclude(resolution__outcome=theirs).order_by("pk").values_list("revision", "pk"):
        ids[revision].append(pk)
    yield from ((each, theirs, ids[each.pk]) for each in Revision.objects.filter(pk__in=ids).order_by("pk"))


def _require_one_side(chosen: QuerySet[Match]) -> None:
    mirrors = _mirrors(chosen)
    if mirrors.filter(pk__in=chosen.values("pk")).exists():
        raise Refusal("These include both claims to one installation. Select one of them.", code="both_stand")
    if other := mirrors.filter(stands("revision"), resolution__outcome=Outcome.STANDS).first():
        message = (
            f"The other claim, in {other.revision}, was already found to stand, and an installation counts once. "
            "To reverse that, first record there that it does not count."
        )
        raise Refusal(message, code="both_stand", field="outcome")


def _mirrored(match: Match) -> Match:
    """A search gives only the later of one provider's two rows a match. The earlier gets one when ruled out."""
    return Match(
        revision_id=match.other_revision_id,
        resource_id=match.other_resource_id,
        position=match.other_position,
        row=match.other_row,
        kw=max(0.0, match.other_row.get("kw") or 0),
        winter_kw=max(0.0, match.other_row.get("winter_kw") or 0),
        other_revision_id=match.revision_id,
        other_resource_id=match.resource_id,
        other_position=match.position,
        other_row=match.row,
        relation=match.relation,
        confidence=match.confidence,
        reasons=match.reasons,
        fingerprint=~match.fingerprint,
    )
