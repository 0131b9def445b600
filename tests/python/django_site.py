"""A Django site with allauth. Its arguments are a Postgres URL, a secret key and a port."""

import sys

import django
from django.conf import settings
from django.core.management import call_command
from django.urls import include, path
from psycopg.conninfo import conninfo_to_dict

url, secret_key, port = sys.argv[1:]
database = conninfo_to_dict(url)
settings.configure(
    SECRET_KEY=secret_key,
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    DATABASES={
        "default": {
            "ENGINE": "django.db.backends.postgresql",
            "NAME": database.pop("dbname"),
            "OPTIONS": database,
        }
    },
    INSTALLED_APPS=[
        *(f"django.contrib.{app}" for app in ("auth", "contenttypes", "sessions", "messages")),
        *("allauth", "allauth.account", "allauth.mfa"),
    ],
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
        "django.contrib.messages.middleware.MessageMiddleware",
        "allauth.account.middleware.AccountMiddleware",
    ],
    TEMPLATES=[
        {
            "BACKEND": "django.template.backends.django.DjangoTemplates",
            "APP_DIRS": True,
            "OPTIONS": {"context_processors": ["django.template.context_processors.request"]},
        }
    ],
    AUTHENTICATION_BACKENDS=["allauth.account.auth_backends.AuthenticationBackend"],
    ACCOUNT_EMAIL_VERIFICATION="none",
)
django.setup()
urlpatterns = [path("", include("allauth.urls"))]
call_command("migrate")
call_command("runserver", f"127.0.0.1:{port}", "--noreload")
