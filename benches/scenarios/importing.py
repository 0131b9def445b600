"""Importing a Devise table, beside copying the same rows straight into Postgres."""

import csv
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


def time_import(bench: Bench, count: int) -> tuple[float, float]:
    """Returns seconds, and the peak in megabytes."""
    path = bench.folder / "users.csv"
    write_csv(path, DEVISE_COLUMNS, count)
    command = [str(bench.binary), "import", "devise", str(path)]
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
    importing, peak = time_import(bench, count)
    ratio = importing / copying
    yield Row(
        f"Importing {count:,} users, against `psql \\copy` (one run each)",
        f"{importing:.1f} s",
        f"{copying:.1f} s",
        f"{ratio:.2f}",
        f"at most {ALLOWED_RATIO}",
        ratio <= ALLOWED_RATIO,
    )
    yield memory_row("Peak memory of that import", peak, LIMIT_MB)
