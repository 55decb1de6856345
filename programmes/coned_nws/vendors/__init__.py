"""The M&V vendor, which verifies a project and signs each season's evaluation before the utility pays."""
