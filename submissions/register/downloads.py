from tempfile import TemporaryFile

from django.http import FileResponse

from mvportal.files.responses import download_csv
from submissions.register.models import Version
from submissions.register.selectors import rows_of


def rows_download(version: Version) -> FileResponse:
    """Every row with its kW, as CSV."""
    from calculations.measure_register.drawing import write_all

    target = TemporaryFile()  # noqa: SIM115  The response closes it.
    with rows_of(version) as rows:
        write_all(rows, target)
    target.seek(0)
    return download_csv(target, f"register-version-{version.number}.csv")
