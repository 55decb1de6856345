from django.apps import AppConfig


class RiskConfig(AppConfig):
    name = "reviews.risk"
