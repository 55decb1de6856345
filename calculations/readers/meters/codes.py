"""What the cells of a describing column mean: a reading's status, direction, phase or commodity."""

import re
from typing import Literal

from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.tables.cells import MISSING_MARKS

Status = Literal["actual", "doubtful", "estimated", "missing"]
Flow = Literal["delivered", "received", "generated", "net"]
WHOLE = ""
"""The phase of a reading that is for all phases together."""

_STATUSES: dict[Status, str] = {
    "missing": (
        r"m|null|nan|down|gap|hidden|.*\b(missing|invalid|bad|fail\w*|fault\w*|err(or)?|stale|disabled|off ?line"
        r"|out of service|unavailable|unreliable|void\w*|cancell?ed|deleted|rejected|time ?out|comm\w* los[st]"
        r"|no (data|read\w*|value|comm\w*)|not (valid|available|read|ok|good|connected))\b.*"
    ),
    "estimated": (
        r"e|es|est|s|sub|manual|calculated|derived|filled|modified|overridden"
        r"|.*((?<!not )(?<!non )estimat|interpolat|extrapolat|substitut|edited|imputed|projected|forecast|gap fill).*"
    ),
    "doubtful": r".*\b(questionable|suspect|uncertain|partial|incomplete|overflow)\b.*",
    "actual": (
        r"a|act|g|v|val|(not|non) estimated|no (errors?|faults?|alarms?)|(actual|good|valid\w*|normal|regular)( \w+)*"
        r"|ok|okay|verified|measured|metered|meter read|raw|real|final|pass(ed)?|success\w*|complete|approved|reliable"
        r"|on ?line|(power )?outage|start|reset|out of order|(unacked )?alarm|on|off|run(ning)?|stop(ped)?|active"
    ),
}
"""The worst first."""
_EDI_QUALIFIERS: dict[str, tuple[Flow, Status]] = {
    "QD": ("delivered", "actual"),
    "KA": ("delivered", "estimated"),
    "17": ("delivered", "doubtful"),
    "20": ("delivered", "missing"),
    "87": ("received", "actual"),
    "9H": ("received", "estimated"),
    "19": ("received", "doubtful"),
}
_YES, _NO = ("y", "yes", "true", "t", "1", "x", "*"), ("n", "no", "false", "f", "0")
_QUESTIONS: list[tuple[str, Status, Status]] = [
    (r"estimat|interpolat|substitut|\best\b", "estimated", "actual"),
    (r"invalid|missing|error|fault|\bbad\b", "missing", "actual"),
    (r"\b(valid|good|ok)\b", "actual", "missing"),
    (r"\bactual\b", "actual", "estimated"),
]
"""Headings that ask something, with what yes and no then mean."""
_ORDER: list[Status] = list(_STATUSES)
_OPPOSITES = [("D", "R"), ("I", "E"), ("IMP", "EXP"), ("FWD", "REV")]
_FILLERS = re.compile(r"\b(electric\w*|energy|power|active|real|grid|channel|total|interval|[km]?wh?|\d)\b")
_GENERATED = re.compile(r"gen|generat\w+|produc\w+|solar|pv")
_PHASE = re.compile(r"(?:(?:phase|ph|line|leg|l) ?)?([abc123])(?: ?n)?")


def is_edi(heading: str, texts: list[str]) -> bool:
    """Whether the column has the quantity qualifiers of EDI's transaction set 867."""
    found = {text.upper() for text in texts} & _EDI_QUALIFIERS.keys()
    return bool(found & {"QD", "KA", "9H"} or (found and re.search("qualifier|qty", heading.lower())))


def statuses_of(heading: str, texts: list[str]) -> list[Status | None]:
    """None for a code that is not known."""
    known: dict[str, Status] = dict.fromkeys(MISSING_MARKS - {"missing", "no data", "null", "nan"}, "actual")
    if is_edi(heading, texts):
        known |= {code.lower(): status for code, (_, status) in _EDI_QUALIFIERS.items()}
    if asked := next((each for each in _QUESTIONS if re.search(each[0], words_of(heading))), None):
        known |= dict.fromkeys(_YES, asked[1]) | dict.fromkeys(_NO, asked[2])
    return [known.get(text.lower().removesuffix(".0")) or _status_of(text) for text in texts]


def _status_of(text: str) -> Status | None:
    """A cell may hold several, as in `{fault, stale}`. The worst counts."""
    parts = [words_of(part) for part in re.split("[,;|]", text.split("@")[0].strip("{}[] ")) if part.strip()]
    found = [
        "actual"
        if re.fullmatch(r"no (errors?|faults?)", part)
        else next((status for status, pattern in _STATUSES.items() if re.fullmatch(pattern, part)), None)
        for part in parts
    ]
    worst: Status = next((status for status in _ORDER if status in found), "actual")
    return None if worst == "actual" and None in found else worst


def has_all_clear(texts: list[str]) -> bool:
    """Whether some cell says that its reading is sound, so that the others may say that theirs is not."""
    return any(words_of(text) in ("ok", "good", "valid", "actual", "reliable", "measured") for text in texts)


def opposites(texts: list[str]) -> dict[str, Flow]:
    """Letters that mean a direction only beside each other."""
    found = {text.upper() for text in texts if text}
    return next(({ins: "delivered", out: "received"} for ins, out in _OPPOSITES if found == {ins, out}), {})


def flows_of(heading: str, texts: list[str]) -> list[Flow | None]:
    """None for a text that names no direction."""
    known: dict[str, Flow] = {"D": "delivered", "R": "received", **opposites(texts)}
    if is_edi(heading, texts):
        known |= {code: flow for code, (flow, _) in _EDI_QUALIFIERS.items()}
    if re.search(r"flow ?direction", words_of(heading)):
        known |= {"1": "delivered", "4": "net", "19": "received"}  # Green Button's codes.
    return [known.get(text.upper()) or _flow_of(words_of(text)) for text in texts]


def _flow_of(found: str) -> Flow | None:
    if words.RECEIVED_WORDS.search(found):
        return "received"
    if re.search(r"\bnet\b", found):
        return "net"
    if words.DELIVERED_WORDS.search(found):
        return "delivered"
    return "generated" if any(map(_GENERATED.fullmatch, found.split())) else None


def is_only_a_direction(text: str) -> bool:
    """`Energy received` is, and `Exported by the portal` is not."""
    rest = words.DELIVERED_WORDS.sub("", words.RECEIVED_WORDS.sub("", words_of(text)))
    return bool(_flow_of(words_of(text))) and all(map(_GENERATED.fullmatch, _FILLERS.sub("", rest).split()))


def phase_of(text: str) -> str | None:
    found = words_of(text)
    if re.fullmatch(r"total|sum|all|abc|system|(3|three) ?(ph|phase)|", found):
        return WHOLE
    return "ABC"["abc123".index(match[1]) % 3] if (match := _PHASE.fullmatch(found)) else None


def is_other_commodity(text: str) -> bool:
    """Or another quantity than energy and power, in a table that has a row for each."""
    commodity = r"(natural |district )?(gas|(chilled |hot |potable )?water|steam|propane|fuel oil|sewer)"
    quantity = r"(reactive|apparent)( power| energy)?|voltage|power factor|frequency|temperature|humidity"
    return bool(re.fullmatch(rf"({commodity})( usage| use| consumption| service)?|{quantity}", words_of(text)))
