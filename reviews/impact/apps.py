from django.apps import AppConfig


class ImpactConfig(AppConfig):
    name = "reviews.impact"
