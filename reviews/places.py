"""The places on a reviewer's pages."""

from mvportal.web.panels import PagePanel, Place
from submissions.places import SubmissionPanel, of_dossier

QUEUE_TOP: Place[PagePanel] = Place()
PORTFOLIO: Place[PagePanel] = Place()
"""Links below what is owed and earned."""
QUEUE: Place[PagePanel] = Place()
"""Among the links under the queue."""
WORKBENCH_TOP: Place[SubmissionPanel] = Place(of_dossier)
WORKBENCH: Place[SubmissionPanel] = Place(of_dossier)
WORKBENCH_SIDE: Place[SubmissionPanel] = Place(of_dossier)
DECIDE: Place[SubmissionPanel] = Place(of_dossier)
