from django.apps import AppConfig


class IsoneConfig(AppConfig):
    name = "programmes.isone"
