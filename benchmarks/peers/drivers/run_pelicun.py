"""Samples Hazus damage and loss in pelicun.

Its regional workflow sets up an assessment for each building. It is far quicker to make many buildings the locations
of one assessment, and to spread those over the cores, as here.
"""

from __future__ import annotations

import json
import multiprocessing
import re
import sys
import time
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pelicun.assessment import Assessment

TABLES = Path(str(files("dlml")), "data/seismic/building/portfolio/Hazus v6.1")
LEVELS = {"pre": "PC", "low": "LC", "moderate": "MC", "high": "HC"}
STATES = 6
BATCH = 100


def fragility_id(building: dict[str, Any]) -> str:
    """C1M at the low code level is LF.C1.M.LC."""
    kind = re.sub(r"(?<=\d|M)(?<!^M)([LMH])$", r".\1", building["type"])
    return f"LF.{kind}.{LEVELS[building['level']]}"


def assess(buildings: list[dict[str, Any]], job: dict[str, Any], seed: int) -> list[tuple[list[float], float, float]]:
    """Each building's shares of the damage states, and the mean and deviation of its loss ratio."""
    # By default pelicun raises a demand without a direction by a fifth, to the larger of two components.
    assessment = Assessment({"Seed": seed, "NonDirectionalMultipliers": {"ALL": 1.0}, "ListAllDamageStates": True})
    names = [building["id"] for building in buildings]
    places = [str(place) for place in range(1, len(buildings) + 1)]
    assessment.stories = len(places)

    demands = pd.DataFrame(
        {"Family": "lognormal", "Theta_0": [b["pga"] for b in buildings], "Theta_1": job["beta"], "Units": "g"},
        index=pd.MultiIndex.from_product([["PGA"], places, ["1"]]),
    )
    assessment.demand.load_model({"marginals": demands})
    assessment.demand.generate_sample({"SampleSize": job["samples"]})

    components = pd.DataFrame({"Units": "ea", "Location": places, "Direction": "1", "Theta_0": 1}, index=names)
    assessment.asset.load_cmp_model({"marginals": components})
    assessment.asset.generate_cmp_sample()

    curves = pd.read_csv(TABLES / "fragility.csv", index_col=0).loc[[fragility_id(b) for b in buildings]]
    assessment.damage.load_model_parameters([curves.set_axis(names)], set(names))
    assessment.damage.calculate()

    assessment.loss.decision_variables = ("Cost",)
    assessment.loss.add_loss_map(pd.DataFrame({"Repair": [f"LF.{b['occupancy']}" for b in buildings]}, index=names))
    assessment.loss.load_model_parameters([str(TABLES / "consequence_repair.csv")])
    assessment.loss.calculate()

    shares = assessment.damage.ds_model.sample.mean().groupby(["cmp", "ds"]).sum()
    ratios = assessment.loss.ds_model.sample["Cost"].T.groupby("dmg").sum().reindex(names, fill_value=0.0)
    return [
        ([shares.get((name, str(state)), 0.0) for state in range(STATES)], np.mean(row), np.std(row))
        for name, row in zip(names, ratios.to_numpy(), strict=True)
    ]


def main() -> None:
    job = json.loads(Path(sys.argv[1]).read_text())
    buildings = job.pop("buildings")
    batches = [(buildings[i : i + BATCH], job, job["seed"] + i) for i in range(0, len(buildings), BATCH)]
    # The clock leaves out Python's start and the imports, which forked workers inherit.
    start = time.perf_counter()
    with multiprocessing.get_context("fork").Pool() as pool:
        states, means, deviations = zip(
            *(row for rows in pool.starmap(assess, batches, 1) for row in rows), strict=True
        )
    seconds = time.perf_counter() - start
    answer = {"seconds": seconds, "states": states, "lossRatios": means, "lossRatioDeviations": deviations}
    Path(sys.argv[2]).write_text(json.dumps(answer))


if __name__ == "__main__":
    main()
