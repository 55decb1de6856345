from django.apps import AppConfig


class PjmEfficiencyConfig(AppConfig):
    name = "programmes.pjm_ee"
    verbose_name = "PJM energy efficiency"
