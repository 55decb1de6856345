import os

from django.core.wsgi import get_wsgi_application

from mvportal.safety import require_safe_settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mvportal.settings")
require_safe_settings()
application = get_wsgi_application()
