from programmes.pjm_dr.models.commitments import Commitment, ResultsFile
from programmes.pjm_dr.models.confirmations import Confirmation, Territory
from programmes.pjm_dr.models.events import Dispatch
from programmes.pjm_dr.models.plans import Comparison, Letter, Settlement, Site, TrackRecord, ZoneList
from programmes.pjm_dr.models.registrations import NoticeRequest, NoticeStep, Registration

__all__ = [
    "Commitment",
    "Comparison",
    "Confirmation",
    "Dispatch",
    "Letter",
    "NoticeRequest",
    "NoticeStep",
    "Registration",
    "ResultsFile",
    "Settlement",
    "Site",
    "Territory",
    "TrackRecord",
    "ZoneList",
]
