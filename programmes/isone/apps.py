from django.apps import AppConfig


class NewEnglandConfig(AppConfig):
    name = "programmes.isone"
    verbose_name = "ISO New England"
