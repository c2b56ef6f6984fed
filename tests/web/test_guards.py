"""What the server refuses. Every request goes to the tests' own server."""

import asyncio
import json
import signal
import socket
from http.client import HTTPConnection
from urllib.parse import parse_qs, urlsplit

import psutil
import pytest

from tests.support.cases import starter
from tests.support.command_line import refusal
from tests.support.page import served
from trochoid import Case, DesignError, analyze, example, export, load_case
from trochoid.web import folder as folders
from trochoid.web.limits import MOST_REQUEST_BYTES, MOST_UPLOAD_BYTES
from trochoid.web.opening import first_design
from trochoid.web.pool import Pool

PINION = first_design(None, None)["entries"]
SKETCH = {"job": "sketch", "entries": PINION}
# It would take minutes.
ENDLESS = {
    "job": "chart",
    "entries": PINION | {"fe.dimensions": "3", "fe.tolerance": "1e-4"},
    "key": "gear.teeth",
    "settings": list(range(20, 120)),
}
ROUTES = (
    ("GET", "/?token={}"),
    ("GET", "/{}/setup"),
    ("GET", "/{}/static/page.js"),
    ("GET", "/{}/library/plotly.min.js"),
    ("POST", "/{}/work"),
    ("POST", "/{}/open"),
    ("POST", "/{}/upload"),
)


def token_of(server):
    return parse_qs(urlsplit(server.address).query)["token"][0]


def ask(server, method, path, body=b"{}", token=None, **headers):
    connection = HTTPConnection("127.0.0.1", urlsplit(server.address).port, timeout=120)
    path = path.format(token_of(server) if token is None else token)
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    connection.request(method, path, body if method == "POST" else None, named)
    response = connection.getresponse()
    response.text = response.read().decode()
    connection.close()
    return response


def test_it_listens_on_loopback_alone(server):
    processes = [main := psutil.Process(server.pid), *main.children(recursive=True)]
    sockets = [each for process in processes for each in process.net_connections()]
    listening = [tuple(each.laddr) for each in sockets if each.status == psutil.CONN_LISTEN]
    assert listening == [("127.0.0.1", urlsplit(server.address).port)]


@pytest.mark.parametrize(("method", "path"), ROUTES)
def test_every_route_wants_the_token_its_own_host_and_its_own_origin(server, method, path):
    port, token = urlsplit(server.address).port, token_of(server)
    for name in "127.0.0.1", "localhost":
        own = {"Host": f"{name}:{port}", "Origin": f"http://{name}:{port}"}
        assert ask(server, method, path, **own).status == 200
    refused = [
        *({"token": wrong} for wrong in ("", token[:-1], token.swapcase(), "%FF")),
        *({"Host": host} for host in (f"gears.invalid:{port}", "127.0.0.1", f"127.0.0.1:{port}0")),
        *({"Origin": other} for other in ("http://gears.invalid", "null", "http://127.0.0.1:1")),
        {"Host": f"gears.invalid:{port}", "Origin": f"http://gears.invalid:{port}"},
    ]
    for change in refused:
        response = ask(server, method, path, **change)
        assert response.status == 403, change
        assert token not in response.text


def test_the_page_may_load_nothing_from_elsewhere(server):
    policy = ask(server, "GET", "/?token={}").getheader("Content-Security-Policy")
    assert "default-src 'self';" in policy and "frame-ancestors 'none'" in policy
    assert "script-src" not in policy


@pytest.mark.parametrize(
    "path", ["static/../pool.py", "static/__init__.py", "library/../__init__.py", "files/../x/y"]
)
def test_only_the_pages_own_files_are_served(server, path):
    assert ask(server, "GET", "/{}/" + path).status == 404


@pytest.mark.parametrize(
    ("route", "limit"),
    [("work", MOST_REQUEST_BYTES), ("open", MOST_REQUEST_BYTES), ("upload", MOST_UPLOAD_BYTES)],
)
def test_a_large_request_is_refused_before_it_is_sent(server, route, limit):
    response = ask(server, "POST", "/{}/" + route, b"", Content_Length=limit + 1)
    assert response.status == 413 and f"{limit / 1e6:g} MB" in response.text
    unstated = ask(server, "POST", "/{}/" + route, b"", Transfer_Encoding="chunked")
    assert unstated.status == 411


def test_a_malformed_request_gets_a_reason(server):
    for body in b"[]", b"{", b"\xff", b"[" * 100_000:
        assert ask(server, "POST", "/{}/work", body).status == 400
    for request, words in (
        ({"job": "__import__"}, "no job named"),
        ({"job": "sketch", "entries": "case.toml"}, "a text for each"),
        ({"job": "sketch", "entries": {"gear.module": 2}}, "a text for each"),
        ({"job": "sketch", "entries": {"gear.teth": "2"}}, "Did you mean gear.teeth"),
        ({"job": "sketch", "entries": {"gear.teeth": "1" * 30_000}}, "limit of 20,000"),
        (ENDLESS | {"settings": [20] * 102}, "at most 101 points"),
    ):
        assert (
            words in json.loads(ask(server, "POST", "/{}/work", json.dumps(request)).text)["error"]
        )


