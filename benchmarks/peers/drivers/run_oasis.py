"""Applies the four OED files of a folder to samples of loss, with oasislmf's financial module (fmpy).

The job names a file of ``samples``: big-endian doubles, a row for each sample, with a loss ratio for each location in
the order of the location file. Every coverage of a location loses that share. The answer has the module's least
seconds, and the sums of the insured and the net loss. With ``compare`` it has those for each policy and sample, and
again with Oasis's faults mended.
"""

from __future__ import annotations

import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from oasis_faults import FAULTS, mended
from oasislmf.computation.generate.files import GenerateFiles
from oasislmf.computation.generate.keys import GenerateKeysDeterministic
from oasislmf.pytools.fm.financial_structure import create_financial_structure
from oasislmf.pytools.fm.manager import run as fmpy
from oasislmf.utils.data import prepare_oed_exposure
from ods_tools.oed import OedExposure

LOSS_STREAM = 0x02000001
#: Back to the items in proportion to the losses of the level below, which is Oasis's default.
ALLOCATION = 2
LOCATION = ["PortNumber", "AccNumber", "LocNumber"]
POLICY = ["PortNumber", "AccNumber", "PolNumber"]


def prepare(source: Path, work: Path) -> list[Path]:
    """Makes Oasis's own input files, and returns the folder of the insurance terms and of each stage of treaties."""
    files = {kind: source / f"{kind}.csv" for kind in ("location", "account", "ri_info", "ri_scope")}
    exposure = OedExposure(**{kind: str(file) for kind, file in files.items() if file.exists()}, use_field=True)
    prepare_oed_exposure(exposure)
    work.mkdir(exist_ok=True)
    keys = GenerateKeysDeterministic(
        exposure_data=exposure, oasis_files_dir=str(work), model_perils_covered=["QEQ"]
    ).run()[0]
    GenerateFiles(oasis_files_dir=str(work), exposure_data=exposure, keys_data_path=keys, intermediary_csv=True).run()
    stages = [work, *sorted(work.glob("RI_*"), key=lambda folder: int(folder.name[3:]))]
    for stage in stages:
        create_financial_structure(ALLOCATION, str(stage))
    return stages


def write_losses(file: Path, items: pd.DataFrame, ratios: Any) -> None:
    """One event with all the samples, which is the form that Oasis is quickest with. Zeros are left out."""
    with file.open("wb") as out:
        np.array([LOSS_STREAM, len(ratios)], dtype="<i4").tofile(out)
        for item, place, value in zip(items["item_id"], items["place"], items["tiv"], strict=True):
            damaged = np.flatnonzero(ratios[:, place])
            pairs = np.zeros((len(damaged) + 2, 2), dtype="<i4")
            pairs[0] = 1, item
            pairs[1:-1, 0] = damaged + 1
            pairs[1:-1, 1] = (value * ratios[damaged, place]).astype("<f4").view("<i4")
            if len(damaged):
                pairs.tofile(out)


def read_losses(file: Path, policy_of_output: Any, shape: tuple[int, int]) -> Any:
    """The loss of each policy in each sample."""
    pairs = np.fromfile(file, dtype="<i4")[2:].reshape(-1, 2)
    starts = np.concatenate([[True], pairs[:-1, 0] == 0])[: len(pairs)]
    outputs = pairs[starts, 1][np.cumsum(starts) - 1]
    sampled = ~starts & (pairs[:, 0] > 0)
    losses = np.zeros(shape)
    np.add.at(losses, (policy_of_output[outputs[sampled]], pairs[sampled, 0] - 1), pairs[sampled, 1].view("<f4"))
    return losses


def apply(stages: list[Path], work: Path) -> float:
    start = time.perf_counter()
    for number, stage in enumerate(stages):
        fmpy(
            create_financial_structure_files=False,
            allocation_rule=ALLOCATION,
            static_path=str(stage),
            files_in=[str(work / f"losses-{number}.bin")],
            files_out=[str(work / f"losses-{number + 1}.bin")],
            low_memory=False,
            sort_output=False,
            net_loss="" if number else None,
            storage_method="sparse",
        )
    return time.perf_counter() - start


def main(job: dict[str, Any]) -> dict[str, Any]:
    source = Path(job["folder"])
    work = source / "oasis"
    stages = prepare(source, work)
    places = pd.read_csv(source / "location.csv", dtype=str)[LOCATION].drop_duplicates()
    places["place"] = range(len(places))
    ratios = np.fromfile(job["samples"], dtype=">f8").reshape(-1, len(places))
    names = dict.fromkeys(LOCATION + POLICY, str)
    items = pd.read_csv(work / "gul_summary_map.csv", dtype=names).merge(places).sort_values("item_id")
    write_losses(work / "losses-0.bin", items, ratios)
    outputs = pd.read_csv(work / "fm_summary_map.csv", dtype=names)
    codes, policies = pd.factorize(outputs[POLICY].agg(":".join, axis=1))
    policy_of_output = np.zeros(outputs["output_id"].max() + 1, dtype=int)
    policy_of_output[outputs["output_id"]] = codes

    def run() -> dict[str, Any]:
        answer: dict[str, Any] = {"seconds": min(apply(stages, work) for _ in range(job["repeats"]))}
        for name, number in (("insured", 1), ("net", len(stages))):
            losses = read_losses(work / f"losses-{number}.bin", policy_of_output, (len(policies), len(ratios)))
            answer[name] = dict(zip(policies, losses.tolist(), strict=True)) if job["compare"] else losses.sum()
        return answer

    released = run()
    if not job["compare"]:
        return released
    with mended(FAULTS):
        return released | {"mended": run()}


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(json.dumps(main(json.loads(Path(sys.argv[1]).read_text()))))
