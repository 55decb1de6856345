"""The demo: its accounts, and the loading of the scenes that each app writes through its real services."""
