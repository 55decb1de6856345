"""The audit package: its format, how one is written, and how one is checked with no database or network.

docs/oversight/audit-packages.md is the specification.
"""
