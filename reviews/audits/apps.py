from django.apps import AppConfig


class AuditsConfig(AppConfig):
    name = "reviews.audits"
