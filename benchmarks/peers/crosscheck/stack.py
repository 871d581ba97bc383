"""The local stack that Driftline's side of each comparison runs on."""

from __future__ import annotations

import json
import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from driftline import Client

from crosscheck.environments import CHECKOUT, CannotRun


class Stack:
    """A client of a running stack, and the processes behind it."""

    def __init__(self, data: Path) -> None:
        status = json.loads(_command(data, "status", "--json").stdout)
        self.client = Client(status["url"])
        self._statistics = [Path("/proc", str(process["pid"]), "stat") for process in status["processes"]]

    def core_seconds(self) -> float:
        """The processor time so far of the services, Kafka and PostgreSQL's main process."""
        # After the process's name, the 12th and 13th fields are its user and system time.
        fields = [file.read_text().rpartition(")")[2].split() for file in self._statistics]
        return sum(int(field[11]) + int(field[12]) for field in fields) / os.sysconf("SC_CLK_TCK")


@contextmanager
def running(data: Path, port: int) -> Iterator[Stack]:
    """The stack on a data folder. If none runs there, one is started, and stopped afterwards."""
    started = _command(data, "status").returncode != 0
    if started and _command(data, "up", "--detach", "--port", str(port)).returncode:
        raise CannotRun("The stack did not start.")
    try:
        yield Stack(data)
    finally:
        if started:
            _command(data, "down")


def _command(data: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    command = [str(CHECKOUT / "driftline"), *arguments, "--data", str(data)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
