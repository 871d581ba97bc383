"""Each peer's own pinned environment. This module needs only the standard library, as it also makes the harness's."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import venv
from collections.abc import Mapping
from pathlib import Path
from typing import Any

PEERS = Path(__file__).resolve().parents[1]
CHECKOUT = PEERS.parents[1]
LOG_LINES = 25


class CannotRun(Exception):
    """A peer or the stack could not be installed, or did not finish."""


def python(name: str) -> Path:
    """The interpreter of an environment, which is made afresh unless it holds just what its pins say."""
    home = Path(os.environ.get("DRIFTLINE_PEER_ENVS", PEERS / ".envs")).absolute() / name
    pins = PEERS / "requirements" / f"{name}.txt"
    installed = home / "installed.txt"
    interpreter = home / "bin" / "python"
    if not (installed.exists() and installed.read_text() == pins.read_text()):
        if home.exists() and not (home / "pyvenv.cfg").exists():
            raise CannotRun(f"{home} exists and is no Python environment. Set DRIFTLINE_PEER_ENVS to another folder.")
        print(f"Installing {name} into {home}", file=sys.stderr)
        venv.create(home, clear=True, symlinks=True, with_pip=True)
        install = [str(interpreter), "-m", "pip", "install", "-q", "--disable-pip-version-check", "--no-deps"]
        if subprocess.run([*install, "-r", str(pins)], stdout=sys.stderr, check=False).returncode:
            raise CannotRun(f"pip could not install {pins}, whose pins are for Python 3.11 on Linux.")
        installed.write_text(pins.read_text())
    return interpreter


def drive(
    name: str, folder: Path, job: Mapping[str, object], variables: Mapping[str, str] | None = None
) -> dict[str, Any]:
    """Runs a peer's driver on a job, with ``folder`` as its home, and returns its answer."""
    (folder / "job.json").write_text(json.dumps(job))
    inherited = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "OQ_"))}
    inherited |= variables or {}
    interpreter = python(name)
    log = folder / f"{name}.log"
    with log.open("w") as output:
        ended = subprocess.run(
            [str(interpreter), str(PEERS / "drivers" / f"run_{name}.py"), "job.json", "answer.json"],
            cwd=folder,
            # CI switches off OpenQuake's update check. The other peers, as pinned, fetch nothing.
            env=inherited | {"HOME": str(folder), "MPLCONFIGDIR": str(interpreter.parents[1] / "fonts"), "CI": "true"},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            check=False,
        )
    if ended.returncode:
        end = "\n".join(log.read_text(errors="replace").splitlines()[-LOG_LINES:])
        raise CannotRun(f"{name} exited with {ended.returncode}:\n{end}")
    answer: dict[str, Any] = json.loads((folder / "answer.json").read_text())
    return answer


if __name__ == "__main__":
    try:
        print(python(sys.argv[1]))
    except CannotRun as failure:
        sys.exit(str(failure))
