"""Whether a filing is likely to be true: its figures against what is already known, and signs of a slip or a fraud.

Each finding is a warning with the MW at stake. A revision is held to what was known when it was received.
"""
