"""Damage from a ShakeMap, beside OpenQuake's scenario_damage."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from crosscheck import stock
from crosscheck.environments import drive
from crosscheck.trial import SEED, Finding, Floats, Trial, new_name, sampled, scatter

TARGET = 20
#: The engine is timed on the fields that put the total loss within 1%, 19 times in 20.
WANTED_ERROR = 0.01 / 1.96
#: Agreement is judged on more, which narrows the sampling error.
FIELDS_FOR_AGREEMENT = 1000
MOST_BUILDING_FIELDS = 20_000_000


@dataclass(frozen=True)
class Shaking:
    """Lognormal PGA in g, at the points of a grid."""

    lons: Floats
    lats: Floats
    medians: Floats
    sigmas: Floats


def compare(trial: Trial) -> list[Finding]:
    shaking = _shaking(max(100, trial.size // 10))
    table = stock.buildings(trial.folder, trial.size, shaking.lons, shaking.lats)
    client, portfolio = trial.stack.client, new_name()
    client.upload("fragility-sets", portfolio, stock.fragility(trial.folder))
    trial.import_all(portfolio, trial.folder / "exposure.csv", fragility_set=portfolio, currency="EUR")
    grid = _write_map(trial.folder / "grid.xml", shaking, shaking.medians)
    quake, seconds = trial.ours(lambda name: client.report_earthquake(grid, id=name, portfolio=portfolio))
    listed = client.inspection_list(quake, portfolio).set_index("buildingId").reindex(table.index)
    ours = np.array(listed["probabilities"].tolist(), dtype=float)

    values = table["structural"].to_numpy(dtype=float)
    total = float(listed["loss"].sum(skipna=False))
    state_errors, site_errors = _errors_of_one_field(shaking, table)
    loss_error = float(np.linalg.norm(site_errors))
    needed = math.ceil((loss_error / total / WANTED_ERROR) ** 2)
    fields = max(needed, min(FIELDS_FOR_AGREEMENT, MOST_BUILDING_FIELDS // trial.size))
    root = math.sqrt(fields)

    # This release reads a map's values as means, though they are medians. So it is given the means.
    means = _write_map(trial.folder / "means.xml", shaking, shaking.medians * np.exp(shaking.sigmas**2 / 2))
    theirs = stock.by_building(drive("openquake", trial.folder, _job(trial, means, fields)), table)
    their_losses = values * (theirs @ stock.LOSS_RATIOS)
    unchanged = stock.by_building(drive("openquake", trial.folder, _job(trial, grid, fields)), table)

    def by_site(losses: Floats) -> Floats:
        return np.bincount(table["site"], losses, len(shaking.lons)).astype(float)

    findings = [
        Finding(f"{len(shaking.lons):,} points and {fields:,} fields; 1% on the total loss needs {needed:,}"),
        *(
            sampled(f"Buildings in state {state}", ours[:, i].sum(), theirs[:, i].sum(), state_errors[i] / root)
            for i, state in enumerate(("none", *stock.LIMIT_STATES))
        ),
        sampled("Total loss", total, their_losses.sum(), loss_error / root),
        scatter("Each point's loss", by_site(listed["loss"].to_numpy()), by_site(their_losses), site_errors / root),
        Finding(f"On the map as it is, the engine's loss is {values @ unchanged @ stock.LOSS_RATIOS / total - 1:+.1%}"),
    ]
    if trial.timed:
        their_seconds = trial.peer("openquake", _job(trial, means, needed))["seconds"]
        findings += trial.speed(f"map in to results stored, at {needed:,} fields", their_seconds, seconds, TARGET)
    return findings


def _shaking(points: int) -> Shaking:
    lons, lats = stock.grid(points, west=20, south=38)
    distance = np.hypot(lons - lons.mean(), lats - lats.mean()) / np.ptp(lons)
    random = np.random.default_rng(SEED)
    medians = 0.7 / (1 + 12 * distance) * random.lognormal(0, 0.15, len(lons))
    return Shaking(lons, lats, medians, random.uniform(0.35, 0.65, len(lons)).round(3))


def _errors_of_one_field(shaking: Shaking, table: pd.DataFrame) -> tuple[Floats, Floats]:
    """The deviations of each state's count and of each point's loss, by Gauss-Hermite quadrature over the shaking."""
    deviates, weights = np.polynomial.hermite_e.hermegauss(24)
    weights = weights / weights.sum()
    pga = shaking.medians[:, None] * np.exp(np.outer(shaking.sigmas, deviates))
    counts, losses = np.zeros((*pga.shape, len(stock.LOSS_RATIOS))), np.zeros(pga.shape)
    for kind in range(stock.CLASSES):
        alike = table[table["kind"] == kind]
        states = -np.diff(stock.exceedance(kind, pga), prepend=1, append=0)
        counts += np.bincount(alike["site"], minlength=len(pga))[:, None, None] * states
        losses += np.bincount(alike["site"], alike["structural"], len(pga))[:, None] * (states @ stock.LOSS_RATIOS)
    count_variances = weights @ (counts - (weights @ counts)[:, None]) ** 2
    loss_variances = (losses - (losses @ weights)[:, None]) ** 2 @ weights
    return np.sqrt(count_variances.sum(axis=0)), np.sqrt(loss_variances)


def _job(trial: Trial, grid: Path, fields: int) -> dict[str, object]:
    """Correlation changes no expected value, and would cost the engine a large matrix and many more fields."""
    return stock.job(
        trial.folder,
        {
            "calculation_mode": "scenario_damage",
            "structural_fragility_file": "fragility.xml",
            "shakemap_uri": {"kind": "usgs_xml", "grid_url": grid.name},
            "number_of_ground_motion_fields": fields,
            "spatial_correlation": "no",
            "cross_correlation": "no",
            "truncation_level": 9,
            "random_seed": SEED,
        },
        all_cores=trial.timed,
    )


def _write_map(path: Path, shaking: Shaking, pga: Floats) -> Path:
    side = math.isqrt(len(pga))
    columns = {
        ("LON", "dd"): shaking.lons,
        ("LAT", "dd"): shaking.lats,
        ("PGA", "pctg"): 100 * pga,
        ("STDPGA", "ln(pctg)"): shaking.sigmas,
    }
    fields = "".join(
        f'<grid_field index="{i}" name="{name}" units="{units}"/>\n' for i, (name, units) in enumerate(columns, 1)
    )
    header = (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<shakemap_grid xmlns="http://earthquake.usgs.gov/eqcenter/shakemap" event_id="made-up" shakemap_id="made-up" '
        'shakemap_version="1" shakemap_originator="peers" shakemap_event_type="SCENARIO">\n'
        f'<event magnitude="7" depth="10" lat="{shaking.lats.mean():.4f}" lon="{shaking.lons.mean():.4f}" '
        'event_timestamp="2020-01-01T00:00:00Z"/>\n'
        f'<grid_specification lon_min="{shaking.lons.min()}" lat_min="{shaking.lats.min()}" '
        f'lon_max="{shaking.lons.max()}" lat_max="{shaking.lats.max()}" nominal_lon_spacing="{stock.SPACING}" '
        f'nominal_lat_spacing="{stock.SPACING}" nlon="{side}" nlat="{side}"/>\n{fields}<grid_data>'
    )
    rows = np.column_stack(list(columns.values()))
    np.savetxt(path, rows, fmt="%.6g", header=header, footer="</grid_data>\n</shakemap_grid>", comments="")
    return path
