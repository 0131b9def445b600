"""Ten times the data: the rate of checks, and whether anything reads a whole table."""

import statistics
from collections.abc import Iterator

from harness import client, load, processes, requests, seed
from harness.bench import Bench
from harness.client import Request
from harness.postgres import Database
from harness.report import Row, ratio_row

ACCOUNT_PAGES = "activity connections email export notifications password sessions tokens"
ACCOUNT_SEARCHES = (
    "q=user q=user1234 q=nobody q=1234 q=@example.com q=@nowhere.example q=former7@example.com "
    "filter=admin filter=locked filter=unconfirmed before=1000"
)
PAGES = [
    "/account",
    *(f"/account/{page}" for page in ACCOUNT_PAGES.split()),
    *("/admin", "/admin/invitations", "/admin/mail", "/admin/accounts", "/admin/accounts/1234"),
    *(f"/admin/accounts?{search}" for search in ACCOUNT_SEARCHES.split()),
]
# Postgres may change a prepared statement's plan at its sixth use.
VISITS = 7
LAPSED_ROWS = 100
LARGE_TABLE_ROWS = 10_000


def side_tables(database: Database, count: int) -> None:
    """A tenth of the accounts have a token and a former address, so those tables are large too."""
    seed.api_tokens(database, count // 10)
    database.fill(f"""
        INSERT INTO doorstep.former_addresses (account_id, realm, email, changed_at, expires_at)
        SELECT id, realm, 'former' || id || '@example.com', now(), now() + interval '7 days'
        FROM doorstep.accounts LIMIT {count // 10};
    """)


def add_lapsed_rows(database: Database, accounts: int) -> None:
    database.fill(f"""
        CREATE TEMP TABLE lapsed AS
        SELECT id, now() - interval '2 years' AS long_ago
        FROM doorstep.accounts LIMIT {LAPSED_ROWS};

        INSERT INTO doorstep.accounts (realm, public_id, email, purge_at, created_at)
        SELECT 'user', {accounts} + id, 'lapsed' || id || '@example.com', long_ago, long_ago
        FROM lapsed;
        INSERT INTO doorstep.sessions (account_id, token_digest, remembered, ip, user_agent,
                                       signed_in_at, last_seen_at, expires_at)
        SELECT id, sha256(int8send(id)), false, '', '', long_ago, long_ago, long_ago FROM lapsed;
        INSERT INTO doorstep.events (account_id, kind, detail, ip, user_agent, created_at)
        SELECT id, 'signed_out', '{{}}', '', '', long_ago FROM lapsed;
        INSERT INTO doorstep.former_addresses (account_id, realm, email, changed_at, expires_at)
        SELECT id, 'user', 'old' || id || '@example.com', long_ago, long_ago FROM lapsed;
    """)


def is_cleaned_up(database: Database) -> bool:
    # This question must not itself count as a scan.
    any_left = database.sql("""
        SET enable_seqscan = off;
        SELECT least((SELECT min(purge_at) FROM doorstep.accounts),
                     (SELECT min(expires_at) FROM doorstep.sessions),
                     (SELECT min(created_at) FROM doorstep.events),
                     (SELECT min(expires_at) FROM doorstep.former_addresses))
               < now() - interval '18 months';
    """)
    return any_left == "f"


def wait_for_statistics(database: Database) -> None:
    """A connection may hold its counts back until it ends."""
    others = """
        SELECT count(*) FROM pg_stat_activity WHERE datname = current_database()
            AND backend_type = 'client backend' AND pid <> pg_backend_pid();
    """
    processes.wait_until(lambda: database.sql(others) == "0", "connections to end")


def scan_rows(bench: Bench, database: Database) -> Iterator[Row]:
    add_lapsed_rows(database, bench.size.tenfold)
    wait_for_statistics(database)
    database.sql("SELECT pg_stat_reset()")
    admin = {"Cookie": requests.session_cookie(seed.ADMIN)}
    with bench.serve(database) as server:
        processes.wait_until(lambda: is_cleaned_up(database), "the clean-up")
        seconds = {
            page: statistics.median(
                client.send(server.port, Request(page, admin)).expect(200).seconds
                for _ in range(VISITS)
            )
            for page in PAGES
        }
    wait_for_statistics(database)
    scanned = database.sql(f"""
        SELECT string_agg(format('`%s` (%s scans)', s.relname, seq_scan), ', ')
        FROM pg_stat_user_tables s JOIN pg_class c ON c.oid = relid
        WHERE reltuples >= {LARGE_TABLE_ROWS} AND seq_tup_read >= 0.9 * reltuples;
    """)
    what = f"Large tables scanned whole by {len(PAGES)} pages or the clean-up"
    yield Row(what, scanned or "none", target="none", met=not scanned)
    # Reading a whole index is no sequential scan, and shows only here.
    slowest = max(seconds, key=lambda page: seconds[page])
    yield Row("The slowest of those pages", f"`{slowest}` in {1000 * seconds[slowest]:.0f} ms")


def run(bench: Bench) -> Iterator[Row]:
    size = bench.size
    with bench.seeded(size.tenfold, side_tables) as large_database:
        with (
            bench.seeded(size.accounts, side_tables) as small_database,
            bench.serve(small_database) as small,
            bench.serve(large_database) as large,
        ):
            loads = [
                load.of_users(bench, large.port, requests.check_with_cookie, size.tenfold),
                load.of_users(bench, small.port, requests.check_with_cookie, size.accounts),
            ]
            # The two would push each other out of Postgres' buffers, so a run must outlast that.
            large_rates, small_rates = load.compare(loads, size.rounds, 2 * size.seconds)
        what = f"`/check` with {size.tenfold:,} accounts and sessions, against {size.accounts:,}"
        yield ratio_row(what, large_rates, small_rates, 0.8)
        yield from scan_rows(bench, large_database)
