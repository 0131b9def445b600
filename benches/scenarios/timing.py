"""Whether the time that a form takes tells who has an account."""

import json
import random
import re
import statistics
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from harness import client, requests, seed
from harness.bench import Bench
from harness.client import Reply, Request
from harness.report import Row

ALLOWED_PERCENT = 5
WARM_UP_PAIRS = 2
# The medians of a few hundred replies of 2 ms differ by several percent through chance alone.
FAST_FORM_SAMPLES_FACTOR = 10
# Forms that hash are slow, and steady enough for fewer samples.
HASHING_SAMPLES_DIVISOR = 20
IMPORTED_HASHES = {
    "bcrypt of cost 10": f"$2b$10${'.' * 53}",
    "PBKDF2 of 3 million rounds": f"pbkdf2_sha256$3000000$salt${'A' * 43}=",
}
CSRF = re.compile(r'name="csrf" value="([^"]+)"')


@dataclass(frozen=True)
class Form:
    name: str
    path: str
    address_field: str = "email"
    password_fields: Mapping[str, str] = field(default_factory=dict)
    status: int = 303
    is_signed_in: bool = False


FORMS = [
    Form("Sign-up", "/signup"),
    Form("Sign-in", "/signin", "login", {"password": "not the right password"}, status=422),
    Form("Magic link", "/signin/link"),
    Form("Reset", "/password/forgot"),
    Form("Resend", "/confirm/resend"),
    Form(
        "Address change",
        "/account/email",
        password_fields={"current_password": seed.PASSWORD},
        is_signed_in=True,
    ),
]


def submit(port: int, form: Form, address: str, unused: Iterator[int]) -> Reply:
    cookies = [requests.session_cookie(next(unused))] if form.is_signed_in else []
    page = client.send(port, Request(form.path, {"Cookie": "; ".join(cookies)}))
    csrf = CSRF.findall(page.expect(200, 'name="csrf"').body)[0]
    fields = {"csrf": csrf, form.address_field: address, **form.password_fields}
    headers = {"Cookie": "; ".join(cookies + page.cookies())}
    return client.send(port, client.post_form(form.path, fields, headers)).expect(form.status)


def compare(port: int, form: Form, pairs: int, unused: Iterator[int]) -> Row:
    known: list[float] = []
    unknown: list[float] = []
    for _ in range(WARM_UP_PAIRS + pairs):
        address = seed.email(next(unused))
        turns = [(known, address), (unknown, address.replace("user", "none"))]
        # In a fixed order, the mail for one kind would always be sent during the other's request.
        random.shuffle(turns)
        for times, typed in turns:
            times.append(1000 * submit(port, form, typed, unused).seconds)
    known_ms, unknown_ms = (statistics.median(times[WARM_UP_PAIRS:]) for times in (known, unknown))
    percent = 100 * (known_ms / unknown_ms - 1)
    return Row(
        f"{form.name}, {pairs} known against {pairs} unknown addresses",
        f"{known_ms:.2f} ms",
        f"{unknown_ms:.2f} ms",
        f"{percent:+.1f}%",
        f"within {ALLOWED_PERCENT}%",
        abs(percent) <= ALLOWED_PERCENT,
    )


def with_imported_hashes(bench: Bench) -> Iterator[Row]:
    """Only wrong passwords are tried, so the digests need not be of anything."""
    pairs = bench.size.samples // HASHING_SAMPLES_DIVISOR
    for scheme, stored in IMPORTED_HASHES.items():
        users = seed.numbers(WARM_UP_PAIRS + pairs)
        rows = [{"id": number, "email": seed.email(number), "password": stored} for number in users]
        with bench.migrated("old_hashes") as database:
            bench.command(database, "import", "table", "-", feed=json.dumps(rows))
            with bench.serve(database, limits__per_client_per_minute="0") as server:
                form = replace(FORMS[1], name=f"Sign-in with an imported {scheme}")
                yield compare(server.port, form, pairs, iter(users))


def run(bench: Bench) -> Iterator[Row]:
    size = bench.size
    unused = iter(random.sample(seed.numbers(size.accounts), size.accounts))
    with (
        bench.seeded(size.accounts) as database,
        bench.serve(database, limits__per_client_per_minute="0") as server,
    ):
        for form in FORMS:
            pairs = size.samples * FAST_FORM_SAMPLES_FACTOR
            if form.password_fields:
                pairs = size.samples // HASHING_SAMPLES_DIVISOR
            yield compare(server.port, form, pairs, unused)
            server.process.wait_until_idle()
    yield from with_imported_hashes(bench)
