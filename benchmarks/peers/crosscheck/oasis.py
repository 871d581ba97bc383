"""Accounts and treaties, beside oasislmf's financial module."""

from __future__ import annotations

import json
import subprocess
from typing import Any

import numpy as np
import pandas as pd

from crosscheck.accounts import Accounts
from crosscheck.environments import CHECKOUT, CannotRun, drive
from crosscheck.trial import SEED, Finding, Trial, new_name, within

RATIOS = (0.02, 0.1, 0.35, 0.8)
#: Oasis keeps its losses in single precision.
RELATIVE, ABSOLUTE = 2e-4, 2.0


def agreement(trial: Trial) -> list[Finding]:
    """Every layer of made-up accounts, where each coverage loses the same share of its value."""
    accounts = Accounts(trial.size, SEED)
    files = trial.folder / "files"
    files.mkdir(exist_ok=True)
    accounts.write(files)
    client, name = trial.stack.client, new_name()
    if client.import_buildings(name, files, structure="W1")["progress"]["done"] != accounts.locations:
        raise CannotRun("Driftline did not assess every location.")
    samples = trial.folder / "samples"
    np.repeat(RATIOS, accounts.locations).astype(">f8").tofile(samples)
    job = {"folder": str(files), "samples": str(samples), "repeats": 1, "compare": True}
    theirs = drive("oasis", trial.folder, job, {"NUMBA_DISABLE_JIT": "1"})
    ours = [client.policy_losses(name, client.analyze(name, loss_ratio=ratio)["id"]) for ratio in RATIOS]

    released, mended = _differing(ours, theirs), _differing(ours, theirs["mended"])
    of_all = f"of {trial.size} accounts differ in a layer's insured or net loss, at {len(RATIOS)} loss ratios"
    return [
        Finding(f"As Oasis is released, {len(released)} {of_all}"),
        Finding(" ".join([f"With its four faults mended, {len(mended)} {of_all}", *mended]), not mended),
    ]


def _differing(ours: list[pd.DataFrame], theirs: dict[str, Any]) -> list[str]:
    """The portfolios, of one account each, in which any figure differs."""
    found = set()
    for sample, layers in enumerate(ours):
        for layer in layers.to_dict("records"):
            policy = layer["policy"].rpartition(":")[0]
            for figure in ("insured", "net"):
                if not np.isclose(layer[f"{figure}.mean"], theirs[figure][policy][sample], RELATIVE, ABSOLUTE):
                    found.add(policy.partition(":")[0])
    return sorted(found)


def speed(trial: Trial) -> list[Finding]:
    """The terms alone, on the same samples, each on one thread."""
    command = [str(CHECKOUT / "benchmarks" / "run"), "settlement", "--accounts", str(trial.size)]
    ended = subprocess.run([*command, "--files", str(trial.folder)], stdout=subprocess.PIPE, check=False)
    if ended.returncode:
        raise CannotRun("benchmarks/run settlement failed.")
    ours = json.loads(ended.stdout)
    job = {"folder": str(trial.folder), "samples": str(trial.folder / "samples"), "compare": False}
    theirs = drive("oasis", trial.folder, job | {"repeats": trial.repeats})
    return [
        within("The insured loss over all samples", ours["insured"], theirs["insured"], 0.001),
        within("The net loss over all samples", ours["net"], theirs["net"], 0.001),
        *trial.speed("the terms alone", theirs["seconds"], ours["seconds"], 1),
    ]
