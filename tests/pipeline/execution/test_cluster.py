"""Against a real scheduler and real workers, all on the loopback address."""

import json
import os
import socket
import subprocess
import sys
from contextlib import ExitStack, closing
from types import SimpleNamespace

import pytest

import reportgen
from reportgen import UsageError
from reportgen.pipeline.build import run_build
from reportgen.pipeline.execution import cluster
from reportgen.pipeline.execution.tasks import Task
from reportgen.pipeline.execution.versions import versions
from reportgen.pipeline.inputs.files import FileInputs
from reportgen.pipeline.inputs.request import Request
from reportgen.pipeline.progress import Progress
from tests.pipeline.helpers import SAMPLE, started, tree, wait_until

distributed = pytest.importorskip("distributed", reason="the extra `dask` is not installed")

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
INPUTS = [SAMPLE / "karate.graphml", SAMPLE / "teams.dyjson"]
SETTINGS = {"order": "shared", "cache": False, "jobs": 1}


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dask")
    environment = os.environ | {"DASK_DISTRIBUTED__WORKER__PROFILE__ENABLED": "False"}
    with ExitStack() as stack:

        def start(*arguments):
            command = (sys.executable, "-m", "dask", *arguments, *LOOPBACK)
            return stack.enter_context(started(*command, cwd=folder, env=environment, stderr=subprocess.DEVNULL))

        announcement = folder / "scheduler.json"
        scheduler = start("scheduler", "--port", "0", "--scheduler-file", announcement)
        wait_until(lambda: announcement.is_file() and announcement.read_text().endswith("}"))
        address = json.loads(announcement.read_text())["address"]
        options = ("--nthreads", "1", "--no-nanny", "--local-directory", folder)
        workers = [start("worker", address, *options) for _ in range(2)]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield SimpleNamespace(address=address, scheduler=scheduler, workers=workers)


@pytest.fixture(scope="module")
def local_bytes(tmp_path_factory):
    site = tmp_path_factory.mktemp("local")
    reportgen.build(INPUTS, site, **SETTINGS)
    return tree(site)


# These share one cluster, and take it apart as they go.


def test_other_versions_on_a_worker_are_refused(dask, tmp_path, monkeypatch):
    monkeypatch.setattr("reportgen.pipeline.execution.versions.versions", lambda: versions() | {"numpy": "1.0"})
    with pytest.raises(UsageError, match=r"worker tcp://127\.0\.0\.1:\d+ has numpy \S+ instead of 1\.0"):
        reportgen.build(INPUTS, tmp_path, scheduler=dask.address)


def test_a_cluster_gives_the_same_bytes(dask, local_bytes, tmp_path):
    assert reportgen.build(INPUTS, tmp_path, scheduler=dask.address, **SETTINGS).failures == ()
    assert tree(tmp_path) == local_bytes


def test_a_cohort_on_a_cluster_gives_the_same_bytes(dask, tmp_path):
    inputs = sorted((SAMPLE / "clinic").glob("sub-0[1-4].csv"))
    for out, scheduler in (("local", None), ("remote", dask.address)):
        result = reportgen.build(inputs, tmp_path / out, compare="group", scheduler=scheduler, cache=False, jobs=1)
        assert (result.failures, len(result.cohorts)) == ((), 1)
    assert tree(tmp_path / "remote") == tree(tmp_path / "local")


def test_it_does_so_too_when_a_worker_is_killed_midway(dask, local_bytes, tmp_path):
    class Killer(Progress):
        title = ""

        def stage(self, title, tasks):
            self.title = title

        def working(self, task, activity):
            if self.title == "Finding patterns" and len(dask.workers) == 2:
                dask.workers.pop().kill()

    run_build(FileInputs(Request(INPUTS, SETTINGS | {"scheduler": dask.address})), tmp_path, Killer(), in_process=True)
    assert len(dask.workers) == 1
    assert tree(tmp_path) == local_bytes


def test_a_cluster_without_workers_and_then_without_scheduler_ends_in_an_error(dask, monkeypatch):
    monkeypatch.setattr(cluster, "WORKERLESS_SECONDS", 0)
    monkeypatch.setattr(cluster, "_CHECK_EVERY_SECONDS", 0.2)
    tasks, notes = [Task("task", repr)], []
    with closing(cluster.Cluster(dask.address, notes.append)) as executor:
        for worker in dask.workers:
            worker.kill()
        with pytest.raises(UsageError, match="has no worker"):
            list(executor.run(tasks, print))
        assert "Waiting" in notes[0]
        dask.scheduler.kill()
        with pytest.raises(UsageError, match="lost touch with the Dask scheduler"):
            list(executor.run(tasks, print))


def test_an_unreachable_scheduler_gets_a_clear_error(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    with socket.socket() as unserved:
        unserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unserved.getsockname()[1]}"
        with pytest.raises(UsageError, match=f"no Dask scheduler answers at {address}"):
            reportgen.build(INPUTS, tmp_path / "site", scheduler=address)
    assert tree(tmp_path) == {}


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(UsageError, match=r"dask\[distributed\]"):
        cluster.Cluster("unused", print)
