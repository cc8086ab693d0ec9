"""Which Host headers the dashboard answers. Every server here listens on loopback."""

import http.client
import socket
from urllib.parse import urlsplit

import pytest
from streamlit import config
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from pages.common.server import hosts
from tests.browser.harness import NPP, PLAIN_STREAMLIT, serve

OWN = ("localhost:8501", "localhost.:8501", "127.0.0.1:8501", "[::1]:8501", "[::1]")
FOREIGN = ("other.example:8501", "localhost.example", "127.0.0.1.example")


def get(server, host):
    connection = http.client.HTTPConnection(urlsplit(server.url).netloc)
    connection.request("GET", "/", headers={"Host": host})
    with connection.getresponse() as response:
        answer = response.status, response.read().decode()
    connection.close()
    return answer


def session(server, host):
    """Open the server's websocket as a page at `host` would. The name is never looked up."""
    line = socket.create_connection(("127.0.0.1", urlsplit(server.url).port))
    return connect(f"ws://{host}/_stcore/stream", sock=line, origin=f"http://{host}", max_size=None)


def opens(server, host):
    try:
        with session(server, host):
            return True
    except InvalidStatus:
        return False


def elements(server, host, page):
    request, found = BackMsg(), []
    request.rerun_script.page_name = page
    with session(server, host) as websocket:
        websocket.send(request.SerializeToString())
        while not (message := ForwardMsg.FromString(websocket.recv(60))).HasField(
            "script_finished"
        ):
            if message.delta.HasField("new_element"):
                found.append(message.delta.new_element)
    return found


@pytest.mark.parametrize("command", [NPP, PLAIN_STREAMLIT], ids=["npp", "streamlit"])
def test_only_loopback_names_are_answered(command):
    with serve(command) as server:
        for host in FOREIGN:
            assert not opens(server, host) and get(server, host) == (403, hosts.REFUSAL)
        for host in OWN:
            assert opens(server, host) and get(server, host)[0] == 200


@pytest.mark.parametrize("command", [NPP, PLAIN_STREAMLIT], ids=["npp", "streamlit"])
def test_a_users_own_list_lets_a_proxy_in(command, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit/config.toml").write_text('[server]\nallowedHosts = ["lab.example"]')
    with serve(command, HOME=str(tmp_path), USERPROFILE=str(tmp_path)) as server:
        assert any(each.HasField("heading") for each in elements(server, "lab.example", "instance"))
        assert get(server, "lab.example")[0] == 200 and not opens(server, FOREIGN[0])


@pytest.mark.parametrize(
    ("address", "host", "is_refused"),
    [
        ("localhost", "lectern:8501", True),
        ("::1", "lectern:8501", True),
        ("127.0.0.2", "lectern:8501", True),
        ("127.0.0.2", "127.0.0.2:8501", False),
        ("localhost", "", True),
        ("localhost", "LOCALHOST", False),
        ("0.0.0.0", "lectern:8501", False),
        ("0.0.0.0", "192.0.2.7:8501", False),
        ("::", "lectern.example", False),
        ("192.0.2.7", "lectern", False),
        (None, "lectern", False),
    ],
)
def test_only_a_loopback_address_limits_the_names(monkeypatch, address, host, is_refused):
    options = {"server.address": address, hosts.OPTION: []}
    monkeypatch.setattr("streamlit.get_option", options.get)
    monkeypatch.setattr(config, "set_option", options.__setitem__)
    assert hosts.refuses(host) is is_refused
    assert bool(options[hosts.OPTION]) is (address in ("localhost", "::1", "127.0.0.2"))
