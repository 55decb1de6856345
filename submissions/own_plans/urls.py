from django.urls import path

from submissions.own_plans import views

app_name = "own_plans"

urlpatterns = [
    path("own-plan/", views.page, name="page"),
    path("own-plan/remove/", views.remove, name="remove"),
    path("own-plan/pages/<int:page>.webp", views.draft_image, name="draft_image"),
    path("revisions/<int:number>/cited-pages/<int:page>.webp", views.cited_image, name="cited_image"),
]
