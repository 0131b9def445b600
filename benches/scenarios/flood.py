"""Session checks while more sign-ins come than can be hashed."""

import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from harness import client, load, requests, seed
from harness.bench import CONNECTIONS, Bench
from harness.doorstep import Server
from harness.load import Load
from harness.processes import BenchmarkError
from harness.report import Rates, Row, ratio_row

PLACES_PER_THREAD = 17
SECONDS_TO_FILL_THE_LINE = 0.5
UNTIL_STOPPED = 3600
# A refusal that takes less than this cannot have waited for a hash.
AT_ONCE_MS = 100
PROBES = 40


def flooders(server: Server) -> int:
    return PLACES_PER_THREAD * server.hashing_threads + CONNECTIONS


@contextmanager
def flooding(server: Server, sign_ins: Load) -> Iterator[None]:
    with sign_ins.running(UNTIL_STOPPED, flooders(server), busy=1) as flood:
        time.sleep(SECONDS_TO_FILL_THE_LINE)
        yield
        if not flood.stop().refused:
            raise BenchmarkError("no sign-in was refused, so that was no flood")


def refusal_row(server: Server) -> Row:
    # Several at once, since a probe that gets a place in the line waits for seconds.
    with ThreadPoolExecutor(4) as probes:
        sign_ins = map(requests.sign_in, seed.numbers(PROBES))
        replies = list(probes.map(lambda request: client.send(server.port, request), sign_ins))
    refusals = [reply.expect(503) for reply in replies if reply.status != 200]
    if not refusals:
        raise BenchmarkError("no probe was refused")
    times = [1000 * reply.seconds for reply in refusals]
    median = statistics.median(times)
    return Row(
        "The excess of the flood gets 503 with `Retry-After`",
        f"in {median:.1f} ms (slowest {max(times):.1f} ms)",
        target=f"at once: within {AT_ONCE_MS} ms",
        met=median <= AT_ONCE_MS and all("Retry-After" in reply.headers for reply in refusals),
    )


def run(bench: Bench) -> Iterator[Row]:
    size = bench.size
    calm, flooded = [], []
    with (
        bench.seeded(size.accounts) as database,
        bench.serve(database, limits__per_client_per_minute="0") as server,
    ):
        checks = load.of_users(bench, server.port, requests.check_with_cookie, size.accounts)
        attempts = map(requests.sign_in, seed.numbers(size.accounts))
        sign_ins = load.of_requests(bench, server.port, attempts, expect="@example.com")
        checks.warm_up(size.seconds)
        for _ in range(size.rounds):
            # The line of the last flood is still being hashed.
            server.process.wait_until_idle()
            calm.append(checks.rate(size.seconds))
            with flooding(server, sign_ins):
                flooded.append(checks.rate(size.seconds))
        with flooding(server, sign_ins):
            refusals = refusal_row(server)
    what = f"`/check` while {flooders(server)} clients sign in and retry at once, against no flood"
    yield ratio_row(what, Rates(flooded), Rates(calm), 0.4)
    yield refusals
