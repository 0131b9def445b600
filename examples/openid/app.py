"""A Flask app that signs in with Authlib, and knows nothing of Doorstep but its issuer."""

import os
import secrets
from typing import Any

from authlib.integrations.flask_client import OAuth, OAuthError
from flask import Flask, url_for
from markupsafe import escape

ISSUER = os.environ.get("ISSUER", "http://localhost:8080")

app = Flask(__name__)
app.secret_key = secrets.token_bytes()
doorstep = OAuth(app).register(
    "doorstep",
    client_id="demo",
    client_secret="change me before going live",
    server_metadata_url=f"{ISSUER}/.well-known/openid-configuration",
    client_kwargs={"scope": "openid email profile", "code_challenge_method": "S256"},
)


@app.get("/")
def sign_in() -> Any:
    return doorstep.authorize_redirect(url_for("callback", _external=True))


@app.get("/callback")
def callback() -> tuple[str, int]:
    try:
        token = doorstep.authorize_access_token()
    except OAuthError as refusal:
        # Back and Reload end here too, because each sign-in can be finished only once.
        is_denied = refusal.error == "access_denied"
        reason = "Access was denied." if is_denied else "This sign-in is over or did not work."
        return f'{reason} <a href="{url_for("sign_in")}">Sign in again</a>', 400
    return f"Hello, {escape(token['userinfo']['email'])}", 200
