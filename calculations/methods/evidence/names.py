"""What coverage counts, and the words for it."""

EVIDENCE = {
    "site": "Identified site",
    "rights": "Rights document",
    "proof": "Proof of installation",
    "complete": "All three",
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
