"""Password sign-ins, beside bcrypt alone."""

import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from harness import client, processes, requests, seed
from harness.bench import REPOSITORY, Bench
from harness.doorstep import Server
from harness.report import Rates, Row, ratio_row

# Enough to keep each thread busy, and too few to be refused.
CLIENTS_PER_THREAD = 4


def sign_in_rate(bench: Bench, server: Server, per_thread: int) -> float:
    """Times a fixed number: at a few a second, wrk's fixed time would cut off a large share."""

    def sign_in(number: int) -> None:
        client.send(server.port, requests.sign_in(number)).expect(200, seed.email(number))

    users = random.sample(seed.numbers(bench.size.accounts), per_thread * server.hashing_threads)
    with ThreadPoolExecutor(CLIENTS_PER_THREAD * server.hashing_threads) as clients:
        started = time.perf_counter()
        list(clients.map(sign_in, users))
        return len(users) / (time.perf_counter() - started)


def bcrypt_rate(bench: Bench, threads: int) -> float:
    if bench.bcrypt_rate:
        return bench.bcrypt_rate
    arguments = ["--bench", "bcrypt", "--", str(threads), str(2 * bench.size.seconds)]
    return float(processes.run("cargo", "bench", "--locked", *arguments, folder=REPOSITORY))


def run(bench: Bench) -> Iterator[Row]:
    ours, bare = [], []
    with (
        bench.seeded(bench.size.accounts) as database,
        bench.serve(database, limits__per_client_per_minute="0") as server,
    ):
        sign_in_rate(bench, server, CLIENTS_PER_THREAD)
        for _ in range(bench.size.rounds):
            bare.append(bcrypt_rate(bench, server.hashing_threads))
            ours.append(sign_in_rate(bench, server, 8 * bench.size.seconds))
    source = "the given bcrypt rate" if bench.bcrypt_rate else "bare bcrypt"
    what = f"Password sign-ins, against {source} (hashing threads: {server.hashing_threads})"
    yield ratio_row(what, Rates(ours), Rates(bare), 0.9)
