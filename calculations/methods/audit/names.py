"""What an inspector tests, and what can become of a visit."""

TESTS = {
    "site": "Site or equipment not found",
    "quantity": "Less installed than was claimed",
    "contract": "No valid contract with the customer",
    "proof": "No proof of installation",
    "any": "Any of these",
}
OUTCOMES = {"inspected": "Inspected", "not_found": "Not found", "no_access": "No access"}

YEAR_TO_FILL = ("found_quantity", "not_found", "not_reached", "contract_seen", "proof_seen", "notes")
YEAR_COLUMNS = (
    *("unit", "check", "draws", "provider", "resource", "submission", "site", "address", "city", "state", "account"),
    *("measure", "rights_document", "proof_of_installation", "file", "sheet", "row", "claimed_quantity", "claimed_kw"),
    *YEAR_TO_FILL,
)
"""Of the field sheet for a sample across a year."""
