"""`npp study --scheduler` when parts of its Dask cluster fail. The cluster is on loopback."""

import socket
import subprocess
import sys

import pandas as pd
import pytest
from distributed import Client

import npp_core as npp
from npp_core.cli import cluster, study

QUIET = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
WITHOUT_THE_PACKAGE = "import sys; sys.modules['npp_core'] = None"


@pytest.fixture
def start():
    """Start a scheduler and workers. Return the address, and their processes in that order."""
    processes = []

    def dask(first, *arguments):
        code = f"{first}\nfrom dask.__main__ import main; main()"
        command = [sys.executable, "-c", code, *arguments, *QUIET]
        processes.append(subprocess.Popen(command, stderr=subprocess.DEVNULL))

    def start(workers=1, on_scheduler="", on_workers=""):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        address = f"tcp://127.0.0.1:{port}"
        dask(on_scheduler, "scheduler", "--port", str(port))
        for _ in range(workers):
            dask(on_workers, "worker", address, "--nthreads", "1", "--no-nanny")
        with Client(address, timeout=60) as client:
            client.wait_for_workers(workers, timeout=60)
        return address, processes

    yield start
    for process in processes:
        process.kill()
        process.wait()


def kill_after_a_trial(monkeypatch, process):
    def run_trials(*arguments, real=study.run_trials):
        for trial in real(*arguments):
            yield trial
            process.kill()

    monkeypatch.setattr(study, "run_trials", run_trials)


def test_a_study_outlives_one_of_two_workers(run, start, monkeypatch):
    address, processes = start(workers=2)
    kill_after_a_trial(monkeypatch, processes[1])
    line = f"study --trials 60 -n 20 --iterations 5000 --out trials.csv --scheduler {address}"
    assert run(line)[::2] == (0, "")
    expected = npp.run_study(60, n=20, iterations=5000).residues
    pd.testing.assert_frame_equal(pd.read_csv("trials.csv"), expected)


@pytest.mark.parametrize(
    ("victim", "words"),
    [(0, ["was lost"]), (1, ["No Dask worker is left", "has lost all its workers"])],
    ids=["scheduler", "last worker"],
)
def test_what_is_finished_is_kept(run, start, monkeypatch, victim, words):
    address, processes = start()
    kill_after_a_trial(monkeypatch, processes[victim])
    monkeypatch.setattr(cluster, "SECONDS_BETWEEN_COUNTS", 0.1)
    monkeypatch.setattr(cluster, "SECONDS_TO_WAIT_FOR_A_WORKER", 0.1)
    status, output, errors = run(f"study --trials 9000 --out trials.csv --scheduler {address}")
    kept = pd.read_csv("trials.csv")
    assert status == 2 and output.startswith(f"{len(kept)} trials") and "Traceback" not in errors
    assert all(each in errors for each in (*words, f"after {len(kept)} of 9,000", "trials.csv"))
    assert len(kept.merge(npp.run_study(kept["trial"].max()).residues)) == len(kept) > 0


@pytest.mark.parametrize(
    ("place", "words"), [("on_scheduler", "The Dask scheduler"), ("on_workers", "The Dask worker")]
)
def test_the_machine_that_lacks_the_package_is_named(run, start, place, words):
    address, _ = start(**{place: WITHOUT_THE_PACKAGE})
    status, _, errors = run(f"study --scheduler {address}")
    assert status == 2 and errors.startswith(f"npp: {words} at") and "npp-lab" in errors
