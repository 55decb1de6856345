from django.apps import AppConfig


class PjmDemandConfig(AppConfig):
    name = "programmes.pjm_dr"
