"""The SQLite file that keeps every finished design, and the plan of the latest study."""

import errno
import json
import logging
import sqlite3
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ... import __version__
from ...errors import DesignError, DesignWarning
from ..plan.planning import Plan, PlannedRow
from ..plan.tasks import Task
from .outcome import Batch, Outcome

FILE_NAME = "study.sqlite"
FORMAT = 1
_APPLICATION_ID = int.from_bytes(b"Troc")
_BUSY_SECONDS = 600
# SQLite waits inside C, deaf to Ctrl-C, so it is given only this long at a time.
_SLICE_SECONDS = 0.1
_SILENT_SECONDS = 2
_SCHEMA = (
    """CREATE TABLE outcomes (
        solver TEXT NOT NULL, digest TEXT NOT NULL, case_json TEXT NOT NULL,
        status TEXT NOT NULL, message TEXT NOT NULL, result_json TEXT NOT NULL,
        PRIMARY KEY (solver, digest))""",
    "CREATE TABLE study (version TEXT NOT NULL, solver TEXT NOT NULL, plan_json TEXT NOT NULL)",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT}",
)
# Made when it is first needed. Earlier versions pass it over, so the format is the same.
_FILES = "CREATE TABLE IF NOT EXISTS files (digest TEXT PRIMARY KEY, content TEXT NOT NULL)"


class StoredPlan(NamedTuple):
    """A plan, with the versions of the program and the solver that carried it out."""

    plan: Plan
    version: str
    solver: str


class Store:
    """Use it through `opened`."""

    def __init__(self, connection: sqlite3.Connection, path: Path) -> None:
        self._connection, self._path = connection, path
        # Else a large write would try for the lock at every page, and wait inside C each time.
        self._execute("PRAGMA cache_spill = OFF")

    def _execute(self, statement: str, values: tuple[str, ...] = ()) -> sqlite3.Cursor:
        """Waits while another program holds the file, and says so."""
        start, said = time.monotonic(), False
        while True:
            try:
                return self._connection.execute(statement, values)
            except sqlite3.OperationalError as error:
                waited = time.monotonic() - start
                if _code_of(error) != sqlite3.SQLITE_BUSY or waited > _BUSY_SECONDS:
                    raise
            if waited > _SILENT_SECONDS and not said:
                said = True
                logging.getLogger("trochoid").warning(
                    "Waiting for %s, which another run or program is using. "
                    "Close that program, or stop with Ctrl-C.",
                    self._path,
                )
            time.sleep(_SLICE_SECONDS / 10)

    @contextmanager
    def locked(self) -> Iterator[None]:
        """One transaction, during which no other run can write."""
        if self._connection.in_transaction:
            yield
            return
        with self._connection:
            self._execute("BEGIN IMMEDIATE")
            yield
            self._execute("COMMIT")  # It waits for readers.

    def outcomes(self, solver: str, digests: Iterable[str]) -> Batch:
        query = "SELECT status, message, result_json FROM outcomes WHERE solver = ? AND digest = ?"
        with self._connection:
            self._execute("BEGIN")
            rows = ((d, self._execute(query, (solver, d)).fetchone()) for d in digests)
            return {d: Outcome.read(row[0], row[1], json.loads(row[2])) for d, row in rows if row}

    def add(self, solver: str, batch: Batch, cases: Mapping[str, Task]) -> None:
        """A failure gives way to any later outcome; nothing else is ever overwritten."""
        rows = [
            (solver, digest, cases[digest].case, status, message, json.dumps(result))
            for digest, (status, message, result) in batch.items()
        ]
        with self.locked():
            self._connection.executemany(
                "INSERT INTO outcomes VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (solver, digest) "
                "DO UPDATE SET status = excluded.status, message = excluded.message, "
                "result_json = excluded.result_json WHERE status = 'failed'",
                rows,
            )
            for file in {file for digest in batch for file in cases[digest].files.items()}:
                self._execute(_FILES)
                self._execute("INSERT OR IGNORE INTO files VALUES (?, ?)", file)

    def record(self, plan: Plan, solver: str) -> None:
        document = vars(plan) | {"notices": [vars(notice) for notice in plan.notices]}
        with self.locked():
            self._connection.execute("DELETE FROM study")
            self._connection.execute(
                "INSERT INTO study VALUES (?, ?, ?)", (__version__, solver, json.dumps(document))
            )

    def latest(self) -> StoredPlan:
        row = self._execute("SELECT version, solver, plan_json FROM study").fetchone()
        if row is None:
            raise DesignError(f"{self._path} holds no study yet. Run one into its folder.")
        stored: dict[str, Any] = json.loads(row[2])
        stored["base"] = PlannedRow(*stored["base"])
        stored["designs"] = [PlannedRow(*design) for design in stored["designs"]]
        stored["notices"] = [DesignWarning(**notice) for notice in stored["notices"]]
        return StoredPlan(Plan(**stored), row[0], row[1])

    def check_format(self, create: bool) -> None:
        def one(query: str) -> Any:
            return self._execute(query).fetchone()[0]

        if create:
            with self.locked():
                if not one("SELECT count(*) FROM sqlite_master"):
                    for statement in _SCHEMA:
                        self._connection.execute(statement)
        if one("PRAGMA application_id") != _APPLICATION_ID:
            raise _no_store(self._path)
        if (found := one("PRAGMA user_version")) > FORMAT:
            raise DesignError(
                f"{self._path} is in format {found}, from a newer Trochoid; version {__version__} "
                f"knows format {FORMAT}. Upgrade Trochoid, or choose another folder."
            )


@contextmanager
def opened(path: Path, *, create: bool) -> Iterator[Store]:
    """The store in a file, with SQLite's errors turned into ones that say what to do."""
    if not create and not path.is_file():
        raise DesignError(f"{path} does not exist. Give the output folder of a study.")
    connection = None
    try:
        # The default journal, unlike WAL, works on network drives and leaves a single file.
        connection = sqlite3.connect(path, timeout=_SLICE_SECONDS, isolation_level=None)
        store = Store(connection, path)
        store.check_format(create)
        yield store
    except json.JSONDecodeError:
        raise _no_store(path) from None
    except sqlite3.DatabaseError as error:
        raise _explained(error, path) from error
    finally:
        if connection:
            connection.close()


def _no_store(path: Path) -> DesignError:
    return DesignError(
        f"{path} is damaged, or is not the store of a study. It was left as it is: "
        "move it away, or choose another folder."
    )


def _code_of(error: sqlite3.DatabaseError) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _explained(error: sqlite3.DatabaseError, path: Path) -> Exception:
    code = _code_of(error)
    if code == sqlite3.SQLITE_BUSY:
        return TimeoutError(
            f"{path} was held by another program for {_BUSY_SECONDS:g} s. Close that program, "
            "then run the same study again to go on."
        )
    if code in (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_PERM):
        return DesignError(f"{path} cannot be written: {error}. Choose another folder.")
    if code in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_ERROR):
        return _no_store(path)
    full = code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR)
    return OSError(
        errno.ENOSPC if code == sqlite3.SQLITE_FULL else errno.EIO,
        f"{path} cannot be written: {error}. The finished designs are kept; "
        f"{'make room on the disk, then ' if full else ''}run the same study again to go on.",
    )
