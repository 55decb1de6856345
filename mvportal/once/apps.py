from django.apps import AppConfig


class OnceConfig(AppConfig):
    name = "mvportal.once"
