"""What a comparison is given, and what it finds."""

from __future__ import annotations

import time
import uuid
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from crosscheck.environments import CannotRun, drive
from crosscheck.stack import Stack

Floats = NDArray[np.float64]
SEED = 1
#: Standard errors. Chance alone passes this once in 16,000 figures.
SAMPLING_BOUND = 4.0


@dataclass(frozen=True)
class Finding:
    """One line of the report. ``holds`` is None for a line that only informs."""

    text: str
    holds: bool | None = None


@dataclass(frozen=True)
class Trial:
    """One comparison's stack, folder and settings."""

    stack: Stack
    folder: Path
    size: int
    timed: bool
    #: The folder of GEM's published files, if one was given.
    gem: Path | None
    #: The folder of the Papua New Guinea job, if one was given.
    job: Path | None

    @property
    def repeats(self) -> int:
        """The first run warms each side's compilers and caches, and the best counts."""
        return 3 if self.timed else 1

    def ours(self, work: Callable[[str], object]) -> tuple[str, float]:
        """Does ``work`` under a new name each time, and returns the last name and the least seconds."""
        best = float("inf")
        for _ in range(self.repeats):
            name = new_name()
            start = time.perf_counter()
            work(name)
            best = min(best, time.perf_counter() - start)
        return name, best

    def peer(self, name: str, job: Mapping[str, object]) -> dict[str, Any]:
        """A peer's answer with the least ``seconds``. A run of over a minute has little to gain from another."""
        answers = [drive(name, self.folder, job)]
        while len(answers) < self.repeats and answers[-1]["seconds"] < 60:
            answers.append(drive(name, self.folder, job))
        return min(answers, key=lambda answer: float(answer["seconds"]))

    def import_all(self, portfolio: str, file: Path, **options: object) -> None:
        """Imports a file of ``size`` buildings, all of which must be assessed."""
        report = self.stack.client.import_buildings(portfolio, file, **options)
        if report["progress"]["done"] != self.size:
            raise CannotRun(f"Driftline assessed too few of {self.size} buildings: {report['progress']}")

    def speed(self, what: str, theirs: float, ours: float, target: float, unit: str = "s") -> list[Finding]:
        """The speed ratio beside its target. It depends on the machine, so it fails no run."""
        times = f"{theirs:.4g} {unit} against our {ours:.4g} {unit}"
        return [Finding(f"Speed, {what}: {times}: {theirs / ours:,.1f} times (target {target:,})")] * self.timed


def new_name() -> str:
    """A name for a portfolio, upload or earthquake that no earlier run has used."""
    return f"peers-{uuid.uuid4().hex[:12]}"


def largest_difference(ours: ArrayLike, theirs: ArrayLike) -> float:
    """The largest difference over the peer's figure; NaN if either side lacks a figure."""
    return float(np.max(np.abs(np.asarray(ours, dtype=float) / np.asarray(theirs, dtype=float) - 1)))


def within(what: str, ours: ArrayLike, theirs: ArrayLike, bound: float) -> Finding:
    difference = largest_difference(ours, theirs)
    return Finding(f"{what}: differs by at most {difference:.3%} (bound {bound:.1%})", difference <= bound)


def sampled(what: str, ours: float, theirs: float, error: float) -> Finding:
    """Our exact figure beside a sampled one with the standard ``error``."""
    errors = (theirs - ours) / error
    text = f"{what}: ours {ours:,.1f}, theirs {theirs:,.1f} ({theirs / ours - 1:+.3%}, {errors:+.2f} standard errors)"
    return Finding(text, bool(abs(errors) <= SAMPLING_BOUND))


def scatter(what: str, ours: Floats, theirs: Floats, errors: Floats) -> Finding:
    """Differences that cancel in a total show here. Plain sampling gives 1, with a spread that falls with the count."""
    spread = float(np.sqrt(np.sum((theirs - ours) ** 2) / np.sum(errors**2)))
    count = float(np.sum(errors**2) ** 2 / np.sum(errors**4))
    bound = 1 + SAMPLING_BOUND / count**0.5
    return Finding(
        f"{what}: the differences are {spread:.2f} of the sampling error (bound {bound:.2f})", spread <= bound
    )
