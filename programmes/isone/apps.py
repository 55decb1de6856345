from programmes.shared import apps


class NewEnglandConfig(apps.ProgrammeConfig):
    name = "programmes.isone"
    verbose_name = "ISO New England"
