from programmes.coned_nws.models.calls import Call
from programmes.coned_nws.models.vendors import Assignment, Evaluation, Verification

__all__ = ["Assignment", "Call", "Evaluation", "Verification"]
