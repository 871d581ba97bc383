"""The client against the running stack at DRIFTLINE_URL."""

import json
import os
import runpy
import uuid
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from driftline import AssessmentFailed, Client, Refused, RowsRejectedWarning

pytestmark = pytest.mark.skipif("DRIFTLINE_URL" not in os.environ, reason="needs a stack at DRIFTLINE_URL")
ROOT = Path(__file__).parents[3]


@pytest.fixture
def client():
    return Client(os.environ["DRIFTLINE_URL"], os.environ.get("DRIFTLINE_TOKEN"))


@pytest.fixture
def name():
    return f"py-{uuid.uuid4().hex}"


@pytest.fixture
def nanjing(name):
    return json.loads((ROOT / "examples/01-nanjing-intensity-bins.json").read_text("utf-8")) | {"portfolio": name}


@pytest.fixture
def hazard_map(client, name, tmp_path):
    curves = tmp_path / "curves.csv"
    curves.write_text(
        "# mean, investigation_time=50.0,imt=PGA\nlon,lat,poe-0.05,poe-0.2,poe-0.8\n-150,-50,0.6,0.1,0.002\n"
    )
    assert client.upload("hazard-maps", name, curves)["sites"] == 1
    return name


def test_assess_takes_numpy_and_returns_the_result(client, nanjing):
    nanjing["structure"]["lnDrifts"] = np.array(nanjing["structure"]["lnDrifts"])

    assessment = client.assess(nanjing)

    assert assessment["loss"]["expected"] == pytest.approx(611_671, abs=1)
    assert client.assessment(assessment["id"]) == assessment


@pytest.mark.parametrize("bad", [-1, float("nan")])
def test_a_refusal_names_the_field(client, nanjing, bad):
    nanjing["exposure"]["floorArea"] = bad
    with pytest.raises(Refused, match="/exposure/floorArea") as refusal:
        client.assess(nanjing)
    assert refusal.value.errors[0].pointer == "/exposure/floorArea"


def test_hazard_takes_sites_in_batches(client, name):
    model = client.upload("source-models", name, ROOT / "examples/sources/bay-area.xml", gmm="BooreEtAl2014")
    sites = [{"lat": 37.8, "lon": lon} for lon in (-122.2, -121.8, -121.0)]

    hazard = client.hazard(name, sites, sites_at_once=2, measures=["PGA"], return_periods=[475])

    shaking = [site["curves"][0]["atReturnPeriods"][0]["level"] for site in hazard["sites"]]
    assert hazard["model"] == model["pinned"]
    assert shaking[0] > shaking[1] > shaking[2] > 0
    assert len(client.sources(name)["features"]) == model["sources"]


def test_a_failed_assessment_raises(client, nanjing, hazard_map):
    off_map = nanjing | {"location": {"lat": 0, "lon": 0}, "hazard": {"type": "map", "map": hazard_map}}
    with pytest.raises(AssessmentFailed, match="hazard stage"):
        client.assess(off_map)


def test_a_dataframe_goes_in_and_dataframes_come_out(client, name, hazard_map):
    buildings = pd.DataFrame(
        {
            "id": ["007", "weak", "typo"],
            "name": ["=Città", None, "x"],
            "lat": [-50.001, -50.002, 500.123],
            "lon": -150.001,
            "structure": ["hazus/W1/high", "hazus/URML/pre", "hazus/W1/high"],
            "value": 123.456,
        }
    ).set_index("id")

    with pytest.warns(RowsRejectedWarning, match="column lat"):
        client.import_buildings(name, buildings, hazard_map=hazard_map, currency="NZD")
    results = client.results(name, sort="-annualLoss")
    client.report_earthquake(
        {"id": name, "time": "2020-01-01T00:00:00Z", "magnitude": 7, "lat": -50, "lon": -150, "depth": 9}
    )
    inspections = client.inspection_list(name, name)

    assert list(results.buildingId) == list(inspections.buildingId) == ["weak", "007"]
    assert results.name[1] == "=Città"
    assert list(results.value) == [123.456, 123.456]
    assert results.annualLoss.sum() == pytest.approx(client.portfolio(name)["totals"][0]["annualLoss"])
    assert inspections.loss.sum() == pytest.approx(client.earthquake(name, name)["totals"][0]["loss"])
    assert client.building(name, "007")["assessment"]["status"] == "done"
    assert client.results(name, status="failed").annualLoss.empty


