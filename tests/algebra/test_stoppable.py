"""Other people's solvers obey the clock and Ctrl-C, and share the process with their callers."""

import _thread
import random
import signal
import subprocess
import sys
import threading
from itertools import combinations

import pytest

from pegwise import Budget, LimitReached
from pegwise.algebra import program
from pegwise.algebra.sat import true_variables
from pegwise.algebra.stoppable import in_process
from pegwise.checker.system import Row, System
from pegwise.core.budget import Clock


def pigeonhole(clock, holes=14):
    """Far past any SAT solver."""
    pigeons = [range(p * holes + 1, (p + 1) * holes + 1) for p in range(holes + 1)]
    apart = [[-a, -b] for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    return true_variables([*map(list, pigeons), *apart], clock)


def market_split(clock, rows=7):
    """Cornuéjols and Dawande's programs, which are far past branching."""
    rng, system = random.Random(0), System()
    unknowns = [system.unknown(str(k), 0, 1) for k in range(10 * (rows - 1))]
    for row in range(rows):
        terms = {unknown: rng.randrange(1, 100) for unknown in unknowns}
        system.rows[str(row)] = Row(terms, sum(terms.values()) // 2)
    return program.whole_solution(system, clock, "")


def large_market_split(clock):
    return market_split(clock, 24)


ENDLESS = pytest.mark.parametrize("endless", [pigeonhole, market_split, large_market_split])


@ENDLESS
def test_the_time_limit_ends_a_solver(endless):
    with pytest.raises(LimitReached, match="time"):
        endless(Clock(Budget(0.1)))


@ENDLESS
def test_ctrl_c_ends_a_solver(endless):
    """It is sent by another thread, which could not run if the solver held the GIL."""
    before = set(threading.enumerate())
    threading.Timer(0.1, _thread.interrupt_main).start()
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            endless(Clock(Budget(60)))
    finally:
        signal.signal(signal.SIGINT, handler)
    for thread in set(threading.enumerate()) - before:
        thread.join(30)
        assert not thread.is_alive()


def test_a_process_gives_the_answer_that_a_thread_does(monkeypatch):
    system = System()
    system.rows["sum"] = Row({system.unknown("a", 0, 9): 7, system.unknown("b", 0, 9): 5}, 31)
    assert program.whole_solution(system, Clock(), "") == [3, 2]
    monkeypatch.setattr(program, "_MOST_TERMS_ON_A_THREAD", 0)
    assert program.whole_solution(system, Clock(), "") == [3, 2]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits address space")
def test_a_process_keeps_to_the_memory():
    with pytest.raises(LimitReached, match="memory"):
        in_process(bytes, (200 << 20,), Clock(Budget(None, 100 << 20)), "", imports="os")


WATCHED = """
import os, sys, threading, time
from pegwise.algebra import worker

most, caller = worker.memory_in_use()[1] + (50 << 20), int(sys.argv[2]) or os.getpid()
threading.Thread(target=worker._watch, args=(most, caller), daemon=True).start()
held = b"o" * (int(sys.argv[1]) << 20)
time.sleep(float(sys.argv[3]))
"""


def test_where_the_system_will_not_a_thread_holds_a_process_to_its_memory_and_its_caller():
    def stopped(mebibytes, caller, seconds):
        command = [sys.executable, "-c", WATCHED, str(mebibytes), str(caller), str(seconds)]
        return subprocess.run(command, capture_output=True).stderr == b"out of memory"

    with subprocess.Popen([sys.executable, "-c", ""]) as ended:
        pass
    assert (stopped(100, 0, 30), stopped(1, ended.pid, 30)) == (True, True)
    assert not stopped(1, 0, 0.2)


FORKING = """
import multiprocessing, highspy, pegwise

def theirs():
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", 4)
    highs.addVariable(0, 1)
    assert highs.run() == highspy.HighsStatus.kOk

def ours():
    puzzle = pegwise.load("english", pegs="c3 e3 c4 e4 f4 d5 e5 d6", finish="d4 c6")
    return pegwise.prove(puzzle, "integer-cone").status

theirs(), print(ours()), theirs()
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.apply_async(ours).get(60))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only there is a fork safe")
def test_highs_is_shared_with_the_caller_and_with_a_forked_child():
    run = subprocess.run(
        [sys.executable, "-c", FORKING], capture_output=True, text=True, check=True
    )
    assert run.stdout.split() == ["impossible"] * 2
