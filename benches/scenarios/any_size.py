"""Ending an account or an app that has far more rows than the caps allow, as 0.2.0 can leave."""

import email
import email.policy
import json
import random
import re
import statistics
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from harness import client, credentials, processes, requests, seed
from harness.bench import Bench
from harness.client import Reply, Request
from harness.postgres import Database
from harness.processes import BenchmarkError
from harness.report import Row

from scenarios.timing import CSRF

AT_MOST_TIMES = 3
DATABASE_TIMEOUT = 3
ACCOUNTS = 100
USER = 2
APP = {"id": "bench", "name": "Bench", "redirect_uris": ["https://bench.test/"]}
SAMPLES_DIVISOR = 20
# The sweep may get a few batches done between a request and the rewinding.
SPARE_GRANTS = 20_000
RESET_LINK = re.compile(r"https?://[^/\s]+(/password/reset\?\S+)")
OF_USER = f"(SELECT id FROM doorstep.accounts WHERE public_id = {USER})"


@dataclass(frozen=True)
class Site:
    database: Database
    port: int
    key: str
    mail: Path

    def operate(self, verb: str, path: str, body: str | None = None) -> Reply:
        headers = {"Authorization": f"Bearer {self.key}", "Content-Type": "application/json"}
        return client.send(self.port, Request(f"/api/admin{path}", headers, body, verb))

    def count(self, rows: str) -> int:
        return int(self.database.sql(f"SELECT count(*) FROM doorstep.{rows}"))


@contextmanager
def site(bench: Bench, name: str, **changes: str) -> Iterator[Site]:
    with bench.migrated(name) as database:
        admin = [seed.email(seed.ADMIN), "--username", "admin", "--admin"]
        bench.command(database, "accounts", "create", *admin, feed=seed.PASSWORD)
        for step in (seed.accounts, seed.events, seed.sessions):
            step(database, ACCOUNTS)
        command = ("service-keys", "create", "bench", "--json")
        settings = bench.settings(database)
        created = processes.run(bench.binary, *command, folder=bench.folder, settings=settings)
        mail = bench.folder / f"mail-{name}-{random.getrandbits(32)}"
        # At the usual cost, hashing the new password would hide the rest of a reset.
        quick = {"passwords__cost": "4", "limits__per_client_per_minute": "0"}
        with bench.serve(database, mail__dir=str(mail), **quick, **changes) as server:
            yield Site(database, server.port, json.loads(created)["key"], mail)


def add_grants(site: Site, count: int, is_offline: bool) -> None:
    """Each has an access token. Also keeps the rows that `rewind` puts back."""
    site.operate("POST", "/apps", json.dumps(APP)).expect(201)
    site.database.fill(f"""
        INSERT INTO doorstep.app_grants (realm, app_id, account_id, sealed_counter, session_id,
                                         sid, scopes, is_offline, auth_time, expires_at)
        SELECT realm, '{APP["id"]}', a.id, sealed_counter, {"NULL" if is_offline else "s.id"},
               n, '{{openid,email}}', {is_offline}, now(), now() + interval '1 day'
        FROM doorstep.accounts a JOIN doorstep.sessions s ON account_id = a.id,
             generate_series({count}, 1, -1) n
        WHERE public_id = {USER};
        INSERT INTO doorstep.app_tokens (digest, grant_id, kind, scopes, created_at, expires_at)
        SELECT sha256(('access' || sid)::bytea), id, 'access', scopes, now(), expires_at
        FROM doorstep.app_grants;

        CREATE TABLE kept_accounts AS SELECT * FROM doorstep.accounts WHERE id = {OF_USER};
        CREATE TABLE kept_sessions AS SELECT * FROM doorstep.sessions WHERE account_id = {OF_USER};
        CREATE TABLE kept_apps AS SELECT * FROM doorstep.apps;
    """)
    site.database.settle()


def rewind(site: Site) -> None:
    """Calls the sweep off and revives the grants. A new address starts the mail's limits afresh."""
    site.database.fill(f"""
        DELETE FROM doorstep.sweeps;
        DELETE FROM doorstep.sessions WHERE account_id = {OF_USER};
        DELETE FROM doorstep.accounts WHERE id = {OF_USER};
        DELETE FROM doorstep.apps;
        UPDATE kept_accounts SET email = gen_random_uuid() || '@example.com';
        INSERT INTO doorstep.accounts OVERRIDING SYSTEM VALUE SELECT * FROM kept_accounts;
        INSERT INTO doorstep.sessions OVERRIDING SYSTEM VALUE SELECT * FROM kept_sessions;
        INSERT INTO doorstep.apps SELECT * FROM kept_apps;
    """)


def lock(site: Site) -> Reply:
    return site.operate("POST", f"/accounts/{USER}/lock").expect(200)


def reset_links(site: Site) -> list[str]:
    links = []
    for file in site.mail.glob("*.eml"):
        body = email.message_from_bytes(file.read_bytes(), policy=email.policy.default)
        if text := body.get_body(("plain",)):
            links += RESET_LINK.findall(text.get_content())
    return links


def reset(site: Site) -> Reply:
    for file in site.mail.glob("*.eml"):
        file.unlink()
    site.operate("POST", f"/accounts/{USER}/send-reset").expect(200)
    processes.wait_until(lambda: reset_links(site), "a reset link")
    opened = client.send(site.port, Request(reset_links(site)[0])).expect(303)
    path, cookies = opened.headers["Location"], opened.cookies()
    page = client.send(site.port, Request(path, {"Cookie": "; ".join(cookies)}))
    csrf = CSRF.findall(page.expect(200, 'name="csrf"').body)[0]
    fields = {"csrf": csrf, "password": "otter ladder quiet saffron"}
    latest = {cookie.partition("=")[0]: cookie for cookie in cookies + page.cookies()}
    form = client.post_form(path, fields, {"Cookie": "; ".join(latest.values())})
    return client.send(site.port, form).expect(303)


