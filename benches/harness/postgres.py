"""A private Postgres, and the databases in it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from harness import doorstep, processes


@dataclass(frozen=True)
class Database:
    socket_folder: str
    name: str

    @property
    def url(self) -> str:
        return f"postgres://doorstep@{quote(self.socket_folder, safe='')}/{self.name}"

    def sql(self, script: str) -> str:
        options = ["--no-psqlrc", "--quiet", "--tuples-only", "--no-align", "--set=ON_ERROR_STOP=1"]
        return processes.run("psql", *options, self.url, feed=script)

    def fill(self, script: str) -> None:
        """Skips the checks of foreign keys, which would take longer than the writing."""
        self.sql(f"SET session_replication_role = replica; SET work_mem = '256MB';\n{script}")

    def fill_from(self, columns: str, rows: Iterable[str], script: str) -> None:
        """The script finds the rows, whose cells are separated by tabs, in the table `given`."""
        data = "\n".join(rows)
        self.fill(
            f"CREATE TEMP TABLE given ({columns});\nCOPY given FROM STDIN;\n{data}\n\\.\n{script}"
        )

    def settle(self) -> None:
        """Otherwise Postgres would do this work in the middle of a timed run."""
        self.sql("VACUUM ANALYZE; CHECKPOINT;")

    def describe(self) -> str:
        version, buffers = self.sql("SHOW server_version; SHOW shared_buffers;").splitlines()
        return f"Postgres {version.split()[0]} with {buffers} of shared buffers"

    @contextmanager
    def sibling(self, name: str) -> Iterator["Database"]:
        drop = f"DROP DATABASE IF EXISTS {name} WITH (FORCE);"
        self.sql(f"{drop} CREATE DATABASE {name};")
        yield Database(self.socket_folder, name)
        # Not in a `finally`, where its failure would hide a Ctrl-C.
        self.sql(drop)


@contextmanager
def embedded(binary: Path, folder: Path) -> Iterator[Database]:
    """Kept by a Doorstep that gets no requests, so that the measured ones can come and go."""
    data = folder / "data"
    with doorstep.serve(binary, folder, {"DOORSTEP_DATA_DIR": str(data)}):
        pid_file = data / "postgres" / "data" / "postmaster.pid"
        _pid, _data, _started, _port, socket_folder, *_ = pid_file.read_text().splitlines()
        yield Database(socket_folder, "postgres")
