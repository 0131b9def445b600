"""What the user with a given number sends to Doorstep."""

from harness import credentials, seed
from harness.client import Request, post_json


def session_cookie(number: int) -> str:
    return f"doorstep_session={credentials.session_token(number)}"


def check_with_cookie(number: int) -> Request:
    return Request("/check", {"Cookie": session_cookie(number)})


def check_in_org(number: int) -> Request:
    return Request(f"/check?org=team-{number}", {"Cookie": session_cookie(number)})


def check_with_token(number: int) -> Request:
    return Request("/check", {"Authorization": f"Bearer {credentials.api_token(number)}"})


def validate_token(number: int) -> Request:
    headers = {
        "access-token": credentials.client_token(number),
        "client": credentials.client_id(number),
        "uid": seed.email(number),
    }
    return Request("/auth/validate_token", headers)


def sign_in(number: int) -> Request:
    return post_json("/auth/sign_in", {"email": seed.email(number), "password": seed.PASSWORD})
