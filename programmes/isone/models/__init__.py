from programmes.isone.models.asset import Asset, MeterNotice
from programmes.isone.models.audit import Audit
from programmes.isone.models.filing import PlanReference, Screening, SystemLoad

__all__ = ["Asset", "Audit", "MeterNotice", "PlanReference", "Screening", "SystemLoad"]
