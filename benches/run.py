"""Measures Doorstep against its targets, and prints a Markdown table. It needs Linux."""

import argparse
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from harness import postgres, processes, report, rival_servers
from harness.bench import FULL, QUICK, REPOSITORY, Bench
from harness.processes import BenchmarkError
from harness.report import Row
from scenarios import any_size, check, flood, importing, memory, oidc, rivals, scale, signin, timing

SCENARIOS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    # First, while Postgres has nothing of other scenarios in its cache.
    "memory": memory.run,
    "check": check.run,
    "rivals": rivals.run,
    "oidc": oidc.run,
    "signin": signin.run,
    "flood": flood.run,
    "scale": scale.run,
    "any-size": any_size.run,
    "timing": timing.run,
    "import": importing.run,
}


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "scenarios", nargs="*", metavar="SCENARIO", help=f"{', '.join(SCENARIOS)}; all by default"
    )
    parser.add_argument("--binary", type=Path, help="measure this, and not a fresh release build")
    parser.add_argument("--quick", action="store_true", help="only check that the harness works")
    parser.add_argument(
        "--bcrypt-rate", type=float, help="hashes a second, in place of running `cargo bench`"
    )
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.scenarios if name not in SCENARIOS]:
        parser.error(f"no such scenario: {', '.join(unknown)}")
    if arguments.binary and not arguments.binary.is_file():
        parser.error(f"no such file: {arguments.binary}")
    arguments.scenarios = arguments.scenarios or list(SCENARIOS)
    return arguments


def check_programs(arguments: argparse.Namespace) -> None:
    processes.require("psql")
    if arguments.scenarios != ["any-size"]:
        processes.require("wrk")
    if not arguments.binary or ("signin" in arguments.scenarios and not arguments.bcrypt_rate):
        processes.require("cargo")
    if "rivals" in arguments.scenarios:
        rival_servers.check_programs()


def build() -> Path:
    report.progress("Building")
    processes.run("cargo", "build", "--release", "--locked", folder=REPOSITORY)
    return processes.cargo_target_folder(REPOSITORY) / "release" / "doorstep"


def run_scenarios(bench: Bench, names: list[str]) -> bool:
    """Says whether all could be measured. A missed target is a result, and no failure."""
    rows: list[Row] = []
    all_measured = True
    for name in names:
        report.progress(name)
        started = time.monotonic()
        try:
            for row in SCENARIOS[name](bench):
                rows.append(row)
                report.progress(f"  {row.what}: {row.measured}")
        except BenchmarkError as error:
            all_measured = False
            report.progress(f"  {error}")
            rows.append(Row(f"Scenario `{name}`", "failed; see standard error", met=False))
        report.progress(f"  took {time.monotonic() - started:.0f} s")
    print(report.describe_machine(bench.postgres.describe()), bench.size.describe(), sep="\n")
    print(f"\n{report.table(rows)}")
    return all_measured


def interrupt_once(*_: object) -> None:
    # A second Ctrl-C would cut the clean-up short, and leave servers running.
    for number in processes.STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def main() -> bool:
    arguments = read_arguments()
    check_programs(arguments)
    for number in processes.STOP_SIGNALS:
        signal.signal(number, interrupt_once)
    original = arguments.binary or build()
    with tempfile.TemporaryDirectory(prefix="doorstep-bench-") as name:
        folder = Path(name)
        # Under root, Postgres runs as another user, who has to pass through.
        folder.chmod(0o711)
        # `cargo bench` may replace the original, with the features that tests turn on.
        binary = Path(shutil.copy(original, folder / "doorstep"))
        with postgres.embedded(binary, folder) as cluster:
            size = QUICK if arguments.quick else FULL
            bench = Bench(binary, folder, cluster, size, arguments.bcrypt_rate)
            return run_scenarios(bench, arguments.scenarios)


if __name__ == "__main__":
    try:
        sys.exit(0 if main() else 1)
    except BenchmarkError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
