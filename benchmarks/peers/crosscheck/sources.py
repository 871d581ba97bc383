"""Hazard curves from a published source model, beside OpenQuake's classical calculator."""

from __future__ import annotations

import itertools
import re
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd

from crosscheck.trial import Finding, Floats, Trial, within

BOUND = 0.08
TARGET = 10
#: Rarer shaking is not compared.
RAREST = 1e-4
SITES_A_SIDE = 32
SPACING = 0.02
#: The grid's south-west corner, which puts Lae near its middle.
WEST, SOUTH = 146.68, -7.04
FILES = ("job.ini", "source_logic_tree.xml", "gsim_logic_tree.xml", "source_model_as_cs.xml")
#: The job's own settings.
VS30, MAX_DISTANCE = 760, 200


def compare(trial: Trial) -> list[Finding]:
    if trial.job is None:
        return [Finding("Skipped: give --job, the folder of the Papua New Guinea job")]
    sites = _inputs(trial.job, trial.folder)
    # A millimetre more each time makes a model that the services have not seen, so no run profits from another's sums.
    distances = (MAX_DISTANCE + 1e-6 * run for run in itertools.count(int(np.random.default_rng().integers(1000))))

    def assess(name: str) -> None:
        trial.stack.client.upload("source-models", name, trial.folder / "job.zip", max_distance=next(distances))
        trial.import_all(name, trial.folder / "buildings.csv", source_model=name)

    portfolio, seconds = trial.ours(assess)
    answer = trial.peer("openquake", {"ini": "job.ini", "allCores": trial.timed})
    levels = np.array(answer["levels"])
    theirs = -np.log1p(-np.array(answer["poes"]))
    names = {(lon, lat): name for lon, lat, name in zip(sites["lon"], sites["lat"], sites["id"], strict=True)}
    in_their_order = [names[round(lon, 4), round(lat, 4)] for lon, lat in answer["places"]]
    ours = np.array([_rates(trial, portfolio, name, levels) for name in in_their_order])
    compared = theirs > RAREST
    return [
        within(f"{compared.sum():,} rates above {RAREST} a year", ours[compared], theirs[compared], BOUND),
        Finding(f"The median difference is {np.median(ours[compared] / theirs[compared] - 1):+.2%}"),
        *trial.speed("files in to curves stored, and our losses too", answer["seconds"], seconds, TARGET),
    ]


def _inputs(job: Path, folder: Path) -> pd.DataFrame:
    """Writes the job as it is for Driftline, a building on each site, and the job on those sites for the engine."""
    with zipfile.ZipFile(folder / "job.zip", "w") as archive:
        for name in FILES:
            archive.write(job / name, name)
            shutil.copyfile(job / name, folder / name)
    steps = SPACING * np.arange(SITES_A_SIDE)
    lons, lats = np.meshgrid(WEST + steps, SOUTH + steps)
    sites = pd.DataFrame({"lon": lons.ravel().round(4), "lat": lats.ravel().round(4)})
    listed = ", ".join(f"{lon} {lat}" for lon, lat in zip(sites["lon"], sites["lat"], strict=True))
    (folder / "job.ini").write_text(re.sub(r"(?m)^sites *=.*$", f"sites = {listed}", (job / "job.ini").read_text()))
    sites = sites.assign(
        id="s" + sites.index.astype(str), vs30=VS30, structure="hazus/C1M/low", value=1e6, currency="USD"
    )
    sites.to_csv(folder / "buildings.csv", index=False)
    return sites


def _rates(trial: Trial, portfolio: str, building: str, levels: Floats) -> Floats:
    """The stored curve, which has levels of its own, read at the job's as a loss reads it."""
    hazard = trial.stack.client.building(portfolio, building)["assessment"]["hazard"]
    rates: Floats = np.exp(np.interp(np.log(levels), np.log(hazard["levels"]), np.log(hazard["annualRates"])))
    return rates
