"""The server's own memory, under load and under ever new clients and addresses."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from harness import client, load, requests, seed
from harness.bench import FULL, Bench
from harness.postgres import Database
from harness.report import Row, memory_row

from scenarios.signin import CLIENTS_PER_THREAD, sign_in_rate

LIMIT_MB = 50
ALLOWED_GROWTH = 1.1


def megabytes_of_postgres(database: Database) -> float:
    """All of its processes, with the pages that they share counted once."""
    first = Path(database.sql("SHOW data_directory"), "postmaster.pid").read_text().split()[0]
    kilobytes = 0
    for pid in (first, *Path(f"/proc/{first}/task/{first}/children").read_text().split()):
        with suppress(FileNotFoundError, ProcessLookupError):
            lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
            kilobytes += sum(int(line.split()[1]) for line in lines if line.startswith("Pss:"))
    return kilobytes * 1024 / 1e6


def peak_under_load(bench: Bench, database: Database) -> Iterator[Row]:
    size = bench.size
    with bench.serve(database, limits__per_client_per_minute="0") as server:
        with ThreadPoolExecutor() as beside:
            sign_ins = beside.submit(sign_in_rate, bench, server, 3 * CLIENTS_PER_THREAD)
            for request_of in (requests.check_with_cookie, requests.check_with_token):
                load.of_users(bench, server.port, request_of, size.accounts).rate(size.seconds)
            sign_ins.result()
        peak, postgres = server.process.megabytes("VmHWM"), megabytes_of_postgres(database)
    yield memory_row("Peak memory under checks and sign-ins", peak, LIMIT_MB)
    yield Row("The embedded Postgres beside it", f"{postgres:.0f} MB")


def under_strangers(bench: Bench, database: Database) -> Iterator[Row]:
    wanted, patience = bench.size.tenfold, 900 if bench.size == FULL else 5
    # The disk would only make the million take longer.
    database.sql(f"ALTER DATABASE {database.name} SET synchronous_commit = off")
    stranger = client.post_json(
        "/auth/password", {"email": "stranger{number}@example.com"}, {"X-Forwarded-For": "{client}"}
    )
    with bench.serve(
        database,
        trusted_proxies=client.HOST,
        token_api__default_password_reset_url="http://localhost/reset",
    ) as server:
        sizes: list[float] = []
        resets = load.of_requests(bench, server.port, [stranger])
        with resets.running(patience, distinct=wanted // 10) as run:
            while run.wrk.is_running() and len(sizes) < 10:
                if run.milestones() > len(sizes):
                    sizes.append(server.process.megabytes("VmRSS"))
                time.sleep(0.05)
            made = run.stop().replies
        is_complete = len(sizes) == 10
        if not is_complete:
            sizes.append(server.process.megabytes("VmRSS"))
        peak = server.process.megabytes("VmHWM")

    count = f"{wanted:,}" if is_complete else f"only {made:,} (in {patience} s) of {wanted:,}"
    yield memory_row(f"Peak memory under {count} distinct clients and addresses", peak, LIMIT_MB)
    what = f"Memory after each {wanted // 10:,} of them"
    readings = ", ".join(f"{size:.1f}" for size in sizes)
    if half := len(sizes) // 2:
        # Peaks, since memory may rise and fall with each clean-up.
        growth = max(sizes[half:]) / max(sizes[:half])
        target = f"level: at most {ALLOWED_GROWTH} of the first half's peak"
        yield Row(what, f"{readings} MB", "", f"{growth:.2f}", target, growth <= ALLOWED_GROWTH)
    else:
        yield Row(what, "too few requests to tell", target="level")
    waiting = int(database.sql("SELECT count(*) FROM doorstep.outbox"))
    yield Row("Requests for mail that were still queued then", f"{waiting:,}")


def run(bench: Bench) -> Iterator[Row]:
    yield Row(
        "The embedded Postgres before any load", f"{megabytes_of_postgres(bench.postgres):.0f} MB"
    )
    with bench.seeded(bench.size.accounts, seed.api_tokens, seed.roles_and_orgs) as database:
        yield from peak_under_load(bench, database)
        yield from under_strangers(bench, database)
