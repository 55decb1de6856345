from django.urls import path

from submissions.changes import views

app_name = "changes"
urlpatterns = [
    path("draft/comparisons/<slug:cover>/measures.csv", views.draft_measures, name="draft_measures"),
    path("revisions/<int:number>/comparisons/<slug:cover>/measures.csv", views.measures, name="measures"),
]
