from reviews.double_claims import searching
from reviews.double_claims.models import Register
from reviews.double_claims.searching import search
from tests.reviews.double_claims.test_double_claims import SITE, THEIRS


def test_a_search_opens_only_the_registers_that_may_match_or_have_no_sketch(world, filed, monkeypatch):
    rival, large = filed(world.b, THEIRS), filed(world.b, SITE | {"address": "5 Mill Lane", "account": "17"})
    filed(world.b, SITE | {"address": "9 Dock Street", "account": "23"})
    ours, compared = filed(world.a, SITE).revision, []
    Register.objects.filter(revision=large.revision).update(sketch="")
    Register.objects.filter(revision=ours).update(searched_at=None)
    filing = searching._filing
    monkeypatch.setattr(searching, "_filing", lambda revision: compared.append(revision) or filing(revision))
    search(ours, lambda share, doing: None)
    assert compared == [ours, large.revision, rival.revision]
    assert ours.matches.get().other_revision == rival.revision