def delete(site: Site) -> Reply:
    return site.operate("DELETE", f"/accounts/{USER}").expect(204)


def delete_app(site: Site) -> Reply:
    return site.operate("DELETE", f"/apps/{APP['id']}").expect(204)


# The last grant's, which a sweep reaches last.
TOKEN = Request("/oauth/userinfo", {"Authorization": "Bearer access1"})
SESSION = requests.check_with_cookie(USER)


def time_once(site: Site, end: Callable[[Site], Reply], ways_in: list[Request]) -> float:
    for request in ways_in:
        client.send(site.port, request).expect(200)
    seconds = end(site).seconds
    for request in ways_in:
        client.send(site.port, request).expect(401)
    rewind(site)
    return seconds


def milliseconds(times: list[float]) -> str:
    median, low, high = (1000 * pick(times) for pick in (statistics.median, min, max))
    return f"{median:,.0f} ms ({low:,.0f} to {high:,.0f})"


def in_time_row(what: str, times: list[float]) -> Row:
    target = f"each within {DATABASE_TIMEOUT} s"
    return Row(what, milliseconds(times), target=target, met=max(times) < DATABASE_TIMEOUT)


def sweep(site: Site) -> float:
    """Seconds from the deletion, which include the wait for the next clean-up."""
    delete(site)
    started = time.monotonic()

    def is_done() -> bool:
        time.sleep(1)
        return site.count("sweeps") == 0

    processes.wait_until(is_done, "the sweep", patience=900)
    seconds = time.monotonic() - started
    if left := site.count("app_grants"):
        raise BenchmarkError(f"the sweep left {left:,} grants behind")
    return seconds


def with_grants(bench: Bench, is_offline: bool) -> Iterator[Row]:
    grants, samples = bench.size.tenfold, max(3, bench.size.samples // SAMPLES_DIVISOR)
    held = f"{grants:,} grants, {'offline' if is_offline else 'bound to a session'}"
    # With another app in the settings, userinfo is still there when this one is deleted.
    other = {"apps__other__redirect_uris": "https://other.test/"}
    # Two databases, or a scan of the whole table would slow both sides alike.
    with site(bench, "many_grants", **other) as many, site(bench, "no_grants", **other) as none:
        add_grants(many, grants + SPARE_GRANTS, is_offline)
        add_grants(none, 0, is_offline)
        endings: Mapping[str, Callable[[Site], Reply]] = {
            "Locking an account": lock,
            "Resetting the password of an account": reset,
            "Deleting an account": delete,
        }
        for what, end in endings.items():
            large: list[float] = []
            small: list[float] = []
            turns = [(large, many, [SESSION, TOKEN]), (small, none, [SESSION])]
            for _ in range(samples):
                for times, where, ways_in in random.sample(turns, len(turns)):
                    times.append(time_once(where, end, ways_in))
            ratio = statistics.median(large) / statistics.median(small)
            yield Row(
                f"{what} with {held}, against none",
                milliseconds(large),
                milliseconds(small),
                f"{ratio:.2f}",
                f"at most {AT_MOST_TIMES}",
                ratio <= AT_MOST_TIMES,
            )
        times = [time_once(many, delete_app, [TOKEN]) for _ in range(samples)]
        if (left := many.count("app_grants")) < grants:
            raise BenchmarkError(f"the sweep left only {left:,} grants to measure with")
        yield in_time_row(f"Deleting an app with {held}", times)
        if is_offline:
            yield Row(f"The sweep after deleting an account with {held}", f"{sweep(many):.0f} s")


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        self.rfile.read(int(self.headers["Content-Length"]))
        # Refused webhooks stay in the outbox, where they can be counted.
        self.send_response(503)
        self.end_headers()

    def log_message(self, format: str, *args: object) -> None:
        pass


@contextmanager
def webhook() -> Iterator[dict[str, str]]:
    with ThreadingHTTPServer((client.HOST, 0), Receiver) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield {
                "webhooks__app__url": f"http://{client.HOST}:{server.server_port}/",
                "webhooks__app__secret": f"whsec_{credentials.digest('webhooks')}",
            }
        finally:
            server.shutdown()


def delete_member(bench: Bench, orgs: int, is_alone: bool) -> float:
    with webhook() as settings, site(bench, "many_orgs", **settings) as where:
        where.database.fill(f"""
            INSERT INTO doorstep.orgs (realm, slug, name, created_at)
            SELECT 'user', 'team-' || n, 'Team', now() FROM generate_series(1, {orgs}) n;
            INSERT INTO doorstep.memberships (org_id, account_id, roles, created_at)
            SELECT o.id, a.id, '{{owner}}', now() FROM doorstep.orgs o, doorstep.accounts a
            WHERE public_id IN ({USER}, {USER if is_alone else seed.ADMIN});
        """)
        where.database.settle()
        seconds = delete(where).seconds
        # One more webhook tells of the account itself.
        counts = where.count("org_events"), where.count("outbox WHERE is_webhook") - 1
        if counts != (orgs, orgs):
            raise BenchmarkError(f"{orgs:,} events and webhooks are due, but there are {counts}")
        return seconds


def run(bench: Bench) -> Iterator[Row]:
    for is_offline in (False, True):
        yield from with_grants(bench, is_offline)
    orgs = bench.size.accounts // 10
    for who, is_alone in (("a member", False), ("the only member", True)):
        times = [delete_member(bench, orgs, is_alone) for _ in range(bench.size.rounds)]
        yield in_time_row(f"Deleting {who} of {orgs:,} organisations, with a webhook", times)
