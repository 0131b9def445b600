"""Starts, watches and stops other programs."""

import json
import os
import shutil
import signal
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
SOURCES = {
    "cargo": "rustup",
    "node": "the package nodejs",
    "npm": "the package npm",
    "psql": "the package postgresql-client",
    "puma": "the package puma",
    "ruby": "the package ruby",
    "wrk": "the package wrk",
}
STRAY_SETTINGS = ("DOORSTEP_", "PG", "DATABASE_URL", "PORT", "RUST_LOG", "PEPPER", "MAIL_DIR")
TUNABLE_SETTINGS = ("DOORSTEP_PASSWORDS__THREADS",)


class BenchmarkError(Exception):
    """Something that would make a figure meaningless."""


def require(*programs: str) -> None:
    missing = [name for name in programs if not shutil.which(name)]
    if missing:
        lines = (f"`{name}` is missing; it comes with {SOURCES[name]}." for name in missing)
        raise BenchmarkError("\n".join(lines))


def environment(settings: Mapping[str, str] | None) -> dict[str, str]:
    """Without the caller's own settings, which could point a server at real data."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if name in TUNABLE_SETTINGS or not name.startswith(STRAY_SETTINGS)
    }
    return {**inherited, **(settings or {})}


def run(
    *command: str | Path,
    folder: Path | None = None,
    settings: Mapping[str, str] | None = None,
    feed: str = "",
) -> str:
    result = subprocess.run(
        command, cwd=folder, env=environment(settings), input=feed, capture_output=True, text=True
    )
    if result.returncode != 0:
        raise BenchmarkError(f"{command[0]} failed: {result.stderr[-2000:]}")
    return result.stdout.strip()


def cargo_target_folder(project: Path) -> Path:
    metadata = run("cargo", "metadata", "--no-deps", "--format-version=1", folder=project)
    return Path(json.loads(metadata)["target_directory"])


def wait_until(is_done: Callable[[], object], what: str, patience: float = 120) -> None:
    deadline = time.monotonic() + patience
    while not is_done():
        if time.monotonic() > deadline:
            raise BenchmarkError(f"waited {patience:.0f} s in vain for {what}")
        time.sleep(0.05)


@dataclass(frozen=True)
class Process:
    name: str
    child: subprocess.Popen[bytes]
    stdout: Path
    stderr: Path

    def is_running(self) -> bool:
        return self.child.poll() is None

    def failure(self) -> BenchmarkError:
        last_words = (self.stdout.read_text() + self.stderr.read_text())[-2000:]
        return BenchmarkError(f"{self.name} ended with {self.child.returncode}: {last_words}")

    def wait_until_ready(self, is_ready: Callable[[], object]) -> None:
        wait_until(lambda: not self.is_running() or is_ready(), f"{self.name} to start")
        if not self.is_running():
            raise self.failure()

    def finish(self) -> str:
        if self.child.wait() != 0:
            raise self.failure()
        return self.stdout.read_text()

    def megabytes(self, field: str) -> float:
        """`VmRSS` is the present size and `VmHWM` the peak. Both are 0 once it has ended."""
        for line in Path(f"/proc/{self.child.pid}/status").read_text().splitlines():
            if line.startswith(f"{field}:"):
                return int(line.split()[1]) * 1024 / 1e6
        return 0

    def cpu_seconds(self) -> float:
        after_name = Path(f"/proc/{self.child.pid}/stat").read_text().rpartition(")")[2].split()
        user_ticks, system_ticks = after_name[11:13]
        return (int(user_ticks) + int(system_ticks)) / os.sysconf("SC_CLK_TCK")

    def wait_until_idle(self) -> None:
        def is_idle() -> bool:
            before = self.cpu_seconds()
            time.sleep(0.2)
            return self.cpu_seconds() - before < 0.03

        wait_until(is_idle, f"{self.name} to finish its work")


@contextmanager
def background(
    name: str,
    command: Sequence[str | Path],
    folder: Path,
    settings: Mapping[str, str] | None = None,
) -> Iterator[Process]:
    stem = folder / f"{name}-{time.monotonic_ns()}"
    stdout, stderr = stem.with_suffix(".out"), stem.with_suffix(".err")
    with stdout.open("wb") as out, stderr.open("wb") as err:
        # In a group of its own it misses Ctrl-C, so that servers stop before their database.
        # A session of its own would also get its own share of the CPU from Linux's autogroups.
        child = subprocess.Popen(
            command,
            cwd=folder,
            env=environment(settings),
            stdin=subprocess.DEVNULL,
            stdout=out,
            stderr=err,
            process_group=0,
        )
    try:
        yield Process(name, child, stdout, stderr)
    finally:
        child.terminate()
        try:
            child.wait(timeout=60)
        finally:
            if child.poll() is None:
                os.killpg(child.pid, signal.SIGKILL)
                child.wait()
        stderr.unlink()
