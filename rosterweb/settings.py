"""Settings, all taken from the environment. Importing them writes nothing to disk."""

from pathlib import Path

import environ
from django.utils.functional import SimpleLazyObject

from rosterweb import datafolder

env = environ.Env()

DATA_DIR = Path(env.str("ROSTERWEB_DATA", "") or datafolder.default_folder()).expanduser().absolute()
REDIS_URL = env.str("REDIS_URL", "")
DEBUG = env.bool("ROSTERWEB_DEBUG", False)
SECRET_KEY = env.str("ROSTERWEB_SECRET_KEY", "") or SimpleLazyObject(lambda: datafolder.secret_key(DATA_DIR))
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += env.str("ROSTERWEB_ALLOWED_HOSTS", "").replace(",", " ").split()

BEHIND_TLS_PROXY = env.bool("ROSTERWEB_BEHIND_TLS_PROXY", False)
if BEHIND_TLS_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True

_database = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(DATA_DIR / "rosterweb.sqlite3")}
DATABASES = {"default": env.db_url() if env.str("DATABASE_URL", "") else _database}
if DATABASES["default"]["ENGINE"] == _database["ENGINE"]:
    # IMMEDIATE makes writers queue rather than fail; WAL keeps a large write from blocking readers.
    DATABASES["default"] |= {
        "ENGINE": "rosterweb.sqlite",
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
            "init_command": "PRAGMA journal_mode=WAL",
        },
        "TEST": {"NAME": str(DATA_DIR / "test.sqlite3")},  # A file, so that tests can use threads.
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rosterweb",  # For the built front end in its static folder.
    "rosterweb.workforce",
    "rosterweb.accounts",
    "rosterweb.operations",
    "rosterweb.regulations",
    "rosterweb.rosters",
    "rosterweb.jobs",
    "rosterweb.demo",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "rosterweb.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "rosterweb.urls"
WSGI_APPLICATION = "rosterweb.wsgi.application"
APPEND_SLASH = False  # A redirected POST would lose its body.
TEMPLATES = [{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}]

AUTH_USER_MODEL = "accounts.User"

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("zh-hant", "繁體中文")]
TIME_ZONE = "UTC"

# Static files are served from the installed packages, so there is no collectstatic step.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
WHITENOISE_IMMUTABLE_FILE_TEST = r"^/static/app/assets/"  # Vite names these by their content.
FRONT_END_INDEX = Path(__file__).parent / "static" / "app" / "index.html"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "rosterweb.accounts.authentication.TokenAuthentication",
        "rosterweb.accounts.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rosterweb.accounts.permissions.Nobody"],
    "DEFAULT_PARSER_CLASSES": ["rosterweb.api.inputs.JSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "rosterweb.api.schema.AutoSchema",
    "DEFAULT_METADATA_CLASS": None,
    "EXCEPTION_HANDLER": "rosterweb.api.errors.handle",
    "URL_FORMAT_OVERRIDE": None,
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Rosterweb",
    "DESCRIPTION": "Solve, check and publish rosters.",
    "VERSION": "1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "ENUM_SUFFIX": "",
    "ENUM_NAME_OVERRIDES": {
        "Role": "rosterweb.accounts.models.Role",
        "Language": "rosterweb.accounts.models.LanguageChoice",
        "RosterState": "rosterweb.rosters.models.RosterState",
        "DutyKind": "rosterweb.rosters.models.DutyKind",
        "SolveStatus": "rosterweb.rosters.serializers.SOLVE_STATUSES",
        "ObjectiveUnit": "rosterweb.rosters.serializers.OBJECTIVE_UNITS",
        "ShortageUnit": "rosterweb.rosters.serializers.SHORTAGE_UNITS",
        "ShareUnit": "rosterweb.rosters.calendar_schema.SHARE_UNITS",
        "JobKind": "rosterweb.jobs.models.Job.Kind",
        "JobState": "rosterweb.jobs.models.JobState",
        "PeriodState": "rosterweb.desk.overview.PeriodState",
    },
    "SCHEMA_PATH_PREFIX": "/api/",
    "PATH_CONVERTER_OVERRIDES": {"id": int},
}

# Without this, Django reports a server error nowhere unless DEBUG is on.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}},
}
