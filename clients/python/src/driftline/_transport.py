"""HTTP, with retries. Every request that the client sends is safe to repeat."""

from __future__ import annotations

import contextlib
import http.client
import json
import random
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from driftline._folders import zipped
from driftline.errors import Refused, Unavailable

_PASSING = frozenset({429, 502, 503, 504})
_LONGEST_PAUSE = 30.0
_LOOPBACK = frozenset({"localhost", "127.0.0.1", "::1"})


class Answer(NamedTuple):
    json: dict[str, Any]
    location: str | None


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """The token must reach no host but the one that the user named."""

    def redirect_request(self, *_: Any, **__: Any) -> None:
        return None


class Transport:
    def __init__(self, url: str, token: str | None, timeout: float, retries: int) -> None:
        parts = urllib.parse.urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise ValueError(f"url must have the form http://HOST:PORT, not {url!r}")
        self._url = url.rstrip("/")
        self._timeout = timeout
        self._retries = retries
        self._headers = {"Accept": "application/json"} | ({"Authorization": f"Bearer {token}"} if token else {})
        proxies = urllib.request.ProxyHandler({} if parts.hostname in _LOOPBACK else None)
        self._opener = urllib.request.build_opener(proxies, _NoRedirects)

    def send(
        self, method: str, path: str, body: bytes | Path | None = None, headers: Mapping[str, str] | None = None
    ) -> Answer:
        if isinstance(body, Path) and body.is_dir():
            with zipped(body) as archive:
                return self.send(method, path, archive, headers)
        status, content, location = self._exchange(method, path, body, headers)
        return Answer(_document(status, content), location)

    def download(self, path: str, media_type: str) -> bytes:
        return self._exchange("GET", path, None, {"Accept": media_type})[1]

    def _exchange(
        self, method: str, path: str, body: bytes | Path | None, headers: Mapping[str, str] | None
    ) -> tuple[int, bytes, str | None]:
        attempt = 0
        while True:
            pause = min(0.25 * 2**attempt * random.uniform(1, 1.5), _LONGEST_PAUSE)
            with contextlib.ExitStack() as files:
                request = urllib.request.Request(
                    self._url + path, headers=self._headers | dict(headers or {}), method=method
                )
                if isinstance(body, Path):
                    request.data = files.enter_context(body.open("rb"))
                    request.add_header("Content-Length", str(body.stat().st_size))
                else:
                    request.data = body
                try:
                    with self._opener.open(request, timeout=self._timeout) as response:
                        return response.status, response.read(), response.headers.get("Location")
                except urllib.error.HTTPError as refusal:
                    failure: Exception = _refused(refusal)
                    if refusal.code not in _PASSING:
                        raise failure from None
                    asked = refusal.headers.get("Retry-After", "")
                    pause = min(float(asked), _LONGEST_PAUSE) if asked.isdigit() else pause
                except (OSError, http.client.HTTPException) as error:
                    failure = error
            attempt += 1
            if attempt > self._retries:
                raise Unavailable(
                    f"{method} {self._url}{path} failed {attempt} times, last with: {failure}"
                ) from failure
            time.sleep(pause)


def _document(status: int, body: bytes) -> dict[str, Any]:
    if status == http.HTTPStatus.NO_CONTENT:
        return {}
    with contextlib.suppress(ValueError):
        if isinstance(document := json.loads(body), dict):
            return document
    raise Refused(status, {"detail": f"The answer is not Driftline's: {body[:200]!r}"})


def _refused(refusal: urllib.error.HTTPError) -> Refused:
    try:
        with refusal:
            return Refused(refusal.code, _document(refusal.code, refusal.read()))
    except (Refused, OSError, http.client.HTTPException):
        return Refused(refusal.code, {"detail": refusal.reason})
