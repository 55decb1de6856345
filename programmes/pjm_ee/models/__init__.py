from programmes.pjm_ee.models.commitments import Commitment, CommitmentImport, Replacement
from programmes.pjm_ee.models.final_values import FinalValue
from programmes.pjm_ee.models.planning import PlanningParameters, Requirement
from programmes.pjm_ee.models.restrictions import Referral, Relief, Restriction

__all__ = [
    "Commitment",
    "CommitmentImport",
    "FinalValue",
    "PlanningParameters",
    "Referral",
    "Relief",
    "Replacement",
    "Requirement",
    "Restriction",
]