def test_an_analysis_is_started_awaited_and_read(client, name, tmp_path):
    ruptures = tmp_path / "ruptures.csv"
    ruptures.write_text("id,magnitude,lat,lon,depth,rake,annualRate\nr,6.5,-52,-140,8,0,0.1\n")
    client.upload("source-models", name, ruptures, gmm="BooreEtAl2014")
    buildings = pd.DataFrame({"id": ["a", "b"], "lat": [-52.05, -52.1], "lon": -140, "value": 1000})
    client.import_buildings(name, buildings, structure="hazus/URML/pre", currency="NZD")
    client.report_earthquake({"id": name, "time": "2020-01-01T00:00:00Z", "magnitude": 7, "lat": -52, "lon": -140})

    result = client.analyze(name, source_model=name, years=2500)
    mean = result["totals"][0]["groundUp"]["mean"]
    spread = client.earthquake_range(name, name)["totals"][0]["range"]["groundUp"]

    assert client.event_losses(name, result["id"]).groundUp.sum() == pytest.approx(2500 * mean)
    assert client.building_losses(name, result["id"]).tailShare.sum() == pytest.approx(1)
    assert list(client.exceedance_curves(name, result["id"]).returnPeriod) == [10, 25, 50, 100, 200, 250]
    assert spread["p05"] < spread["mean"] < spread["p95"]
    client.delete_analysis(name, result["id"])
    assert client.analyses(name) == []


def test_terms_are_sent_and_their_results_read(client, name):
    client.import_buildings(name, ROOT / "examples/oed", seismic_zone=4)
    treaty = {"ReinsNumber": [2], "ReinsType": "QS", "InuringPriority": 1, "CededPercent": 0.25}
    terms = client.put_terms(name, pd.DataFrame(treaty))

    result = client.analyze(name, loss_ratio=0.3)
    layers = client.policy_losses(name, result["id"])

    assert "scope-without-treaty" in [warning["code"] for warning in terms["warnings"]]
    assert list(layers["net.mean"]) == pytest.approx(list(0.75 * layers["insured.mean"]))
    assert client.ord_tables(name, result["id"])["il_S1_selt"].Loss[0] == pytest.approx(layers["insured.mean"].sum())
    client.delete_terms(name, "account")
    assert len(client.terms(name)["files"]) == 2
    client.delete_portfolio(name)


def test_observations_correct_the_estimate(client, name):
    town = pd.DataFrame({"id": ["a", "b", "c"], "lat": -48.0, "lon": -17.0, "structure": "hazus/URML/pre", "value": 9})
    client.import_buildings(name, town, currency="EUR")
    client.report_earthquake({"id": name, "time": "2020-01-01T00:00:00Z", "magnitude": 5.5, "lat": -48, "lon": -17})

    assert client.observe(name, name, [{"id": "a", "state": np.int64(4)}])["accepted"] == 1
    with pytest.warns(RowsRejectedWarning, match="Line 3"):
        client.observe(name, name, pd.DataFrame({"id": ["b", "nobody"], "tag": "red"}))

    total = client.earthquake(name, name)["totals"][0]
    assert total["loss"] > total["beforeObservations"]["loss"]
    assert list(client.inspection_list(name, name, observed=False)["buildingId"]) == ["c"]
    assert list(client.observations(name, name)["id"]) == ["a", "b"]


def test_what_is_deleted_is_gone(client, nanjing, name):
    client.assess(nanjing)
    source = {"id": name, "time": "2020-01-01T00:00:00Z", "magnitude": 5, "lat": -70, "lon": -150}
    client.report_earthquake(source, drill=True)

    client.delete_earthquake(name, drill=True)
    client.delete_portfolio(name)

    with pytest.raises(Refused, match="no earthquake"):
        client.earthquake(name)
    with pytest.raises(Refused, match="no portfolio"):
        client.portfolio(name)


def test_the_opensees_example_reaches_a_loss(client):
    pytest.importorskip("openseespy.opensees")
    example = runpy.run_path(str(ROOT / "clients/python/examples/opensees_ida.py"))

    assessment = example["assess"](client, records=3)

    assert 0.7 < assessment["fragility"]["fit"]["slope"] < 1.5
    assert 0 < assessment["loss"]["expected"] < assessment["loss"]["value"]