def test_a_case_cannot_name_a_file_but_can_use_an_upload(server, tmp_path):
    def answer(route, body):
        return json.loads(ask(server, "POST", "/{}/" + route, body).text)

    def sketch(entries):
        return answer("work", json.dumps({"job": "sketch", "entries": entries}))

    drawing = tmp_path / "drawn.csv"
    export(starter("pinion"), drawing)
    drawn = {key: text for key, text in PINION.items() if key != "cutter.tip_radius"}
    for key in Case.file_keys:
        for name in str(drawing), f"../../../../../..{drawing}", "drawn.csv":
            assert "has not been uploaded" in sketch(drawn | {key: name})["error"]
    assert "not a known key" in sketch(drawn | {"Gear.Outline": str(drawing)})["error"]
    assert "is a table" in sketch({"gear": f"{{outline = '{drawing}'}}"})["error"]
    named = json.dumps(drawn | {"Gear": {"Outline": str(drawing)}})
    assert "has not been uploaded" in sketch(answer("open", named)["entries"])["error"]

    assert answer("upload?name=drawn.csv", drawing.read_bytes()) == {"name": "drawn.csv"}
    entries = answer("open", named)["entries"]
    assert entries["gear.outline"] == "drawn.csv"
    shown = {row["key"]: row["value"] for row in sketch(entries)["rows"]}
    expected = analyze(drawn | {"gear.outline": drawing}).root_stress_tension
    assert shown["root_stress_tension"] == pytest.approx(expected)

    job = {"job": "download", "what": "case", "entries": entries}
    saved = answer("work", json.dumps(job))
    text = ask(server, "GET", f"/{{}}/files/{saved['folder']}/{saved['name']}").text
    assert load_case(text).gear.outline.content == drawing.read_bytes()
    assert answer("open", text)["entries"] == entries


def test_a_case_on_the_command_line_brings_its_drawing(tmp_path):
    (tmp_path / "tooth.csv").write_text("1,2")
    (tmp_path / "case.toml").write_text("[gear]\nmodule = 1\nteeth = 20\noutline = 'tooth.csv'")
    (tmp_path / "kept").mkdir()
    folder = folders.Folder(tmp_path / "kept")
    name = first_design(tmp_path / "case.toml", folder)["entries"]["gear.outline"]
    assert folder.upload(name).content == b"1,2"


def test_an_upload_stays_in_its_folder_and_keeps_its_content(tmp_path, monkeypatch):
    folder = folders.Folder(tmp_path)
    names = ["../../a.DXF", r"C:\x\a.dxf", "a.dxf", "nul.csv", "<b>?.txt"]
    stored = [folder.store(name, bytes([index % 2])) for index, name in enumerate(names)]
    assert stored == ["a.dxf", "a-2.dxf", "a.dxf", "nul_.csv", "b.txt"]
    assert {file.parent for file in tmp_path.rglob("*.*")} == {folder.uploads}
    with pytest.raises(DesignError, match="no drawing or table"):
        folder.store("matplotlibrc", b"")
    monkeypatch.setattr(folders, "MOST_STORED_BYTES", 10)
    with pytest.raises(DesignError, match="past the limit"):
        folder.store("b.dxf", bytes(7))


def test_a_job_is_ended_when_it_is_dropped_or_takes_too_long(tmp_path):
    def workers():
        children = psutil.Process().children()
        return {each.pid for each in children if "web.worker" in " ".join(each.cmdline())}

    async def run(pool, job, dropped=None, on_reply=lambda: None):
        replies, text = [], json.dumps(job | {"folder": str(tmp_path)})
        await pool.run(text, lambda r: (replies.append(r), on_reply()), dropped or asyncio.Event())
        return replies

    async def scenario():
        with Pool() as pool:
            (first,), dropped = workers(), asyncio.Event()
            # Its first reply says that the torque displaces this force.
            entries = ENDLESS["entries"] | {"load.normal_force": "1"}
            job = ENDLESS | {"entries": entries, "edited": ["load.torque"]}
            await run(pool, job, dropped, dropped.set)
            assert first not in workers()
            assert "bands" in (await run(pool, SKETCH))[0]
        with Pool(seconds=0.2) as pool:
            (first,) = workers()
            assert "limit of 0.2 s" in (await run(pool, ENDLESS))[-1]["error"]
            assert first not in workers()
        assert workers() == set()

    asyncio.run(scenario())


@pytest.mark.validation
def test_a_case_is_opened_on_a_given_port_and_ctrl_c_leaves_nothing(tmp_path, monkeypatch):
    (tmp_path / "my ring.toml").write_text(example("ring"))
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(scratch))
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} cannot be used" in refusal("serve", "--no-browser", "--port", port)
    # Tests that run in the background pass on a Ctrl-C that is ignored.
    heeding = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with served(tmp_path / "my ring.toml", "--port", port, "--units", "inch", **heeding) as server:
        assert server.address.startswith(f"http://127.0.0.1:{port}/?token=")
        setup = json.loads(ask(server, "GET", "/{}/setup").text)
        assert (setup["first"]["name"], setup["units"]) == ("my ring", "inch")
        assert setup["first"]["entries"]["gear.module"] == "3.18"
        children = psutil.Process(server.pid).children()
        assert children and list(scratch.glob("trochoid-*"))
        server.send_signal(signal.SIGINT)
        assert server.wait(60) == 0
        assert "Traceback" not in server.stderr.read()
    assert not any(child.is_running() for child in children)
    assert not list(scratch.glob("trochoid-*"))


def test_a_bad_case_is_refused_before_anything_starts(tmp_path):
    (tmp_path / "bad.toml").write_text(example("ring").replace("3.18", '"thick"'))
    assert "gear.module" in refusal("serve", tmp_path / "bad.toml", "--no-browser")
    assert "out of range" in refusal("serve", "--no-browser", "--port", 70_000)
