"""Joint losses of a portfolio, beside OpenQuake's event_based_risk and scenario_risk."""

from __future__ import annotations

import json
import math
import time
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from crosscheck import stock
from crosscheck.environments import drive
from crosscheck.trial import SAMPLING_BOUND, SEED, Finding, Floats, Trial, new_name

TARGET = 50
#: The events and samples shrink with the buildings, so that a small trial is quick.
YEARS_PER_BUILDING = 25
BUILDINGS_PER_SAMPLE = 5
BUILDINGS_PER_SITE = 10
LEVELS = np.geomspace(0.02, 4, 20).round(6)
#: Shares of each building's value. The engine's limit is the top of the layer.
DEDUCTIBLE, TOP = 0.02, 0.5
LON, LAT, DEPTH = -122.0, 38.0, 5.0
MAGNITUDE = 6.5
MODEL = "BooreEtAl2014"
RESAMPLES = 200
PERSPECTIVES = {"groundUp": ("structural", "Ground-up"), "insured": ("structural_ins", "Insured")}
#: The engine shares no draw within a class. Neither side truncates, since they cut different residuals.
CORRELATION = {"class": 0}
SETTINGS = {
    "structural_vulnerability_file": "vulnerability.xml",
    "insurance_csv": {"structural": "policies.csv"},
    "gsim": MODEL,
    "reference_vs30_value": 760,
    "truncation_level": 99,
    "maximum_distance": 300,
    "rupture_mesh_spacing": 5,
    "ground_motion_correlation_model": "JB2009",
    "ground_motion_correlation_params": {"vs30_clustering": True},
    "asset_correlation": 0,
    "ses_seed": SEED,
    "master_seed": SEED,
}


def event_based(trial: Trial) -> list[Finding]:
    portfolio, years = _portfolio(trial), max(2500, YEARS_PER_BUILDING * trial.size)
    client = trial.stack.client
    zone = stock.nrml(trial.folder / "zone.xml", _zone())
    client.upload("source-models", portfolio, zone, gmm=MODEL, truncation="none")
    ours, seconds = _analyses(trial, portfolio, source_model=portfolio, years=years)
    settings = {
        "calculation_mode": "event_based_risk",
        "source_model_file": zone.name,
        "investigation_time": 1,
        "ses_per_logic_tree_path": years,
        "width_of_mfd_bin": 0.1,
        "area_source_discretization": 10,
    }
    answer = drive("openquake", trial.folder, _job(trial, settings))
    events = client.event_losses(portfolio, ours["id"])
    findings = [Finding(f"{years:,} years: {ours['events']:,} events of ours, and {len(answer['years']):,} of theirs")]
    for name, (loss_type, label) in PERSPECTIVES.items():
        figures = ours["totals"][0][name]
        our_sums, our_largest = _by_year(events["year"].to_numpy(), events[name].to_numpy(dtype=float), years)
        sums, largest = _by_year(np.array(answer["years"]), np.array(answer["eventLosses"][loss_type]), years)
        findings.append(_agree(f"{label}, annual loss", figures["mean"], our_sums, sums, np.mean))
        for point in figures["returnPeriods"]:
            if (period := point["returnPeriod"]) in (100, 250):
                at, what = _quantile(1 - 1 / period), f"{label}, {period}-year"
                findings.append(_agree(f"{what} occurrence", point["occurrence"], our_largest, largest, at))
                findings.append(_agree(f"{what} aggregate", point["aggregate"], our_sums, sums, at))
    return findings + _speed(trial, answer["seconds"], seconds)


