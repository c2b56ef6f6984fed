import json
import socket
import subprocess
import sys
from contextlib import ExitStack
from functools import partial

import pandas as pd
import pytest
from distributed import Client, LocalCluster

from tests.support.command_line import Started
from tests.support.studies import RING, stored_count, study_file, wait_until
from trochoid import DesignError, read_study, sweep
from trochoid.studies.run import cluster, workers

LOOPBACK = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]


@pytest.fixture
def dask(tmp_path):
    """Starts a Dask program on loopback, and ends it after the test."""

    def start(program, *arguments):
        command = [sys.executable, "-m", f"distributed.cli.dask_{program}", *LOOPBACK, *arguments]
        process = stack.enter_context(subprocess.Popen(command, cwd=tmp_path))
        stack.callback(process.kill)
        return process

    with ExitStack() as stack:
        yield start


@pytest.fixture
def scheduler(dask, tmp_path):
    file = tmp_path / "scheduler.json"
    process = dask("scheduler", "--port=0", f"--scheduler-file={file}")
    wait_until(lambda: file.exists() and file.read_text().endswith("}"))
    return json.loads(file.read_text())["address"], process


@pytest.mark.validation
def test_a_cluster_gives_the_same_results_though_a_worker_is_killed(dask, scheduler, tmp_path):
    address, _ = scheduler
    options = "--nthreads=1", "--no-nanny", f"--local-directory={tmp_path}"
    victim, _ = (dask("worker", address, *options) for _ in range(2))
    path = study_file(tmp_path, "rim.thickness = { from = 2, to = 5, steps = 30 }")
    with Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
        options = "-o", tmp_path / "out", "--scheduler", address, "--no-pictures"
        with Started("study", path, *options) as run:
            wait_until(lambda: stored_count(tmp_path / "out") >= 5)
            victim.kill()
            assert stored_count(tmp_path / "out") < 30
            done = run.finished()
        assert done.returncode == 0, done.stderr
        pd.testing.assert_frame_equal(read_study(tmp_path / "out"), sweep(path), check_exact=True)


def test_a_cluster_without_workers_or_scheduler_does_not_wait_for_ever(scheduler, monkeypatch):
    address, process = scheduler
    with pytest.raises(ConnectionError, match="no workers for 1 s"):
        sweep(RING, {"rim.thickness": [2]}, scheduler=address, timeout=1)

    def kill_scheduler(*arguments):
        process.kill()
        return arrivals(*arguments)

    arrivals = cluster._arrivals
    monkeypatch.setattr(cluster, "_arrivals", kill_scheduler)
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 3)
    with pytest.raises(ConnectionError, match="scheduler was lost"):
        sweep(RING, {"rim.thickness": [2]}, scheduler=address)


def test_a_wrong_address_is_named(monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.5)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(ConnectionError, match=address):
            sweep(RING, {"rim.thickness": [2]}, scheduler=address)
    with pytest.raises(DesignError, match="no address"):
        sweep(RING, {"rim.thickness": [2]}, scheduler="")


@pytest.fixture
def small_cluster():
    """One worker, in this process."""
    options = {"processes": False, "protocol": "tcp", "host": "127.0.0.1"}
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(
        n_workers=1, threads_per_worker=1, dashboard_address=None, scheduler_kwargs=quiet, **options
    ) as local:
        yield local


def test_a_cluster_gives_this_machines_results_and_wants_its_version(small_cluster, monkeypatch):
    vary = {"rim.thickness": [2, 3]}
    with Client(small_cluster, set_as_default=False) as client:
        remote = sweep(RING, vary, scheduler=client)
        pd.testing.assert_frame_equal(remote, sweep(RING, vary, jobs=1), check_exact=True)
        monkeypatch.setattr(client, "map", partial(sent_by_another_version, client.map))
        with pytest.raises(ImportError, match="same version"):
            sweep(RING, vary, scheduler=client)


def sent_by_another_version(send, *arguments, **options):
    return send(*arguments, **options | {"solver_version": "another"})


def test_a_result_lost_with_the_last_worker_is_not_awaited_for_ever(small_cluster, monkeypatch):
    def lose_worker(*arguments):
        small_cluster.sync(small_cluster.workers[0].close)
        return fetched(*arguments)

    fetched = cluster._fetched
    monkeypatch.setattr(cluster, "_fetched", lose_worker)
    with pytest.raises(ConnectionError, match="no workers for 1 s"):
        sweep(RING, {"rim.thickness": [3.5]}, scheduler=small_cluster.scheduler_address, timeout=1)


def test_a_worker_that_cannot_start_its_process_is_the_one_blamed(small_cluster, monkeypatch):
    monkeypatch.setattr(workers, "_idle", [])
    monkeypatch.setattr(workers, "COMMAND", ["no-such-python"])
    with pytest.raises(ImportError, match=r"worker cannot run Trochoid.*no-such-python"):
        sweep(RING, {"rim.thickness": [3.5]}, scheduler=small_cluster.scheduler_address)
