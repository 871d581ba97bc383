"""Runs one job of the OpenQuake engine, and reads its results by site, asset or event from its datastore."""

from __future__ import annotations

import functools
import json
import os
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib.recfunctions import structured_to_unstructured
from openquake.baselib import parallel
from openquake.commands import run
from openquake.commonlib import datastore, dbapi
from openquake.risklib.scientific import LOSSID, VulnerabilityFunction
from openquake.server.db import actions


def listen_on_loopback() -> None:
    """The engine would take its workers' results on every interface, and has no setting for that."""
    construct = parallel.Starmap.__init__

    def confined(self: Any, *arguments: object, **options: object) -> None:
        construct(self, *arguments, **options)
        self.receiver = self.receiver.replace("0.0.0.0", "127.0.0.1")

    parallel.Starmap.__init__ = confined


def fill_matrices_by_column() -> None:
    """The engine calls its survival function for each cell of a loss matrix. Whole columns give the same sooner."""

    @functools.cache
    def by_column(self: Any, ratios: tuple[float, ...]) -> Any:
        pairs = zip(self.mean_loss_ratios, self.covs * self.mean_loss_ratios, strict=True)
        return np.column_stack([self.survival(np.array(ratios), mean, deviation) for mean, deviation in pairs])

    VulnerabilityFunction.loss_ratio_exceedance_matrix = by_column


def start_workers() -> None:
    """Each worker imports the engine anew, and answers only when it has."""
    parallel.Starmap.init()
    waiting = set(parallel.Starmap.pids)
    while waiting := waiting - {parallel.Starmap.pool.apply(os.getpid)}:
        time.sleep(0.05)


def by_site(store: Any) -> dict[str, object]:
    """The mean curves of the job's one measure, with their sites."""
    (levels,) = store["oqparam"].imtls.values()
    curves = store["hcurves-stats" if "hcurves-stats" in store else "hcurves-rlzs"][:, 0, 0, :]
    sites = store["sitecol"]
    places = np.column_stack([sites.lons, sites.lats]).tolist()
    return {"levels": [float(level) for level in levels], "places": places, "poes": curves.tolist()}


def by_asset(store: Any, job: dict[str, Any]) -> dict[str, object]:
    ids = [name.decode() for name in store["assetcol/array"]["id"]]
    if "damages-rlzs" in store:
        results = store["damages-rlzs"][:]
    else:
        results = np.hstack([store[f"avg_losses-stats/{name}"][:] for name in job.get("lossTypes", ["structural"])])
    if results.dtype.names:
        results = structured_to_unstructured(results)
    return {"ids": ids, "results": np.reshape(results, (len(ids), -1)).tolist()}


def by_event(store: Any, loss_types: list[str]) -> dict[str, object]:
    """Each event's year, and its total loss of each type. An event set of one year stands for that year."""
    events = store["events"][:]
    table = store.read_df("risk_by_event")
    totals = table[table.agg_id == table.agg_id.max()].groupby(["loss_id", "event_id"]).loss.sum()
    losses = {name: totals[LOSSID[name]].reindex(events["id"], fill_value=0).tolist() for name in loss_types}
    return {"years": events["ses_id"].tolist() if "ses_id" in events.dtype.names else [], "eventLosses": losses}


def main() -> None:
    job = json.loads(Path(sys.argv[1]).read_text())
    os.environ["OQ_DISTRIBUTE"] = "processpool" if job["allCores"] else "no"
    listen_on_loopback()
    if job.get("byColumn"):
        fill_matrices_by_column()
    Path("oqdata").mkdir(exist_ok=True)
    actions.upgrade_db(dbapi.db)
    if job["allCores"]:
        start_workers()
    # The clock leaves out Python's start, the imports, the workers' start and the making of the engine's database.
    start = time.perf_counter()
    calculation = run.main(job["ini"])
    seconds = time.perf_counter() - start
    with datastore.read(calculation) as store:
        if "eventLossTypes" in job:
            found = by_event(store, job["eventLossTypes"])
        else:
            found = by_site(store) if store["oqparam"].calculation_mode == "classical" else by_asset(store, job)
    Path(sys.argv[2]).write_text(json.dumps({"seconds": seconds, **found}))


if __name__ == "__main__":
    main()
