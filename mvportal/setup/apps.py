from django.contrib.admin import apps


class SetUpConfig(apps.AdminConfig):
    default_site = "mvportal.setup.site.SetUpSite"
