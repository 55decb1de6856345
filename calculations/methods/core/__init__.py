METHODS = {
    "hours": "calendar:hours",
    "deadlines": "calendar:deadlines",
}
