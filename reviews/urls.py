from django.urls import include, path

from reviews.views import assigning, lists, workbench

app_name = "reviews"

_submission = [
    path("", workbench.workbench, name="workbench"),
    path("start/", workbench.start_review, name="start_review"),
    path("assign/", workbench.assign, name="assign"),
    path("checklist/<int:number>/", workbench.mark_read, name="mark_read"),
    path("checklist/<int:number>/<slug:section>/", workbench.mark, name="mark"),
    path("comments/", workbench.comment, name="comment"),
    path("retry/", workbench.run_again, name="run_again"),
    path("decide/", workbench.decide, name="decide"),
    path("auditors/", workbench.grant, name="grant"),
    path("auditors/<int:organisation>/revoke/", workbench.revoke, name="revoke"),
]

urlpatterns = [
    path("reviews/", lists.queue, name="queue"),
    path("reviews/assign/", assigning.assign, name="assign_many"),
    path("reviews/<slug:reference>/", include(_submission)),
    path("records/", lists.records, name="records"),
]
