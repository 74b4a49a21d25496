"""A plain static host on the loopback address, which serves a folder under a sub-path."""

import gzip
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

SITE = Path(__file__).parents[2] / "site"
PREFIX = "/some/sub-path/"


class Host(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), Handler)
        self.folder = folder
        self.url = f"http://127.0.0.1:{self.server_port}{PREFIX}"
        self.requests = []
        self.missing = None  # paths that hold this text get a 404
        self.slow = None  # and these are late
        self.wasm_type = "application/wasm"
        self.down = self.busy = self.stalled = False
        self.closing = threading.Event()

    def handle_error(self, request, client_address):
        """Browsers hang up on downloads that they no longer want."""


class Handler(SimpleHTTPRequestHandler):
    def __init__(self, request, address, server):
        super().__init__(request, address, server, directory=server.folder)

    def do_GET(self):
        host = self.server
        if host.stalled:
            host.closing.wait()
        if host.down or host.stalled:
            return
        if host.busy:
            self.send_error(503)
            return
        if host.slow and host.slow in self.path:
            host.closing.wait(4)
        host.requests.append(self.path)
        if not self.path.startswith(PREFIX) or (host.missing and host.missing in self.path):
            self.send_error(404)
        else:
            super().do_GET()

    def guess_type(self, path):
        return self.server.wasm_type if path.endswith(".wasm") else super().guess_type(path)

    def translate_path(self, path):
        return super().translate_path(path.removeprefix(PREFIX[:-1]))

    def log_message(self, *_):
        pass


@contextmanager
def serve(folder=SITE):
    with Host(folder) as host:
        threading.Thread(target=host.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield host
        finally:
            host.closing.set()
            host.shutdown()


def downloaded(host):
    """The bytes of all files asked for, if the host gzipped only the usual types."""
    paths = {host.folder / path.removeprefix(PREFIX).split("?")[0] for path in host.requests}
    files = [path / "index.html" if path.is_dir() else path for path in paths if path.exists()]
    usual = (".html", ".css", ".js", ".json", ".svg", ".wasm", ".xml")
    return sum(
        len(gzip.compress(file.read_bytes(), 6)) if file.suffix in usual else file.stat().st_size
        for file in files
    )
