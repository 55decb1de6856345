import csv
import io
import random
from datetime import date
from types import SimpleNamespace

import pytest

from calculations.engine import calculate, result_of
from calculations.findings import InputRefused
from calculations.measure_register.cohorts import Cohort
from calculations.measure_register.drawing import write_extract
from calculations.measure_register.importing import ImportInputs, import_export
from calculations.measure_register.stored import open_rows
from calculations.rulebooks.loader import rulebook
from calculations.run import Run
from calculations.years import DeliveryYear
from submissions.register.drawing import AS_WRITTEN
from tests.trackers import tracker

HEADER = "Record ID,Zone,Measure,Saved summer kW,Saved winter kW,Install date,Life,Status"


class Register:
    def __init__(self, folder):
        self.folder, self.number, self.savings = folder, 0, {}

    def imported(self, content, *, whole=True, id_columns=(), **options):
        """It is applied unless it is refused."""
        (self.folder / "export.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        inputs = ImportInputs(
            programme="isone",
            export={"path": "export.csv", **options},
            id_columns=id_columns,
            whole=whole,
            register_rows=f"{self.number}.parquet" if self.number else None,
            register_savings=self.savings,
            today=date(2024, 7, 1),
        )
        run, values, rows = Run(self.folder), {}, self.folder / f"{self.number + 1}.parquet"
        try:
            values = import_export(inputs, run, rows=rows, changes=self.folder / "changes.csv")
            self.number, self.savings = self.number + 1, values["savings"]
        except InputRefused as refusal:
            run.report(*refusal.findings)
        return result_of("import", values, run)

    @property
    def rows(self):
        return open_rows(self.folder / f"{self.number}.parquet")

    @property
    def changes(self):
        return list(csv.DictReader(io.StringIO((self.folder / "changes.csv").read_text())))


@pytest.fixture
def register(tmp_path):
    return Register(tmp_path)


def table(*rows):
    return "\n".join([HEADER, *rows]) + "\n"


def counts(result):
    return [*(result.values[kind]["rows"] for kind in ("added", "changed", "retired")), result.values["unchanged"]]


def test_an_export_is_held_against_the_register_by_its_own_ids(register):
    first = [
        "1,CT,Lamp,10,8,2022-07-01,3,Paid",
        "2,CT,Fan,20,16,2022-07-01,10,Paid",
        "3,4001,Pump,5,4,2024-07-01,5,Paid",
    ]
    result = register.imported(table(*first))
    assert counts(result) == [3, 0, 0, 0]
    connecticut, maine = (Cohort(**each) for each in result.values["cohorts"])
    assert (connecticut.years[2022], connecticut.years[2024], connecticut.years[2025]) == ((0, 24), (30, 24), (20, 16))
    assert (maine.zone, maine.period, maine.years[2024], 2030 in maine.years) == ("ME", 2024, (0, 4), False)
    assert counts(
        register.imported(table(*reversed(first)).replace("2022-07-01", "7/1/2022").replace("\n2,", "\n2.0,"))
    ) == [0, 0, 0, 3]

    result = register.imported(table(first[0], "2,CT,Fan,26,16,2022-07-01,10,Paid", "4,CT,=Oven,1,2,2023-01-05,9,Paid"))
    assert counts(result) == [1, 1, 1, 1]
    assert [result.values[kind]["summer_kw"] for kind in ("added", "changed", "retired")] == [1, 6, -5]
    assert [(each["row_id"], each["measure"], each["differences"]) for each in register.changes] == [
        ("4", "'=Oven", ""),
        ("2", "Fan", "Saved summer kW: 20 to 26"),
        ("3", "Pump", ""),
    ]
    assert "many_retired" in {each.code for each in result.findings}

    assert counts(register.imported(table("1,CT,Lamp,10,8,2022-07-01,3,Canceled"), whole=False)) == [0, 0, 1, 0]
    part = "Record ID,Zone,Measure,Saved summer kW,Saved winter kW,Site\n5,VT,Door,3,3,Shed\n"
    assert counts(register.imported(part, whole=False)) == [1, 0, 0, 0]
    assert register.rows.read().select(["row_id", "site", "summer_kw"]).to_pydict() == {
        "row_id": ["2", "4", "5"],
        "site": ["", "", "Shed"],
        "summer_kw": [26, 1, 3],
    }


