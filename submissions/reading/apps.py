from django.apps import AppConfig


class ReadingConfig(AppConfig):
    name = "submissions.reading"
