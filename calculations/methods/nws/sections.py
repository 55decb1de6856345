"""The plan's sections have headings and no numbers."""

_PLAN = "Performance Verification Plan"

AGREEMENT = "NWS Program Agreement"
DATA = f"{_PLAN}, Data Requirements"
VERIFICATION = f"{_PLAN}, Verification Requirements"
ASSESSMENT = f"{_PLAN}, Performance Assessment"
GENERATION_SUMMER = f"{_PLAN}, Distributed Generation (Summer Performance Period)"
GENERATION_EVENT = f"{_PLAN}, Distributed Generation (NWS Event)"
UNDERPERFORMANCE = f"{_PLAN}, Underperformance"
STORAGE_EVENT = f"{_PLAN}, Energy Storage (NWS Event)"
RESTRICTED_DAYS = f"{_PLAN}, Energy Storage (Restricted Charging Days)"
