from programmes.shared import apps


class PjmDemandConfig(apps.ProgrammeConfig):
    name = "programmes.pjm_dr"
    verbose_name = "PJM demand resources"
