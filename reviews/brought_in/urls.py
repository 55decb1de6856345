from django.urls import path

from reviews.brought_in import views

app_name = "brought_in"

urlpatterns = [
    path("", views.page, name="page"),
    path("<int:approval>/", views.approval, name="approval"),
    path("<int:approval>/document/", views.document, name="document"),
]
