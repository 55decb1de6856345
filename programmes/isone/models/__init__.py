from programmes.isone.models.asset import Asset, MeterNotice
from programmes.isone.models.audit import Audit
from programmes.isone.models.certifier import Certificate, Certifier
from programmes.isone.models.filing import PlanReference, Screening, SystemLoad
from programmes.isone.models.obligation import Obligation
from programmes.isone.models.preparation import Preparation, PreparedReport

__all__ = [
    "Asset",
    "Audit",
    "Certificate",
    "Certifier",
    "MeterNotice",
    "Obligation",
    "PlanReference",
    "Preparation",
    "PreparedReport",
    "Screening",
    "SystemLoad",
]
