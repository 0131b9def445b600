"""Puts a server under load with wrk, and refuses a run that had a wrong reply."""

import random
import signal
import statistics
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from harness import client, processes, seed
from harness.bench import CONNECTIONS, Bench
from harness.client import Request
from harness.processes import BenchmarkError, Process
from harness.report import Rates

SCRIPT = Path(__file__).with_name("load.lua")
SAMPLED_REPLIES = 20


@dataclass(frozen=True)
class Result:
    replies: int
    seconds: float
    refused: int
    p99_ms: float

    @property
    def rate(self) -> float:
        return self.replies / self.seconds


@dataclass(frozen=True)
class Run:
    name: str
    wrk: Process

    def milestones(self) -> int:
        return self.wrk.stdout.read_text().count("milestone")

    def stop(self) -> Result:
        self.wrk.child.send_signal(signal.SIGINT)
        return self.finish()

    def finish(self) -> Result:
        figures = self.wrk.finish().rpartition("result")[2].split()
        replies, microseconds, p99, refused, wrong, broken = map(int, figures)
        if wrong or broken or not replies:
            raise BenchmarkError(
                f"{self.name}: {replies} replies, {wrong} of them wrong, and {broken} socket errors"
            )
        return Result(replies, microseconds / 1e6, refused, p99 / 1e3)


@dataclass(frozen=True)
class Load:
    name: str
    port: int
    file: Path
    # Handing every reply to Lua would slow wrk at Doorstep's rates. Without this, wrk still counts
    # each status from 400 up.
    expect: str | None = None

    @contextmanager
    def running(
        self, seconds: int, connections: int = CONNECTIONS, **options: str | int
    ) -> Iterator[Run]:
        options = {"file": str(self.file), "seed": random.getrandbits(30), **options}
        if self.expect is not None:
            options["expect"] = self.expect
        command = [
            *("wrk", "--threads=1", f"--connections={connections}", f"--duration={seconds}s"),
            *("--timeout=120s", f"--script={SCRIPT}", f"http://{client.HOST}:{self.port}", "--"),
            *(f"{name}={value}" for name, value in options.items()),
        ]
        with processes.background("wrk", command, self.file.parent) as wrk:
            yield Run(self.name, wrk)

    def measure(self, seconds: int, connections: int = CONNECTIONS) -> Result:
        with self.running(seconds, connections) as run:
            return run.finish()

    def rate(self, seconds: int) -> float:
        return self.measure(seconds).rate

    def warm_up(self, seconds: int) -> None:
        """Looks at every reply, since it is not timed."""
        with self.running(seconds, expect="") as run:
            run.finish()


def of_requests(
    bench: Bench, port: int, requests: Iterable[Request], expect: str | None = None
) -> Load:
    path = bench.folder / f"requests-{time.monotonic_ns()}"
    name = ""
    with path.open("w", newline="") as file:
        for request in requests:
            name = request.path
            file.write(f"{request.on_the_wire(port)}\f")
    return Load(name, port, path, expect)


def of_page(bench: Bench, port: int, path: str, text: str = "") -> Load:
    client.send(port, Request(path)).expect(200, text)
    return of_requests(bench, port, [Request(path)])


def of_users(
    bench: Bench,
    port: int,
    request_of: Callable[[int], Request],
    count: int,
    expect: str | None = None,
) -> Load:
    for number in random.sample(seed.numbers(count), SAMPLED_REPLIES):
        client.send(port, request_of(number)).expect(200, seed.email(number))
    return of_requests(bench, port, map(request_of, seed.numbers(count)), expect)


def compare(
    loads: Sequence[Load], rounds: int, seconds: int, connections: int = CONNECTIONS
) -> list[Rates]:
    """Takes turns, so that a machine whose speed drifts treats all alike."""
    for load in loads:
        load.warm_up(seconds)
    turns = [[load.measure(seconds, connections) for load in loads] for _ in range(rounds)]
    return [
        Rates([run.rate for run in runs], statistics.median(run.p99_ms for run in runs))
        for runs in zip(*turns, strict=True)
    ]
