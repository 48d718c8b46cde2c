#!/usr/bin/python3
"""django-oauth-toolkit as an OpenID provider on loopback.
Usage: ACCESS_TTL=5 django_oidc_server.py PORT APP_ORIGIN

apt: python3-django-oauth-toolkit python3-django-cors-headers
App: AUTH_BACKEND=oidc AUTH_URL=http://127.0.0.1:PORT/o OIDC_CLIENT_ID=spa
User: ada / correct horse battery staple.  POST /test/revoke revokes all tokens; GET /test/live counts them.
Version 1.7 redirects the discovery address to one with a last slash. With LATE_CORS=1, that
redirect has no CORS headers, as when the CORS middleware is listed last.
"""
import os, secrets, signal, sys, tempfile
import django
from django.conf import settings
from jwcrypto import jwk

port, origin = sys.argv[1:3]
ttl = int(os.environ.get("ACCESS_TTL", 300))
state = tempfile.TemporaryDirectory()
signal.signal(signal.SIGTERM, lambda *_: sys.exit())
FORM = ('<form method="post">{% csrf_token %}{{ form.as_p }}'
        '<input type="hidden" name="next" value="{{ next }}"><button>Sign in</button></form>')
CORS = ["corsheaders.middleware.CorsMiddleware"]
OTHERS = ["django.contrib.sessions.middleware.SessionMiddleware", "django.middleware.common.CommonMiddleware",
          "django.contrib.auth.middleware.AuthenticationMiddleware"]
settings.configure(
    SECRET_KEY=secrets.token_hex(), ALLOWED_HOSTS=["127.0.0.1", "localhost"], ROOT_URLCONF=__name__,
    USE_TZ=True, DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": f"{state.name}/db"}},
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "django.contrib.sessions",
                    "corsheaders", "oauth2_provider"],
    MIDDLEWARE=OTHERS + CORS if os.environ.get("LATE_CORS") else CORS + OTHERS,
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "OPTIONS": {"loaders": [
        ("django.template.loaders.locmem.Loader", {"registration/login.html": FORM}),
        "django.template.loaders.app_directories.Loader"]}}],
    CORS_ALLOWED_ORIGINS=[origin],
    OAUTH2_PROVIDER={
        "OAUTH2_VALIDATOR_CLASS": "__main__.NamingValidator",
        "OIDC_ENABLED": True, "PKCE_REQUIRED": True,
        "OIDC_RSA_PRIVATE_KEY": jwk.JWK.generate(kty="RSA", size=2048).export_to_pem(True, None).decode(),
        "SCOPES": {"openid": "OpenID", "profile": "Name", "email": "Email"},
        "ACCESS_TOKEN_EXPIRE_SECONDS": ttl, "ID_TOKEN_EXPIRE_SECONDS": ttl},
)
django.setup()

from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView, LogoutView
from django.core.management import call_command
from django.http import JsonResponse
from django.urls import include, path
from oauth2_provider.models import Application, RefreshToken
from oauth2_provider.oauth2_validators import OAuth2Validator


class NamingValidator(OAuth2Validator):
    """Without one, the only claim about a user is the primary key."""

    def get_additional_claims(self, request):
        return {"preferred_username": request.user.username}


def live(request):
    tokens = RefreshToken.objects.filter(revoked=None)
    if request.method == "POST":
        for token in list(tokens):
            token.revoke()
    return JsonResponse({"live": tokens.count()})


urlpatterns = [path("o/", include("oauth2_provider.urls", namespace="oauth2_provider")),
               path("accounts/login/", LoginView.as_view()),
               path("accounts/logout/", LogoutView.as_view(success_url_allowed_hosts={origin.split("/")[2]})),
               path("test/revoke", live), path("test/live", live)]
call_command("migrate", verbosity=0)
User.objects.create_user("ada", "ada@example.test", "correct horse battery staple")
Application.objects.create(name="spa", client_id="spa", client_type="public", algorithm="RS256",
                           authorization_grant_type="authorization-code", skip_authorization=True,
                           redirect_uris=f"{origin}/auth/callback")
call_command("runserver", f"127.0.0.1:{port}", use_reloader=False)
