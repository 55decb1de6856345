from django.apps import AppConfig


class TraitsConfig(AppConfig):
    name = "submissions.traits"
