from programmes.shared import apps


class PlugInConfig(apps.ProgrammeConfig):
    name = "tests.released.plug_in"
