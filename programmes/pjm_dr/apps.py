from django.apps import AppConfig


class PjmDemandConfig(AppConfig):
    name = "programmes.pjm_dr"
    verbose_name = "PJM demand resources"
