"""ISO New England: Manual M-MVDR."""

PROGRAMME = "isone"
PLAN, MONTHLY, CERTIFICATION = "plan", "monthly", "certification"
"""The keys of its kinds of submission."""
