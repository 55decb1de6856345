"""A resource that was running before the portal, which the ISO brings in."""

from django.core.files.base import ContentFile

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo.loading import Example, settle
from programmes.isone.demo.accounts import Provider, operator, reviewer
from programmes.isone.plans.brought_in import ASSETS_KEY, ApprovedPlans
from reviews.brought_in.documents import add_documents
from submissions.demo.data import as_csv
from submissions.table_loads.selectors import preview_of
from submissions.table_loads.services import apply_load, load_table

_LETTER = "qualification-letter.txt"
_NAME = "Cold storage controls"


def resources_csv(name: str = "Water pumping controls") -> bytes:
    year = DeliveryYear.holding(clock.today())
    row = {
        "Provider": "Provider B",
        "Resource": name,
        "Load zone": "ME",
        "Resource type": "On-Peak",
        "Type of measure": "Load management",
        "Year": year,
        "Auction date": f"{year.first - 3}-03-06",
        "Approved on": f"{year.first - 4}-11-10",
        "Document": _LETTER,
        "Summer MW": 0.42,
        "Winter MW": 0.38,
    }
    return as_csv(list(row), [list(row.values())])


def mid_life() -> None:
    year = DeliveryYear.holding(clock.today())
    Provider("B", year)
    add_documents(operator(), [ContentFile(b"Made up for the demo.\n", _LETTER)], by=reviewer())
    headings = ["Resource", "Asset", "Expected kW", "In service", "Address", "Utility", "Account"]
    asset = [_NAME, "Warehouse", 420, year.start, "9 Harbor Road, Example City", "Example Light and Power", "7700123"]
    for kind, table in ((ApprovedPlans().key, resources_csv(_NAME)), (ASSETS_KEY, as_csv(headings, [asset]))):
        load = load_table(kind, operator(), ContentFile(table, "existing.csv"), by=reviewer())
        settle()
        load.refresh_from_db()
        preview = preview_of(load)
        assert preview, "The table has been read."
        apply_load(load, by=reviewer(), sha256=preview.sha256)


EXAMPLES = {"existing-resources.csv": Example("A New England resource for the ISO to bring in", resources_csv)}
