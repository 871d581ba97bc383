"""The routes of a Driftline gateway, as methods."""

from __future__ import annotations

import io
import json
import math
import os
import time
import uuid
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal
from urllib.parse import quote, urlencode

from driftline import _frames
from driftline._multipart import form
from driftline._transport import Answer, Transport
from driftline.errors import AnalysisFailed, AssessmentFailed, RowsRejectedWarning, StillPending

if TYPE_CHECKING:
    import pandas as pd

_JSON = {"Content-Type": "application/json"}
_FILE = {"Content-Type": "application/octet-stream"}
_LONGEST_WAIT = 30
_PAGE = 1000
_SITES_AT_ONCE = 20
_RESULT_COLUMNS = ("buildingId", "name", "status", "currency", "value", "annualLoss", "lossLevel", "error")
_INSPECTION_COLUMNS = ("buildingId", "status", "priority", "currency", "loss", "insured", "deaths")
_EVENT_COLUMNS = ("event", "year", "source", "magnitude", "currency", "groundUp", "insured", "net", "deaths")
_BUILDING_LOSS_COLUMNS = ("buildingId", "currency", "exposed", "groundUp", "insured", "net", "deaths", "tailShare")
_POLICY_COLUMNS = ("policy", "currency", "insured.mean", "net.mean")
_CURVE_COLUMNS = ("currency", "perspective", "returnPeriod", "occurrence", "aggregate")
_OBSERVATION_COLUMNS = ("portfolio", "id", "state", "tag", "time", "receivedAt", "sender")
_DATAFRAME_OPTIONS = {"encoding": "utf-8", "decimal": "point"}


