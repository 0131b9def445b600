"""Runs the Doorstep server."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from harness import processes
from harness.processes import Process

LISTENING = re.compile(r"listening on 127\.0\.0\.1:(\d+)\.")
HASHING = re.compile(r"^\s*Hashing\s+(\d+) thread", re.MULTILINE)


@dataclass(frozen=True)
class Server:
    process: Process
    port: int
    hashing_threads: int


@contextmanager
def serve(binary: Path, folder: Path, settings: Mapping[str, str]) -> Iterator[Server]:
    settings = {"DOORSTEP_LISTEN": "127.0.0.1:0", **settings}
    with processes.background("doorstep", [binary, "serve"], folder, settings) as process:
        process.wait_until_ready(lambda: LISTENING.search(process.stdout.read_text()))
        banner = process.stdout.read_text()
        threads = HASHING.findall(banner) or [len(os.sched_getaffinity(0))]
        yield Server(process, int(LISTENING.findall(banner)[0]), int(threads[0]))
