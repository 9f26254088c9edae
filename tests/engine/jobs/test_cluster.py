"""A real scheduler and two worker processes, on loopback."""

import json
import subprocess
import sys
import time

import pytest

from pegwise import Budget, InputError, LimitReached, catalog, count, load, named_board
from pegwise.engine.counting import stored

distributed = pytest.importorskip("distributed")

PUZZLE = load("rect:4x5", vacate="b2", finish="any")


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes = folder, []
        self.common = [
            "--host",
            "127.0.0.1",
            "--no-dashboard",
            "--dashboard-address",
            "127.0.0.1:0",
        ]
        self.common += ["--scheduler-file", folder / "scheduler.json"]

    def start(self, program, *arguments):
        command = [sys.executable, "-m", f"distributed.cli.dask_{program}", *arguments]
        child = subprocess.Popen(
            [*command, *self.common], cwd=self.folder, stderr=subprocess.DEVNULL
        )
        self.processes.append(child)
        return child

    def add_worker(self):
        return self.start("worker", "--nthreads", "1", "--no-nanny")

    def address(self):
        for _ in range(600):
            try:
                return json.loads((self.folder / "scheduler.json").read_text())["address"]
            except (OSError, ValueError):
                time.sleep(0.1)
        raise TimeoutError

    def wait_for(self, workers):
        with distributed.Client(self.address()) as client:
            client.wait_for_workers(workers, timeout=60)


@pytest.fixture
def cluster(tmp_path):
    cluster = Cluster(tmp_path)
    cluster.start("scheduler", "--port", "0")
    yield cluster
    for child in cluster.processes:
        child.kill()
        child.wait()


def test_two_workers_give_the_answer_of_one_process(cluster, small_shards, tmp_path, monkeypatch):
    small_shards(2000)
    address = cluster.address()
    with pytest.raises(LimitReached, match="time"):
        count(PUZZLE, cluster=address, budget=Budget(0.5))
    workers = [cluster.add_worker(), cluster.add_worker()]
    cluster.wait_for(2)
    board = named_board("triangle:5")
    spread = catalog(board, shortest=True, cluster=address)
    assert spread.to_json() == catalog(board, shortest=True).to_json()
    assert count(PUZZLE, "winning", cluster=address) == count(PUZZLE, "winning")
    full = load("triangle:6", vacate="a1", finish="a1")  # which takes bitmaps
    assert count(full, "winning", cluster=address) == count(full, "winning")

    def kill_one(progress):
        if progress.stage.startswith("level 9,"):
            workers[0].kill()

    found = count(PUZZLE, "games", work_dir=tmp_path / "work", cluster=address, progress=kill_one)
    assert found == count(PUZZLE, "games")
    assert workers[0].wait(10) != 0

    with monkeypatch.context() as patch:
        patch.setattr("pegwise.engine.jobs.cluster.__version__", "0.0")
        with pytest.raises(InputError, match="a worker has pegwise"):
            count(PUZZLE, cluster=address)
    job = stored.LevelJob
    monkeypatch.setattr(stored, "LevelJob", lambda folder, *rest: job(f"{folder}-elsewhere", *rest))
    with pytest.raises(InputError, match="a worker cannot see"):
        count(PUZZLE, "games", cluster=address)


def test_a_local_cluster_from_the_command_line():
    arguments = "count triangle:5 --what solutions --cluster local --threads 2 --json --quiet"
    run = subprocess.run([sys.executable, "-m", "pegwise", *arguments.split()], capture_output=True)
    assert (run.returncode, run.stderr) == (0, b"")
    assert json.loads(run.stdout)["total"] == 29760


@pytest.mark.parametrize(
    "address", ["", "tcp://127.0.0.1:nonsense", "carrier-pigeon://127.0.0.1:1"]
)
def test_bad_addresses(address, cli):
    run = cli("count triangle:4 --cluster", address)
    assert run.code == 2
    assert "`local`" in run.err


def test_only_the_flag_needs_dask(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.setitem(sys.modules, "dask", None)
    assert cli("count triangle:4 --work-dir", tmp_path).code == 0
    run = cli("catalog triangle:4 --cluster local")
    assert run.code == 2
    assert "needs Dask" in run.err


@pytest.mark.parametrize(("command", "field"), [("count", "total"), ("catalog", "problems")])
def test_no_room_for_a_worker_is_unknown(command, field, cli):
    run = cli(f"{command} triangle:5 --cluster local --memory-limit 50M --json")
    assert (run.code, run.json["limit"], run.json[field]) == (3, "memory", None)
