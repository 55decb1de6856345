"""What coverage counts, and the words for it."""

EVIDENCE = {
    "site": "Identified site",
    "rights": "Rights document",
    "proof": "Proof of installation",
    "complete": "All three",
}
ON_FILE = {
    "rights_on_file": "Rights document on file",
    "proof_on_file": "Proof of installation on file",
    "complete_on_file": "All three, with both on file",
}
DOUBTS = {
    "outside_period": "installed outside the installation period",
    "wrong_state": "in a state that the zone does not serve",
    "unusual_factor": "with a factor far from those of like measures",
}


FACTORS = {
    "summer_cf": "summer coincidence factor",
    "winter_cf": "winter coincidence factor",
    "summer_interactive": "summer interactive factor",
    "winter_interactive": "winter interactive factor",
    "in_service_rate": "in-service rate",
    "realization_rate": "realization rate",
    "summer_realization_rate": "summer realization rate",
    "winter_realization_rate": "winter realization rate",
}

ROW_COLUMNS = (
    *("file", "sheet", "row", "site", "address", "city", "state", "account", "measure", "quantity", "kw"),
    "in_service_rate",
    *("rights_document", "rights_file", "proof_of_installation", "proof_file"),
)
"""What is kept of each row, beside its marks. `rights_file` and `proof_file` have a line for each file on hand."""
