"""What a check costs, beside a route that does nothing."""

import statistics
from collections.abc import Iterator

from harness import client, distance, load, requests, seed
from harness.bench import Bench
from harness.client import Request
from harness.load import Load
from harness.report import Row, ratio_row

FEW_CONNECTIONS = 4
ACCOUNTS_OF_A_NEW_SITE = 50


def loads(bench: Bench, port: int, accounts: int) -> list[Load]:
    asks = (requests.check_with_cookie, requests.check_with_token, requests.check_in_org)
    checks = [load.of_users(bench, port, ask, accounts) for ask in asks]
    return [load.of_page(bench, port, "/healthz"), *checks]


def with_few_connections(bench: Bench, all_loads: list[Load], site: str) -> Iterator[Row]:
    size = bench.size
    health, cookie, token = load.compare(all_loads[:3], size.rounds, size.seconds, FEW_CONNECTIONS)
    for what, rates in (("a cookie", cookie), ("an API token", token)):
        yield ratio_row(
            f"With {what}, {FEW_CONNECTIONS} connections and {site}", rates, health, 0.35
        )


def run(bench: Bench) -> Iterator[Row]:
    size, extras = bench.size, (seed.api_tokens, seed.roles_and_orgs)
    with bench.seeded(size.accounts, *extras) as database:
        with bench.serve(database) as server:
            usual = loads(bench, server.port, size.accounts)
            health, cookie, token, org = load.compare(usual, 2 * size.rounds + 1, size.seconds)
            yield ratio_row("`/check` with a cookie, against `/healthz`", cookie, health, 0.6)
            yield ratio_row("With an API token", token, health, 0.6)
            yield from with_few_connections(bench, usual, f"{size.accounts:,} sessions")
            yield ratio_row("With an organisation, against one without", org, cookie, 0.8)
            page = Request("/orgs/team-1/members", {"Cookie": requests.session_cookie(1)})
            times = [client.send(server.port, page).expect(200).seconds for _ in range(21)]
            what = f"The members page, with {size.accounts // 2:,} members"
            yield Row(what, f"{statistics.median(times) * 1000:.1f} ms")
        with distance.a_millisecond_away(database, bench.folder) as far, bench.serve(far) as server:
            usual = loads(bench, server.port, size.accounts)
            health, cookie = load.compare(usual[:2], size.rounds, size.seconds)
            yield ratio_row("With Postgres 1 ms away, against `/healthz`", cookie, health, None)
    with bench.seeded(ACCOUNTS_OF_A_NEW_SITE, *extras) as database, bench.serve(database) as server:
        usual = loads(bench, server.port, ACCOUNTS_OF_A_NEW_SITE)
        yield from with_few_connections(bench, usual, "a new site")
