"""The viewer's HTTP server. It listens on the loopback interface, and answers only its own page."""

import json
import sys
import threading
from collections.abc import Generator
from contextlib import closing
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from pathlib import PurePath
from socketserver import ThreadingTCPServer
from typing import Any

from fst_pipe.errors import FstPipeError
from fst_pipe.tools.viewer.messages import for_page
from fst_pipe.tools.viewer.query import Query
from fst_pipe.tools.viewer.viewer import Viewer

# What the page may send, text or files. Base 64 and the controls make a request larger.
LARGEST_INPUT = 10_000_000
_LARGEST_REQUEST = LARGEST_INPUT * 3 // 2

_LOOPBACK = "127.0.0.1"
_HTTP_PORT = 80
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_ASSETS = {
    asset.name: asset
    for package in ("fst_pipe.tools.viewer.page", "fst_pipe.formats.drawing")
    for asset in files(package).iterdir()
    if PurePath(asset.name).suffix in _MEDIA_TYPES
}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Server(ThreadingTCPServer):
    """Serves one viewer. Each connection has a thread, but one conversion runs at a time."""

    allow_reuse_address = True
    daemon_threads = True
    request_queue_size = 32

    def __init__(self, viewer: Viewer, port: int) -> None:
        super().__init__((_LOOPBACK, port), _Handler)
        self.viewer = viewer
        self.conversion_lock = threading.Lock()
        port = self.server_address[1]
        self.url = f"http://{_LOOPBACK}:{port}/"
        suffix = "" if port == _HTTP_PORT else f":{port}"
        self.hosts = {_LOOPBACK + suffix, "localhost" + suffix}

    def handle_error(self, request: Any, client_address: Any) -> None:
        # A closed tab is no fault.
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    """Answers one request: GET for the page and its settings, POST for all else."""

    server: Server
    timeout = 30

    def do_GET(self) -> None:
        if self._refused():
            return
        path = self.path.partition("?")[0]
        if path == "/settings":
            self._send_json(self.server.viewer.settings() | {"largestInput": LARGEST_INPUT})
        elif asset := _ASSETS.get(path[1:] or "index.html"):
            media_type = _MEDIA_TYPES[PurePath(asset.name).suffix]
            self._send(asset.read_bytes(), f"{media_type}; charset=utf-8")
        else:
            self._fail(HTTPStatus.NOT_FOUND, "no such page.")

    def do_POST(self) -> None:
        if self._refused():
            return
        length = self.headers.get("Content-Length", "")
        if self.path not in ("/text", "/drawings", "/download"):
            self._fail(HTTPStatus.NOT_FOUND, "no such page.")
        # Another site can send this type only after a CORS preflight, which always fails.
        elif self.headers.get_content_type() != "application/json":
            self._fail(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "the request must be JSON.")
        elif not length.isdecimal():
            self._fail(HTTPStatus.LENGTH_REQUIRED, "the request must give its length.")
        elif float(length) > _LARGEST_REQUEST:  # `int` raises on thousands of digits.
            cause = "the input is too large for the page. Use `fst-pipe convert`."
            self._fail(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, cause)
        else:
            try:
                self._answer(Query.parse(self.rfile.read(int(float(length)))))
            except FstPipeError as error:
                self._fail(HTTPStatus.BAD_REQUEST, for_page(str(error)))

    def log_message(self, format: str, *args: Any) -> None:
        """Requests are not logged."""

    def _answer(self, query: Query) -> None:
        viewer = self.server.viewer
        if self.path == "/text":
            self._stream(viewer.text(query))
            return
        with self.server.conversion_lock:
            if self.path == "/drawings":
                self._send_json(viewer.drawings(query))
            else:
                name, content, notes = viewer.download(query)
                described = json.dumps({"name": name, "notes": notes})
                self._send(content, "application/octet-stream", Download=described)

    def _stream(self, messages: Generator[dict[str, Any], None, None]) -> None:
        """Send JSON lines as they are made. Between two, other requests have their turn."""
        self._start(HTTPStatus.OK, {"Content-Type": "application/x-ndjson"})
        with closing(messages):
            while True:
                try:
                    with self.server.conversion_lock:
                        message = next(messages, None)
                except FstPipeError as error:
                    message = {"error": for_page(str(error))}
                if message is None:
                    return
                self.wfile.write(f"{json.dumps(message)}\n".encode())

    def _refused(self) -> bool:
        """Refuse a request from another site, and say whether it was refused.

        A foreign Host shows DNS rebinding, and a foreign Origin a cross-site request.
        """
        host = self.headers.get("Host", "").lower()
        own = f"http://{host}"
        if host in self.server.hosts and self.headers.get("Origin", own) == own:
            return False
        self._fail(HTTPStatus.FORBIDDEN, f"this server answers only its page, {self.server.url}")
        return True

    def _fail(self, status: HTTPStatus, cause: str) -> None:
        self._send_json({"error": cause}, status)

    def _send_json(self, value: object, status: HTTPStatus = HTTPStatus.OK) -> None:
        self._send(json.dumps(value).encode(), "application/json", status)

    def _send(
        self, body: bytes, media_type: str, status: HTTPStatus = HTTPStatus.OK, **headers: str
    ) -> None:
        self._start(
            status, {"Content-Type": media_type, "Content-Length": str(len(body))} | headers
        )
        self.wfile.write(body)

    def _start(self, status: HTTPStatus, headers: dict[str, str]) -> None:
        self.send_response(status)
        for header in (_HEADERS | headers).items():
            self.send_header(*header)
        self.end_headers()
