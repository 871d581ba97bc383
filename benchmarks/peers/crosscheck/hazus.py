"""Hazus damage and loss under a scenario, beside pelicun with the Hazus 6.1 tables that it ships."""

from __future__ import annotations

import json
from typing import Any

import numpy as np
import pandas as pd

from crosscheck.environments import CHECKOUT
from crosscheck.trial import SEED, Finding, Trial, sampled, scatter

CATALOG = CHECKOUT / "contracts/src/main/resources/dev/driftline/contracts/catalog"
TARGET = 100
#: pelicun's default, by Latin hypercube.
SAMPLES = 1000
BETA = 0.5


def compare(trial: Trial) -> list[Finding]:
    buildings = _buildings(trial.size)
    file = trial.folder / "buildings.jsonl"
    file.write_text("".join(json.dumps(_submission(building)) + "\n" for building in buildings))
    portfolio, seconds = trial.ours(lambda name: trial.import_all(name, file))
    assessments = [trial.stack.client.building(portfolio, building["id"])["assessment"] for building in buildings]
    answer = trial.peer("pelicun", {"buildings": buildings, "beta": BETA, "samples": SAMPLES, "seed": SEED})

    ours = np.array([assessment["damage"]["probabilities"] for assessment in assessments])
    collapse = np.array([assessment["damage"]["collapse"] for assessment in assessments])
    losses = np.array([assessment["loss"]["expected"] for assessment in assessments])
    # pelicun splits the complete state in two: standing and collapsed.
    split = np.array(answer["states"])
    theirs = np.column_stack([split[:, :4], split[:, 4:].sum(axis=1)])
    values = np.array([building["value"] for building in buildings])
    their_losses = values * np.array(answer["lossRatios"])
    # These are the errors of plain sampling, which a Latin hypercube stays within.
    errors = np.sqrt(ours * (1 - ours) / SAMPLES)
    loss_errors = values * np.array(answer["lossRatioDeviations"]) / SAMPLES**0.5
    collapse_error = float(np.sqrt(np.sum(collapse * (1 - collapse)) / SAMPLES))
    return [
        *(
            sampled(f"Buildings in state {state}", ours[:, i].sum(), theirs[:, i].sum(), np.hypot.reduce(errors[:, i]))
            for i, state in enumerate(assessments[0]["damage"]["states"])
        ),
        sampled("Buildings collapsed", collapse.sum(), split[:, 5].sum(), collapse_error),
        sampled("Total loss", losses.sum(), their_losses.sum(), np.hypot.reduce(loss_errors)),
        scatter("Each building's states", ours, theirs, errors),
        scatter("Each building's loss", losses, their_losses, loss_errors),
        *trial.speed(f"at {SAMPLES:,} samples a building", answer["seconds"], seconds, TARGET),
    ]


def _buildings(count: int) -> list[dict[str, Any]]:
    """Every class and occupancy in turn. Only their names are read from our catalog."""
    classes = pd.read_csv(CATALOG / "hazus-fragility.csv", comment="#")[["type", "codeLevel"]].to_numpy()
    occupancies = pd.read_csv(CATALOG / "hazus-repair.csv", comment="#")["occupancy"].unique()
    random = np.random.default_rng(SEED)
    return [
        {
            "id": f"b{i:07d}",
            "type": classes[i % len(classes)][0],
            "level": classes[i % len(classes)][1],
            "occupancy": occupancies[i % len(occupancies)],
            "pga": round(float(random.lognormal(np.log(0.3), 0.5)), 4),
            "value": int(random.integers(100, 2000)) * 1000,
        }
        for i in range(count)
    ]


def _submission(building: dict[str, Any]) -> dict[str, object]:
    return {
        "buildingId": building["id"],
        "hazard": {"type": "scenario", "im": "PGA", "median": building["pga"], "beta": BETA},
        "structure": {"type": "catalog", "name": f"hazus/{building['type']}/{building['level']}"},
        "exposure": {"currency": "USD", "value": building["value"], "occupancy": building["occupancy"]},
    }
