"""A revision's register: its rows of measures as they were written, beside their normal spellings and search keys.

It is kept as Parquet. Its keys are BLAKE2 hashes, so that they outlast any library's version.
"""

from collections.abc import Iterable, Iterator, Mapping
from hashlib import blake2b
from typing import IO, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import parquet

from calculations.matching.addresses import Address, city_name, parse_address, zip_code
from calculations.matching.spellings import identifier, measure_name
from calculations.matching.tables import each_distinct
from calculations.matching.verdicts import WRITTEN

FORMAT = 1
"""Raise it with any change to the columns, the spellings or the keys."""
KEYS = ("by_serial", "by_account", "by_zip", "by_city", "by_ending", "by_zone")
"""Rows are compared only if they share one of these. Zero is no key."""

Keys = NDArray[np.uint64]

_MOST_ROWS_OF_A_SERIAL = 5
_PIECE = 100_000
_STREET_LETTERS = 2


class Holder(NamedTuple):
    """The resource that a row is claimed for."""

    id: int
    zone: str
    period: int = 0
    """The first year of its installation period, or zero where it has none."""


def register_of(measures: pd.DataFrame, holders: Mapping[str, Holder], *, dated: bool = False) -> pd.DataFrame:
    """With `dated`, a row's own date gives it an installation period where its resource has none.

    Rows that name no site and no serial number are left out, as nothing could match them.
    """
    rows = measures[measures["resource"].isin(list(holders))]
    held = pd.DataFrame(list(holders.values()), index=list(holders)).loc[rows["resource"]].set_index(rows.index)
    installed = rows["installation_date"].dt
    by_date = (installed.year - (installed.month < 6)).fillna(0) if dated else 0
    register = rows[list(WRITTEN)].assign(
        resource=held["id"], period=held["period"].where(held["period"] > 0, by_date).astype(np.int16), **_normal(rows)
    )
    register = register.assign(**_keys(register, held["zone"]))
    register["occurrence"] = register.groupby("identity").cumcount()
    return register[register[list(KEYS)].any(axis=1)]


def _normal(rows: pd.DataFrame) -> dict[str, pd.Series]:
    codes, distinct = pd.factorize(rows["address"])
    parts = pd.DataFrame([parse_address(each) for each in distinct.tolist()], columns=Address._fields, dtype="str")
    address = parts.take(codes).set_index(rows.index)
    city, zips = each_distinct(rows["city"], city_name), each_distinct(rows["zip"], zip_code)
    serial = each_distinct(rows["serial_number"], identifier)
    # One that stands on many rows is a model's number.
    common = serial.groupby(serial).transform("size") > _MOST_ROWS_OF_A_SERIAL
    return {name: address[name] for name in ("number", "street", "suffix", "direction", "unit")} | {
        "normal_city": city.where(city != "", address["city"]),
        "normal_zip": zips.where(zips != "", address["zip"]),
        "normal_state": rows["state"].str.upper().where(rows["state"].str.len() == 2, ""),
        "normal_account": each_distinct(rows["account"], identifier),
        "normal_serial": serial.mask(common, ""),
        "normal_measure": each_distinct(rows["measure"], measure_name),
    }


def _keys(rows: pd.DataFrame, zones: pd.Series) -> dict[str, Keys]:
    """One slip in a street's name leaves its start or its ending as it was."""
    number, street = _hashed(rows["number"]), rows["street"]
    start, ending = _hashed(street.str[:_STREET_LETTERS]), _hashed(street.str[-_STREET_LETTERS:])
    zips, city = _hashed(rows["normal_zip"]), _hashed(rows["normal_city"])
    keys = {
        "by_serial": _hashed(rows["normal_serial"]),
        "by_account": _hashed(rows["normal_account"]),
        "by_zip": _all_of(number, start, zips),
        "by_city": _all_of(number, start, city),
        "by_ending": _all_of(number, ending, np.where(zips > 0, zips, city)),
        "by_zone": _all_of(number, _hashed(street), _hashed(zones + ".")),
        "of_measure": _hashed(rows["normal_measure"]),
        "of_date": rows["installation_date"].to_numpy("datetime64[D]").view(np.uint64),
        "of_quantity": rows["quantity"].fillna(0).to_numpy(np.float64).view(np.uint64),
    }
    held = (rows[name].to_numpy(np.uint64) for name in ("resource", "period"))
    return keys | {"identity": mixed(*held, _hashed(rows["unit"]), *keys.values())}


def _hashed(texts: pd.Series) -> Keys:
    codes, distinct = pd.factorize(texts)
    digests = (blake2b(each.encode(), digest_size=8).digest() if each else bytes(8) for each in distinct.tolist())
    return np.frombuffer(b"".join(digests), "<u8")[codes]


def mixed(*parts: Keys) -> Keys:
    """One key for several, by the finalizer of SplitMix64."""
    key = np.zeros(len(parts[0]), np.uint64)
    for part in parts:
        key = key + part + np.uint64(0x9E3779B97F4A7C15)
        key = (key ^ (key >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        key = (key ^ (key >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        key ^= key >> np.uint64(31)
    return key


def _all_of(*parts: Keys) -> Keys:
    return mixed(*parts) * np.all([part > 0 for part in parts], axis=0)


def write_register(target: IO[bytes], pieces: Iterable[pd.DataFrame]) -> int:
    """Numbers the rows in `position`, and says how many there are. With none, nothing is written."""
    writer, count = None, 0
    for piece in (piece for piece in pieces if len(piece)):
        table = pa.Table.from_pandas(piece.assign(position=np.arange(count, count + len(piece))), preserve_index=False)
        writer = writer or parquet.ParquetWriter(target, table.schema, compression="zstd")
        writer.write_table(table, row_group_size=_PIECE)
        count += len(piece)
    if writer:
        writer.close()
    return count


class StoredRegister:
    def __init__(self, stream: IO[bytes]) -> None:
        self._file = parquet.ParquetFile(stream)

    def whole(self) -> pd.DataFrame:
        return self._file.read(use_threads=False).to_pandas()

    def identities(self) -> Keys:
        return self._file.read(["identity"])["identity"].to_numpy()

    def pieces(self) -> Iterator[pd.DataFrame]:
        for number in range(self._file.num_row_groups):
            yield self._file.read_row_group(number, use_threads=False).to_pandas()
