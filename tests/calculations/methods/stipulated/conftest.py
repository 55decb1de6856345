import csv

import pytest

from calculations.engine import calculate


@pytest.fixture
def write(tmp_path):
    def write(name, rows):
        with (tmp_path / name).open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows(rows)
        return name

    return write


@pytest.fixture
def value(tmp_path, write):
    def value(*rows, method="stipulated", source=None, **inputs):
        programme = {"programme": "isone"} if method in ("stipulated", "evidence.coverage") else {}
        measures = {"path": write("m.csv", rows), **(source or {})}
        return calculate({"method": method, **programme, "measures": measures, **inputs}, tmp_path)

    return value
