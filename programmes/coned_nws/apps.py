from programmes.shared import apps


class NonWiresConfig(apps.ProgrammeConfig):
    name = "programmes.coned_nws"
    verbose_name = "Con Edison non-wires solutions"
