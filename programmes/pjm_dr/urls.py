from django.urls import URLPattern

app_name = "pjm_dr"
urlpatterns: list[URLPattern] = []
