"""Default limits under control groups and `ulimit`, and the checks for loops in Python."""

import math
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial

import pytest

from pegwise import Budget, LimitReached, load, prove, solve
from pegwise.core import machine
from pegwise.core.budget import Clock

MIB = 1 << 20
V2 = "30 23 0:26 {root} {top}/v2 rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
V1 = (
    "33 32 0:30 {root} {top}/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
    "35 32 0:32 {root} {top}/cpuset rw - cgroup cgroup rw,cpuset\n"
    "36 32 0:33 {root} {top}/memory rw - cgroup cgroup rw,memory\n"
)
V1_GROUPS = "4:memory:/a/b\n3:cpuset:/other\n2:cpu,cpuacct:/a/b\n0::/\n"

linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has these limits")


def fake_proc(top, groups, mounts, root, files):
    mounts = "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n" + mounts.format(root=root, top=top)
    for name, text in {"cgroup": groups, "mountinfo": mounts, **files}.items():
        (top / name).parent.mkdir(parents=True, exist_ok=True)
        (top / name).write_text(f"{text}\n")
    return str(top)


@linux
@pytest.mark.parametrize(
    ("groups", "mounts", "root", "files", "limits"),
    [
        ("0::/", V2, "/", {"v2/memory.max": 500, "v2/cpu.max": "150000 100000"}, (500, 2)),
        ("0::/", V2, "/", {"v2/memory.max": "max", "v2/cpu.max": "max 100000"}, (math.inf,) * 2),
        ("0::/a", V2, "/", {"v2/a/memory.max": 500, "v2/a/memory.high": 400}, (400, math.inf)),
        (
            "0::/a/b",
            V2,
            "/",
            {
                "v2/a/memory.max": 300,
                "v2/a/b/memory.max": 900,
                "v2/other/memory.max": 1,
                "v2/a/cpu.max": "800000 100000",
                "v2/a/b/cpu.max": "10000 100000",
            },
            (300, 1),
        ),
        (
            V1_GROUPS,
            V1,
            "/",
            {
                "memory/memory.limit_in_bytes": 9223372036854771712,
                "memory/a/memory.limit_in_bytes": 700,
                "cpu,cpuacct/a/cpu.cfs_quota_us": -1,
                "cpu,cpuacct/a/cpu.cfs_period_us": 100000,
                "cpu,cpuacct/a/b/cpu.cfs_quota_us": 300000,
                "cpu,cpuacct/a/b/cpu.cfs_period_us": 100000,
            },
            (700, 3),
        ),
        (V1_GROUPS, V1, "/a/b", {"memory/memory.limit_in_bytes": 600}, (600, math.inf)),
        (V1_GROUPS, V1, "/a", {"memory/b/memory.limit_in_bytes": 600}, (600, math.inf)),
        ("", V2, "/", {"v2/memory.max": "junk", "v2/cpu.max": "5 0"}, (math.inf,) * 2),
    ],
)
def test_control_groups(groups, mounts, root, files, limits, tmp_path):
    assert machine._group_limits(fake_proc(tmp_path, groups, mounts, root, files)) == limits


@linux
def test_the_defaults_follow_the_group(tmp_path, monkeypatch):
    files = {"v2/memory.max": 400 * MIB, "v2/cpu.max": "50000 100000"}
    proc = fake_proc(tmp_path, "0::/", V2, "/", files)
    monkeypatch.setattr(machine, "_group_limits", partial(machine._group_limits, proc))
    assert Clock().threads == 1
    assert 150 * MIB < Clock().memory <= 200 * MIB
    asked = Clock(Budget(memory_limit=1 << 40, threads=3))
    assert asked.threads == 3
    assert 350 * MIB < asked.memory <= 400 * MIB


def under_ulimit(size, *arguments):
    import resource

    limit = partial(resource.setrlimit, resource.RLIMIT_AS, (size * MIB,) * 2)
    command = [sys.executable, *arguments]
    return subprocess.run(command, preexec_fn=limit, capture_output=True, text=True, check=False)


@linux
def test_the_defaults_follow_ulimit():
    code = "from pegwise.core.budget import Clock; print(Clock().memory >> 20, Clock().threads)"
    memory, threads = map(int, under_ulimit(200, "-c", code).stdout.split())
    assert 50 < memory <= 100
    assert threads == 1


@linux
def test_a_solver_that_cannot_be_loaded_gives_unknown():
    run = under_ulimit(100, "-m", "pegwise", "prove", "english", "--test", "integer-cone")
    assert run.returncode == 3
    assert "ulimit allows" in run.stdout


@linux
def test_the_cone_under_ulimit():
    pytest.importorskip("PyNormaliz")
    assert "107 facets" in under_ulimit(300, "-m", "pegwise", "cone", "rect:3x4").stdout


@linux
def test_a_loop_is_stopped_as_it_fills_the_memory():
    kept = []
    with pytest.raises(LimitReached, match="memory"):
        kept.extend(b"x" * MIB for _ in Clock(Budget(None, 40 * MIB)).checking(range(2000), 4))
    assert kept


def test_a_loop_is_stopped_by_the_time():
    assert list(Clock().checking(range(10), 3)) == list(range(10))
    with pytest.raises(LimitReached, match="time"):
        sum(Clock(Budget(0.01)).checking(range(10**12)))


def test_work_that_takes_no_clock_is_stopped_on_any_thread():
    def endless():
        for _ in range(10**9):
            with suppress(LimitReached):
                pass

    with ThreadPoolExecutor(1) as threads, pytest.raises(LimitReached, match="time"):
        threads.submit(Clock(Budget(0.05)).enforce, endless).result()
    assert Clock(Budget(60)).enforce(lambda: 7) == 7


@pytest.mark.parametrize("call", [solve, prove])
def test_a_huge_board_is_held_to_the_budget(call):
    puzzle = load("square:501", finish="b1")
    began = time.process_time()
    assert call(puzzle).status == "impossible"
    whole, began = time.process_time() - began, time.process_time()
    assert call(puzzle, budget=Budget(0.001)).limit == "time"
    assert time.process_time() - began < whole


@linux
def test_a_small_file_is_read_under_ulimit(tmp_path):
    (tmp_path / "line.txt").write_text("o o . o")
    assert "Solved" in under_ulimit(150, "-m", "pegwise", "solve", tmp_path / "line.txt").stdout