@pytest.mark.parametrize(
    ("ids", "code", "where"),
    [
        (["A", "B", "A"], "row_id_repeated", "rows 2 and 4"),
        (["A", "", "C"], "row_id_missing", "row 3"),
        (["A", "1.23E+11", "C"], "identifier_rounded", "row 3"),
    ],
)
def test_every_row_needs_an_id_of_its_own(register, ids, code, where):
    result = register.imported(
        table(*(f"{each},CT,Lamp {n},{n * n + 3},8,2022-07-01,3," for n, each in enumerate(ids)))
    )
    assert [(each.code, each.where) for each in result.findings if each.severity == "error"] == [
        (code, f"export.csv, {where}, column “Record ID”")
    ]


def test_an_id_is_asked_for_and_can_be_made_of_two_columns(register):
    text = "Job,Line,Zone,Measure,Saved summer kW,Saved winter kW\nJ1,1,CT,Lamp,1,2\nJ1,2,CT,Fan,3,5\n"
    assert register.imported(text).findings[0].code == "row_id_needed"
    assert register.imported(text, id_columns=["job", "Line"]).values["id_columns"] == ["Job", "Line"]
    assert register.rows.read()["row_id"].to_pylist() == ["J1 / 1", "J1 / 2"]


@pytest.mark.parametrize("heading", ["Gross_kW", "Net_kW"])
def test_drawn_rows_give_what_the_tracker_itself_gives(register, tmp_path, heading):
    content = tracker(300, ["CT", ".Z.MAINE"], date(2022, 6, 1))[0].replace(b"Gross_kW,", f"{heading},".encode())
    mapping = {"saved_per": "row", "columns": {"saved_kw": heading}}
    cohorts = [Cohort(**each) for each in register.imported(content, **mapping).values["cohorts"]]
    request = {"method": "stipulated", "programme": "isone"}
    resources = [{"name": zone, "zone": zone} for zone in ("CT", "ME")]
    direct = calculate(request | {"measures": {"path": "export.csv", **mapping}, "resources": resources}, tmp_path)
    assert len(direct.values["resources"]) == 2
    for expected in direct.values["resources"]:
        with (tmp_path / "drawn.csv").open("wb") as target:
            own = [each for each in cohorts if each.zone == expected["resource"]]
            write_extract(register.rows, own, date(2024, 6, 1), target)
        source = {
            "path": "drawn.csv",
            "constants": {"resource": expected["resource"]},
            **AS_WRITTEN,
            **register.savings,
        }
        assert calculate(request | {"measures": source}, tmp_path).values["resources"] == [pytest.approx(expected)]


def test_any_run_of_exports_leaves_the_rows_that_a_dictionary_would(register):
    chance, model = random.Random(17), {}
    for step in range(8):
        whole = not step or chance.random() < 0.4
        sent = {f"R{n}": chance.choice([11.5, 13.25]) for n in chance.sample(range(30), 12)}
        off = set(chance.sample(sorted(sent), 2))
        rows = [f"{id},CT,Lamp,{kw},1,2022-07-01,9,{'Void' if id in off else 'Paid'}" for id, kw in sent.items()]
        after = {id: kw for id, kw in (sent if whole else model | sent).items() if id not in off}
        changed = [id for id in after.keys() & model.keys() if after[id] != model[id]]
        result = register.imported(table(*rows), whole=whole)
        assert counts(result)[:3] == [len(after.keys() - model), len(changed), len(model.keys() - after)]
        moved = sum(result.values[kind]["summer_kw"] for kind in ("added", "changed", "retired"))
        assert moved == pytest.approx(sum(after.values()) - sum(model.values()))
        stored, model = register.rows.read().to_pydict(), after
        assert dict(zip(stored["row_id"], stored["summer_kw"], strict=True)) == model


def test_rows_go_by_name_or_else_by_zone_and_installation_period():
    resources = [
        SimpleNamespace(name=name, zone=zone, installation_period=DeliveryYear(year))
        for name, zone, year in (("Old", "PSEG", 2021), ("New", "PSEG", 2022), ("A", "BGE", 2022), ("B", "BGE", 2022))
    ]

    def placed(resource, zone, period):
        cohort = Cohort(resource=resource, zone=zone, period=period, rows=1, summer_kw=1, winter_kw=1, years={})
        found = cohort.resource_among(resources, rulebook("pjm-ee"))
        return getattr(found, "name", found)

    assert [placed("", "PS-NORTH", 2022), placed("", "PSEG", 2021), placed(" b", "PSEG", 2021)] == ["New", "Old", "B"]
    assert "installation period 2023/24" in placed("", "PSEG", 2023)
    assert "several resources" in placed("", "BGE", 2022)
    assert "no installation date" in placed("", "PSEG", 0)
    assert "not a zone" in placed("", "Narnia", 2022)
