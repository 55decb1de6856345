"""Where the portal is, and its secrets."""

import environ

from mvportal.environment import data_folder, kept_secret

env = environ.Env()

DATA_DIR = data_folder()
DEMO = env.bool("MVPORTAL_DEMO", False)
DEBUG = env.bool("MVPORTAL_DEBUG", False)
SITE_URL = env.str("MVPORTAL_URL", "http://127.0.0.1:8000").rstrip("/")
SECRET_KEY = env.str("SECRET_KEY", "") or kept_secret(DATA_DIR / "secret-key")
SECRET_KEY_FALLBACKS = env.list("SECRET_KEY_FALLBACKS", default=[])
SIGNING_SECRET = env.str("MVPORTAL_SIGNING_KEY", "") or kept_secret(DATA_DIR / "signing-key")
