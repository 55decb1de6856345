"""How much of each resource's reduction has evidence on record. It takes the frame of `matching.tables.with_stake`."""

from collections.abc import Sequence

import pandas as pd

from calculations.matching.addresses import parse_address
from calculations.matching.spellings import identifier
from calculations.matching.tables import each_distinct
from calculations.methods.evidence.documents import OnFile, names_document
from calculations.methods.stipulated.resources import Resource
from calculations.rulebooks.schema import Rulebook


def named(measures: pd.DataFrame) -> pd.DataFrame:
    """For each row, which evidence it names."""
    site = each_distinct(measures["account"], lambda text: bool(identifier(text)), bool)
    site[~site] = each_distinct(measures["address"][~site], lambda text: bool(parse_address(text).number), bool)
    rights = each_distinct(measures["rights_document"], names_document, bool)
    proof = each_distinct(measures["proof_of_installation"], names_document, bool)
    return pd.DataFrame({"site": site, "rights": rights, "proof": proof, "complete": site & rights & proof})


def on_file(measures: pd.DataFrame, site: pd.Series, documents: OnFile) -> pd.DataFrame:
    """For each row, which of the documents that it names are on hand."""
    rights, proof = (
        each_distinct(measures[column], lambda cell: bool(documents.named_by(cell)), bool)
        for column in ("rights_document", "proof_of_installation")
    )
    return pd.DataFrame({"rights_on_file": rights, "proof_on_file": proof, "complete_on_file": site & rights & proof})


def marks(measures: pd.DataFrame, resources: Sequence[Resource], book: Rulebook) -> pd.DataFrame:
    """For each row, which evidence it has and which doubts its place and date raise."""
    found = named(measures).assign(outside_period=False, wrong_state=False)
    by_name = {resource.name: resource for resource in resources}
    for name, rows in measures[["resource", "installation_date", "state"]].groupby("resource", sort=False):
        if resource := by_name.get(str(name)):
            found.loc[rows.index, "outside_period"] = _outside_period(rows["installation_date"], resource)
            found.loc[rows.index, "wrong_state"] = _wrong_state(rows["state"], resource, book)
    return found


def _outside_period(installed: pd.Series, resource: Resource) -> pd.Series | bool:
    if not (period := resource.installation_period):
        return False
    return (installed < pd.Timestamp(period.start)) | (installed > pd.Timestamp(period.end))


def _wrong_state(states: pd.Series, resource: Resource, book: Rulebook) -> pd.Series | bool:
    zone = book.zone_named(resource.zone)
    if not zone or not book.zones[zone].states:
        return False
    return (states.str.len() == 2) & ~states.str.upper().isin(book.zones[zone].states)


def totals(measures: pd.DataFrame, marked: pd.DataFrame) -> pd.DataFrame:
    """By resource: `rows` and `kw`, and `NAME_rows` and `NAME_kw` for each mark. Added load weighs nothing."""
    kw = measures["kw"].clip(lower=0)
    parts = [marked.add_suffix("_rows"), marked.mul(kw, axis=0).add_suffix("_kw")]
    return pd.concat(parts, axis=1).assign(rows=1, kw=kw).groupby(measures["resource"], sort=False).sum()
