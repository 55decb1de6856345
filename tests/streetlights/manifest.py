from reviews.places import WORKBENCH
from submissions.documents.kinds import DOCUMENTS
from submissions.manifests import Kind, Programme
from tests.streetlights import reports

MANIFEST = Programme(
    key="streetlights",
    kinds=[
        Kind(
            "report",
            checks=[reports.dimming_shown],
            hooks=[DOCUMENTS.call(reports.council_notices)],
            panels=[WORKBENCH.show(reports.outage_rates)],
        ),
    ],
    inputs={"streetlights.outage_rate": reports.outage_rate},
)
