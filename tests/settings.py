"""The real settings, with a data folder of the tests' own. `DATABASE_URL` runs the suite on PostgreSQL."""

import atexit
import os
import shutil
import tempfile

from mvportal.garbage import collect_less_often

collect_less_often()
os.environ["MVPORTAL_DATA"] = tempfile.mkdtemp(prefix="mvportal-tests-")
os.environ["MVPORTAL_WORKERS_GIVE_WAY"] = "0"  # Or those of a served portal would give way to the other tests.
atexit.register(shutil.rmtree, os.environ["MVPORTAL_DATA"], ignore_errors=True)

from mvportal.settings import *  # noqa: E402, F403
from mvportal.settings import CACHES, DATA_DIR, DATABASES, RATE_LIMITS  # noqa: E402

# Tests in this process run jobs themselves, from their rows. Those in tests/served have a real broker and workers.
REDIS_URL, BROKER_URL = "", "memory://localhost"
CACHES["default"]["LOCATION"] = ["memory"]
# Tests are faster than people, and travel in time. Those of the limits and of the idle time set their own.
RATE_LIMITS |= {"upload": (100_000, 60), "api": (100_000, 60)}
SIGN_IN_IDLE_MINUTES = 10**8
STRICT_READS = True
DEMO = True  # The tests use the demo's accounts.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
ALLOWED_HOSTS = ["testserver", "127.0.0.1", "localhost"]
WHITENOISE_AUTOREFRESH = True

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # On disk, so that the threads of a race test share it.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
else:
    DATABASES["default"]["TEST"] = {"NAME": f"mvportal_test_{os.getpid()}"}
