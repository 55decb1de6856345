from programmes.isone.models.asset import Asset, MeterNotice
from programmes.isone.models.audit import Audit
from programmes.isone.models.certifier import Certificate, Certifier
from programmes.isone.models.filing import PlanReference, Screening, SystemLoad

__all__ = ["Asset", "Audit", "Certificate", "Certifier", "MeterNotice", "PlanReference", "Screening", "SystemLoad"]
