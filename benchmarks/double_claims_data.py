"""Made-up installations, and the ways in which a second claim to one is spelled. `site` says which one a row is."""

from collections.abc import Callable

import numpy as np
import pandas as pd

_STARTS = "Oak Elm Ash Mill Stone Green Spring Fair Wood High River Lake Church Market Maple Cedar Pine King Bel Har"
_ENDS = "field wood dale view ridge brook ford ton mont land crest haven side gate way hurst bury mere wick ley"
STREETS = ["Main", "Second", "Walnut", *(start + end for start in _STARTS.split() for end in _ENDS.split())]
SUFFIXES = {"Street": "St.", "Avenue": "Ave", "Road": "Rd", "Lane": "Ln", "Drive": "Dr", "Court": "Ct"}
MEASURES = {
    # The name, and another provider's name for it.
    "LED troffer": "Troffers, LED",
    "LED high bay": "LED highbay fixture",
    "LED lamp": "Screw-in bulb",
    "Variable-speed drive": "VFD",
    "Rooftop unit": "RTU replacement",
    "Smart thermostat": "Wi-Fi thermostat",
    "Air source heat pump": "ASHP",
    "Chiller": "Water-cooled chiller",
}
TOWNS = 2000

Random = np.random.Generator


def installations(first: int, count: int, year: int) -> pd.DataFrame:
    """Two at each site. Low house numbers and a few street names are common, so unrelated rows often share both."""
    random, sites = np.random.default_rng(first), (count + 1) // 2
    town = random.integers(0, TOWNS, sites)
    names = np.array([f"{street} {suffix}" for street in STREETS for suffix in SUFFIXES])
    numbers = pd.Series((3000 * random.random(sites) ** 2).astype(int) + 1).astype(str)
    places = pd.DataFrame(
        {
            "address": numbers + " " + names[(len(names) * random.random(sites) ** 2).astype(int)],
            "city": np.array([f"{STREETS[each % 400]} {'NSEWM'[each // 400]}boro" for each in range(TOWNS)])[town],
            "state": "PA",
            "zip": pd.Series(15000 + town).astype(str),
            "account": pd.Series((first + np.arange(sites)) * 7919 + 1001).astype(str).str.zfill(12),
            "installation_date": pd.Timestamp(year, 6, 1) + pd.to_timedelta(random.integers(0, 330, sites), "D"),
        }
    )
    rows = places.take(np.arange(count) // 2).reset_index(drop=True)
    kind = np.repeat(random.integers(0, len(MEASURES), sites), 2)[:count] + np.arange(count) % 2
    kind, quantity, site = kind % len(MEASURES), random.geometric(0.1, count), pd.Series(first + np.arange(count))
    kw = quantity * (kind + 1) * 0.031
    return rows.assign(
        site=site.astype(str),
        measure=np.array(list(MEASURES))[kind],
        serial_number=("SN-" + (site * 31 + 10**7).astype(str)).where(kind >= 6, ""),
        quantity=quantity,
        summer_kw=kw,
        winter_kw=kw / 2,
    )


def _abbreviated(rows: pd.DataFrame, random: Random) -> pd.DataFrame:
    address = rows["address"].replace({f" {long}$": f" {short}" for long, short in SUFFIXES.items()}, regex=True)
    return rows.assign(address=address.str.upper(), account="", serial_number="")


def _in_one_cell(rows: pd.DataFrame, random: Random) -> pd.DataFrame:
    address = rows["address"] + ", " + rows["city"] + " PA " + rows["zip"]
    return rows.assign(address=address, city="", state="", zip="", account="", serial_number="")


def _mistyped(rows: pd.DataFrame, random: Random) -> pd.DataFrame:
    def swapped(address: str) -> str:
        at = int(random.integers(address.index(" ") + 1, len(address) - 1))
        return address[:at] + address[at + 1] + address[at] + address[at + 2 :]

    return rows.assign(address=rows["address"].map(swapped), account="", serial_number="")


def _reported_apart(rows: pd.DataFrame, random: Random) -> pd.DataFrame:
    return rows.assign(
        measure=rows["measure"].map(MEASURES),
        installation_date=rows["installation_date"] + pd.to_timedelta(random.integers(1, 60, len(rows)), "D"),
        summer_kw=rows["summer_kw"] * 1.1,
        account=rows["account"].str.lstrip("0"),
    )


DISGUISES: dict[str, Callable[[pd.DataFrame, Random], pd.DataFrame]] = {
    "Exact copy": lambda rows, random: rows,
    "Account alone, regrouped": lambda rows, random: rows.assign(
        account=rows["account"].str[:6] + "-" + rows["account"].str[6:], address="", serial_number=""
    ),
    "Address alone, abbreviated": _abbreviated,
    "Address alone, in one cell": _in_one_cell,
    "Address alone, two characters swapped": _mistyped,
    "Other name, date and kW": _reported_apart,
}


def neighbours(rows: pd.DataFrame, random: Random) -> pd.DataFrame:
    """No duplicates: another tenant at the same address, who had the same measure within two months."""
    quantity = random.geometric(0.1, len(rows))
    return rows.assign(
        site="next to " + rows["site"],
        account="9" + rows["account"],
        serial_number=("7" + rows["serial_number"]).where(rows["serial_number"] != "", ""),
        installation_date=rows["installation_date"] + pd.to_timedelta(random.integers(0, 60, len(rows)), "D"),
        quantity=quantity,
        summer_kw=rows["summer_kw"] / rows["quantity"] * quantity,
    )
