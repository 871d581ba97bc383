"""The portal frame's peak displacements under made-up records, beside a finite-element model in OpenSeesPy."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from crosscheck.environments import drive
from crosscheck.trial import SEED, Finding, Floats, Trial, largest_difference, new_name, within

BOUND = 0.02
TARGET = 1000
STEP = 0.01
DURATION = 25
#: Agreement is judged with OpenSees's step cut so fine that its own error hardly counts.
FINE_PARTS = 4
SAMPLES = 200_000
#: A connection that holds, however the beam bounces under these records.
STUCK = {"stiffness": 50e3, "friction": 10}
ELEMENTS = ("foundation", "column", "connection")

_BEAM = {
    "type": "portal-frame",
    "frames": 1,
    "mass": 52_000,
    "dampingHorizontal": 0.03,
    "dampingVertical": 0.05,
    "verticalStiffness": 6.26e6,
}
FRAMES: dict[str, dict[str, Any]] = {
    "elastic": _BEAM | {"foundation": {"stiffness": 6.58e6}, "column": {"stiffness": 1.38e6}, "connection": STUCK},
    "yielding": _BEAM
    | {
        "foundation": {"stiffness": 6.58e6, "yieldForce": 45e3, "postYieldStiffness": 2e6},
        "column": {"stiffness": 1.38e6, "yieldForce": 35e3, "postYieldStiffness": 2e5},
        "connection": STUCK,
        "right": {"column": {"stiffness": 2e6, "yieldForce": 50e3}},
    },
    "sliding": _BEAM
    | {
        "foundation": {"stiffness": 6.58e6},
        "column": {"stiffness": 2.5e6, "yieldForce": 35e3, "postYieldStiffness": 1e6},
        "connection": {"stiffness": 1e5, "friction": 0.12},
    },
}


def compare(trial: Trial) -> list[Finding]:
    name = new_name()
    random = np.random.default_rng(SEED)
    records = [f"{name}-{i}" for i in range(trial.size)]
    for record, pga in zip(records, np.linspace(0.5, 0.25, trial.size), strict=True):
        for suffix, motion in (("h", _motion(random, pga, 2.5)), ("v", _motion(random, pga / 2, 8))):
            file = trial.folder / f"{record}-{suffix}.txt"
            np.savetxt(file, motion, fmt="%.6f")
            trial.stack.client.upload("records", file.stem, file, units="g", dt=STEP)
    return [finding for kind in FRAMES for finding in _frame(trial, kind, records)]


def _frame(trial: Trial, kind: str, records: list[str]) -> list[Finding]:
    frame, slides = FRAMES[kind], kind == "sliding"
    job = {"frame": frame, "slides": slides, "records": records, "step": STEP}
    fine = np.array(drive("opensees", trial.folder, job | {"parts": FINE_PARTS})["peaks"])
    ours = np.array([_peaks(_assess(trial, frame, record)["response"], slides) for record in records])
    findings = [
        within(
            f"{kind}: the beam's peak, {fine[:, 0].min():.3f} to {fine[:, 0].max():.3f} m",
            ours[:, 0],
            fine[:, 0],
            BOUND,
        ),
        within(f"{kind}: each element's peak", ours[:, 1:], fine[:, 1:], BOUND),
    ]
    if trial.timed:
        # OpenSees is timed at its longest step that stays within the bound of its own fine result.
        for parts in (1, 2, FINE_PARTS):
            answer = trial.peer("opensees", job | {"parts": parts})
            if largest_difference(answer["peaks"], fine) <= BOUND:
                break
        ours_each = min(_core_seconds_each(trial, frame, records[0]) for _ in range(trial.repeats))
        what = f"{kind}, an analysis with OpenSees's step at {STEP / parts:g} s"
        findings += trial.speed(what, 1e3 * answer["seconds"] / len(records), 1e3 * ours_each, TARGET, "core-ms")
    return findings


def _core_seconds_each(trial: Trial, frame: Mapping[str, Any], record: str) -> float:
    """An uncertain mass makes each sample an analysis. The whole stack's time counts, with the fragility's fit."""
    uncertain = {**frame, "mass": {"mean": frame["mass"], "cov": 0.05}}
    uncertain["column"] = frame["column"] | {"ultimateDisplacement": 0.2}
    before = trial.stack.core_seconds()
    _assess(trial, uncertain, record, SAMPLES)
    return (trial.stack.core_seconds() - before) / SAMPLES


def _assess(trial: Trial, frame: Mapping[str, Any], record: str, samples: int = 100) -> Mapping[str, Any]:
    return trial.stack.client.assess(
        {
            "portfolio": "peers-portal",
            "buildingId": new_name(),
            "hazard": {"type": "record", "horizontal": f"{record}-h", "vertical": f"{record}-v"},
            "structure": frame,
            "analysis": {"samples": samples},
        }
    )


def _peaks(response: Mapping[str, Any], slides: bool) -> list[float]:
    elements = ELEMENTS if slides else ELEMENTS[:2]
    return [response["beam"], *(response[side][element] for side in ("left", "right") for element in elements)]


def _motion(random: np.random.Generator, pga: float, frequency: float) -> Floats:
    """White noise through Kanai and Tajimi's soil filter and Clough and Penzien's high pass, under an envelope."""
    times = np.arange(0, DURATION, STEP)
    hertz = np.fft.rfftfreq(len(times), STEP)
    soil, low = hertz / frequency, hertz / 0.25
    gain = (1 + 1.2j * soil) / (1 - soil**2 + 1.2j * soil) * low**2 / (1 - low**2 + 1.2j * low) * (hertz < 25)
    noise = np.fft.irfft(np.fft.rfft(random.standard_normal(len(times))) * gain, len(times))
    motion = noise * np.minimum(times / 3, 1) ** 2 * np.exp(-0.3 * np.maximum(times - 12, 0))
    return np.asarray(pga * motion / np.abs(motion).max(), dtype=float)
