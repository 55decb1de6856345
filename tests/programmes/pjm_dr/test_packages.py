"""Each kind of submission can be recomputed from its audit package."""

import json

from programmes.pjm_dr.demo import data
from programmes.pjm_dr.plans import letters
from programmes.pjm_dr.plans.settling import settle
from programmes.pjm_dr.registrations import notice
from submissions.documents.jobs import make_documents
from tests.programmes.pjm_dr.market import on, upload
from tests.reviews.packages.support import built, named, verified


def test_a_plans_package_reruns_its_settlement_and_holds_nothing_of_the_rival(market, tmp_path):
    a, b = market.contest()
    with on("2024-07-01T10:00"):
        market.support(a, market.a, 1)
        letters.file_letter(b, [2], upload(b"The rival's letter"), by=market.b.preparer)
        letters.assess(b.revision.sites.get(number=2).letters.get(), accepted=False, by=market.reviewer, reason="No.")
    with on("2024-07-09T10:00"):
        settle(market.auction, by=market.reviewer)
        market.decide(a)
    make_documents(a.revision, only=f"{a}-r1-sites-1.pdf")
    members = built(a, market.a.officer)
    assert verified(members, tmp_path).problems == []
    assert json.loads(members[named(members, "sites-1.json")])["facts"][0][1] == "Kept"
    assert members[named(members, "/letter.txt")] == b"We expect to sign."
    assert len(members[named(members, "sites-1.pdf")]) > 5000
    everything = b"".join(members.values())
    assert [word for word in ("Provider B", b.reference, "name for it", "rival's") if word.encode() in everything] == []


def test_the_packages_of_registrations_and_of_a_report_verify(market, tmp_path):
    rows = [data.registration("shop", "gld", 3000, 800, notice_minutes=60)]
    form = market.registered(rows, notice_requests=[{"registration": "shop", "ground": "safety", "reason": "Lifts."}])
    with on("2024-07-25T10:00"):
        notice.ask_for_documents(form.notice_requests.get(), by=market.reviewer, text="The log.")
        notice.send_documents(form.notice_requests.get(), upload(b"Log", "log.txt"), by=market.a.preparer)
        event = market.event()
        report = market.a.submit(market.a.report(event.occasion, data.loads_csv(rows, [(event.start, event.end)], {})))
        market.decide(report)
    members = built(market.a.resource("PECO"))
    assert verified(members, tmp_path).problems == []
    assert members[named(members, "/log.txt")] == b"Log"
    assert b"shop,2024-07-16T18:00:00Z" in members[named(members, "tables/hourly.csv")]
