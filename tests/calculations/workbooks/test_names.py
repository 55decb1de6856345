import io

import pytest
from openpyxl import load_workbook

from calculations.workbooks.demand import registrations_workbook
from calculations.workbooks.field_sheet import field_workbook
from calculations.workbooks.measures import measures_workbook

NAMES = ["=1+1", "{=1+1}", "<r>A & B</r>", "mailto:office@example.com"]
RESOURCES = [{"name": name} for name in NAMES]


@pytest.mark.parametrize(
    "write",
    [
        lambda: measures_workbook("pjm-ee", RESOURCES),
        lambda: registrations_workbook(RESOURCES),
        lambda: field_workbook("{=2+2}", ["site"], [[name] for name in NAMES]),
    ],
)
def test_a_users_names_stay_text(write):
    cells = [cell for sheet in load_workbook(io.BytesIO(write())) for row in sheet.iter_rows() for cell in row]
    assert set(NAMES) <= {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
