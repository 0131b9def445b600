"""What a session check costs, beside a route that does nothing."""

from collections.abc import Iterator

from harness import load, requests, seed
from harness.bench import Bench
from harness.report import Row, ratio_row


def run(bench: Bench) -> Iterator[Row]:
    size = bench.size
    with bench.seeded(size.accounts, seed.api_tokens) as database, bench.serve(database) as server:
        loads = [
            load.of_page(bench, server.port, "/healthz"),
            load.of_users(bench, server.port, requests.check_with_cookie, size.accounts),
            load.of_users(bench, server.port, requests.check_with_token, size.accounts),
        ]
        health, cookie, token = load.compare(loads, 2 * size.rounds + 1, size.seconds)
    yield ratio_row("`/check` with a cookie, against `/healthz`", cookie, health, 0.5)
    yield ratio_row("`/check` with an API token, against `/healthz`", token, health, 0.5)
