"""Version 1: one module for each heading of the reference. A name that is published here is never taken back."""

from importlib import import_module

from api.core.operations import Operation

_MODULES = [
    "account",
    "rulebooks",
    "resources",
    "submissions",
    "answers",
    "analyses",
    "files",
    "readings",
    "sending",
    "revisions",
    "changes",
    "reviews",
    "decisions",
    "second_review",
    "double_claims",
    "evidence",
    "audits",
    "audit_work",
    "packages",
    "overview",
    "programmes.pjm_ee_commitments",
    "programmes.pjm_ee_compliance",
    "programmes.pjm_ee_reports",
    "programmes.pjm_ee_restrictions",
    "programmes.pjm_dr_plans",
    "programmes.pjm_dr_registrations",
    "programmes.pjm_dr_dispatches",
    "programmes.isone_assets",
    "programmes.isone_months",
    "programmes.isone_audits",
    "programmes.coned_nws",
]

OPERATIONS: list[Operation] = [
    operation for name in _MODULES for operation in import_module(f"{__name__}.{name}").routes.operations
]
