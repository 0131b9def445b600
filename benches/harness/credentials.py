"""The secrets of invented users, worked out from their numbers so that none has to be kept."""

import base64
import hashlib
import string
import zlib

BASE36 = string.digits + string.ascii_lowercase


def noise(purpose: str, number: int) -> bytes:
    return hashlib.sha256(f"{purpose} {number}".encode()).digest()


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def url_safe(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def base36(number: int, width: int = 1) -> str:
    digits = ""
    while number:
        number, digit = divmod(number, 36)
        digits = BASE36[digit] + digits
    return digits.rjust(width, "0")


def session_token(number: int) -> str:
    """As in src/crypto/opaque.rs."""
    return "dss1" + base64.b32encode(noise("session", number)).decode().rstrip("=").lower()


def api_token(number: int) -> str:
    """As in src/crypto/routable.rs."""
    routing = f"c:1\nu:{base36(number)}".encode()
    payload = url_safe(noise("api", number)[:16] + routing + bytes([len(routing)]))
    checked = f"dsp_{payload}.01.{base36(len(payload), 2)}"
    return checked + base36(zlib.crc32(checked.encode()), 7)


def client_id(number: int) -> str:
    return url_safe(noise("client", number)[:16])


def client_token(number: int) -> str:
    return url_safe(noise("client token", number)[:16])
