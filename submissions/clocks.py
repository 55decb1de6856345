"""The clocks that a provider can say a file follows."""

CLOCKS = [
    ("", "As the file says; otherwise Eastern, with daylight saving"),
    ("America/New_York", "Eastern, with daylight saving"),
    ("Etc/GMT+5", "Eastern standard time all year"),
    ("America/Chicago", "Central, with daylight saving"),
    ("Etc/GMT+6", "Central standard time all year"),
    ("UTC", "UTC"),
]
