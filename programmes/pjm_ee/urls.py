from django.urls import URLPattern

app_name = "pjm_ee"
urlpatterns: list[URLPattern] = []
