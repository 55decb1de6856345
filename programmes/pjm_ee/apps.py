from programmes.shared import apps


class PjmEfficiencyConfig(apps.ProgrammeConfig):
    name = "programmes.pjm_ee"
    verbose_name = "PJM energy efficiency"
