from django.urls import path

from api.tokens import views

app_name = "tokens"
urlpatterns = [
    path("", views.token_list, name="list"),
    path("new/", views.make, name="make"),
    path("<int:token>/revoke/", views.revoke, name="revoke"),
]
