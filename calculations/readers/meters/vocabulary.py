"""The words that meter files use for their columns, units and directions."""

import re
from collections.abc import Iterable
from functools import lru_cache

from calculations.readers.tables import normalise
from calculations.readers.units import unit_in

ALIASES = {
    "meter_id": [
        *("meter", "meter number", "meter no", "meter num", "meter nbr", "meter name", "meter serial"),
        *("meter serial number", "serial number", "service point", "service point id", "usage point", "esiid", "mpan"),
        *("asset id", "asset", "device id", "device", "logger", "logger id", "recorder id", "registration id"),
        *(
            "site id",
            "site",
            "site name",
            "building id",
            "building",
            "facility",
            "facility id",
            "premise id",
            "premise",
        ),
        *("service agreement", "account", "account number", "account no", "account id", "acct", "customer id"),
        *(
            "customer",
            "store",
            "sp id",
            "sa id",
            "load area",
            "zone",
            "load zone",
            "location",
            "location id",
            "location name",
        ),
    ],
    "unit": ["units", "uom", "unit of measure", "usage unit", "usage units", "consumption unit"],
    "direction": ["flow direction", "flow", "energy direction", "channel", "channel id", "channel number"],
    "quality": [
        *("estimated", "is estimated", "estimated indicator", "estimate", "quality flag", "quality code"),
        *("data quality", "read type", "reading quality", "classification", "class", "status", "flag", "notes"),
    ],
    "estimate_method": ["estimation method", "method of estimate", "method"],
    "timezone": ["tz", "utc offset", "offset", "time code"],
    "phase": [],
    "commodity": [],
    "multiplier": [],
    "duration": ["interval length", "interval duration", "interval minutes", "duration minutes", "duration seconds"],
    "hour": [
        *("hour ending", "he", "hr end", "hr ending", "hour end", "hour beginning", "hb", "hr", "hour of day"),
        *("hour starting", "local hour ending", "hour number"),
    ],
    "period": ["interval", "interval number", "settlement period"],
    "year": ["yr"],
    "month": ["mo"],
    "day": ["day of month"],
    "minute": [],
    # These are found by what their cells hold, unless the source maps them.
    "timestamp": [],
    "date": [],
    "time": [],
    "end": [],
    "delivered": [],
    "received": [],
}
FOUND_BY_CONTENT = ("timestamp", "date", "time", "end", "delivered", "received")


def _words(*words: str) -> re.Pattern[str]:
    return re.compile(rf"\b({'|'.join(words)})\b")


