from django.apps import AppConfig


class CoverageConfig(AppConfig):
    name = "reviews.coverage"
