"""Better Auth and Devise, each with two workers and users of its own."""

import base64
import hmac
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import quote

from harness import client, credentials, load, processes, seed
from harness.bench import REPOSITORY, Bench
from harness.client import Request
from harness.load import Load
from harness.processes import BenchmarkError

NPM = REPOSITORY / "benches" / "npm"
RAILS_APP = REPOSITORY / "tests" / "rails" / "config.ru"
WORKERS = 2
# Better Auth answers a bad cookie with 200 and `null`.
NAMES_A_USER = "@example.com"


def check_programs() -> None:
    processes.require("node", "npm", "puma", "ruby")
    try:
        processes.run(
            "ruby", "-rrails", "-rdevise", "-ractive_record", "-raction_mailer", "-rpg", "-e1"
        )
    except BenchmarkError as error:
        packages = "ruby-devise ruby-railties ruby-activerecord ruby-actionmailer ruby-pg"
        raise BenchmarkError(
            f"Devise is missing; it comes with the packages {packages}."
        ) from error


def free_port() -> int:
    with socket.create_server((client.HOST, 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def better_auth(bench: Bench) -> Iterator[Load]:
    """Yields the load on its session check."""

    def token(number: int) -> str:
        return credentials.noise("better auth", number)[:16].hex()

    def get_session(number: int) -> Request:
        signature = hmac.digest(bench.secret.encode(), token(number).encode(), "sha256")
        value = quote(f"{token(number)}.{base64.b64encode(signature).decode()}", safe="")
        return Request("/api/auth/get-session", {"Cookie": f"better-auth.session_token={value}"})

    processes.run("npm", "install", "--ignore-scripts", "--no-audit", folder=NPM)
    count, port = bench.size.accounts, free_port()
    with bench.postgres.sibling("better_auth") as database:
        settings = {
            "BETTER_AUTH_SECRET": bench.secret,
            "DATABASE_URL": database.url,
            "NODE_ENV": "production",
            "PORT": str(port),
            "WORKERS": str(WORKERS),
        }
        command = ["node", str(NPM / "better-auth.mjs")]
        with processes.background("better-auth", command, bench.folder, settings) as server:
            server.wait_until_ready(lambda: server.stdout.read_text().count("listening") == WORKERS)
            # With a whole lifetime ahead of them, no check renews these sessions.
            script = f"""
                INSERT INTO "user" (id, name, email, "emailVerified", "createdAt", "updatedAt")
                SELECT md5(token), 'User', {seed.EMAIL_IN_SQL}, true, now(), now() FROM given;

                INSERT INTO session (id, token, "userId", "ipAddress", "userAgent",
                                     "createdAt", "updatedAt", "expiresAt")
                SELECT md5(number::text), token, md5(token), '{seed.IP}', '{seed.USER_AGENT}',
                       now(), now(), now() + interval '7 days'
                FROM given;
            """
            rows = (f"{number}\t{token(number)}" for number in seed.numbers(count))
            database.fill_from("number bigint, token text", rows, script)
            database.settle()
            yield load.of_users(bench, port, get_session, count, NAMES_A_USER)


@contextmanager
def devise(bench: Bench) -> Iterator[Load]:
    """Yields the load on its session check."""

    def me(number: int) -> Request:
        fields = {"user[email]": seed.email(number), "user[password]": seed.PASSWORD}
        reply = client.send(port, client.post_form("/users/sign_in", fields)).expect(302)
        return Request("/me", {"Cookie": "; ".join(reply.cookies())})

    port = free_port()
    with bench.postgres.sibling("devise") as database:
        settings = {"DATABASE_URL": database.url, "SECRET_KEY_BASE": bench.secret}
        command = [
            *("puma", "--environment=production", f"--workers={WORKERS}", "--preload"),
            *(f"--bind=tcp://{client.HOST}:{port}", str(RAILS_APP)),
        ]
        with processes.background("puma", command, bench.folder, settings) as server:
            server.wait_until_ready(lambda: server.stdout.read_text().count("booted") == WORKERS)
            # Cookies come from real sign-ins, which a low cost makes quick. No check hashes.
            make_hash = "print BCrypt::Password.create($stdin.read, cost: 4)"
            cheap_hash = processes.run("ruby", "-rbcrypt", "-e", make_hash, feed=seed.PASSWORD)
            database.fill(f"""
                INSERT INTO users (email, encrypted_password, confirmed_at, created_at, updated_at)
                SELECT {seed.EMAIL_IN_SQL}, '{cheap_hash}', now(), now(), now()
                FROM generate_series(1, {bench.size.accounts}) AS number;
            """)
            database.settle()
            yield load.of_users(bench, port, me, bench.size.samples, NAMES_A_USER)
