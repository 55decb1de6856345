"""The demo: its accounts, and the loading of the scenarios that each app writes through its real services."""
