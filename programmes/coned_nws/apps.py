from django.apps import AppConfig


class NonWiresConfig(AppConfig):
    name = "programmes.coned_nws"
    verbose_name = "Con Edison non-wires solutions"
