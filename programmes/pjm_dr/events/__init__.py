"""Events and tests, and the monthly report on them (Schedule 6 §K)."""
