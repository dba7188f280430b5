"""The data loaders, against a server on this computer."""

import hashlib
import http.server
import threading

import pooch
import pytest

import benford_rdd as br
from benford_rdd.reading import datasets

CONTENT = b"X,Y\n-50,1\n25,0\n"


@pytest.fixture
def server(tmp_path, monkeypatch):
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.requests += 1
            self.send_response(200)
            self.end_headers()
            self.wfile.write(self.server.content)

    local = http.server.HTTPServer(("127.0.0.1", 0), Handler)
    local.requests, local.content = 0, CONTENT
    threading.Thread(target=local.serve_forever, args=[0.01], daemon=True).start()
    url = f"http://127.0.0.1:{local.server_port}/scores.csv"
    monkeypatch.setattr(
        datasets, "MEYERSSON", datasets.Remote(url, hashlib.sha256(CONTENT).hexdigest())
    )
    monkeypatch.setattr(pooch, "os_cache", lambda name: tmp_path)
    monkeypatch.delenv("BENFORD_RDD_DATA", raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield local
    local.shutdown()
    local.server_close()


def test_downloads_once(server):
    assert br.load_meyersson().tolist() == br.load_meyersson().tolist() == [-0.5, 0.25]
    assert server.requests == 1


def test_a_wrong_checksum_is_refused_and_not_kept(server, tmp_path):
    server.content = b"X\n1\n"
    with pytest.raises(ValueError, match="SHA256"):
        br.load_meyersson()
    assert not list(tmp_path.iterdir())


def test_offline_error_says_which_file_goes_where(server, tmp_path):
    server.shutdown()
    server.server_close()
    with pytest.raises(ConnectionError, match="BENFORD_RDD_DATA") as caught:
        br.load_meyersson()
    assert str(tmp_path / "scores.csv") in str(caught.value)


def test_a_named_folder_replaces_the_download(server, tmp_path, monkeypatch):
    monkeypatch.setenv("BENFORD_RDD_DATA", str(tmp_path))
    with pytest.raises(FileNotFoundError, match=r"scores\.csv does not exist"):
        br.load_meyersson()
    (tmp_path / "scores.csv").write_bytes(CONTENT + b"1,1\n")
    with pytest.raises(ValueError, match="checksum"):
        br.load_meyersson()
    (tmp_path / "scores.csv").write_bytes(CONTENT)
    assert (len(br.load_meyersson()), server.requests) == (2, 0)
