"""Retries, against a scripted server on loopback."""

import email
import io
import json
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from driftline import Client, Refused, StillPending, Unavailable


@pytest.fixture
def gateway():
    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            server.seen.append((self.command, self.path, self.headers, body))
            status, headers, document = server.script.pop(0)
            if status is None:
                return
            self.send_response(status)
            for name, value in headers.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(json.dumps(document).encode())

        do_GET = do_POST = answer

        def log_message(self, *_):
            pass

    server = HTTPServer(("127.0.0.1", 0), Handler)
    server.seen, server.url = [], f"http://127.0.0.1:{server.server_port}"
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()


AWAY = (503, {"Retry-After": "0"}, {"detail": "Kafka is not available"})
HANG_UP = (None, {}, {})
ACCEPTED = (202, {"Location": "/v1/assessments/a"}, {"status": "pending"})


def test_every_retry_of_a_submission_has_the_same_key(gateway):
    gateway.script = [AWAY, HANG_UP, ACCEPTED, AWAY, (200, {}, {"status": "done"})]

    assert Client(gateway.url, "secret").assess({})["status"] == "done"

    assert [method for method, *_ in gateway.seen] == ["POST"] * 3 + ["GET"] * 2
    assert len({headers["Idempotency-Key"] for _, _, headers, _ in gateway.seen[:3]} - {None}) == 1
    assert {headers["Authorization"] for _, _, headers, _ in gateway.seen} == {"Bearer secret"}


def test_a_folder_is_sent_as_its_zip(gateway, tmp_path):
    gateway.script = [AWAY, (200, {}, {"status": "done", "rejected": 0})]
    (tmp_path / "tables").mkdir()
    for name in ("model.xml", "tables/a.csv", ".hidden"):
        (tmp_path / name).write_text(name)

    Client(gateway.url).import_buildings("p", tmp_path)

    sent = [zipfile.ZipFile(io.BytesIO(body)).namelist() for *_, body in gateway.seen]
    assert sent == [["model.xml", "tables/a.csv"]] * 2


def test_a_file_is_sent_whole_again(gateway, tmp_path):
    gateway.script = [AWAY, (200, {}, {"status": "done", "rejected": 0})]
    (tmp_path / "b.csv").write_bytes(b"id\n1\n")

    Client(gateway.url).import_buildings("p", tmp_path / "b.csv", hazard_map="m", dry_run=False)

    assert [(path, body) for _, path, _, body in gateway.seen] == [
        ("/v1/portfolios/p/imports?hazardMap=m&dryRun=false", b"id\n1\n")
    ] * 2


def test_a_grid_and_its_uncertainty_are_sent_again_as_one_form(gateway, tmp_path):
    gateway.script = [AWAY, (200, {}, {"status": "done"})]
    (tmp_path / "g").write_bytes(b"<grid/>")
    (tmp_path / "u").write_bytes(b"<sigma/>")

    Client(gateway.url).report_earthquake(tmp_path / "g", uncertainty=tmp_path / "u", drill=True)

    _, path, headers, body = gateway.seen[1]
    parts = email.message_from_bytes(f"Content-Type: {headers['Content-Type']}\r\n\r\n".encode() + body).get_payload()
    assert path == "/v1/earthquakes?drill=true"
    assert {part.get_param("name", header="Content-Disposition"): part.get_payload() for part in parts} == {
        "grid": "<grid/>",
        "uncertainty": "<sigma/>",
    }


def test_a_rupture_goes_beside_its_source_with_a_listed_model(gateway, tmp_path):
    gateway.script = [(200, {}, {"items": [{"name": "BindiEtAl2011"}]}), (200, {}, {"status": "done"})]
    (tmp_path / "s").write_bytes(b"<quakeml/>")
    (tmp_path / "r").write_bytes(b"<nrml/>")
    client = Client(gateway.url)

    client.report_earthquake(tmp_path / "s", rupture=tmp_path / "r", gmm=client.ground_motion_models()[0]["name"])

    assert [seen[1] for seen in gateway.seen] == ["/v1/ground-motion-models", "/v1/earthquakes?gmm=BindiEtAl2011"]
    assert b'name="source"' in gateway.seen[1][3]
    assert b'name="rupture"' in gateway.seen[1][3]


def test_a_warning_about_the_report_outlasts_the_wait(gateway):
    ignored, assumed = {"code": "report-not-current"}, {"code": "default-sigma"}
    gateway.script = [
        (202, {"Location": "/v1/earthquakes/e"}, {"status": "pending", "warnings": [ignored, assumed]}),
        (200, {}, {"status": "done", "warnings": [assumed]}),
    ]

    assert Client(gateway.url).report_earthquake({})["warnings"] == [ignored, assumed]


def test_retries_end_with_the_last_cause(gateway):
    gateway.script = [AWAY, AWAY]
    with pytest.raises(Unavailable, match="Kafka is not available"):
        Client(gateway.url, retries=1).assess({})


def test_a_redirect_is_not_followed(gateway):
    gateway.script = [(302, {"Location": gateway.url + "/elsewhere"}, {})]
    with pytest.raises(Refused, match="302"):
        Client(gateway.url, "secret").portfolio("p")
    assert len(gateway.seen) == 1


def test_a_timeout_says_where_the_result_will_be(gateway):
    gateway.script = [ACCEPTED]
    with pytest.raises(StillPending, match="/v1/assessments/a"):
        Client(gateway.url, timeout=0).assess({})


def test_a_nan_among_drifts_is_sent_as_an_empty_run(gateway):
    np = pytest.importorskip("numpy")
    gateway.script = [ACCEPTED, (200, {}, {"status": "done"})]
    drifts = np.array([[0.5, np.nan], [0.25, 0.75]], dtype=np.float32)

    Client(gateway.url).assess({"structure": {"type": "ida", "drifts": drifts}})

    assert json.loads(gateway.seen[0][3])["structure"]["drifts"] == [[0.5, None], [0.25, 0.75]]
