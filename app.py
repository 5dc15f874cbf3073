"""Builds the dashboard, and serves it to this computer alone."""

import errno
import logging
import mimetypes
import os
import socket
import sys
import time
import webbrowser
from contextlib import AbstractContextManager, suppress
from functools import partial
from importlib.resources import files
from io import BytesIO
from threading import Thread
from typing import Any

import plotly
from dash import Dash
from flask import Response, send_file
from waitress import wasyncore
from waitress.server import create_server

from fiedlerlab.callbacks.open_tabs import OpenTabs
from fiedlerlab.callbacks.state.sources import Source, opened_from
from fiedlerlab.callbacks.wiring import register_callbacks
from fiedlerlab.components.page.layout import ASSETS, index_html, page
from fiedlerlab.components.page.widgets import LARGEST_UPLOAD
from fiedlerlab.core.errors import InputError
from fiedlerlab.core.networks.network import Network
from fiedlerlab.core.reading import ReadOptions
from fiedlerlab.core.support.threads import few_blas_threads
from fiedlerlab.core.support.worker import start_spare_worker

HOST = "127.0.0.1"
DEFAULT_PORT = 8050
_PORTS_TRIED = 50
_AS_THE_FILE_SAYS = ReadOptions()


def create_app(file: str | Network | None = None, options: ReadOptions = _AS_THE_FILE_SAYS) -> Dash:
    """The dashboard, opening on ``file``: a network, ``example:NAME`` or a saved workspace."""
    if isinstance(file, Network):
        source = Source.of_network(file)
    else:
        source = Source.named(file or "example:karate", options)
    sessions = OpenTabs(opened_from(source))
    # Windows may have registered another type, and browsers refuse such a module.
    mimetypes.add_type("text/javascript", ".js")
    app = Dash(
        __name__,
        title="fiedlerlab",
        update_title=None,
        index_string=index_html(),
        assets_folder=str(ASSETS),
        assets_ignore=r"\.js$",  # they are modules, which main.js imports
        prevent_initial_callbacks=True,
        shared_storage=None,
        enable_mcp=False,
        add_log_handler=False,
    )
    # Another site's name, pointed at this address, must not reach the user's networks.
    app.server.config["TRUSTED_HOSTS"] = [HOST, "localhost"]
    app.server.extensions["sessions"] = sessions
    app.server.add_url_rule("/plotly.js", view_func=_plotly_script)
    app.layout = page()
    register_callbacks(app, sessions)
    return app


def _plotly_script() -> Response:
    """Plotly, with a hint that has Chrome compile it on another core while the page is built."""
    script = files("plotly").joinpath("package_data/plotly.min.js").read_bytes()
    hinted = BytesIO(b"//# allFunctionsCalledOnLoad\n" + script)
    return send_file(hinted, mimetype="text/javascript", etag=plotly.__version__)


class Dashboard(AbstractContextManager["Dashboard"]):
    """A dashboard that is served in the background until it is closed. ``url`` is its address."""

    def __init__(self, app: Dash, port: int | None = None, open_browser: bool = True) -> None:
        self._tabs, listener = app.server.extensions["sessions"], _listener(port)
        self.url = f"http://{HOST}:{listener.getsockname()[1]}/"
        # Requests queue briefly whenever a page loads, which is no cause for a warning.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._sockets: dict[int, Any] = {}
        self._server: Any = create_server(
            app.server,
            map=self._sockets,
            sockets=[listener],
            threads=8,
            max_request_body_size=2 * LARGEST_UPLOAD,
        )
        self._thread = Thread(target=self._server.run, name="fiedlerlab server", daemon=True)
        self._thread.start()
        if open_browser:
            Thread(target=webbrowser.open, args=(self.url,), daemon=True).start()

    def close(self) -> None:
        """Stop serving, end the work of every tab, and free the port."""
        if self._thread.is_alive():
            self._server.task_dispatcher.shutdown()
            # Only the server's own thread may close its sockets. It ends once none is left.
            self._server.trigger.pull_trigger(partial(wasyncore.close_all, self._sockets))
            self._thread.join()
            self._tabs.close()

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<fiedlerlab at {self.url}{'' if self._thread.is_alive() else ', closed'}>"


def serve(
    file: str | None = None,
    options: ReadOptions = _AS_THE_FILE_SAYS,
    *,
    port: int | None = None,
    open_browser: bool = True,
) -> None:
    """Serve the dashboard until Ctrl-C, on ``port`` or the next free one."""
    start_spare_worker()
    # Workers share the interpreter with the requests; short turns keep the page lively.
    sys.setswitchinterval(0.001)
    with few_blas_threads(), suppress(KeyboardInterrupt):
        app = create_app(file, options)
        with Dashboard(app, port, open_browser) as served:
            app.server.extensions["sessions"].prepare_first_tab()
            print(f"fiedlerlab is running at {served.url} (Ctrl-C stops it)", flush=True)
            while True:
                time.sleep(3600)


def _listener(port: int | None) -> socket.socket:
    first = DEFAULT_PORT if port is None else port
    if not 0 <= first <= 65535:
        raise InputError(f"The port is {first}; it must be from 0 to 65535.")
    ports = range(first, min(first + _PORTS_TRIED, 65536))
    for candidate in ports:
        try:
            listener = socket.create_server((HOST, candidate))
        except OSError as error:
            if error.errno == errno.EADDRINUSE:
                continue
            cause = os.strerror(error.errno or 0)
            raise InputError(
                f"Cannot use port {candidate}: {cause}. Try another --port."
            ) from error
        if candidate != first:
            print(f"Port {first} is busy; using {candidate}.", file=sys.stderr, flush=True)
        return listener
    raise InputError(f"Ports {first} to {ports[-1]} are all busy. Try another --port.")


if __name__ == "__main__":
    from fiedlerlab.cli import main

    sys.exit(main(["serve", *sys.argv[1:]]))
