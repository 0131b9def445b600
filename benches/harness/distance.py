"""Puts a delay between a server and Postgres, as a network would."""

import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from harness.postgres import Database

SOCKET = ".s.PGSQL.5432"


def pass_on(source: socket.socket, target: socket.socket, seconds: float) -> None:
    with suppress(OSError):
        while data := source.recv(1 << 20):
            time.sleep(seconds)
            target.sendall(data)
        target.shutdown(socket.SHUT_WR)


def accept_all(listener: socket.socket, database: Database) -> None:
    with suppress(OSError):
        while True:
            near, _ = listener.accept()
            far = socket.socket(socket.AF_UNIX)
            far.connect(f"{database.socket_folder}/{SOCKET}")
            # All of the delay is on the way there, which halves what the sleeps overshoot.
            for way in ((near, far, 0.001), (far, near, 0)):
                threading.Thread(target=pass_on, args=way, daemon=True).start()


@contextmanager
def a_millisecond_away(database: Database, folder: Path) -> Iterator[Database]:
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(folder / SOCKET))
        listener.listen()
        threading.Thread(target=accept_all, args=(listener, database), daemon=True).start()
        yield Database(str(folder), database.name)
        listener.shutdown(socket.SHUT_RDWR)