def scenario(trial: Trial) -> list[Finding]:
    portfolio, samples = _portfolio(trial), max(1000, trial.size // BUILDINGS_PER_SAMPLE)
    client = trial.stack.client
    source = trial.folder / "source.json"
    where = {"magnitude": MAGNITUDE, "lat": LAT, "lon": LON, "depth": DEPTH, "mechanism": "strike-slip"}
    source.write_text(json.dumps({"id": portfolio, "time": "2020-01-01T00:00:00Z", "gmm": MODEL, **where}))
    client.report_earthquake(source, portfolio=portfolio)
    ours, seconds = _analyses(trial, portfolio, earthquake=portfolio, samples=samples)
    settings = {
        "calculation_mode": "scenario_risk",
        "rupture_model_file": stock.nrml(trial.folder / "rupture.xml", _rupture()).name,
        "number_of_ground_motion_fields": samples,
    }
    answer = drive("openquake", trial.folder, _job(trial, settings))
    events = client.event_losses(portfolio, ours["id"])
    findings = [Finding(f"{samples:,} samples of a magnitude {MAGNITUDE} under the middle of the portfolio")]
    for name, (loss_type, label) in PERSPECTIVES.items():
        figures = ours["totals"][0][name]
        both = events[name].to_numpy(dtype=float), np.array(answer["eventLosses"][loss_type])
        findings.append(_agree(f"{label}, mean", figures["mean"], *both, np.mean))
        findings.append(_agree(f"{label}, deviation", figures["deviation"], *both, np.std))
        findings += [
            _agree(f"{label}, {point['probability']:.0%}", point["loss"], *both, _quantile(point["probability"]))
            for point in figures["quantiles"]
            if point["probability"] in (0.05, 0.5, 0.95)
        ]
    return findings + [Finding(f"Seconds: theirs {answer['seconds']:.3g}, ours {min(seconds):.3g}")] * trial.timed


def _portfolio(trial: Trial) -> str:
    """Writes the buildings with one policy for the engine, and imports them with its terms as amounts."""
    sites = max(4, trial.size // BUILDINGS_PER_SITE)
    half = stock.SPACING * (round(math.sqrt(sites)) - 1) / 2
    table = stock.buildings(trial.folder, trial.size, *stock.grid(sites, west=LON - half, south=LAT - half))
    table = table.drop(columns=["site", "kind"])
    table.assign(policy="all").to_csv(trial.folder / "exposure.csv")
    exposure = trial.folder / "exposure.xml"
    exposure.write_text(exposure.read_text().replace("<assets>", "<tagNames>policy</tagNames><assets>"))
    (trial.folder / "policies.csv").write_text(f"policy,deductible,insurance_limit\nall,{DEDUCTIBLE},{TOP}\n")
    values = table["structural"]
    own = table[["lat", "lon"]].assign(vs30=760, structure=table["taxonomy"], value=values)
    own.assign(deductible=DEDUCTIBLE * values, limit=(TOP - DEDUCTIBLE) * values).to_csv(trial.folder / "insured.csv")
    portfolio = new_name()
    trial.stack.client.upload("fragility-sets", portfolio, stock.vulnerability(trial.folder, LEVELS))
    trial.import_all(portfolio, trial.folder / "insured.csv", fragility_set=portfolio, currency="EUR")
    return portfolio


def _analyses(trial: Trial, portfolio: str, **request: object) -> tuple[Mapping[str, Any], list[float]]:
    """The last result, and the seconds of each run from the POST. Each has its own seed, so none can reuse another."""
    results, seconds = [], []
    for run in range(2 * trial.repeats - 1):
        start = time.perf_counter()
        results.append(trial.stack.client.analyze(portfolio, correlation=CORRELATION, seed=SEED + run, **request))
        seconds.append(time.perf_counter() - start)
    return results[-1], seconds


def _speed(trial: Trial, theirs: float, ours: list[float]) -> list[Finding]:
    each = Finding(f"Our runs in turn, in seconds: {', '.join(f'{seconds:.2f}' for seconds in ours)}")
    return [each] * trial.timed + trial.speed("from the POST to the result", theirs, min(ours), TARGET)


def _job(trial: Trial, settings: Mapping[str, object]) -> dict[str, object]:
    job = stock.job(trial.folder, {**SETTINGS, **settings}, all_cores=trial.timed)
    return job | {"eventLossTypes": [loss_type for loss_type, _ in PERSPECTIVES.values()]}


def _by_year(year: Any, losses: Floats, years: int) -> tuple[Floats, Floats]:
    """Each year's sum and largest loss. Years count from 1."""
    places, largest = year.astype(int) - 1, np.zeros(years)
    np.maximum.at(largest, places, losses)
    return np.bincount(places, losses, years).astype(float), largest


def _quantile(probability: float) -> Callable[[Floats], Any]:
    return lambda values: np.quantile(values, probability)


def _agree(what: str, ours: float, our_values: Floats, values: Floats, figure: Callable[[Floats], Any]) -> Finding:
    """Our reported figure beside that of the engine's ``values``. Both runs' sampling errors come by the bootstrap."""
    random = np.random.default_rng(SEED)
    variances = [
        np.var([figure(random.choice(own, len(own))) for _ in range(RESAMPLES)]) for own in (our_values, values)
    ]
    theirs = float(figure(values))
    errors = (theirs - ours) / math.sqrt(sum(variances))
    text = f"{what}: ours {ours:,.0f}, theirs {theirs:,.0f} ({theirs / ours - 1:+.1%}, {errors:+.2f} standard errors)"
    return Finding(text, abs(errors) <= SAMPLING_BOUND)


def _zone() -> str:
    """Case 10 of PEER's first set of tests: a circle of 100 km, with 0.0395 events a year from magnitude 5 to 6.5."""
    angles = np.radians(np.arange(0, 360, 5))
    ring = " ".join(f"{LON + 1.141 * math.sin(angle):.3f} {LAT + 0.901 * math.cos(angle):.3f}" for angle in angles)
    return (
        '<sourceModel name="zone" xmlns:gml="http://www.opengis.net/gml">'
        '<sourceGroup tectonicRegion="Active Shallow Crust"><areaSource id="zone" name="zone"><areaGeometry>'
        f"<gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>{ring}</gml:posList></gml:LinearRing></gml:exterior>"
        "</gml:Polygon><upperSeismoDepth>0</upperSeismoDepth><lowerSeismoDepth>12</lowerSeismoDepth></areaGeometry>"
        "<magScaleRel>PointMSR</magScaleRel><ruptAspectRatio>1</ruptAspectRatio>"
        '<truncGutenbergRichterMFD aValue="3.116443" bValue="0.9" minMag="5.0" maxMag="6.5"/>'
        '<nodalPlaneDist><nodalPlane probability="1" strike="0" dip="90" rake="0"/></nodalPlaneDist>'
        f'<hypoDepthDist><hypoDepth probability="1" depth="{DEPTH}"/></hypoDepthDist></areaSource></sourceGroup>'
        "</sourceModel>"
    )


def _rupture() -> str:
    """A vertical plane of 100 m, which stands for the point that Driftline is given."""
    corners = "".join(
        f'<{edge}{side} lon="{LON}" lat="{LAT + north:.5f}" depth="{DEPTH + down}"/>'
        for edge, down in (("top", -0.05), ("bottom", 0.05))
        for side, north in (("Left", -0.00045), ("Right", 0.00045))
    )
    return (
        f"<singlePlaneRupture><magnitude>{MAGNITUDE}</magnitude><rake>0</rake>"
        f'<hypocenter lat="{LAT}" lon="{LON}" depth="{DEPTH}"/>'
        f'<planarSurface strike="0" dip="90">{corners}</planarSurface></singlePlaneRupture>'
    )