TIME_WORDS = _words(
    r"\w*date\w*|\w*time\w*|\w*stamp|day|hour|start\w*|end|ending|begin\w*|from|to|interval|period|when|year|month",
    "ts|dt|utc|epoch|giorno|data|datum|zeit|fecha|jour",
)
OTHER_TIME_WORDS = _words(
    r"creat\w*|updat\w*|modif\w*|download\w*|export\w*|publish\w*|bill\w*|peak|install\w*",
    r"revis\w*|process\w*|insert\w*|upload\w*|loaded|received|retriev\w*|extract\w*|posted|issued|due|run",
)
START_WORDS = _words(r"start\w*|begin\w*|from|hb")
END_WORDS = _words("end|ends|ended|ending|endtime|enddate|to|until|he|stop")
RECEIVED_WORDS = _words(
    r"received|recv|rcvd?|(rec|return)(?=$| [km]?wh?\b| energy)|returned|export\w*|reverse",
    r"outflow|feed in|to grid|surplus",
)
DELIVERED_WORDS = _words(r"delivered|del|dlv|import\w*|forward|consum\w*|usage|inflow|from grid|net")
REGISTER_WORDS = _words(
    r"register|cumul\w*|accum\w*|odometer|index|counter|lifetime|meter read\w*", r"today|running|totali[sz]\w*|[ym]td"
)
EXTREME_WORDS = _words(
    r"max|maximum|min(?= [km]?w\b)(?<!\d min)(?<!\dmin)|minimum|highest|lowest|(?<!on )(?<!off )peak"
)
SUMMARY_WORDS = _words(r"total|peak|max\w*|highest|capacity|rated|rating|contract\w*|size")
TOTAL_WORDS = _words("total|totals|sum|all|aggregate")
LOAD_WORDS = _words(r"\w*load|demand|demd|usage|use|consum\w*|\w*power|energy|value|reading|quantity|qty|output")
QUALIFIER_WORDS = _words(
    r"net|gross|peak|max\w*|min\w*|avg|average|mean|actual|raw|baseline|before|after|pre|post|forecast|predicted",
    r"estimated?|adjusted|corrected|metered|measured|billed|simulated|phase|l[123]|ch|channel|col|column|main|sub\w*",
    r"generat\w*|solar|pv|production|charge|discharge|old|new|(19|20)\d\d",
)
METER_WORDS = _words(r"(meter|mtr|site|building|bldg|store|account|acct|facility|asset|customer|school|plant)\d*")
OTHER_QUANTITY_WORDS = _words(
    r"cost|price|lmp|usd|eur|dollars?|amount|tariff|\w?temp\w*|batt ?v|oat|deg\w*|dry ?bulb|dew\w*|humid\w*|rh",
    r"volt\w*|amps?|amperes?|current|pf|power factor|freq\w*|hz|[km]?va|[km]? ?varh?|[km]?vah|reactive|apparent",
    r"therms?|thm|[chm]cf|m3|(k|mm)?btu|gas|water|gal(lons?)?|co2|soc|wind speed",
    r"row|record|seq\w*|multiplier|duration|length|week\w*|dst|unnamed",
)
HARMLESS_WORDS = _words(
    r"cost|price|lmp|usd|charges|tariff|rate( class| code| plan)?|tou|(on|off) peak|season|currency|address|city|zip",
    r"postal|latitude|longitude|utility|dst|daylight|holiday|week\w*|day (of week|type|name)|(is )?verified",
    r"(account|customer|contract|billing) status|(record|row|reading|consumption|transaction) (id|number|no)",
    r"host connected|coupler \w+|stopped|end of file|button \w+",
)
"""Of columns that never change what a reading means."""
_METERED = (
    "meter|mtr|site|logger|device|recorder|sensor|asset|building|bldg|facility|property|premises?|store|location"
    "|account|acct|customer|point|circuit|feeder|panel|equipment|entity|object|tag|esi"
)
_STATUS = r"status|quality|qual|qc|flags?|qualifier|estimat\w*|est|valid\w*|invalid|vee|actual|errors?|fault|missing"
_ABOUT_STATUS = (
    r"read(ing)?|data|value|interval|usage|energy|meter|quantity|qty|trend|is|or|[km]?wh?"
    r"|code|type|kind|state|ind|indicator|reliability"
)
ROLE_WORDS = {
    "timezone": _words(r"time ?zone|tz|(utc|gmt) offset"),
    "multiplier": _words(r"multiplier|mult|ct ratio|meter constant|scal(e|ing) factor"),
    "quality": _words(_STATUS, r"read(ing)? (type|code)|notes?|comments?|remarks?"),
    "direction": _words(r"(?<!wind )direction|(del|delivered) (rec|received)|import export|in out"),
    "unit": re.compile(r"\b(uom|units? of measure\w*)\b|^(\w+ )?units?$"),
    "phase": re.compile(r"^phases?( id| name| code)?$"),
    "commodity": re.compile(r"^(commodity|fuel|service|resource)( type| kind)?$"),
    "meter_id": re.compile(
        rf"(^| )({_METERED}) ?(id|uid|uuid|guid|number|num|nbr|no|name|serial( number| no)?|sn|s n|key|code|ref)$"
        r"|^(serial|sn|s n|nmi|pod|ptid|point|circuit|sensor|tag|property|equipment)$"
    ),
}
"""For the headings that `ALIASES` does not list. The first that fits counts."""
SERIES_ROLES = ("meter_id", "direction", "unit", "phase", "commodity")
"""Rows that differ in one of these belong to different series."""


@lru_cache(maxsize=8192)
def words_of(heading: str) -> str:
    """In lower case and with single spaces, `RealPower_kW` being `real power kw`."""
    units_apart = re.sub(r"([kKM]Wh?)(?![a-z])", lambda unit: f" {unit[0].lower()} ", heading.replace("KWH", "kWh"))
    return normalise(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", units_apart)).replace("_", " ")


def unit_among(texts: Iterable[str]) -> str | None:
    units = {unit for text in texts if (unit := unit_in(text))}
    return units.pop() if len(units) == 1 else None


def names_a_unit(text: str) -> bool:
    """Even one that cannot be read, such as `kWh x 1000`."""
    return bool(re.search(r"\b[kmg]?wh\b|\b[kmg]w\b", words_of(text)))


def is_other_unit(text: str) -> bool:
    return text in ("K2", "K3", "K4") or bool(OTHER_QUANTITY_WORDS.search(normalise(text).replace("_", " ")))


def is_summary(row: list[str]) -> bool:
    """A line like `Peak demand (kW), 55` says nothing of the unit of the readings below it."""
    return bool(SUMMARY_WORDS.search(words_of(" ".join(row))))


def subject_of_status(heading: str) -> set[str]:
    """The words that say what a status column is about: `gym` in `Gym Status Code`."""
    return {word for word in words_of(heading).split() if not re.fullmatch(f"{_STATUS}|{_ABOUT_STATUS}", word)}


def is_status_heading(heading: str) -> bool:
    """Whether the column is plainly the status of the readings, unlike `Notes` or `Fan Status`."""
    return not subject_of_status(heading)
