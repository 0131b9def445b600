"""What a scenario is given: the binary, a Postgres, and how much to do."""

import secrets
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from harness import doorstep, processes, seed
from harness.postgres import Database

REPOSITORY = Path(__file__).resolve().parents[2]
CONNECTIONS = 64


@dataclass(frozen=True)
class Size:
    accounts: int
    rounds: int
    seconds: int
    samples: int

    @property
    def tenfold(self) -> int:
        return 10 * self.accounts

    def describe(self) -> str:
        warning = " These runs are too short to mean anything." if self == QUICK else ""
        return (
            f"{self.accounts:,} live sessions asked for at random over {CONNECTIONS} connections. "
            f"Rates are medians of interleaved runs, with their range in brackets.{warning}"
        )


FULL = Size(accounts=100_000, rounds=3, seconds=2, samples=300)
QUICK = Size(accounts=2_000, rounds=1, seconds=1, samples=20)


@dataclass(frozen=True)
class Bench:
    binary: Path
    folder: Path
    postgres: Database
    size: Size
    bcrypt_rate: float | None
    secret: str = field(default_factory=lambda: secrets.token_hex(32))

    def settings(self, database: Database, **changes: str) -> dict[str, str]:
        settings = {
            "database_url": database.url,
            "secret_keys": self.secret,
            "data_dir": str(self.folder / database.name),
            "mail__dir": str(self.folder / "mail"),
            "passwords__cost": "12",
            "roles__editor__permissions": "posts:write",
            "orgs__create": "anyone",
            **changes,
        }
        return {f"DOORSTEP_{name.upper()}": value for name, value in settings.items()}

    def command(self, database: Database, *arguments: str, feed: str = "") -> None:
        settings = self.settings(database)
        processes.run(self.binary, *arguments, folder=self.folder, settings=settings, feed=feed)

    def serve(self, database: Database, **changes: str) -> AbstractContextManager[doorstep.Server]:
        return doorstep.serve(self.binary, self.folder, self.settings(database, **changes))

    @contextmanager
    def migrated(self, name: str) -> Iterator[Database]:
        with self.postgres.sibling(name) as database:
            self.command(database, "migrate")
            yield database

    @contextmanager
    def seeded(self, accounts: int, *extras: seed.Step) -> Iterator[Database]:
        """Never shared by scenarios: after five minutes, each check would write "last seen"."""
        with self.migrated(f"accounts_{accounts}") as database:
            admin = [seed.email(seed.ADMIN), "--username", "admin", "--admin"]
            self.command(database, "accounts", "create", *admin, feed=seed.PASSWORD)
            for step in (seed.accounts, seed.events, *extras, seed.sessions):
                step(database, accounts)
            database.settle()
            yield database
