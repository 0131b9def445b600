"""Importing users, beside copying the same rows straight into Postgres."""

import base64
import csv
import json
import time
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from pathlib import Path

from harness import credentials, processes, seed
from harness.bench import Bench
from harness.postgres import Database
from harness.processes import BenchmarkError
from harness.report import Row, memory_row

ALLOWED_RATIO = 5
LIMIT_MB = 100
DEVISE_COLUMNS = (
    *("id", "email", "encrypted_password", "reset_password_token", "reset_password_sent_at"),
    *("remember_created_at", "confirmation_token", "confirmed_at", "confirmation_sent_at"),
    *("unconfirmed_email", "failed_attempts", "unlock_token", "locked_at"),
    *("created_at", "updated_at"),
)
ACCOUNT_COLUMNS = (
    *("realm", "public_id", "email", "password_hash"),
    *("confirmed_at", "created_at", "updated_at"),
)


def invent_user(number: int) -> dict[str, str]:
    """Under the column names of both tables."""
    noise = credentials.noise("import", number).hex()
    # bcrypt leaves the last bits of its salt and of its digest zero, and `.` stands for zero.
    password_hash = f"$2a$12${noise[:21]}.{noise[21:51]}."
    joined = str(datetime(2020, 1, 1) + timedelta(minutes=number))
    return {
        "realm": "user",
        # Real addresses do not come in the order of their index.
        "email": f"{noise[-6:]}.{number}@mail{number % 50}.example.com",
        "failed_attempts": "0",
        **dict.fromkeys(("id", "public_id"), str(number)),
        **dict.fromkeys(("encrypted_password", "password_hash"), password_hash),
        **dict.fromkeys(("confirmed_at", "confirmation_sent_at"), joined),
        **dict.fromkeys(("created_at", "updated_at"), joined),
    }


def write_csv(path: Path, columns: Sequence[str], count: int) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(columns)
        for user in map(invent_user, seed.numbers(count)):
            writer.writerow(map(user.get, columns))


def write_django_dump(path: Path, count: int) -> None:
    """With allauth's addresses, which are another table and have to be joined."""

    def rows() -> Iterator[tuple[str, int, dict[str, object]]]:
        for number in seed.numbers(count):
            user, noise = invent_user(number), credentials.noise("django", number)
            salt, digest = noise.hex()[:22], base64.b64encode(noise).decode()
            yield (
                "auth.user",
                number,
                {
                    "password": f"pbkdf2_sha256$1000000${salt}${digest}",
                    "username": f"user{number}",
                    "email": user["email"],
                    "first_name": "Ada",
                    "last_name": "Lovelace",
                    **dict.fromkeys(("last_login", "date_joined"), user["created_at"]),
                    "is_active": True,
                    "is_superuser": False,
                    "is_staff": False,
                    "groups": [],
                },
            )
        for number in seed.numbers(count):
            address = invent_user(number)["email"]
            yield (
                "account.emailaddress",
                number,
                {"user": number, "email": address, "verified": True, "primary": True},
            )

    with path.open("w") as file:
        for place, (model, key, fields) in enumerate(rows()):
            file.write(
                ("," if place else "[") + json.dumps({"model": model, "pk": key, "fields": fields})
            )
        file.write("]")


def expect_accounts(database: Database, count: int) -> None:
    stored = int(database.sql("SELECT count(password_hash) FROM doorstep.accounts"))
    if stored != count:
        raise BenchmarkError(f"{stored} accounts with a password arrived, and not {count}")


def time_copy(bench: Bench, count: int) -> float:
    path = bench.folder / "accounts.csv"
    write_csv(path, ACCOUNT_COLUMNS, count)
    with bench.migrated("copied") as database:
        database.sql("CHECKPOINT")
        started = time.perf_counter()
        columns, quoted = ", ".join(ACCOUNT_COLUMNS), str(path).replace("'", "''")
        database.sql(f"\\copy doorstep.accounts ({columns}) FROM '{quoted}' CSV HEADER")
        seconds = time.perf_counter() - started
        expect_accounts(database, count)
    return seconds


def time_import(bench: Bench, source: str, path: Path, count: int) -> tuple[float, float]:
    """Returns seconds, and the peak in megabytes."""
    command = [str(bench.binary), "import", source, str(path)]
    with bench.migrated("imported") as database:
        database.sql("CHECKPOINT")
        started, peak = time.perf_counter(), 0.0
        with processes.background("import", command, bench.folder, bench.settings(database)) as job:
            # The peak that `wait4` reports would include this Python, from before the exec.
            while job.is_running():
                peak = max(peak, job.megabytes("VmHWM"))
                time.sleep(0.02)
            seconds = time.perf_counter() - started
            job.finish()
        expect_accounts(database, count)
    return seconds, peak


def run(bench: Bench) -> Iterator[Row]:
    count = bench.size.tenfold
    copying = time_copy(bench, count)
    table, dump = bench.folder / "users.csv", bench.folder / "dump.json"
    write_csv(table, DEVISE_COLUMNS, count)
    write_django_dump(dump, count)
    for source, path in (("devise", table), ("django", dump)):
        importing, peak = time_import(bench, source, path, count)
        ratio = importing / copying
        yield Row(
            f"`import {source}` of {count:,} users, against `psql \\copy` (one run each)",
            f"{importing:.1f} s",
            f"{copying:.1f} s",
            f"{ratio:.2f}",
            f"at most {ALLOWED_RATIO}",
            ratio <= ALLOWED_RATIO,
        )
        yield memory_row("Peak memory of that import", peak, LIMIT_MB)
