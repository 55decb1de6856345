from django.urls import path

from submissions.changes import views

app_name = "changes"
urlpatterns = [
    path("<slug:reference>/draft/<slug:cover>/measures.csv", views.draft_measures, name="draft_measures"),
    path("<slug:reference>/<int:number>/<slug:cover>/measures.csv", views.measures, name="measures"),
]
