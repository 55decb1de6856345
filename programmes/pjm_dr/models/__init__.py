from programmes.pjm_dr.models.commitments import Commitment, ResultsFile
from programmes.pjm_dr.models.events import Dispatch
from programmes.pjm_dr.models.plans import Comparison, Letter, Settlement, Site, TrackRecord, ZoneList
from programmes.pjm_dr.models.registrations import NoticeRequest, NoticeStep, Registration

__all__ = [
    "Commitment",
    "Comparison",
    "Dispatch",
    "Letter",
    "NoticeRequest",
    "NoticeStep",
    "Registration",
    "ResultsFile",
    "Settlement",
    "Site",
    "TrackRecord",
    "ZoneList",
]
