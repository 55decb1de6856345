import gc
import io
import os

from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from mvportal.garbage import collect_less_often
from mvportal.safety import require_safe_settings

collect_less_often()
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mvportal.settings")
require_safe_settings()
application = get_wsgi_application()

# Load now what the first request would, and take it out of the garbage collector's rounds, which stop every thread.
get_resolver().check()
call_command("check", tag=["manifests"], stdout=io.StringIO())
gc.freeze()
