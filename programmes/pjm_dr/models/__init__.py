from programmes.pjm_dr.models.events import Dispatch
from programmes.pjm_dr.models.plans import Comparison, Letter, Settlement, Site, TrackRecord, ZoneList
from programmes.pjm_dr.models.registrations import NoticeRequest, NoticeStep, Registration

__all__ = [
    "Comparison",
    "Dispatch",
    "Letter",
    "NoticeRequest",
    "NoticeStep",
    "Registration",
    "Settlement",
    "Site",
    "TrackRecord",
    "ZoneList",
]
