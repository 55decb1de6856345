"""The columns of the tables that providers upload. The readers and the workbooks are both made from them."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.methods.demand.fields import PROGRAMME
from calculations.rulebooks.loader import rulebook


class Heading(NamedTuple):
    key: str
    label: str
    help: str
    also: Sequence[str] = ()
    """Other usual headings."""
    number: bool = False
    required: bool = False
    choices: Sequence[str] = ()
    to_file: bool = False
    """A calculation does without it, and a filing does not."""


class Sheet(NamedTuple):
    name: str
    help: str
    headings: Sequence[Heading]


def aliases(headings: Sequence[Heading]) -> dict[str, list[str]]:
    return {each.key: [each.label, *each.also] for each in headings}


_ZONE = Heading(
    "zone", "Zone", "The zone or sub-zone.", ["sub-zone", "zone/sub-zone"], choices=list(rulebook(PROGRAMME).zones)
)
_ACCOUNT = Heading(
    "account",
    "Account",
    "The distribution company's account number, if known.",
    ["account number", "EDC account", "EDC account number", "account no"],
)
_CUSTOMER = Heading("customer", "Customer", "The end-use customer's name.", ["customer name", "site name"])
_SEGMENT = Heading(
    "segment",
    "Segment",
    f"One of {', '.join(rulebook(PROGRAMME).tables['segments'])}, or a narrower one of your own.",
    ["customer segment"],
)
_PEAK = Heading(
    "peak_load_contribution_kw", "Peak load contribution (kW)", "As it stands today.", ["PLC", "PLC kW"], number=True
)
_SUBSIDY = Heading(
    "state_subsidy", "State subsidy", "Whether it is entitled to a State Subsidy.", ["subsidy"], choices=["yes", "no"]
)
_BACKING = Heading(
    "backed_by",
    "Backed by",
    "Whether load or generation gives the reduction. Needed with a subsidy.",
    choices=["load", "generation"],
)

_REGISTRATIONS = (
    Heading("id", "Registration", "A name or number of its own.", ["registration id"], required=True),
    Heading("resource", "Resource", "The resource that it is linked to.", ["resource name"]),
    _ZONE,
    _CUSTOMER,
    _ACCOUNT._replace(
        help="The distribution company's account number. A form cannot be filed without it.", to_file=True
    ),
    Heading(
        "meter",
        "Meter",
        "Its meter's name in your load files, if not the registration's.",
        ["meter id", "meter number"],
    ),
    Heading(
        "type",
        "Type",
        "Firm Service Level or Guaranteed Load Drop.",
        ["measurement method"],
        required=True,
        choices=["FSL", "GLD"],
    ),
    _PEAK._replace(required=True, help="For the delivery year."),
    Heading("summer_kw", "Summer level or drop (kW)", "At the meter, before losses.", number=True, required=True),
    Heading(
        "winter_peak_load_kw",
        "Winter peak load (kW)",
        "Blank for the summer period only.",
        ["WPL", "WPL kW"],
        number=True,
    ),
    Heading("winter_kw", "Winter level or drop (kW)", "At the meter. Blank for the summer period only.", number=True),
    Heading(
        "loss_factor",
        "Loss factor",
        "1.05 for losses of 5%.",
        ["LF", "capacity loss factor"],
        number=True,
        required=True,
    ),
    Heading(
        "notice_minutes", "Notice (minutes)", "30 when blank. 60 or 120 needs an exception.", ["lead time"], number=True
    ),
    Heading("committed_kw", "Committed (kW)", "Its share of the commitment, if not its nominated value.", number=True),
    Heading(
        "part_of",
        "Part of registration",
        "For a registration of several customers, give each customer a row, and name the registration here.",
        ["part of"],
    ),
)

_SITES = (
    Heading(
        "status",
        "Status",
        "Existing if it is registered today, by any provider.",
        ["existing or planned"],
        required=True,
        choices=["existing", "planned"],
    ),
    _ZONE._replace(required=True),
    _CUSTOMER._replace(required=True),
    Heading(
        "address",
        "Address",
        "The premises: street, town and state.",
        ["premise address", "site address", "service address"],
    ),
    _ACCOUNT,
    _SEGMENT,
    _PEAK._replace(help="As it stands today, or an estimate. Needed for a planned site."),
    Heading(
        "expected_peak_load_contribution_kw",
        "Expected peak load contribution (kW)",
        "For the delivery year. Needed for a planned site.",
        ["expected PLC", "expected PLC kW"],
        number=True,
    ),
    Heading(
        "nominated_kw",
        "Nominated value (kW)",
        "The estimated Nominated DR Value.",
        ["nominated DR value kW"],
        number=True,
        required=True,
    ),
    _SUBSIDY,
    _BACKING,
    Heading(
        "critical_gas", "Critical gas infrastructure", "Such a facility cannot be in a plan.", choices=["yes", "no"]
    ),
)

_SEGMENTS = (
    _ZONE._replace(required=True),
    _SEGMENT._replace(required=True),
    Heading(
        "customers",
        "Customers",
        "How many you expect to register, beyond the sites that you name.",
        ["number of customers"],
        number=True,
        required=True,
    ),
    Heading(
        "average_peak_load_contribution_kw",
        "Average peak load contribution (kW)",
        "For each customer.",
        ["average PLC", "average PLC kW"],
        number=True,
        required=True,
    ),
    Heading("average_nominated_kw", "Average nominated value (kW)", "For each customer.", number=True, required=True),
    _SUBSIDY,
    _BACKING,
)

REGISTRATIONS = Sheet("Registrations", "a row for each registration.", _REGISTRATIONS)
SITES = Sheet("Sites", "a row for each site that you can name.", _SITES)
SEGMENTS = Sheet("Segments", "planned customers that you cannot name yet.", _SEGMENTS)
