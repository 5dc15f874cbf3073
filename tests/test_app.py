import re
import signal
import socket
import sys
import threading
import tomllib
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import networkx as nx
import pytest
from helpers.driver import Server
from helpers.page_double import eventually
from packaging.requirements import Requirement

from fiedlerlab import InputError, dashboard
from fiedlerlab.app import create_app, serve

HOOKS = [
    *("upload", "example", "strategy", "graph", "step-next", "step-back", "mu-value", "message"),
    *("estimates-chart", "comparison-chart", "spectrum-chart", "consensus-chart", "theory"),
]


@pytest.fixture(scope="module")
def client():
    return create_app().server.test_client()


def test_the_page_has_each_stable_hook_once(client):
    layout = client.get("/_dash-layout").text
    assert [layout.count(f'"id":"{hook}"') for hook in HOOKS] == [1] * len(HOOKS)


def test_all_that_the_page_loads_is_its_own(client):
    addresses = re.findall(r'(?:src|href)="([^"]+)"', client.get("/").text)
    assert "assets/main.js" in addresses
    for address in addresses:
        assert "//" not in address
        with client.get(address) as response:
            assert response.status_code == 200


@pytest.mark.parametrize(
    ("host", "status"), [("127.0.0.1:8050", 200), ("localhost:9", 200), ("elsewhere.test", 400)]
)
def test_only_its_own_host_names_are_answered(client, host, status):
    for path in ("/", "/_dash-layout"):
        assert client.get(path, headers={"Host": host}).status_code == status


def test_a_bad_file_or_port_is_refused_before_serving(tmp_path):
    with pytest.raises(InputError, match=r"missing\.csv"):
        serve(str(tmp_path / "missing.csv"), open_browser=False)
    with pytest.raises(InputError, match="70000"):
        serve(port=70000, open_browser=False)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGINT for a child process")
@pytest.mark.slow
def test_a_busy_port_gets_the_next_and_ctrl_c_stops_cleanly(capfd):
    workspace = Path(__file__).parent / "fixtures" / "workspace-1.json"
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with Server(str(workspace), port=port) as server:
            assert server.port > port
            with build_opener(ProxyHandler({})).open(server.url) as response:
                assert b"<title>fiedlerlab</title>" in response.read()
            server.process.send_signal(signal.SIGINT)
            assert server.process.wait(60) == 0
    assert capfd.readouterr().err == f"Port {port} is busy; using {server.port}.\n"


def test_a_flask_that_ignores_trusted_hosts_cannot_be_installed():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    (flask,) = (
        r for r in map(Requirement, project["project"]["dependencies"]) if r.name == "flask"
    )
    assert ["3.0.3" in flask.specifier, "3.1.0" in flask.specifier] == [False, True]


def test_a_program_serves_its_graph_in_the_background_until_it_closes():
    before = set(threading.enumerate())
    with dashboard(nx.path_graph(7), port=0, open_browser=False) as page:
        with build_opener(ProxyHandler({})).open(page.url) as response:
            assert b"<title>fiedlerlab</title>" in response.read()
        assert page.url in repr(page)
    page.close()
    socket.create_server(("127.0.0.1", urlsplit(page.url).port)).close()
    eventually(lambda: set(threading.enumerate()) <= before)