class Client:
    """A connection to one gateway. It can be shared between threads.

    ``timeout`` is how many seconds a call waits for its result. A request that fails for a passing reason is repeated
    up to ``retries`` times. Keyword options are the routes' query parameters, in snake case or as the API spells them.
    """

    def __init__(self, url: str, token: str | None = None, *, timeout: float = 3600, retries: int = 6) -> None:
        self._timeout = timeout
        self._http = Transport(url, token, timeout + _LONGEST_WAIT, retries)

    def assess(self, submission: Mapping[str, Any], *, idempotency_key: str | None = None) -> Mapping[str, Any]:
        """Assesses one building, and returns the finished assessment. NumPy values may stand for lists and numbers.

        Raises ``Refused`` for an invalid submission, and ``AssessmentFailed`` if it could not be assessed.
        """
        headers = _JSON | {"Idempotency-Key": idempotency_key or uuid.uuid4().hex}
        assessment = self._finish("/v1/assessments", _encode(_with_empty_runs(submission)), headers)
        if assessment["status"] == "failed":
            raise AssessmentFailed(assessment)
        return assessment

    def assessment(self, assessment_id: str) -> Mapping[str, Any]:
        """An assessment as it stands: pending, done or failed."""
        return self._get(_path("assessments", assessment_id))

    def import_buildings(
        self, portfolio: str, buildings: str | os.PathLike[str] | pd.DataFrame, **options: object
    ) -> Mapping[str, Any]:
        """Imports a file or a DataFrame, waits until each building has a result, and returns the import's report.

        Warns with ``RowsRejectedWarning`` if rows were left out.
        """
        return self._send_rows(_path("portfolios", portfolio, "imports"), buildings, options)

    def upload(
        self,
        kind: Literal["hazard-maps", "source-models", "fragility-sets", "records"],
        name: str,
        path: str | os.PathLike[str],
        **options: object,
    ) -> Mapping[str, Any]:
        """Uploads a reference file, and returns what was read from it."""
        return self._http.send("PUT", _path(kind, name) + _query(options), Path(path), _FILE).json

    def hazard(
        self,
        model: str,
        sites: Mapping[str, Any] | Iterable[Mapping[str, Any]],
        *,
        sites_at_once: int = _SITES_AT_ONCE,
        **fields: object,
    ) -> Mapping[str, Any]:
        """The hazard curves, shaking at return periods and spectra that a source model gives at one site or several.

        A site has ``lat``, ``lon`` and perhaps ``vs30``. The fields are ``measures``, ``levels``, ``return_periods``
        and, for one site, ``disaggregate``. Sites are sent ``sites_at_once`` at a time, to one version of the model.
        """
        waiting = [sites] if isinstance(sites, Mapping) else list(sites)
        query = {_camel(name): value for name, value in fields.items()}
        done: list[Any] = []
        while True:
            body = _encode({**query, "sites": waiting[len(done) : len(done) + sites_at_once]})
            answer = self._http.send("POST", _path("source-models", model, "hazard"), body, _JSON).json
            model = answer["model"]
            done += answer["sites"]
            if len(done) >= len(waiting):
                return answer | {"sites": done}

    def sources(self, model: str) -> Mapping[str, Any]:
        """A source model's faults, zones and points, as a GeoJSON FeatureCollection."""
        return self._get(_path("source-models", model, "sources"))

    def portfolio(self, portfolio: str) -> Mapping[str, Any]:
        """A portfolio's counts and totals."""
        return self._get(_path("portfolios", portfolio))

    def building(self, portfolio: str, building_id: str) -> Mapping[str, Any]:
        """One building's latest assessment, with its history."""
        return self._get(_path("portfolios", portfolio, "buildings", building_id))

    def results(self, portfolio: str, **options: object) -> pd.DataFrame:
        """Each building's latest result. A figure that was not computed is NaN, never zero."""
        return _frames.frame(self._items(_path("portfolios", portfolio, "buildings"), options), _RESULT_COLUMNS)

    def report_earthquake(
        self,
        source: Mapping[str, Any] | str | os.PathLike[str],
        *,
        uncertainty: str | os.PathLike[str] | None = None,
        rupture: str | os.PathLike[str] | None = None,
        **options: object,
    ) -> Mapping[str, Any]:
        """Sends an earthquake, as a source or a file, and returns its summary once every building is re-assessed.

        ``uncertainty`` is the ``uncertainty.xml`` that goes with a ShakeMap's grid, and ``rupture`` the
        ``rupture.json`` or NRML rupture that goes with a source's file.
        """
        path = _path("earthquakes") + _query(options)
        if isinstance(source, Mapping):
            if uncertainty is not None:
                raise ValueError("uncertainty goes with a ShakeMap's grid file, not with a source")
            if rupture is not None:
                raise ValueError("rupture goes with a source's file; a mapping holds its own, as a GeoJSON geometry")
            return self._finish(path, _encode(source), _JSON)
        beside = {name: Path(file) for name, file in (("uncertainty", uncertainty), ("rupture", rupture)) if file}
        if not beside:
            return self._finish(path, Path(source), _FILE)
        with form(**{"source" if rupture else "grid": Path(source)}, **beside) as (body, headers):
            return self._finish(path, body, headers)

    def ground_motion_models(self) -> list[Mapping[str, Any]]:
        """The ground-motion models that a source may name, each with its setting, measures and ranges."""
        return list(self._get(_path("ground-motion-models"))["items"])

    def earthquake(self, earthquake_id: str, portfolio: str | None = None, **options: object) -> Mapping[str, Any]:
        """An earthquake's counts and totals."""
        return self._get(_path("earthquakes", earthquake_id) + _query({"portfolio": portfolio} | options))

    def earthquake_range(
        self, earthquake_id: str, portfolio: str | None = None, **options: object
    ) -> Mapping[str, Any]:
        """Waits for an earthquake's range, and returns the summary that holds it. Its ``range`` says if that failed."""
        location = _path("earthquakes", earthquake_id) + _query({"portfolio": portfolio, "until": "range"} | options)
        deadline = time.monotonic() + self._timeout
        while True:
            summary = self._http.send("GET", location, None, _waiting(deadline)).json
            if "pending" not in (summary["status"], summary.get("range", {}).get("status")):
                return summary
            if time.monotonic() >= deadline:
                raise StillPending(location)

    def inspection_list(self, earthquake_id: str, portfolio: str | None = None, **options: object) -> pd.DataFrame:
        """The buildings that an earthquake reached, worst first; with ``status="outside"``, those that it did not."""
        items = self._items(_path("earthquakes", earthquake_id, "buildings"), {"portfolio": portfolio} | options)
        return _frames.frame(items, _INSPECTION_COLUMNS)

    def start_analysis(self, portfolio: str, **request: object) -> Mapping[str, Any]:
        """Starts an analysis, and returns it at once. Give ``source_model``, ``earthquake`` or ``loss_ratio``.

        The other keywords are the request's fields too, such as ``years``, ``correlation`` and ``group_by``.
        """
        path = _path("portfolios", portfolio, "analyses") + _query({"drill": request.pop("drill", None)})
        # With an id, a request that is repeated after a lost answer starts no second analysis.
        body = {"id": uuid.uuid4().hex} | {_camel(name): value for name, value in request.items() if value is not None}
        return self._http.send("POST", path, _encode(body), _JSON).json

    def await_analysis(self, portfolio: str, analysis_id: str) -> Mapping[str, Any]:
        """Waits for an analysis, and returns its result. Raises ``AnalysisFailed`` if it failed."""
        location = _path("portfolios", portfolio, "analyses", analysis_id)
        deadline = time.monotonic() + self._timeout
        while (analysis := self._http.send("GET", location, None, _waiting(deadline)).json)["status"] == "pending":
            if time.monotonic() >= deadline:
                raise StillPending(location)
        if analysis["status"] == "failed":
            raise AnalysisFailed(analysis)
        return analysis

    def analyze(self, portfolio: str, **request: object) -> Mapping[str, Any]:
        """``start_analysis``, then ``await_analysis``."""
        return self.await_analysis(portfolio, self.start_analysis(portfolio, **request)["id"])

    def analysis(self, portfolio: str, analysis_id: str) -> Mapping[str, Any]:
        """An analysis as it is now: pending with its progress, done or failed."""
        return self._get(_path("portfolios", portfolio, "analyses", analysis_id))

    def analyses(self, portfolio: str) -> list[Mapping[str, Any]]:
        """A portfolio's analyses, the latest first, without their figures."""
        return list(self._items(_path("portfolios", portfolio, "analyses"), {}))

    def exceedance_curves(self, portfolio: str, analysis_id: str) -> pd.DataFrame:
        """A source model's losses at return periods: a row for each currency, perspective and period."""
        rows = (
            {"currency": total["currency"], "perspective": perspective, **point}
            for total in self.await_analysis(portfolio, analysis_id)["totals"]
            for perspective in ("groundUp", "insured", "net")
            for point in total.get(perspective, {}).get("returnPeriods", [])
        )
        return _frames.frame(rows, _CURVE_COLUMNS)

    def event_losses(self, portfolio: str, analysis_id: str) -> pd.DataFrame:
        """A finished analysis's event loss table."""
        items = self._items(_path("portfolios", portfolio, "analyses", analysis_id, "events"), {})
        return _frames.frame(items, _EVENT_COLUMNS)

    def building_losses(self, portfolio: str, analysis_id: str) -> pd.DataFrame:
        """Each building's mean losses in a finished analysis, and its share of the 250-year tail."""
        items = self._items(_path("portfolios", portfolio, "analyses", analysis_id, "buildings"), {})
        return _frames.frame(items, _BUILDING_LOSS_COLUMNS)

    def policy_losses(self, portfolio: str, analysis_id: str) -> pd.DataFrame:
        """Each policy layer's insured and net loss in a finished analysis."""
        items = self._items(_path("portfolios", portfolio, "analyses", analysis_id, "policies"), {})
        return _frames.frame(items, _POLICY_COLUMNS)

    def ord_tables(self, portfolio: str, analysis_id: str) -> dict[str, pd.DataFrame]:
        """A finished analysis's Open Results Data tables, by names such as ``il_S1_ept``."""
        content = self._http.download(_path("portfolios", portfolio, "analyses", analysis_id, "ord"), "application/zip")
        with zipfile.ZipFile(io.BytesIO(content)) as tables:
            return {Path(name).stem: _frames.ord_table(tables.read(name)) for name in tables.namelist()}

    def put_terms(
        self, portfolio: str, terms: str | os.PathLike[str] | pd.DataFrame, **options: object
    ) -> Mapping[str, Any]:
        """Stores an OED account, reinsurance info or scope file, or a zip or folder of them, and returns ``terms``."""
        body, options = _table(terms, options)
        return self._http.send("PUT", _path("portfolios", portfolio, "terms") + _query(options), body, _FILE).json

    def terms(self, portfolio: str) -> Mapping[str, Any]:
        """A portfolio's files of terms. Its ``warnings`` name what is not applied, and what matches nothing."""
        return self._get(_path("portfolios", portfolio, "terms"))

    def delete_terms(self, portfolio: str, kind: str | None = None) -> None:
        """Deletes a portfolio's terms, or its ``account``, ``reinsurance-info`` or ``reinsurance-scope`` file."""
        self._http.send("DELETE", _path("portfolios", portfolio, "terms") + _query({"kind": kind}))

    def delete_analysis(self, portfolio: str, analysis_id: str) -> None:
        """Deletes an analysis. If it is running, its work stops."""
        self._http.send("DELETE", _path("portfolios", portfolio, "analyses", analysis_id))

    def observe(
        self,
        earthquake_id: str,
        portfolio: str,
        observations: Sequence[Mapping[str, Any]] | str | os.PathLike[str] | pd.DataFrame,
        **options: object,
    ) -> Mapping[str, Any]:
        """Sends what inspectors saw, waits until the estimate holds it, and returns how the rows were read.

        Each row has ``id``, and ``state`` or ``tag``. Warns with ``RowsRejectedWarning`` if rows were left out.
        """
        path = _path("earthquakes", earthquake_id, "observations")
        options = {"portfolio": portfolio} | options
        if isinstance(observations, Sequence) and not isinstance(observations, str):
            return self._send_rows(path, b"[" + b",".join(map(_encode, observations)) + b"]", options)
        return self._send_rows(path, observations, options)

    def observations(self, earthquake_id: str, portfolio: str | None = None, **options: object) -> pd.DataFrame:
        """Every observation of an earthquake, with who sent it."""
        items = self._items(_path("earthquakes", earthquake_id, "observations"), {"portfolio": portfolio} | options)
        flat = (item.pop("observation") | item for item in items)
        return _frames.frame(flat, _OBSERVATION_COLUMNS)

    def delete_portfolio(self, portfolio: str) -> None:
        """Deletes a portfolio and all its results, for good."""
        self._http.send("DELETE", _path("portfolios", portfolio))

    def delete_earthquake(self, earthquake_id: str, **options: object) -> None:
        """Deletes an earthquake and all its results, for good. The portfolios that it alerted are told."""
        self._http.send("DELETE", _path("earthquakes", earthquake_id) + _query(options))

    def _get(self, path: str) -> dict[str, Any]:
        return self._http.send("GET", path).json

    def _send_rows(
        self, path: str, rows: bytes | str | os.PathLike[str] | pd.DataFrame, options: dict[str, object]
    ) -> dict[str, Any]:
        body, options = (rows, options) if isinstance(rows, bytes) else _table(rows, options)
        report = self._finish(path + _query(options), body, _FILE)
        if report["rejected"]:
            first = report["errors"][0]
            warnings.warn(
                f"{report['rejected']} of {report['rows']} rows were rejected; the report's errors say why. "
                f"Line {first['row']}, column {first.get('column')}: {first['detail']}",
                RowsRejectedWarning,
                stacklevel=3,
            )
        return report

    def _items(self, path: str, options: Mapping[str, object]) -> Iterator[dict[str, Any]]:
        after = None
        while True:
            page = self._get(path + _query({**options, "limit": _PAGE, "after": after}))
            yield from page["items"]
            if not (after := page.get("next")):
                return

    def _finish(self, path: str, body: bytes | Path, headers: Mapping[str, str]) -> dict[str, Any]:
        deadline = time.monotonic() + self._timeout

        def send(method: str, path: str, body: bytes | Path | None, headers: Mapping[str, str]) -> Answer:
            return self._http.send(method, path, body, {**headers, **_waiting(deadline)})

        resource, location = send("POST", path, body, headers)
        # Only the first answer says what became of an earthquake's report.
        of_report = [note for note in resource.get("warnings", []) if note["code"].startswith("report-")]
        receipt = resource if "earthquake" in resource and "accepted" in resource else None
        while location and resource.get("status") == "pending":
            if time.monotonic() >= deadline:
                raise StillPending(location)
            resource = send("GET", location, None, {}).json
            if of_report:
                resource["warnings"] = of_report + resource["warnings"]
        # Observations are followed through their earthquake, whose summary does not tell of the file.
        return resource if receipt is None else receipt | {"status": resource["status"]}


