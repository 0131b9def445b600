"""Figures, targets and the table that shows them."""

import os
import platform
import statistics
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Rates:
    runs: Sequence[float]
    p99_ms: float | None = None

    @property
    def median(self) -> float:
        return statistics.median(self.runs)

    def __str__(self) -> str:
        places = 2 if self.median < 100 else 0
        median, low, high = (
            f"{rate:,.{places}f}" for rate in (self.median, min(self.runs), max(self.runs))
        )
        tail = "" if self.p99_ms is None else f", 99% within {self.p99_ms:.1f} ms"
        return f"{median}/s ({low} to {high}){tail}"


@dataclass(frozen=True)
class Row:
    what: str
    measured: str
    against: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None


def ratio_row(what: str, ours: Rates, base: Rates, at_least: float | None) -> Row:
    ratio = ours.median / base.median
    target, met = ("", None) if at_least is None else (f"at least {at_least:g}", ratio >= at_least)
    return Row(what, str(ours), str(base), f"{ratio:.{3 if ratio < 10 else 1}f}", target, met)


def memory_row(what: str, megabytes: float, at_most: int) -> Row:
    return Row(
        what, f"{megabytes:.1f} MB", target=f"at most {at_most} MB", met=megabytes <= at_most
    )


def table(rows: Iterable[Row]) -> str:
    verdicts = {True: "yes", False: "**no**", None: ""}
    lines = [["What", "Measured", "Against", "Ratio", "Target", "Met"], ["---"] * 6]
    for row in rows:
        lines.append(
            [row.what, row.measured, row.against, row.ratio, row.target, verdicts[row.met]]
        )
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def describe_machine(postgres: str) -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (
        f"{len(os.sched_getaffinity(0))} cores of {next(models, platform.machine())}, "
        f"{memory:.0f} GiB, Linux {platform.release()}, {postgres}. "
        "The servers, Postgres and wrk share those cores."
    )


def progress(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
