"""Small files for the readers' tests."""

from datetime import datetime, timedelta

import xlsxwriter

from calculations.engine import calculate
from calculations.readers.meters import read_meters
from calculations.readers.sources import Source
from calculations.readers.tables import open_table
from calculations.run import Run


def write(folder, content, name="m.csv"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def workbook(folder, sheets, name="m.xlsx", *, corner=(0, 0)):
    with xlsxwriter.Workbook(folder / name, {"default_date_format": "m/d/yy h:mm"}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for number, row in enumerate(rows):
                sheet.write_row(corner[0] + number, corner[1], row)
    return name


def table_of(folder, content, columns=None, **options):
    run = Run(folder)
    return open_table(Source(path=write(folder, content), **options), run, columns or {}), run


def column_of(folder, cells, separator="\t", **options):
    lines = "".join(f'x{separator}"{cell}"\n' for cell in cells)
    table, run = table_of(folder, f"name{separator}value\n{lines}", header_row=1, **options)
    return table.read()[1], run


def stamps(first, count, minutes=60, form="%Y-%m-%d %H:%M"):
    return [(datetime.fromisoformat(first) + timedelta(minutes=minutes * step)).strftime(form) for step in range(count)]


def lines(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))]) + "\n"


def meters(folder, content, **options):
    return read_meters([Source(path=write(folder, content), **options)], Run(folder))


def inspect(folder, content=None, path="m.csv", **options):
    if content is not None:
        write(folder, content, path)
    return calculate({"method": "read.meter", "meter": {"path": path, **options}}, folder)


def summary(result):
    """Each series' readings, interval, first start and total."""
    assert not result.refused, result.findings
    names = ("readings", "interval_minutes", "first_start")
    return [(*(each[name] for name in names), round(each["total_kwh"], 6)) for each in result.values["series"]]


def codes(holder, severity=None):
    return [finding.code for finding in holder.findings if severity in (None, finding.severity)]