def _waiting(deadline: float) -> dict[str, str]:
    return {"Prefer": f"wait={max(0, min(_LONGEST_WAIT, math.ceil(deadline - time.monotonic())))}"}


def _table(
    table: str | os.PathLike[str] | pd.DataFrame, options: dict[str, object]
) -> tuple[Path | bytes, dict[str, object]]:
    if isinstance(table, (str, os.PathLike)):
        return Path(table), options
    return _frames.csv(table), _DATAFRAME_OPTIONS | options


def _path(*segments: str) -> str:
    return "/v1/" + "/".join(quote(segment, safe="") for segment in segments)


def _query(options: Mapping[str, object]) -> str:
    pairs = [
        (_camel(name), str(value).lower() if isinstance(value, bool) else value)
        for name, value in options.items()
        if value is not None
    ]
    return "?" + urlencode(pairs, doseq=True) if pairs else ""


def _camel(name: str) -> str:
    first, *rest = name.split("_") if name.isidentifier() else [name]
    return first + "".join(word.capitalize() for word in rest)


def _with_empty_runs(submission: Mapping[str, Any]) -> Mapping[str, Any]:
    """An array of drifts cannot hold None, so a NaN in it is a run without a result."""

    def nulled(value: object) -> object:
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, (list, tuple)):
            return [nulled(item) for item in value]
        return None if isinstance(value, float) and math.isnan(value) else value

    structure = submission.get("structure")
    if not isinstance(structure, Mapping):
        return submission
    drifts = {name: nulled(structure[name]) for name in ("drifts", "lnDrifts") if name in structure}
    return {**submission, "structure": {**structure, **drifts}}


def _encode(document: Mapping[str, Any]) -> bytes:
    """A NaN is sent as it is, so that the gateway's refusal names its field."""

    def plain(value: object) -> object:
        if isinstance(value, Mapping):
            return dict(value)
        if hasattr(value, "tolist"):
            return value.tolist()
        raise TypeError(f"{type(value).__name__} cannot be sent as JSON")

    return json.dumps(document, default=plain, separators=(",", ":")).encode()
