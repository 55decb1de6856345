from django.urls import URLPattern

app_name = "double_claims"
urlpatterns: list[URLPattern] = []
