"""HTTP requests to a server on loopback, one at a time."""

import http.client
import json
import time
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass, field
from urllib.parse import urlencode

from harness.processes import BenchmarkError

HOST = "127.0.0.1"


@dataclass(frozen=True)
class Request:
    path: str
    headers: Mapping[str, str] = field(default_factory=dict)
    body: str | None = None
    verb: str | None = None

    @property
    def method(self) -> str:
        return self.verb or ("GET" if self.body is None else "POST")

    def on_the_wire(self, port: int) -> str:
        headers = {"Host": f"{HOST}:{port}", **self.headers}
        if self.body is not None:
            headers["Content-Length"] = str(len(self.body.encode()))
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        return f"{self.method} {self.path} HTTP/1.1\r\n{lines}\r\n{self.body or ''}"


def post_json(path: str, fields: Mapping[str, str], headers: Mapping[str, str] = {}) -> Request:
    return Request(path, {"Content-Type": "application/json", **headers}, json.dumps(fields))


def post_form(path: str, fields: Mapping[str, str], headers: Mapping[str, str] = {}) -> Request:
    content_type = {"Content-Type": "application/x-www-form-urlencoded"}
    return Request(path, {**content_type, **headers}, urlencode(fields))


@dataclass(frozen=True)
class Reply:
    path: str
    status: int
    headers: http.client.HTTPMessage
    body: str
    seconds: float

    def cookies(self) -> list[str]:
        return [line.partition(";")[0] for line in self.headers.get_all("Set-Cookie", [])]

    def expect(self, status: int, text: str = "") -> "Reply":
        whole = "\n".join([*self.headers.values(), self.body])
        if self.status != status or text not in whole:
            raise BenchmarkError(
                f"{self.path} should answer {status} with {text!r}, "
                f"but answered {self.status}: {self.body[:300]}"
            )
        return self


def send(port: int, request: Request) -> Reply:
    try:
        with closing(http.client.HTTPConnection(HOST, port, timeout=120)) as connection:
            connection.connect()
            started = time.perf_counter()
            connection.request(request.method, request.path, request.body, request.headers)
            response = connection.getresponse()
            text = response.read().decode(errors="replace")
            seconds = time.perf_counter() - started
    except (OSError, http.client.HTTPException) as error:
        raise BenchmarkError(f"{request.path} got no answer: {error}") from error
    return Reply(request.path, response.status, response.headers, text, seconds)
